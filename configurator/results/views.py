"""The result list."""

import json
import math
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from configurator.assessment import cycle_figures
from configurator.display import condition_words
from configurator.results import advice
from configurator.results.listing import Listing
from configurator.results.query import BOUNDS, LAYOUTS, MOST_COMPARED, SORTS, parse_query
from configurator.results.rows import rows_html
from configurator.sizing.notes import cycle_notes
from configurator.snapshot import current_snapshot
from configurator.wizard import inputs
from configurator.wizard.drafts import Draft
from configurator.wizard.fields import Field
from configurator.wizard.pages import complete_application, draft_view, stages

PAGE_GROUPS = 15
_SELECTS = (
    Field("layout", "Design"),
    Field("shaft", "Shaft"),
    Field("bearing", "Bearing"),
    Field("sort", "Order"),
)
_SORTED_FIRST = {"reserve": "-reserve", "stiffness": "-stiffness"}


class Heading(NamedTuple):
    query: str
    direction: str
    """For aria-sort; empty where the list is not sorted by this column."""


@require_safe
@vary_on_headers("HX-Request", "HX-Target")
@draft_view
def result_list(request: HttpRequest, draft: Draft) -> HttpResponse:
    duty, snapshot = complete_application(request, draft).duty(), current_snapshot()
    query = parse_query(request.GET, draft)
    listing = Listing(snapshot, duty, query)
    context = _results(request.GET, draft, listing)
    if request.headers.get("HX-Target") == "results":
        return render(request, "results/_results.html", context)
    context |= {
        "stages": stages(draft),
        "cycle": cycle_figures(duty),
        "conditions": condition_words(duty.conditions),
        "notes": list(cycle_notes(duty)),
        "inputs": inputs.inputs_for((*_SELECTS, *BOUNDS), query.texts, query.messages),
        "bounds": inputs.inputs_for(BOUNDS, query.texts, query.messages).values(),
        "families": list(snapshot.data.families),
        "layouts": [inputs.Choice(*layout) for layout in LAYOUTS.items()],
        "sorts": [inputs.Choice(*sort) for sort in SORTS.items()],
        "shafts": snapshot.derived(inputs.shaft_choices),
        "bearings": snapshot.derived(inputs.bearing_choices),
    }
    return render(request, "results/list.html", context)


def _results(parameters: QueryDict, draft: Draft, listing: Listing) -> dict[str, Any]:
    query, counts = listing.query, listing.selection.counts
    pages = max(math.ceil(listing.groups(listing.ordered, slice(0))[1] / PAGE_GROUPS), 1)
    page = min(query.page, pages)
    groups, motors = listing.groups(
        listing.ordered, slice((page - 1) * PAGE_GROUPS, page * PAGE_GROUPS)
    )
    nearest = [] if counts["pass"] or query.failing_too else advice.nearest_misses(listing)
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
        "picks": advice.picks(listing),
        "causes": [] if counts["pass"] else advice.why_nothing_passes(listing.selection),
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
    for name in ("ratio", "reserve", "backlash", "stiffness", "mass", "length"):
        direction = {name: "ascending", f"-{name}": "descending"}.get(sort, "")
        then = {"ascending": f"-{name}", "descending": name, "": _SORTED_FIRST.get(name, name)}
        headings[name] = Heading(_with(parameters, sort=then[direction], page=None), direction)
    return headings


def _with(parameters: QueryDict, **changed: str | None) -> str:
    kept = [(key, value) for key, values in parameters.lists() for value in values]
    pairs = [pair for pair in kept if pair[0] not in changed]
    return urlencode(pairs + [pair for pair in changed.items() if pair[1] is not None])
