"""A move's speed over time, in the move's own unit of travel."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from configurator.cycles.machines.records import Move

SHORTEST_PHASE_S = 1e-6
RAMPED = ("trapezoid", "triangle", "jerk_limited")
"""The profiles that have ramps. The others take only a travel and a time."""

# A rising acceleration is cut into steps. The last is short and carries the exact peak.
_JERK_STEPS = (0, 0.2, 0.4, 0.6, 0.8, 0.98, 1)


class Phase(NamedTuple):
    duration_s: float
    speed_start: float
    speed_end: float
    acceleration: float

    @property
    def mean_speed(self) -> float:
        return (self.speed_start + self.speed_end) / 2

    @property
    def travel(self) -> float:
        return self.mean_speed * self.duration_s


def is_pause(move: Move) -> bool:
    return not (move.distance_mm or move.angle_deg or move.cam)


def ramp_times_s(move: Move) -> tuple[float, float]:
    if move.profile not in RAMPED:
        return 0, 0
    if move.profile == "triangle" and not move.accel_time_s and not move.decel_time_s:
        return move.move_time_s / 2, move.move_time_s / 2
    return move.accel_time_s, move.decel_time_s


def top_speed(move: Move, travel: float) -> float:
    """v = s / (t − (ta + td) / 2). A jerk-limited ramp covers the same way as a straight one."""
    return travel / (move.move_time_s - sum(ramp_times_s(move)) / 2) if travel else 0


def phases(move: Move, travel: float) -> list[Phase]:
    """Returns a move with ramps, or at constant speed, and its dwell."""
    if not travel:
        pause_s = move.move_time_s + move.dwell_s
        return [Phase(pause_s, 0, 0, 0)] if pause_s >= SHORTEST_PHASE_S else []
    accel_s, decel_s = ramp_times_s(move)
    speed = top_speed(move, travel)
    cruise = Phase(move.move_time_s - accel_s - decel_s, speed, speed, 0)
    braking = [
        Phase(phase.duration_s, phase.speed_end, phase.speed_start, -phase.acceleration)
        for phase in reversed(_ramp(move, decel_s, speed))
    ]
    every = [*_ramp(move, accel_s, speed), cruise, *braking, Phase(move.dwell_s, 0, 0, 0)]
    return [phase for phase in every if phase.duration_s >= SHORTEST_PHASE_S]


def _ramp(move: Move, ramp_s: float, speed: float) -> list[Phase]:
    """From rest to speed. With a jerk time tj the peak is v / (ta − tj): up to twice v / ta."""
    if not ramp_s:
        return []
    if move.profile != "jerk_limited":
        return [Phase(ramp_s, 0, speed, speed / ramp_s)]
    jerk_s = move.jerk_time_s or ramp_s / 2
    peak = speed / (ramp_s - jerk_s)
    gain = peak * jerk_s / 2
    rising = [
        Phase(
            (end - start) * jerk_s,
            gain * start**2,
            gain * end**2,
            peak if end == 1 else peak * (start + end) / 2,
        )
        for start, end in pairwise(_JERK_STEPS)
    ]
    falling = [
        step._replace(speed_start=speed - step.speed_end, speed_end=speed - step.speed_start)
        for step in reversed(rising)
    ]
    return [*rising, Phase(ramp_s - 2 * jerk_s, gain, speed - gain, peak), *falling]
