"""A machine's figure that its cycle does not use is never dropped in silence."""

import pytest

from configurator.drives.assessment import assess
from configurator.drives.fixes import fixes_for
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from tests.support.applications import PE, application, shipped

TIMES = {"move_time_s": 1, "accel_time_s": 0.2, "decel_time_s": 0.2, "dwell_s": 1}


def table(payload_kg=0, **figures):
    moves = [TIMES | {"angle_deg": 90, "payload_kg": payload_kg}]
    return {"kind": "rotary", "moves": moves, **figures}


def screw(distance_mm=20, **figures):
    moves = [TIMES | {"distance_mm": distance_mm}]
    return {"kind": "screw", "lead_mm": 10, "mass_kg": 50, "moves": moves, **figures}


def application_of(machine):
    return Application.model_validate(application() | {"segments": None, "machine": machine})


def checked(given):
    return assess(shipped(), given, DriveChoice.model_validate(PE))


@pytest.mark.parametrize(
    ("machine", "phrase", "closing"),
    [
        (table(axis="vertical", table_mass_kg=20), "its inertia", {"inertia_kgm2": 0.5}),
        (table(20, axis="vertical", balanced=True), "payload's inertia", {"inertia_kgm2": 0.5}),
        (
            table(table_mass_kg=20, inertia_kgm2=0.5, radial_force_n=1),
            "table's weight",
            {"axis": "vertical"},
        ),
        (screw(shaft_load_share=1, y2_mm=20), "distance of the axial force", {"y2_mm": 0}),
    ],
)
def test_an_unused_figure_is_an_open_point(machine, phrase, closing):
    found = checked(application_of(machine))
    (point,) = found.open_points
    assert found.status == "review"
    assert phrase in point.text
    assert checked(application_of(machine | closing)).status == "pass"


@pytest.mark.parametrize(
    ("machine", "phrase", "closing"),
    [
        (table(2, payload_radius_mm=100), "taken as vertical", {"axis": "vertical"}),
        (screw(ratio=2), "through a coupling", {"wheel": "chain", "wheel_diameter_mm": 80}),
    ],
)
def test_what_own_bearings_leave_unsaid_is_noted(machine, phrase, closing):
    machine = machine | {"shaft_load_share": 0}
    assert phrase in dict(checked(application_of(machine)).notes)["machine_assumption"]
    assert "machine_assumption" not in dict(checked(application_of(machine | closing)).notes)


def test_segments_slower_than_their_machine_are_no_pass():
    # 40 mm in 0.8 s at 10 mm a turn is 300 rpm, and the motor's 3000 rpm allow 150 rpm.
    given = application_of(screw(40)).resolved()
    (offer,) = (fix for fix in fixes_for(checked(given), given) if fix.id == "speed")
    assert offer.status == "review"
    slower = application_of(screw(20)).resolved().segments
    halved = [
        own.model_copy(update=it.model_dump(include={"speed_start_rpm", "speed_end_rpm"}))
        for own, it in zip(given.segments, slower, strict=True)
    ]
    found = checked(given.model_copy(update={"segments": halved}))
    assert found.status == "review"
    assert "a speed of 300 rpm in place of 150 rpm" in found.open_points[0].text
