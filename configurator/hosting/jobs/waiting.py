"""How a view gets a job's result, and what a person or a program gets until it is there."""

import io
import pickle
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from functools import partial, wraps
from typing import Any, TypeVar, cast

from django.conf import settings
from django.db import connections
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import render
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect

from configurator.hosting.clients import client_identity
from configurator.hosting.errors import API_PREFIX, error_response
from configurator.hosting.jobs import worker
from configurator.hosting.jobs.runner import JobFailedError
from configurator.hosting.jobs.spool import Place, QueueFullError
from configurator.readers import writing_for
from tabular.reader import Reader, current_reader

_Result = TypeVar("_Result")
_View = TypeVar("_View", bound=Callable[..., HttpResponseBase])

MOST_WAITING = 24
"""The requests that wait in one worker. Each holds a thread."""
MOST_AT_WORK = 2
"""The heavy views that run in one worker at once, not counting those that wait."""
_RETRY_AFTER_S = 5
_RELOAD_AFTER_S = {200: 0, 202: 1, 503: _RETRY_AFTER_S}
# Enough for a usual report, so that its download leaves the person on the same page.
_PAGE_PATIENCE_S = 4
_RELOAD_PATIENCE_S = 1
# A page that asks through htmx shows its own progress, and is left only for a long wait.
_HTMX_PATIENCE_S = 30
_PROGRAM_PATIENCE_S = 600
_POLL_S = 0.05
# In the address that the progress page reloads.
_WAITED = "waited"

_waiting = threading.BoundedSemaphore(MOST_WAITING)
_at_work = threading.BoundedSemaphore(MOST_AT_WORK)


class _NotYetError(Exception):
    """The job is not done. Without a place, the queue was full."""

    def __init__(self, title: str, address: str, place: Place | None) -> None:
        self.title = title
        self.address = address
        self.place = place


def heavy(view: _View) -> _View:
    """Mark a view that calls `run`. The server keeps such views off the threads of the others."""

    @wraps(view)
    def answer(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        try:
            with _at_work if worker.is_started() else nullcontext():
                response = view(request, *args, **kwargs)
        except _NotYetError as pending:
            return _meanwhile(request, pending)
        except JobFailedError:
            message = _("This could not be finished. The fault has been logged. Please try again.")
            return error_response(request, 500, message)
        if _WAITED in request.GET and "Content-Disposition" in response and _is_person(request):
            # A browser stays on its page when a file arrives, so that page must say it is done.
            address = _with_mark(request.get_full_path(), waited=False)
            return _page(request, {"title": _("Your file is ready"), "ready": True}, address, 200)
        return response

    mark_heavy(answer)
    return cast(_View, answer)


def mark_heavy(view: Callable[..., object]) -> None:
    """Tell the server that this view leads to a `heavy` one, which it hides."""
    vars(view)["is_heavy"] = True


def run(
    request: HttpRequest,
    title: str,
    work: Callable[..., _Result],
    *arguments: object,
    identity: object = None,
    address: str | None = None,
) -> _Result:
    """Return `work(*arguments)`, or leave the `heavy` view with a progress page or a 503.

    Function, arguments and result are pickled. Jobs are equal if their function, reader and
    arguments are, so the arguments must decide the result; `identity` is compared in their place
    if given. No address names a job: only a view that has checked access can reach a result.

    The progress page is headed `title` and reloads `address`, by default that of a GET. Without an
    address, the request waits. Outside `serve` there is no queue, and the work is done at once.
    """
    if not worker.is_started():
        return work(*arguments)
    if address is None:
        address = request.get_full_path() if request.method == "GET" else ""
    reader = current_reader.get()
    key = _digest(work, reader, arguments if identity is None else identity)
    client = _digest(client_identity(request))[:16] if settings.GEARWISE_RATE_LIMIT else ""
    call = partial(_for_reader, reader, work, *arguments)
    ask = partial(worker.ask, key, client, partial(pickle.dumps, call))
    deadline = time.monotonic() + _patience_s(request, address)
    answer: bytes | Place | None = None
    try:
        answer = ask()
        if isinstance(answer, Place):
            with _standing_aside():
                while isinstance(answer, Place) and time.monotonic() < deadline:
                    time.sleep(_POLL_S)
                    answer = ask()
    except QueueFullError:
        pass
    if not isinstance(answer, bytes):
        raise _NotYetError(title, address, answer)
    return cast(_Result, pickle.loads(answer))


@contextmanager
def _standing_aside() -> Iterator[None]:
    """Let other heavy views run, and hold no database connection, while this one waits."""
    if not _waiting.acquire(blocking=False):
        raise QueueFullError
    _at_work.release()
    try:
        connections.close_all()
        yield
    finally:
        _at_work.acquire()
        _waiting.release()


def _for_reader(reader: Reader, work: Callable[..., _Result], *arguments: object) -> _Result:
    with writing_for(reader):
        return work(*arguments)


def _digest(*values: object) -> str:
    written = io.BytesIO()
    pickler = pickle.Pickler(written)
    # Otherwise the bytes would depend on which equal values are the same object.
    pickler.fast = True
    pickler.dump(values)
    return salted_hmac(__name__, written.getvalue(), algorithm="sha256").hexdigest()


def _is_htmx(request: HttpRequest) -> bool:
    return bool(getattr(request, "htmx", False))


def _is_person(request: HttpRequest) -> bool:
    """Return whether a browser will show the reply.

    Java's HTTP client asks for HTML too, but does not call itself Mozilla as every browser does.
    """
    wants_page = "text/html" in request.headers.get("Accept", "") or _is_htmx(request)
    is_browser = request.headers.get("User-Agent", "").startswith("Mozilla/")
    return wants_page and is_browser and not request.path.startswith(API_PREFIX)


def _patience_s(request: HttpRequest, address: str) -> float:
    if not (address and _is_person(request)):
        return _PROGRAM_PATIENCE_S
    if _is_htmx(request):
        return _HTMX_PATIENCE_S
    return _RELOAD_PATIENCE_S if _WAITED in request.GET else _PAGE_PATIENCE_S


def _meanwhile(request: HttpRequest, pending: _NotYetError) -> HttpResponse:
    if not (pending.address and _is_person(request)):
        message = _("Gearwise is busy with other large jobs. Try again in a few seconds.")
        return error_response(request, 503, message, retry_after_s=_RETRY_AFTER_S)
    address = _with_mark(pending.address, waited=True)
    if _is_htmx(request):
        return HttpResponseClientRedirect(address)
    context = {"title": pending.title, "place": pending.place}
    if pending.place:
        return _page(request, context, address, 202)
    page = _page(request, context, address, 503)
    page["Retry-After"] = _RETRY_AFTER_S
    return page


def _page(request: HttpRequest, context: dict[str, Any], address: str, status: int) -> HttpResponse:
    """Return the progress page, which goes on to the address by itself."""
    page = render(request, "jobs/progress.html", context | {"address": address}, status=status)
    page["Refresh"] = f"{_RELOAD_AFTER_S[status]}; url={address}"
    page["Cache-Control"] = "no-store"
    return page


def _with_mark(address: str, *, waited: bool) -> str:
    path, _mark, query = address.partition("?")
    parameters = QueryDict(query, mutable=True)
    parameters.pop(_WAITED, None)
    if waited:
        parameters[_WAITED] = "1"
    return f"{path}?{parameters.urlencode()}" if parameters else path
