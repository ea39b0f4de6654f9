import re

import pytest

from tests.support.applications import KS, PHKX, PKX, segment
from tests.support.orders import BUSY, KS_THREE_STAGE, P2, PH7, sizing, url_of

pytestmark = pytest.mark.django_db


def radio(response, name, value):
    """The label that holds this answer."""
    pattern = f'<input type="radio" id="{name}-{value}".*?</label>'
    return re.search(pattern, response.text, re.DOTALL)[0]


def test_an_edit_stores_a_new_draft_and_leaves_the_old(client):
    url = url_of("ordering:order", sizing(KS))
    edited = client.post(url, {"brake": "yes", "plug_side": "3"}, follow=True)
    assert edited.redirect_chain[0][0] != url
    assert "Motor brake: With brake" in edited.text
    assert "Plug connectors: On gear unit side 3" in edited.text
    assert "Motor brake: Without brake" in client.get(url).text


def test_another_bearing_is_another_drive(client):
    edited = client.post(url_of("ordering:order", sizing(PKX)), {"shaft": "P", "bearing": "Z"})
    assert "~P~Z/order/" in edited.url
    assert "P922SPZ0350" in client.get(edited.url).text


def test_a_side_that_is_taken_is_disabled_and_refused(client):
    url = url_of("ordering:order", sizing(KS_THREE_STAGE, position="EL5", order={"plug_side": 1}))
    taken = radio(client.get(url), "oil_tank_side", 1)
    assert "disabled" in taken
    assert "Taken by the plug connectors" in taken
    refused = client.post(url, {"oil_tank_side": "1"})
    assert refused.status_code == 422
    assert "cannot share a side. Nothing was changed." in refused.text
    assert client.post(url, {"oil_tank_side": "1", "plug_side": "2"}).status_code == 302


@pytest.mark.parametrize(
    ("drive", "name", "value", "reason"),
    [
        (P2, "bearing", "D", "PKX size 2 has these bearings: R."),
        (PH7, "bearing", "V", "PHKX size 7 has these bearings: S."),
        (PHKX, "reduced_backlash", "yes", "PHKX size 10 has no reduced backlash."),
        (PH7, "reduced_backlash", "yes", "rated by M2accHT"),
    ],
)
def test_what_is_not_built_cannot_be_chosen_and_says_why(client, drive, name, value, reason):
    url = url_of("ordering:order", sizing(drive))
    answer = radio(client.get(url), name, value)
    assert "disabled" in answer
    assert reason in answer
    assert client.post(url, {name: value}).status_code == 422


def test_reduced_backlash_changes_the_designation_and_the_verdict(client):
    drive = PH7 | {"ratings": PH7["ratings"] | {"m2acc_ht_nm": 500}}
    url = url_of("ordering:order", sizing(drive, segment(1, 2, 600), segment(9, 0)))
    assert "Do not order" not in client.get(url).text
    edited = client.post(url, {"reduced_backlash": "yes"}, follow=True)
    assert "PH731SFSR0050" in edited.text
    assert "Do not order" in edited.text


def test_a_preselected_nbr_gives_way_when_the_duty_rises(client):
    edited = client.post(url_of("ordering:order", sizing(KS)), {"seal": "NBR"}, follow=True)
    kept = edited.context["draft"].extras.order.model_dump()
    assert "seal: FKM" in client.get(url_of("ordering:order", sizing(KS, *BUSY, order=kept))).text


@pytest.mark.parametrize("name", ["shaft", "seal", "plug_side", "brake"])
@pytest.mark.parametrize("value", ["5", "\0", "9" * 5000, "<b>"])
def test_an_unknown_answer_is_refused(client, name, value):
    response = client.post(url_of("ordering:order", sizing(KS)), {name: value})
    assert response.status_code == 422
    assert "this drive has no such option" in response.text


@pytest.mark.parametrize("page", ["order/", "dimensions/", "report.pdf"])
def test_an_unknown_drive_or_draft_is_not_found(client, page):
    assert client.get(f"/s/new/drives/nothing/{page}").status_code == 404
    assert client.get(f"/s/gone/drives/KS502_0200-EZ401U~3000~G~/{page}").status_code == 404
