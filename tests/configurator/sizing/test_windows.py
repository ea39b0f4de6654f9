"""Long cycles. KS turns 19 Nm into 1 Nm at its motor, and has a ratio of 20."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from catalog.records import MotorRecord
from configurator.benchmark import workload
from configurator.charts.drive import over_time
from configurator.drives.assessment import assess_duty
from configurator.drives.snapshot import Snapshot
from configurator.sizing import changes, sustained
from configurator.sizing.checks import FAIL, NOT_MADE, PLAIN_TWINS, ROW_CHECKS
from configurator.sizing.evaluation import evaluate
from configurator.sizing.headroom import headroom
from configurator.sizing.repeats import without_repeats
from tests.configurator.sizing.test_working import assert_working_adds_up
from tests.support.applications import KS, PE, PHKX, assessed, duty, segment, shipped

ROW = {kind.id: at for at, kind in enumerate(ROW_CHECKS)}
HOT = segment(1000, 20, 19), segment(300, 100, 57), segment(2000, 0)
SEEDS = pytest.mark.parametrize("seed", range(12))


def some_segments(random, count, longest_s):
    def one():
        speeds = random.choice([(0, 0), (random.uniform(-50, 250), random.uniform(0, 250))])
        torque = random.choice([0, random.uniform(-150, 150)])
        return segment(random.uniform(0.02, 1) * longest_s, speeds, torque, random.uniform(0, 3000))

    return [segment(longest_s / 2, 60, 20), *(one() for _ in range(count - 1))]


def evaluated(*segments):
    return evaluate(shipped().variants, duty(*segments))


def shown_ids(found):
    return {check.kind.id for check in without_repeats(found.checks, found.governing)}


def test_each_check_reports_its_hardest_window():
    found = assessed(KS, *HOT)
    speed, motor = found.check("sustained_speed"), found.check("sustained_motor_torque")
    assert speed.window == (100, 1200)
    assert speed.actual == pytest.approx(20 * (900 * 20 + 300 * 100) / 1200)
    assert motor.window == (700, 600)
    assert motor.actual == pytest.approx(((300 * 1**2 + 300 * 3**2) / 600) ** 0.5)
    assert "The hardest 10 min run from 700 s to 1300 s" in motor.working.remark
    assert found.check("motor_overload").actual == pytest.approx(3)
    assert_working_adds_up(found)


def test_a_window_runs_on_into_the_next_cycle():
    found = assessed(KS, segment(200, 50, 38), segment(3000, 0), segment(400, 50, 38))
    check = found.check("sustained_motor_torque")
    assert (check.actual, check.window) == (pytest.approx(2), (3200, 600))
    assert "from 3200 s of one cycle to 200 s of the next" in check.working.remark
    band = next(it for it in over_time(found).figure["data"] if "motor torque" in it["name"])
    assert set(band["x"]) == {3200, 3600, 0, 200, None}
    assert_working_adds_up(found)


@pytest.mark.parametrize(("total_s", "count"), [(60, 0), (61, 1), (600, 1), (601, 2), (1201, 4)])
def test_a_window_check_needs_a_cycle_longer_than_its_window(total_s, count):
    found = assessed(KS, segment(total_s, 50, 19))
    assert sum(check.window is not None for check in found.checks) == count


def test_the_widths_and_the_overload_factor_are_the_familys():
    data = shipped().data
    own = replace(data.families["KS"], motor_window_min=5, overload_window_s=30, overload_factor=3)
    snapshot = Snapshot(replace(data, families={**data.families, "KS": own}))
    usual, found = assessed(KS, *HOT), assessed(KS, *HOT, snapshot=snapshot)
    assert found.check("sustained_motor_torque").actual == pytest.approx(3)
    assert found.check("motor_overload").window.width_s == 30
    limits = [it.check("motor_overload").limit for it in (usual, found)]
    assert limits[1] == pytest.approx(1.5 * limits[0])
    assert assessed(PHKX, *HOT).check("sustained_speed").window.width_s == 600


def test_steady_running_shows_one_line_for_each_twin_and_marks_nothing():
    found = assessed(KS, segment(7200.1, 123.4, 41.3), segment(77.7, 123.4, 41.3))
    assert found.governing.kind.id not in PLAIN_TWINS
    assert shown_ids(found) == {check.kind.id for check in found.checks} - set(PLAIN_TWINS)
    assert not any("hardest" in trace["name"] for trace in over_time(found).figure["data"])
    assert shown_ids(assessed(KS, *HOT)) >= {*PLAIN_TWINS, *PLAIN_TWINS.values()}


def test_the_rest_is_the_longest_standstill_round_the_cycle():
    rests = segment(700, 0, 5), segment(900, 0), segment(400, 0)
    run = segment(600, 100, 5)
    summary = duty(rests[0], run, rests[1], run, rests[2]).summary
    assert summary.n2m_rpm(20) == pytest.approx(1200 * 100 / 2100)


def test_duty_and_load_changes_come_from_the_hardest_window():
    summary = duty(*[segment(60, (0, 100), 5), segment(240, 0)] * 20, segment(9000, 0)).summary
    assert summary.duty_percent(20) == pytest.approx(20)
    assert summary.load_changes_per_hour == 12


def test_a_braked_torque_counts_for_the_peak_alone():
    found = assessed(KS, segment(1, 50, 19), segment(3, 0, -95) | {"braked": True})
    assert found.cycle._asdict() == pytest.approx(
        assessed(KS, segment(1, 50, 19), segment(3, 0)).cycle._asdict() | {"m2acc_nm": 95}
    )
    assert found.check("motor_peak").actual == pytest.approx(1)
    assert_working_adds_up(found)


@pytest.mark.parametrize(("torque", "status"), [(63.6, "pass"), (63.7, "review")])
def test_a_keyed_shaft_is_vouched_for_up_to_m2n_times_s(torque, status):
    cycle = segment(0.1, 50, torque), segment(5, 50, 5)
    assert assessed(PE | {"shaft": "P"}, *cycle).status == status  # 53 Nm · 1.2
    assert assessed(PE, *cycle).check("keyed_shaft_torque") is None
    assert assessed(KS | {"shaft": "P"}, *cycle).check("keyed_shaft_torque") is None
    assert assessed(PE | {"shaft": "P"}, cycle[0]).check("keyed_shaft_torque") is None


@pytest.mark.parametrize(("reserve", "hours"), [(1.1, 10_000), (1.3, 20_000), (1.6, 30_000)])
@pytest.mark.parametrize("force", ["radial", "axial"])
def test_bearing_life_follows_a_force_that_hardly_tilts(force, reserve, hours):
    load = assessed(PE, segment(1, 50)).load
    rating = load.f2rad100_n if force == "radial" else load.f2ax100_n
    cycle = segment(1, 50, 5, **{force: rating / reserve}), segment(3, 0)
    found = assessed(PE, *cycle, x2_mm=0, bearing_life_h=5000)
    assert found.bearing_life_h == hours
    assert_working_adds_up(found)


@pytest.mark.parametrize("name", ["torque", "speed"])
@pytest.mark.parametrize("drive", [KS, PE | {"shaft": "P"}])
def test_headroom_ends_where_the_scaled_cycle_stops_passing(drive, name):
    found = assessed(drive, segment(1000, 20, 10), segment(500, 100, 30), segment(2000, 0))
    room = headroom(found.columns, found.duty)[name]
    below, above = (
        assess_duty(shipped(), changes.scaled(found.duty, **{name: factor}), found.choice)
        for factor in (room.factor, room.factor * 1.002)
    )
    assert below.status == "pass" != above.status
    assert above.governing.kind == room.check


@pytest.mark.parametrize("shape", ["random", "winder", "repeated"])
@pytest.mark.parametrize("curve", [((0, 3.2), (5000, 1)), ((0, 1), (2000, 3.5), (6000, 2))])
def test_the_search_finds_what_trying_every_window_finds(shape, curve):
    winder = [segment(8, 240 - at / 2, 20 + at / 9) for at in range(400)]
    segments = {
        "random": some_segments(Random(1), 400, 20),
        "winder": winder,
        "repeated": [segment(8, 240 - 4 * at, 20 + at) for at in range(50)] * 8,
    }[shape]
    motors = (MotorRecord("EZ401U", 3000, "convection", None, curve),)
    found = assessed(KS, *segments, snapshot=Snapshot(replace(shipped().data, motors=motors)))

    cycle = found.duty.cycle
    m1 = cycle.torque_nm / 19 + 1e-4 * 20 * cycle.acceleration_rad_s2
    time, speed, m1 = (np.tile(it, 3) for it in (cycle.duration_s, cycle.mean_speed_rpm, m1))
    ends = time.cumsum()
    starts = np.concatenate([ends[400:800], ends[400:800] - 600])[:, np.newaxis]
    within = np.maximum(np.minimum(ends, starts + 600) - np.maximum(ends - time, starts), 0) / 600
    used = np.sqrt(within @ m1**2) / np.interp(within @ speed * 20, *zip(*curve, strict=True))
    assert found.check("sustained_motor_torque").utilization == pytest.approx(used.max(), rel=1e-9)


@pytest.mark.parametrize("name", [*PLAIN_TWINS, "motor_overload"])
def test_the_search_agrees_with_trying_every_window_on_the_whole_catalog(name, monkeypatch):
    waves = [segment(9, 100 + 80 * np.sin(at / 9), 50 - 40 * np.sin(at / 8)) for at in range(300)]
    searched = evaluated(*waves).rows.utilization[ROW[name]]
    monkeypatch.setattr(sustained, "contenders", lambda *means: np.arange(len(means[0])))
    monkeypatch.setattr(sustained, "_FEW_CANDIDATES", 600)
    assert searched == pytest.approx(evaluated(*waves).rows.utilization[ROW[name]], rel=1e-9)


@pytest.mark.parametrize("shape", ["a winder", "random moves", "six like peaks"])
@pytest.mark.parametrize("total_s", [1300, 8 * 3600])
def test_no_window_that_is_dropped_is_any_drives_hardest(shape, total_s, monkeypatch):
    cycle = workload.lasting(workload.long_cycles(Random(1), 600)[shape], total_s)["segments"]
    searched = evaluated(*cycle).rows.utilization
    monkeypatch.setattr(sustained, "contenders", lambda *means: np.arange(len(means[0])))
    monkeypatch.setattr(sustained, "_FEW_CANDIDATES", 1200)
    assert searched == pytest.approx(evaluated(*cycle).rows.utilization, rel=1e-9)


@SEEDS
def test_what_fails_in_steady_running_fails_when_it_lasts_one_window(seed):
    random = Random(seed)
    speed, torque = random.uniform(20, 400), random.uniform(10, 300)
    steady = evaluated(segment(1, speed, torque)).rows.status
    after = [*some_segments(random, 5, 3000), segment(random.uniform(1, 90_000), 0)]
    for name, twin in PLAIN_TWINS.items():
        width_s = 600 if twin == "motor_rms" else 1200
        once = evaluated(segment(width_s, speed, torque), *after).rows.status
        failing = steady[ROW[twin]] == FAIL
        assert failing.any()
        assert (once[ROW[name], failing] == FAIL).all()


@SEEDS
def test_no_torque_added_in_a_rest_helps(seed):
    random = Random(seed)
    segments = some_segments(random, 5, random.choice([2, 200, 2000]))
    rest_s = random.choice([1, 100, 20_000])
    unloaded = evaluated(*segments, segment(rest_s, 0)).verdicts.status
    for torque in (0.01, -0.01, random.uniform(-80, 80)):
        assert (evaluated(*segments, segment(rest_s, 0, torque)).verdicts.status >= unloaded).all()


@SEEDS
def test_repeating_a_short_cycle_for_hours_changes_no_utilisation_much(seed):
    segments = some_segments(Random(seed), 4, 2)
    times = int(2 * 3600 / sum(it["duration_s"] for it in segments))
    once, repeated = evaluated(*segments), evaluated(*segments * min(times, 2500))
    for name in ("rows", "shaft_loads", "variants"):
        before, after = getattr(once, name), getattr(repeated, name)
        # Far above 100 % a limit is near 0, where the slightest change in speed is a large share.
        far_above = (before.utilization > 3) & (after.utilization > 3)
        made = (before.status != NOT_MADE) & ~far_above
        np.testing.assert_allclose(after.utilization[made], before.utilization[made], rtol=0.02)
    for name, twin in PLAIN_TWINS.items():
        plain = once.rows.utilization[ROW[twin]]
        made = (once.rows.status[ROW[twin]] != NOT_MADE) & (plain < 1.2)
        windowed = repeated.rows.utilization[ROW[name]]
        np.testing.assert_allclose(windowed[made], plain[made], rtol=0.02)
