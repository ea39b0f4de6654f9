"""The reader's language and units, as a request states them."""

from collections.abc import Callable
from typing import cast, get_args

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django.utils.http import escape_leading_slashes

from configurator.hosting.errors import API_PREFIX
from configurator.hosting.links import absolute_url
from configurator.hosting.middleware import HEALTH_PATH
from configurator.readers import writing_for
from tabular.reader import Reader, Units

Handler = Callable[[HttpRequest], HttpResponseBase]

UNITS_COOKIE = "units"
_IN_ADDRESS = "lang"
_KEPT_S = 365 * 24 * 3600


def language_middleware(get_response: Handler) -> Handler:
    """Answer in the language and units of the header's switches, or else of the browser."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.path == HEALTH_PATH or request.path.startswith(API_PREFIX):
            return get_response(request)
        if switched := _switched(request):
            return switched
        units = request.COOKIES.get(UNITS_COOKIE)
        reader = Reader(
            _language_of(request),
            cast(Units, units) if units in get_args(Units) else "si",
        )
        with writing_for(reader):
            response = get_response(request)
        response.setdefault("Content-Language", reader.language)
        patch_vary_headers(response, ["Accept-Language", "Cookie"])
        return response

    return middleware


def addresses_by_language(request: HttpRequest, path: str) -> dict[str, str]:
    """Return a public page's address in each language, for search engines, which state none."""
    address = absolute_url(request, path)
    return {
        code: address if code == settings.LANGUAGE_CODE else f"{address}?{_IN_ADDRESS}={code}"
        for code, _name in settings.LANGUAGES
    }


def _language_of(request: HttpRequest) -> str:
    """Return the language of the header's switch, or else of the address, or of the browser."""
    if f"{_IN_ADDRESS}=" in request.META.get("QUERY_STRING", ""):
        for code in (
            request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME),
            request.GET.get(_IN_ADDRESS),
        ):
            if code and code in dict(settings.LANGUAGES):
                return code
    return translation.get_language_from_request(request)


def _switched(request: HttpRequest) -> HttpResponseRedirect | None:
    """Keep a choice that the address names, and return to the same page without it."""
    switches = {
        "set-language": (settings.LANGUAGE_COOKIE_NAME, dict(settings.LANGUAGES)),
        "set-units": (UNITS_COOKIE, get_args(Units)),
    }
    if request.method not in ("GET", "POST") or not switches.keys() & request.GET.keys():
        return None
    query = request.GET.copy()
    chosen = {name: query.pop(name, [""])[-1] for name in switches}
    path = escape_leading_slashes(request.get_full_path().partition("?")[0])
    address = f"{path}?{query.urlencode()}" if query else path
    # The switch on a refused form sends that form again.
    response = HttpResponseRedirect(address, status=307 if request.method == "POST" else 302)
    response["Cache-Control"] = "no-store"
    for name, (cookie, offered) in switches.items():
        if chosen[name] in offered:
            secure = settings.SESSION_COOKIE_SECURE
            response.set_cookie(cookie, chosen[name], _KEPT_S, secure=secure, samesite="Lax")
    return response
