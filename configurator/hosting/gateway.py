"""Between the server's event loop and Django's threads.

The event loop receives each request whole and sends each reply, so a slow client holds no thread.
Django's own ASGI handler would store a body of any size, and start a thread and a database
connection for every request.
"""

import asyncio
import io
import sys
import tempfile
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import IO, Any, NamedTuple
from urllib.parse import unquote_to_bytes

from django.core.handlers.wsgi import WSGIHandler
from django.db import connections

from configurator.hosting.jobs import waiting
from configurator.hosting.limits import is_too_large, view_at
from configurator.hosting.listener import heard_from

Message = dict[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]

# Each of these keeps a database connection of its own.
_LIGHT_THREADS = 8
# Some are spare, to refuse requests while the most are waiting.
_HEAVY_THREADS = waiting.MOST_WAITING + waiting.MOST_AT_WORK + 2
_BODY_IN_MEMORY_BYTES = 2**20
_PIECE_BYTES = 2**16
_STALL_TIMEOUT_S = 30
_DISCARD_TIMEOUT_S = 60


class _Reply(NamedTuple):
    status: int
    headers: list[tuple[bytes, bytes]]
    body: bytes


class _Body:
    """A request's body as it arrives. Raises ConnectionError if the client leaves or stalls."""

    def __init__(self, receive: Receive) -> None:
        self._receive = receive
        self.is_complete = False

    async def next_piece(self) -> bytes:
        message = await self._receive()
        if message["type"] != "http.request":
            raise ConnectionError
        self.is_complete = not message.get("more_body")
        return bytes(message.get("body", b""))


class _UnstoredBody(io.RawIOBase):
    """Stands for a body that found no room, so that Django meets the error and explains it."""

    def __init__(self, error: OSError) -> None:
        self._error = error

    def readinto(self, buffer: Any) -> int:
        raise self._error


class Gateway:
    """An ASGI application that serves Django's WSGI application."""

    def __init__(self) -> None:
        self._django = WSGIHandler()
        self._light = ThreadPoolExecutor(_LIGHT_THREADS, "light")
        self._heavy = ThreadPoolExecutor(_HEAVY_THREADS, "heavy")

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        heard_from(scope["client"])
        if scope["type"] != "http":
            await send({"type": "websocket.close"})
            return
        environ, body = _environ(scope), _Body(receive)
        with (
            suppress(ConnectionError, TimeoutError),
            tempfile.SpooledTemporaryFile(_BODY_IN_MEMORY_BYTES) as file,
        ):
            environ["wsgi.input"] = file
            await _store(body, file, environ, scope["path"])
            loop = asyncio.get_running_loop()
            if getattr(view_at(scope["path"]), "is_heavy", False):
                reply = await loop.run_in_executor(self._heavy, self._answer_and_hang_up, environ)
            else:
                reply = await loop.run_in_executor(self._light, self._answer, environ)
            await _send(reply, send, body)

    def _answer(self, environ: Message) -> _Reply:
        head: Message = {}

        def start_response(status: str, headers: list[tuple[str, str]], *_: Any) -> Any:
            head.update(status=status, headers=headers)

        response = self._django(environ, start_response)
        try:
            content = b"".join(response)
        finally:
            response.close()
        # With it, a refusal is complete while the rest of the request is still being discarded.
        if content and "Content-Length" not in response:
            head["headers"].append(("Content-Length", str(len(content))))
        headers = [
            (name.encode("latin-1"), value.strip().encode("latin-1"))
            for name, value in head["headers"]
        ]
        body = b"" if environ["REQUEST_METHOD"] == "HEAD" else content
        return _Reply(int(head["status"].split()[0]), headers, body)

    def _answer_and_hang_up(self, environ: Message) -> _Reply:
        """These threads are too many for each to keep a database connection."""
        try:
            return self._answer(environ)
        finally:
            connections.close_all()


def _environ(scope: Message) -> Message:
    host, port = scope["server"]
    environ = {
        "REQUEST_METHOD": scope["method"],
        "SCRIPT_NAME": "",
        "PATH_INFO": unquote_to_bytes(scope["raw_path"]).decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_NAME": host,
        "SERVER_PORT": str(port),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "REMOTE_ADDR": scope["client"][0] if scope["client"] else "",
        "wsgi.url_scheme": "http",
        "wsgi.errors": sys.stderr,
    }
    for name, value in scope["headers"]:
        # X_Forwarded_For would pass for X-Forwarded-For, which a proxy vouches for.
        if b"_" in name:
            continue
        key = name.decode("latin-1").upper().replace("-", "_")
        if key not in ("CONTENT_LENGTH", "CONTENT_TYPE"):
            key = f"HTTP_{key}"
        text = value.decode("latin-1")
        separator = "; " if key == "HTTP_COOKIE" else ","
        environ[key] = f"{environ[key]}{separator}{text}" if key in environ else text
    return environ


async def _store(body: _Body, file: IO[bytes], environ: Message, path: str) -> None:
    """Receive the body, but no more than it takes for Django to refuse one that is too large."""
    if is_too_large(int(environ.get("CONTENT_LENGTH") or 0), path):
        return
    size_bytes = 0
    while not body.is_complete and not is_too_large(size_bytes, path):
        piece = await body.next_piece()
        size_bytes += len(piece)
        try:
            file.write(piece)
            file.flush()
        except OSError as error:
            environ["wsgi.input"] = _UnstoredBody(error)
            return
    file.seek(0)


async def _send(reply: _Reply, send: Send, body: _Body) -> None:
    await send({"type": "http.response.start", "status": reply.status, "headers": reply.headers})
    for start in range(0, len(reply.body), _PIECE_BYTES):
        piece = reply.body[start : start + _PIECE_BYTES]
        is_last = body.is_complete and start + _PIECE_BYTES >= len(reply.body)
        async with asyncio.timeout(_STALL_TIMEOUT_S):
            await send({"type": "http.response.body", "body": piece, "more_body": not is_last})
        if is_last:
            return
    # Most clients read a reply only once they have sent everything. Closing on them earlier
    # resets the connection, and they never see the 413.
    with suppress(ConnectionError, TimeoutError):
        async with asyncio.timeout(_DISCARD_TIMEOUT_S):
            while not body.is_complete:
                await body.next_piece()
    await send({"type": "http.response.body"})
