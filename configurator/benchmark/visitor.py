"""One user of a server on loopback, who sends what the pages would send."""

import gzip
import http.client
import json
import re
import secrets
from collections.abc import Mapping
from html import unescape
from http.cookies import SimpleCookie
from time import perf_counter
from typing import Any, NamedTuple, Self
from urllib.parse import urlencode

from configurator.benchmark import workload
from configurator.benchmark.measurements import BenchmarkError

_TIMEOUT_S = 120
_FORM = "application/x-www-form-urlencoded"
_DRIVES_ADMIN = "/admin/catalog/drive/"


class Reply(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    sent: bytes
    """The body as it came over the wire."""
    seconds: float

    @property
    def text(self) -> str:
        packed = self.headers["Content-Encoding"] == "gzip"
        return (gzip.decompress(self.sent) if packed else self.sent).decode()


class StatusError(BenchmarkError):
    """The server answered, but not as it does when all is well."""


class Visitor:
    """Keeps its connection open and its cookies, and accepts gzip, as a browser does."""

    def __init__(self, port: int) -> None:
        self._connection = http.client.HTTPConnection("127.0.0.1", port, timeout=_TIMEOUT_S)
        self._cookies = {"csrftoken": secrets.token_hex(16)}
        self.history: list[tuple[int, float]] = []
        """The status and the seconds of every reply."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._connection.close()

    def get(self, path: str, *, target: str = "") -> Reply:
        """With `target`, as htmx asks for that element."""
        return self._request(path, None, _htmx(target), 200)

    def post(
        self, path: str, fields: Mapping[str, str], *, target: str = "", expected: int = 302
    ) -> Reply:
        headers = {"Content-Type": _FORM, **_htmx(target)}
        return self._request(path, urlencode(fields).encode(), headers, expected)

    def select(self, application: Mapping[str, Any]) -> Reply:
        return self.api("select", {"application": application})

    def api(self, route: str, body: Mapping[str, Any]) -> Reply:
        headers = {"Content-Type": "application/json"}
        return self._request(f"/api/v1/{route}", json.dumps(body).encode(), headers, 200)

    def open_draft(self, application: Mapping[str, Any]) -> str:
        """Loads the application as a file and edits it. Returns the draft's address."""
        boundary = secrets.token_hex()
        body = (
            f'--{boundary}\r\nContent-Disposition: form-data; name="file"; filename="axis.json"'
            f"\r\n\r\n{json.dumps(application)}\r\n--{boundary}--\r\n"
        )
        headers = {"Content-Type": f"multipart/form-data; boundary={boundary}"}
        saved = self._request("/open/", body.encode(), headers, 302).headers["Location"]
        # Opening the page takes the "Saved" notice out of the cookies.
        self.get(saved)
        return _draft_in(self.post(f"{saved}edit/", {}).headers["Location"])

    def type_cycle(self, draft: str, application: Mapping[str, Any]) -> tuple[str, Reply]:
        """The live update of the cycle step, and the address of the draft that it stored."""
        fields = workload.typed(application["segments"])
        reply = self.post(f"{draft}cycle/", fields, target="live", expected=200)
        return _draft_in(reply.headers["HX-Replace-Url"]), reply

    def save(self, draft: str, name: str) -> str:
        """Saves the draft with the passing drive. Returns the private link's path."""
        fields = {"name": name, "quantity": "1", "nonce": secrets.token_urlsafe()}
        return self.post(f"{draft}drives/{workload.PASSING_DRIVE}/save/", fields).headers[
            "Location"
        ]

    def log_in_to_admin(self, username: str, password: str) -> None:
        self.post("/admin/login/", {"username": username, "password": password, "next": "/admin/"})

    def export_drives(self) -> str:
        return self.get(f"{_DRIVES_ADMIN}export.csv").text.removeprefix("\ufeff")

    def import_drives(self, table: str) -> None:
        """Previews the table, and applies it."""
        fields = {"pasted": table, "merge": "replace"}
        preview = self.post(f"{_DRIVES_ADMIN}import/", fields, expected=200)
        sealed = re.search(r'name="reviewed" value="([^"]+)"', preview.text)
        if sealed is None:
            raise StatusError("The import's preview offers nothing to apply.")
        applied = self.post(f"{_DRIVES_ADMIN}import/", {"reviewed": unescape(sealed[1])})
        if applied.headers["Location"] != _DRIVES_ADMIN:
            raise StatusError("The import was not applied.")

    def _request(
        self, path: str, body: bytes | None, headers: dict[str, str], expected: int
    ) -> Reply:
        method = "GET" if body is None else "POST"
        headers |= {
            "Accept-Encoding": "gzip",
            "Cookie": "; ".join(f"{name}={value}" for name, value in self._cookies.items()),
            "X-CSRFToken": self._cookies["csrftoken"],
        }
        started = perf_counter()
        try:
            self._connection.request(method, path, body, headers)
            response = self._connection.getresponse()
            sent = response.read()
        except (OSError, http.client.HTTPException) as error:
            self._connection.close()
            raise BenchmarkError(f"{method} {path} got no reply: {error!r}") from error
        reply = Reply(response.status, response.headers, sent, perf_counter() - started)
        self.history.append((reply.status, reply.seconds))
        for line in reply.headers.get_all("Set-Cookie", []):
            self._cookies |= {name: it.coded_value for name, it in SimpleCookie(line).items()}
        if reply.status != expected:
            raise StatusError(f"{method} {path} answered {reply.status}, not {expected}.")
        return reply


def _htmx(target: str) -> dict[str, str]:
    return {"HX-Request": "true", "HX-Target": target} if target else {}


def _draft_in(path: str) -> str:
    return f"/s/{path.split('/')[2]}/"
