import pytest

from tests.support.applications import KS, PE, PHKX, PKX, assessed, segment

STEADY = [segment(10, 5, 40)]
# 30 rpm in 0.1 s is 31.4 rad/s², which takes twice these 40 Nm at 2.546 kg·m².
RAMPS = [segment(0.1, (0, 30), 40), segment(0.1, (30, 0), -40)]
THREE_STAGE = KS | {"type": "KS503_0240 EZ401U"}


def entered(**ratings):
    return PHKX | {"ratings": PHKX["ratings"] | ratings}


def swing(degrees):
    return [segment(degrees / 30, 10, 40), segment(degrees / 30, -10, 40)]


@pytest.mark.parametrize(
    ("note", "present", "drive", "segments", "conditions"),
    [
        ("fkm_seal", False, KS, [segment(6, 5, 40), segment(4, 0)], {}),
        ("fkm_seal", True, KS, [segment(6.1, 5, 40), segment(3.9, 0)], {}),
        ("fkm_seal", False, PE, STEADY, {}),
        ("oil_expansion_tank", True, THREE_STAGE, STEADY, {"position": "EL5"}),
        ("oil_expansion_tank", False, THREE_STAGE, STEADY, {"position": "EL6"}),
        ("oil_expansion_tank", False, KS, STEADY, {"position": "EL5"}),
        ("feather_key", True, PE | {"shaft": "P"}, STEADY, {"mode": "cyclic"}),
        ("feather_key", True, PKX | {"shaft": "P"}, STEADY, {"mode": "reversing"}),
        ("feather_key", False, PE | {"shaft": "P"}, STEADY, {}),
        ("feather_key", False, KS | {"shaft": "P"}, STEADY, {"mode": "cyclic"}),
        ("small_swivel", True, PKX, swing(90), {}),
        ("small_swivel", False, PKX, swing(91), {}),
        ("small_swivel", False, KS, swing(90), {}),
        ("inertia_ratio", False, KS, STEADY, {"load_inertia_kgm2": 0.4}),
        ("inertia_ratio", True, KS, STEADY, {"load_inertia_kgm2": 0.401}),
        ("inertia_not_in_torques", False, KS, RAMPS, {"load_inertia_kgm2": 2.5}),
        ("inertia_not_in_torques", True, KS, RAMPS, {"load_inertia_kgm2": 2.6}),
        ("inertia_not_in_torques", False, KS, STEADY, {"load_inertia_kgm2": 1000}),
        ("speed_jump", True, KS, swing(90), {}),
        ("speed_jump", False, KS, STEADY, {}),
        ("oversized", True, KS, [segment(10, 5, 10)], {}),
        ("oversized", False, KS, STEADY, {}),
        ("no_emergency_stop", True, KS, STEADY, {}),
        ("no_emergency_stop", False, KS, STEADY, {"emergency_stop": {"torque_nm": 9}}),
        ("mild_emergency_stop", True, KS, STEADY, {"emergency_stop": {"torque_nm": 39}}),
        ("mild_emergency_stop", False, KS, STEADY, {"emergency_stop": {"torque_nm": -40}}),
        (
            "mild_emergency_stop",
            True,
            KS,
            [segment(1, 5, 1, 9)],
            {"emergency_stop": {"torque_nm": 9}},
        ),
        ("implausible_ratings", False, PHKX, STEADY, {}),
        ("implausible_ratings", True, entered(m20_nm=23740), STEADY, {}),
        ("implausible_ratings", True, entered(m2n_nm=19790), STEADY, {}),
        ("implausible_ratings", True, entered(m2acc_nm=13000), STEADY, {}),
        ("mode_overridden", True, KS, swing(90), {"mode": "continuous"}),
        ("mode_overridden", False, KS, swing(90), {"mode": "reversing"}),
        ("load_changes_overridden", True, KS, swing(90), {"load_changes_per_hour": 1199}),
        ("load_changes_overridden", False, KS, swing(90), {"load_changes_per_hour": 1200}),
        ("convection_ratings", True, KS, STEADY, {"cooling": "forced"}),
        ("convection_ratings", False, KS, STEADY, {}),
        ("estimated_motor", True, KS, STEADY, {}),
        ("data_sheet_ratings", True, PHKX, STEADY, {}),
        ("ratio_mismatch", False, PHKX, STEADY, {}),
        ("ratio_mismatch", True, entered(ratio=18), STEADY, {}),
    ],
)
def test_note(note, present, drive, segments, conditions):
    assert (note in dict(assessed(drive, *segments, **conditions).notes)) == present


@pytest.mark.parametrize(("degrees", "on_request"), [(20, True), (21, False)])
def test_a_very_small_swivel_is_only_on_request(degrees, on_request):
    assert (
        "on request" in dict(assessed(PKX, *swing(degrees)).notes)["small_swivel"]
    ) == on_request


def test_entered_ratings_never_outvote_a_catalog_row():
    found = assessed(KS | {"ratings": PHKX["ratings"] | {"ratio": 20}}, segment(1, 5, 200))
    assert (found.status, found.check("acceleration_torque").limit) == ("fail", 160)
    assert "ratings_set_aside" in dict(found.notes)
