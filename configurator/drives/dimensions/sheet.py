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
from configurator.sizing.formatting import MISSING, figure, metric_quantity, unit_name
from tabular.translation import gettext as _
from tabular.translation import gettext_noop, ngettext
from tabular.units import in_readers_unit, readers_unit

TABLE_TITLES = {
    "gear_unit": gettext_noop("Gear unit"),
    "geared_motor": gettext_noop("Gear unit with motor"),
    "motor": gettext_noop("Motor"),
    "oil_tank": gettext_noop("Oil expansion tank"),
}
_DIGITS = 6
_INCH_DECIMALS = 3
_NOMINAL = re.compile(r"[Ø□]?(\d+(?:\.\d+)?)(?: |$)")


class Dimension(Stored):
    symbol: str
    value: str = ""
    """As the catalog prints it, for every reader: "Ø22 k6", "M8". Empty where the data lacks it."""
    unit: str = ""
    meaning: str = ""
    remark: str = ""
    nominal_mm: float | None = None
    """None for a thread or a key, and in the first release's results, which print as they are."""
    shape: str = ""
    fit: str = ""

    @property
    def shown(self) -> str:
        """The value for a drawing or a table that names the reader's unit once."""
        if self.nominal_mm is None:
            return self.value
        return _size_text(self.shape, self.nominal_mm, self.fit)

    @property
    def text(self) -> str:
        """The value with its unit."""
        if self.nominal_mm is None:
            return f"{self.value} {self.unit}".strip() if self.value else _(MISSING)
        if self.fit:
            return f"{self.shape}{figure(self.nominal_mm, _DIGITS)} {self.fit} mm"
        return f"{self.shown} {unit_name('mm')}"

    @property
    def value_mm(self) -> float | None:
        """The nominal size. The first release stored it only as a part of `value`."""
        if self.nominal_mm is not None:
            return self.nominal_mm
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
    """The terms of the sum in millimetres, for every reader. `sum_text` is the reader's own."""
    remark: str = ""
    terms_mm: tuple[float, ...] = ()
    """Empty in the first release's results, which print in millimetres."""

    @property
    def terms(self) -> list[str]:
        """The terms of the sum, in the unit of `text`."""
        if self.terms_mm:
            return [_length_figure(term) for term in self.terms_mm]
        return self.numbers.split(" + ") if self.numbers else []

    @property
    def sum_text(self) -> str:
        return " + ".join(self.terms)

    @property
    def text(self) -> str:
        if self.value_mm is None or not self.terms_mm:
            return metric_quantity(self.value_mm, "mm", _DIGITS)
        return f"{_length_figure(self.value_mm)} {unit_name('mm')}"


class DimensionSheet(Stored):
    right_angle: bool
    shaft_form: Literal["solid", "flange", "hollow"]
    sizes: tuple[OverallSize, ...]
    tables: tuple[DimensionTable, ...]
    offset: bool = False

    @property
    def in_inches(self) -> bool:
        """Whether the current reader sees its sizes in inches."""
        rows = (row for table in self.tables for row in table.rows)
        return _reads_inches() and any(row.nominal_mm is not None for row in rows)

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
    """Return a cell for a table whose heading names the reader's unit."""
    if cell.value_mm is None:
        return cell.text
    return _size_text(cell.shape, cell.value_mm, cell.fit)


def _size_text(shape: str, nominal_mm: float, fit: str) -> str:
    """Return a size without the reader's unit. One with a fit stays metric, and then says so."""
    if not fit:
        return shape + _length_figure(nominal_mm)
    text = f"{shape}{figure(nominal_mm, _DIGITS)} {fit}"
    return f"{text} mm" if _reads_inches() else text


def _length_figure(length_mm: float) -> str:
    shown = in_readers_unit(length_mm, "mm")
    return figure(round(shown, _INCH_DECIMALS) if _reads_inches() else shown, _DIGITS)


def _reads_inches() -> bool:
    return readers_unit("mm") != "mm"


