import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from configurator.drives.assessment import assess, assess_duty
from configurator.drives.fixes import fixes_for
from configurator.drives.keys import choice_of, key_of
from configurator.drives.reserves import reserves
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.document import SizingDocument
from configurator.sizing import changes
from configurator.sizing.headroom import headroom
from tests.support.applications import (
    KS,
    PE,
    PHKX,
    PKX,
    application,
    assessed,
    cycles,
    segment,
    shipped,
    stored_draft,
)

STRONG = KS | {"type": "KS502_0200 EZ501U"}  # M2acc 200 Nm
# 1000 N at 100 + 13 mm is 113 Nm against 73 Nm.
OVERHUNG = PE, [segment(1, 50, 5, 1000)], {"x2_mm": 100}
# 900 rpm at the input against 750 rpm in EL3 and 1000 rpm in EL1.
UPRIGHT = PKX, [segment(1, 1800 / 35, 10), segment(1, 0)], {"position": "EL3"}
# At 35 °C the limits are 1000 and 2000 rpm / 1.25, against a mean of 900 and a peak of 1800 rpm.
HOT = PKX, [segment(1, 1800 / 35, 10), segment(1, 0)], {"ambient_c": 35}
THRUST = PKX, [segment(1, 5, 10, 0, 8000)], {}
STOP = KS, [segment(1, 5, 10)], {"emergency_stop": {"torque_nm": 400}}
PEAK = STRONG, [segment(0.01, 1, 250), segment(10, 1, 1), segment(100, 0)], {}
FAST = KS, [segment(1, 200, 1), segment(9, 0)], {}
SHAFT = KS, [segment(1, 5, 10, 9000)], {}
CASES = [OVERHUNG, UPRIGHT, HOT, THRUST, STOP, PEAK, FAST, SHAFT]


def fixes(case):
    drive, segments, conditions = case
    return {fix.id: fix for fix in fixes_for(assessed(drive, *segments, **conditions))}


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        (OVERHUNG, {"x2": "x2 = 60 mm", "radial": "by 36 %"}),
        (
            UPRIGHT,
            dict.fromkeys(["position-EL1", "position-EL2", "position-EL5", "position-EL6"], "EL")
            | {"pause": "segment 2 by 0.4", "speed": "by 17 %"},
        ),
        (HOT, {"ambient": "30 °C", "speed": "by 12 %"}),
        (THRUST, {"bearing-D": "Axially"}),
        (STOP, {"torque": "emergency stop's torque by 25 %"}),
        (PEAK, {"torque": "every torque by 20 %, to a peak of 200 Nm"}),
        (FAST, {"winding-6000": "6000 rpm", "speed": "by 25 %"}),
        (SHAFT, {"shaft-F": "Flange", "radial": "by 12 %"}),
    ],
)
def test_the_smallest_single_changes_are_offered(case, expected):
    found = fixes(case)
    assert set(found) == set(expected)
    assert all(words in found[name].text for name, words in expected.items()), found


def test_forced_ventilation_is_offered_where_it_is_enough():
    # 950 rpm against 1000 / 1.1 without the fan and 1000 / 1.0 with it.
    assert "forced" in fixes((PKX, [segment(1, 1900 / 35, 10), segment(1, 0)], {"ambient_c": 30}))


def test_data_sheet_ratings_are_not_carried_to_the_other_speed_column():
    cycle = [segment(1, 2 * 1400 / 180, 10), segment(1, 0)]
    assert not [name for name in fixes((PHKX, cycle, {"position": "EL3"})) if "position" in name]


@pytest.mark.django_db
@pytest.mark.parametrize("case", CASES)
def test_every_offer_applies_with_one_click_and_then_passes(client, case):
    drive, segments, conditions = case
    key = key_of(assessed(drive, *segments, **conditions).choice)
    page = f"/s/{stored_draft(*segments, **conditions).token}/drives/{key}/"
    offered = client.get(page).context["fixes"]
    assert offered
    for fix in offered:
        found = client.post(f"{page}fix/", {"fix": fix.id}, follow=True).context["assessment"]
        assert (found.status, found.governing.utilization) == (
            "pass",
            pytest.approx(fix.utilization),
        )
    assert client.get(page).context["assessment"].status != "pass"


