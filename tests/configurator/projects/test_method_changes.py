"""What the first release stored, after its sizing method was corrected.

method-1.jsonl.gz holds applications that method 1 passed, saved and sent through its own pages.
"""

import csv
import gzip
import json
import re

import pytest
from django.apps import apps
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection

from catalog.changes import changing
from catalog.models import Drive, Family
from catalog.reading import read_catalog
from configurator.drives.snapshot import current_snapshot
from configurator.projects import verdict_cache
from configurator.projects.impact import changed_verdicts
from configurator.projects.models import QuoteRequest, Revision, SavedSizing
from configurator.projects.packing import pack
from configurator.projects.storing import StoredSizing
from configurator.projects.views import corrections
from configurator.web import drafts
from tests.configurator.projects import scene
from tests.configurator.projects.scene import words
from tests.support.forms import switched
from tests.support.servers import REPOSITORY

FIXTURES = REPOSITORY / "tests/fixtures"
# From the audit's hand calculations. Method 1 passed each of them.
CORRECTED = {
    "belt-radial": "Fail",
    "burst-load-changes": "Fail",
    "feather-key": "Review",
    "hot-phase-1199s": "Fail",
    "rotary-payload": "Review",
    "self-locking-screw": "Fail",
    "stop-torque": "Fail",
    "swivel-on-request": "Review",
    "tiny-holding-torque": "Fail",
}
OPEN_REQUESTS = {f"Q-{name}" for name in CORRECTED} - {"Q-feather-key"}
LIST = "/projects/changed-verdicts/"
SCREW_DRIVE = "drives/PE311_0100-EZ301U~3000~G~R/"
CORRECTED_SINCE = "The sizing method has been corrected since."


@pytest.fixture(autouse=True)
def _released_rows(db):
    """The fixture's sizings, requests and drafts, beside the shipped catalog of today."""
    models = {model._meta.db_table: model for model in apps.get_models()}
    with gzip.open(FIXTURES / "method-1.jsonl.gz", "rt") as lines:
        for line in map(json.loads, lines):
            if isinstance(line, dict):
                table, columns = line.get("table", ""), line.get("columns")
            elif table.startswith(("projects_", "configurator_")):
                field = models[table]._meta.get_field
                values = {
                    column: field(column).to_python(value)
                    for column, value in zip(columns, line, strict=True)
                    if column not in ("owner_id", "author_id") and value is not None
                }
                models[table].objects.create(**values)
    # The rows bring their own ids, which PostgreSQL's counters must skip, as after a restore.
    with connection.cursor() as cursor:
        filled = list(apps.get_app_config("projects").get_models())
        for statement in connection.ops.sequence_reset_sql(no_style(), filled):
            cursor.execute(statement)


def warning(page):
    return re.search(r'id="recheck">(.*?)</p>', page.text, re.S)[1].replace("&#x27;", "'")


def today(name):
    row = Revision.objects.get(sizing__private_token=name)
    return StoredSizing(row).today(current_snapshot()).outcome


def edit_another_drive():
    assert Drive.objects.filter(type="KS502_0200 EZ401U", n1n_rpm=3000).update(mass_kg=20)


def listed(sales, view=""):
    return set(re.findall(r">(Q-[\w-]+)<", sales.get(LIST, {"view": view}).text))


@pytest.mark.parametrize(("name", "verdict"), CORRECTED.items())
def test_a_wrong_pass_shows_both_results_and_blames_the_method(client, name, verdict):
    rows = scene.stored_rows()
    for address in (f"/p/{name}/", f"/v/{name}/", f"/p/{name}/receipt/"):
        page = client.get(address)
        assert f"With the corrected method the verdict is: {verdict}." in warning(page)
        assert "catalog" not in warning(page)
        assert re.search(r"As (saved|sent) [\w ]+U Pass", words(page))
        assert re.search(rf"With the corrected method [\w ]+U {verdict}", words(page))
        assert "sizing method 1" in words(page)
        assert "sizing method 2" in words(page)
    assert scene.stored_rows() == rows


def test_a_sound_pass_stays_one(client):
    page = words(client.get("/p/unaffected/"))
    assert "out of date" not in page
    assert "catalog has changed" not in page
    assert today("unaffected").status == "pass"


def test_a_list_of_drives_from_the_earlier_method_carries_a_warning(client):
    assert warning(client.get("/p/undecided/")) == (
        f"{CORRECTED_SINCE} The drives listed may no longer suit."
    )


