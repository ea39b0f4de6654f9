"""A chapter's lines without their markup, and the record of what was read from them."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from django.utils.translation import gettext as _

from catalog.exchange.parsing import MAX_ROWS
from tabular.archives import unpacked
from tabular.counts import counted
from tabular.decoding import to_utf8
from tabular.errors import MAX_BYTES, LimitError, TableError
from tabular.numbers import quote
from tabular.reading import TableOptions, open_sheet
from tabular.workbook import is_workbook

NOTHING = {"", "-", "–", "—", "_"}
FIT = re.compile(r"(?:[fghjkmnp]s?|[FGHJK]S?)\d\d?")
_LONGEST_LINE = 1000
_MARKUP = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"<sup>\d</sup>|</?(?:a|b|i|u|math|sub|sup)\b[^<>]*>|\*\*|^#+ ", ""),
        (r"\\text\{([^{}]*)\}", r"\1"),
        (r"\\leq?\b", "≤"),
        (r"\\geq?\b", "≥"),
        (r"\\%", "%"),
        (r"\^\\circ", "°"),
        (r"\\varnothing ?|[∅⌀]", "Ø"),
        (r"[_^]\{|[${}]", ""),
        # Text recognition gives this heading in Cyrillic letters.
        ("Туре", "Type"),
        # The end of a heading that slipped into the first row's cell.
        (r"(?<=\d\s)arcmin\] ", ""),
    )
]
_ROW = re.compile(r"[A-Z]+\d\w* [-–—_✓Ø□\d]")


@dataclass(frozen=True)
class Line:
    number: int
    plain: str
    """Without markup, but with its tabs."""

    @cached_property
    def words(self) -> list[str]:
        return self.plain.split()

    @cached_property
    def text(self) -> str:
        """The words with one space between them, whatever separated the cells."""
        return " ".join(self.words)

    @property
    def heads_types(self) -> bool:
        """Whether it is the heading of a table that has a row for each type."""
        return len(self.words) > 1 and self.words[0] in ("Type", "Typ")

    def values(self, count: int) -> list[str]:
        """Return the cells after the row's name. Raises TableError unless there are `count`."""
        if "\t" in self.plain:
            cells = [cell.strip() for cell in self.plain.lstrip().split("\t")[1:]]
            while len(cells) > count and not cells[-1]:
                cells.pop()
        else:
            cells = []
            for word in self.words[1:]:
                if cells and FIT.match(word):
                    cells[-1] += f" {word}"
                else:
                    cells.append(word)
        if len(cells) != count:
            message = _("The row {name} has {found} values under {count} headings.")
            raise TableError(
                message.format(name=quote(self.words[0]), found=len(cells), count=count)
            )
        return cells


@dataclass
class Found:
    """One row of a catalog table, still as text."""

    table: str
    number: int
    cells: dict[str, str]
    if_new: dict[str, str]
    """What only fills a new row, because it is concluded from prose and may have been edited."""


@dataclass
class Chapter:
    lines: list[Line]
    rows: list[Found] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    """What an editor has to confirm: assumptions, and what was left out."""
    understood: set[int] = field(default_factory=set)

    def add(
        self, table: str, line: Line, if_new: dict[str, str] | None = None, /, **cells: str
    ) -> None:
        self.rows.append(Found(table, line.number, cells, if_new or {}))
        self.understood.add(line.number)

    def refuse(self, table: Sequence[Line], title: str, reason: str) -> None:
        """Record that a table was recognised but cannot be read."""
        text = _("{title}, line {line}: {reason}")
        self.errors.append(text.format(title=title, line=table[0].number, reason=reason))
        self.understood.update(line.number for line in table)

    def matches(self, pattern: str) -> Iterator[tuple[Line, re.Match[str]]]:
        search = re.compile(pattern).search
        return ((line, match) for line in self.lines if (match := search(line.text)))

    def first(self, pattern: str) -> str:
        """Return the pattern's group in the first line that has it, or an empty text."""
        for line, match in self.matches(pattern):
            self.understood.add(line.number)
            return match[1]
        return ""

    def table_at(self, index: int) -> tuple[list[Line], list[Line]]:
        """Return the heading lines that start here, and the rows of types below them."""
        head, body = [self.lines[index]], []
        for line in (self.lines[at] for at in range(index + 1, len(self.lines))):
            if _ROW.match(line.text):
                body.append(line)
            elif body or len(head) > 2 or line.heads_types:
                break
            else:
                head.append(line)
        return (head, body) if body else (head[:1], [])


def read_lines(data: bytes, options: TableOptions) -> list[Line]:
    """Return the filled lines of a text file or a workbook's sheet. Raises TableError."""
    if len(data) > MAX_BYTES:
        raise LimitError(_("The file is too large for a chapter."))
    data = unpacked(data)
    if data.startswith(b"%PDF"):
        raise TableError(_("This is a PDF. Copy the chapter's text from it, and paste that."))
    if is_workbook(data):
        rows = open_sheet(data, options, lambda sheet: True).rows()
        texts = ((row.number, "\t".join(row.cells)) for row in rows)
    else:
        decoded = to_utf8(data, options.encoding)[0].decode()
        texts = (pair for pair in enumerate(decoded.splitlines(), 1))
    lines = []
    for number, text in texts:
        if number > MAX_ROWS:
            message = _("A chapter may have {limit} lines at most. Import one at a time.")
            raise LimitError(message.format(limit=counted(MAX_ROWS)))
        if (plain := _plain(text[:_LONGEST_LINE])).strip():
            lines.append(Line(number, plain))
    return lines


def _plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text)
    for pattern, plain in _MARKUP:
        text = pattern.sub(plain, text)
    return text
