"""Stores replies and responses. Each is written under a lock on its request, so none can cross."""

from collections.abc import Sequence
from enum import StrEnum
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from configurator.projects.models import QuoteRequest
from configurator.projects.replies.models import OfferLine, Reply, Response
from configurator.storage.budgets import with_room


class State(StrEnum):
    MESSAGE = "message"
    OPEN = "open"
    ACCEPTED = "accepted"
    REPLACED = "replaced"
    EXPIRED = "expired"


class RefusedError(Exception):
    """Says to the sender why nothing was stored."""


def state_of(reply: Reply) -> State:
    if reply.valid_until is None:
        return State.MESSAGE
    if reply.responses.filter(accepts=True).exists():
        return State.ACCEPTED
    if is_replaced(reply):
        return State.REPLACED
    return State.EXPIRED if timezone.localdate() > reply.valid_until else State.OPEN


def is_replaced(reply: Reply) -> bool:
    """Return whether it is an offer that a later offer follows."""
    later = reply.request.replies.filter(number__gt=reply.number).exclude(valid_until=None)
    return reply.is_offer and later.exists()


def message_count(quote: QuoteRequest) -> int:
    """Return how many messages both sides have sent. It tells whether one has come meanwhile."""
    return quote.replies.count() + Response.objects.filter(reply__request=quote).count()


def send_reply(reply: Reply, lines: Sequence[OfferLine], seen_messages: int) -> None:
    """Store a new reply, once, with its mail due. Raise RefusedError if it comes too late."""

    def write() -> None:
        quote = _locked(reply.request_id)
        if reply.submission and Reply.objects.filter(submission=reply.submission).exists():
            return
        if message_count(quote) != seen_messages:
            raise RefusedError(_("Another message has come in meanwhile. Read it before you send."))
        # A write that found the disk full is tried again, and must not reuse its keys.
        reply.pk, reply.number, reply.mail_due = None, quote.replies.count() + 1, timezone.now()
        reply.save()
        for line in lines:
            line.pk, line.reply = None, reply
            line.save()
        quote.status, quote.owner = QuoteRequest.Status.ANSWERED, quote.owner or reply.author
        quote.save(update_fields=["status", "owner"])

    with_room(transaction.atomic(write))


def respond(reply: Reply, *, accepts: bool, submission: str | None, **details: Any) -> None:
    """Store a response, once, and open the request again. Raise RefusedError if it is too late."""

    def write() -> None:
        quote = _locked(reply.request_id)
        if submission and Response.objects.filter(submission=submission).exists():
            return
        state = state_of(reply)
        if accepts and state == State.ACCEPTED and not details.get("text"):
            return
        if refusal := _refusal(state, accepts):
            raise RefusedError(refusal)
        reply.responses.create(
            accepts=accepts, submission=submission, mail_due=timezone.now(), **details
        )
        quote.status = QuoteRequest.Status.IN_PROGRESS
        quote.save(update_fields=["status"])

    with_room(transaction.atomic(write))


def _refusal(state: State, accepts: bool) -> str:
    if state == State.REPLACED:
        return _("A newer offer has replaced that one. Read it before you answer.")
    if not accepts or state == State.OPEN:
        return ""
    return {
        State.MESSAGE: _("That reply holds no offer."),
        State.ACCEPTED: _("That offer is accepted already. Send your remark as a question."),
        State.EXPIRED: _("That offer has expired. You can ask for a new one."),
    }[state]


def _locked(quote_id: int) -> QuoteRequest:
    quote = QuoteRequest.objects.select_for_update().get(pk=quote_id)
    if quote.erased:
        raise RefusedError(_("The contact details of this request were erased, so it has ended."))
    return quote
