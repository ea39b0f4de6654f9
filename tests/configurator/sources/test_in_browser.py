import re

import numpy as np
import pytest
from playwright.sync_api import expect


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def fact(page, name):
    return page.locator("dt", has_text=name).locator("+ dd")


def use(page):
    page.get_by_role("button", name="Use this cycle").click()
    page.wait_for_url("**/cycle/")


@pytest.mark.parametrize("width", [1280, 390])
def test_a_machine_is_previewed_and_survives_reload_and_back(
    new_page, server, assert_accessible, width
):
    page = new_page(width=width)
    page.goto(f"{server.url}/s/new/machine/")
    page.get_by_role("radio", name="Screw").check()
    page.get_by_role("textbox", name="Lead").fill("10")
    expect(fact(page, "Peak speed")).to_have_text("782.6 rpm")
    page.get_by_label("Ramp up").first.fill("2,4")
    expect(page.locator("#moves-0-accel_time_s-message")).to_contain_text("longer than the whole")
    page.reload()
    expect(page.get_by_label("Ramp up").first).to_have_value("2.4")
    page.get_by_label("Profile").first.select_option("triangle")
    expect(page.get_by_label("Ramp up").first).to_be_hidden()
    page.get_by_role("button", name="+ Tube").click()
    expect(page.get_by_label("Diameter in mm")).to_be_focused()
    assert_accessible(page)
    assert fits(page)
    page.get_by_role("textbox", name="Lead").fill("20")
    use(page)
    expect(fact(page, "Peak speed")).to_have_text("720 rpm")
    page.go_back()
    expect(page.get_by_role("textbox", name="Lead")).to_have_value("20")


def test_a_link_leads_to_the_newest_draft(page, server):
    page.goto(f"{server.url}/s/new/machine/")
    page.get_by_label("Friction torque").fill("77")
    page.wait_for_url(re.compile(r"/s/[\w-]{30}/"))
    page.get_by_role("link", name="Spreadsheet").click()
    page.get_by_role("link", name="Machine").click()
    expect(page.get_by_label("Friction torque")).to_have_value("77")


def test_pasted_cells_ask_for_a_missing_unit(page, server, assert_accessible):
    page.goto(f"{server.url}/s/new/file/")
    assert_accessible(page)
    page.get_by_label("Or paste cells").fill("Dauer [s]\tDrehzahl [1/min]\tMoment\n1,5\t140\t100")
    page.get_by_role("button", name="Read and preview").click()
    expect(page.get_by_role("alert")).to_contain_text("In which unit is the torque")
    assert_accessible(page)
    page.get_by_label("Unit of the torque").select_option("lbf·ft")
    expect(fact(page, "Peak torque")).to_have_text("135.6 Nm")
    page.reload()
    use(page)
    expect(page.locator("#segment-0-duration_s")).to_have_value("1.5")


@pytest.mark.parametrize("click_ms", [0, 400])
def test_a_trace_is_windowed_and_shown_raw_and_reduced(
    new_page, server, assert_accessible, tmp_path, click_ms
):
    time = np.arange(4001) / 1000
    speed = np.interp(time % 2, [0, 0.2, 0.8, 1], [0, 140, 140, 0]) * np.where(time < 2, 1, 0.5)
    file = tmp_path / "axis.csv"
    np.savetxt(
        file, np.c_[time, speed, speed / 7], "%.4f", ",", header="time_s,speed_rpm,torque_nm"
    )
    page = new_page(width=390)
    page.goto(f"{server.url}/s/new/trace/")
    page.get_by_label("Upload a file").set_input_files(file)
    expect(page.locator(".chart .scatterlayer .trace")).to_have_count(4)
    page.get_by_role("button", name="Use this cycle").click()
    expect(page.get_by_role("radio", name="At the output")).to_be_focused()
    page.keyboard.press("Space")
    page.get_by_label("From in s").fill("2")
    page.keyboard.press("Tab")
    expect(fact(page, "Peak speed")).to_have_text("70 rpm")
    assert_accessible(page)
    assert fits(page)
    page.get_by_label("Constant radial force").fill("900")
    page.get_by_role("button", name="Use this cycle").click(delay=click_ms)
    expect(page.locator("#segment-0-radial_force_n")).to_have_value("900")


def test_progress_shows_and_too_large_a_file_is_never_sent(page, server, tmp_path):
    large, held = tmp_path / "large.csv", []
    with large.open("wb") as file:
        file.truncate(50 * 2**20 + 1)
    page.goto(f"{server.url}/s/new/trace/")
    page.route("**/trace/", lambda route: held.append(route))
    page.get_by_label("Upload a file").set_input_files(large)
    expect(page.get_by_role("alert")).to_contain_text("larger than the limit of 50 MB")
    assert not held
    page.get_by_label("Or paste cells").fill("time_s,speed_rpm,torque_nm\n0,1,1\n1,1,1")
    page.get_by_role("button", name="Read and preview").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    while not held:
        page.wait_for_timeout(20)
    held[0].continue_()
    expect(page.get_by_role("heading", name="1 segment")).to_be_visible()


@pytest.mark.parametrize("width", [1280, 390])
def test_the_machine_page_asks_what_the_shaft_carries(new_page, server, assert_accessible, width):
    page = new_page(width=width)
    page.goto(f"{server.url}/s/new/machine/")
    # The table's 50 kg and the payload's 10 kg.
    expect(fact(page, "Largest axial force")).to_have_text("588.6 N")
    for label in ("Share of forces", "Wheel diameter", "start angle"):
        expect(page.get_by_label(label)).to_be_hidden()
    page.get_by_role("radio", name="Yes, with a support").check()
    page.get_by_label("Share of forces").fill("0,5")
    expect(fact(page, "Largest axial force")).to_have_text("294.3 N")
    page.get_by_label("Further ratio").fill("2")
    expect(page.locator("#live")).to_contain_text("pull of the further ratio")
    page.get_by_label("That stage is driven by").select_option("chain")
    page.get_by_label("Wheel diameter").fill("100")
    page.get_by_label("Axis of rotation").select_option("horizontal")
    page.get_by_label("start angle").fill("-90")
    expect(page.locator("#live")).to_contain_text("90° from where they began")
    expect(page.locator("#live")).not_to_contain_text("pull of the further ratio")
    assert_accessible(page)
    assert fits(page)
