"""A family's dimension tables for the public catalog."""

import re
from collections.abc import Iterator, Mapping

from catalog.records import FamilyRecord
from configurator.drives.dimension_cells import Place, Row, rows_of
from configurator.drives.dimensions.meanings import meaning_of
from configurator.drives.dimensions.sheet import TABLE_TITLES, cell_text
from configurator.drives.dimensions.suspect_values import doubt_about
from configurator.drives.snapshot import Snapshot
from configurator.web.catalog.table import GAP, Cell, Column, Table
from tabular.translation import gettext as _


def dimension_tables(snapshot: Snapshot, family: FamilyRecord) -> Iterator[Table]:
    shafts = {shaft.code: f": {shaft.name} ({shaft.code})" for shaft in family.shafts}
    for table, title in TABLE_TITLES.items():
        rows = rows_of(snapshot, family.code, table)
        for shaft, suffix in {"": "", **shafts}.items():
            if own := {place: row for place, row in rows.items() if place.shaft == shaft}:
                yield _table(snapshot, family, table, _(title) + suffix, own)


def _table(
    snapshot: Snapshot, family: FamilyRecord, table: str, title: str, rows: Mapping[Place, Row]
) -> Table:
    """Return one dimension table. Values that depend on the motor's frame stand side by side."""
    grid: dict[str, dict[tuple[str, str], Cell]] = {}
    doubts: dict[str, dict[str, None]] = {}
    for place, row in rows.items():
        name = (place.unit or place.motor).replace("_", " ")
        for symbol, cell in row.items():
            doubt = doubt_about(snapshot, cell)
            column = place.motor if place.unit else "", symbol
            grid.setdefault(name, {})[column] = Cell(cell_text(cell), doubted=bool(doubt))
            if doubt:
                doubts.setdefault(doubt, {})[f"{symbol} ({name})"] = None
    columns = sorted({key for row in grid.values() for key in row}, key=_natural)
    symbols = dict.fromkeys(symbol for _motor, symbol in columns)
    known = [f"{it}: {meaning}" for it in symbols if (meaning := meaning_of(family, table, it))]
    return Table(
        title,
        [Column(_("Type")), *(Column(" ".join(column).strip()) for column in columns)],
        [
            [Cell(name), *(grid[name].get(column, Cell(GAP)) for column in columns)]
            for name in sorted(grid, key=_natural)
        ],
        [
            *filter(None, [" · ".join(known)]),
            *(f"* {', '.join(where)}: {doubt}" for doubt, where in doubts.items()),
        ],
    )


def _natural(name: object) -> str:
    """Return a sort key that puts PHQ9 before PHQ10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(8), str(name).lower())
