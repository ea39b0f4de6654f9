"""Long runs of plain numbers in a text file, read by NumPy instead of cell by cell.

A run is only taken if the careful reader would give the same figures. Otherwise it is halved, so
that one odd row costs the time of a few dozen.
"""

import re
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tabular.decimals import read_decimals
from tabular.sheet import Block, Row

_RUN_BYTES = 2**18
_SHORTEST_RUN_BYTES = 2**11
_DOUBTFUL = re.compile(rb"(?<![\d.])[1-9]\d{0,2}\.\d{3}(?![\deE])")
# For each decimal mark, what makes it a point and spoils any number with the other mark.
_AS_POINT = {
    "": bytes.maketrans(b".", b"!"),
    ".": None,
    ",": bytes.maketrans(b",.", b".!"),
}


@dataclass
class BulkReader:
    """`careful` yields the rows of some lines that follow a given row, and returns the last number.

    `is_decimal` tells whether a mark is the decimal mark even in `1.500`. `spaced_width` is the
    number of cells in each row of a file that is separated by runs of spaces.
    """

    careful: Callable[[bytes, int], Generator[Row, None, int]]
    delimiter: str
    columns: Sequence[int]
    below: int
    is_decimal: Callable[[str], bool]
    spaced_width: int | None = None
    _number: int = 0
    _mark: str = ""

    def read(self, text: bytes) -> Iterator[Row | Block]:
        start = 0
        while start < len(text):
            end = _line_end(text, start, _RUN_BYTES)
            yield from self._run(text[start:end])
            start = end

    def _run(self, lines: bytes) -> Iterator[Row | Block]:
        if self._number >= self.below and (values := self._values(lines)) is not None:
            numbers = np.arange(1.0, len(values) + 1) + self._number
            self._number += len(values)
            yield Block(numbers, dict(zip(self.columns, values.T, strict=True)))
            return
        middle = _line_end(lines, 0, len(lines) // 2)
        if len(lines) <= _SHORTEST_RUN_BYTES or middle == len(lines):
            self._number = yield from self.careful(lines, self._number)
        else:
            yield from self._run(lines[:middle])
            yield from self._run(lines[middle:])

    def _values(self, lines: bytes) -> NDArray[np.float64] | None:
        if b"\r" in lines:
            lines = lines.replace(b"\r\n", b"\n")
        if not lines.endswith(b"\n") or b"\r" in lines or not self._is_even(lines):
            return None
        marks = ["", "."] if self.delimiter == "," else ["", ".", ","]
        for mark in sorted(marks, key=lambda mark: mark != self._mark):
            plain = lines if mark == "." else lines.translate(_AS_POINT[mark])
            if (values := self._load(plain)) is not None:
                self._mark = mark
                is_sure = not mark or self.is_decimal(mark) or not _DOUBTFUL.search(plain)
                return values if is_sure else None
        return None

    def _is_even(self, lines: bytes) -> bool:
        """Return whether every line has the same delimiters and pairs of quotation marks."""
        if self.spaced_width is not None:
            codes = np.frombuffer(b"\n" + lines, np.uint8)
            blank = codes <= ord(" ")
            starts, ends = np.flatnonzero(blank[:-1] > blank[1:]), np.flatnonzero(codes == 10)
            return bool((np.diff(np.searchsorted(starts, ends)) == self.spaced_width).all())
        others = bytes(set(range(256)) - set(f'{self.delimiter}"\n'.encode()))
        outline = lines.translate(None, others)
        first = outline[: outline.index(b"\n") + 1]
        return first.count(b'"') % 2 == 0 and outline == first * (len(outline) // len(first))

    def _load(self, lines: bytes) -> NDArray[np.float64] | None:
        if (values := self._load_filled(lines)) is not None:
            return values if np.isfinite(values).all() else None
        if self.spaced_width is not None or b"nan" in lines.lower():
            return None
        sign, padded = self.delimiter.encode(), b"\n" + lines
        for left, right in ((sign, sign), (sign, sign), (b"\n", sign), (sign, b"\n")):
            padded = padded.replace(left + right, left + b"nan" + right)
        values = self._load_filled(padded[1:]) if len(padded) > len(lines) + 1 else None
        if values is None or np.isinf(values).any() or np.isnan(values).all(axis=1).any():
            return None
        return values

    def _load_filled(self, lines: bytes) -> NDArray[np.float64] | None:
        if (cells := read_decimals(lines, self.delimiter.encode())) is not None:
            table = cells.reshape(
                -1, lines.count(self.delimiter.encode(), 0, lines.find(b"\n")) + 1
            )
            return table[:, self.columns] if max(self.columns) < table.shape[1] else None
        rows = lines.decode("latin-1").split("\n")[:-1]
        if not rows[0].strip():
            return None
        try:
            values = np.loadtxt(
                rows,
                delimiter=None if self.spaced_width is not None else self.delimiter,
                usecols=self.columns,
                comments=None,
                quotechar='"' if b'"' in lines else None,
                ndmin=2,
            )
        except ValueError:
            return None
        return values if len(values) == len(rows) else None


def _line_end(text: bytes, start: int, length: int) -> int:
    """Return the end of the first line that reaches `length` and is not within quotation marks."""
    end = text.find(b"\n", start + length) + 1 or len(text)
    quotes = text.count(b'"', start, end) if text.find(b'"', start, end) >= 0 else 0
    while quotes % 2 and end < len(text):
        closing = text.find(b'"', end)
        further = (text.find(b"\n", closing) + 1 if closing >= 0 else 0) or len(text)
        quotes += text.count(b'"', end, further)
        end = further
    return end
