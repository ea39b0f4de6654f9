"""A sizing's inputs as the report lists them."""

from collections.abc import Container, Iterable, Sequence
from typing import Any

from django.utils.translation import gettext as _

from configurator.cycles.machines import Machine, Move
from configurator.cycles.segment import Record, Segment
from configurator.drives.display import Fact
from configurator.inputs.application import Application
from configurator.inputs.document import SizingDocument
from configurator.inputs.table import APPLICATION, MOVE, SEGMENT, Field
from configurator.inputs.words import Stated, cell_words, stated, stated_conditions
from configurator.report.records import Result
from configurator.sizing.formatting import figure, quantity, unit_name

_MAIN_CONDITIONS = ("hours_per_day", "ambient_c", "position")


def machine_of(sizing: SizingDocument) -> Machine | None:
    return sizing.machine or sizing.application.machine


def application_facts(sizing: SizingDocument, result: Result) -> list[Fact]:
    """Return the few figures by which a reader knows the application."""
    machine, cycle = machine_of(sizing), result.cycle
    mechanism = stated(Machine, vars(machine)) if machine else []
    conditions = [
        Stated(APPLICATION[key], getattr(sizing.application, key)) for key in _MAIN_CONDITIONS
    ]
    assumed = sizing.assumed_fields
    peak = _marked(quantity(cycle.m2acc_nm, "Nm"), "peak_torque_nm" in assumed)
    duty = _marked(quantity(cycle.duty_percent, "%", 3), "running_percent" in assumed)
    return [
        *_facts(it for it in mechanism if it.field.name in ("kind", "mass_kg")),
        Fact(_("Peak torque"), "", peak),
        Fact(_("Effective torque"), "", quantity(cycle.m2eff_nm, "Nm")),
        Fact(_("Peak speed"), "", quantity(cycle.n2max_rpm, "rpm")),
        Fact(_("Time running or under load"), "", duty),
        *_facts(conditions, assumed),
    ]


def condition_facts(application: Application, assumed: Container[str] = ()) -> list[Fact]:
    """Return the conditions without the requirements, which have a table of their own."""
    return _facts(stated_conditions(vars(application) | {"requirements": {}}), assumed)


def machine_facts(machine: Machine) -> list[Fact]:
    return _facts(stated(Machine, vars(machine)))


def segment_table(segments: list[Segment], most_rows: int) -> dict[str, Any]:
    braked = any(segment.braked for segment in segments)
    fields = [it for it in SEGMENT.values() if it.numeric or braked]
    return _table(_("Segment"), fields, segments, most_rows)


def move_table(machine: Machine, most_rows: int) -> dict[str, Any]:
    given = {it.field.name for move in machine.moves for it in stated(Move, vars(move))}
    fields = [it for it in MOVE.values() if it.name in given]
    return _table(_("Move"), fields, machine.moves, most_rows)


def _facts(inputs: Iterable[Stated], assumed: Container[str] = ()) -> list[Fact]:
    return [
        Fact(it.name, it.field.symbol, _marked(it.text(), it.field.name in assumed))
        for it in inputs
    ]


def _marked(value: str, is_assumed: bool) -> str:
    return _("{value} (assumed)").format(value=value) if is_assumed else value


def _table(
    what: str, fields: list[Field], records: Sequence[Record], most_rows: int
) -> dict[str, Any]:
    header = [f"{it.label} ({unit_name(it.unit)})" if it.unit else str(it.label) for it in fields]
    rows = [
        [str(number), *(cell_words(it, getattr(record, it.name)) for it in fields)]
        for number, record in enumerate(records[:most_rows], start=1)
    ]
    remark = ""
    if len(records) > most_rows:
        cut = _("The first {listed} of {count} are listed; all were calculated.")
        remark = cut.format(listed=most_rows, count=figure(len(records)))
    return {"header": [what, *header], "rows": rows, "remark": remark}
