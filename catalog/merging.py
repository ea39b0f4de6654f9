"""Replays a change on a catalog that has moved on: the core of reverts and upgrades."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.content import Content, RowChange, digest_of, draft_codes, with_changes
from catalog.models import Change, ChangedRow
from catalog.tables import DRIVES, TABLES, Key, Row, Table
from catalog.wording import STATUS_WORDS, worded


@dataclass(frozen=True)
class Conflict:
    """A value that the replayed change and a later edit both set, to different things."""

    table: Table
    key: Key
    column: str
    """Empty if one side removed the row."""
    current: str
    wanted: str

    @property
    def label(self) -> str:
        return self.table.label(self.key)

    @property
    def what(self) -> str:
        return self.table.heading(self.column) if self.column else _("the row")


class Past(NamedTuple):
    content: Content
    authors: dict[tuple[str, Key], str]
    """By table and key, who last changed each row that has changed since."""


def replay(
    content: Content, changes: Iterable[RowChange], *, overwrite: bool = False
) -> tuple[list[RowChange], list[Conflict]]:
    """Value by value, so that edits to other columns of the same row survive.

    In a conflict the current value stays, unless `overwrite` is set. A drive is withdrawn and not
    removed, as saved sizings may name it, unless its family is a draft.
    """
    replayed, conflicts, drafts = [], [], draft_codes(content)
    for change in changes:
        current = content[change.table.name].get(change.key)
        if change.table is DRIVES and change.before and change.after is None:
            if current is None:
                continue
            if current["family"] not in drafts:
                change = RowChange(DRIVES, current, current | {"withdrawn": True})
        merged, clashes = merge_row(change, current, overwrite)
        conflicts += clashes
        if merged != current:
            replayed.append(RowChange(change.table, current, merged))
    return replayed, conflicts


def logged_change(logged: ChangedRow) -> RowChange:
    table = TABLES[logged.table]
    before, after = (row and table.typed(row) for row in (logged.before, logged.after))
    return RowChange(table, before, after)


def undoing(change: Change) -> list[RowChange]:
    rows = map(logged_change, change.rows.all())
    return [RowChange(row.table, row.after, row.before) for row in rows]


def past_at(content: Content, revision: str) -> Past | None:
    """Return the catalog at an earlier revision, or None if the change log does not lead there."""
    if revision == digest_of(content):
        return Past(content, {})
    if (reached := Change.objects.filter(revision=revision).first()) is None:
        return None
    since = ChangedRow.objects.filter(change_id__gt=reached.pk).select_related("change")
    undone, authors = [], dict[tuple[str, Key], str]()
    for logged in since.order_by("-change_id"):
        row = logged_change(logged)
        undone.append(RowChange(row.table, row.after, row.before))
        authors.setdefault((row.table.name, row.key), logged.change.author)
    earlier = with_changes(content, undone)
    # `loaddata` changes rows without a trace in the log.
    return Past(earlier, authors) if digest_of(earlier) == revision else None


def merge_row(
    change: RowChange, current: Row | None, overwrite: bool
) -> tuple[Row | None, list[Conflict]]:
    """Return one row with a change replayed on it, and the conflicts in that."""
    table, base, wanted = change.table, change.before, change.after
    if current in (base, wanted):
        return wanted, []
    if current is None or wanted is None:
        removed, changed = str(STATUS_WORDS["removed"]), str(STATUS_WORDS["changed"])
        states = (removed, changed) if current is None else (changed, removed)
        return wanted if overwrite else current, [Conflict(table, change.key, "", *states)]
    merged, conflicts = dict(current), []
    for column in change.columns if base else table.fields:
        clash = current[column] not in (wanted[column], *([base[column]] if base else []))
        if clash:
            values = worded(current[column]), worded(wanted[column])
            conflicts.append(Conflict(table, change.key, column, *values))
        if overwrite or not clash:
            merged[column] = wanted[column]
    return merged, conflicts
