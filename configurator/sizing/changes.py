"""A duty with one thing changed. Values are rounded as a person would type them back in."""

from dataclasses import replace
from typing import Any

import numpy as np

from configurator.sizing.cycle import Cycle
from configurator.sizing.rules import Duty, Stop

_DECIMALS = 9


def under(duty: Duty, **conditions: Any) -> Duty:
    return replace(duty, conditions=replace(duty.conditions, **conditions))


def scaled(
    duty: Duty, torque: float = 1, speed: float = 1, radial: float = 1, axial: float = 1
) -> Duty:
    """The emergency stop is scaled too. Durations stay, so a lower speed covers less travel."""
    loads = {"torque_nm": torque, "radial_force_n": radial, "axial_force_n": axial}
    speeds = {"speed_start_rpm": speed, "speed_end_rpm": speed}
    cycle = replace(duty.cycle, **_times(duty.cycle, loads | speeds))
    if stop := duty.conditions.emergency_stop:
        stop = Stop(**{name: float(value) for name, value in _times(stop, loads).items()})
    hanging_nm = duty.conditions.hanging_torque_nm * torque
    conditions = replace(duty.conditions, emergency_stop=stop, hanging_torque_nm=hanging_nm)
    return Duty.of(cycle, conditions)


def _times(record: Cycle | Stop, factors: dict[str, float]) -> dict[str, Any]:
    return {name: np.round(getattr(record, name) * by, _DECIMALS) for name, by in factors.items()}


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
    longer = {name: np.insert(it, at, values.get(name, 0)) for name, it in columns}
    return Duty.of(replace(duty.cycle, **longer), duty.conditions)
