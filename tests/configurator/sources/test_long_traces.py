import json
from io import StringIO

import pytest
from django.core.management import call_command

from configurator.web import drafts

pytestmark = pytest.mark.usefixtures("db")


def busy_half_hour():
    """900 moves of 2 s each, and then half an hour at rest."""
    speeds, torques = [0, 70, *[140] * 7, 70, *[0] * 10], [70] * 2 + [12] * 6 + [-50] * 2 + [0] * 10
    move = list(zip(range(20), speeds, torques, strict=True))
    rows = [f"{2 * count + at / 10:g},{n},{m}" for count in range(900) for at, n, m in move]
    return "\n".join(["time_s,speed_rpm,torque_nm", *rows, "3600,0,0"])


def take_over(client, text, token="new"):
    url = client.post(f"/s/{token}/trace/", {"pasted": text})["Location"]
    response = client.post(url, {"action": "use", "side": "output"})
    return drafts.load(response["Location"].split("/")[2])


def test_the_traces_load_changes_come_and_go_with_it(client):
    draft = take_over(client, busy_half_hour())
    assert draft.fields["load_changes_per_hour"] == "900"
    short = "time_s,speed_rpm,torque_nm\n0,100,2\n1,100,2\n2,100,2\n"
    assert take_over(client, short, draft.token).fields["load_changes_per_hour"] == ""
    typed = drafts.store(draft.with_fields(load_changes_per_hour="5000"))
    assert take_over(client, short, typed.token).fields["load_changes_per_hour"] == "5000"


def test_size_counts_the_load_changes_of_the_whole_trace(tmp_path):
    (tmp_path / "trace.csv").write_text(busy_half_hour())
    output = StringIO()
    call_command("size", str(tmp_path / "trace.csv"), "--json", stdout=output, stderr=StringIO())
    cycle = json.loads(output.getvalue())["cycle"]
    assert cycle["load_changes_per_hour"] == 900
    assert cycle["duty_percent"] == pytest.approx(50, abs=1)
