"""Exports from the field: other languages, coarse clocks, awkward positions and wide spikes."""

import io
import re
import zipfile
from datetime import datetime, timedelta

import numpy as np
import pytest

from tabular.errors import AmbiguityError, TableError
from tabular.figures import NOT_CALCULATED
from tabular.formats import cell_format
from tabular.reading import read_table
from tests.support.traces import FIGURES, SPEED, TIME, TORQUE, TURNS, figures, read, rows, table
from tests.support.workbooks import SAVED

pytestmark = pytest.mark.filterwarnings("error")

RIGHT = pytest.approx(FIGURES, rel=0.01)
POSITION = "time_s,Position [deg],torque_nm"
SEGMENTS = "duration_s,speed_start_rpm,speed_end_rpm,torque_nm\n0.5,0,90,40\n0.5,90,0,-40\n"


def asked(text, flags=""):
    with pytest.raises(AmbiguityError) as question:
        read(text, flags)
    return question.value.option


def doubts(text, flags=""):
    return " ".join(doubt.text for doubt in read(text, flags).doubts)


@pytest.mark.parametrize(
    ("headings", "option"),
    [
        ("Vitesse moteur [tr/min],Couple moteur [Nm]", "side"),
        ("电机转速(r/min),电机扭矩(N·m)", "side"),
        ("Prędkość [rpm],Moment silnika [Nm]", "side"),
        ("Erreur de vitesse [tr/min],Couple [Nm]", "speed_column"),
        ("速度偏差 [rpm],トルク [Nm]", "speed_column"),
        ("Velocidad [rpm],Límite de par [Nm]", "torque_column"),
    ],
)
def test_a_heading_that_warns_does_so_in_other_languages(headings, option):
    assert asked(table(header=f"time_s,{headings}")) == option


def test_three_axes_one_after_another_are_not_one_cycle():
    blocks = [
        rows(TIME + 2.005 * place, [name] * 401, SPEED * share, TORQUE * share)
        for place, (name, share) in enumerate({"X": 0.5, "Y": 1, "Z": 0.2}.items())
    ]
    text = "time_s,Axe,speed_rpm,torque_nm\n" + "".join(blocks)
    assert asked(text) == "where"
    assert figures(read(text, "--where Axe=Y")) == RIGHT


def test_channels_of_two_axes_and_averages_are_doubted():
    assert "different axes" in doubts(table(header="time_s,Axis1.Velo [rpm],Axis2.Torque [Nm]"))
    assert "hides the peaks" in doubts(table(header="time_s,speed_rpm,Torque RMS [Nm]"))
    assert not doubts(table(header="time_s,Axis2.Velo [rpm],Axis2.Torque [Nm]"))


def test_a_clock_in_whole_seconds_does_not_stretch_its_first_second():
    file = read(table(time=np.floor(TIME + 0.7001)))
    assert figures(file) == RIGHT
    assert sum(it.duration_s for it in file.segments) == pytest.approx(2)


@pytest.mark.parametrize("late_s", [0.05, 99])
def test_midnight_passes_although_the_date_lags(late_s):
    start = datetime(2024, 2, 29, 23, 59, 59)
    stamps = [
        f"{start + timedelta(seconds=time - late_s):%d.%m.%Y},"
        f"{start + timedelta(seconds=time):%H:%M:%S.%f}"
        for time in TIME
    ]
    assert figures(read(table(stamps, header="Date,Time,speed_rpm,torque_nm"))) == RIGHT


@pytest.mark.parametrize(("jitter_s", "lost"), [(0.0002, []), (0.002, []), (0.0004, [150, 200])])
def test_jitter_in_the_stamps_adds_no_speed(jitter_s, lost):
    stamps = TIME + np.random.default_rng(1).uniform(-jitter_s, jitter_s, len(TIME))
    columns = (np.delete(it, lost) for it in (stamps, TURNS * 360, TORQUE))
    file = read(table(*columns, POSITION))
    assert figures(file) == RIGHT
    assert any("jitter" in remark for remark in file.remarks)


def test_samples_that_really_come_unevenly_keep_their_stamps():
    stamps = TIME + np.random.default_rng(1).uniform(-0.002, 0.002, len(TIME))
    file = read(table(stamps, np.interp(stamps, TIME, TURNS) * 360, TORQUE, POSITION))
    assert figures(file) == RIGHT
    assert not any("jitter" in remark for remark in file.remarks)


