"""Open points, the assumed x2, the brake's notes and the list of what was not checked."""

from dataclasses import replace

import pytest

from catalog.records import MotorRecord
from configurator.api.replies import check_reply
from configurator.drives.assessment import assess_duty
from configurator.drives.display import drive_facts
from configurator.drives.fixes import fixes_for
from configurator.drives.selection import select
from configurator.drives.snapshot import Snapshot
from configurator.inputs.choice import DriveChoice
from configurator.sizing.changes import under
from configurator.sizing.checks import PASS, REVIEW
from configurator.sizing.evaluation import Scale, sweep
from tests.support.applications import KS, PE, PKX, assessed, duty, segment, shipped

KS4 = {"type": "KS402_0200 EZ302U", "n1n_rpm": 3000, "shaft": "G", "bearing": None}
PULLED = segment(1, 100, 20, radial=6000), segment(2, 0)
GAP = "The payload's weight is left out. Say how the table's axis lies."


def swing(degrees):
    """10 rpm is 60° a second, and the swing is twice `degrees` wide."""
    return segment(degrees / 30, 10, 40), segment(degrees / 30, -10, 40)


def with_gap(drive, *segments):
    given = under(duty(*segments), left_out=(GAP,))
    return assess_duty(shipped(), given, DriveChoice.model_validate(drive))


@pytest.mark.parametrize(
    ("drive", "degrees", "status"), [(PKX, 20, "review"), (PKX, 21, "pass"), (KS, 3, "pass")]
)
def test_a_swivel_on_request_is_a_review_in_the_families_that_mind(drive, degrees, status):
    found = assessed(drive, *swing(degrees))
    assert found.status == status
    assert found.open_only == ("swivel_on_request" in dict(found.open_points)) == (status != "pass")


@pytest.mark.parametrize(("strokes", "status"), [(1, "pass"), (3, "review"), (41, "review")])
def test_a_swivel_that_is_cut_in_mid_swing_stays_one(strokes, status):
    # A single stroke repeats as an indexing step, which turns the gears round.
    assert assessed(PKX, *(swing(9) * 21)[:strokes]).status == status


def test_the_list_and_a_sweep_hold_the_same_swivel_open():
    wide, narrow = (select(shipped(), duty(*swing(degrees))) for degrees in (30, 15))
    minding = [it for it in wide.ranked() if shipped().listed[it].drive.family in ("PKX", "PHQK")]
    assert PASS in wide.evaluation.verdicts.status[minding]
    assert set(narrow.evaluation.verdicts.status[minding]) == {REVIEW}
    found = assessed(PKX, *swing(30))
    assert sweep(found.columns, found.duty, Scale(speed=0.7)).status[0] == PASS  # ±21°
    assert sweep(found.columns, found.duty, Scale(speed=0.6)).status[0] == REVIEW  # ±18°


def test_a_load_left_out_leaves_no_pass_and_excuses_no_fail():
    whole = duty(segment(10, 5, 40))
    before = select(shipped(), whole).counts
    after = select(shipped(), under(whole, left_out=(GAP,))).counts
    assert before["pass"] > 0
    assert after == {"pass": 0, "review": before["pass"] + before["review"], "fail": before["fail"]}


def test_a_review_for_an_open_point_blames_no_check():
    found = with_gap(KS, segment(10, 5, 40))
    assert check_reply(found)["open_points"] == [{"id": "load_left_out", "text": GAP}]
    assert found.verdict.startswith("A load of the machine is left out")
    assert "No check is exceeded" in found.verdict
    assert fixes_for(found) == []


def test_a_fix_promises_no_pass_while_a_point_stays_open():
    fixes = fixes_for(with_gap(KS4, *PULLED))
    assert {"shaft-F", "radial"} <= {fix.id for fix in fixes}
    assert {fix.status for fix in fixes} == {"review"}


def test_an_assumed_x2_is_named_with_the_largest_that_passes():
    # KS4 F has M2k100 = 260 Nm and z2 = 38 mm: 260 Nm / 6000 N - 38 mm = 5.33 mm.
    flange = KS4 | {"shaft": "F"}
    found = assessed(flange, *PULLED)
    assert "assumed to act x2 = 0 mm" in found.verdict
    assert "passes up to x2 = 5.3 mm" in found.verdict
    assert ("Radial force assumed at", "x_2", "0 mm") in drive_facts(found)
    assert assessed(flange, *PULLED, x2_mm=5.3).status == "pass"
    assert assessed(flange, *PULLED, x2_mm=5.4).status == "fail"


