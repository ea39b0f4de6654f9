"""Proposes timings for a machine's moves from a few settings, however many moves there are.

Nothing here judges a drive: a proposal is only a machine, which the ordinary check then judges.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from configurator.cycles.machines import Machine, Move
from configurator.cycles.machines.kinds import mechanism_of
from configurator.cycles.machines.kinds.base import Mechanism
from configurator.cycles.machines.mechanics import move_segments
from configurator.cycles.machines.motion import RAMPED, is_pause
from configurator.cycles.machines.stretches import placed_moves
from configurator.sizing.arrays import Flags, Floats

SHORTEST_RAMP_S = 0.005
_WITH_FREE_RAMPS = ("trapezoid", "jerk_limited")
_LEFT_ALONE = ("constant", "cam")
_PROBE_SHARE = 0.05
_MOST_RELIEF = 30
# Between thirds and a triangle, a move's peak acceleration changes by 11 %.
_NEAR_THE_PEAK = 0.15


class Settings(NamedTuple):
    """What the search varies. All but `balance` and `mass` are natural logarithms."""

    effort: float
    """The acceleration; with fixed times, how much longer the ramps of the hardest moves are."""
    fastest_share: float
    """The share of the fastest move that its ramps take. It sets the top speed of all moves."""
    other_share: float
    """That share in the other moves, unless they would then be faster."""
    balance: float
    """At 0 all ramps are alike. At 1 those that gravity or friction helps reach the same torque."""
    mass: float
    """At 0 all moves accelerate alike. At 1 the lighter ones reach the same torque."""
    braking: float
    """Deceleration over acceleration, on top of the above."""


class _Probe(NamedTuple):
    """A move's peak torque in each ramp is about static + inertia · acceleration."""

    static_nm: Floats
    inertia: Floats
    speed_factor: float
    """Top speed over mean speed, where the ramps fill the move."""


def has_ramps(move: Move) -> bool:
    return move.profile in RAMPED


def is_left_alone(move: Move) -> bool:
    """Tell whether the process dictates the move's speed, as for a cam or constant running."""
    return move.profile in _LEFT_ALONE


def at_pace(machine: Machine, factor: float) -> Machine:
    """Return the machine whose cam tables and constant moves take this many times as long."""
    moves = [
        move.model_copy(update={"move_time_s": _tidy(move.move_time_s * factor)})
        if is_left_alone(move) and not is_pause(move)
        else move
        for move in machine.moves
    ]
    return machine.model_copy(update={"moves": moves})


