"""Page, API, PDF, saved page and terminal show one result, which a request calculates once."""

import io
import json
import re
from dataclasses import fields

import pytest
from django.core.management import call_command

from catalog.models import Drive
from configurator.api.replies import check_reply
from configurator.drives import assessment
from configurator.drives.keys import key_of
from configurator.drives.publishing import NoteText, published, published_model, stored_model
from configurator.projects.packing import unpack
from configurator.projects.storing import StoredSizing
from configurator.sizing.notes import Note
from tests.configurator.projects import scene
from tests.support.applications import KS, assessed, segment

pytestmark = pytest.mark.django_db


def spaced(text):
    return " ".join(text.split())


def api(client, route, **body):
    return client.post(f"/api/v1/{route}", body, content_type="application/json").json()


@pytest.mark.parametrize(
    "changes",
    [{}, {"requirements": {"max_mass_kg": 1}}, {"x2_mm": None, "emergency_stop": None}],
    ids=["as it is", "a missed requirement", "less is given"],
)
def test_all_five_outputs_agree(client, tmp_path, changes):
    given = scene.CASE["application"] | changes
    # The terminal shows the recommended drive, so that is the one to compare.
    key = api(client, "select", application=given)["recommendation"]["drive"]
    reply = api(client, "check", application=given, drive=key)
    sizing = scene.sizing(drive=key, **changes)
    address = f"{scene.draft_url(sizing)}drives/{key_of(sizing.drive)}/"
    (tmp_path / "axis.json").write_text(json.dumps(given))
    call_command("size", tmp_path / "axis.json", stdout=(printed := io.StringIO()))
    outputs = {
        "page": scene.words(client.get(address)),
        "PDF": scene.pdf_words(client.get(f"{address}report.pdf")),
        "saved page": scene.words(client.get(scene.private_url(scene.saved(of=sizing)))),
        "terminal": spaced(printed.getvalue()),
    }

    checks = {check["id"]: check for check in reply["checks"]}
    everywhere = [
        reply["designation"],
        f"{round(100 * checks[reply['governing']]['utilization'])} %",
    ]
    for finding in reply["requirements"]:
        everywhere += re.search(r": (.*) \(required: (.*)\)", finding["text"]).groups()
    # The terminal cannot know whether the thermal torque is checked: that depends on the drive.
    everywhere += [gap["text"] for gap in reply["not_checked"] if gap["id"] != "thermal_torque"]
    of_the_drive = [reply["verdict"]]
    for check in map(checks.get, ("acceleration_torque", "equivalent_torque", "peak_speed")):
        of_the_drive += [f"{check[side]:.4g} {check['unit']}" for side in ("actual", "limit")]

    assert len(everywhere) > 6
    for name, text in outputs.items():
        wanted = everywhere if name == "terminal" else everywhere + of_the_drive
        assert [part for part in wanted if spaced(part) not in text] == [], name


@pytest.fixture
def assessments(monkeypatch):
    """Collects the checks of every assessment that is made."""
    made, explain = [], assessment.explain

    def counted(*arguments):
        made.append(explain(*arguments))
        return made[-1]

    monkeypatch.setattr(assessment, "explain", counted)
    return made


@pytest.mark.parametrize("path", ["", "report.pdf", "dimensions/", "save/", "quote/", "download/"])
def test_a_page_of_a_drive_assesses_it_once(client, assessments, path):
    assert client.get(scene.drive_url() + path).status_code == 200
    assert len(assessments) == 1


@pytest.mark.parametrize("path", ["", "pdf/", "quote/"])
def test_a_page_of_a_saved_sizing_assesses_its_drive_once(client, assessments, path):
    home = scene.private_url(scene.saved())
    assessments.clear()
    assert client.get(home + path).status_code == 200
    assert len(assessments) == 1


@pytest.mark.parametrize(
    ("path", "entries"), [("save/", {"name": "Arm"}), ("quote/", scene.CONTACT)]
)
def test_storing_a_drive_assesses_it_once(client, assessments, path, entries):
    address = scene.drive_url() + path
    form = scene.hidden(client.get(address)) | {"quantity": "1"} | entries
    assessments.clear()
    assert client.post(address, form).status_code == 302
    assert len(assessments) == 1


def test_the_api_assesses_its_drive_once(client, assessments):
    api(client, "check", application=scene.CASE["application"], drive=scene.CASE["drive"])
    assert len(assessments) == 1


def test_a_published_property_reaches_the_reply_the_schema_and_storage():
    class WithRemark(assessment.Assessment):
        @published
        def remark(self) -> NoteText:
            return Note("spare", "Order a spare.")

    plain = assessed(KS, segment(1, 5, 40))
    found = WithRemark(**{field.name: getattr(plain, field.name) for field in fields(plain)})
    as_json = {"id": "spare", "text": "Order a spare."}
    assert check_reply(found)["remark"] == as_json
    assert "remark" in published_model(WithRemark).model_json_schema()["required"]
    stored = stored_model(WithRemark)
    assert stored.of(found).model_dump(mode="json")["remark"] == as_json
    assert stored.model_validate({"remark": as_json}).remark == found.remark
    assert stored.model_validate({}).remark is None


def test_a_stored_requirement_keeps_its_figures_and_is_worded_when_shown():
    row = scene.saved(of=scene.sizing(requirements={"max_mass_kg": 1})).revisions.get()
    *_others, stored = unpack(row.report)["drive"]["requirements"]
    mass_kg = Drive.objects.get(type=scene.CASE["drive"]["type"], n1n_rpm=3000).mass_kg
    assert stored == {
        "key": "max_mass_kg",
        "limit": 1,
        "actual": mass_kg,
        "state": "missed",
        "with_brake": False,
    }
    shown = StoredSizing(row).report.drive.requirements[-1]
    assert shown.text == f"Mass: {mass_kg:g} kg (required: at most 1 kg)."
