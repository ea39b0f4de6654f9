import json
import os
import re
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.urls import resolve

from configurator.hosting.jobs import spool, worker
from tests.support.commands import REPOSITORY

BROWSER = {"Accept": "text/html,*/*", "User-Agent": "Mozilla/5.0"}


@pytest.fixture
def held(new_server):
    return new_server(DJANGO_SETTINGS_MODULE="tests.support.slow_jobs")


@pytest.fixture
def empty_spool(settings, tmp_path):
    settings.DATA_DIR = tmp_path


def starts(server, name, at_least=1):
    """The process and the worker of each start of this job."""
    note, deadline = server.data_dir / f"started-{name}", time.monotonic() + 90
    while not note.exists() or note.read_text().count("\n") < at_least:
        assert time.monotonic() < deadline, server.log
        time.sleep(0.05)
    return [tuple(map(int, line.split())) for line in note.read_text().splitlines()]


def test_equal_jobs_are_done_once_across_workers_while_pages_are_served(held):
    held.start(workers=2)
    with ThreadPoolExecutor(20) as pool:
        replies = [pool.submit(held.request, "GET", "/job/a") for _ in range(20)]
        starts(held, "a")
        assert held.request("GET", "/").status == 200
        (held.data_dir / "go").touch()
        assert [reply.result().body for reply in replies] == [b"result of a"] * 20
    assert held.request("GET", "/job/b").body == b"result of b"
    assert len(starts(held, "a")) == 1


def test_past_the_bound_a_program_is_told_to_retry_and_a_page_retries_itself(held):
    held.environment["GEARWISE_RATE_LIMIT"] = "1000"
    held.start()
    with ThreadPoolExecutor(8) as pool:
        pages = pool.map(
            lambda n: held.request("GET", f"/job/{n}?waited=1", headers=BROWSER), range(8)
        )
        assert [page.status for page in pages] == [202] * 8
    refused = held.request("GET", "/job/ninth")
    assert (refused.status, refused.headers["Retry-After"]) == (503, "5")
    page = held.request("GET", "/job/ninth?a=1", headers=BROWSER)
    assert (page.status, page.headers["Refresh"]) == (503, "5; url=/job/ninth?a=1&waited=1")
    (held.data_dir / "go").touch()
    assert held.request("GET", "/job/0").body == b"result of 0"
    assert held.request("GET", "/job/ninth").body == b"result of ninth"


def test_a_crashed_job_or_worker_does_not_wedge_the_queue(held):
    held.start()
    with ThreadPoolExecutor(1) as pool:
        reply = pool.submit(held.request, "GET", "/job/killed")
        os.kill(starts(held, "killed")[0][0], signal.SIGKILL)
        assert reply.result().status == 500

    assert held.request("GET", "/job/orphan?waited=1", headers=BROWSER).status == 202
    os.kill(starts(held, "orphan")[0][1], signal.SIGKILL)
    (held.data_dir / "go").touch()
    assert held.request("GET", "/job/orphan").body == b"result of orphan"
    assert len(starts(held, "orphan")) == 2

    assert held.request("GET", "/job/faulty").status == 500
    assert "ZeroDivisionError" in held.log
    assert held.request("GET", "/job/next").body == b"result of next"


def test_without_javascript_a_person_sees_progress_and_gets_the_file(held, new_page):
    held.start()
    page = new_page(width=390, java_script_enabled=False)
    page.goto(f"{held.url}/job/report")
    page.get_by_text("It is 40 % done.").wait_for(timeout=90_000)
    with page.expect_download() as download:
        (held.data_dir / "go").touch()
    assert download.value.path().read_bytes() == b"result of report"
    assert page.inner_text("h1") == "Your file is ready"


def test_a_kept_report_is_printed_once_and_goes_with_its_link(fresh_server):
    token = fresh_server.run(
        "from tests.configurator.projects import scene; print(scene.saved().private_token)"
    )
    first, second = (fresh_server.request("GET", f"/p/{token}/pdf/") for _ in range(2))
    assert first.body.startswith(b"%PDF")
    assert second.body == first.body
    assert len(list((fresh_server.data_dir / "jobs").glob("*.result"))) == 1
    fresh_server.run(
        "from configurator.projects.models import SavedSizing\n"
        "SavedSizing.objects.update(private_token='another')"
    )
    assert fresh_server.request("GET", f"/p/{token}/pdf/").status == 404


def test_a_drafts_report_is_one_job_although_each_request_calculates_it_anew(fresh_server):
    address = fresh_server.run(
        "from tests.configurator.projects import scene; print(scene.drive_url())"
    )
    for _ in range(2):
        assert re.match(b"%PDF", fresh_server.request("GET", f"{address}report.pdf").body)
        # The time of a calculation is kept to the second.
        time.sleep(1)
    assert len(list((fresh_server.data_dir / "jobs").glob("*.result"))) == 1


@pytest.mark.usefixtures("empty_spool")
def test_the_queue_holds_24_jobs_and_8_of_one_client():
    tickets = [spool.join(f"job{number}", "ann") for number in range(8)]
    with pytest.raises(spool.QueueFullError):
        spool.join("more", "ann")
    tickets += [spool.join(f"job{number}", f"client{number}") for number in range(8, 24)]
    with pytest.raises(spool.QueueFullError):
        spool.join("more", "bob")
    assert spool.join("job5", "bob") == spool.Place(earlier_jobs=5, percent=None)
    for ticket in tickets:
        ticket.give_back()


@pytest.mark.usefixtures("empty_spool")
def test_results_expire_and_the_oldest_give_way(monkeypatch):
    monkeypatch.setattr(spool, "KEPT_BYTES", 25)
    for age_s, name in enumerate(["old", "middle", "new"]):
        spool.store(name, b"0123456789", kept_s=100 + age_s)
    spool.store("expired", b"x", kept_s=-1)
    assert [name for name in ["old", "middle", "new", "expired"] if spool.fetch(name)] == [
        "middle",
        "new",
    ]


@pytest.mark.usefixtures("empty_spool")
def test_a_result_that_finds_no_room_on_the_disk_still_arrives(monkeypatch):
    def full(*arguments):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(spool, "store", full)
    monkeypatch.setattr(worker, "_unstored", {})
    worker._keep("key", b"result", 300)
    assert worker.ask("key", "", bytes) == b"result"


def test_the_optimisers_route_goes_through_the_queue(fresh_server):
    case = json.loads((REPOSITORY / "tests/wrong-passes/rotary-payload.json").read_text())
    body = json.dumps({"application": case["request"]["application"], "goal": "smallest_drive"})
    reply = fresh_server.request("POST", "/api/v1/optimize", body)
    assert (reply.status, "cycle_time_s" in json.loads(reply.body)) == (200, True)
    assert len(list((fresh_server.data_dir / "jobs").glob("*.result"))) == 1
    assert resolve("/api/v1/optimize").func.is_heavy
