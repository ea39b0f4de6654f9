"""The checks that only entered motor data allows: the limit curve, and the brake."""

from typing import NamedTuple

import numpy as np

from configurator.sizing.arrays import SLACK, Floats, Indexes, Values
from configurator.sizing.checks import ABSENT, Comparison
from configurator.sizing.cycle import Cycle
from configurator.sizing.formulas import curve_torque
from configurator.sizing.rules import Duty
from configurator.sizing.variants import Brakes, LimitCurves

_CELLS_AT_ONCE = 50_000


class Closest(NamedTuple):
    """By drive: the point of the cycle that uses most of the limit curve."""

    segment: Indexes
    speed_rpm: Floats
    torque_nm: Floats
    limit_nm: Floats


def closest_to_curve(
    cycle: Cycle, curves: LimitCurves, ratio: Floats, per_torque: Floats, per_acceleration: Floats
) -> Closest:
    """Return each drive's most utilised point; of equals, that of the fastest segment.

    A segment has one motor torque over all its speeds. Between its ends the curve is lowest at one
    of them or at a knee, so these are all the points that need a look.
    """
    slowest, fastest = cycle.speed_range_rpm
    columns = np.array([slowest, fastest, cycle.driven_torque_nm, cycle.acceleration_rad_s2])
    count = np.broadcast(ratio, per_torque, per_acceleration).size
    order, each = np.argsort(-fastest, kind="stable"), np.arange(count)
    most_used, found = np.full(count, -1.0), np.zeros((len(Closest._fields), count))
    step = max(1, _CELLS_AT_ONCE // count)
    for start in range(0, len(order), step):
        block = order[start : start + step]
        low, high, torque, acceleration = columns[:, block, np.newaxis]
        m1 = np.abs(torque * per_torque + acceleration * per_acceleration)
        speed, limit = _lowest(curves, low * ratio, high * ratio)
        m1, speed, limit = np.broadcast_arrays(m1, speed, limit)
        used = np.divide(m1, limit, out=np.full(m1.shape, np.inf), where=limit > 0)
        at = used.argmax(axis=0), each
        point = np.array([block[at[0]], speed[at], m1[at], limit[at]])
        found = np.where(used[at] > most_used, point, found)
        most_used = np.maximum(most_used, used[at])
    segment, speed_rpm, torque_nm, limit_nm = found
    return Closest(segment.astype(np.intp), speed_rpm, torque_nm, limit_nm)


def _lowest(curves: LimitCurves, low_rpm: Floats, high_rpm: Floats) -> tuple[Floats, Floats]:
    """Return the speed and the torque at which each curve is lowest between two speeds."""
    speed, limit = high_rpm, curve_torque(curves.speed_rpm, curves.torque_nm, high_rpm)
    if curves.rises:
        slow_end = low_rpm, curve_torque(curves.speed_rpm, curves.torque_nm, low_rpm)
        for at_rpm, torque_nm in (slow_end, *zip(curves.speed_rpm, curves.torque_nm, strict=True)):
            lower = (low_rpm <= at_rpm) & (at_rpm <= high_rpm) & (torque_nm < limit)
            speed, limit = np.where(lower, at_rpm, speed), np.where(lower, torque_nm, limit)
    # Where a curve ends at no torque, the sum of its pieces leaves a rounding error.
    return speed, np.where(limit > SLACK - 1, limit, 0.0)


def compare_limit_curve(
    cycle: Cycle, curves: LimitCurves, ratio: Floats, per_torque: Floats, per_acceleration: Floats
) -> Comparison:
    closest = closest_to_curve(cycle, curves, ratio, per_torque, per_acceleration)
    return Comparison(closest.torque_nm, closest.limit_nm, made=curves.entered)


def load_on_brake_nm(duty: Duty) -> float:
    """Return the largest torque at the output that the brake may have to hold.

    A load that can fall hangs on the brake wherever the power fails. So its weight
    anywhere on the way counts too, as do steady moves, whose segments may have been edited.
    """
    if not duty.conditions.load_can_fall:
        return duty.holding_torque_nm
    cycle = duty.cycle
    steady = cycle.speed_start_rpm == cycle.speed_end_rpm
    return float(np.abs(cycle.torque_nm[steady]).max(initial=duty.conditions.hanging_torque_nm))


def compare_brake(duty: Duty, brakes: Brakes, ratio: Floats, torque_scale: Values) -> Comparison:
    """Return M / i against the brake's torque. The gear unit's friction is not counted on."""
    if not (duty.has_brake and (load_nm := load_on_brake_nm(duty))):
        return ABSENT
    # A move's torque includes friction, so only a standstill proves a brake too weak.
    holds_standstills = duty.holding_torque_nm * torque_scale / ratio <= brakes.torque_nm * SLACK
    needed_nm = load_nm * torque_scale / ratio
    return Comparison(needed_nm, brakes.torque_nm, brakes.entered, review_only=holds_standstills)
