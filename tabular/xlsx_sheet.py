"""One sheet of an XLSX workbook: cell by cell, or in bulk where its rows are all alike."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial

from tabular.archives import naming_damage
from tabular.errors import HEAD_ROWS, MAX_COLUMNS, check_columns, check_rows
from tabular.figures import NOT_CALCULATED
from tabular.formats import GENERAL, CellFormat
from tabular.grid import LONGEST_TEXT, Grid, Merge, check_merges
from tabular.sheet import Block, Row
from tabular.xlsx_bulk import RowPattern
from tabular.xml_stream import XmlStream

_ESCAPE = re.compile(r"_x(00[01][0-9A-Fa-f]|005F)_")
_MERGE = re.compile(rb"mergeCell\s[^<>]{0,200}?ref=.([A-Z]{1,3})(\d{1,8}):([A-Z]{1,3})(\d{1,8})")
_HIDDEN_ROW = re.compile(rb"row\s[^<>]{0,400}?(hidden=.[1t]|\sht=.0[\"'])")
_HIDDEN_COLUMN = re.compile(rb"col\s[^<>]{0,400}?hidden=.[1t][^<>]{0,400}")
_COLUMN_BOUND = re.compile(rb"\s(?:min|max)=.(\d{1,5})")
_FORMULA_RESULT = re.compile(rb"</(?:\w{1,9}:)?f>\s*<(?:\w{1,9}:)?v>([^<]{0,40})")
_RESULT_BY_COLUMN = re.compile(
    rb'<c r="([A-Z]{1,3})[^<>]{0,200}><f[^<>]{0,200}>(?:[^<]{0,8192}</f>)?<v>([-+.\dEe]{1,40})<'
)
_ZEROS = {b"0", b"0.0"}
_ROW_END = b"</row>"

Chunks = Callable[[], Iterable[bytes]]


@dataclass(frozen=True)
class Book:
    """What a workbook's sheets share.

    Programs that write formulas without calculating them store 0 as each result, and leave the
    calculation to whoever opens the file. `is_calculated` is false for such a file, and for one
    that says nothing about its calculation. Some programs do supply results: `supplied_columns`
    are those of one sheet in which a formula gives another figure, so that a 0 there is a result.
    """

    strings: list[str]
    formats: Mapping[str, CellFormat]
    is_calculated: bool
    supplied_columns: frozenset[int] = frozenset()


def read_grid(name: str, chunks: Chunks, book: Book) -> Grid:
    """Look through the sheet once for what is merged or hidden, since merges come at its end."""
    merges: list[Merge] = []
    hidden_columns: set[int] = set()
    hides_rows = False
    results: set[bytes] = set()
    supplied: set[int] = set()
    zeros: set[int] = set()
    for piece in _pieces(chunks(), b">"):
        if not book.is_calculated and b"<f" in piece:
            for letters, result in _RESULT_BY_COLUMN.findall(piece):
                (supplied if result.strip(b"-0.") else zeros).add(_column_index(letters.decode()))
        if results <= _ZEROS and b"f>" in piece:
            results.update(_FORMULA_RESULT.findall(piece))
        if b"mergeCell" in piece:
            for left, top, right, bottom in _MERGE.findall(piece):
                columns = _column_index(left.decode()), _column_index(right.decode())
                merges.append(Merge(int(top), int(bottom), *columns))
            check_merges(len(merges))
        if b"hidden=" in piece or b' ht="0"' in piece:
            hides_rows = hides_rows or bool(_HIDDEN_ROW.search(piece))
            for tag in _HIDDEN_COLUMN.findall(piece):
                bounds = [int(bound) for bound in _COLUMN_BOUND.findall(tag)]
                hidden_columns.update(range(min(bounds) - 1, min(max(bounds), MAX_COLUMNS)))
    book = replace(book, supplied_columns=frozenset(supplied))
    hidden_rows: set[int] = set()
    if hides_rows:
        for _ in _read(chunks, _Collector(book, hidden_rows), (), 0):
            pass
    return Grid(
        name,
        rows=lambda: (it for it in _read(chunks, _Collector(book)) if isinstance(it, Row)),
        merges=merges,
        hidden_rows=hidden_rows,
        hidden_columns=hidden_columns,
        bulk=partial(_bulk, chunks, book),
        formulas_are_zero=bool(results) and results <= _ZEROS,
        unproven_zeros=supplied & zeros,
    )


def unescape(text: str) -> str:
    """Return a cell's text. Excel stores control characters as _x000D_."""
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16) or 0xFFFD), text[:LONGEST_TEXT]).strip()


