"""Which column holds what, in which unit: the user's word first, then the heading's."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from configurator.cycles.brake_column import brake_column
from configurator.cycles.layout import Column, Layout
from configurator.cycles.options import NO_COLUMN, ReadOptions
from configurator.cycles.roles import (
    CURRENT,
    ROLES,
    SOME_FORCE,
    guess_unit,
    is_at_the_motor,
    is_error,
    is_limit,
    is_maximum,
    is_setpoint,
    moment_of,
)
from configurator.cycles.units import COUNTS, FACTORS, PERCENT, find_unit, unit_words
from configurator.sizing.arrays import Floats
from configurator.sizing.formatting import unit_name
from tabular.cells import NumberReader
from tabular.errors import AmbiguityError, TableError
from tabular.headings import normalize, read_heading
from tabular.numbers import quote
from tabular.reading import check_width, listed
from tabular.sheet import Row
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

_FORCES = ("radial", "axial")
_RAMPS = {"speed_start", "speed_end"}
_CONSTANT_QUESTIONS = {
    "rated_torque_nm": (gettext_noop("Which torque in {unit} does 100 % stand for?"), "Nm"),
    "torque_constant_nm_a": (
        gettext_noop("How much torque does 1 A of current give, in {unit}?"),
        "Nm/A",
    ),
    "feed_mm": (gettext_noop("How many {unit} does the axis travel in one turn?"), "mm"),
    "counts_per_turn": (gettext_noop("How many counts does the encoder give in one turn?"), ""),
}


@dataclass(frozen=True)
class Assignment:
    role: str
    column: Column
    unit: str
    factor: float

    @property
    def limit(self) -> float:
        """The largest figure that the column may hold."""
        return ROLES[self.role].limit / self.factor

    @property
    def plain_unit(self) -> str:
        """The unit in which a cell that names one is taken as it stands, rather than converted.

        Where all cells name the same unit, the user's word replaces it, as it replaces a heading's.
        """
        named = self.column.cell_units
        return named[0] if len(named) == 1 and _unit_for(named[0], self.role) else self.unit

    def values(self, rows: Sequence[Row], numbers: NumberReader) -> Floats:
        """In s, rpm, Nm or N, with NaN for an empty cell."""
        values = numbers.column(rows, self.column.index)
        if self.role == "duration" and self.column.start_column is not None:
            starts = [numbers.number(row, self.column.start_column) for row in rows]
            values = np.round(values - starts, 9)
        beyond = np.flatnonzero(np.abs(values) > self.limit)
        if beyond.size:
            row = rows[beyond[0]]
            cause = _("{value} {unit} is far beyond any drive.").format(
                value=quote(row.cell(self.column.index)), unit=unit_words(self.unit)
            )
            raise TableError(f"{numbers.address(row.number, self.column.index)}: {cause}")
        return values * self.factor


def roles_of(layout: Layout, kind: str) -> list[str]:
    if kind == "segments":
        return ["duration", "speed_start", "speed_end", "speed", "torque", *_FORCES]
    return [*([] if layout.has_own_clocks else ["time"]), "speed", "position", "torque", *_FORCES]


def find_column(layout: Layout, role: str, options: ReadOptions) -> Column | None:
    """None where the file has no such column and can do without it."""
    optional = _is_optional(layout, role, options)
    if role in options.columns and (options.columns[role] != NO_COLUMN or optional):
        return _named_column(layout, role, options.columns[role])
    if _is_replaced(layout, role, options):
        return None
    taken = [lookup_column(layout, name) for name in options.columns.values()]
    free = [column for column in layout.columns if column not in taken]
    fitting = [column for column in free if column.role == role]
    if not fitting and role in {"duration", "time"}:
        fitting = [column for column in free if column.role in {"duration", "time"}]
    measured = [column for column in fitting if _is_a_value(column)]
    if not measured and role == "torque" and options.kind == "trace":
        measured = [column for column in free if column.role == CURRENT and _is_a_value(column)]
    elif role == "torque" and options.torque_constant_nm_a:
        measured = [column for column in free if column.role == CURRENT] or measured
    measured = [column for column in measured if not is_maximum(column.heading)] or measured
    measured = [column for column in measured if not is_setpoint(column.heading)] or measured
    if options.kind == "trace":
        fitting = measured or fitting
        # A count of seconds is finer than the clock time beside it.
        fitting = [column for column in fitting if not column.is_clock] or fitting
    if len(fitting) == 1:
        if doubt := _doubt(fitting[0], role, options):
            raise _which_column(layout, role, doubt.format(column=quote(fitting[0].label)))
        return fitting[0]
    unsure = role in _FORCES and any(column.role == SOME_FORCE for column in free)
    if not fitting and not unsure and optional:
        return None
    raise _which_column(layout, role, _("Several headings fit.") if fitting else "")


def unit_in_heading(column: Column, role: str) -> str | None:
    quantities = filter(None, (ROLES[role].quantity, ROLES[role].indirect))
    return next(filter(None, (guess_unit(column.heading, it) for it in quantities)), None)


def find_column_unit(column: Column, role: str, options: ReadOptions) -> str:
    if column.is_clock and role == "time":
        return "s"
    if role in options.units:
        unit = _unit_for(options.units[role], role)
    else:
        unit = _unit_in_file(column, role)
        if unit is None and role == "torque" and options.torque_constant_nm_a:
            unit = "A"
    if unit is None:
        raise AmbiguityError(
            _("In which unit is the {channel} in column {column}?").format(
                channel=_(ROLES[role].words), column=quote(column.label)
            ),
            f"{role}_unit",
            {unit: unit_words(unit) for unit in ROLES[role].units},
        )
    return unit


def number_reader(
    layout: Layout, assignments: Collection[Assignment], options: ReadOptions
) -> NumberReader:
    """Return the reader of these columns' cells."""
    headings = {each.column.index: each.column.heading for each in assignments}
    units = {each.column.index: each.plain_unit for each in assignments}
    starts = {each.column.start_column: each.plain_unit for each in assignments}
    units |= {index: unit for index, unit in starts.items() if index is not None}
    return NumberReader(layout.sheet, layout.header_row, headings, options.decimal, units)


