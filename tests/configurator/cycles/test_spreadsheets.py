"""One cycle as people keep it in spreadsheets: the right figures, or a question."""

import gzip
import random

import pytest

from configurator.cycles.files import ReadOptions, read_cycle
from tabular.errors import AmbiguityError, TableError
from tests.support.workbooks import ERROR, KINDS, SAVED, UNCALCULATED, Shown, workbook

HEADER = ["Duration [s]", "Speed start [rpm]", "Speed end [rpm]", "Torque [Nm]", "Radial force [N]"]
CYCLE = [
    [0.2, 0, 140, 70.5, 1900],
    [1.25, 140, 140, 12.25, 1300],
    [0.2, 140, 0, -50.5, 1700],
    [0.6, 0, 0, 0, 0],
]
TRACE = [[step / 100, min(step, 100, 300 - step), 40 if step < 100 else 9] for step in range(301)]


def read(data, **options):
    data = data.encode() if isinstance(data, str) else data
    return read_cycle(data, "file", ReadOptions(**options))


def figures(data, **options):
    return [
        [it.duration_s, it.speed_start_rpm, it.speed_end_rpm, it.torque_nm, it.radial_force_n]
        for it in read(data, **options).segments
    ]


def changed(column, heading, cell, rows=CYCLE, header=HEADER):
    """Return the table with another heading, and `cell(value)` for each value of that column."""
    body = [[*row[:column], cell(row[column]), *row[column + 1 :]] for row in rows]
    return [[*header[:column], heading, *header[column + 1 :]], *body]


def text(rows, delimiter=";"):
    return "\n".join(delimiter.join("" if it is None else str(it) for it in row) for row in rows)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("clean.ods", {}),
        ("clean.xls", {}),
        ("clean.xlsx", {}),
        ("duration_as_elapsed_time.xlsx", {}),
        ("hidden_row.xlsx", {"hidden_rows": "skip"}),
        ("merged_speed_heading.xlsx", {}),
        ("merged_two_row_header.xlsx", {}),
        ("percent.xlsx", {"rated_torque_nm": 100}),
        ("unit_in_cell_format.xlsx", {}),
    ],
)
def test_workbooks_as_programs_save_them(name, options):
    data = (SAVED / name).read_bytes()
    assert figures(data, **options) == figures(gzip.compress(data), **options) == CYCLE


def test_a_merged_force_counts_in_each_of_its_rows():
    cycle = read((SAVED / "merged_force.xlsx").read_bytes())
    assert [it.radial_force_n for it in cycle.segments] == [0, 4000, 4000, 4000]
    assert "E3:E5" in " ".join(cycle.remarks)


def test_a_hidden_row_counts_only_on_the_users_word():
    data = (SAVED / "hidden_row.xlsx").read_bytes()
    with pytest.raises(AmbiguityError, match="hidden rows: 6"):
        read(data)
    assert figures(data, hidden_rows="keep") == [*CYCLE, [1, 140, 140, 400, 0]]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("column", "heading", "cell"),
    [
        (0, "Duration", lambda it: Shown(it / 86400, "[ss].00")),
        (0, "Time", lambda it: Shown(it / 86400, "[ss].00")),
        (0, "Duration [ms]", lambda it: Shown(it / 86400, "mm:ss.00")),
        (0, "Duration", lambda it: Shown(it * 1000, '0 "ms"')),
        (3, "Torque", lambda it: Shown(it / 100, "0.0%")),
        (3, "Torque [%]", lambda it: Shown(it / 100, "0%") if it > 50 else it),
        (4, "Radial force", lambda it: Shown(it, '0.0,"kN"')),
        (4, "Radial force", lambda it: Shown(it, '0 "N"') if it < 1500 else f"{it / 1000} kN"),
    ],
)
def test_a_cell_is_read_as_its_format_shows_it(kind, column, heading, cell):
    assert figures(workbook(kind, changed(column, heading, cell)), rated_torque_nm=100) == CYCLE


@pytest.mark.parametrize("kind", KINDS)
def test_cells_that_contradict_their_heading_are_asked_about(kind):
    data = workbook(kind, changed(4, "Radial force [kN]", lambda it: Shown(it / 1000, '0 "N"')))
    with pytest.raises(AmbiguityError, match="says kN, its cells N"):
        read(data)
    assert figures(data, units={"radial": "kN"}) == CYCLE


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (UNCALCULATED, "does not hold this formula's result"),
        (ERROR, "a formula's error"),
        (Shown(1300, '0 "kg"'), "not a number in N"),
    ],
)
def test_a_force_that_cannot_be_read_is_not_taken_for_none(kind, cell, cause):
    rows = changed(4, HEADER[4], lambda it: cell if it == 1300 else it)
    with pytest.raises(TableError, match=f"Row 3, column E.*{cause}"):
        read(workbook(kind, rows))


@pytest.mark.parametrize("kind", KINDS)
def test_a_merged_duration_is_refused(kind):
    rows = changed(0, HEADER[0], lambda it: None if it == 1.25 else it)
    with pytest.raises(TableError, match=r"Row 3, column A.*each row's or their sum"):
        read(workbook(kind, rows, [(1, 2, 0, 0)]))


