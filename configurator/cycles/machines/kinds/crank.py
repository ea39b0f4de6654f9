"""A crank that drives a slider through a rod."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from configurator.cycles.machines.kinds.base import Instant, Problem
from configurator.cycles.machines.kinds.linear import LinearAxis
from configurator.sizing.formatting import quantity, quantity_at_least
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

if TYPE_CHECKING:
    from configurator.cycles.machines.records import Move

_LONGEST_STEP_DEG = 4
# A rod that only just reaches stands across the guide, where its force has no bound.
_ROD_MARGIN = 1.01


class SliderCrank(LinearAxis):
    """The slider is at x = r·cos φ + sqrt(l² − (r·sin φ − e)²) from the crank's axis."""

    kind = "slider_crank"
    title = gettext_noop("Slider crank")
    summary = gettext_noop("Crank, rod and slider")
    mounting_question = gettext_noop("Does the crank sit on the gear unit's shaft?")
    sketch = "sources/sketches/slider_crank.html"
    fields = (
        *("mass_kg", "crank_mm", "rod_mm", "offset_mm"),
        *("start_angle_deg", "incline_deg", "friction"),
    )
    hints = {
        "mass_kg": gettext_noop("The slider and its rod, without the payload."),
        "start_angle_deg": gettext_noop("At 0 the crank points along the guide, to the slider."),
        "incline_deg": gettext_noop("0 is level. At 90 the slider is above the crank."),
    }
    linear = False
    unit = math.pi / 180
    travel_key = "angle_deg"
    other_move_keys = ("distance_mm", "process_torque_nm")
    no_travel_message = gettext_noop("A move needs an angle.")
    size_key = "crank_mm"
    size_message = gettext_noop("Enter a crank radius between {least} and {most}.")

    @property
    def radius(self) -> float:
        return 1

    @property
    def slides(self) -> bool:
        return True

    @property
    def counterweight_kg(self) -> float:
        return 0

    @cached_property
    def longest_lever(self) -> float:
        turn = self.stop_positions(0, math.tau)
        return max(abs(self.linkage(Instant(angle, 0, 0))[1]) for angle in turn)

    @property
    def varies(self) -> bool:
        return True

    @cached_property
    def longest_step(self) -> float:
        """The less the rod has to spare, the sharper its force peaks."""
        machine = self.machine
        spare = (machine.rod_mm - abs(machine.offset_mm)) / machine.crank_mm - 1
        return min(math.radians(_LONGEST_STEP_DEG), math.sqrt(spare) / 8)

    def linkage(self, at: Instant) -> tuple[Instant, float]:
        along, across, rise, run = self._geometry_m(at.position)
        # Never quite 0: in a dead centre, friction and the process still load the rod.
        lever = -across - rise * along / run or 1e-15
        bend = -along - (along**2 - rise * across) / run - (rise * along) ** 2 / run**3
        acceleration = lever * at.acceleration + bend * at.speed**2
        return Instant(along + run, lever * at.speed, acceleration), lever

    def shaft_forces_n(
        self, move: Move, at: Instant, effort: float, factor: float
    ) -> tuple[float, float]:
        *_others, run = self._geometry_m(at.position)
        return abs(effort) * self.machine.rod_mm / 1000 / run, 0

    def stop_positions(self, start: float, end: float) -> list[float]:
        way = min(abs(end - start), math.tau)
        count = max(1, math.ceil(2 * way / self.longest_step))
        return [min(start, end) + way * step / count for step in range(count + 1)]

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        machine = self.machine
        least_mm = _ROD_MARGIN * (machine.crank_mm + abs(machine.offset_mm))
        if machine.rod_mm < least_mm:
            message = _(
                "The crank cannot turn with so short a rod. It must be longer than the crank "
                "radius and the offset together: at least {length}."
            )
            yield ("rod_mm",), message.format(length=quantity_at_least(least_mm, "mm", 6))

    def omissions(self) -> Iterator[str]:
        yield from super().omissions()
        if not self.returns_to_start:
            yield _(
                "The crank ends {angle} from where it began, so the next cycle meets the slider "
                "at other angles, which are not counted. Complete the turn, or add the way back."
            ).format(angle=quantity(self.end_offset, "°"))

    def _geometry_m(self, position: float) -> tuple[float, float, float, float]:
        """Returns the crank along and across the guide, then the rod across and along it."""
        machine = self.machine
        angle = math.radians(machine.start_angle_deg) + position
        crank_m = machine.crank_mm / 1000
        across = crank_m * math.sin(angle)
        rise = across - machine.offset_mm / 1000
        run = math.sqrt((machine.rod_mm / 1000) ** 2 - rise**2)
        return crank_m * math.cos(angle), across, rise, run
