"""The sizing method as a plain Python loop: the baseline that the core is timed against.

It shares no calculation with the core, so the tests also use it as a second opinion. It is written
as a careful programmer would write it without arrays: what depends only on the cycle, the family
or the catalog is worked out once, and the rest for each variant.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from catalog.records import CatalogData, DriveRecord, FamilyRecord, ShaftLoadRecord
from configurator.benchmark.plain_cycle import CycleFigures, Factors, factors_of, figures_of
from configurator.benchmark.plain_windows import SLACK, Window
from configurator.inputs.application import Application

_PASS, _REVIEW, _FAIL = range(3)
_STATUSES = ("pass", "review", "fail")
# The check, its actual value, its limit, and the status if the limit is exceeded.
Check = tuple[str, float, float, int]


class Verdict(NamedTuple):
    status: str
    governing: str
    utilization: float


class _Motor(NamedTuple):
    curve: Sequence[tuple[float, float]]
    peak_nm: float
    above_peak: int
    limit_curve: Sequence[tuple[float, float]] = ()
    brake_nm: float = 0
    brake_kgcm2: float = 0


class PlainLoop:
    def __init__(
        self, data: CatalogData, variants: Iterable[tuple[DriveRecord, ShaftLoadRecord]]
    ) -> None:
        self._families = data.families
        self._knows_brakes = any(row.brake_torque_nm for row in data.motors)
        peaks_nm: dict[str, float] = {}
        for drive in data.drives:
            if not drive.withdrawn:
                peak_nm = 0.95 * drive.m2acc_nm / (drive.ratio * drive.efficiency)
                peaks_nm[drive.motor] = max(peak_nm, peaks_nm.get(drive.motor, 0))
        shafts = {
            (family.code, shaft.code): shaft
            for family in data.families.values()
            for shaft in family.shafts
        }
        self._variants = [
            (drive, load, shafts[load.family, load.shaft], _motors(data, drive, peaks_nm))
            for drive, load in variants
        ]

    def verdicts(self, application: Application) -> list[Verdict | None]:
        """By variant; None for one that does not exist under these conditions."""
        return [_verdict(checks) if checks else None for checks in self.checks(application)]

    def checks(self, application: Application) -> Iterator[list[Check]]:
        cycle = figures_of(application)
        by_family = {
            code: factors_of(family, cycle, application) for code, family in self._families.items()
        }
        has_brake, held_nm, carried_nm = (
            _brake_loads(application) if self._knows_brakes else (False, 0.0, 0.0)
        )
        for drive, load, shaft, motors in self._variants:
            factors, motor = by_family[drive.family], motors.get(application.cooling)
            if factors is None or motor is None:
                yield []
                continue
            family = self._families[drive.family]
            if has_brake and motor.brake_nm:
                drive = replace(drive, j1_kgcm2=drive.j1_kgcm2 + motor.brake_kgcm2)
            checks = _drive_checks(drive, motor, family, factors, cycle, application)
            checks += _window_checks(drive, motor, family, factors)
            if motor.limit_curve:
                checks.append(_limit_curve_check(drive, motor, cycle, application))
            if has_brake and motor.brake_nm and carried_nm:
                exceeded = _FAIL if held_nm / drive.ratio > motor.brake_nm * SLACK else _REVIEW
                checks.append(("brake_torque", carried_nm / drive.ratio, motor.brake_nm, exceeded))
            by_mean = shaft.axial_by_cubic_mean
            checks += _shaft_checks(load, by_mean, family, factors, cycle, application)
            if shaft.feather_key_note and cycle.mode != "continuous":
                limit_nm = drive.m2n_nm * drive.s
                checks.append(("keyed_shaft_torque", cycle.m2acc_nm, limit_nm, _REVIEW))
            yield checks


def _motors(data: CatalogData, drive: DriveRecord, peaks_nm: dict[str, float]) -> dict[str, _Motor]:
    """By cooling."""
    gearing = drive.ratio * drive.efficiency
    line = ((0.0, drive.m20_nm / gearing), (drive.n1n_rpm, drive.m2n_nm / gearing))

    def as_entered(motor: _Motor, cooling: str) -> _Motor:
        for row in data.motors:
            if (row.motor, row.n1n_rpm, row.cooling) == (drive.motor, drive.n1n_rpm, cooling):
                if len(row.curve) > 1:
                    motor = motor._replace(curve=row.curve)
                if row.limit_curve:
                    top_nm = max(torque_nm for _, torque_nm in row.limit_curve)
                    motor = motor._replace(
                        limit_curve=row.limit_curve, peak_nm=top_nm, above_peak=_FAIL
                    )
                if row.brake_torque_nm:
                    motor = motor._replace(
                        brake_nm=row.brake_torque_nm, brake_kgcm2=row.brake_inertia_kgcm2 or 0
                    )
                if row.peak_torque_nm:
                    motor = motor._replace(peak_nm=row.peak_torque_nm, above_peak=_FAIL)
        return motor

    convection = as_entered(_Motor(line, peaks_nm[drive.motor], _REVIEW), "convection")
    motors = {"convection": convection, "forced": as_entered(convection, "forced")}
    if (drive.gear_unit, drive.motor[:3]) in data.families[drive.family].water_cooled:
        motors["water"] = as_entered(convection, "water")
    for row in data.motors:
        if row.coolings and (row.motor, row.n1n_rpm) == (drive.motor, drive.n1n_rpm):
            return {cooling: motors[cooling] for cooling in motors if cooling in row.coolings}
    return motors


def _brake_loads(application: Application) -> tuple[bool, float, float]:
    """Whether there is a brake, the torque at standstill, and the most that it may have to hold."""
    # These two conditions are no keys of the application: its order and its machine give them.
    conditions = application.duty().conditions
    steady = [it for it in application.segments or [] if it.speed_start_rpm == it.speed_end_rpm]
    held_nm = max((abs(it.torque_nm) for it in steady if not it.speed_end_rpm), default=0)
    carried_nm = held_nm
    if conditions.load_can_fall:
        carried_nm = max([conditions.hanging_torque_nm, *(abs(it.torque_nm) for it in steady)])
    needed = conditions.load_can_fall or held_nm > 0
    return needed if conditions.brake is None else conditions.brake, held_nm, carried_nm


def _limit_curve_check(
    drive: DriveRecord, motor: _Motor, cycle: CycleFigures, application: Application
) -> Check:
    ratio, curve = drive.ratio, motor.limit_curve
    gearing, inertia = ratio * drive.efficiency, drive.j1_kgcm2 / 10_000 * ratio
    points = []
    for segment, stretch in zip(application.segments or [], cycle.stretches, strict=True):
        start, end = segment.speed_start_rpm * ratio, segment.speed_end_rpm * ratio
        low, high = 0 if start * end < 0 else min(abs(start), abs(end)), max(abs(start), abs(end))
        speeds = [low, high, *(knee for knee, _ in curve if low < knee < high)]
        limit = min(_continuous_torque_nm(curve, speed) for speed in speeds)
        m1 = abs(stretch.torque_nm / gearing + inertia * stretch.acceleration_rad_s2)
        points.append((m1 / limit if limit > 0 else math.inf, high, m1, limit))
    _, _, m1, limit = max(points, key=lambda point: point[:2])
    return "motor_limit_curve", m1, limit, _FAIL


def _drive_checks(
    drive: DriveRecord,
    motor: _Motor,
    family: FamilyRecord,
    factors: Factors,
    cycle: CycleFigures,
    application: Application,
) -> list[Check]:
    ratio = drive.ratio
    n1m, n1max = factors.n2m_rpm * ratio, cycle.n2max_rpm * ratio
    gearing, inertia = ratio * drive.efficiency, drive.j1_kgcm2 / 10_000 * ratio
    squares = m1_peak = 0.0
    for duration_s, _, torque_nm, acceleration_rad_s2 in cycle.stretches:
        m1 = abs(torque_nm / gearing + inertia * acceleration_rad_s2)
        squares += duration_s * m1 * m1
        if m1 > m1_peak:
            m1_peak = m1
    m_op = _continuous_torque_nm(motor.curve, n1m)
    m2eq_limit = drive.m2n_nm * drive.s / (factors.operation * factors.run_time)
    checks = [
        ("mean_speed", n1m, _speed_limit_rpm(drive, factors), _FAIL),
        ("peak_speed", n1max, drive.n1max_zb_rpm / factors.temperature, _FAIL),
        ("acceleration_torque", cycle.m2acc_nm, drive.m2acc_nm / factors.load_changes, _FAIL),
        ("equivalent_torque", cycle.m2eq_nm, m2eq_limit, _FAIL),
    ]
    if factors.duty > 0.5 * SLACK:
        k = _thermal_factor(drive, family, factors, n1m)
        checks.append(("thermal_torque", cycle.m2eff_nm, m_op * ratio * k, _FAIL))
    if stop := application.emergency_stop:
        checks.append(("emergency_torque", abs(stop.torque_nm), drive.m2not_nm, _FAIL))
    checks += (
        ("motor_rms", math.sqrt(squares / cycle.total_s), m_op, _FAIL),
        ("motor_peak", m1_peak, motor.peak_nm, motor.above_peak),
        ("motor_speed", n1max, motor.curve[-1][0], _REVIEW),
    )
    return checks


def _window_checks(
    drive: DriveRecord, motor: _Motor, family: FamilyRecord, factors: Factors
) -> list[Check]:
    if not (factors.duty_windows or factors.motor_windows or factors.overload_windows):
        return []
    ratio = drive.ratio
    gearing, inertia = ratio * drive.efficiency, drive.j1_kgcm2 / 10_000 * ratio

    def m_op(window: Window) -> float:
        return _continuous_torque_nm(motor.curve, window.speed_rpm * ratio)

    def m2th(window: Window) -> float:
        k = _thermal_factor(drive, family, factors, window.speed_rpm * ratio)
        return m_op(window) * ratio * k

    def m1_rms(window: Window) -> float:
        squares = sum(
            it.duration_s * (it.torque_nm / gearing + inertia * it.acceleration_rad_s2) ** 2
            for it in window.stretches
        )
        return math.sqrt(squares / window.width_s)

    speed_limit_rpm = _speed_limit_rpm(drive, factors)
    overload_nm = family.overload_factor * motor.curve[0][1]
    speeds = [(it.speed_rpm * ratio, speed_limit_rpm) for it in factors.duty_windows]
    heats = [(it.torque_rms_nm, m2th(it)) for it in factors.duty_windows]
    by_check = (
        ("sustained_speed", speeds, _FAIL),
        ("sustained_thermal_torque", heats if factors.duty > 0.5 * SLACK else [], _FAIL),
        ("sustained_motor_torque", [(m1_rms(it), m_op(it)) for it in factors.motor_windows], _FAIL),
        ("motor_overload", [(m1_rms(it), overload_nm) for it in factors.overload_windows], _REVIEW),
    )
    checks = []
    for name, pairs, exceeded in by_check:
        if pairs:
            actual, limit = max(pairs, key=lambda it: it[0] / it[1] if it[1] > 0 else math.inf)
            checks.append((name, actual, limit, exceeded))
    return checks


def _speed_limit_rpm(drive: DriveRecord, factors: Factors) -> float:
    n1max_db = (drive.n1max_db_second_rpm or 0) if factors.second_column else drive.n1max_db_rpm
    return n1max_db / factors.temperature


def _thermal_factor(
    drive: DriveRecord, family: FamilyRecord, factors: Factors, n1m_rpm: float
) -> float:
    heat = drive.a_th / 1000 * factors.a_th_el * factors.temperature
    return family.thermal_k0 - heat * math.pow(n1m_rpm / 1000, family.thermal_exponent)


def _continuous_torque_nm(curve: Sequence[tuple[float, float]], speed_rpm: float) -> float:
    for (slow_rpm, slow_nm), (fast_rpm, fast_nm) in pairwise(curve):
        if speed_rpm <= fast_rpm * SLACK:
            return slow_nm + (fast_nm - slow_nm) * (speed_rpm - slow_rpm) / (fast_rpm - slow_rpm)
    return 0.0


def _shaft_checks(
    load: ShaftLoadRecord,
    axial_by_mean: bool,
    family: FamilyRecord,
    factors: Factors,
    cycle: CycleFigures,
    application: Application,
) -> list[Check]:
    x2_mm = load.default_x2_mm if application.x2_mm is None else application.x2_mm
    axial_lever_m, radial_lever_m = 2 * application.y2_mm / 1000, (x2_mm + load.z2_mm) / 1000
    cubes = m2k_peak = 0.0
    for share, axial_n, radial_n in cycle.forces:
        m2k = axial_n * axial_lever_m + radial_n * radial_lever_m
        cubes += share * m2k * m2k * m2k
        if m2k > m2k_peak:
            m2k_peak = m2k
    m2k_mean, divisor = math.cbrt(cubes), factors.speed_divisor
    m2k_limit = load.m2k100_nm / divisor
    axial_n = cycle.axial_mean_n if axial_by_mean else cycle.axial_peak_n
    checks = [
        ("radial_peak", cycle.radial_peak_n, load.f2rad_acc_n, _FAIL),
        ("radial_equivalent", cycle.radial_mean_n, load.f2rad100_n / divisor, _FAIL),
        ("tilting_peak", m2k_peak, load.m2k_acc_nm, _FAIL),
        ("tilting_equivalent", m2k_mean, m2k_limit, _FAIL),
        ("axial", axial_n, load.f2ax100_n / divisor, _FAIL),
    ]
    if axial_by_mean:
        checks.append(("axial_peak", cycle.axial_peak_n, load.f2ax100_n, _REVIEW))
    if stop := application.emergency_stop:
        stop_axial_n, radial_n = abs(stop.axial_force_n), abs(stop.radial_force_n)
        m2k = stop_axial_n * axial_lever_m + radial_n * radial_lever_m
        checks += (
            ("emergency_radial", radial_n, 2 * load.f2rad100_n, _FAIL),
            ("emergency_axial", stop_axial_n, 2 * load.f2ax100_n, _FAIL),
            ("emergency_tilting", m2k, 2 * load.m2k100_nm, _FAIL),
        )
    if application.bearing_life_h is not None:
        life_h = 0.0
        most_used = max(
            m2k_mean / m2k_limit,
            cycle.radial_mean_n * divisor / load.f2rad100_n,
            axial_n * divisor / load.f2ax100_n,
        )
        for ratio_above, hours in family.life_steps:
            if ratio_above * most_used * SLACK < 1:
                life_h = hours
        life_h *= min(1, 0.4 / factors.duty)
        checks.append(("bearing_life", application.bearing_life_h, life_h, _REVIEW))
    return checks


def _verdict(checks: list[Check]) -> Verdict:
    worst, governing, most = _PASS, "", -1.0
    for name, actual, limit, exceeded in checks:
        used = actual / limit if limit > 0 else math.inf
        status = _PASS if used <= SLACK else exceeded
        if status > worst or (status == worst and used > most):
            worst, governing, most = status, name, used
    return Verdict(_STATUSES[worst], governing, most)
