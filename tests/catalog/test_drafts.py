"""A new family is a draft: hidden, free to edit and delete, and published with a checklist."""

import pytest
from django.contrib.auth.models import Permission
from django.test import Client
from django.urls import reverse

from catalog.changes import changing
from catalog.content import RowChange, family_of, write_changes
from catalog.models import Change, Drive, Family
from catalog.publishing import unreviewed
from catalog.revision import current_revision, read_consistently
from catalog.tables import TABLES
from configurator.drives.keys import key_of
from configurator.drives.snapshot import current_snapshot, run_with_drafts
from configurator.inputs.choice import DriveChoice
from configurator.inputs.document import SizingDocument
from configurator.web import drafts

pytestmark = pytest.mark.django_db

FAMILIES = "/admin/catalog/family/"
PUBLISH = f"{FAMILIES}LX/publish/"
APPLICATION = {
    **{"position": "EL1", "ambient_c": 20, "hours_per_day": 8},
    "segments": [{"duration_s": 9, "speed_rpm": 75, "torque_nm": 20}],
}
CHOICE = {"type": "LX412_0200 EZ401U", "n1n_rpm": 3000, "shaft": "G", "bearing": "R"}


@pytest.fixture
def draft(db, content):
    """PE's rules with PHQK's text, and one drive that would raise EZ401U's estimated peak."""
    own = {
        "families": {
            **{"code": "LX", "name": "Example", "type_prefix": "LX", "draft": True},
            "installation_conditions": content["families"]["PHQK",]["installation_conditions"],
        },
        "drives": {"family": "LX", "type": CHOICE["type"], "m2acc_nm": 185.0},
    }
    rows = [
        RowChange(table, None, row | own.get(name, {"family": "LX"}))
        for name, table in TABLES.items()
        for key, row in content[name].items()
        if family_of(table, row) == "PE" and name not in ("dimensions", "efficiencies")
        if name != "drives" or key == ("PE412_0200 EZ401U", 3000)
    ]
    for pattern, efficiency in (("LX*2", 0.951), ("K?13", 0.9)):
        row = {"family": "LX", "pattern": pattern, "efficiency": efficiency, "rank": 1}
        rows.append(RowChange(TABLES["efficiencies"], None, row))
    shipped = current_revision()
    with changing("karl"):
        write_changes(rows)
    return shipped


def results_url():
    token = drafts.store(drafts.from_sizing(SizingDocument(application=APPLICATION))).token
    return f"/s/{token}/results/?family=LX"


def check(client):
    body = {"application": APPLICATION, "drive": CHOICE}
    return client.post("/api/v1/check", body, "application/json")


def publish(editor, without=""):
    page = editor.get(PUBLISH)
    ticks = {"ratings", *(each.name for each in page.context["flagged"])} - {without}
    return editor.client.post(PUBLISH, editor.form(page).values | {"ticked": list(ticks)})


def test_a_family_from_the_form_or_a_file_starts_as_a_draft(editor):
    values = editor.form(editor.get(f"{FAMILIES}add/?copy=PHQK")).values
    new = {"code": "LX", "name": "Example", "type_prefix": "LX"}
    assert editor.client.post(f"{FAMILIES}add/", values | new).url == PUBLISH
    header, row = editor.get(f"{FAMILIES}export.csv?q=KS").text.lstrip("\ufeff").splitlines()
    reply = editor.confirm(editor.paste(f"{header}\n{row.replace('KS', 'KT')}", "family"))
    assert reply.url == f"{FAMILIES}KT/publish/"
    assert set(Family.objects.filter(draft=True).values_list("code", flat=True)) == {"LX", "KT"}
    assert "neither publishes" in editor.paste("code;draft\nKT;no", "family").text
    assert "cannot be published without" in editor.get(reply.url).text
    editor.client.post(reply.url, {"revision": current_revision(), "ticked": "ratings"})
    assert Family.objects.get(code="KT").draft


def test_only_an_editor_who_asks_sees_a_draft(editor, draft):
    visitor, results = Client(), results_url()
    assert editor.get("/catalog/LX/").status_code == 404
    editor.client.post(f"{FAMILIES}drafts/", {"show": "yes"})
    page = editor.get("/catalog/LX/")
    assert "LX412" in page.text
    assert "Hide the drafts" in page.text
    assert "no-store" in page["Cache-Control"]
    assert "LX412" in editor.get(results).text

    assert visitor.get("/catalog/LX/").status_code == 404
    assert "LX412" not in visitor.get(results, follow=True).text
    assert [check(client).status_code >= 400 for client in (visitor, editor.client)] == [True, True]
    assert current_snapshot().revision == draft
    assert current_snapshot().estimated_peaks_nm["EZ401U"] == pytest.approx(8.2, abs=0.1)

    editor.client.post(f"{FAMILIES}drafts/")
    assert editor.get("/catalog/LX/").status_code == 404


