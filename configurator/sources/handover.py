"""How every way in ends: the segments go into a draft, and the user to the cycle step."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from configurator.cycles.machines import Machine, derive_cycle
from configurator.cycles.machines.kinds import KINDS
from configurator.cycles.segment import Segment
from configurator.drives.assessment import cycle_figures
from configurator.drives.display import Fact, cycle_facts
from configurator.inputs.machine_cards import card_name
from configurator.web import drafts
from configurator.web.drafts import Draft
from configurator.web.pages import leave_for, stages, step_url
from configurator.web.reading import read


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

    `load_changes_per_hour` is the rate of a trace that has more starts than its segments.
    """
    earlier = draft.extras.trace_load_changes
    unedited = earlier and draft.fields.get("load_changes_per_hour") == drafts.cell_text(earlier)
    if load_changes_per_hour or unedited:
        draft = draft.with_fields(load_changes_per_hour=load_changes_per_hour)
    if draft.extras.machine:
        draft = draft.with_stop(None).with_fields(load_inertia_kgm2=None, y2_mm=None, y2_given=None)
    return draft.with_segments(segments).with_extras(
        machine=None, outdated_loads=False, source=source, trace_load_changes=load_changes_per_hour
    )


def with_machine(draft: Draft, machine: Machine) -> Draft:
    """Return the draft with the machine and all that it derives. The page then shows it."""
    cycle = derive_cycle(machine)
    source = _("From the machine: {mechanism}.").format(mechanism=_(KINDS[machine.kind].title))
    draft = with_new_cycle(draft, cycle.segments, source)
    if cycle.emergency_stop:
        draft = draft.with_stop(cycle.emergency_stop)
    if cycle.y2_mm:
        draft = draft.with_fields(y2_mm=cycle.y2_mm)
    draft = draft.with_fields(load_inertia_kgm2=cycle.load_inertia_kgm2)
    dump = machine.model_dump(mode="json")
    forms = draft.extras.machine_forms
    others = {name: form for name, form in forms.items() if name != card_name(dump)}
    return draft.with_extras(machine=dump, machine_forms=others, machine_kind=None)


def to_cycle_step(request: HttpRequest, draft: Draft) -> HttpResponse:
    return leave_for(request, step_url(drafts.store(draft), "cycle"))
