"""Quote requests: taking one in, telling sales, and making a project of it."""

import logging
from collections.abc import Mapping
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.mail import EmailMessage
from django.db import transaction
from django.template.loader import render_to_string
from django.utils import timezone

from configurator.hosting.privacy import redact
from configurator.projects import saving
from configurator.projects.access import sales_engineers
from configurator.projects.models import NAME_LENGTH, Project, QuoteRequest
from configurator.projects.storing import Columns, StoredSizing, columns_of
from configurator.projects.text import one_line

_logger = logging.getLogger(__name__)


def receive(
    columns: Columns, details: Mapping[str, Any], submission: str | None = None
) -> tuple[QuoteRequest, bool]:
    """The request, and whether it is new: a repeated submission gives the first one's."""
    written = []

    def write() -> QuoteRequest:
        quote = QuoteRequest.objects.create(submission=submission, **details, **columns._asdict())
        quote.reference = f"Q{quote.created:%Y}-{quote.pk:05d}"
        quote.save(update_fields=["reference"])
        written.append(quote)
        return quote

    quote = saving.once(QuoteRequest.objects, submission, write)
    return quote, quote in written


def notify(quote: QuoteRequest, link: str) -> bool:
    """Mails a request that is already stored. A failure is logged, and shows in the inbox."""
    stored_sizing = StoredSizing(quote)
    context = {
        "quote": quote,
        "link": link,
        "outcome": stored_sizing.outcome,
        "report": stored_sizing.report,
    }
    subject = f"{quote.get_kind_display()} {quote.reference} from {quote.customer}"
    try:
        # Customers paste their links into messages, and by default mail goes to the log.
        EmailMessage(
            redact(one_line(subject)),
            redact(render_to_string("projects/request_mail.txt", context)),
            to=_recipients(),
            reply_to=[quote.email] if quote.email else [],
        ).send()
    except Exception as error:
        # Not the error's text: a mail server's refusal may quote the customer's address.
        _logger.error("%s is stored, but its mail failed: %s", quote, type(error).__name__)
        return False
    QuoteRequest.objects.filter(pk=quote.pk).update(mailed=timezone.now())
    return True


def _recipients() -> list[str]:
    if settings.GEARWISE_SALES_EMAILS:
        return list(settings.GEARWISE_SALES_EMAILS)
    for users in (sales_engineers(), sales_engineers(admins_too=True)):
        if addresses := [user.email for user in users if user.email]:
            return addresses
    return [settings.DEFAULT_FROM_EMAIL]


@transaction.atomic
def make_project(quote_id: int, user: User | None) -> Project:
    """Its first axis is the sizing as it was sent. Asking twice gives the same project."""
    quote = QuoteRequest.objects.select_for_update().get(pk=quote_id)
    if quote.project is not None:
        return quote.project
    quote.owner = quote.owner or user
    quote.project = Project.objects.create(
        name=f"{quote.reference} {quote.company or quote.contact_name}".strip()[:NAME_LENGTH],
        owner=quote.owner,
        lineage=quote.lineage,
        **quote.contact,
    )
    saving.create(
        columns_of(quote),
        quote.name or "Axis 1",
        project=quote.project,
        quantity=quote.quantity,
        author=user,
        revision_name=f"As sent in {quote.reference}",
    )
    if quote.status == QuoteRequest.Status.NEW:
        quote.status = QuoteRequest.Status.IN_PROGRESS
    quote.save(update_fields=["owner", "project", "status"])
    return quote.project
