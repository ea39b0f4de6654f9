"""Every input has a row in the table, and every output words it alike."""

import json

import pytest

from configurator.cycles.machines import Machine
from configurator.inputs.document import SizingDocument
from configurator.inputs.table import APPLICATION, MACHINE, TABLE
from configurator.inputs.words import Stated
from configurator.projects.differences import input_differences
from tests.configurator.projects import scene

# These hold other records, or a flag that no person enters.
NOT_ENTERED = {"application", "segments", "machine", "moves", "emergency_stop", "requirements"}
NOT_ENTERED |= {"drive", "ratings", "order", "outdated_loads", "sample", "assumed"}
TURNTABLE = {
    "kind": "rotary",
    "inertia_kgm2": 3,
    "moves": [{"angle_deg": 90, "move_time_s": 1, "profile": "triangle", "dwell_s": 1}],
}


def test_every_record_of_a_sizing_is_in_the_table():
    records = {*SizingDocument.model_json_schema()["$defs"], "SizingDocument"} - {"SteadySegment"}
    assert {record.__name__ for record in TABLE} == records | {"OldDrive"}


@pytest.mark.parametrize("record", TABLE)
def test_every_key_has_a_row_whose_words_can_be_shown(record):
    assert set(TABLE[record]) == set(record.model_fields) - NOT_ENTERED
    for field in TABLE[record].values():
        assert str(field.label)
        assert "{" not in str(field.hint)


def test_a_hint_takes_its_bounds_from_the_record():
    assert APPLICATION["ambient_c"].hint == "0 to 40 °C."
    assert APPLICATION["hours_per_day"].hint == "Up to 24 h."
    assert MACHINE["shaft_load_share"].hint.startswith("Between 0 and 1.")


@pytest.mark.parametrize(
    ("field", "value", "text"),
    [
        (MACHINE["balanced"], True, "evenly round the axis"),
        (MACHINE["incline_deg"], -30.0, "−30°"),
        (MACHINE["wheel"], "v_belt", "a V-belt"),
        (APPLICATION["cooling"], "no longer offered", "no longer offered"),
    ],
    ids=range(4),
)
def test_a_value_in_words(field, value, text):
    assert Stated(field, value).text() == text


@pytest.mark.django_db
def test_the_saved_page_and_its_pdf_word_inputs_alike(client):
    stop = {"torque_nm": 213.572922623}
    sizing = scene.sizing(cooling="forced", hours_per_day=1.125, emergency_stop=stop)
    home = scene.private_url(scene.saved(of=sizing))
    page = scene.words(client.get(home))
    for text in (page, scene.pdf_words(client.get(f"{home}pdf/"))):
        for phrase in ("1.125 h", "213.573 Nm", "forced ventilation"):
            assert phrase in " ".join(text.split())
    assert "Motor cooling forced ventilation" in page


@pytest.mark.django_db
def test_the_form_and_the_pdf_name_a_mechanism_alike(client):
    sizing = scene.sizing(segments=None, machine=Machine.model_validate(TURNTABLE))
    assert "Rotary table" in scene.words(client.get(f"{scene.draft_url(sizing)}machine/"))
    assert "Rotary table" in scene.pdf_words(client.get(f"{scene.drive_url(sizing)}report.pdf"))


def test_a_change_beyond_six_digits_still_shows():
    before, after = (
        json.loads(scene.sizing(x2_mm=x2_mm).model_dump_json()) for x2_mm in (20.0, 20.000001)
    )
    assert input_differences(before, after) == [
        ("Distance from the shoulder", "20 mm", "20.000001 mm")
    ]
