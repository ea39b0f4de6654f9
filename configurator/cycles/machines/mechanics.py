"""A mechanism and its moves become segments, an emergency stop and a load inertia."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import TYPE_CHECKING

from configurator.cycles.machines.cutting import pieces
from configurator.cycles.machines.kinds import mechanism_of
from configurator.cycles.machines.kinds.base import Instant, Loads, Mechanism
from configurator.cycles.machines.motion import Phase, phases, top_speed
from configurator.cycles.machines.omissions import assumptions, omissions
from configurator.cycles.segment import EmergencyStop, Segment, rounded

if TYPE_CHECKING:
    from configurator.cycles.machines.records import Machine, Move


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
    )


def load_inertia_kgm2(mechanism: Mechanism) -> float:
    """J = (J_rotating + m·r²) / ratio², with the heaviest payload."""
    machine = mechanism.machine
    heaviest = max(map(mechanism.moved_mass, machine.moves))
    return (mechanism.shaft_inertia_kgm2 + heaviest * mechanism.radius**2) / machine.ratio**2


def placed_moves(mechanism: Mechanism) -> Iterator[tuple[Move, float]]:
    """Yields each move with the position that it starts from."""
    position = 0.0
    for move in mechanism.machine.moves:
        yield move, position
        position += mechanism.travel(move)


def move_segments(mechanism: Mechanism, move: Move, start: float) -> Iterator[Segment]:
    rpm_per_speed = mechanism.machine.ratio / mechanism.radius * 30 / math.pi
    for phase, loads in _loaded_phases(mechanism, move, start):
        yield Segment(
            duration_s=rounded(phase.duration_s),
            speed_start_rpm=rounded(phase.speed_start * rpm_per_speed),
            speed_end_rpm=rounded(phase.speed_end * rpm_per_speed),
            torque_nm=rounded(loads.torque_nm),
            radial_force_n=rounded(loads.radial_force_n),
            axial_force_n=rounded(loads.axial_force_n),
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
        travel = mechanism.travel(move)
        speed = top_speed(move, travel)
        positions = mechanism.stop_positions(start, start + travel)
        cases = product(positions, {0, mechanism.process(move)}, (False, True))
        for position, process, lossless in cases:
            at = Instant(position, speed, -speed / stop_time_s)
            stops.append(mechanism.loads(move, at, process, lossless))
    torque_nm, radial_n, axial_n = (rounded(max(map(abs, it))) for it in zip(*stops, strict=True))
    return EmergencyStop(torque_nm=torque_nm, radial_force_n=radial_n, axial_force_n=axial_n)


def _loaded_phases(mechanism: Mechanism, move: Move, start: float) -> Iterator[tuple[Phase, Loads]]:
    for phase in phases(move, mechanism.travel(move)):
        loads_at = partial(_loads_at, mechanism, move, phase, start)
        if mechanism.varies:
            yield from pieces(phase, loads_at, mechanism.longest_step)
        else:
            yield phase, loads_at(0.5)
        start += phase.travel


def _loads_at(mechanism: Mechanism, move: Move, phase: Phase, start: float, share: float) -> Loads:
    gone = phase.part(0, share)
    # Where a ramp begins or ends at rest, friction and losses already act as they do in motion.
    speed = gone.speed_end or phase.mean_speed * 1e-9
    at = Instant(start + gone.travel, speed, phase.acceleration)
    return mechanism.loads(move, at, mechanism.process(move))
