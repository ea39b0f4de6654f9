"""Units and the lone point, on every page that takes a number."""

import re
from html import unescape

import pytest
from playwright.sync_api import expect

from configurator.readers import writing_for
from configurator.web import drafts
from configurator.web.reading import read
from configurator.web.typed_numbers import note, reader_middleware
from tabular.reader import Reader
from tests.support.applications import PHKX, segment, stored_draft
from tests.support.browser import log_in_to_admin

pytestmark = pytest.mark.django_db
GERMAN = {"Accept-Language": "de-DE,de;q=0.9,en;q=0.8"}
ENGLISH = {"Accept-Language": "en-US,en;q=0.9"}
TORQUE = "segment-0-torque_nm"
QUESTION = "“8.000” can mean 8 or 8000. Write 8 or 8000."
FRAGE = "„8.000“ kann 8 oder 8000 bedeuten. Schreiben Sie 8 oder 8000."


def send(client, url, headers, typed):
    return client.post(url, typed, headers=headers).url


def draft_at(url):
    return drafts.load(url.split("/")[2])


def numbers_on(client, url, headers):
    page = client.get(url, headers=headers).text
    found = re.findall(r'name="([\w-]+)" value="([^"]*)"[^>]* data-unit=', page)
    assert found
    return {name: unescape(value) for name, value in found}


def resend(client, url, headers):
    return send(client, url, headers, numbers_on(client, url, headers))


@pytest.mark.parametrize("name", [TORQUE, "stop_torque_nm"])
def test_a_germans_lone_point_stays_a_question_for_everyone(client, name):
    url = send(client, "/s/new/cycle/", GERMAN, {name: "8.000", "go": "results"})
    assert numbers_on(client, url, GERMAN)[name] == "8.000"
    for headers in (ENGLISH, GERMAN, ENGLISH):
        url = resend(client, url, headers)
        assert read(draft_at(url)).messages == {name: QUESTION}
    assert read(draft_at(send(client, url, GERMAN, {name: "8000"}))).messages == {}


def test_an_americans_lone_point_stays_a_decimal_point_for_everyone(client):
    url = send(client, "/s/new/cycle/", ENGLISH, {TORQUE: "8.000", "stop_torque_nm": "9.125"})
    assert numbers_on(client, url, GERMAN)[TORQUE] == "8"
    application = read(draft_at(resend(client, url, GERMAN))).application
    assert (application.segments[0].torque_nm, application.emergency_stop.torque_nm) == (8, 9.125)
    assert read(draft_at(send(client, url, GERMAN, {TORQUE: "8.000"}))).messages[TORQUE] == QUESTION


def test_the_pages_language_counts_as_well(rf):
    request = rf.get("/", {"text": "8.000 kN", "unit": "N"}, headers=ENGLISH)
    assert reader_middleware(note)(request).content == b'{"note": "= 8000 N"}'
    with writing_for(Reader("de")):
        assert reader_middleware(note)(request).content == b'{"note": ""}'


def test_our_own_figures_are_never_asked_about_and_keep_their_digits(client):
    own = stored_draft(segment(1.1250004, 100), segment(2.375, 50))
    own = drafts.store(own.with_fields(load_inertia_kgm2=1.125))
    url = resend(client, f"/s/{own.token}/cycle/", GERMAN)
    assert read(draft_at(url)).application == read(own).application is not None


def test_a_step_converts_and_says_what_it_understood(client):
    typed = {"ambient_c": "104 °F", "altitude_m": "3000 ft", "hours_per_day": "480 min"}
    url = send(client, "/s/new/conditions/", ENGLISH, typed)
    found = read(draft_at(url)).application
    assert (found.ambient_c, found.altitude_m, found.hours_per_day) == (40, 914.4, 8)
    assert typed.items() <= numbers_on(client, url, ENGLISH).items()
    assert ">= 914.4 m<" in client.get(url).text


def test_the_shaft_step_repeats_a_segment_in_its_own_units(client):
    url = send(client, "/s/new/cycle/", ENGLISH, {"segment-0-duration_s": "250 ms", "go": "shaft"})
    assert ">0.25 s, 0 rpm → 140 rpm, 70 Nm<" in client.get(url).text


