"""The list of stored verdicts that no longer hold since the method was corrected."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from configurator.drives.snapshot import current_snapshot
from configurator.projects.access import sales_only
from configurator.projects.causes import causes_since
from configurator.projects.models import QuoteRequest
from configurator.projects.verdict_cache import (
    earlier_requests,
    earlier_revisions,
    recheck,
    turned,
    waiting,
)
from configurator.projects.views.common import page_of

RECHECKS_PER_VIEW = 100


@sales_only
@require_safe
def changed_verdicts(request: HttpRequest) -> HttpResponse:
    """Lists requests and axes. Customers' own sizings are private, so they are only counted."""
    snapshot, revisions = current_snapshot(), earlier_revisions()
    requests = earlier_requests().select_related("owner")
    axes = revisions.exclude(sizing__project=None).select_related("sizing__project__owner")
    own = revisions.filter(sizing__project=None)
    views: dict[str, tuple[str, QuerySet[Any]]] = {
        "open": (_("Open requests"), requests.filter(status__in=QuoteRequest.OPEN)),
        "axes": (_("Axes in projects"), axes),
        "done": (_("Answered or closed requests"), requests.exclude(status__in=QuoteRequest.OPEN)),
    }
    asked = request.GET.get("view", "")
    view = asked if asked in views else "open"
    _label, shown = views[view]
    budget = RECHECKS_PER_VIEW
    for rows in (shown, requests, axes, own):
        budget -= recheck(rows, snapshot, budget)
    page = page_of(request, turned(shown, snapshot).order_by("-pk"))
    context = {
        "page": page,
        "rows": [(row, causes_since(row, snapshot)) for row in page],
        "view": view,
        "views": [
            (name, label, turned(rows, snapshot).count()) for name, (label, rows) in views.items()
        ],
        "own_count": turned(own, snapshot).count(),
        "waiting": waiting(requests, snapshot).count() + waiting(revisions, snapshot).count(),
    }
    return render(request, "projects/changed_verdicts.html", context)
