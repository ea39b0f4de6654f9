"""Reads the tables of permitted shaft loads, and of torsional stiffness by shaft."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.chapters.text import Chapter, Line
from catalog.records import FamilyRecord
from catalog.tables import TABLES, Row
from catalog.wording import worded
from tabular.errors import TableError
from tabular.numbers import quote

_LOADS = TABLES["shaft_loads"]
_COLUMNS = {
    "z2_mm": r"z2",
    "f2ax100_n": r"F2ax(\d+)",
    "f2rad100_n": r"F2rad(\d+)",
    "f2rad_acc_n": r"F2rad,acc",
    "m2k100_nm": r"M2k(\d+)",
    "m2k_acc_nm": r"M2k,acc",
    "c2k_nm_arcmin": r"C2k",
}
_UNITS = {"[mm]", "[N]", "[Nm]", "[Nm/", "[Nm/arcmin]"}
_UNIT = re.compile(r"\[(?:Nm/ ?arcmin\]|Nm/|[^\s\]]*\])")
_CAPTION = re.compile(r"Permi\w+ shaft loads\b")
_SHAFTS = re.compile(
    r"[Ss]haft (?:design|version)s? ((?:[A-Z]\b(?:, | and )?)+)"
    r"|((?:\b[A-Z]\b(?:, | and )?)+) shaft (?:design|version)"
)
_SIZE = re.compile(r"([A-Z]+)(\d\d?)")
_CUBIC_MEAN = re.compile(r"F2ax,eq[*^ ]*≤ F2axN")


class _Caption(NamedTuple):
    shafts: list[str]
    bearing: str


def is_load_heading(line: Line) -> bool:
    return line.heads_types and bool(re.search(r"F[ _]?2(ax|rad)", line.text))


def reference_speeds(chapter: Chapter) -> set[str]:
    """Return the output speeds that the headings name: 20 for F2ax20."""
    headings = (line.text for line in chapter.lines if is_load_heading(line))
    return {speed for text in headings for speed in re.findall(r"2(?:ax|rad|k)(\d+)", text)}


def add_shaft_loads(chapter: Chapter, family: FamilyRecord, stored: Iterable[Row]) -> None:
    """Add a row for each size, shaft and bearing. `stored` are the family's present rows."""
    caption, every_shaft = _Caption([], ""), [shaft.code for shaft in family.shafts]
    by_shaft = _differ_by_shaft(stored)
    for index, line in enumerate(chapter.lines):
        if _CAPTION.match(line.text):
            bearing = re.search(r"bearing ([A-Z])\b", line.text)
            caption = _Caption(next(iter(_shafts_named(line)), []), bearing[1] if bearing else "")
        elif _CUBIC_MEAN.search(line.text):
            for shaft in caption.shafts or every_shaft:
                chapter.add("shafts", line, {"axial_by_cubic_mean": "yes"}, code=shaft)
        elif is_load_heading(line):
            head, body = chapter.table_at(index)
            try:
                if by_shaft and not caption.shafts:
                    raise TableError(_("Include the caption that names the table's shaft designs."))
                designs = [(it, _bearing(family, caption)) for it in caption.shafts or every_shaft]
                rows = _rows(family, head, body)
            except TableError as error:
                chapter.refuse([*head, *body], _("Shaft loads"), str(error))
                continue
            chapter.understood.update(each.number for each in head)
            if not caption.shafts and len({shaft.solid for shaft in family.shafts}) > 1:
                remark = _(
                    "No shaft design was read from the caption of the shaft loads in line {line}. "
                    "They are taken for {shafts}, although only some of those are solid."
                )
                shafts = ", ".join(every_shaft)
                chapter.remarks.append(remark.format(line=line.number, shafts=shafts))
            for row, cells in rows:
                for shaft, code in designs:
                    chapter.add("shaft_loads", row, shaft=shaft, bearing=code, **cells)


