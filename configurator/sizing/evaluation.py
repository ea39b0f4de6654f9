"""Every check on every variant, in one pass."""

import math
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np

from configurator.sizing import formulas
from configurator.sizing.arrays import SLACK, Flags, Floats, Indexes, Values
from configurator.sizing.checks import (
    ABSENT,
    PLAIN_TWINS,
    ROW_CHECKS,
    SHAFT_CHECKS,
    VARIANT_CHECKS,
    CheckKind,
    Comparison,
    Outcomes,
    Verdicts,
    judge,
    worse,
)
from configurator.sizing.motor_limits import compare_brake, compare_limit_curve
from configurator.sizing.open_points import has_open_point, held_for_review
from configurator.sizing.rules import Duty, Factors, Stop, factors_by_family, factors_for
from configurator.sizing.sustained import Drives, compare_windows
from configurator.sizing.variants import Rows, ShaftLoads, Variants

_NO_STOP = Stop(0, 0, 0)
_NO_WINDOWS = dict.fromkeys([*PLAIN_TWINS, "motor_overload"], ABSENT)


class Scale(NamedTuple):
    """Factors on a duty's torques, speeds, radial forces and x2, the emergency stop included."""

    torque: Values = 1.0
    speed: Values = 1.0
    radial: Values = 1.0
    x2: Values = 1.0


_UNSCALED = Scale()


class Thermal(NamedTuple):
    motor_torque_nm: Floats
    factor: Floats
    limit_nm: Floats


@dataclass(frozen=True, eq=False)
class Evaluation:
    factors: tuple[Factors[float], ...]
    """By family."""
    covered: Flags
    """By family: its tables cover the conditions."""
    rows: Outcomes
    shaft_loads: Outcomes
    verdicts: Verdicts
    """By variant."""
    candidate: Flags
    """By variant: it is offered under these conditions. Ignore the verdict where it is not."""
    variants: Outcomes
    """VARIANT_CHECKS, by variant."""

    def parts(self, variants: Variants) -> list[tuple[tuple[CheckKind, ...], Outcomes, Indexes]]:
        """Return CHECKS in three parts, each with its outcomes and each variant's column there."""
        return [
            (ROW_CHECKS, self.rows, variants.row),
            (SHAFT_CHECKS, self.shaft_loads, variants.shaft_load),
            (VARIANT_CHECKS, self.variants, np.arange(len(variants.row))),
        ]


def evaluate(variants: Variants, duty: Duty) -> Evaluation:
    """Return every check's outcome and every variant's verdict under a duty."""
    rows, loads = variants.rows, variants.shaft_loads
    factors = factors_by_family(variants.families, duty)
    table = np.fromiter(chain(*factors), float).reshape(-1, len(Factors._fields)).T
    by_row, by_load = Factors(*table.take(rows.family, 1)), Factors(*table.take(loads.family, 1))
    of_rows = _check_rows(variants, duty, by_row, _UNSCALED, len(rows.family))
    of_loads = _check_shafts(loads, duty, by_load, _UNSCALED, len(loads.family))
    covers = [not math.isnan(sum(of_family)) for of_family in factors]
    covered, candidate = np.array(covers, dtype=bool), variants.available[duty.conditions.cooling]
    if not all(covers):
        candidate = candidate & covered[rows.family][variants.row]
    checked = worse(of_rows.worst.at(variants.row), of_loads.worst.at(variants.shaft_load))
    of_variants = _check_variants(variants, duty, _UNSCALED, len(variants.row))
    is_open = has_open_point(duty, variants.minds_swivel)
    return Evaluation(
        factors=factors,
        covered=covered,
        rows=of_rows,
        shaft_loads=of_loads,
        verdicts=held_for_review(worse(checked, of_variants.worst).verdicts(), is_open),
        candidate=candidate,
        variants=of_variants,
    )


def sweep(variant: Variants, duty: Duty, scale: Scale) -> Verdicts:
    """Return a single variant's verdict under the duty scaled by each entry of `scale`."""
    count = np.broadcast(*scale).size
    factors = single_factors(variant, duty)
    of_row = _check_rows(variant, duty, factors, scale, count)
    of_load = _check_shafts(variant.shaft_loads, duty, factors, scale, count)
    of_variant = _check_variants(variant, duty, scale, count)
    checked = worse(worse(of_row.worst, of_load.worst), of_variant.worst)
    is_open = has_open_point(duty, variant.minds_swivel, scale.speed)
    return held_for_review(checked.verdicts(), is_open)


