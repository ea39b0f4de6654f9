"""XLSX, ODS and XLS as people see them: merged cells filled in, and hidden rows asked about."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

from tabular.archives import naming_damage, open_archive
from tabular.errors import HEAD_ROWS, MAX_COLUMNS, AmbiguityError, check_cells
from tabular.grid import Grid, Merge
from tabular.numbers import quote
from tabular.ods import read_ods
from tabular.sheet import Block, MergedCell, Row, Sheet, column_letter, listed
from tabular.translation import gettext as _
from tabular.translation import gettext_noop
from tabular.xls import read_xls
from tabular.xlsx import read_xlsx

HIDDEN_ROWS = {"keep": gettext_noop("count them"), "skip": gettext_noop("leave them out")}

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

_Item = TypeVar("_Item", bound=Row | Block)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def open_workbook(data: bytes, hidden_rows: str | None = None) -> list[Sheet]:
    """Return the visible sheets. `hidden_rows` is a key of HIDDEN_ROWS; without it they count."""
    with naming_damage():
        if data.startswith(_COMPOUND_FILE):
            kind, grids = "XLS", read_xls(data)
        elif "content.xml" in (archive := open_archive(data)).namelist():
            kind, grids = "ODS", read_ods(archive)
        else:
            kind, grids = "XLSX", read_xlsx(archive)
    return [_sheet(grid, kind, hidden_rows == "skip") for grid in grids]


def settle_hidden_rows(sheet: Sheet, answer: str | None) -> None:
    """Ask whether the sheet's hidden rows count, or note the answer in its remarks."""
    if not sheet.hidden_rows:
        return
    rows = listed(map(str, sheet.hidden_rows))
    if answer not in HIDDEN_ROWS:
        question = _("The sheet has hidden rows: {rows}. Do they count?").format(rows=rows)
        choices = {key: _(words) for key, words in HIDDEN_ROWS.items()}
        raise AmbiguityError(question, "hidden_rows", choices)
    if answer == "keep":
        sheet.remarks.append(_("Hidden rows that count: {rows}.").format(rows=rows))
    else:
        sheet.remarks.append(_("Hidden rows left out: {rows}.").format(rows=rows))


def _sheet(grid: Grid, kind: str, skips_hidden: bool) -> Sheet:
    skipped = grid.hidden_rows if skips_hidden else ()
    remarks = [
        _("Read the sheet {sheet} of an {kind} workbook.").format(sheet=quote(grid.name), kind=kind)
    ]
    if grid.formulas_are_zero:
        remarks.append(
            _("Every formula on the sheet gives 0. If one should not, recalculate and save again.")
        )
    if grid.unproven_zeros:
        remark = _(
            "Some formulas give 0, and no spreadsheet program has calculated them. "
            "Check that 0 is right in these columns: {columns}."
        )
        letters = map(column_letter, sorted(grid.unproven_zeros))
        remarks.append(remark.format(columns=listed(letters)))
    used: set[int] = set()
    if grid.merges or grid.hidden_columns:
        head = islice(grid.rows(), HEAD_ROWS)
        used = {column for row in head for column, cell in enumerate(row.cells) if cell}
    merges = sorted(it for it in grid.merges if it.left <= min(it.right, MAX_COLUMNS - 1))
    if merges:
        remark = _("A merged cell counts in each row and column that it covers: {ranges}.")
        remarks.append(remark.format(ranges=listed(map(_address, merges), 6)))
    if hidden := sorted(used.intersection(grid.hidden_columns)):
        remark = _("Hidden columns are read like the others: {columns}.")
        remarks.append(remark.format(columns=listed(map(column_letter, hidden))))

    def shown(items: Iterable[_Item]) -> Iterator[_Item | Row]:
        for item in _unmerged(items, merges, used):
            if not (isinstance(item, Row) and item.number in skipped):
                yield item

    def bulk(columns: Sequence[int], below: int, _numbers: object) -> Iterator[Row | Block]:
        below = max([below, *(merge.bottom for merge in merges)])
        return shown(grid.bulk(columns, below) if grid.bulk else grid.rows())

    return Sheet(
        rows=lambda: shown(grid.rows()),
        remarks=remarks,
        name=grid.name,
        hidden_rows=sorted(grid.hidden_rows),
        bulk=bulk,
    )


def _unmerged(
    items: Iterable[_Item], merges: Sequence[Merge], used: set[int]
) -> Iterator[_Item | Row]:
    """Repeat each merged cell's value, but only in rows and columns with content of their own.

    A title alone in its row stays one cell.
    """
    waiting = list(reversed(merges))
    values: dict[Merge, str] = {}
    covered = 0
    for item in items:
        if not isinstance(item, Row) or not (waiting or values):
            yield item
            continue
        values = {merge: value for merge, value in values.items() if merge.bottom >= item.number}
        while waiting and waiting[-1].top <= item.number:
            merge = waiting.pop()
            if merge.top == item.number and item.cell(merge.left):
                values[merge] = item.cell(merge.left)
        covered += sum(min(merge.right, MAX_COLUMNS) - merge.left + 1 for merge in values)
        check_cells(covered)
        yield _filled(item, values, used)


def _filled(row: Row, values: dict[Merge, str], used: set[int]) -> Row:
    cells = list(row.cells)
    is_alone = sum(map(bool, cells)) == 1
    for merge, value in values.items():
        right = merge.left if is_alone and merge.top == row.number else merge.right
        for column in range(merge.left, min(right + 1, MAX_COLUMNS)):
            is_first = (row.number, column) == (merge.top, merge.left)
            if not is_first and (column == merge.left or column in used):
                cells += [""] * (column + 1 - len(cells))
                cells[column] = MergedCell(value)
    return Row(row.number, cells)


def _address(merge: Merge) -> str:
    return f"{column_letter(merge.left)}{merge.top}:{column_letter(merge.right)}{merge.bottom}"
