"""Keeps drafts and uploads within their byte budgets, and out of the way of what is saved."""

import logging
import random
from collections import Counter
from collections.abc import Callable, Iterable
from datetime import timedelta
from functools import partial
from typing import Any, NamedTuple, TypeVar

from django.apps import apps
from django.conf import settings
from django.db import DatabaseError, connection
from django.db.models import QuerySet, Sum
from django.db.models.functions import Length
from django.utils import timezone
from django.utils.crypto import salted_hmac

from configurator.hosting import disk
from configurator.hosting.clients import current_client
from configurator.models import StoredCycle
from configurator.storage.removal import remove_batch, remove_unused_cycles

_Result = TypeVar("_Result")
# Keys, times and index entries, which a row costs besides its content.
_ROW_BYTES = 300
_SIZE = Length("content") + _ROW_BYTES
_ROOM_FOR_A_SAVE_BYTES = 4 * 2**20

_logger = logging.getLogger(__name__)


class Kind(NamedTuple):
    """One kind of temporary data. Each has half of a budget, so neither crowds out the other."""

    model: str
    has_cycles: bool
    spared: timedelta | None = None
    """Rows younger than this are left alone."""

    def rows(self) -> QuerySet[Any]:
        rows: QuerySet[Any] = apps.get_model(self.model).objects.all()
        return rows.filter(created__lt=timezone.now() - self.spared) if self.spared else rows

    def tables(self) -> list[QuerySet[Any]]:
        return [self.rows(), StoredCycle.objects.all()] if self.has_cycles else [self.rows()]


UPLOADS = Kind("sources.Upload", has_cycles=False)
DRAFTS = Kind("configurator.StoredDraft", has_cycles=True)
# In the order in which they give way.
_KINDS = (UPLOADS, DRAFTS)
# A save that fails all the same is sent again from its draft, which must still be there.
_BEFORE_A_SAVE = (UPLOADS, DRAFTS._replace(spared=timedelta(days=1)))


def client() -> str:
    """Returns a name for the client being served that does not reveal its address."""
    return salted_hmac(__name__, current_client.get(), algorithm="sha256").hexdigest()[:16]


def admit(kind: Kind, size_bytes: int) -> None:
    """Makes room for a new row of the current client. Raises DiskFullError if there is none."""
    size_bytes += _ROW_BYTES
    budget = settings.GEARWISE_TEMPORARY_CLIENT_BYTES // len(_KINDS)
    # Adding up is slow for many rows, so it is done about once per thousandth of the budget.
    if size_bytes >= random.random() * budget / 1000:
        name = client()
        _remove_oldest(kind, name, _held_by(kind, name) + size_bytes - budget)
    if kind is UPLOADS:
        _keep_total(kind, size_bytes)
    # SQLite writes everything twice: to its log, and then to its file.
    if not keep_headroom(2 * size_bytes):
        raise disk.DiskFullError


def keep_totals() -> None:
    """Removes what exceeds the budget for all clients together."""
    for kind in _KINDS:
        _keep_total(kind, 0)


def keep_headroom(more_bytes: int = 0) -> bool:
    """Returns whether the disk has its headroom, after removing temporary data if that helps."""
    missing = disk.HEADROOM_BYTES + more_bytes - disk.room_bytes()
    if missing <= 0:
        return True
    # If something else has filled the disk, people would lose their drafts for nothing.
    if missing > sum(_holdings(kind).total() for kind in _KINDS):
        return False
    _give_way(_KINDS, int(missing) + _ROOM_FOR_A_SAVE_BYTES)
    return disk.room_bytes() >= disk.HEADROOM_BYTES + more_bytes


def with_room(write: Callable[[], _Result]) -> _Result:
    """Runs a transaction. On a full disk, temporary data gives way and it is run again."""
    give_way = partial(_give_way, _BEFORE_A_SAVE, _ROOM_FOR_A_SAVE_BYTES)
    for make_room in (disk.release_reserve, give_way):
        try:
            return write()
        except DatabaseError as error:
            if connection.in_atomic_block or not disk.means_full(error):
                raise
        make_room()
    return write()


def _give_way(kinds: Iterable[Kind], size_bytes: int) -> None:
    _logger.warning("The disk is nearly full, so uploads and drafts are removed early")
    for kind in kinds:
        size_bytes -= _remove_from_heaviest(kind, _holdings(kind), size_bytes)
    disk.give_space_back()


def _keep_total(kind: Kind, more_bytes: int) -> None:
    holdings = _holdings(kind)
    # What the first release stored cannot grow, and may stay until it expires.
    del holdings[None]
    budget = settings.GEARWISE_TEMPORARY_BYTES // len(_KINDS)
    _remove_from_heaviest(kind, holdings, holdings.total() + more_bytes - budget)


def _holdings(kind: Kind) -> Counter[str | None]:
    holdings: Counter[str | None] = Counter()
    for table in kind.tables():
        holdings.update(dict(table.values_list("client").annotate(size=Sum(_SIZE))))
    return holdings


def _held_by(kind: Kind, name: str | None) -> int:
    sums = (table.filter(client=name).aggregate(size=Sum(_SIZE)) for table in kind.tables())
    return sum(each["size"] or 0 for each in sums)


def _remove_from_heaviest(kind: Kind, holdings: Counter[str | None], size_bytes: int) -> int:
    """Cuts the heaviest clients down to one level, and returns the bytes that this freed."""
    heaviest = holdings.most_common()
    level = together = 0
    for count, (_, held) in enumerate(heaviest, 1):
        together += held
        level = max(level, (together - size_bytes) // count)
    freed = 0
    for name, held in heaviest:
        if freed < size_bytes:
            freed += _remove_oldest(kind, name, held - level)
    return freed


def _remove_oldest(kind: Kind, name: str | None, size_bytes: int) -> int:
    """Removes at least this much of a client's data, if it has that much. Returns the bytes."""
    if size_bytes <= 0:
        return 0
    before, freed = _held_by(kind, name), 0
    while freed < size_bytes and (keys := _oldest(kind, name, size_bytes - freed)):
        remove_batch(kind.rows(), keys)
        if kind.has_cycles:
            remove_unused_cycles()
        freed = before - _held_by(kind, name)
    return freed


def _oldest(kind: Kind, name: str | None, size_bytes: int) -> list[str]:
    """Returns the keys of at most one batch of rows, and no more than should free this much."""
    rows = kind.rows().filter(client=name).order_by("created")[: disk.batch_rows()]
    sizes = dict(rows.values_list("pk", _SIZE))
    if kind.has_cycles:
        # A cycle goes with the last draft that uses it.
        uses = rows.values_list("cycle", "pk", Length("cycle__content"))
        for key, size in {cycle: (key, size) for cycle, key, size in uses if cycle}.values():
            sizes[key] = sizes.get(key, 0) + size
    keys = []
    for key, size in sizes.items():
        if size_bytes > 0:
            keys.append(key)
        size_bytes -= size
    return keys
