"""OpenDocument spreadsheets, as LibreOffice saves them."""

import re
import zipfile
from dataclasses import dataclass, field
from functools import partial

from tabular.archives import chunks
from tabular.errors import HEAD_ROWS, MAX_COLUMNS, check_cells, check_columns, check_rows
from tabular.figures import NOT_CALCULATED
from tabular.formats import cell_format, clock_text
from tabular.grid import LONGEST_TEXT, Grid, Merge, check_merges, check_sheets
from tabular.ods_styles import Styles, local_keys
from tabular.sheet import Row
from tabular.xml_stream import XmlStream

_DURATION = re.compile(r"P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_CELLS = {"table-cell", "covered-table-cell"}


def read_ods(archive: zipfile.ZipFile) -> list[Grid]:
    """Return the visible sheets."""
    reader = _Reader()
    for path in ("styles.xml", "content.xml"):
        if path == "content.xml" or path in archive.namelist():
            stream = XmlStream(reader.close, reader.opened)
            for chunk in chunks(archive, path):
                stream.feed(chunk)
            stream.finish()
    return [
        Grid(it.name, partial(iter, it.rows), it.merges, it.hidden_rows, it.hidden_columns)
        for it in reader.tables
        if it.is_shown
    ]


@dataclass
class _Table:
    name: str = ""
    is_shown: bool = False
    rows: list[Row] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    column_styles: list[str] = field(default_factory=list)
    row_number: int = 1


@dataclass
class _Reader:
    """Equal rows and cells are stored once, with a count: the limits hold for what they become."""

    styles: Styles = field(default_factory=Styles)
    tables: list[_Table] = field(default_factory=list)
    table: _Table = field(default_factory=_Table)
    cells: list[str] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)
    column: int = 0
    row_style: str = ""
    cell_count: int = 0
    # Comments and drawings hold paragraphs too, which are not the cell's text.
    asides: int = 0

    def opened(self, name: str, attributes: dict[str, str], text_before: str) -> None:
        if name in {"annotation", "frame", "custom-shape"}:
            self.asides += 1
        elif self.asides:
            return
        elif name in {"span", "a", "s", "tab", "line-break"}:
            self.pieces += [text_before, "" if name in {"span", "a"} else " "]
        elif name in _CELLS:
            self.pieces.clear()
        elif name == "table-row":
            self.row_style = local_keys(attributes).get("default-cell-style-name", "")
        elif name == "table":
            keys = local_keys(attributes)
            is_shown = keys.get("style-name") not in self.styles.hidden_tables
            self.table = _Table(keys.get("name", ""), is_shown)
            self.tables.append(self.table)
            check_sheets(len(self.tables))

    def close(self, name: str, attributes: dict[str, str], text: str, parent: str) -> None:
        if name in {"annotation", "frame", "custom-shape"}:
            self.asides -= 1
        elif self.asides:
            return
        elif name in {"p", "span", "a"}:
            self.pieces.append(f"{text}\n" if name == "p" else text)
        elif name in _CELLS:
            self._close_cell(local_keys(attributes), is_covered=name != "table-cell")
        elif name == "table-row":
            self._close_row(local_keys(attributes))
        elif name == "table-column":
            self._close_column(local_keys(attributes))
        else:
            self.styles.close(name, local_keys(attributes), text)

    def _close_column(self, keys: dict[str, str]) -> None:
        styles = self.table.column_styles
        count = min(_count(keys, "number-columns-repeated"), MAX_COLUMNS - len(styles))
        if keys.get("visibility", "visible") != "visible":
            self.table.hidden_columns.update(range(len(styles), len(styles) + count))
        styles += [keys.get("default-cell-style-name", "")] * count

    def _close_cell(self, keys: dict[str, str], is_covered: bool) -> None:
        count, top = _count(keys, "number-columns-repeated"), self.table.row_number
        if not is_covered and self._value(keys, self.column):
            check_columns(self.column + count, top)
            self.cells += [""] * (self.column - len(self.cells))
            self.cells += [self._value(keys, self.column + step) for step in range(count)]
            down, across = (_count(keys, f"number-{it}-spanned") - 1 for it in ("rows", "columns"))
            if down or across:
                self.table.merges.append(Merge(top, top + down, self.column, self.column + across))
                check_merges(len(self.table.merges))
        self.column += count

    def _close_row(self, keys: dict[str, str]) -> None:
        table, count = self.table, _count(keys, "number-rows-repeated")
        if self.cells:
            check_rows(len(table.rows) + count - HEAD_ROWS)
            self.cell_count += count * len(self.cells)
            check_cells(self.cell_count)
            numbers = range(table.row_number, table.row_number + count)
            table.rows += [Row(number, self.cells) for number in numbers]
            if keys.get("visibility", "visible") != "visible":
                table.hidden_rows.update(numbers)
        table.row_number += count
        self.cells, self.column = [], 0

    def _value(self, keys: dict[str, str], column: int) -> str:
        # LibreOffice marks an error by a second value-type, which comes last and so prevails.
        kind, shown = keys.get("value-type"), "".join(self.pieces).strip()[:LONGEST_TEXT]
        if "formula" in keys and (kind == "error" or shown.startswith(("#", "Err:"))):
            return "#ERROR!"
        if "formula" in keys and not shown and self._lacks_result(keys):
            return NOT_CALCULATED
        if kind == "time" and (parts := _DURATION.fullmatch(keys["time-value"])):
            days, hours, minutes, seconds = (float(part or 0) for part in parts.groups())
            seconds += ((days * 24 + hours) * 60 + minutes) * 60
            is_short = not seconds % 60 and re.fullmatch(r"\d+:\d\d", shown)
            code = self._code(keys, column)
            return shown if is_short and "s" not in code else clock_text(seconds)
        if kind == "percentage":
            return cell_format("0%").text(float(keys["value"]))
        if kind in {"float", "currency"}:
            return cell_format(self._code(keys, column)).text(float(keys["value"]))
        if kind == "date":
            return keys["date-value"].replace("T", " ")
        if kind == "boolean":
            return keys["boolean-value"].upper()
        return shown or keys.get("string-value", "").strip()[:LONGEST_TEXT]

    @staticmethod
    def _lacks_result(keys: dict[str, str]) -> bool:
        """A program that calculates a formula also writes the result as the cell shows it."""
        return "string-value" not in keys and float(keys.get("value") or 0) == 0

    def _code(self, keys: dict[str, str], column: int) -> str:
        of_column = "".join(self.table.column_styles[column : column + 1])
        return self.styles.code(keys.get("style-name") or self.row_style or of_column)


def _count(keys: dict[str, str], name: str) -> int:
    return max(int(keys.get(name, "1")[:9]), 1)
