"""The configurator's and the catalog's pages in German and US units.

The conversions are by hand: 1 Nm is 8.85075 lbf·in, 1 kg is 2.20462 lb, and 1 m is 3.28084 ft.
"""

import re
from html import unescape

import pytest

from configurator.inputs.fields import STEPS
from tests.configurator.projects import scene
from tests.support.german import METRIC, english_in, texts_of

pytestmark = pytest.mark.django_db

PUBLIC_PAGES = ["/", "/replace/", "/catalog/", "/catalog/KS/", "/drives/KS502_0200-EZ401U/"]
OTHER_DRIVE = "KS502_0200-EZ401U~3000~G~"


@pytest.fixture
def reader(client):
    client.cookies["django_language"], client.cookies["units"] = "de", "us"
    return client


def main_texts(reply):
    """Return the texts below the header, without subscripts such as the 2N of M2N."""
    main = reply.text.partition("<main")[2].partition(">")[2]
    return texts_of(re.sub("<sub>.*?</sub>", "", main))


def test_no_page_shows_a_metric_unit_to_a_reader_of_us_units(reader):
    draft = scene.draft_url()
    pages = [f"{draft}{step.name}/" for step in STEPS]
    pages += [f"{draft}results/?failing=1", f"{draft}torque-and-speed/", f"{draft}ratings/"]
    pages += [f"{draft}compare/?compare={scene.KEY}&compare={OTHER_DRIVE}"]
    pages += ["/", "/catalog/", "/search/?q=PE4", "/search/", "/replace/?type=KS502GF0200 EZ401U"]
    shown = {text for url in pages for text in main_texts(reader.get(url))}
    assert len(shown) > 500
    # Only the hint on how to type a data sheet's metric figure names one.
    (hint,) = [text for text in shown if METRIC.search(text)]
    assert "mit seiner Einheit ein, etwa 120 Nm" in hint


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("/", "882 lb über 6,56 ft in 2,4 s"),  # 400 kg over 2 m
        ("/s/new/conditions/", "32 bis 104 °F."),
        ("/s/new/conditions/", "Bis 3281 ft."),
        ("/catalog/PE/", "M2acc 97,36 – 2744 lbf·in"),  # The printed feature, 11 – 310 Nm
        ("/catalog/KS/", "bis 86 °F"),  # The temperature factor's band up to 30 °C
        ("/catalog/KS/", "1416,1"),  # M2acc of KS502_0200 EZ401U, 160 Nm
    ],
)
def test_figures_are_converted(reader, url, expected):
    assert expected in scene.words(reader.get(url))


def test_a_comparison_gives_load_and_limit_in_us_units(reader):
    page = reader.get(f"{scene.draft_url()}compare/?compare={scene.KEY}")
    assert "619,6 lbf·in von 1062 lbf·in" in scene.words(page)  # 70 Nm of 120 Nm


def test_choices_are_not_left_in_the_language_of_the_first_visitor(client):
    assert "Standard bearing" in client.get("/s/new/shaft/").text
    assert "Standardlagerung" in client.get("/s/new/shaft/", headers={"Accept-Language": "de"}).text


@pytest.mark.parametrize(
    "entries",
    [
        {"torque_nm": "", "speed_rpm": "x", "hours_per_day": "25"},
        {"peak_torque_nm": "1"},
        {"ramp_s": "100"},
        {"altitude_m": "-90000"},
    ],
)
def test_refused_entries_are_explained_in_german(reader, entries):
    valid = {"torque_nm": "100", "speed_rpm": "60", "hours_per_day": "8"}
    page = scene.submit(reader, "/s/new/torque-and-speed/", **valid | entries)
    texts = main_texts(page)
    assert 'aria-invalid="true"' in page.text
    assert not english_in(texts)
    assert not [text for text in texts if METRIC.search(text)]


def test_the_example_of_a_search_can_be_searched(reader):
    query = re.search(r'href="(\?q=i%3D[^"]*)"', reader.get("/search/").text)[1]
    found = reader.get(f"/search/{unescape(query)}", follow=True)
    assert "layout=right_angle" in found.redirect_chain[0][0]
    assert "Nenndrehmoment 1062 lbf·in" in scene.words(found)


@pytest.mark.parametrize("path", PUBLIC_PAGES)
def test_a_search_engine_finds_a_public_page_in_both_languages(client, path):
    addresses = {"en": f"http://testserver{path}", "de": f"http://testserver{path}?lang=de"}
    sitemap = client.get("/sitemap.xml").text
    for language, address in addresses.items():
        page = client.get(address).text
        assert f'<html lang="{language}"' in page
        assert f'<link rel="canonical" href="{address}">' in page
        alternates = dict(re.findall('hreflang="([^"]*)" href="([^"]*)"', page))
        assert alternates == addresses | {"x-default": addresses["en"]}
        assert "noindex" not in page
        assert f"<loc>{address}</loc>" in sitemap


def test_the_switch_outweighs_the_language_of_an_address(client):
    assert client.get("/catalog/?lang=de&set-language=en", follow=True)["Content-Language"] == "en"
