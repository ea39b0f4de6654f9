"""The workbooks of Excel 97 to 2003, read with xlrd."""

import io
from collections.abc import Iterator
from functools import partial

import xlrd
from xlrd.compdoc import CompDoc

from tabular.errors import LimitError, TableError, check_cells
from tabular.figures import NOT_CALCULATED
from tabular.formats import BUILT_IN, CellFormat, cell_format
from tabular.grid import Grid, Merge, check_merges, check_sheets
from tabular.sheet import Row
from tabular.translation import gettext as _


def read_xls(data: bytes) -> list[Grid]:
    """Return the visible sheets."""
    try:
        return _grids(data)
    except LimitError:
        raise
    # xlrd raises anything at all for a damaged file, AssertionError and struct.error among them.
    except Exception as error:
        raise TableError(
            _("The workbook is damaged or password-protected. Save it again as XLSX or CSV.")
        ) from error


def _grids(data: bytes) -> list[Grid]:
    _refuse_loops(data)
    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        ragged_rows=True,
        on_demand=True,
        logfile=io.StringIO(),
    )
    check_sheets(book.nsheets)
    codes = {key: it.format_str or "" for key, it in book.format_map.items()}
    # xlrd leaves the built-in formats of East Asian languages without a code.
    formats = [
        cell_format(codes.get(it.format_key) or BUILT_IN.get(it.format_key, ""))
        for it in book.xf_list
    ]
    grids, cells = [], 0
    for sheet in map(book.sheet_by_index, range(book.nsheets)):
        cells += sum(map(sheet.row_len, range(sheet.nrows)))
        check_cells(cells)
        if not sheet.visibility:
            grids.append(_grid(sheet, formats))
    return grids


def _refuse_loops(data: bytes) -> None:
    """xlrd would follow a damaged chain of short sectors in a circle until the memory is full."""
    following = list(CompDoc(data, logfile=io.StringIO()).SSAT)
    for start in range(len(following)):
        sector, chain = start, set()
        while 0 <= sector < len(following):
            if sector in chain:
                raise ValueError("a chain of sectors does not end")
            chain.add(sector)
            sector = following[sector]
        for sector in chain:
            following[sector] = -1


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
