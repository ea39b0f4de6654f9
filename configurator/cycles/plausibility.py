"""The last net: figures that hardly any drive has, or that contradict each other.

The bounds are wide on purpose. They catch a unit that is off by a factor of 60 or 1,000.
"""

import math
from contextlib import suppress
from itertools import islice

import numpy as np

from configurator.cycles.assignment import Assignment, assignment_of, number_reader, unit_in_heading
from configurator.cycles.doubts import Doubt
from configurator.cycles.layout import Layout
from configurator.cycles.options import ReadOptions
from configurator.cycles.roles import CURRENT, ROLES, axis_of, is_average, is_limit, is_maximum
from configurator.cycles.segment import Segment
from configurator.cycles.units import PERCENT, unit_words
from configurator.sizing.arrays import Floats
from configurator.sizing.formatting import figure, quantity
from tabular.errors import TableError
from tabular.numbers import quote
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

# Each figure's sentence, unit, and lowest and highest plausible value.
_BOUNDS = {
    "speed": (
        gettext_noop("A peak speed of {value} at the output is unlikely. Check its unit and side."),
        *("rpm", 0.1, 10_000),
    ),
    "torque": (
        gettext_noop(
            "A peak torque of {value} at the output is unlikely. Check its unit and side."
        ),
        *("Nm", 0.1, 50_000),
    ),
    "power": (
        gettext_noop("A peak power of {value} is unlikely. Check the units and the sides."),
        *("kW", 0, 500),
    ),
    "duration": (
        gettext_noop("A cycle of only {value} is unlikely. Check the unit of the time."),
        *("s", 0.02, math.inf),
    ),
    "period": (
        gettext_noop(
            "The samples are {value} apart, too far to show a peak. Check the time's unit."
        ),
        *("s", 0, 0.9),
    ),
    "motor_speed": (
        gettext_noop("The old motor would peak at {value}. Check the ratio and the speed's side."),
        *("rpm", 150, 15_000),
    ),
    "percent": (
        gettext_noop("A peak torque of {value} of the rated one is unlikely. Check its scale."),
        *("%", 3, 600),
    ),
}
_MANY_SAMPLES = 50
_ROWS_COMPARED = 5000
_FEW_POSITIONS = 16
_TRAVEL_TOLERANCE = 1.5


def implausible(segments: list[Segment], **recorded: float) -> list[Doubt]:
    """Return a doubt for each figure outside its bounds. `recorded` adds those of a trace."""
    speeds = [max(abs(it.speed_start_rpm), abs(it.speed_end_rpm)) for it in segments]
    torques = [abs(it.torque_nm) for it in segments]
    figures = recorded | {
        "speed": max(speeds),
        "torque": max(torques),
        "power": float(np.multiply(speeds, torques).max()) * math.pi / 30_000,
        "duration": sum(it.duration_s for it in segments),
    }
    return [
        Doubt(_(text).format(value=quantity(figures[name], unit)))
        for name, (text, unit, lowest, highest) in _BOUNDS.items()
        if name in figures and not lowest <= figures[name] <= highest
    ]


def recorded_figures(
    time_s: Floats,
    peak_rpm: float,
    recorded_peak_nm: float,
    torque: Assignment,
    options: ReadOptions,
) -> dict[str, float]:
    """Return the figures of a trace that `implausible` takes. `peak_rpm` is at the output."""
    figures = {}
    if len(time_s) >= _MANY_SAMPLES:
        figures["period"] = float(time_s[-1] - time_s[0]) / (len(time_s) - 1)
    if "motor" in {options.side, options.speed_side}:
        figures["motor_speed"] = peak_rpm * (options.ratio or 1)
    if torque.unit == PERCENT:
        figures["percent"] = recorded_peak_nm / torque.factor
    return figures


