import re
from html import unescape

import pytest
from playwright.sync_api import expect

from configurator.inputs.application import Application
from configurator.inputs.document import SizingDocument
from configurator.web import drafts
from configurator.web.reading import read
from tests.support.applications import application, segment, stored_draft

KS_KEY = "KS502_0200-EZ401U~3000~G~"
MOVE = {"angle_deg": 180, "move_time_s": 3, "accel_time_s": 1, "decel_time_s": 1, "dwell_s": 1}
TABLE = {"kind": "rotary", "inertia_kgm2": 0.38, "moves": [MOVE]}


def draft_of(machine, **conditions):
    given = Application.model_validate(application(segments=None, machine=machine, **conditions))
    return drafts.store(drafts.from_sizing(SizingDocument(application=given)))


def applied(client, address):
    """Press the page's first Apply, and return the duty of the draft that it leads to."""
    page = client.get(address).text
    action = re.search(r'action="([^"]+/offer/)"', page)[1]
    machine = unescape(re.search(r'name="machine" value="([^"]+)"', page)[1])
    location = client.post(action, {"machine": machine})["Location"]
    assert 'class="card verdict drive-head pass"' in client.get(location).text
    return read(drafts.load(location.split("/")[2])).application.duty()


@pytest.mark.django_db
def test_applying_raises_an_entered_stop_and_keeps_an_entered_inertia(client):
    draft = draft_of(TABLE, emergency_stop={"torque_nm": 20}, load_inertia_kgm2=0.39)
    duty = applied(client, f"/s/{draft.token}/drives/{KS_KEY}/faster/")
    assert duty.summary.total_s < 2
    stop_nm = duty.conditions.emergency_stop.torque_nm
    assert stop_nm == pytest.approx(20 * duty.summary.n2max_rpm / 15)
    assert duty.conditions.load_inertia_kgm2 == 0.39


@pytest.mark.django_db
def test_applying_derives_the_machines_stop_again(client):
    draft = draft_of(TABLE | {"stop_time_s": 0.2})
    duty = applied(client, f"/s/{draft.token}/drives/{KS_KEY}/faster/")
    stop_nm = 0.38 * duty.summary.n2max_rpm * 0.10472 / 0.2
    assert duty.conditions.emergency_stop.torque_nm == pytest.approx(stop_nm, rel=1e-4)


@pytest.mark.django_db
def test_a_page_says_why_it_has_no_offer(client):
    def smaller(draft):
        page = client.get(f"/s/{draft.token}/smaller/").text
        assert 'name="machine"' not in page
        return page

    assert "No smaller drive was found" in smaller(draft_of(TABLE))
    assert "No motion was found" in smaller(draft_of(TABLE, requirements={"max_mass_kg": 1}))
    assert "Segments do not say" in smaller(stored_draft(segment(1, 100, 10)))
    edited = draft_of(TABLE).with_edited_segments([[1, 0, 50, 9, 0, 0]])
    assert "would lose those edits" in smaller(drafts.store(edited))


@pytest.mark.django_db
def test_an_offer_that_cannot_be_read_changes_nothing(client):
    token = draft_of(TABLE).token
    reply = client.post(f"/s/{token}/drives/{KS_KEY}/offer/", {"machine": "{"}, follow=True)
    assert reply.redirect_chain == [(f"/s/{token}/results/", 302)]
    assert "nothing was changed" in reply.text


def test_a_smaller_drive_is_found_applied_and_made_faster(page, server, assert_accessible):
    page.goto(server.url)
    page.get_by_text("Rack-and-pinion gantry").click()
    page.get_by_role("link", name="Results").first.click()
    before = page.locator(".recommended-name a").inner_text()
    page.get_by_role("link", name="A smaller drive would do if").click()
    expect(page.locator(".chart svg").first).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Apply").first.click()
    expect(page.locator(".verdict.pass")).to_be_visible()
    expect(page.locator("#designation")).not_to_have_text(before)
    expect(page.locator("#needs")).to_contain_text("They are not checks")
    page.get_by_role("link", name="How fast can this drive go").click()
    expect(page.locator("#offer-faster")).to_contain_text("cycles an hour in place of 462")
