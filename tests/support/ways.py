"""A customer's shortest way to a sizing of their own, in a browser."""


def size_by_torque(page, server, torque_nm, speed_rpm, layout="Either"):
    """Ends on the results. Without a server, it begins on the start page that is open."""
    if server:
        page.goto(server.url)
    page.get_by_label("Running torque").fill(torque_nm)
    page.get_by_label("Output speed").fill(speed_rpm)
    page.get_by_label("Hours a day").fill("16")
    page.get_by_label(layout).click()
    page.get_by_role("button", name="Recommend a drive").click()
    page.wait_for_url("**/results/")