def add_stiffness(chapter: Chapter, family: FamilyRecord) -> None:
    """Add C2 to the shaft loads, from a table whose columns are headed by shaft designs."""
    for index, line in enumerate(chapter.lines):
        above = chapter.lines[index - 1].text.replace("_", "") if index else ""
        if not (above.startswith("C2") and _SHAFTS.match(line.text)):
            continue
        columns, (head, body) = _shafts_named(line), chapter.table_at(index)
        try:
            rows = [(row, _size(family, row), row.values(len(columns))) for row in body]
        except TableError as error:
            chapter.refuse([*head, *body], _("Torsional stiffness"), str(error))
            continue
        chapter.understood.add(chapter.lines[index - 1].number)
        built = {(str(size), shaft, bearing or "") for size, shaft, bearing in family.offered}
        for row, size, values in rows:
            for shafts, value in zip(columns, values, strict=True):
                for built_size, shaft, bearing in sorted(built):
                    if built_size == size and shaft in shafts:
                        key = {"size": size, "shaft": shaft, "bearing": bearing}
                        chapter.add("shaft_loads", row, **key, c2_nm_arcmin=value)


def add_shaft_lengths(chapter: Chapter, family: FamilyRecord) -> None:
    """Give each solid shaft's loads the length l from the dimensions of its size."""
    lengths = {
        (cells["unit"].partition("_")[0][:-2], cells["shaft"]): cells["value_mm"]
        for cells in (row.cells for row in chapter.rows if row.table == "dimensions")
        if (cells["table"], cells["symbol"]) == ("gear_unit", "l")
    }
    solid = {shaft.code for shaft in family.shafts if shaft.solid}
    for cells in (row.cells for row in chapter.rows if row.table == "shaft_loads"):
        length = lengths.get((family.type_prefix + cells["size"], cells["shaft"]))
        if length and cells["shaft"] in solid:
            cells["shaft_length_mm"] = length


def _shafts_named(line: Line) -> list[list[str]]:
    return [re.findall("[A-Z]", match[1] or match[2]) for match in _SHAFTS.finditer(line.text)]


def _differ_by_shaft(stored: Iterable[Row]) -> bool:
    loads = {(it["size"], it["bearing"], *(it[name] for name in _COLUMNS)) for it in stored}
    return len(loads) > len({load[:2] for load in loads})


def _bearing(family: FamilyRecord, caption: _Caption) -> str:
    if not caption.bearing and len(family.bearings) > 1:
        raise TableError(_("Include the caption that names the table's bearing."))
    return caption.bearing or "".join(bearing.code for bearing in family.bearings)


def _rows(
    family: FamilyRecord, head: list[Line], body: list[Line]
) -> list[tuple[Line, dict[str, str]]]:
    columns = _columns(family, head)
    if not body:
        raise TableError(_("No row follows its headings."))
    return [
        (row, dict(zip(columns, row.values(len(columns)), strict=True), size=_size(family, row)))
        for row in body
    ]


def _columns(family: FamilyRecord, head: list[Line]) -> list[str]:
    """Return the catalog's column for each heading, in the printed order."""
    for unit in _UNIT.findall(" ".join(line.text for line in head)):
        if unit.replace(" ", "") not in _UNITS:
            message = _("Its values must be in mm, N and Nm, not in {unit}.")
            raise TableError(message.format(unit=quote(unit)))
    # A subscript may stand apart from its letter: "F 2ax100".
    symbols = re.sub(r"(?<=\b[zFMC])[ _]", "", _UNIT.sub(" ", head[0].text)).split()[1:]
    columns = [_column(family, symbol) for symbol in symbols]
    for name in _COLUMNS:
        if columns.count(name) > 1 or not (name in columns or _LOADS.fields[name].null):
            raise TableError(_("It needs one column {name}.").format(name=_LOADS.heading(name)))
    return columns


def _column(family: FamilyRecord, symbol: str) -> str:
    for name, pattern in _COLUMNS.items():
        if match := re.fullmatch(pattern, symbol):
            if match.groups() and float(match[1]) != family.shaft_reference_rpm:
                message = _(
                    "{symbol} holds up to {printed} rpm, but the shaft loads of {family} hold up "
                    "to {speed} rpm."
                )
                speed = worded(family.shaft_reference_rpm)
                raise TableError(
                    message.format(symbol=symbol, printed=match[1], family=family.code, speed=speed)
                )
            return name
    raise TableError(_("The heading {symbol} is not known.").format(symbol=quote(symbol)))


def _size(family: FamilyRecord, row: Line) -> str:
    size = _SIZE.fullmatch(row.words[0])
    if not size or size[1] != family.type_prefix:
        message = _("{name} is not a size of {family}.")
        raise TableError(message.format(name=quote(row.words[0]), family=family.code))
    return size[2]
