"""The catalog files that ship with the product, and the first start's load."""

import csv
from pathlib import Path

from catalog.changes import changing
from catalog.content import Content, content_of, differences, write_changes
from catalog.models import Family, Revision, ShippedCatalog
from catalog.summaries import FIRST_LOAD, FIRST_START
from catalog.tables import TABLES, Row, Table

SHIPPED_FOLDER = Path(__file__).parent / "data"


def load_if_empty() -> bool:
    """Fill an empty catalog from the shipped files, and say whether it was empty."""
    # After `loaddata` or a migration a digest may be missing, and even an empty change stores it.
    if Family.objects.exists() and Revision.objects.exclude(digest="").exclude(edition="").exists():
        return False
    with changing(FIRST_START, FIRST_LOAD) as change:
        # Another instance may have loaded it while this one waited for its turn.
        if change.before["families"]:
            return False
        change.log_rows = False
        shipped = shipped_content()
        write_changes([row for row in differences(change.before, shipped) if row.after])
        remember_shipped(shipped)
    return True


def shipped_content() -> Content:
    """The files are the product's own and tested, so they skip the importer's checks."""
    return content_of({name: _read(table) for name, table in TABLES.items()})


def remember_shipped(content: Content) -> None:
    tables = {name: list(rows.values()) for name, rows in content.items()}
    ShippedCatalog.objects.update_or_create(pk=1, defaults={"tables": tables})


def _read(table: Table) -> list[Row]:
    with (SHIPPED_FOLDER / f"{table.name}.csv").open(encoding="utf-8", newline="") as file:
        return [
            {column: _value(table, column, row[column]) for column in table.fields}
            for row in csv.DictReader(file)
        ]


def _value(table: Table, column: str, cell: str) -> object:
    field = table.fields[column]
    if field.get_internal_type() == "BooleanField":
        return cell == "yes"
    return None if field.null and not cell else field.to_python(cell)
