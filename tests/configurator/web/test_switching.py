"""Forms in German and US units: a switch never changes what a number means."""

import random
import re
from html import unescape
from urllib.parse import urlencode

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from configurator.inputs.fields import STEP_BY_NAME
from configurator.inputs.machine_cards import MECHANISMS
from configurator.web import drafts
from configurator.web.reading import read, sizing_of
from tests.support.applications import PHKX, segment, stored_draft
from tests.support.forms import READERS, form_with, switched, visitor

pytestmark = pytest.mark.django_db
TORQUE = "segment-0-torque_nm"
# By definition, with 1 in = 25.4 mm, 1 lb = 0.45359237 kg and g = 9.80665 m/s².
LBF_N, LBF_IN_NM = 4.4482216152605, 0.1129848290276167
POINT = "/s/new/torque-and-speed/"


def draft_at(url):
    return drafts.load(url.split("/")[2])


def send(client, url, field, **changed):
    """Send the form that has this field, as it is shown but for the changes."""
    return client.post(url, form_with(field, client.get(url)) | changed)


def random_draft(rng, rows):
    def load():
        return rng.choice([rng.uniform(1, 900), round(rng.uniform(1, 900), 3), 120, 120.0000001])

    cycle = [segment(rng.uniform(0.1, 3), load(), load(), load(), load()) for _ in range(rows)]
    names = "stop_torque_nm", "load_inertia_kgm2", "altitude_m", "x2_mm", "max_mass_kg"
    fields = {name: load() for name in names} | {"ambient_c": rng.uniform(0, 40), "x2_given": "yes"}
    return drafts.store(stored_draft(*cycle).with_fields(**fields))


@pytest.mark.parametrize(("seed", "rows", "row"), [(1, 3, 0), (2, 43, 40)])
def test_untouched_steps_change_nothing_whoever_sends_them(seed, rows, row):
    rng = random.Random(seed)
    first = draft = random_draft(rng, rows)
    for step in STEP_BY_NAME:
        for reader in READERS:
            url, client = f"/s/{draft.token}/{step}/", visitor(reader)
            entries = form_with("row", client.get(url, {"row": row}))
            draft = draft_at(switched(client, rng.choice(READERS)).post(url, entries).url)
    assert (draft.segments, draft.extras) == (first.segments, first.extras)
    assert read(draft).application == read(first).application is not None


@pytest.mark.parametrize("reader", READERS)
def test_rows_that_the_browser_moves_and_copies_keep_every_digit(reader):
    rng = random.Random(reader)
    draft, client = random_draft(rng, 6), visitor(reader)
    url = f"/s/{draft.token}/cycle/"
    shown = form_with("row", client.get(url))
    # As live updates do, each sends the page's first cells to the newest draft.
    for _ in range(4):
        order = rng.choices(range(6), k=rng.randrange(1, 9))
        entries = {name: it for name, it in shown.items() if not name.startswith("segment-")}
        for new, old in enumerate(order):
            own = {name: it for name, it in shown.items() if name.startswith(f"segment-{old}-")}
            entries |= {name.replace(f"-{old}-", f"-{new}-"): it for name, it in own.items()}
        url = client.post(url, entries).url
        rows = [list(map(float, row)) for row in draft_at(url).segments]
        assert rows == [draft.segments[old] for old in order]


def test_the_sample_stays_a_sample():
    url = "/s/new/cycle/"
    for reader in READERS:
        url = send(visitor(reader), url, "row").url
    assert draft_at(url).is_sample
    assert not draft_at(url).extras.edited


@pytest.mark.parametrize("kind", MECHANISMS)
def test_a_machines_own_figures_stay_ours_to_the_last_digit(kind):
    url = f"/s/new/machine/?kind={kind}"
    plain = draft_at(send(visitor("en-si"), url, "shown", action="use").url)
    url = send(visitor("de-us"), url, "shown").url
    used = draft_at(send(visitor("en-us"), url, "shown", action="use").url)
    assert (used.extras.machine, used.segments) == (plain.extras.machine, plain.segments)
    assert used.is_sample


