"""Both sides of every step and threshold. The ratings in the comments are the catalog's."""

from dataclasses import replace

import pytest

from catalog.records import MotorRecord
from configurator.drives.resolution import DriveError
from configurator.drives.snapshot import Snapshot
from tests.support.applications import KS, PE, PHKX, PHQK, PKX, assessed, segment, shipped

STEADY = segment(10, 5, 10)
POSITIONS = [f"EL{side}" for side in range(1, 7)]


def limit(check, drive, *segments, **conditions):
    return assessed(drive, *(segments or [STEADY]), **conditions).check(check).limit


@pytest.mark.parametrize(
    ("ambient", "convection", "forced"),
    [(0, 1, 0.9), (20, 1, 0.9), (20.5, 1.1, 1), (30, 1.1, 1), (30.5, 1.25, 1.15), (40, 1.25, 1.15)],
)
def test_temperature_factor_steps(ambient, convection, forced):
    # n1maxDB 3500, n1maxZB 6000
    for cooling, factor in (("convection", convection), ("forced", forced), ("water", forced)):
        conditions = {"ambient_c": ambient, "cooling": cooling}
        assert limit("mean_speed", KS, **conditions) == pytest.approx(3500 / factor)
        assert limit("peak_speed", KS, **conditions) == pytest.approx(6000 / factor)


@pytest.mark.parametrize(
    ("hours", "factor"), [(8, 1), (8.1, 1.15), (16, 1.15), (16.1, 1.2), (24, 1.2)]
)
def test_run_time_factor_steps(hours, factor):
    assert limit("equivalent_torque", KS, hours_per_day=hours) == pytest.approx(53 * 1.9 / factor)


@pytest.mark.parametrize(
    ("drive", "rating", "factors"),
    [
        (PE, 53 * 1.2, (1, 1, 1)),
        (KS, 53 * 1.9, (1, 1, 1)),
        (PKX, 1431 * 1.4, (1, 1.25, 1.4)),
        (PHQK, 6009 * 4.2, (1, 1.25, 1.4)),
        (PHKX, 1979 * 2.0, (1, 1.25, 1.4)),
    ],
)
def test_operating_mode_factor(drive, rating, factors):
    for mode, factor in zip(("continuous", "cyclic", "reversing"), factors, strict=True):
        assert limit("equivalent_torque", drive, mode=mode) == pytest.approx(rating / factor)


@pytest.mark.parametrize(
    ("changes", "factor"), [(1000, 1), (1001, 1.0002), (2500, 1.3), (5000, 1.8), (9000, 1.8)]
)
def test_pe_reversing_factor_is_interpolated(changes, factor):
    found = limit("equivalent_torque", PE, mode="reversing", load_changes_per_hour=changes)
    assert found == pytest.approx(53 * 1.2 / factor)


@pytest.mark.parametrize(("cycle_s", "factor"), [(3.6, 1), (3.59, 1.15)])
def test_load_changes_above_1000_divide_the_acceleration_torque_of_phkx_only(cycle_s, factor):
    cycle = segment(1.2, 5, 10), segment(cycle_s - 1.2, 0)
    assert limit("acceleration_torque", PHKX, *cycle) == pytest.approx(6760 / factor)
    assert limit("acceleration_torque", PKX, *cycle) == 3000


@pytest.mark.parametrize("position", POSITIONS)
@pytest.mark.parametrize(
    ("drive", "row", "k0", "exponent", "second_in", "speeds"),
    [
        # i, η, M2,0, M2N, a_th
        (PE, (20, 0.95, 57, 53, 4.9), 0.95, 3, "", (3400, None)),
        (KS, (20, 0.95, 57, 53, 1.2), 0.93, 3, "", (3500, None)),
        (PKX, (35, 0.94, 2165, 1431, 279), 0.90, 3, "34", (1000, 750)),
        (PHQK, (300669 / 1024, 0.92, 9998, 6009, 8.8), 0.93, 2, "3456", (2600, 2500)),
        (PHKX, (180, 0.92, 2374, 1979, 84), 0.93, 3, "34", (1300, 1300)),
    ],
    ids=["PE", "KS", "PKX", "PHQK", "PHKX"],
)
def test_each_position_of_each_family(position, drive, row, k0, exponent, second_in, speeds):
    ratio, efficiency, stall, nominal, a_th = row
    second = position[-1] in second_in
    found = assessed(drive, segment(10, 700 / ratio, 10), position=position, ambient_c=25)

    motor = (stall + (nominal - stall) * 700 / drive["n1n_rpm"]) / (ratio * efficiency)
    factor = k0 - a_th / 1000 * (1.1 if second else 1) * 1.1 * 0.7**exponent
    assert found.check("mean_speed").limit == pytest.approx(speeds[second] / 1.1)
    assert found.check("motor_rms").limit == pytest.approx(motor)
    assert found.check("thermal_torque").limit == pytest.approx(motor * ratio * factor)


