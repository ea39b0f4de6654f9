"""The loads that sizing method 1 derived from a machine. Some are too low: never size with them.

They serve to recognise stored figures that nobody has edited, so these formulas must not change.
"""

import math
from typing import NamedTuple

from configurator.cycles.machines.motion import phases, top_speed
from configurator.cycles.machines.records import Machine, Move

_GRAVITY_M_S2 = 9.81


class Loads(NamedTuple):
    torque_nm: float
    radial_force_n: float
    axial_force_n: float


def first_segments(machine: Machine) -> list[dict[str, float]]:
    """Return the figures of each segment, by the names of a segment's fields."""
    rpm_per_speed = machine.ratio / _lever_m(machine) * 30 / math.pi
    segments = []
    for move in machine.moves:
        travel, process = _travel_and_process(machine, move)
        for phase in phases(move, travel):
            speed = phase.speed_start + phase.speed_end
            segments.append(
                {
                    "duration_s": phase.duration_s,
                    "speed_start_rpm": phase.speed_start * rpm_per_speed,
                    "speed_end_rpm": phase.speed_end * rpm_per_speed,
                    **_first_loads(machine, move, speed, phase.acceleration, process)._asdict(),
                }
            )
    return segments


def first_stop(machine: Machine) -> dict[str, float]:
    """Return the emergency stop's figures by name; none for a machine without a stop time."""
    if machine.stop_time_s is None:
        return {}
    stops = []
    for move in machine.moves:
        travel, process = _travel_and_process(machine, move)
        speed = top_speed(move, travel)
        for acting in (0, process):
            stops.append(_first_loads(machine, move, speed, -speed / machine.stop_time_s, acting))
    return {name: max(abs(getattr(stop, name)) for stop in stops) for name in Loads._fields}


def _first_loads(
    machine: Machine, move: Move, speed: float, acceleration: float, process: float
) -> Loads:
    lever_m = _lever_m(machine)
    if machine.kind == "rotary":
        mass = machine.inertia_kgm2 + move.payload_kg * (machine.payload_radius_mm / 1000) ** 2
        gravity, friction = machine.gravity_torque_nm, machine.friction_torque_nm
        shaft_nm = 0.0
    else:
        mass = machine.mass_kg + move.payload_kg
        incline = math.radians(machine.incline_deg or (90 if machine.kind == "hoist" else 0))
        gravity = mass * _GRAVITY_M_S2 * math.sin(incline)
        friction = machine.friction * mass * _GRAVITY_M_S2 * math.cos(incline)
        shaft_nm = machine.inertia_kgm2 * acceleration / lever_m
    direction = math.copysign(1, speed) if speed else 0
    effort = mass * acceleration + gravity + direction * (friction + process)
    losses = 1.0
    if direction:
        losses = 1 / machine.efficiency if effort * direction > 0 else machine.efficiency
    share = machine.shaft_load_share
    if share is None:
        share = 0 if machine.kind == "screw" else 1
    radial_n, axial_n = _first_forces_n(machine, abs(effort))
    torque_nm = (effort * lever_m * losses + shaft_nm) / machine.ratio
    return Loads(torque_nm, share * radial_n, share * axial_n)


def _first_forces_n(machine: Machine, force_n: float) -> tuple[float, float]:
    helix, pressure = math.radians(machine.helix_deg), math.radians(machine.pressure_deg)
    by_kind: dict[str, tuple[float, float]] = {
        "rack_pinion": (
            force_n * math.hypot(1, math.tan(pressure) / math.cos(helix)),
            force_n * abs(math.tan(helix)),
        ),
        "belt": (max(force_n, 2 * machine.pretension_n), 0),
        "hoist": (force_n, 0),
        "screw": (0, force_n),
    }
    return by_kind.get(machine.kind, (machine.radial_force_n, machine.axial_force_n))


def _lever_m(machine: Machine) -> float:
    by_kind: dict[str, float] = {"rotary": 1, "screw": machine.lead_mm / math.tau / 1000}
    return by_kind.get(machine.kind, machine.diameter_mm / 2000)


def _travel_and_process(machine: Machine, move: Move) -> tuple[float, float]:
    if machine.kind == "rotary":
        return math.radians(move.angle_deg), move.process_torque_nm
    return move.distance_mm / 1000, move.process_force_n
