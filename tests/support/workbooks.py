"""One description of a sheet, saved as XLSX, XLS or ODS."""

import io
import zipfile
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt

SAVED = Path(__file__).parents[1] / "fixtures" / "workbooks"
KINDS = ("xlsx", "xls", "ods")
ERROR, UNCALCULATED = object(), object()


class Shown(NamedTuple):
    """A stored number and its format code."""

    value: float
    code: str


def workbook(kind, rows, merges=(), hidden=()):
    """Merges are (first row, last row, first column, last column). All count from 0."""
    return {"xlsx": _xlsx, "xls": _xls, "ods": _ods}[kind](rows, merges, hidden)


def _cells(rows):
    return [(r, c, it) for r, row in enumerate(rows) for c, it in enumerate(row) if it is not None]


def _xlsx(rows, merges, hidden):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for top, bottom, left, right in merges:
            sheet.merge_range(top, left, bottom, right, "")
        for row, column, cell in _cells(rows):
            if isinstance(cell, Shown):
                sheet.write(row, column, cell.value, book.add_format({"num_format": cell.code}))
            elif cell is ERROR or cell is UNCALCULATED:
                sheet.write_formula(row, column, "=A1/B1", None, "#DIV/0!" if cell is ERROR else 0)
            else:
                sheet.write(row, column, cell)
        for row in hidden:
            sheet.set_row(row, options={"hidden": True})
    return data.getvalue()


def _xls(rows, merges, hidden):
    book, data = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet1", cell_overwrite_ok=True)
    for merge in merges:
        sheet.merge(*merge)
    for row, column, cell in _cells(rows):
        if isinstance(cell, Shown):
            sheet.write(row, column, cell.value, xlwt.easyxf(num_format_str=cell.code))
        elif cell is ERROR:
            sheet.row(row).set_cell_error(column, "#DIV/0!")
        else:
            sheet.write(row, column, xlwt.Formula("A1/B1") if cell is UNCALCULATED else cell)
    for row in hidden:
        sheet.row(row).hidden = True
    book.save(data)
    return data.getvalue()


def _ods(rows, merges, hidden):
    styles, lines = {}, []
    spans = {(top, left): (end - top + 1, right - left + 1) for top, end, left, right in merges}
    for row, cells in enumerate(rows):
        line = ""
        for column, cell in enumerate(cells):
            down, across = spans.get((row, column), (1, 1))
            keys, text = _ods_cell(cell, styles)
            keys += f' table:number-rows-spanned="{down}" table:number-columns-spanned="{across}"'
            line += f"<table:table-cell {keys}><text:p>{text}</text:p></table:table-cell>"
        visibility = "collapse" if row in hidden else "visible"
        lines.append(f'<table:table-row table:visibility="{visibility}">{line}</table:table-row>')
    return ods_of("".join(lines), "".join(styles.values()))


def _ods_cell(cell, styles):
    if cell is ERROR:
        return 'table:formula="of:=1/0" office:value-type="float" office:value="0"', "#DIV/0!"
    if cell is UNCALCULATED:
        return 'table:formula="of:=1/2" office:value-type="float" office:value="0"', ""
    if cell is None or isinstance(cell, str):
        return 'office:value-type="string"', escape(cell or "")
    value, code = cell if isinstance(cell, Shown) else (cell, "")
    if '"' in code:
        unit, name = code.split('"')[1], f"ce{len(styles)}"
        factor = 1000 if ',"' in code else 1
        number = f'<number:number number:display-factor="{factor}"/>'
        styles[name] = (
            f'<number:number-style style:name="N{name}">{number}<number:text> {unit}</number:text>'
            f'</number:number-style><style:style style:name="{name}" style:family="table-cell" '
            f'style:data-style-name="N{name}"/>'
        )
        return f'table:style-name="{name}" office:value-type="float" office:value="{value}"', ""
    if "s" in code:
        return f'office:value-type="time" office:time-value="PT00H00M{value * 86400:.6f}S"', ""
    kind = "percentage" if "%" in code else "float"
    return f'office:value-type="{kind}" office:value="{value}"', ""


def ods_of(rows_xml, styles_xml="", prolog=""):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(
            "content.xml",
            f"{prolog}<office:document-content><office:automatic-styles>{styles_xml}"
            '</office:automatic-styles><office:body><table:table table:name="Sheet1">'
            f"{rows_xml}</table:table></office:body></office:document-content>",
        )
    return data.getvalue()
