"""Brings figures that sizing method 1 derived from a machine up to today's formulas."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from configurator.cycles.machines.mechanics import derive_cycle
from configurator.cycles.machines.method_1 import first_segments, first_stop
from configurator.cycles.machines.records import Machine
from configurator.cycles.segment import Segment
from tabular.translation import gettext as _

Figures: TypeAlias = Mapping[str, object]
"""By the names of a segment's or a stop's fields. What is no number counts as edited."""


class Rederived(NamedTuple):
    segments: list[Segment] | None
    """Today's, or None where the stored ones stay."""
    stop: dict[str, float]
    """Today's value of each figure that was unedited and has changed."""
    outdated_loads: bool
    """The segments were edited, so they stay although today's formulas give other loads."""


def rederive(machine: Machine, segments: Sequence[Figures], stop: Figures) -> Rederived:
    """Return what replaces the stored segments and stop. An edit is never overwritten."""
    if machine.kind == "slider_crank":  # Method 1 had none.
        return Rederived(None, {}, outdated_loads=False)
    then, today = first_segments(machine), derive_cycle(machine)
    corrected = not _same_cycle(then, [vars(segment) for segment in today.segments])
    unedited = _same_cycle(then, segments)
    new_stop = {}
    for name, value in first_stop(machine).items():
        derived = getattr(today.emergency_stop, name)
        if _same(value, stop.get(name)) and not _same(value, derived):
            new_stop[name] = derived
    return Rederived(
        segments=today.segments if corrected and unedited else None,
        stop=new_stop,
        outdated_loads=corrected and not unedited,
    )


def outdated_loads_text() -> str:
    """Return the open point of segments with `outdated_loads`."""
    return _(
        "The segments came from machine formulas that have since been corrected, and were edited, "
        "so their loads may be too low. On the machine page, use the machine's cycle again and "
        "repeat the edits, or keep only the segments if they are right."
    )


def _same_cycle(derived: Sequence[Mapping[str, float]], given: Sequence[Figures]) -> bool:
    return len(derived) == len(given) and all(
        _same(value, other.get(name))
        for segment, other in zip(derived, given, strict=True)
        for name, value in segment.items()
    )


def _same(derived: float, given: object) -> bool:
    """Derived figures were stored with twelve digits."""
    return isinstance(given, int | float) and math.isclose(derived, given, abs_tol=1e-9)
