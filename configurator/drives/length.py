"""Overall sizes, as sums of tabulated dimensions.

docs/ordering.md gives the evidence for each sum. A sum with a missing part has no value.
"""

from typing import NamedTuple

from catalog.records import DimensionRecord, DriveRecord
from configurator.drives.dimension_cells import Cells, Row, cells_of
from configurator.drives.snapshot import Snapshot

# The chapters name the same dimension in two ways.
TO_MOTOR = ("mp", "m")
MOTOR_WITHOUT_BRAKE = ("qp0", "q0")
MOTOR_WITH_BRAKE = ("qp1", "q1")
ENCODER = ("x", "x0")


class Part(NamedTuple):
    """One term of a sum. `cell` is None where the catalog data lacks it."""

    symbol: str
    cell: DimensionRecord | None
    halved: bool = False

    @property
    def value_mm(self) -> float | None:
        if self.cell is None or self.cell.value_mm is None:
            return None
        return self.cell.value_mm / 2 if self.halved else self.cell.value_mm


def overall_length_mm(
    snapshot: Snapshot,
    drive: DriveRecord,
    shaft: str,
    *,
    brake: bool = False,
    optical_encoder: bool = False,
    cooling: str = "convection",
    housing: str | None = None,
) -> float | None:
    """Return the length along the motor's axis without connectors, or None if data is missing."""
    cells = cells_of(snapshot, drive, shaft, cooling, housing)
    right_angle = snapshot.data.families[drive.family].right_angle
    return total_mm(along_motor(cells, right_angle, brake, optical_encoder))


def along_motor(cells: Cells, right_angle: bool, brake: bool, optical_encoder: bool) -> list[Part]:
    """Return the terms of the overall length.

    It runs from the shaft's end, or the far side of a right-angle housing, to the motor's end.
    """
    parts = [
        _beyond_output_axis(cells.gear_unit) if right_angle else _part(cells.gear_unit, "i2"),
        _part(cells.geared_motor, *TO_MOTOR),
        _part(cells.motor, *(MOTOR_WITH_BRAKE if brake else MOTOR_WITHOUT_BRAKE)),
    ]
    return [*parts, _part(cells.motor, *ENCODER)] if optical_encoder else parts


def along_output(gear_unit: Row) -> list[Part] | None:
    """Return the terms of a right-angle gear unit's depth, from the shaft's end to its back.

    Return None with a shrink disk (length ls), which stands out at the back by an unknown amount.
    """
    if "ls" in gear_unit:
        return None
    symbols = ("i2", "k1", "f2") if "f2" in gear_unit else ("i2", "k1")
    return [_part(gear_unit, symbol) for symbol in symbols]


def total_mm(parts: list[Part]) -> float | None:
    values = [value for part in parts if (value := part.value_mm) is not None]
    return round(sum(values), 6) if len(values) == len(parts) else None


def _beyond_output_axis(gear_unit: Row) -> Part:
    """Return the reach of the housing beyond the output axis, or of the flange if that is more."""
    housing, flange = _part(gear_unit, "m1"), Part("a1", gear_unit.get("a1"), halved=True)
    if housing.value_mm is None:
        return housing
    return housing if flange.value_mm and flange.value_mm <= housing.value_mm else flange


def _part(row: Row, *symbols: str) -> Part:
    symbol = next((symbol for symbol in symbols if symbol in row), symbols[0])
    return Part(symbol, row.get(symbol))
