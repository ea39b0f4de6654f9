"""An editor pastes a sixth family's chapter and publishes it, and a visitor sizes against it."""

from playwright.sync_api import expect

from tests.catalog.test_in_browser import log_in, open_drive, open_results, press
from tests.support.commands import REPOSITORY

CHAPTER = (REPOSITORY / "tests/fixtures/made-up-chapter.txt").read_text(encoding="utf-8")
SEGMENTS = [{"duration_s": 60, "speed_rpm": 67.5, "torque_nm": 40, "radial_force_n": 1500}]
COUNT_CHANGES = "from catalog.models import Change\nprint(Change.objects.count())"


def test_a_pasted_chapter_is_published_and_sized_against_in_two_saves(
    fresh_server, new_page, assert_accessible
):
    server, editor, visitor = fresh_server, new_page(), new_page()
    changes_before = int(server.run(COUNT_CHANGES))
    log_in(editor, server)
    press(editor, "Import a chapter")
    editor.get_by_label("Or paste the text").fill(CHAPTER)
    editor.get_by_label("Motor dimensions from").fill("pe")
    press(editor, "Preview")
    expect(editor.locator(".review")).to_contain_text("Not recognised, so left out")
    assert_accessible(editor)
    press(editor, "Accept the warnings and import")
    assert visitor.request.get(f"{server.url}/catalog/F/").status == 404

    for box in editor.get_by_role("checkbox").all():
        box.check()
    press(editor, "Publish")
    assert int(server.run(COUNT_CHANGES)) - changes_before == 2

    open_results(visitor, server, SEGMENTS, "F")
    expect(visitor.locator(".portrait")).to_contain_text("Offset geared motor")
    open_drive(visitor, ["F102"])
    expect(visitor.locator("#designation")).to_have_text("F102VF0230 EZ401U")
    # 3000 N hold up to 20 rpm, so 2000 N at 67.5 rpm, of which 1500 N are 75 %.
    expect(visitor.locator("#check-radial_equivalent summary")).to_contain_text("75")
    press(visitor, "Order specification")
    expect(visitor.locator("#overall-length")).to_contain_text("264.5")
    visitor.get_by_label("Hollow shaft (A)").check()
    expect(visitor.locator("#order-code")).to_have_text("F102AF0230 EZ401U")
    visitor.get_by_label("Pitch circle (G)").check()
    expect(visitor.locator("#order-code")).to_have_text("F102AG0230 EZ401U")
