"""The machine page. It works as a plain form; htmx adds the live preview."""

import json
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import replace_url, reselect, retarget

from configurator.charts.motion import motion_charts
from configurator.cycles.machines import MAX_MOVES, Machine, MachineCycle, derive_cycle
from configurator.cycles.machines.inertia import DENSITIES_KG_M3
from configurator.cycles.machines.kinds import KINDS
from configurator.drives.display import Fact
from configurator.inputs.application import cycle_of
from configurator.inputs.machine_cards import MECHANISMS
from configurator.inputs.table import MOVE, Field
from configurator.sizing.formatting import quantity, unit_name
from configurator.sources import machine_form, move_form
from configurator.sources.handover import facts_of, page_context, to_cycle_step, with_machine
from configurator.sources.machine_form import MachineForm, MachineReading
from configurator.sources.mechanisms import (
    DRIVE_FIELDS,
    MOUNTINGS,
    SHAPE_TITLES,
    STAGE_FIELDS,
    machine_fields,
    part_fields,
)
from configurator.web import drafts
from configurator.web.drafts import Draft
from configurator.web.form_inputs import Input, inputs_for, offered, spoken_unit
from configurator.web.pages import HtmxRequest, draft_view
from configurator.web.reading import machine_of, read
from tabular.phrases import recorded, spoken


@require_http_methods(["GET", "HEAD", "POST"])
@vary_on_headers("HX-Request", "HX-Target")
@draft_view
def machine(request: HtmxRequest, draft: Draft) -> HttpResponse:
    if request.method != "POST":
        if kind := _known_kind(request.GET.get("kind")):
            draft = draft.with_extras(machine_kind=kind)
        return _page(request, draft)
    if request.POST.get("action") == "forget":
        return to_cycle_step(
            request, draft.with_extras(machine=None, outdated_loads=False, source=None)
        )
    shown, chosen = (_known_kind(request.POST.get(name)) for name in ("shown", "kind"))
    sent = {**request.POST.dict(), **request.FILES.dict()}
    form = machine_form.with_typed(machine_form.form_of(draft, shown), sent)
    form, focus = machine_form.act(form, request.POST.get("action", ""))
    draft = machine_form.with_form(draft, form)
    switched = chosen is not None and chosen != form.kind
    if switched:
        draft = machine_form.with_form(draft, machine_form.form_of(draft, chosen))
    elif request.POST.get("action") == "use":
        reading = machine_form.read_machine(form)
        if reading.machine:
            used = with_machine(draft, reading.machine)
            used = used.with_extras(sample=_is_ours(draft, form.kind, used))
            return to_cycle_step(request, machine_form.with_form(used, form))
        focus = next(iter(reading.messages))
    draft = drafts.store(draft)
    url = reverse("sources:machine", args=[draft.token])
    if not request.htmx:
        return HttpResponseRedirect(url, status=303)
    if request.htmx.target == "live" and not switched:
        live = _preview(form, machine_form.read_machine(form))
        return replace_url(render(request, "sources/_machine_live.html", live), url)
    return replace_url(reselect(retarget(_page(request, draft, focus), "#main"), "#main"), url)


@cache
def _offered(kind: str) -> Machine | None:
    """Return the machine that a card's own figures describe."""
    return machine_form.read_machine(machine_form.form_of(drafts.STARTER, kind)).machine


def _is_ours(before: Draft, kind: str, used: Draft) -> bool:
    """Return whether the machine has only the loads of its card's figures, or of a sample."""
    offered = _offered(kind)
    samples = [with_machine(drafts.STARTER, offered).with_extras(sample=True)] if offered else []
    return any(it.with_edited_segments(used.segments).extras.sample for it in (*samples, before))


def _known_kind(text: str | None) -> str | None:
    return text if text in MECHANISMS else None


