"""The cells of a motor's row that hold a list: a curve's points, and coolings."""

import re
from collections.abc import Iterable
from itertools import pairwise

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from tabular.numbers import quote

Curve = tuple[tuple[float, float], ...]
"""(rpm, Nm), in the order of speed."""

MOST_POINTS = 40
_NOTHING = " -–—"
# Speeds are whole, so a mark in one can only group thousands, and one in a torque is decimal.
_POINT = re.compile(
    r"(?P<speed>[0-9]{1,6}|[1-9][0-9]{0,2}[.,' ][0-9]{3}) ?(?:rpm|min⁻¹|1/min|U/min)? ?[:=] ?"
    r"(?P<torque>[0-9]{1,6}(?:[.,][0-9]{1,20})?) ?(?:Nm)?",
    re.IGNORECASE,
)
_BETWEEN_POINTS = re.compile(r"[;|\n]|, ")
# By cooling: its words, and the letter that ends the motor's name.
_COOLING_WORDS = {
    "convection": ("convection", "konvektion", "konvektionskühlung", "u"),
    "forced": ("forced", "ventilation", "fremdbelüftung", "b"),
    "water": ("water", "wasser", "wasserkühlung", "w"),
}
_FILLERS = {"and", "und", "cooling"}


def read_curve(text: str) -> Curve:
    """Return the points of a cell. Raise ValidationError if they make no curve.

    >>> read_curve("0: 8,5; 3.000: 6")
    ((0.0, 8.5), (3000.0, 6.0))
    """
    if not text.strip(_NOTHING):
        return ()
    parts = [" ".join(part.split()) for part in _BETWEEN_POINTS.split(text)]
    points = sorted(_point(part) for part in parts if part)
    if not 2 <= len(points) <= MOST_POINTS or points[0][0] != 0:
        message = _("A curve starts at 0 rpm and has 2 to {most} points.")
        raise ValidationError(message.format(most=MOST_POINTS))
    for (speed_rpm, torque_nm), (next_rpm, _next_nm) in pairwise(points):
        if speed_rpm == next_rpm:
            message = _("The curve has two points at {speed} rpm.")
            raise ValidationError(message.format(speed=int(speed_rpm)))
        if not torque_nm:
            raise ValidationError(_("Only the last point of a curve can have no torque."))
    return tuple(points)


def curve_text(points: Iterable[tuple[float, float]]) -> str:
    """Return the cell for these points.

    >>> curve_text([(0, 8.5), (3000, 6.0)])
    '0: 8.5; 3000: 6'
    """
    return "; ".join(": ".join(str(it).removesuffix(".0") for it in point) for point in points)


def read_coolings(text: str) -> tuple[str, ...]:
    """Return the coolings that a cell names. Raise ValidationError for a word that names none.

    >>> read_coolings("Water, U")
    ('convection', 'water')
    """
    words = set(re.findall(r"[^\s,;/+]+", text.casefold().strip(_NOTHING))) - _FILLERS
    if unknown := sorted(words.difference(*_COOLING_WORDS.values())):
        message = _("{word} is no cooling. Write convection, forced or water, or U, B or W.")
        raise ValidationError(message.format(word=quote(unknown[0])))
    return tuple(code for code, names in _COOLING_WORDS.items() if words.intersection(names))


def validate_curve(text: str) -> None:
    read_curve(text)


def validate_coolings(text: str) -> None:
    read_coolings(text)


def _point(text: str) -> tuple[float, float]:
    if not (match := _POINT.fullmatch(text)):
        message = _(
            "{text} is no point of a curve. Write each as a whole speed in rpm, a colon and a "
            "torque in Nm, with semicolons between the points."
        )
        raise ValidationError(message.format(text=quote(text)))
    return float(re.sub(r"\D", "", match["speed"])), float(match["torque"].replace(",", "."))