@dataclass
class _Collector:
    book: Book
    hidden_rows: set[int] = field(default_factory=set)
    rows: list[Row] = field(default_factory=list)
    cells: list[str] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)
    has_formula: bool = False
    row_number: int = 0
    column: int = -1

    def close(self, name: str, attributes: dict[str, str], text: str, parent: str) -> None:
        if name == "v" or (name == "t" and parent != "rPh"):
            self.pieces.append(text)
        elif name == "f":
            self.has_formula = True
        elif name == "c":
            letters = attributes.get("r", "").rstrip("0123456789")
            self.column = _column_index(letters[:4]) if letters else self.column + 1
            if value := self._value(attributes):
                check_columns(self.column + 1, self.row_number + 1)
                self.cells += [""] * (self.column + 1 - len(self.cells))
                self.cells[self.column] = value
            self.pieces, self.has_formula = [], False
        elif name == "row":
            self.row_number = max(int(attributes.get("r", "0")[:9]), self.row_number + 1)
            if self.cells:
                self.rows.append(Row(self.row_number, self.cells))
                if attributes.get("hidden") in {"1", "true"} or attributes.get("ht") == "0":
                    self.hidden_rows.add(self.row_number)
            self.cells, self.column = [], -1

    def _value(self, attributes: dict[str, str]) -> str:
        text, kind = "".join(self.pieces), attributes.get("t", "n")
        if not text:
            is_empty_text = kind == "str" and self.book.is_calculated
            return NOT_CALCULATED if self.has_formula and not is_empty_text else ""
        if kind == "s":
            return self.book.strings[int(text)]
        if kind == "b":
            return "TRUE" if text == "1" else "FALSE"
        if kind != "n":
            return unescape(text)
        number = float(text)
        is_result = self.book.is_calculated or self.column in self.book.supplied_columns
        if self.has_formula and number == 0 and not is_result:
            return NOT_CALCULATED
        return self.book.formats.get(attributes.get("s", "0"), GENERAL).text(number)


def _bulk(chunks: Chunks, book: Book, columns: Sequence[int], below: int) -> Iterator[Row | Block]:
    return _read(chunks, _Collector(book), columns, below)


def _read(
    chunks: Chunks, collector: _Collector, columns: Sequence[int] | None = None, below: int = 0
) -> Iterator[Row | Block]:
    """Yield the filled rows. With `columns`, rows of plain numbers after row `below` form blocks.

    A piece that consists of whole rows can be kept from the XML parser without its noticing.
    """
    stream, count, book = XmlStream(collector.close), 0, collector.book
    between_rows = False
    with naming_damage():
        for piece in _pieces(chunks(), _ROW_END):
            block = None
            if columns is not None and between_rows and collector.row_number >= below:
                pattern = RowPattern.of(piece, columns, book.formats, book.is_calculated)
                block = pattern.read(piece, collector.row_number) if pattern else None
            if block:
                collector.row_number = int(block.row_numbers[-1])
                count += len(block.row_numbers)
                yield block
            else:
                stream.feed(piece)
                between_rows = piece.endswith(_ROW_END)
                # What follows the start of a comment only looks like rows.
                columns = None if b"<!" in piece else columns
                count += len(collector.rows)
                yield from collector.rows
                collector.rows.clear()
            check_rows(count - HEAD_ROWS)
        stream.finish()
        yield from collector.rows


def _pieces(chunks: Iterable[bytes], end: bytes) -> Iterator[bytes]:
    """Cut the chunks anew, after an `end` wherever there is one."""
    rest = b""
    for chunk in chunks:
        piece, found, rest = (rest + chunk).rpartition(end)
        if not found:
            piece, rest = rest, b""
        yield piece + found
    yield rest


@lru_cache(maxsize=1024)
def _column_index(letters: str) -> int:
    index = 0
    for letter in letters:
        index = index * 26 + int(letter, 36) - 9
    return max(index - 1, 0)
