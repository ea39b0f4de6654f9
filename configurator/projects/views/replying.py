"""A sales engineer writes a reply, sees it as the customer will, and sends it."""

import hashlib
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from configurator.drives.snapshot import current_snapshot
from configurator.hosting import background, jobs
from configurator.hosting.links import absolute_url
from configurator.projects import mails
from configurator.projects.access import sales_only, user_of
from configurator.projects.models import QuoteRequest
from configurator.projects.replies import exchange
from configurator.projects.replies.forms import ReplyForm
from configurator.projects.replies.models import Reply
from configurator.projects.replies.wording import previewed_reply
from configurator.projects.views.common import form_page, posted, whole_number
from configurator.projects.views.thread import reply_download, reply_of, thread_of


@sales_only
@form_page
def write(request: HttpRequest, request_id: int) -> HttpResponse:
    """Show the form and its preview. Only a reply that was previewed as it is can be sent."""
    quote = get_object_or_404(QuoteRequest, pk=request_id)
    if quote.erased and request.method != "POST":
        messages.error(request, _("The customer's details were erased, so nobody can be answered."))
        return redirect("projects:request", request_id)
    form = ReplyForm(posted(request), current_snapshot(), quote)
    if not form.is_valid():
        return _page(request, quote, form, 422 if form.is_bound else 200)
    reply = Reply(
        request=quote,
        number=quote.replies.count() + 1,
        author=user_of(request),
        text=form.cleaned_data["text"],
        valid_until=form.cleaned_data["valid_until"],
        created=timezone.now(),
        submission=form.submission(quote.pk, form.entries()),
        mail_site=absolute_url(request, "/"),
    )
    preview = previewed_reply(reply, form.lines)
    seen = repr((preview.text, preview.validity, preview.lines))
    digest, problem = hashlib.sha256(seen.encode()).hexdigest(), ""
    if "send" in request.POST:
        problem = _("The reply has changed since its preview. Read it again, then send it.")
    if request.POST.get("send") == digest:
        try:
            exchange.send_reply(reply, form.lines, whole_number(request.POST.get("seen")) or 0)
        except exchange.RefusedError as refusal:
            problem = str(refusal)
        else:
            background.soon(mails.send_due)
            messages.success(request, _("The reply is on the customer's receipt page."))
            return redirect("projects:request", request_id)
    status = 409 if problem else 200
    return _page(request, quote, form, status, preview=preview, digest=digest, problem=problem)


@jobs.heavy
@sales_only
@require_safe
def reply_pdf(request: HttpRequest, request_id: int, number: int) -> HttpResponse:
    """Return the PDF with the customer's name, which the one behind the receipt's link lacks."""
    quote = get_object_or_404(QuoteRequest, pk=request_id)
    return reply_download(request, reply_of(quote, number), quote.customer)


@sales_only
@require_POST
def mail_again(request: HttpRequest, request_id: int, number: int) -> HttpResponse:
    reply = reply_of(get_object_or_404(QuoteRequest, pk=request_id, erased=None), number)
    if reply.mailed or mails.send_reply(reply):
        messages.success(request, _("The mail is sent."))
    else:
        failure = _("The mail failed again. Ask the operator to check the mail server.")
        messages.error(request, failure)
    return redirect("projects:request", request_id)


def _page(
    request: HttpRequest, quote: QuoteRequest, form: ReplyForm, status: int, **context: Any
) -> HttpResponse:
    # Counted first: a message that arrives in between is then asked about, not missed.
    context |= {"quote": quote, "form": form, "seen": exchange.message_count(quote)}
    context["thread"] = thread_of(quote)
    return render(request, "replies/write.html", context, status=status)
