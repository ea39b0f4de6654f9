"""Why a file cannot be read, and the limits on what is read at all."""

from collections.abc import Mapping

from tabular.counts import counted
from tabular.translation import gettext as _

MAX_BYTES = 50 * 1024 * 1024
MAX_ROWS = 1_000_000
MAX_COLUMNS = 1_000
# For a table that is held in memory as a whole.
MAX_CELLS = 5_000_000
# Titles and a recorder's metadata lie within this many filled rows from the top.
HEAD_ROWS = 200


class TableError(ValueError):
    """The message names the cause and, where there is one, the row and column."""


class LimitError(TableError):
    pass


class AmbiguityError(TableError):
    """A question. Setting `option` answers it; `choices` maps its possible values to words."""

    def __init__(self, message: str, option: str, choices: Mapping[str, str] | None = None) -> None:
        super().__init__(message)
        self.option = option
        self.choices = dict(choices or {})

    def __reduce__(self) -> tuple[type, tuple[str, str, dict[str, str]]]:
        """Let the question be pickled, so that another process can ask it."""
        return type(self), (str(self), self.option, self.choices)


def in_words(choices: Mapping[str, str]) -> dict[str, str]:
    """Return a table of marked choices in the reader's language."""
    return {key: _(words) for key, words in choices.items()}


def too_large(what: str = "The file") -> str:
    """Return the refusal of a file. `what` is how the sentence starts in English."""
    sentences = {
        "The file": _(
            "The file is larger than the limit of {limit} MB. Save fewer rows or columns, as CSV."
        ),
        "Unpacked, the file": _(
            "Unpacked, the file is larger than the limit of {limit} MB. Save fewer rows or "
            "columns, as CSV."
        ),
        "Unpacked, the workbook": _(
            "Unpacked, the workbook is larger than the limit of {limit} MB. Save fewer rows or "
            "columns, as CSV."
        ),
    }
    return sentences.get(what, sentences["The file"]).format(limit=MAX_BYTES // 2**20)


def check_size(size_bytes: int, what: str = "The file") -> None:
    if size_bytes > MAX_BYTES:
        raise LimitError(too_large(what))


def check_rows(count: int) -> None:
    if count > MAX_ROWS:
        raise LimitError(
            _(
                "The file has more than the limit of {limit} rows of samples. Export a shorter "
                "time or a lower rate."
            ).format(limit=counted(MAX_ROWS))
        )


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise LimitError(
            _("The table has more than the limit of {limit} cells.").format(
                limit=counted(MAX_CELLS)
            )
        )


def check_columns(count: int, row_number: int) -> None:
    if count > MAX_COLUMNS:
        raise LimitError(
            _("Row {row} has more than the limit of {limit} columns.").format(
                row=row_number, limit=counted(MAX_COLUMNS)
            )
        )
