"""A machine of several axes, and requests that have no verdict.

The first axis is the scene's: 70 Nm on PE412_0200, whose M2acc is 120 Nm. The second is the same
cycle on PE412_0160, so that a change to one catalog row turns only one of them.
"""

from datetime import timedelta

import pytest
from django.core.management import call_command
from django.db.models import F
from django.test import Client
from django.utils import timezone

from catalog.models import Drive, Family
from catalog.reading import read_catalog
from configurator import housekeeping
from configurator.drives.snapshot import current_snapshot
from configurator.inputs.choice import DriveChoice
from configurator.models import StoredDraft
from configurator.projects import erasure
from configurator.projects.axis_forms import UncheckedDriveForm
from configurator.projects.impact import changed_verdicts
from configurator.projects.models import (
    MOST_AXES,
    MachineAxis,
    Project,
    QuoteRequest,
    RequestAxis,
    SavedMachine,
)
from configurator.projects.storing import StoredSizing
from configurator.web import drafts
from configurator.web.reading import read, sizing_of
from tests.configurator.projects import scene
from tests.configurator.projects.scene import CONTACT, ask, hidden, pdf_words, submit, words

pytestmark = pytest.mark.django_db

SECOND_TYPE, SECOND = "PE412_0160 EZ401U", "PE412SGR0160 EZ401U"
NO_CYCLE = "This drive was not checked against any application."


def second(**changes):
    return scene.sizing(drive=scene.CASE["drive"] | {"type": SECOND_TYPE}, **changes)


def home_of(machine):
    return f"/p/{machine.private_token}/machine/"


def weaken_second():
    assert Drive.objects.filter(type=SECOND_TYPE, n1n_rpm=3000).update(m2acc_nm=56) == 1


def draft_at(url):
    return drafts.load(url.split("/")[2])


def typed(draft, **fields):
    return f"/s/{drafts.store(draft.with_fields(**fields)).token}/"


def hot_draft(**more):
    return typed(drafts.from_sizing(scene.sizing()), ambient_c="45", altitude_m="1600", **more)


def sample_sizing():
    return sizing_of(drafts.STARTER, read(drafts.STARTER).application, scene.sizing().drive)


@pytest.fixture
def machine():
    made = scene.machine(scene.sizing(), second())
    SavedMachine.objects.update(name="Palletiser")
    MachineAxis.objects.filter(designation=SECOND).update(name="Hubwerk", quantity=3)
    made.refresh_from_db()
    return made


@pytest.fixture
def quote(client, machine):
    return ask(client, f"{home_of(machine)}quote/")


def test_another_axis_keeps_the_conditions_and_joins_the_same_machine(client):
    first = scene.sizing(ambient_c=33, altitude_m=800, hours_per_day=19, position="EL5")
    add = f"{scene.drive_url(first)}axes/add/"
    following = draft_at(client.post(add).url)
    kept = {key: following.fields[key] for key in ("ambient_c", "altitude_m", "hours_per_day")}
    assert kept == {"ambient_c": "33", "altitude_m": "800", "hours_per_day": "19"}
    assert following.is_sample
    client.post(add)
    own = typed(following.with_segments(first.application.segments))
    home = client.post(f"{own}drives/{scene.KEY}/axes/add/", {"then": "machine"}).url
    machine = SavedMachine.objects.get()
    assert home == home_of(machine) == client.get(f"{own}axes/show/").url
    assert [StoredSizing(it).sizing.application.ambient_c for it in machine.axes.all()] == [33, 33]
    assert draft_at(client.post(f"{home}add/").url).fields["altitude_m"] == "800"
    assert home in client.get("/open/").text


def test_an_assumed_condition_stays_assumed_on_the_next_axis(client):
    point = {"torque_nm": "20", "speed_rpm": "100", "hours_per_day": "8"}
    first = client.post("/s/new/torque-and-speed/", point).url.removesuffix("results/")
    following = draft_at(client.post(f"{first}axes/add/").url)
    assert following.extras.assumed == {"position": "EL1", "ambient_c": 40, "altitude_m": 1000}


def test_a_drafts_address_gives_no_way_into_its_machine(client, machine):
    edit = f"{home_of(machine)}axes/{machine.axes.first().pk}/edit/"
    address, stranger = client.post(edit).url, Client()
    page = stranger.post(f"{address}axes/add/", {"then": "machine"}, follow=True)
    assert "This axis is in a new machine." in page.text
    assert machine.private_token not in page.text + str(page.redirect_chain)
    other = scene.machine()
    assert client.get(f"{home_of(other)}axes/{machine.axes.first().pk}/").status_code == 404


