"""How every way in ends: the segments go into a draft, and the user to the cycle step."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from configurator.cycles.machines import Machine, MachineCycle, derive_cycle
from configurator.cycles.machines.kinds import KINDS
from configurator.cycles.segment import Segment
from configurator.drives.assessment import cycle_figures
from configurator.drives.display import Fact, cycle_facts
from configurator.inputs.fields import FIELDS, STOP_PREFIX
from configurator.inputs.machine_cards import card_name
from configurator.inputs.table import STOP
from configurator.readers import writing_for
from configurator.web import drafts
from configurator.web.drafts import Draft
from configurator.web.pages import leave_for, stages, step_url
from configurator.web.reading import machine_of, read, read_field
from tabular.reader import STORAGE

_STOP_FIELDS = tuple(STOP_PREFIX + key for key in STOP)
_DERIVED_FIELDS = (*_STOP_FIELDS, "load_inertia_kgm2", "y2_mm")


def page_context(draft: Draft, way: str) -> dict[str, Any]:
    return {"draft": draft, "stages": stages(draft), "way": way}


def facts_of(segments: list[Segment], load_changes_per_hour: float | None = None) -> list[Fact]:
    """Empty for a cycle that never moves."""
    draft = with_new_cycle(drafts.STARTER, segments, "", load_changes_per_hour)
    application = read(draft).application
    return cycle_facts(cycle_figures(application.duty())) if application else []


def with_new_cycle(
    draft: Draft, segments: list[Segment], source: str, load_changes_per_hour: float | None = None
) -> Draft:
    """What an earlier machine or trace derived goes with it; what the user typed stays.

    Write `source` for the reader `STORAGE`, so that it reads in any language later.
    `load_changes_per_hour` is the rate of a trace that has more starts than its segments.
    """
    earlier = draft.extras.trace_load_changes
    unedited = earlier and draft.fields.get("load_changes_per_hour") == drafts.cell_text(earlier)
    if load_changes_per_hour or unedited:
        draft = draft.with_fields(load_changes_per_hour=load_changes_per_hour)
    if draft.extras.machine:
        typed = _typed_beside_machine(draft)
        draft = draft.with_fields(**{name: typed.get(name) for name in _DERIVED_FIELDS})
        if "y2_mm" not in typed:
            draft = draft.with_fields(y2_given=None)
    return draft.with_segments(segments).with_extras(
        machine=None, outdated_loads=False, source=source, trace_load_changes=load_changes_per_hour
    )


def with_machine(draft: Draft, machine: Machine) -> Draft:
    """Return the draft with the machine and all that it derives. The page then shows it.

    A figure that was typed over the earlier machine's stays, unless this machine gives more.
    """
    cycle = derive_cycle(machine)
    own = _derived_fields(cycle)
    kept = [
        name
        for name in _typed_beside_machine(draft)
        if name not in own or abs(_figure_in(draft, name) or 0) > own[name]
    ]
    with writing_for(STORAGE):
        source = _("From the machine: {mechanism}.").format(mechanism=_(KINDS[machine.kind].title))
        if kept:
            source += " " + _(
                "The emergency stop, load inertia or axial force's distance from the axis that you "
                "entered yourself has been kept. Check that it still holds for this machine."
            )
    draft = with_new_cycle(draft, cycle.segments, source)
    draft = draft.with_fields(**{name: it for name, it in own.items() if name not in kept})
    dump = machine.model_dump(mode="json")
    forms = draft.extras.machine_forms
    others = {name: form for name, form in forms.items() if name != card_name(dump)}
    return draft.with_extras(machine=dump, machine_forms=others, machine_kind=None)


def _derived_fields(cycle: MachineCycle) -> dict[str, float]:
    """Return the figures that a machine supplies, by the names of their fields."""
    fields = {STOP_PREFIX + key: value for key, value in cycle.emergency_stop or ()}
    if cycle.y2_mm:
        fields["y2_mm"] = cycle.y2_mm
    return fields | {"load_inertia_kgm2": cycle.load_inertia_kgm2}


def _typed_beside_machine(draft: Draft) -> dict[str, str]:
    """Return the texts that differ from what the draft's machine gives. A stop counts as one."""
    machine = machine_of(draft)
    if machine is None:
        return {}
    own = _derived_fields(derive_cycle(machine))
    typed = {it for it in _DERIVED_FIELDS if _figure_in(draft, it) not in (None, own.get(it, 0))}
    if typed.intersection(_STOP_FIELDS):
        typed.update(_STOP_FIELDS)
    return {name: draft.fields[name] for name in typed if draft.fields.get(name)}


def _figure_in(draft: Draft, name: str) -> float | None:
    value = read_field(FIELDS[name], name, draft.fields.get(name, ""), {})
    return value if isinstance(value, float) else None


def to_cycle_step(request: HttpRequest, draft: Draft) -> HttpResponse:
    return leave_for(request, step_url(drafts.store(draft), "cycle"))
