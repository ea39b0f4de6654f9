"""Counterweights, cranks, laws and cams, against closed forms and fine integrations."""

import math
import random

import numpy as np
import pytest
from pydantic import ValidationError

from configurator.cycles.machines import Machine, derive_cycle
from configurator.cycles.machines.cam_table import read_cam_table
from configurator.cycles.machines.course import course_units, courses
from configurator.cycles.machines.timing import Ramp, TimingError, timing
from configurator.inputs.application import cycle_of
from configurator.sizing.cycle import summarise
from tabular.errors import TableError

G, RPM = 9.81, 30 / math.pi
TIME = (np.arange(40_000) + 0.5) / 40_000
# 1 m/s after 0.5 s, so 2 m/s² on both ramps.
UP = {"distance_mm": 1500, "move_time_s": 2, "accel_time_s": 0.5, "decel_time_s": 0.5}
HOIST = {"kind": "hoist", "mass_kg": 100, "diameter_mm": 200}
CRANK = {"kind": "slider_crank", "mass_kg": 10, "crank_mm": 100, "rod_mm": 400}
TURNING = {"angle_deg": 360, "move_time_s": 1, "profile": "constant"}
# Each law's published Cv and Ca, and the shape of its acceleration.
LAWS = {
    "harmonic": (1.571, 4.935, np.cos(np.pi * TIME)),
    "cycloidal": (2, 6.283, np.sin(2 * np.pi * TIME)),
    "modified_sine": (
        1.760,
        5.528,
        np.sin(np.pi / 2 * np.interp(8 * TIME, [0, 1, 7, 8], [0, 1, 3, 4])),
    ),
    "modified_trapezoid": (
        2,
        4.888,
        np.sin(np.pi / 2 * np.interp(8 * TIME, [0, 1, 3, 5, 7, 8], [0, 1, 1, 3, 3, 4])),
    ),
    "poly345": (1.875, 5.774, TIME * (1 - TIME) * (1 - 2 * TIME)),
    "poly4567": (2.188, 7.513, TIME**2 * (1 - TIME) ** 2 * (1 - 2 * TIME)),
}


def machine(figures, *moves, **more):
    return Machine.model_validate(figures | {"moves": list(moves)} | more)


def derived(*arguments, **more):
    return derive_cycle(machine(*arguments, **more))


def column(cycle, name):
    return [getattr(segment, name) for segment in cycle.segments]


def integral(values):
    return (np.cumsum(values) - values / 2) / len(values)


def law(name, travel, time_s):
    """Return position, speed and acceleration at each of TIME."""
    acceleration = LAWS[name][2]
    speed = integral(acceleration)
    scale = travel / speed.mean()
    return scale * integral(speed), scale * speed / time_s, scale * acceleration / time_s**2


def with_losses(effort, speed, efficiency):
    return effort * np.where(effort * speed > 0, 1 / efficiency, efficiency)


def assert_keeps(cycle, speed_rad_s, torque_nm, radial_n):
    found, weights = summarise(cycle_of(cycle.segments)), np.abs(speed_rad_s)
    peaks = [np.abs(it).max() for it in (speed_rad_s * RPM, torque_nm, radial_n)]
    assert [found.n2max_rpm, found.m2acc_nm, found.radial_peak_n] == pytest.approx(peaks, rel=0.002)
    cubic = [np.cbrt(np.average(np.abs(it) ** 3, weights=weights)) for it in (torque_nm, radial_n)]
    means = [np.sqrt(np.mean(torque_nm**2)), *cubic, weights.mean() * RPM]
    kept = [found.m2eff_nm, found.m2eq_nm, found.radial_mean_n, found.travel_rpm_s / found.total_s]
    assert kept == pytest.approx(means, rel=0.01)


