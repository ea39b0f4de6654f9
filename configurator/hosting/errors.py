"""Error replies: JSON under /api/, a page everywhere else."""

import logging
import math
import sys
from typing import Any

from django.conf import settings
from django.core.exceptions import (
    DisallowedHost,
    RequestDataTooBig,
    TooManyFieldsSent,
    TooManyFilesSent,
)
from django.db import DatabaseError, InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse, UnreadablePostError
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from configurator.hosting import disk
from tabular.translation import gettext_noop

API_PREFIX = "/api/"
_DATABASE_ERRORS = (OperationalError, InterfaceError)
_UNAVAILABLE = (503, 507)
_LARGEST_KEPT_FORM_BYTES = 2 * 2**20
_FORM_MACHINERY = ("csrfmiddlewaretoken", "nonce", "seen", "based_on", "kind", "shown-in")

_logger = logging.getLogger(__name__)
_TITLES = {
    400: gettext_noop("This request was not understood"),
    403: gettext_noop("You may not do this"),
    404: gettext_noop("Page not found"),
    405: gettext_noop("This address cannot be opened this way"),
    413: gettext_noop("That is too large"),
    429: gettext_noop("Please wait a moment"),
    500: gettext_noop("Something went wrong"),
    503: gettext_noop("Gearwise is unavailable for a moment"),
    507: gettext_noop("Gearwise cannot store anything at the moment"),
}


def error_response(
    request: HttpRequest, status: int, message: str, *, retry_after_s: int = 0
) -> HttpResponse:
    response: HttpResponse
    if request.path.startswith(API_PREFIX):
        response = JsonResponse({"errors": [{"field": "", "message": message}]}, status=status)
    else:
        response = _page(request, status, message)
    response["Cache-Control"] = "no-store"
    if retry_after_s:
        response["Retry-After"] = retry_after_s
    return response


def _page(request: HttpRequest, status: int, message: str) -> HttpResponse:
    title = _(_TITLES.get(status, _TITLES[400 if status < 500 else 500]))
    context: dict[str, Any] = {"status": status, "title": title, "message": message}
    if status in _UNAVAILABLE and (typed := _typed(request)):
        context |= {"typed": typed, "typed_text": typed_text(request)}
    # Knowing the user takes the database and a readable request; the other errors lack one.
    knows_user = status in (403, 404) and hasattr(request, "user")
    try:
        page = render_to_string("errors/error.html", context, request if knows_user else None)
    except Exception:
        _logger.exception("The error page could not be rendered")
        return HttpResponse(f"{title}\n\n{message}\n", "text/plain; charset=utf-8", status)
    return HttpResponse(page, status=status)


def typed_text(request: HttpRequest) -> str:
    """Returns the entries of a form that could not be taken, one a line, for the user to copy."""
    fields = _typed(request)
    return "\n".join(
        value
        for name, value in fields
        if value and name not in _FORM_MACHINERY and not name.endswith("-kept")
    )


def _typed(request: HttpRequest) -> list[tuple[str, str]]:
    """Returns the fields of a form that a page can offer to send again."""
    # The CSRF check has read the form, and has shown that it came from one of our pages.
    if not getattr(request, "csrf_processing_done", False) or request.FILES:
        return []
    is_large = int(request.META.get("CONTENT_LENGTH") or 0) > _LARGEST_KEPT_FORM_BYTES
    if is_large or any("password" in name for name in request.POST):
        return []
    return [(name, value) for name, values in request.POST.lists() for value in values]


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        return error_response(request, 413, _("The form holds too many fields or too much data."))
    if isinstance(exception, DisallowedHost):
        message = _(
            "Gearwise is not set up for this host name. "
            "Its operator can name it in GEARWISE_BASE_URL or GEARWISE_ALLOWED_HOSTS."
        )
        return error_response(request, 400, message)
    return error_response(request, 400, _("The request is malformed or incomplete."))


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_response(request, 403, _("Your account or link does not give access to this."))


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    message = _(
        "The form has expired, or your browser did not send its cookie. "
        "Allow cookies for this site, reload the form and send it again."
    )
    return error_response(request, 403, message)


def not_found(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    message = _(
        "There is nothing at this address. Check that the link is complete and still valid."
    )
    return error_response(request, 404, message)


def locked_out(request: HttpRequest, *details: Any) -> HttpResponse:
    wait_s = int(settings.AXES_COOLOFF_TIME.total_seconds())
    minutes = math.ceil(wait_s / 60)
    message = ngettext(
        "Too many logins have failed. Try again in a minute.",
        "Too many logins have failed. Try again in {minutes} minutes.",
        minutes,
    ).format(minutes=minutes)
    return error_response(request, 429, message, retry_after_s=wait_s)


def server_error(request: HttpRequest) -> HttpResponse:
    # Django calls this while handling the exception, whether a view or a middleware raised it.
    cause = sys.exception()
    if isinstance(cause, UnreadablePostError) and not disk.means_full(cause):
        return bad_request(request, cause)
    if disk.means_full(cause):
        if isinstance(cause, DatabaseError):
            disk.note_failed_write()
        message = _("The server's disk is full. Everything saved so far is safe. Try again later.")
        return error_response(request, 507, message, retry_after_s=60)
    if isinstance(cause, _DATABASE_ERRORS):
        message = _(
            "The database is not answering. Everything saved so far is safe. Try again in a minute."
        )
        return error_response(request, 503, message, retry_after_s=30)
    return error_response(request, 500, _("The fault is on our side, and it has been logged."))
