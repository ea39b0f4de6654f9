"""The results page in Chromium. Every test also fails on an error in the console."""

import re

import pytest
from playwright.sync_api import expect

from tests.configurator.web.browser.test_configurator import (
    fits_the_screen,
    heading,
    open_example,
    press,
    type_in,
)

GANTRY = "Rack-and-pinion gantry"


def drawn_chart(page):
    page.locator("#choice").scroll_into_view_if_needed()
    expect(page.locator("#choice .point").first).to_be_attached()
    return page.locator(".drive-chart")


@pytest.mark.parametrize("width", [1280, 390])
def test_a_requirement_changes_the_answer_and_survives_a_step(
    new_page, server, console, assert_accessible, width
):
    page = new_page(width=width)
    open_example(page, server, GANTRY)
    answer = page.locator("#recommended")
    expect(answer).to_contain_text(re.compile("Load reserve.*Inertia ratio.*Lost motion", re.S))
    expect(answer).to_contain_text("Inline geared motor")
    assert page.evaluate("window.Plotly") is None

    page.locator("#requirements summary").click()
    page.get_by_label("Layout").select_option("right_angle")
    expect(answer).to_contain_text("Right-angle geared motor")
    type_in(page, "#max_mass_kg", "1")
    expect(page.locator("#recommended-misses")).to_contain_text("at most 1 kg")
    expect(page.locator("#max_mass_kg")).to_be_focused()
    console.expect("status of 422")
    page.keyboard.type("x")
    expect(page.locator("#max_mass_kg")).to_have_attribute("aria-invalid", "true")
    type_in(page, "#max_mass_kg", "90")
    expect(page.locator("#max_mass_kg")).to_have_attribute("aria-invalid", "false")
    drawn_chart(page)
    assert_accessible(page)
    fits_the_screen(page)

    page.get_by_role("link", name="Position").click()
    press(page, "Skip to results")
    expect(answer).to_contain_text("Right-angle geared motor")
    expect(page.locator("#required")).to_contain_text("at most 90 kg")


def test_the_chart_opens_a_drive_by_click_and_by_keyboard(page, server):
    open_example(page, server, GANTRY)
    recommended = page.locator(".recommended-name").inner_text()
    drawn_chart(page)
    star = page.locator("#choice .scatterlayer .trace").last.locator(".point").bounding_box()
    page.mouse.move(star["x"] + star["width"] / 2, star["y"] + star["height"] / 2)
    expect(page.locator("#choice .hovertext")).to_contain_text(recommended)
    page.mouse.down()
    page.mouse.up()
    heading(page, recommended)

    page.go_back()
    drawn_chart(page).focus()
    said = page.locator("#choice [role=status]")
    page.keyboard.press("ArrowRight")
    expect(said).to_contain_text(recommended)
    page.keyboard.press("PageDown")
    expect(said).not_to_contain_text(recommended)
    other = said.inner_text().split(":")[0]
    page.keyboard.press("Enter")
    heading(page, other)


def test_a_cycle_that_is_too_fast_says_so(new_page, server, assert_accessible):
    page = new_page(width=390)
    page.goto(f"{server.url}/s/new/cycle/")
    type_in(page, "#segment-0-torque_nm", "20000")
    press(page, "Skip to results")
    expect(page.locator("#shortfall")).to_contain_text(
        re.compile(r"too fast.*up to [\d.]+ rpm", re.S)
    )
    expect(page.locator("#misses tbody tr")).to_have_count(5)
    assert_accessible(page)
    fits_the_screen(page)


def test_the_tables_of_a_drive_stay_inside_their_cards_on_a_phone(new_page, server):
    page = new_page(width=390)
    open_example(page, server, GANTRY)
    page.locator(".recommended-name a").click()
    page.get_by_text("How much more the drive can take").click()
    expect(page.locator(".headroom")).to_be_visible()
    spilling = page.evaluate("""() => [...document.querySelectorAll(".card > table")]
        .filter(table => table.getBoundingClientRect().left + table.scrollWidth
            > table.parentElement.getBoundingClientRect().right)
        .map(table => table.innerText)""")
    assert spilling == []
