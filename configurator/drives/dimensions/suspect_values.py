"""Finds dimensions that look misprinted. They are still shown, with a remark."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import TypeAlias

from catalog.records import DimensionRecord
from configurator.drives.snapshot import Snapshot
from configurator.sizing.formatting import quantity
from tabular.translation import gettext as _

# Adapters make a dimension fall by up to 4 % towards the next larger motor.
_PLAUSIBLE_FALL = 0.1
_LARGEST_K6_SHAFT_MM = 50
_Remark: TypeAlias = Callable[[], str]
"""The snapshot keeps these for all readers, so each is put into words when it is asked for."""


def doubt_about(snapshot: Snapshot, cell: DimensionRecord) -> str:
    """Return the remark for a cell that looks misprinted, or else an empty text."""
    remark = snapshot.derived(_doubts).get(cell)
    return remark() + " " + _("Have this value confirmed.") if remark else ""


def _doubts(snapshot: Snapshot) -> dict[DimensionRecord, _Remark]:
    cells = snapshot.data.dimensions
    return dict((*_unusual_fits(cells), *_falls_with_motor_size(cells)))


def _unusual_fits(cells: tuple[DimensionRecord, ...]) -> Iterator[tuple[DimensionRecord, _Remark]]:
    for cell in cells:
        if (cell.table, cell.symbol) == ("gear_unit", "d") and cell.value_mm and cell.fit:
            usual = "k6" if cell.value_mm <= _LARGEST_K6_SHAFT_MM else "m6"
            if cell.fit != usual:
                yield cell, partial(_fit_remark, usual)


def _fit_remark(usual: str) -> str:
    return _("The catalog's rule for shaft ends gives the fit {fit}.").format(fit=usual)


def _fall_remark(smaller: DimensionRecord, larger: DimensionRecord) -> str:
    return _(
        "The table prints {before} with {smaller} but only {after} with the larger {larger}."
    ).format(
        before=quantity(smaller.value_mm, "mm"),
        smaller=smaller.motor,
        after=quantity(larger.value_mm, "mm"),
        larger=larger.motor,
    )


def _falls_with_motor_size(
    cells: tuple[DimensionRecord, ...],
) -> Iterator[tuple[DimensionRecord, _Remark]]:
    by_frame: dict[tuple[str, ...], list[DimensionRecord]] = {}
    for cell in sorted(cells, key=lambda cell: cell.motor):
        if cell.table == "geared_motor":
            key = cell.family, cell.shaft, cell.unit, cell.symbol, cell.shape
            by_frame.setdefault(key, []).append(cell)
    for series in by_frame.values():
        for smaller, larger in pairwise(series):
            before, after = smaller.value_mm, larger.value_mm
            if before and after and after < before * (1 - _PLAUSIBLE_FALL):
                remark = partial(_fall_remark, smaller, larger)
                # Values that are out of order may have changed places with any in their row.
                yield from ((cell, remark) for cell in series)
