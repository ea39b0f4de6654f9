"""The search and the way of replacing a drive, in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from tests.configurator.web.browser.test_configurator import fits_the_screen


@pytest.mark.parametrize("width", [1280, 390])
def test_from_an_old_drive_to_its_replacement_and_the_search(
    new_page, server, assert_accessible, width
):
    page = new_page(width=width)

    def check():
        assert_accessible(page)
        fits_the_screen(page)

    def search(text):
        page.get_by_label("Search the catalog").fill(text)
        page.keyboard.press("Enter")

    page.goto(server.url)
    page.get_by_role("link", name="Find a replacement").click()
    page.get_by_label("Type or order code").fill("KS502GF0200 EZ401U")
    page.get_by_role("button", name="Compare ratings").click()
    expect(page.locator("#comparison-title")).to_be_in_viewport()
    expect(page.locator("#as-strong table").first).to_contain_text("53 Nm82 Nm")
    check()

    page.locator("#as-strong h3 a").first.click()
    expect(page.locator("#order-code")).to_have_text("KS502GF0200 EZ501U")
    check()
    with page.expect_download() as sheet:
        page.get_by_role("link", name="Data sheet (PDF)").click()
    assert sheet.value.path().read_bytes().startswith(b"%PDF")

    page.goto(f"{server.url}/catalog/")
    search("i=20 120 Nm")
    expect(page.locator("#not-compared")).to_contain_text("Emergency-stop torque")
    expect(page.get_by_label("Nominal torque")).to_have_value("120 Nm")
    check()

    search("ks502 0200")
    expect(page.locator("#found tbody tr")).to_have_count(3)
    check()
    page.get_by_role("link", name="KS502_0200 EZ401U").click()
    page.get_by_role("button", name="Check against my cycle").click()
    expect(page).to_have_url(re.compile("/s/"))
    expect(page.locator("main")).to_contain_text("KS502_0200 EZ401U")
    expect(page.locator(".badge")).to_have_count(0)
