"""Check with data sheet ratings: one row of figures for a drive that has no row."""

from collections.abc import Mapping
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_http_methods
from pydantic import ValidationError

from catalog.designations import DesignationError, decode
from configurator.drives.assessment import assess
from configurator.drives.data_sheets import ratio_mismatch
from configurator.drives.resolution import DriveError
from configurator.drives.snapshot import Snapshot, current_snapshot
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.problems import problems_in
from configurator.inputs.table import DRIVE, RATINGS, Choice
from configurator.web import drafts, form_inputs
from configurator.web.drafts import Draft, cell_text
from configurator.web.drive.context import drive_url
from configurator.web.editing import clipped, sent_text
from configurator.web.pages import complete_application, draft_view, stages
from configurator.web.reading import read_field
from tabular.translation import gettext as _

_DRIVE = (DRIVE["type"], DRIVE["shaft"], DRIVE["bearing"])
_FIGURES = (DRIVE["n1n_rpm"], *RATINGS.values())
_FIELDS = (*_DRIVE, *_FIGURES)
_MOST_SHEETS = 10


@require_http_methods(["GET", "HEAD", "POST"])
@draft_view
def ratings(request: HttpRequest, draft: Draft) -> HttpResponse:
    application, snapshot = complete_application(request, draft), current_snapshot()
    if request.method == "POST":
        typed = {field.name: sent_text(request.POST, field) for field in _FIELDS}
        choice, _messages = _read(snapshot, application, typed)
        if choice is None:
            kept = drafts.store(draft.with_extras(ratings_typed=typed))
            return HttpResponseRedirect(reverse("results:ratings", args=[kept.token]))
        sheet = drafts.DataSheet(drive=choice, position=application.position)
        held = [sheet, *draft.extras.ratings][:_MOST_SHEETS]
        kept = drafts.store(draft.with_extras(ratings=held, ratings_typed=None))
        return HttpResponseRedirect(drive_url(kept, choice))

    shown, messages = _shown(request, draft, snapshot, application)
    fields = form_inputs.inputs_for(_FIELDS, shown, messages)
    column = fields["n1max_db_rpm"]
    hint = _("From the column for {position}.").format(position=application.position)
    fields["n1max_db_rpm"] = column._replace(field=column.field._replace(hint=hint))
    metric_hint, inertia = form_inputs.metric_source_hint(), fields["j1_kgcm2"]
    if metric_hint:
        hint = _("If the data sheet gives it in 10⁻⁴ kg·m², type kg·cm² after the figure.")
        fields["j1_kgcm2"] = inertia._replace(field=inertia.field._replace(hint=hint))
    bearings = {it.code for family in snapshot.data.families.values() for it in family.bearings}
    context = {
        "draft": draft,
        "stages": stages(draft),
        "inputs": fields,
        "figures": [fields[field.name] for field in _FIGURES],
        "shafts": form_inputs.shaft_choices(snapshot),
        "bearings": [Choice(code, code) for code in sorted(bearings)],
        "metric_hint": metric_hint,
        "faulty": bool(messages),
    }
    return render(request, "results/ratings.html", context)


def _shown(
    request: HttpRequest, draft: Draft, snapshot: Snapshot, application: Application
) -> tuple[Mapping[str, str], Mapping[str, str]]:
    """What was last typed, else the newest ratings held, as far as they fit what a link names."""
    named = request.GET.get("type", "")
    typed = draft.extras.ratings_typed
    if typed and typed["type"].startswith(named):
        return typed, _read(snapshot, application, typed)[1]
    sheet = next((it for it in draft.extras.ratings if it.drive.type.startswith(named)), None)
    if sheet is None or sheet.drive.ratings is None:
        return {field.name: clipped(request.GET.get(field.name, "")) for field in _DRIVE}, {}
    values, entered_for = {**vars(sheet.drive), **vars(sheet.drive.ratings)}, sheet.position
    typed = {it.name: cell_text(values[it.name]) for it in _FIELDS if values[it.name] is not None}
    if entered_for == application.position:
        return typed, {}
    message = _("This was entered for {earlier}. Confirm it for {position}.")
    return typed, {
        "n1max_db_rpm": message.format(earlier=entered_for, position=application.position)
    }


def _read(
    snapshot: Snapshot, application: Application, typed: Mapping[str, str]
) -> tuple[DriveChoice | None, dict[str, str]]:
    messages: dict[str, str] = {}
    values = {it.name: read_field(it, it.name, typed[it.name], messages) for it in _FIELDS}
    figures = {name: values[name] for name in RATINGS}
    drive = {"n1n_rpm": values["n1n_rpm"], "ratings": figures}
    try:
        if "type" not in messages:
            drive |= _named_drive(snapshot, typed)
    except (DesignationError, DriveError) as error:
        messages[getattr(error, "field", "type")] = str(error)
    try:
        found = assess(snapshot, application, DriveChoice.model_validate(drive))
    except ValidationError as error:
        for path, message in problems_in(error.errors()):
            if path != "shaft" or "type" in drive:
                messages.setdefault(path.removeprefix("ratings."), message)
        return None, messages
    except DriveError as error:
        field = "m2acc_ht_nm" if error.field == "reduced_backlash" else error.field
        return None, messages | {field: str(error)}
    if found.ratings_set_aside:
        messages["type"] = _("The catalog data has this row. Look the drive up instead.")
    elif mismatch := ratio_mismatch(snapshot, found.drive):
        messages["ratio"] = mismatch
    return None if messages else found.choice, messages


def _named_drive(snapshot: Snapshot, typed: Mapping[str, str]) -> dict[str, Any]:
    """Shaft and bearing come from an order code, else from the lists, else are the plainest."""
    decoded = decode(typed["type"], snapshot.data.families)
    chosen = {"shaft": decoded.shaft, "bearing": decoded.bearing}
    says = {
        "shaft": _("The order code says shaft {code}."),
        "bearing": _("The order code says bearing {code}."),
    }
    for name, coded in chosen.items():
        if coded and typed[name] and coded != typed[name]:
            raise DriveError(name, says[name].format(code=coded))
        chosen[name] = coded or typed[name] or None
    loads = snapshot.loads_of(decoded.parts.family, decoded.parts.size)
    if not loads:
        raise DriveError("type", _("The catalog data has no shaft loads for this size."))
    plainest = next((load for load in loads if load.shaft == chosen["shaft"]), loads[0])
    return {
        "type": decoded.parts.type,
        "shaft": chosen["shaft"] or plainest.shaft,
        "bearing": chosen["bearing"] or plainest.bearing,
        "reduced_backlash": decoded.reduced_backlash,
        "housing": decoded.housing,
    }
