"""Times of day and dates in a trace's time column."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from tabular.errors import TableError
from tabular.numbers import format_number, quote
from tabular.sheet import Row, StoredNumber, column_letter
from tabular.translation import gettext as _

_DATE = r"(?P<date>\d{1,4}[-./]\d{1,2}[-./]\d{1,4})"
_TIME = (
    r"(?P<hours>\d{1,2}):(?P<minutes>[0-5]?\d):(?P<seconds>[0-5]?\d|60)"
    r"(?:[.,](?P<fraction>\d{1,9})|[;:](?P<milliseconds>\d{1,3}))?"
    r"\s?(?P<half>[AP]M)?\s?(?:Z|UTC|(?P<zone>[+-]\d\d):?(?P<zone_minutes>\d\d))?"
)
_DATE_ALONE = re.compile(_DATE, re.ASCII)
_CLOCK = re.compile(rf"(?:{_DATE}(?:T|[-_]|,?\s+))?{_TIME}", re.ASCII | re.IGNORECASE)
_DAY_S = 86400


def is_date(cell: str) -> bool:
    return bool(_DATE_ALONE.fullmatch(cell))


def time_of_day_s(cell: str) -> float | None:
    """Return the seconds since midnight, or None if the cell holds no clock time.

    >>> time_of_day_s("09:15:00;250"), time_of_day_s("3/5/2024 12:00:01.5 AM")
    (33300.25, 1.5)
    """
    clock = _CLOCK.fullmatch(cell)
    return _seconds(clock) if clock else None


def with_seconds(rows: Iterator[Row], column: int, date_column: int | None) -> Iterator[Row]:
    """Return the rows with the clock times in `column` as seconds. Other text stays as it is."""
    days, dated_days, last_date = 0, 0, ""
    last_s: float | None = None
    for row in rows:
        cell = row.cell(column)
        # A workbook shows midnight as the date alone.
        clock = _CLOCK.fullmatch(f"{cell} 00:00:00" if is_date(cell) else cell)
        if clock is None:
            yield row
            continue
        day = clock["date"] or (row.cell(date_column) if date_column is not None else "")
        seconds = _seconds(clock)
        if day and last_date and day != last_date:
            days = dated_days = dated_days + _days_between(last_date, day, row.number, column)
        # Some loggers write the date of the start in every row, or change it a moment late.
        elif last_s is not None and last_s - seconds > (_DAY_S - 60 if day else _DAY_S / 2):
            days += 1
        # A log with the newest sample first passes midnight backward.
        elif not day and last_s is not None and seconds - last_s > _DAY_S - 60:
            days -= 1
        last_date, last_s = day or last_date, seconds
        cells = row.cells.copy()
        cells[column] = StoredNumber(format_number(days * _DAY_S + seconds))
        yield Row(row.number, cells)


def _seconds(clock: re.Match[str]) -> float:
    hours, minutes = int(clock["hours"]), int(clock["minutes"])
    if clock["half"]:
        hours = hours % 12 + (12 if clock["half"].upper() == "PM" else 0)
    if clock["zone"]:
        hours -= int(clock["zone"])
        minutes -= int(clock["zone"][0] + clock["zone_minutes"])
    fraction = float(f"0.{clock['fraction'] or 0}") + int(clock["milliseconds"] or 0) / 1000
    return 3600 * hours + 60 * minutes + int(clock["seconds"]) + fraction


def _days_between(earlier: str, later: str, row_number: int, column: int) -> int:
    """Day and month may come in either order. The one that puts the dates closer is meant.

    >>> _days_between("3/5/2024", "3/6/2024", 1, 0), _days_between("31.12.23", "1.1.24", 1, 0)
    (1, 1)
    """
    spans = []
    for order in ("ymd", "dmy", "mdy"):
        with suppress(ValueError):
            spans.append((_date(later, order) - _date(earlier, order)).days)
    if not spans:
        message = _("Row {row}, column {column}: {first} and {second} are not both dates.")
        raise TableError(
            message.format(
                row=row_number,
                column=column_letter(column),
                first=quote(earlier),
                second=quote(later),
            )
        )
    return min(spans, key=abs)


def _date(text: str, order: str) -> date:
    if not is_date(text):
        raise ValueError(text)
    parts = dict(zip(order, map(int, re.split("[-./]", text)), strict=True))
    return date(parts["y"] + (2000 if parts["y"] < 100 else 0), parts["m"], parts["d"])
