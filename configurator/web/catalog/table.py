"""A table of the public catalog, for templates/catalog/_table.html."""

from collections.abc import Sequence
from typing import NamedTuple

from configurator.sizing.formatting import figure

GAP = "–"


class Column(NamedTuple):
    title: str
    """May hold a symbol such as M_2acc."""
    unit: str = ""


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


def _text(value: float | str | None) -> str:
    if value is None or isinstance(value, str):
        return value or GAP
    return figure(value, 5)
