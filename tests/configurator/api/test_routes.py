import csv
import json
from pathlib import Path

import pytest

from catalog.models import Drive
from configurator.api import schemas
from tests.support.applications import KS, PHKX, application, segment

pytestmark = pytest.mark.django_db
LIGHT = application(segment(1, (0, 4), 5), segment(1, (4, 0), 2), segment(3, 0))
ROWS_2017 = Path(__file__).parents[2] / "catalog" / "phkx-2017-rows.csv"
SCREW = {
    "kind": "screw",
    "mass_kg": 500,
    "lead_mm": 10,
    "friction": 0.2,
    "efficiency": 0.9,
    "inertia_kgm2": 0.00322,
    "moves": [{"distance_mm": 275, "move_time_s": 1.2, "accel_time_s": 0.1, "decel_time_s": 0.1}],
}


@pytest.fixture
def post(client):
    def send(route, body=None, **parts):
        body = {"application": LIGHT} | parts if body is None else body
        text = body if isinstance(body, str | bytes) else json.dumps(body)
        return client.post(f"/api/v1/{route}", text, content_type="application/json")

    return send


def refusals(response):
    assert response.status_code == 422
    return {error["field"]: error["message"] for error in response.json()["errors"]}


def test_replies_have_the_described_shape(post):
    schemas.SelectReply.model_validate(post("select").json())
    schemas.CheckReply.model_validate(post("check", drive=KS).json())
    schemas.CycleReply.model_validate(post("cycle", {"machine": SCREW}).json())


def test_order_is_status_then_price_then_mass_then_the_plainer_option(post):
    hard = application(segment(0.2, (0, 200), 60), segment(0.2, (200, 0), -60), segment(2, 0))
    drives = post("select", application=hard, include="all", limit=2000).json()["drives"]
    statuses = [drive["status"] for drive in drives]
    assert len(drives) == 1507
    assert statuses == sorted(statuses, key=["pass", "review", "fail"].index)
    assert set(statuses) == {"pass", "review", "fail"}

    listed = post("select", limit=2000).json()["drives"]
    light = [drive["designation"] for drive in listed if drive["status"] == "pass"]
    assert light[0].startswith("PE211SGR")
    assert light[-1] == "PHQ1231F0060 K914VF1240 EZ803U"
    ranked = [light.index(f"P922S{o}0700 KX801VF0030 MF EZ701U") for o in ("GR", "GD", "GZ", "PR")]
    assert ranked == sorted(ranked)


def test_pages_follow_each_other_and_leave_the_counts_alone(post):
    whole, second = post("select", limit=20).json(), post("select", limit=10, offset=10).json()
    assert second["drives"] == whole["drives"][10:]
    assert second["counts"] == whole["counts"]
    assert len(post("select").json()["drives"]) == 50


@pytest.mark.parametrize(
    ("filters", "variants"),
    [
        ({}, 1507),
        ({"families": ["PE"]}, 376),
        ({"families": ["PHKX"]}, 0),
        ({"families": ["KS", "PHQK"], "shafts": ["F"]}, 246 + 15),
        ({"bearings": ["D"]}, 44),
        ({"bearings": ["R"]}, 376 + 44),
        ({"bearings": [None]}, 984 + 15),
        ({"families": ["KS"], "shafts": ["G"], "bearings": ["R"]}, 246),
    ],
)
def test_counts_cover_what_the_filters_admit(post, filters, variants):
    assert sum(post("select", filters=filters).json()["counts"].values()) == variants


def test_water_cooling_leaves_only_the_listed_ks_combinations(post):
    body = {"application": LIGHT | {"cooling": "water"}, "include": "all", "limit": 2000}
    types = [drive["drive"]["type"] for drive in post("select", body).json()["drives"]]
    frames = {"KS402": "45", "KS502": "457", "KS503": "4", "KS702": "578", "KS703": "457"}
    listed = {(unit, size) for unit, sizes in frames.items() for size in sizes}
    assert {(name[:5], name[-4]) for name in types} == listed


