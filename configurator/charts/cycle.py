"""The cycle over time."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from configurator.charts.chart import Axis, Chart, Series, curve, in_turn, points
from configurator.charts.theme import ACCENT, BROWN, MUTED, SECOND, STATUS_COLOURS, TEAL, faded
from configurator.sizing.arrays import Floats
from configurator.sizing.cycle import Cycle
from configurator.sizing.explain_windows import width_text
from configurator.sizing.formatting import figure, figure_in, quantity
from configurator.sizing.windows import Span
from tabular.translation import gettext as _

TABLE_SEGMENTS = 40
SPEED, TORQUE = 0, 1
"""The panels of a chart over time."""
_PHASE_COLOURS = {"sustained_motor_torque": BROWN, "motor_overload": "#c2185b"}


class Limit(NamedTuple):
    """A bound on the size of the output's speed or torque."""

    name: str
    dash: str
    colour: str
    panel: int
    value: float


class Phase(NamedTuple):
    """The window in which a check is most utilised."""

    check_id: str
    title: str
    span: Span

    @property
    def name(self) -> str:
        text = _("{check}: hardest {width}")
        return text.format(check=self.title, width=width_text(self.span.width_s))


def peak_limits(limits: Mapping[str, float], ratio: float) -> list[Limit]:
    """Return the limits that hold at every instant, at the output. `limits` is by check id."""
    lines = {
        "peak_speed": (_("Peak speed limit"), "dash", MUTED, SPEED),
        "motor_speed": (_("Motor speed limit"), "dashdot", "#a86a00", SPEED),
        "acceleration_torque": (
            _("Acceleration limit M2acc"),
            "dash",
            STATUS_COLOURS["fail"],
            TORQUE,
        ),
    }
    return [
        Limit(name, dash, colour, panel, limits[key] / (ratio if panel == SPEED else 1))
        for key, (name, dash, colour, panel) in lines.items()
        if key in limits
    ]


def speed_and_torque_axes() -> tuple[Axis, Axis]:
    return Axis(_("Speed"), "rpm"), Axis(_("Torque"), "Nm")


def cycle_chart(cycle: Cycle, limits: Sequence[Limit] = (), phases: Sequence[Phase] = ()) -> Chart:
    """Return speed above torque over one cycle, with limits as lines and phases shaded."""
    ends = np.cumsum(cycle.duration_s)
    starts = ends - cycle.duration_s
    axes = speed_and_torque_axes()
    values = {
        SPEED: in_turn(cycle.speed_start_rpm, cycle.speed_end_rpm),
        TORQUE: in_turn(cycle.torque_nm, cycle.torque_nm),
    }
    series, times = [], in_turn(starts, ends)
    for panel, colour in (SPEED, ACCENT), (TORQUE, SECOND):
        filled = {"fill": "tozeroy", "fillcolor": faded(colour, 0.09), "showlegend": False}
        name = axes[panel].name
        series += [curve(name, "solid", colour, times, values[panel], panel=panel, on_page=filled)]
    series += [_bound(limit, values[limit.panel], ends[-1]) for limit in limits]
    series += [_band(phase, values, ends[-1]) for phase in phases]
    cut = _("The first {shown} of {count} segments.").format(shown=TABLE_SEGMENTS, count=len(ends))
    return Chart(
        _("Output speed and torque over one cycle"),
        "over_time",
        (380 if limits else 300) + 20 * len(phases),
        Axis(_("Time"), "s"),
        axes,
        series,
        [_("Segment"), Axis(_("Duration"), "s").title, *(axis.title for axis in axes)],
        _rows(cycle, starts, limits, phases),
        cut if len(ends) > TABLE_SEGMENTS else "",
    )


def _rows(
    cycle: Cycle, starts: Floats, limits: Sequence[Limit], phases: Sequence[Phase]
) -> list[Sequence[str]]:
    rows: list[Sequence[str]] = []
    columns = starts, cycle.duration_s, cycle.speed_start_rpm, cycle.speed_end_rpm, cycle.torque_nm
    shown = zip(*(column[:TABLE_SEGMENTS].tolist() for column in columns), strict=True)
    for number, (start, duration, first, last, torque) in enumerate(shown, start=1):
        name = _("{number} at {start}").format(number=number, start=quantity(start, "s"))
        speed = figure(first) if first == last else f"{figure(first)} → {figure(last)}"
        rows.append((name, figure(duration), speed, figure_in(torque, "Nm")))
    for limit in limits:
        size = "±" + figure_in(limit.value, "rpm" if limit.panel == SPEED else "Nm")
        rows.append((limit.name, "", *((size, "") if limit.panel == SPEED else ("", size))))
    for phase in phases:
        start = quantity(phase.span.start_s, "s")
        name = _("{window}, from {start}").format(window=phase.name, start=start)
        rows.append((name, figure(phase.span.width_s), "", ""))
    return rows


def _band(phase: Phase, values: Mapping[int, Floats], end_s: float) -> Series:
    """Return a shaded box over the window, on the panel of the quantity that its check limits."""
    panel = SPEED if phase.check_id == "sustained_speed" else TORQUE
    low, high = points([min(values[panel].min(), 0), max(values[panel].max(), 0)])
    x: list[float | None] = []
    y: list[float | None] = []
    for left, right in map(points, phase.span.parts(end_s)):
        x += [left, left, right, right, left, None]
        y += [low, high, high, low, low, None]
    return Series(phase.name, "band", _PHASE_COLOURS.get(phase.check_id, TEAL), x, y, panel)


def _bound(limit: Limit, values: Floats, end_s: float) -> Series:
    """Return the limit as a line on each side of zero that the values reach."""
    end, size = points([end_s, limit.value])
    x: list[float | None] = [0, end]
    y: list[float | None] = [-size, -size] if values.min() < 0 else [size, size]
    if values.min() < 0 < values.max():
        x, y = [*x, None, *x], [size, size, None, *y]
    return Series(limit.name, limit.dash, limit.colour, x, y, limit.panel)
