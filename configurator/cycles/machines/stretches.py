"""Any move as stretches of smooth motion in one direction, whatever its profile."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from configurator.cycles.machines import cam
from configurator.cycles.machines.kinds.base import Instant, Mechanism
from configurator.cycles.machines.laws import LAWS, Law
from configurator.cycles.machines.motion import SHORTEST_PHASE_S, Phase, phases

if TYPE_CHECKING:
    from configurator.cycles.machines.records import Move

# A multiple of 8, so that the arcs of the modified laws end where pieces do.
_LAW_PIECES = 40
_LAW_EDGES = tuple(step / _LAW_PIECES for step in range(_LAW_PIECES + 1))
_WHOLE = (0.0, 1.0)
_ROUNDING = 1e-7


class Stretch(NamedTuple):
    duration_s: float
    at: Callable[[float], Instant]
    """Takes the share of the stretch's time that has gone."""
    direction: float
    """1, −1, or 0 at rest."""
    edges: Sequence[float] = _WHOLE
    """Shares of its time, between which the acceleration changes little."""
    dwell: bool = False

    def moving_at(self, share: float) -> Instant:
        """Where motion begins or ends, friction and losses already act as they do in motion."""
        at = self.at(share)
        return at if at.speed else Instant(at.position, self.direction * 1e-12, at.acceleration)


def placed_moves(mechanism: Mechanism) -> Iterator[tuple[Move, float]]:
    """Yields each move with the position that it starts from."""
    position = 0.0
    for move in mechanism.machine.moves:
        yield move, position
        position += mechanism.travel(move)


def stretches(mechanism: Mechanism, move: Move, start: float) -> list[Stretch]:
    """Returns the move and its dwell."""
    travel, time_s = mechanism.travel(move), move.move_time_s
    if move.cam:
        found = list(_cam_stretches(mechanism, move, start))
    elif move.profile in LAWS and travel:
        at = partial(_on_law, LAWS[move.profile], start, travel, time_s)
        found = [Stretch(time_s, at, math.copysign(1, travel), _LAW_EDGES)]
    else:
        return list(_of_phases(phases(move, travel), start))
    found += _of_phases([Phase(move.dwell_s, 0, 0, 0)], start + travel)
    return [it for it in found if it.duration_s >= SHORTEST_PHASE_S]


def instants(mechanism: Mechanism, move: Move, start: float = 0) -> Iterator[Instant]:
    """Yields enough moments of the move to show its extremes."""
    for stretch in stretches(mechanism, move, start):
        yield from map(stretch.moving_at, stretch.edges)


def _of_phases(given: Sequence[Phase], start: float) -> Iterator[Stretch]:
    for phase in given:
        direction = math.copysign(1, phase.travel) if phase.travel else 0
        at = partial(_in_phase, phase, start)
        yield Stretch(phase.duration_s, at, direction, dwell=not direction)
        start += phase.travel


def _in_phase(phase: Phase, start: float, share: float) -> Instant:
    speed = phase.speed_start * (1 - share) + phase.speed_end * share
    gone = (phase.speed_start + speed) / 2 * phase.duration_s * share
    return Instant(start + gone, speed, phase.acceleration)


def _on_law(law: Law, start: float, travel: float, time_s: float, share: float) -> Instant:
    position, speed, acceleration = law(share)
    return Instant(
        start + travel * position,
        travel * speed / time_s if speed > _ROUNDING else 0,
        travel * acceleration / time_s**2 if abs(acceleration) > _ROUNDING else 0,
    )


def _cam_stretches(mechanism: Mechanism, move: Move, start: float) -> Iterator[Stretch]:
    points = tuple((master, position) for master, position in move.cam or ())
    alone = len(mechanism.machine.moves) == 1 and not move.dwell_s
    for stroke in cam.strokes(points, alone and mechanism.returns_to_start):
        begin, end = stroke.times[0], stroke.times[-1]
        yield Stretch(
            (end - begin) * move.move_time_s,
            partial(_on_cam, stroke, start, mechanism.unit, move.move_time_s),
            stroke.direction,
            [(time - begin) / (end - begin) for time in stroke.times],
        )


def _on_cam(stroke: cam.Stroke, start: float, unit: float, time_s: float, share: float) -> Instant:
    time = stroke.times[0] * (1 - share) + stroke.times[-1] * share
    position, speed, acceleration = stroke.spline.at(time)
    return Instant(
        start + unit * position,
        unit * speed / time_s if speed * stroke.direction > _ROUNDING else 0,
        unit * acceleration / time_s**2,
    )
