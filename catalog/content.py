"""The whole catalog as plain rows, free of database ids: read it, compare it, write it.

It is small enough (some thousand rows) that every change is judged against all of it.
"""

import hashlib
import json
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from django.db.models import QuerySet

from catalog.models import Motor
from catalog.models.base import CatalogModel
from catalog.tables import CURVES, FAMILIES, MOTORS, TABLES, Key, Row, Table
from catalog.wording import worded

Content = dict[str, dict[Key, Row]]
"""Rows by table name and key, in key order."""
_LATER_DATA = {
    "families": (
        *("motor_window_min", "overload_window_s", "overload_factor"),
        *("offset", "motor_dimensions_from", "draft"),
    ),
    "motors": ("limit_curve", "brake_torque_nm", "brake_inertia_kgcm2", "coolings"),
}
LATER_COLUMNS = {
    name: columns
    for name, table in TABLES.items()
    if (columns := (*_LATER_DATA.get(name, ()), *table.german))
}
"""By table, the columns that a migration added after the first release."""
# Like a later column, a later table enters the digest only once it is used.
_LATER_TABLES = ("housings",)


@dataclass(frozen=True)
class RowChange:
    table: Table
    before: Row | None
    after: Row | None
    reference_rpm: float | None = field(default=None, compare=False)
    """The speed that heads the shaft loads of the row's family, where it is known."""

    def __post_init__(self) -> None:
        """Give a row that was written for an earlier release the columns added since."""
        for side, row in (("before", self.before), ("after", self.after)):
            if row and not row.keys() >= set(LATER_COLUMNS.get(self.table.name, ())):
                object.__setattr__(self, side, self.table.defaults | row)

    @property
    def key(self) -> Key:
        return self.table.key_of(self.after or self.before or {})

    @property
    def label(self) -> str:
        return self.table.label(self.key)

    @property
    def logged_label(self) -> str:
        return self.table.logged_label(self.key)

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
            (self.heading(column), worded(before.get(column)), worded(after.get(column)))
            for column in self.columns
            if column not in self.table.key
            and worded(before.get(column)) != worded(after.get(column))
        ]

    def heading(self, column: str) -> str:
        return self.table.heading(column, self.reference_rpm)

    def headed_by(self, content: Content) -> "RowChange":
        """Return the change with the reference speed that its family has in `content`."""
        code = family_of(self.table, self.after or self.before or {})
        family = content[FAMILIES.name].get((code,), {})
        return replace(self, reference_rpm=family.get("shaft_reference_rpm"))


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
    cells = {name: _digest_cells(TABLES[name], rows.values()) for name, rows in content.items()}
    cells = {name: rows for name, rows in cells.items() if rows or name not in _LATER_TABLES}
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()[:16]


def edition_of(content: Content) -> str:
    """Return a digest of all that readers are shown: the revision, and the German texts."""
    german = [
        [row[column] for row in content[name].values()]
        for name, table in TABLES.items()
        for column in table.german
    ]
    return hashlib.sha256(json.dumps([digest_of(content), german]).encode()).hexdigest()[:16]


def _digest_cells(table: Table, rows: Iterable[Row]) -> list[list[object]]:
    """Return the cells that enter the digest: a later column only where it left its default.

    So the migration that adds a column keeps the revision that saved sizings name. A German
    text never enters it, as a translation changes no result.
    """
    added = LATER_COLUMNS.get(table.name, ())
    later = {name: table.defaults[name] for name in _LATER_DATA.get(table.name, ())}
    if not added:
        return [list(row.values()) for row in rows]
    return [
        [value for column, value in row.items() if column not in added]
        + [(column, row[column]) for column, default in later.items() if row[column] != default]
        for row in rows
    ]


def draft_codes(content: Content) -> set[str]:
    """Return the codes of the families that are drafts."""
    return {row["code"] for row in content[FAMILIES.name].values() if row["draft"]}


def family_of(table: Table, row: Row) -> str | None:
    """Return the code of the family that a row belongs to. Motor data belongs to none."""
    return row["code"] if table is FAMILIES else row.get("family")


def without_families(content: Content, codes: Collection[str]) -> Content:
    """Return the content without these families and all their rows."""
    return {
        name: {key: row for key, row in rows.items() if family_of(TABLES[name], row) not in codes}
        for name, rows in content.items()
    }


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
    # A row goes before those that it links to, and comes after them.
    for table in reversed(TABLES.values()):
        for change in changes:
            if change.table is table and change.after is None:
                _stored(change).delete()
    for table in TABLES.values():
        added = []
        for change in changes:
            if change.table is not table or change.after is None:
                continue
            if change.before is None:
                added.append(_instance(table, change.after))
            else:
                _stored(change).update(**{name: change.after[name] for name in change.columns})
        if added:
            table.model.objects.bulk_create(added)


def _stored(change: RowChange) -> QuerySet[Any]:
    table = change.table
    lookups = {table.lookups[name]: part for name, part in zip(table.key, change.key, strict=True)}
    return table.model.objects.filter(**lookups)


def _instance(table: Table, row: Row) -> CatalogModel:
    values = {lookup: row[column] for column, lookup in table.lookups.items() if "__" not in lookup}
    if table is CURVES:
        values["winding"] = Motor.objects.get(**{column: row[column] for column in MOTORS.key})
    return table.model(**values)
