"""CSV, TSV and text pasted from a spreadsheet."""

import csv
import io
import re
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice

import numpy as np

from tabular.decoding import to_utf8
from tabular.delimited_bulk import BulkReader
from tabular.errors import (
    HEAD_ROWS,
    MAX_COLUMNS,
    MAX_ROWS,
    AmbiguityError,
    LimitError,
    TableError,
    check_columns,
    check_rows,
)
from tabular.figures import is_figure
from tabular.numbers import is_number, quote
from tabular.sheet import Block, Row, Sheet
from tabular.spaced import spaced_cells, spaced_width
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

# In order of preference: a comma may also be a decimal mark.
DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " ", "colon": ":"}
DELIMITER_WORDS = {
    "tab": gettext_noop("tabs"),
    "semicolon": gettext_noop("semicolons"),
    "bar": gettext_noop("bars"),
    "comma": gettext_noop("commas"),
    "space": gettext_noop("spaces"),
    "colon": gettext_noop("colons"),
}

# These also occur within ordinary cells, so they have to free more figures than any other.
_UNUSUAL = " :"
_DECLARED = re.compile(rb'"?sep=([\t;|,:])"?[\t;,]*(?=[\r\n])', re.IGNORECASE)
_LEFT_OVER = re.compile(r"[\t;|]|,$|^,|,.*,")
_MOST_CELLS_JUDGED = 40
_SAMPLE_BYTES = 2**18
_MOST_LINES = 3 * (MAX_ROWS + HEAD_ROWS)
_MOST_CELLS = 25_000_000


def open_text(
    data: bytes, encoding: str | None, delimiter_name: str | None, single_spaces: bool = False
) -> Sheet:
    """With `single_spaces`, two spaces in a row enclose an empty cell, as two commas would."""
    text, encoding_name = to_utf8(data, encoding)
    filled_lines = _count_filled_lines(text)
    check_rows(filled_lines - HEAD_ROWS)
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
        filled_lines -= 1
    if delimiter_name is None:
        delimiter = declared[1].decode() if declared else _detect_delimiter(text[:_SAMPLE_BYTES])
    elif delimiter_name in DELIMITERS:
        delimiter = DELIMITERS[delimiter_name]
    else:
        choices = {name: name for name in DELIMITERS}
        raise AmbiguityError(
            _("{text} is no delimiter.").format(text=quote(delimiter_name)), "delimiter", choices
        )
    lines = max(_count(text, "\n"), _count(text, "\r"))
    if lines > _MOST_LINES or (delimiter != " " and _count(text, delimiter) > _MOST_CELLS):
        raise LimitError(
            _("The file has millions of empty rows or cells. Delete them and save again.")
        )
    name = next(name for name, sign in DELIMITERS.items() if sign == delimiter)
    width = _spaced_width(text[:_SAMPLE_BYTES]) if delimiter == " " and not single_spaces else None
    careful = partial(_rows, delimiter) if width is None else partial(_spaced_rows, width)

    def bulk(
        columns: Sequence[int], below: int, is_decimal: Callable[[str], bool]
    ) -> Iterator[Row | Block]:
        return BulkReader(careful, delimiter, columns, below, is_decimal, width).read(text)

    remark = _("Read as {encoding} text, separated by {delimiters}.")
    return Sheet(
        rows=partial(careful, text, 0),
        remarks=[remark.format(encoding=encoding_name, delimiters=_(DELIMITER_WORDS[name]))],
        delimiter=delimiter,
        filled_lines=filled_lines,
        bulk=bulk,
    )


def _lines(text: bytes) -> Iterator[str]:
    return io.TextIOWrapper(io.BytesIO(text), "utf-8", errors="ignore", newline="")


def _spaced_width(sample: bytes) -> int:
    return spaced_width(islice(_lines(sample), HEAD_ROWS))


def _spaced_rows(width: int, text: bytes, after: int) -> Generator[Row, None, int]:
    number = after
    for number, line in enumerate(_lines(text), after + 1):
        if cells := spaced_cells(line, width):
            check_columns(len(cells), number)
            yield Row(number, cells)
    return number


