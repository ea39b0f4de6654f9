"""From a chapter's text to rows of the catalog's tables, with all that was not understood."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from catalog.chapters import designation, factors, shaft_loads, statements
from catalog.chapters.dimensions import add_dimensions
from catalog.chapters.rows import family_with, parsed_files
from catalog.chapters.text import Chapter, Found, Line, read_lines
from catalog.content import Content
from catalog.exchange import printed
from catalog.exchange.parsing import ParsedFile
from catalog.records import FamilyRecord
from catalog.tables import FAMILIES
from tabular.errors import TableError
from tabular.numbers import is_number, quote
from tabular.reading import TableOptions
from tabular.sheet import Row

_NEEDED = (
    *("thermal_k0", "thermal_exponent", "duty_window_min", "rest_threshold_min"),
    "shaft_reference_rpm",
)
_TYPE_LETTERS = re.compile(r"(?:^|\d )([A-Z]+)\d+(?:[A-Z_]\d{4})?(?:[ _]([A-Z]+)\d\w*)? ")
_CROSS_REFERENCE = re.compile(r"(Chapter|section|:) [\d.]+$")
_MOTOR_ROW = re.compile(r"[A-Z]{2}\d{3}U ")


@dataclass(frozen=True)
class Answers:
    """What an editor adds to the text. `cells` are columns of the family, and outweigh it."""

    family: str = ""
    cells: dict[str, str] = field(default_factory=dict)
    options: TableOptions = field(default_factory=TableOptions)


@dataclass(frozen=True)
class ChapterReading:
    family: str
    files: list[ParsedFile]
    errors: list[str]
    """About tables that were recognised but cannot be read."""
    remarks: list[str]
    """Assumptions, and the tables with figures that were not recognised."""


def read_chapter(content: Content, data: bytes, answers: Answers) -> ChapterReading:
    """Read all that the text holds for one family. Raises TableError if that is nothing."""
    chapter = Chapter(read_lines(data, answers.options))
    if not chapter.lines:
        raise TableError(_("The text is empty."))
    parts = designation.read_explanation(chapter)
    if chapter.errors:
        raise TableError(chapter.errors[0])
    letters = designation.designation_cells(parts) if parts else {}
    code = _family_code(content, chapter, letters, answers.family)
    _add_rules(chapter, content, code, parts, answers)

    def family() -> FamilyRecord:
        return family_with(content, code, parsed_files(chapter, content, code, answers.options))

    stored_loads = [row for row in content["shaft_loads"].values() if row["family"] == code]
    rules = family()
    _add_drives(chapter, rules)
    shaft_loads.add_shaft_loads(chapter, rules, stored_loads)
    shaft_loads.add_stiffness(chapter, family())
    add_dimensions(chapter, rules)
    shaft_loads.add_shaft_lengths(chapter, rules)
    files = parsed_files(chapter, content, code, answers.options)
    unread = list(_unread_tables(chapter))
    if not (files or chapter.errors):
        known = _(
            "Selection tables, shaft loads, factors and dimensions are read, each with its "
            "headings as the catalog prints them."
        )
        raise TableError(" ".join([*(unread[:3] or [_("The text holds no table.")]), known]))
    return ChapterReading(code, files, chapter.errors, chapter.remarks + unread)


def is_printed(data: bytes, options: TableOptions) -> bool:
    """Tell whether a file has a table as a chapter prints it, other than a selection table."""
    try:
        chapter = Chapter(read_lines(data, options))
    except TableError:
        return False
    factors.add_factors(chapter)
    factors.add_positions(chapter, new=False)
    tables = (chapter.table_at(at) for at, line in enumerate(chapter.lines) if line.heads_types)
    # A spreadsheet of drives also starts with "Type", but names a motor in each row.
    return bool(chapter.rows) or any(
        body and not _MOTOR_ROW.search(body[0].text, 1) for _head, body in tables
    )


def _family_code(content: Content, chapter: Chapter, letters: dict[str, str], given: str) -> str:
    """Return the family that the editor names, or that the types in the text belong to."""
    known = {
        (row["type_prefix"], row["input_prefix"]): row["code"]
        for row in content[FAMILIES.name].values()
    }
    if letters:
        own = (letters["type_prefix"], letters["input_prefix"])
        code = given or known.get(own) or "".join(own)
        if known.get(own) != (code if code in known.values() else None):
            message = _("The types in this chapter, {letters}, cannot belong to the family {code}.")
            raise TableError(message.format(letters=" with ".join(filter(None, own)), code=code))
        return code
    if given and given not in known.values():
        message = _(
            "There is no family {code}. A new family needs its whole chapter, with the table "
            "that explains the type designation."
        )
        raise TableError(message.format(code=quote(given)))
    rows = (line.text for line in chapter.lines if not _MOTOR_ROW.match(line.text))
    named = {row.groups("") for text in rows if (row := _TYPE_LETTERS.search(text))}
    codes = {
        code
        for (prefix, input_prefix), code in known.items()
        if (prefix, input_prefix) in named or (prefix, "") in named
    }
    if not given and len(codes) != 1:
        raise TableError(_("The text does not say which family it is about. Name the family."))
    return given or str(codes.pop())


def _add_rules(
    chapter: Chapter, content: Content, code: str, parts: designation.Explanation, answers: Answers
) -> None:
    """Add the family's own row and all that its ratings are read against."""
    new, start = (code,) not in content[FAMILIES.name], chapter.lines[0]
    cells, concluded = statements.stated_parameters(chapter), {}
    if new:
        concluded = designation.designation_cells(parts)
        concluded |= statements.concluded_parameters(chapter, parts)
        if not {"right_angle", "offset"} & (concluded | answers.cells).keys():
            chapter.remarks.append(_("The text names no layout, so the family is taken as inline."))
        if speeds := shaft_loads.reference_speeds(chapter):
            concluded["shaft_reference_rpm"] = min(speeds, key=int)
        if missing := [name for name in _NEEDED if name not in cells | concluded]:
            message = _(
                "A new family needs these, and the text does not state them: {names}. Paste the "
                "whole chapter, or add the family by its form first."
            )
            raise TableError(message.format(names=", ".join(map(FAMILIES.heading, missing))))
    if cells := concluded | cells | answers.cells:
        chapter.rows.append(Found(FAMILIES.name, start.number, cells, {}))
    if parts:
        designation.add_designs(chapter, parts)
    factors.add_factors(chapter)
    factors.add_positions(chapter, new=new)
    if new:
        factors.check_highest_steps(chapter)
    statements.refuse_other_formula(chapter)
    statements.add_features(chapter)
    if parts and not any(family == code for family, _pattern in content["efficiencies"]):
        statements.add_efficiencies(chapter, designation.designation_cells(parts))


