"""Finds a customer's details wherever they were copied, and erases them."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from configurator.projects.models import (
    CONTACT_FIELDS,
    MachineAxis,
    Note,
    Project,
    QuoteRequest,
    RequestAxis,
    Revision,
    SavedMachine,
    SavedSizing,
)
from configurator.projects.replies.models import Reply, Response
from configurator.projects.searching import matching

_REQUEST_TEXT = ("name", "machine_name", "further_axes__name", "message", "notes__text")
_REPLY_TEXT = ("replies__text", "replies__responses__text")
_PROJECT_TEXT = ("name", "notes", "axes__name", "axes__revisions__name")


class Trace(NamedTuple):
    record: Project | QuoteRequest
    reason: str
    certain: bool
    """Whether it is this customer's, not just one that mentions them or came from theirs."""


def find(text: str) -> list[Trace]:
    requests = QuoteRequest.objects.defer("inputs", "outcome", "report")
    projects = Project.objects.all()
    similar: list[Project | QuoteRequest] = [
        *matching(requests, text, (*CONTACT_FIELDS, "reference", *_REQUEST_TEXT, *_REPLY_TEXT)),
        *matching(projects, text, (*CONTACT_FIELDS, *_PROJECT_TEXT)),
    ]
    # Only a whole detail is certain: eva@example.com is also part of geneva@example.com.
    own = [record for record in similar if text.casefold() in _details(record)]
    known = {detail for record in own for detail in _details(record)}
    copied = Q(lineage__in={record.lineage for record in similar})
    lineages = {record.lineage for record in own}
    # A project that a request joined has another origin, but holds the names of its axes.
    joined = {record.project_id for record in own if isinstance(record, QuoteRequest)} - {None}
    related: list[Project | QuoteRequest] = [
        *requests.filter(copied),
        *projects.filter(copied | Q(pk__in=joined)),
    ]

    def trace(record: Project | QuoteRequest) -> Trace:
        if record in own:
            return Trace(record, _("The contact details match"), True)
        if record.lineage in lineages and _details(record) & known:
            return Trace(record, _("Holds a copy of the details"), True)
        if record in similar:
            return Trace(record, _("Holds these words, but may be another customer's"), False)
        if isinstance(record, Project) and record.pk in joined:
            return Trace(record, _("Holds the axes of one of these requests"), False)
        return Trace(record, _("Shares its origin with one of these"), False)

    return sorted(map(trace, related), key=lambda it: (not it.certain, str(it.record)))


def _details(record: Project | QuoteRequest) -> set[str]:
    reference = record.reference if isinstance(record, QuoteRequest) else ""
    return {value.casefold() for value in (*record.contact.values(), reference) if value}


@transaction.atomic
def erase(records: Iterable[Project | QuoteRequest]) -> None:
    """Clears contact details and all free text. The technical sizings stay, under plain names."""
    records = list(records)
    requests = QuoteRequest.objects.filter(pk__in=_ids(records, QuoteRequest))
    projects = Project.objects.filter(pk__in=_ids(records, Project))
    blank: dict[str, Any] = {**dict.fromkeys(CONTACT_FIELDS, ""), "erased": timezone.now()}
    # Locked first, so that no reply or response arrives while the others are cleared.
    list(requests.select_for_update().values_list("pk"))
    Note.objects.filter(request__in=requests).delete()
    silent = {"text": "", "submission": None, "mail_due": None}
    Reply.objects.filter(request__in=requests).update(**silent)
    Response.objects.filter(reply__request__in=requests).update(**silent)
    _clear_copied_names(requests)
    _clear_names(SavedSizing.objects.filter(project__in=projects))
    _clear_names(SavedSizing.objects.filter(project=None, requests__in=requests))
    machines = SavedMachine.objects.filter(requests__in=requests)
    MachineAxis.objects.filter(machine__in=machines).update(name="")
    machines.update(name="")
    RequestAxis.objects.filter(request__in=requests).update(name="")
    # The submission is a digest of the contact details.
    requests.update(source=None, machine=None, submission=None)
    requests.update(name="", machine_name="", message="", **blank)
    projects.update(name="", notes="", **blank)


def _ids(records: Sequence[Project | QuoteRequest], kind: type) -> list[int]:
    return [record.pk for record in records if isinstance(record, kind)]


def _clear_copied_names(requests: QuerySet[QuoteRequest]) -> None:
    """Clear the names that the customer typed from the axes of a project that is not erased."""
    for quote in requests.exclude(project=None):
        names = [axis.name for axis in quote.axes]
        SavedSizing.objects.filter(
            project=quote.project_id, name__in=names, revisions__sent_in=quote.reference
        ).update(name="")


def _clear_names(sizings: QuerySet[SavedSizing]) -> None:
    Revision.objects.filter(sizing__in=sizings).update(name="", claimed_outcome=b"")
    sizings.update(name="")
