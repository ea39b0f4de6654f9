"""What all mechanisms share: losses, the share of forces on the shaft, and a further ratio.

Travel is in metres and effort in newtons on a linear axis, and in radians and newton metres on a
rotary one, so that one set of formulas serves both.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, ClassVar, NamedTuple

if TYPE_CHECKING:
    from configurator.cycles.machines.records import Machine, Move

GRAVITY_M_S2 = 9.81
# A wheel's pull on its shaft, as a multiple of the force that carries its torque.
WHEEL_FACTORS = {"chain": 1, "toothed_belt": 1.25, "gear": 1.25, "v_belt": 1.5, "flat_belt": 2.5}
_SAME_PLACE = 0.1
Problem = tuple[tuple[str | int, ...], str]
"""The path of a machine's key, and what is wrong with its value."""


class Instant(NamedTuple):
    """The motion at one moment. Its position counts from the start of the cycle."""

    position: float
    speed: float
    acceleration: float


class Loads(NamedTuple):
    """At the gear unit's output."""

    torque_nm: float
    radial_force_n: float
    axial_force_n: float


class Mechanism(ABC):
    """A machine's physics. A new kind subclasses this and is listed in `KINDS`."""

    kind: ClassVar[str]
    title: ClassVar[str]
    summary: ClassVar[str]
    mounting_question: ClassVar[str]
    """Asks whether its forces reach the gear unit's shaft."""
    sketch: ClassVar[str]
    """The template that draws it."""
    fields: ClassVar[tuple[str, ...]]
    """The machine's keys that it uses, beside those that every kind has."""
    linear: ClassVar[bool]
    unit: ClassVar[float]
    """A millimetre or a degree of a move, in metres or radians."""
    travel_key: ClassVar[str]
    """The key of a move that says how far it goes."""
    other_move_keys: ClassVar[tuple[str, str]]
    """The keys of a move's travel and process load that belong to other kinds."""
    no_travel_message: ClassVar[str]
    default_incline_deg: ClassVar[float] = 0
    hints: ClassVar[Mapping[str, str]] = {}
    """Help for those of its fields that mean something else than for other kinds."""
    unused_key_advice: ClassVar[Mapping[str, str]] = {}
    """What to enter in place of a key that it does not use."""
    default_share: ClassVar[float] = 1

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        given = machine.shaft_load_share
        self.share = self.default_share if given is None else given

    @property
    @abstractmethod
    def radius(self) -> float:
        """Travel for one radian of the mechanism's shaft."""

    @property
    def slides(self) -> bool:
        """Whether the load itself moves along a line, even if the moves are angles."""
        return self.linear

    @property
    def longest_lever(self) -> float:
        """The most that the load travels for one radian of the mechanism's shaft."""
        return self.radius

    def linkage(self, at: Instant) -> tuple[Instant, float]:
        """Returns the motion of the load itself, and the lever on which its effort acts."""
        return at, self.radius

    def travel(self, move: Move) -> float:
        """Returns how far from its start the move ends."""
        if move.cam:
            (_begin, first), (_end, last) = move.cam[0], move.cam[-1]
            return (last - first) * self.unit
        return float(getattr(move, self.travel_key)) * self.unit

    @property
    def end_offset(self) -> float:
        """How far from its start the cycle ends, in millimetres, or in degrees of one turn."""
        offset = sum(map(self.travel, self.machine.moves)) / self.unit
        return abs(offset if self.linear else math.remainder(offset, 360))

    @property
    def returns_to_start(self) -> bool:
        return self.end_offset <= _SAME_PLACE

    @abstractmethod
    def process(self, move: Move) -> float:
        """Returns the effort that the process sets against the motion."""

    @abstractmethod
    def moved_mass(self, move: Move) -> float:
        """Returns what is accelerated through the losses: a mass, or a table's whole inertia."""

    @abstractmethod
    def gravity(self, move: Move, position: float) -> float:
        """Returns the effort that holds the load against its weight."""

    @abstractmethod
    def friction(self, move: Move) -> float: ...

    @abstractmethod
    def shaft_forces_n(
        self, move: Move, at: Instant, effort: float, factor: float
    ) -> tuple[float, float]:
        """Returns the radial and the axial force on the mechanism's own shaft."""

    @property
    @abstractmethod
    def load_can_fall(self) -> bool: ...

    @property
    def shaft_inertia_kgm2(self) -> float:
        """What turns with the shaft, ahead of the losses."""
        return 0

    @property
    def y2_mm(self) -> float:
        return 0

    @property
    def rope_relief(self) -> float:
        """The largest share of a rope's pull that the motion takes off. Above 1 it goes slack."""
        return 0

    @property
    def varies(self) -> bool:
        """Whether the loads can change while the acceleration stays the same."""
        return False

    @property
    def longest_step(self) -> float:
        """The most travel that one segment may cover."""
        return math.inf

    def stop_positions(self, start: float, end: float) -> list[float]:
        """Returns the places on a move's way where a stop may be hardest."""
        return [start]

    def problems(self) -> Iterator[Problem]:
        """Yields what makes the description impossible for this kind."""
        yield from ()

    def omissions(self) -> Iterator[str]:
        """Yields a sentence for each load of its own that the description leaves out."""
        yield from ()

    def remarks(self) -> Iterator[str]:
        """Yields a sentence for each figure that was assumed."""
        yield from ()

    def effort(self, move: Move, at: Instant, process: float) -> float:
        direction = math.copysign(1, at.speed) if at.speed else 0
        resistance = direction * (self.friction(move) + process)
        inertial = self.moved_mass(move) * at.acceleration
        return inertial + self.gravity(move, at.position) + resistance

    def loss_factor(self, effort: float, speed: float) -> float:
        """Returns k, by which the losses multiply the effort. It is negative if self-locking."""
        efficiency = self.machine.efficiency
        if not speed:
            return 1
        if effort * speed > 0:
            return 1 / efficiency
        return max(efficiency, 2 - 1 / efficiency, key=abs)

    def loads(self, move: Move, at: Instant, process: float, lossless: bool = False) -> Loads:
        machine, radius = self.machine, self.radius
        load, lever = self.linkage(at)
        effort = self.effort(move, load, process)
        factor = 1 if lossless else self.loss_factor(effort, load.speed)
        turning_nm = self.shaft_inertia_kgm2 * at.acceleration / radius
        torque_nm = (effort * lever * factor + turning_nm) / machine.ratio
        radial_n, axial_n = self.shaft_forces_n(move, at, effort, factor)
        radial_n = added(self.share * radial_n, self._wheel_force_n(torque_nm))
        return Loads(torque_nm, radial_n, self.share * axial_n)

    def _wheel_force_n(self, torque_nm: float) -> float:
        wheel, diameter_m = self.machine.wheel, self.machine.wheel_diameter_mm / 1000
        return 2 * abs(torque_nm) * WHEEL_FACTORS[wheel] / diameter_m if wheel else 0


def added(force_n: float, more_n: float) -> float:
    """Returns the force made larger in size, as two forces may well point the same way."""
    return math.copysign(abs(force_n) + more_n, force_n)
