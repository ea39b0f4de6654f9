import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from configurator.cycles.machines import Machine, derive_cycle, inertia

# 1 m/s after 0.5 s, so 2 m/s² on both ramps.
MOVE = {"distance_mm": 1500, "move_time_s": 2, "accel_time_s": 0.5, "decel_time_s": 0.5}
TURN = {"angle_deg": 90, "move_time_s": 1, "profile": "triangle"}


def describe(kind="belt", move=None, **figures):
    sizes = {} if kind == "rotary" else {"mass_kg": 100, "diameter_mm": 200}
    moves = [(TURN if kind == "rotary" else MOVE) | (move or {})]
    return {"kind": kind, "moves": moves} | sizes | figures


def cycle_of(*arguments, **figures):
    return derive_cycle(Machine.model_validate(describe(*arguments, **figures)))


def torques(cycle):
    return [segment.torque_nm for segment in cycle.segments]


def test_the_screw_meets_yaskawas_published_example():
    move = {"distance_mm": 275, "move_time_s": 1.2, "accel_time_s": 0.1, "decel_time_s": 0.1}
    cycle = cycle_of(
        "screw", move, mass_kg=500, lead_mm=10, friction=0.2, efficiency=0.9, inertia_kgm2=3.22e-3
    )
    cruise = cycle.segments[1]
    assert cruise.speed_start_rpm == 1500
    assert cruise.torque_nm * 9.8 / 9.81 == pytest.approx(1.73, abs=0.005)
    assert cycle.load_inertia_kgm2 == pytest.approx(44.9e-4, abs=0.05e-4)
    assert cruise.axial_force_n == 0
    assert cycle.travel_mm_per_rad == pytest.approx(10 / math.tau)


def test_a_hoist_loses_torque_going_up_gains_going_down_and_holds_at_rest():
    moves = [MOVE | {"dwell_s": 1, "payload_kg": 100}, MOVE | {"distance_mm": -1500}]
    cycle = cycle_of("hoist", efficiency=0.8, moves=moves)
    assert torques(cycle) == pytest.approx([295.25, 245.25, 195.25, 196.2, 62.48, 78.48, 94.48])
    assert cycle.segments[3].radial_force_n == pytest.approx(1962)
    assert cycle.load_inertia_kgm2 == pytest.approx(2)


def test_a_helical_rack_loads_the_shaft_both_ways():
    cycle = cycle_of("rack_pinion", helix_deg=30, shaft_load_share=0.5)
    assert cycle.segments[0].radial_force_n == pytest.approx(108.473, abs=0.001)
    assert cycle.segments[0].axial_force_n == pytest.approx(57.735, abs=0.001)
    assert cycle.y2_mm == 100


def test_a_belts_pretension_acts_at_standstill_too():
    cycle = cycle_of("belt", {"dwell_s": 1, "process_force_n": 500}, pretension_n=300)
    assert [segment.radial_force_n for segment in cycle.segments] == [1300, 1100, 900, 600]
    assert torques(cycle) == [70, 50, 30, 0]


def test_friction_on_an_incline_turns_with_the_direction():
    cycle = cycle_of("belt", {"distance_mm": -1500}, incline_deg=30, friction=0.1)
    assert cycle.segments[1].torque_nm == pytest.approx(49.05 - 8.4957, abs=1e-4)


def test_a_further_ratio_divides_torque_once_and_inertia_twice():
    cycle = cycle_of(ratio=2, inertia_kgm2=1)
    assert torques(cycle) == pytest.approx([20, 0, -20])
    assert cycle.segments[1].speed_end_rpm == pytest.approx(190.986, abs=0.001)
    assert (cycle.load_inertia_kgm2, cycle.travel_mm_per_rad) == pytest.approx((0.5, 50))


def test_a_rotary_table_follows_the_same_pattern():
    cycle = cycle_of(
        "rotary",
        {"payload_kg": 4},
        inertia_kgm2=1,
        payload_radius_mm=500,
        friction_torque_nm=1,
        efficiency=0.5,
        axial_force_n=700,
    )
    assert torques(cycle) == pytest.approx([(4 * math.pi + 1) * 2, (1 - 4 * math.pi) / 2])
    assert (cycle.segments[0].speed_end_rpm, cycle.segments[0].axial_force_n) == (30, 700)
    assert cycle.travel_mm_per_rad is None


@pytest.mark.parametrize(("jerk_time_s", "peak_nm"), [(None, 40), (0.1, 25)])
def test_a_jerk_limited_ramp_has_its_higher_peak(jerk_time_s, peak_nm):
    cycle = cycle_of(move={"profile": "jerk_limited", "jerk_time_s": jerk_time_s})
    turns = sum((s.speed_start_rpm + s.speed_end_rpm) / 120 * s.duration_s for s in cycle.segments)
    assert (max(torques(cycle)), min(torques(cycle))) == pytest.approx((peak_nm, -peak_nm))
    assert turns * math.pi * 200 == pytest.approx(1500)


def test_the_emergency_stop_is_the_worst_of_all_moves():
    moves = [MOVE, MOVE | {"distance_mm": -1500, "process_force_n": 300}]
    stop = cycle_of("hoist", moves=moves, stop_time_s=0.1).emergency_stop
    assert (stop.torque_nm, stop.radial_force_n) == pytest.approx((198.1, 1981))
    assert cycle_of().emergency_stop is None


