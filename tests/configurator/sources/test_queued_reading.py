import pickle
import re

import numpy as np
import pytest

from configurator.hosting import jobs
from tests.support import traces

# Half a minute of the same two-second move: too large to be read in the request.
LARGE = traces.table(
    np.arange(30_000) / 1000,
    np.interp(np.arange(30_000) / 1000 % 2, traces.TIME, traces.SPEED),
    np.resize(np.repeat(traces.TORQUE[:400], 5), 30_000),
)


def as_bytes(table):
    return table.encode() if isinstance(table, str) else table


@pytest.mark.parametrize(
    "table",
    [
        traces.table(),
        traces.table(header="time_s,speed,torque"),
        "duration_s,speed_rpm,torque_nm\n1,100,20\n2,0,0",
        *(
            (traces.SAMPLES / name).read_bytes()
            for name in ["twincat_unit_scale.csv", "time_restarts.csv", "cnc_trace.xml"]
        ),
    ],
    ids=lambda table: str(len(table)),
)
def test_a_review_from_another_process_makes_the_same_page(client, db, monkeypatch, table):
    def page():
        return re.sub(r'value="\w{64}"', "", client.get(address).text)

    def in_another_process(request, title, work, *arguments, address):
        sent.append(pickle.dumps(work(*arguments)))
        return pickle.loads(sent[0])

    pasted = as_bytes(table).decode(errors="replace")
    address, sent = client.post("/s/new/trace/", {"pasted": pasted}).url, []
    monkeypatch.setattr("configurator.sources.reading._is_small", lambda data: True)
    at_once = page()
    monkeypatch.setattr("configurator.sources.reading._is_small", lambda data: False)
    monkeypatch.setattr(jobs, "run", in_another_process)
    assert page() == at_once
    assert len(sent) == 1


def test_a_large_trace_is_read_by_the_queue_and_used_without_javascript(fresh_server, new_page):
    page = new_page(java_script_enabled=False)
    page.set_default_timeout(90_000)
    page.goto(f"{fresh_server.url}/s/new/trace/")
    page.set_input_files(
        "#file", {"name": "large.csv", "mimeType": "text/csv", "buffer": as_bytes(LARGE)}
    )
    page.get_by_role("button", name="Read and preview").click()
    page.locator("[name=side][value=output]").check()
    results = list((fresh_server.data_dir / "jobs").glob("*.result"))
    assert len(results) == 1
    # The samples alone would take 720 kB.
    assert results[0].stat().st_size < 200_000
    page.click("#use")
    page.get_by_text("large.csv").first.wait_for()
    page.wait_for_url("**/cycle/*")
