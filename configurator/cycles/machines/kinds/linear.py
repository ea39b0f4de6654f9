"""Mechanisms that move a mass along a straight line."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from configurator.cycles.machines.kinds.base import GRAVITY_M_S2, Instant, Mechanism, Problem
from configurator.cycles.machines.stretches import instants
from configurator.sizing.formatting import quantity, quantity_at_least, quantity_at_most
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

if TYPE_CHECKING:
    from configurator.cycles.machines.records import Move

_GUIDE = ("incline_deg", "friction", "counterweight_kg")
_ONLY_ROTARY = (
    *("friction_torque_nm", "gravity_torque_nm", "radial_force_n", "axial_force_n"),
    *("axis", "balanced", "start_angle_deg"),
)


class LinearAxis(Mechanism):
    linear = True
    unit = 0.001
    unused_key_advice = {
        "pretension_n": gettext_noop("Choose the belt, or remove it."),
        "table_mass_kg": gettext_noop("Add it to the moved mass."),
    }
    travel_key = "distance_mm"
    other_move_keys = ("angle_deg", "process_torque_nm")
    no_travel_message = gettext_noop("A move needs a distance.")
    size_key = "diameter_mm"
    size_message = gettext_noop("Enter a diameter between {least} and {most}.")

    @property
    def radius(self) -> float:
        return self.machine.diameter_mm / 2000

    @property
    def incline_rad(self) -> float:
        return math.radians(self.machine.incline_deg or self.default_incline_deg)

    @property
    def shaft_inertia_kgm2(self) -> float:
        return self.machine.inertia_kgm2

    @property
    def load_can_fall(self) -> bool:
        weights = (self.gravity(move, 0) for move in self.machine.moves)
        return any(weights) or bool(self.counterweight_kg)

    @property
    def counterweight_kg(self) -> float:
        return self.machine.counterweight_kg

    @property
    def rope_relief(self) -> float:
        if not self.counterweight_kg:
            return 0
        moments = (at for move in self.machine.moves for at in instants(self, move))
        return max((at.acceleration for at in moments), default=0) / GRAVITY_M_S2

    def process(self, move: Move) -> float:
        return move.process_force_n

    def moved_mass(self, move: Move) -> float:
        return self.machine.mass_kg + move.payload_kg + self.counterweight_kg

    def gravity(self, move: Move, position: float) -> float:
        downhill_n = self._weight_n(move) * math.sin(self.incline_rad)
        return downhill_n - self.counterweight_kg * GRAVITY_M_S2

    def friction(self, move: Move) -> float:
        return self.machine.friction * self._weight_n(move) * math.cos(self.incline_rad)

    def problems(self) -> Iterator[Problem]:
        least_mm, most_mm = 0.01, 20_000
        if not least_mm <= getattr(self.machine, self.size_key) <= most_mm:
            yield (
                (self.size_key,),
                _(self.size_message).format(
                    least=quantity_at_least(least_mm, "mm", 2), most=quantity_at_most(most_mm, "mm")
                ),
            )
        for key in _ONLY_ROTARY:
            if getattr(self.machine, key) and key not in self.fields:
                yield (key,), _("Only a rotary axis takes this; a linear axis derives it.")
        for at, move in enumerate(self.machine.moves):
            if move.process_torque_nm:
                yield ("moves", at, "process_torque_nm"), _("A linear move takes process_force_n.")

    def omissions(self) -> Iterator[str]:
        if self.rope_relief > 1:
            yield _(
                "A weight would have to drop faster than it can fall, so its rope goes slack. "
                "The shock that follows is not counted. Lengthen the ramps."
            )
        if self.share and self.machine.y2_mm > self.y2_mm:
            yield _(
                "A linear machine's own distance of the axial force from the axis is not counted. "
                "Remove it there, and enter it with the conditions on the shaft."
            )

    def _weight_n(self, move: Move) -> float:
        return (self.machine.mass_kg + move.payload_kg) * GRAVITY_M_S2


class RackAndPinion(LinearAxis):
    kind = "rack_pinion"
    title = gettext_noop("Rack and pinion")
    summary = gettext_noop("Spur or helical")
    mounting_question = gettext_noop("Does the pinion sit on the gear unit's shaft?")
    sketch = "sources/sketches/rack_pinion.html"
    fields = ("mass_kg", "diameter_mm", "helix_deg", "pressure_deg", *_GUIDE)

    @property
    def y2_mm(self) -> float:
        return self.machine.diameter_mm / 2

    def shaft_forces_n(
        self, move: Move, at: Instant, effort: float, factor: float
    ) -> tuple[float, float]:
        helix = math.radians(self.machine.helix_deg)
        separating = math.tan(math.radians(self.machine.pressure_deg)) / math.cos(helix)
        force_n = _rim_force_n(effort, factor)
        return force_n * math.hypot(1, separating), force_n * abs(math.tan(helix))


class Belt(LinearAxis):
    kind = "belt"
    title = gettext_noop("Belt or conveyor")
    summary = gettext_noop("Over two pulleys")
    mounting_question = gettext_noop("Does the pulley sit on the gear unit's shaft?")
    sketch = "sources/sketches/belt.html"
    fields = ("mass_kg", "diameter_mm", "pretension_n", *_GUIDE)

    @cached_property
    def pretension_n(self) -> float:
        """In one strand: as given, or else the cycle's largest pull, so that none goes slack."""
        return self.machine.pretension_n or max(self._pulls_n(), default=0)

    def shaft_forces_n(
        self, move: Move, at: Instant, effort: float, factor: float
    ) -> tuple[float, float]:
        return 2 * self.pretension_n + _rim_force_n(effort, factor), 0

    def omissions(self) -> Iterator[str]:
        yield from super().omissions()
        counterweight_n = self.counterweight_kg * GRAVITY_M_S2
        if self.share and counterweight_n and counterweight_n > self.pretension_n:
            yield _(
                "If the counterweight hangs on this belt, its pull on the pulley is not counted. "
                "Choose the hoist, which counts both strands, or enter a pretension of at least "
                "{force}."
            ).format(force=quantity_at_least(math.ceil(counterweight_n), "N"))

    def remarks(self) -> Iterator[str]:
        if self.share and not self.machine.pretension_n:
            yield _(
                "The belt's pretension was not given, so {force} in each strand is assumed: "
                "the cycle's largest pull. Enter the real one, as a tighter belt loads the "
                "shaft more."
            ).format(force=quantity(self.pretension_n, "N"))

    def _pulls_n(self) -> Iterator[float]:
        for move in self.machine.moves:
            for at in instants(self, move):
                effort = self.effort(move, at, self.process(move))
                yield _rim_force_n(effort, self.loss_factor(effort, at.speed))


