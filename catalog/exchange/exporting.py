"""Catalog tables as files that the import reads back."""

from collections.abc import Collection

from catalog.content import Content
from catalog.tables import Key, Table, shown
from tabular.writing import write_table

REVISION_COLUMN = "exported_from"
# Without it, a spreadsheet would take a revision such as 1234e56789012345 for a number.
REVISION_PREFIX = "revision "


def export_table(
    content: Content,
    table: Table,
    file_format: str,
    revision: str = "",
    keys: Collection[Key] | None = None,
) -> bytes:
    """As "csv" or "xlsx", in the form that the import reads back unchanged.

    `keys` narrows it to some rows. Every row carries the revision, if one is given, so that it
    survives sorting, copying and saving in another format.
    """
    stamp = {REVISION_COLUMN: REVISION_PREFIX + revision} if revision else {}
    rows = [
        [shown(value) if isinstance(value, bool) else value for value in (row | stamp).values()]
        for key, row in content[table.name].items()
        if keys is None or key in keys
    ]
    return write_table([*table.fields, *stamp], rows, file_format)
