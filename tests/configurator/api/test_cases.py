"""The eight reference applications, whose figures come from a separate implementation."""

import json
from pathlib import Path

import pytest

CASES = sorted((Path(__file__).parents[2] / "cases").glob("*.json"))
pytestmark = [pytest.mark.django_db, pytest.mark.parametrize("path", CASES, ids=lambda p: p.stem)]


def close_to(figures):
    return {k: v if isinstance(v, str) else pytest.approx(v, rel=1e-4) for k, v in figures.items()}


def test_check_matches_within_a_hundredth_of_a_per_cent(client, path):
    case = json.loads(path.read_text())
    body = {"application": case["application"], "drive": case["drive"]}
    reply = client.post("/api/v1/check", body, content_type="application/json").json()

    expected = case["expected"]
    assert reply["status"] == expected["status"]
    assert reply["cycle"] == close_to(expected["cycle"])
    made = {check["id"]: check for check in reply["checks"] if check["status"] != "skipped"}
    assert set(made) == set(expected["checks"])
    for name, check in expected["checks"].items():
        assert {key: made[name][key] for key in check} == close_to(check), name


def test_select_counts_match_exactly(client, path):
    case = json.loads(path.read_text())
    body = {"application": case["application"]}
    reply = client.post("/api/v1/select", body, content_type="application/json").json()
    assert reply["counts"] == case["expected_counts"]