def test_a_job_sees_the_drafts_only_if_it_is_told_to(draft):
    assert run_with_drafts(True, current_snapshot).revision == f"{current_revision()}-draft"
    assert "LX" not in run_with_drafts(False, current_snapshot).data.families
    assert "LX" not in current_snapshot().data.families


def test_a_drafts_drive_cannot_be_saved(editor, draft):
    editor.client.post(f"{FAMILIES}drafts/", {"show": "yes"})
    place = [results_url().split("/")[2], key_of(DriveChoice(**CHOICE))]
    assert editor.get(reverse("drive:checks", args=place)).status_code == 200
    refusal = editor.get(reverse("projects:save_drive", args=place))
    assert refusal.status_code == 404
    assert "cannot be saved" in refusal.text


def test_a_viewer_neither_sees_nor_publishes_a_draft(editor, draft, django_user_model):
    editor.client.post(f"{FAMILIES}drafts/", {"show": "yes"})
    user = django_user_model.objects.get(username="erika")
    user.groups.clear()
    user.user_permissions.set(Permission.objects.filter(codename="view_family"))
    assert editor.get("/catalog/LX/").status_code == 404
    assert editor.client.post(PUBLISH).status_code == 403


def test_copied_texts_and_efficiency_patterns_are_flagged(editor, draft):
    def reasons():
        return {each.subject: each.reason for each in unreviewed(read_consistently()[1], "LX")}

    assert "PHQ11, PHQ12" in reasons()["LX: installation conditions"]
    assert "matches none" in reasons()["LX · K?13: η"]
    assert "LX · LX*2: η" not in reasons()
    assert "PHQ11, PHQ12" in editor.get(f"{FAMILIES}LX/change/").text
    texts = {"installation_conditions": "Class 8.8.", "installation_conditions_de": "Klasse 8.8."}
    saved = editor.save(f"{FAMILIES}LX/change/", **texts)
    assert saved.status_code == 302
    assert "LX: installation conditions" not in reasons()


def test_publishing_takes_every_tick_and_shows_what_it_does_to_other_families(editor, draft):
    page = editor.get(PUBLISH).text
    assert "2 variants appear" in page
    assert "This raises limits" in page
    assert "Sizes without drives: 2, 3, 5." in page
    assert "Tick every point" in publish(editor, without="families-installation_conditions").text
    assert check(Client()).status_code >= 400
    assert publish(editor).status_code == 302
    assert check(Client()).json()["designation"] == "LX412SGR0200 EZ401U"


def test_a_checklist_of_an_earlier_state_publishes_nothing(editor, draft):
    ticks = ["ratings", *(each.name for each in editor.get(PUBLISH).context["flagged"])]
    stale = {"revision": current_revision(), "ticked": ticks}
    Drive.objects.filter(family="LX").update(s=4)
    assert "has changed meanwhile" in editor.client.post(PUBLISH, stale).text
    assert Family.objects.get(code="LX").draft


@pytest.mark.parametrize("way", ["page", "action", "revert"])
def test_a_draft_is_deleted_whole_and_can_be_brought_back(editor, draft, way):
    def revert():
        editor.confirm(editor.get(f"/admin/catalog/change/{Change.objects.first().pk}/revert/"))

    with_draft = current_revision()
    action = {"action": "delete_selected", "post": "yes", "_selected_action": "LX"}
    {
        "page": lambda: editor.client.post(f"{FAMILIES}LX/delete/", {"post": "yes"}),
        "action": lambda: editor.client.post(FAMILIES, action),
        "revert": revert,
    }[way]()
    assert current_revision() == draft
    revert()
    assert current_revision() == with_draft


def test_a_published_family_keeps_its_drives(editor, draft):
    action = {"action": "delete_selected", "post": "yes", "_selected_action": ["LX", "PE"]}
    editor.client.post(FAMILIES, action)
    editor.client.post(f"{FAMILIES}PE/delete/", {"post": "yes"})
    assert Drive.objects.count() == 472


def test_reverting_a_published_familys_creation_says_what_to_do_first(editor, draft):
    revert = f"/admin/catalog/change/{Change.objects.first().pk}/revert/"
    assert "Revert its publication first" not in editor.get(revert).text
    assert "0 variants" not in editor.get(PUBLISH).text
    publish(editor)
    assert "Revert its publication first" in editor.get(revert).text
    editor.confirm(editor.get(f"/admin/catalog/change/{Change.objects.first().pk}/revert/"))
    editor.confirm(editor.get(revert))
    assert not Family.objects.filter(pk="LX").exists()
