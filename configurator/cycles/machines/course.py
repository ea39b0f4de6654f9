"""The load's motion over time, in the units that its builder thinks in."""

import math
from typing import NamedTuple

from configurator.cycles.machines.kinds import mechanism_of
from configurator.cycles.machines.kinds.base import Instant
from configurator.cycles.machines.records import Machine
from configurator.cycles.machines.stretches import Stretch, placed_moves, stretches

# A ramp's position is a parabola, which this many lines draw smoothly.
_RAMP_STEPS = 8
_MOST_STEPS = 5000


class Course(NamedTuple):
    """One move and its dwell. Times and positions count from the start of the cycle."""

    times_s: list[float]
    positions: list[float]
    speeds: list[float]
    accelerations: list[float]


def course_units(machine: Machine) -> tuple[str, str, str]:
    """Returns the units of position, speed and acceleration. A slider crank's are its slider's."""
    return ("mm", "m/s", "m/s²") if mechanism_of(machine).slides else ("°", "°/s", "°/s²")


def courses(machine: Machine) -> list[Course]:
    """Returns the course of each move."""
    mechanism = mechanism_of(machine)
    degrees = math.degrees(1)
    position_scale, scale = (1000, 1) if mechanism.slides else (degrees, degrees)
    origin = mechanism.linkage(Instant(0, 0, 0))[0].position
    found, clock_s = [], 0.0
    for move, start in placed_moves(mechanism):
        course = Course([], [], [], [])
        for stretch in stretches(mechanism, move, start):
            for share in _shares(stretch, mechanism.longest_step):
                load, _lever = mechanism.linkage(stretch.at(share))
                course.times_s.append(clock_s + share * stretch.duration_s)
                course.positions.append((load.position - origin) * position_scale)
                course.speeds.append(load.speed * scale)
                course.accelerations.append(load.acceleration * scale)
            clock_s += stretch.duration_s
        found.append(course)
    return found


def _shares(stretch: Stretch, longest_step: float) -> list[float]:
    way = abs(stretch.at(1).position - stretch.at(0).position)
    steps = max(_RAMP_STEPS if stretch.direction else 1, 2 * math.ceil(way / longest_step))
    steps = min(steps, _MOST_STEPS)
    return sorted({*stretch.edges, *(step / steps for step in range(steps + 1))})
