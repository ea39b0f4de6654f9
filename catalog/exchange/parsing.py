"""From the bytes of a file to rows of one catalog table."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext as _

from catalog.designations import DesignationError
from catalog.exchange.exporting import REVISION_COLUMN, REVISION_PREFIX
from catalog.exchange.headings import (
    curve_column,
    known_headings,
    match_columns,
    recognise_table,
    stated_speeds,
)
from catalog.exchange.motor_sheet import CURVE_COLUMN
from catalog.exchange.printed import read_printed
from catalog.motor_cells import read_curve
from catalog.records import FamilyRecord
from catalog.spelling import stored_drive, stored_fraction, stored_text
from catalog.tables import CURVES, DRIVES, MOTORS, Row, Table
from catalog.wording import worded
from tabular import reading
from tabular.archives import unpacked
from tabular.cells import NumberReader
from tabular.decoding import refuse_guessed_encoding
from tabular.errors import AmbiguityError, TableError
from tabular.figures import refuse_broken_formula
from tabular.headings import read_heading
from tabular.numbers import AmbiguousNumberError, NumberError, quote
from tabular.sheet import column_letter

MAX_ROWS = 10_000
_NOTHING = {"", "-", "–", "—"}
_FLAGS = {
    **dict.fromkeys(["yes", "y", "true", "1", "x", "✓", "ja", "wahr"], True),
    **dict.fromkeys(["no", "n", "false", "0", "nein", "falsch", *_NOTHING], False),
}


@dataclass
class ParsedRow:
    number: int
    values: Row = field(default_factory=dict)
    """Only the file's columns."""
    errors: list[str] = field(default_factory=list)
    remark: str = ""
    revision: str = ""
    """Of the catalog that the row was exported from, if the file says so."""
    is_blank: bool = False
    """A row of the motor template with no figure of its own, which adds no row to the catalog."""


@dataclass(frozen=True)
class ParsedFile:
    table: Table
    rows: list[ParsedRow]
    remarks: list[str]
    ignored_columns: list[str]
    curves: ParsedFile | None = None
    """The points of the continuous curves that a motor template holds."""


def parse_file(
    data: bytes,
    options: reading.TableOptions,
    families: Mapping[str, FamilyRecord],
    *,
    table: Table | None = None,
    likely: Table | None = None,
) -> ParsedFile:
    """Raises TableError if the file as a whole cannot be read. A row keeps its own errors."""
    source, problems = _read(data, options, families)
    table = table or recognise_table(source.headings, likely)
    columns = match_columns(table, source.headings)
    # Text such as a chapter number must not decide the file's decimal mark.
    source.numbers.columns = {
        at: source.headings[at].text for at, column in columns.items() if column in table.numeric
    }
    source.numbers.units = {
        index: read_heading(table.file_headings[column]).unit for index, column in columns.items()
    }
    texts = [index for index in columns if index not in source.numbers.columns]
    if not options.encoding and any(
        not line.cells[index].isascii() for line in source.rows for index in texts
    ):
        refuse_guessed_encoding(unpacked(data))
    header = [heading.text for heading in source.headings]
    stamp = next((i for i, text in enumerate(header) if text.lower() == REVISION_COLUMN), None)
    curve = curve_column(source.headings) if table is MOTORS else None
    points: list[ParsedRow] = []
    speeds = stated_speeds(source.headings, columns)
    rows = [ParsedRow(number, errors=[problem]) for number, problem in problems.items()]
    for line in source.rows:
        if line.cells != header:
            cells = {column: (line.cells[index], index) for index, column in columns.items()}
            rows.append(parse_row(table, line.number, cells, source.numbers, families))
            if stamp is not None:
                rows[-1].revision = line.cells[stamp].lower().removeprefix(REVISION_PREFIX)
            if curve is not None:
                points += _take_curve(rows[-1], line.cells[curve])
    for row in rows:
        row.errors += _other_speed(speeds, families.get(row.values.get("family", "")))
    ignored = [
        quote(text) if text else column_letter(index)
        for index, text in enumerate(header)
        if index not in (*columns, stamp, curve) and any(line.cells[index] for line in source.rows)
    ]
    remarks = source.remarks + source.numbers.remarks()
    remarks += [row.remark for row in rows if row.remark][:1]
    curves = ParsedFile(CURVES, points, [], []) if points else None
    return ParsedFile(table, sorted(rows, key=lambda row: row.number), remarks, ignored, curves)


