"""A table or an arm that turns about a vertical or a horizontal axis."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from configurator.cycles.machines.kinds.base import GRAVITY_M_S2, Instant, Mechanism, added
from configurator.sizing.formatting import figure
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

if TYPE_CHECKING:
    from configurator.cycles.machines.records import Move

# Half of this step from its peak, a cosine has lost 0.1 %.
_LONGEST_STEP_DEG = 5


class RotaryTable(Mechanism):
    kind = "rotary"
    title = gettext_noop("Rotary table")
    summary = gettext_noop("Indexing or swivelling")
    mounting_question = gettext_noop("Does the table or arm sit on the gear unit's shaft?")
    sketch = "sources/sketches/rotary.html"
    fields = (
        *("axis", "table_mass_kg", "payload_radius_mm", "balanced", "start_angle_deg"),
        *("friction_torque_nm", "gravity_torque_nm", "radial_force_n", "axial_force_n", "y2_mm"),
    )
    linear = False
    unit = math.pi / 180
    unused_key_advice = {
        "mass_kg": gettext_noop("Enter the table's mass and its inertia instead."),
        "friction": gettext_noop("Enter a friction torque instead."),
        "incline_deg": gettext_noop(
            "Say whether the axis is vertical or horizontal, or enter a gravity torque instead."
        ),
        "pretension_n": gettext_noop("Enter its pull as a radial force instead."),
        "process_force_n": gettext_noop("Enter a process torque instead."),
        "counterweight_kg": gettext_noop("Add it to the table's mass and inertia instead."),
    }
    travel_key = "angle_deg"
    other_move_keys = ("distance_mm", "process_force_n")
    no_travel_message = gettext_noop("A move needs an angle.")

    @property
    def radius(self) -> float:
        return 1

    @property
    def load_can_fall(self) -> bool:
        return self._swings or bool(self.machine.gravity_torque_nm)

    @property
    def varies(self) -> bool:
        return self._unbalanced

    @property
    def longest_step(self) -> float:
        return math.radians(_LONGEST_STEP_DEG) if self._swings else math.inf

    @property
    def y2_mm(self) -> float:
        """Where the weights and an entered axial force act together, in the worst move."""
        machine = self.machine
        if machine.axis != "vertical":
            return machine.y2_mm
        entered_n, levers = abs(machine.axial_force_n), []
        for move in machine.moves:
            moment = entered_n * machine.y2_mm + 1000 * GRAVITY_M_S2 * self._unbalance_kgm(move)
            if force_n := entered_n + self._weight_n(move):
                levers.append(moment / force_n)
        # A distance entered without a force of its own can only be meant for the weight.
        return max(*levers, 0, 0 if entered_n else machine.y2_mm)

    def process(self, move: Move) -> float:
        return move.process_torque_nm

    def moved_mass(self, move: Move) -> float:
        radius_m = self.machine.payload_radius_mm / 1000
        return self.machine.inertia_kgm2 + move.payload_kg * radius_m**2

    def gravity(self, move: Move, position: float) -> float:
        if not self._swings:
            return self.machine.gravity_torque_nm
        # Rounded, so that a payload at rest straight above the axis holds no torque at all.
        lever = round(math.cos(math.radians(self.machine.start_angle_deg) + position), 9)
        return self.machine.gravity_torque_nm + self._unbalance_kgm(move) * GRAVITY_M_S2 * lever

    def friction(self, move: Move) -> float:
        return self.machine.friction_torque_nm

    def shaft_forces_n(
        self, move: Move, at: Instant, effort: float, factor: float
    ) -> tuple[float, float]:
        machine, weight_n = self.machine, self._weight_n(move)
        unbalance_n = self._unbalance_kgm(move) * math.hypot(at.speed**2, at.acceleration)
        radial_n = added(machine.radial_force_n, unbalance_n)
        if machine.axis == "horizontal":
            return added(radial_n, weight_n), machine.axial_force_n
        return radial_n, added(machine.axial_force_n, weight_n)

    def stop_positions(self, start: float, end: float) -> list[float]:
        """Returns the move's ends, and where the payload passes the horizontal on either side."""
        low, high = sorted((start, end))
        level = low + (-math.radians(self.machine.start_angle_deg) - low) % math.pi
        return [low, high, *(it for it in (level, level + math.pi) if it < high)]

    def omissions(self) -> Iterator[str]:
        machine = self.machine
        if machine.table_mass_kg and not machine.inertia_kgm2:
            yield _("The table has a mass, but its inertia is not counted. Enter that inertia.")
        # Without a radius, a balanced payload's inertia can only be part of the table's.
        centred = machine.axis and machine.balanced and machine.inertia_kgm2
        if self._loaded and not machine.payload_radius_mm and not centred:
            yield _(
                "The payload's inertia and unbalance are not counted. "
                "Enter how far from the axis it sits."
            )
        if (self._loaded or machine.table_mass_kg) and not machine.axis and self._forces_unstated:
            yield _(
                "The weight and unbalance of table and payload are not counted. Say whether the "
                "axis is vertical or horizontal, or enter the forces on the shaft, or say that "
                "the table has bearings of its own."
            )
        elif machine.table_mass_kg and not machine.axis and self.share:
            yield _(
                "The table's weight is not counted. Say whether the axis is vertical or "
                "horizontal, or remove the table's mass if the entered forces include it."
            )
        if self._swings and not self.returns_to_start:
            yield _(
                "The moves end {angle}° from where they began, so the next cycle meets gravity "
                "at other angles, which are not counted. Add moves until the payload is back at "
                "its start."
            ).format(angle=figure(self.end_offset))

    def remarks(self) -> Iterator[str]:
        if self._forces_unstated and not self.machine.table_mass_kg:
            yield _(
                "The table's own weight is taken as 0. If the gear unit's shaft carries the "
                "table, enter its mass and the direction of its axis."
            )
        machine = self.machine
        off_centre = self._loaded and machine.payload_radius_mm and not machine.balanced
        gravity_unstated = not (machine.axis or machine.gravity_torque_nm)
        if off_centre and gravity_unstated and not self._forces_unstated:
            yield _(
                "The axis is taken as vertical, so the payload's weight gives no torque. If it "
                "is horizontal, say so."
            )

    @cached_property
    def _loaded(self) -> bool:
        return any(move.payload_kg for move in self.machine.moves)

    @cached_property
    def _unbalanced(self) -> bool:
        return any(map(self._unbalance_kgm, self.machine.moves))

    @cached_property
    def _swings(self) -> bool:
        """Whether the gravity torque follows the angle."""
        return self.machine.axis == "horizontal" and self._unbalanced

    @property
    def _forces_unstated(self) -> bool:
        return bool(self.share) and not (self.machine.radial_force_n or self.machine.axial_force_n)

    def _weight_n(self, move: Move) -> float:
        mass_kg = self.machine.table_mass_kg + move.payload_kg
        return mass_kg * GRAVITY_M_S2 if self.machine.axis else 0

    def _unbalance_kgm(self, move: Move) -> float:
        if self.machine.balanced or not self.machine.axis:
            return 0
        return move.payload_kg * self.machine.payload_radius_mm / 1000
