import argparse
import io

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from configurator.cycles.arguments import add_file_arguments, explain_error, options_from
from configurator.cycles.files import ReadOptions, read_cycle
from configurator.cycles.roles import guess_role, guess_unit
from configurator.cycles.segment import NUMBER_KEYS, Segment
from configurator.cycles.segment_table import TEMPLATE, write_segments
from tabular.errors import AmbiguityError, LimitError, TableError

HEADER = "duration_s,speed_rpm,torque_nm"
EXPECTED = [(0.2, 0, 140, 70.5, 1200, 0), (1, 140, 140, -12, 0, 0)]


def read(text, encoding="utf-8", **options):
    return read_cycle(text.encode(encoding), "cycle.csv", ReadOptions(**options))


def figures(file):
    return [tuple(segment.model_dump().values()) for segment in file.segments]


def flags(*words):
    parser = argparse.ArgumentParser()
    add_file_arguments(parser)
    assert "--torque-unit" in parser.format_help()
    return options_from(vars(parser.parse_args(words)))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "duration_s,speed_start_rpm,speed_end_rpm,torque_nm,radial_force_n\n"
        "0.2,0,140,70.5,1200\n1,140,140,-12,0\n",
        "Fahrzyklus Drehtisch, Stand 3.5.\n\nSchritt;Dauer [ms];Anfangsdrehzahl [1/min];"
        "Enddrehzahl [U/min];Drehmoment [Nm];Radialkraft [N]\n"
        "Anfahren;200;0;140;70,5;1.200\n;;;;;\nFörderung;1.000;140;140;-12;\n",
        "TORQUE (N·m)\tSpeed from (°/s)\tSpeed to (°/s)\tTime / s\tFr in kN\n"
        "70.5\t0\t840\t0.2\t1.2\n-12\t840\t840\t1\t0",
        "t;n Start;n Ende;M2;F2rad\ns;rpm;rpm;Nm;N\n0,2;0;140;70,5;1200\n1;140;140;-12;0",
        "duration_s,speed_rpm,speed_start_rpm,speed_end_rpm,torque_nm,radial_force_n\n"
        "0.2,,0,140,70.5,1200\n1,140,,,-12,0",
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(text, encoding):
    assert figures(read(text, encoding)) == EXPECTED


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        (
            "Duration (min);Speed (rad/s);Torque (lbf·in);Axial (lbf)",
            (60, 9.5493, 0.112985, 4.44822),
        ),
        ("duration_ms;speed_rps;torque_lbf_ft;axial_force_kn", (0.001, 60, 1.355818, 1000)),
        ("Dauer in h;Drehzahl min⁻¹;Moment, kNm;Fa [N]", (3600, 1, 1000, 1)),
    ],
)
def test_units_are_converted(header, expected):
    ((duration, _, speed, torque, _, axial),) = figures(read(f"{header}\n1;1;1;1"))
    assert (duration, speed, torque, axial) == pytest.approx(expected, rel=1e-5)


def test_a_row_may_add_the_one_unit_that_the_header_lacks():
    assert figures(read("Dauer,Drehzahl（rpm）,torque_nm\nms,-,\n500,2,3")) == [
        (0.5, 2, 2, 3, 0, 0)
    ]


@pytest.mark.parametrize("heading", ["Speed [m/s]", "Speed mm/min", "Speed x1000 rpm", "Speed"])
def test_a_unit_that_is_not_ours_is_not_taken_for_one(heading):
    assert (guess_role(heading), guess_unit(heading, "speed")) == ("speed", None)


@pytest.mark.parametrize("heading", ["Kippmoment [Nm]", "Moment of inertia", "Load [%]", "No."])
def test_a_heading_that_only_sounds_right_has_no_role(heading):
    assert guess_role(heading) is None


@pytest.mark.parametrize(
    ("text", "flag", "answer", "first"),
    [
        ("Duration [s],Speed [rpm],Torque\n1,2,3", "--torque-unit", "kNm", (1, 2, 2, 3000, 0, 0)),
        (f"{HEADER},Force [N]\n1,2,3,4", "--radial-column", "D", (1, 2, 2, 3, 4, 0)),
        (f"{HEADER},Torque 2 [Nm]\n1,2,3,4", "--torque-column", "torque 2", (1, 2, 2, 4, 0, 0)),
        ("t [s];n [rpm];M [Nm]\n1;2;1,500", "--decimal", "comma", (1, 2, 2, 1.5, 0, 0)),
        ("t [s];n [rpm];M [Nm]\n1;2;3\n2;2;3", "--kind", "segments", (1, 2, 2, 3, 0, 0)),
        ("t [s];n [rpm];M [%]\n1;2;50", "--rated-torque-nm", "8,5", (1, 2, 2, 4.25, 0, 0)),
        (
            "time_s,Motor speed [rpm],torque_nm\n0,2,3\n1,2,3",
            "--side",
            "output",
            (1, 2, 2, 3, 0, 0),
        ),
    ],
)
def test_what_is_ambiguous_is_asked_and_a_flag_answers_it(text, flag, answer, first):
    with pytest.raises(AmbiguityError) as question:
        read(text)
    assert f"Answer with {flag}" in explain_error(question.value)
    assert figures(read_cycle(text.encode(), "cycle.csv", flags(flag, answer)))[0] == first


