"""A table of the public catalog, for templates/catalog/_table.html."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from configurator.sizing.formatting import figure_in

GAP = "–"


class Column(NamedTuple):
    title: str
    """May hold a symbol such as M_2acc."""
    unit: str = ""
    """As the catalog has it. The page shows the reader's."""


class Cell(NamedTuple):
    text: str
    url: str = ""
    doubted: bool = False


class Table(NamedTuple):
    caption: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    """A row's first cell is its heading."""
    remarks: Sequence[str] = ()


def cells(*values: float | str | None) -> list[Cell]:
    return [Cell(_text(value)) for value in values]


def cells_of(record: object, columns: Mapping[str, Column]) -> list[Cell]:
    """Return those attributes of a record that `columns` names, in the reader's units."""
    return [Cell(_text(getattr(record, name), it.unit)) for name, it in columns.items()]


def _text(value: float | str | None, unit: str = "") -> str:
    if value is None or isinstance(value, str):
        return value or GAP
    return figure_in(value, unit, 5)
