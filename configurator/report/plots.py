"""The drive page's charts as `Plot` records, thinned to what paper can show."""

from typing import Any

import numpy as np

from configurator.charts.chart import MUTED, STATUS_COLOURS, Chart, Json
from configurator.charts.cycle import Limit, Phase, cycle_chart
from configurator.charts.drive import radial_force_charts, torque_speed_plane
from configurator.drives.assessment import Assessment
from configurator.report.records import DriveResult, Plot, Series, Style
from configurator.sizing.cycle import Cycle
from configurator.sizing.windows import Span

_MOST_STROKES = 120
_TIME_SLOTS = 400
_MARKERS: dict[str, Style] = {"triangle-up": "triangle", "x": "cross"}
_LINES: dict[str, Style] = {"dash": "dash", "dot": "dot", "dashdot": "dashdot"}


def drive_plots(assessment: Assessment) -> tuple[Plot, ...]:
    charts = [torque_speed_plane(assessment)]
    if assessment.duty.cycle.radial_force_n.any():
        charts += radial_force_charts(assessment)
    return tuple(_plot(chart, chart.description, "y") for chart in charts)


def cycle_plots(cycle: Cycle, drive: DriveResult | None) -> tuple[Plot, Plot]:
    """Speed and torque over time, with the limits that the stored checks hold."""
    limits = {check.id: check.limit for check in drive.checks} if drive else {}
    ratio = max(drive.ratio, 1e-3) if drive else 1

    def bound(check_id: str, name: str, divisor: float, colour: str, dash: str) -> list[Limit]:
        drawable = 0 < limits.get(check_id, 0) < 1e12
        return [Limit(name, limits[check_id] / divisor, colour, dash)] if drawable else []

    chart = cycle_chart(
        cycle,
        bound("peak_speed", "Peak speed limit", ratio, MUTED, "dash")
        + bound("motor_speed", "Motor speed limit", ratio, STATUS_COLOURS["review"], "dashdot"),
        bound("acceleration_torque", "Acceleration limit M2acc", 1, STATUS_COLOURS["fail"], "dash"),
        [
            Phase(check.id, check.title, Span(check.window.start_s, check.window.width_s))
            for check in (drive.checks if drive else ())
            if check.window
        ],
    )
    return _plot(chart, "Output speed over time", "y"), _plot(
        chart, "Output torque over time", "y2"
    )


def _plot(chart: Chart, title: str, y_axis: str) -> Plot:
    layout = chart.figure["layout"]
    traces = [trace for trace in chart.figure["data"] if trace.get("yaxis", "y") == y_axis]
    return Plot(
        title=title,
        x_title=layout["xaxis"]["title"]["text"],
        y_title=layout[y_axis.replace("y", "yaxis")]["title"]["text"],
        series=tuple(_series(trace) for trace in traces),
        # A remark on a chart over time is about its table.
        remark="" if "yaxis2" in layout else chart.remark,
    )


def _series(trace: Json) -> Series:
    name, x, y = trace["name"], trace["x"], trace["y"]
    if trace["mode"] == "markers":
        style, colour = _MARKERS.get(trace["marker"]["symbol"], "diamond"), trace["marker"]["color"]
    else:
        style, colour = _LINES.get(trace["line"]["dash"], "solid"), trace["line"]["color"]
    if trace.get("fill") == "toself":
        style = "band"
    elif trace["mode"] == "lines+markers":
        style = "strokes"
        if len(x) > 3 * _MOST_STROKES:
            name, (x, y) = f"{name} (envelope)", _merged_strokes(x, y)
    elif len(x) > 4 * _TIME_SLOTS:
        x, y = _envelope(x, y)
    return Series(name=name, style=style, colour=colour, x=_short(x), y=_short(y))


def _merged_strokes(x: list[Any], y: list[Any]) -> tuple[list[Any], list[Any]]:
    """One stroke for each band of torque, over all its speeds and at its highest torque."""
    low, high, torque = np.array([x[0::3], x[1::3], y[0::3]], dtype=float)
    bands = np.ceil(torque / (torque.max() or 1) * (_MOST_STROKES - 1))
    merged_x: list[Any] = []
    merged_y: list[Any] = []
    for band in np.unique(bands):
        within = bands == band
        merged_x += [low[within].min(), high[within].max(), None]
        merged_y += [torque[within].max(), torque[within].max(), None]
    return merged_x, merged_y


def _envelope(x: list[float], y: list[float]) -> tuple[list[float], list[float]]:
    """The first, lowest, highest and last point of each slot of time, so that no peak is lost."""
    times, values = np.array(x), np.array(y)
    starts = np.unique(np.searchsorted(times, np.linspace(0, times[-1], _TIME_SLOTS, False)))
    kept = set()
    for start, end in zip(starts.tolist(), [*starts[1:].tolist(), len(times)], strict=True):
        slot = values[start:end]
        kept |= {start, start + int(slot.argmin()), start + int(slot.argmax()), end - 1}
    order = sorted(kept)
    return times[order].tolist(), values[order].tolist()


def _short(values: list[Any]) -> tuple[float | None, ...]:
    return tuple(
        float(f"{value:.5g}") if value is not None and abs(value) < 1e30 else None
        for value in values
    )
