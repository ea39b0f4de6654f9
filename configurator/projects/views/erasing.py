"""Erasing a customer's details, for sales engineers and admins."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import ngettext

from configurator.projects import erasure
from configurator.projects.access import sales_only
from configurator.projects.models import Project
from configurator.projects.searching import search_text
from configurator.projects.views.common import form_page

_SHORTEST_SEARCH = 3


@sales_only
@form_page
def erase(request: HttpRequest) -> HttpResponse:
    """Find a customer's records, and erase those that were ticked.

    The search is posted too, which keeps the customer's name out of addresses and logs.
    """
    text = search_text(request.POST.get("q", ""))
    traces = erasure.find(text) if len(text) >= _SHORTEST_SEARCH else []
    found = {
        f"{'project' if isinstance(trace.record, Project) else 'request'}-{trace.record.pk}": trace
        for trace in traces
    }
    chosen = [found[key].record for key in set(request.POST.getlist("records")) & found.keys()]
    if chosen:
        erasure.erase(chosen)
        done = ngettext(
            "The customer's details are erased from {count} record.",
            "The customer's details are erased from {count} records.",
            len(chosen),
        )
        messages.success(request, done.format(count=len(chosen)))
        return redirect("projects:erase")
    context = {
        "q": text,
        "found": list(found.items()),
        "too_short": request.method == "POST" and len(text) < _SHORTEST_SEARCH,
        "none_chosen": "erase" in request.POST,
    }
    return render(request, "projects/erase.html", context)
