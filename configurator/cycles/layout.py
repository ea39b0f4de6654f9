"""Where a cycle file's header is, which columns it has, and whether it is a table or a trace."""

import hashlib
import re
from dataclasses import replace
from itertools import pairwise

from configurator.cycles.clock_times import is_date, time_of_day_s
from configurator.cycles.header import cell_units, holds_units, whole_header
from configurator.cycles.options import KINDS, ReadOptions
from configurator.cycles.recorders import READERS
from configurator.cycles.recorders.base import Column, Layout, Source
from configurator.cycles.roles import CURRENT, guess_role, guess_unit, moment_of
from configurator.cycles.units import FACTORS, find_unit
from tabular.archives import unpacked
from tabular.errors import AmbiguityError, TableError, in_words
from tabular.figures import CLOCK, clock_seconds, is_figure, split_figure
from tabular.numbers import parse_cell
from tabular.reading import title_remarks
from tabular.sheet import Row, Sheet
from tabular.translation import gettext as _

__all__ = ["Column", "Layout", "find_kind", "find_layout", "roughly"]

_SURELY_A_TRACE_ROWS = 20
_STEADY_RATE = 1.5
_MOST_HEADINGS_JUDGED = 40
_SLOW_TO_READ_BYTES = 2**20
_STATED_PERIOD = re.compile(
    r"(?:sampl(?:e|ing) ?(?:period|time|interval)|abtastzeit)(?: is)?[\s:=]*"
    r"([0-9]{1,12}(?:[.,][0-9]{1,9})?) ?(\w+)",
    re.IGNORECASE,
)


def find_layout(data: bytes, options: ReadOptions) -> Layout:
    """Return the layout of the first recorder that knows the file, or that of a plain table."""
    data = unpacked(data)
    source = Source(data, options, lambda sheet: max(map(_role_count, sheet.head)) > 1)
    layout = next(filter(None, (read(source) for read in READERS)), None)
    layout = layout or _plain_layout(source.sheet)
    sheet = layout.sheet
    if not layout.first_rows:
        raise TableError(
            _("There are no figures below the header in row {row}.").format(row=layout.header_row)
        )
    if len(data) < _SLOW_TO_READ_BYTES:
        return layout
    digest = hashlib.sha256(data).digest()
    return replace(
        layout,
        fingerprint=(digest, options.encoding, sheet.delimiter, sheet.name, options.hidden_rows),
    )


def find_kind(layout: Layout, options: ReadOptions) -> str:
    """A column called time may hold durations or moments: its values have to tell."""
    roles = {column.role for column in layout.columns} | options.columns.keys()
    if options.kind or layout.recorder:
        return options.kind or "trace"
    if options.sample_period_s or "position" in options.columns:
        return "trace"
    clocks = [column for column in layout.columns if column.role == "time"]
    if "time" in options.columns or (
        clocks
        and clocks[0].heading.casefold() == "time_s"
        and not roles & {"duration", "speed_start"}
    ):
        return "trace"
    if "duration" in roles:
        return "segments"
    cells = [row.cell(clocks[0].index) for row in layout.first_rows] if clocks else []
    times = [roughly(cell) for cell in cells if is_figure(cell)]
    if clocks and clocks[0].is_clock:
        times = [time for time in map(time_of_day_s, cells) if time is not None]
    rises = sum(later > earlier for earlier, later in pairwise(times))
    falls = sum(later < earlier for earlier, later in pairwise(times))
    is_slow_clock = (
        len(times) > _SURELY_A_TRACE_ROWS and not falls and (rises or clocks[0].is_clock)
    )
    if (layout.period_s and not clocks) or (is_slow_clock and rises and clocks[0].is_clock):
        return "trace"
    if "speed_start" in roles:
        if rises < max(len(times) - 1, 3):
            return "segments"
    elif falls >= max(_SURELY_A_TRACE_ROWS, 10 * rises):
        # The newest sample may come first. Durations in order of size do not fall at a steady rate.
        steps = sorted(earlier - later for earlier, later in pairwise(times) if later < earlier)
        if clocks[0].is_clock or steps[-1] < _STEADY_RATE * steps[0]:
            return "trace"
    elif times and (times[0] <= 0 or rises >= max(_SURELY_A_TRACE_ROWS, 10 * falls)):
        return "trace"
    # A slow clock repeats its stamps, so among many rows only a fall speaks for durations.
    elif times and (len(times) == 1 or rises < len(times) - 1) and not is_slow_clock:
        return "segments"
    raise AmbiguityError(
        _("Is each row a segment with its own duration, or a sample taken at a moment in time?"),
        "kind",
        in_words(KINDS),
    )


