"""The charts that explain one drive's result."""

import numpy as np

from catalog.records import ShaftLoadRecord
from configurator.charts.chart import Axis, Chart, Series, curve, points
from configurator.charts.cycle import (
    SPEED,
    TORQUE,
    Limit,
    Phase,
    cycle_chart,
    peak_limits,
    speed_and_torque_axes,
)
from configurator.charts.theme import INK, MUTED, SECOND, SERIES_COLOURS, STATUS_COLOURS, TEAL
from configurator.drives.assessment import Assessment, columns_of
from configurator.sizing.arrays import Floats
from configurator.sizing.cycle import Cycle
from configurator.sizing.formatting import figure, figure_in
from configurator.sizing.limits import radial_limits, thermal_limit_nm
from configurator.sizing.repeats import hot_phases
from tabular.translation import gettext as _

_CURVE_POINTS = 33
_TABLE_EVERY = 16
_MOST_STROKES = 100
_Stroke = tuple[float, float, float]


def over_time(assessment: Assessment) -> Chart:
    """Return the cycle with the drive's peak limits and its hardest windows."""
    limits = {check.kind.id: check.limit for check in assessment.checks}
    hot = hot_phases(assessment.checks)
    phases = [Phase(it.kind.id, it.kind.title, it.window) for it in hot if it.window]
    return cycle_chart(assessment.duty.cycle, peak_limits(limits, assessment.drive.ratio), phases)


def torque_speed_plane(assessment: Assessment) -> Chart:
    """Return the segments as torque against speed, among the drive's limits."""
    duty, cycle, drive = assessment.duty, assessment.cycle, assessment.drive
    limits = {check.kind.id: check.limit for check in assessment.checks}
    lines = [
        Limit(_("Mean speed limit"), "dot", MUTED, SPEED, limits["mean_speed"] / drive.ratio),
        *peak_limits(limits, drive.ratio),
        Limit(_("Emergency limit M2NOT"), "dot", STATUS_COLOURS["fail"], TORQUE, drive.m2not_nm),
    ]
    upright = [line for line in lines if line.panel == SPEED]
    level = [line for line in lines if line.panel == TORQUE]
    stop_nm = abs(duty.conditions.emergency_stop.torque_nm) if duty.conditions.emergency_stop else 0
    right = 1.05 * max(cycle.n2max_rpm, *(line.value for line in upright))
    top = 1.08 * max(cycle.m2acc_nm, stop_nm, *(line.value for line in level))
    fastest = limits["motor_speed"] / drive.ratio
    speeds = np.append(np.linspace(0, fastest, _CURVE_POINTS), cycle.n2m_rpm)
    *thermal, at_mean = thermal_limit_nm(assessment.columns, duty, speeds).tolist()
    estimated = assessment.columns.rows.motors[duty.conditions.cooling].curve_estimated.item()
    thermal_name = _("Thermal limit (estimated)") if estimated else _("Thermal limit")
    series = [
        *(curve(it.name, it.dash, it.colour, [0, right], [it.value] * 2) for it in level),
        curve(thermal_name, "solid", TEAL, speeds[:-1], thermal),
        *(curve(it.name, it.dash, it.colour, [it.value] * 2, [0, top]) for it in upright),
        segments_in_plane(duty.cycle),
        curve(
            _("Mean speed, effective torque"), "diamond", TEAL, [cycle.n2m_rpm], [cycle.m2eff_nm]
        ),
    ]
    mean_speed = figure(cycle.n2m_rpm)
    thermal_at_mean = _("{limit} at the mean speed").format(limit=thermal_name)
    rows = [
        (_("Cycle: peaks"), figure(cycle.n2max_rpm), figure_in(cycle.m2acc_nm, "Nm")),
        (_("Cycle: mean speed, effective torque"), mean_speed, figure_in(cycle.m2eff_nm, "Nm")),
        (thermal_at_mean, mean_speed, figure_in(at_mean, "Nm")),
        *((line.name, "", figure_in(line.value, "Nm")) for line in level),
        *((line.name, figure(line.value), "") for line in upright),
    ]
    if duty.conditions.emergency_stop:
        series.append(curve(_("Emergency stop"), "cross", INK, [cycle.n2max_rpm], [stop_nm]))
        rows.insert(2, (_("Emergency stop"), figure(cycle.n2max_rpm), figure_in(stop_nm, "Nm")))
    remark = _("The thermal curve and the mean speed limit apply to the mean point only.")
    if "thermal_torque" not in limits:
        remark += " " + _("At a duty of 50 % or less the thermal curve is not checked.")
    return Chart(
        _("The cycle in the torque-speed plane, with the drive's limits"),
        "plane",
        440,
        Axis(_("Output speed"), "rpm", end=right),
        [Axis(_("Output torque"), "Nm", end=top)],
        series,
        [_("Point or limit"), *(axis.title for axis in speed_and_torque_axes())],
        rows,
        remark,
    )


