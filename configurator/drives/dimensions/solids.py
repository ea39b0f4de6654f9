"""Boxes and cylinders along the coordinate axes, in millimetres."""

from collections.abc import Iterable
from typing import Literal, NamedTuple, TypeAlias

Axis: TypeAlias = Literal[0, 1, 2]
Span: TypeAlias = tuple[float, float]
"""The lowest and the highest coordinate along one axis."""
Spans: TypeAlias = tuple[Span, Span, Span]
Part: TypeAlias = Literal["shaft", "key", "pilot", "housing", "adapter", "motor", "connectors"]

X: Axis = 0
Y: Axis = 1
Z: Axis = 2


class Solid(NamedTuple):
    """The box with these spans along x, y and z, or the cylinder in it if `round_about` is set."""

    part: Part
    spans: Spans
    round_about: Axis | None = None
    to_scale: bool = True
    """False where the catalog data does not give the part's size, so that it is only sketched."""


def centred(width: float, middle: float = 0) -> Span:
    return middle - width / 2, middle + width / 2


def bounds(solids: Iterable[Solid]) -> Spans:
    """Return the smallest box that holds all the solids."""
    x, y, z = (
        (min(low for low, _high in spans), max(high for _low, high in spans))
        for spans in zip(*(solid.spans for solid in solids), strict=True)
    )
    return x, y, z
