"""An admin's form is read in the language that it showed, and a switch keeps a refused one."""

from urllib.parse import parse_qs, urlencode

import pytest

from catalog.models import Drive
from tests.support.forms import form_with, switched

QUESTION = "can mean 8 or 8000"
FORM = "application/x-www-form-urlencoded"


@pytest.fixture
def url(db):
    drive = Drive.objects.get(type="PE412_0200 EZ401U", n1n_rpm=3000)
    return f"/admin/catalog/drive/{drive.pk}/change/"


def test_a_german_form_asks_about_8_000_after_another_tab_has_switched(editor, url):
    switched(editor.client, "de-si")
    entries = editor.form(editor.get(url)).values | {"m2not_nm": "8.000"}
    asked = switched(editor.client, "en-si").post(url, urlencode(entries), FORM)
    assert QUESTION in asked.text
    # The page is English by now, but the number in it is still the German's.
    assert QUESTION in editor.client.post(url, urlencode(editor.form(asked).values), FORM).text


@pytest.mark.parametrize(("typed", "said"), [("8.000", QUESTION), ("195", "Confirm and save")])
def test_a_switch_sends_an_unsaved_form_again(editor, url, typed, said):
    switched(editor.client, "de-si")
    resent = form_with("resent", editor.save(url, m2not_nm=typed))
    assert parse_qs(resent["resent"])["m2not_nm"] == [typed]
    assert said in switched(editor.client, "en-si").post(url, urlencode(resent), FORM).text
    assert Drive.objects.get(type="PE412_0200 EZ401U", n1n_rpm=3000).m2not_nm == 190