def _unit_for(text: str, role: str) -> str | None:
    quantities = filter(None, (ROLES[role].quantity, ROLES[role].indirect))
    return next(filter(None, (find_unit(text, it) for it in quantities)), None)


def _unit_in_file(column: Column, role: str) -> str | None:
    """Return the heading's unit, or else the cells'. Ask if all cells contradict the heading."""
    heading, named = unit_in_heading(column, role), column.cell_units
    # A bare number among cells with units could be in any of them.
    cells = _unit_for(named[0], role) if named and all(named) else None
    if heading and cells and heading != cells and len(named) == 1:
        question = _(
            "The heading of column {column} says {one}, its cells {other}. Which is right?"
        )
        raise AmbiguityError(
            question.format(
                column=quote(column.label), one=unit_words(heading), other=unit_words(cells)
            ),
            f"{role}_unit",
            {heading: heading, cells: cells},
        )
    return heading or cells


def constant_for(unit: str | None) -> str | None:
    """Return the option that a figure in this unit needs to become a speed, angle or torque."""
    if unit == PERCENT:
        return "rated_torque_nm"
    if unit in COUNTS:
        return "counts_per_turn"
    if unit in FACTORS["current"]:
        return "torque_constant_nm_a"
    return "feed_mm" if unit in FACTORS["velocity"] or unit in FACTORS["length"] else None


def assignment_of(column: Column, role: str, options: ReadOptions) -> Assignment:
    """Its factor leads to s, rpm, Nm or N, and for a position to turns."""
    unit = find_column_unit(column, role, options)
    factor, option = ROLES[role].units[unit], constant_for(unit)
    if option is None:
        return Assignment(role, column, unit, factor / 360 if role == "position" else factor)
    constant = getattr(options, option)
    if constant is None:
        question, asked_in = _CONSTANT_QUESTIONS[option]
        raise AmbiguityError(_(question).format(unit=unit_name(asked_in)), option)
    if option == "feed_mm":
        constant = 1000 / constant * (1 if role == "position" else 60)
    elif option == "counts_per_turn":
        constant = 1 / constant / (360 if role == "position" else 1)
    return Assignment(role, column, unit, factor * constant)


def assign(layout: Layout, kind: str, options: ReadOptions) -> dict[str, Assignment]:
    found = {role: find_column(layout, role, options) for role in roles_of(layout, kind)}
    columns = {role: column for role, column in found.items() if column}
    needed = _RAMPS if _RAMPS & columns.keys() else {"speed"}
    if "position" in columns:
        if "speed" in columns:
            raise TableError(_("Choose a column for the speed or for the position, not for both."))
        needed = {"position"}
    if missing := sorted(needed - columns.keys()):
        raise _which_column(layout, missing[0])
    assignments: dict[str, Assignment] = {}
    for role, column in columns.items():
        for other in assignments.values():
            if other.column == column and {role, other.role} != _RAMPS:
                raise TableError(
                    _("Column {column} cannot hold both the {one} and the {other}.").format(
                        column=quote(column.label),
                        one=_(ROLES[other.role].words),
                        other=_(ROLES[role].words),
                    )
                )
        assignments[role] = assignment_of(column, role, options)
    return assignments


