"""Loads by hand, or by a fine integration of the motion."""

import math
import random

import numpy as np
import pytest

from configurator.cycles.machines import Machine, derive_cycle

# 1 m/s after 0.5 s, so 2 m/s² on both ramps.
UP = {"distance_mm": 1500, "move_time_s": 2, "accel_time_s": 0.5, "decel_time_s": 0.5}
DOWN = UP | {"distance_mm": -1500}
# π rad/s after 0.5 s, so 2π rad/s² on both ramps.
TURN = {"angle_deg": 90, "move_time_s": 1, "profile": "triangle", "payload_kg": 10, "dwell_s": 1}
BACK = TURN | {"angle_deg": -90}


def linear(kind, *moves, **figures):
    sizes = {"kind": kind, "mass_kg": 100, "moves": list(moves)}
    if kind != "screw":
        sizes["diameter_mm"] = 200
    return derive_cycle(Machine.model_validate(sizes | figures))


def rotary(*moves, **figures):
    sizes = {"kind": "rotary", "payload_radius_mm": 500, "moves": list(moves)}
    return derive_cycle(Machine.model_validate(sizes | figures))


def column(cycle, name):
    return [getattr(segment, name) for segment in cycle.segments]


@pytest.mark.parametrize(("efficiency", "factor"), [(0.9, 0.9), (0.45, 0.45), (0.25, -2)])
def test_a_self_locking_screw_is_driven_down(efficiency, factor):
    cycle = linear("screw", DOWN, lead_mm=20 * math.pi, incline_deg=90, efficiency=efficiency)
    assert cycle.segments[1].torque_nm == pytest.approx(9.81 * factor)


@pytest.mark.parametrize(("efficiency", "torque_nm"), [(1, 100), (0.7, 100), (0.25, 200)])
def test_losses_never_help_a_stop(efficiency, torque_nm):
    stop = linear("rack_pinion", UP, efficiency=efficiency, stop_time_s=0.1).emergency_stop
    assert stop.torque_nm == pytest.approx(torque_nm)


def test_self_locking_does_not_cancel_the_rotating_inertia_in_a_stop():
    # 100 Nm for the mass and 200 Nm for the shaft. With k = −2 they would add up to 0.
    cycle = linear("rack_pinion", UP, efficiency=0.25, inertia_kgm2=2, stop_time_s=0.1)
    assert cycle.emergency_stop.torque_nm == pytest.approx(300)


def test_losses_raise_the_force_on_a_drum_but_not_a_screws_thrust():
    hoist = linear("hoist", UP, DOWN, efficiency=0.8)
    assert column(hoist, "radial_force_n")[1::3] == pytest.approx([1226.25, 981])
    screw = linear("screw", UP, lead_mm=10, incline_deg=90, efficiency=0.8, shaft_load_share=1)
    assert screw.segments[1].axial_force_n == pytest.approx(981)


def test_a_pretension_left_out_is_the_largest_pull_and_is_named():
    cycle = linear("belt", UP | {"dwell_s": 1}, efficiency=0.8, stop_time_s=0.1)
    assert column(cycle, "radial_force_n") == pytest.approx([750, 500, 700, 500])
    assert cycle.emergency_stop.radial_force_n == pytest.approx(1500)
    assert "250 N" in cycle.remarks[0]
    assert not cycle.warnings
    assert not linear("belt", UP, pretension_n=300).remarks


@pytest.mark.parametrize(
    ("wheel", "force_n"),
    [("chain", 200), ("toothed_belt", 250), ("gear", 250), ("v_belt", 300), ("flat_belt", 500)],
)
def test_a_further_ratios_wheel_pulls_whatever_the_share(wheel, force_n):
    # 200 N at 100 mm through 2 : 1 are 10 Nm, on a wheel of 50 mm radius.
    stage = {"ratio": 2, "wheel": wheel, "wheel_diameter_mm": 100}
    cycle = linear("belt", UP, shaft_load_share=0, **stage)
    assert column(cycle, "radial_force_n") == pytest.approx([force_n, 0, force_n])
    assert not linear("belt", UP, **stage).warnings


def test_a_further_ratio_without_a_wheel_is_open_unless_the_share_is_given_as_0():
    assert "further ratio" in linear("screw", UP, lead_mm=10, ratio=2).warnings[0]
    assert not linear("screw", UP, lead_mm=10, ratio=2, shaft_load_share=0).warnings


def test_a_vertical_axis_carries_the_weight_at_the_common_centre_of_gravity():
    cycle = rotary(TURN, axis="vertical", table_mass_kg=40, inertia_kgm2=0.5, radial_force_n=100)
    assert set(column(cycle, "axial_force_n")) == {490.5}
    assert cycle.y2_mm == pytest.approx(100)
    unbalance_n = 5 * math.hypot(math.pi**2, math.tau)
    assert max(column(cycle, "radial_force_n")) == pytest.approx(100 + unbalance_n)
    assert (cycle.warnings, cycle.load_can_fall) == ([], False)


