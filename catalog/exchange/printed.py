"""A selection table as the catalog prints it: fixed columns, and n1N in the group headings."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice

from django.utils.translation import gettext as _

from catalog.designations import DesignationError, parse_type
from catalog.exchange.printed_headings import heading_problem
from catalog.records import FamilyRecord
from tabular.cells import NumberReader
from tabular.counts import counted
from tabular.errors import LimitError
from tabular.headings import read_heading
from tabular.numbers import is_number
from tabular.reading import Table, TableOptions, listed, open_sheet
from tabular.sheet import Row, Sheet

_BEFORE_TYPE = ("n2n_rpm", "m2n_nm", "m20_nm", "a_th", "s")
_AFTER_TYPE = (
    *("m2acc_nm", "m2not_nm", "ratio", "exact_ratio", "n1max_db_rpm", "n1max_db_second_rpm"),
    *("n1max_zb_rpm", "j1_kgcm2", "backlash_arcmin", "c2_nm_arcmin", "mass_kg"),
)
COLUMNS = ("n1n_rpm", *_BEFORE_TYPE, "type", *_AFTER_TYPE)
# Text copied from the PDF keeps its markup, and has an I for the 1 in places.
_GROUP_HEADING = re.compile(r"n[_{ ]{0,3}[1I] ?N[} $]{0,3}= ?(\d{1,3}[ .,]\d{3}|\d+)", re.I)
_MOTOR = re.compile(r"[A-Z]{2}\d{3}[A-Z]$", re.I)
_SHORTEST_ROW = 8
_LONGEST_LINE = 1000


@dataclass
class Collected:
    rows: list[Row] = field(default_factory=list)
    problems: dict[int, str] = field(default_factory=dict)
    skipped: list[str] = field(default_factory=list)


def read_printed(
    data: bytes, options: TableOptions, families: Mapping[str, FamilyRecord], max_rows: int
) -> tuple[Table, dict[int, str]] | None:
    """Its rows under our headings, and by line number what is wrong. None if it is not one."""
    sheet = _open(data, options)
    if sheet is None:
        return None
    lines = list(islice(sheet.rows(), max_rows + 1))
    if len(lines) > max_rows:
        raise LimitError(
            _("The table has more than the limit of {limit} rows.").format(limit=counted(max_rows))
        )
    found = collect(lines, families)
    remarks = [_("Read as a printed selection table, with n1N from its group headings.")]
    if found.skipped:
        remarks.append(
            _("Lines without a drive were skipped: {skipped}.").format(
                skipped=listed(found.skipped)
            )
        )
    cells = Sheet(rows=lambda: iter(found.rows), remarks=[])
    numbers = NumberReader(cells, 0, dict(enumerate(COLUMNS)), options.decimal)
    headings = [read_heading(column) for column in COLUMNS]
    return Table(headings, 0, found.rows, numbers, remarks), found.problems


def collect(lines: Iterable[Row], families: Mapping[str, FamilyRecord]) -> Collected:
    """Return the selection rows among these lines, with their cells in the order of COLUMNS."""
    found, n1n_rpm, misheaded = Collected(), "", ""
    for line in lines:
        words = _words(line)
        if heading := _group_speed(line):
            n1n_rpm = heading
        elif not _is_row(words):
            found.skipped.append(str(line.number))
            misheaded = misheaded or heading_problem(" ".join(words)[:_LONGEST_LINE])
        elif misheaded:
            found.problems[line.number], misheaded = misheaded, ""
        elif not n1n_rpm:
            found.problems[line.number] = _("No group heading above this row gives n1N.")
        else:
            try:
                found.rows.append(Row(line.number, [n1n_rpm, *_cells(words, families)]))
            except DesignationError as error:
                found.problems[line.number] = str(error)
    return found


def _open(data: bytes, options: TableOptions) -> Sheet | None:
    # A PDF viewer separates cells by spaces, and a decimal comma must then not separate them.
    for delimiter in (options.delimiter or "tab", options.delimiter):
        sheet = open_sheet(data, replace(options, delimiter=delimiter), _is_printed)
        if _is_printed(sheet):
            return sheet
    return None


def _is_printed(sheet: Sheet) -> bool:
    rows = (_words(line) for line in sheet.head)
    return any(map(_group_speed, sheet.head)) and any(
        _is_row(words) and _type_end(words) for words in rows
    )


def _group_speed(line: Row) -> str:
    text = unicodedata.normalize("NFKC", " ".join(line.cells)[:_LONGEST_LINE])
    match = _GROUP_HEADING.search(text)
    return re.sub(r"\D", "", match[1]) if match else ""


def _words(line: Row) -> list[str]:
    return line.cells if len(line.cells) >= _SHORTEST_ROW else " ".join(line.cells).split()


def _is_row(words: list[str]) -> bool:
    numbers = sum(map(is_number, words))
    # Two of the three signs are enough, so that a damaged row is reported rather than skipped.
    signs = (numbers >= _SHORTEST_ROW, is_number(words[0]), any(map(_MOTOR.search, words[1:])))
    return sum(signs) >= 2


def _type_end(words: list[str]) -> int:
    start = len(_BEFORE_TYPE)
    if len(words) <= start or is_number(words[start]) or not is_number(words[start - 1]):
        return 0
    return next((n for n, word in enumerate(words[start:], start + 1) if _MOTOR.search(word)), 0)


def _cells(words: list[str], families: Mapping[str, FamilyRecord]) -> list[str]:
    if not (end := _type_end(words)):
        raise DesignationError(_("A row starts with n2N, M2N, M2,0, a_th, S and the type."))
    parts = parse_type(" ".join(words[len(_BEFORE_TYPE) : end]), families)
    # The family says how many speeds there are. Counting would hide a missing cell.
    absent = set()
    if not any(rule.second_speed_column for rule in families[parts.family].positions.values()):
        absent.add("n1max_db_second_rpm")
    if not any("/" in word for word in words[end:]):
        absent.add("exact_ratio")
    columns = [column for column in _AFTER_TYPE if column not in absent]
    if len(words) - end != len(columns):
        speeds = "n1maxDB" if "n1max_db_second_rpm" in absent else _("two n1maxDB")
        raise DesignationError(
            _(
                "There are {found} values after the type, not {count}: M2acc, M2NOT, i, "
                "i_exakt if printed, {speeds}, n1maxZB, J1, Δφ2, C2 and m."
            ).format(found=len(words) - end, count=len(columns), speeds=speeds)
        )
    values = dict(zip(columns, words[end:], strict=True))
    return [*words[: len(_BEFORE_TYPE)], parts.type, *(values.get(c, "") for c in _AFTER_TYPE)]