def roughly(cell: str) -> float:
    """For comparing a column's cells before the decimal mark is known."""
    number, unit = split_figure(cell)
    if unit == CLOCK:
        return clock_seconds(number, "s")
    try:
        return parse_cell(number, "," if "," in number else ".")
    except ValueError:
        return 0


def _plain_layout(sheet: Sheet) -> Layout:
    header = max(sheet.head, key=_role_count)
    if _role_count(header) < 2:
        header = _row_above_figures(sheet)
    first_row, last_row, headings, remarks = whole_header(sheet, header)
    remarks = title_remarks(sheet, first_row) + remarks
    below = [row for row in sheet.head if row.number > last_row]
    # With commas, a cell beyond the header is more likely half of a number than a column.
    if sheet.delimiter != "," or not headings:
        width = max(len(row.cells) for row in below or [header])
        headings = headings + [""] * (width - len(headings))
    columns = [
        Column(index, " ".join(text.split()), guess_role(text))
        for index, text in enumerate(headings)
    ]
    columns = [_with_cell_units(column, below) for column in columns]
    if end := _end_as_duration(columns):
        columns[end.index] = end
        remarks.append(_("Each row lasts from its start time to its end time."))
    layout = Layout(sheet, last_row, columns, remarks, period_s=_stated_period_s(sheet, last_row))
    return replace(layout, columns=_with_clocks(columns, layout.first_rows[:2]))


def _with_cell_units(column: Column, rows: list[Row]) -> Column:
    cells = [row.cell(column.index) for row in rows]
    return replace(column, cell_units=cell_units(column.heading, cells))


def _stated_period_s(sheet: Sheet, header_row: int) -> float | None:
    """Return the period in a title such as `Sample period: 10 ms`."""
    for row in sheet.head:
        stated = _STATED_PERIOD.search(" ".join(row.cells)) if row.number < header_row else None
        if stated and (unit := find_unit(stated[2], "time")):
            return roughly(stated[1]) * FACTORS["time"][unit] or None
    return None


def _with_clocks(columns: list[Column], rows: list[Row]) -> list[Column]:
    """Mark the columns of clock times. They are the time, whatever their heading, if none is."""
    marked = []
    has_time = any(column.role in {"time", "duration"} for column in columns)
    for column in columns:
        cells = [row.cell(column.index) for row in rows]
        if column.role != "duration" and any(time_of_day_s(cell) is not None for cell in cells):
            marked.append(replace(column, role=column.role if has_time else "time", is_clock=True))
        elif cells and all(map(is_date, cells)):
            marked.append(replace(column, role=None))
        else:
            marked.append(column)
    return marked


def _end_as_duration(columns: list[Column]) -> Column | None:
    clocks = [column for column in columns if column.role in {"time", "duration"}]
    moments = [moment_of(column.heading) for column in clocks]
    units = {guess_unit(column.heading, "time") for column in clocks}
    if moments != ["start", "end"] or len(units) > 1:
        return None
    return replace(clocks[1], role="duration", start_column=clocks[0].index)


def _role_count(row: Row) -> int:
    cells = row.cells[:_MOST_HEADINGS_JUDGED]
    roles = {guess_role(cell) for cell in cells if not is_figure(cell)} - {None}
    # A stand-in alone makes no header: a title may well speak of a position or a current.
    stand_ins = roles & {"position", CURRENT}
    return len(roles - stand_ins) + (len(stand_ins) if len(row.cells) > 2 else 0)


def _holds_figures(row: Row) -> bool:
    return sum(map(is_figure, row.cells)) >= 2 and not holds_units(row)


def _row_above_figures(sheet: Sheet) -> Row:
    above = Row(0, [])
    for row in sheet.head:
        if _holds_figures(row):
            return above
        if len(row.cells) > 1 and not (above.cells and holds_units(row)):
            above = row
    raise TableError(
        _(
            "The file holds no table of figures. It needs columns for duration or time, speed and "
            "torque, separated by commas, semicolons, tabs or spaces."
        )
    )
