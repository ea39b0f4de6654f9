"""The start page with its three ways in, and the page of a torque and a speed."""

from collections.abc import Mapping
from typing import Any

from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from configurator.drives.snapshot import current_snapshot
from configurator.inputs.assumptions import WORDS, assumptions_in
from configurator.inputs.examples import EXAMPLES
from configurator.inputs.machine_cards import MECHANISMS
from configurator.inputs.operating_point import FIELDS
from configurator.inputs.requirements import LAYOUT_TITLES
from configurator.inputs.table import Choice
from configurator.web import drafts, form_inputs
from configurator.web.drafts import Draft
from configurator.web.editing import retyped
from configurator.web.pages import HtmxRequest, draft_view, step_url
from configurator.web.start import point_form
from tabular.translation import gettext as _


@require_safe
@draft_view
def ways(request: HtmxRequest, draft: Draft) -> HttpResponse:
    context = _form(draft, point_form.texts_of(draft), {})
    context |= {"mechanisms": MECHANISMS, "examples": EXAMPLES, "new": draft.token == drafts.NEW}
    return render(request, "start/start.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
@draft_view
def point(request: HtmxRequest, draft: Draft) -> HttpResponse:
    texts = point_form.texts_of(draft)
    messages: dict[str, str] = {}
    if request.method == "POST":
        texts = retyped(texts, FIELDS.values(), request.POST)
        given, messages = point_form.read_point(texts)
        if given:
            sized = drafts.store(point_form.with_point(draft, given).forked())
            return HttpResponseRedirect(step_url(sized, "results"), status=303)
        if question := point_form.as_question(draft, texts):
            return redirect("projects:question", drafts.store(question.forked()).token)
    context = _form(draft, texts, messages)
    inputs = context["inputs"]
    context["further"] = [inputs[key] for key in WORDS]
    context["faulty"] = [it for it in inputs.values() if it.message]
    context["positions"] = [
        Choice(it.value, _("{position}: {meaning}").format(position=it.label, meaning=it.hint))
        for it in FIELDS["position"].choices
    ]
    context["replaces_cycle"] = (
        bool(draft.segments) and not draft.is_sample and point_form.given_texts(draft) is None
    )
    return render(request, "start/point.html", context)


def _form(draft: Draft, texts: Mapping[str, str], messages: Mapping[str, str]) -> dict[str, Any]:
    given, _faults = point_form.read_point(texts)
    fields = {
        key: it._replace(placeholder=_("assumed")) if key in WORDS else it
        for key, it in FIELDS.items()
    }
    if given:
        assumed = given.assumed
        for key, it in zip(assumed, assumptions_in(assumed, given.application()), strict=True):
            hint = _("Assumed: {figure}. {reason}").format(figure=it.text, reason=it.reason)
            fields[key] = fields[key]._replace(hint=hint)
    layouts = form_inputs.layout_choices(current_snapshot(), texts.get("layout"))
    return {
        "draft": draft,
        "inputs": form_inputs.inputs_for(fields.values(), texts, messages),
        "layouts": [
            Choice("", _("Either")),
            *(Choice(it.value, _(LAYOUT_TITLES[it.value])) for it in layouts),
        ],
    }
