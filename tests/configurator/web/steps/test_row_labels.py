"""Rows that the browser rearranges keep labels that name their number, in any language."""

from playwright.sync_api import expect


def test_an_added_row_is_numbered_without_reading_english(new_page, server):
    page = new_page()
    page.goto(f"{server.url}/s/new/cycle/")
    page.locator("#segment-3-speed_end_rpm").fill("25")
    page.locator("#copy-3").evaluate("button => button.ariaLabel = 'Abschnitt 4 kopieren'")
    page.locator("#add").click()
    expect(page.locator("#copy-4")).to_have_attribute("aria-label", "Abschnitt 5 kopieren")
    expect(page.get_by_label("Segment 5: Start speed")).to_have_value("25")
    expect(page.get_by_label("Segment 5: Duration")).to_have_value("1")