def test_changing_an_axis_replaces_it_and_keeps_its_name(client, machine):
    axis = machine.axes.last()
    draft = draft_at(client.post(f"{home_of(machine)}axes/{axis.pk}/edit/").url)
    client.post(f"{typed(draft, ambient_c=38)}drives/{scene.KEY}/axes/add/", {"then": "machine"})
    _first, axis = machine.axes.all()
    assert (axis.name, axis.quantity, axis.designation) == ("Hubwerk", 3, scene.DESIGNATION)
    assert StoredSizing(axis).sizing.application.ambient_c == 38


def test_options_are_changed_for_one_axis_and_refused_where_impossible(client, machine):
    url = f"{home_of(machine)}axes/{machine.axes.last().pk}/"
    refused = client.post(url, {"name": "Lift", "quantity": 2, "brake": "yes", "shaft": "X"})
    assert refused.status_code == 422
    assert 'value="Lift"' in refused.text
    assert 'name="brake" value="yes" checked' in refused.text
    client.post(url, {"name": "Lift", "quantity": 2, "brake": "yes", "shaft": "P"})
    sent = ask(client, f"{home_of(machine)}quote/").axes
    assert [(it.name, it.quantity) for it in sent] == [("", 1), ("Lift", 2)]
    assert [it.designation for it in sent] == [scene.DESIGNATION, "PE412SPR0160 EZ401U"]
    assert [StoredSizing(it).report.drive.order.line("brake") for it in sent] == [
        "Without brake",
        "With brake",
    ]


def test_a_full_machine_takes_no_further_axis(client, monkeypatch, machine):
    assert MOST_AXES > 2
    draft = draft_at(client.post(f"{home_of(machine)}add/").url)
    monkeypatch.setattr("configurator.projects.machines.MOST_AXES", 2)
    assert "first remove one" in client.post(f"{typed(draft)}axes/add/", follow=True).text
    assert machine.axes.count() == 2


def test_one_request_holds_every_axis_wherever_it_shows(client, sales, mailoutbox, quote, machine):
    assert (quote.kind, quote.machine_name) == ("quote", "Palletiser")
    (mail,) = mailoutbox
    for text in (
        mail.body,
        words(client.get(f"/p/{quote.receipt_token}/receipt/")),
        words(sales.get(f"/inbox/{quote.pk}/")),
        pdf_words(sales.get(f"/inbox/{quote.pk}/pdf/")),
        pdf_words(client.get(f"{home_of(machine)}pdf/")),
    ):
        assert all(it in text for it in ("Palletiser", "Hubwerk", scene.DESIGNATION, SECOND))
    for search in ("hubwerk", "SGR0160", "palletiser"):
        listed = words(sales.get("/inbox/", {"q": search}))
        assert f"{scene.DESIGNATION} Pass {SECOND} Pass 1 + 3" in listed
    file = sales.get(f"/inbox/{quote.pk}/download/?axis=2").json()
    assert file["inputs"]["drive"]["type"] == SECOND_TYPE
    assert sales.get(f"/inbox/{quote.pk}/download/?axis=3").status_code == 404
    sales.post(f"/inbox/{quote.pk}/project/")
    axes = Project.objects.get().axes.order_by("pk")
    assert [(it.title, it.quantity) for it in axes] == [("Axis 1", 1), ("Hubwerk", 3)]


def test_the_request_outlives_its_machine(client, quote, machine):
    home = home_of(machine)
    for axis in machine.axes.all():
        client.post(f"{home}axes/{axis.pk}/remove/")
    assert "no axes" in client.get(f"{home}quote/", follow=True).text
    client.post(f"{home}delete/")
    assert client.get(home).status_code == 404
    assert [it.designation for it in QuoteRequest.objects.get().axes] == [scene.DESIGNATION, SECOND]


def test_one_failing_axis_makes_the_machine_a_question(client, machine):
    weaken_second()
    assert "verdict is: Fail" in words(client.get(home_of(machine)))
    url = f"{home_of(machine)}quote/"
    assert submit(client, url, **CONTACT, kind="quote").status_code == 422
    quote = ask(client, url)
    assert (quote.kind, [it.verdict for it in quote.axes]) == ("question", ["pass", "fail"])


def test_a_machine_that_changed_in_another_tab_is_shown_again_first(client, machine):
    url = f"{home_of(machine)}quote/"
    form = hidden(client.get(url)) | CONTACT
    machine.axes.update(quantity=7)
    refused = client.post(url, form)
    assert (refused.status_code, QuoteRequest.objects.count()) == (409, 0)
    assert CONTACT["message"] in refused.text
    client.post(url, form | hidden(refused))
    assert [it.quantity for it in QuoteRequest.objects.get().axes] == [7, 7]


