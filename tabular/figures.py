"""A cell that holds a figure in more than plain digits: `0.2 s`, `(50.5)`, `50.5-` or `1:30`."""

import re
from typing import NamedTuple

from tabular.numbers import NumberError, is_number, quote
from tabular.translation import gettext as _
from tabular.typed import split_unit
from tabular.units import KINDS, convert, find_unit, kind_of, spelling_key

CLOCK = ":"
NOT_CALCULATED = "#NOT CALCULATED"

_CLOCK = re.compile(r"(?:(\d{1,6}):(?=\d\d?:))?(\d{1,6}):([0-5]\d(?:[.,]\d{1,12})?)", re.ASCII)
_BRACKETED = re.compile(r"\(\s*([\d.,][^()]*)\)([^()]*)")
_TRAILING_MINUS = re.compile(r"([\d.,][\d.,\s'’]*)[-−–](\D*)")
_SPREADSHEET_ERROR = re.compile(r"#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|SPILL!|CALC!|ERROR!)")
_LONGEST_FIGURE = 120


class Figure(NamedTuple):
    number: str
    unit: str
    """Empty, as the cell spells it, or CLOCK."""


def split_figure(cell: str) -> Figure:
    """Return the cell's number with its sign in front, and its unit. Other text stays whole.

    >>> [tuple(split_figure(cell)) for cell in ("(50.5) Nm", "50,5-", "1:30", "Pause")]
    [('-50.5', 'Nm'), ('-50,5', ''), ('1:30', ':'), ('Pause', '')]
    """
    if len(cell) > _LONGEST_FIGURE or is_number(cell):
        return Figure(cell, "")
    if _CLOCK.fullmatch(cell):
        return Figure(cell, CLOCK)
    negative = _BRACKETED.fullmatch(cell) or _TRAILING_MINUS.fullmatch(cell)
    number, unit = split_unit(f"-{negative[1]}{negative[2]}" if negative else cell)
    return Figure(number, unit) if is_number(number) else Figure(cell, "")


def is_figure(cell: str) -> bool:
    """Return whether the cell holds a number, a clock's time, or a number with a known unit."""
    number, unit = split_figure(cell)
    return unit == CLOCK or (is_number(number) and (not unit or kind_of(unit) is not None))


def in_unit(value: float, given: str, wanted: str) -> float | None:
    """Return a cell's value in its column's unit, or None if the two do not go together.

    >>> in_unit(1.9, "kN", "N"), in_unit(93, "%", "")
    (1900.0, 0.93)
    """
    if spelling_key(given) == spelling_key(wanted) and kind_of(given) == kind_of(wanted):
        return value
    for kind in KINDS:
        source, target = find_unit(given, kind), find_unit(wanted, kind)
        if source and target:
            try:
                return convert(value, source, target)
            except OverflowError:
                raise NumberError(_("Enter a finite number.")) from None
    return None


def clock_seconds(clock: str, column_unit: str) -> float:
    """Read `h:mm:ss` or `mm:ss`. In a column of hours, two parts are hours and minutes.

    >>> clock_seconds("1:30.5", "s"), clock_seconds("1:30", "h"), clock_seconds("1:00:30", "h")
    (90.5, 5400.0, 3630.0)
    """
    parts = clock.replace(",", ".").split(":")
    seconds = sum(float(part) * 60.0**place for place, part in enumerate(reversed(parts)))
    in_hours = find_unit(column_unit, "time") == find_unit("h", "time")
    return round(seconds * 60 if in_hours and len(parts) == 2 else seconds, 9)


def refuse_broken_formula(cell: str) -> None:
    """Raise NumberError for a formula that has no result, or an error as its result."""
    if cell == NOT_CALCULATED:
        raise NumberError(
            _(
                "The workbook does not hold this formula's result. Open it in a spreadsheet "
                "program, recalculate all formulas and save it again."
            )
        )
    if _SPREADSHEET_ERROR.fullmatch(cell):
        message = _("{text} is not a number but a formula's error. Correct the formula.")
        raise NumberError(message.format(text=quote(cell)))
