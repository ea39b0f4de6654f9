"""Applications that the first release passed and should not have. Each file says why."""

import json
from pathlib import Path

import pytest

SAMPLES = sorted((Path(__file__).parents[2] / "wrong-passes").glob("*.json"))


@pytest.mark.django_db
@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_it_has_its_right_status(client, path):
    sample = json.loads(path.read_text())
    request = sample["request"]
    if repeat := sample.get("repeat_first_segments"):
        segments = request["application"]["segments"]
        segments[: repeat["count"]] *= repeat["times"]
    reply = client.post("/api/v1/check", request, content_type="application/json").json()

    status, _, condition = sample["expected"].partition(", ")
    assert reply["status"] == status, sample["why"]
    if condition == "naming the assumed x2":
        assert "x2 = 0 mm" in reply["verdict"]