def test_a_machine_is_typed_in_us_units():
    typed = {"mass_kg": "1000", "diameter_mm": "5", "moves-0-top_speed": "100", "action": "use"}
    url = send(visitor("en-us"), "/s/new/machine/?kind=conveyor", "shown", **typed).url
    machine = draft_at(url).extras.machine
    assert (machine["mass_kg"], machine["diameter_mm"]) == (453.59237, 127)
    assert machine["moves"][0]["distance_mm"] == 30480  # 100 ft in the card's one minute.


def test_a_cam_table_without_a_unit_is_in_its_typists_and_stays_so():
    typed = {"moves-0-profile": "cam", "moves-0-cam": "0; 0\n1; 2\n2; 10"}
    for typist, reader, last_mm in (("en-us", "de-si", 254), ("de-si", "en-us", 10)):
        url = send(visitor(typist), "/s/new/machine/?kind=belt", "shown", **typed).url
        cam = form_with("shown", visitor(reader).get(url))["moves-0-cam"]
        edited = {"moves-0-cam": cam.replace("1; 2", "1; 3"), "action": "use"}
        used = draft_at(send(visitor(reader), url, "shown", **edited).url)
        assert used.extras.machine["moves"][0]["cam"][-1] == [2, last_mm]


def test_assumptions_stay_assumptions():
    typed = {"torque_nm": "1234.56", "speed_rpm": "60", "hours_per_day": "8"}
    typed |= {"radial_force_n": "100", "stop_torque_nm": "5000"}
    first = draft = draft_at(send(visitor("en-us"), POINT, "torque_nm", **typed).url)
    for reader in READERS:
        for page, field in (
            ("torque-and-speed", "torque_nm"),
            ("cycle", "row"),
            ("conditions", "row"),
        ):
            draft = draft_at(send(visitor(reader), f"/s/{draft.token}/{page}/", field).url)
    sizing = sizing_of(draft, read(draft).application)
    assert sizing == sizing_of(first, read(first).application)
    assert (sizing.assumed["ambient_c"], sizing.assumed["altitude_m"]) == (40, 1000)


def test_the_same_application_gives_the_same_verdicts_in_all_four_combinations():
    names = "torque_nm", "radial_force_n", "ambient_c", "altitude_m", "ramp_s"
    typed = {
        "si": (repr(1000 * LBF_IN_NM), "444.82216152605", "30", "914.4", "0.25"),
        "us": ("1000", "100", "86", "3000", "0.25"),
    }
    verdicts = []
    for reader in READERS:
        mark = "," if reader.startswith("de") else "."
        entries = dict(zip(names, (it.replace(".", mark) for it in typed[reader[3:]]), strict=True))
        client = visitor(reader)
        sent = send(client, POINT, "torque_nm", speed_rpm="60", hours_per_day="8", **entries)
        page = client.get(sent.url)
        application = read(draft_at(sent.url)).application
        assert application.segments[1].torque_nm == pytest.approx(112.984829028, rel=1e-11)
        assert (application.ambient_c, application.altitude_m) == (30, 914.4)
        verdicts.append((page.context["counts"], list(page.context["listing"].ordered)))
    assert all(verdicts[0][0][status] for status in ("pass", "fail"))
    assert verdicts == verdicts[:1] * 4


@pytest.mark.parametrize(
    ("feet", "metres"), [("3280", 999.744), ("3280.84", 1000), ("3281", 1000), ("3282", None)]
)
def test_the_highest_altitude_in_feet(feet, metres):
    url = send(visitor("en-us"), "/s/new/conditions/", "row", altitude_m=feet).url
    assert getattr(read(draft_at(url)).application, "altitude_m", None) == metres


def test_a_form_is_read_as_it_was_shown():
    client, url = visitor("de-si"), "/s/new/cycle/"
    entries = form_with("row", client.get(url)) | {TORQUE: "500", "stop_torque_nm": "8.000"}
    draft = draft_at(switched(client, "en-us").post(url, entries).url)
    assert float(draft.segments[0][3]) == 500
    assert read(draft).messages.keys() == {"stop_torque_nm"}


