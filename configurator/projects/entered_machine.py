"""The machine of stored inputs, as the customer entered it."""

from typing import Any

from configurator.cycles.machines import Machine, Move, derive_cycle
from configurator.inputs.machine_cards import MECHANISMS, card_name
from configurator.inputs.table import MOVE
from configurator.inputs.words import Stated, stated
from configurator.projects.storing import StoredSizing


def entered_machine(stored: StoredSizing) -> dict[str, Any] | None:
    """Return what templates/projects/_entered_machine.html shows, if there is a machine."""
    machine = stored.inputs["machine"]
    if not machine:
        return None
    moves = machine["moves"]
    given = {it.field.name for move in moves for it in stated(Move, move)}
    fields = [field for field in MOVE.values() if field.name in given]
    return {
        "card": MECHANISMS.get(card_name(machine)),
        "facts": [it for it in stated(Machine, machine) if it.field.name != "kind"],
        "move_fields": fields,
        "moves": [[Stated(it, move.get(it.name)).text() for it in fields] for move in moves],
        "edited": _has_edited_segments(stored),
    }


def _has_edited_segments(stored: StoredSizing) -> bool:
    sizing = stored.sizing
    if sizing is None or sizing.machine is None:
        return False
    return list(derive_cycle(sizing.machine).segments) != list(sizing.application.segments or ())
