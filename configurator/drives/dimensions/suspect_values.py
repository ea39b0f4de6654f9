"""Finds dimensions that look misprinted. They are still shown, with a remark."""

from collections.abc import Iterator
from itertools import pairwise

from catalog.records import DimensionRecord
from configurator.drives.snapshot import Snapshot
from configurator.sizing.formatting import quantity

# Adapters make a dimension fall by up to 4 % towards the next larger motor.
_PLAUSIBLE_FALL = 0.1
_LARGEST_K6_SHAFT_MM = 50
_CONFIRM = "Have this value confirmed."


def doubt_about(snapshot: Snapshot, cell: DimensionRecord) -> str:
    """Return the remark for a cell that looks misprinted, or else an empty text."""
    return snapshot.derived(_doubts).get(cell, "")


def _doubts(snapshot: Snapshot) -> dict[DimensionRecord, str]:
    cells = snapshot.data.dimensions
    return dict((*_unusual_fits(cells), *_falls_with_motor_size(cells)))


def _unusual_fits(cells: tuple[DimensionRecord, ...]) -> Iterator[tuple[DimensionRecord, str]]:
    for cell in cells:
        if (cell.table, cell.symbol) == ("gear_unit", "d") and cell.value_mm and cell.fit:
            usual = "k6" if cell.value_mm <= _LARGEST_K6_SHAFT_MM else "m6"
            if cell.fit != usual:
                yield cell, f"The catalog's rule for shaft ends gives the fit {usual}. {_CONFIRM}"


def _falls_with_motor_size(
    cells: tuple[DimensionRecord, ...],
) -> Iterator[tuple[DimensionRecord, str]]:
    by_frame: dict[tuple[str, ...], list[DimensionRecord]] = {}
    for cell in sorted(cells, key=lambda cell: cell.motor):
        if cell.table == "geared_motor":
            key = cell.family, cell.shaft, cell.unit, cell.symbol, cell.shape
            by_frame.setdefault(key, []).append(cell)
    for series in by_frame.values():
        for smaller, larger in pairwise(series):
            before, after = smaller.value_mm, larger.value_mm
            if before and after and after < before * (1 - _PLAUSIBLE_FALL):
                remark = (
                    f"The table prints {quantity(before, 'mm')} with {smaller.motor} but only "
                    f"{quantity(after, 'mm')} with the larger {larger.motor}. {_CONFIRM}"
                )
                # Values that are out of order may have changed places with any in their row.
                yield from ((cell, remark) for cell in series)
