"""Typed numbers on the web: whose language counts, and the note on what a field understood."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.utils.cache import patch_vary_headers
from django.utils.translation import get_language
from django.utils.translation.trans_real import parse_accept_lang_header
from django.views.decorators.http import require_safe

from configurator.sizing.formatting import figure
from tabular.numbers import NumberError
from tabular.typed import for_field, has_unit, read_quantity, reader_of, received

Handler = Callable[[HttpRequest], HttpResponseBase]

_NOTE_DIGITS = 5


def reader_middleware(get_response: Handler) -> Handler:
    """Read and show numbers for the page's language and the browser's first choice.

    It must come after whatever sets the page's language.
    """

    def middleware(request: HttpRequest) -> HttpResponseBase:
        accepted = parse_accept_lang_header(request.headers.get("Accept-Language", ""))
        first_choice = [language for language, _quality in accepted[:1]]
        with reader_of(get_language() or "", *first_choice):
            response = get_response(request)
        if response.get("Content-Type", "").startswith("text/html"):
            patch_vary_headers(response, ["Accept-Language"])
        return response

    return middleware


def understood(text: str, unit: str) -> str:
    """Return the note beside a field whose text has a unit, such as "= 1200 N"; else nothing."""
    shown = converted(text, unit)
    return f"= {shown} {unit}".strip() if shown else ""


def converted(text: str, unit: str) -> str:
    """Return the figure in `unit` for a readable text that has a unit; else nothing."""
    if not has_unit(text):
        return ""
    try:
        value = read_quantity(text, unit)
    except NumberError:
        return ""
    shown = figure(value, _NOTE_DIGITS)
    if for_field(shown) != shown:
        # This reader could take 45.359 for thousands. A fourth decimal rules that out.
        shown = for_field(figure(value, _NOTE_DIGITS + 1))
    return shown


@require_safe
def note(request: HttpRequest) -> JsonResponse:
    """Answer static/js/units.js with the note for a text that is being typed."""
    text, unit = (request.GET.get(name, "") for name in ("text", "unit"))
    response = JsonResponse({"note": understood(received(text), unit)})
    response["Cache-Control"] = "private, no-store"
    return response