def _page(request: HtmxRequest, draft: Draft, focus: str = "") -> HttpResponse:
    form = machine_form.form_of(draft)
    reading = machine_form.read_machine(form)

    def inputs(fields: Iterable[Field], texts: Mapping[str, str], prefix: str = "") -> list[Input]:
        return list(inputs_for(fields, texts, reading.messages, prefix).values())

    def cam_input(move: Mapping[str, str], prefix: str) -> Input:
        return inputs([MOVE["cam"]], move_form.shown_cam(form.mechanism, move), prefix)[0]

    texts = {"brake_in_dwell": "0"} | form.figures
    figures = inputs_for(machine_fields(form.mechanism), texts, reading.messages)
    mechanism, move_fields = KINDS[form.mechanism], move_form.form_fields(form.mechanism)
    travel_unit = MOVE[mechanism.travel_key].unit
    question = Field("mounting", _(mechanism.mounting_question), numeric=False)
    moves = [
        {
            "inputs": inputs(move_fields, move, f"moves-{at}-"),
            "cam": cam_input(move, f"moves-{at}-"),
            "refusal": spoken(recorded(move.get("refusal"))),
        }
        for at, move in enumerate(form.moves)
    ]
    parts = [
        {
            **part,
            "title": SHAPE_TITLES[part["shape"]],
            "inputs": inputs(part_fields(part["shape"]), part, f"parts-{at}-"),
        }
        for at, part in enumerate(form.parts)
    ]
    context = {
        **page_context(draft, "machine"),
        **_preview(form, reading),
        "focus": focus,
        "mechanisms": MECHANISMS,
        "title": MECHANISMS[form.kind].title,
        "kind": form.kind,
        "figures": [figures[name] for name in (*mechanism.fields, *DRIVE_FIELDS)],
        "mounting": Input(question, question.name, form.mounting, ""),
        "mountings": MOUNTINGS,
        "share": [figures["shaft_load_share"]],
        "stage": [figures[name] for name in STAGE_FIELDS],
        "known_inertia": figures["inertia_kgm2"],
        "holding": figures["brake_in_dwell"],
        "cam_example": f"t [s]; Position [{unit_name(travel_unit)}]\n0; 0\n1; 45\n2; 90",
        "cam_unit": spoken_unit(travel_unit),
        "edited": _segments_differ(draft),
        "moves": moves,
        "parts": parts,
        "more_moves": len(moves) < MAX_MOVES,
        "more_parts": len(parts) < machine_form.MAX_PARTS,
        "profiles": offered(MOVE["profile"]),
        "shapes": SHAPE_TITLES,
        "materials": [(name, _(name), density) for name, density in DENSITIES_KG_M3.items()],
    }
    return render(request, "sources/machine.html", context)


def _segments_differ(draft: Draft) -> bool:
    """Returns whether the draft has a machine, and segments other than that machine's."""
    machine = machine_of(draft)
    application = read(draft).application if machine else None
    return bool(machine and application and application.segments != derive_cycle(machine).segments)


def _preview(form: MachineForm, reading: MachineReading) -> dict[str, Any]:
    part_name = _("Part {number}: {shape}")
    context: dict[str, Any] = {
        "faults": reading.messages,
        "messages_json": json.dumps(reading.messages),
        "part_facts": [
            Fact(
                part_name.format(number=number, shape=SHAPE_TITLES[part["shape"]]),
                "",
                quantity(value, "kg·m²"),
            )
            for number, (part, value) in enumerate(
                zip(form.parts, reading.part_inertias_kgm2, strict=True), 1
            )
            if value is not None
        ],
    }
    context["card_figures"] = reading.machine is not None and reading.machine == _offered(form.kind)
    if reading.machine:
        cycle = derive_cycle(reading.machine)
        context["motion"] = motion_charts(reading.machine, cycle_of(cycle.segments))
        context["warnings"] = cycle.warnings
        context["remarks"] = cycle.remarks
        context["facts"] = facts_of(cycle.segments)[:-2] + _machine_facts(cycle)
    return context


def _machine_facts(cycle: MachineCycle) -> list[Fact]:
    radial_n = max(abs(segment.radial_force_n) for segment in cycle.segments)
    axial_n = max(abs(segment.axial_force_n) for segment in cycle.segments)
    stop = quantity(cycle.emergency_stop.torque_nm, "Nm") if cycle.emergency_stop else None
    return [
        Fact(_("Largest radial force"), "F_r", quantity(radial_n, "N")),
        Fact(_("Largest axial force"), "F_a", quantity(axial_n, "N")),
        Fact(_("Load inertia"), "J_L", quantity(cycle.load_inertia_kgm2, "kg·m²")),
        Fact(_("Stop torque"), "M_2NOT*", stop or _("no stop time")),
    ]