def test_headroom_names_the_first_check_to_trip():
    found = assessed(STRONG, segment(0.01, 50, 80, 2000), segment(10, 50, 1), segment(100, 0))
    room = {
        name: (pytest.approx(it.factor, rel=1e-3), it.check.id)
        for name, it in headroom(found.columns, found.duty).items()
    }
    assert room == {
        "torque": (200 / 80, "acceleration_torque"),
        "speed": (150 / 50, "motor_speed"),
        "radial": (550 / (2 * 69), "tilting_peak"),
    }


@given(cycles(max_size=3), st.sampled_from(["torque", "speed", "radial"]))
def test_a_drive_passes_at_its_headroom_and_not_just_beyond(segments, name):
    pause = segment(60, 0)
    found = assessed({"type": "KS702_0080 EZ703U", "n1n_rpm": 3000, "shaft": "F"}, *segments, pause)
    assume(found.status == "pass")
    factor, check = headroom(found.columns, found.duty)[name]

    def status(scale):
        return assess_duty(
            shipped(), changes.scaled(found.duty, **{name: scale}), found.choice
        ).status

    assert status(factor) == "pass"
    assert check is None or status(factor * 1.001) != "pass"


def test_every_variant_has_an_address_that_leads_back_to_it():
    choices = [variant.choice for variant in shipped().listed]
    assert [choice_of(key_of(choice)) for choice in choices] == choices


@pytest.mark.django_db
@pytest.mark.parametrize(
    "key", ["x", "a~nan~G~", "KS502_0200-EZ401U~1~G~", "KS502_0200-EZ401U~3000~G~~sheet"]
)
def test_an_address_that_names_no_drive_says_so(client, key):
    response = client.get(f"/s/new/drives/{key}/")
    assert (response.status_code, "cannot be checked" in response.text) == (404, True)


@pytest.mark.django_db
def test_a_pause_for_a_held_load_keeps_its_forces_and_orders_a_brake(client):
    # Holding 70 Nm is above the stall torque of 57 Nm, however long it lasts.
    draft = stored_draft(segment(1, 5, 70, 900), segment(1, 0, 70, 900))
    page = f"/s/{draft.token}/drives/KS502_0200-EZ401U~3000~G~/"
    after = client.post(f"{page}fix/", {"fix": "braked-pause"}, follow=True).context
    assert after["assessment"].status == "pass"
    assert after["draft"].segments[2][1:] == [0, 0, 70, 900, 0, 1]
    assert after["draft"].extras.order.brake


def test_without_a_radial_force_the_headroom_is_in_newtons():
    found = assessed(PE, segment(1, 50, 5), x2_mm=87)
    line = list(
        reserves(found, SizingDocument(application=Application(**application(segment(1, 50, 5)))))
    )[2]
    # 73 Nm at a lever of 100 mm.
    assert line.up_to in ("729 N", "730 N")


def test_faster_moves_raise_the_acceleration_torque_by_the_square():
    # A triangle of 90° in 0.5 s accelerates at 8π rad/s², so 2 kg·m² take 50.27 Nm. The drive's
    # M2eq limit is 89 Nm · 1.1, which is reached at √(97.9 / 50.27) = 1.395 times the pace.
    move = {"profile": "triangle", "angle_deg": 90, "move_time_s": 0.5, "dwell_s": 20}
    machine = {"kind": "rotary", "inertia_kgm2": 2, "moves": [move]}
    given = Application.model_validate(application() | {"segments": None, "machine": machine})
    found = assess(shipped(), given, DriveChoice(**KS | {"type": "KS502_0200 EZ402U"}))
    line = list(
        reserves(found, SizingDocument(application=given.resolved(), machine=given.machine))
    )[-1]
    assert (line.more, line.check) == ("+39 %", "Equivalent torque")
