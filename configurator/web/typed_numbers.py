"""Typed numbers on the web: whose language counts, and the note on what a field understood."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase, JsonResponse, QueryDict
from django.utils.cache import patch_vary_headers
from django.utils.translation.trans_real import parse_accept_lang_header
from django.views.decorators.http import require_safe

from configurator.hosting.errors import API_PREFIX
from configurator.inputs.table import Field
from configurator.readers import writing_for
from configurator.sizing.formatting import figure, unit_name
from configurator.web.editing import sent_text
from tabular.numbers import NumberError
from tabular.reader import current_reader
from tabular.typed import (
    SHOWN_IN,
    for_field,
    has_unit,
    is_asked_about,
    marked_languages,
    marked_reader,
    read_quantity,
    reader_of,
    received,
)
from tabular.units import readers_unit

Handler = Callable[[HttpRequest], HttpResponseBase]

_PAGE_HEADER = "Shown-In"
_NOTE_DIGITS = 5


def reader_middleware(get_response: Handler) -> Handler:
    """Read and show numbers for the page's language and the browser's first choice.

    A script names its page's language and units in a header, and is answered in those, whatever
    another tab has switched to since. This must come after whatever sets the page's language.
    """

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.path.startswith(API_PREFIX):
            return get_response(request)
        sent = _form_sent(request)
        accepted = parse_accept_lang_header(request.headers.get("Accept-Language", ""))
        first_choice = [language for language, _quality in accepted[:1]]
        reader = marked_reader(request.headers.get(_PAGE_HEADER)) or current_reader.get()
        # Django's own forms do not look at the mark, and must still ask about a German 8.000.
        shown = marked_languages(sent.get(SHOWN_IN))
        with writing_for(reader), reader_of(reader.language, *shown, *first_choice):
            response = get_response(request)
        if response.get("Content-Type", "").startswith("text/html"):
            response.setdefault("Content-Language", reader.language)
            patch_vary_headers(response, ["Accept-Language", _PAGE_HEADER])
        return response

    return middleware


def _form_sent(request: HttpRequest) -> QueryDict:
    """Return a plain form's entries. One that a switch sends again is unpacked, for views too."""
    if request.content_type != "application/x-www-form-urlencoded":
        return QueryDict()
    if "resent" in request.POST:
        vars(request)["_post"] = QueryDict(request.POST["resent"])
    return request.POST


def understood(text: str, unit: str) -> str:
    """Return the note beside a field whose text has a unit, such as "= 1200 N"; else nothing."""
    if not has_unit(text):
        return ""
    try:
        value = read_quantity(text, unit)
    except NumberError:
        return ""
    shown = figure(value, _NOTE_DIGITS)
    if is_asked_about(shown):
        # This reader could take 45.359 for thousands. A fourth decimal rules that out.
        shown = figure(value, _NOTE_DIGITS + 1)
        shown += "0" if is_asked_about(shown) else ""
    return f"= {shown} {unit_name(unit) if readers_unit(unit) == unit else unit}".strip()


@require_safe
def note(request: HttpRequest) -> JsonResponse:
    """Answer static/js/units.js with the note for a text that is being typed.

    With `holds`, the field's SI unit, it answers static/js/switches.js instead: with what a text
    from the page before a switch becomes on the page after it.
    """
    if (holds := request.GET.get("holds")) is not None:
        kept = sent_text(request.GET, Field("text", "", unit=holds))
        response = JsonResponse({"text": for_field(kept, holds), "kept": kept})
    else:
        text, unit = (request.GET.get(name, "") for name in ("text", "unit"))
        response = JsonResponse({"note": understood(received(text), unit)})
    response["Cache-Control"] = "private, no-store"
    return response