@pytest.mark.parametrize(
    ("machine", "field", "message"),
    [
        (describe(move={"accel_time_s": 1.6}), "moves.0.accel_time_s", "longer than the whole"),
        (describe(move={"decel_time_s": 1e-4}), "moves.0.decel_time_s", "at least"),
        (describe(move={"profile": "triangle"}), "moves.0.accel_time_s", "fill the whole"),
        (describe(move={"jerk_time_s": 0.1}), "moves.0.jerk_time_s", "jerk_limited"),
        (describe(move={"distance_mm": 0}), "moves.0.distance_mm", "needs a distance"),
        (describe(move={"distance_mm": 1e9}), "moves.0.move_time_s", "far beyond"),
        (describe(mass_kg=1e7, stop_time_s=0.001), "stop_time_s", "far beyond"),
        (describe(wheel="chain"), "wheel_diameter_mm", "pitch diameter"),
        (describe(wheel_diameter_mm=80), "wheel", "which kind"),
        (describe(axis="vertical"), "axis", "Only a rotary axis"),
        (
            describe(
                "rotary",
                {"angle_deg": 1e6, "move_time_s": 1e3, "payload_kg": 1},
                axis="horizontal",
                payload_radius_mm=9,
            ),
            "moves.0.angle_deg",
            "fewer turns",
        ),
        (describe("screw"), "lead_mm", "Enter a lead"),
        (describe("rotary", moves=[TURN, MOVE]), "moves.1.angle_deg", "needs an angle"),
        (describe(moves=[{"distance_mm": 5}]), "moves.0.move_time_s", "at least"),
    ],
)
def test_an_impossible_machine_is_explained_at_its_field(machine, field, message):
    with pytest.raises(ValidationError) as refusal:
        Machine.model_validate(machine)
    (error,) = refusal.value.errors()
    assert ".".join(map(str, error["loc"])) == field
    assert message in error["msg"]


@pytest.mark.parametrize("profile", ["trapezoid", "jerk_limited"])
def test_ramps_default_to_a_step_in_speed_with_a_warning(profile):
    move = {"distance_mm": 200 * math.pi, "move_time_s": 2, "profile": profile}
    cycle = cycle_of(moves=[move], friction=0.1)
    (segment,) = cycle.segments
    assert (segment.speed_start_rpm, segment.speed_end_rpm, segment.torque_nm) == (30, 30, 9.81)
    assert "real load is higher" in cycle.warnings[0]
    assert not cycle_of().warnings


def test_a_move_without_travel_is_a_pause_that_holds_its_payload():
    pause = {"move_time_s": 2, "dwell_s": 1, "payload_kg": 100}
    last = cycle_of("hoist", moves=[MOVE, pause, {}], stop_time_s=0.1).segments[-1]
    assert (last.duration_s, last.speed_end_rpm, last.torque_nm) == (3, 0, 196.2)


@pytest.mark.parametrize(
    ("kind", "move", "keys", "named"),
    [
        (
            "rotary",
            {},
            {"mass_kg": 5, "friction": 0.1, "incline_deg": 3, "pretension_n": 9},
            ["moved mass", "friction coefficient", "incline", "pretension"],
        ),
        (
            "rotary",
            {"payload_kg": 5, "process_force_n": 80},
            {},
            ["process force", "how far from the axis", "weight"],
        ),
        ("hoist", {}, {"pretension_n": 9000, "table_mass_kg": 5}, ["pretension", "table's mass"]),
        ("rotary", {}, {"table_mass_kg": 5}, ["vertical or horizontal"]),
    ],
)
def test_a_key_that_the_mechanism_does_not_use_changes_nothing_and_is_named(
    kind, move, keys, named
):
    cycle = cycle_of(kind, move, inertia_kgm2=2, **keys)
    assert cycle.segments == cycle_of(kind, inertia_kgm2=2).segments
    assert len(cycle.warnings) == len(named)
    for words, warning in zip(named, cycle.warnings, strict=True):
        assert words in warning
        assert "_" not in warning


figures = st.floats(-3, 6).map(lambda exponent: 10**exponent)


@settings(derandomize=True, deadline=None)
@given(figures, figures, figures, figures, st.sampled_from(["trapezoid", "jerk_limited"]))
def test_a_valid_machine_has_a_gapless_cycle(distance, ramp, mass, diameter, profile):
    move = {"distance_mm": distance, "move_time_s": 3 * ramp, "profile": profile}
    move |= {"accel_time_s": ramp, "decel_time_s": ramp}
    try:
        machine = Machine.model_validate(describe(move=move, mass_kg=mass, diameter_mm=diameter))
    except ValidationError:
        return
    segments = derive_cycle(machine).segments
    ends = [segment.speed_end_rpm for segment in segments]
    assert [segment.speed_start_rpm for segment in segments] == pytest.approx([0, *ends[:-1]])
    assert sum(segment.duration_s for segment in segments) == pytest.approx(3 * ramp)


def test_inertia_of_a_steel_tube_and_a_point_mass():
    mass_kg = inertia.tube_mass_kg(200, 100, 50, inertia.DENSITIES_KG_M3["steel"])
    assert mass_kg == pytest.approx(9.248, abs=0.001)
    assert inertia.tube_inertia_kgm2(mass_kg, 200, 100) == pytest.approx(0.0578, abs=1e-5)
    assert inertia.point_inertia_kgm2(4, 500) == 1
