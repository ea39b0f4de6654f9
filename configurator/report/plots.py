"""The drive page's charts as `Plot` records, thinned to what paper can show."""

from collections.abc import Iterable

import numpy as np
from django.utils.translation import gettext as _

from configurator.charts import chart as charts
from configurator.charts.cycle import SPEED, TORQUE, Phase, cycle_chart, peak_limits
from configurator.charts.drive import radial_force_charts, torque_speed_plane
from configurator.charts.motion import motion_charts
from configurator.charts.motor import limit_curve_charts
from configurator.cycles.machines import Machine
from configurator.drives.assessment import Assessment
from configurator.report.records import DriveResult, Plot, Series
from configurator.sizing.cycle import Cycle
from configurator.sizing.windows import Span

_TIME_SLOTS = 400


def drive_plots(assessment: Assessment) -> tuple[Plot, ...]:
    """Return the plots that are stored with a result, as they need that day's catalog."""
    shown = [torque_speed_plane(assessment), *limit_curve_charts(assessment)]
    if assessment.duty.cycle.radial_force_n.any():
        shown += radial_force_charts(assessment)
    return tuple(_plot(chart, chart.description, remark=chart.remark) for chart in shown)


def cycle_plots(cycle: Cycle, drive: DriveResult | None) -> tuple[Plot, Plot]:
    """Return speed and torque over time, with the limits that the stored checks hold."""
    checks = drive.checks if drive else ()
    drawable = {check.id: check.limit for check in checks if 0 < check.limit < 1e12}
    phases = [
        Phase(check.id, check.title, Span(check.window.start_s, check.window.width_s))
        for check in checks
        if check.window
    ]
    limits = peak_limits(drawable, max(drive.ratio, 1e-3)) if drive else []
    chart = cycle_chart(cycle, limits, phases)
    speed = _plot(chart, _("Output speed over time"), SPEED)
    return speed, _plot(chart, _("Output torque over time"), TORQUE)


def motion_plots(machine: Machine, cycle: Cycle) -> list[Plot]:
    """Return the load's position, speed and acceleration over time, in the machine's units."""
    upper, lower = motion_charts(machine, cycle)
    return [
        _plot(upper, _("The load's position"), 0),
        _plot(upper, _("The load's speed"), 1),
        _plot(lower, _("The load's acceleration"), 0),
    ]


def _plot(chart: charts.Chart, title: str, panel: int = 0, remark: str = "") -> Plot:
    return Plot(
        title=title,
        x_title=chart.x_axis.name,
        x_unit=chart.x_axis.unit,
        y_title=chart.y_axes[panel].name,
        y_unit=chart.y_axes[panel].unit,
        series=tuple(_thinned(series) for series in chart.series if series.panel == panel),
        remark=remark,
    )


def _thinned(series: charts.Series) -> Series:
    x: Iterable[float | None] = series.x
    y: Iterable[float | None] = series.y
    if series.style == "solid":
        x, y = charts.envelope(np.array(x), np.array(y), _TIME_SLOTS)
    look = {"name": series.name, "style": series.style, "colour": series.colour}
    return Series.model_validate(look | {"x": _short(x), "y": _short(y)})


def _short(values: Iterable[float | None]) -> tuple[float | None, ...]:
    return tuple(
        float(f"{value:.5g}") if value is not None and abs(value) < 1e30 else None
        for value in values
    )