def test_a_counterweight_relieves_the_torque_but_adds_mass_and_its_ropes_pull():
    cycle = derived(HOIST, UP | {"dwell_s": 1}, counterweight_kg=80, stop_time_s=0.2)
    # 180 kg · ±2 m/s² + 20 kg · g, at 0.1 m.
    assert column(cycle, "torque_nm") == pytest.approx([55.62, 19.62, -16.38, 19.62])
    # 100 kg · (g + a) + 80 kg · (g − a).
    assert column(cycle, "radial_force_n") == pytest.approx([1805.8, 1765.8, 1725.8, 1765.8])
    assert cycle.load_inertia_kgm2 == pytest.approx(1.8)
    assert cycle.emergency_stop.torque_nm == pytest.approx(90 - 19.62)
    assert cycle.warnings == []


def test_a_balanced_lift_can_still_fall():
    assert derived(HOIST, UP, counterweight_kg=100).load_can_fall


@pytest.mark.parametrize(
    ("figures", "move", "words"),
    [
        (HOIST | {"counterweight_kg": 80}, UP | {"accel_time_s": 0.05}, "goes slack"),
        (HOIST, UP | {"decel_time_s": 0.05}, "goes slack"),
        (HOIST | {"kind": "belt", "counterweight_kg": 80, "incline_deg": 90}, UP, "at least 785 N"),
        (HOIST | {"lead_mm": 10}, UP, "a lead"),
        (HOIST | {"crank_mm": 10}, UP, "a crank radius"),
        (HOIST | {"pressure_deg": 25}, UP, "a pressure angle"),
        (HOIST, UP | {"angle_deg": 10}, "a move's angle"),
        (HOIST, UP | {"profile": "cycloidal"}, "has no ramps"),
        (CRANK | {"counterweight_kg": 5}, TURNING, "a counterweight"),
        (CRANK | {"diameter_mm": 50}, TURNING, "a pitch diameter"),
        (CRANK, TURNING | {"angle_deg": 300}, "60° from where it began"),
        (CRANK, TURNING | {"dwell_s": 1}, "another speed before or after"),
    ],
)
def test_what_is_not_counted_is_named(figures, move, words):
    (warning,) = derived(figures, move).warnings
    assert words in warning


def test_the_brake_holds_dwells_and_pauses_and_rests_the_motor():
    moves = UP | {"dwell_s": 3}, {"move_time_s": 5}
    cycle = derived(HOIST, *moves, brake_in_dwell=True)
    assert column(cycle, "braked") == [False, False, False, True, True]
    assert cycle.segments[-1].torque_nm == pytest.approx(98.1)
    rms_nm = math.sqrt((0.5 * 118.1**2 + 98.1**2 + 0.5 * 78.1**2) / 10)
    assert summarise(cycle_of(cycle.segments)).m2eff_nm == pytest.approx(rms_nm)


def test_a_constant_move_is_continuous_running():
    move = {"distance_mm": 200 * math.pi, "move_time_s": 2, "profile": "constant"}
    cycle = derived(HOIST | {"kind": "belt", "friction": 0.1}, move, move | {"payload_kg": 0})
    assert (set(column(cycle, "speed_start_rpm")), cycle.warnings) == ({30}, [])
    assert summarise(cycle_of(cycle.segments)).mode == "continuous"


@pytest.mark.parametrize("name", LAWS)
def test_a_law_has_its_published_peaks(name):
    move = {"angle_deg": math.degrees(1), "move_time_s": 1, "profile": name}
    cycle = derived({"kind": "rotary", "inertia_kgm2": 1}, move, stop_time_s=1)
    top_speed, acceleration, _shape = LAWS[name]
    torques = column(cycle, "torque_nm")
    assert max(column(cycle, "speed_end_rpm")) / RPM == pytest.approx(top_speed, rel=5e-4)
    assert [max(torques), -min(torques)] == pytest.approx([acceleration] * 2, rel=1e-3)
    slopes = cycle_of(cycle.segments).acceleration_rad_s2
    assert slopes.max() == pytest.approx(acceleration, rel=2e-3)
    assert cycle.emergency_stop.torque_nm == pytest.approx(top_speed, rel=5e-4)
    assert (summarise(cycle_of(cycle.segments)).starts, cycle.warnings) == (1, [])


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", LAWS)
def test_an_arm_on_a_law_keeps_peaks_and_means(name, seed):
    draw = random.Random(f"{name}{seed}").uniform
    angle, start, time_s, efficiency = draw(-400, 400), draw(-180, 180), draw(0.3, 3), draw(0.7, 1)
    arm = {"kind": "rotary", "axis": "horizontal", "payload_radius_mm": 500, "inertia_kgm2": 1}
    move = {"angle_deg": angle, "move_time_s": time_s, "profile": name, "payload_kg": 8}
    cycle = derived(arm, move, start_angle_deg=start, efficiency=efficiency)
    position, speed, acceleration = law(name, math.radians(angle), time_s)
    torque = 3 * acceleration + 4 * G * np.cos(math.radians(start) + position)
    radial = 8 * G + 4 * np.hypot(speed**2, acceleration)
    assert_keeps(cycle, speed, with_losses(torque, speed, efficiency), radial)


