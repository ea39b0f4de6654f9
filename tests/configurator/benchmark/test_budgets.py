"""The goals that are not timings."""

from urllib.parse import urlsplit

from catalog.models import Drive
from configurator.benchmark import costs
from configurator.benchmark.weight import first_page_bytes


def query_counts(by_subject):
    return {name: {cost.queries for cost in found} for name, found in by_subject.items()}


def test_queries_do_not_grow_with_the_catalog(db):
    counts = query_counts(costs.by_catalog((1, 10), rounds=1))
    assert Drive.objects.count() == 4710
    assert counts["select"] == {1}
    assert all(len(each) == 1 for each in counts.values()), counts


def test_queries_do_not_grow_with_the_cycle(db):
    found = costs.by_segments((10, 100, 1000), rounds=1)
    # A short cycle lies within its draft. A retyped page of a long one is too large for that, and
    # is stored in a row of its own: one query more, whatever the cycle's length.
    short, *long = (cost.queries for cost in found.pop("live update"))
    assert long == [short + 1, short + 1]
    counts = query_counts(found)
    assert counts["select"] == {1}
    assert all(len(each) == 1 for each in counts.values()), counts


def test_the_first_page_is_at_most_150_kb_before_plotly(server):
    sizes = first_page_bytes(server.port)
    assert sum(size for path, size in sizes.items() if "plotly" not in path) <= 150_000


def test_static_files_are_cached_for_good(server):
    for path in first_page_bytes(server.port).keys() - {"/"}:
        assert "immutable" in server.request("GET", path).headers["Cache-Control"], path


def test_a_browser_fetches_what_was_weighed_and_plotly_once_for_charts_only(server, page):
    fetched = []
    page.on("request", lambda request: fetched.append(urlsplit(request.url).path))
    page.goto(f"{server.url}/catalog/", wait_until="networkidle")
    assert not any("plotly" in path for path in fetched)

    fetched.clear()
    page.goto(server.url, wait_until="networkidle")
    assert set(fetched) == {path for path in first_page_bytes(server.port) if "plotly" not in path}

    page.get_by_role("link", name="Step by step").click()
    page.wait_for_selector(".js-plotly-plot")
    with page.expect_response(lambda response: response.request.method == "POST"):
        page.locator("#segment-0-torque_nm").fill("80")
    page.wait_for_url(lambda url: "/s/new/" not in url)
    page.wait_for_selector(".js-plotly-plot")
    assert sum("plotly" in path for path in fetched) == 1