def test_a_selected_drive_can_be_checked_as_it_is_named(post):
    listed = post("select").json()["drives"][7]
    checked = post("check", drive=listed["drive"]).json()
    assert {
        key: checked[key] for key in ("designation", "status", "governing")
    }.items() <= listed.items()


def test_without_a_stop_its_four_checks_are_skipped(post):
    checks = post("check", drive=KS).json()["checks"]
    assert sum(check["status"] == "skipped" for check in checks) == 4


def test_a_withdrawn_drive_is_neither_listed_nor_checked(post):
    Drive.objects.filter(type=KS["type"], n1n_rpm=3000).update(withdrawn=True)
    assert sum(post("select").json()["counts"].values()) == 1503
    assert "withdrawn" in refusals(post("check", drive=KS))["drive.type"]


@pytest.mark.parametrize("row", list(csv.DictReader(ROWS_2017.read_text().splitlines())))
def test_data_sheet_rows_are_checked_by_the_rules_of_phkx(post, row):
    names = {"m2n_nm": "M2N", "m20_nm": "M2_0", "a_th": "ath", "s": "S", "m2acc_nm": "M2acc"}
    names |= {"m2not_nm": "M2NOT", "ratio": "i", "n1max_db_rpm": "n1maxDB_EL34"}
    names |= {"n1max_zb_rpm": "n1maxZB", "j1_kgcm2": "J1_1e-4kgm2"}
    ratings = {key: float(row[column]) for key, column in names.items()}
    drive = PHKX | {"type": row["type"], "n1n_rpm": float(row["n1N"]), "ratings": ratings}
    given = application(
        segment(400, 3, 500), segment(3000, 0), position="EL3", load_changes_per_hour=1500
    )
    reply = post("check", application=given, drive=drive).json()

    limits = {check["id"]: check["limit"] for check in reply["checks"]}
    assert (reply["cycle"]["n2m_rpm"], reply["cycle"]["duty_percent"]) == pytest.approx(
        (3, 400 / 6)
    )
    assert limits["acceleration_torque"] == pytest.approx(ratings["m2acc_nm"] / 1.15)
    assert limits["equivalent_torque"] == pytest.approx(ratings["m2n_nm"] * ratings["s"] / 1.25)
    assert (limits["radial_peak"], limits["tilting_peak"]) == (73099, 12500)
    assert reply["status"] == "pass"


def test_reduced_backlash_is_rated_by_its_own_torque(post):
    ratings = PHKX["ratings"] | {"ratio": 5}
    drive = PHKX | {"type": "PH731_0050 KX701VF0010 MF EZ703U", "reduced_backlash": True}
    unknown = refusals(post("check", drive=drive | {"ratings": ratings}))
    assert "M2accHT" in unknown["drive.reduced_backlash"]
    reply = post("check", drive=drive | {"ratings": ratings | {"m2acc_ht_nm": 700}}).json()
    assert reply["designation"] == "PH731SFSR0050 KX701VF0010 MF EZ703U"
    assert next(c["limit"] for c in reply["checks"] if c["id"] == "acceleration_torque") == 700


