"""The charts that explain one drive's result."""

import numpy as np

from catalog.records import ShaftLoadRecord
from configurator.charts.chart import (
    INK,
    MUTED,
    SECOND,
    SERIES_COLOURS,
    STATUS_COLOURS,
    Chart,
    Json,
    axis,
    figure_of,
    line,
    markers,
    points,
)
from configurator.charts.cycle import Limit, Phase, cycle_chart
from configurator.drives.assessment import Assessment, columns_of
from configurator.sizing.arrays import Floats
from configurator.sizing.cycle import Cycle
from configurator.sizing.formatting import figure
from configurator.sizing.limits import radial_limits, thermal_limit_nm
from configurator.sizing.repeats import hot_phases

_RED, _AMBER, _TEAL = STATUS_COLOURS["fail"], "#a86a00", "#0f8b8d"
_CURVE_POINTS = 33
_TABLE_EVERY = 16
_MOST_STROKES = 100
_Stroke = tuple[float, float, float]


def over_time(assessment: Assessment) -> Chart:
    _, peak_speed, motor_speed = _speed_limits(assessment)
    acceleration, _ = _torque_limits(assessment)
    hot = hot_phases(assessment.checks)
    phases = [Phase(it.kind.id, it.kind.title, it.window) for it in hot if it.window]
    return cycle_chart(assessment.duty.cycle, [peak_speed, motor_speed], [acceleration], phases)


def torque_speed_plane(assessment: Assessment) -> Chart:
    duty, cycle = assessment.duty, assessment.cycle
    speed_limits, torque_limits = _speed_limits(assessment), _torque_limits(assessment)
    stop_nm = abs(duty.conditions.emergency_stop.torque_nm) if duty.conditions.emergency_stop else 0
    right = 1.05 * max(cycle.n2max_rpm, *(limit.value for limit in speed_limits))
    top = 1.08 * max(cycle.m2acc_nm, stop_nm, *(limit.value for limit in torque_limits))
    speeds = np.append(np.linspace(0, speed_limits[-1].value, _CURVE_POINTS), cycle.n2m_rpm)
    *thermal, at_mean = thermal_limit_nm(assessment.columns, duty, speeds).tolist()
    estimated = assessment.columns.rows.motors[duty.conditions.cooling].curve_estimated.item()
    thermal_name = "Thermal limit" + (" (estimated)" if estimated else "")
    traces = [
        *(line(it.name, [0, right], [it.value] * 2, it.colour, it.dash) for it in torque_limits),
        line(thermal_name, speeds[:-1], thermal, _TEAL),
        *(line(it.name, [it.value] * 2, [0, top], it.colour, it.dash) for it in speed_limits),
        _segments_in_plane(duty.cycle),
        markers(
            "Mean speed, effective torque", [cycle.n2m_rpm], [cycle.m2eff_nm], _TEAL, "diamond"
        ),
    ]
    rows = [
        ("Cycle: peaks", figure(cycle.n2max_rpm), figure(cycle.m2acc_nm)),
        ("Cycle: mean speed, effective torque", figure(cycle.n2m_rpm), figure(cycle.m2eff_nm)),
        (f"{thermal_name} at the mean speed", figure(cycle.n2m_rpm), figure(at_mean)),
        *((limit.name, "", figure(limit.value)) for limit in torque_limits),
        *((limit.name, figure(limit.value), "") for limit in speed_limits),
    ]
    if duty.conditions.emergency_stop:
        traces.append(markers("Emergency stop", [cycle.n2max_rpm], [stop_nm], INK, "x"))
        rows.insert(2, ("Emergency stop", figure(cycle.n2max_rpm), figure(stop_nm)))
    applies = assessment.check("thermal_torque") is not None
    return Chart(
        "The cycle in the torque-speed plane, with the drive's limits",
        figure_of(
            traces,
            440,
            xaxis=axis("Output speed (rpm)", range=[0, right]),
            yaxis=axis("Output torque (Nm)", range=[0, top]),
        ),
        ("Point or limit", "Speed (rpm)", "Torque (Nm)"),
        tuple(rows),
        "The thermal curve and the mean speed limit apply to the mean point only."
        + ("" if applies else " At a duty of 50 % or less the thermal curve is not checked."),
    )