@pytest.mark.parametrize(("pause_s", "made"), [(0.3, False), (0.299, True)])
def test_the_thermal_check_is_made_only_above_half_duty(pause_s, made):
    found = assessed(KS, segment(0.1, 50, 10), segment(0.2, 50, 10), segment(pause_s, 0))
    assert (found.check("thermal_torque") is not None) == made


def test_phkx_has_a_shorter_window_and_rest_threshold():
    cycle = segment(360, 5, 10), segment(3240, 0)
    phkx, pkx = assessed(PHKX, *cycle), assessed(PKX, *cycle)
    assert (phkx.cycle.n2m_rpm, phkx.cycle.duty_percent) == pytest.approx((5, 60))
    assert (pkx.cycle.n2m_rpm, pkx.cycle.duty_percent) == pytest.approx((0.5, 30))
    assert phkx.check("thermal_torque")
    assert not pkx.check("thermal_torque")
    assert assessed(PHKX, segment(359, 5, 10), segment(3231, 0)).cycle.n2m_rpm == pytest.approx(0.5)


def test_a_limit_of_zero_fails_even_without_torque():
    # K = 0.9 − 0.279 · 1.75³ is negative.
    check = assessed(PKX, segment(10, 50, 0)).check("thermal_torque")
    assert (check.actual, check.limit, check.utilization, check.status) == (0, 0, None, "fail")


@pytest.mark.parametrize(
    ("torque", "status", "shown"), [(160, "pass", "100"), (160.001, "fail", "100.1")]
)
def test_the_limit_itself_passes_and_an_excess_never_shows_as_100(torque, status, shown):
    check = assessed(KS, segment(1, 5, -torque)).check("acceleration_torque")
    assert (check.status, check.percent_text) == (status, shown)
    assert (check.actual_text == check.limit_text) == (status == "pass")


@pytest.mark.parametrize(("speed", "torque"), [(150, 53 / 19), (150.1, 0)])
def test_the_motor_has_no_continuous_torque_above_its_nominal_speed(speed, torque):
    found = assessed(KS, segment(10, speed, 1))
    assert found.check("motor_rms").limit == pytest.approx(torque)
    assert found.check("motor_speed").status == ("pass" if torque else "review")


def test_motor_torque_adds_the_inertia_with_its_sign():
    # 19 Nm is 1 Nm at the motor; 1e-4 kg·m² · 20 · 100 rpm · π/30 / 0.01 s is 2.0944 Nm.
    found = assessed(KS, segment(0.01, (0, 100), 19), segment(0.01, (100, 0), 19), segment(0.02, 0))
    assert found.check("motor_peak").actual == pytest.approx(3.0944, rel=1e-4)
    assert found.check("motor_rms").actual == pytest.approx(
        ((3.0944**2 + 1.0944**2) / 4) ** 0.5, rel=1e-4
    )


@pytest.mark.parametrize("active_s", [1199, 1200])
def test_the_motor_rms_keeps_the_rest_and_its_window_check_does_not(active_s):
    found = assessed(KS, segment(active_s, 50, 19), segment(3000, 0))
    assert found.check("sustained_motor_torque").actual == pytest.approx(1)
    assert found.check("motor_rms").actual == pytest.approx((active_s / (active_s + 3000)) ** 0.5)


def with_motor(**data):
    entered = {"cooling": "convection", "peak_torque_nm": None, "curve": ()} | data
    motor = MotorRecord("EZ401U", 3000, **entered)
    return Snapshot(replace(shipped().data, motors=(motor,)))


def test_an_estimated_peak_asks_for_review_and_an_entered_one_fails():
    cycle = segment(0.001, (0, 100), 19), segment(9, 0)
    estimated = assessed(KS, *cycle).check("motor_peak")
    # The strongest row with this motor: KS703_0400, 320 Nm at i = 40.
    assert estimated.limit == pytest.approx(0.95 * 320 / (40 * 0.93))
    assert (estimated.status, estimated.estimated) == ("review", True)
    entered = assessed(KS, *cycle, snapshot=with_motor(peak_torque_nm=9)).check("motor_peak")
    assert (entered.limit, entered.status, entered.estimated) == (9, "fail", False)


