"""The inbox of quote requests, for sales engineers."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Exists, OuterRef, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from django.views.decorators.http import require_POST, require_safe

from configurator.drives.snapshot import current_snapshot
from configurator.hosting.links import absolute_url
from configurator.projects import joining, quotes
from configurator.projects.access import sales_only, user_of
from configurator.projects.axes import for_listing
from configurator.projects.forms import HandlingForm, NoteForm
from configurator.projects.models import CONTACT_FIELDS, QuoteRequest
from configurator.projects.reopening import reopen
from configurator.projects.replies.letters import mail_is_only_printed
from configurator.projects.replies.models import OfferLine, Reply, Response
from configurator.projects.searching import matching, search_text
from configurator.projects.storing import StoredSizing
from configurator.projects.verdict_cache import (
    doubtful_axes_of,
    has_earlier_results,
    has_turned,
    recheck,
)
from configurator.projects.views.axes import asked_axis, axes_context
from configurator.projects.views.common import form_status, page_of
from configurator.projects.views.thread import thread_of

_OF_AN_AXIS = ("name", "designation", "topic")
_SEARCHED = (
    *("reference", *CONTACT_FIELDS, "machine_name", "message"),
    *_OF_AN_AXIS,
    *(f"further_axes__{name}" for name in _OF_AN_AXIS),
)


@sales_only
@require_safe
def inbox(request: HttpRequest) -> HttpResponse:
    text = search_text(request.GET.get("q", ""))
    found = matching(QuoteRequest.objects.all(), text, _SEARCHED)
    still_open = found.filter(status__in=QuoteRequest.OPEN)
    views = {
        "open": (pgettext("request", "Open"), still_open),
        "mine": (_("Mine"), still_open.filter(owner=user_of(request))),
        **{it.value: (it.label, found.filter(status=it)) for it in QuoteRequest.Status},
        "all": (_("All"), found),
    }
    view = request.GET.get("view", "")
    if view not in views:
        view = "all" if text else "open"
    _label, shown = views[view]
    page, snapshot = page_of(request, shown.only("pk").order_by("-pk")), current_snapshot()
    on_page = QuoteRequest.objects.filter(pk__in=[it.pk for it in page])
    for doubtful in doubtful_axes_of(on_page, snapshot):
        recheck(doubtful, snapshot)
    listed = (
        for_listing(on_page).annotate(note_count=Count("notes"), **_reply_marks()).order_by("-pk")
    )
    context = {
        "page": page,
        "rows": [(it, [(axis, has_turned(axis, snapshot)) for axis in it.axes]) for it in listed],
        "has_earlier_results": has_earlier_results(),
        "q": text,
        "view": view,
        "views": [(name, label, rows.count()) for name, (label, rows) in views.items()],
    }
    return render(request, "projects/inbox.html", context)


def _reply_marks() -> dict[str, Any]:
    """Return the annotations that tell how far each request's exchange has come."""
    replies = Reply.objects.filter(request=OuterRef("pk")).order_by("-number")
    accepted = Exists(Response.objects.filter(reply=OuterRef("pk"), accepts=True))
    asked = Exists(Response.objects.filter(reply=OuterRef("pk"), accepts=False))
    doubtful = Exists(OfferLine.objects.filter(reply=OuterRef("pk")).exclude(verdict="pass"))
    offers = replies.exclude(valid_until=None)
    later = QuoteRequest.objects.filter(lineage=OuterRef("lineage"), pk__gt=OuterRef("pk"))
    return {
        "is_sent_again": Exists(later),
        "is_accepted": Subquery(offers.annotate(mark=accepted).values("mark")[:1]),
        "offers_no_pass": Subquery(offers.annotate(mark=doubtful).values("mark")[:1]),
        "asks_back": Subquery(replies.annotate(mark=asked).values("mark")[:1]),
        "has_unmailed_reply": Exists(replies.filter(mailed=None, request__erased=None)),
    }


@sales_only
@require_safe
def show(request: HttpRequest, request_id: int) -> HttpResponse:
    return _page(request, get_object_or_404(QuoteRequest, pk=request_id))


@sales_only
@require_POST
def handle(request: HttpRequest, request_id: int) -> HttpResponse:
    with transaction.atomic():
        quote = get_object_or_404(QuoteRequest.objects.select_for_update(), pk=request_id)
        form = HandlingForm(request.POST, row=quote)
        if form.is_valid():
            form.save()
            messages.success(request, _("Status and owner are saved."))
            return redirect("projects:request", request_id)
    return _page(request, quote, form_status(request, form), handling=form)


@sales_only
@require_POST
def add_note(request: HttpRequest, request_id: int) -> HttpResponse:
    quote, form = get_object_or_404(QuoteRequest, pk=request_id), NoteForm(request.POST)
    if not form.is_valid():
        return _page(request, quote, 422, note_form=form)
    quote.notes.create(author=user_of(request), text=form.cleaned_data["text"])
    return redirect("projects:request", request_id)


@sales_only
@require_POST
def make_project(request: HttpRequest, request_id: int) -> HttpResponse:
    quote = get_object_or_404(QuoteRequest, pk=request_id)
    return redirect("projects:project", quotes.make_project(quote.pk, user_of(request)).pk)


@sales_only
@require_POST
def join_project(request: HttpRequest, request_id: int) -> HttpResponse:
    quote, form = get_object_or_404(QuoteRequest, pk=request_id), joining.JoiningForm(request.POST)
    if not form.is_valid():
        return _page(request, quote, 422, joining=form)
    chosen = form.cleaned_data["project"]
    project = joining.join_project(quote.pk, chosen, user_of(request))
    if project != chosen:
        messages.warning(request, _("The request was in this project already, and stays here."))
    return redirect("projects:project", project.pk)


@sales_only
@require_POST
def copy(request: HttpRequest, request_id: int) -> HttpResponse:
    axis = asked_axis(request, get_object_or_404(QuoteRequest, pk=request_id))
    messages.info(request, _("This is a copy. The request stays as it was sent."))
    return redirect(reopen(StoredSizing(axis)))


@sales_only
@require_POST
def mail_again(request: HttpRequest, request_id: int) -> HttpResponse:
    quote = get_object_or_404(QuoteRequest, pk=request_id)
    page = redirect("projects:request", request_id)
    if quotes.notify(quote, absolute_url(request, page["Location"])):
        messages.success(request, _("The mail is sent."))
    else:
        messages.error(
            request, _("The mail failed again. Ask the operator to check the mail server.")
        )
    return page


def _page(
    request: HttpRequest, quote: QuoteRequest, status: int = 200, **forms: Any
) -> HttpResponse:
    context = {
        **axes_context(quote.axes),
        "quote": quote,
        "notes": quote.notes.select_related("author").order_by("pk"),
        "handling": HandlingForm(row=quote),
        "note_form": NoteForm(),
        "joining": joining.JoiningForm(),
        "thread": thread_of(quote),
        "mail_is_only_printed": mail_is_only_printed(),
        **forms,
    }
    return render(request, "projects/request.html", context, status=status)
