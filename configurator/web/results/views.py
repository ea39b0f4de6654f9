"""The result list."""

import json
import math
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.http import HttpResponse, HttpResponseRedirect, QueryDict
from django.shortcuts import render
from django.utils.translation import gettext_lazy, pgettext_lazy
from django.views.decorators.http import require_http_methods
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import replace_url

from configurator.drives import advice
from configurator.drives.assessment import DutyAssessment
from configurator.drives.brake import brake_warning
from configurator.drives.findings import required_texts
from configurator.drives.list_query import SORTS
from configurator.drives.listing import Listing
from configurator.drives.shortfall import in_required_layout
from configurator.drives.snapshot import current_snapshot
from configurator.inputs.application import Application
from configurator.inputs.assumptions import caveats_of
from configurator.inputs.requirements import LAYOUT_TITLES
from configurator.inputs.table import Choice, Field
from configurator.inputs.words import condition_words
from configurator.sizing.explain_drive import MODE_NAMES
from configurator.sizing.open_points import cycle_open_points
from configurator.web import drafts, form_inputs
from configurator.web.drafts import Draft
from configurator.web.editing import KEPT
from configurator.web.pages import HtmxRequest, complete_application, draft_view, stages, step_url
from configurator.web.reading import assumptions_of, read
from configurator.web.results.lead import chart_of, lead_of
from configurator.web.results.query import BOUNDS, FORMER_FILTERS, MOST_COMPARED, parse_query
from configurator.web.results.requirements import (
    REQUIREMENT_FIELDS,
    with_former_filters,
    with_typed_requirements,
)
from configurator.web.results.rows import rows_html
from configurator.web.results.wanted import wanted_drive
from tabular.translation import gettext as _
from tabular.typed import SHOWN_IN

PAGE_GROUPS = 15
_SELECTS = (
    Field("shaft", gettext_lazy("Shaft")),
    Field("bearing", gettext_lazy("Bearing")),
    Field("sort", pgettext_lazy("of a list", "Order")),
)
_BOUNDED = {
    "ratio": pgettext_lazy("of a gear unit", "ratio"),
    "backlash": gettext_lazy("backlash"),
    "stiffness": gettext_lazy("stiffness"),
    "reserve": gettext_lazy("reserve"),
    "mass": gettext_lazy("mass"),
    "length": gettext_lazy("length"),
}
_SORTED_FIRST = {"reserve": "-reserve", "stiffness": "-stiffness"}


class Heading(NamedTuple):
    query: str
    direction: str
    """For aria-sort; empty where the list is not sorted by this column."""


@require_http_methods(["GET", "HEAD", "POST"])
@vary_on_headers("HX-Request", "HX-Target")
@draft_view
def result_list(request: HtmxRequest, draft: Draft) -> HttpResponse:
    complete = complete_application(request, draft)
    if request.method == "POST":
        return _change_requirements(request, draft, complete)
    query = parse_query(request.GET, draft)
    if request.htmx.target == "results":
        listing = Listing(current_snapshot(), complete.duty(), query)
        context = _results(request.GET, draft, listing)
        context["caveats"] = caveats_of(assumptions_of(draft, complete))
        return render(request, "results/_results.html", context)
    changed = with_former_filters(draft, query.texts)
    if changed is not draft:
        complete = complete_application(request, changed)
    return render(request, "results/list.html", _page(request.GET, changed, complete))


def _change_requirements(request: HtmxRequest, draft: Draft, complete: Application) -> HttpResponse:
    """Store the typed requirements and show the same list, or say what is wrong with them."""
    # htmx sends the filters as they stand; a plain form has them in its address.
    filters = (request.POST if request.htmx else request.GET).copy()
    typed_names = (field.name + end for field in REQUIREMENT_FIELDS for end in ("", KEPT))
    for name in ("csrfmiddlewaretoken", "page", *FORMER_FILTERS, *typed_names):
        filters.pop(name, None)
    if SHOWN_IN in filters:
        filters[SHOWN_IN] = str(filters[SHOWN_IN])  # Both forms have sent it.
    typed = with_typed_requirements(draft, request.POST)
    refused = read(typed).messages
    if not refused:
        address = f"{step_url(drafts.store(typed), 'results')}?{filters.urlencode()}"
        return HttpResponseRedirect(address.removesuffix("?"), status=303)
    context = _page(filters, draft, complete)
    context["wanted"] = form_inputs.inputs_for(REQUIREMENT_FIELDS, typed.fields, refused)
    context["refused"] = [it for it in context["wanted"].values() if it.message]
    context["all_messages_json"] = json.dumps({**context["query"].messages, **refused})
    return replace_url(render(request, "results/list.html", context, status=422), False)


