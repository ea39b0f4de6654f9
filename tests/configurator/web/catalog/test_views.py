import html
import re
from dataclasses import replace

import pytest

from configurator.drives.snapshot import Snapshot
from configurator.web.catalog import views
from tests.support.applications import shipped
from tests.support.orders import with_added_family

pytestmark = pytest.mark.django_db


def section(client, code, section_id):
    page = client.get(f"/catalog/{code}/").text
    return re.search(f'id="{section_id}">(.*?)</section>', page, re.DOTALL)[1]


def rows(markup):
    return [
        [re.sub("<.*?>", "", cell) for cell in re.findall("<t[hd].*?>(.*?)</t[hd]>", row)]
        for row in re.findall("<tr>(.*?)</tr>", markup)
    ]


def test_the_index_links_every_family(client):
    page = client.get("/catalog/").text
    assert re.findall('href="/catalog/(\\w+)/"', page) == ["PE", "KS", "PKX", "PHQK", "PHKX"]


@pytest.mark.parametrize(
    ("code", "count"), [("PE", 188), ("KS", 246), ("PKX", 22), ("PHQK", 15), ("PHKX", 0)]
)
def test_every_row_is_listed(client, code, count):
    assert section(client, code, "ratings").count('href="/drives/') == count


def test_a_row_has_the_printed_figures_and_leads_to_its_page(client):
    markup = section(client, "PKX", "ratings")
    printed = "2000 35 57 1431 2165 3000 6000 1.4 279 1000 750 2000 215 4.5 327 128"
    assert ["P922_0350 KX801VF0010 MF EZ805U", *printed.split()] in rows(markup)
    link = html.unescape(re.search('href="(.*?)"', markup)[1])
    assert "P922SGR0160 KX801VF0020 MF EZ805U" in client.get(link).text


def test_a_family_without_rows_shows_all_else(client):
    reinforced = ["PH3", "66.5", "2200", "2250", "2250", "150", "150", "80"]
    assert reinforced in rows(section(client, "PHKX", "shaft-loads"))
    assert ["above 1000 an hour", "1.15"] in rows(section(client, "PHKX", "factors"))
    motor = ["EZ805U", "□190", "320", "397", "156.5", "22", "266"]
    assert motor in rows(section(client, "PHKX", "dimensions"))


@pytest.mark.parametrize(
    ("code", "gap"),
    [
        ("PHKX", "ratings of PH3, PH4, PH5, PH7, PH8, PH9, PH10."),
        ("PHKX", "The price category."),
        ("PKX", "ratings of P2, P3, P4, P5, P7, P8."),
        ("PHQK", "All dimensions of PHQ4."),
        ("PHQK", "gear unit PHQ1231 K914"),
        ("PE", "gear unit PE412"),
        ("KS", "A bearing life."),
    ],
)
def test_gaps_are_stated(client, code, gap):
    assert gap in section(client, code, "missing")


def test_a_complete_family_claims_no_missing_ratings(client):
    assert "ratings of" not in section(client, "KS", "missing")


def test_an_added_family_is_shown_with_its_gaps(client, monkeypatch):
    monkeypatch.setattr(views, "current_snapshot", with_added_family)
    assert "Added &lt;i&gt;drives" in client.get("/catalog/").text
    assert "All dimensions of ZZ4, ZZ5, ZZ7." in section(client, "ZZ", "missing")
    assert "ZZ502_0200 EZ401U" in section(client, "ZZ", "ratings")
    assert "not in the catalog data" in section(client, "ZZ", "dimensions")


def test_a_family_with_nothing_but_a_name_is_shown(client, monkeypatch):
    data = shipped().data
    tables = {name: {} for name in ("positions", "mode_factors", "temperature_factors")}
    lists = dict.fromkeys(("shafts", "bearings", "run_time_factors", "efficiencies"), ())
    bare = replace(data.families["KS"], code="ZZ", offered=frozenset(), **tables, **lists)
    snapshot = Snapshot(replace(data, families={**data.families, "ZZ": bare}))
    monkeypatch.setattr(views, "current_snapshot", lambda: snapshot)
    assert "have been entered yet" in section(client, "ZZ", "missing")


@pytest.mark.parametrize(("code", "status"), [("ks", 200), ("XX", 404), ("%00", 404)])
def test_a_code_is_read_in_any_case(client, code, status):
    assert client.get(f"/catalog/{code}/").status_code == status
