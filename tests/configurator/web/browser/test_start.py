"""The ways in from the start page, in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.configurator.web.browser.test_configurator import fits_the_screen, heading, press
from tests.support.ways import size_by_torque

SCREENS = [(1280, 800), (390, 664)]


@pytest.mark.parametrize(("width", "height"), SCREENS)
def test_a_torque_and_a_speed_give_a_drive_in_two_clicks(
    server, new_page, assert_accessible, width, height
):
    page = new_page(width, height)
    page.goto(server.url)
    expect(page.get_by_label("Hours a day")).to_be_in_viewport(ratio=1)
    fits_the_screen(page)
    assert_accessible(page)
    size_by_torque(page, None, "120", "60", "Right-angle")

    expect(page.locator("#recommended")).to_contain_text("Pass")
    expect(page.locator(".assumptions")).to_contain_text("Peak torque: 240 Nm")
    fits_the_screen(page)
    assert_accessible(page)

    page.get_by_role("link", name="Change the assumptions").click()
    expect(page.get_by_label("Running torque")).to_have_value("120")
    fits_the_screen(page)
    assert_accessible(page)
    page.get_by_label("Peak torque").fill("150")
    press(page, "Recommend a drive")
    expect(page.locator(".assumptions")).to_contain_text("Emergency stop torque: 225 Nm")
    expect(page.locator(".assumptions")).not_to_contain_text("Peak torque:")

    page.get_by_role("link", name="Open the full steps").click()
    expect(page.locator("#segment-0-torque_nm")).to_have_value("150")


@pytest.mark.parametrize(("width", "height"), SCREENS)
def test_a_machine_is_a_sample_until_it_has_the_visitors_figures(
    server, new_page, assert_accessible, width, height
):
    page = new_page(width, height)
    page.goto(server.url)
    page.get_by_role("link", name="Hoist").click()
    expect(page.locator("#kind-hoist")).to_be_checked()
    expect(page.locator(".sample")).to_be_visible()
    assert_accessible(page)
    press(page, "Use this cycle")
    expect(page.locator(".sample")).to_be_visible()
    press(page, "Skip to results")
    heading(page, "Drives for a sample cycle")
    fits_the_screen(page)
    assert_accessible(page)

    page.get_by_role("link", name="Enter your own figures").click()
    page.get_by_role("link", name="Hoist").click()
    page.fill("#mass_kg", "55")
    press(page, "Use this cycle")
    press(page, "Skip to results")
    heading(page, "Drives for your cycle")
    expect(page.locator(".sample")).to_have_count(0)

    page.goto(server.url)
    page.get_by_role("link", name="Spreadsheet").click()
    expect(page.locator("input[type=file]")).to_be_attached()
