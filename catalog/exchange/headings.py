"""Which table a file holds, and which of its columns is which."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, reduce

from django.utils.translation import gettext as _

from catalog.exchange.motor_sheet import CURVE_COLUMN
from catalog.tables import DRIVES, TABLES, Table
from tabular.errors import TableError
from tabular.headings import Heading, normalize, read_heading
from tabular.numbers import quote

_UNIT_SUFFIX = re.compile(r"_(nm_arcmin|arcmin|kgcm2|rpm|nm|mm|kg|min|n|c)$")
# The catalog's symbols, as far as they differ from the fields' labels.
_SYMBOLS = {
    "type": ["Typ"],
    "n1max_db_rpm": ["n1maxDBH", "n1maxDB EL1,2,5,6", "n1maxDB EL1,2"],
    "n1max_db_second_rpm": ["n1maxDBV", "n1maxDB EL3,4", "n1maxDB EL3,4,5,6"],
    "j1_kgcm2": ["J1 1e-4kgm2"],
    "exact_ratio": ["i_exact"],
    "mass_kg": ["weight"],
    "shaft_length_mm": ["shaft length"],
    "n1n_rpm": ["winding"],
    "speed_rpm": ["n"],
    "torque_nm": ["M"],
}
# Shaft loads are headed with the speed that they hold up to: F2ax20 for 20 rpm.
_LOAD_AT_SPEED = re.compile(r"(f2ax|f2rad|m2k)(\d{1,5})")
_COLUMN_SPEED = 100
_SAME_UNITS = (
    {"rpm", "1min", "min1", "umin"},
    {"kgcm2", "104kgm2", "1e4kgm2"},
    {"c", "degc"},
    {"rpmnm", ""},
    {"haday", "h"},
)


def known_headings() -> set[str]:
    columns = {column for table in TABLES.values() for column in table.fields}
    return columns.union(*map(_spellings, TABLES))


def recognise_table(headings: Sequence[Heading], likely: Table | None) -> Table:
    """The table that knows the most headings. `likely` settles a tie."""

    def fit(table: Table) -> tuple[bool, int, bool, float]:
        known = {_column(table, heading) for heading in headings} - {None}
        return needed_columns(table) <= known, len(known), table is likely, -len(table.fields)

    best = max(TABLES.values(), key=fit)
    if fit(best)[0]:
        return best
    return likely or max(TABLES.values(), key=lambda table: fit(table)[1])


def needed_columns(table: Table) -> set[str]:
    fields = table.fields
    return {name for name in table.key if not (fields[name].blank or fields[name].has_default())}


def match_columns(table: Table, headings: Sequence[Heading]) -> dict[int, str]:
    """The table's column for each of the file's that it knows."""
    columns: dict[int, str] = {}
    for index, heading in enumerate(headings):
        if (column := _column(table, heading)) is None:
            continue
        if column in columns.values():
            raise TableError(
                _("Two columns hold {column}. Remove one.").format(column=table.heading(column))
            )
        _check_unit(heading, read_heading(table.file_headings[column]).unit)
        columns[index] = column
    if missing := sorted(needed_columns(table) - set(columns.values())):
        names = reduce(
            lambda first, second: _("{first} and {second}").format(first=first, second=second),
            missing,
        )
        message = _(
            "A table of {table} needs the column {names}. An export shows all headings."
        ).format(table=table.model._meta.verbose_name_plural, names=names)
        if table is DRIVES:
            message += " " + _("Or include the group headings that give n1N.")
        raise TableError(message)
    return columns


def curve_column(headings: Sequence[Heading]) -> int | None:
    """Return the place of the motor template's continuous curve, which is no column of a table."""
    for index, heading in enumerate(headings):
        if _compact(heading.name) == _compact(CURVE_COLUMN):
            _check_unit(heading, "")
            return index
    return None


def stated_speeds(headings: Sequence[Heading], columns: Iterable[int]) -> set[int]:
    """Return the speeds that shaft-load headings name. 100 is the columns' name for any speed."""
    loads = (_LOAD_AT_SPEED.fullmatch(_compact(headings[index].name)) for index in columns)
    return {int(load[2]) for load in loads if load} - {_COLUMN_SPEED}


def _column(table: Table, heading: Heading) -> str | None:
    spellings = _spellings(table.name)
    name = _compact(heading.name)
    if load := _LOAD_AT_SPEED.fullmatch(name):
        name = f"{load[1]}{_COLUMN_SPEED}"
    return spellings.get(_compact(heading.text)) or spellings.get(name)


@cache
def _spellings(table_name: str) -> dict[str, str]:
    table = TABLES[table_name]
    spellings = {
        _compact(spelling): column
        for column in table.fields
        for spelling in (
            _UNIT_SUFFIX.sub("", column),
            table.file_headings[column],
            read_heading(table.file_headings[column]).name,
            *_SYMBOLS.get(column, ()),
        )
    }
    return spellings | {_compact(column): column for column in table.fields}


def _check_unit(heading: Heading, expected: str) -> None:
    units = {_compact(heading.unit), _compact(expected)}
    if len(units) == 2 and _compact(heading.unit) and not any(units <= s for s in _SAME_UNITS):
        column = quote(heading.text)
        if expected:
            raise TableError(
                _("The column {column} must be in {unit}. Convert its values.").format(
                    column=column, unit=expected
                )
            )
        raise TableError(
            _("The column {column} must be without a unit. Convert its values.").format(
                column=column
            )
        )


def _compact(text: str) -> str:
    return normalize(text).replace("_", "")
