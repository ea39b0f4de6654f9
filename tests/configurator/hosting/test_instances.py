"""Two instances that share nothing but a PostgreSQL database and the secret key."""

import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from configurator.benchmark.load import lost
from configurator.benchmark.visitor import Visitor
from configurator.web.steps.examples import EXAMPLES
from tests.support.browser import log_in_to_admin
from tests.support.customers import request_quote, save_sizing
from tests.support.servers import Servers, required_postgresql

SELECT = json.dumps(
    {
        "application": {
            "segments": [{"duration_s": 1, "speed_rpm": 100, "torque_nm": 10}],
            "position": "EL1",
            "ambient_c": 20,
            "hours_per_day": 8,
        },
        "filters": {"families": ["PE"]},
        "limit": 1,
    }
)


@pytest.fixture(scope="module")
def instances(tmp_path_factory, _prepared):
    """One pair for all these tests, so each leaves both running."""
    with required_postgresql() as database, closing(Servers(tmp_path_factory)) as servers:
        shared = {"DATABASE_URL": database.url, "GEARWISE_SECRET_KEY": "0123456789" * 5}
        pair = [servers.new(_prepared, **shared) for _ in range(2)]
        # At once, on an empty database, as a deployment starts them.
        with ThreadPoolExecutor(2) as pool:
            yield list(pool.map(lambda server: server.start(), pair))


def best_type(server):
    reply = server.request("POST", "/api/v1/select", SELECT, {"Content-Type": "application/json"})
    return json.loads(reply.body)["drives"][0]["drive"]["type"]


def test_a_catalog_edit_reaches_every_instance_on_its_next_request(instances):
    (withdrawn,) = set(map(best_type, instances))
    instances[0].run(
        "from catalog.models import Drive\n"
        f"Drive.objects.filter(type={withdrawn!r}).update(withdrawn=True)"
    )
    (next_best,) = set(map(best_type, instances))
    assert next_best != withdrawn


def test_a_draft_stored_by_one_instance_opens_on_the_other(instances):
    first, second = instances
    token = "a" * 32
    headers = {"Content-Type": "application/x-www-form-urlencoded", "Cookie": f"csrftoken={token}"}
    form = f"example={next(iter(EXAMPLES))}&csrfmiddlewaretoken={token}"
    location = first.request("POST", "/example/", form, headers).headers["Location"]
    first.kill()
    try:
        assert second.request("GET", location).status == 200
    finally:
        first.start()


def test_each_instance_sees_and_deletes_what_the_other_saved(instances):
    first, second = instances
    saves = [save_sizing(first, seed=1), save_sizing(second, seed=2)]
    assert lost(first.port, saves) == lost(second.port, saves) == []
    assert first.request("GET", request_quote(second, saves[0])).status == 200
    with Visitor(first.port) as visitor:
        visitor.post(f"{saves[1].link}delete/", {})
    assert lost(second.port, saves) == [saves[1]]


def test_a_login_holds_on_both_instances(instances, page):
    first, second = instances
    log_in_to_admin(page, first)
    page.goto(f"{second.url}/admin/auth/group/add/")
    page.get_by_label("Name").fill("Night shift")
    page.get_by_role("button", name="Save", exact=True).click()
    page.wait_for_url("**/auth/group/")
    page.goto(f"{first.url}/admin/auth/group/")
    assert "Night shift" in page.inner_text("#result_list")
