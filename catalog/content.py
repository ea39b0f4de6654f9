"""The whole catalog as plain rows, free of database ids: read it, compare it, write it.

It is small enough (some thousand rows) that every change is judged against all of it.
"""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from catalog.models import Motor
from catalog.models.base import CatalogModel
from catalog.tables import CURVES, FAMILIES, MOTORS, TABLES, Key, Row, Table, shown

Content = dict[str, dict[Key, Row]]
"""Rows by table name and key, in key order."""
_LATER_FAMILY_COLUMNS = (
    *("motor_window_min", "overload_window_s", "overload_factor"),
    *("offset", "motor_dimensions_from"),
)
# Like a later column, a later table enters the digest only once it is used.
_LATER_TABLES = ("housings",)


@dataclass(frozen=True)
class RowChange:
    table: Table
    before: Row | None
    after: Row | None

    @property
    def key(self) -> Key:
        return self.table.key_of(self.after or self.before or {})

    @property
    def label(self) -> str:
        return self.table.label(self.key)

    @property
    def kind(self) -> str:
        return "new" if self.before is None else "removed" if self.after is None else "changed"

    @property
    def columns(self) -> list[str]:
        """Those that differ."""
        before, after = self.before or {}, self.after or {}
        return [column for column in self.table.fields if before.get(column) != after.get(column)]

    @property
    def cells(self) -> list[tuple[str, str, str]]:
        """(heading, before, after) of the values that differ, for people."""
        before, after = self.before or {}, self.after or {}
        return [
            (self.table.heading(column), shown(before.get(column)), shown(after.get(column)))
            for column in self.columns
            if column not in self.table.key
            and shown(before.get(column)) != shown(after.get(column))
        ]


def content_of(rows: Mapping[str, Iterable[Row]]) -> Content:
    return {
        name: dict(sorted({table.key_of(row): row for row in rows.get(name, ())}.items()))
        for name, table in TABLES.items()
    }


def read_content() -> Content:
    """One query a table. The caller makes sure that no change commits in between."""
    return content_of(
        {
            name: [
                dict(zip(table.fields, values, strict=True))
                for values in table.model.objects.order_by().values_list(*table.lookups.values())
            ]
            for name, table in TABLES.items()
        }
    )


def digest_of(content: Content) -> str:
    cells = {name: [list(row.values()) for row in rows.values()] for name, rows in content.items()}
    cells[FAMILIES.name] = [_family_cells(row) for row in content[FAMILIES.name].values()]
    cells = {name: rows for name, rows in cells.items() if rows or name not in _LATER_TABLES}
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()[:16]


def _family_cells(row: Row) -> list[object]:
    """Return the cells that enter the digest: a later column only where it left its default.

    So the migration that adds a column keeps the revision that saved sizings name.
    """
    edited = [
        (column, row[column])
        for column in _LATER_FAMILY_COLUMNS
        if row[column] != FAMILIES.fields[column].get_default()
    ]
    return [value for column, value in row.items() if column not in _LATER_FAMILY_COLUMNS] + edited


def differences(before: Content, after: Content) -> list[RowChange]:
    return [
        RowChange(table, before[name].get(key), after[name].get(key))
        for name, table in TABLES.items()
        for key in after[name] | before[name]
        if before[name].get(key) != after[name].get(key)
    ]


def with_changes(content: Content, changes: Iterable[RowChange]) -> Content:
    tables = {name: dict(rows) for name, rows in content.items()}
    for change in changes:
        if change.after is None:
            tables[change.table.name].pop(change.key, None)
        else:
            tables[change.table.name][change.key] = change.after
    return content_of({name: rows.values() for name, rows in tables.items()})


def write_changes(changes: Sequence[RowChange]) -> None:
    """Call it inside `catalog.changes.changing`, which makes the writes one change."""
    for table in TABLES.values():
        added = []
        for change in changes:
            if change.table is not table:
                continue
            if change.before is None:
                added.append(_instance(table, change.after or {}))
                continue
            lookups = {table.lookups[column]: change.before[column] for column in table.key}
            stored = table.model.objects.filter(**lookups)
            if change.after is None:
                stored.delete()
            else:
                stored.update(**{column: change.after[column] for column in change.columns})
        if added:
            table.model.objects.bulk_create(added)


def _instance(table: Table, row: Row) -> CatalogModel:
    values = {lookup: row[column] for column, lookup in table.lookups.items() if "__" not in lookup}
    if table is CURVES:
        values["winding"] = Motor.objects.get(**{column: row[column] for column in MOTORS.key})
    return table.model(**values)
