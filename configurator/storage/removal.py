"""Deletes rows in batches, so that nobody waits long and a nearly full disk suffices."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from django.db import IntegrityError
from django.db.models import Exists, OuterRef, QuerySet

from configurator.hosting import disk
from configurator.models import StoredCycle, StoredDraft


def remove(rows: QuerySet[Any]) -> int:
    """Deletes the rows, and returns how many there were."""
    removed = 0
    while keys := list(rows.values_list("pk", flat=True)[: disk.batch_rows()]):
        removed += remove_batch(rows, keys)
    return removed


def remove_batch(rows: QuerySet[Any], keys: Sequence[str]) -> int:
    """Deletes those of the rows that have these keys, and returns how many."""
    with disk.sparing_space():
        return rows.filter(pk__in=keys).only("pk").delete()[0]


def remove_unused_cycles() -> None:
    """Deletes the cycles that neither a draft nor another cycle builds on."""
    unused = StoredCycle.objects.filter(
        ~Exists(StoredDraft.objects.filter(cycle=OuterRef("pk"))),
        ~Exists(StoredCycle.objects.filter(base=OuterRef("pk"))),
    )
    # The database refuses if a new draft has just taken one up. The rest go next time.
    with suppress(IntegrityError):
        remove(unused)
