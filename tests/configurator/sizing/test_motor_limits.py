"""Limit curve, brake and coolings of a made-up EZ401U, behind PE412: i = 20 and η = 0.95."""

import math
from dataclasses import replace

import pytest

from catalog.records import MotorRecord
from configurator.charts.motor import limit_curve_charts
from configurator.drives.assessment import DutyAssessment, assess_duty
from configurator.drives.list_query import ListQuery
from configurator.drives.listing import Listing
from configurator.drives.resolution import DriveError
from configurator.drives.selection import select
from configurator.drives.snapshot import Snapshot
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.order_options import OrderOptions
from configurator.report.plots import drive_plots
from configurator.sizing import motor_limits
from configurator.sizing.changes import under
from configurator.sizing.checks import ROW_OF
from configurator.sizing.headroom import headroom
from tests.support.applications import PE, application, assessed, duty, segment, shipped

FALLING = ((0, 8), (1000, 8), (3000, 2))
DIPPING = ((0, 8), (1000, 3), (2000, 8), (3000, 8))
PAUSE = segment(20, 0)


def with_motor(**data):
    motor = MotorRecord("EZ401U", 3000, "convection", None, (), **data)
    return Snapshot(replace(shipped().data, motors=(motor,)))


def with_brake():
    return with_motor(brake_torque_nm=2, brake_inertia_kgcm2=0.5)


def caveats(assessment):
    return {note.id: note.text for note in assessment.not_checked}


@pytest.mark.parametrize(
    ("curve", "speed", "limit", "status"),
    [
        (FALLING, 100, 5, "pass"),
        (FALLING, -125, 3.5, "fail"),
        (FALLING, (0, 125), 3.5, "fail"),
        (FALLING, (125, 0), 3.5, "fail"),
        (FALLING, 151, 0, "fail"),
        (DIPPING, (0, 125), 3, "fail"),
        (DIPPING, (-125, 125), 3, "fail"),
        (DIPPING, (75, 125), 5.5, "pass"),
    ],
)
def test_a_segment_is_checked_at_all_its_speeds(curve, speed, limit, status):
    # 76 / (20 × 0.95) = 4 Nm, and the ramps are too gentle to add 0.1 Nm.
    found = assessed(PE, segment(1, speed, 76), PAUSE, snapshot=with_motor(limit_curve=curve))
    check = found.check("motor_limit_curve")
    assert (check.limit, check.status) == (pytest.approx(limit), status)
    assert check.actual == pytest.approx(4, abs=0.1)
    assert check.working.actual[-1].result.value == pytest.approx(check.actual)


@pytest.mark.parametrize("cells", [1, 1000])
def test_the_fast_segment_governs_although_another_has_more_torque(monkeypatch, cells):
    monkeypatch.setattr(motor_limits, "_CELLS_AT_ONCE", cells)
    cycle = segment(1, 25, 114), segment(1, 125, 57), segment(1, 140, 1), PAUSE
    found = assessed(PE, *cycle, snapshot=with_motor(limit_curve=FALLING))
    check = found.check("motor_limit_curve")
    assert (check.actual, check.limit) == pytest.approx((3, 3.5))
    assert (found.check("motor_peak").limit, found.check("motor_peak").estimated) == (8, False)
    (chart,) = limit_curve_charts(found)
    assert chart.rows[0] == ("Most utilised: segment 2", "2500", "3")
    assert chart.series[2].y[::3] == [6, 3, pytest.approx(1 / 19, abs=1e-4), 0]
    assert chart.description in [plot.title for plot in drive_plots(found)]


def test_headroom_sees_the_curve():
    # 47.5 / 19 = 2.5 Nm is permitted up to 2833 rpm.
    found = assessed(PE, segment(1, 100, 47.5), PAUSE, snapshot=with_motor(limit_curve=FALLING))
    room = headroom(found.columns, found.duty)["speed"]
    assert (room.factor, room.check.id) == (pytest.approx(17 / 12, rel=1e-3), "motor_limit_curve")


