"""Removes what has expired and returns its space. `serve` and `purge` both do it."""

from typing import NamedTuple

from django.contrib.sessions.models import Session
from django.utils import timezone

from configurator.hosting import counters, disk
from configurator.sources.cleanup import remove_stale_uploads
from configurator.storage import budgets
from configurator.storage.removal import remove
from configurator.web.drafts import KEPT_DAYS, remove_abandoned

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


def take_turn() -> None:
    """Does one round, unless another worker has just begun one."""
    if not counters.spend("housekeeping", 1, _PAUSE_S):
        tidy()
