"""A machine of two axes, from the start page to the sent request, in Chromium."""

import pytest

from tests.support import machines

pytestmark = pytest.mark.browser


@pytest.mark.parametrize("width", [1280, 390])
def test_two_axes_are_sent_once_with_their_options(server, new_page, assert_accessible, width):
    from playwright.sync_api import expect

    def look(page):
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= width

    page = new_page(width)
    machines.size_two_axes(page, server, look)
    page.get_by_role("link", name="Send to sales").click()
    expect(page.locator("#axis-2")).to_contain_text("Without brake")
    page.locator("#axis-2").get_by_role("link", name="Name, quantity and options").click()
    page.get_by_label("Name of the axis").fill("Lift")
    page.get_by_label("Quantity").fill("3")
    page.get_by_label("With brake").check()
    look(page)
    page.get_by_role("button", name="Save").click()
    for text in ("Lift", "Quantity 3", "With brake"):
        expect(page.locator("#axis-2")).to_contain_text(text)
    expect(page.locator("#axis-1")).to_contain_text("Without brake")
    look(page)

    machines.send(page)
    receipt = page.url
    expect(page.locator("#axis-2")).to_contain_text("Lift")
    look(page)
    page.go_back()
    machines.send(page)
    assert page.url == receipt
    expect(page.get_by_text("not sent a second time")).to_be_visible()
