"""Rows of text: the same whether they come from a text file or a workbook."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tabular.counts import counted
from tabular.errors import HEAD_ROWS
from tabular.translation import gettext as _


class StoredNumber(str):
    """A workbook's numeric cell. It says nothing about the decimal mark of cells typed as text."""

    __slots__ = ()


class MergedCell(StoredNumber):
    """A merged cell's value, repeated in a further row or column that it covers."""

    __slots__ = ()


class Row(NamedTuple):
    """`number` is the one a spreadsheet shows. Cells are trimmed; trailing empty ones are cut."""

    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Block:
    """Rows whose wanted cells are plain numbers or empty (NaN), by column.

    `units` are those that the cells' formats name.
    """

    row_numbers: NDArray[np.float64]
    values: Mapping[int, NDArray[np.float64]]
    units: Mapping[int, str] = field(default_factory=dict)


# Takes the wanted columns, the row after which blocks may begin, and a test of a decimal mark.
Bulk = Callable[[Sequence[int], int, Callable[[str], bool]], Iterator[Row | Block]]


@dataclass
class Sheet:
    """`rows()` streams the filled rows, again on every call. A workbook has no delimiter.

    `bulk` streams the same rows faster, with runs of plain numbers as blocks.
    """

    rows: Callable[[], Iterator[Row]]
    remarks: list[str]
    name: str = ""
    delimiter: str | None = None
    filled_lines: int | None = None
    sibling_names: tuple[str, ...] = ()
    hidden_rows: Sequence[int] = ()
    bulk: Bulk | None = None

    @cached_property
    def head(self) -> list[Row]:
        return list(islice(self.rows(), HEAD_ROWS))

    def rows_below(self, number: int) -> Iterator[Row]:
        return (row for row in self.rows() if row.number > number)

    def items_below(
        self, number: int, columns: Sequence[int], is_decimal: Callable[[str], bool]
    ) -> Iterator[Row | Block]:
        """Like `rows_below`, but with blocks for plain numbers in `columns` after the head."""
        if self.bulk is None:
            return self.rows_below(number)
        items = self.bulk(columns, max([number, *(row.number for row in self.head)]), is_decimal)
        return (item for item in items if isinstance(item, Block) or item.number > number)


def column_letter(column: int) -> str:
    """
    >>> column_letter(0), column_letter(27)
    ('A', 'AB')
    """
    before, last = divmod(column, 26)
    return (column_letter(before - 1) if before else "") + ascii_uppercase[last]


def listed(items: Iterable[str], most: int = 10) -> str:
    every = list(items)
    shown = ", ".join(every[:most])
    if len(every) <= most:
        return shown
    return _("{items} and {count} more").format(items=shown, count=counted(len(every) - most))
