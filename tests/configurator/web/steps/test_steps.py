import json
from datetime import timedelta
from pathlib import Path

import pytest
from django.urls import reverse
from django.utils import timezone
from django.utils.html import escape
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from configurator.inputs.application import Application
from configurator.inputs.document import SizingDocument
from configurator.inputs.fields import FIELDS, STEPS, cell_name
from configurator.models import StoredDraft
from configurator.web import drafts
from configurator.web.reading import read
from configurator.web.steps.examples import EXAMPLES
from tests.support.applications import segment, stored_draft

pytestmark = pytest.mark.django_db
LIVE = {"HX-Request": "true", "HX-Target": "live"}
CASE = json.loads((Path(__file__).parents[3] / "cases" / "lift-with-holding.json").read_text())


def submit(client, step, token="new", **typed):
    return client.post(f"/s/{token}/{step}/", typed, follow=True)


def durations(response):
    return [float(row[0]) for row in response.context["draft"].segments]


def test_the_count_is_that_of_the_reference_case(client):
    sizing = SizingDocument(application=Application.model_validate(CASE["application"]))
    draft = drafts.store(drafts.from_sizing(sizing))
    assert read(drafts.load(draft.token)).application == sizing.application
    assert client.get(f"/s/{draft.token}/shaft/").context["counts"] == CASE["expected_counts"]


@pytest.mark.parametrize(
    ("step", "name", "typed", "words"),
    [
        ("cycle", "segment-0-duration_s", "", "number"),
        ("cycle", "segment-0-duration_s", "-1", "at least"),
        ("cycle", "segment-1-torque_nm", "lots", "number"),
        ("cycle", "segment-1-torque_nm", "inf", "number"),
        ("cycle", "segment-1-torque_nm", "1e999", ""),
        ("cycle", "segment-1-radial_force_n", "1,500", "1500"),
        ("cycle", "stop_torque_nm", '"><script>', "number"),
        ("conditions", "ambient_c", "41", "manufacturer"),
        ("conditions", "ambient_c", "-5", "manufacturer"),
        ("conditions", "altitude_m", "1200", "manufacturer"),
        ("conditions", "hours_per_day", "", "number"),
        ("shaft", "x2_mm", "-3", "at least 0"),
    ],
)
def test_bad_input_stays_with_a_message_at_its_field(client, step, name, typed, words):
    response = submit(client, step, **{name: typed, "go": "results"})
    assert response.context["step"].name == step
    assert list(response.context["reading"].messages) == [name]
    message = response.context["reading"].messages[name]
    assert words in message
    assert f'data-message-for="{name}">{escape(message)}<' in response.text
    assert f'name="{name}" value="{escape(typed)}"' in response.text


def test_a_cycle_that_never_moves_is_refused(client):
    still = {
        cell_name(row, f"speed_{end}_rpm"): "0" for row in range(4) for end in ("start", "end")
    }
    assert "never moves" in submit(client, "cycle", **still, go="position").text


def test_a_stop_with_forces_needs_its_torque(client):
    reading = submit(client, "cycle", stop_radial_force_n="900").context["reading"]
    assert list(reading.messages) == ["stop_torque_nm"]


def test_a_decimal_comma_is_read_and_shown_as_the_page_writes_it(client):
    response = submit(client, "conditions", ambient_c="20,5")
    assert response.context["reading"].application.ambient_c == 20.5
    assert 'value="20.5"' in response.text


def test_results_lead_back_to_the_step_with_the_fault(client):
    token = submit(client, "conditions", ambient_c="99").context["draft"].token
    assert client.get(f"/s/{token}/results/").url == f"/s/{token}/conditions/"
    assert submit(client, "conditions", token, go="cycle").context["step"].name == "cycle"


@pytest.mark.parametrize(
    ("action", "expected"),
    [
        ("add", [0.2, 1, 0.2, 1.6, 1]),
        ("remove:1", [0.2, 0.2, 1.6]),
        ("up:3", [0.2, 1, 1.6, 0.2]),
        ("down:0", [1, 0.2, 0.2, 1.6]),
        ("copy:3", [0.2, 1, 0.2, 1.6, 1.6]),
        ("up:0", [0.2, 1, 0.2, 1.6]),
        ("remove:4", [0.2, 1, 0.2, 1.6]),
    ],
)
def test_segments_are_added_removed_and_moved(client, action, expected):
    assert durations(submit(client, "cycle", action=action)) == expected