def radial_force_charts(assessment: Assessment) -> tuple[Chart, Chart]:
    """Against the distance x2 and against speed, for each bearing that goes with the shaft."""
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
        by_distance.append((_limit_name(load, "peak"), peak[:, at], colour, "dash"))
        by_distance.append((_limit_name(load, "equivalent"), equivalent[:, at], colour, "solid"))
        by_speed.append((_limit_name(load, "equivalent"), at_speed[:, at], colour, "solid"))
    mean = ("Your equivalent force", summary.radial_mean_n, "diamond")
    highest = ("Your peak force", summary.radial_peak_n, "triangle-up")
    return (
        _radial_chart("distance x2", "Distance x2 (mm)", distances, by_distance, [highest, mean]),
        _radial_chart("speed", "Mean output speed (rpm)", speeds, by_speed, [mean]),
    )


def _speed_limits(assessment: Assessment) -> list[Limit]:
    """At the output."""
    limits = {check.kind.id: check.limit / assessment.drive.ratio for check in assessment.checks}
    return [
        Limit("Mean speed limit", limits["mean_speed"], MUTED, "dot"),
        Limit("Peak speed limit", limits["peak_speed"], MUTED, "dash"),
        Limit("Motor speed limit", limits["motor_speed"], _AMBER, "dashdot"),
    ]


def _torque_limits(assessment: Assessment) -> list[Limit]:
    limits = {check.kind.id: check.limit for check in assessment.checks}
    return [
        Limit("Acceleration limit M2acc", limits["acceleration_torque"], _RED, "dash"),
        Limit("Emergency limit M2NOT", assessment.drive.m2not_nm, _RED, "dot"),
    ]


def _segments_in_plane(cycle: Cycle) -> Json:
    """Each segment as a level stroke from its lowest speed to its highest."""
    ends = np.abs([cycle.speed_start_rpm, cycle.speed_end_rpm])
    lowest = np.where(cycle.speed_start_rpm * cycle.speed_end_rpm < 0, 0, ends.min(axis=0))
    columns = lowest, ends.max(axis=0), np.abs(cycle.torque_nm)
    strokes: list[_Stroke] = list(dict.fromkeys(zip(*map(points, columns), strict=True)))
    if len(strokes) > _MOST_STROKES:
        strokes = _merged(strokes)
    return line("Segments", [], [], SECOND) | {
        "mode": "lines+markers",
        "marker": {"size": 6, "color": SECOND},
        "cliponaxis": False,
        "x": [value for low, high, _ in strokes for value in (low, high, None)],
        "y": [value for _, _, torque in strokes for value in (torque, torque, None)],
    }


def _merged(strokes: list[_Stroke]) -> list[_Stroke]:
    """One stroke for each band of torque, which covers all the strokes in that band."""
    highest = max(torque for _, _, torque in strokes) or 1
    bands: dict[int, list[_Stroke]] = {}
    for stroke in strokes:
        bands.setdefault(int(stroke[2] / highest * (_MOST_STROKES - 1)), []).append(stroke)
    columns = (zip(*band, strict=True) for band in bands.values())
    return [(min(lows), max(highs), max(torques)) for lows, highs, torques in columns]


def _axis_points(at_least: float, actual: float) -> Floats:
    """Even steps to a round end, and last of all the application's own value."""
    step = 4 * 10 ** np.floor(np.log10(at_least / 4))
    return np.append(np.linspace(0, np.ceil(at_least / step) * step, _CURVE_POINTS), actual)


def _limit_name(load: ShaftLoadRecord, kind: str) -> str:
    return f"Bearing {load.bearing}, {kind}" if load.bearing else f"Permitted, {kind}"


def _radial_chart(
    against: str,
    title: str,
    x: Floats,
    curves: list[tuple[str, Floats, str, str]],
    forces: list[tuple[str, float, str]],
) -> Chart:
    order = np.argsort(x)
    traces = [line(name, x[order], y[order], colour, dash) for name, y, colour, dash in curves]
    traces += [markers(name, x[-1:], [force], INK, shape) for name, force, shape in forces]
    shown = [*range(0, _CURVE_POINTS, _TABLE_EVERY), -1]
    rows = [(f"{name} (N)", *map(figure, y[shown].tolist())) for name, y, _, _ in curves]
    rows += [(f"{name} (N)", *[""] * (len(shown) - 1), figure(force)) for name, force, _ in forces]
    *samples, own = map(figure, x[shown].tolist())
    return Chart(
        f"Permitted radial force against {against}",
        figure_of(
            traces,
            340,
            xaxis=axis(title, rangemode="tozero"),
            yaxis=axis("Radial force (N)", rangemode="tozero"),
        ),
        (title, *samples, f"Yours: {own}"),
        tuple(rows),
        "Both the force rating and the tilting rating bound each curve, after the axial force "
        "has taken its share of the tilting torque.",
    )
