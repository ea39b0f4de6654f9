"""What people type into a numeric field: a number, and perhaps a unit.

`8.000` is 8 to some and 8000 to others. Who typed it is known only when it arrives, so `received`
puts the doubt into the text itself, as `8.000?`. From then on the text means the same to everyone.
`for_field` is the way back: it gives text that keeps its meaning when this reader sends it again.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache

from babel import Locale, UnknownLocaleError
from babel.numbers import get_group_symbol

from tabular.numbers import (
    NumberError,
    ask_about,
    format_number,
    is_number,
    lone_mark,
    parse_number,
    quote,
)
from tabular.translation import gettext as _
from tabular.units import KINDS, convert, find_unit, kind_of, spelling_key

_IN_DOUBT = "?"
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

    >>> [groups_with_points(tag) for tag in ("de", "pt-BR", "de-CH", "en-US", "*")]
    [True, True, False, False, False]
    """
    for tag in (language, language.partition("-")[0]):
        try:
            return get_group_symbol(Locale.parse(tag, sep="-")) == "."
        except (UnknownLocaleError, ValueError):
            continue
    return False


@contextmanager
def reader_of(*languages: str) -> Iterator[None]:
    """Take whoever types and reads inside this block to use these languages."""
    token = _points_group.set(any(map(groups_with_points, languages)))
    try:
        yield
    finally:
        _points_group.reset(token)


def received(text: str) -> str:
    """Return the text to keep for what has just been typed.

    >>> with reader_of("de"):
    ...     received("8.000 Nm"), received("8.5")
    ('8.000 Nm?', '8.5')
    """
    if _points_group.get() and _has_lone_point(text) and not text.endswith(_IN_DOUBT):
        return text + _IN_DOUBT
    return text


def for_field(text: str) -> str:
    """Return kept text, or a figure of our own, as this reader's field should hold it.

    >>> with reader_of("de"):
    ...     for_field("1.125"), for_field("8.000 kN"), for_field("8.000?")
    ('1.1250', '8 kN', '8.000')
    """
    plain = text.removesuffix(_IN_DOUBT)
    if not (_points_group.get() and _has_lone_point(plain)):
        return text
    if plain != text:
        return plain
    number, unit = split_unit(text)
    return f"{format_number(parse_number(number))} {unit}".strip()


def read_quantity(text: str, unit: str) -> float:
    """Return the value in the field's `unit` of text that came through `received`.

    Raises NumberError, with a message for the field.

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
        raise NumberError(_refusal(given, unit))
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
