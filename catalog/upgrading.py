"""Brings a release's corrections of the shipped files into a catalog that has local edits."""

from dataclasses import dataclass
from typing import NamedTuple

from django.db import transaction

from catalog.content import Content, RowChange, content_of, differences, with_changes
from catalog.merging import Conflict, replay
from catalog.models import ShippedCatalog
from catalog.review import Review, apply_reviewed, review_changes
from catalog.revision import read_consistently
from catalog.shipping import remember_shipped, shipped_content
from catalog.summaries import UPGRADE
from catalog.tables import TABLES, Key


@dataclass(frozen=True)
class Upgrade:
    shipped: Content
    corrections: list[RowChange]
    """What this release's files change against those last applied."""
    conflicts: list[Conflict]
    review: Review


class Outstanding(NamedTuple):
    changes: list[RowChange]
    conflicts: list[Conflict]


def outstanding() -> Outstanding:
    """What of this release's corrections is not in the catalog. Quick when there are none."""
    corrections = differences(_last_applied(), shipped_content())
    if not corrections:
        return Outstanding([], [])
    return Outstanding(*replay(read_consistently()[1], corrections))


def plan_upgrade(*, prefer_shipped: bool = False) -> Upgrade:
    shipped = shipped_content()
    corrections = differences(_last_applied(), shipped)
    _, content = read_consistently()
    changes, conflicts = replay(content, corrections, overwrite=prefer_shipped)
    return Upgrade(shipped, corrections, conflicts, review_changes(content, changes))


def apply_upgrade(upgrade: Upgrade, author: str, *, settle: bool) -> None:
    """Unless settled, a conflict stays outstanding: the local value may be the unsafe one."""
    with transaction.atomic():
        review = upgrade.review
        apply_reviewed(review.revision, review.changes, author, UPGRADE)
        remember_shipped(upgrade.shipped if settle else _without_conflicts(upgrade))


def _without_conflicts(upgrade: Upgrade) -> Content:
    """The shipped content, with the earlier release's values where there is a conflict."""
    earlier = {(change.table.name, change.key): change.before for change in upgrade.corrections}
    rows: dict[tuple[str, Key], RowChange] = {}
    for conflict in upgrade.conflicts:
        table, place = conflict.table, (conflict.table.name, conflict.key)
        old, new = earlier[place], upgrade.shipped[table.name].get(conflict.key)
        kept = rows[place].after if place in rows else new
        if old and kept and conflict.column:
            old = kept | {conflict.column: old[conflict.column]}
        rows[place] = RowChange(table, new, old)
    return with_changes(upgrade.shipped, rows.values())


def _last_applied() -> Content:
    stored = ShippedCatalog.objects.first()
    tables = stored.tables if stored else {}
    return content_of({name: map(t.typed, tables.get(name, ())) for name, t in TABLES.items()})