@pytest.mark.parametrize(
    ("header", "merges"),
    [
        (
            [[HEADER[0], "Speed [rpm]", None, *HEADER[3:]], [None, "start", "end"]],
            [(0, 1, 0, 0), (0, 0, 1, 2)],
        ),
        ([[None, "Speed [rpm]"], [HEADER[0], "from", "to", *HEADER[3:]]], [(0, 0, 1, 2)]),
        (
            [
                ["Speed and torque of the lift"],
                ["Dauer", "Drehzahl", None, "Moment", "Kraft"],
                [None, "Anfang", "Ende", None, "radial"],
                ["s", "1/min", "1/min", "N·m", "N"],
            ],
            [(0, 0, 0, 4), (1, 1, 1, 2)],
        ),
        ([[HEADER[0], "Speed [rpm]", None, *HEADER[3:]]], [(0, 0, 1, 2)]),
    ],
)
def test_a_header_with_groups(header, merges):
    assert figures(text([*header, *CYCLE])) == CYCLE
    for kind in KINDS:
        assert figures(workbook(kind, [*header, *CYCLE], merges)) == CYCLE


def test_a_group_that_names_the_motor_is_not_lost():
    with pytest.raises(AmbiguityError, match="motor's torque"):
        read(text([[None, None, None, "Motor"], HEADER, *CYCLE]))


@pytest.mark.parametrize(
    ("column", "heading", "cell"),
    [
        (0, "Duration", "{} s".format),
        (0, "Duration [s]", lambda it: it if it > 1 else f"{it * 1000:.0f}ms"),
        (0, "Duration", lambda it: f"00:{it:05.2f}".replace(".", ",")),
        (3, "Torque [Nm]", lambda it: f"({-it})" if it < 0 else it),
        (3, "Torque [Nm]", lambda it: f"{-it}-" if it < 0 else it),
        (3, "Torque [N·mm]", lambda it: it * 1000),
    ],
)
def test_figures_as_people_write_them(column, heading, cell):
    assert figures(text(changed(column, heading, cell))) == CYCLE


def test_two_parts_of_a_clock_are_hours_only_under_a_heading_that_says_so():
    table = "Duration{};Speed [rpm];Torque [Nm]\n1:30;10;5"
    seconds = {" [mm:ss]": 90, " [s]": 90, " [min]": 90, " [h]": 5400, " (hh:mm)": 5400}
    assert {unit: figures(table.format(unit))[0][0] for unit in seconds} == seconds
    with pytest.raises(AmbiguityError, match="In which unit is the duration"):
        read(table.format(""))


@pytest.mark.parametrize("mark", ".,")
@pytest.mark.parametrize("delimiter", [" ", "    ", ":"])
def test_spaces_and_colons_separate_cells(delimiter, mark):
    assert figures(text([HEADER, *CYCLE], delimiter).replace(".", mark)) == CYCLE


def test_a_cell_missing_between_spaces_shifts_nothing():
    with pytest.raises(TableError, match="Row 3"):
        read(text([HEADER, CYCLE[0], [1.25, 140, None, 12.25, 1300], *CYCLE[2:]], " "))


@pytest.mark.parametrize("kind", KINDS)
def test_a_trace_takes_units_from_its_cells_too(kind):
    header = ["Time [s]", "Speed [rpm]", "Torque [Nm]"]
    rows = changed(2, "Torque", lambda it: Shown(it / 100, "0%"), TRACE, header)
    rows = changed(0, "Time", lambda it: Shown(it / 86400, "mm:ss.00"), rows[1:], rows[0])
    found = figures(workbook(kind, rows), rated_torque_nm=100, side="output")
    assert found == figures(text([header, *TRACE]))
    assert max(row[3] for row in found) == 40


@pytest.mark.filterwarnings("error")
def test_any_mix_of_cells_and_merges_gives_segments_or_a_named_error():
    chance, refused = random.Random(0), 0
    codes = ["0%", "[ss]", "h:mm", "d.m.yy", '0 "kN"', '0,"ms"', '[>1]0"s";0%']
    odd = [None, "", "(", "1:30", "(1)-", "5 kN", "Nm", "start", "1e999 s", ERROR, UNCALCULATED]
    for _ in range(120):
        rows = [list(row) for row in (HEADER, *CYCLE)]
        for _ in range(chance.randint(1, 2)):
            shown = Shown(chance.choice([0, -1, 0.5, 1e300]), chance.choice(codes))
            chance.choice(rows)[chance.randrange(5)] = chance.choice([shown, chance.choice(odd)])
        top, left = chance.randrange(5), chance.randrange(5)
        merges = [(top, top + 1, left, left + chance.randrange(2))]
        try:
            assert read(workbook(chance.choice(KINDS), rows, merges)).segments
        except TableError:
            refused += 1
    assert 0 < refused < 120


@pytest.mark.parametrize(
    "footer", ["", "\n\nParameter;Value\nP1;3", "\n\nGains" + "\n1;2;3\nP" * 99]
)
def test_a_trace_read_in_bulk_leaves_out_the_rows_that_it_should(footer):
    rows = [[step / 100, 50, 900 if step == 1500 else 9] for step in range(3000)]
    data = text([["Time [s]", "Speed [rpm]", "Torque [Nm]"], *rows]) + footer
    cycle = read(data, skip_rows=frozenset([1502]))
    assert len(cycle.trace.samples.time_s) == 2999
    assert {it.torque_nm for it in cycle.segments} == {9}
    assert "Rows left out: 1502." in cycle.remarks
