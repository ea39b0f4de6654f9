"""The production server: gunicorn with threads, loaded once and then forked."""

import contextlib
import socket
import struct
import time
from collections.abc import Callable
from importlib import import_module
from typing import Any

from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.db import connections
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger
from gunicorn.util import close_graceful
from gunicorn.workers.gthread import _DEFER, ThreadWorker

from configurator.hosting import background

# Each thread keeps a database connection of its own.
_THREADS_PER_WORKER = 8
_STALL_TIMEOUT_S = 30
_DISCARD_TIMEOUT_S = 60
_DISCARD_STALL_TIMEOUT_S = 5


class _Worker(ThreadWorker):  # type: ignore[misc]  # gunicorn has no type annotations
    """Keeps silent and stalled clients from holding up the others."""

    def handle(self, conn: Any) -> Any:
        if not conn.initialized:
            # Browsers open connections on spec, and gunicorn gives each a thread for 5 s.
            if not conn.data_ready and not conn.wait_for_data(0.01):
                return _DEFER
            timeout = struct.pack("ll", _STALL_TIMEOUT_S, 0)
            conn.sock.setsockopt(socket.SOL_SOCKET, socket.SO_RCVTIMEO, timeout)
            conn.sock.setsockopt(socket.SOL_SOCKET, socket.SO_SNDTIMEO, timeout)
        keep_open = super().handle(conn)
        if not keep_open:
            # Left to gunicorn, the wait for the client's goodbye stops the whole worker.
            close_graceful(conn.sock.dup())
            with contextlib.suppress(OSError):
                conn.sock.shutdown(socket.SHUT_RD)
        return keep_open


class _Logger(Logger):  # type: ignore[misc]  # gunicorn has no type annotations
    def setup(self, cfg: Any) -> None:
        """Adds no handler, so that gunicorn's lines are redacted like all others."""
        self.error_log.propagate = True


def _discard_unread_body(worker: Any, request: Any, environ: dict[str, Any]) -> None:
    """Runs after the reply is sent.

    Most clients read a reply only once they have sent everything. Closing on them earlier
    resets the connection, and they never see the 413 or 429.
    """
    if not (environ.get("CONTENT_LENGTH") or environ.get("HTTP_TRANSFER_ENCODING")):
        return
    deadline = time.monotonic() + _DISCARD_TIMEOUT_S
    with contextlib.suppress(OSError):
        environ["gunicorn.socket"].settimeout(_DISCARD_STALL_TIMEOUT_S)
        while time.monotonic() < deadline and request.body.read(16_384):
            pass


class _Server(BaseApplication):  # type: ignore[misc]  # gunicorn has no type annotations
    def __init__(self, options: dict[str, Any]) -> None:
        self._options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIHandler:
        application = WSGIHandler()
        # Imports every view now, so that workers share the memory and answer at once.
        import_module(settings.ROOT_URLCONF)
        # A connection must not be shared across a fork.
        connections.close_all()
        return application


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    return socket.create_server((host, port), family=family)


def run(listener: socket.socket, workers: int, on_ready: Callable[[], None]) -> None:
    """Serves until the process is told to stop, and then exits it."""
    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        "worker_class": _Worker,
        "threads": _THREADS_PER_WORKER,
        "preload_app": True,
        # Longer than a proxy keeps an idle connection, so that it never reuses a closed one.
        "keepalive": 75,
        "limit_request_line": 8190,
        # GEARWISE_TRUSTED_PROXIES alone decides whose forwarding headers count.
        "forwarded_allow_ips": "",
        "control_socket_disable": True,
        "logger_class": _Logger,
        "post_worker_init": lambda worker: background.start(),
        "post_request": _discard_unread_body,
        "when_ready": lambda arbiter: on_ready(),
    }
    _Server(options).run()
