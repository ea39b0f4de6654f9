"""The ways to enter a move, and that a machine stays one afterwards."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from configurator.web import drafts
from configurator.web.steps.examples import EXAMPLES
from tabular.writing import write_table
from tests.configurator.projects import scene
from tests.configurator.sources.test_machine_page import draft_at, messages, post

pytestmark = pytest.mark.usefixtures("db")

RATES = {"ramps": "rates", "acceleration": "2", "deceleration": "2000 mm/s²"}
TIMED = "t [ms];s [mm]\n0;0\n400;100\n800;300"


def first(client, **typed):
    return post(client, action="use", **{f"moves__0__{key}": it for key, it in typed.items()})


def first_move(client, **typed):
    return draft_at(first(client, **typed)).extras.machine["moves"][0]


@pytest.mark.parametrize(
    "typed",
    [
        {"given": "no_speed", "move_time_s": "2", "top_speed": "hidden"},
        {"given": "no_time", "top_speed": "60 m/min", "move_time_s": "hidden"},
        {"given": "no_travel", "top_speed": "1", "move_time_s": "2", "distance_mm": "hidden"},
    ],
)
def test_any_two_figures_and_accelerations_give_the_same_move(client, typed):
    move = first_move(client, **RATES, **typed, accel_time_s="hidden")
    keys = "distance_mm", "move_time_s", "accel_time_s", "decel_time_s"
    assert [move[key] for key in keys] == [1500, 2, 0.5, 0.5]


@pytest.mark.parametrize(
    ("typed", "field", "words"),
    [
        (RATES, "move_time_s", "at least 1.732 s"),
        (RATES | {"given": "no_time", "top_speed": "5"}, "top_speed", "too short to reach"),
        (RATES | {"acceleration": "0"}, "acceleration", "other than 0"),
        (RATES | {"acceleration": "1e7"}, "acceleration", "at least 0.001 s"),
        ({"given": "no_time", "top_speed": ""}, "top_speed", "Enter a number"),
        ({"profile": "cam"}, "cam", "Paste the cam table"),
        ({"profile": "cam", "cam": "0;0\n9;5\n8;6"}, "cam", "must rise"),
        ({"profile": "cam", "cam": TIMED}, "move_time_s", "takes 0.8 s"),
        ({"profile": "cam", "cam": "0;0\n9;5", "move_time_s": ""}, "move_time_s", "how long"),
    ],
)
def test_a_fault_shows_once_at_a_field_that_is_visible(client, typed, field, words):
    ((name, message),) = messages(client, first(client, **typed)).items()
    assert name == f"moves-0-{field}"
    assert words in message


def test_a_law_drops_the_ramps_that_the_page_hides(client):
    move = first_move(client, profile="cycloidal")
    assert (move["profile"], move["accel_time_s"], move["decel_time_s"]) == ("cycloidal", 0, 0)


def test_an_uploaded_workbook_is_the_pasted_table(client):
    book = write_table(["Time [s]", "Position [m]"], [[0, 0], [0.4, 0.1], [0.8, 0.3]], "xlsx")
    uploaded = first_move(client, profile="cam", file=SimpleUploadedFile("cam.xlsx", book))
    assert uploaded == first_move(client, profile="cam", cam=TIMED, move_time_s="")
    assert (uploaded["cam"], uploaded["move_time_s"]) == ([[0, 0], [0.4, 100], [0.8, 300]], 0.8)


def test_a_refused_upload_is_explained_and_keeps_the_table(client):
    sent = {"moves__0__cam": TIMED, "moves__0__file": SimpleUploadedFile("a.pdf", b"%PDF-1.7")}
    page = client.get(post(client, moves__0__profile="cam", **sent)["Location"]).text
    assert "The file is a PDF" in page
    assert "400;100" in page


def test_the_return_of_a_cam_is_its_mirror(client):
    typed = {"moves__0__profile": "cam", "moves__0__cam": "0;0\n1;80"}
    url = post(client, action="return_move:0", **typed)["Location"]
    moves = draft_at(post(client, url, action="use")).extras.machine["moves"]
    assert moves[1]["cam"] == [[0, 0], [1, -80]]


def test_the_cycle_step_shows_the_machine_until_its_segments_are_asked_for(client):
    url = f"/s/{drafts.store(EXAMPLES['arm'].draft()).token}/cycle/"
    page = client.get(url).text
    assert "Swinging arm" in page
    assert "°/s²" in page
    assert "segment-0-torque_nm" not in page
    kept = client.post(url, {"machine_shown": "", "stop_torque_nm": "900"}, follow=True)
    assert "segment-0-torque_nm" not in kept.text
    asked = client.post(url, {"machine_shown": "", "go": "segments"}, follow=True)
    assert "segment-0-torque_nm" in asked.text
    edited = draft_at(client.post(url, {"segment-0-torque_nm": "500"}))
    assert "segment-0-torque_nm" in client.get(f"/s/{edited.token}/cycle/").text


def test_a_saved_machine_and_its_report_show_its_motion_and_no_segments(client):
    sizing = scene.sizing(segments=None, machine=EXAMPLES["cam"].application["machine"])
    report = scene.pdf_words(client.get(f"{scene.drive_url(sizing)}report.pdf?working=1"))
    assert "11 points, from 0 to 400" in " ".join(report.split())
    assert "Acceleration (m/s²)" in report
    assert "Segments at the gear unit" not in report


def test_a_saved_machine_shows_what_the_rest_of_its_axis_needs(client):
    sizing = scene.sizing(segments=None, machine=EXAMPLES["counterweight"].application["machine"])
    saved = scene.submit(client, f"{scene.drive_url(sizing)}save/", name="Lift", quantity="1")
    page = scene.words(client.get(saved["Location"]))
    # 50 kg more than the counterweight, at 80 mm, behind a ratio of 20.
    assert "Brake: holding torque 1.962 Nm" in page
