"""An editor fills in the motor template with made-up figures, and a visitor's verdict follows."""

import csv
from urllib.parse import quote, urljoin

from playwright.sync_api import expect
from pypdf import PdfReader

from configurator.drives.keys import key_of
from configurator.inputs.choice import DriveChoice
from tests.catalog.test_in_browser import log_in, open_results, press
from tests.support.applications import KS

FIGURES = ["0: 3; 3000: 2.8", 8.5, "0: 8.5; 1500: 8.5; 4000: 2", 4, 0.2, "convection forced"]
CYCLE = [
    {"duration_s": 0.2, "speed_start_rpm": 0, "speed_end_rpm": 130, "torque_nm": 70},
    {"duration_s": 0.6, "speed_rpm": 130, "torque_nm": 25, "radial_force_n": 300},
    {"duration_s": 0.2, "speed_start_rpm": 130, "speed_end_rpm": 0, "torque_nm": -30},
    {"duration_s": 3, "speed_rpm": 0, "torque_nm": 20, "braked": True},
]


def test_the_filled_template_reaches_page_and_report(new_server, page, tmp_path):
    server = new_server().start()
    log_in(page, server)
    page.goto(f"{server.url}/admin/catalog/motor/")
    with page.expect_download() as download:
        page.get_by_role("link", name="Template as CSV").click()
    download.value.save_as(file := tmp_path / "motors.csv")
    rows = list(csv.reader(file.read_text("utf-8-sig").splitlines()))
    next(row for row in rows if row[:2] == ["EZ401U", "3000"])[3:-1] = FIGURES
    with file.open("w", encoding="utf-8", newline="") as saved:
        csv.writer(saved, delimiter=";").writerows(rows)
    press(page, "Import the filled template")
    page.locator("input[type=file]").set_input_files(file)
    press(page, "Preview")
    expect(page.locator("#content")).to_contain_text("Limit curve [Nm]")
    with page.expect_navigation():
        page.locator("form:has([name=reviewed]) [type=submit]").first.click()

    open_results(page, server, CYCLE, "KS")
    page.goto(urljoin(page.url, f"../drives/{quote(key_of(DriveChoice(**KS)))}/"))
    # At 130 × 20 = 2600 rpm the curve gives 8.5 − 6.5 × 1100 / 2500 Nm.
    expect(page.locator("#check-motor_limit_curve")).to_contain_text("5.64")
    expect(page.locator("#check-brake_torque")).to_be_attached()
    expect(page.get_by_role("heading", name="The motor's limit curve")).to_be_visible()
    expect(page.locator("main")).not_to_contain_text("voltage limit")
    with page.expect_download() as download:
        page.get_by_role("link", name="PDF report").click()
    text = " ".join(sheet.extract_text() for sheet in PdfReader(download.value.path()).pages)
    assert "with its limit curve" in text
    assert "Brake holding torque" in text
    assert "voltage limit" not in text
