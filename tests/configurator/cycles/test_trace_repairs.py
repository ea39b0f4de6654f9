"""What is mended in a trace, what is asked, and what is doubted."""

import numpy as np
import pytest

from tabular.errors import AmbiguityError, TableError
from tests.support import traces
from tests.support.traces import FIGURES, SPEED, TIME, TORQUE, TURNS, figures, read, rows, table

pytestmark = pytest.mark.filterwarnings("error")

MOTOR = "--side motor --ratio 10 --efficiency 0.9 --inertia-kgcm2 2"
MOTOR_TORQUE = TORQUE / 10 / 0.9 ** np.sign(TORQUE) + 2e-3 * traces.ACCELERATION
SCOPE = "Name,speed_rpm,Name,torque_nm\nSampleTime[ms],20,SampleTime[ms],5\n"
POSITION = "time_s,Position [deg],torque_nm"


def changed(values, cells):
    return [cells.get(index, value) for index, value in enumerate(values)]


def padded(values, filler):
    return [*values, *[filler] * (len(TIME) - len(values))]


def two_axes(heading, first, second):
    lines = zip(
        rows(TIME, [first] * 401, SPEED, TORQUE).splitlines(True),
        rows(TIME + 0.001, [second] * 401, SPEED / 3, TORQUE * 0 + 1).splitlines(True),
        strict=True,
    )
    return f"time_s,{heading},speed_rpm,torque_nm\n" + "".join(map("".join, lines))