def _sizes(subject: _Subject, cells: Cells, options: OrderOptions) -> Iterator[OverallSize]:
    right_angle = subject.family.right_angle
    if right_angle:
        span = _(
            "Along the motor's axis, from the far side of the gear unit to the end of the motor, "
            "without connectors."
        )
    else:
        span = _(
            "Along the motor's axis, from the end of the shaft to the end of the motor, "
            "without connectors."
        )
    parts = length.along_motor(cells, right_angle, bool(options.brake), options.optical_encoder)
    yield _size(subject, "length", _("Overall length"), span, parts)
    if right_angle and (across := length.along_output(cells.gear_unit)):
        span = _(
            "Along the output axis, from the end of the shaft to the back of the gear unit. "
            "The motor may reach further."
        )
        yield _size(subject, "depth", _("Gear unit depth"), span, across)


def _size(
    subject: _Subject, size_id: str, name: str, span: str, parts: list[length.Part]
) -> OverallSize:
    total = length.total_mm(parts)
    doubted = [p.symbol for p in parts if p.cell and doubt_about(subject.snapshot, p.cell)]
    terms = tuple(part.value_mm or 0 for part in parts) if total else ()
    doubt = ngettext(
        "It rests on {symbols}, which is in doubt.",
        "It rests on {symbols}, which are in doubt.",
        len(doubted),
    )
    return OverallSize(
        id=size_id,
        name=name,
        span=span,
        value_mm=total,
        formula=" + ".join(f"{part.symbol}/2" if part.halved else part.symbol for part in parts),
        numbers=" + ".join(f"{term:g}" for term in terms),
        terms_mm=terms,
        remark=doubt.format(symbols=", ".join(doubted)) if doubted and total else "",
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
        title=_(TABLE_TITLES[table]),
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
        remark = doubt_about(subject.snapshot, cell)
        if cell.value_mm is None:
            return Dimension(symbol=symbol, value=cell.text, meaning=meaning, remark=remark)
        return _measured(symbol, meaning, remark, cell.value_mm, cell.shape, cell.fit)
    if (table, symbol) == ("gear_unit", "l") and subject.load.default_x2_mm:
        remark = _("Taken from the other gear units of this size, which share its shaft loads.")
        return _measured(symbol, meaning, remark, 2 * subject.load.default_x2_mm)
    return Dimension(symbol=symbol, meaning=meaning)


def _measured(
    symbol: str, meaning: str, remark: str, nominal_mm: float, shape: str = "", fit: str = ""
) -> Dimension:
    return Dimension(
        symbol=symbol,
        value=f"{shape}{nominal_mm:g} {fit}".strip(),
        unit="mm",
        meaning=meaning,
        remark=remark,
        nominal_mm=nominal_mm,
        shape=shape,
        fit=fit,
    )


def _table_remark(subject: _Subject, table: str, cells: Cells) -> str:
    drive, cooling = subject.drive, subject.cooling
    unit, _joint, stage = unit_names(subject.family, drive)[0].partition("_")
    if stage:
        unit = _("{gear_unit} with {stage}").format(gear_unit=unit, stage=stage)
    if getattr(cells, table):
        if table == "geared_motor" and not cells.gear_unit:
            text = _("{gear_unit} has no gear unit table, so these may not hold for it.")
            return text.format(gear_unit=unit)
        return ""
    if table in ("motor", "geared_motor") and cooling != "convection":
        text = _("The dimensions of a motor with {cooling} are not in the catalog data.")
        return text.format(cooling=_(COOLING_NAMES[cooling]))
    housing = subject.housing
    if table != "motor" and has_other_housing(subject.family, subject.load.shaft, housing):
        text = _("The dimensions with housing {code} are not in the catalog data.")
        return text.format(code=housing)
    if name := {"gear_unit": unit, "motor": drive.motor}.get(table):
        return _("The row for {name} is not in the catalog data.").format(name=name)
    text = _("The row for {gear_unit} and {motor} is not in the catalog data.")
    return text.format(gear_unit=unit, motor=drive.motor[:3])
