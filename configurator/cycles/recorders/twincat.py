"""TwinCAT Scope: rows of metadata, then a time column for each channel or group of channels."""

import math
import re

from configurator.cycles.recorders.base import Column, Layout, Scale, Source
from configurator.cycles.roles import guess_role
from tabular.delimited import open_text
from tabular.headings import normalize
from tabular.numbers import is_number, parse_cell
from tabular.sheet import Row
from tabular.translation import gettext as _

# Each factor and offset, and its value where the header has none.
_SCALING = {"scalefactor": "1", "offset": "0", "unit_scalefactor": "1", "unit_offset": "0"}
_FRACTION = re.compile(r"\d+([eE][+-]?\d+)?")


def read(source: Source) -> Layout | None:
    """Each metadata row repeats its key over every time column; a channel uses the last one."""
    block: dict[str, list[str]] = {}
    last_row = 0
    sheet = source.sheet
    if sheet.delimiter == " " and source.opening.startswith("Name "):
        sheet = open_text(source.data, source.options.encoding, "space", single_spaces=True)
    for row in sheet.head:
        if is_number(row.cell(0)):
            break
        cells = _with_whole_keys(row)
        block[normalize(cells[0])], last_row = cells, row.number
    if "name" not in block or not block.keys() & {"sampletime_ms", "starttime_of_export"}:
        return None
    # A name, a unit or a figure may hold the delimiter without quotation marks. A type cannot.
    sizes = [len(group) for group in _groups(block.get("data_type", block["name"]))]
    names = _per_channel(block["name"], sizes)
    symbols = _per_channel(block.get("symbolname", []), sizes)
    types = _per_channel(block.get("data_type", []), sizes)
    units = _per_channel(_without_quantities(block.get("unit", [])), sizes)
    scaling = {key: _per_channel(block.get(key, []), sizes, figures=True) for key in _SCALING}
    columns: list[Column] = []
    for group, size in enumerate(sizes):
        time_column = len(columns) + group
        for index in range(time_column + 1, time_column + 1 + size):
            channel = len(columns)
            name = names[channel] or symbols[channel] or ""
            heading = f"{name} [{units[channel]}]" if units[channel] else name
            figures = {key: _figure(scaling[key][channel], _SCALING[key]) for key in _SCALING}
            scale = _scale(figures, types[channel] or "")
            columns.append(Column(index, heading, guess_role(heading), time_column, scale))
    if not columns:
        return None
    remarks = [_("A TwinCAT Scope export with {count} channels.").format(count=len(columns))]
    return Layout(sheet, last_row, columns, remarks, recorder="TwinCAT Scope")


def _with_whole_keys(row: Row) -> list[str]:
    """Return the cells, with a key of two words in one cell even where spaces separate them."""
    if row.cell(0) != "Unit" or row.cell(1) not in {"ScaleFactor", "Offset"}:
        return row.cells
    key = f"Unit {row.cell(1)}"
    return [key if cell == "Unit" else cell for cell in row.cells if cell != row.cell(1)]


def _without_quantities(cells: list[str]) -> list[str]:
    """Return `rpm` for `rpm (Speed)`, and nothing for `(None)`."""
    units = [cell for cell in cells if cell == "(None)" or not cell.startswith("(")]
    return [re.sub(r"\(.*", "", cell).strip() for cell in units]


def _groups(cells: list[str]) -> list[list[str]]:
    """Return the cells between one repeat of the row's key and the next."""
    groups: list[list[str]] = []
    for cell in cells:
        if cell == cells[0]:
            groups.append([])
        else:
            groups[-1].append(cell)
    return groups


def _per_channel(cells: list[str], sizes: list[int], figures: bool = False) -> list[str | None]:
    """Return a row's cell for each channel, or None where its group has too many cells."""
    groups = _groups(cells)
    found: list[str | None] = []
    for number, size in enumerate(sizes):
        group = groups[number] if number < len(groups) else []
        if len(group) > size:
            group = _rejoined(group, size) if figures else group
        if len(group) > size:
            found += [" ".join(group)] if size == 1 and not figures else [None] * size
        else:
            found += group + [""] * (size - len(group))
    return found


def _rejoined(cells: list[str], size: int) -> list[str]:
    """Return the figures that their decimal commas split, if there is one way to join them.

    >>> _rejoined(["0", "5"], 1), _rejoined(["1", "0", "001"], 2), _rejoined(["1", "2", "5"], 2)
    (['0.5'], ['1', '0.001'], ['1', '2', '5'])
    """
    if len(cells) == 2 * size:
        return [f"{whole}.{part}" for whole, part in zip(cells[::2], cells[1::2], strict=True)]
    # No fraction is written with a zero at its end.
    fractions = [
        index
        for index, cell in enumerate(cells)
        if index and _FRACTION.fullmatch(cell) and not cell.endswith("0")
    ]
    if len(fractions) != len(cells) - size:
        fractions = [index for index in fractions if cells[index].startswith("0")]
    if len(fractions) != len(cells) - size:
        return cells
    joined: list[str] = []
    for index, cell in enumerate(cells):
        joined.append(f"{joined.pop()}.{cell}" if index in fractions else cell)
    return joined


def _figure(text: str | None, default: str) -> float:
    """The scope writes no thousands separators, so any mark is the decimal mark."""
    try:
        return math.nan if text is None else parse_cell((text or default).replace(",", "."), ".")
    except ValueError:
        return math.nan


def _scale(figures: dict[str, float], data_type: str) -> Scale | None:
    """The channel's own factor and offset come first, then those of its unit."""
    factor = figures["scalefactor"] * figures["unit_scalefactor"]
    offset = figures["offset"] * figures["unit_scalefactor"] + figures["unit_offset"]
    if (factor, offset) == (1, 0):
        return None
    converts_unit = (figures["unit_scalefactor"], figures["unit_offset"]) != (1, 0)
    return Scale(factor, offset, converts_unit, whole_numbers="INT" in data_type.upper())