def test_one_segments_forces_can_fill_all(client):
    response = submit(client, "shaft", **{"segment-0-radial_force_n": "900", "action": "fill:0"})
    segments = response.context["reading"].application.segments
    assert [(s.radial_force_n, s.torque_nm) for s in segments] == [
        (900, 70),
        (900, 12),
        (900, -50),
        (900, 0),
    ]


def test_a_long_cycle_is_edited_page_by_page_and_keeps_every_row(client):
    draft = stored_draft(*(segment(index + 1, 10, 5) for index in range(2000)))
    response = submit(
        client, "cycle", draft.token, **{"row": "1960", "segment-1999-duration_s": "x"}
    )
    token = response.context["draft"].token
    assert 'id="segment-1999-duration_s"' in client.get(f"/s/{token}/cycle/").text
    response = submit(client, "cycle", token, **{"row": "1960", "segment-1999-duration_s": "7"})
    assert durations(response) == [*range(1, 2000), 7]


def test_an_edit_never_changes_the_draft_it_started_from(client):
    first = stored_draft(segment(1, 10, 5))
    response = client.post(f"/s/{first.token}/conditions/", {"ambient_c": "33"}, headers=LIVE)
    assert drafts.load(response["HX-Replace-Url"].split("/")[2]).fields["ambient_c"] == "33"
    assert drafts.load(first.token).fields["ambient_c"] == "20"
    assert "<html" not in response.text
    assert "HX-Request" in response["Vary"]


def test_looking_stores_nothing(client):
    for step in STEPS:
        assert client.get(f"/s/new/{step.name}/").status_code == 200
    assert not StoredDraft.objects.exists()


def test_an_abandoned_draft_is_removed_and_its_address_says_so(client):
    old, recent = stored_draft(segment(1, 10)), stored_draft(segment(1, 10))
    StoredDraft.objects.filter(token=old.token).update(created=timezone.now() - timedelta(days=31))
    assert drafts.remove_abandoned() == 1
    assert client.get(f"/s/{recent.token}/cycle/").status_code == 200
    gone = client.get(f"/s/{old.token}/cycle/")
    assert (gone.status_code, "30 days" in gone.text) == (404, True)


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_opens_on_drives_that_pass(client, name):
    response = client.post("/example/", {"example": name}, follow=True)
    assert response.context["counts"]["pass"] > 0
    notes = [note.id for note in response.context["notes"]]
    falling = ["holding_brake"] if name in ("hoist", "counterweight", "braked-lift", "arm") else []
    assert notes == (["machine_assumption"] if name == "crank" else falling)


TEXTS = st.one_of(
    st.text(max_size=12),
    st.floats().map(repr),
    st.sampled_from(["", "0", "1e-320", "9" * 400, "\x00", "water", "remove:0", "F" * 30]),
)
NAMES = [*FIELDS, "action", "row", *(cell_name(0, column) for column in drafts.COLUMNS)]


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=60)
@given(st.sampled_from(STEPS), st.dictionaries(st.sampled_from(NAMES), TEXTS, max_size=12))
def test_no_input_gives_a_server_error(client, step, typed):
    response = submit(client, step.name, **typed, go="results")
    assert response.status_code == 200
    drive = f"/s/{response.context['draft'].token}/drives/KS502_0200-EZ401U~3000~G~/"
    assert client.get(drive, follow=True).status_code == 200


def test_a_table_rearranged_in_the_browser_keeps_its_hidden_digits_and_closes_gaps(client):
    draft = stored_draft(segment(1 / 3, 10, 5), segment(2 / 3, 10, 6))
    assert 'value="0.333333"' in client.get(f"/s/{draft.token}/cycle/").text
    rows = {0: ("0.666667", "6"), 1: ("0.333333", "5"), 3: ("4", "7")}
    typed = {
        cell_name(row, column): text
        for row, (duration, torque) in rows.items()
        for column, text in zip(drafts.COLUMNS, (duration, "10", "10", torque, "", ""), strict=True)
    }
    assert durations(submit(client, "cycle", draft.token, whole="", **typed)) == [2 / 3, 1 / 3, 4]


@pytest.mark.parametrize("way", ["machine", "file", "trace"])
def test_a_cycle_that_is_not_taken_over_yet_does_not_lead_to_results(client, way):
    page = client.get(reverse(f"sources:{way}", args=["new"])).text
    assert 'href="/s/new/cycle/"' in page
    assert 'href="/s/new/results/"' not in page
