"""The motor template and its import. Every motor figure here is made up."""

import csv
import io

import pytest
from django.core.exceptions import ValidationError

from catalog.content import RowChange, with_changes
from catalog.effects import effects_of
from catalog.exchange.importing import Upload, preview_import
from catalog.exchange.motor_sheet import motor_template
from catalog.models import Change, Motor
from catalog.motor_cells import read_curve
from catalog.reading import read_catalog
from catalog.records import MotorRecord
from catalog.tables import MOTORS
from catalog.validation.rules import findings_of_change
from tabular.reading import TableOptions

TEMPLATE = "/admin/catalog/motor/template."
EZ401 = MOTORS.defaults | {"motor": "EZ401U", "n1n_rpm": 3000}
BRAKE = {"brake_torque_nm": 4.0, "brake_inertia_kgcm2": 0.2}
FILLED = ["0: 3; 3000: 2,8", "8,5", "0: 8,5; 2.000: 8,5; 4000: 2", "4", "0,2", "U, B"]


def rows_of(response):
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"))))


def filled(rows, cells=FILLED, motor="EZ401U"):
    """As copied from a spreadsheet."""
    rows = [[*r[:3], *cells, r[-1]] if r[:2] == [motor, "3000"] else r for r in rows]
    return "\n".join("\t".join(row) for row in rows)


def test_the_template_has_every_winding_and_no_figure(editor, shipped):
    _header, *rows = rows_of(editor.get(TEMPLATE + "csv"))
    windings = {(drive.motor, f"{drive.n1n_rpm:g}") for drive in shipped.drives}
    assert sorted(tuple(row[:2]) for row in rows) == sorted(windings)
    assert {cell for row in rows for cell in row[3:-1]} == {""}
    assert TEMPLATE + "xlsx" in editor.get("/admin/catalog/motor/").text
    assert editor.get(TEMPLATE + "pdf").status_code == 404


def test_only_those_who_may_see_motors_get_it(client, django_user_model):
    assert client.get(TEMPLATE + "csv").status_code == 302
    staff = django_user_model.objects.create(username="sam", is_staff=True)
    client.force_login(staff, "django.contrib.auth.backends.ModelBackend")
    assert client.get(TEMPLATE + "csv").status_code == 403


def test_one_import_enters_everything_and_an_older_template_undoes_nothing(editor):
    rows, logged = rows_of(editor.get(TEMPLATE + "csv")), Change.objects.count()
    preview = editor.paste(filled(rows), "motor")
    for words in ("Limit curve [Nm]", "Brake torque [Nm]", "Brake inertia", "Exists with"):
        assert words in preview.text
    editor.confirm(preview)
    curves = ((0, 3), (3000, 2.8)), ((0, 8.5), (2000, 8.5), (4000, 2))
    entered = MotorRecord(
        "EZ401U", 3000, "convection", 8.5, *curves, 4, 0.2, ("convection", "forced")
    )
    assert read_catalog().motors == (entered,)
    assert Change.objects.count() == logged + 1
    assert Motor.objects.get().limit_curve == "0: 8.5; 2000: 8.5; 4000: 2"
    editor.confirm(editor.paste(filled(rows, ["", "16", "", "", "", ""], "EZ501U"), "motor"))
    first, second = read_catalog().motors
    assert (first, second.peak_torque_nm) == (entered, 16)


@pytest.mark.django_db
@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
def test_a_template_reads_back_unchanged(content, file_format):
    def preview(before, data):
        return preview_import(before, [Upload("sheet", data)], TableOptions())

    rows = list(csv.reader(io.StringIO(motor_template(content, "", "csv").decode("utf-8-sig"))))
    everywhere = "\n".join(
        "\t".join(r if r is rows[0] else [*r[:3], *FILLED, ""]) for r in rows[:4]
    )
    entered = with_changes(content, preview(content, everywhere.encode()).review.changes)
    assert len(entered["motor_curves"]) == 6
    for before in (content, entered):
        result = preview(before, motor_template(before, "", file_format))
        assert (result.review.changes, result.refused) == ([], False)
        assert not result.needs_confirmation


@pytest.mark.parametrize("at", [0, 2])
def test_an_unreadable_curve_is_named_and_stops_the_import(editor, at):
    cells = [*FILLED[:at], "0: 3; 3000", *FILLED[at + 1 :]]
    page = editor.paste(filled(rows_of(editor.get(TEMPLATE + "csv")), cells), "motor")
    assert "is no point of a curve" in page.text
    assert "reviewed" not in editor.form(page).values


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0: 8", "2 to 40 points"),
        ("100: 8; 200: 7", "starts at 0 rpm"),
        ("0: 8; 200: 7; 200: 6", "two points at 200"),
        ("0: 8; 200: 0; 300: 6", "Only the last"),
        ("0: 8; 200: -1", "no point"),
        ("8.5: 0; 6: 3000", "no point"),
        ("0:8,3000:6", "no point"),
    ],
)
def test_what_is_no_curve_is_refused(text, message):
    with pytest.raises(ValidationError, match=message):
        read_curve(text)


@pytest.mark.parametrize(
    ("values", "refused", "message"),
    [
        ({"peak_torque_nm": 15.8}, False, "15.8 Nm is 93 % above the 8.17 Nm"),
        ({"limit_curve": "0: 15.8; 4000: 3"}, False, "15.8 Nm is 93 % above"),
        ({"limit_curve": "0: 8.5; 2000: 3"}, False, "below n1N"),
        ({"limit_curve": "0: 8.5; 1000: 0.8; 4000: 3"}, False, "rises at 4000"),
        ({"limit_curve": "0: 9; 4000: 3", "peak_torque_nm": 8.5}, True, "above the peak"),
        ({"brake_torque_nm": 4.0}, True, "Enter both"),
        (BRAKE | {"brake_torque_nm": 40.0}, False, "times the standstill torque"),
        (BRAKE | {"brake_inertia_kgcm2": 0.0002}, False, "Are the unit"),
        ({"coolings": "forced"}, False, "leaves out convection"),
        ({"coolings": "air"}, True, "is no cooling"),
    ],
)
def test_doubtful_data_is_reported(content, values, refused, message):
    (finding,) = findings_of_change(content, [RowChange(MOTORS, None, EZ401 | values)])
    assert finding.refused is refused
    assert message in finding.message


def test_the_review_shows_which_way_each_limit_moves(content):
    old = EZ401 | BRAKE | {"limit_curve": "0: 8.5; 4000: 2", "coolings": "convection"}
    new = old | {"limit_curve": "0: 8.5; 4000: 3", "coolings": "convection forced"}
    new |= {"brake_torque_nm": 5.0, "brake_inertia_kgcm2": 0.3}
    before = with_changes(content, [RowChange(MOTORS, None, old)])
    effects = effects_of(before, [RowChange(MOTORS, old, new)])
    assert {(it.limit, it.before, it.after) for it in effects.raised} == {
        ("Limit curve [Nm]", 2, 3),
        ("Brake torque [Nm]", 4, 5),
        ("Exists with", False, True),
    }
    assert [(it.limit, it.after) for it in effects.lowered] == [("Brake inertia [kg cm²]", 0.3)]
