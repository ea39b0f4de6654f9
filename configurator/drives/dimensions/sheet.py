"""The dimensions of one drive as ordered, as the page and the report show them."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from catalog.designations import TypeParts, unit_names
from catalog.records import DimensionRecord, FamilyRecord, ShaftLoadRecord
from configurator.drives import length
from configurator.drives.assessment import Assessment
from configurator.drives.dimension_cells import Cells, Row, cells_of, has_other_housing, rows_of
from configurator.drives.dimensions.meanings import meaning_of
from configurator.drives.dimensions.suspect_values import doubt_about
from configurator.drives.ordering.rules import effective_options
from configurator.drives.resolution import shaft_load, type_parts
from configurator.drives.snapshot import Snapshot
from configurator.drives.stored import Stored
from configurator.inputs.choice import DriveChoice
from configurator.inputs.order_options import OrderOptions
from configurator.sizing.explain_drive import COOLING_NAMES
from configurator.sizing.formatting import MISSING, figure, quantity

TABLE_TITLES = {
    "gear_unit": "Gear unit",
    "geared_motor": "Gear unit with motor",
    "motor": "Motor",
    "oil_tank": "Oil expansion tank",
}
_DIGITS = 6
_NOMINAL = re.compile(r"[Ø□]?(\d+(?:\.\d+)?)(?: |$)")


class Dimension(Stored):
    symbol: str
    value: str = ""
    """The value without its unit: "Ø22 k6", "M8". Empty where the catalog data lacks it."""
    unit: str = ""
    meaning: str = ""
    remark: str = ""

    @property
    def text(self) -> str:
        return f"{self.value} {self.unit}".strip() if self.value else MISSING

    @property
    def value_mm(self) -> float | None:
        """The nominal size. It is read from `value`, as that is all that a stored result has."""
        found = _NOMINAL.match(self.value) if self.unit == "mm" else None
        return float(found[1]) if found else None


class DimensionTable(Stored):
    id: str
    title: str
    rows: tuple[Dimension, ...]
    remark: str = ""


class OverallSize(Stored):
    id: str
    name: str
    span: str
    """A sentence that says where the size begins and ends, and along which axis."""
    value_mm: float | None
    formula: str
    numbers: str
    remark: str = ""

    @property
    def text(self) -> str:
        return quantity(self.value_mm, "mm", _DIGITS)


class DimensionSheet(Stored):
    right_angle: bool
    shaft_form: Literal["solid", "flange", "hollow"]
    sizes: tuple[OverallSize, ...]
    tables: tuple[DimensionTable, ...]
    offset: bool = False

    def value(self, table_id: str, *symbols: str) -> Dimension | None:
        """Return the first row of a table that has one of these symbols and a value."""
        rows = (row for table in self.tables if table.id == table_id for row in table.rows)
        return next((row for row in rows if row.symbol in symbols and row.value), None)

    def size(self, size_id: str) -> OverallSize | None:
        return next((size for size in self.sizes if size.id == size_id), None)


class _Subject(NamedTuple):
    """All that decides a drive's dimensions, but for its order options."""

    snapshot: Snapshot
    family: FamilyRecord
    drive: TypeParts
    load: ShaftLoadRecord
    housing: str | None
    cooling: str


def dimension_sheet(assessment: Assessment, options: OrderOptions) -> DimensionSheet:
    options = effective_options(assessment, options)
    return catalog_sheet(
        assessment.snapshot,
        assessment.choice,
        brake=bool(options.brake),
        optical_encoder=options.optical_encoder,
        cooling=assessment.duty.conditions.cooling,
        oil_tank=assessment.needs_oil_tank,
    )


def catalog_sheet(
    snapshot: Snapshot,
    choice: DriveChoice,
    *,
    brake: bool = False,
    optical_encoder: bool = False,
    cooling: str = "convection",
    oil_tank: bool = False,
) -> DimensionSheet:
    """Return a drive's dimensions without an application. Its type needs no selection row."""
    drive = type_parts(snapshot, choice.type)
    family = snapshot.data.families[drive.family]
    load = shaft_load(snapshot, family, drive.size, choice.shaft, choice.bearing)
    subject = _Subject(snapshot, family, drive, load, choice.housing, cooling)
    options = OrderOptions(brake=brake, optical_encoder=optical_encoder)
    cells = cells_of(snapshot, drive, load.shaft, cooling, choice.housing)
    shown = [name for name in Cells._fields if name != "oil_tank" or oil_tank]
    solid = any(shaft.solid for shaft in family.shafts if shaft.code == load.shaft)
    flanged = "ef" in cells.gear_unit or not cells.gear_unit
    return DimensionSheet(
        right_angle=family.right_angle,
        offset=family.offset,
        shaft_form="solid" if solid else "flange" if flanged else "hollow",
        sizes=tuple(_sizes(subject, cells, options)),
        tables=tuple(_table(subject, name, cells, options) for name in shown),
    )


