"""A table with one segment in each row: reading it, and writing it."""

import math
import re
from collections.abc import Iterable
from itertools import islice

from configurator.cycles.assignment import Assignment, data_rows, left_out_remarks, number_reader
from configurator.cycles.brake_column import BRAKED, with_brake_marks
from configurator.cycles.layout import Layout
from configurator.cycles.options import ReadOptions
from configurator.cycles.segment import MAX_SEGMENTS, NUMBER_KEYS, Segment, rounded
from configurator.sizing.formatting import quantity, unit_name
from tabular.cells import NumberReader
from tabular.counts import counted
from tabular.errors import LimitError, TableError
from tabular.reader import PROGRAM, current_reader
from tabular.reading import listed
from tabular.sheet import MergedCell, Row
from tabular.translation import gettext as _
from tabular.translation import gettext_noop
from tabular.units import in_readers_unit, readers_unit
from tabular.writing import write_table

_TOTAL = re.compile(r"(total|sum|summe|gesamt|insgesamt|σ|∑)\W*", re.IGNORECASE)
_SUMMARY = re.compile(
    r"(totals?|sum|average|mean|rms|cycle time"
    r"|summe|gesamt\w*|mittelwert|effektivwert|zykluszeit"
    r"|totale|totaal|somme|somma|suma|razem|итого|合计|合計)\b",
    re.IGNORECASE,
)
_SUMMARY_ROWS = 4
_DASHES = {"-", "–", "—"}

TEMPLATE = [
    Segment(duration_s=0.2, speed_start_rpm=0, speed_end_rpm=140, torque_nm=70, radial_force_n=900),
    Segment(duration_s=1, speed_start_rpm=140, speed_end_rpm=140, torque_nm=12, radial_force_n=300),
    Segment(
        duration_s=0.2, speed_start_rpm=140, speed_end_rpm=0, torque_nm=-50, radial_force_n=700
    ),
    Segment(duration_s=0.6, speed_start_rpm=0, speed_end_rpm=0, torque_nm=0),
]


# The reader finds a column's role by its words, so a translation must use words that it knows.
_HEADINGS = {
    "time_s": (gettext_noop("Time [{unit}]"), "s"),
    "duration_s": (gettext_noop("Duration [{unit}]"), "s"),
    "speed_rpm": (gettext_noop("Speed [{unit}]"), "rpm"),
    "speed_start_rpm": (gettext_noop("Start speed [{unit}]"), "rpm"),
    "speed_end_rpm": (gettext_noop("End speed [{unit}]"), "rpm"),
    "torque_nm": (gettext_noop("Torque [{unit}]"), "Nm"),
    "radial_force_n": (gettext_noop("Radial force [{unit}]"), "N"),
    "axial_force_n": (gettext_noop("Axial force [{unit}]"), "N"),
    BRAKED: (gettext_noop("Brake holds"), ""),
}


def heading(key: str) -> str:
    """Return a column's heading, with its unit, for the current reader."""
    words, unit = _HEADINGS[key]
    return _(words).format(unit=unit_name(unit))


def write_segments(segments: Iterable[Segment], file_format: str) -> bytes:
    """Return a table file in the reader's language and units, which reads back for any reader.

    In English and SI the headings are the segments' keys, on which programs rely. There is a
    column for the brake only where that holds some segment.
    """
    segments = list(segments)
    has_brake = any(segment.braked for segment in segments)
    keys = [*NUMBER_KEYS, BRAKED] if has_brake else NUMBER_KEYS
    header = keys if current_reader.get() == PROGRAM else [heading(key) for key in keys]
    rows = [[_cell(segment, key) for key in keys] for segment in segments]
    return write_table(header, rows, file_format)


def _cell(segment: Segment, key: str) -> float | str:
    if key == BRAKED:
        return _("yes") if segment.braked else _("no")
    value, unit = float(getattr(segment, key)), _HEADINGS[key][1]
    if readers_unit(unit) == unit:
        return value
    factor = in_readers_unit(1.0, unit)
    # What was typed as 1062 lbf·in goes out so. Other figures need all digits to come back alike.
    short = float(f"{value * factor:.7g}")
    return short if rounded(short / factor) == rounded(value) else float(f"{value * factor:.15g}")


