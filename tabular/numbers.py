"""Numbers as people type them, in forms and in files."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Literal

from tabular.reader import decimal_mark
from tabular.translation import gettext as _

DecimalMark = Literal[".", ","]

_LONGEST_NUMBER = 400
_SPELLINGS = str.maketrans(
    dict.fromkeys("−–—‒‑‐", "-") | dict.fromkeys("'’", " ") | dict.fromkeys("\ufeff\u200b\u200e")
)
_PLAIN = re.compile(r"[+-]?(?:\d+(?:([.,])\d*)?|([.,])\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ .,])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?", re.ASCII)
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)


class NumberError(ValueError):
    """Its message can stand beside the field or after the cell's address."""


class AmbiguousNumberError(NumberError):
    """A lone mark before three digits: a decimal mark or a thousands separator."""


def parse_number(text: str) -> float:
    """Read a plain number. A lone point is a decimal point; a lone `1,500` is asked about.

    >>> parse_number("1,5"), parse_number("1.500"), parse_number("−1.234,5")
    (1.5, 1.5, -1234.5)
    """
    return parse_cell(text, None if "," in text else ".")


def parse_cell(text: str, decimal: DecimalMark | None) -> float:
    """Read a cell. The file's decimal mark, if known, settles `1,500` and `1.500`.

    >>> parse_cell("1.500", ","), parse_cell("1.500", "."), parse_cell("1.5", ",")
    (1500.0, 1.5, 1.5)
    """
    number = _tidy(text)
    if not number:
        raise NumberError(_("Enter a number."))
    if either_way := _EITHER_WAY.fullmatch(number):
        if decimal is None:
            raise ask_about(number)
        return float(number.replace(either_way[1], "." if either_way[1] == decimal else ""))
    if grouped := _GROUPED.fullmatch(number):
        number = number.replace(grouped[1], "")
    elif not _PLAIN.fullmatch(number):
        if number.lower().lstrip("+-") in {"inf", "infinity", "∞"}:
            raise NumberError(_("Enter a finite number."))
        raise NumberError(_("{text} is not a number.").format(text=quote(text)))
    value = float(number.replace(",", "."))
    if not math.isfinite(value):
        raise NumberError(_("{text} is too large. Enter a finite number.").format(text=quote(text)))
    return value


def is_number(text: str) -> bool:
    number = _tidy(text)
    return bool(_PLAIN.fullmatch(number) or _GROUPED.fullmatch(number))


def lone_mark(text: str) -> str | None:
    """Return the mark of a number like `1,500` or `1.500`, which can be read in two ways."""
    either_way = _EITHER_WAY.fullmatch(_tidy(text))
    return either_way[1] if either_way else None


def ask_about(text: str, unit: str = "", points_group: bool = False) -> AmbiguousNumberError:
    """Return the question for a number with a lone mark. It shows how to write either reading.

    Where points may group digits, `1.125` would only be asked about again, so it offers `1.1250`.
    """
    number = _tidy(text)
    small = number.replace(",", ".").rstrip("0").rstrip(".")
    mark = decimal_mark()
    plain = format_number(float(small)) if points_group or "." in number or mark == "," else small
    readings = {
        "small": small.replace(".", mark),
        "plain": plain.replace(".", mark),
        "large": re.sub("[.,]", "", number),
    }
    question = _("{text} can mean {small} or {large}. Write {plain} or {large}.")
    with_units = {name: f"{reading} {unit}".strip() for name, reading in readings.items()}
    return AmbiguousNumberError(question.format(text=quote(number), **with_units))


def decimal_marks(cells: Iterable[str]) -> set[DecimalMark]:
    """The decimal marks that these cells prove: `0,5` and `1.000.000` both prove the comma."""
    marks: set[DecimalMark] = set()
    for cell in cells:
        if "." not in cell and "," not in cell:
            continue
        number = _tidy(cell)
        if _EITHER_WAY.fullmatch(number):
            continue
        if grouped := _GROUPED.fullmatch(number):
            marks.add("," if grouped[2] == "," or grouped[1] == "." else ".")
        elif _PLAIN.fullmatch(number):
            marks.add("," if "," in number else ".")
    return marks


def format_number(value: float) -> str:
    """The shortest text that reads back as this value, whatever the decimal mark is taken to be.

    >>> format_number(140.0), format_number(0.2), format_number(1.125)
    ('140', '0.2', '1.1250')
    """
    text = repr(float(value) + 0.0).removesuffix(".0")
    return f"{text}0" if _EITHER_WAY.fullmatch(text) else text


def quote(text: str) -> str:
    """A user's text, short and printable enough for a message."""
    shown = "".join(letter if letter.isprintable() else " " for letter in text.strip()[:41])
    return _("“{text}”").format(text=f"{shown[:40]}…" if len(shown) > 40 else shown)


def _tidy(text: str) -> str:
    text = text.strip()
    if len(text) > _LONGEST_NUMBER:
        return "?"
    if _PLAIN.fullmatch(text):
        return text
    if not text.isascii():
        # Full-width digits and narrow spaces fold to ASCII; 10² must not fold to 102.
        text = "".join(
            letter
            if unicodedata.category(letter) == "No"
            else unicodedata.normalize("NFKC", letter)
            for letter in text
        )
    text = text.translate(_SPELLINGS).strip()
    return text[0] + text[1:].lstrip() if text[:2] in {"- ", "+ "} else text
