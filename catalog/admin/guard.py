"""Puts the review between an admin view and the database.

The view runs as Django wrote it, inside a change that is rolled back unless exactly that outcome
was confirmed. So forms, inlines, deletions and actions need no checks of their own. Only an edit
of a draft or of a description is saved at once, if it raises no warning.
"""

from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from dataclasses import replace

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from catalog.changes import changing, counted
from catalog.content import Content, RowChange, differences, digest_of, read_content
from catalog.merging import logged_change
from catalog.models import Change, ChangedRow
from catalog.review import Review, review_changes
from catalog.summaries import phrase, row_name
from catalog.validation.findings import Finding

CONFIRM_FIELD = "_confirm"
OPENED_FIELD = "_opened"
_EDIT = gettext_noop("Edit {row} ({counts})")
_EDITS = gettext_noop("Edit {row} and more ({counts})")

held_messages: ContextVar[list[tuple[int, str]] | None] = ContextVar("held_messages", default=None)
"""A view says "saved" before it is known whether that stays true."""


def guarded(request: HttpRequest, view: Callable[[], HttpResponse]) -> HttpResponse | Review:
    """The view's response if its change was made, or else the review to show."""
    outcome = _attempt(request, view, request.POST.get(CONFIRM_FIELD, ""))
    if isinstance(outcome, HttpResponse):
        return outcome
    review = review_changes(*outcome)
    review = replace(review, warnings=[*_overwritten(request, review.changes), *review.warnings])
    if review.errors or review.needs_confirmation or (review.effects and review.effects.is_live):
        return review
    outcome = _attempt(request, view, confirmation(review))
    return outcome if isinstance(outcome, HttpResponse) else review


def confirmation(review: Review) -> str:
    """Stands for these changes to this revision, and is only handed out if they have no error."""
    return "" if review.errors else _signature(review.revision, review.changes)


def latest_change() -> int:
    return Change.objects.values_list("pk", flat=True).first() or 0


def opened_at(request: HttpRequest) -> int | None:
    """Return the number of the newest change at the time when the posted form was opened."""
    opened = request.POST.get(OPENED_FIELD, "")
    return int(opened) if opened.isdecimal() and len(opened) < 18 else None


def _attempt(
    request: HttpRequest, view: Callable[[], HttpResponse], confirmed: str
) -> HttpResponse | tuple[Content, list[RowChange]]:
    held: list[tuple[int, str]] = []
    with changing(request.user.get_username()) as change:
        token = held_messages.set(held)
        try:
            response = view()
        finally:
            held_messages.reset(token)
        if changes := differences(change.before, read_content()):
            if confirmed != _signature(digest_of(change.before), changes):
                transaction.set_rollback(True)
                return change.before, changes
            words = _EDITS if len(changes) > 1 else _EDIT
            change.summary = phrase(words, row=row_name(changes[0]), counts=counted(changes))
    for level, text in held:
        messages.add_message(request, level, text)
    return response


def _signature(revision: str, changes: Sequence[RowChange]) -> str:
    outcome = [(change.table.name, change.key, change.after) for change in changes]
    return salted_hmac(__name__, repr((revision, outcome)), algorithm="sha256").hexdigest()


def _overwritten(request: HttpRequest, changes: Sequence[RowChange]) -> Iterator[Finding]:
    """A form posts all its values, so one left open would silently undo a colleague's edit."""
    if (opened := opened_at(request)) is None:
        return
    for change in changes:
        since = ChangedRow.objects.filter(
            change_id__gt=opened, table=change.table.name, label=change.logged_label
        )
        for logged in since.select_related("change"):
            if logged.after is None and change.before is None:
                message = _("{author} deleted this row after you opened this page.")
                message = message.format(author=logged.change.author)
                yield Finding(False, change.table.name, change.key, "", message)
            elif both := [name for name in logged_change(logged).columns if name in change.columns]:
                names = ", ".join(map(change.table.heading, both))
                message = _(
                    "{author} changed {names} after you opened this page. Saving replaces that."
                ).format(author=logged.change.author, names=names)
                yield Finding(False, change.table.name, change.key, "", message)
