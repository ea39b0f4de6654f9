import json
from io import StringIO
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from configurator.web import drafts
from configurator.web.steps.examples import EXAMPLES

CASE = json.loads((Path(__file__).parents[2] / "cases" / "pick-and-place.json").read_text())
pytestmark = pytest.mark.django_db


@pytest.fixture
def size(tmp_path):
    def run(name, content, *flags):
        (tmp_path / name).write_bytes(content)
        output = StringIO()
        call_command("size", str(tmp_path / name), *flags, stdout=output, stderr=StringIO())
        return output.getvalue()

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_json_gives_the_select_reply(size, client, encoding):
    reply = json.loads(size("a.JSON", json.dumps(CASE["application"]).encode(encoding), "--json"))
    body = {"application": CASE["application"]}
    assert reply["counts"] == CASE["expected_counts"]
    assert reply == client.post("/api/v1/select", body, content_type="application/json").json()


def test_a_cycle_file_takes_its_conditions_from_flags_and_prints_them(size):
    table = "Dauer (ms);Drehzahl (1/min);Drehmoment (Nm)\n500;100;12,5\n1500;0;0\n".encode("cp1252")
    assert "position EL1, 20 °C, 8 h a day" in size("a.csv", table)
    text = size("a.csv", table, "--position", "el3", "--ambient", "25,5", "--hours", "16")
    assert "position EL3, 25.5 °C, 16 h a day" in text
    assert "Peak torque 12.5 Nm" in text
    assert "Duty 25 %" in text


def test_a_downloaded_sizing_keeps_its_requirements_and_its_machine(size, client):
    given = EXAMPLES["gantry"].draft().with_fields(layout="right_angle", max_lost_motion_mm=0.2)
    download = client.get(reverse("projects:download", args=[drafts.store(given).token]))
    text = size("a.json", download.content)
    assert "Recommended drive: KS" in text
    assert "(required: at most 0.2 mm). Met." in text


@pytest.mark.parametrize("name", ["format-1.json", "format-2.json"])
def test_a_sizing_file_of_each_format_is_read_and_flags_replace_its_conditions(size, name):
    content = (Path(__file__).parents[2] / "fixtures" / name).read_bytes()
    assert "position EL5, 31 °C" in size(name, content, "--position", "EL5", "--ambient", "31")


def test_a_drive_that_needs_a_review_is_not_called_recommended(size):
    # The catalog promises 30,000 h at most.
    text = size("a.json", json.dumps(CASE["application"] | {"bearing_life_h": 100_000}).encode())
    assert "Best candidate: " in text
    assert "Recommended" not in text


def test_a_key_given_twice_is_refused_as_on_the_load_page(size):
    with pytest.raises(CommandError, match="“position” is given twice"):
        size("a.json", b'{"segments": [], "position": "EL1", "position": "EL2"}')


def test_when_nothing_passes_the_nearest_misses_are_printed(size):
    assert "Nearest misses" in size("a.csv", b"duration_s,speed_rpm,torque_nm\n1,5,99000\n")


@pytest.mark.parametrize(
    ("name", "content", "flags", "words"),
    [
        ("a.json", b"{", [], "not valid JSON"),
        ("a.json", b"[]", [], "JSON object"),
        ("a.json", b'{"segments": []}', [], "position: This is required"),
        ("a.json", json.dumps(CASE).encode(), ["--ambient", "45"], "ambient_c: .* 0 to 40"),
        ("a.json", json.dumps(CASE).encode(), ["--hours", "all"], "--hours"),
        ("a.csv", b"duration_s,speed_rpm,torque_nm\n1,5,much\n", [], "(?i)row 2"),
    ],
    ids=range(6),
)
def test_bad_input_names_its_cause(size, name, content, flags, words):
    with pytest.raises(CommandError, match=words) as refusal:
        size(name, content, *flags)
    assert refusal.value.returncode == 2


def test_a_missing_file_exits_with_2(server):
    finished = server.manage("size", "nowhere.json", check=False)
    assert (finished.returncode, finished.stdout) == (2, "")
    assert "nowhere.json cannot be read" in finished.stderr


def test_a_terminal_without_the_degree_sign_still_gets_the_table(server, monkeypatch):
    monkeypatch.setitem(server.environment, "PYTHONIOENCODING", "ascii")
    case = Path(__file__).parents[2] / "cases" / "pick-and-place.json"
    assert "25 ?C" in server.manage("size", str(case)).stdout
