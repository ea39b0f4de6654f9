"""The configurator in Chromium. Every test also fails on an error in the console."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.support.applications import PHKX

CASE = json.loads((Path(__file__).parents[3] / "cases" / "pick-and-place.json").read_text())
STEPS = "/s/new/cycle/"


def press(page, name):
    page.get_by_role("button", name=name).click()


def heading(page, text):
    expect(page.get_by_role("heading", level=1)).to_contain_text(text)


def type_in(page, selector, text):
    """Types, and waits until the draft with it is stored."""
    page.wait_for_selector(selector)
    before = page.url
    page.fill(selector, text)
    expect(page).not_to_have_url(before)


def charts_drawn(page, count):
    expect(page.locator(".chart .main-svg .trace").first).to_be_attached()
    expect(page.locator(".chart:has(.trace)")).to_have_count(count)


def fits_the_screen(page):
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def open_example(page, server, name):
    page.goto(server.url)
    press(page, name)
    heading(page, "Drives for a sample cycle")


@pytest.mark.parametrize("width", [1280, 390])
def test_the_whole_path_from_cycle_to_drive(new_page, server, assert_accessible, width):
    page, given = new_page(width=width), CASE["application"]
    scripts = []
    page.on("request", lambda request: scripts.append(request.url))

    def sound():
        assert_accessible(page)
        fits_the_screen(page)

    page.goto(server.url + STEPS)
    charts_drawn(page, 1)
    sound()
    assert len(given["segments"]) == 4
    for row, segment in enumerate(given["segments"]):
        for column, value in segment.items():
            page.fill(f"#segment-{row}-{column}", str(value).replace(".", ","))
    for name, value in given["emergency_stop"].items():
        page.fill(f"#stop_{name}", str(value))
    press(page, "Next: Position")
    heading(page, "Installation position")
    page.get_by_label(given["position"]).check()
    sound()
    press(page, "Next: Conditions")
    page.fill("#ambient_c", str(given["ambient_c"]))
    page.fill("#hours_per_day", str(given["hours_per_day"]))
    sound()
    press(page, "Next: Shaft")
    heading(page, "Shaft, bearing and forces")
    expect(page.locator("#count")).to_contain_text(f"{CASE['expected_counts']['pass']} of 1507")
    sound()
    press(page, "Next: Requirements")
    heading(page, "What should the drive offer?")
    sound()
    press(page, "Show results")
    expect(page.locator("#counts")).to_contain_text(f"Fail {CASE['expected_counts']['fail']}")
    page.get_by_text("Filter and sort").click()
    sound()
    assert sum("plotly" in url for url in scripts) == 1

    page.locator(".recommended-name a").first.click()
    charts_drawn(page, 3)
    page.get_by_text("Torque against speed", exact=True).click()
    charts_drawn(page, 4)
    page.get_by_text("Torque checks").click()
    page.locator("#check-equivalent_torque summary").click()
    expect(page.locator("#check-equivalent_torque")).to_contain_text("run-time table: up to 16 h")
    sound()
    assert all(url.startswith(server.url) for url in scripts)


def test_chart_count_and_messages_follow_the_typing(page, server):
    page.goto(server.url + STEPS)
    field = page.locator("#segment-0-torque_nm")
    field.fill("99000")
    expect(page.locator("#count")).to_contain_text("0 of 1507")
    page.wait_for_function("() => document.querySelector('.chart').data?.[1].y[0] === 99000")
    field.fill("7x")
    expect(field).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#segment-0-torque_nm-message")).not_to_be_empty()
    expect(field).to_be_focused()
    page.reload()
    expect(field).to_have_value("7x")
    field.fill("7")
    expect(page.locator("#segment-0-torque_nm-message")).to_be_empty()


@pytest.mark.parametrize("edit_first", [True, False])
def test_back_keeps_what_later_steps_were_given(page, server, edit_first):
    page.goto(server.url + STEPS)
    if edit_first:
        type_in(page, "#segment-0-torque_nm", "33")
    press(page, "Conditions")
    type_in(page, "#ambient_c", "37")
    newest = page.url.split("/")[4]
    page.go_back()
    expect(page).to_have_url(f"{server.url}/s/{newest}/cycle/")
    expect(page.locator("#segment-0-torque_nm")).to_have_value("33" if edit_first else "70")
    press(page, "Conditions")
    expect(page.locator("#ambient_c")).to_have_value("37")


def test_a_second_tab_on_the_same_address_goes_its_own_way(page, server):
    page.goto(server.url + STEPS)
    type_in(page, "#segment-0-torque_nm", "11")
    other = page.context.new_page()
    other.goto(page.url)
    type_in(other, "#segment-0-torque_nm", "22")
    type_in(page, "#stop_torque_nm", "100")
    for tab, torque, stop in ((page, "11", "100"), (other, "22", "")):
        tab.reload()
        expect(tab.locator("#segment-0-torque_nm")).to_have_value(torque)
        expect(tab.locator("#stop_torque_nm")).to_have_value(stop)


def test_a_lost_connection_is_announced_and_the_input_is_kept(page, server, console):
    console.expect("ERR_INTERNET_DISCONNECTED|htmx:sendError|htmx:afterRequest")
    page.goto(server.url + STEPS)
    charts_drawn(page, 1)
    page.context.set_offline(True)
    page.fill("#segment-0-torque_nm", "44")
    expect(page.get_by_role("alert")).to_contain_text("connection to the server is lost")
    page.context.set_offline(False)
    expect(page.locator("#trouble")).to_be_hidden()
    expect(page).to_have_url(re.compile("/s/"))
    page.reload()
    expect(page.locator("#segment-0-torque_nm")).to_have_value("44")


def test_by_keyboard_alone(page, server):
    def tab_to(selector):
        for _ in range(120):
            page.keyboard.press("Tab")
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    page.goto(server.url + STEPS)
    tab_to("#down-0")
    page.keyboard.press("Enter")
    expect(page.locator("#down-1")).to_be_focused()
    expect(page.locator("#segment-1-torque_nm")).to_have_value("70")
    tab_to("#add")
    page.keyboard.press("Enter")
    expect(page.locator("#segment-4-duration_s")).to_be_focused()
    page.keyboard.type("2,5")
    tab_to("button.primary")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Installation position")).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowRight")
    tab_to(".step-buttons [value=results]")
    page.keyboard.press("Enter")
    expect(page.locator(".summary-line")).to_contain_text("position EL2")
    tab_to(".recommended-name a")
    page.keyboard.press("Enter")
    expect(page.locator("#headroom")).to_be_visible()
    tab_to("#checks-torque > summary")
    page.keyboard.press("Enter")
    tab_to("#check-acceleration_torque summary")
    page.keyboard.press("Enter")
    expect(page.locator("#check-acceleration_torque .working")).to_be_visible()


def test_a_distance_and_its_sketch_follow_each_other(page, server):
    page.goto(f"{server.url}/s/new/shaft/")
    type_in(page, "#x2_mm", "80")
    expect(page.get_by_label("At a distance")).to_be_checked()
    page.get_by_label("Standard point").check()
    expect(page.locator("#x2_mm")).to_have_value("")


@pytest.mark.parametrize("width", [1280, 390])
def test_filtering_and_comparing(new_page, server, assert_accessible, width):
    page = new_page(width=width)
    open_example(page, server, "Rack-and-pinion gantry")
    page.locator("[name=compare]").first.check()
    expect(page.locator(".compare-tray")).to_contain_text("1 of at most 4")
    page.get_by_text("Filter and sort").click()
    page.get_by_label("KS", exact=True).check()
    expect(page.locator(".drives tbody th a").first).to_contain_text("KS")
    page.locator(".drives [name=compare]").first.check()
    expect(page.locator(".compare-tray")).to_contain_text("2 of at most 4")

    page.locator(".drives tbody th a").first.click()
    page.get_by_role("link", name="All drives").click()
    expect(page.get_by_label("KS", exact=True)).to_be_checked()
    page.get_by_role("link", name="Compare side by side").click()
    expect(page.locator("tr.differs", has_text="Family")).to_contain_text(re.compile(r"PE\s*KS"))
    charts_drawn(page, 1)
    assert_accessible(page)
    fits_the_screen(page)


@pytest.mark.parametrize("width", [1280, 390])
def test_a_failing_drive_is_looked_up_fixed_and_back_undoes_it(
    new_page, server, assert_accessible, width
):
    page = new_page(width=width)
    open_example(page, server, "Pick-and-place arm")
    page.get_by_label("Type or order code").fill("pe311 sgr 0050 ez301u")
    press(page, "Look up")
    expect(page.get_by_text("Part by part")).to_be_visible()
    assert_accessible(page)
    fits_the_screen(page)
    page.get_by_role("link", name="PE311SGR0050 EZ301U").first.click()
    expect(page.locator(".verdict .badge")).to_have_text("Fail")
    assert_accessible(page)
    # The only fix lowers the torques below what the example's machine gives.
    page.get_by_role("button", name="Apply").first.click()
    expect(page.locator(".verdict .badge")).to_have_text("Review")
    page.go_back()
    expect(page.locator(".verdict .badge")).to_have_text("Fail")


@pytest.mark.parametrize("width", [1280, 390])
def test_a_size_without_rows_is_checked_with_its_data_sheet(
    new_page, server, assert_accessible, width
):
    page = new_page(width=width)
    open_example(page, server, "Heavy turntable")
    page.locator("summary", has_text="PHKX").click()
    page.locator("li", has_text="PH10").get_by_text("Check with data sheet ratings").click()
    for name, value in {"type": PHKX["type"], "n1n_rpm": 3000, **PHKX["ratings"]}.items():
        page.fill(f"#{name}", str(value))
    assert_accessible(page)
    fits_the_screen(page)
    press(page, "Check this drive")
    heading(page, "PH1032SFSS0600")
    expect(page.locator("[data-note=data_sheet_ratings]")).to_be_visible()
    charts_drawn(page, 3)


def test_no_keystroke_is_lost_while_the_server_is_slow(page, server):
    page.goto(server.url + STEPS)
    waiting = []
    page.route("**/cycle/", lambda route: waiting.append(route))
    page.locator("#segment-0-torque_nm").press("Enter")
    page.keyboard.press("Tab")
    page.keyboard.type("5000")
    press(page, "Remove segment 2")
    press(page, "Add segment")
    page.keyboard.type("12.5")
    page.unroute("**/cycle/")
    expect(page).to_have_url(re.compile("/s/"))
    press(page, "Next: Position")
    heading(page, "Installation position")
    press(page, "Cycle")
    expect(page.locator("#segment-0-radial_force_n")).to_have_value("5000")
    durations = page.locator("input[name$=duration_s]")
    assert [field.input_value() for field in durations.all()] == ["0.2", "0.2", "1.6", "12.5"]


def test_a_reload_right_after_typing_loses_nothing(page, server):
    page.goto(server.url + STEPS)
    press(page, "Add segment")
    page.keyboard.type("9")
    page.reload()
    expect(page.locator("#segment-4-duration_s")).to_have_value("9")
    expect(page).to_have_url(re.compile("/s/"))


def test_opening_an_older_address_does_not_rewrite_what_back_shows(page, server):
    page.goto(server.url + STEPS)
    type_in(page, "#segment-0-torque_nm", "80")
    older = page.url
    type_in(page, "#segment-0-torque_nm", "90")
    press(page, "Skip to results")
    heading(page, "Drives for your cycle")
    page.goto(older)
    expect(page.locator("#segment-0-torque_nm")).to_have_value("80")
    page.go_back()
    expect(page.locator(".summary-line")).to_contain_text("Up to 90")