def test_both_causes_are_named_where_the_catalog_changed_too(client):
    edit_another_drive()
    text = warning(client.get("/p/stop-torque/"))
    assert "has been corrected since, and the catalog has changed too" in text
    assert "With the corrected method and today's catalog the verdict is: Fail." in text


def test_new_catalog_columns_are_no_change_of_the_catalog_until_they_are_edited(client):
    with changing():
        pass
    assert "catalog" not in warning(client.get("/p/stop-torque/"))
    Family.objects.update(motor_window_min=12)
    assert "catalog has changed too" in warning(client.get("/p/stop-torque/"))


def test_the_reports_and_the_order_list_say_so():
    sales, quote = scene.engineer(), QuoteRequest.objects.get(reference="Q-self-locking-screw")
    assert CORRECTED_SINCE in words(sales.get("/projects/1/"))
    assert CORRECTED_SINCE in warning(sales.get(f"/inbox/{quote.pk}/"))
    for address in ("/p/self-locking-screw/", "/projects/1/", f"/inbox/{quote.pk}/"):
        printed = scene.pdf_words(sales.get(f"{address}pdf/"))
        assert "Outdated, was: Pass" in printed
        assert "With the corrected method the verdict is: Fail." in printed
        assert "and sizing method 1." in printed
    table = sales.get("/projects/1/order-list.csv").content.decode("utf-8-sig")
    row = next(csv.DictReader(table.splitlines()))
    assert (row["Status"], row["Sizing method"]) == ("Outdated, was: Pass", "1")
    assert CORRECTED_SINCE in row["Warning"]


@pytest.mark.parametrize(
    ("name", "check_id", "actual"),
    [
        # 5200 kg · 9.81 m/s² · 6 mm / 2π = 48.7 Nm, times 1/0.25 − 2, and 0.4 % to accelerate.
        ("self-locking-screw", "acceleration_torque", 97.8),
        # 3 kg·m² · 21.43 rpm / (9.55 · 0.07 s)
        ("stop-torque", "emergency_torque", 96.2),
        # 2 · 750 N + 1021 N / 0.95
        ("belt-radial", "radial_peak", 2575),
    ],
)
def test_unedited_loads_are_derived_again(client, name, check_id, actual):
    checks = {check.id: check for check in today(name).checks}
    assert checks[check_id].actual == pytest.approx(actual, rel=0.005)
    assert "Loads derived again from the machine" in words(client.get(f"/p/{name}/"))


def test_edited_segments_are_kept_and_their_pass_is_not_confirmed(client):
    assert today("lift").status == "pass"
    page = client.get("/p/edited-lift/")
    assert "They were edited, so they could not be derived again." in warning(page)
    assert today("edited-lift").status == "review"
    client.post("/p/edited-lift/recalculate/", {"based_on": 1})
    saved = StoredSizing(Revision.objects.latest("pk"))
    assert (saved.row.method_version, saved.row.verdict) == (2, "review")
    assert saved.inputs["application"]["segments"][-1]["duration_s"] == 6


def test_using_the_machine_again_closes_the_open_point(client):
    machine_page = f"/s/{'edited-lift'.ljust(30, '-')}/machine/"
    cycle_step = client.post(machine_page, {"shown": "screw", "action": "use"}).url
    file = client.get(f"{cycle_step.removesuffix('cycle/')}{SCREW_DRIVE}download/").json()
    assert (file["result"]["status"], file["inputs"]["outdated_loads"]) == ("pass", False)


def test_an_edited_stop_is_kept_and_its_pass_is_not_confirmed():
    outcome = today("edited-stop")
    assert [check.actual for check in outcome.checks if check.id == "emergency_torque"] == [70]
    assert outcome.status == "review"


@pytest.mark.parametrize(
    ("name", "status"),
    [("self-locking-screw", "fail"), ("edited-screw", "fail"), ("edited-lift", "review")],
)
def test_no_way_back_into_the_configurator_brings_the_pass_back(client, name, status):
    home = f"/p/{name}/"
    released_draft = f"/s/{name.ljust(30, '-')}/{SCREW_DRIVE}"
    for drive_page in (client.post(f"{home}edit/").url, released_draft):
        file = client.get(f"{drive_page}download/").json()
        assert (file["result"]["status"], file["method_version"]) == (status, 2)
        assert file["inputs"]["outdated_loads"] == name.startswith("edited")
    exported = client.get(f"{home}download/")
    assert (exported.json()["format_version"], exported.json()["method_version"]) == (1, 1)
    scene.upload(client, exported.content)
    assert Revision.objects.latest("pk").verdict == status
    quote = scene.ask(client, f"{home}quote/")
    assert (quote.verdict, quote.method_version) == (status, 2)


