"""LinuxCNC's halscope: the sample period, then on every line each pin's name and its value."""

import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from configurator.cycles.recorders.base import Column, Layout, Source
from configurator.cycles.roles import guess_role
from tabular.errors import TableError, check_columns
from tabular.sheet import Row, Sheet
from tabular.translation import gettext as _

_START = re.compile(r"Sampling period is ([0-9]{1,12}) nSec\s+[^\s;,]+ +[+-]?\d")


def read(source: Source) -> Layout | None:
    start = _START.match(source.opening)
    if start is None:
        return None
    first = next(_lines(source.text), Row(0, [""]))
    names = first.cells[::2]
    check_columns(len(names), first.number)
    return Layout(
        Sheet(partial(_values, source.text, names), [], delimiter=","),
        0,
        [Column(index, name, guess_role(name)) for index, name in enumerate(names)],
        [_("A halscope log with {count} channels.").format(count=len(names))],
        recorder="halscope",
        period_s=int(start[1]) / 1e9 or None,
    )


def _lines(text: bytes) -> Iterator[Row]:
    """Return the words of each filled line after the first."""
    lines = io.TextIOWrapper(io.BytesIO(text), "utf-8", errors="ignore")
    rows = (Row(number, line.split()) for number, line in enumerate(lines, 1))
    return islice((row for row in rows if row.cells), 1, None)


def _values(text: bytes, names: list[str]) -> Iterator[Row]:
    for row in _lines(text):
        if row.cells[::2] != names:
            message = _("Row {row} does not name the same channels as the first sample.")
            raise TableError(message.format(row=row.number))
        yield Row(row.number, row.cells[1::2])