def test_a_quantity_from_a_german_page_is_asked_about_after_a_switch():
    client, url = visitor("de-si"), f"/s/{stored_draft(segment(40, 100)).token}/save/"
    entries = form_with("quantity", client.get(url)) | {"name": "Lift", "quantity": "8.000"}
    body, kind = urlencode(entries), "application/x-www-form-urlencoded"
    page = switched(client, "en-si").post(url, body, content_type=kind)
    assert "can mean 8 or 8000" in page.context["form"].errors["quantity"][0]


def test_a_script_is_answered_as_its_page_was_shown():
    typed, page = {"text": "1 kN", "unit": "lbf"}, {"Shown-In": "de-us-points"}
    reply = visitor("en-si").get("/understood/", typed, headers=page)
    assert reply.json() == {"note": "= 224,81 lbf"}


def test_a_shared_address_means_the_same_to_everyone():
    results = f"/s/{stored_draft(segment(40, 100)).token}/results/"
    filters = form_with("sort", visitor("en-us").get(results)) | {"min_stiffness": "9.125"}
    old = form_with("m2n_nm", visitor("en-us").get("/replace/")) | {"m2n_nm": "1000"}
    for reader in READERS:
        listed = visitor(reader).get(results, filters)
        stiffness = listed.context["query"].bounds["min_stiffness"]
        assert stiffness == pytest.approx(9.125 * LBF_IN_NM, rel=1e-14)
        compared = visitor(reader).get("/replace/", old)
        again = visitor(reader).get("/replace/", form_with("m2n_nm", compared))
        assert again.context["original"].typed.m2n_nm == pytest.approx(1000 * LBF_IN_NM, rel=1e-14)


def test_an_address_that_names_no_units_is_in_si():
    page = visitor("en-us").get("/replace/", {"m2n_nm": "120"})
    assert form_with("m2n_nm", page)["m2n_nm"] == "1062.1"


def test_data_sheet_ratings_keep_their_digits():
    url = f"/s/{stored_draft(segment(400, 3, 500), segment(3000, 0)).token}/ratings/"
    typed = PHKX["ratings"] | {"type": PHKX["type"], "n1n_rpm": 3000}
    first = draft_at(send(visitor("en-si"), url, "a_th", **typed).url)
    again = draft_at(send(visitor("de-us"), f"/s/{first.token}/ratings/", "a_th").url)
    assert again.extras.ratings == first.extras.ratings * 2


def test_a_traces_choices_survive_in_its_address():
    client, trace = visitor("en-us"), "time_s,speed_rpm,torque_nm\n0,100,2\n1,100,2\n2,100,2\n"
    url = client.post("/s/new/trace/", {"pasted": trace}).url
    typed = {"side": "output", "radial_force_n": "100", "end_s": "1.125"}
    address = send(client, url, "end_s", **typed)["HX-Replace-Url"]
    entries = form_with("end_s", switched(client, "de-si").get(address))
    assert (entries["radial_force_n"], entries["end_s"]) == ("444,82", "1,1250")
    used = draft_at(client.post(url, entries | {"action": "use"}).url)
    assert read(used).application.segments[0].radial_force_n == pytest.approx(100 * LBF_N, rel=1e-8)


def test_a_bound_is_told_in_the_readers_unit_and_can_be_typed():
    client, typed = visitor("en-us"), {"speed_rpm": "60", "hours_per_day": "8"}
    page = send(client, POINT, "torque_nm", torque_nm="0", **typed)
    # 0.001 Nm is 0.00885075 lbf·in.
    assert page.context["inputs"]["torque_nm"].message == "Must be at least 0.008851 lbf·in."
    assert send(client, POINT, "torque_nm", torque_nm="0.008851", **typed).status_code == 303


def test_a_switch_on_a_refused_form_keeps_its_entries_without_javascript():
    client = visitor("en-si")
    refused = send(client, POINT, "torque_nm", torque_nm="120", speed_rpm="fast")
    address = unescape(re.search(r'formaction="([^"]*set-units=us)"', refused.text)[1])
    reply = client.post(POINT + address, form_with("resent", refused))
    assert (reply.status_code, reply.url) == (307, POINT)
    body = urlencode(form_with("resent", refused))
    page = client.post(POINT, body, content_type="application/x-www-form-urlencoded")
    entries = form_with("torque_nm", page)
    assert (entries["torque_nm"], entries["speed_rpm"]) == ("1062.1", "fast")


