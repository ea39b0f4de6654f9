"""The queue's state: tickets and results, as files that all workers of an instance see.

A ticket is a file that its worker keeps locked. The system drops the lock when the worker dies, so
a crash leaves nothing behind that counts.
"""

import errno
import fcntl
import os
import shutil
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from django.conf import settings

from configurator.hosting.disk import HEADROOM_BYTES
from configurator.hosting.locks import folder_lock

MOST_JOBS = 24
MOST_JOBS_PER_CLIENT = 8
KEPT_S = 300
KEPT_BYTES = 64 * 2**20


class QueueFullError(Exception):
    """No further job or waiting request is taken at the moment."""


class Place(NamedTuple):
    """Where a job stands. `percent` is None until it runs, and 0 if it reports no progress."""

    earlier_jobs: int
    percent: int | None


class Ticket:
    """A job's place in the queue, held until `give_back`."""

    def __init__(self, key: str, client: str) -> None:
        self._path = _folder() / f"{time.time_ns():020}.{client}.{key}.ticket"
        self._file = self._path.open("wb")
        fcntl.flock(self._file, fcntl.LOCK_EX)

    def show_progress(self, percent: int) -> None:
        # The file's length is the progress: that changes in one step, and needs no disk space.
        with suppress(OSError):
            self._file.truncate(percent + 1)

    def give_back(self) -> None:
        self._path.unlink(missing_ok=True)
        self._file.close()


def join(key: str, client: str) -> Ticket | Place | None:
    """Return a new job's ticket, the place of an equal job, or None if the result is there.

    Raises QueueFullError past the bounds. An empty `client` has no bound of its own.
    """
    with folder_lock("jobs"):
        tickets = sorted(filter(_is_held, _folder().glob("*.ticket")))
        for earlier_jobs, path in enumerate(tickets):
            if path.name.endswith(f".{key}.ticket"):
                with suppress(FileNotFoundError):
                    length = path.stat().st_size
                    return Place(earlier_jobs, length - 1 if length else None)
        # A job stores its result before it gives its ticket back, so none is missed here.
        if _is_fresh(_result_path(key)):
            return None
        own = [path for path in tickets if client and f".{client}." in path.name]
        if len(tickets) >= MOST_JOBS or len(own) >= MOST_JOBS_PER_CLIENT:
            raise QueueFullError
        return Ticket(key, client)


def store(key: str, result: bytes, kept_s: float = KEPT_S) -> None:
    """Keep a result. Its modification time says when it expires. Raises OSError."""
    sweep(KEPT_BYTES - len(result))
    if shutil.disk_usage(_folder()).free - len(result) < HEADROOM_BYTES:
        raise OSError(errno.ENOSPC, "The remaining room is left to what is saved")
    partial = _folder() / f"{key}.partial"
    try:
        partial.write_bytes(result)
        os.utime(partial, (time.time(), time.time() + kept_s))
        partial.replace(_result_path(key))
    finally:
        partial.unlink(missing_ok=True)


def fetch(key: str) -> bytes | None:
    path = _result_path(key)
    with suppress(FileNotFoundError):
        return path.read_bytes() if _is_fresh(path) else None
    return None


def sweep(room_bytes: int = KEPT_BYTES) -> None:
    """Remove the expired results, and the oldest of those that do not fit into the room."""
    found = []
    for path in [*_folder().glob("*.result"), *_folder().glob("*.partial")]:
        with suppress(FileNotFoundError):
            status = path.stat()
            expires_at = status.st_mtime + (KEPT_S if path.suffix == ".partial" else 0)
            found.append((expires_at, status.st_size, path))
    for expires_at, size_bytes, path in sorted(found, reverse=True):
        room_bytes -= size_bytes
        if expires_at < time.time() or (room_bytes < 0 and path.suffix == ".result"):
            path.unlink(missing_ok=True)


def reset() -> None:
    """Forget all results, which an earlier version of the code may have made."""
    shutil.rmtree(_folder(), ignore_errors=True)
    _folder()


def _is_held(ticket: Path) -> bool:
    """Return whether the ticket's worker lives. Otherwise the ticket is removed."""
    try:
        with ticket.open("rb") as file:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except BlockingIOError:
        return True
    except FileNotFoundError:
        return False
    ticket.unlink(missing_ok=True)
    return False


def _is_fresh(result: Path) -> bool:
    try:
        return result.stat().st_mtime > time.time()
    except FileNotFoundError:
        return False


def _result_path(key: str) -> Path:
    return _folder() / f"{key}.result"


def _folder() -> Path:
    folder = Path(settings.DATA_DIR) / "jobs"
    folder.mkdir(mode=0o700, exist_ok=True)
    return folder
