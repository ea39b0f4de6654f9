"""The customer's page of a request: what was sent, the replies, and the ways to respond."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from configurator.hosting import background, jobs
from configurator.hosting.links import absolute_url
from configurator.projects import mails
from configurator.projects.models import QuoteRequest
from configurator.projects.replies import exchange
from configurator.projects.replies.forms import AcceptanceForm, ResponseForm
from configurator.projects.replies.wording import shown_reply
from configurator.projects.views.axes import axes_context, report_axes
from configurator.projects.views.common import public_limit
from configurator.projects.views.thread import reply_download, reply_of, thread_of
from configurator.web.reports.printing import pdf_download

_response_limit = public_limit("response", per_hour=30)


@require_safe
def receipt(request: HttpRequest, token: str) -> HttpResponse:
    return _page(request, get_object_or_404(QuoteRequest, receipt_token=token))


@jobs.heavy
@require_safe
def report(request: HttpRequest, token: str) -> HttpResponse:
    """Return the report of all axes as they were sent, without the customer's name."""
    quote = get_object_or_404(QuoteRequest, receipt_token=token)
    title, axes = quote.machine_name or quote.reference, report_axes(quote.axes)
    return pdf_download(request, quote.reference, title, axes, reference=quote.reference)


@jobs.heavy
@require_safe
def reply_pdf(request: HttpRequest, token: str, number: int) -> HttpResponse:
    quote = get_object_or_404(QuoteRequest, receipt_token=token)
    return reply_download(request, reply_of(quote, number))


@require_POST
@_response_limit
def respond(request: HttpRequest, token: str, number: int, accepts: bool) -> HttpResponse:
    quote = get_object_or_404(QuoteRequest, receipt_token=token)
    reply = reply_of(quote, number)
    form: AcceptanceForm | ResponseForm = ResponseForm(request.POST)
    if accepts:
        is_open = exchange.state_of(reply) == exchange.State.OPEN
        form = AcceptanceForm(request.POST, shown_reply(reply) if is_open else None)
    if not form.is_valid():
        problem = _("Nothing is sent yet. Check the marked fields.")
        bound = {"acceptance" if accepts else "question": form}
        return _page(request, quote, 422, problem=problem, **bound)
    text = form.cleaned_data["text"]
    try:
        exchange.respond(
            reply,
            accepts=accepts,
            submission=form.submission(reply.pk, accepts),
            text=text,
            mail_site=absolute_url(request, "/"),
        )
    except exchange.RefusedError as refusal:
        question = ResponseForm(initial={"text": text})
        return _page(request, quote, 409, problem=str(refusal), question=question)
    background.soon(mails.send_due)
    if accepts:
        messages.success(request, _("Thank you. The sales team is told that you accept."))
    else:
        messages.success(request, _("Your question is sent. The answer will appear here."))
    return redirect("projects:receipt", token)


def _page(
    request: HttpRequest, quote: QuoteRequest, status: int = 200, **more: Any
) -> HttpResponse:
    """Render the receipt. Its template never gets the request, with its contact and notes."""
    thread = thread_of(quote)
    offer = next((it for it in thread if it.shown.state == exchange.State.OPEN), None)
    context = {
        **axes_context(quote.axes),
        "token": quote.receipt_token,
        "reference": quote.reference,
        "follows": quote.follows,
        "followed_by": quote.followed_by,
        "is_question": quote.kind == QuoteRequest.Kind.QUESTION,
        "machine_name": quote.machine_name,
        "quantity": quote.quantity,
        "topic": quote.topic_text,
        "has_ended": quote.erased is not None,
        "thread": thread,
        "offer": offer,
        "acceptance": offer and AcceptanceForm(None, offer.shown),
        "question": ResponseForm(),
        **more,
    }
    return render(request, "projects/receipt.html", context, status=status)