def test_a_password_is_never_put_into_a_switch(client):
    page = client.post(reverse("projects:login"), {"username": "ann", "password": "unguessable"})
    assert page.context["form"].errors
    assert "unguessable" not in page.text


def switch(page, label):
    page.locator(".reader-switch").get_by_text(label, exact=True).click()
    expect(page.locator(".reader-switch [aria-current]", has_text=label)).to_be_visible()


@pytest.mark.browser
def test_two_tabs_in_different_units(new_page, server):
    first = new_page()
    first.goto(f"{server.url}/s/new/cycle/")
    second = first.context.new_page()
    second.goto(f"{server.url}/s/new/cycle/")
    switch(second, "US")
    switch(second, "DE")
    expect(second.locator(f"#{TORQUE}")).to_have_value("619,55")  # 70 Nm

    first.fill(f"#{TORQUE}", "500")
    expect(first.locator("#live")).to_contain_text("500 Nm")
    first.fill("#stop_radial_force_n", "1.5 kN")
    expect(first.locator(".understood:not(:empty)")).to_have_text("= 1500 N")
    # The last entry has not reached the server when the switch is used.
    first.route("**/cycle/", lambda it: None, times=1)
    first.fill("#stop_torque_nm", "900")
    first.unroute("**/cycle/")
    switch(first, "US")
    expect(first.locator("#stop_torque_nm")).to_have_value("7965,7")
    expect(first.locator(f"#{TORQUE}")).to_have_value("4425,4")
    first.click("#down-0")
    switch(first, "SI")
    expect(first.locator("#segment-1-torque_nm")).to_have_value("500")

    second.fill(f"#{TORQUE}", "1000")
    expect(second.locator("#live")).to_contain_text("1000 lbf·in")
    second.reload()
    expect(second.locator(f"#{TORQUE}")).to_have_value("112,98")


@pytest.mark.browser
def test_a_switch_keeps_unsent_entries_a_refused_form_and_the_address(new_page, server):
    page = new_page()
    page.goto(server.url + POINT)
    page.fill("#torque_nm", "120")
    switch(page, "US")
    expect(page.locator("#torque_nm")).to_have_value("1062.1")
    page.press("#torque_nm", "Enter")
    expect(page.locator("#speed_rpm-message")).not_to_be_empty()
    page.fill("#hours_per_day", "7.5")
    switch(page, "DE")
    expect(page.locator("#hours_per_day")).to_have_value("7,5")
    switch(page, "SI")
    expect(page.locator("#torque_nm")).to_have_value("120")
    expect(page.locator("#hours_per_day")).to_have_value("7,5")
    page.fill("#speed_rpm", "60")
    page.press("#speed_rpm", "Enter")

    page.click("#filter-panel summary")
    page.fill("#min_stiffness", "10")
    page.wait_for_url(re.compile("min_stiffness=10"))
    switch(page, "US")
    assert "min_stiffness=10" in page.url
    expect(page.locator("#min_stiffness")).to_have_value("88,5075")


def test_forms_that_are_copied_from_metric_sources_tell_a_us_reader_to_type_the_unit():
    ratings = reverse("results:ratings", args=[stored_draft(segment(1, 60, 60, 20, 0)).token])
    for url in (ratings, "/replace/"):
        assert "with its unit, as in 120 Nm" in visitor("en-us").get(url).text
        assert "often metric" not in visitor("en-si").get(url).text
    assert "type kg·cm² after the figure" in visitor("en-us").get(ratings).text


@pytest.mark.parametrize(("reader", "said"), [("en-us", "in inches"), ("de-us", "in Zoll")])
def test_inches_are_spelled_out_after_the_word_in(reader, said):
    page = visitor(reader).get("/s/new/machine/?kind=belt").text
    assert said in page
    assert not re.search(r"\bin in\b", page)


def test_an_austrian_on_an_english_page_is_asked_about_a_lone_point():
    client = visitor("en-si")
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "de-AT,de;q=0.9"
    typed = {"torque_nm": "8.000", "speed_rpm": "5", "hours_per_day": "8"}
    assert "can mean 8 or 8000" in send(client, POINT, "torque_nm", **typed).text
