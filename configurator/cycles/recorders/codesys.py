"""CODESYS trace: rows of keys and values, with each channel's samples below the last channel's."""

import re
from collections.abc import Iterator
from functools import partial

from configurator.cycles.recorders.base import Column, Layout, Source, rewritten
from configurator.cycles.roles import guess_role
from tabular.errors import TableError, check_columns
from tabular.sheet import Row, Sheet
from tabular.translation import gettext as _

_VARIABLE = re.compile(r"\d+\.Variable")
_MICROSECONDS_FLAG = 32
_PREVIEW_ROWS = 6


def read(source: Source) -> Layout | None:
    """Each channel gets two columns, its time and its value. Rows keep their numbers."""
    sheet = source.sheet
    if not any(row.cell(0) == "[key]" or _VARIABLE.fullmatch(row.cell(0)) for row in sheet.head):
        return None
    columns: list[Column] = []
    first_samples: list[list[Row]] = []
    time_unit = "ms"
    for row in sheet.rows():
        key, value = row.cell(0), row.cell(1)
        if _VARIABLE.fullmatch(key):
            time_column = 2 * len(columns)
            check_columns(time_column + 2, row.number)
            columns.append(Column(time_column + 1, value, guess_role(value), time_column))
            first_samples.append([])
        elif key == "Flags" and re.fullmatch(r"[0-9]{1,9}", value):
            time_unit = "µs" if int(value) & _MICROSECONDS_FLAG else "ms"
        elif not key and columns and len(first_samples[-1]) < _PREVIEW_ROWS:
            first_samples[-1].append(row)
    if not any(first_samples):
        raise TableError(_("This CODESYS trace holds no samples. Record it, then save it again."))
    remark = _("A CODESYS trace with {count} channels and times in {unit}.")
    return Layout(
        rewritten(sheet, partial(_samples, sheet)),
        0,
        columns,
        [remark.format(count=len(columns), unit=time_unit)],
        recorder="CODESYS",
        time_unit=time_unit,
        preview=_side_by_side(first_samples),
    )


def _samples(sheet: Sheet) -> Iterator[Row]:
    channels = 0
    for row in sheet.rows():
        if _VARIABLE.fullmatch(row.cell(0)):
            channels += 1
        elif channels and not row.cell(0):
            # Where commas separate the cells, a decimal comma splits the value.
            value = ",".join(row.cells[2:]) if sheet.delimiter == "," else row.cell(2)
            yield Row(row.number, [""] * (2 * channels - 2) + [row.cell(1), value])


def _side_by_side(channels: list[list[Row]]) -> list[Row]:
    rows = []
    longest = max(channels, key=len)
    for place, first in enumerate(longest):
        cells = []
        for samples in channels:
            sample = samples[place] if place < len(samples) else Row(0, [])
            cells += [sample.cell(1), sample.cell(2)]
        rows.append(Row(first.number, cells))
    return rows