def describe(layout: Layout, assignments: dict[str, Assignment]) -> list[str]:
    read = [
        _("{channel} from {column} in {unit}").format(
            channel=_(ROLES[role].words),
            column=quote(assignment.column.label),
            unit=unit_words(assignment.unit),
        )
        for role, assignment in assignments.items()
    ]
    used = [assignment.column for assignment in assignments.values()]
    if "duration" in assignments and (brake := brake_column(layout)):
        read.append(_("braked standstills from {column}").format(column=quote(brake.label)))
        used.append(brake)
    unused = [
        quote(column.label)
        for column in layout.columns
        if column not in used
        and column.index not in {each.start_column for each in used}
        and (column.heading or any(row.cell(column.index) for row in layout.first_rows))
    ]
    remarks = [_("Took the {channels}.").format(channels=", ".join(read))]
    if unused:
        remarks.append(_("Not used: {columns}.").format(columns=listed(unused, 6)))
    setpoint = _("{column} is a setpoint. What the axis really did may differ.")
    return remarks + [
        setpoint.format(column=quote(column.label))
        for column in used
        if "duration" not in assignments and is_setpoint(column.heading)
    ]


def data_rows(
    layout: Layout, options: ReadOptions, left_out: list[int], rows: Iterable[Row] | None = None
) -> Iterator[Row]:
    """The rows below the header. Comments and those the user skips are noted in `left_out`."""
    width = layout.columns[-1].index + 1
    for row in layout.sheet.rows_below(layout.header_row) if rows is None else rows:
        if len(row.cells) == 1 and row.cells[0] == "EOF":
            continue
        if row.number in options.skip_rows or (len(row.cells) == 1 and row.cells[0][:2] == "# "):
            left_out.append(row.number)
            continue
        if len(row.cells) > width:
            check_width(row, width)
        yield row


def left_out_remarks(left_out: list[int]) -> list[str]:
    return [_("Rows left out: {rows}.").format(rows=listed(map(str, left_out)))] if left_out else []


def _doubt(column: Column, role: str, options: ReadOptions) -> str:
    """Why the only column that fits needs the user's word before it is taken."""
    if options.kind == "trace":
        if is_limit(column.heading):
            return _("{column} sounds like a limit, not a measurement.")
        return "" if _is_a_value(column) else _("{column} sounds like an error or a correction.")
    if role == "duration" and column.role == "time" and moment_of(column.heading):
        return _("{column} sounds like a moment, not a duration.")
    if role == "torque" and is_at_the_motor(column.heading) and options.side != "output":
        return _(
            "{column} sounds like the motor's torque, but segments are at the gear unit's output."
        )
    return ""


def _is_a_value(column: Column) -> bool:
    """Whether it holds the quantity itself, measured or as a setpoint."""
    return not is_limit(column.heading) and (column.role == "time" or not is_error(column.heading))


def _is_replaced(layout: Layout, role: str, options: ReadOptions) -> bool:
    """A sample period stands in for the time, and a position for a speed that is missing."""
    if role == "time":
        has_time = any(column.role in {"time", "duration"} for column in layout.columns)
        return bool(options.sample_period_s or (layout.period_s and not has_time))
    if role not in {"speed", "position"} or options.kind != "trace":
        return False
    if "speed" in options.columns:
        by_position = options.columns["speed"] == NO_COLUMN
    elif "position" in options.columns:
        by_position = options.columns["position"] != NO_COLUMN
    else:
        roles = {column.role for column in layout.columns if _is_a_value(column)}
        by_position = "position" in roles and "speed" not in roles
    return by_position == (role == "speed")


def _is_optional(layout: Layout, role: str, options: ReadOptions) -> bool:
    """One of the speed, its start and end, or a position is needed; `assign` sees to that."""
    if role in {"time", "speed", "position"} and options.kind == "trace":
        return options.columns.get(role) == NO_COLUMN
    if role == "speed":
        return bool(_RAMPS & {*options.columns, *(column.role for column in layout.columns)})
    return role in _FORCES or role in _RAMPS


def lookup_column(layout: Layout, name: str) -> Column | None:
    """A capital letter is a position, even where another column's heading is M or T."""
    wanted = normalize(name)
    for matches in (
        [column for column in layout.columns if name in {column.letter, column.label}],
        [column for column in layout.columns if column.heading == name],
        [column for column in layout.columns if normalize(column.heading) == wanted],
        [column for column in layout.columns if read_heading(column.heading).name == wanted],
    ):
        if len(matches) == 1:
            return matches[0]
    return None


def _named_column(layout: Layout, role: str, name: str) -> Column | None:
    if name == NO_COLUMN:
        return None
    if column := lookup_column(layout, name):
        return column
    raise _which_column(
        layout, role, _("No single column is called {name}.").format(name=quote(name))
    )


def _which_column(layout: Layout, role: str, reason: str = "") -> AmbiguityError:
    choices = {column.letter: column.heading[:80] or _("no heading") for column in layout.columns}
    if role in _FORCES:
        choices[NO_COLUMN] = _("no such force")
    elif role == "time":
        choices[NO_COLUMN] = _("none, the samples come at a steady rate")
    question = _("Which column holds the {channel}?").format(channel=_(ROLES[role].words))
    return AmbiguityError(f"{reason} {question}" if reason else question, f"{role}_column", choices)