def test_the_voltage_caveat_goes_only_with_a_limit_curve():
    snapshot, cycle = with_motor(limit_curve=FALLING), (segment(1, 100, 20), PAUSE)
    found = assessed(PE, *cycle, snapshot=snapshot)
    assert "voltage_limit" not in caveats(found)
    assert not any("voltage" in note.text for note in found.notes)
    assert "only for motors" in caveats(DutyAssessment(snapshot, found.duty))["voltage_limit"]
    without = assessed(PE, *cycle, snapshot=with_brake())
    assert "voltage_limit" in caveats(without)
    assert limit_curve_charts(without) == []


@pytest.mark.parametrize(
    ("held", "moved", "can_fall", "needed", "status"),
    [
        (40, 50, False, 2, "pass"),
        (-42, 10, False, 2.1, "fail"),
        (30, 50, True, 2.5, "review"),
        (42, 50, True, 2.5, "fail"),
    ],
)
def test_the_brake_must_hold_the_load(held, moved, can_fall, needed, status):
    given = under(duty(segment(1, 50, moved), segment(1, 0, held)), load_can_fall=can_fall)
    found = assess_duty(with_brake(), given, DriveChoice(**PE))
    check = found.check("brake_torque")
    assert (check.actual, check.limit, check.status) == (pytest.approx(needed), 2, status)
    assert "holding torque" not in caveats(found)["brake"]


def test_a_load_whose_weight_the_cycle_does_not_show_is_not_passed_as_zero():
    ramps = duty(segment(1, (0, 50), 30), segment(1, (50, 0), 20))
    found = assess_duty(with_brake(), under(ramps, load_can_fall=True), DriveChoice(**PE))
    assert found.check("brake_torque") is None
    assert "holding torque" in caveats(found)["brake"]


@pytest.mark.parametrize(
    ("held", "ordered", "counted"),
    [(0, None, False), (0, True, True), (9, None, True), (9, False, False)],
)
def test_the_brakes_inertia_counts_when_it_is_ordered(held, ordered, counted):
    snapshot, order = with_brake(), OrderOptions(brake=ordered)
    given = duty(segment(0.1, (0, 100), 19), segment(5, 0, held), load_inertia_kgm2=0.01)
    found = assess_duty(snapshot, given, DriveChoice(**PE), order)
    j1_kgcm2 = found.drive.j1_kgcm2 + (0.5 if counted else 0)
    peak_nm = 1 + j1_kgcm2 * 1e-4 * 2000 * math.pi / 30 / 0.1
    assert found.check("motor_peak").actual == pytest.approx(peak_nm)
    assert found.inertia_ratio == pytest.approx(0.01 / 400 / (j1_kgcm2 * 1e-4))
    assert (found.check("brake_torque") is not None) is bool(counted and held)
    listed = Listing(snapshot, given, ListQuery(order=order)).selection.evaluation.rows
    row = snapshot.drives.index(found.drive)
    assert listed.actual[ROW_OF["motor_peak"], row] == pytest.approx(peak_nm)


def test_a_cooling_that_the_motor_lacks_is_no_candidate():
    snapshot, move = with_motor(coolings=("convection",)), segment(1, 50, 10)
    for cooling, offered in (("convection", True), ("forced", False)):
        admitted = select(snapshot, duty(move, cooling=cooling)).admitted
        left = {
            (it.drive.motor, it.drive.n1n_rpm)
            for it, ok in zip(snapshot.listed, admitted, strict=True)
            if ok
        }
        assert (("EZ401U", 3000) in left, ("EZ501U", 3000) in left) == (offered, True)
    with pytest.raises(DriveError, match="not offered with forced ventilation"):
        assessed(PE, move, snapshot=snapshot, cooling="forced")


@pytest.mark.parametrize("profile", ["cycloidal", "triangle"])
def test_the_brake_must_hold_a_payload_that_is_carried_only_during_a_move(profile):
    move = {"move_time_s": 3, "profile": profile}
    moves = [
        move | {"distance_mm": 300, "payload_kg": 90},
        move | {"distance_mm": -300, "dwell_s": 9},
    ]
    hoist = {"kind": "hoist", "mass_kg": 10, "diameter_mm": 100, "moves": moves}
    given = Application.model_validate(application(segments=None, machine=hoist))
    check = assess_duty(with_brake(), given.duty(), DriveChoice(**PE)).check("brake_torque")
    assert (check.actual, check.status) == (pytest.approx(100 * 9.81 * 0.05 / 20), "review")
