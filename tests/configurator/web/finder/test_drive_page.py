"""A drive's own page. Expected figures are those of the catalog's tables."""

import re
from html import unescape

import pytest

from catalog.models import Drive, Family
from configurator.drives.profile import profile_of
from configurator.report.operator import Operator
from configurator.web import drafts
from configurator.web.finder import drive
from tests.configurator.projects import scene
from tests.configurator.projects.scene import pdf_words, words
from tests.support.applications import shipped

pytestmark = pytest.mark.django_db

PAGE = "/drives/KS502_0200-EZ401U/"
NOINDEX = '<meta name="robots" content="noindex">'
UNCHECKED = "This drive was not checked against any application."
PRINTED = ["53 Nm", "57 Nm", "160 Nm", "300 Nm", "3500 rpm", "8000 N", "550 Nm", "15 Nm/arcmin"]


def link(page, text):
    return unescape(re.search(f'href="([^"]*)"[^>]*>{re.escape(text)}<', page.text)[1])


def in_sitemap(client):
    return re.findall("<loc>http://testserver(.*?)</loc>", client.get("/sitemap.xml").text)


def test_page_and_data_sheet_give_the_printed_figures_and_no_verdict(client):
    page = client.get(PAGE)
    for text in (words(page), pdf_words(client.get(link(page, "Data sheet (PDF)")))):
        for phrase in (*PRINTED, "KS502GF0200 EZ401U", "Ø145 mm", "300.5 mm", UNCHECKED):
            assert phrase in text
        assert not re.search(r"\b(Pass|Fail|Review)\b", text)


def test_winding_and_shaft_can_be_chosen_and_share_one_canonical_address(client, settings):
    settings.GEARWISE_BASE_URL = "https://drives.example"
    page = client.get(link(client.get(link(client.get(PAGE), "6000 rpm")), "Flange hollow shaft"))
    for phrase in ("KS502FF0200 EZ401U", "44 Nm at 300 rpm", "12 222 N"):
        assert phrase in words(page)
    assert f'<link rel="canonical" href="https://drives.example{PAGE}">' in page.text
    assert re.search('<meta name="description" content="KS502_0200 EZ401U. Right-angle', page.text)
    assert NOINDEX not in page.text
    assert "X-Robots-Tag" not in page


@pytest.mark.parametrize("family", ["PE", "PKX", "PHQK"])
def test_the_data_sheet_is_one_page_with_the_most_remarks(client, family):
    variant = next(it for it in reversed(shipped().listed) if it.drive.family == family)
    Drive.objects.filter(type=variant.drive.type).update(withdrawn=True)
    designation = profile_of(shipped(), variant.choice).designation
    page = client.get("/search/", {"q": designation}, follow=True)
    printed = pdf_words(client.get(link(page, "Data sheet (PDF)")))
    assert "Page 1 of 1" in printed
    assert "withdrawn" in printed


def test_the_data_sheet_names_the_operator(client, monkeypatch):
    operator = Operator(company="Example Drives", email="sales@drives.example")
    monkeypatch.setattr(drive, "current_operator", lambda: operator)
    printed = pdf_words(client.get(f"{PAGE}data-sheet.pdf"))
    assert "Example Drives" in printed
    assert "sales@drives.example" in printed


def test_each_position_has_its_own_speed_limit(client):
    Drive.objects.filter(type__startswith="P922_0350").update(n1max_db_rpm=1000)
    text = words(client.get("/drives/P922_0350-KX801VF0010-MF-EZ805U/"))
    assert re.search(r"in EL1, EL2, EL5, EL6 n 1maxDB 1000 rpm.*EL3, EL4 n 1maxDB 750 rpm", text)
    # 750 rpm / 35, against a nominal 57 rpm.
    assert "the output may average 21.4 rpm" in text
    assert "may average" not in words(client.get(PAGE))


def test_another_spelling_moves_to_the_one_address(client):
    reply = client.get("/drives/ks5020200ez401u/")
    assert (reply.status_code, reply.url) == (301, PAGE)


@pytest.mark.parametrize(
    "address",
    [
        "/drives/nonsense/",
        "/drives/KS502_0250-EZ401U/",
        f"{PAGE}?variant=x",
        f"{PAGE}?variant={scene.KEY}",
        f"{PAGE}data-sheet.pdf?variant=KS502_0200-EZ401U~4500~G~",
    ],
)
def test_what_the_catalog_lacks_is_not_found(client, address):
    assert client.get(address).status_code == 404


def test_the_sitemap_names_each_type_once_in_each_language_and_robots_names_the_sitemap(client):
    paths = [path for path in in_sitemap(client) if path.startswith("/drives/")]
    assert len(paths) == 2 * Drive.objects.values("type").distinct().count()
    assert {client.get(path).status_code for path in paths[::25]} == {200}
    assert "Sitemap: http://testserver/sitemap.xml" in client.get("/robots.txt").text


def test_a_withdrawn_drive_keeps_its_page_but_is_neither_indexed_nor_quoted(client):
    Drive.objects.filter(type="KS502_0200 EZ401U", n1n_rpm=3000).update(withdrawn=True)
    assert "44 Nm at 300 rpm" in words(client.get(PAGE))
    Drive.objects.filter(type="KS502_0200 EZ401U").update(withdrawn=True)
    page = client.get(PAGE)
    assert "has been withdrawn" in words(page)
    assert NOINDEX in page.text
    assert "Request a quote" not in page.text
    assert PAGE not in in_sitemap(client)
    assert "KS502GF0200 EZ501U" in client.get(link(page, "Find a replacement")).text


def test_a_draft_family_shows_only_to_an_editor_who_asked_for_it(client):
    Family.objects.filter(code="KS").update(draft=True)
    assert client.get(PAGE).status_code == client.get(f"{PAGE}data-sheet.pdf").status_code == 404
    assert not client.get("/search/?q=KS502").context["listed"]
    assert "KS702" not in client.get("/replace/?ratio=20&m2n_nm=120").text
    editor = scene.staff("eve", "Catalog editors", is_staff=True)
    editor.post("/admin/catalog/family/drafts/", {"show": "yes"})
    page = editor.get(PAGE)
    assert NOINDEX in page.text
    assert "Request a quote" not in page.text
    assert "is a draft" in pdf_words(editor.get(f"{PAGE}data-sheet.pdf"))
    assert PAGE not in in_sitemap(editor)


def test_the_check_gives_a_verdict_only_for_the_visitors_own_loads(client):
    draft = drafts.load(client.post(f"{PAGE}check/").url.split("/")[2])
    assert 'id="wanted-drive"' not in client.get(f"/s/{draft.token}/results/").text

    # 170 Nm is above this drive's acceleration torque of 160 Nm.
    point = {"torque_nm": "170", "speed_rpm": "50", "hours_per_day": "8"}
    page = client.post(f"/s/{draft.token}/torque-and-speed/", point, follow=True)
    assert "The drive that you asked about KS502GF0200 EZ401U Fail" in words(page)


def test_a_quote_without_a_cycle_says_so(client):
    address = link(client.get(PAGE), "Request a quote")
    assert UNCHECKED in words(client.get(address))
    quote = scene.ask(client, address)
    receipt = words(client.get(f"/p/{quote.receipt_token}/receipt/"))
    assert UNCHECKED in receipt
    assert "KS502GF0200 EZ401U" in receipt
    assert not re.search(r"\b(Pass|Fail|Review)\b", receipt)
