"""A worker's part of the queue: it does the jobs that it took tickets for, in their order."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue

from configurator.hosting.jobs import spool
from configurator.hosting.jobs.runner import JobFailedError, Runner

_IDLE_S = 120
_FAILED = b""
# Long enough for all who wait to hear of it. After that, the job may be tried again.
_FAILURE_KEPT_S = 5
_UNSTORED_KEPT_S = 30

_logger = logging.getLogger(__name__)
_started = threading.Event()
_jobs: SimpleQueue[tuple[str, bytes, spool.Ticket]] = SimpleQueue()
# Results for which the disk had no room, each with the time at which it expires.
_unstored: dict[str, tuple[bytes, float]] = {}


def start() -> None:
    """Start working off jobs. Each serving process calls it once, after the fork."""
    _started.set()
    threading.Thread(target=_work, name="jobs", daemon=True).start()


def is_started() -> bool:
    return _started.is_set()


def ask(key: str, client: str, call: Callable[[], bytes]) -> bytes | spool.Place:
    """Return the job's pickled result, or its place. A job that nobody has is queued.

    Raises QueueFullError or JobFailedError.
    """
    while (result := _fetch(key)) is None:
        try:
            joined = spool.join(key, client)
        except OSError as error:
            _logger.error("A job could not be queued: %s", error)
            raise spool.QueueFullError from error
        if isinstance(joined, spool.Place):
            return joined
        if joined:
            try:
                _jobs.put((key, call(), joined))
            except Exception:
                joined.give_back()
                raise
    if result == _FAILED:
        raise JobFailedError
    return result


def _fetch(key: str) -> bytes | None:
    result, expires_at = _unstored.get(key, (None, 0))
    return result if expires_at > time.monotonic() else spool.fetch(key)


def _work() -> None:
    runner = Runner()
    while True:
        try:
            _do(runner, *_jobs.get(timeout=_IDLE_S))
        except Empty:
            runner.stop()
            _unstored.clear()
            with suppress(OSError):
                spool.sweep()
        except Exception:
            _logger.exception("A job was lost")


def _do(runner: Runner, key: str, call: bytes, ticket: spool.Ticket) -> None:
    try:
        ticket.show_progress(0)
        _keep(key, runner.run(call, ticket.show_progress), spool.KEPT_S)
    except JobFailedError as error:
        _logger.error("A job failed. %s", error)
        _keep(key, _FAILED, _FAILURE_KEPT_S)
    finally:
        ticket.give_back()


def _keep(key: str, result: bytes, kept_s: float) -> None:
    try:
        spool.store(key, result, kept_s)
    except OSError:
        if len(_unstored) >= spool.MOST_JOBS:
            del _unstored[next(iter(_unstored))]
        _unstored[key] = result, time.monotonic() + min(kept_s, _UNSTORED_KEPT_S)
