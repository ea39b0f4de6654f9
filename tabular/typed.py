"""What people type into a numeric field: a number, and perhaps a unit.

`8.000` is 8 to some and 8000 to others, and `120` may be Nm or lbf·in. Who typed it is known only
when it arrives, so `received` puts the doubt and the unit into the text itself: `8.000?`,
`120 lbf·in`. From then on the text means the same to everyone, and a bare number is in SI.
`for_field` is the way back: it gives what this reader's field shows.
"""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache

from babel import Locale, UnknownLocaleError
from babel.numbers import get_decimal_symbol, get_group_symbol

from tabular.numbers import (
    NumberError,
    ask_about,
    format_number,
    is_number,
    lone_mark,
    parse_number,
    quote,
)
from tabular.reader import Reader, current_reader, decimal_mark
from tabular.translation import gettext as _
from tabular.units import KINDS, US_UNITS, convert, find_unit, kind_of, readers_unit, spelling_key

SHOWN_IN = "shown-in"
"""The name under which a form sends its `form_mark`."""

_IN_DOUBT = "?"
# It tells a unit that stood beside the field from one that was typed, which stays in the text.
_BESIDE = "\N{NO-BREAK SPACE}"
_FORM_MARK = re.compile(r"(en|de)-(si|us)(-points)?")
_CONVERTED_DIGITS = 5
_CALCULATED_DIGITS = 6
# More digits than anyone types, so the figure was calculated.
_CALCULATED = re.compile(r"-?(?=[\d.]{11})\d+\.\d+(e-\d+)?", re.ASCII)
_LONGEST_TEXT = 120
_OFFERED_UNITS = 4
# A unit follows a digit, a decimal mark or a space. Of those that start with a digit, "1/min" and
# "10⁻⁴ kg·m²" stand after a space. The e of an exponent starts none.
_UNIT = re.compile(r"(?<=\s)(?:1\s?/|10⁻)|(?<=[\d.,\s])(?![eE][+\-−]?\d)(?:[^\W\d_]|[°%/:℃℉\"”″′])")
_FEET_OR_MINUTES = ("'", "’")

_points_group: ContextVar[bool] = ContextVar("points_group", default=False)


@lru_cache(maxsize=256)
def groups_with_points(language: str) -> bool:
    """Return whether a language writes 8000 as 8.000. An unknown region counts as none.

    A region whose standard is a space, such as Austria, counts if it has the decimal comma too.

    >>> [groups_with_points(tag) for tag in ("de", "de-AT", "de-CH", "en-US", "*")]
    [True, True, False, False, False]
    """
    for tag in (language, language.partition("-")[0]):
        try:
            locale = Locale.parse(tag, sep="-")
        except (UnknownLocaleError, ValueError):
            continue
        if get_decimal_symbol(locale) == ".":
            return False
        if get_group_symbol(locale) == ".":
            return True
    return False


@contextmanager
def reader_of(*languages: str) -> Iterator[None]:
    """Take whoever types and reads inside this block to use these languages."""
    token = _points_group.set(any(map(groups_with_points, languages)))
    try:
        yield
    finally:
        _points_group.reset(token)


def form_mark() -> str:
    """Return what a form must send along, so that it is read as it was shown."""
    language, units = current_reader.get()
    return f"{language}-{units}{'-points' if _points_group.get() else ''}"


def marked_reader(mark: object) -> Reader | None:
    """Return the reader that a `form_mark` names, or None for anything else.

    >>> marked_reader("de-us-points"), marked_reader("fr")
    (Reader(language='de', units='us'), None)
    """
    found = _FORM_MARK.fullmatch(str(mark))
    return Reader(found[1], "us" if found[2] == "us" else "si") if found else None


def marked_languages(mark: object) -> list[str]:
    """Return languages for `reader_of` that ask about a lone point if the form with this mark did.

    >>> marked_languages("en-si"), marked_languages("en-us-points"), marked_languages(None)
    (['en'], ['en', 'de'], [])
    """
    found = _FORM_MARK.fullmatch(str(mark))
    return [found[1], *(["de"] if found[3] else [])] if found else []


@contextmanager
def as_shown(mark: object) -> Iterator[None]:
    """Receive and show numbers inside this block as the form with this mark did, if it is one."""
    reader = marked_reader(mark)
    if reader is None:
        yield
        return
    before = current_reader.set(reader)
    try:
        with reader_of(*marked_languages(mark)):
            yield
    finally:
        current_reader.reset(before)


def received(text: str, unit: str = "") -> str:
    """Return the text to keep for what has just been typed into a field that holds `unit`.

    >>> with reader_of("de"):
    ...     received("8.000 Nm"), received("8.5")
    ('8.000 Nm?', '8.5')
    >>> with as_shown("en-us"):
    ...     received("1062", "Nm").split(), received("1.5", "s")
    (['1062', 'lbf·in'], '1.5')
    """
    plain = text.removesuffix(_IN_DOUBT)
    in_doubt = plain != text or (_points_group.get() and _has_lone_point(plain))
    if readers_unit(unit) != unit and is_number(plain) and not has_unit(plain):
        plain = f"{plain.strip()}{_BESIDE}{readers_unit(unit)}"
    return plain + _IN_DOUBT if in_doubt else plain


