"""How often a client may ask (429) and how much it may send (413)."""

import math
import tempfile
from collections.abc import Callable
from functools import wraps
from typing import IO, Any, TypeVar, cast

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.urls import Resolver404, resolve
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from configurator.hosting import counters, disk
from configurator.hosting.clients import client_identity
from configurator.hosting.errors import error_response
from configurator.hosting.middleware import HEALTH_PATH, Handler

_View = TypeVar("_View", bound=Callable[..., HttpResponseBase])
_MEGABYTE = 2**20
# Room for a form's other fields and the multipart framing around the largest file.
_ENVELOPE_BYTES = _MEGABYTE
# The catalog cannot import this module to decorate its import pages.
_UPLOAD_PREFIX = "/admin/catalog/"


def rate_limited(name: str, *, per_hour: int) -> Callable[[_View], _View]:
    """Gives each client a budget of POSTs an hour. Views with the same name share it."""

    def decorate(view: _View) -> _View:
        @wraps(view)
        def limited(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if request.method == "POST" and (refusal := _spend(request, name, per_hour, 3600)):
                return refusal
            return view(request, *args, **kwargs)

        return cast(_View, limited)

    return decorate


def accepts_upload(view: _View) -> _View:
    """Raises a view's body limit to that for files. Pasted text counts as a file."""
    vars(view)["accepts_upload"] = True
    return view


def rate_limit_middleware(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.path == HEALTH_PATH:
            return get_response(request)
        return _spend(request, "", settings.GEARWISE_RATE_LIMIT, 60) or get_response(request)

    return middleware


def body_limit_middleware(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if "chunked" in request.headers.get("Transfer-Encoding", "").lower():
            with tempfile.SpooledTemporaryFile(_MEGABYTE) as body:
                return _receive_chunks(request, body) or get_response(request)
        return _refuse_declared_length(request) or get_response(request)

    return middleware


def _spend(request: HttpRequest, name: str, budget: int, window_s: int) -> HttpResponse | None:
    if not settings.GEARWISE_RATE_LIMIT:
        return None
    wait_s = counters.spend(f"{name}/{client_identity(request)}", budget, window_s)
    if not wait_s:
        return None
    minutes = math.ceil(wait_s / 60)
    message = ngettext(
        "Too many requests came from your address. Try again in a minute.",
        "Too many requests came from your address. Try again in {minutes} minutes.",
        minutes,
    ).format(minutes=minutes)
    return error_response(request, 429, message, retry_after_s=wait_s)


def _refuse_declared_length(request: HttpRequest) -> HttpResponse | None:
    try:
        length = int(request.META.get("CONTENT_LENGTH") or 0)
    except ValueError:
        return error_response(request, 400, _("The Content-Length header is not a number."))
    if is_too_large(length, request.path_info):
        return _too_large(request)
    return None


def _receive_chunks(request: HttpRequest, body: IO[bytes]) -> HttpResponse | None:
    """Django takes a body of undeclared length for an empty one, so it is measured here."""
    most_bytes = most_body_bytes(request.path_info)
    try:
        while chunk := request.META["wsgi.input"].read(65_536):
            body.write(chunk)
            if body.tell() > most_bytes:
                return _too_large(request)
    except OSError as error:
        if disk.means_full(error):
            raise
        return error_response(request, 400, _("The request's body is malformed or incomplete."))
    request.META["CONTENT_LENGTH"] = str(body.tell())
    body.seek(0)
    vars(request)["_stream"] = body
    return None


def view_at(path: str) -> Callable[..., Any] | None:
    try:
        return resolve(path).func
    except Resolver404:
        return None


def _takes_uploads(path: str) -> bool:
    view = view_at(path)
    if view is None:
        return False
    return path.startswith(_UPLOAD_PREFIX) or getattr(view, "accepts_upload", False)


def _stated_limit_bytes(path: str) -> int:
    if _takes_uploads(path):
        return int(settings.GEARWISE_UPLOAD_LIMIT_BYTES)
    return int(settings.GEARWISE_BODY_LIMIT_BYTES)


def most_body_bytes(path: str) -> int:
    """Return the size of the largest body that the view at this path accepts."""
    return _stated_limit_bytes(path) + (_ENVELOPE_BYTES if _takes_uploads(path) else 0)


def is_too_large(size_bytes: int, path: str) -> bool:
    """Return whether a body exceeds `most_body_bytes`. Only a large one needs its route found."""
    least = min(settings.GEARWISE_BODY_LIMIT_BYTES, settings.GEARWISE_UPLOAD_LIMIT_BYTES)
    return size_bytes > least and size_bytes > most_body_bytes(path)


def _too_large(request: HttpRequest) -> HttpResponse:
    limit_mb = _stated_limit_bytes(request.path_info) // _MEGABYTE
    message = _("What was sent is larger than the limit of {limit} MB.")
    return error_response(request, 413, message.format(limit=limit_mb))
