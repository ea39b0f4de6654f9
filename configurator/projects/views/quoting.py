"""A customer asks for a quote, or asks a question."""

from collections.abc import Callable
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from configurator.drives.snapshot import current_snapshot
from configurator.hosting import background
from configurator.hosting.links import absolute_url
from configurator.projects import mails, quotes
from configurator.projects.forms import QuoteForm
from configurator.projects.models import QuoteRequest, SavedSizing
from configurator.projects.packing import unpack
from configurator.projects.reopening import origin_of
from configurator.projects.storing import (
    Calculation,
    Columns,
    StoredSizing,
    columns_of,
)
from configurator.projects.views.access import Opened
from configurator.projects.views.common import (
    form_page,
    form_status,
    posted,
    quote_limit,
    whole_number,
)
from configurator.projects.views.presenting import stored_context
from configurator.projects.views.saving import calculate_draft, way_back
from configurator.report.records import Result
from configurator.web.drafts import Draft
from configurator.web.pages import draft_view

_Kind = QuoteRequest.Kind


@form_page
@quote_limit
@draft_view
def from_draft(request: HttpRequest, draft: Draft, key: str | None = None) -> HttpResponse:
    today, origin = calculate_draft(request, draft, key), origin_of(request, draft)
    return _ask(
        request,
        today,
        today.columns,
        source=origin.sizing if origin and origin.sizing.private_token else None,
        topic="" if key else _topic(request),
        back=way_back(draft, today.sizing),
    )


@form_page
@quote_limit
def from_saved(request: HttpRequest, opened: Opened) -> HttpResponse:
    """Send a request with today's result, or with the stored one if none can be calculated."""
    today = opened.stored_sizing.today(current_snapshot())
    return _ask(
        request,
        today,
        today.columns if today.outcome else lambda: columns_of(opened.revision),
        source=opened.sizing,
        back=opened.home + opened.query,
        # Another tab may save meanwhile, and what is sent must be what was shown.
        action=f"?revision={opened.revision.number}",
    )


@require_safe
def receipt(request: HttpRequest, token: str) -> HttpResponse:
    quote = get_object_or_404(QuoteRequest, receipt_token=token)
    context = {
        **stored_context(StoredSizing(quote)),
        "reference": quote.reference,
        "is_question": quote.kind == _Kind.QUESTION,
        "quantity": quote.quantity,
        "topic": quote.topic,
    }
    return render(request, "projects/receipt.html", context)


def _ask(
    request: HttpRequest,
    today: Calculation,
    frozen: Callable[[], Columns],
    *,
    source: SavedSizing | None,
    topic: str = "",
    **context: Any,
) -> HttpResponse:
    initial = {"quantity": source.quantity if source else 1}
    form = QuoteForm(posted(request), initial=initial, kinds=_kinds(today))
    if not form.is_valid():
        report = Result.model_validate(unpack(frozen().report))
        context |= {"form": form, "today": today, "topic": topic, "report": report}
        return render(request, "projects/quote.html", context, status=form_status(request, form))
    details = {**form.details, "topic": topic, "source": source}
    details["name"] = source.name if source else ""
    # Stored with the request, so that its mail survives a restart.
    details |= {"mail_due": timezone.now(), "mail_site": absolute_url(request, "/")}
    quote, is_new = quotes.receive(frozen(), details, form.submission(request.get_full_path()))
    if is_new:
        background.soon(mails.send_due)
    return redirect("projects:receipt", quote.receipt_token)


def _kinds(today: Calculation) -> list[QuoteRequest.Kind]:
    """Return the kinds of request on offer, default first. A quote needs a pass or a review."""
    status = today.outcome.status if today.outcome and not today.withdrawn else ""
    if status == "pass":
        return [_Kind.QUOTE, _Kind.QUESTION]
    return [_Kind.QUESTION, _Kind.QUOTE] if status == "review" else [_Kind.QUESTION]


def _topic(request: HttpRequest) -> str:
    """Return the topic of a question about a size, from the catalog's own codes only.

    Text from the address is never used, so a link cannot put words into the inbox.
    """
    asked = request.GET
    if "family" not in asked:
        return ""
    family, size = asked["family"], whole_number(asked.get("size"))
    loads = [
        load
        for load in current_snapshot().loads_of(family, size or 0)
        if asked.get("shaft", "") in ("", load.shaft)
        and asked.get("bearing", "") in ("", load.bearing)
    ]
    if not loads:
        raise Http404
    options = [f"{name} {asked[name]}" for name in ("shaft", "bearing") if asked.get(name)]
    return ", ".join([f"{family} size {size}", *options])
