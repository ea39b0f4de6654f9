"""Reads the dimension tables, and the table of water-cooled combinations that looks like them."""

import re

from django.utils.translation import gettext as _

from catalog.chapters.text import FIT, NOTHING, Chapter, Line
from catalog.records import FamilyRecord
from tabular.errors import TableError

_FRAME = re.compile(r"[A-Z]{2}\d")
_MOTOR = re.compile(r"[A-Z]{2}\d{3}U")
_LENGTH = re.compile(rf"([Ø□]?) ?(\d[\d.,]*)((?:[ /_^]*{FIT.pattern})*)")
_SHAFT = re.compile(r"\b([A-Z]) shaft (?:design|version)|[Ss]haft (?:design|version) ([A-Z])\b")
_HOUSING = re.compile(r"\b([A-Z]) housing design|[Hh]ousing design ([A-Z])\b")
_SUBSECTION = re.compile(r"\d+\.\d+\.\d+ ")
_LONGEST_HEADING = 120
# Without a caption, two of these tell a dimension table from any other table of types.
_USUAL_SYMBOLS = {"a1", "b1", "d", "e1", "i2", "l", "g", "q0", "qp0", "w1", "a", "m", "mp", "a6"}


def designs_named(line: Line) -> tuple[str, str]:
    """Return the letters of the shaft and the housing that a drawing's heading names, if any."""
    if len(line.text) > _LONGEST_HEADING or "\t" in line.plain.strip() or "loads" in line.text:
        return "", ""
    shaft, housing = (
        (match[1] or match[2]) if (match := pattern.search(line.text)) else ""
        for pattern in (_SHAFT, _HOUSING)
    )
    return shaft, housing


def add_dimensions(chapter: Chapter, family: FamilyRecord) -> None:
    """Add every table of types that is still unread and holds dimensions or water cooling."""
    shaft = housing = ""
    for index, line in enumerate(chapter.lines):
        if any(named := designs_named(line)) or _SUBSECTION.match(line.text):
            shaft, housing = named
        if not line.heads_types or line.number in chapter.understood:
            continue
        head, body = chapter.table_at(index)
        captioned = index > 0 and chapter.lines[index - 1].text.startswith("Dimensions")
        try:
            if body and line.words[1].endswith("_W"):
                _add_water_cooling(chapter, line, body)
            elif body and (captioned or _has_usual_symbols(head)):
                _add_table(chapter, family, head, body, shaft, housing)
            else:
                continue
        except TableError as error:
            chapter.refuse([*head, *body], _("Dimensions"), str(error))
        chapter.understood.update(each.number for each in (*head, *body))


def _has_usual_symbols(head: list[Line]) -> bool:
    words = {word.lstrip("Ø□") for line in head for word in line.words}
    return len(words & _USUAL_SYMBOLS) + any(map(_FRAME.fullmatch, words)) >= 2


def _add_water_cooling(chapter: Chapter, head: Line, body: list[Line]) -> None:
    for line in body:
        for frame, mark in zip(head.words[1:], line.values(len(head.words) - 1), strict=True):
            if mark == "✓":
                frame = frame.removesuffix("_W")
                chapter.add("water_cooling", line, gear_unit=line.words[0], motor_frame=frame)


def _add_table(
    chapter: Chapter,
    family: FamilyRecord,
    head: list[Line],
    body: list[Line],
    shaft: str,
    housing: str,
) -> None:
    columns = _columns(head)
    table = _kind(columns, body)
    if table == "gear_unit" and not shaft and len(family.shafts) != 1:
        raise TableError(_("Include the heading that names the shaft, such as “G shaft design”."))
    if table != "motor" and any(it.code == housing for it in family.housings_with(shaft)[1:]):
        remark = _(
            "The dimensions in line {line} are left out: they are for housing {housing}, and the "
            "catalog holds those of each shaft's standard housing."
        )
        chapter.remarks.append(remark.format(line=head[0].number, housing=housing))
        return
    # Only the gear unit tables differ by shaft; a chapter repeats the others for each.
    shaft = (shaft or family.shafts[0].code) if table == "gear_unit" else ""
    for line, cells in [(line, line.values(len(columns))) for line in body]:
        name = line.words[0].rstrip("_")
        for (frame, heading), cell in zip(columns, cells, strict=True):
            if cell not in NOTHING:
                unit, motor = ("", name) if table == "motor" else (name, frame)
                place = {"table": table, "shaft": shaft, "unit": unit, "motor": motor}
                chapter.add("dimensions", line, **place, **_dimension(heading, cell))


def _kind(columns: list[tuple[str, str]], body: list[Line]) -> str:
    if all(_MOTOR.fullmatch(line.words[0]) for line in body):
        return "motor"
    if not any(frame for frame, _symbol in columns):
        return "gear_unit"
    return "oil_tank" if any(symbol == "dab" for _frame, symbol in columns) else "geared_motor"


def _columns(head: list[Line]) -> list[tuple[str, str]]:
    """Return each column's motor frame, if it stands under one, and its symbol."""
    words = head[0].words[1:]
    if all(map(_FRAME.fullmatch, words)):
        printed = head[1].words if len(head) > 1 else []
        columns = [(frame, symbol) for frame in words for symbol in dict.fromkeys(printed)]
        # The line of symbols may be cut short, as long as it repeats for every frame.
        if not printed or printed != [symbol for _frame, symbol in columns[: len(printed)]]:
            raise TableError(_("The same symbols must stand under each motor frame."))
        return columns
    columns, frame = [], ""
    for word in words:
        if _FRAME.fullmatch(word):
            frame = word
        else:
            columns.append((frame, word))
    return columns


def _dimension(heading: str, cell: str) -> dict[str, str]:
    symbol, length = heading.lstrip("Ø□"), _LENGTH.fullmatch(cell)
    values = {
        # Text recognition takes the symbol o for a zero.
        "symbol": "o" if symbol == "0" else symbol,
        "shape": "".join(sign for sign in "Ø□" if sign in heading + cell),
    }
    if length:
        # Where both are printed, the bore's fit comes before the shaft's.
        fit = "/".join(sorted(FIT.findall(length[3])))
        return values | {"value_mm": length[2], "fit": fit, "text": ""}
    is_thread_or_key = cell[0].isalpha() and cell[0] != "Ø"
    return values | ({"value_mm": "", "text": cell} if is_thread_or_key else {"value_mm": cell})