def _page(parameters: QueryDict, draft: Draft, application: Application) -> dict[str, Any]:
    duty, snapshot, query = application.duty(), current_snapshot(), parse_query(parameters, draft)
    listing, found = Listing(snapshot, duty, query), DutyAssessment(snapshot, duty)
    assumptions = assumptions_of(draft, application)
    return _results(parameters, draft, listing) | {
        "stages": stages(draft),
        "cycle": found.cycle,
        "mode": _(MODE_NAMES[duty.mode]),
        "wanted_drive": wanted_drive(snapshot, draft, application),
        "assumptions": assumptions,
        "caveats": caveats_of(assumptions),
        "conditions": condition_words(duty.conditions),
        "notes": found.shown_notes,
        "brake_warning": brake_warning(duty, query.order),
        "not_checked": found.not_checked,
        "required": required_texts(duty),
        "wanted": form_inputs.inputs_for(REQUIREMENT_FIELDS, draft.fields, {}),
        "all_messages_json": json.dumps(query.messages),
        "inputs": form_inputs.inputs_for(_SELECTS, query.texts, query.messages),
        "bounds": form_inputs.inputs_for(BOUNDS, query.texts, query.messages).values(),
        "families": list(snapshot.data.families),
        "layouts": [
            Choice(it.value, _(LAYOUT_TITLES[it.value]))
            for it in form_inputs.layout_choices(snapshot, draft.fields.get("layout"))
        ],
        "sorts": [Choice(key, _(words)) for key, words in SORTS.items()],
        "shafts": form_inputs.shaft_choices(snapshot),
        "bearings": form_inputs.bearing_choices(snapshot),
    }


def _results(parameters: QueryDict, draft: Draft, listing: Listing) -> dict[str, Any]:
    query, counts = listing.query, listing.selection.counts
    pages = max(math.ceil(len(listing.snapshot.leading(listing.ordered)) / PAGE_GROUPS), 1)
    page = min(query.page, pages)
    groups, motors = listing.groups(
        listing.ordered, slice((page - 1) * PAGE_GROUPS, page * PAGE_GROUPS)
    )
    causes = advice.why_nothing_passes(listing.selection)
    nearest = advice.nearest_misses(listing) if causes and not query.failing_too else []
    shown = {group.first.key for group in [*groups, *nearest]}
    drives = f"/s/{draft.token}/drives/"
    return {
        "draft": draft,
        "drives": drives,
        "query": query,
        "query_string": parameters.urlencode(),
        "messages_json": json.dumps(query.messages),
        "counts": counts,
        "listing": listing,
        "listed": len(listing.ranked),
        "motors": motors,
        "unknown": [(_BOUNDED[name], count) for name, count in listing.unknown.items()],
        "here": step_url(draft, "results"),
        "lead": lead_of(listing),
        "chart": chart_of(listing),
        "meeting": listing.meeting,
        "causes": causes,
        "only_review": in_required_layout(listing.selection).counts["review"],
        "open_points": list(cycle_open_points(listing.selection.duty)),
        "unread": [text for name, text in query.messages.items() if name in FORMER_FILTERS],
        "nearest_rows": rows_html(nearest, drives, query.compared),
        "rows": rows_html(groups, drives, query.compared),
        "unrated": advice.unrated_sizes(listing),
        "compared_elsewhere": [key for key in query.compared if key not in shown],
        "most_compared": MOST_COMPARED,
        "without_compared": _with(parameters, compare=None),
        "headings": _headings(parameters, query.sort),
        "page": page,
        "pages": pages,
        "previous": _with(parameters, page=str(page - 1)) if page > 1 else "",
        "next": _with(parameters, page=str(page + 1)) if page < pages else "",
    }


def _headings(parameters: QueryDict, sort: str) -> dict[str, Heading]:
    """A click sorts by the column, best first; a second click reverses that."""
    headings = {}
    for name in ("ratio", "reserve", "inertia", "backlash", "stiffness", "mass", "length"):
        direction = {name: "ascending", f"-{name}": "descending"}.get(sort, "")
        then = {"ascending": f"-{name}", "descending": name, "": _SORTED_FIRST.get(name, name)}
        headings[name] = Heading(_with(parameters, sort=then[direction], page=None), direction)
    return headings


def _with(parameters: QueryDict, **changed: str | None) -> str:
    kept = [(key, value) for key, values in parameters.lists() for value in values]
    pairs = [pair for pair in kept if pair[0] not in changed]
    return urlencode(pairs + [pair for pair in changed.items() if pair[1] is not None])
