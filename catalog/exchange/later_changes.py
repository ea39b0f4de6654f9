"""Keeps a file from undoing what was changed in the catalog after the file was exported."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from django.utils.translation import gettext as _

from catalog.content import Content, RowChange
from catalog.merging import Conflict, Past, logged_change, merge_row, past_at
from catalog.models import ChangedRow
from catalog.tables import Key, Row, Table
from catalog.wording import worded

Merge = Literal["keep", "prefer_file", "replace"]
"""What counts where the catalog has moved on: its own values, the file's where both changed the
same value, or the file's everywhere."""


@dataclass
class Merged:
    row: Row | None
    """None if a row that was deleted since stays deleted."""
    conflicts: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    undone: list[str] = field(default_factory=list)


class LaterChanges:
    """The changes between the revisions that an import's rows name and the present catalog."""

    def __init__(self, content: Content, merge: Merge) -> None:
        self._content, self._merge = content, merge
        self._pasts: dict[str, Past | None] = {}

    def past(self, revision: str) -> Past | None:
        """Return the catalog at a revision, or None if the change log does not lead back to it."""
        if revision and revision not in self._pasts:
            self._pasts[revision] = past_at(self._content, revision)
        return self._pasts.get(revision)

    def merged(self, table: Table, key: Key, values: Row, plain: Row | None, past: Past) -> Merged:
        """Merge a file's row. `plain` is what it would become without a merge; None removes it."""
        base, stored = past.content[table.name].get(key), self._content[table.name].get(key)
        if base == stored:
            return Merged(plain)
        author = past.authors[table.name, key]
        edited = base | values if base and plain else plain
        row, conflicts = stored, list[Conflict]()
        if edited != base:
            overwrite = self._merge != "keep"
            row, conflicts = merge_row(RowChange(table, base, edited), stored, overwrite)
        merged = Merged(row, [self._conflict(conflict, author) for conflict in conflicts])
        if stored and row and plain:
            disputed = {conflict.column for conflict in conflicts}
            later = [
                _("{author} changed {value} to {now} after the export.").format(
                    author=author, value=table.heading(column), now=_text(stored[column])
                )
                for column in RowChange(table, row, plain).columns
                if column not in disputed
            ]
        elif conflicts or row == plain:
            later = []
        elif stored:
            later = [_("{author} added this row after the export.").format(author=author)]
        else:
            later = [_("{author} deleted this row after the export.").format(author=author)]
        if self._merge == "replace":
            merged.row = plain
            merged.undone = [f"{text} {_('The file undoes that.')}" for text in later]
        else:
            merged.kept = [f"{text} {_('That is kept.')}" for text in later]
        return merged

    def _conflict(self, conflict: Conflict, author: str) -> str:
        if conflict.column:
            words = _("Conflict: {author} changed {value} to {now}, and the file has {wanted}.")
        elif conflict.key in self._content[conflict.table.name]:
            words = _("Conflict: {author} changed this row, and the file leaves it out.")
        else:
            words = _("Conflict: {author} deleted this row, and the file changes it.")
        now, wanted = _text(conflict.current), _text(conflict.wanted)
        text = words.format(author=author, value=conflict.what, now=now, wanted=wanted)
        outcome = (
            _("The catalog stays as it is.") if self._merge == "keep" else _("The file counts.")
        )
        return f"{text} {outcome}"


def undone_edits(changes: list[RowChange]) -> Iterator[tuple[Key, str]]:
    """Yield a sentence for each logged edit that these changes to one table would take back.

    This is all that can be known of a file that names no revision.
    """
    if not changes:
        return
    table, by_label = changes[0].table, {change.logged_label: change for change in changes}
    seen: set[tuple[str, str]] = set()
    log = ChangedRow.objects.filter(table=table.name).select_related("change")
    for logged in log.order_by("-pk").iterator():
        if (change := by_label.get(logged.label)) is None:
            continue
        edit, author = logged_change(logged), logged.change.author
        if edit.after is None and change.before is None and (logged.label, "") not in seen:
            words = _("{author} deleted this row, and the file puts it back.")
            yield change.key, words.format(author=author)
        seen.add((logged.label, ""))
        if not (edit.before and edit.after and change.before and change.after):
            continue
        for column in (name for name in edit.columns if name in change.columns):
            if (logged.label, column) not in seen and change.after[column] == edit.before[column]:
                words = _("{author} changed {value} to {now}, and the file undoes that.")
                now = _text(edit.after[column])
                yield change.key, words.format(author=author, value=table.heading(column), now=now)
                seen.add((logged.label, column))


def _text(value: object) -> str:
    return worded(value) or _("empty")
