"""Quote requests: taking one in, and making a project of it."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from configurator.projects import mails, saving
from configurator.projects.axes import details_of
from configurator.projects.models import NAME_LENGTH, Axis, Project, QuoteRequest, Revision
from configurator.projects.storing import Columns, columns_of

_SAME_REQUEST_WITHIN = timedelta(days=1)


def receive(
    columns: Columns,
    details: Mapping[str, Any],
    submission: str | None = None,
    further_axes: Sequence[Axis] = (),
) -> tuple[QuoteRequest, bool]:
    """Return the request, and whether it is new: a repeated submission gives the first one's.

    `columns` and `details` hold its first axis.
    """
    written = []
    if submission:
        # The same words a day later are a reminder or a repeat order, not a second click.
        earlier = QuoteRequest.objects.filter(
            submission=submission, created__lt=timezone.now() - _SAME_REQUEST_WITHIN
        )
        if earlier.exists():
            earlier.update(submission=None)

    def write() -> QuoteRequest:
        quote = QuoteRequest.objects.create(submission=submission, **details, **columns._asdict())
        quote.reference = f"Q{quote.created:%Y}-{quote.pk:05d}"
        quote.save(update_fields=["reference"])
        for number, axis in enumerate(further_axes, start=2):
            quote.further_axes.create(
                number=number, **details_of(axis), **columns_of(axis)._asdict()
            )
        written.append(quote)
        return quote

    quote = saving.once(QuoteRequest.objects, submission, write)
    return quote, quote in written


def notify(quote: QuoteRequest, link: str) -> bool:
    """Mails a stored request now, and returns whether the mail server took it."""
    return mails.send(quote, link)


@transaction.atomic
def make_project(quote_id: int, user: User | None) -> Project:
    """Its axes are those that were sent. Asking twice gives the same project."""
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
    copy_axes(quote, quote.project, user)
    if quote.status == QuoteRequest.Status.NEW:
        quote.status = QuoteRequest.Status.IN_PROGRESS
    quote.save(update_fields=["owner", "project", "status"])
    return quote.project


def copy_axes(quote: QuoteRequest, project: Project, user: User | None) -> None:
    """Add the request's axes to a project. An unsized one is shown from the request instead."""
    for number, axis in enumerate(quote.axes, start=1):
        if not axis.unsized:
            saving.create(
                columns_of(axis),
                axis.name,
                project=project,
                quantity=axis.quantity,
                author=user,
                place=number,
                occasion=Revision.Occasion.SENT,
                sent_in=quote.reference,
            )
