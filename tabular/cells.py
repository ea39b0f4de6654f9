"""Numbers in a sheet's cells, where the rest of the file settles `1,500` and `1.500`."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby, islice

import numpy as np
from numpy.typing import NDArray

from tabular.errors import AmbiguityError, TableError, check_rows, in_words
from tabular.figures import CLOCK, clock_seconds, in_unit, refuse_broken_formula, split_figure
from tabular.numbers import (
    AmbiguousNumberError,
    DecimalMark,
    NumberError,
    decimal_marks,
    parse_cell,
    quote,
)
from tabular.sheet import Block, Row, Sheet, StoredNumber, column_letter
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

DECIMALS: dict[str, DecimalMark] = {"point": ".", "comma": ","}

_CHOICES = {"point": gettext_noop("a point: 1,500.25"), "comma": gettext_noop("a comma: 1.500,25")}
_ENOUGH_PROOFS = 1000
_ENOUGH_ROWS = 5000
_CHUNK_ROWS = 200
_BULK = re.compile(r"[-+0-9eE|.]*+|[-+0-9eE|,]*+")
_DOUBTFUL = re.compile(r"\|([+-]?[1-9]\d{0,2}[.,]\d{3})\|")


@dataclass
class NumberReader:
    """Reads the named columns below the header. Only they count as proof of the decimal mark.

    A cell that names its own unit is converted into its column's, which `units` gives.
    """

    sheet: Sheet
    header_row: int
    columns: Mapping[int, str]
    decimal_name: str | None = None
    units: Mapping[int, str] = field(default_factory=dict)
    _converted: set[tuple[int, str]] = field(default_factory=set)

    def __post_init__(self) -> None:
        if self.decimal_name is not None and self.decimal_name not in DECIMALS:
            raise AmbiguityError(_("Which is the decimal mark?"), "decimal", in_words(_CHOICES))

    @cached_property
    def decimal(self) -> DecimalMark | None:
        if self.decimal_name:
            return DECIMALS[self.decimal_name]
        return next(iter(self._proven)) if len(self._proven) == 1 else None

    def number(self, row: Row, column: int) -> float:
        try:
            return self.parse(row.cell(column), column)
        except AmbiguousNumberError as error:
            raise AmbiguityError(
                _(
                    "{cell}: {text} can be read in two ways, and the rest of the file does not "
                    "decide. Which is its decimal mark?"
                ).format(cell=self.address(row.number, column), text=quote(row.cell(column))),
                "decimal",
                in_words(_CHOICES),
            ) from error
        except NumberError as error:
            cause = error if row.cell(column) else _("The cell is empty.")
            raise TableError(f"{self.address(row.number, column)}: {cause}") from error

    def parse(self, text: str, column: int = -1) -> float:
        """Like `number`, but its NumberError does not say where the cell is."""
        refuse_broken_formula(text)
        number, unit = split_figure(text)
        if not unit:
            if number != text:
                self._converted.add((column, "-"))
            return self._plain(number)
        if column not in self.units:
            return self._plain(text)
        wanted = self.units[column]
        value = clock_seconds(number, wanted) if unit == CLOCK else self._plain(number)
        converted = in_unit(value, "s" if unit == CLOCK else unit, wanted)
        if converted is None:
            message = _("{text} is not a number in {unit}, or in a unit that converts to it.")
            if not wanted:
                message = _("{text} is not a number without a unit, as this column needs.")
            raise NumberError(message.format(text=quote(text), unit=wanted))
        if unit == CLOCK or converted != value:
            self._converted.add((column, unit))
        return converted

    def remarks(self) -> list[str]:
        """Return what has been read so far in another way than as a plain number."""
        remarks = []
        for column, unit in sorted(self._converted):
            wanted = self.units.get(column, "")
            if unit == "-":
                remark = _("In column {column}, (5) and 5- are read as -5.")
            elif unit == CLOCK and clock_seconds("1:00", wanted) > 60:
                remark = _("In column {column}, 1:30 is read as 1 h 30 min.")
            elif unit == CLOCK:
                remark = _("In column {column}, 1:30 and 0:01:30 are read as 1 min 30 s.")
            elif wanted:
                remark = _("In column {column}, cells in {unit} were converted to {wanted}.")
            else:
                remark = _("In column {column}, cells in {unit} were converted to plain numbers.")
            remarks.append(remark.format(column=column_letter(column), unit=unit, wanted=wanted))
        return remarks

    def table(
        self, columns: Sequence[int], kept: Callable[[Iterator[Row]], Iterator[Row]]
    ) -> tuple[NDArray[np.float64], dict[int, NDArray[np.float64]]]:
        """Return the numbers of the rows below the header, and `column` for each of `columns`.

        `kept` filters the irregular rows. It does not see those that are read in bulk.
        """
        blocks, count = [], 0
        for block in self._blocks(columns, kept):
            count += len(block.row_numbers)
            check_rows(count)
            blocks.append(block)
        nothing = np.empty(0)
        return np.concatenate([nothing, *(block.row_numbers for block in blocks)]), {
            column: np.concatenate([nothing, *(self._in_unit(it, column) for it in blocks)])
            for column in columns
        }

    def _blocks(
        self, columns: Sequence[int], kept: Callable[[Iterator[Row]], Iterator[Row]]
    ) -> Iterator[Block]:
        items = self.sheet.items_below(self.header_row, columns, self._is_decimal)
        for is_block, group in groupby(items, lambda item: isinstance(item, Block)):
            if is_block:
                yield from (item for item in group if isinstance(item, Block))
                continue
            rows = kept(it for it in group if isinstance(it, Row))
            while chunk := list(islice(rows, _CHUNK_ROWS)):
                numbers = np.array([row.number for row in chunk], float)
                yield Block(numbers, {column: self.column(chunk, column) for column in columns})

    def _in_unit(self, block: Block, column: int) -> NDArray[np.float64]:
        values = block.values[column]
        if not (unit := block.units.get(column)):
            return values
        sample = Row(int(block.row_numbers[0]), [f"1 {unit}"] * (column + 1))
        return values * self.number(sample, column)

    def _is_decimal(self, mark: str) -> bool:
        try:
            return self._plain(f"1{mark}500") < 1000
        except AmbiguousNumberError:
            return False

    def _plain(self, text: str) -> float:
        with suppress(AmbiguousNumberError):
            return parse_cell(text, None)
        # Commas between the cells leave the point as the decimal mark, unless cells disprove it.
        if self.decimal is None and self.sheet.delimiter == "," and not self._proven:
            return parse_cell(text, None if "," in text else ".")
        return parse_cell(text, self.decimal)

    def column(self, rows: Sequence[Row], column: int) -> NDArray[np.float64]:
        """`number` for many rows, with NaN for an empty cell. Plain cells are read in bulk."""
        cells = [row.cells[column] if column < len(row.cells) else "" for row in rows]
        text = "|".join(cells)
        if _BULK.fullmatch(text):
            with suppress(ValueError):
                plain = text.replace(",", ".").split("|")
                values = np.array([float(cell) if cell else math.nan for cell in plain])
                doubtful = _DOUBTFUL.search(f"|{text}|")
                agrees = not doubtful or abs(self._plain(doubtful[1])) < 1000
                if agrees and len(values) == len(rows) and not np.isinf(values).any():
                    return values
        return np.array(
            [self.number(row, column) if row.cell(column) else math.nan for row in rows]
        )

    def address(self, row_number: int, column: int) -> str:
        heading = self.columns.get(column)
        place = _("Row {row}, column {column}").format(row=row_number, column=column_letter(column))
        return f"{place} {quote(heading)}" if heading else place

    @cached_property
    def _proven(self) -> set[DecimalMark]:
        marks: set[DecimalMark] = set()
        proofs = 0
        for row in self.sheet.rows_below(self.header_row):
            cells = [row.cell(column) for column in self.columns]
            typed = (cell for cell in cells if not isinstance(cell, StoredNumber))
            found = decimal_marks(split_figure(cell).number for cell in typed)
            marks |= found
            proofs += bool(found)
            is_far_down = row.number > self.header_row + _ENOUGH_ROWS
            if proofs >= (1 if is_far_down else _ENOUGH_PROOFS) or len(marks) > 1:
                break
        return marks