MENDED = {
    "repeated stamp": (table(changed(TIME, {61: 0.3})), "up to the next one: 1"),
    "slow clock": (table(np.arange(401) // 4 / 50), "up to the next one: 120"),
    "copied rows": (table(*(np.repeat(it, 3) for it in (TIME, SPEED, TORQUE))), "out: 802"),
    "padded with a sample": (
        SCOPE + rows(padded(TIME[::4] * 1000, 2000), padded(SPEED[::4], 0), TIME * 1000, TORQUE),
        "last sample were left out: 300",
    ),
    "padded with a value": (
        SCOPE + rows(padded(TIME[::4] * 1000, ""), padded(SPEED[::4], 0), TIME * 1000, TORQUE),
        "last sample were left out: 300",
    ),
    "stairs": (table(speed=np.repeat(SPEED[::4], 4)[:401]), "slower than the file"),
    "empty cells": (table(torque=changed(TORQUE, {0: "", 50: "", 150: ""})), "3, from row 2"),
    "NaN": (table(speed=changed(SPEED, {70: "NaN"})), "1, from row 72"),
    "no time": (table(changed(TIME, {70: ""})), "1, the first being row 72"),
    "parameters": (
        table() + "\nGain,5\n1001,3\nLimit,1,2,3,4\n",
        "row 404. Rows left out from there on: 3",
    ),
    "numbered parameters": (table() + "\n[Drive]\n" + "1001,5,0\n1002,6,0\n" * 3, "there on: 7"),
    "bare parameters": (table() + "\n1001,5\n1002,6\n", "there on: 2"),
    "padded with zeros": (
        SCOPE + rows(padded(TIME[::4] * 1000, 0), padded(SPEED[::4], 0), TIME * 1000, TORQUE),
        "last sample were left out: 300",
    ),
    "statistics": (table() + "Max,120,50\nMin,0,-30\n", "from there on: 2"),
    "repeated header": (table().replace("\n1,", "\ntime_s,speed_rpm,torque_nm\n1,"), "out: 202"),
    "modulo 360": (table(speed=(TURNS * 360 + 90) % 360, header=POSITION), "as motion: 2"),
    "modulo 500": (table(speed=TURNS * 360 % 500, header=POSITION), "as motion: 1"),
}


@pytest.mark.parametrize("name", MENDED)
def test_what_is_mended_is_counted(name):
    text, remark = MENDED[name]
    file = read(text)
    assert figures(file) == pytest.approx(FIGURES, rel=0.015)
    assert remark in " ".join(file.remarks)
    steepest = max(
        abs(it.speed_end_rpm - it.speed_start_rpm) / it.duration_s for it in file.segments
    )
    assert steepest == pytest.approx(300, rel=0.1)


REFUSED = {
    "text amid the samples": (table().replace("\n1.9,", "\npaused,x,y\n1.9,"), "Row 382, column A"),
    "a broken last sample": (table() + "2.005,0,high\n", "Row 403, column C"),
    "many empty cells": (
        table(torque=changed(TORQUE, dict.fromkeys(range(50, 100), ""))),
        "Row 52",
    ),
    "a step back": (table(changed(TIME, {200: 0.9})), "Row 202.*does not advance"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_samples_are_never_cut_off_or_made_up(name):
    with pytest.raises(TableError, match=REFUSED[name][1]):
        read(REFUSED[name][0])


ASKED = {
    "runs": (table(speed=SPEED / 2) + rows(TIME, SPEED, TORQUE), "", "--run 2"),
    "runs with titles": (f"Run 1\n{table(speed=SPEED / 2)}\nRun 2\n{table()}", "", "--run 2"),
    "named axes": (two_axes("Achse", "X", "Y"), "", "--where Achse=x"),
    "numbered axes": (two_axes("unit", "1", "2"), "", "--where B=1.0"),
    "axes headed Position": (two_axes("Position", "1", "2"), "", "--where Position=1"),
    "limit": (table(header="time_s,Speed limit [rpm],torque_nm"), "", "--speed-column B"),
    "swamping spike": (table(speed=changed(SPEED, {0: 32767})), "", "--spikes remove"),
    "sign": (table(TIME, SPEED * 10, -MOTOR_TORQUE), MOTOR, "--torque-sign invert"),
    "load's speed": (
        table(torque=MOTOR_TORQUE, header="time_s,Load speed [rpm],torque_nm"),
        MOTOR,
        "--speed-side output",
    ),
    "error channel": (table(header="time_s,Speed error [rpm],torque_nm"), "", "--speed-column B"),
    "no time": (
        f"speed_rpm,torque_nm\n{rows(SPEED, TORQUE)}",
        "--kind trace --time-column none",
        "--sample-period-s 0.005",
    ),
}


@pytest.mark.parametrize("name", ASKED)
def test_what_would_be_misread_is_asked_and_a_flag_answers_it(name):
    text, flags, answer = ASKED[name]
    with pytest.raises(AmbiguityError) as question:
        read(text, flags)
    assert answer.startswith(f"--{question.value.option.replace('_', '-')} ")
    file = read(text, f"{flags} {answer}")
    assert figures(file) == pytest.approx(FIGURES, rel=0.015)
    assert not file.doubts


SPIKED = {
    "torque": table(torque=changed(TORQUE, {150: 900, 300: -400})),
    "double": table(torque=changed(TORQUE, {150: 9e3, 151: 9e3})),
    "speed": table(speed=changed(SPEED, {150: 500})),
    "position": table(speed=changed(TURNS * 360, {150: 9999}), header=POSITION),
}


@pytest.mark.parametrize(
    ("name", "figure", "least"),
    [
        ("torque", "m2acc_nm", 900),
        ("double", "m2acc_nm", 9000),
        ("speed", "n2max_rpm", 500),
        ("position", "n2max_rpm", 10_000),
    ],
)
def test_a_spike_of_any_size_is_kept_with_a_warning(name, figure, least):
    file = read(SPIKED[name])
    assert figures(file)[figure] >= least
    assert all(figures(file)[it] >= 0.985 * FIGURES[it] for it in FIGURES)
    assert file.doubts[0].option == "spikes"
    file = read(SPIKED[name], "--spikes remove")
    assert figures(file) == pytest.approx(FIGURES, rel=0.015)
    assert not file.doubts


def test_a_spike_stays_unless_its_removal_is_asked_for():
    assert figures(read(SPIKED["torque"], "--spikes keep"))["m2acc_nm"] == 900
    file = read(table(torque=changed(TORQUE, {150: 90})))
    assert figures(file)["m2acc_nm"] == 90
    assert "90 Nm at 0.75 s" in file.doubts[0].text


def test_a_toggling_bit_and_noise_raise_no_question():
    noise = np.random.default_rng(1).normal(0, 1, (2, 401))
    text = rows(TIME, np.arange(401) % 2, SPEED + noise[0], TORQUE + noise[1])
    assert not read(f"time_s,heartbeat,speed_rpm,torque_nm\n{text}").doubts


def test_a_run_or_an_axis_that_is_not_there_is_asked_for_again():
    with pytest.raises(AmbiguityError, match="no run 3"):
        read(ASKED["runs"][0], "--run 3")
    with pytest.raises(AmbiguityError, match="No row has “Z”") as question:
        read(ASKED["named axes"][0], "--where Achse=Z")
    assert list(question.value.choices) == ["B=X", "B=Y", "all"]


DOUBTED = {
    "ms read as s": (table(TIME * 1000), "", "5 s apart"),
    "s read as ms": (table(header="time_ms,speed_rpm,torque_nm"), "", "A cycle of only 0.002 s"),
    "mNm read as Nm": (table(torque=TORQUE * 2000), "", "peak torque of"),
    "another unit": (table(), "--torque-unit Ncm", "says Nm, but the torque was read in Ncm"),
    "a fraction as %": (
        table(torque=TORQUE / 100, header="time_s,speed_rpm,torque [%]"),
        "--rated-torque-nm 100",
        "0.5 % of the rated",
    ),
    "% has two sides": (
        table(TIME, SPEED * 10, header="time_s,speed_rpm,torque [%]"),
        f"{MOTOR} --rated-torque-nm 3",
        "different sides",
    ),
    "a slow motor": (table(), MOTOR, "old motor would peak at 120 rpm"),
    "too much inertia": (table(TIME, SPEED * 10, MOTOR_TORQUE), f"{MOTOR}00", "takes more torque"),
    "sign at the output": (table(torque=-TORQUE), "", "counted against the speed"),
    "position": (
        "time_s,speed_rpm,torque_nm,Angle [deg]\n" + rows(TIME, SPEED * 6, TORQUE, TURNS * 360),
        "",
        "6 times the travel",
    ),
    "a maximum": (table(header="time_s,Max speed [rpm],torque_nm"), "", "or a maximum"),
    "a short limit": (table(header="time_s,n_lim [rpm],torque_nm"), "", "like a limit"),
    "a segment's limit": ("duration_s,Speed limit [rpm],torque_nm\n1,40,2", "", "like a limit"),
    "axis numbers": (table(speed=np.arange(401) // 4 % 3 + 1, header=POSITION), "", "name axes"),
    "a long gap": (table(torque=changed(TORQUE, dict.fromkeys(range(50, 70), ""))), "", "20 rows"),
    "segments": ("duration_s,speed_rpm,torque_nm\n1,40000,2", "", "peak speed of"),
}


@pytest.mark.parametrize("name", DOUBTED)
def test_a_mere_doubt_comes_with_the_result(name):
    text, flags, words = DOUBTED[name]
    assert words in " ".join(doubt.text for doubt in read(text, flags).doubts)


def there_and_back(weight_nm, noise=0, rows=slice(401)):
    """Return a motor's recording of the cycle and its mirror image, without the speed's sign."""
    speed, torque, acceleration = (
        np.append(it[rows], -it[rows]) for it in (SPEED, TORQUE, traces.ACCELERATION)
    )
    torque = torque + weight_nm
    at_motor = torque / 10 / 0.9 ** np.sign(torque * speed) + 2e-3 * acceleration
    jitter = np.random.default_rng(2).normal(0, noise, (2, len(speed)))
    time = np.arange(len(speed)) / 200
    return table(time, np.abs(speed * 10 + jitter[0] * 50), at_motor + jitter[1])


@pytest.mark.parametrize("weight_nm", [0, 30, 100])
@pytest.mark.parametrize(
    ("noise", "part"), [(0, slice(401)), (0.03, slice(401)), (0, slice(40, 320))]
)
def test_a_speed_without_its_sign_is_doubted_and_can_be_restored(weight_nm, noise, part):
    text = there_and_back(weight_nm, noise, part)
    assert "speed_sign" in [doubt.option for doubt in read(text, MOTOR).doubts]
    file = read(text, f"{MOTOR} --speed-sign restore")
    assert figures(file)["m2acc_nm"] == pytest.approx(50 + weight_nm, rel=0.03)
    assert min(it.speed_end_rpm for it in file.segments) == pytest.approx(-120, rel=0.01)
    assert "run backward: 1." in " ".join(file.remarks)
    assert not file.doubts


def test_an_axis_that_runs_one_way_or_has_its_sign_is_not_doubted():
    time, torque = np.arange(802) / 200, np.tile(MOTOR_TORQUE, 2)
    assert not read(table(time, np.tile(SPEED, 2) * 10, torque), MOTOR).doubts
    back = np.repeat([1, -1], 401)
    signed = table(time, np.tile(SPEED, 2) * 10 * back, torque * back)
    assert not read(signed, MOTOR).doubts
    with pytest.raises(TableError, match="both signs already"):
        read(signed, f"{MOTOR} --speed-sign restore")
    kept = read(there_and_back(30), f"{MOTOR} --speed-sign keep")
    assert "speed_sign" not in [doubt.option for doubt in kept.doubts]


def test_even_a_setpoint_is_preferred_to_a_maximum():
    header = "time_s,Max speed [rpm],Speed setpoint [rpm],torque_nm"
    file = read(f"{header}\n{rows(TIME, [3000] * 401, SPEED, TORQUE)}")
    assert figures(file) == pytest.approx(FIGURES, rel=0.015)
    assert not file.doubts


def newest_first(text):
    header, *lines = text.splitlines(True)
    return header + "".join(reversed(lines))


PAST_MIDNIGHT = [f"23:59:{59 + it:06.3f}" if it < 1 else f"00:00:{it - 1:06.3f}" for it in TIME]
IN_TIME_ORDER = {
    "seconds": table(),
    "a heading that durations have too": table(header="Time [s],speed_rpm,torque_nm"),
    "position": table(speed=TURNS * 360, header=POSITION),
    "clock": table(PAST_MIDNIGHT, header="Time,speed_rpm,torque_nm"),
    "dates": traces.dated({"speed_rpm": SPEED, "torque_nm": TORQUE})[0],
}


@pytest.mark.parametrize("name", IN_TIME_ORDER)
def test_the_newest_sample_may_come_first(name):
    file = read(newest_first(IN_TIME_ORDER[name]))
    assert figures(file) == pytest.approx(FIGURES, rel=0.015)
    torques = [it.torque_nm for it in file.segments]
    assert np.argmax(torques) < np.argmin(torques)
    assert "read in time order" in " ".join(file.remarks)
    assert not file.doubts


def test_times_that_fall_unevenly_may_be_durations():
    with pytest.raises(AmbiguityError, match="own duration"):
        read(table(1 / (TIME + 1) ** 4, header="Time [s],speed_rpm,torque_nm"))
