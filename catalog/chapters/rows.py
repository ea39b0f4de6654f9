"""Turns the cells found in a chapter into typed rows, as the import of a file does."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from catalog.chapters.text import Chapter, Found
from catalog.content import Content, RowChange, with_changes
from catalog.exchange.parsing import ParsedFile, ParsedRow, parse_row
from catalog.reading import family_records
from catalog.records import FamilyRecord
from catalog.tables import DRIVES, FAMILIES, TABLES, Key, Table
from catalog.validation.rules import field_errors
from catalog.wording import worded
from tabular.cells import NumberReader
from tabular.errors import TableError
from tabular.reading import TableOptions
from tabular.sheet import Row, Sheet

# A chapter repeats tables, and prints the Ø or □ of a heading in some of the copies only.
_MAY_DIFFER = ("shape", "rank")


def parsed_files(
    chapter: Chapter, content: Content, code: str, options: TableOptions
) -> list[ParsedFile]:
    """Return one file for each table that the chapter has rows of, in the catalog's order."""
    files: list[ParsedFile] = []
    for table in TABLES.values():
        if found := [row for row in chapter.rows if row.table == table.name]:
            families = {code: family_with(content, code, files)} if table is DRIVES else {}
            # The family's own figures are spelled by the reader, with a point.
            decimal = "point" if table is FAMILIES else options.decimal
            rows = _typed(table, found, content, code, families, decimal)
            files.append(
                ParsedFile(table, rows if table is DRIVES else _merged(table, rows), [], [])
            )
    return files


def family_with(content: Content, code: str, files: Sequence[ParsedFile]) -> FamilyRecord:
    """Return the family as these files would leave it. Raises TableError if its row is wrong."""
    changes = []
    for file in files:
        table = file.table
        for row in file.rows:
            if row.errors:
                if table is FAMILIES:
                    raise TableError(" ".join(row.errors))
                continue
            stored = content[table.name].get(table.key_of(row.values))
            wanted = (stored or table.defaults) | row.values
            if table is FAMILIES and (errors := list(field_errors(table, wanted))):
                raise TableError(" ".join(finding.message for finding in errors))
            changes.append(RowChange(table, stored, wanted))
    return family_records(with_changes(content, changes))[code]


def _typed(
    table: Table,
    found: list[Found],
    content: Content,
    code: str,
    families: Mapping[str, FamilyRecord],
    decimal: str | None,
) -> list[ParsedRow]:
    columns = list(table.fields)
    owner = {"code" if table is FAMILIES else "family": code}
    texts = [row.if_new | row.cells | owner for row in found]
    lines = [
        Row(row.number, [text.get(column, "") for column in columns])
        for row, text in zip(found, texts, strict=True)
    ]
    numeric = {columns.index(column): table.heading(column) for column in table.numeric}
    numbers = NumberReader(Sheet(lambda: iter(lines), []), 0, numeric, decimal)
    rows = []
    for each, text in zip(found, texts, strict=True):
        cells = {column: (cell, columns.index(column)) for column, cell in text.items()}
        row = parse_row(table, each.number, cells, numbers, families)
        if not row.errors and table.key_of(row.values) in content[table.name]:
            stated = {name: it for name, it in row.values.items() if name not in each.if_new}
            row = replace(row, values=stated)
        rows.append(row)
    return rows


def _merged(table: Table, rows: list[ParsedRow]) -> list[ParsedRow]:
    """Return one row for each key. Where the text gives a column two values, the row is wrong."""
    merged: dict[Key, ParsedRow] = {}
    for row in (row for row in rows if not row.errors):
        first = merged.setdefault(table.key_of(row.values), row)
        for column, value in row.values.items():
            if first.values.setdefault(column, value) != value and column not in _MAY_DIFFER:
                message = _("{column} is {first} here, but {second} in line {line}.")
                first.errors.append(
                    message.format(
                        column=table.heading(column),
                        first=worded(first.values[column]),
                        second=worded(value),
                        line=row.number,
                    )
                )
    kept = {id(row) for row in merged.values()}
    return [row for row in rows if row.errors or id(row) in kept]
