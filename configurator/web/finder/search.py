"""The search in the header: a designation, a part of one, or a ratio and a torque."""

from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from catalog.designations import Decoded, DesignationError, decode
from configurator.drives.resolution import DriveError, resolve
from configurator.drives.snapshot import Snapshot, Variant, current_snapshot
from configurator.drives.type_search import loads_named, types_matching
from configurator.inputs.choice import DriveChoice
from configurator.inputs.search_text import figures_in
from configurator.web.drive_links import variant_url
from configurator.web.editing import clipped
from tabular.typed import SHOWN_IN

_MOST_LISTED = 60


@require_safe
def search(request: HttpRequest) -> HttpResponse:
    snapshot, text = current_snapshot(), clipped(request.GET.get("q", "")).strip()
    context: dict[str, Any] = {"search_text": text}
    try:
        decoded = decode(text, snapshot.data.families)
    except DesignationError as error:
        found, figures = types_matching(snapshot, text), figures_in(text)
        mark = {SHOWN_IN: request.GET[SHOWN_IN]} if SHOWN_IN in request.GET else {}
        comparison = f"{reverse('finder:replace')}?{urlencode(figures.texts | mark)}#comparison"
        if figures.texts.keys() & {"ratio", "m2n_nm"} and not figures.left_over:
            return redirect(comparison)
        context |= {"cause": str(error), "figures": figures, "comparison_url": comparison}
    else:
        choice = _choice(snapshot, decoded)
        # The page of a drive holds for the convection-cooled motor, so any other is told first.
        if choice and decoded.cooling == "convection":
            return redirect(variant_url(choice))
        found = types_matching(snapshot, decoded.parts.type if choice else decoded.parts.gear_unit)
        found.sort(key=lambda it: abs(it.drive.ratio - decoded.parts.nominal_ratio))
        context |= {"decoded": decoded, "is_rated": choice is not None}
    listed = [(it.drive, variant_url(it.choice)) for it in found[:_MOST_LISTED]]
    return render(request, "finder/search.html", context | {"listed": listed, "count": len(found)})


def _choice(snapshot: Snapshot, decoded: Decoded) -> DriveChoice | None:
    """Return the first variant that the designation fits and the catalog data rates."""
    parts = decoded.parts
    coded = {"reduced_backlash": decoded.reduced_backlash, "housing": decoded.housing}
    for row in sorted(snapshot.rows_by_type.get(parts.type, ()), key=lambda row: row.withdrawn):
        for load in loads_named(snapshot, decoded):
            choice = Variant(row, load).choice.model_copy(update=coded)
            try:
                resolve(snapshot, choice)
            except DriveError:
                continue
            return choice
    return None