@pytest.mark.parametrize(
    ("radial", "conditions", "assumed"),
    [
        (0, {}, False),
        (500, {"x2_mm": 0}, False),
        (500, {}, True),
        (0, {"emergency_stop": {"torque_nm": 50, "radial_force_n": -500}}, True),
    ],
)
def test_x2_is_assumed_only_for_a_force_without_a_point(radial, conditions, assumed):
    found = assessed(KS, segment(1, 5, 40, radial), **conditions)
    assert ("x2" in found.verdict) == assumed


def test_no_largest_x2_is_named_for_a_drive_that_fails_at_any():
    found = assessed(KS, segment(1, 5, 900, radial=500))
    assert found.assumed_x2.largest_mm is None
    assert "up to x2" not in found.verdict


def test_an_x2_beyond_any_real_overhang_is_not_named():
    # 1 N at 1 m tilts with about 1 Nm, a small part of what any size bears.
    found = assessed(KS, segment(1, 5, 40, radial=1))
    assert found.verdict.endswith("Even x2 = 1000 mm would not change the verdict.")


def test_another_shaft_says_that_it_moves_the_force():
    texts = {fix.id: fix.text for fix in fixes_for(assessed(KS4, *PULLED))}
    assert "move the radial force from x2 = 18 mm to 0 mm" in texts["shaft-F"]
    assert "shaft-F" not in [fix.id for fix in fixes_for(assessed(KS4, *PULLED, x2_mm=18))]


@pytest.mark.parametrize(("held_nm", "noted"), [(0, False), (-5, True)])
def test_a_torque_at_standstill_needs_a_holding_brake(held_nm, noted):
    found = assessed(KS, segment(1, (-5, 5), 40), segment(1, 0, held_nm))
    assert ("holding_brake" in dict(found.notes)) == noted


def with_entered_motor():
    motor = MotorRecord("EZ401U", 3000, "convection", 8.0, ((0, 3.0), (3000, 2.8)))
    return Snapshot(replace(shipped().data, motors=(motor,)))


@pytest.mark.parametrize(
    ("stop_nm", "inertia", "noted"),
    [(151, None, False), (-153, None, True), (140, 10, False), (140, 0.2, True)],
)
def test_a_stop_beyond_the_motors_peak_needs_a_brake(stop_nm, inertia, noted):
    # 8 Nm · 20 · 0.95 = 152 Nm. 140 Nm take 7.37 Nm, and stop 0.2 kg·m² at 700 rad/s², for
    # which J1 = 1 kg·cm² takes another 1.4 Nm.
    found = assessed(
        KS,
        segment(1, 5, 40),
        snapshot=with_entered_motor(),
        emergency_stop={"torque_nm": stop_nm},
        load_inertia_kgm2=inertia,
    )
    assert ("stop_needs_brake" in dict(found.notes)) == noted


def test_the_voltage_caveat_stays_when_a_motor_curve_is_entered():
    reply = check_reply(assessed(KS, segment(1, 5, 40), snapshot=with_entered_motor()))
    assert not any(check["estimated"] for check in reply["checks"])
    unchecked = {gap["id"] for gap in reply["not_checked"]}
    assert unchecked >= {"voltage_limit", "controller", "brake", "emergency_stop"}
    assert any("voltage limit" in note["text"] for note in reply["notes"])


def test_an_overloaded_feather_key_is_closed_by_the_plain_shaft():
    cycle = segment(0.1, 20, 115), segment(2, 20, 5), segment(5, 0)
    keyed = assessed(PE | {"shaft": "P"}, *cycle)
    assert (keyed.status, keyed.governing.kind.id) == ("review", "keyed_shaft_torque")
    assert "(G)" in dict(keyed.open_points)["keyed_shaft_torque"]
    assert ("shaft-G", "pass") in [(fix.id, fix.status) for fix in fixes_for(keyed)]