def single_factors(variant: Variants, duty: Duty) -> Factors[Floats]:
    """Return the factors of a single variant's family, shaped to go with its columns."""
    return Factors(*np.array(factors_for(variant.families[0], duty))[:, np.newaxis])


def thermal(rows: Rows, cooling: str, factors: Factors[Floats], n1m_rpm: Floats) -> Thermal:
    """Return M_op(n1m), K and the limit M2th = max(0, M_op · i · K)."""
    motor_torque = rows.motors[cooling].curve.torque_nm(n1m_rpm)
    factor = formulas.thermal_factor(
        factors.thermal_k0,
        rows.a_th,
        factors.a_th_el,
        factors.fb_temperature,
        n1m_rpm,
        factors.thermal_exponent,
    )
    return Thermal(motor_torque, factor, formulas.thermal_torque(motor_torque, rows.ratio, factor))


def _times(values: Floats, factor: Values) -> Floats:
    """Return the product, without a pass over the values where nothing is scaled."""
    return values if isinstance(factor, float) and factor == 1 else values * factor


def _check_rows(
    variants: Variants, duty: Duty, factors: Factors[Floats], scale: Scale, count: int
) -> Outcomes:
    rows, cycle, conditions = variants.rows, duty.summary, duty.conditions
    motors = rows.motors[conditions.cooling]
    stop = conditions.emergency_stop

    ratio = _times(rows.ratio, scale.speed)
    n1m = factors.n2m_rpm * ratio
    n1max = cycle.n2max_rpm * ratio
    n1max_db = np.where(factors.second_speed_column, rows.n1max_db_second_rpm, rows.n1max_db_rpm)
    speed_limit = n1max_db / factors.fb_temperature
    heat = thermal(rows, conditions.cooling, factors, n1m)

    # The motor torque is linear in a segment's torque and acceleration; these are its two slopes.
    per_torque = _times(rows.per_torque, scale.torque)
    per_acceleration = formulas.inertia_torque(scale.speed, rows.ratio, rows.inertia_kgcm2(duty))
    m1_rms = formulas.combined_rms(per_torque, per_acceleration, cycle.torque_sums, cycle.total_s)
    m1_peak = formulas.combined_peak(per_torque, per_acceleration, cycle.torque_extremes)

    comparisons = {
        "mean_speed": Comparison(n1m, speed_limit),
        "peak_speed": Comparison(n1max, rows.n1max_zb_rpm / factors.fb_temperature),
        "acceleration_torque": Comparison(
            cycle.m2acc_nm * scale.torque, rows.m2acc_nm / factors.fb_load_changes
        ),
        "equivalent_torque": Comparison(
            cycle.m2eq_nm * scale.torque,
            rows.lasting_torque_nm / (factors.fb_operation * factors.fb_run_time),
        ),
        "thermal_torque": Comparison(
            cycle.m2eff_nm * scale.torque,
            heat.limit_nm,
            made=factors.duty_percent > formulas.THERMAL_DUTY_PERCENT * SLACK,
        ),
        "emergency_torque": Comparison(
            abs((stop or _NO_STOP).torque_nm) * scale.torque, rows.m2not_nm, made=stop is not None
        ),
        "motor_rms": Comparison(m1_rms, heat.motor_torque_nm),
        "motor_peak": Comparison(m1_peak, motors.peak_nm, review_only=motors.peak_estimated),
        "motor_speed": Comparison(n1max, motors.curve_rpm[-1], review_only=True),
        "motor_limit_curve": ABSENT
        if motors.limit_curves is None
        else compare_limit_curve(
            duty.cycle, motors.limit_curves, ratio, per_torque, per_acceleration
        ),
        "brake_torque": ABSENT
        if motors.brakes is None
        else compare_brake(duty, motors.brakes, rows.ratio, scale.torque),
    }
    if not cycle.is_longer_than(variants.narrowest_window_s):
        return judge(ROW_CHECKS, comparisons | _NO_WINDOWS, count)
    drives = Drives(
        ratio=rows.ratio,
        speed_ratio=ratio,
        torque_scale=np.atleast_1d(scale.torque),
        per_torque=per_torque,
        per_acceleration=per_acceleration,
        speed_limit_rpm=speed_limit,
        curve_rpm=motors.curve_rpm,
        curve_nm=motors.curve_nm,
        thermal_k0=factors.thermal_k0,
        a_th=rows.a_th,
        a_th_el=factors.a_th_el,
        fb_temperature=factors.fb_temperature,
        thermal_exponent=factors.thermal_exponent,
        overload_factor=np.array([it.overload_factor for it in variants.families])[rows.family],
    )
    windowed = _check_windows(variants, duty, drives.spread(count), comparisons)
    return judge(ROW_CHECKS, comparisons | windowed, count)


