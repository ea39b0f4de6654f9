"""A trace's channels, read from their columns and mended. Every repair leaves a remark."""

from dataclasses import dataclass, field, replace

import numpy as np

from configurator.cycles.assignment import Assignment, left_out_remarks, number_reader
from configurator.cycles.doubts import Doubt
from configurator.cycles.layout import Column, Layout
from configurator.cycles.options import ReadOptions
from configurator.cycles.traces import timing
from configurator.cycles.traces.columns import read_columns
from configurator.cycles.traces.position import speed_from
from configurator.cycles.traces.rows import (
    footer_remark,
    one_axis,
    with_clock_in_seconds,
    without_text,
)
from configurator.cycles.traces.samples import Channel
from configurator.cycles.traces.scaling import scaled
from configurator.cycles.units import FACTORS, find_unit
from configurator.sizing.arrays import Flags, Floats
from configurator.sizing.formatting import quantity
from tabular.cells import NumberReader
from tabular.counts import counted
from tabular.errors import AmbiguityError, LimitError, TableError
from tabular.numbers import format_number, quote
from tabular.translation import gettext as _

# TwinCAT can stamp samples in 100 ns since 1601; read as milliseconds, nothing else is this large.
_FILETIME_MS = 1e16
# A channel with fewer gaps than this has lost samples; with more, it runs at a lower rate.
_SLOWER_RATE_SHARE = 0.25
_MOST_LOST_SHARE = 0.1
_HARMLESS_GAP_ROWS = 10
_SMOOTH = {"speed", "position"}


@dataclass
class Recording:
    """The channels by their roles, in s, rpm, Nm and N. Time 0 is when all of them have begun."""

    channels: dict[str, Channel] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    runs: int = 1


@dataclass
class _Rows:
    """The rows of the channels that share one clock, with NaN for an empty cell."""

    numbers: Floats
    time_s: Floats
    values: dict[str, Floats]

    def take(self, rows: Flags | slice) -> "_Rows":
        values = {role: values[rows] for role, values in self.values.items()}
        return _Rows(self.numbers[rows], self.time_s[rows], values)


def read_channels(
    layout: Layout, assignments: dict[str, Assignment], options: ReadOptions
) -> Recording:
    return _Reader(layout, assignments, options).read()


