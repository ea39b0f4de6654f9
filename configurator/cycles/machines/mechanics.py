"""Torques and shaft forces of a machine in motion.

Travel is in metres and effort in newtons on a linear axis, and in radians and newton metres on a
rotary one, so that one set of formulas serves both.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from configurator.cycles.machines.motion import phases, top_speed
from configurator.cycles.machines.omissions import omissions
from configurator.cycles.segment import EmergencyStop, Segment, rounded

if TYPE_CHECKING:
    from configurator.cycles.machines.records import Machine, Move

GRAVITY_M_S2 = 9.81


@dataclass(frozen=True)
class MachineCycle:
    """At the gear unit's output. The `per_rad` pair turns an angle there into the load's movement.

    `warnings` name the loads that the segments leave out; show them with the result.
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
    rotary = machine.kind == "rotary"
    return MachineCycle(
        segments=[segment for move in machine.moves for segment in move_segments(machine, move)],
        load_inertia_kgm2=rounded(load_inertia_kgm2(machine)),
        y2_mm={"rotary": machine.y2_mm, "rack_pinion": machine.diameter_mm / 2}.get(
            machine.kind, 0
        ),
        emergency_stop=emergency_stop(machine),
        travel_mm_per_rad=None if rotary else 1000 * _radius(machine) / machine.ratio,
        load_rad_per_rad=1 / machine.ratio,
        warnings=list(omissions(machine)),
        load_can_fall=any(
            _gravity_and_friction(machine, _moved_mass(machine, move))[0] for move in machine.moves
        ),
    )


def load_inertia_kgm2(machine: Machine) -> float:
    """J = (J_rotating + m·r²) / ratio², with the heaviest payload."""
    heaviest = max(_moved_mass(machine, move) for move in machine.moves)
    return (_shaft_inertia_kgm2(machine) + heaviest * _radius(machine) ** 2) / machine.ratio**2


def move_segments(machine: Machine, move: Move) -> list[Segment]:
    rpm_per_speed = machine.ratio / _radius(machine) * 30 / math.pi
    process = _process(machine, move)
    segments = []
    for phase in phases(move, _travel(machine, move)):
        speed = phase.speed_start + phase.speed_end
        torque_nm, radial_n, axial_n = _loads(machine, move, speed, phase.acceleration, process)
        segments.append(
            Segment(
                duration_s=rounded(phase.duration_s),
                speed_start_rpm=rounded(phase.speed_start * rpm_per_speed),
                speed_end_rpm=rounded(phase.speed_end * rpm_per_speed),
                torque_nm=torque_nm,
                radial_force_n=radial_n,
                axial_force_n=axial_n,
            )
        )
    return segments


def emergency_stop(machine: Machine) -> EmergencyStop | None:
    """The worst stop from any move's top speed, whether the process force lasts or drops out."""
    if machine.stop_time_s is None:
        return None
    stops = []
    for move in machine.moves:
        speed = top_speed(move, _travel(machine, move))
        for process in (0, _process(machine, move)):
            stops.append(_loads(machine, move, speed, -speed / machine.stop_time_s, process))
    torque_nm, radial_n, axial_n = (max(map(abs, loads)) for loads in zip(*stops, strict=True))
    return EmergencyStop(torque_nm=torque_nm, radial_force_n=radial_n, axial_force_n=axial_n)


def _loads(
    machine: Machine, move: Move, speed: float, acceleration: float, process: float
) -> tuple[float, float, float]:
    """Output torque, radial force and axial force. Losses work against whichever side drives."""
    mass, radius = _moved_mass(machine, move), _radius(machine)
    gravity, friction = _gravity_and_friction(machine, mass)
    direction = math.copysign(1, speed) if speed else 0
    effort = mass * acceleration + gravity + direction * (friction + process)
    torque_nm = effort * radius
    if direction:
        torque_nm *= 1 / machine.efficiency if effort * direction > 0 else machine.efficiency
    torque_nm += _shaft_inertia_kgm2(machine) * acceleration / radius
    share = machine.shaft_load_share
    if share is None:
        share = 0 if machine.kind == "screw" else 1
    radial_n, axial_n = _shaft_forces_n(machine, abs(effort))
    return rounded(torque_nm / machine.ratio), rounded(share * radial_n), rounded(share * axial_n)


def _gravity_and_friction(machine: Machine, mass: float) -> tuple[float, float]:
    if machine.kind == "rotary":
        return machine.gravity_torque_nm, machine.friction_torque_nm
    # A hoist without an incline lifts straight up; level, it would lose its whole load.
    incline = math.radians(machine.incline_deg or (90 if machine.kind == "hoist" else 0))
    weight_n = mass * GRAVITY_M_S2
    return weight_n * math.sin(incline), machine.friction * weight_n * math.cos(incline)


def _shaft_forces_n(machine: Machine, force_n: float) -> tuple[float, float]:
    match machine.kind:
        case "rack_pinion":
            helix, pressure = math.radians(machine.helix_deg), math.radians(machine.pressure_deg)
            separating = math.tan(pressure) / math.cos(helix)
            return force_n * math.hypot(1, separating), force_n * abs(math.tan(helix))
        case "belt":
            return max(force_n, 2 * machine.pretension_n), 0
        case "hoist":
            return force_n, 0
        case "screw":
            return 0, force_n
        case "rotary":
            return machine.radial_force_n, machine.axial_force_n


def _radius(machine: Machine) -> float:
    """Travel per radian of the mechanism's shaft."""
    if machine.kind == "rotary":
        return 1
    return (
        machine.lead_mm / math.tau / 1000 if machine.kind == "screw" else machine.diameter_mm / 2000
    )


def _travel(machine: Machine, move: Move) -> float:
    return math.radians(move.angle_deg) if machine.kind == "rotary" else move.distance_mm / 1000


def _process(machine: Machine, move: Move) -> float:
    return move.process_torque_nm if machine.kind == "rotary" else move.process_force_n


def _moved_mass(machine: Machine, move: Move) -> float:
    """What is accelerated through the mechanism's losses: a mass, or a table's whole inertia."""
    if machine.kind == "rotary":
        return machine.inertia_kgm2 + move.payload_kg * (machine.payload_radius_mm / 1000) ** 2
    return machine.mass_kg + move.payload_kg


def _shaft_inertia_kgm2(machine: Machine) -> float:
    return 0 if machine.kind == "rotary" else machine.inertia_kgm2