def test_an_entered_curve_replaces_the_estimate_and_the_speed_limit():
    snapshot = with_motor(curve=((0, 3), (2000, 2.5), (4000, 1.5)))
    for cooling in ("convection", "forced"):
        found = assessed(KS, segment(10, 160, 19), snapshot=snapshot, cooling=cooling)
        assert found.check("motor_rms").limit == pytest.approx(1.9)
        assert not found.check("motor_rms").estimated
        assert found.check("motor_speed").limit == 4000


def test_a_curve_for_forced_ventilation_does_not_help_convection():
    snapshot = with_motor(cooling="forced", curve=((0, 9), (3000, 9)))
    assert limit("motor_rms", KS, snapshot=snapshot, cooling="forced") == 9
    assert limit("motor_rms", KS, segment(10, 150, 1), snapshot=snapshot) == pytest.approx(53 / 19)


@pytest.mark.parametrize(("speed", "divisor"), [(50, 1), (100, 1), (101, 1.0033223), (800, 2)])
def test_speed_above_100_rpm_lowers_the_mean_shaft_loads_only(speed, divisor):
    found = assessed(PE, segment(10, speed, 1))
    for check, rating in (("radial_equivalent", 2400), ("axial", 1900), ("tilting_equivalent", 73)):
        assert found.check(check).limit == pytest.approx(rating / divisor)
    assert (found.check("radial_peak").limit, found.check("tilting_peak").limit) == (2400, 73)


@pytest.mark.parametrize(
    ("shaft", "x2", "lever"), [("G", None, 29 + 40), ("F", None, 45), ("S", None, 42), ("G", 0, 40)]
)
def test_tilting_torque_uses_the_shafts_default_distance(shaft, x2, lever):
    found = assessed(KS | {"shaft": shaft}, segment(1, 5, 1, -1000, -200), x2_mm=x2, y2_mm=50)
    assert found.check("tilting_peak").actual == pytest.approx(20 + lever)


@pytest.mark.parametrize(("shaft", "axial", "status"), [("G", 7000, "fail"), ("F", 700, "review")])
def test_hollow_shafts_take_the_mean_axial_force_and_review_its_peak(shaft, axial, status):
    found = assessed(KS | {"shaft": shaft}, segment(0.1, 5, 1, 0, 7000), segment(99.9, 5, 1))
    assert found.check("axial").actual == pytest.approx(axial)
    assert found.status == status


def test_emergency_limits_are_twice_the_ratings_at_any_speed():
    stop = {"torque_nm": -190, "radial_force_n": -4800, "axial_force_n": 3801}
    found = assessed(PE, segment(1, 140, 1), emergency_stop=stop)
    made = {c.kind.id: (c.limit, c.status) for c in found.checks if "emergency" in c.kind.id}
    assert made == {
        "emergency_torque": (190, "pass"),
        "emergency_radial": (4800, "pass"),
        "emergency_axial": (3800, "fail"),
        "emergency_tilting": (146, "fail"),  # 4800 N · (18 + 13) mm is 148.8 Nm
    }


@pytest.mark.parametrize(
    ("reserve", "hours"),
    [(1, 0), (1.001, 10000), (1.25, 10000), (1.251, 20000), (1.5, 20000), (1.501, 30000)],
)
@pytest.mark.parametrize(("pause_s", "share"), [(9, 1), (1.5, 1), (0.25, 0.5)])
def test_bearing_life_steps(reserve, hours, pause_s, share):
    # 73 Nm at a lever of 100 mm.
    cycle = segment(1, 50, 1, 730 / reserve), segment(pause_s, 0)
    assert limit("bearing_life", PE, *cycle, x2_mm=87, bearing_life_h=1) == pytest.approx(
        hours * share
    )


def test_ks_vouches_for_no_life():
    found = assessed(KS, STEADY, bearing_life_h=1)
    assert (found.status, found.governing.kind.id) == ("review", "bearing_life")


def test_the_governing_check_has_the_worst_status_not_the_highest_figure():
    found = assessed(KS, segment(0.1, 290, 161), segment(99, 0))
    assert found.check("motor_speed").utilization > found.governing.utilization
    assert (found.status, found.governing.kind.id) == ("fail", "equivalent_torque")


def test_water_cooling_exists_only_for_the_listed_combinations():
    assert assessed(KS, STEADY, cooling="water").designation == "KS502GF0200 EZ401W"
    for drive in (PE, KS | {"type": "KS503_0240 EZ501U"}):
        with pytest.raises(DriveError, match="not offered with water cooling"):
            assessed(drive, STEADY, cooling="water")
