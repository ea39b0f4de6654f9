"""A cycle file's header: the rows that it takes, and the units that the cells below it name."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from configurator.cycles.roles import ROLES, guess_role, guess_unit, is_at_the_motor
from configurator.cycles.units import BASIC, find_unit
from tabular.figures import CLOCK, is_figure, split_figure
from tabular.header_rows import is_subheading, joined
from tabular.sheet import MergedCell, Row, Sheet, column_letter
from tabular.translation import gettext as _

_MOST_HEADINGS_JUDGED = 40
_CLOCK_HEADINGS = {
    "s": re.compile(r"\bm(m|in)?:s(s|ec|ek)?\b"),
    "h": re.compile(r"\bhh?:m(m|in)\b"),
}


class Header(NamedTuple):
    first_row: int
    last_row: int
    headings: list[str]
    remarks: list[str]


def whole_header(sheet: Sheet, main: Row) -> Header:
    """Join the header's main row with a row of groups above it, and details or units below."""
    first, header = main, main
    above = [row for row in sheet.head if row.number == main.number - 1]
    if above and _heads_groups(above[0], main):
        first, header = above[0], _joined(above[0], main)
    below = [row for row in sheet.head if row.number > main.number]
    for row in below[:2]:
        if not (holds_units(row) or _adds_details(header, row)):
            break
        header = _joined(header, row)
    headings, remarks = _with_ramp(header.cells, [it for it in below if it.number > header.number])
    if header.number > first.number:
        remark = _("Rows {first} to {last} were taken as the header.")
        remarks.insert(0, remark.format(first=first.number, last=header.number))
    return Header(first.number, header.number, headings, remarks)


def holds_units(row: Row) -> bool:
    texts = [cell.strip("[]()") for cell in row.cells if not isinstance(cell, MergedCell)]
    units = sum(any(find_unit(text, quantity) for quantity in BASIC) for text in texts)
    blanks = sum(text in {"", "-", "–"} for text in texts)
    has_figure = any(is_figure(text) for text in texts if not find_unit(text, "speed"))
    return (units >= 2 or units + blanks == len(texts)) and not has_figure


def cell_units(heading: str, cells: Sequence[str]) -> tuple[str, ...]:
    """Return the units that the cells name, CLOCK among them. A plain number other than 0 is "".

    A clock that can only be minutes and seconds comes with "s", and hours and minutes with "h".
    """
    figures = [split_figure(cell) for cell in cells if is_figure(cell)]
    units = [unit for number, unit in figures if unit or number.strip("0.,-")]
    if CLOCK not in units:
        return tuple(dict.fromkeys(units))
    named = [unit for unit, words in _CLOCK_HEADINGS.items() if words.search(heading.lower())]
    # 1:30 may be hours and minutes. 1:30.5 and 0:01:30 end in seconds.
    has_seconds = any(unit == CLOCK and re.search("[.,]|:.*:", text) for text, unit in figures)
    return (named[0] if named else "s" if has_seconds else "", CLOCK)


def _joined(upper: Row, lower: Row) -> Row:
    return Row(lower.number, joined(upper.cells, lower.cells, _is_complete))


def _is_complete(heading: str) -> bool:
    role = guess_role(heading)
    return role in ROLES and guess_unit(heading, ROLES[role].quantity) is not None


def _clarity(row: Row) -> int:
    """Return how much the headings tell: each different role counts, and each unit."""
    headings = set(row.cells[:_MOST_HEADINGS_JUDGED])
    return len(set(map(guess_role, headings)) - {None}) + sum(map(_is_complete, headings))


def _heads_groups(upper: Row, main: Row) -> bool:
    if any(map(is_figure, upper.cells)) or len(upper.cells) > len(main.cells):
        return False
    if is_subheading(upper, main):
        return True
    # One cell at the left edge is a title, and so is a key with its value.
    if len(upper.cells) < 2 or upper.cells[0].endswith((":", "=")):
        return False
    has_sides = any(is_at_the_motor(cell) and cell.isalpha() for cell in upper.cells[1:])
    return has_sides or _clarity(_joined(upper, main)) > _clarity(main)


def _adds_details(header: Row, row: Row) -> bool:
    if any(map(is_figure, row.cells)) or not header.cells:
        return False
    return is_subheading(header, row) or _clarity(_joined(header, row)) > _clarity(header)


def _with_ramp(headings: list[str], rows: list[Row]) -> tuple[list[str], list[str]]:
    """Take one speed heading over two columns as start and end, if the rows follow on."""
    for left, (heading, following) in enumerate(pairwise([*headings[:_MOST_HEADINGS_JUDGED], ""])):
        is_shared = not following or (isinstance(following, MergedCell) and following == heading)
        if not is_shared or guess_role(heading) != "speed" or len(rows) < 2:
            continue
        follows_on = (
            is_figure(later.cell(left)) and later.cell(left) == row.cell(left + 1)
            for row, later in pairwise(rows)
        )
        if all(follows_on) and any(row.cell(left) != row.cell(left + 1) for row in rows):
            ramp = [f"Start: {heading}", f"End: {heading}"]
            remark = _(
                "Columns {start} and {end} share a heading: they are taken as start and end."
            )
            remark = remark.format(start=column_letter(left), end=column_letter(left + 1))
            return [*headings[:left], *ramp, *headings[left + 2 :]], [remark]
    return headings, []
