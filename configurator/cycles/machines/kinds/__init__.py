"""One class for each kind of mechanism: its fields, its loads and its sketch."""

from __future__ import annotations

from typing import TYPE_CHECKING

from configurator.cycles.machines.kinds.base import Mechanism
from configurator.cycles.machines.kinds.crank import SliderCrank
from configurator.cycles.machines.kinds.linear import Belt, Hoist, RackAndPinion, Screw
from configurator.cycles.machines.kinds.rotary import RotaryTable

if TYPE_CHECKING:
    from configurator.cycles.machines.records import Machine

KINDS: dict[str, type[Mechanism]] = {
    it.kind: it for it in (RotaryTable, RackAndPinion, Belt, Screw, Hoist, SliderCrank)
}


def mechanism_of(machine: Machine) -> Mechanism:
    return KINDS[machine.kind](machine)
