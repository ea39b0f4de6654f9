"""Studio 5000 trend: a row marked `Header:`, then rows marked `Data` with a date and a time."""

from dataclasses import replace

from configurator.cycles.recorders.base import Column, Layout, Source
from configurator.cycles.roles import guess_role
from tabular.translation import gettext as _

_TIME_COLUMN = 2


def read(source: Source) -> Layout | None:
    sheet = source.sheet
    header = next((row for row in sheet.head if row.cells[:3] == ["Header:", "Date", "Time"]), None)
    if header is None:
        return None
    columns = []
    for index, tag in enumerate(header.cells[1:], 1):
        column = Column(index, tag, guess_role(tag))
        if index == _TIME_COLUMN:
            column = replace(column, is_clock=True)
        elif column.role in {"time", "duration"}:
            column = replace(column, role=None)
        columns.append(column)
    remark = _("A Studio 5000 trend with {count} tags.").format(count=len(columns) - _TIME_COLUMN)
    return Layout(sheet, header.number, columns, [remark], recorder="Studio 5000")
