"""The one way in which the catalog changes: in turn, all or nothing, logged, newly revised."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from catalog import summaries
from catalog.content import Content, RowChange, differences, digest_of, edition_of, read_content
from catalog.models import Change, ChangedRow, Revision
from catalog.wording import in_english


@dataclass
class OpenChange:
    before: Content
    author: str
    summary: str
    log_rows: bool = True


_open_change: ContextVar[OpenChange | None] = ContextVar("open_change", default=None)


@contextmanager
def changing(author: str = "program", summary: str = "") -> Iterator[OpenChange]:
    """Make all catalog writes within the block one change. An inner block joins the outer one."""
    if outer := _open_change.get():
        yield outer
        return
    with transaction.atomic():
        revision, _created = Revision.objects.select_for_update().get_or_create(pk=1)
        change = OpenChange(read_content(), author, summary)
        token = _open_change.set(change)
        try:
            yield change
        finally:
            _open_change.reset(token)
        if transaction.get_rollback():
            return
        after = read_content()
        revision.digest, revision.edition = digest_of(after), edition_of(after)
        revision.serial += 1
        revision.save()
        if rows := differences(change.before, after):
            _log(change, rows, revision.digest)


def counted(changes: Sequence[RowChange]) -> str:
    """For example "Drives: 14 new, 1 changed"."""
    return summaries.counts(changes)


def summary_of(change: Change) -> str:
    """Return what the log says of a change, in the reader's language."""
    return summaries.Summary(change.wording or summaries.wording_of(change.summary))


def author_of(change: Change) -> str:
    """Return who made a change, in the reader's language if it was nobody."""
    return _(change.author) if change.author == summaries.FIRST_START else change.author


def _log(change: OpenChange, rows: Sequence[RowChange], digest: str) -> None:
    wording = summaries.wording_of(change.summary or counted(rows))
    with in_english():
        summary = summaries.Summary(wording)
    logged = Change.objects.create(
        author=change.author[:200], summary=summary[:300], wording=wording, revision=digest
    )
    if change.log_rows:
        ChangedRow.objects.bulk_create(
            ChangedRow(
                change=logged,
                table=row.table.name,
                label=row.logged_label,
                before=row.before,
                after=row.after,
            )
            for row in rows
        )
