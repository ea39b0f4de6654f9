"""How every way in ends: the segments go into a draft, and the user to the cycle step."""

from typing import Any

from django.http import HttpRequest, HttpResponse

from configurator.assessment import cycle_figures
from configurator.cycles.segment import Segment
from configurator.display import Fact, cycle_facts
from configurator.wizard import drafts
from configurator.wizard.drafts import Draft
from configurator.wizard.pages import leave_for, stages, step_url
from configurator.wizard.reading import read


def page_context(draft: Draft, way: str) -> dict[str, Any]:
    return {"draft": draft, "stages": stages(draft), "way": way}


def facts_of(segments: list[Segment]) -> list[Fact]:
    """Empty for a cycle that never moves."""
    application = read(drafts.STARTER.with_segments(segments)).application
    return cycle_facts(cycle_figures(application.duty())) if application else []


def with_new_cycle(draft: Draft, segments: list[Segment], source: str) -> Draft:
    """What an earlier machine derived goes with it; what the user typed stays."""
    if draft.extras.get("machine"):
        draft = draft.with_stop(None).with_fields(load_inertia_kgm2=None, y2_mm=None, y2_given=None)
    return draft.with_segments(segments).with_extras(
        machine=None, outdated_loads=None, source=source
    )


def to_cycle_step(request: HttpRequest, draft: Draft) -> HttpResponse:
    return leave_for(request, step_url(drafts.store(draft), "cycle"))
