"""The production server: gunicorn with its event-loop workers, loaded once and then forked."""

import socket
from collections.abc import Callable
from importlib import import_module
from typing import Any

from django.conf import settings
from django.db import connections
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from configurator.hosting import background
from configurator.hosting.gateway import Gateway
from configurator.hosting.jobs import spool, worker
from configurator.hosting.listener import Listener


class _Logger(Logger):  # type: ignore[misc]  # gunicorn has no type annotations
    def setup(self, cfg: Any) -> None:
        """Adds no handler, so that gunicorn's lines are redacted like all others."""
        self.error_log.propagate = True


class _Server(BaseApplication):  # type: ignore[misc]  # gunicorn has no type annotations
    def __init__(self, options: dict[str, Any]) -> None:
        self._options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> Gateway:
        application = Gateway()
        # Imports every view now, so that workers share the memory and answer at once.
        import_module(settings.ROOT_URLCONF)
        # A connection must not be shared across a fork.
        connections.close_all()
        return application


def _prepare_worker(process: Any) -> None:
    for bound in process.sockets:
        bound.sock = Listener(fileno=bound.sock.detach())
    background.start()
    worker.start()


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    return socket.create_server((host, port), family=family)


def run(listener: socket.socket, workers: int, on_ready: Callable[[], None]) -> None:
    """Serves until the process is told to stop, and then exits it."""
    spool.reset()
    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        "worker_class": "asgi",
        # Another loop would accept connections without asking the Listener.
        "asgi_loop": "asyncio",
        "asgi_lifespan": "off",
        "preload_app": True,
        # Longer than a proxy keeps an idle connection, so that it never reuses a closed one.
        "keepalive": 75,
        "limit_request_line": 8190,
        # GEARWISE_TRUSTED_PROXIES alone decides whose forwarding headers count.
        "forwarded_allow_ips": "",
        "control_socket_disable": True,
        "logger_class": _Logger,
        "post_worker_init": _prepare_worker,
        "when_ready": lambda arbiter: on_ready(),
    }
    _Server(options).run()
