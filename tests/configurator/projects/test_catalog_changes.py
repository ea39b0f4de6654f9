"""What a stored sizing shows, and what the catalog's editor is told, when the catalog changes."""

import csv
import re

import pytest

from catalog.models import Motor
from catalog.reading import read_catalog
from catalog.records import VerdictChange
from configurator.projects.impact import changed_verdicts
from configurator.projects.models import Project, QuoteRequest, Revision
from configurator.projects.packing import pack
from configurator.projects.storing import StoredSizing
from tests.configurator.projects import scene
from tests.configurator.projects.scene import private_url, words

pytestmark = pytest.mark.django_db


def test_both_results_show_and_nothing_is_rewritten(client):
    home = private_url(scene.saved())
    file, rows = client.get(f"{home}download/").content, scene.stored_rows()
    scene.change_drive(m2acc_nm=56)
    page = words(client.get(home))
    assert f"As saved {scene.DESIGNATION} Pass" in page
    assert f"With today's catalog {scene.DESIGNATION} Fail" in page
    assert "Pass: 70 Nm against 120 Nm (58 %) Fail: 70 Nm against 56 Nm (125 %)" in page
    assert "catalog the verdict is: Fail" in scene.pdf_words(client.get(f"{home}pdf/"))
    assert client.get(f"{home}download/").content == file
    assert scene.stored_rows() == rows


def test_a_change_elsewhere_is_named_but_raises_no_alarm(client):
    home = private_url(scene.saved())
    assert "has changed since" not in client.get(home).text
    Motor.objects.create(motor="EZ805U", n1n_rpm=2000, cooling="convection", peak_torque_nm=205)
    page = words(client.get(home))
    assert "gives the same result" in page
    assert "What differs" not in page


def test_todays_result_is_saved_as_a_further_revision(client):
    stored = scene.saved()
    scene.change_drive(m2acc_nm=56)
    for _ in range(2):
        client.post(f"{private_url(stored)}recalculate/", {"based_on": 1})
    assert [r.verdict for r in stored.revisions.order_by("number")] == ["pass", "fail"]
    assert "With today's catalog" not in words(client.get(private_url(stored)))


def refuse_inputs():
    inputs = StoredSizing(Revision.objects.get()).inputs
    inputs["application"]["ambient_c"] = 55
    Revision.objects.update(inputs=pack(inputs))


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        (lambda: scene.change_drive(withdrawn=True), "has been withdrawn"),
        (scene.remove_drive, "no row for this type"),
        (refuse_inputs, "inputs are no longer accepted"),
    ],
    ids=["withdrawn", "gone", "inputs refused"],
)
def test_it_still_opens_prints_and_can_be_asked_about(client, change, warning):
    home = private_url(scene.saved())
    change()
    page = words(client.get(home))
    assert warning in page
    assert f"As saved {scene.DESIGNATION} Pass" in page
    assert warning in scene.pdf_words(client.get(f"{home}pdf/"))
    assert client.get(f"{home}download/").json()["result"]["status"] == "pass"
    assert client.get(f"{home}revisions/").status_code == 200
    assert client.post(f"{home}edit/", follow=True).status_code == 200
    quote = scene.ask(client, f"{home}quote/")
    assert (quote.kind, quote.designation) == ("question", scene.DESIGNATION)


def test_the_impact_names_changed_verdicts_and_no_customer(client):
    own = scene.saved("Zephyrwerk's arm")
    project = Project.objects.create(name="Zephyrwerk")
    axis = scene.saved("Zephyrwerk X", project=project)
    scene.saved("No drive", scene.sizing(drive=None))
    scene.saved("Other", scene.sizing(drive=scene.CASE["drive"] | {"type": "PE412_0160 EZ401U"}))
    quote = scene.ask(client, f"{scene.drive_url()}quote/")
    closed = scene.ask(client, f"{scene.drive_url()}quote/", quantity=5)
    QuoteRequest.objects.filter(pk=closed.pk).update(status="closed")
    before = read_catalog()
    scene.change_drive(m2acc_nm=56)
    assert changed_verdicts(before, read_catalog()) == [
        VerdictChange(label, scene.DESIGNATION, "pass", "fail")
        for label in (
            f"Saved sizing {own.pk}",
            f"Project {project.pk}, axis {axis.pk}",
            f"Request {quote.reference}",
        )
    ]


def weaken_motor():
    # The cycle asks 3.92 Nm of the motor.
    Motor.objects.create(motor="EZ401U", n1n_rpm=3000, cooling="convection", peak_torque_nm=3.5)


@pytest.mark.parametrize(
    ("change", "after"),
    [
        (lambda: scene.change_drive(m2acc_nm=71), []),
        (lambda: scene.change_drive(withdrawn=True), ["pass, withdrawn"]),
        (scene.remove_drive, ["not available"]),
        (weaken_motor, ["fail"]),
    ],
    ids=["still passes", "withdrawn", "gone", "motor data"],
)
def test_the_impact_of_each_kind_of_change(change, after):
    scene.saved()
    before = read_catalog()
    change()
    assert [found.after for found in changed_verdicts(before, read_catalog())] == after


def test_the_impact_looks_at_the_newest_revision_only(client):
    stored = scene.saved()
    scene.submit(client, scene.edit(client, private_url(stored), stop_torque_nm=100))
    before = read_catalog()
    scene.change_drive(m2not_nm=130)
    assert changed_verdicts(before, read_catalog()) == []


@pytest.mark.parametrize(("m2acc_nm", "status"), [(56, "Outdated, was: Pass"), (110, "Pass")])
def test_a_pass_that_no_longer_holds_is_not_printed_as_one(m2acc_nm, status):
    project = Project.objects.create(name="Line")
    scene.saved(project=project)
    scene.change_drive(m2acc_nm=m2acc_nm)
    sales = scene.engineer()
    listed = sales.get(f"/projects/{project.pk}/order-list.csv").content.decode("utf-8-sig")
    assert next(csv.DictReader(listed.splitlines()))["Status"] == status
    printed = scene.pdf_words(sales.get(f"/projects/{project.pk}/pdf/"))
    assert ("Outdated, was: Pass" in printed) == (status != "Pass")


def test_a_figure_stays_on_one_line_with_its_unit(client):
    page = client.get(private_url(scene.saved())).text
    assert re.search(r"against \d+(\.\d+)?\xa0\w+ \(\d+\xa0%\)", page)


def test_a_list_of_drives_from_an_earlier_catalog_carries_a_warning(client):
    home = private_url(scene.saved(of=scene.sizing(drive=None)))
    assert "may no longer suit" not in words(client.get(home))
    scene.change_drive(mass_kg=8.4)
    assert "may no longer suit" in words(client.get(home))