@pytest.mark.parametrize("way", ["draft", "saved", "machine", "outside", "no cycle"])
def test_send_back_send_makes_one_request_unless_it_differs(client, mailoutbox, way):
    url = {
        "draft": lambda: f"{scene.drive_url()}quote/",
        "saved": lambda: f"{scene.private_url(scene.saved())}quote/",
        "machine": lambda: f"{home_of(scene.machine())}quote/",
        "outside": lambda: f"{hot_draft()}question/",
        "no cycle": lambda: f"/quote/drives/{scene.KEY}/",
    }[way]()
    first = ask(client, url)
    assert ask(client, url) == first
    assert len(mailoutbox) == 1
    assert ask(client, url, message="Make it blue.").message == "Make it blue."
    assert ask(Client(), url).receipt_token != first.receipt_token
    QuoteRequest.objects.update(created=timezone.now() - timedelta(hours=25))
    ask(client, url)
    assert QuoteRequest.objects.count() == 4


def test_a_machine_sent_again_after_a_change_is_a_new_request(client, quote, machine):
    client.post(f"{home_of(machine)}axes/{machine.axes.last().pk}/", {"quantity": 9})
    assert [it.quantity for it in ask(client, f"{home_of(machine)}quote/").axes] == [1, 9]
    assert [it.quantity for it in quote.axes] == [1, 3]


def test_a_catalog_change_names_the_further_axis(quote, machine):
    before = read_catalog()
    weaken_second()
    assert [(it.label, it.after) for it in changed_verdicts(before, read_catalog())] == [
        (f"Machine {machine.pk}, axis {machine.axes.last().pk}", "fail"),
        (f"Request {quote.reference}, axis 2", "fail"),
    ]


def test_a_corrected_method_names_the_further_axis(sales, quote, capsys):
    for model in (QuoteRequest, RequestAxis, MachineAxis):
        model.objects.update(method_version=1)
    weaken_second()
    assert f"{SECOND} Pass Verdict today: Fail" in words(sales.get("/inbox/"))
    listed = words(sales.get("/projects/changed-verdicts/"))
    assert f"{quote.reference} Axis 2 {SECOND} Pass Fail" in listed
    assert scene.DESIGNATION not in listed
    assert "1 sizing that a customer saved privately" in listed
    call_command("recheck")
    counted = "Further axes of requests from an earlier method: 1. With another verdict today: 1."
    assert counted in capsys.readouterr().out


def test_erasing_clears_the_names_of_the_machine_and_every_axis(quote):
    for name in ("Hubwerk", "Palletiser"):
        assert [it.record for it in erasure.find(name)] == [quote]
    erasure.erase([quote])
    left = str(scene.stored_rows())
    assert not [it for it in ("Hubwerk", "Palletiser", quote.submission) if it in left]
    assert [it.verdict for it in QuoteRequest.objects.get().axes] == ["pass", "pass"]


def test_purging_drafts_leaves_machines_whole(client):
    home = client.post(f"{scene.drive_url()}axes/add/", {"then": "machine"}).url
    housekeeping.tidy(days=0)
    assert not StoredDraft.objects.exists()
    assert ask(client, f"{home}quote/").designation == scene.DESIGNATION


def test_conditions_outside_the_tables_go_as_a_question_with_no_verdict(client, sales, mailoutbox):
    draft = hot_draft(bearing_life_h="9876")
    assert f"{draft}question/" in client.get(f"{draft}results/", follow=True).text
    assert client.post(f"{draft}conditions/", {"go": "shaft"}).url.endswith("/shaft/")
    url = f"{draft}question/"
    assert submit(client, url, **CONTACT, kind="quote").status_code == 422
    quote = ask(client, url)
    assert (quote.kind, quote.verdict, bytes(quote.outcome)) == ("question", "", b"")
    segments = StoredSizing(quote).inputs["application"]["segments"]
    assert segments == scene.sizing().model_dump()["application"]["segments"]
    for text in (
        words(client.get(url)),
        words(client.get(f"/p/{quote.receipt_token}/receipt/")),
        words(sales.get(f"/inbox/{quote.pk}/")),
        " ".join(mailoutbox[0].body.split()),
        pdf_words(sales.get(f"/inbox/{quote.pk}/pdf/")),
    ):
        plain = text.replace(",", "")
        assert all(it in plain for it in ("45 °C", "1600 m", "9876 h", "Nothing was calculated"))
        assert "Pass" not in text
    copy = draft_at(sales.post(f"/inbox/{quote.pk}/copy/").url)
    assert (copy.fields["ambient_c"], copy.fields["altitude_m"]) == ("45", "1600")
    assert sales.post(f"/inbox/{quote.pk}/project/", follow=True).status_code == 200


@pytest.mark.parametrize("fault", [{"hours_per_day": "25"}, {"x2_mm": "far"}])
def test_another_fault_must_be_mended_before_such_a_question(client, fault):
    assert client.post(f"{hot_draft(**fault)}question/", CONTACT).url.startswith("/s/")
    assert not QuoteRequest.objects.exists()


