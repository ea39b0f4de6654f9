"""Numbers and quantities as they are shown. Rounding happens here and nowhere before."""

import datetime
import math
import re
from decimal import Decimal

from babel.dates import format_date
from babel.numbers import get_currency_precision

from configurator.sizing.arrays import SLACK
from tabular.phrases import recordable
from tabular.reader import current_reader, decimal_mark
from tabular.translation import gettext as _
from tabular.translation import gettext_noop
from tabular.units import US_UNITS, in_readers_unit, in_us_unit, readers_unit

MISSING = gettext_noop("not in the catalog data")
NO_BREAK = "\N{NO-BREAK SPACE}"
_GROUPING = "\N{NARROW NO-BREAK SPACE}"
_RPM = gettext_noop("rpm")
_UNITS = ("%", "rpm", "min⁻¹", "h", "s", "min", "arcmin", "Hz", *US_UNITS, *US_UNITS.values())
_BEFORE_UNIT = re.compile(rf"(?<=\d) (?=(?:{'|'.join(_UNITS)})(?!\w))")


@recordable
def figure(value: float, digits: int = 4) -> str:
    """Return a plain number with at most `digits` significant digits, but all before the point.

    The decimal mark is that of the reader's language. Long numbers are grouped by spaces, as both
    the comma and the point are a decimal mark to many readers.

    >>> figure(1163.636), figure(0.0123456), figure(2.5), figure(-70.0)
    ('1164', '0.01235', '2.5', '−70')
    """
    text = _plain(value, digits)
    return text.replace(".", decimal_mark()) if "." in text else text


def _plain(value: float, digits: int) -> str:
    size = abs(value)
    if 1e-4 <= size < 10 ** min(digits, 4) - 1:  # The common case, which has no exponent in `g`.
        text = f"{size:.{digits}g}"
    elif size < 1e-12:
        return "0"
    elif math.isfinite(size):
        decimals = max(0, digits - 1 - math.floor(math.log10(size)))
        text = f"{size:{',' if size >= 10_000 else ''}.{decimals}f}".replace(",", _GROUPING)
        text = text.rstrip("0").rstrip(".") if decimals else text
    else:
        return "∞" if value > 0 else "–"
    return "−" + text if value < 0 else text


@recordable
def quantity(value: float | None, unit: str, digits: int = 4) -> str:
    """Return a value in the reader's unit, or the words for a gap in the catalog if it is None.

    Every quantity that a user reads is written here, so that all outputs agree.

    >>> quantity(1163.636, "Nm"), quantity(12.34, "°", 3), quantity(2.5, ""), quantity(None, "kg")
    ('1164 Nm', '12.3°', '2.5', 'not in the catalog data')
    """
    shown = None if value is None else in_readers_unit(value, unit)
    return metric_quantity(shown, readers_unit(unit), digits)


@recordable
def quantity_at_most(value: float, unit: str, digits: int = 4) -> str:
    """Return a `quantity` that is rounded down, so that it still passes when it is typed in.

    A converted value has at most 4 digits, as more would only show the conversion's remainder.

    >>> quantity_at_most(1163.636, "Nm"), quantity_at_most(0.3, "mm"), quantity_at_most(0, "N")
    ('1163 Nm', '0.3 mm', '0 N')
    """
    shown, shown_unit = in_readers_unit(value, unit), readers_unit(unit)
    if shown_unit != unit:
        digits = min(digits, 4)
    scale = 10 ** max(0, digits - 1 - math.floor(math.log10(abs(shown) or 1)))
    # The inner rounding keeps a round value, such as 104 °F, that floats miss by a hair.
    return metric_quantity(math.floor(round(shown * scale, 7)) / scale, shown_unit, digits)


@recordable
def quantity_at_least(value: float, unit: str, digits: int = 4) -> str:
    """Return a `quantity` that is rounded up, so that it still suffices when it is typed in.

    >>> quantity_at_least(1163.136, "N"), quantity_at_least(0.3, "mm")
    ('1164 N', '0.3 mm')
    """
    shown = in_readers_unit(value, unit)
    scale = 10 ** max(0, digits - 1 - math.floor(math.log10(abs(shown) or 1)))
    return metric_quantity(math.ceil(round(shown * scale, 7)) / scale, readers_unit(unit), digits)