def for_field(text: str, unit: str = "") -> str:
    """Return kept text, or a figure of our own, as this reader's field for `unit` shows it.

    A converted or calculated figure is rounded, so the kept text must outlive an untouched field.

    >>> with as_shown("de-si"):
    ...     for_field("1.125"), for_field("8.000 kN"), for_field("8.000?")
    ('1,1250', '8 kN', '8.000')
    >>> with as_shown("en-us"):
    ...     for_field("120", "Nm"), for_field("20", "°C"), for_field("1,2 kN", "N")
    ('1062.1', '68', '1.2 kN')
    """
    plain = text.removesuffix(_IN_DOUBT)
    number, given = split_unit(plain)
    if not is_number(number) or (plain != text and lone_mark(number) != "."):
        return text
    stood_beside = not given or plain.endswith(f"{_BESIDE}{US_UNITS.get(unit)}")
    own, theirs = given or unit, readers_unit(unit)
    suffix = plain.strip().removeprefix(number)
    if stood_beside:
        suffix = "" if own == theirs else f" {own}"
    if plain != text or lone_mark(number) == ",":
        return number + suffix + (_IN_DOUBT if plain != text and not _points_group.get() else "")
    try:
        if stood_beside and own != theirs:
            return _rounded(read_quantity(f"{number} {own}", theirs))
        if _CALCULATED.fullmatch(plain):
            number = repr(float(f"{float(plain):.{_CALCULATED_DIGITS}g}")).removesuffix(".0")
        return _with_readers_mark(number) + suffix
    except NumberError:
        return number + suffix


def is_asked_about(number: str) -> bool:
    """Return whether this reader would be asked what the number means."""
    mark = lone_mark(number)
    return mark == "," or (mark == "." and _points_group.get())


def _with_readers_mark(number: str) -> str:
    text, marks = re.subn("[.,]", decimal_mark(), number)
    if marks > 1 or is_asked_about(text):
        return format_number(parse_number(number)).replace(".", decimal_mark())
    return text


def _rounded(value: float) -> str:
    """Return a converted value with few digits, but all before the decimal mark."""
    decimals = max(0, _CONVERTED_DIGITS - 1 - math.floor(math.log10(abs(value) or 1)))
    # Three decimals can look like thousands, so a fourth follows.
    decimals += bool(lone_mark(repr(round(value, decimals))))
    return format_number(round(value, decimals)).replace(".", decimal_mark())


def read_quantity(text: str, unit: str, shown_unit: str = "") -> float:
    """Return the value in the field's `unit` of text that came through `received`.

    Raises NumberError, with a message for the field, beside which `shown_unit` may stand.

    >>> read_quantity("1,2 kN", "N"), read_quantity("86 °F", "°C"), read_quantity("3 ft", "mm")
    (1200.0, 30.0, 914.4)
    """
    plain = text.removesuffix(_IN_DOUBT)
    number, given = split_unit(plain)
    mark = lone_mark(number)
    if mark == "," or (mark == "." and plain != text):
        raise ask_about(number, given, points_group=_points_group.get())
    if not given or plain != text:
        return parse_number(text)
    value = parse_number(number)
    kind = kind_of(unit) or ""
    source = find_unit(given, kind) if kind else None
    target = find_unit(unit, kind) if kind else None
    if source is None or target is None:
        if not kind and unit and spelling_key(given) == spelling_key(unit):
            return value
        raise NumberError(_refusal(given, shown_unit or unit))
    try:
        return convert(value, source, target)
    except OverflowError:
        message = _("{text} is too large. Enter a finite number.")
        raise NumberError(message.format(text=quote(text))) from None


def has_unit(text: str) -> bool:
    """Return whether something that may be a unit follows the number."""
    return bool(split_unit(text)[1])


def _has_lone_point(text: str) -> bool:
    return "." in text and lone_mark(split_unit(text)[0]) == "."


def split_unit(text: str) -> tuple[str, str]:
    """Return the number and the unit after it; or else the whole text and no unit."""
    text = text.strip()
    if len(text) > _LONGEST_TEXT or text.endswith("…"):
        return text, ""
    if unit := _UNIT.search(text):
        start = unit.start()
    elif text.endswith(_FEET_OR_MINUTES):
        start = len(text) - 1
    else:
        return text, ""
    return (text[:start].strip(), text[start:]) if is_number(text[:start]) else (text, "")


def _refusal(given: str, unit: str) -> str:
    kind, given_kind = kind_of(unit), kind_of(given)
    if given_kind:
        cause = _("{unit} is a unit of {kind}.")
        cause = cause.format(unit=quote(given), kind=_(KINDS[given_kind].words))
    else:
        cause = _("{unit} is not a known unit.").format(unit=quote(given))
    if kind == "ratio" or not unit:
        return f"{cause} {_('Enter a plain number.')}"
    others = [it.name for it in KINDS[kind].units if it.name] if kind else []
    offered = list(dict.fromkeys([unit, *others]))[:_OFFERED_UNITS]
    return f"{cause} {_('This field takes {units}.').format(units=', '.join(offered))}"
