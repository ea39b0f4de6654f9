"""The cells of the dimension tables that belong to one drive."""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from catalog.designations import TypeParts, unit_names
from catalog.records import DimensionRecord, DriveRecord, FamilyRecord
from configurator.drives.snapshot import Snapshot

Row: TypeAlias = Mapping[str, DimensionRecord]
"""One row of a dimension table: its cells by their symbol."""


class Place(NamedTuple):
    """The key of a row in its table. A part that the row does not depend on is empty."""

    shaft: str
    unit: str
    motor: str


class Cells(NamedTuple):
    """One row of each table; empty where the catalog data has none for this drive."""

    gear_unit: Row
    geared_motor: Row
    motor: Row
    oil_tank: Row


def rows_of(snapshot: Snapshot, family: str, table: str) -> Mapping[Place, Row]:
    return snapshot.derived(_index).get((family, table), {})


def has_other_housing(family: FamilyRecord, shaft: str, housing: str | None) -> bool:
    """Tell whether a housing is chosen that the tables do not hold for: any but the standard."""
    return any(it.code == housing for it in family.housings_with(shaft)[1:])


def needs_oil_tank(family: FamilyRecord, stages: int, position: str | None) -> bool:
    return position in family.oil_tank_positions and stages == family.oil_tank_stages


def cells_of(
    snapshot: Snapshot,
    drive: DriveRecord | TypeParts,
    shaft: str,
    cooling: str,
    housing: str | None = None,
) -> Cells:
    family = snapshot.data.families[drive.family]
    units = () if has_other_housing(family, shaft, housing) else unit_names(family, drive)

    def row(table: str, names: tuple[str, ...], motor: str) -> Row:
        rows = rows_of(snapshot, drive.family, table)
        places = (Place(code, name, motor) for name in names for code in (shaft, ""))
        return next((rows[place] for place in places if place in rows), {})

    frame = drive.motor[:3]
    # The tables hold convection-cooled motors only; a fan or a water jacket changes the outline.
    listed = cooling == "convection"
    return Cells(
        gear_unit=row("gear_unit", units[:1], ""),
        geared_motor=row("geared_motor", units, frame) if listed else {},
        motor=row("motor", ("",), drive.motor) if listed else {},
        oil_tank=row("oil_tank", units, frame),
    )


def _index(snapshot: Snapshot) -> dict[tuple[str, str], dict[Place, dict[str, DimensionRecord]]]:
    tables: dict[tuple[str, str], dict[Place, dict[str, DimensionRecord]]] = {}
    for cell in snapshot.data.dimensions:
        rows = tables.setdefault((cell.family, cell.table), {})
        rows.setdefault(Place(cell.shaft, cell.unit, cell.motor), {})[cell.symbol] = cell
    return tables
