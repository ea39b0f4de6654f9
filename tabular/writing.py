"""CSV and XLSX in which text stays text, and which read back unchanged."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

import xlsxwriter

from tabular.numbers import format_number
from tabular.reader import decimal_mark

Value = str | int | float | None

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

# A spreadsheet set to another delimiter starts a new cell after any of these.
_FORMULA_START = re.compile(r"(?:^|(?<=[,;\t\r\n]))(?=['\" ]*[=+\-@])")
_DEFUSED_START = re.compile(r"(?:^|(?<=[,;\t\r\n]))'(?=['\" ]*[=+\-@])")
_UNWRITABLE = re.compile("[\0\ud800-\udfff\ufffe\uffff]")


class _ExactFloat(float):
    """XlsxWriter formats with 16 digits, one fewer than some floats need."""

    def __format__(self, _specification: str) -> str:
        return repr(float(self)).removesuffix(".0")


def write_table(header: Sequence[str], rows: Iterable[Sequence[Value]], file_format: str) -> bytes:
    """`file_format` is a key of CONTENT_TYPES. Text is trimmed, as reading would trim it.

    Where the reader's language has a decimal comma, a CSV has it too, and semicolons between cells.
    """
    return {"csv": _write_csv, "xlsx": _write_xlsx}[file_format]([header, *rows])


def restore_text(cell: str) -> str:
    """Take away the apostrophes that keep a CSV's text from becoming a formula."""
    return _DEFUSED_START.sub("", cell) if "'" in cell else cell


def _write_csv(rows: list[Sequence[Value]]) -> bytes:
    text = io.StringIO()
    mark = decimal_mark()
    writer = csv.writer(text, delimiter=";" if mark == "," else ",")
    writer.writerows([_csv_cell(value, mark) for value in row] for row in rows)
    # Without the byte-order mark, Excel reads UTF-8 as the local code page.
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(value: Value, mark: str) -> str:
    if isinstance(value, str):
        return _FORMULA_START.sub("'", _writable(value))
    if isinstance(value, float):
        return format_number(value).replace(".", mark)
    return "" if value is None else str(value)


def _write_xlsx(rows: list[Sequence[Value]]) -> bytes:
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as workbook:
        sheet, bold = workbook.add_worksheet(), workbook.add_format({"bold": True})
        for row_index, row in enumerate(rows):
            for column, value in enumerate(row):
                if isinstance(value, str | bool):
                    text = _writable(str(value))
                    # XlsxWriter takes <r>…</r> for ready-made XML, unless something follows it.
                    text += " " if text.endswith("</r>") else ""
                    sheet.write_string(row_index, column, text, None if row_index else bold)
                elif value is not None:
                    sheet.write_number(row_index, column, _ExactFloat(value))
        sheet.freeze_panes(1, 0)
        sheet.autofit()
    return data.getvalue()


def _writable(text: str) -> str:
    return _UNWRITABLE.sub("\ufffd", text).strip()
