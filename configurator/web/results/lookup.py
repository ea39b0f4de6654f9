"""A pasted designation, decoded part by part and checked against the cycle."""

from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog.designations import Decoded, DesignationError, decode
from configurator.drives.assessment import Assessment, assess_duty
from configurator.drives.resolution import DriveError
from configurator.drives.snapshot import Snapshot, Variant, current_snapshot
from configurator.drives.type_search import loads_named, types_matching
from configurator.sizing.explain_drive import COOLING_NAMES
from configurator.sizing.rules import Duty
from configurator.web.drafts import Draft
from configurator.web.drive.context import drive_url
from configurator.web.editing import clipped
from configurator.web.pages import complete_application, draft_view, stages
from tabular.translation import gettext as _

_MOST_SUGGESTIONS = 40


class Match(NamedTuple):
    assessment: Assessment
    url: str


@require_safe
@draft_view
def lookup(request: HttpRequest, draft: Draft) -> HttpResponse:
    duty, snapshot = complete_application(request, draft).duty(), current_snapshot()
    text = clipped(request.GET.get("designation", "")).strip()
    context: dict[str, Any] = {
        "draft": draft,
        "stages": stages(draft),
        "text": text,
    }
    try:
        if text:
            context |= _found(snapshot, draft, duty, decode(text, snapshot.data.families))
    except DesignationError as error:
        context |= {"error": str(error), "suggestions": _types_with(snapshot, text)}
    return render(request, "results/lookup.html", context)


def _found(snapshot: Snapshot, draft: Draft, duty: Duty, decoded: Decoded) -> dict[str, Any]:
    parts = decoded.parts
    rows = snapshot.rows_by_type.get(parts.type, [])
    loads = loads_named(snapshot, decoded)
    coded = {"reduced_backlash": decoded.reduced_backlash, "housing": decoded.housing}
    matches, causes = [], set()
    for variant in (Variant(row, load) for row in rows for load in loads):
        choice = variant.choice.model_copy(update=coded)
        try:
            matches.append(Match(assess_duty(snapshot, duty, choice), drive_url(draft, choice)))
        except DriveError as error:
            causes.add(str(error))
    # The table's form always names the convection-cooled motor, so it contradicts no cooling.
    names_cooling = decoded.shaft is not None or decoded.cooling != "convection"
    differs = names_cooling and decoded.cooling != duty.conditions.cooling
    return {
        "decoded": decoded,
        "has_row": bool(rows),
        "matches": matches,
        "causes": sorted(causes),
        "coolings": [_(COOLING_NAMES[it]) for it in (decoded.cooling, duty.conditions.cooling)]
        * differs,
        "suggestions": [] if rows else _types_with(snapshot, parts.gear_unit),
    }


def _types_with(snapshot: Snapshot, text: str) -> list[str]:
    return sorted(it.drive.type for it in types_matching(snapshot, text))[:_MOST_SUGGESTIONS]
