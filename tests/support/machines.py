"""A customer's way through a machine of two axes, in a browser."""

from tests.support.ways import size_by_torque

CUSTOMER = {"Your name": "Ada Quellmann", "Email": "ada@zephyrwerk.example"}


def open_recommended(page):
    """From the results to the page of the recommended drive."""
    page.locator("main a[href*='/drives/']").first.click()
    page.locator("#designation").wait_for()


def size_two_axes(page, server, look=lambda page: None):
    """Ends on the machine's page. `look` is called on the pages that belong to a machine."""
    size_by_torque(page, server, "120", "60", "Right-angle")
    open_recommended(page)
    page.get_by_role("button", name="Add another axis").click()
    page.wait_for_url("**/start/")
    look(page)
    size_by_torque(page, None, "30", "100", "Inline")
    open_recommended(page)
    look(page)
    page.get_by_role("button", name="Add to the machine").click()
    page.wait_for_url("**/machine/")
    look(page)


def send(page):
    """From the form of a request to its receipt."""
    for label, text in CUSTOMER.items():
        page.get_by_label(label, exact=True).fill(text)
    page.get_by_role("button", name="Send", exact=True).click()
    page.wait_for_url("**/receipt/")


def send_two_axes(page, server):
    """Ends on the receipt."""
    size_two_axes(page, server)
    page.get_by_role("link", name="Send to sales").click()
    send(page)
