import pytest
from django.template.loader import render_to_string
from django.test import Client

from configurator.projects.models import Project, Revision, SavedSizing
from configurator.projects.storing import StoredSizing
from configurator.web import drafts
from tests.configurator.projects import scene
from tests.configurator.projects.scene import hidden, private_url, submit, words

pytestmark = pytest.mark.django_db


def ambients(stored):
    revisions = stored.revisions.order_by("number")
    return [StoredSizing(revision).sizing.application.ambient_c for revision in revisions]


def test_saving_gives_a_private_link_that_opens_in_another_browser(client):
    reply = submit(client, f"{scene.drive_url()}save/", name="Arm", quantity=3)
    assert len(reply.url.split("/")[2]) == 32
    page = words(Client().get(reply.url))
    assert f"{scene.DESIGNATION} Pass" in page
    assert "Acceleration torque Pass 58 % 70 Nm 120 Nm" in page
    assert "Quantity 3" in page
    assert StoredSizing(Revision.objects.get()).sizing == scene.sizing()


def test_a_sizing_is_saved_without_a_drive(client):
    reply = submit(client, f"{scene.draft_url()}save/", name="Open", quantity=1)
    counts = "{pass} pass, {review} need a review and {fail} fail"
    assert counts.format(**scene.CASE["expected_counts"]) in words(client.get(reply.url))
    assert "Open" in scene.pdf_words(client.get(f"{reply.url}pdf/"))
    assert client.post(f"{reply.url}edit/").url.endswith("/results/")


def test_a_double_click_saves_once(client):
    url = f"{scene.drive_url()}save/"
    form = hidden(client.get(url)) | {"name": "Arm", "quantity": 1}
    assert client.post(url, form).url == client.post(url, form).url
    assert SavedSizing.objects.count() == 1


def test_a_stranger_with_the_same_draft_and_name_does_not_get_the_private_link(client):
    url, form = f"{scene.drive_url()}save/", {"name": "Arm", "quantity": 1}
    assert client.post(url, form).url != Client().post(url, form).url


def test_a_read_only_link_is_revoked_and_never_comes_back(client):
    stored = scene.saved()
    home = private_url(stored)
    client.post(f"{home}share/")
    stored.refresh_from_db()
    shared = f"/v/{stored.share_token}/"
    client.post(f"{home}share/")
    assert scene.DESIGNATION in Client().get(shared).text
    client.post(f"{home}revoke/")
    client.post(f"{home}share/")
    for action in ("", "download/", "pdf/", "copy/"):
        assert Client().get(shared + action).status_code == 404


def test_a_copy_of_a_shared_sizing_is_saved_apart(client):
    stored = scene.saved()
    SavedSizing.objects.update(share_token="read")
    drive = client.post("/v/read/copy/").url
    assert scene.DESIGNATION in client.get(drive).text
    assert client.post(f"{drive}save/", {"based_on": 1}).status_code == 409
    assert submit(client, f"{drive}save/", name="Mine", quantity=1).url != private_url(stored)
    assert stored.revisions.count() == 1


def test_a_read_only_link_shows_no_earlier_revision(client):
    stored = scene.saved(of=scene.sizing(ambient_c=33))
    submit(client, scene.edit(client, private_url(stored), ambient_c=21))
    SavedSizing.objects.update(share_token="read")
    assert client.get("/v/read/download/?revision=1").json()["inputs"]["application"][
        "ambient_c"
    ] == pytest.approx(21)


def test_the_address_of_an_edit_holds_no_secret_and_gives_no_right(client):
    stored = scene.saved("Secret name")
    url = scene.edit(client, private_url(stored), ambient_c=30)
    content = repr(drafts.load(url.split("/")[2]))
    stranger = Client()
    for text in (content, stranger.get(url).text):
        assert stored.private_token not in text
        assert "Secret name" not in text
    assert stranger.post(url, {"based_on": 1}).status_code == 409
    assert ambients(stored) == [25]


@pytest.mark.parametrize("kind", ["private", "axis"])
def test_two_tabs_get_a_conflict_and_lose_nothing(sales, kind):
    stored = scene.saved(project=Project.objects.create(name="Line") if kind == "axis" else None)
    home = f"/axes/{stored.pk}/" if kind == "axis" else private_url(stored)
    first, second = (scene.edit(sales, home, ambient_c=degrees) for degrees in (30, 35))
    second_form = hidden(sales.get(second)) | {"revision_name": "Hot"}
    assert submit(sales, first).url == home

    refused = sales.post(second, second_form)
    assert refused.status_code == 409
    assert "Conflict" in refused.text
    assert "Ambient temperature 25 °C 30 °C" in words(refused)
    assert "Ambient temperature 30 °C 35 °C" in words(refused)
    assert 'value="Hot"' in refused.text
    assert ambients(stored) == [25, 30]

    assert sales.post(second, hidden(refused)).url == home
    assert ambients(stored) == [25, 30, 35]


def test_a_double_click_on_a_revision_is_no_conflict(client):
    stored = scene.saved()
    url = scene.edit(client, private_url(stored), ambient_c=30)
    form = hidden(client.get(url))
    assert [client.post(url, form).status_code for _ in range(2)] == [302, 302]
    assert ambients(stored) == [25, 30]


def test_two_tabs_renaming_get_a_conflict(client):
    url = f"{private_url(scene.saved())}details/"
    form = hidden(client.get(url))
    client.post(url, form | {"name": "First", "quantity": 2})
    refused = client.post(url, form | {"name": "Second", "quantity": 1})
    assert refused.status_code == 409
    assert "Name: “First”; Quantity: “2”" in words(refused)
    assert SavedSizing.objects.get().name == "First"
    client.post(url, hidden(refused) | {"name": "Second", "quantity": 1})
    assert SavedSizing.objects.get().name == "Second"


def test_deleting_takes_the_links_and_leaves_an_open_edit_to_be_saved_anew(client):
    home = private_url(scene.saved())
    url = scene.edit(client, home, ambient_c=30)
    form = hidden(client.get(url))
    assert client.get(f"{home}delete/").status_code == 200
    client.post(f"{home}delete/")
    assert client.get(home).status_code == 404
    assert not Revision.objects.exists()
    assert "has been deleted" in words(client.post(url, form))
    submit(client, url, name="Again", quantity=1)
    assert ambients(scene.newest_sizing()) == [30]


def test_a_browser_lists_its_own_sizings_until_told_to_forget(client):
    scene.saved("Not mine")
    client.get(private_url(scene.saved("My arm")))
    assert "My arm" in client.get("/open/").text
    assert "Not mine" not in client.get("/open/").text
    client.post("/open/forget/")
    assert "My arm" not in client.get("/open/").text


def test_the_buttons_on_a_drive_page_cost_a_visitor_no_query(django_assert_num_queries):
    with django_assert_num_queries(0):
        html = render_to_string("projects/_sizing_actions.html", {"draft": drafts.STARTER})
    assert "/s/new/save/" in html
