"""The parts of an XLSX workbook: its sheets, shared texts and cell formats.

python-calamine would be shorter, but it tells neither a cell's format nor a formula's error from an
empty cell, which would turn a broken force into no force.
"""

import posixpath
import zipfile
from functools import partial

from tabular.archives import MAX_SHEETS_BYTES, chunks
from tabular.errors import LimitError
from tabular.formats import BUILT_IN, CellFormat, cell_format
from tabular.grid import Grid, check_sheets
from tabular.translation import gettext as _
from tabular.xlsx_sheet import Book, read_grid, unescape
from tabular.xml_stream import elements

_TRUE = {"1", "true"}


def read_xlsx(archive: zipfile.ZipFile) -> list[Grid]:
    """Return the visible sheets."""
    parts = _related_parts(archive)
    paths, calculation = {}, None
    for element in elements(chunks(archive, "xl/workbook.xml"), {"sheet", "calcPr"}):
        keys = element.attributes
        if element.name == "calcPr":
            calculation = keys
        elif keys.get("state", "visible") == "visible":
            paths[keys["name"]] = parts[next(keys[key] for key in keys if key.endswith(":id"))]
    check_sheets(len(paths))
    if len(set(paths.values())) < len(paths):
        raise LimitError(_("The workbook has one sheet twice."))
    book = Book(
        strings=_shared_strings(archive, parts.get("sharedStrings", "")),
        formats=_formats(archive, parts.get("styles", "")),
        is_calculated=calculation is not None
        and calculation.get("fullCalcOnLoad") not in _TRUE
        and calculation.get("calcOnSave", "1") in _TRUE,
    )
    return [
        read_grid(name, partial(chunks, archive, path, MAX_SHEETS_BYTES), book)
        for name, path in paths.items()
    ]


def _related_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """Return each part's path, by its id and by its type."""
    parts = {}
    for element in elements(chunks(archive, "xl/_rels/workbook.xml.rels"), {"Relationship"}):
        link = element.attributes
        path = posixpath.normpath(posixpath.join("/xl", link["Target"])).lstrip("/")
        parts[link["Id"]] = parts[link["Type"].rpartition("/")[2]] = path
    return parts


def _shared_strings(archive: zipfile.ZipFile, path: str) -> list[str]:
    if path not in archive.namelist():
        return []
    strings: list[str] = []
    pieces: list[str] = []
    for element in elements(chunks(archive, path), {"t", "si"}):
        if element.name == "si":
            strings.append(unescape("".join(pieces)))
            pieces.clear()
        elif element.parent != "rPh":
            pieces.append(element.text)
    return strings


def _formats(archive: zipfile.ZipFile, path: str) -> dict[str, CellFormat]:
    """Return the number format of each style, by the style's index."""
    if path not in archive.namelist():
        return {}
    codes, styles = {str(number): code for number, code in BUILT_IN.items()}, []
    for element in elements(chunks(archive, path), {"numFmt", "xf"}):
        if element.parent == "cellXfs":
            styles.append(element.attributes.get("numFmtId", "0"))
        elif element.parent == "numFmts":
            codes[element.attributes["numFmtId"]] = element.attributes["formatCode"]
    return {str(index): cell_format(codes.get(it, "")) for index, it in enumerate(styles)}
