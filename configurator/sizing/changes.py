"""A duty with one thing changed. Values are rounded as a person would type them back in."""

from dataclasses import replace
from typing import Any

import numpy as np

from configurator.sizing.cycle import Cycle
from configurator.sizing.rules import Duty, Stop

_DECIMALS = 9


def under(duty: Duty, **conditions: Any) -> Duty:
    return replace(duty, conditions=replace(duty.conditions, **conditions))


def scaled(duty: Duty, torque: float = 1, speed: float = 1, radial: float = 1) -> Duty:
    """The emergency stop is scaled too. Durations stay, so a lower speed covers less travel."""
    cycle, stop = duty.cycle, duty.conditions.emergency_stop
    cycle = replace(
        cycle,
        speed_start_rpm=np.round(cycle.speed_start_rpm * speed, _DECIMALS),
        speed_end_rpm=np.round(cycle.speed_end_rpm * speed, _DECIMALS),
        torque_nm=np.round(cycle.torque_nm * torque, _DECIMALS),
        radial_force_n=np.round(cycle.radial_force_n * radial, _DECIMALS),
    )
    if stop is not None:
        stop = Stop(*np.round(np.array(stop) * [torque, radial, 1], _DECIMALS).tolist())
    return Duty.of(cycle, replace(duty.conditions, emergency_stop=stop))


def lightest_standstill(cycle: Cycle) -> int | None:
    """The standstill with the least torque on the motor, and the longest of those."""
    still = np.flatnonzero(cycle.mean_speed_rpm == 0)
    if not len(still):
        return None
    held_nm = np.abs(cycle.driven_torque_nm[still])
    return int(still[np.lexsort((-cycle.duration_s[still], held_nm))[0]])


def lengthened(duty: Duty, segment: int, extra_s: float) -> Duty:
    durations = duty.cycle.duration_s.copy()
    durations[segment] = round(durations[segment] + extra_s, _DECIMALS)
    return Duty.of(replace(duty.cycle, duration_s=durations), duty.conditions)


def with_pause(duty: Duty, duration_s: float) -> Duty:
    """With a last segment that has neither speed nor load."""
    return _with_segment(duty, len(duty.cycle.duration_s), duration_s=duration_s)


def braked(duty: Duty, standstill: int, duration_s: float) -> Duty:
    """With a pause after a standstill, in which its forces stay and a brake takes its torque."""
    return _with_segment(
        duty,
        standstill + 1,
        duration_s=duration_s,
        radial_force_n=duty.cycle.radial_force_n[standstill],
        axial_force_n=duty.cycle.axial_force_n[standstill],
        torque_nm=duty.cycle.torque_nm[standstill],
        braked=1,
    )


def _with_segment(duty: Duty, at: int, **values: float) -> Duty:
    columns = vars(duty.cycle).items()
    cycle = Cycle(*(np.insert(column, at, values.get(name, 0)) for name, column in columns))
    return Duty.of(cycle, duty.conditions)
