"""What every request and reply passes through, apart from the limits."""

from collections.abc import Callable
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from django.utils.translation import gettext as _

from configurator.hosting import errors
from configurator.hosting.clients import client_identity, current_client, proxy_reports_https
from configurator.hosting.privacy import holds_secret

Handler = Callable[[HttpRequest], HttpResponseBase]

HEALTH_PATH = "/healthz"

_CONTENT_SECURITY_POLICY = "; ".join(
    [
        "default-src 'self'",
        "script-src 'self'",
        # Plotly styles its charts inline, and saves them as pictures through data and blob URLs.
        "style-src 'self' 'unsafe-inline'",
        "img-src 'self' data: blob:",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'self'",
        "frame-ancestors 'none'",
    ]
)
_COMPRESSIBLE = ("text/", "application/json", "image/svg+xml")


def proxy_middleware(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if proxy_reports_https(request):
            request.META["wsgi.url_scheme"] = "https"
        if request.path == HEALTH_PATH:
            # A load balancer asks each instance by an address that no list of hosts can foresee.
            request.META["HTTP_HOST"] = "localhost"
        before = current_client.set(client_identity(request))
        try:
            return get_response(request)
        finally:
            current_client.reset(before)

    return middleware


def policy_middleware(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        # The policy would block a browser's own PDF viewer.
        if response.get("Content-Type") != "application/pdf":
            response.setdefault("Content-Security-Policy", _CONTENT_SECURITY_POLICY)
        if _is_private(request):
            response["X-Robots-Tag"] = "noindex, nofollow"
            response["Cache-Control"] = "private, no-store"
        return response

    return middleware


def _is_private(request: HttpRequest) -> bool:
    route = request.resolver_match
    if route is not None and route.namespace == "projects":
        return True
    # By path, as the admin's login has a route outside its namespace.
    return request.path.startswith("/admin/") or holds_secret(request.path)


def error_shape_middleware(get_response: Handler) -> Handler:
    """Gives the bare refusals of Django and django-ninja the form of our other errors."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        # No name holds a NUL, and PostgreSQL refuses even to look for one.
        if "\0" in request.path:
            return errors.not_found(request)
        response = get_response(request)
        if not (isinstance(response, HttpResponse) and _is_bare_error(request, response)):
            return response
        message = f"{HTTPStatus(response.status_code).phrase}."
        if "Allow" in response:
            pattern = _("This address takes {allowed} requests, not {method}.")
            message = pattern.format(allowed=response["Allow"], method=request.method)
        shaped = errors.error_response(request, response.status_code, message)
        response.content = shaped.content
        response["Content-Type"] = shaped["Content-Type"]
        response["Content-Length"] = len(shaped.content)
        return response

    return middleware


def _is_bare_error(request: HttpRequest, response: HttpResponse) -> bool:
    if response.status_code < 400:
        return False
    if request.path.startswith(errors.API_PREFIX):
        return b'"errors"' not in response.content
    return not response.content


class TextCompressionMiddleware(GZipMiddleware):
    """Leaves PDFs and workbooks alone: they are compressed already."""

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        if response.get("Content-Type", "").startswith(_COMPRESSIBLE):
            return super().process_response(request, response)
        return response
