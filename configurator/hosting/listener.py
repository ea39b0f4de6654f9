"""Hangs up on clients that connect and never finish their first request's headers.

Gunicorn limits the wait for a body and for further requests, but not this one.
"""

import asyncio
import socket
from contextlib import suppress
from typing import Any

HEADERS_TIMEOUT_S = 30

_deadlines: dict[tuple[str, int], asyncio.TimerHandle] = {}


class Listener(socket.socket):
    """A listening socket for an event loop. Each connection must be `heard_from` in time."""

    def accept(self) -> tuple[socket.socket, Any]:
        connection, address = super().accept()
        client = address[:2]
        # The port may be that of an earlier connection, which left without a request.
        heard_from(client)
        loop = asyncio.get_running_loop()
        _deadlines[client] = loop.call_later(HEADERS_TIMEOUT_S, _hang_up, connection, client)
        return connection, address


def heard_from(client: tuple[str, int]) -> None:
    if deadline := _deadlines.pop(client, None):
        deadline.cancel()


def _hang_up(connection: socket.socket, client: tuple[str, int]) -> None:
    del _deadlines[client]
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
