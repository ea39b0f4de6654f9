"""An editor completes the catalog, and a visitor gets the new drives, with no code change."""

import json
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from catalog.access import EDITOR_GROUP

CONDITIONS = {"position": "EL1", "ambient_c": 20, "hours_per_day": 24}
REST = {"speed_rpm": 0, "torque_nm": 0}


def press(page, name):
    button, link = (page.get_by_role(role, name=name, exact=True) for role in ("button", "link"))
    with page.expect_navigation():
        button.or_(link).first.click()


def fill(page, prefix="", **values):
    for name, value in values.items():
        page.locator(f"#id_{prefix}{name}").fill(str(value))


def log_in(page, server):
    password = server.create_user("erika", groups=[EDITOR_GROUP], staff=True)
    page.goto(f"{server.url}/admin/")
    fill(page, username="erika", password=password)
    press(page, "Log in")


def open_results(page, server, segments, family):
    token = server.run(
        "from configurator.inputs.document import SizingDocument\n"
        "from configurator.web import drafts\n"
        f"sizing = SizingDocument(application={CONDITIONS | {'segments': segments}!r})\n"
        "print(drafts.store(drafts.from_sizing(sizing)).token)"
    )
    page.goto(f"{server.url}/s/{token}/results/?family={family}")


def open_drive(page, gear_unit_and_motor):
    row = page.locator("#list tbody tr")
    for words in gear_unit_and_motor:
        row = row.filter(has_text=words)
    with page.expect_navigation():
        row.get_by_role("link").first.click()


def checks(server, segments, drive):
    body = json.dumps({"application": CONDITIONS | {"segments": segments}, "drive": drive})
    reply = server.request("POST", "/api/v1/check", body, {"Content-Type": "application/json"})
    return {check["id"]: check for check in json.loads(reply.body)["checks"]}


def test_imported_phkx_rows_are_selected_under_phkx_rules(
    new_server, new_page, phkx_rows, assert_accessible
):
    server, editor, visitor = new_server().start(workers=2), new_page(), new_page()
    # 1,200 starts an hour, so fB_ZB is 1.15.
    segments = [
        {"duration_s": 0.5, "speed_start_rpm": 0, "speed_end_rpm": 10, "torque_nm": 2000},
        {"duration_s": 0.5, "speed_start_rpm": 10, "speed_end_rpm": 0, "torque_nm": 500},
        {"duration_s": 2, **REST},
    ]
    open_results(visitor, server, segments, "PHKX")
    expect(visitor.locator("#unrated")).to_contain_text("PH10")
    expect(visitor.locator("#list tbody tr")).to_have_count(0)

    log_in(editor, server)
    press(editor, "Import")
    editor.get_by_label("Files").set_input_files(phkx_rows)
    press(editor, "Preview")
    expect(editor.locator(".counts")).to_contain_text("14 new")
    expect(editor.locator(".review")).to_contain_text("estimated peak torque of EZ805U")
    assert_accessible(editor)
    press(editor, "Accept the warnings and import")
    expect(editor.locator(".messagelist")).to_contain_text("Drives: 14 new")

    visitor.reload()
    open_drive(visitor, ["0600", "EZ703U"])
    expect(visitor.locator("#designation")).to_have_text("PH1032SFSS0600 KX801VF0030 MF EZ703U")
    expect(visitor.locator(".verdict.pass")).to_be_visible()
    expect(visitor.locator("#check-acceleration_torque")).to_contain_text("1.15")

    drive = {"type": "PH1032F0600 KX801VF0030 MF EZ703U", "n1n_rpm": 3000}
    drive |= {"shaft": "F", "bearing": "S"}
    for _ in range(6):
        limit_nm = checks(server, segments, drive)["acceleration_torque"]["limit"]
        assert limit_nm == pytest.approx(6910 / 1.15)
    # Six minutes are 60 % of PHKX's window, and reach its threshold for leaving the rest out.
    long_run = [{"duration_s": 360, "speed_rpm": 5, "torque_nm": 900}, {"duration_s": 1800, **REST}]
    found = checks(server, long_run, drive)
    assert found["thermal_torque"]["status"] == "pass"
    assert found["mean_speed"]["actual"] == pytest.approx(5 * 180)


def add_family_lx(page):
    press(page, "Families")
    press(page, "PE")
    press(page, "New family from these rules")
    fill(page, code="lx", name="Example geared motors", type_prefix="LX", price_category=2)
    fill(page, option_pattern="H{shaft}{bearing}", shaft_reference_rpm=20, thermal_k0="0,9")
    fill(page, "runtimefactor_set-2-", factor="1,3")
    fill(page, "efficiency_set-0-", pattern="LX*1")
    fill(page, "efficiency_set-1-", pattern="LX*2")
    page.get_by_text("Add another Shaft load").click()
    load = {"size": 4, "shaft": "G", "bearing": "R", "z2_mm": 12, "shaft_length_mm": 36}
    fill(page, "shaftload_set-0-", **load, f2ax100_n=1800, f2rad100_n=2400, f2rad_acc_n=2400)
    fill(page, "shaftload_set-0-", m2k100_nm=72, m2k_acc_nm=72)
    press(page, "Save")
    expect(page.locator(".messagelist")).to_contain_text("added successfully")


