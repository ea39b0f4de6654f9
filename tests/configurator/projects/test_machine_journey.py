"""A machine of two axes, from the start page to the accepted offer, in Chromium."""

from datetime import date, timedelta

import pytest

from tests.support import machines

pytestmark = pytest.mark.browser


@pytest.mark.parametrize("width", [1280, 390])
def test_two_axes_are_sent_once_offered_and_accepted(server, new_page, assert_accessible, width):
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

    _offer_and_accept(server, page, new_page(width), look)


def _offer_and_accept(server, customer, sales, look):
    from playwright.sync_api import expect

    reference = customer.locator("#reference").inner_text()
    # The server is shared, so each run has an engineer of its own.
    password = server.create_user(reference, groups=["Sales engineers"])
    sales.goto(f"{server.url}/inbox/")
    sales.get_by_label("Username").fill(reference)
    sales.get_by_label("Password").fill(password)
    sales.keyboard.press("Enter")
    sales.get_by_role("link", name=reference).click()
    sales.get_by_role("link", name="Write a reply").click()
    sales.get_by_label("Message to the customer").fill("Prices are net, ex works.")
    for name, price in (("Axis 1", "1,840.50"), ("Lift", "990")):
        line = sales.get_by_role("group", name=name)
        line.get_by_label("Offer a drive").check()
        line.get_by_label("Unit price").fill(price)
        line.get_by_label("Currency").fill("EUR")
        line.get_by_label("Lead time", exact=True).fill("6")
    sales.get_by_label("Offer valid until").fill(str(date.today() + timedelta(days=30)))
    sales.get_by_role("button", name="Check and preview").click()
    # 1840.50 + 3 × 990
    expect(sales.locator("#preview")).to_contain_text("4 810.50 EUR")
    look(sales)
    sales.get_by_role("button", name="Send to the customer").click()
    expect(sales.locator("#reply-1")).to_be_visible()

    customer.reload()
    expect(customer.locator("#reply-1")).to_contain_text("4 810.50 EUR")
    look(customer)
    receipt = customer.url
    with customer.expect_download() as download:
        customer.get_by_role("link", name="PDF of Offer").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")
    # On a busy server the PDF comes by way of a waiting page.
    customer.goto(receipt)
    customer.get_by_label("Your order number").fill("Order 4711")
    customer.get_by_role("button", name="Accept the offer").dblclick()
    expect(customer.get_by_text("This offer was accepted on")).to_be_visible()

    sales.reload()
    expect(sales.locator(".response")).to_have_count(1)
    expect(sales.locator(".response")).to_contain_text("Order 4711")
    look(sales)