def test_a_released_file_is_calculated_with_todays_loads(client):
    home = scene.upload(client, (FIXTURES / "method-1.json").read_bytes()).url
    page = words(client.get(home))
    assert "As saved PE311SGR0100 EZ301U Fail" in page
    assert "they were derived again from its machine" in page
    assert CORRECTED_SINCE in page
    assert "catalog has changed" not in page


def test_todays_result_becomes_a_revision_of_the_new_method(client):
    client.post("/p/stop-torque/recalculate/", {"based_on": 1})
    assert 'id="recheck"' not in client.get("/p/stop-torque/").text
    history = words(client.get("/p/stop-torque/revisions/"))
    assert "different versions of the sizing method: 1 and 2" in history
    assert "different catalog revisions" not in history
    assert "Inputs What Revision 1 Revision 2 Stop torque 67." in history
    assert "Machine:" not in history


def test_inputs_that_are_refused_today_reopen_with_todays_loads(client):
    row = Revision.objects.filter(sizing__private_token="stop-torque")
    inputs = StoredSizing(row.get()).inputs
    inputs["application"]["ambient_c"] = 55
    row.update(inputs=pack(inputs))
    draft = drafts.load(client.post("/p/stop-torque/edit/").url.split("/")[2])
    assert float(draft.fields["stop_torque_nm"]) == pytest.approx(96.2, rel=0.001)


def test_the_impact_of_a_catalog_edit_leaves_out_what_the_method_changed():
    before = read_catalog()
    # The screw and the table fail by their corrected loads, before and after this edit.
    Drive.objects.filter(type="PE311_0100 EZ301U").update(m2acc_nm=26)
    Drive.objects.filter(type="PE311_0070 EZ301U").update(m2not_nm=74)
    assert changed_verdicts(before, read_catalog()) == []
    # 68 Nm lies between the stop torques of the two methods, and below the edited 70 Nm.
    Drive.objects.filter(type="PE311_0070 EZ301U").update(m2not_nm=68)
    edited = SavedSizing.objects.get(private_token="edited-stop")
    changes = changed_verdicts(before, read_catalog())
    assert [(it.label, it.before, it.after) for it in changes] == [(str(edited), "review", "fail")]


def test_sales_list_open_requests_and_axes_and_only_count_private_sizings():
    sales = scene.engineer()
    assert listed(sales) == OPEN_REQUESTS
    assert listed(sales, "done") == {"Q-feather-key"}
    axes = sales.get(f"{LIST}?view=axes")
    assert "self-locking-screw PE311SGR0100 EZ301U Pass Fail Method Zephyrwerk" in words(axes)
    assert "12 sizings that customers saved privately" in words(axes)
    assert not re.search("/p/|/v/|edited-screw", axes.text)
    inbox = sales.get("/inbox/")
    assert LIST in inbox.text
    assert words(inbox).count("Verdict today:") == len(OPEN_REQUESTS)


def test_the_list_calculates_each_result_once_for_each_catalog(monkeypatch):
    sales, calculated = scene.engineer(), []
    monkeypatch.setattr(
        verdict_cache, "StoredSizing", lambda row: calculated.append(row) or StoredSizing(row)
    )
    monkeypatch.setattr(corrections, "RECHECKS_PER_VIEW", 20)
    # Eleven requests, one axis and fifteen private sizings have a verdict.
    assert "7 results have not been checked again yet" in words(sales.get(LIST))
    for address in (LIST, LIST, "/inbox/"):
        assert "not complete" not in sales.get(address).text
    assert len(calculated) == 27
    Drive.objects.filter(type="PE311_0070 EZ301U").update(m2not_nm=120)
    assert listed(sales) == OPEN_REQUESTS - {"Q-stop-torque"}
    assert "Method and catalog" in words(sales.get(LIST))


def test_the_command_completes_the_list(capsys):
    call_command("recheck")
    assert capsys.readouterr().out.splitlines() == [
        "Saved sizings and axes from an earlier method: 16. With another verdict today: 13.",
        "Requests from an earlier method: 11. With another verdict today: 9.",
    ]


def test_a_german_gets_an_old_results_pdf_in_one_language_with_its_warning():
    quote = QuoteRequest.objects.get(reference="Q-belt-radial")
    sales = switched(scene.engineer(), "de-us")
    printed = scene.pdf_words(sales.get(f"/inbox/{quote.pk}/pdf/"))
    assert "With the corrected method the verdict is: Fail." in printed
    assert "veraltet" not in printed
    assert "Dieses Ergebnis ist veraltet." in sales.get(f"/inbox/{quote.pk}/").text
