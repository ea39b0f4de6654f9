"""The revision that the first release gave to the same catalog data.

A revision is a digest of every column, so a new column changes it although no figure has changed.
"""

from functools import cache

from django.db.migrations.loader import MigrationLoader

from catalog.content import Content, digest_of
from catalog.shipping import shipped_content
from catalog.tables import TABLES, Table


def first_release_revision(content: Content) -> str | None:
    """Return the digest without the columns added since, or None if one of those was edited."""
    shipped, first = shipped_content(), {}
    for name, table in TABLES.items():
        kept, defaults = _first_columns(table), table.typed({})
        added = [column for column in table.fields if column not in kept]
        for key, row in content[name].items():
            unedited = shipped[name].get(key, defaults)
            if any(row[column] not in (unedited[column], defaults[column]) for column in added):
                return None
        if kept:
            rows = content[name].items()
            first[name] = {key: {column: row[column] for column in kept} for key, row in rows}
    return digest_of(first)


def _first_columns(table: Table) -> list[str]:
    fields = _first_fields().get(table.model.__name__.lower(), ())
    return [
        column
        for column, lookup in table.lookups.items()
        if column in fields or lookup.partition("__")[0] in fields
    ]


@cache
def _first_fields() -> dict[str, set[str]]:
    """Return the field names of each model, as the first migration made it."""
    state = MigrationLoader(None).project_state(("catalog", "0001_initial"))
    return {name: set(model.fields) for (_, name), model in state.models.items()}
