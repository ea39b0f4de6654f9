"""Reads a cam table as people paste or save it: a time or master angle, then a position."""

import re
from itertools import dropwhile
from typing import NamedTuple

from configurator.cycles.machines.records import MAX_CAM_POINTS
from tabular.cells import NumberReader
from tabular.errors import AmbiguityError, TableError
from tabular.figures import in_unit, is_figure, split_figure
from tabular.headings import read_heading
from tabular.numbers import format_number, quote
from tabular.reading import TableOptions, open_sheet
from tabular.sheet import Row
from tabular.translation import gettext as _
from tabular.units import find_unit, kind_of

_TIME_NAME = re.compile(r"t|.*(time|zeit).*")
_MASTER_NAME = re.compile(r"(t|time|zeit|master|leitwinkel|leitachse)(_(?!.*(pos|weg|hub)).*)?")
_RATE_NAME = re.compile(r"v|.*(speed|veloc|accel|geschw|drehzahl|beschl|torque|moment).*")


class CamTable(NamedTuple):
    points: list[list[float]]
    timed: bool
    """The first column is in seconds. Else only its proportions count."""
    names_unit: bool = True
    """Whether the text gave the positions' unit."""

    @property
    def duration_s(self) -> float | None:
        return self.points[-1][0] - self.points[0][0] if self.timed else None

    def text(self, unit: str) -> str:
        """Returns text that reads back as this table."""
        header = f"{'t [s]' if self.timed else 'Master'}; Position [{unit}]"
        return "\n".join([header, *("; ".join(map(format_number, it)) for it in self.points)])


def read_cam_table(data: bytes, unit: str) -> CamTable:
    """Returns the table with its positions in `unit`. Raises TableError.

    Positions that name no unit are taken to be in `unit`.
    """
    sheet = open_sheet(data, TableOptions(), lambda it: any(map(_is_point, it.head)))
    first = next(filter(_is_point, sheet.head), None)
    if first is None:
        raise TableError(_("Give two columns of numbers: the time or master angle, then position."))
    before = [row for row in sheet.head if row.number < first.number]
    # A first point with a slip in it is no heading. Reading it names the slip.
    begin = before[-1] if before and _is_broken_point(before[-1]) else first
    above = [row for row in before if row.number < begin.number and len(row.cells) > 1][-2:]
    headings = [" ".join(row.cell(column) for row in above).strip() for column in (0, 1)]
    _refuse_other_columns(headings[1])
    master_unit, position_unit = (_unit(it, first.cell(at)) for at, it in enumerate(headings))
    timed = find_unit(master_unit, "time") is not None
    if not timed and _TIME_NAME.fullmatch(read_heading(headings[0]).name):
        raise TableError(_("Give the time's unit in its heading, such as “Time [s]”."))
    if in_unit(1, position_unit or unit, unit) is None:
        message = _("The positions are in {given}, which does not convert to {unit}.")
        raise TableError(message.format(given=position_unit, unit=unit))
    units = {0: master_unit, 1: position_unit or unit}
    numbers = NumberReader(sheet, begin.number - 1, dict(enumerate(headings)), None, units)
    seconds = (in_unit(1, master_unit, "s") or 1) if timed else 1
    scale = in_unit(1, units[1], unit) or 1
    points: list[list[float]] = []
    for row in dropwhile(lambda it: it.number < begin.number, sheet.rows()):
        if len(row.cells) > 2:
            message = _("Row {row} has more than two columns. Keep time or angle, and position.")
            raise TableError(message.format(row=row.number))
        if len(points) == MAX_CAM_POINTS:
            raise TableError(_("A cam table has at most {most} rows.").format(most=MAX_CAM_POINTS))
        points.append([_number(numbers, row, 0) * seconds, _number(numbers, row, 1) * scale])
    if len(points) < 2:
        raise TableError(_("A cam table needs at least two rows."))
    return CamTable(points, timed, names_unit=bool(position_unit))


def _number(numbers: NumberReader, row: Row, column: int) -> float:
    """Return a cell's number. A cam table has no list of decimal marks, so say what to write."""
    try:
        return numbers.number(row, column)
    except AmbiguityError as error:
        text = split_figure(row.cell(column))[0]
        # The advice keeps the cell's own mark: the other would turn every 2.500 into 2500.
        message = _(
            "{cell}: {text} can be read in two ways. If these are decimals, write {small} in this "
            "cell. If they are thousands, write {large}, and the other cells likewise."
        ).format(
            cell=numbers.address(row.number, column),
            text=quote(text),
            small=f"{text}0",
            large=re.sub("[.,]", "", text),
        )
        raise TableError(message) from error


def _is_point(row: Row) -> bool:
    return is_figure(row.cell(0)) and is_figure(row.cell(1))


def _is_broken_point(row: Row) -> bool:
    return is_figure(row.cell(0)) or (not row.cell(0) and is_figure(row.cell(1)))


def _refuse_other_columns(second_heading: str) -> None:
    name = read_heading(second_heading).name
    if _MASTER_NAME.fullmatch(name) or _RATE_NAME.fullmatch(name):
        message = _(
            "The second column is headed “{heading}”. Put the time or master angle first, and "
            "the position second."
        )
        raise TableError(message.format(heading=second_heading))


def _unit(heading: str, first_cell: str) -> str:
    """Returns the unit of "Time [ms]", "time_ms", "t / ms" or "ms", or else of the cells."""
    *name, last = re.split(r"[\s_/]+", heading)
    # Alone, these letters are the usual symbols for time, travel and lift.
    symbol = not name and last.casefold() in ("t", "s", "h")
    stated = name[-1:] == ["in"] and len(name) > 1
    suffix = last if stated or (kind_of(last) and not symbol) else ""
    return read_heading(heading).unit or suffix or split_figure(first_cell).unit
