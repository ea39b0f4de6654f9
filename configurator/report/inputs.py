"""A sizing's inputs as the report lists them."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.utils.translation import gettext as _

from configurator.cycles.machines import Machine, Move
from configurator.cycles.segment import Record, Segment
from configurator.drives.display import Fact
from configurator.inputs.application import Application
from configurator.inputs.table import MOVE, SEGMENT, Field
from configurator.inputs.words import Stated, cell_words, stated, stated_conditions
from configurator.sizing.formatting import figure

LISTED_ROWS = 60


def condition_facts(application: Application) -> list[Fact]:
    """Return the conditions without the requirements, which have a table of their own."""
    return _facts(stated_conditions(vars(application) | {"requirements": {}}))


def machine_facts(machine: Machine) -> list[Fact]:
    return _facts(stated(Machine, vars(machine)))


def segment_table(segments: list[Segment]) -> dict[str, Any]:
    braked = any(segment.braked for segment in segments)
    return _table(_("Segment"), [it for it in SEGMENT.values() if it.numeric or braked], segments)


def move_table(machine: Machine) -> dict[str, Any]:
    given = {it.field.name for move in machine.moves for it in stated(Move, vars(move))}
    return _table(_("Move"), [it for it in MOVE.values() if it.name in given], machine.moves)


def _facts(inputs: Iterable[Stated]) -> list[Fact]:
    return [Fact(it.name, it.field.symbol, it.text()) for it in inputs]


def _table(what: str, fields: list[Field], records: Sequence[Record]) -> dict[str, Any]:
    header = [f"{it.label} ({it.unit})" if it.unit else str(it.label) for it in fields]
    rows = [
        [str(number), *(cell_words(it, getattr(record, it.name)) for it in fields)]
        for number, record in enumerate(records[:LISTED_ROWS], start=1)
    ]
    remark = ""
    if len(records) > LISTED_ROWS:
        cut = _("The first {listed} of {count} are listed; all were calculated.")
        remark = cut.format(listed=LISTED_ROWS, count=figure(len(records)))
    return {"header": [what, *header], "rows": rows, "remark": remark}
