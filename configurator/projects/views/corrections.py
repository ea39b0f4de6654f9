"""The list of stored verdicts that no longer hold since the method was corrected."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from configurator.drives.snapshot import current_snapshot
from configurator.projects.access import sales_only
from configurator.projects.axes import for_listing
from configurator.projects.causes import causes_since
from configurator.projects.models import QuoteRequest
from configurator.projects.verdict_cache import (
    earlier_axes_of,
    earlier_machine_axes,
    earlier_revisions,
    has_turned,
    recheck,
    turned,
    turned_requests,
    waiting,
)
from configurator.projects.views.common import page_of

RECHECKS_PER_VIEW = 100


@sales_only
@require_safe
def changed_verdicts(request: HttpRequest) -> HttpResponse:
    """Lists requests and axes. Customers' own sizings are private, so they are only counted."""
    snapshot, revisions = current_snapshot(), earlier_revisions()
    requests = QuoteRequest.objects.all()
    still_open, done = (
        requests.filter(status__in=QuoteRequest.OPEN),
        requests.exclude(status__in=QuoteRequest.OPEN),
    )
    axes = revisions.exclude(sizing__project=None).select_related("sizing__project__owner")
    own: list[QuerySet[Any]] = [revisions.filter(sizing__project=None), earlier_machine_axes()]
    earlier = {"open": earlier_axes_of(still_open), "axes": [axes], "done": earlier_axes_of(done)}
    asked = request.GET.get("view", "")
    view = asked if asked in earlier else "open"
    everything = [*earlier_axes_of(requests), axes, *own]
    budget = RECHECKS_PER_VIEW
    for rows in (*earlier[view], *everything):
        budget -= recheck(rows, snapshot, budget)
    views: dict[str, tuple[str, QuerySet[Any]]] = {
        "open": (_("Open requests"), for_listing(turned_requests(still_open, snapshot))),
        "axes": (_("Axes in projects"), turned(axes, snapshot)),
        "done": (_("Answered or closed requests"), for_listing(turned_requests(done, snapshot))),
    }
    _label, shown = views[view]
    page = page_of(request, shown.order_by("-pk"))
    if view == "axes":
        listed = [(row.sizing.project, row) for row in page]
    else:
        listed = [(it, axis) for it in page for axis in it.axes if has_turned(axis, snapshot)]
    context = {
        "page": page,
        "rows": [(record, row, causes_since(row, snapshot)) for record, row in listed],
        "view": view,
        "views": [(name, label, rows.count()) for name, (label, rows) in views.items()],
        "own_count": sum(turned(rows, snapshot).count() for rows in own),
        "waiting": sum(waiting(rows, snapshot).count() for rows in everything),
    }
    return render(request, "projects/changed_verdicts.html", context)
