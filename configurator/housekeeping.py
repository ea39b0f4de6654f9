"""Removes what has expired and returns its space. `serve` and `purge` both do it."""

from typing import NamedTuple

from django.contrib.sessions.models import Session
from django.db import OperationalError, connection
from django.utils import timezone

from configurator.hosting import counters, disk
from configurator.hosting.startup import prepare
from configurator.models import StoredDraft
from configurator.sources.cleanup import remove_stale_uploads
from configurator.sources.models import Upload
from configurator.storage import budgets
from configurator.storage.removal import remove
from configurator.web.drafts import KEPT_DAYS, abandoned, remove_abandoned

_PAUSE_S = 50


class Removed(NamedTuple):
    drafts: int
    uploads: int
    sessions: int


def tidy(days: int = KEPT_DAYS) -> Removed:
    """Does one round, and returns how many rows had expired."""
    disk.release_reserve_if_full()
    uploads = remove_stale_uploads()
    disk.give_space_back()
    drafts = remove_abandoned(days)
    sessions = remove(Session.objects.filter(expire_date__lt=timezone.now()))
    budgets.keep_totals()
    disk.give_space_back()
    budgets.keep_headroom()
    disk.keep_reserve()
    return Removed(drafts, uploads, sessions)


def prepare_and_tidy(days: int) -> Removed:
    """Brings the database up to date and does one round, also if the disk is nearly full."""
    disk.release_reserve_if_full()
    early = Removed(0, 0, 0)
    # A migration needs the room first. These steps work on the tables of any release.
    tables = connection.introspection.table_names()
    if all(model._meta.db_table in tables for model in (Upload, StoredDraft)):
        early = Removed(uploads=remove_stale_uploads(), drafts=remove(abandoned(days)), sessions=0)
    disk.give_space_back()
    can_shrink = disk.make_shrinkable()
    try:
        prepare()
    except OperationalError as error:
        if can_shrink or not disk.means_full(error):
            raise
        return early
    rest = tidy(days)
    return Removed(early.drafts + rest.drafts, early.uploads + rest.uploads, rest.sessions)


def take_turn() -> None:
    """Does one round, unless another worker has just begun one."""
    if not counters.spend("housekeeping", 1, _PAUSE_S):
        tidy()