def test_a_torque_and_a_speed_at_45_degrees_lead_to_the_question(client):
    point = {"torque_nm": "20", "speed_rpm": "100", "hours_per_day": "8", "ambient_c": "45"}
    page = words(client.post("/s/new/torque-and-speed/", point, follow=True))
    assert "do not cover these conditions: 45 °C." in page
    assert "Peak torque, assumed by Gearwise 40 Nm" in page
    assert "Ambient temperature, assumed" not in page


def test_a_machine_may_have_an_axis_outside_the_tables(client, machine):
    following = draft_at(client.post(f"{home_of(machine)}add/").url)
    own = following.with_segments(scene.sizing().application.segments)
    home = client.post(f"{typed(own, ambient_c=-10)}axes/add/", {"then": "machine"}).url
    axis = f"{home}axes/{machine.axes.last().pk}/"
    assert client.post(axis, {"name": "Freezer", "quantity": 1}).url == home
    assert draft_at(client.post(f"{axis}edit/").url).fields["ambient_c"] == "-10"
    assert "Freezer" in pdf_words(client.get(f"{home}pdf/"))
    quote = ask(client, f"{home}quote/")
    assert (quote.kind, [it.verdict for it in quote.axes]) == ("question", ["pass", "pass", ""])


def test_a_drive_without_a_cycle_is_sent_with_its_options_and_no_verdict(client, sales, mailoutbox):
    url = "/quote/drives/KS502_0200-EZ401U~3000~G~/"
    assert submit(client, url, **CONTACT, plug_side="9").status_code == 422
    quote = ask(client, url, brake="True", position="EL3")
    assert (quote.kind, quote.designation, quote.verdict) == ("quote", "KS502GF0200 EZ401U", "")
    inputs = StoredSizing(quote).inputs
    assert (inputs["application"], inputs["order"]["brake"]) == (None, True)
    for text in (
        words(client.get(f"/p/{quote.receipt_token}/receipt/")),
        words(sales.get(f"/inbox/{quote.pk}/")),
        mailoutbox[0].body,
        pdf_words(sales.get(f"/inbox/{quote.pk}/pdf/")),
    ):
        assert all(it in text for it in (NO_CYCLE, quote.designation, "EL3"))
    assert "No duty cycle given" in sales.get("/inbox/").text
    assert sales.post(f"/inbox/{quote.pk}/copy/").status_code == 404


def test_every_option_that_is_offered_without_a_cycle_gives_an_order_code():
    # Only PHKX has reduced backlash, and the shipped data has no row of it.
    Drive.objects.filter(pk=Drive.objects.filter(type__startswith="PHQ").first().pk).update(
        family=Family.objects.get(code="PHKX"),
        type="PH731_0050 KX701VF0010 MF EZ703U",
        m2acc_reduced_backlash_nm=F("m2acc_nm"),
    )
    snapshot = current_snapshot()
    sizes = {(it.family, it.size): it for it in snapshot.data.drives if not it.withdrawn}
    tried = set()
    for (family, size), drive in sizes.items():
        for load in snapshot.loads_of(family, size):
            choice = DriveChoice(
                type=drive.type, n1n_rpm=drive.n1n_rpm, shaft=load.shaft, bearing=load.bearing
            )
            offered = UncheckedDriveForm(None, snapshot, choice).fields
            last = {name: field.choices[-1][0] for name, field in offered.items()}
            form = UncheckedDriveForm(last, snapshot, choice)
            assert form.is_valid(), (choice, form.errors)
            assert StoredSizing(form.axis()).inputs["order"]["optical_encoder"] is True
            tried |= set(offered)
    assert tried >= {"reduced_backlash", "output_side", "seal", "plug_side"}


def test_only_a_drive_on_sale_can_be_asked_for_without_a_cycle(client):
    scene.change_drive(withdrawn=True)
    for key in (scene.KEY, "nonsense", "PE412_0160-EZ401U~3000~G~X", "PE412_0160-EZ401U~1~G~R"):
        assert client.get(f"/quote/drives/{key}/").status_code == 404


def test_no_way_sends_a_sample(client):
    mixed = scene.machine(scene.sizing(), sample_sizing())
    assert words(client.get(home_of(mixed))).count("Sample cycle.") == 1
    for url in (
        f"/s/new/drives/{scene.KEY}/quote/",
        "/s/new/question/",
        f"{typed(drafts.STARTER, ambient_c=45)}question/",
        f"{scene.private_url(scene.saved(of=sample_sizing()))}quote/",
        f"{home_of(mixed)}quote/",
    ):
        assert "Enter your own figures" in client.get(url).text
        assert client.post(url, CONTACT).status_code == 422
    assert not QuoteRequest.objects.exists()
