"""The numbers in a trace's columns, as arrays."""

from collections.abc import Sequence
from itertools import islice

import numpy as np

from configurator.cycles.assignment import data_rows
from configurator.cycles.layout import Layout
from configurator.cycles.options import ReadOptions
from configurator.sizing.arrays import Floats
from tabular.cells import NumberReader
from tabular.errors import TableError, check_rows

_CHUNK_CELLS = 10_000


def read_columns(
    layout: Layout,
    indexes: Sequence[int],
    numbers: NumberReader,
    options: ReadOptions,
    left_out: list[int],
) -> tuple[Floats, dict[int, Floats]]:
    """Return the rows' numbers, and each column's values with NaN for an empty cell.

    It works in chunks: a million rows of text would take many times the memory of their numbers.
    """
    rows = data_rows(layout, options, left_out)
    chunk_rows = _CHUNK_CELLS // (layout.columns[-1].index + 1)
    row_numbers: list[Floats] = []
    chunks: dict[int, list[Floats]] = {index: [] for index in indexes}
    count = 0
    while chunk := list(islice(rows, chunk_rows)):
        count += len(chunk)
        check_rows(count)
        row_numbers.append(np.array([row.number for row in chunk], float))
        for index in indexes:
            chunks[index].append(numbers.column(chunk, index))
    if not count:
        raise TableError("No row is left to read.")
    return np.concatenate(row_numbers), {index: np.concatenate(chunks[index]) for index in chunks}
