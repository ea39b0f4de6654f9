"""The database's disk: how much room it has, and how to get room back.

PostgreSQL's disk cannot be measured from here. It counts as full when a write has said so.
"""

import errno
import logging
import math
import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import OperationalError, connection

HEADROOM_BYTES = 16 * 2**20
"""Left free by drafts and uploads, for what is saved."""

# Even deleting takes space, so a file holds some back for that.
_RESERVE_BYTES = 4 * 2**20
_NEXT_TO_NOTHING_BYTES = 2**20
_FULL_FOR_S = 30
# The last two are what a quota or a file size limit gives.
_SQLITE_FULL = ("SQLITE_FULL", "SQLITE_IOERR_SHMSIZE", "SQLITE_IOERR_WRITE")
_POSTGRESQL_FULL = "53100"
_INCREMENTAL = 2

_logger = logging.getLogger(__name__)


class DiskFullError(Exception):
    """Temporary data was refused, to leave the remaining room to what is saved."""


def means_full(error: BaseException | None) -> bool:
    """Returns whether an error says that there is no room to write."""
    if isinstance(error, OSError):
        return error.errno in (errno.ENOSPC, errno.EDQUOT)
    cause = error.__cause__ if error else None
    return (
        isinstance(error, DiskFullError)
        or getattr(cause, "sqlite_errorname", "") in _SQLITE_FULL
        or getattr(cause, "sqlstate", "") == _POSTGRESQL_FULL
    )


def note_failed_write() -> None:
    """Tells all workers that the database has found its disk full. An empty file needs no room."""
    release_reserve()
    with suppress(OSError):
        _file("disk-was-full").touch()


def is_full() -> bool:
    """Returns whether drafts are being refused, or a write has just failed for lack of room."""
    with suppress(FileNotFoundError):
        if time.time() - _file("disk-was-full").stat().st_mtime < _FULL_FOR_S:
            return True
    return _free_bytes() < _NEXT_TO_NOTHING_BYTES or room_bytes() < HEADROOM_BYTES


def room_bytes() -> float:
    """Returns the disk's free space. When that is scarce, the database's own free pages count."""
    free = _free_bytes()
    if free > 16 * HEADROOM_BYTES:
        return free
    return free + int(_pragma("freelist_count") * _pragma("page_size"))


def batch_rows() -> int:
    """Returns how many rows one transaction may delete, with its log fitting on the disk."""
    return int(max(1, min(200, _free_bytes() / 65_536)))


@contextmanager
def sparing_space() -> Iterator[None]:
    """Surrounds a deletion, so that it needs next to no space."""
    if not _may_tune_sqlite():
        yield
        return
    # Some builds overwrite deleted rows, which writes their whole size to the log.
    with _setting("secure_delete", "FAST"):
        if _free_bytes() < HEADROOM_BYTES:
            _empty_log()
        yield


def give_space_back() -> None:
    """Shrinks SQLite's file by its free pages, a few at a time."""
    if not _may_tune_sqlite() or _pragma("auto_vacuum") != _INCREMENTAL:
        return
    before = math.inf
    while 0 < (pages := _pragma("freelist_count")) < before:
        before = pages
        with sparing_space(), connection.wrap_database_errors:
            # Only a script runs this statement to its end.
            connection.connection.executescript(f"PRAGMA incremental_vacuum({4 * batch_rows()})")
    if before < math.inf:
        _empty_log()


def make_shrinkable() -> bool:
    """Rewrites an SQLite file that cannot shrink yet. Returns False if there is no room for it."""
    if not _may_tune_sqlite() or _pragma("auto_vacuum") == _INCREMENTAL:
        return True
    _empty_log()
    _pragma("auto_vacuum=INCREMENTAL")
    try:
        connection.cursor().execute("VACUUM")
    except OperationalError as error:
        if not means_full(error):
            raise
        return False
    finally:
        _empty_log()
    return True


def keep_reserve() -> None:
    """Writes the reserve file, if it is missing and there is room."""
    reserve = _file("reserve")
    has_room = _free_bytes() > HEADROOM_BYTES + _RESERVE_BYTES
    if connection.vendor == "sqlite" and has_room and not reserve.exists():
        # Zeros would take no space on a compressing file system.
        reserve.write_bytes(os.urandom(_RESERVE_BYTES))


def release_reserve() -> None:
    _file("reserve").unlink(missing_ok=True)


def release_reserve_if_full() -> None:
    if _free_bytes() < _NEXT_TO_NOTHING_BYTES:
        release_reserve()


def _free_bytes() -> float:
    return shutil.disk_usage(settings.DATA_DIR).free if connection.vendor == "sqlite" else math.inf


def _file(name: str) -> Path:
    return Path(settings.DATA_DIR) / name


def _may_tune_sqlite() -> bool:
    return connection.vendor == "sqlite" and not connection.in_atomic_block


def _empty_log() -> None:
    # Writers wait while this does, so it does not wait long for a reader such as a backup.
    with _setting("busy_timeout", "100"):
        try:
            _pragma("wal_checkpoint(TRUNCATE)")
        except OperationalError as error:
            # A query of this connection that was not read to its end locks the log.
            is_locked = getattr(error.__cause__, "sqlite_errorname", "") == "SQLITE_LOCKED"
            if not (is_locked or means_full(error)):
                raise
            _logger.warning("The database's log could not be emptied: %s", error)


@contextmanager
def _setting(name: str, value: str) -> Iterator[None]:
    before = _pragma(name)
    _pragma(f"{name}={value}")
    try:
        yield
    finally:
        _pragma(f"{name}={before}")


def _pragma(statement: str) -> Any:
    with connection.cursor() as cursor:
        row = cursor.execute(f"PRAGMA {statement}").fetchone()
    return row[0] if row else None