@recordable
def metric_quantity(value: float | None, unit: str, digits: int = 4) -> str:
    """Return a value in this very unit, as the working, a fit or a thread needs it."""
    if value is None:
        return _(MISSING)
    gap = "" if unit in ("", "°") else " "
    return f"{figure(value, digits)}{gap}{_spelled(unit)}"


@recordable
def dual_quantity(value: float, unit: str, digits: int = 4) -> str:
    """Return a value in this very unit, and after it in the reader's if that is another."""
    metric = metric_quantity(value, unit, digits)
    return metric if readers_unit(unit) == unit else f"{metric} ({quantity(value, unit, digits)})"


@recordable
def figure_in(value: float, unit: str, digits: int = 4) -> str:
    """Return the number of a `quantity` alone, for a column that `unit_name` heads."""
    return figure(in_readers_unit(value, unit), digits)


@recordable
def unit_name(unit: str) -> str:
    """Return the unit of a `quantity` alone."""
    return _spelled(readers_unit(unit))


def _spelled(unit: str) -> str:
    return _(unit) if unit == _RPM else unit


def day(date: datetime.date) -> str:
    """Return a date as the reader's language writes it.

    >>> day(datetime.date(2026, 3, 4))
    'Mar 4, 2026'
    """
    return format_date(date, locale=current_reader.get().language)


def moment(time: datetime.datetime) -> str:
    """Return the day and the minute in UTC.

    >>> moment(datetime.datetime(2026, 3, 4, 9, 5, tzinfo=datetime.UTC))
    'Mar 4, 2026, 09:05 UTC'
    """
    time = time.astimezone(datetime.UTC)
    return f"{day(time.date())}, {time:%H:%M} UTC"


def money(amount: Decimal, currency: str) -> str:
    """Return an amount with all of its currency's decimals, which no line can break.

    >>> money(Decimal("12345.5"), "EUR").split(), money(Decimal("980.00"), "JPY").split()
    (['12', '345.50', 'EUR'], ['980', 'JPY'])
    """
    text = f"{amount:,.{get_currency_precision(currency)}f}".replace(",", _GROUPING)
    return f"{text.replace('.', decimal_mark())}{NO_BREAK}{currency}"


def with_units_attached(text: str) -> str:
    """Return running text, new or stored, in which no line can break inside a quantity."""
    return _BEFORE_UNIT.sub(NO_BREAK, text)


def figure_pair(actual: float, limit: float, unit: str = "") -> tuple[str, str]:
    """Return both numbers as `figure_in` does, with the digits that it takes for an excess to show.

    >>> figure_pair(200.004, 200.0)
    ('200.004', '200')
    """
    digits = digits_to_tell_apart(actual, limit, unit)
    return figure_in(actual, unit, digits), figure_in(limit, unit, digits)


def digits_to_tell_apart(actual: float, limit: float, unit: str = "") -> int:
    """Return the significant digits, at least 4, at which a value above its limit reads so.

    They suffice in SI and US units alike, as a stored result may be read in either.
    """
    digits = 4
    if actual > limit * SLACK:
        pairs = [(actual, limit), (in_us_unit(actual, unit), in_us_unit(limit, unit))]
        while digits < 12 and any(_plain(it, digits) == _plain(to, digits) for it, to in pairs):
            digits += 1
    return digits


def percent(utilization: float | None) -> str:
    """A utilisation in per cent, without the sign. An excess never reads as 100.

    >>> percent(0.704), percent(1.0), percent(1.0004), percent(1.72), percent(None)
    ('70', '100', '100.1', '172', '–')
    """
    if utilization is None or not math.isfinite(utilization):
        return "–"
    if SLACK < utilization < 1.01:
        return figure(math.ceil(utilization * 1000) / 10)
    return figure(round(utilization * 100))


def used_text(utilization: float | None, space: str = " ") -> str:
    """Return a utilisation with its per cent sign, or words where the limit is 0.

    >>> used_text(0.704), used_text(None), used_text(math.inf)
    ('70 %', 'no allowance', 'no allowance')
    """
    if utilization is None or not math.isfinite(utilization):
        return _("no allowance")
    return f"{percent(utilization)}{space}%"
