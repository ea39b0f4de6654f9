"""That each part runs. What it measures is for people to judge, not for a test."""

import json

import pytest


@pytest.mark.benchmark
def test_every_part_runs_without_the_users_data_and_leaves_nothing(new_server, tmp_path):
    user = new_server(empty=True, TMPDIR=str(tmp_path))
    # With this base URL, a server would only redirect.
    own = {"GEARWISE_BASE_URL": "https://gearwise.example.com"}
    figures = json.loads(user.manage("benchmark", "--quick", "--json", **own).stdout)["figures"]
    judged = {figure["part"] for figure in figures if figure["met"] is not None}
    assert judged == {
        "core",
        "latency",
        "optimiser",
        "weight",
        "catalog",
        "segments",
        "traces",
        "load",
        "floods",
    }
    assert not list(user.data_dir.glob("*.sqlite3"))
    assert not list(tmp_path.iterdir())


def test_a_part_is_chosen_by_name(new_server):
    user = new_server(empty=True)
    header, _, row, *_ = user.manage("benchmark", "core", "--quick").stdout.splitlines()
    assert header == "| Measure | Result | Goal | Status | Detail |"
    assert row.startswith("| Core, 1,507 variants and 8 segments")
    refusal = user.manage("benchmark", "speed", check=False)
    assert refusal.returncode == 2
    assert "no part 'speed'. Choose from core, latency" in refusal.stderr