def cell_text(cell: DimensionRecord) -> str:
    """Return a cell as the catalog prints it, without its unit."""
    if cell.value_mm is None:
        return cell.text
    return f"{cell.shape}{figure(cell.value_mm, _DIGITS)} {cell.fit}".strip()


def _sizes(subject: _Subject, cells: Cells, options: OrderOptions) -> Iterator[OverallSize]:
    right_angle = subject.family.right_angle
    start = "the far side of the gear unit" if right_angle else "the end of the shaft"
    span = f"Along the motor's axis, from {start} to the end of the motor, without connectors."
    parts = length.along_motor(cells, right_angle, bool(options.brake), options.optical_encoder)
    yield _size(subject, "length", "Overall length", span, parts)
    if right_angle and (across := length.along_output(cells.gear_unit)):
        span = (
            "Along the output axis, from the end of the shaft to the back of the gear unit. "
            "The motor may reach further."
        )
        yield _size(subject, "depth", "Gear unit depth", span, across)


def _size(
    subject: _Subject, size_id: str, name: str, span: str, parts: list[length.Part]
) -> OverallSize:
    total = length.total_mm(parts)
    doubted = [p.symbol for p in parts if p.cell and doubt_about(subject.snapshot, p.cell)]
    return OverallSize(
        id=size_id,
        name=name,
        span=span,
        value_mm=total,
        formula=" + ".join(f"{part.symbol}/2" if part.halved else part.symbol for part in parts),
        numbers=" + ".join(figure(p.value_mm or 0, _DIGITS) for p in parts) if total else "",
        remark=f"It rests on {' and '.join(doubted)}, which is in doubt."
        if doubted and total
        else "",
    )


def _table(subject: _Subject, table: str, cells: Cells, options: OrderOptions) -> DimensionTable:
    row: Row = getattr(cells, table)
    left_out = {
        *(length.MOTOR_WITHOUT_BRAKE if options.brake else length.MOTOR_WITH_BRAKE),
        *(() if options.optical_encoder else length.ENCODER),
    }
    symbols = [
        symbol
        for symbol in sorted(row or _usual_symbols(subject, table), key=str.lower)
        if table != "motor" or symbol not in left_out
    ]
    return DimensionTable(
        id=table,
        title=TABLE_TITLES[table],
        rows=tuple(_dimension(subject, table, symbol, row.get(symbol)) for symbol in symbols),
        remark=_table_remark(subject, table, cells),
    )


def _usual_symbols(subject: _Subject, table: str) -> list[str]:
    """Return the symbols that the family's other rows have, so that a missing row can list them."""
    rows = rows_of(subject.snapshot, subject.family.code, table)
    like = (row for place, row in rows.items() if place.shaft in ("", subject.load.shaft))
    symbols = dict.fromkeys(symbol for row in like for symbol in row)
    return [symbol for symbol in symbols if meaning_of(subject.family, table, symbol)]


def _dimension(
    subject: _Subject, table: str, symbol: str, cell: DimensionRecord | None
) -> Dimension:
    meaning = meaning_of(subject.family, table, symbol)
    if cell is not None:
        return Dimension(
            symbol=symbol,
            value=cell_text(cell),
            unit="" if cell.value_mm is None else "mm",
            meaning=meaning,
            remark=doubt_about(subject.snapshot, cell),
        )
    if (table, symbol) == ("gear_unit", "l") and subject.load.default_x2_mm:
        value = figure(2 * subject.load.default_x2_mm, _DIGITS)
        remark = "Taken from the other gear units of this size, which share its shaft loads."
        return Dimension(symbol=symbol, value=value, unit="mm", meaning=meaning, remark=remark)
    return Dimension(symbol=symbol, meaning=meaning)


def _table_remark(subject: _Subject, table: str, cells: Cells) -> str:
    drive, cooling = subject.drive, subject.cooling
    unit = unit_names(subject.family, drive)[0].replace("_", " with ")
    if getattr(cells, table):
        if table == "geared_motor" and not cells.gear_unit:
            return f"{unit} has no gear unit table, so these may not hold for it."
        return ""
    if table in ("motor", "geared_motor") and cooling != "convection":
        return f"The dimensions of a motor with {COOLING_NAMES[cooling]} are {MISSING}."
    housing = subject.housing
    if table != "motor" and has_other_housing(subject.family, subject.load.shaft, housing):
        return f"The dimensions with housing {housing} are {MISSING}."
    missing = {"gear_unit": unit, "motor": drive.motor}.get(table, f"{unit} and {drive.motor[:3]}")
    return f"The row for {missing} is {MISSING}."
