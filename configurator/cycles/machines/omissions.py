"""What a valid machine describes but its cycle does not count. Unsaid, it could pass a drive."""

from collections.abc import Iterator

from configurator.cycles.machines.kinds.base import Mechanism
from configurator.cycles.machines.motion import ramp_times_s
from tabular.reading import listed
from tabular.translation import gettext as _


def omissions(mechanism: Mechanism) -> Iterator[str]:
    """Yields a sentence for each load that is left out, with what would count it."""
    machine = mechanism.machine
    yield from mechanism.omissions()
    if machine.ratio != 1 and not machine.wheel and machine.shaft_load_share != 0:
        yield _(
            "The pull of the further ratio on the gear unit's shaft is not counted. Say which "
            "sprocket, pulley or gear sits on that shaft and how large it is, or say that other "
            "bearings take all forces."
        )
    abrupt, pressing = [], []
    for number, move in enumerate(machine.moves, 1):
        travels = mechanism.travel(move)
        if travels and not all(ramp_times_s(move)):
            abrupt.append(str(number))
        if not travels and mechanism.process(move):
            pressing.append(str(number))
    if abrupt:
        yield _(
            "The torque and forces that change the speed are not counted where a ramp is 0 s, "
            "so the real load is higher. Enter both ramp times for these moves: {moves}."
        ).format(moves=listed(abrupt))
    if pressing:
        yield _(
            "A process load counts only in motion, and these moves stand still: {moves}. "
            "Give them the small travel over which the load builds up, or enter the cycle as "
            "segments."
        ).format(moves=listed(pressing))


def assumptions(mechanism: Mechanism) -> Iterator[str]:
    """Yields a sentence for each thing that the description leaves to be assumed."""
    machine = mechanism.machine
    yield from mechanism.remarks()
    if machine.ratio != 1 and not machine.wheel and machine.shaft_load_share == 0:
        yield _(
            "The further ratio is taken to be driven through a coupling. If a sprocket, pulley "
            "or gear sits on the gear unit's shaft, say which: it pulls on that shaft."
        )
