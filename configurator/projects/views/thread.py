"""A request's replies and responses, as both the customer and sales see them."""

from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from configurator.hosting import jobs
from configurator.identity.current import current_operator
from configurator.projects.models import QuoteRequest
from configurator.projects.replies.models import Reply, Response
from configurator.projects.replies.wording import shown_reply
from configurator.readers import writing_for
from configurator.report.offer import ShownReply, render_offer
from configurator.web.downloads import download


class Entry(NamedTuple):
    reply: Reply
    shown: ShownReply
    responses: list[Response]


def thread_of(quote: QuoteRequest) -> list[Entry]:
    """Return the replies, newest first, each with the customer's responses."""
    replies = quote.replies.select_related("author").order_by("-number")
    return [Entry(it, shown_reply(it), list(it.responses.all())) for it in replies]


def reply_of(quote: QuoteRequest, number: int) -> Reply:
    return get_object_or_404(quote.replies, number=number)


def reply_download(request: HttpRequest, reply: Reply, customer: str = "") -> HttpResponse:
    """Return the PDF in the customer's language and units. The view must be `jobs.heavy`."""
    heading, machine = _("Preparing the PDF"), reply.request.machine_name
    with writing_for(reply.request.reader):
        shown, operator = shown_reply(reply), current_operator()
        content = jobs.run(request, heading, render_offer, shown, operator, customer, machine)
    return download(content, shown.title, "pdf")