def radial_force_charts(assessment: Assessment) -> tuple[Chart, Chart]:
    """Return each bearing's permitted radial force against the distance x2, and against speed."""
    drive, duty, snapshot = assessment.drive, assessment.duty, assessment.snapshot
    siblings = snapshot.loads_of(drive.family, drive.size)
    loads = [load for load in siblings if load.shaft == assessment.load.shaft]
    columns = columns_of(snapshot, drive, loads, duty)
    x2, n2m, summary = assessment.x2_mm, assessment.cycle.n2m_rpm, duty.summary
    distances = _axis_points(max(1.5 * x2, 4 * assessment.load.default_x2_mm, 80), x2)
    speeds = _axis_points(max(1.5 * n2m, 4 * assessment.family.shaft_reference_rpm), n2m)
    peak, equivalent = radial_limits(columns, duty, distances[:, np.newaxis], n2m)
    at_speed = radial_limits(columns, duty, x2, speeds[:, np.newaxis]).equivalent_n
    by_distance, by_speed = [], []
    for at, load in enumerate(loads):
        colour = SERIES_COLOURS[at % len(SERIES_COLOURS)]
        peak_name, name = _limit_names(load)
        by_distance.append(Series(peak_name, "dash", colour, [], peak[:, at].tolist()))
        by_distance.append(Series(name, "solid", colour, [], equivalent[:, at].tolist()))
        by_speed.append(Series(name, "solid", colour, [], at_speed[:, at].tolist()))
    mean = Series(_("Your equivalent force"), "diamond", INK, [], [summary.radial_mean_n])
    highest = Series(_("Your peak force"), "triangle", INK, [], [summary.radial_peak_n])
    title = _("Permitted radial force against distance")
    axis = Axis(_("Distance from the shoulder"), "mm")
    first = _radial_chart(title, axis, distances, by_distance, [highest, mean])
    title, axis = _("Permitted radial force against speed"), Axis(_("Mean output speed"), "rpm")
    return first, _radial_chart(title, axis, speeds, by_speed, [mean])


def segments_in_plane(cycle: Cycle) -> Series:
    """Return each segment as a level stroke from its lowest speed to its highest."""
    columns = *cycle.speed_range_rpm, np.abs(cycle.torque_nm)
    strokes: list[_Stroke] = list(dict.fromkeys(zip(*map(points, columns), strict=True)))
    if len(strokes) > _MOST_STROKES:
        strokes = _merged(strokes)
    x = [value for low, high, _torque in strokes for value in (low, high, None)]
    y = [value for _low, _high, torque in strokes for value in (torque, torque, None)]
    return Series(_("Segments"), "strokes", SECOND, x, y)


def _merged(strokes: list[_Stroke]) -> list[_Stroke]:
    """Return one stroke for each band of torque, which covers all the strokes in that band."""
    highest = max(torque for _low, _high, torque in strokes) or 1
    bands: dict[int, list[_Stroke]] = {}
    for stroke in strokes:
        bands.setdefault(int(stroke[2] / highest * (_MOST_STROKES - 1)), []).append(stroke)
    columns = (zip(*band, strict=True) for band in bands.values())
    return [(min(lows), max(highs), max(torques)) for lows, highs, torques in columns]


def _axis_points(at_least: float, actual: float) -> Floats:
    """Return even steps to a round end, followed by the application's own value."""
    step = 4 * 10 ** np.floor(np.log10(at_least / 4))
    return np.append(np.linspace(0, np.ceil(at_least / step) * step, _CURVE_POINTS), actual)


def _limit_names(load: ShaftLoadRecord) -> tuple[str, str]:
    """Return the names of the curves for the peak force and for the equivalent force."""
    if not load.bearing:
        return _("Permitted, peak"), _("Permitted, equivalent")
    peak, equivalent = _("Bearing {code}, peak"), _("Bearing {code}, equivalent")
    return peak.format(code=load.bearing), equivalent.format(code=load.bearing)


def _radial_chart(
    title: str, axis: Axis, x: Floats, limits: list[Series], forces: list[Series]
) -> Chart:
    """Return a chart of series that still lack their `x`, which comes from `_axis_points`."""
    order = np.argsort(x)
    series = [it._replace(x=points(x[order]), y=points(np.take(it.y, order))) for it in limits]
    series += [it._replace(x=points(x[-1:]), y=points(it.y)) for it in forces]
    shown = [*range(0, _CURVE_POINTS, _TABLE_EVERY), -1]
    *samples, own = (figure_in(value, axis.unit) for value in x[shown].tolist())
    rows = [
        (Axis(it.name, "N").title, *(figure_in(it.y[at], "N") for at in shown)) for it in limits
    ]
    rows += [
        (Axis(it.name, "N").title, *[""] * len(samples), figure_in(it.y[0], "N")) for it in forces
    ]
    header = axis.title, *samples, _("Yours: {value}").format(value=own)
    remark = _(
        "Both the force rating and the tilting rating bound each curve, after the axial force "
        "has taken its share of the tilting torque."
    )
    force_axis = Axis(_("Radial force"), "N")
    return Chart(title, "plane", 340, axis, [force_axis], series, header, rows, remark)
