"""A mechanism and its moves become segments, an emergency stop and a load inertia."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import TYPE_CHECKING

from configurator.cycles.machines.cutting import Piece, pieces
from configurator.cycles.machines.kinds import mechanism_of
from configurator.cycles.machines.kinds.base import Instant, Mechanism
from configurator.cycles.machines.omissions import assumptions, omissions
from configurator.cycles.machines.stretches import Stretch, instants, placed_moves, stretches
from configurator.cycles.segment import EmergencyStop, Segment, rounded

if TYPE_CHECKING:
    from configurator.cycles.machines.records import Machine, Move

# What is left of a weight that is balanced, or rests on a dead centre.
_NO_TORQUE_NM = 1e-9


@dataclass(frozen=True)
class MachineCycle:
    """At the gear unit's output. The `per_rad` pair turns an angle there into the load's movement.

    `warnings` name the loads that the segments leave out, and `remarks` the figures that were
    assumed; show both with the result.
    """

    segments: list[Segment]
    load_inertia_kgm2: float
    y2_mm: float
    emergency_stop: EmergencyStop | None
    travel_mm_per_rad: float | None
    load_rad_per_rad: float
    warnings: list[str]
    load_can_fall: bool = False
    remarks: tuple[str, ...] = ()
    hanging_torque_nm: float = 0


def derive_cycle(machine: Machine) -> MachineCycle:
    mechanism = mechanism_of(machine)
    return MachineCycle(
        segments=[
            segment
            for move, start in placed_moves(mechanism)
            for segment in move_segments(mechanism, move, start)
        ],
        load_inertia_kgm2=rounded(load_inertia_kgm2(mechanism)),
        y2_mm=rounded(mechanism.y2_mm),
        emergency_stop=emergency_stop(mechanism),
        travel_mm_per_rad=1000 * mechanism.radius / machine.ratio if mechanism.linear else None,
        load_rad_per_rad=1 / machine.ratio,
        warnings=list(omissions(mechanism)),
        load_can_fall=mechanism.load_can_fall,
        remarks=tuple(assumptions(mechanism)),
        hanging_torque_nm=hanging_torque_nm(mechanism),
    )


def load_inertia_kgm2(mechanism: Mechanism) -> float:
    """J = (J_rotating + m·r²) / ratio², with the heaviest payload."""
    machine = mechanism.machine
    heaviest, lever = max(map(mechanism.moved_mass, machine.moves)), mechanism.longest_lever
    return (mechanism.shaft_inertia_kgm2 + heaviest * lever**2) / machine.ratio**2


def hanging_torque_nm(mechanism: Mechanism) -> float:
    """Returns the largest torque that the weight exerts at rest, anywhere on the moves' way."""
    if not mechanism.load_can_fall:
        return 0
    torques_nm = []
    for move, start in placed_moves(mechanism):
        way = [at.position for at in instants(mechanism, move, start)] or [start]
        for position in mechanism.stop_positions(min(way), max(way)):
            torques_nm.append(mechanism.loads(move, Instant(position, 0, 0), 0).torque_nm)
    return _torque(max(map(abs, torques_nm)))


def _torque(torque_nm: float) -> float:
    return rounded(torque_nm) if abs(torque_nm) > _NO_TORQUE_NM else 0


def move_segments(mechanism: Mechanism, move: Move, start: float) -> Iterator[Segment]:
    rpm_per_speed = mechanism.machine.ratio / mechanism.radius * 30 / math.pi
    for stretch in stretches(mechanism, move, start):
        for piece in _pieces(mechanism, move, stretch):
            yield Segment(
                duration_s=rounded(piece.duration_s),
                speed_start_rpm=rounded(piece.speed_start * rpm_per_speed),
                speed_end_rpm=rounded(piece.speed_end * rpm_per_speed),
                torque_nm=_torque(piece.loads.torque_nm),
                radial_force_n=rounded(piece.loads.radial_force_n),
                axial_force_n=rounded(piece.loads.axial_force_n),
                braked=stretch.dwell and mechanism.machine.brake_in_dwell,
            )


def emergency_stop(mechanism: Mechanism) -> EmergencyStop | None:
    """Returns the worst stop from any move's top speed, anywhere on its way.

    The process load may last or drop out. The losses count only where they make the stop harder.
    """
    stop_time_s = mechanism.machine.stop_time_s
    if stop_time_s is None:
        return None
    stops = []
    for move, start in placed_moves(mechanism):
        moments = list(instants(mechanism, move, start)) or [Instant(start, 0, 0)]
        way, speeds, _accelerations = zip(*moments, strict=True)
        top_speeds = {it for it in (min(0, *speeds), max(0, *speeds)) if it} or {0}
        positions = mechanism.stop_positions(min(way), max(way))
        cases = product(top_speeds, positions, {0, mechanism.process(move)}, (False, True))
        for speed, position, process, lossless in cases:
            at = Instant(position, speed, -speed / stop_time_s)
            stops.append(mechanism.loads(move, at, process, lossless))
    torque_nm, radial_n, axial_n = (rounded(max(map(abs, it))) for it in zip(*stops, strict=True))
    return EmergencyStop(torque_nm=torque_nm, radial_force_n=radial_n, axial_force_n=axial_n)


def _pieces(mechanism: Mechanism, move: Move, stretch: Stretch) -> Iterator[Piece]:
    loads_of = partial(mechanism.loads, move, process=mechanism.process(move))
    first, middle, last = map(stretch.at, (0, 0.5, 1))
    steady = len(stretch.edges) == 2 and first.acceleration == last.acceleration
    if stretch.direction and (mechanism.varies or not steady):
        yield from pieces(stretch, loads_of, mechanism.longest_step)
    else:
        yield Piece(stretch.duration_s, first.speed, last.speed, loads_of(middle))
