"""The one way in which the catalog changes: in turn, all or nothing, logged, newly revised."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from django.db import transaction

from catalog.content import Content, RowChange, differences, digest_of, edition_of, read_content
from catalog.models import Change, ChangedRow, Revision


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
        revision, _ = Revision.objects.select_for_update().get_or_create(pk=1)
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
    kinds: dict[str, Counter[str]] = {}
    for change in changes:
        kinds.setdefault(change.table.title, Counter())[change.kind] += 1
    return "; ".join(
        f"{title}: " + ", ".join(f"{count} {kind}" for kind, count in counter.items())
        for title, counter in kinds.items()
    )


def _log(change: OpenChange, rows: Sequence[RowChange], digest: str) -> None:
    summary = change.summary or counted(rows)
    logged = Change.objects.create(
        author=change.author[:200], summary=summary[:300], revision=digest
    )
    if change.log_rows:
        ChangedRow.objects.bulk_create(
            ChangedRow(
                change=logged,
                table=row.table.name,
                label=row.label,
                before=row.before,
                after=row.after,
            )
            for row in rows
        )