def test_an_entered_axial_force_adds_its_own_moment_whatever_its_sign():
    cycle = rotary(TURN, axis="vertical", axial_force_n=-98.1, y2_mm=100)
    assert (cycle.segments[0].axial_force_n, cycle.y2_mm) == pytest.approx((-196.2, 300))


@pytest.mark.parametrize(("axis", "forces"), [("vertical", (0, 490.5)), ("horizontal", (490.5, 0))])
def test_a_balanced_payload_has_only_its_weight(axis, forces):
    cycle = rotary(TURN, axis=axis, table_mass_kg=40, inertia_kgm2=0.5, balanced=True)
    assert {(it.radial_force_n, it.axial_force_n) for it in cycle.segments} == {forces}
    assert column(cycle, "torque_nm") == pytest.approx([6 * math.pi, -6 * math.pi, 0])
    assert (cycle.y2_mm, cycle.load_can_fall, cycle.warnings) == (0, False, [])


def test_an_arm_holds_its_payload_by_its_angle_and_stops_worst_at_the_horizontal():
    cycle = rotary(TURN, BACK, axis="horizontal", start_angle_deg=-30, stop_time_s=0.1)
    held = [it.torque_nm for it in cycle.segments if it.duration_s == 1]
    assert held == pytest.approx([49.05 / 2, 49.05 * math.sqrt(3) / 2])
    assert cycle.emergency_stop.torque_nm == pytest.approx(49.05 + 25 * math.pi)
    assert (cycle.warnings, cycle.load_can_fall) == ([], True)


def test_an_arm_that_does_not_come_back_is_open():
    assert "90° from where they began" in rotary(TURN, axis="horizontal").warnings[0]
    assert not rotary(*[TURN] * 4, axis="horizontal").warnings


@pytest.mark.parametrize(
    "closing", [{"axis": "vertical"}, {"axial_force_n": 99}, {"shaft_load_share": 0}]
)
def test_a_payload_without_an_axis_is_open_until_its_forces_are_known(closing):
    assert "not counted" in rotary(TURN).warnings[0]
    assert not rotary(TURN, **closing).warnings


def test_a_load_can_fall_on_any_incline():
    assert linear("hoist", UP).load_can_fall
    assert linear("belt", UP, incline_deg=-5).load_can_fall
    assert not linear("belt", UP).load_can_fall


def figures_of(times, speeds, loads):
    cubic = np.average(np.abs(loads) ** 3, weights=times * np.abs(speeds)) ** (1 / 3)
    return np.abs(loads).max(), math.sqrt(np.average(loads**2, weights=times)), cubic


@pytest.mark.parametrize("seed", range(60))
def test_cut_segments_keep_the_peaks_and_means_of_a_fine_integration(seed):
    draw = random.Random(seed)
    angle_deg = draw.choice([-1, 1]) * 10 ** draw.uniform(0.5, 3)
    time_s, efficiency = 10 ** draw.uniform(-0.5, 1.5), draw.choice([1, 0.8, 0.3])
    up_s, down_s = (time_s * draw.uniform(0.05, 0.5) for _ in range(2))
    start_deg, axis = draw.uniform(-180, 180), draw.choice(["horizontal"] * 2 + ["vertical"])
    move = {"angle_deg": angle_deg, "move_time_s": time_s, "payload_kg": 10}
    move |= {"accel_time_s": up_s, "decel_time_s": down_s}
    figures = {"axis": axis, "start_angle_deg": start_deg, "efficiency": efficiency}
    cycle = rotary(move, inertia_kgm2=1, friction_torque_nm=2, **figures)

    steps = np.full(50_000, time_s / 50_000)
    t = steps.cumsum() - steps / 2
    top = math.radians(angle_deg) / (time_s - (up_s + down_s) / 2)
    speed = np.interp(t, [0, up_s, time_s - down_s, time_s], [0, top, top, 0])
    alpha = np.select([t < up_s, t > time_s - down_s], [top / up_s, -top / down_s])
    angle = math.radians(start_deg) + ((speed * steps).cumsum() - speed * steps / 2)
    g = 9.81 if axis == "horizontal" else 0
    effort = 3.5 * alpha + 5 * g * np.cos(angle) + 2 * np.sign(speed)
    driven = -4 / 3 if efficiency == 0.3 else efficiency
    exact = {
        "torque_nm": effort * np.where(effort * speed > 0, 1 / efficiency, driven),
        "radial_force_n": 10 * g + 5 * np.sqrt(speed**4 + alpha**2),
    }

    times = np.array(column(cycle, "duration_s"))
    speeds = np.add(column(cycle, "speed_start_rpm"), column(cycle, "speed_end_rpm")) / 2
    assert times @ speeds * 6 == pytest.approx(angle_deg)
    for name, loads in exact.items():
        peak, *means = figures_of(times, speeds, np.array(column(cycle, name)))
        exact_peak, *exact_means = figures_of(steps, speed, loads)
        assert peak == pytest.approx(exact_peak, rel=0.002)
        assert means == pytest.approx(exact_means, rel=0.01)
