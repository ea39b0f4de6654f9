"""The workbooks of Excel 97 to 2003, read with xlrd."""

import io
from collections.abc import Iterator
from functools import partial

import xlrd

from tabular.errors import TableError
from tabular.figures import NOT_CALCULATED
from tabular.formats import BUILT_IN, CellFormat, cell_format
from tabular.grid import Grid, Merge, check_merges, check_sheets
from tabular.sheet import Row
from tabular.translation import gettext as _


def read_xls(data: bytes) -> list[Grid]:
    """Return the visible sheets."""
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        codes = {key: it.format_str or "" for key, it in book.format_map.items()}
        # xlrd leaves the built-in formats of East Asian languages without a code.
        formats = [
            cell_format(codes.get(it.format_key) or BUILT_IN.get(it.format_key, ""))
            for it in book.xf_list
        ]
    # xlrd raises anything at all for a damaged file, AssertionError and struct.error among them.
    except Exception as error:
        raise TableError(
            _("The workbook is damaged or password-protected. Save it again as XLSX or CSV.")
        ) from error
    check_sheets(book.nsheets)
    return [_grid(sheet, formats) for sheet in book.sheets() if not sheet.visibility]


def _grid(sheet: xlrd.sheet.Sheet, formats: list[CellFormat]) -> Grid:
    check_merges(len(sheet.merged_cells))
    rows = list(_rows(sheet, formats))
    hidden = {index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden}
    return Grid(
        sheet.name,
        rows=partial(iter, rows),
        merges=[Merge(top + 1, end, left, far - 1) for top, end, left, far in sheet.merged_cells],
        hidden_rows=hidden & {row.number for row in rows},
        hidden_columns={index for index, column in sheet.colinfo_map.items() if column.hidden},
    )


def _rows(sheet: xlrd.sheet.Sheet, formats: list[CellFormat]) -> Iterator[Row]:
    for index in range(sheet.nrows):
        cells = [_text(cell, formats) for cell in sheet.row(index)]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(index + 1, cells)


def _text(cell: xlrd.sheet.Cell, formats: list[CellFormat]) -> str:
    if cell.ctype in {xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE}:
        return formats[int(cell.xf_index)].text(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#ERROR!"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    # A blank cell has a type of its own. An empty text is what a formula without a result holds.
    if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value:
        return NOT_CALCULATED
    return str(cell.value).strip()