def add_drive_lx412(page, server):
    page.goto(f"{server.url}/admin/catalog/drive/add/")
    fill(page, type="LX412_0200 EZ401U", n1n_rpm=3000, n2n_rpm=150, m2n_nm=53, m20_nm=57)
    fill(page, a_th="4,9", s="1,2", m2acc_nm=120, m2not_nm=190, ratio=20)
    fill(page, n1max_db_rpm=3400, n1max_zb_rpm=6000, j1_kgcm2="1,2")
    press(page, "Save")
    expect(page.locator(".messagelist")).to_contain_text("added successfully")


def test_a_sixth_family_is_selected_designated_and_reported(
    fresh_server, new_page, assert_accessible
):
    server, editor, visitor = fresh_server, new_page(), new_page()
    log_in(editor, server)
    add_family_lx(editor)
    add_drive_lx412(editor, server)
    editor.goto(f"{server.url}/admin/catalog/family/")
    press(editor, "Draft: check and publish")
    assert_accessible(editor)
    for point in editor.get_by_role("checkbox").all():
        point.check()
    press(editor, "Publish")

    # The cube root of 67.5 / 20 is 1.5. With a reference of 100 rpm it would be 1.
    segments = [{"duration_s": 60, "speed_rpm": 67.5, "torque_nm": 40, "radial_force_n": 1200}]
    drive = {"type": "LX412_0200 EZ401U", "n1n_rpm": 3000, "shaft": "G", "bearing": "R"}
    found = checks(server, segments, drive)
    assert found["radial_equivalent"]["limit"] == pytest.approx(2400 / 1.5)
    assert found["equivalent_torque"]["limit"] == pytest.approx(53 * 1.2 / 1.3)

    open_results(visitor, server, segments, "LX")
    open_drive(visitor, ["LX412"])
    expect(visitor.locator("#designation")).to_have_text("LX412HGR0200 EZ401U")
    expect(visitor.locator("#check-radial_equivalent summary")).to_contain_text("75")
    drive_page = visitor.url
    with visitor.expect_download() as download:
        visitor.get_by_role("link", name="PDF report").click()
    sheets = PdfReader(download.value.path()).pages
    report = " ".join(word for sheet in sheets for word in sheet.extract_text().split())
    assert "LX412HGR0200 EZ401U" in report
    assert re.search(r"\b1\D?600\b", report)
    # A report that takes a while leaves the browser on the progress page.
    visitor.goto(drive_page)
    press(visitor, "Dimensions")
    expect(visitor.locator("main")).to_contain_text("not in the catalog data")
    press(visitor, "Order specification")
    expect(visitor.locator("main")).to_contain_text("LX412HGR0200 EZ401U")

    press(visitor, "Save")
    press(visitor, "Save")
    editor.goto(f"{server.url}/admin/catalog/drive/?q=LX412HGR0200+EZ401U")
    press(editor, "LX412_0200 EZ401U")
    fill(editor, s="0,9")
    press(editor, "Save")
    impact = editor.get_by_role("region", name="Changed verdicts")
    expect(impact.locator("td")).to_contain_text(["LX412HGR0200 EZ401U", "pass", "fail"])
    assert checks(server, segments, drive)["equivalent_torque"]["status"] == "pass"
    press(editor, "Confirm and save")
    assert checks(server, segments, drive)["equivalent_torque"]["status"] == "fail"


def test_a_typo_is_caught_and_undone_by_keyboard(fresh_server, new_page, assert_accessible):
    page = new_page(width=390)

    def inspect():
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url

    def enter(control):
        with page.expect_navigation():
            control.first.press("Enter")
        inspect()

    log_in(page, fresh_server)
    inspect()
    enter(page.get_by_role("link", name="Coverage"))
    page.goto(f"{fresh_server.url}/admin/catalog/drive/?q=PE412_0200+EZ401U")
    inspect()
    enter(page.get_by_role("link", name="PE412_0200 EZ401U"))
    fill(page, m2n_nm=530)
    enter(page.locator("#id_m2n_nm"))
    expect(page.locator(".review")).to_contain_text("Is the decimal point right?")
    enter(page.get_by_role("button", name="Confirm and save"))
    enter(page.get_by_role("link", name="PE412_0200 EZ401U"))
    enter(page.get_by_role("link", name="History"))
    enter(page.get_by_role("link", name="Revert change"))
    enter(page.get_by_role("button", name="Confirm and revert"))
    expect(page.locator(".messagelist")).to_contain_text("Drives: 1 changed")
