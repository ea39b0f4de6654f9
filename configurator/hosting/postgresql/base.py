"""Tells a frozen server from a slow query.

The machine of a frozen server still accepts packets, so no network timeout ends the wait. When a
query has been silent for a second, a second connection is opened. If the server answers that, the
query may take as long as it needs. If not, it fails, and so does all else for a moment.
"""

import math
import threading
import time
from collections.abc import Callable, Generator
from contextlib import suppress
from functools import partial
from typing import Any

import psycopg
from django.db.backends.postgresql import base
from psycopg.errors import ConnectionTimeout

_PATIENCE_S = 1.0
_FROZEN = "the database server does not answer"

_Steps = Generator[Any, Any, Any]


class _Server:
    """What the threads of one process know about the database server."""

    def __init__(self) -> None:
        self._frozen = False
        self._known_until = -math.inf
        self._asking = threading.Lock()

    def connect(self, connect: Callable[[], Any]) -> Any:
        """Connects. While the server is frozen, one thread tries and the others fail at once."""
        if not self._frozen:
            return self._try(connect)
        if time.monotonic() < self._known_until or not self._asking.acquire(blocking=False):
            raise ConnectionTimeout(_FROZEN)
        try:
            return self._try(connect)
        finally:
            self._asking.release()

    def is_frozen(self, connect: Callable[[], Any]) -> bool:
        """Asks the server, unless another thread has just done so. A refusal is an answer too."""
        with self._asking:
            if time.monotonic() >= self._known_until:
                with suppress(psycopg.OperationalError):
                    self._try(connect).close()
            return self._frozen

    def _try(self, connect: Callable[[], Any]) -> Any:
        frozen = False
        try:
            return connect()
        except ConnectionTimeout:
            frozen = True
            raise
        finally:
            self._frozen = frozen
            # That it answered goes out of date sooner, or a freeze would be found late.
            self._known_until = time.monotonic() + (_PATIENCE_S if frozen else _PATIENCE_S / 2)


_server = _Server()


class DatabaseWrapper(base.DatabaseWrapper):
    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        connection = _server.connect(partial(super().get_new_connection, conn_params))
        # Only the address in use: each address of a name would have a timeout of its own.
        address = {name: getattr(connection.info, name) for name in ("host", "hostaddr", "port")}
        probe = partial(psycopg.connect, **conn_params | address)
        wait = connection.wait

        def watched_wait(steps: _Steps, *args: Any, **kwargs: Any) -> Any:
            try:
                return wait(_watched(steps, probe), *args, **kwargs)
            except ConnectionTimeout:
                connection.close()
                raise

        # Every query and commit of psycopg waits in this method.
        connection.wait = watched_wait
        return connection


def _watched(steps: _Steps, probe: Callable[[], Any]) -> _Steps:
    """Passes psycopg's steps on. It resumes them ten times a second, also when nothing has come."""
    heard = time.monotonic()
    try:
        awaited = next(steps)
        while True:
            ready = yield awaited
            if ready:
                heard = time.monotonic()
            elif time.monotonic() - heard > _PATIENCE_S:
                if _server.is_frozen(probe):
                    raise ConnectionTimeout(_FROZEN)
                heard = time.monotonic()
            awaited = steps.send(ready)
    except StopIteration as finished:
        return finished.value