class _Reader:
    def __init__(
        self, layout: Layout, assignments: dict[str, Assignment], options: ReadOptions
    ) -> None:
        self.layout, self.options, self.recording = layout, options, Recording()
        self.channels = {role: each for role, each in assignments.items() if role != "time"}
        self.clocks = {
            role: self._own_clock(each.column) or assignments.get("time")
            for role, each in self.channels.items()
        }
        self.wanted = list(filter(None, (*self.clocks.values(), *self.channels.values())))
        self.headings = {each.column.index: each.column.heading for each in self.wanted}
        self.numbers = self._number_reader(layout)

    def read(self) -> Recording:
        row_numbers, columns = self._columns()
        clocks = list(dict.fromkeys(self.clocks.values()))
        origin = None
        for clock in clocks:
            values = {
                role: self._values(each, columns[each.column.index], row_numbers)
                for role, each in self.channels.items()
                if self.clocks[role] == clock
            }
            if clock is None:
                time_s: Floats = np.arange(len(row_numbers), dtype=np.float64) * self._period_s()
            else:
                # Counting from the first stamp keeps the digits of a clock that began in 1970.
                stamps = self._checked(clock, columns[clock.column.index], row_numbers)
                origin = stamps[np.argmax(~np.isnan(stamps))] if origin is None else origin
                is_filetime = self.layout.has_own_clocks and origin > _FILETIME_MS
                time_s = (stamps - origin) * (1e-7 if is_filetime else clock.factor)
            self._add_channels(_Rows(row_numbers, time_s, values), clock)
        channels = self.recording.channels
        if first_s := max(channel.time_s[0] for channel in channels.values()):
            for role, channel in channels.items():
                channels[role] = replace(channel, time_s=channel.time_s - first_s)
        self.recording.remarks = list(dict.fromkeys(self.recording.remarks))
        return self.recording

    def _own_clock(self, column: Column) -> Assignment | None:
        if column.time_column is None:
            return None
        unit = find_unit(self.options.units.get("time", ""), "time") or self.layout.time_unit
        return Assignment(
            "time", Column(column.time_column, _("time"), "time"), unit, FACTORS["time"][unit]
        )

    def _period_s(self) -> float:
        period_s = self.options.sample_period_s or self.layout.period_s
        if period_s is None:
            question = _("Without a time column, how many seconds lie between two samples?")
            raise AmbiguityError(question, "sample_period_s")
        self._remark(_("The samples are {period} apart."), period=quantity(period_s, "s", 6))
        return period_s

    def _number_reader(self, layout: Layout) -> NumberReader:
        return number_reader(layout, self.wanted, self.options)

    def _columns(self) -> tuple[Floats, dict[int, Floats]]:
        """Only a file that cannot be read as it is gets searched for text around its samples."""
        layout, used, clock = self.layout, list(self.headings), self.clocks["torque"]
        if clock and clock.column.is_clock:
            layout = with_clock_in_seconds(layout, clock.column)
        layout, remarks = one_axis(layout, used, self.options.where)
        self.recording.remarks += remarks
        try:
            return self._read(layout)
        except (AmbiguityError, LimitError):
            raise
        except TableError:
            cleaned = without_text(layout, used, clock.column.index if clock else None)
            if cleaned is None:
                raise
        layout, remarks = cleaned
        self.recording.remarks += remarks
        return self._read(layout)

    def _read(self, layout: Layout) -> tuple[Floats, dict[int, Floats]]:
        left_out: list[int] = []
        numbers = self._number_reader(layout)
        found = read_columns(layout, list(self.headings), numbers, self.options, left_out)
        self.recording.remarks += numbers.remarks() + left_out_remarks(left_out)
        return found

    def _values(self, channel: Assignment, values: Floats, row_numbers: Floats) -> Floats:
        values, remarks, doubts = scaled(values, channel.column, self.options.scaling)
        self.recording.remarks += remarks
        self.recording.doubts += doubts
        return self._checked(channel, values, row_numbers) * channel.factor

    def _checked(self, channel: Assignment, values: Floats, row_numbers: Floats) -> Floats:
        if (beyond := np.abs(values) > channel.limit).any():
            value = quote(format_number(values[beyond][0]))
            cause = _("{value} {unit} is far beyond any drive.")
            raise self._refusal(
                row_numbers[beyond], channel, cause.format(value=value, unit=channel.unit)
            )
        return values

    def _add_channels(self, rows: _Rows, clock: Assignment | None) -> None:
        rows = self._without_tail(rows)
        if clock is not None:
            rows = self._timed(rows, clock)
        if timing.is_newest_first(rows.time_s):
            rows = rows.take(slice(None, None, -1))
            self._remark(_("The newest sample comes first. The rows were read in time order."))
        runs = timing.runs_of(rows.time_s)
        rows = rows.take(timing.chosen_run(rows.time_s, runs, self.options.run))
        if len(runs) > 1:
            self.recording.runs = len(runs)
            remark = _("Took run {run} of {count}. The others were left out.")
            self._remark(remark, run=self.options.run, count=len(runs))
        if clock is not None:
            rows = self._advancing(rows, clock)
        for role in rows.values:
            time_s, values = self._without_gaps(rows, role)
            if role in _SMOOTH and (fresh := timing.fresh_samples(time_s, values)) is not None:
                remark = _(
                    "{column} is slower than the file. Repeats of its value left out: {count}."
                )
                self._remark(
                    remark, column=self._name(role), count=counted(len(values) - len(fresh))
                )
                values = np.interp(time_s, time_s[fresh], values[fresh])
            if role == "position":
                values, remarks = speed_from(time_s, values)
                self.recording.remarks += remarks
            self.recording.channels["speed" if role in _SMOOTH else role] = Channel(time_s, values)

    def _without_tail(self, rows: _Rows) -> _Rows:
        """Leave out zeros below a channel, and short rows of parameters below an empty row."""
        cells = [rows.time_s, *rows.values.values()]
        if self.layout.has_own_clocks and not any(values[-1] for values in rows.values.values()):
            is_zero = rows.time_s == rows.time_s[-1]
            for values in rows.values.values():
                is_zero &= values == 0
            end = len(is_zero) - int(np.argmin(is_zero[::-1]))
            if end < len(is_zero) and rows.time_s[end - 1] > rows.time_s[-1]:
                self._note_padding(np.arange(len(is_zero)) >= end)
                return rows.take(slice(end))
        elif not self.layout.has_own_clocks and any(np.isnan(values[-1]) for values in cells):
            is_whole = ~np.isnan(sum(cells, np.zeros(len(rows.time_s))))
            end = len(is_whole) - int(np.argmax(is_whole[::-1]))
            steps = np.diff(rows.numbers[: end + 1])
            if 2 < end < len(is_whole) and steps[-1] > steps[:-1].max():
                self.recording.remarks.append(
                    footer_remark(int(rows.numbers[end]), len(is_whole) - end)
                )
                return rows.take(slice(end))
        return rows

    def _timed(self, rows: _Rows, clock: Assignment) -> _Rows:
        """Return the rows that have a time. A channel that ended may be padded below its last."""
        untimed = np.isnan(rows.time_s)
        if not untimed.any():
            return rows
        lost = untimed.copy()
        if self.layout.has_own_clocks and not untimed.all():
            last = np.flatnonzero(~untimed)[-1]
            is_padding, is_empty = np.arange(len(lost)) > last, np.ones(len(lost), bool)
            for values in rows.values.values():
                is_padding &= values == values[last]
                is_empty &= np.isnan(values)
            self._note_padding(is_padding)
            lost &= ~is_padding & ~is_empty
        if lost.sum() > _MOST_LOST_SHARE * (lost.sum() + (~untimed).sum()):
            raise self._refusal(rows.numbers[lost], clock, _("The cell is empty."))
        if lost.any():
            remark = _("Rows without a time were left out: {count}, the first being row {row}.")
            self._remark(remark, count=counted(lost.sum()), row=int(rows.numbers[lost][0]))
        return rows.take(~untimed)

    def _advancing(self, rows: _Rows, clock: Assignment) -> _Rows:
        if (np.diff(rows.time_s) >= 0.999 * timing.SHORTEST_STEP_S).all():
            return rows
        copies = timing.copies(rows.time_s, list(rows.values.values()))
        self._note_padding(copies)
        rows = rows.take(~copies)
        motion = rows.values.get("speed", rows.values.get("position"))
        rows.time_s, moved = timing.apart(rows.time_s, motion)
        if moved:
            remark = _("Samples that repeat a time stamp were spread up to the next one: {count}.")
            self._remark(remark, count=counted(moved))
        if (back := np.diff(rows.time_s) < 0.999 * timing.SHORTEST_STEP_S).any():
            cause = _("The time does not advance from the sample before.")
            raise self._refusal(rows.numbers[1:][back], clock, cause)
        return rows

    def _without_gaps(self, rows: _Rows, role: str) -> tuple[Floats, Floats]:
        """Return a channel's times and values. A speed runs through a gap, and a load holds."""
        time_s, values, name = rows.time_s, rows.values[role], self._name(role)
        gaps = np.isnan(values)
        count, filled = int(gaps.sum()), ~gaps
        if _MOST_LOST_SHARE * len(gaps) < count < _SLOWER_RATE_SHARE * len(gaps):
            raise self._refusal(rows.numbers[gaps], self.channels[role], _("The cell is empty."))
        if len(values) - count < 2:
            raise TableError(_("Column {column} has fewer than two samples.").format(column=name))
        if not count:
            return time_s, values
        longest = timing.longest_stretch(gaps)
        if longest > _HARMLESS_GAP_ROWS * len(gaps) / filled.sum():
            doubt = _("{column} is empty for {count} rows on end. A peak may be missing there.")
            self.recording.doubts.append(Doubt(doubt.format(column=name, count=counted(longest))))
        if count >= _SLOWER_RATE_SHARE * len(gaps):
            remark = _("{column} has a sample in only {count} rows.")
            self._remark(remark, column=name, count=counted(filled.sum()))
            return time_s[filled], values[filled]
        remark = _(
            "Empty cells in {column} were filled from their neighbours: {count}, from row {row}."
        )
        self._remark(remark, column=name, count=counted(count), row=int(rows.numbers[gaps][0]))
        if role in _SMOOTH:
            return time_s, np.interp(time_s, time_s[filled], values[filled])
        return time_s, values[filled][(np.cumsum(filled) - 1).clip(min=0)]

    def _note_padding(self, padding: Flags) -> None:
        if padding.any():
            remark = _("Rows that only repeat a channel's last sample were left out: {count}.")
            self._remark(remark, count=counted(padding.sum()))

    def _name(self, role: str) -> str:
        return quote(self.channels[role].column.label)

    def _remark(self, text: str, **words: object) -> None:
        self.recording.remarks.append(text.format(**words))

    def _refusal(self, row_numbers: Floats, channel: Assignment, cause: str) -> TableError:
        return TableError(
            f"{self.numbers.address(int(row_numbers[0]), channel.column.index)}: {cause}"
        )