@dataclass(frozen=True, eq=False)
class Timings:
    """The moves that can be retimed, as arrays. Where there are two rows, the second is braking."""

    machine: Machine
    places: list[int]
    travel: Floats
    time_s: Floats
    static_nm: Floats
    inertia: Floats
    speed_factor: Floats

    @classmethod
    def of(cls, machine: Machine, *, with_laws: bool) -> Self | None:
        """Return None if no move can be retimed. A motion law has no ramps, only a time."""
        mechanism = mechanism_of(machine)
        found = {
            place: _probe(mechanism, move, start)
            for place, (move, start) in enumerate(placed_moves(mechanism))
            if not is_left_alone(move) and mechanism.travel(move) and (with_laws or has_ramps(move))
        }
        if not found:
            return None
        moves = [machine.moves[place] for place in found]
        inertia = np.array([probe.inertia for probe in found.values()]).T
        return cls(
            machine=machine,
            places=list(found),
            travel=np.abs([mechanism.travel(move) for move in moves]),
            time_s=np.array([move.move_time_s for move in moves]),
            static_nm=np.array([probe.static_nm for probe in found.values()]).T,
            inertia=np.maximum(inertia, max(inertia.max() / 100, 1e-9)),
            speed_factor=np.array([probe.speed_factor for probe in found.values()]),
        )

    @property
    def present_effort(self) -> float:
        """The effort at which ramps of a third each take about the present times."""
        return math.log((4.5 * self.travel / self.time_s**2).max())

    def in_use(self, *, keep_times: bool) -> Floats:
        """Return 1 for each setting that can change this machine's timing, and else 0."""
        free = bool(self._among(_WITH_FREE_RAMPS).any())
        alike = self.travel / self.time_s if keep_times else self.travel
        masses_differ = not np.allclose(self.inertia, self.inertia[:, :1], rtol=0.01, atol=0)
        statics_differ = np.ptp(self.static_nm, axis=1).max() > 1e-6
        moves_differ = bool(alike.min() < alike.max() * 0.99 or masses_differ or statics_differ)
        used = Settings(
            effort=not keep_times or (free and moves_differ),
            fastest_share=free or moves_differ,
            other_share=free and moves_differ,
            balance=moves_differ,
            mass=masses_differ,
            braking=bool(self._among(RAMPED).any()),
        )
        return np.array(used, dtype=float)

    def in_any_time(self, settings: Settings) -> Machine:
        """Return the machine with each move as quick as the settings allow."""
        effort, heaviest = math.exp(settings.effort), self.inertia.max()
        relief = (self.static_nm.max() - self.static_nm) / (effort * heaviest)
        rates = effort * (heaviest / self.inertia) ** settings.mass
        rates *= np.minimum(1 + relief, _MOST_RELIEF) ** settings.balance
        rates[1] *= math.exp(settings.braking)
        rates = np.where(self._among(RAMPED), rates, rates.min(axis=0))

        reach = np.sqrt(2 * self.travel / (1 / rates).sum(axis=0)) * self.speed_factor / 2
        free = self._among(_WITH_FREE_RAMPS)
        top = reach.max() * math.exp(settings.fastest_share / 2)
        slowed = free & (reach < reach.max() * 0.99)
        speed = np.minimum(top, reach * np.where(slowed, math.exp(settings.other_share / 2), 1))
        ramps_s = speed / rates
        filled_s = self.speed_factor * self.travel / speed
        time_s = np.where(free, self.travel / speed + ramps_s.sum(axis=0) / 2, filled_s)
        return self._machine(np.maximum(time_s, 2 * self._shortest_ramps_s()), ramps_s)

    def in_the_same_time(self, settings: Settings) -> Machine:
        """Return the machine with other ramps, and its move times as they are."""
        mean_speed = self.travel / self.time_s
        free = self._among(_WITH_FREE_RAMPS)
        fastest, fastest_share = mean_speed[free].max(initial=0), math.exp(settings.fastest_share)
        share = np.ones(len(self.places))
        if fastest:
            peak_nm = (self.static_nm + self.inertia * 4.5 * mean_speed / self.time_s).max(axis=0)
            hardness = np.clip(1 + (peak_nm / max(peak_nm.max(), 1e-9) - 1) / _NEAR_THE_PEAK, 0, 1)
            wanted = np.exp(settings.other_share + settings.effort * hardness)
            wanted[mean_speed >= fastest * 0.99] = 1
            at_top_speed = 2 - (2 - fastest_share) * mean_speed / fastest
            share = np.where(free, np.minimum(np.minimum(wanted, 1), at_top_speed), 1)
        both_s, speed = share * self.time_s, mean_speed / (1 - share / 2)

        relief_nm = self.static_nm.max(axis=0) - self.static_nm
        ramps_s = np.array([both_s, both_s]) / 2
        for _round in range(4):
            dynamic_nm = (self.inertia * speed / ramps_s).min(axis=0)
            lengths = self.inertia / np.minimum(1 + relief_nm / dynamic_nm, _MOST_RELIEF)
            lengths **= settings.balance
            lengths[0] *= math.exp(settings.braking)
            ramps_s = both_s * lengths / lengths.sum(axis=0)
        return self._machine(self.time_s, ramps_s, keep_times=True)

    def _among(self, profiles: Sequence[str]) -> Flags:
        return np.array([self.machine.moves[place].profile in profiles for place in self.places])

    def _shortest_ramps_s(self) -> Floats:
        jerks_s = [self.machine.moves[place].jerk_time_s or 0 for place in self.places]
        return np.array([max(SHORTEST_RAMP_S, 2 * jerk_s) for jerk_s in jerks_s])

    def _machine(self, times_s: Floats, ramps_s: Floats, keep_times: bool = False) -> Machine:
        moves = list(self.machine.moves)
        columns = times_s.tolist(), *ramps_s.tolist(), self._shortest_ramps_s().tolist()
        for place, time_s, accel_s, decel_s, least_s in zip(self.places, *columns, strict=True):
            time_s = time_s if keep_times else max(_tidy(time_s), 2 * least_s)
            moves[place] = _timed(moves[place], time_s, accel_s, decel_s, least_s)
        return self.machine.model_copy(update={"moves": moves})


def _timed(move: Move, time_s: float, accel_s: float, decel_s: float, least_s: float) -> Move:
    """Return the move with these times, rounded, and with ramps that fit into it."""
    if not has_ramps(move):
        return move.model_copy(update={"move_time_s": time_s})
    least_s = min(least_s, time_s / 2)
    if move.profile == "triangle":
        accel_s, decel_s = time_s * accel_s / (accel_s + decel_s), time_s
    accel_s = max(least_s, min(_tidy(accel_s), round(time_s - least_s, 9)))
    rest_s = round(time_s - accel_s, 9)
    decel_s = rest_s if decel_s >= rest_s * 0.999 else max(least_s, _tidy(decel_s))
    times = {"move_time_s": time_s, "accel_time_s": accel_s, "decel_time_s": decel_s}
    return move.model_copy(update=times)


def _tidy(time_s: float) -> float:
    return float(f"{time_s:.4g}")


def _probe(mechanism: Mechanism, move: Move, start: float) -> _Probe:
    """Derive the move at two high paces, and return how its torques grow with the acceleration."""
    travel, quick_s = abs(mechanism.travel(move)), max(move.move_time_s * _PROBE_SHARE, 0.01)
    peaks_nm = []
    for time_s in (quick_s, 2 * quick_s):
        probe = _timed(move, time_s, time_s / 2, time_s / 2, 0)
        alone = {"dwell_s": 0, "jerk_time_s": None}
        segments = list(move_segments(mechanism, probe.model_copy(update=alone), start))
        durations_s = np.array([segment.duration_s for segment in segments])
        torques_nm = np.abs([segment.torque_nm for segment in segments])
        braking = durations_s.cumsum() - durations_s / 2 > time_s / 2
        peaks_nm.append(np.array([torques_nm[it].max(initial=0) for it in (~braking, braking)]))
    speeds = np.abs([(it.speed_start_rpm, it.speed_end_rpm) for it in segments])
    quick_nm, slow_nm = peaks_nm
    acceleration = travel / quick_s**2
    return _Probe(
        static_nm=slow_nm - (quick_nm - slow_nm) / 3,
        inertia=(quick_nm - slow_nm) / (3 * acceleration),
        speed_factor=float(speeds.max() * time_s / (speeds.mean(axis=1) @ durations_s)),
    )