def test_the_machine_form_takes_pounds_as_mass_and_as_force(client):
    belt = {"shown": "belt", "kind": "belt"}
    typed = belt | {"mass_kg": "880 lb", "pretension_n": "100 lb", "diameter_mm": "101.625"}
    url = send(client, "/s/new/machine/", ENGLISH, typed)
    again = belt | numbers_on(client, url, GERMAN) | {"action": "use"}
    machine = draft_at(send(client, url, GERMAN, again)).extras.machine
    assert (machine["mass_kg"], machine["pretension_n"]) == (399.1612856, 444.82216152605)
    assert machine["diameter_mm"] == 101.625
    asked = send(client, url, GERMAN, again | {"mass_kg": "8.000"})
    assert client.get(asked).context["faults"] == {"mass_kg": QUESTION}


def test_the_lists_filters(client):
    url = f"/s/{stored_draft(segment(40, 100)).token}/results/"
    typed = {"max_mass": "100 lb", "max_length": "8.000"}
    query = client.get(url, typed, headers=GERMAN).context["query"]
    assert (query.bounds, query.messages) == ({"max_mass": 45.359237}, {"max_length": FRAGE})


def test_data_sheet_ratings(client):
    url = f"/s/{stored_draft(segment(400, 3, 500), segment(3000, 0)).token}/ratings/"
    typed = PHKX["ratings"] | {"type": PHKX["type"], "n1n_rpm": "50 rev/s", "m2acc_nm": "6,76 kNm"}
    drive = draft_at(send(client, url, GERMAN, typed)).extras.ratings[0].drive.model_dump()
    assert (drive["n1n_rpm"], drive["ratings"]["m2acc_nm"]) == (3000, 6760)
    assert QUESTION in client.get(send(client, url, GERMAN, typed | {"m2not_nm": "8.000"})).text


def test_a_traces_options(client):
    trace = "time_s,speed_rpm,torque_nm\n0,100,2\n1,100,2\n2,100,2\n"
    url = client.post("/s/new/trace/", {"pasted": trace}).url
    typed = {"side": "output", "action": "use", "end_s": "1000 ms", "radial_force_n": "1,2 kN"}
    assert draft_at(send(client, url, GERMAN, typed)).segments == [[1, 100, 100, 2, 1200, 0]]
    asked = client.post(url, typed | {"radial_force_n": "8.000"}, headers=GERMAN)
    assert asked.context["review"].messages == {"radial_force_n": FRAGE}


def test_the_quantity_of_a_saved_sizing(client):
    url = f"/s/{stored_draft(segment(40, 100)).token}/save/"
    asked = client.post(url, {"name": "Lift", "quantity": "8.000"}, headers=GERMAN)
    assert asked.context["form"].errors["quantity"] == [FRAGE]


@pytest.mark.browser
@pytest.mark.parametrize("width", [1280, 390])
def test_a_german_browser_is_asked_and_sees_what_was_understood(new_page, server, width):
    page = new_page(width, locale="de-DE")
    page.goto(f"{server.url}/s/new/cycle/")
    cell = page.locator("td", has=page.locator(f"#{TORQUE}"))
    page.fill(f"#{TORQUE}", "8.000")
    expect(cell).to_have_text(FRAGE)
    page.fill(f"#{TORQUE}", "120 kg")
    expect(cell).to_contain_text("„kg“ ist eine Einheit für Masse.")
    page.fill(f"#{TORQUE}", "")
    page.keyboard.insert_text("1062 in-lb")
    expect(cell).to_have_text("= 119,99 Nm")
    page.fill("#segment-3-radial_force_n", "1,2 kN")
    expect(page.locator(".understood:not(:empty)")).to_have_text(["= 119,99 Nm", "= 1200 N"])
    page.click("#add")
    expect(page.locator(".understood:not(:empty)")).to_have_count(2)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.browser
def test_the_admin_converts_and_asks_in_a_german_browser(new_page, new_server):
    page, server = new_page(locale="de-DE"), new_server().start()
    log_in_to_admin(page, server)
    page.goto(f"{server.url}/admin/catalog/drive/add/")
    page.fill("#id_m2n_nm", "8.000")
    page.fill("#id_mass_kg", "100 lb")
    expect(page.locator(".field-mass_kg .understood")).to_have_text("= 45,3592 kg")
    page.keyboard.press("Enter")
    expect(page.locator(".field-m2n_nm")).to_contain_text(FRAGE)
    expect(page.locator(".field-mass_kg .understood")).to_have_text("= 45,3592 kg")