def _rows(delimiter: str, text: bytes, after: int) -> Generator[Row, None, int]:
    """Yield the filled rows, numbered on from `after`, and return the last row's number."""
    reader = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=delimiter != " ")
    number, line_number = after, 0
    try:
        for number, cells in enumerate(reader, after + 1):
            if reader.line_num > line_number + 1:
                _refuse_swallowed_rows(cells, delimiter, number)
            line_number = reader.line_num
            if len(cells) > MAX_COLUMNS:
                check_columns(len(cells) if any(cells[MAX_COLUMNS:]) else 0, number)
                del cells[MAX_COLUMNS:]
            trimmed = list(map(str.strip, cells))
            while trimmed and not trimmed[-1]:
                trimmed.pop()
            if trimmed:
                yield Row(number, trimmed)
    except csv.Error as error:
        raise TableError(
            _(
                "Row {row} has a cell that does not end. Is a closing quotation mark missing?"
            ).format(row=number + 1)
        ) from error
    return number


def _refuse_swallowed_rows(cells: list[str], delimiter: str, number: int) -> None:
    """A stray quotation mark turns the rows after it into one cell, where they would be lost."""
    for cell in cells:
        if any(line.count(delimiter) >= max(2, len(cells) - 1) for line in cell.splitlines()[1:]):
            raise TableError(
                _(
                    'Row {row} has a quotation mark (") that is not closed, so the rows after it '
                    "would be lost. Remove it."
                ).format(row=number)
            )


def _detect_delimiter(sample: bytes) -> str:
    """The one that splits the most rows and frees the most numbers."""

    def split(delimiter: str) -> list[list[str]]:
        rows: list[list[str]] = []
        if delimiter == " ":
            source = _spaced_rows(_spaced_width(sample), sample, 0)
        else:
            source = _rows(delimiter, sample, 0)
        with suppress(TableError):
            rows.extend(row.cells for row in islice(source, HEAD_ROWS) if len(row.cells) > 1)
        return rows

    def figures(delimiter: str) -> int:
        """Count the figures in rows of several, where no usual delimiter is left over."""
        rows = tables[delimiter]
        if delimiter in _UNUSUAL:
            rows = [cells for cells in rows if not any(map(_LEFT_OVER.search, cells))]
        counts = (sum(map(is_figure, cells[:_MOST_CELLS_JUDGED])) for cells in rows)
        several = [count for count in counts if count > 1]
        is_rare = delimiter in _UNUSUAL and len(several) <= len(tables[usual]) / 2
        return 0 if is_rare else sum(several)

    tables = {sign: split(sign) for sign in DELIMITERS.values() if sign not in _UNUSUAL}
    usual = max(tables, key=lambda sign: sum(1 + sum(map(is_number, it)) for it in tables[sign]))
    if len(tables[usual]) > HEAD_ROWS / 2 and all(map(is_number, tables[usual][-1])):
        return usual
    tables |= {sign: split(sign) for sign in _UNUSUAL}
    unusual = max(_UNUSUAL, key=figures)
    if not figures(unusual):
        return usual
    # Cut at its decimal commas, "0,5 1,5" gives as many numbers as cut at its space.
    cuts_numbers = usual == "," and any(
        re.fullmatch(rf"\d+{unusual}+[+-]?\d+", cell) for cells in tables[","] for cell in cells
    )
    is_headed = any(not any(map(is_figure, cells)) for cells in tables[usual])
    if cuts_numbers and not is_headed:
        return unusual
    return unusual if figures(unusual) > figures(usual) else usual


def _count(text: bytes, sign: str) -> int:
    """Several times as fast as `bytes.count`."""
    codes = (np.frombuffer(chunk, np.uint8) for chunk in _chunks(text))
    return sum(int(np.count_nonzero(chunk == ord(sign))) for chunk in codes)


def _count_filled_lines(text: bytes) -> int:
    """Without parsing, so that a file beyond the limit is refused at once."""
    count, last = 0, b"\n"
    for chunk in _chunks(text):
        bare = last + chunk.translate(bytes.maketrans(b"\r", b"\n"), delete=b' \t;,|"')
        breaks = np.frombuffer(bare, np.uint8) == ord("\n")
        count, last = count + int(np.count_nonzero(breaks[:-1] > breaks[1:])), bare[-1:]
    return count


def _chunks(text: bytes) -> Iterator[bytes]:
    """Yield pieces that fit the processor's cache."""
    return (text[start : start + _SAMPLE_BYTES] for start in range(0, len(text), _SAMPLE_BYTES))