def contradictions(
    layout: Layout, assignments: dict[str, Assignment], options: ReadOptions
) -> list[Doubt]:
    """Return doubts where the file says something other than what was read from it."""
    doubts = []
    for role, each in assignments.items():
        stated = unit_in_heading(each.column, role)
        if stated not in {None, each.unit} and not each.column.is_clock:
            text = _("Column {column} says {stated}, but the {channel} was read in {unit}.")
            words = {"column": quote(each.column.label), "channel": _(ROLES[role].words)}
            doubts.append(
                Doubt(text.format(stated=unit_words(stated), unit=unit_words(each.unit), **words))
            )
    doubts += _setting_doubts(assignments)
    if "duration" not in assignments:
        doubts += _channel_doubts(assignments)
    if "position" in assignments:
        doubts += _numbering_doubts(layout, assignments["position"])
    # A position column that cannot be read is no fault of the channels that are used.
    with suppress(TableError):
        doubts += _against_position(layout, assignments, options)
    return doubts


def _setting_doubts(assignments: dict[str, Assignment]) -> list[Doubt]:
    """Return a doubt for each column that may hold a setting. A segment may state its maximum."""
    sounds_set = is_limit if "duration" in assignments else is_maximum
    text = _("Column {column} sounds like a limit or a maximum, but was taken for the {channel}.")
    return [
        Doubt(text.format(column=quote(each.column.label), channel=_(ROLES[role].words)))
        for role, each in assignments.items()
        if sounds_set(each.column.heading)
    ]


def _numbering_doubts(layout: Layout, position: Assignment) -> list[Doubt]:
    """Return a doubt if the position holds a few whole numbers, as the numbers of axes would."""
    rows = islice(layout.sheet.rows_below(layout.header_row), _ROWS_COMPARED)
    cells = [cell for row in rows if (cell := row.cell(position.column.index))]
    if len(set(cells)) > _FEW_POSITIONS or not all(map(str.isdigit, cells)):
        return []
    text = _("Column {column} holds only a few whole numbers. They may name axes, not positions.")
    return [Doubt(text.format(column=quote(position.column.label)))]


def _channel_doubts(assignments: dict[str, Assignment]) -> list[Doubt]:
    """Return doubts about a trace's channels whose headings name an average, or two axes."""
    motion = (assignments.get("speed") or assignments["position"]).column
    torque = assignments["torque"].column
    text = _("Column {column} sounds like an average, which hides the peaks.")
    doubts = [
        Doubt(text.format(column=quote(column.label)))
        for column in (motion, torque)
        # A current's RMS value is taken over one electrical period, and keeps the peaks.
        if column.role != CURRENT and is_average(column.heading)
    ]
    if len({axis_of(motion.heading), axis_of(torque.heading)} - {None}) > 1:
        text = _("Columns {one} and {other} seem to belong to different axes.")
        doubts.append(Doubt(text.format(one=quote(motion.label), other=quote(torque.label))))
    return doubts


def _against_position(
    layout: Layout, assignments: dict[str, Assignment], options: ReadOptions
) -> list[Doubt]:
    """Compare the travel that the speed adds up to with that of the file's only position."""
    positions = [column for column in layout.columns if column.role == "position"]
    if len(positions) != 1 or not {"time", "speed"} <= assignments.keys() or options.where:
        return []
    compared = [
        assignments["time"],
        assignments["speed"],
        assignment_of(positions[0], "position", options),
    ]
    numbers = number_reader(layout, compared, options)
    rows = list(islice(layout.sheet.rows_below(layout.header_row), _ROWS_COMPARED))
    time_s, speed_rpm, turns = (each.values(rows, numbers) for each in compared)
    by_speed = np.abs((speed_rpm[1:] + speed_rpm[:-1]) / 120 * np.diff(time_s))
    moving = by_speed > np.nan_to_num(by_speed).max(initial=0) / 4
    if (
        moving.sum() < _MANY_SAMPLES / 2
        or not (travel := np.median(np.abs(np.diff(turns))[moving])) > 0
    ):
        return []
    factor = float(np.median(by_speed[moving]) / travel)
    ratio = options.ratio or 1
    if any(1 / _TRAVEL_TOLERANCE < factor * it < _TRAVEL_TOLERANCE for it in (1, ratio, 1 / ratio)):
        return []
    text = _(
        "The speed adds up to {factor} times the travel in column {column}. "
        "Check the units of time and speed, and where the speed was recorded."
    )
    return [Doubt(text.format(factor=figure(factor, 3), column=quote(positions[0].label)))]