def read_segments(
    layout: Layout, assignments: dict[str, Assignment], options: ReadOptions
) -> tuple[list[Segment], list[str]]:
    left_out: list[int] = []
    rows = list(islice(data_rows(layout, options, left_out), MAX_SEGMENTS + 1))
    if len(rows) > MAX_SEGMENTS:
        raise LimitError(
            _(
                "The table has more than the limit of {limit} segments. If its rows are samples, "
                "read it as a trace."
            ).format(limit=counted(MAX_SEGMENTS))
        )
    if not rows:
        raise TableError(_("No row is left to read."))
    numbers = number_reader(layout, assignments.values(), options)
    forces = [assignments[role].column.index for role in ("radial", "axial") if role in assignments]
    rows = [_without_dashes(row, forces) for row in rows]
    segments = [_segment(row, assignments, numbers, row in rows[-_SUMMARY_ROWS:]) for row in rows]
    if _ends_with_sums(segments):
        raise _total_refusal(rows[-1])
    segments = with_brake_marks(segments, rows, layout, numbers)
    blank = [str(row.number) for row in rows if not all(row.cell(index) for index in forces)]
    remark = _("An empty force counts as {zero}. Rows with one: {rows}.")
    remarks = [remark.format(zero=quantity(0, "N"), rows=listed(blank))] * bool(blank)
    return segments, remarks + numbers.remarks() + left_out_remarks(left_out)


def _ends_with_sums(segments: list[Segment]) -> bool:
    """Whether the last row adds up the others, as a table's total row does without any label."""
    *others, last = segments
    return (
        len(others) > 1
        and all(
            math.isclose(getattr(last, key), sum(getattr(it, key) for it in others), rel_tol=1e-6)
            for key in ("duration_s", "speed_start_rpm", "speed_end_rpm", "torque_nm")
        )
        # A pause may well last as long as the moves, whose speeds and torques cancel out.
        and bool(last.speed_start_rpm or last.speed_end_rpm)
    )


def _total_refusal(row: Row) -> TableError:
    message = _("Row {row} looks like a total, not a segment. Leave it out.")
    return TableError(message.format(row=row.number))


def _without_dashes(row: Row, columns: list[int]) -> Row:
    """People write a dash for "no force", and so does a spreadsheet's accounting format."""
    cells = ["" if at in columns and cell in _DASHES else cell for at, cell in enumerate(row.cells)]
    return row._replace(cells=cells)


def _segment(
    row: Row, assignments: dict[str, Assignment], numbers: NumberReader, is_at_the_end: bool
) -> Segment:
    label = next(filter(None, row.cells), "")
    if any(map(_TOTAL.fullmatch, row.cells)) or (is_at_the_end and _SUMMARY.match(label)):
        raise _total_refusal(row)
    values = {}
    for role, assignment in assignments.items():
        value = float(assignment.values([row], numbers)[0])
        if not math.isnan(value):
            values[role] = value if assignment.factor == 1 else rounded(value)

    def refusal(role: str, cause: str) -> TableError:
        return TableError(f"{numbers.address(row.number, assignments[role].column.index)}: {cause}")

    if isinstance(row.cell(assignments["duration"].column.index), MergedCell):
        cause = _("A merged duration may be each row's or their sum. Give each row its own.")
        raise refusal("duration", cause)
    if "speed" in values:
        for role in ("speed_start", "speed_end"):
            if values.setdefault(role, values["speed"]) != values["speed"]:
                raise refusal("speed", _("Give either a constant speed, or a start and an end."))
    for role in ("duration", "speed_start", "speed_end", "torque"):
        if role not in values:
            raise refusal(role if role in assignments else "speed", _("The cell is empty."))
    if values["duration"] < 1e-6:
        raise refusal("duration", _("A segment lasts longer than 0 s: at least a microsecond."))
    return Segment(
        duration_s=values["duration"],
        speed_start_rpm=values["speed_start"],
        speed_end_rpm=values["speed_end"],
        torque_nm=values["torque"],
        radial_force_n=values.get("radial", 0),
        axial_force_n=values.get("axial", 0),
    )