def test_a_table_without_a_header_loses_no_row():
    columns = {"duration": "A", "speed": "B", "torque": "C"}
    units = {"duration": "s", "speed": "rpm", "torque": "Nm"}
    assert len(read("1\t2\t3\n4\t5\t6", columns=columns, units=units).segments) == 2


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1,2,3\n\n1,2,lots", "Row 4, column C “torque_nm”: “lots” is not a number"),
        ("1,2,3\n1,,3", "Row 3, column B.*empty"),
        ("1,2,3\n1,2", "Row 3, column C.*empty"),
        ("0,2,3", "Row 2, column A.*longer than 0"),
        ("1,2,nan", "Row 2, column C"),
        ("1,2e7,3", "Row 2, column B.*far beyond"),
        ("0,5,140,70", "Row 2, column D.*decimal comma"),
        ("1,2,3\nTotal,2,3", "Row 3 looks like a total"),
        ("", "no figures below the header"),
    ],
)
def test_an_error_names_the_row_and_column(rows, message):
    with pytest.raises(TableError, match=message):
        read(f"{HEADER}\n{rows}")


def test_whatever_is_left_out_is_reported():
    file = read(f"Press 4\n{HEADER},note\n1,2,3,a\n# slow\n4,5,6,b\n5,7,9,Sum", skip_rows={6})
    assert len(file.segments) == 2
    for remark in ("Row 1 was taken as the title", "Not used: “D: note”", "left out: 4, 6"):
        assert remark in " ".join(file.remarks)


def test_the_limits_are_ten_thousand_segments_and_a_million_samples():
    with pytest.raises(LimitError, match="10,000 segments"):
        read(HEADER + "\n1,2,3" * 10_001)
    with pytest.raises(LimitError, match="1,000,000"):
        read("time_s,speed_rpm,torque_nm" + "\n1,2,3" * 1_000_001)


loads = st.floats(-1e6, 1e6)


@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
@settings(derandomize=True, deadline=None, max_examples=25)
@given(st.lists(st.tuples(st.floats(1e-6, 1e7), loads, loads, loads, loads, loads), max_size=4))
def test_an_export_imports_again_unchanged(file_format, rows):
    segments = [Segment(**dict(zip(NUMBER_KEYS, row, strict=True))) for row in rows]
    segments = segments or TEMPLATE
    assert read_cycle(write_segments(segments, file_format), "export").segments == segments


TRACE = [(0.1, 0, 60, 9, 0, 0), (0.2, 60, 60, 2, 0, 0), (0.1, 60, 0, -5, 0, 0)]
SAMPLES = [(0, 0, 9), (100, 60, 2), (200, 60, 2), (300, 60, -5), (400, 0, 0)]


def test_a_siemens_trace_is_read_with_its_quoted_signals_and_pretrigger():
    header = 'Sample,X(ms) [02.05.2022 UTC],"Axis.ActualSpeed[°/s]",ActualTorque[Nm]'
    rows = [f"{i},{t - 50}.000,{6 * n},{m}" for i, (t, n, m) in enumerate(SAMPLES)]
    assert figures(read("\r\n".join([header, *rows]))) == TRACE


def test_a_trace_in_a_workbook_is_read_and_takes_constant_forces():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        for index, row in enumerate([("Zeit [ms]", "Drehzahl [1/min]", "Moment [Nm]"), *SAMPLES]):
            sheet.write_row(index + 2, 1, row)
    file = read_cycle(data.getvalue(), "trace.xlsx", ReadOptions(radial_force_n=500))
    assert figures(file) == [(*segment[:4], 500, 0) for segment in TRACE]


def test_twincat_channels_at_their_own_rates_keep_every_peak():
    text = (
        "Name\tPress\nStarttime of export\t132959733843760000\t2. Mai 2022\t15:56:24.376\n\n"
        "Name\tActVelo\tName\tActTorque\nSampleTime[ms]\t200\tSampleTime[ms]\t100\n"
        "Unit\trpm (Speed)\tUnit\tNm (Torque)\n\n"
        "0\t0\t0\t2,5\n200\t60\t100\t9\n400\t0\t200\t1\n \t \t300\t1\n \t \t400\t0\nEOF\n"
    )
    assert [segment[:4] for segment in figures(read(text))] == [
        (0.1, 0, 30, 2.5),
        (0.1, 30, 60, 9),
        (0.2, 60, 0, 1),
    ]


@pytest.mark.parametrize("name", ["default.csv", "other-separator.csv"])
@pytest.mark.parametrize(
    ("speed", "torque", "peaks"),
    [("var_REAL64", "func_OS", (999, 999)), ("var_UINT8", "var_INT8", (255, 128))],
)
def test_real_twincat_exports_are_read(shared, name, speed, torque, peaks):
    data = (shared / "samples" / "twincat" / name).read_bytes()
    with pytest.raises(AmbiguityError, match="Which column") as question:
        read_cycle(data, name)
    assert len(question.value.choices) == 21
    options = ReadOptions(
        columns={"speed": speed, "torque": torque}, units={"speed": "rpm", "torque": "Nm"}
    )
    rows = figures(read_cycle(data, name, options))
    assert sum(row[0] for row in rows) == pytest.approx(0.999, abs=0.0003)
    assert (max(row[2] for row in rows), max(abs(row[3]) for row in rows)) == peaks


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("0,1,1\n1,1,1\n0.5,1,1", "Row 4, column A.*does not advance"),
        ("0,1,1\n1,1,1\n2,1,1\n3,1,1\n4,1,", "Row 6, column C.*empty"),
        ("0,1,1\n,1,1\n2,1,1", "Row 3, column A.*empty"),
        ("0,1,1\n1,1e999,1", "Row 3, column B"),
        ("0,0,1\n1,0,1", "never moves"),
        ("0,1,1", "fewer than two samples"),
    ],
)
def test_a_broken_trace_is_explained(rows, message):
    with pytest.raises(TableError, match=message):
        read(f"time_s,speed_rpm,torque_nm\n{rows}")
