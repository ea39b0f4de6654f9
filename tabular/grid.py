"""A workbook's sheet as its file holds it, before merged cells and hidden rows are dealt with."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tabular.counts import counted
from tabular.errors import LimitError
from tabular.sheet import Block, Row
from tabular.translation import gettext as _

# No cell of a spreadsheet program is longer.
LONGEST_TEXT = 32_767

_MOST_SHEETS = 100
_MOST_MERGES = 50_000


class Merge(NamedTuple):
    """Row numbers and column indexes, both ends included."""

    top: int
    bottom: int
    left: int
    right: int


@dataclass(frozen=True)
class Grid:
    """`hidden_rows` are filled ones. `bulk` is as a Sheet's, and has no hidden row in a block."""

    name: str
    rows: Callable[[], Iterator[Row]]
    merges: Sequence[Merge]
    hidden_rows: Collection[int]
    hidden_columns: Collection[int]
    bulk: Callable[[Sequence[int], int], Iterator[Row | Block]] | None = None
    formulas_are_zero: bool = False
    unproven_zeros: Collection[int] = ()
    """The columns where a formula's 0 counts although no spreadsheet program calculated it."""


def check_sheets(count: int) -> None:
    if count > _MOST_SHEETS:
        message = _("The workbook has more than {limit} sheets.")
        raise LimitError(message.format(limit=_MOST_SHEETS))


def check_merges(count: int) -> None:
    if count > _MOST_MERGES:
        message = _("The sheet has more than the limit of {limit} merged ranges.")
        raise LimitError(message.format(limit=counted(_MOST_MERGES)))
