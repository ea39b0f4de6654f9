"""The plain loop's work before it looks at a variant: the cycle's figures, a family's factors."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from catalog.records import Band, FamilyRecord
from configurator.benchmark.plain_windows import (
    SLACK,
    Stretch,
    Window,
    busiest_hour,
    longest_rest_s,
    windows_of,
)
from configurator.cycles.segment import Segment
from configurator.inputs.application import Application


class CycleFigures(NamedTuple):
    total_s: float
    active_s: float
    rest_s: float
    travel_rpm_s: float
    n2max_rpm: float
    m2acc_nm: float
    m2eff_nm: float
    m2eq_nm: float
    radial_peak_n: float
    radial_mean_n: float
    axial_peak_n: float
    axial_mean_n: float
    mode: str
    load_changes_per_hour: float
    stretches: list[Stretch]
    forces: list[tuple[float, float, float]]
    """By segment: its share of the travel, |Fa| and |Fr|."""


class Factors(NamedTuple):
    n2m_rpm: float
    duty: float
    operation: float
    run_time: float
    temperature: float
    load_changes: float
    second_column: bool
    a_th_el: float
    speed_divisor: float
    duty_windows: list[Window]
    motor_windows: list[Window]
    overload_windows: list[Window]


def figures_of(application: Application) -> CycleFigures:
    segments = application.segments or []
    speed_of = _top_speed_rpm if application.ramp_speed == "top" else _mean_speed_rpm
    travels = [speed_of(segment) * segment.duration_s for segment in segments]
    travel, total_s = sum(travels), sum(segment.duration_s for segment in segments)
    shares = list(zip((each / travel for each in travels), segments, strict=True))
    speeds = [speed for s in segments for speed in (s.speed_start_rpm, s.speed_end_rpm)]
    signs = [(speed > 0) - (speed < 0) for speed in speeds]
    stretches = [_stretch(segment, speed_of(segment)) for segment in segments]
    dates = list(accumulate((s.duration_s for s in segments[:-1]), initial=0.0))
    starts = [dates[at // 2] for at, sign in enumerate(signs) if sign not in (0, signs[at - 1])]
    loaded = [(at, it.torque_nm > 0) for at, it in enumerate(stretches) if it.torque_nm]
    pairs = pairwise(loaded[-1:] + loaded)
    reversals = [dates[at] for (_, before), (at, now) in pairs if before != now]
    steady = len(set(speeds)) == len({it.torque_nm for it in stretches}) == 1
    mode = "reversing" if reversals else "continuous" if steady else "cyclic"
    changes = application.load_changes_per_hour
    if changes is None:
        changes = max(busiest_hour(starts, total_s), busiest_hour(reversals, total_s) / 2)
    return CycleFigures(
        total_s=total_s,
        active_s=sum(s.duration_s for s in stretches if s.speed_rpm or s.torque_nm),
        rest_s=longest_rest_s(stretches),
        travel_rpm_s=travel,
        n2max_rpm=max(map(abs, speeds)),
        m2acc_nm=max(abs(s.torque_nm) for s in segments),
        m2eff_nm=math.sqrt(sum(s.duration_s * s.torque_nm**2 for s in stretches) / total_s),
        m2eq_nm=math.cbrt(sum(share * abs(s.torque_nm) ** 3 for share, s in shares)),
        radial_peak_n=max(abs(s.radial_force_n) for s in segments),
        radial_mean_n=math.cbrt(sum(share * abs(s.radial_force_n) ** 3 for share, s in shares)),
        axial_peak_n=max(abs(s.axial_force_n) for s in segments),
        axial_mean_n=math.cbrt(sum(share * abs(s.axial_force_n) ** 3 for share, s in shares)),
        mode=application.mode or mode,
        load_changes_per_hour=changes,
        stretches=stretches,
        forces=[(share, abs(s.axial_force_n), abs(s.radial_force_n)) for share, s in shares],
    )


def factors_of(family: FamilyRecord, cycle: CycleFigures, given: Application) -> Factors | None:
    """None where the family's tables do not cover the conditions."""
    position = family.positions.get(given.position)
    run_time = _band(family.run_time_factors, given.hours_per_day)
    temperature = _band(family.temperature_factors.get(given.cooling, ()), given.ambient_c)
    if position is None or run_time is None or temperature is None:
        return None
    threshold_s = family.rest_threshold_min * 60 / SLACK
    working_s = cycle.total_s - cycle.rest_s
    n2m_rpm = cycle.travel_rpm_s / (working_s if working_s >= threshold_s else cycle.total_s)
    duty_windows = windows_of(cycle.stretches, family.duty_window_min * 60)
    shares = [window.active_s / window.width_s for window in duty_windows]
    return Factors(
        n2m_rpm=n2m_rpm,
        duty=min(1, max(shares, default=cycle.active_s / cycle.total_s)),
        operation=_between(family.mode_factors[cycle.mode], cycle.load_changes_per_hour),
        run_time=run_time,
        temperature=temperature,
        load_changes=_band(family.load_change_factors, cycle.load_changes_per_hour) or 1,
        second_column=position.second_speed_column,
        a_th_el=position.thermal_factor,
        speed_divisor=math.cbrt(max(n2m_rpm / family.shaft_reference_rpm, 1)),
        duty_windows=duty_windows,
        motor_windows=windows_of(cycle.stretches, family.motor_window_min * 60),
        overload_windows=windows_of(cycle.stretches, family.overload_window_s),
    )


def _stretch(segment: Segment, speed_rpm: float) -> Stretch:
    torque_nm = 0 if segment.braked else segment.torque_nm
    return Stretch(segment.duration_s, speed_rpm, torque_nm, _acceleration_rad_s2(segment))


def _top_speed_rpm(segment: Segment) -> float:
    return max(abs(segment.speed_start_rpm), abs(segment.speed_end_rpm))


def _mean_speed_rpm(segment: Segment) -> float:
    start, end = segment.speed_start_rpm, segment.speed_end_rpm
    if start * end < 0:
        return (start**2 + end**2) / (2 * (abs(start) + abs(end)))
    return abs(start + end) / 2


def _acceleration_rad_s2(segment: Segment) -> float:
    return (segment.speed_end_rpm - segment.speed_start_rpm) * math.pi / 30 / segment.duration_s


def _band(bands: Sequence[Band], value: float) -> float | None:
    return next((band.factor for band in bands if value <= band.up_to * SLACK), None)


def _between(points: Sequence[tuple[float, float]], value: float) -> float:
    for (left, low), (right, high) in pairwise(points):
        if value < right:
            return low + (high - low) * max(value - left, 0) / (right - left)
    return points[-1][1]
