"""The column of a segment table that says which standstills the motor's brake holds."""

from configurator.cycles.layout import Column, Layout
from configurator.cycles.segment import Segment
from tabular.cells import NumberReader
from tabular.errors import TableError
from tabular.headings import normalize
from tabular.numbers import quote
from tabular.sheet import Row
from tabular.translation import gettext as _

BRAKED = "braked"
_HEADINGS = {BRAKED, "brake_holds", "bremse_haelt"}
_YES = {"yes", "y", "true", "1", "x", "ja", "j", "wahr"}
_NO = {"no", "n", "false", "0", "", "-", "–", "nein", "falsch"}


def brake_column(layout: Layout) -> Column | None:
    return next((it for it in layout.columns if normalize(it.heading) in _HEADINGS), None)


def with_brake_marks(
    segments: list[Segment], rows: list[Row], layout: Layout, numbers: NumberReader
) -> list[Segment]:
    """Return the segments, braked where their row says so."""
    column = brake_column(layout)
    if column is None:
        return segments

    def refusal(row: Row, cause: str) -> TableError:
        return TableError(f"{numbers.address(row.number, column.index)}: {cause}")

    marked = []
    for segment, row in zip(segments, rows, strict=True):
        cell = row.cell(column.index)
        braked = cell.casefold() in _YES
        if not braked and cell.casefold() not in _NO:
            raise refusal(row, _("Write yes or no, not {cell}.").format(cell=quote(cell)))
        if braked and (segment.speed_start_rpm or segment.speed_end_rpm):
            raise refusal(row, _("The brake can only hold a standstill, and this segment moves."))
        marked.append(segment.model_copy(update={BRAKED: braked}))
    return marked
