import re

import pytest
from playwright.sync_api import expect

DRIVE = "/s/new/drives/KS502_0200-EZ401U~3000~G~"


def test_options_are_chosen_by_keyboard_and_reach_every_link(server, new_page):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(f"{server.url}{DRIVE}/order/")
    # m1 + mp + qp0 = 62.5 + 140 + 98, and qp1 is 146.5.
    expect(page.locator("#overall-length")).to_have_text("300.5 mm")
    page.locator("#brake-no").focus()
    page.keyboard.press("ArrowRight")
    expect(page.locator("#overall-length")).to_have_text("349 mm")
    expect(page.locator("#brake-yes")).to_be_focused()
    assert "/s/new/" not in page.url
    assert "/s/new/" not in page.locator("#main").inner_html()

    page.reload()
    page.get_by_role("button", name="Copy everything").click()
    copied = page.evaluate("navigator.clipboard.readText()")
    assert "KS502GF0200 EZ401U\n" in copied
    assert "Motor brake: With brake" in copied

    page.get_by_role("link", name="Dimensions", exact=True).click()
    expect(page.locator("#size-length")).to_contain_text("m1 + mp + qp1 = 62.5 + 140 + 146.5")


def test_no_choice_is_lost_while_a_reply_is_on_its_way(server, page):
    page.goto(f"{server.url}{DRIVE}/order/")
    held = []
    page.route("**/order/", lambda route: held.append(route), times=1)
    for option in ("#brake-yes", "#seal-FKM", "#plug_side-4"):
        page.locator(option).check()
    held[0].continue_()
    chosen = re.compile("With brake.*FKM.*side 4")
    expect(page.locator("#specification dl")).to_contain_text(chosen)
    page.reload()
    expect(page.locator("#specification dl")).to_contain_text(chosen)


@pytest.mark.parametrize("width", [1280, 390])
def test_the_sides_stand_in_pairs(server, new_page, width):
    page = new_page(width=width)
    page.goto(f"{server.url}{DRIVE}/order/")
    tops = [page.locator(f"#plug_side-{side}").bounding_box()["y"] for side in range(1, 5)]
    assert tops[0] == tops[1] < tops[2] == tops[3]


def test_options_work_without_script(server, new_page):
    page = new_page(java_script_enabled=False)
    page.goto(f"{server.url}{DRIVE}/order/")
    page.locator("#seal-FKM").check()
    page.get_by_role("button", name="Apply the options").click()
    expect(page.locator("#specification dl")).to_contain_text("FKM")


@pytest.mark.parametrize("width", [1280, 390])
@pytest.mark.parametrize(
    "path", [f"{DRIVE}/order/", f"{DRIVE}/dimensions/", "/catalog/", "/catalog/PHQK/"]
)
def test_pages_are_accessible_and_fit_the_screen(server, new_page, assert_accessible, path, width):
    page = new_page(width=width)
    assert page.goto(server.url + path).ok
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
