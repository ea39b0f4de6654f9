"""The steps. Each form works as a plain form; htmx adds the live count and the live chart."""

from dataclasses import replace
from typing import Any

from django.http import Http404, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_POST
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import replace_url

from configurator.charts.cycle import cycle_chart
from configurator.charts.motion import motion_charts
from configurator.cycles.machines import derive_cycle
from configurator.drives.assessment import cycle_figures
from configurator.drives.display import cycle_facts
from configurator.drives.fit import fit_of
from configurator.drives.recommendation import candidates
from configurator.drives.selection import select
from configurator.drives.snapshot import current_snapshot
from configurator.inputs.application import cycle_of
from configurator.inputs.fields import STEP_BY_NAME, STEPS, Step
from configurator.inputs.machine_cards import MECHANISMS, card_name
from configurator.sizing.checks import PASS
from configurator.web import drafts, editing, form_inputs
from configurator.web.drafts import Draft
from configurator.web.pages import HtmxRequest, draft_view, leave_for, stages, step_url
from configurator.web.reading import (
    Reading,
    assumptions_of,
    machine_of,
    preferred_options,
    read,
)
from configurator.web.start.views import ways
from configurator.web.steps.examples import EXAMPLES

_ORDER = (*STEP_BY_NAME, "results")
_OTHER_WAYS = ("machine", "file", "trace")
_EXPORTS = ("csv", "xlsx")


@require_http_methods(["GET", "HEAD", "POST"])
@vary_on_headers("HX-Request", "HX-Target")
@draft_view
def step(request: HtmxRequest, draft: Draft, name: str = STEPS[0].name) -> HttpResponse:
    if name not in STEP_BY_NAME:
        raise Http404
    current = STEP_BY_NAME[name]
    if request.method == "POST":
        return _submit(request, draft, current)
    reading = read(draft)
    row = editing.whole_number(request.GET["row"]) if "row" in request.GET else reading.faulty_row
    edited = editing.Edited(draft, row or 0)
    return _page(request, edited, current, reading, segments_asked="row" in request.GET)


@require_http_methods(["GET", "HEAD", "POST"])
def start(request: HtmxRequest) -> HttpResponse:
    """A POST is the cycle step's, whose form once stood at this address."""
    return step(request) if request.method == "POST" else ways(request)


@require_POST
def example(request: HtmxRequest) -> HttpResponse:
    chosen = EXAMPLES.get(request.POST.get("example", ""))
    if chosen is None:
        raise Http404
    return HttpResponseRedirect(step_url(drafts.store(chosen.draft()), "results"))


def _submit(request: HtmxRequest, before: Draft, current: Step) -> HttpResponse:
    typed = editing.with_typed(before, current, request.POST)
    row = editing.whole_number(request.POST.get("row"))
    edited = editing.act(typed, request.POST.get("action", ""), row)
    unchanged = edited.draft == before and before.token != drafts.NEW
    draft = before if unchanged else drafts.store(edited.draft)
    edited, target = edited._replace(draft=draft), request.POST.get("go", "")

    if target in _OTHER_WAYS:
        return leave_for(request, reverse(f"sources:{target}", args=[draft.token]))
    reading = read(draft)
    if target in _EXPORTS and "cycle" not in (faulty.name for faulty in reading.faulty_steps):
        return leave_for(
            request, f"{reverse('sources:export', args=[draft.token])}?format={target}"
        )
    if target in _ORDER and target != current.name:
        if _ORDER.index(target) < _ORDER.index(current.name) or not reading.holds_back(current):
            return HttpResponseRedirect(step_url(draft, target), status=303)
        first_fault = next(iter(reading.messages_of(current)))
        edited = edited._replace(row=reading.faulty_row or 0, focus=first_fault)

    first_row = editing.page_rows(draft, edited.row).start
    machine_shown = "machine_shown" in request.POST and target != "segments"
    asked = current is STEPS[0] and bool(draft.extras.machine) and not machine_shown
    url = step_url(draft, current.name) + (f"?row={first_row}" if first_row or asked else "")
    if not request.htmx:
        return HttpResponseRedirect(url, status=303)
    if request.htmx.target == "live":
        context = _live(draft, current, reading) | {"machine_shown": machine_shown}
        context["sample_shown"] = "sample_shown" in request.POST
        return replace_url(render(request, "steps/_live_update.html", context), url)
    return replace_url(_page(request, edited, current, reading, segments_asked=asked), url)


def _page(
    request: HtmxRequest,
    edited: editing.Edited,
    current: Step,
    reading: Reading,
    segments_asked: bool,
) -> HttpResponse:
    draft, snapshot, at = edited.draft, current_snapshot(), _ORDER.index(current.name)
    all_stages, application = stages(draft, reading), reading.application
    assumptions = assumptions_of(draft, application) if application else []
    context = {
        **_live(draft, current, reading),
        "stages": all_stages,
        "previous": all_stages[at - 1] if at else None,
        "next": all_stages[at + 1],
        "focus": edited.focus,
        "inputs": form_inputs.inputs_for(current.fields, draft.fields, reading.messages),
        "table": form_inputs.segment_table(draft, current, edited.row, reading.messages),
        "machine": _machine(draft) if current is STEPS[0] and not segments_asked else None,
        "assumptions": assumptions if any(not it.step for it in assumptions) else [],
        "has_presets": any(it.name in draft.extras.assumed for it in current.fields),
        "layouts": form_inputs.layout_choices(snapshot, draft.fields.get("layout")),
        "shafts": form_inputs.shaft_choices(snapshot),
        "bearings": form_inputs.bearing_choices(snapshot),
    }
    return render(request, f"steps/{current.name}.html", context)


def _machine(draft: Draft) -> dict[str, Any] | None:
    """Return what pictures the draft's machine, as long as the segments are still its own."""
    machine = machine_of(draft)
    if machine is None:
        return None
    segments = derive_cycle(machine).segments
    if draft.with_segments(segments).segments != draft.segments:
        return None
    card = MECHANISMS[card_name(machine.model_dump())]
    return {"card": card, "motion": motion_charts(machine, cycle_of(segments))}


def _live(draft: Draft, current: Step, reading: Reading) -> dict[str, Any]:
    """The count, the cycle's figures and its chart, as far as what was typed allows."""
    context: dict[str, Any] = {"draft": draft, "step": current, "reading": reading}
    if reading.application is not None:
        duty, snapshot = reading.application.duty(), current_snapshot()
        selection = select(snapshot, duty, preferred_options(draft))
        counts, fit = selection.counts, fit_of(selection, draft.extras.order)
        context["meeting"] = int((candidates(selection, fit, PASS) & fit.meets).sum())
        context |= {"counts": counts, "total": sum(counts.values())}
        context["linear"] = duty.conditions.travel_mm_per_rad is not None
        context["facts"] = cycle_facts(cycle_figures(duty))
    if current is STEPS[0]:
        # The chart needs only the segments, so a fault elsewhere does not hold it back.
        valid = (
            reading.application or read(replace(draft, fields=drafts.STARTER.fields)).application
        )
        if valid is not None:
            context["chart"] = cycle_chart(cycle_of(valid.segments or []))
    return context
