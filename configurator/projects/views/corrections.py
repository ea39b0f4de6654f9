"""The list of stored verdicts that no longer hold since the method was corrected."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from configurator.projects.access import sales_only
from configurator.projects.causes import causes_since
from configurator.projects.rechecks import (
    earlier_requests,
    earlier_revisions,
    recheck,
    turned,
    waiting,
)
from configurator.projects.views.common import page_of
from configurator.snapshot import current_snapshot

RECHECKS_PER_VIEW = 100


@sales_only
@require_safe
def changed_verdicts(request: HttpRequest) -> HttpResponse:
    """Lists open requests and axes. Customers' own sizings are private, so they are counted."""
    snapshot, requests, revisions = current_snapshot(), earlier_requests(), earlier_revisions()
    axes, own = revisions.exclude(sizing__project=None), revisions.filter(sizing__project=None)
    budget = RECHECKS_PER_VIEW
    budget -= recheck(requests, snapshot, budget)
    budget -= recheck(axes, snapshot, budget)
    recheck(own, snapshot, budget)
    turned_requests = turned(requests, snapshot).select_related("owner")
    turned_axes = turned(axes, snapshot).select_related("sizing__project__owner")
    shows_axes = request.GET.get("view") == "axes"
    page = page_of(request, (turned_axes if shows_axes else turned_requests).order_by("-pk"))
    context = {
        "page": page,
        "rows": [(row, causes_since(row, snapshot)) for row in page],
        "shows_axes": shows_axes,
        "request_count": turned_requests.count(),
        "axis_count": turned_axes.count(),
        "own_count": turned(own, snapshot).count(),
        "waiting": waiting(requests, snapshot).count() + waiting(revisions, snapshot).count(),
    }
    return render(request, "projects/changed_verdicts.html", context)
