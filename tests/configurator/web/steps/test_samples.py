"""A sample is marked wherever it shows, and is never sent as the customer's."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from configurator.cycles.segment_table import TEMPLATE
from configurator.inputs.machine_cards import MECHANISMS
from configurator.projects.models import Project, QuoteRequest
from configurator.web import drafts
from configurator.web.reading import read, sizing_of
from configurator.web.steps.examples import EXAMPLES
from tests.configurator.projects import scene
from tests.configurator.web.steps.test_start import draft_of

pytestmark = pytest.mark.django_db
MARK = "These loads are a sample from Gearwise."
DRIVE = f"/s/new/drives/{scene.KEY}/"


def sample(draft=drafts.STARTER):
    return sizing_of(draft, read(draft).application, scene.sizing().drive)


def assert_refused(client, url):
    reply = scene.submit(client, url, **scene.CONTACT)
    assert reply.status_code == 422
    assert "A sample cannot be sent" in scene.words(reply)
    assert not QuoteRequest.objects.exists()


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_is_a_sample(name):
    draft = EXAMPLES[name].draft()
    assert draft.is_sample
    assert sample(draft).model_copy(update={"sample": False}).is_sample


def test_the_spreadsheet_template_is_a_sample_and_a_customers_cycle_is_none():
    assert drafts.STARTER.with_segments(TEMPLATE).is_sample
    assert not scene.sizing().is_sample


@pytest.mark.parametrize("kind", MECHANISMS)
def test_a_mechanism_is_a_sample_until_a_figure_changes_its_loads(client, kind):
    used = draft_of(client.post("/s/new/machine/", {"shown": kind, "action": "use"}))
    assert used.is_sample
    url, form = f"/s/{used.token}/machine/", {"shown": kind, "action": "use"}
    assert draft_of(client.post(url, form | {"stop_time_s": "0.4"})).is_sample
    assert not draft_of(client.post(url, form | {"efficiency": "0.71"})).is_sample


@pytest.mark.parametrize(
    ("step", "typed", "stays"),
    [
        ("position", {"position": "EL3"}, True),
        ("conditions", {"ambient_c": "35", "hours_per_day": "24"}, True),
        ("cycle", {"stop_torque_nm": "200"}, True),
        ("cycle", {"segment-3-duration_s": "5"}, True),
        ("cycle", {"action": "remove:0"}, True),
        ("cycle", {"action": "add"}, True),
        ("cycle", {"segment-0-torque_nm": "0.07 kNm"}, True),
        ("cycle", {"segment-0-torque_nm": "seventy"}, True),
        ("cycle", {"segment-0-torque_nm": "71"}, False),
        ("cycle", {"segment-1-speed_end_rpm": "100"}, False),
        ("shaft", {"segment-0-radial_force_n": "500"}, False),
    ],
)
def test_only_other_loads_make_a_sample_the_customers(client, step, typed, stays):
    flagged = drafts.store(drafts.from_sizing(sample()))
    for token in ("new", flagged.token):
        assert draft_of(client.post(f"/s/{token}/{step}/", typed)).is_sample == stays


def test_an_undone_edit_is_the_sample_again(client):
    edited = draft_of(client.post("/s/new/cycle/", {"segment-0-torque_nm": "7"}))
    undone = client.post(f"/s/{edited.token}/cycle/", {"segment-0-torque_nm": "70"})
    assert draft_of(undone).is_sample


def test_the_mark_follows_the_typing(client):
    def live(torque):
        typed = {"segment-0-torque_nm": torque, "sample_shown": ""}
        headers = {"HX-Request": "true", "HX-Target": "live"}
        return scene.words(client.post("/s/new/cycle/", typed, headers=headers))

    assert MARK in live("70")
    assert MARK not in live("75")


def test_a_fix_of_ours_leaves_it_a_sample(client):
    too_small = "/s/new/drives/PE312_0200-EZ301U~3000~G~R/"
    fixed = [
        draft_of(client.post(f"{too_small}fix/", {"fix": fix.id}))
        for fix in client.get(too_small).context["fixes"]
    ]
    assert any(it.segments[0][3] < 70 for it in fixed)
    assert all(it.is_sample for it in fixed)


@pytest.mark.parametrize(
    "url",
    [
        "/s/new/results/",
        "/s/new/lookup/?designation=KS502GF0200+EZ401U",
        DRIVE,
        f"{DRIVE}order/",
        f"{DRIVE}save/",
        *(f"/s/new/{step}/" for step in ("cycle", "position", "conditions", "shaft")),
    ],
)
def test_a_page_marks_it_and_never_calls_it_yours(client, url):
    words = scene.words(client.get(url))
    assert MARK in words
    assert "your cycle" not in words.lower()


def test_downloads_mark_it(client):
    report = scene.pdf_words(client.get(f"{DRIVE}report.pdf"))
    assert MARK in report
    assert "your cycle" not in report.lower()
    assert MARK in client.get("/s/new/results/export/?format=csv").text
    assert MARK in json.loads(client.get(f"{DRIVE}download/").content)["warning"]
    assert "sample" in client.get("/s/new/export/")["Content-Disposition"]


def test_it_cannot_be_sent_from_a_draft_or_a_machine(client):
    hot = drafts.store(drafts.STARTER.with_fields(ambient_c=45))
    machine = scene.machine(scene.sizing(), sample())
    for url in (f"{DRIVE}quote/", "/s/new/question/", f"/s/{hot.token}/question/"):
        assert_refused(client, url)
    assert_refused(client, f"/p/{machine.private_token}/machine/quote/")


@pytest.mark.parametrize("key_removed", [False, True])
def test_it_stays_a_sample_when_saved_downloaded_loaded_and_reopened(client, key_removed):
    file = json.loads(client.get(f"{scene.private_url(scene.saved(of=sample()))}download/").content)
    if key_removed:
        del file["inputs"]["sample"]
    home = scene.upload(client, file).url
    assert MARK in scene.words(client.get(home))
    assert MARK in scene.pdf_words(client.get(f"{home}pdf/"))
    assert_refused(client, f"{home}quote/")
    assert_refused(client, scene.edit(client, home, position="EL2").replace("/save/", "/quote/"))


def test_it_stays_a_sample_through_a_spreadsheet(client):
    hoist = drafts.store(EXAMPLES["hoist"].draft())
    file = SimpleUploadedFile("mine.csv", client.get(f"/s/{hoist.token}/export/").content)
    review = client.post("/s/new/file/", {"file": file}).url
    read_back = draft_of(client.post(review, {"action": "use"}))
    assert len(read_back.segments) == len(hoist.segments)
    assert read_back.is_sample


def test_a_project_and_its_order_list_mark_it():
    sales = scene.engineer()
    project = Project.objects.create(name="Line 2", owner=sales.user)
    scene.saved(of=sample(), project=project)
    assert "Sample cycle" in scene.words(sales.get(f"/projects/{project.pk}/"))
    assert MARK in sales.get(f"/projects/{project.pk}/order-list.csv").text