def _check_windows(
    variants: Variants, duty: Duty, drives: Drives, plain: dict[str, Comparison]
) -> dict[str, Comparison]:
    found = {}
    for name in _NO_WINDOWS:
        widths = np.array([rules.window_widths_s[name] for rules in variants.families])
        found[name] = compare_windows(name, duty.summary, drives, widths[variants.rows.family])
    for name, twin in PLAIN_TWINS.items():
        found[name] = _beside_twin(found[name], plain[twin])
    found["motor_overload"] = found["motor_overload"]._replace(review_only=True)
    return found


def _beside_twin(windowed: Comparison, twin: Comparison) -> Comparison:
    """Return the window check, made only where its twin is and equal to it if within rounding."""

    def alike(own: Values, other: Values) -> Values:
        return np.where(np.abs(own - other) <= other * (SLACK - 1), other, own)

    return windowed._replace(
        actual=alike(windowed.actual, twin.actual),
        limit=alike(windowed.limit, twin.limit),
        made=np.logical_and(windowed.made, twin.made),
    )


def _check_variants(variants: Variants, duty: Duty, scale: Scale, count: int) -> Outcomes:
    keyed = Comparison(
        duty.summary.m2acc_nm * scale.torque,
        variants.keyed_limit_nm,
        made=duty.mode != "continuous" and variants.keyed,
        review_only=True,
    )
    return judge(VARIANT_CHECKS, {"keyed_shaft_torque": keyed}, count)


def _check_shafts(
    loads: ShaftLoads, duty: Duty, factors: Factors[Floats], scale: Scale, count: int
) -> Outcomes:
    cycle, conditions = duty.summary, duty.conditions
    stop, has_stop = conditions.emergency_stop or _NO_STOP, conditions.emergency_stop is not None
    given_x2 = conditions.x2_mm
    x2 = _times(loads.default_x2_mm, scale.x2) if given_x2 is None else given_x2 * scale.x2
    n2m = _times(factors.n2m_rpm, scale.speed)
    divisor = formulas.speed_divisor(n2m, factors.shaft_reference_rpm)

    # The tilting torque is linear in both forces; these are its two slopes.
    per_axial = formulas.tilting_torque(1.0, 0.0, conditions.y2_mm, 0.0, 0.0)
    per_radial = formulas.tilting_torque(0.0, scale.radial, conditions.y2_mm, x2, loads.z2_mm)
    stop_tilting = per_axial * abs(stop.axial_force_n) + per_radial * abs(stop.radial_force_n)
    tilting_peak = formulas.combined_peak(per_axial, per_radial, cycle.force_extremes)
    tilting_mean = formulas.combined_cubic_mean(per_axial, per_radial, cycle.force_means)
    tilting_limit = loads.m2k100_nm / divisor
    axial = np.where(loads.axial_by_cubic_mean, cycle.axial_mean_n, cycle.axial_peak_n)
    axial_limit = loads.f2ax100_n / divisor
    radial, radial_limit = cycle.radial_mean_n * scale.radial, loads.f2rad100_n / divisor
    most_used = np.maximum(tilting_mean / tilting_limit, radial / radial_limit)
    most_used = np.maximum(most_used, axial / axial_limit)
    life_h = formulas.bearing_life_h(
        1.0, most_used, loads.life_ratios, loads.life_hours, factors.duty_percent
    )
    most_radial, most_axial, most_tilting = loads.emergency_limits

    comparisons = {
        "radial_peak": Comparison(cycle.radial_peak_n * scale.radial, loads.f2rad_acc_n),
        "radial_equivalent": Comparison(radial, radial_limit),
        "tilting_peak": Comparison(tilting_peak, loads.m2k_acc_nm),
        "tilting_equivalent": Comparison(tilting_mean, tilting_limit),
        "axial": Comparison(axial, axial_limit),
        "axial_peak": Comparison(
            cycle.axial_peak_n, loads.f2ax100_n, loads.axial_by_cubic_mean, review_only=True
        ),
        "emergency_radial": Comparison(
            abs(stop.radial_force_n) * scale.radial, most_radial, has_stop
        ),
        "emergency_axial": Comparison(abs(stop.axial_force_n), most_axial, has_stop),
        "emergency_tilting": Comparison(stop_tilting, most_tilting, has_stop),
        "bearing_life": Comparison(
            conditions.bearing_life_h or 0.0,
            life_h,
            made=conditions.bearing_life_h is not None,
            review_only=True,
        ),
    }
    return judge(SHAFT_CHECKS, comparisons, count)