def _take_curve(row: ParsedRow, cell: str) -> list[ParsedRow]:
    """Return a row for each point in a motor's curve cell, and note on `row` what it lacks."""
    key = {column: value for column, value in row.values.items() if column in MOTORS.key}
    row.is_blank = not any(row.values[name] not in (None, "") for name in row.values.keys() - key)
    try:
        curve = read_curve(cell)
    except ValidationError as error:
        row.errors.append(f"{CURVE_COLUMN}: {error.message}")
    if row.errors:
        return []
    return [
        ParsedRow(row.number, key | {"speed_rpm": speed, "torque_nm": nm}, revision=row.revision)
        for speed, nm in curve
    ]


def _other_speed(speeds: set[int], family: FamilyRecord | None) -> list[str]:
    """Return an error if shaft loads are headed for another speed than their family's."""
    if family is None:
        return []
    return [
        _(
            "The headings say {speed} rpm, but the shaft loads of {family} hold up "
            "to {reference} rpm."
        ).format(speed=speed, family=family.code, reference=worded(family.shaft_reference_rpm))
        for speed in sorted(speeds - {family.shaft_reference_rpm})
    ]


def _read(
    data: bytes, options: reading.TableOptions, families: Mapping[str, FamilyRecord]
) -> tuple[reading.Table, dict[int, str]]:
    try:
        printed = read_printed(data, options, families, MAX_ROWS)
    except AmbiguityError:
        # No sheet of the workbook is a printed table. The next reader asks if it has to.
        printed = None
    return printed or (reading.read_table(data, known_headings(), options, MAX_ROWS), {})


def parse_row(
    table: Table,
    number: int,
    cells: Mapping[str, tuple[str, int]],
    numbers: NumberReader,
    families: Mapping[str, FamilyRecord],
) -> ParsedRow:
    """Return the typed values of cells, which are given by column with their index in the file."""
    row = ParsedRow(number)
    for column, (cell, index) in cells.items():
        try:
            row.values[column] = _value(table.fields[column], cell, index, numbers)
        except AmbiguousNumberError as error:
            raise AmbiguityError(
                _("Row {number}, {column}: {error} Or say which the decimal mark is.").format(
                    number=number, column=table.heading(column), error=error
                ),
                "decimal",
                {"point": _("a point"), "comma": _("a comma")},
            ) from error
        except (NumberError, TableError) as error:
            row.errors.append(f"{table.heading(column)}: {error}")
    if table is DRIVES and "type" in row.values:
        try:
            typed, row.values = row.values["type"], stored_drive(row.values, families)
            if typed != row.values["type"]:
                row.remark = _(
                    "Types are stored in the catalog's spelling: {typed} as {type}. Either "
                    "finds the drive."
                ).format(typed=typed, type=row.values["type"])
        except DesignationError as error:
            row.errors.append(f"{table.heading('type')}: {error}")
        if fraction := row.values.get("exact_ratio"):
            row.values["exact_ratio"] = stored_fraction(fraction, row.values.get("ratio"))
    return row


def _value(column: models.Field[Any, Any], cell: str, index: int, numbers: NumberReader) -> object:
    refuse_broken_formula(cell)
    if isinstance(column, models.BooleanField):
        if cell.casefold() not in _FLAGS:
            raise TableError(_("{cell} is neither yes nor no.").format(cell=quote(cell)))
        return _FLAGS[cell.casefold()]
    if isinstance(column, models.CharField):
        return stored_text(column, cell) or column.get_default()
    if cell in _NOTHING:
        if not (column.null or column.has_default()):
            raise TableError(_("A value is needed."))
        return column.get_default()
    # Adding zero turns -0 into 0, which the databases would store differently.
    value = numbers.parse(cell, index) + 0.0
    if not isinstance(column, models.IntegerField):
        return value
    if not value.is_integer():
        raise TableError(_("{cell} is not a whole number.").format(cell=quote(cell)))
    return int(value)
