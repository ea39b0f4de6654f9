import pytest

from tests.support.applications import KS, application, segment

pytestmark = pytest.mark.django_db

MOVE = {"angle_deg": 180, "move_time_s": 0.8, "accel_time_s": 0.01, "decel_time_s": 0.01}
MACHINE = {"kind": "rotary", "inertia_kgm2": 0.38, "moves": [MOVE | {"dwell_s": 0.6}]}
TABLE = application(segments=None, machine=MACHINE)


def post(client, route, **body):
    return client.post(f"/api/v1/{route}", body, content_type="application/json")


@pytest.mark.parametrize(
    "goal", [{"goal": "smallest_drive"}, {"goal": "shortest_cycle", "drive": KS}]
)
def test_check_passes_the_answer(client, goal):
    answer = post(client, "optimize", application=TABLE, **goal).json()
    checked = post(client, "check", application=answer["application"], drive=answer["drive"]).json()
    assert (checked["status"], checked["unmet"]) == ("pass", [])
    assert checked["designation"] == answer["designation"]
    assert checked["axis_needs"]["peak_power_w"] > 0
    [move] = answer["application"]["machine"]["moves"]
    assert answer["improved"]
    assert answer["cycle_time_s"] == pytest.approx(move["move_time_s"] + 0.6)


def test_without_an_answer_the_drive_is_null(client):
    too_light = TABLE | {"requirements": {"max_mass_kg": 1}}
    answer = post(client, "optimize", application=too_light, goal="smallest_drive").json()
    assert (answer["drive"], answer["designation"], answer["improved"]) == (None, None, False)
    assert answer["application"]["machine"] == MACHINE


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"goal": "cheapest"}, "goal"),
        ({"drive": None}, "drive"),
        ({"drive": KS | {"shaft": "X"}}, "drive.shaft"),
        ({"application": application(segment(1, 100, 10))}, "application.machine"),
    ],
)
def test_bad_input_names_its_field(client, changes, field):
    body = {"application": TABLE, "goal": "shortest_cycle", "drive": KS} | changes
    reply = post(client, "optimize", **body)
    assert (reply.status_code, reply.json()["errors"][0]["field"]) == (422, field)
