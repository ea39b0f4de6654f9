"""What a valid machine describes but its cycle does not count. Unsaid, it could pass a drive."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from configurator.cycles.machines.kinds.base import Mechanism
from configurator.cycles.machines.motion import RAMPED, is_pause, ramp_times_s
from configurator.cycles.machines.stretches import stretches
from tabular.reading import listed
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

if TYPE_CHECKING:
    from configurator.cycles.machines.records import Move

# The keys that only some mechanisms use, and that the others do not refuse.
_NAMES = {
    "mass_kg": gettext_noop("a moved mass"),
    "friction": gettext_noop("a friction coefficient"),
    "incline_deg": gettext_noop("an incline"),
    "pretension_n": gettext_noop("a pretension"),
    "counterweight_kg": gettext_noop("a counterweight"),
    "table_mass_kg": gettext_noop("a table's mass"),
    "payload_radius_mm": gettext_noop("a payload radius"),
    "lead_mm": gettext_noop("a lead"),
    "diameter_mm": gettext_noop("a pitch diameter"),
    "helix_deg": gettext_noop("a helix angle"),
    "pressure_deg": gettext_noop("a pressure angle"),
    "crank_mm": gettext_noop("a crank radius"),
    "rod_mm": gettext_noop("a rod length"),
    "offset_mm": gettext_noop("a slider's offset"),
}
_MOVE_NAMES = {
    "distance_mm": gettext_noop("a move's distance"),
    "angle_deg": gettext_noop("a move's angle"),
    "process_force_n": gettext_noop("a process force"),
}
# Speeds that differ by less than this share were typed with few digits.
_SAME_SPEED = 0.005
# No designed cam changes between speeding up and slowing down this often in one stroke.
_ROUGH_SWINGS = 12


def omissions(mechanism: Mechanism) -> Iterator[str]:
    """Yields a sentence for each load that is left out, with what would count it."""
    machine = mechanism.machine
    yield from _unused_keys(mechanism)
    yield from mechanism.omissions()
    if machine.ratio != 1 and not machine.wheel and machine.shaft_load_share != 0:
        yield _(
            "The pull of the further ratio on the gear unit's shaft is not counted. Say which "
            "sprocket, pulley or gear sits on that shaft and how large it is, or say that other "
            "bearings take all forces."
        )
    abrupt, pressing, ramped = [], [], []
    for number, move in enumerate(machine.moves, 1):
        if is_pause(move):
            if mechanism.process(move):
                pressing.append(str(number))
        elif move.profile not in RAMPED:
            if move.accel_time_s or move.decel_time_s:
                ramped.append(str(number))
        elif not all(ramp_times_s(move)):
            abrupt.append(str(number))
    if ramped:
        yield _(
            "The profile of these moves has no ramps, so their ramp times are not counted: "
            "{moves}. Remove the ramp times, or choose a profile with ramps."
        ).format(moves=listed(ramped))
    if jumping := list(_speed_jumps(mechanism)):
        yield _(
            "These moves run at constant speed, but the machine has another speed before or "
            "after them: {moves}. The torque for that change is not counted. Remove the dwell "
            "and keep one speed throughout, or choose a profile with ramps."
        ).format(moves=listed(jumping))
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


def _unused_keys(mechanism: Mechanism) -> Iterator[str]:
    machine = mechanism.machine
    fields = type(machine).model_fields
    unused = {
        key: name
        for key, name in _NAMES.items()
        if key not in mechanism.fields and getattr(machine, key) not in (0, fields[key].default)
    } | {
        key: name
        for key, name in _MOVE_NAMES.items()
        if key in mechanism.other_move_keys and any(getattr(it, key) for it in machine.moves)
    }
    for key, name in unused.items():
        advice = mechanism.unused_key_advice.get(key)
        yield _("This mechanism does not count {figure}. {advice}").format(
            figure=_(name),
            advice=_(advice) if advice else _("Remove it, or choose another mechanism."),
        )


def _speed_jumps(mechanism: Mechanism) -> Iterator[str]:
    """Yields the number of each move at constant speed whose neighbours do not share it."""
    moves = mechanism.machine.moves
    if all(move.profile != "constant" for move in moves):
        return
    every = [
        (number, move, stretch)
        for number, move in enumerate(moves, 1)
        for stretch in stretches(mechanism, move, 0)
    ]
    runs = [stretch for _number, _move, stretch in every]
    for at, (number, move, stretch) in enumerate(every):
        if move.profile == "constant" and stretch.direction:
            beside = runs[at - 1].at(1), runs[(at + 1) % len(runs)].at(0)
            speed = stretch.at(0).speed
            if not all(math.isclose(it.speed, speed, rel_tol=_SAME_SPEED) for it in beside):
                yield str(number)


def _is_rough(mechanism: Mechanism, move: "Move") -> bool:
    """Whether the acceleration swings to and fro within one stroke of a cam table."""
    for stretch in stretches(mechanism, move, 0):
        values = [stretch.at(edge).acceleration for edge in stretch.edges]
        least = max(map(abs, values)) / 10
        signs = [it > 0 for it in values if abs(it) > least]
        if sum(before != after for before, after in pairwise(signs)) > _ROUGH_SWINGS:
            return True
    return False


def assumptions(mechanism: Mechanism) -> Iterator[str]:
    """Yields a sentence for each thing that the description leaves to be assumed."""
    machine = mechanism.machine
    yield from mechanism.remarks()
    if any(move.cam and _is_rough(mechanism, move) for move in machine.moves):
        yield _(
            "The cam table's acceleration swings to and fro, as it does when the positions are "
            "rounded. The torque is then too high. Give more digits, or fewer points."
        )
    first = machine.moves[0]
    if first.profile == "constant" or (first.cam and stretches(mechanism, first, 0)[0].at(0).speed):
        yield _(
            "The machine is taken to be running already. Bringing it up to speed is not part of "
            "the cycle: start it gently, or size the start as a move with ramps."
        )
    if machine.ratio != 1 and not machine.wheel and machine.shaft_load_share == 0:
        yield _(
            "The further ratio is taken to be driven through a coupling. If a sprocket, pulley "
            "or gear sits on the gear unit's shaft, say which: it pulls on that shaft."
        )
