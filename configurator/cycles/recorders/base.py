"""What the reader of a layout is given, and what it returns."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from tabular.decoding import to_utf8
from tabular.reading import TableOptions, open_sheet
from tabular.sheet import Row, Sheet, column_letter

_OPENING_BYTES = 4096


@dataclass
class Source:
    """A file, opened only as far as a reader asks. Of several sheets, the one that `fits`."""

    data: bytes
    options: TableOptions
    fits: Callable[[Sheet], bool]

    @cached_property
    def opening(self) -> str:
        """The ASCII letters at the file's start, whatever its encoding."""
        return self.data[:_OPENING_BYTES].replace(b"\0", b"").decode("ascii", "ignore").lstrip()

    @cached_property
    def text(self) -> bytes:
        """The whole file in UTF-8."""
        return to_utf8(self.data, self.options.encoding)[0]

    @cached_property
    def sheet(self) -> Sheet:
        return open_sheet(self.data, self.options, self.fits)


class Scale(NamedTuple):
    """What a recorder's header says turns a recorded value into a shown one. NaN if unreadable."""

    factor: float
    offset: float
    converts_unit: bool
    """False where it may only place the curve in the recorder's chart."""
    whole_numbers: bool
    """Whether the recorded variable is an integer."""


@dataclass(frozen=True)
class Column:
    """A channel may bring its own `time_column`. One that `is_clock` holds times of day.

    An end time becomes a duration by counting from its `start_column`.
    """

    index: int
    heading: str
    role: str | None
    time_column: int | None = None
    scale: Scale | None = None
    start_column: int | None = None
    is_clock: bool = False
    cell_units: tuple[str, ...] = ()
    """What its first cells name as their units. See `header.cell_units`."""

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    @property
    def label(self) -> str:
        return f"{self.letter}: {self.heading[:80]}" if self.heading else self.letter


@dataclass(frozen=True)
class Layout:
    """The data start below `header_row`, which is 0 where there is no header.

    Only a large file has a `fingerprint`: its content and how that became rows.
    """

    sheet: Sheet
    header_row: int
    columns: list[Column]
    remarks: list[str]
    fingerprint: tuple[object, ...] | None = None
    recorder: str = ""
    """The program that writes this layout. Its files are always traces."""
    time_unit: str = "ms"
    """Of the channels' own time columns."""
    period_s: float | None = None
    """The sample period that the file states."""
    preview: list[Row] | None = None
    """Rows to show, where the first ones do not hold every channel."""

    @property
    def has_own_clocks(self) -> bool:
        return self.columns[0].time_column is not None

    @property
    def first_rows(self) -> list[Row]:
        return [row for row in self.sheet.head if row.number > self.header_row]


def rewritten(sheet: Sheet, rows: Callable[[], Iterator[Row]]) -> Sheet:
    """Return a sheet of the same file with other rows."""
    return Sheet(rows, sheet.remarks, sheet.name, sheet.delimiter, None, sheet.sibling_names)
