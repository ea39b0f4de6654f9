import re
from collections import Counter

import pytest

from configurator.hosting.messages import Message, as_file, marked_messages, updated_catalog
from configurator.readers import translation_file, writing_for
from configurator.sizing.formatting import dual_quantity, figure_pair, quantity
from tabular.reader import Reader

# Fields of str.format and of templates, and the markup that a message holds.
_FIXED = re.compile(r"\{[^{}]*\}|%\(\w+\)\w|%%|</?[a-z][^<>]*>")


@pytest.fixture(scope="module")
def german():
    return updated_catalog("de")


def forms(catalog):
    """Yield each English text with its translation."""
    for entry in catalog:
        if entry.pluralizable:
            yield from zip(entry.id, entry.string, strict=True)
        elif entry.id:
            yield entry.id, entry.string


@pytest.mark.slow
def test_the_german_file_holds_the_marked_messages_and_no_others(german):
    assert as_file(german) == translation_file("de").read_bytes(), "Run update_translations."


@pytest.mark.slow
def test_every_message_is_translated(german):
    assert [english for english, translated in forms(german) if not translated] == []


@pytest.mark.slow
def test_a_translation_has_the_placeholders_and_markup_of_its_message(german):
    def fixed(text):
        return Counter(_FIXED.findall(text)).keys()

    assert [it for english, it in forms(german) if it and fixed(it) != fixed(english)] == []


def test_marked_text_is_found_in_python_and_both_kinds_of_template(settings, tmp_path):
    files = {
        "tabular/a.py": 'f"{_(\'One\')}"; pgettext("verdict", "Two"); _(name); other("No")',
        "templates/b.html": '{% translate "It\'s 5 %" %} gettext("No") {% blocktranslate count n=n '
        "trimmed %} A row {% plural %}{{ n }}\n rows{% endblocktranslate %}",
        "templates/jinja2/c.html": '{{ _("Three").format(a=_(name)) }}',
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    settings.ROOT = tmp_path
    assert marked_messages() == {
        Message("One"): ["tabular/a.py"],
        Message("Two", context="verdict"): ["tabular/a.py"],
        Message("It's 5 %%"): ["templates/b.html"],
        Message("A row", "%(n)s rows"): ["templates/b.html"],
        Message("Three"): ["templates/jinja2/c.html"],
    }


@pytest.mark.parametrize(
    ("value", "unit", "shown"),
    [
        # From the factors of NIST Special Publication 811.
        (100, "Nm", "885.1 lbf·in"),
        (1000, "N", "224.8 lbf"),
        (10, "kg", "22.05 lb"),
        (50.8, "mm", "2 in"),
        (30, "°C", "86 °F"),
        (1, "kg·m²", "3417 lb·in²"),
        (10, "kg·cm²", "3.417 lb·in²"),
        (1, "m/s", "196.9 ft/min"),
        (1, "kW", "1.341 hp"),
        (1500, "rpm", "1500 rpm"),
    ],
)
def test_us_units(value, unit, shown):
    with writing_for(Reader("en", "us")):
        assert quantity(value, unit) == shown


def test_german_numbers_have_a_decimal_comma_in_either_units():
    with writing_for(Reader("de", "us")):
        assert dual_quantity(12.7, "mm") == "12,7 mm (0,5 in)"
        assert quantity(12500, "rpm") == "12\N{NARROW NO-BREAK SPACE}500 min⁻¹"


def test_an_excess_shows_in_us_units_too():
    # At four digits these are 114.1 and 114 Nm, but both are 1009 lbf·in.
    with writing_for(Reader("en", "us")):
        assert figure_pair(114.056, 114.04, "Nm") == ("1009.5", "1009.3")


@pytest.mark.django_db
class TestChoosing:
    def language(self, client, accepted):
        response = client.get("/catalog/", headers={"Accept-Language": accepted})
        assert f'<html lang="{response["Content-Language"]}"' in response.text
        return response["Content-Language"]

    @pytest.mark.parametrize(
        ("accepted", "language"),
        [("de-AT,de;q=0.9,en;q=0.8", "de"), ("en-US,de;q=0.5", "en"), ("fr", "en"), ("", "en")],
    )
    def test_the_browser_decides_at_first(self, client, accepted, language):
        assert self.language(client, accepted) == language

    def test_the_switch_overrides_the_browser_and_keeps_the_page(self, client):
        response = client.get("/catalog/?page=2&set-language=en")
        assert response["Location"] == "/catalog/?page=2"
        assert self.language(client, "de") == "en"

    def test_units_are_a_switch_of_their_own(self, client):
        client.get("/catalog/?set-units=us")
        assert self.language(client, "de") == "de"
        assert client.cookies["units"].value == "us"

    def test_an_unknown_choice_changes_nothing(self, client):
        response = client.get("/catalog/?set-units=cubits&set-language=en-x-stored")
        assert not response.cookies

    def test_the_switch_leads_to_no_other_site(self, client):
        response = client.get("/", {"set-units": "us"}, PATH_INFO="//example.org/")
        assert response["Location"] == "/%2Fexample.org/"

    def test_the_api_stays_english(self, client):
        client.get("/?set-language=de&set-units=us")
        reply = client.post("/api/v1/check", {}, "application/json").json()
        del client.cookies["django_language"], client.cookies["units"]
        assert reply == client.post("/api/v1/check", {}, "application/json").json()
