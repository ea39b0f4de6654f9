"""From the bytes of a file to its table."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from tabular.archives import unpacked
from tabular.cells import NumberReader
from tabular.counts import counted
from tabular.delimited import open_text
from tabular.errors import AmbiguityError, LimitError, TableError, check_cells
from tabular.header_rows import holds_units, is_subheading, joined
from tabular.headings import Heading, normalize, read_heading
from tabular.numbers import is_number, quote
from tabular.sheet import Row, Sheet, column_letter
from tabular.sheet import listed as listed
from tabular.translation import gettext as _
from tabular.translation import gettext_noop, ngettext
from tabular.workbook import is_workbook, open_workbook, settle_hidden_rows
from tabular.writing import restore_text

_PICTURE = gettext_noop("The file is a picture. Save the table as XLSX or CSV.")
_OTHER_FORMATS = {
    b"%PDF": gettext_noop("The file is a PDF. Save the table as XLSX or CSV."),
    b"\x89PNG": _PICTURE,
    b"\xff\xd8\xff": _PICTURE,
}


@dataclass(frozen=True, kw_only=True)
class FormatOptions:
    """How a file's bytes become cells. None means: detect it.

    The values are keys of `decoding.ENCODINGS`, `delimited.DELIMITERS` and `cells.DECIMALS`.
    """

    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    sheet: str | None = None


@dataclass(frozen=True, kw_only=True)
class TableOptions(FormatOptions):
    """Answers to what a file leaves open. `hidden_rows` is a key of `workbook.HIDDEN_ROWS`."""

    hidden_rows: str | None = None


@dataclass(frozen=True)
class Table:
    headings: list[Heading]
    header_row: int
    rows: list[Row]
    numbers: NumberReader
    remarks: list[str]


def read_table(
    data: bytes,
    known_headings: Collection[str] = (),
    options: TableOptions | None = None,
    max_rows: int = 100_000,
) -> Table:
    """A whole table. Its header is the row with the most known headings, or else the widest.

    Every row has one cell per heading.
    """
    options = options or TableOptions()
    known = {normalize(text) for text in known_headings}

    def recognised(row: Row) -> int:
        return sum(
            normalize(cell) in known or read_heading(cell).name in known for cell in row.cells
        )

    sheet = open_sheet(data, options, lambda sheet: any(map(recognised, sheet.head)))
    header = max(sheet.head, key=recognised)
    if not recognised(header):
        header = max(sheet.head, key=lambda row: sum(map(bool, row.cells)))
    remarks = sheet.remarks + title_remarks(sheet, header.number)
    for below in [row for row in sheet.head if row.number > header.number][:2]:
        both = Row(below.number, joined(header.cells, below.cells))
        completes = is_subheading(header, below) or recognised(both) > recognised(header)
        if any(map(is_number, below.cells)) or not (holds_units(below) or completes):
            break
        header = both
        remarks.append(_("Row {row} was taken as part of the header.").format(row=below.number))
    rows: list[Row] = []
    for row in sheet.rows_below(header.number):
        if len(rows) == max_rows:
            raise LimitError(
                _("The table has more than the limit of {limit} rows.").format(
                    limit=counted(max_rows)
                )
            )
        check_cells(len(rows) * len(header.cells))
        check_width(row, len(header.cells))
        cells = list(map(restore_text, row.cells)) if sheet.delimiter else row.cells
        rows.append(Row(row.number, cells + [""] * (len(header.cells) - len(cells))))
    return Table(
        headings=[read_heading(cell) for cell in header.cells],
        header_row=header.number,
        rows=rows,
        numbers=NumberReader(sheet, header.number, dict(enumerate(header.cells)), options.decimal),
        remarks=remarks,
    )


def open_sheet(data: bytes, options: TableOptions, fits: Callable[[Sheet], bool]) -> Sheet:
    """The content decides the format, not the name. Of several sheets, the one that fits."""
    data = unpacked(data)
    for start, refusal in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise TableError(_(refusal))
    if not is_workbook(data):
        sheets = [open_text(data, options.encoding, options.delimiter)]
    else:
        sheets = open_workbook(data, options.hidden_rows)
    filled = [sheet for sheet in sheets if sheet.filled_lines != 0 and sheet.head]
    if not filled:
        raise TableError(_("The file is empty."))
    if options.sheet is not None and filled[0].delimiter is None:
        chosen = [sheet for sheet in filled if normalize(sheet.name) == normalize(options.sheet)]
        chosen = [sheet for sheet in chosen if sheet.name == options.sheet] or chosen
    else:
        chosen = filled if len(filled) == 1 else [sheet for sheet in filled if fits(sheet)]
    if len(chosen) != 1:
        names = {sheet.name: sheet.name for sheet in filled}
        raise AmbiguityError(_("Which sheet of the workbook holds the table?"), "sheet", names)
    chosen[0].sibling_names = tuple(sheet.name for sheet in filled)
    if others := [quote(sheet.name) for sheet in filled if sheet is not chosen[0]]:
        chosen[0].remarks.append(
            _("Other sheets were not read: {sheets}.").format(sheets=listed(others))
        )
    settle_hidden_rows(chosen[0], options.hidden_rows)
    return chosen[0]


def check_width(row: Row, width: int) -> None:
    if len(row.cells) > width:
        raise TableError(
            _(
                "Row {row}, column {column}: {text} stands beyond the last heading. Give it one. "
                "If a cell contains the delimiter, such as a decimal comma, put it in quotation "
                "marks."
            ).format(
                row=row.number, column=column_letter(len(row.cells) - 1), text=quote(row.cells[-1])
            )
        )


def title_remarks(sheet: Sheet, header_row: int) -> list[str]:
    above = [str(row.number) for row in sheet.head if row.number < header_row]
    if not above:
        return []
    remark = ngettext(
        "Row {rows} was taken as the title above the table.",
        "Rows {rows} were taken as the title above the table.",
        len(above),
    )
    return [remark.format(rows=listed(above))]