def _add_drives(chapter: Chapter, family: FamilyRecord) -> None:
    lines = {line.number: line for line in chapter.lines}
    cells = (
        Row(line.number, [cell.strip() for cell in line.plain.strip().split("\t")])
        for line in lines.values()
    )
    found = printed.collect(cells, {family.code: family})
    for number, row in found.rows:
        chapter.add("drives", lines[number], **dict(zip(printed.COLUMNS, row, strict=True)))
    for number, problem in found.problems.items():
        # A long line of figures that names no motor and stands apart is some other table.
        beside = {number - 1, number + 1} & chapter.understood
        if beside or _MOTOR_ROW.search(lines[number].text):
            chapter.refuse([lines[number]], _("Selection table"), problem)


def _unread_tables(chapter: Chapter) -> Iterator[str]:
    """Yield a sentence for each run of lines that has figures in columns and was not read."""
    runs: list[list[Line]] = []
    factor_lines = {row.number for row in chapter.rows if row.table.endswith(("factors", "steps"))}
    for index, line in enumerate(chapter.lines):
        # A step that lost its factor has too few figures to look like a table.
        damaged = line.number - 1 in factor_lines and re.search(r"[≤≥>] ?\d|^\d+$", line.text)
        if line.number in chapter.understood or not (damaged or _has_figures(line)):
            continue
        above = chapter.lines[index - 1] if index else line
        if runs and runs[-1][-1] is above:
            runs[-1].append(line)
        else:
            headed = above.number == line.number - 1 and above.number not in chapter.understood
            runs.append([above, line] if headed else [line])
    for run in runs:
        first, last = run[0].number, run[-1].number
        text = _("Not recognised, so left out: the table in lines {first} to {last}, {start}.")
        if first == last:
            text = _("Not recognised, so left out: line {first}, {start}.")
        yield text.format(first=first, last=last, start=quote(run[0].text))


def _has_figures(line: Line) -> bool:
    if _CROSS_REFERENCE.search(line.text):
        return False
    figures = sum(map(is_number, line.words[1:]))
    ends_in_one = figures > 0 and is_number(line.words[-1])
    in_columns = "\t" in line.plain.strip() or len(line.words) < 8
    return (ends_in_one and in_columns) or 2 * figures >= len(line.words) > 1
