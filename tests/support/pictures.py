"""Takes the pictures in docs/images again, by following docs/first-sizing.md in the browser.

It is no part of the suite. Run it by name: python -m pytest tests/support/pictures.py
"""

import io

from PIL import Image
from playwright.sync_api import expect

from tests.support.commands import REPOSITORY

IMAGES = REPOSITORY / "docs" / "images"


def take(page, name, selector="#main", height=None):
    """Save one element, or its top, in few colours so that the file stays small."""
    page.wait_for_load_state("networkidle")
    page.mouse.move(0, 0)
    picture = Image.open(io.BytesIO(page.locator(selector).screenshot())).convert("RGB")
    picture = picture.crop((0, 0, picture.width, height or picture.height))
    picture.quantize(128, Image.Quantize.FASTOCTREE).save(IMAGES / f"{name}.png", optimize=True)


def test_the_first_sizing(page, server):
    page.goto(server.url)
    page.get_by_role("button", name="Hoist").click()
    expect(page.locator("#recommended")).to_contain_text("PE512SGR0280 EZ501U")
    take(page, "results", height=665)

    page.get_by_role("navigation", name="Steps").get_by_text("Cycle").click()
    expect(page.locator(".motion .main-svg").first).to_be_visible()
    take(page, "cycle", height=1090)

    page.get_by_role("button", name="Machine", exact=True).click()
    expect(page.locator("#machine .main-svg").first).to_be_visible()
    take(page, "machine", height=805)

    page.get_by_role("button", name="Use this cycle").click()
    page.get_by_role("button", name="Skip to results").click()
    page.get_by_role("link", name="See its checks").click()
    page.get_by_text("Torque checks").click()
    page.locator("#check-thermal_torque summary").click()
    take(page, "checks", "#checks-torque")

    page.get_by_role("link", name="Order specification").click()
    expect(page.get_by_role("button", name="Copy everything")).to_be_visible()
    take(page, "order", height=815)
