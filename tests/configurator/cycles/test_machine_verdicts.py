"""What a machine's description does to a verdict, by every way in."""

import json
from pathlib import Path

import pytest

from configurator.inputs.application import Application
from configurator.inputs.document import SizingDocument
from configurator.projects.files import read_file
from configurator.web.drafts import from_sizing
from configurator.web.reading import read
from configurator.web.steps.examples import EXAMPLES

GANTRY = EXAMPLES["gantry"].application


def request_of(name):
    return json.loads((Path(__file__).parent / "overloaded_machines" / f"{name}.json").read_text())


def check(client, request):
    return client.post("/api/v1/check", request, content_type="application/json").json()


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("name", "check_id", "actual"),
    [
        # 2 · 750 N, and 100 kg · (9.81 + 0.4) m/s² / 0.95.
        ("belt-radial", "radial_peak", 2574.7),
        # 5200 kg · (9.81 + 0.0421) m/s² · 6 mm / 2π, times 1 / 0.25 − 2.
        ("self-locking-screw", "acceleration_torque", 97.84),
        # 3 kg·m² from π / 1.4 rad/s in 0.07 s.
        ("stop-torque", "emergency_torque", 96.17),
    ],
)
def test_an_overloaded_drive_fails(client, name, check_id, actual):
    reply = check(client, request_of(name))
    (found,) = (it for it in reply["checks"] if it["id"] == check_id)
    assert (reply["status"], found["status"]) == ("fail", "fail")
    assert found["actual"] == pytest.approx(actual, rel=1e-4)


@pytest.mark.django_db
def test_a_payload_without_an_axis_is_reviewed_and_with_one_fails(client):
    request = request_of("rotary-payload")
    reply = check(client, request)
    assert reply["status"] == "review"
    assert [point["id"] for point in reply["open_points"]] == ["load_left_out"]
    request["application"]["machine"]["axis"] = "vertical"
    checks = {it["id"]: it for it in check(client, request)["checks"]}
    # 2 · 588.6 N · 400 mm, before the unbalance.
    assert checks["tilting_peak"]["actual"] == pytest.approx(470.9, rel=0.01)
    assert checks["tilting_peak"]["status"] == "fail"


@pytest.mark.django_db
def test_an_assumed_pretension_has_its_note(client):
    request = request_of("belt-radial")
    del request["application"]["machine"]["pretension_n"]
    notes = {note["id"]: note["text"] for note in check(client, request)["notes"]}
    assert "1075 N in each strand" in notes["machine_assumption"]
    body = {"machine": request["application"]["machine"]}
    cycle = client.post("/api/v1/cycle", body, content_type="application/json").json()
    assert cycle["warnings"] == [notes["machine_assumption"]]


def test_what_the_machine_knows_survives_files_drafts_and_edits():
    described = EXAMPLES["hoist"].application
    described = described | {"machine": described["machine"] | {"ratio": 2}}
    saved = read_file(json.dumps(described).encode()).sizing
    reloaded = SizingDocument.model_validate_json(saved.model_dump_json())
    draft = from_sizing(reloaded)
    edited = draft.with_edited_segments([*draft.segments, draft.segments[-1]])
    resolved = Application.model_validate(described).resolved()
    for application in (resolved, reloaded.application, read(edited).application):
        conditions = application.duty().conditions
        assert (conditions.load_can_fall, conditions.load_rad_per_rad) == (True, 0.5)
        assert conditions.travel_mm_per_rad == pytest.approx(30)
        (sentence,) = conditions.left_out
        assert "further ratio" in sentence


@pytest.mark.parametrize(
    ("entered", "words"),
    [
        ({"emergency_stop": {"torque_nm": 9000}}, "N in place of 0 N"),
        ({"emergency_stop": {"torque_nm": 5}}, "Nm in place of 5 Nm"),
        ({"y2_mm": 10}, "acts at 42.5 mm"),
        ({"load_inertia_kgm2": 0.1}, "has 0.7225 kg·m²"),
    ],
)
def test_a_figure_entered_below_the_machines_is_an_open_point(entered, words):
    (sentence,) = Application.model_validate(GANTRY | entered).duty().conditions.left_out
    assert words in sentence


def test_a_figure_entered_above_the_machines_is_used():
    conditions = Application.model_validate(GANTRY | {"y2_mm": 50}).duty().conditions
    assert (conditions.y2_mm, conditions.left_out) == (50, ())
