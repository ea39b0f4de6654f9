"""A machine's motion in its own units, beside the torque that it takes."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from configurator.charts.chart import Axis, Chart, Series, curve, envelope, in_turn
from configurator.charts.theme import ACCENT, BROWN, SECOND, TEAL, faded
from configurator.cycles.machines import Machine
from configurator.cycles.machines.course import Course, course_units, courses
from configurator.sizing.arrays import Floats
from configurator.sizing.cycle import Cycle
from configurator.sizing.formatting import figure_in
from tabular.translation import gettext as _
from tabular.translation import pgettext

_HEIGHT_PX = 300
_SLOTS = 300


def motion_charts(machine: Machine, cycle: Cycle) -> tuple[Chart, Chart]:
    """Return position above speed, and acceleration above the torque of the machine's cycle.

    The first chart's table has each move's travel, time and peaks.
    """
    moves = courses(machine)
    times, *values = (np.fromiter(chain(*parts), float) for parts in zip(*moves, strict=True))
    names = pgettext("of a load", "Position"), pgettext("of a load", "Speed"), _("Acceleration")
    axes = [*map(Axis, names, course_units(machine)), Axis(_("Torque"), "Nm")]
    ends = np.cumsum(cycle.duration_s)
    torque = in_turn(ends - cycle.duration_s, ends), in_turn(cycle.torque_nm, cycle.torque_nm)
    lines = [*((times, it) for it in values), torque]
    colours = TEAL, ACCENT, BROWN, SECOND
    series = [_line(axes[at], colours[at], *lines[at], panel=at % 2) for at in range(len(axes))]
    time_axis = Axis(_("Time"), "s")
    length, speed, acceleration = course_units(machine)
    columns = (
        Axis(_("Move")),
        Axis(_("Travel"), length),
        time_axis,
        Axis(pgettext("of a load", "Top speed"), speed),
        Axis(_("Peak acceleration"), acceleration),
    )
    rows = [
        _row(number, course, move.move_time_s, columns[1:])
        for number, (course, move) in enumerate(zip(moves, machine.moves, strict=True), 1)
    ]
    first = _("The load's position and speed over one cycle")
    header = [it.title for it in columns]
    return (
        Chart(first, "over_time", _HEIGHT_PX, time_axis, axes[:2], series[:2], header, rows),
        Chart(
            _("The load's acceleration and the output torque over one cycle"),
            "over_time",
            _HEIGHT_PX,
            time_axis,
            axes[2:],
            series[2:],
        ),
    )


def _line(axis: Axis, colour: str, times: Floats, values: Floats, panel: int) -> Series:
    filled = {"fill": "tozeroy", "fillcolor": faded(colour, 0.09), "showlegend": False}
    x, y = envelope(times, values, _SLOTS)
    return curve(axis.name, "solid", colour, x, y, panel=panel, on_page=filled)


def _row(number: int, course: Course, time_s: float, columns: Sequence[Axis]) -> list[str]:
    travel = max(course.positions, default=0) - min(course.positions, default=0)
    peaks = (max(map(abs, it), default=0) for it in (course.speeds, course.accelerations))
    values = zip((travel, time_s, *peaks), columns, strict=True)
    return [str(number), *(figure_in(value, column.unit) for value, column in values)]