@pytest.mark.parametrize("modulo", [90, 270, 360, 500])
def test_an_axis_may_tremble_where_its_position_starts_again(modulo):
    angle = TURNS * 360 + np.random.default_rng(2).normal(0, 0.002, len(TIME))
    assert figures(read(table(TIME, angle % modulo, TORQUE, POSITION))) == RIGHT


@pytest.mark.parametrize("ratio", [61, 75, 93])
def test_more_than_half_a_turn_per_sample_is_refused(ratio):
    text = table(TIME, TURNS * ratio * 360 % 360, TORQUE, POSITION)
    with pytest.raises(TableError, match="half of its range"):
        read(text, f"--side output --speed-side motor --ratio {ratio}")


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("Position [inc]", np.round(TURNS * 2**20)),
        ("Position [counts]", (np.round(TURNS * 2**20) + 2**32 - 2**19) % 2**32),
        ("Velocity [counts/s]", SPEED / 60 * 2**20),
    ],
)
def test_encoder_counts_need_their_number_per_turn(heading, values):
    text = table(TIME, values, TORQUE, f"time_s,{heading},torque_nm")
    assert asked(text) == "counts_per_turn"
    assert figures(read(text, "--counts-per-turn 1048576")) == RIGHT


@pytest.mark.parametrize("spike", [[90, 90], [200, -190], [3276.7] * 3])
def test_a_wide_spike_is_pointed_out_and_removed_only_when_asked(spike):
    torque = TORQUE.copy()
    torque[150 : 150 + len(spike)] = spike
    text = table(torque=torque)
    assert f"neighbours: {len(spike)}." in doubts(text)
    assert figures(read(text))["m2acc_nm"] == spike[0]
    assert figures(read(text, "--spikes remove")) == RIGHT


def test_a_total_without_a_label_is_no_segment_but_a_long_pause_is():
    with pytest.raises(TableError, match="Row 4 looks like a total"):
        read(f"{SEGMENTS}1,90,90,0\n")
    assert len(read(f"{SEGMENTS}1,0,0,0\n").segments) == 3


def test_a_unit_may_stand_in_a_format_as_a_currency_does():
    texts = [cell_format(code).text(0.9) for code in ("0.0 [$kN]", "0.0 [$kN-407]", "[$-407]0.0")]
    assert texts == ["0.9 kN", "0.9 kN", "0.9"]


def test_a_formulas_zero_counts_below_a_result_that_the_writer_supplied():
    formulas = (
        '<row r="90"><c r="D90"><f>7*10</f><v>70</v></c></row>'
        '<row r="91"><c r="D91"><f>0*10</f><v>0</v></c><c r="E91"><f>9*100</f><v>0</v></c></row>'
    )
    source, data = zipfile.ZipFile(SAVED / "uncalculated_formula.xlsx"), io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name in source.namelist():
            part = re.sub(rb"(?=</sheetData>)", formulas.encode(), source.read(name))
            archive.writestr(name, part)
    found = read_table(data.getvalue())
    assert found.rows[-1].cells[3:] == ["0", NOT_CALCULATED]
    assert any(remark.endswith("in these columns: D.") for remark in found.remarks)


def test_a_counter_beside_the_speed_is_no_second_speed():
    text = "time_s,speed_rpm,torque_nm,Flow [pulses/s]\n" + rows(TIME, SPEED, TORQUE, TIME)
    assert figures(read(text)) == RIGHT


def test_a_second_run_with_other_units_is_not_read_in_the_firsts():
    first = table(header="t,n,M\ns,rpm,Nm")
    assert figures(read(first + first, "--run 2")) == RIGHT
    with pytest.raises(TableError, match="Row 404"):
        read(first + table(torque=TORQUE / 10, header="t,n,M\ns,rpm,daNm"), "--run 2")


@pytest.mark.parametrize("states", [("off", "on"), ("0", "1")])
def test_a_motor_that_is_on_or_off_is_one_axis(states):
    column = [states[bool(speed)] for speed in SPEED]
    text = "time_s,Motor,speed_rpm,torque_nm\n" + rows(TIME, column, SPEED, TORQUE)
    assert figures(read(text)) == RIGHT