def test_a_machine_is_sized_as_its_segments_are(post):
    cycle = post("cycle", {"machine": SCREW}).json()
    assert cycle["segments"][1]["speed_end_rpm"] == pytest.approx(1500)
    assert cycle["segments"][1]["torque_nm"] == pytest.approx(1.73, abs=0.005)
    assert cycle["load_inertia_kgm2"] == pytest.approx(44.9e-4, abs=0.05e-4)
    assert cycle.pop("warnings") == []
    by_machine = LIGHT | {"segments": None, "machine": SCREW}
    assert (
        post("select", application=by_machine).json()
        == post("select", application=LIGHT | cycle).json()
    )


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"segments": []}, "segments", "no segments"),
        ({"segments": None}, "segments", "segments or as a machine"),
        ({"machine": SCREW}, "machine", "not both"),
        ({"segments": [segment(1, 0, 5)]}, "segments", "never moves"),
        ({"segments": [segment(1, 1e-300, 5)]}, "segments", "never moves"),
        ({"segments": [segment(1, 5)] * 10_001}, "segments", "at most 10000"),
        ({"segments": [segment(-1, 5)]}, "segments.0.duration_s", "at least"),
        ({"segments": [segment(1, 5, float("nan"))]}, "segments.0.torque_nm", "finite"),
        ({"segments": [segment(1, 5, float("inf"))]}, "segments.0.torque_nm", "finite"),
        ({"segments": [segment(1, 5, 1e200)]}, "segments.0.torque_nm", "at most"),
        ({"segments": [segment(1, 5, 10**400)]}, "segments.0.torque_nm", "number"),
        ({"segments": [segment(1, 5, "5")]}, "segments.0.torque_nm", "number"),
        ({"segments": [segment(1, 5, True)]}, "segments.0.torque_nm", "number"),
        ({"segments": [segment(1, 5) | {"speed_rpm": 5}]}, "segments.0.speed_rpm", "not both"),
        ({"segments": [{"duration_s": 1, "speed_rpm": 5}]}, "segments.0.torque_nm", "required"),
        ({"ambient_c": -0.1}, "ambient_c", "manufacturer"),
        ({"ambient_c": 40.1}, "ambient_c", "0 to 40 °C"),
        ({"altitude_m": 1001}, "altitude_m", "1000 m"),
        ({"hours_per_day": 0}, "hours_per_day", "more than 0"),
        ({"hours_per_day": 25}, "hours_per_day", "at most 24"),
        ({"position": "EL7"}, "position", "EL6"),
        ({"x2_mm": -1}, "x2_mm", "at least 0"),
        ({"colour": "red"}, "colour", "not known"),
    ],
)
def test_a_bad_application_is_refused_at_its_field(post, change, field, words):
    assert words in refusals(post("select", application=LIGHT | change))[f"application.{field}"]


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"type": "gearbox"}, "type", ""),
        ({"type": "PH731_0050 KX701VF0010 MF EZ703U"}, "type", "data sheet"),
        ({"n1n_rpm": 4500}, "n1n_rpm", "3000 and 6000"),
        ({"shaft": "X"}, "shaft", "G"),
        ({"bearing": "D"}, "bearing", "no choice"),
        (PHKX | {"bearing": "V"}, "bearing", "bearings: S"),
        (PHKX | {"ratings": PHKX["ratings"] | {"m2acc_nm": 14000}}, "ratings.m2acc_nm", "M2NOT"),
    ],
)
def test_a_bad_drive_is_refused_at_its_field(post, change, field, words):
    assert words in refusals(post("check", drive=KS | change))[f"drive.{field}"]


def test_unknown_filters_and_too_long_a_page_are_refused(post):
    assert "KS" in refusals(post("select", filters={"families": ["ks5"]}))["filters.families.0"]
    assert "limit" in refusals(post("select", limit=2001))


@pytest.mark.parametrize(
    "body",
    ["", "{", "[]", "null", "7", "[" * 50_000, b"\xff\xfe\x00", '{"\\ud800": 1}', "1" * 5000],
    ids=range(9),
)
@pytest.mark.parametrize("route", ["select", "check", "cycle"])
def test_a_body_that_is_no_request_is_refused(post, route, body):
    assert refusals(post(route, body))


def test_a_load_that_a_machines_cycle_lacks_is_named_by_every_route(post):
    sudden = SCREW | {"moves": [{"distance_mm": 275, "move_time_s": 1.2, "dwell_s": 1}]}
    given = LIGHT | {"segments": None, "machine": sudden}
    assert post("cycle", {"machine": sudden}).json()["warnings"]
    for reply in (post("select", application=given), post("check", application=given, drive=KS)):
        assert "machine_load_left_out" in [note["id"] for note in reply.json()["notes"]]
