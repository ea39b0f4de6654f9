"""The cycle over time."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from django.utils.translation import gettext as _

from configurator.charts.chart import ACCENT, SECOND, Chart, Json, axis, figure_of, line, points
from configurator.sizing.arrays import Floats
from configurator.sizing.cycle import Cycle
from configurator.sizing.explain_windows import width_text
from configurator.sizing.formatting import figure
from configurator.sizing.windows import Span

TABLE_SEGMENTS = 40
_PHASE_COLOURS = {"sustained_motor_torque": "#b5651d", "motor_overload": "#c2185b"}
_OTHER_PHASE_COLOUR = "#0f8b8d"


class Limit(NamedTuple):
    """A bound on the size of the output's speed or torque."""

    name: str
    value: float
    colour: str
    dash: str


class Phase(NamedTuple):
    """The window in which a check is most utilised."""

    check_id: str
    title: str
    span: Span

    @property
    def name(self) -> str:
        text = _("{check}: hardest {width}")
        return text.format(check=self.title, width=width_text(self.span.width_s))


def cycle_chart(
    cycle: Cycle,
    speed_limits: Sequence[Limit] = (),
    torque_limits: Sequence[Limit] = (),
    phases: Sequence[Phase] = (),
) -> Chart:
    ends = np.cumsum(cycle.duration_s)
    starts = ends - cycle.duration_s
    time = _in_turn(starts, ends)
    speed = _in_turn(cycle.speed_start_rpm, cycle.speed_end_rpm)
    torque = _in_turn(cycle.torque_nm, cycle.torque_nm)
    filled: Json = {"fill": "tozeroy", "showlegend": False}
    traces = [
        line("Speed", time, speed, ACCENT, fillcolor=f"{ACCENT}18", **filled),
        line("Torque", time, torque, SECOND, fillcolor=f"{SECOND}18", yaxis="y2", **filled),
        *(_bound(limit, speed, ends[-1], "y") for limit in speed_limits),
        *(_bound(limit, torque, ends[-1], "y2") for limit in torque_limits),
        *(_band(phase, speed, torque, ends[-1]) for phase in phases),
    ]
    with_limits = bool(speed_limits or torque_limits)
    layout = {
        "xaxis": axis("Time (s)", anchor="y2"),
        "yaxis": axis("Speed (rpm)", domain=[0.54, 1]),
        "yaxis2": axis("Torque (Nm)", domain=[0, 0.46]),
    }
    shown = slice(TABLE_SEGMENTS)
    columns = starts, cycle.duration_s, cycle.speed_start_rpm, cycle.speed_end_rpm, cycle.torque_nm
    rows = [
        (f"{number} at {figure(at)} s", figure(lasts), _ramp(a, b), figure(held))
        for number, (at, lasts, a, b, held) in enumerate(
            zip(*(column[shown].tolist() for column in columns), strict=True), start=1
        )
    ]
    rows += [(limit.name, "", f"±{figure(limit.value)}", "") for limit in speed_limits]
    rows += [(limit.name, "", "", f"±{figure(limit.value)}") for limit in torque_limits]
    rows += [(_dated(phase), figure(phase.span.width_s), "", "") for phase in phases]
    count = len(ends)
    return Chart(
        "Output speed and torque over one cycle",
        figure_of(traces, (380 if with_limits else 300) + 20 * len(phases), **layout),
        ("Segment", "Duration (s)", "Speed (rpm)", "Torque (Nm)"),
        tuple(rows),
        f"The first {TABLE_SEGMENTS} of {count} segments." if count > TABLE_SEGMENTS else "",
    )


def _dated(phase: Phase) -> str:
    return _("{window}, from {start} s").format(window=phase.name, start=figure(phase.span.start_s))


def _band(phase: Phase, speed: Floats, torque: Floats, end_s: float) -> Json:
    """Return a shaded box over the window, on the axis of the quantity that its check limits."""
    values, on_axis = (speed, "y") if phase.check_id == "sustained_speed" else (torque, "y2")
    low, high = points([min(values.min(), 0), max(values.max(), 0)])
    x: list[float | None] = []
    y: list[float | None] = []
    for left, right in map(points, phase.span.parts(end_s)):
        x += [left, left, right, right, left, None]
        y += [low, high, high, low, low, None]
    colour = _PHASE_COLOURS.get(phase.check_id, _OTHER_PHASE_COLOUR)
    box = line(phase.name, [], [], colour, "dot", yaxis=on_axis, hoverinfo="skip")
    return box | {"x": x, "y": y, "fill": "toself", "fillcolor": f"{colour}26"}


def _ramp(start_rpm: float, end_rpm: float) -> str:
    return figure(start_rpm) + ("" if start_rpm == end_rpm else f" → {figure(end_rpm)}")


def _in_turn(first: Floats, second: Floats) -> Floats:
    return np.array([first, second]).T.ravel()


def _bound(limit: Limit, values: Floats, end_s: float, on_axis: str) -> Json:
    """Drawn on each side of zero that the values reach."""
    trace = line(limit.name, [0, end_s], [limit.value] * 2, limit.colour, limit.dash, yaxis=on_axis)
    above, below = trace["y"], [-value for value in trace["y"]]
    if values.min() < 0 < values.max():
        return trace | {"x": [*trace["x"], None, *trace["x"]], "y": [*above, None, *below]}
    return trace | {"y": below if values.min() < 0 else above}
