import pytest
from playwright.sync_api import expect

from tests.configurator.web.browser.test_results import GANTRY, open_example


@pytest.mark.parametrize("width", [1280, 390])
def test_every_fold_of_a_drive_opens_and_stays_on_the_screen(
    new_page, server, assert_accessible, width
):
    page = new_page(width=width)
    open_example(page, server, GANTRY)
    page.locator(".recommended-name a").click()
    expect(page.locator(".chart:has(.trace)")).to_have_count(3)
    expect(page.locator("#check-peak_speed")).to_be_hidden()
    for summary in page.locator(".fold > summary").all():
        summary.click()
    expect(page.locator("#check-peak_speed")).to_be_visible()
    expect(page.locator(".chart:has(.trace)")).to_have_count(7)
    assert page.evaluate("document.documentElement.scrollWidth") == width
    assert_accessible(page)
