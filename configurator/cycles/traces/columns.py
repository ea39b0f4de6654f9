"""The numbers in a trace's columns, as arrays."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from configurator.cycles.assignment import data_rows
from configurator.cycles.layout import Layout
from configurator.cycles.options import ReadOptions
from configurator.sizing.arrays import Floats
from tabular.cells import NumberReader
from tabular.errors import TableError
from tabular.translation import gettext as _


def read_columns(
    layout: Layout,
    indexes: Sequence[int],
    numbers: NumberReader,
    options: ReadOptions,
    left_out: list[int],
) -> tuple[Floats, dict[int, Floats]]:
    """Return the rows' numbers, and each column's values with NaN for an empty cell."""
    row_numbers, columns = numbers.table(indexes, partial(data_rows, layout, options, left_out))
    # Rows of plain numbers are read in bulk, past that filter.
    if options.skip_rows:
        skipped = np.isin(row_numbers, list(options.skip_rows))
        left_out[:] = sorted([*left_out, *map(int, row_numbers[skipped])])
        row_numbers = row_numbers[~skipped]
        columns = {index: values[~skipped] for index, values in columns.items()}
    if not len(row_numbers):
        raise TableError(_("No row is left to read."))
    return row_numbers, columns