@pytest.mark.parametrize("seed", range(16))
def test_a_slider_crank_keeps_the_peaks_and_means_of_its_differentiated_position(seed):
    draw = random.Random(seed).uniform
    offset, start, time_s, incline = draw(-0.1, 0.1), draw(-180, 180), draw(0.3, 2), draw(-90, 90)
    rod, process, turn = (0.1 + abs(offset)) * draw(1.02, 3), draw(0, 300), (-1) ** (seed // 2)
    profile = "constant" if seed % 2 else "cycloidal"
    move = {"angle_deg": 360 * turn, "move_time_s": time_s, "profile": profile}
    figures = {"rod_mm": 1000 * rod, "offset_mm": 1000 * offset, "start_angle_deg": start}
    figures |= {"incline_deg": incline, "friction": 0.1, "efficiency": 0.9, "inertia_kgm2": 0.05}
    cycle = derived(CRANK | figures, move | {"process_force_n": process})

    steady = math.tau * turn * TIME, np.full_like(TIME, math.tau * turn / time_s), 0 * TIME
    angle, speed, acceleration = steady if seed % 2 else law(profile, math.tau * turn, time_s)
    angle, step = angle + math.radians(start), 1e-4
    before, here, after = (
        0.1 * np.cos(it) + np.sqrt(rod**2 - (0.1 * np.sin(it) - offset) ** 2)
        for it in (angle - step, angle, angle + step)
    )
    lever, bend = (after - before) / (2 * step), (after - 2 * here + before) / step**2
    weight, slope = 10 * G, math.radians(incline)
    force = 10 * (lever * acceleration + bend * speed**2) + weight * math.sin(slope)
    force += np.sign(lever * speed) * (0.1 * weight * math.cos(slope) + process)
    torque = with_losses(force, lever * speed, 0.9) * lever + 0.05 * acceleration
    assert_keeps(cycle, speed, torque, force * rod / (here - 0.1 * np.cos(angle)))
    assert cycle.load_inertia_kgm2 == pytest.approx(0.05 + 10 * (lever**2).max(), rel=0.003)
    assert cycle.warnings == []


def test_a_cranks_course_is_its_sliders():
    crank = machine(CRANK, TURNING)
    (course,) = courses(crank)
    assert course_units(crank) == ("mm", "m/s", "m/s²")
    assert min(course.positions) == pytest.approx(-200)
    # r·ω²·(1 + r / l) in the outer dead centre.
    assert course.accelerations[0] == pytest.approx(-0.1 * math.tau**2 * 1.25)


def cam(points, time_s=1, **more):
    return {"profile": "cam", "move_time_s": time_s, "cam": [list(it) for it in points]} | more


def test_a_sampled_law_with_rests_gives_that_law_and_two_starts():
    rise = [(at, 100 * (at / 120 - math.sin(math.tau * at / 120) / math.tau)) for at in range(121)]
    back = [(180 + at, 100 - position) for at, position in rise]
    points = [(at, round(position, 9)) for at, position in [*rise, *back, (360, 0)]]
    cycle = derived(HOIST | {"kind": "rack_pinion", "pressure_deg": 0}, cam(points, 3))
    _position, speed, acceleration = law("cycloidal", 0.1, 1)
    speed, force = (np.r_[it, -it, 0 * it] for it in (speed, 100 * acceleration))
    assert_keeps(cycle, speed / 0.1, force * 0.1, force)
    found = summarise(cycle_of(cycle.segments))
    assert (found.starts, found.active_s) == pytest.approx((2, 2))


@pytest.mark.parametrize("count", [72, 90])
def test_a_closed_table_without_a_rest_runs_on_through_its_ends(count):
    points = [(at, round(50 * math.sin(math.tau * at / count), 9)) for at in range(count + 1)]
    cycle = derived(HOIST, cam(points), stop_time_s=0.1)
    speed = 0.05 * math.tau * np.cos(math.tau * TIME)
    force = 100 * (G - 0.05 * math.tau**2 * np.sin(math.tau * TIME))
    assert_keeps(cycle, speed / 0.1, force * 0.1, force)
    assert cycle.emergency_stop.torque_nm == pytest.approx(10 * (G + math.pi), rel=1e-3)
    assert "running already" in cycle.remarks[0]


def test_a_table_that_does_not_close_goes_from_rest_to_rest():
    # The cubic 3t² − 2t³ peaks at 6 s / t².
    cycle = derived(HOIST | {"kind": "belt"}, cam([(0, 0), (1, 1000)]))
    assert max(column(cycle, "torque_nm")) == pytest.approx(60)
    assert (cycle.segments[0].speed_start_rpm, cycle.segments[-1].speed_end_rpm) == (0, 0)


@pytest.mark.parametrize(
    ("figures", "move", "field", "words"),
    [
        (CRANK | {"rod_mm": 90}, TURNING, "rod_mm", "at least 101 mm"),
        (CRANK | {"offset_mm": -300}, TURNING, "rod_mm", "at least 404 mm"),
        (CRANK | {"crank_mm": 0}, TURNING, "crank_mm", "crank radius"),
        (CRANK, TURNING | {"angle_deg": 1e8, "move_time_s": 1e6}, "moves.0.angle_deg", "fewer"),
        (HOIST, cam([(0, 0), (2, 5), (1, 9)]), "moves.0.cam", "point 3 has 1 after 2"),
        (HOIST, cam([(0, 5), (2, 5)]), "moves.0.cam", "never moves"),
        (HOIST, cam([(0, 0), (1, 5)], distance_mm=5), "moves.0.distance_mm", "gives the travel"),
        (HOIST, cam([(0, 0), (1, 5)], 0), "moves.0.move_time_s", "at least"),
        (HOIST, cam([(0, 0), (1, 5)], profile="harmonic"), "moves.0.cam", "Only the profile"),
        (HOIST, {"profile": "cam", "move_time_s": 1}, "moves.0.cam", "Give the cam table"),
    ],
)
def test_impossible_geometry_is_explained_at_its_field(figures, move, field, words):
    with pytest.raises(ValidationError) as refusal:
        machine(figures, move)
    (error,) = refusal.value.errors()
    assert ".".join(map(str, error["loc"])) == field
    assert words in error["msg"]


@pytest.mark.parametrize(
    "text",
    [
        "Time [s]\tPosition [mm]\n0\t0\n0.5\t25.4\n1.5\t127",
        "Kurve 7\nZeit;Weg\n[ms];[m]\n0;0\n500;0,0254\n1500;0,127\n",
        "time_ms,position_in\r\n0,0\r\n500,1\r\n1500,5\r\n",
        "0 s;0 mm\n500 ms;25,4 mm\n1,5 s;12,7 cm",
    ],
)
def test_a_cam_table_reads_alike_however_it_was_saved(text):
    table = read_cam_table(text.encode(), "mm")
    assert np.ravel(table.points) == pytest.approx([0, 0, 0.5, 25.4, 1.5, 127])
    assert table.duration_s == 1.5
    assert read_cam_table(table.text("mm").encode(), "mm") == table


@pytest.mark.parametrize("text", ["0 0\n180 40\n360 0", "Master [°];s\n0;0\n180;40\n360;0"])
def test_a_master_angle_has_no_duration(text):
    assert read_cam_table(text.encode(), "mm") == ([[0, 0], [180, 40], [360, 0]], False, False)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Time;Position\n0;0\n500;4", "time's unit"),
        ("t [s];Position [°]\n0;0\n1;4", "does not convert to mm"),
        ("1;0;0\n2;5;4", "more than two columns"),
        ("0;0\n1;x\n2;4", "is not a number"),
        ("0;0", "at least two rows"),
        ("only words", "two columns of numbers"),
        ("\n".join(f"{at};{at}" for at in range(4001)), "at most 4000 rows"),
    ],
    ids=range(7),
)
def test_a_faulty_cam_table_names_its_cause(text, words):
    with pytest.raises(TableError, match=words):
        read_cam_table(text.encode(), "mm")


