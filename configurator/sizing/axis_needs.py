"""What the brake, the controller and the braking resistor must provide. None of it is a check."""

import math
from typing import NamedTuple

import numpy as np

from configurator.sizing.rules import Duty

_RAD_S_PER_RPM = math.pi / 30
_KGM2_PER_KGCM2 = 1e-4


class AxisNeeds(NamedTuple):
    """At the motor's shaft, without the motor's losses and without a safety factor."""

    holding_torque_nm: float | None
    """None where the load can fall, but no standstill of the cycle shows its weight."""
    stop_energy_j: float | None
    """None without a load inertia."""
    peak_power_w: float
    peak_braking_power_w: float
    braking_energy_j: float
    """In one cycle."""
    mean_braking_power_w: float
    hanging_torque_nm: float | None = None
    """To hold a machine's weight if it is stopped during a move. None if a standstill shows it."""


def axis_needs(duty: Duty, ratio: float, efficiency: float, j1_kgcm2: float) -> AxisNeeds:
    """Return the needs of a drive with this ratio, efficiency and inertia.

    The motor's power is P1 = P2 / η + J1·α1·ω1, with P2·η in place of P2 / η while the load drives.
    In one segment and direction it is proportional to the speed, so peaks and energy are exact.
    """
    cycle, load_kgm2 = duty.cycle, duty.conditions.load_inertia_kgm2
    own_kgm2 = j1_kgcm2 * _KGM2_PER_KGCM2 * ratio**2

    # One row for each direction of turning, as a segment may pass through zero.
    direction = np.array([[1.0], [-1.0]])
    start = direction * cycle.speed_start_rpm * _RAD_S_PER_RPM
    end = direction * cycle.speed_end_rpm * _RAD_S_PER_RPM
    first, last = np.maximum(start, 0), np.maximum(end, 0)
    share = np.divide(last - first, end - start, out=np.ones_like(start), where=end != start)
    angle_rad = (first + last) / 2 * share * cycle.duration_s
    load_nm = direction * cycle.torque_nm
    torque_nm = np.where(load_nm > 0, load_nm / efficiency, load_nm * efficiency)
    torque_nm += direction * own_kgm2 * cycle.acceleration_rad_s2
    power_w = torque_nm * np.maximum(first, last)
    braking_j = float((np.maximum(-torque_nm, 0) * angle_rad).sum())

    held_nm, hanging_nm = duty.holding_torque_nm, duty.conditions.hanging_torque_nm
    top_rad_s = duty.summary.n2max_rpm * _RAD_S_PER_RPM
    return AxisNeeds(
        holding_torque_nm=None if hanging_nm and not held_nm else held_nm / ratio,
        stop_energy_j=None if load_kgm2 is None else (own_kgm2 + load_kgm2) * top_rad_s**2 / 2,
        peak_power_w=max(0.0, float(power_w.max())),
        peak_braking_power_w=max(0.0, -float(power_w.min())),
        braking_energy_j=braking_j,
        mean_braking_power_w=braking_j / duty.summary.total_s,
        hanging_torque_nm=hanging_nm / ratio if hanging_nm > held_nm else None,
    )
