"""Which rows of a trace are its samples: one axis's, without the text between and below them."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from statistics import median

import numpy as np

from configurator.cycles.assignment import lookup_column
from configurator.cycles.clock_times import is_date, with_seconds
from configurator.cycles.layout import Column, Layout, roughly
from configurator.cycles.options import ALL_ROWS
from configurator.cycles.recorders.base import rewritten
from tabular.counts import counted
from tabular.errors import AmbiguityError
from tabular.figures import is_figure
from tabular.headings import normalize
from tabular.numbers import format_number, is_number, quote
from tabular.reading import listed
from tabular.sheet import Block, Row
from tabular.translation import gettext as _

_AXIS = re.compile(
    r"(axis|achse|achs|joint|drive|motor|antrieb|node|device|slave"
    r"|axe|asse|eje|eixo|oś|osa|ось|轴|軸|축|moteur|motore)"
    r"_?(name|id|no|nr|number|nummer|index)?"
)
_PHASE = re.compile("phase|step|state|schritt|zustand|comment|kommentar|note|bemerkung")
_SWITCHED = {"motor", "drive", "antrieb", "moteur", "motore"}
_STATE = re.compile("[01]|on|off|ein|an|aus|true|false|run(ning)?|stop(ped)?|(en|dis)abled", re.I)
_MOST_AXES = 32
_FEW_ROWS = 50
_FEW_STEPS = 3
_OTHER_RATE = 50
_ROWS_COMPARED = 20_000
_NO_VALUE = {"nan", "-nan", "n/a", "#n/a", "#nv", "na", "null", "none", "-", "--", "---"}


def with_clock_in_seconds(layout: Layout, clock: Column) -> Layout:
    first = layout.first_rows[0]
    dates = [it.index for it in layout.columns if it != clock and is_date(first.cell(it.index))]
    date_column = dates[0] if dates else None
    return _with_rows(layout, lambda: with_seconds(layout.sheet.rows(), clock.index, date_column))


def one_axis(layout: Layout, used: Sequence[int], where: str | None) -> tuple[Layout, list[str]]:
    """Return the layout with the rows that `where` names. Ask for it if there are several axes."""
    if where is None:
        for column in layout.columns:
            if column.index not in used and _tells_axes_apart(layout, column, used):
                question = _("Column {column} tells several axes apart. Which one is to be sized?")
                labels = _labels(layout, column)
                raise _which_axis(question.format(column=quote(column.label)), column, labels)
    if where is None or where == ALL_ROWS:
        return layout, []
    name, equals, value = (part.strip() for part in where.partition("="))
    named = lookup_column(layout, name)
    if named is None or not equals:
        message = _("{text} must name one column and its value, such as axis=lift.")
        raise AmbiguityError(message.format(text=quote(where)), "where")
    labels = _labels(layout, named)
    kept = {label for label in labels if _is_same(label, value)}
    if not kept:
        message = _("No row has {value} in column {column}.")
        raise _which_axis(
            message.format(value=quote(value), column=quote(named.label)), named, labels
        )

    def rows() -> Iterator[Row]:
        return (row for row in layout.sheet.rows() if row.cell(named.index) in kept)

    remark = _("Took the rows with {value} in column {column}. Other rows left out: {count}.")
    others = sum(count for label, count in labels.items() if label not in kept)
    return _with_rows(layout, rows), [
        remark.format(value=quote(value), column=quote(named.label), count=counted(others))
    ]


def without_text(
    layout: Layout, used: Sequence[int], clock: int | None
) -> tuple[Layout, list[str]] | None:
    """Return the layout without repeated headers, a block below the samples, and cells like NaN.

    Return None if it has none of these. Text amid the samples stays, to be refused by name.
    """
    scan = _Scan(layout, used, clock)
    if not scan.run():
        scan = _Scan(layout, used, clock, in_bulk=False)
        scan.run()
    if not (scan.headers or scan.footer or scan.has_no_value_marks):
        return None
    skipped, end = set(scan.headers), scan.footer[0] if scan.footer else np.inf

    def is_kept(row: Row) -> bool:
        return row.number < end and row.number not in skipped

    def rows() -> Iterator[Row]:
        return map(_without_marks, filter(is_kept, layout.sheet.rows_below(layout.header_row)))

    def bulk(
        columns: Sequence[int], _below: int, is_decimal: Callable[[str], bool]
    ) -> Iterator[Row | Block]:
        for item in layout.sheet.items_below(layout.header_row, columns, is_decimal):
            if isinstance(item, Block):
                yield item
            elif is_kept(item):
                yield _without_marks(item)

    remarks = []
    if scan.headers:
        remark = _("Rows that repeat the header were left out: {rows}.")
        remarks.append(remark.format(rows=listed(map(str, scan.headers))))
    if scan.footer:
        remarks.append(footer_remark(scan.footer[0], len(scan.footer)))
    cleaned = _with_rows(layout, rows)
    cleaned.sheet.bulk = bulk if scan.in_bulk else None
    return cleaned, remarks


def footer_remark(first_row: int, count: int) -> str:
    remark = _("The samples end above row {row}. Rows left out from there on: {count}.")
    return remark.format(row=first_row, count=counted(count))


@dataclass
class _Scan:
    """One pass over the rows, which finds the numbers of those in `headers` and the `footer`."""

    layout: Layout
    used: Sequence[int]
    clock: int | None
    in_bulk: bool = True

    def __post_init__(self) -> None:
        self.headers: list[int] = []
        self.footer: list[int] = []
        self.has_no_value_marks = False

    def run(self) -> bool:
        """Return False where numbers follow text in bulk: they must be judged row by row."""
        header_row = self.layout.header_row
        header = [row.cells for row in self.layout.sheet.head if row.number <= header_row][-2:]
        # The rows since the last sample, and the times of those among them that look like one.
        block: list[int] = []
        lookalikes: list[float] = []
        last: Row | None = None
        repeats_header = False
        above: list[str] = []
        sheet = self.layout.sheet if self.in_bulk else replace(self.layout.sheet, bulk=None)
        for item in sheet.items_below(header_row, self.used, lambda _mark: True):
            if isinstance(item, Block) and block and not repeats_header:
                return False
            marked = self._last_row(item) if isinstance(item, Block) else item
            row = _without_marks(marked)
            self.has_no_value_marks |= row is not marked
            if len(row.cells) == 1 and (row.cells[0] == "EOF" or row.cells[0].startswith("# ")):
                continue
            if not self._is_sample(row):
                follows = row.number == (last.number if last else header_row) + 1
                if not block and follows and is_figure(row.cell(self.clock or 0)):
                    # A sample with a broken cell, which the reading will name.
                    last = row
                    continue
                block.append(row.number)
                repeats_header |= marked.cells in header and not lookalikes
                # The same names above other units are another header.
                if len(header) == 2 and above == header[0] and marked.cells != header[1]:
                    repeats_header = False
                above = marked.cells
            elif block and not repeats_header:
                block.append(row.number)
                if last and len(row.cells) == len(last.cells):
                    lookalikes.append(roughly(row.cell(self.clock or 0)))
            else:
                self.headers += block
                block, last, repeats_header, above = [], row, False, []
        if last and not self._go_on(last, lookalikes, len(block)):
            self.footer = block
        return True

    def _last_row(self, samples: Block) -> Row:
        cells = [""] * max(len(self.layout.first_rows[0].cells), max(self.used) + 1)
        for index, values in samples.values.items():
            cells[index] = "" if np.isnan(values[-1]) else format_number(values[-1])
        return Row(int(samples.row_numbers[-1]), cells)

    def _is_sample(self, row: Row) -> bool:
        cells = [cell for index in self.used if (cell := row.cell(index))]
        return all(map(is_figure, cells))

    def _go_on(self, last: Row, times: list[float], block_rows: int) -> bool:
        """Whether the samples continue after some text, so that cutting there would lose them."""
        if self.clock is None or not times:
            return bool(times)
        first = [row for row in self.layout.first_rows if row.number <= last.number]
        period = _usual_step([roughly(row.cell(self.clock)) for row in first])
        # Numbered parameters look like samples, but do not come at the samples' rate.
        if len(times) > _FEW_STEPS and period and _usual_step(times) > _OTHER_RATE * period:
            return False
        return max(times) > roughly(last.cell(self.clock)) or 2 * len(times) > block_rows


def _usual_step(times: list[float]) -> float:
    steps = [abs(later - earlier) for earlier, later in pairwise(times) if later != earlier]
    return median(steps) if steps else 0


def _without_marks(row: Row) -> Row:
    if not any(cell.lower() in _NO_VALUE for cell in row.cells):
        return row
    return Row(row.number, ["" if cell.lower() in _NO_VALUE else cell for cell in row.cells])


def _with_rows(layout: Layout, rows: Callable[[], Iterator[Row]]) -> Layout:
    """The title and the header stay above the new rows."""

    def every_row() -> Iterator[Row]:
        yield from (row for row in layout.sheet.head if row.number <= layout.header_row)
        yield from (row for row in rows() if row.number > layout.header_row)

    return replace(layout, sheet=rewritten(layout.sheet, every_row))


def _labels(layout: Layout, column: Column) -> Counter[str]:
    cells = (row.cell(column.index) for row in layout.sheet.rows_below(layout.header_row))
    return Counter(cell for cell in cells if cell and cell != column.heading)


def _is_same(label: str, value: str) -> bool:
    if is_number(label) and is_number(value):
        return roughly(label) == roughly(value)
    return unicodedata.normalize("NFC", label.casefold()) == unicodedata.normalize(
        "NFC", value.casefold()
    )


def _tells_axes_apart(layout: Layout, column: Column, used: Sequence[int]) -> bool:
    """Its heading says so, or its values take turns and each one's rows make a smoother curve."""
    labels = [row.cell(column.index) for row in layout.first_rows]
    name = normalize(column.heading)
    if column.role not in {None, "position"} or layout.has_own_clocks:
        return False
    if len(set(labels)) > _MOST_AXES:
        return False
    if _AXIS.fullmatch(name):
        counts = _labels(layout, column)
        # A column called Motor may only say whether it is on.
        if name not in _SWITCHED or not all(map(_STATE.fullmatch, counts)):
            return 1 < sum(count > 1 for count in counts.values()) <= _MOST_AXES
    changes = sum(one != other for one, other in pairwise(labels))
    if len(labels) < _FEW_ROWS or 4 * changes < len(labels) or _PHASE.search(name):
        return False
    rows = list(islice(layout.sheet.rows_below(layout.header_row), _ROWS_COMPARED))
    # "Position" may head the axes' places in the machine. A real one takes many values.
    if column.role and len({row.cell(column.index) for row in rows}) > _MOST_AXES:
        return False
    order = np.argsort([row.cell(column.index) for row in rows], kind="stable")
    for index in used:
        values = np.array([roughly(row.cell(index)) for row in rows]).clip(-1e30, 1e30)
        if 2 * np.abs(np.diff(values[order])).sum() < np.abs(np.diff(values)).sum():
            return True
    return False


def _which_axis(question: str, column: Column, labels: Counter[str]) -> AmbiguityError:
    if len(labels) > _MOST_AXES:
        return AmbiguityError(question, "where")
    shown = [label for label in labels if label.isprintable()]
    choices = {f"{column.letter}={label}": label[:80] for label in shown}
    return AmbiguityError(question, "where", choices | {ALL_ROWS: _("all rows are one axis's")})