class Screw(LinearAxis):
    kind = "screw"
    title = gettext_noop("Screw")
    summary = gettext_noop("Ball or lead screw")
    mounting_question = gettext_noop("Does the screw sit on the gear unit's shaft?")
    sketch = "sources/sketches/screw.html"
    fields = ("mass_kg", "lead_mm", *_GUIDE)
    default_share = 0
    size_key = "lead_mm"
    size_message = gettext_noop("Enter a lead between {least} and {most}.")

    @property
    def radius(self) -> float:
        return self.machine.lead_mm / math.tau / 1000

    def shaft_forces_n(
        self, move: Move, at: Instant, effort: float, factor: float
    ) -> tuple[float, float]:
        return 0, abs(effort)


class Hoist(LinearAxis):
    kind = "hoist"
    title = gettext_noop("Hoist")
    summary = gettext_noop("Rope, chain or belt drum")
    mounting_question = gettext_noop("Does the drum sit on the gear unit's shaft?")
    sketch = "sources/sketches/hoist.html"
    fields = ("mass_kg", "diameter_mm", *_GUIDE)
    hints = {
        "incline_deg": gettext_noop("Below 90 for a winch on a ramp."),
        "counterweight_kg": gettext_noop("On the same sheave, which then carries both ropes."),
    }
    # A hoist without an incline lifts straight up; level, it would lose its whole load.
    default_incline_deg = 90

    @property
    def rope_relief(self) -> float:
        reliefs = [super().rope_relief]
        for move in self.machine.moves:
            if downhill_n := self._weight_n(move) * math.sin(self.incline_rad):
                for at in instants(self, move):
                    pull_n = self.effort(move, at, process=0) + self._counter_pull_n(at)
                    reliefs.append(1 - pull_n / downhill_n)
        return max(reliefs)

    def shaft_forces_n(
        self, move: Move, at: Instant, effort: float, factor: float
    ) -> tuple[float, float]:
        counter_pull_n = self._counter_pull_n(at)
        losses_n = _rim_force_n(effort, factor) - abs(effort)
        return abs(effort + counter_pull_n) + abs(counter_pull_n) + losses_n, 0

    def _counter_pull_n(self, at: Instant) -> float:
        return self.counterweight_kg * (GRAVITY_M_S2 - at.acceleration)


def _rim_force_n(effort: float, factor: float) -> float:
    """Returns the force at the pinion, pulley or drum. Losses raise it, and never lower it."""
    return abs(effort) * max(1, abs(factor))