@pytest.mark.parametrize("left_out", range(3))
@pytest.mark.parametrize(
    ("profile", "ramps", "speed", "ramp_times_s"),
    [
        ("trapezoid", (Ramp(0.5), Ramp(0.5)), 1000, (0.5, 0.5)),
        ("trapezoid", (Ramp.at_most(4000, False, 0), Ramp(0.75)), 1000, (0.25, 0.75)),
        ("jerk_limited", (Ramp.at_most(4000, True, 0),) * 2, 1000, (0.5, 0.5)),
        ("jerk_limited", (Ramp.at_most(2500, True, 0.1),) * 2, 1000, (0.5, 0.5)),
        ("poly345", (Ramp(), Ramp()), 750 * 1.875, (0, 0)),
        ("triangle", (Ramp(), Ramp()), 1500, (0, 0)),
    ],
)
def test_any_two_of_travel_time_and_speed_give_the_move(
    profile, ramps, speed, ramp_times_s, left_out
):
    given = [None if at == left_out else it for at, it in enumerate((-1500, 2, -speed))]
    assert timing(profile, *given, ramps) == pytest.approx((-1500, 2, *ramp_times_s))


def test_a_move_that_its_ramps_do_not_allow_says_what_would_do():
    ramps = (Ramp.at_most(1000, False, 0),) * 2
    with pytest.raises(TimingError, match="at least 2 s"):
        timing("trapezoid", 1000, 1.9, None, ramps)
    with pytest.raises(TimingError, match="alone take 4 s"):
        timing("trapezoid", 1000, None, 2000, ramps)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Position;Time\n0;0\n50;0.2\n100;1", "headed “Time”"),
        ("Slave;Master\n0;0\n10;180\n90;360", "headed “Master”"),
        ("t [s];Speed\n0;0\n1;5\n2;0", "headed “Speed”"),
        ("t [s];Weg in Metern\n0;0\n1;2", "in Metern"),
        ("0;O\n1;2\n2;5", "Row 1"),
        ("t [s];x\n0;\n1;2\n2;5", "Row 2"),
    ],
)
def test_a_cam_table_that_would_be_misread_is_refused(text, message):
    with pytest.raises(TableError, match=message):
        read_cam_table(text.encode(), "mm")


def test_a_cam_tables_heading_may_be_its_unit_alone():
    assert read_cam_table(b"ms;m\n0;0\n100;2", "mm") == ([[0, 0], [0.1, 2000]], True, True)
    assert read_cam_table(b"Master;s\n0;0\n100;2", "mm") == ([[0, 0], [100, 2]], False, False)


@pytest.mark.parametrize(("digits", "rough"), [(2, True), (6, False)])
def test_a_cam_table_with_rounded_positions_gets_a_note(digits, rough):
    cam = [[at, round(50 * (1 - math.cos(math.radians(at))), digits)] for at in range(361)]
    remarks = derived(HOIST, {"profile": "cam", "move_time_s": 2, "cam": cam}).remarks
    assert any("positions are rounded" in it for it in remarks) is rough
