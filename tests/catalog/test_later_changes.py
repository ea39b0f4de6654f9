"""Neither an old export nor an open form undoes what a colleague has done since."""

import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command

from catalog.changes import changing
from catalog.models import CurvePoint, Drive, Motor, ShaftLoad
from catalog.revision import current_revision

pytestmark = pytest.mark.django_db

DRIVE = Drive.objects.filter(type="PE412_0200 EZ401U", n1n_rpm=3000)
ONE_DRIVE = {"q": "PE412_0200 EZ401U", "n1n_rpm": 3000}
KS = "/admin/catalog/family/KS/change/"


def exported(editor, model="drive", **query):
    text = editor.get(f"/admin/catalog/{model}/export.csv", query).content.decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text)))


def imported(editor, rows, **answers):
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0])
    writer.writeheader()
    writer.writerows(rows)
    return editor.client.post("/admin/catalog/drive/import/", {"pasted": text.getvalue()} | answers)


def ratings():
    return DRIVE.values_list("m2acc_nm", "mass_kg").get()


def colleague():
    return changing("karl")


def test_an_export_follows_search_and_filters_and_names_its_revision(editor):
    (row,) = exported(editor, **ONE_DRIVE)
    assert (row["type"], row["exported_from"]) == (ONE_DRIVE["q"], f"revision {current_revision()}")
    assert len(exported(editor, family__code__exact="KS")) == 246
    assert len(exported(editor)) == 471
    page = editor.get("/admin/catalog/drive/", {"motor": "EZ401U"}).text
    assert "export.xlsx?motor=EZ401U" in page
    for query in ({"nothing": "1"}, {"n1n_rpm": "x"}, {"q": "\0"}):
        assert editor.get("/admin/catalog/drive/export.csv", query).status_code == 302


def test_an_old_workbook_keeps_a_later_correction(editor):
    workbook = editor.get("/admin/catalog/drive/export.xlsx", ONE_DRIVE).content
    with colleague():
        DRIVE.update(m2acc_nm=110)
    upload = {"file": SimpleUploadedFile("drives.xlsx", workbook)}
    page = editor.client.post("/admin/catalog/drive/import/", upload)
    assert "karl changed M2acc [Nm] to 110 after the export. That is kept." in page.text
    assert "✓" not in page.text
    assert "reviewed" not in editor.form(page).values


@pytest.mark.parametrize(
    ("merge", "typed", "m2acc_nm", "words"),
    [
        ("keep", "120", 110, "That is kept."),
        ("keep", "115", 110, "Conflict: karl changed M2acc [Nm] to 110, and the file has 115."),
        ("prefer_file", "120", 110, "That is kept."),
        ("prefer_file", "115", 115, "The file counts."),
        ("replace", "120", 120, "The file undoes that."),
    ],
)
def test_an_import_merges_value_by_value(editor, merge, typed, m2acc_nm, words):
    (row,) = exported(editor, **ONE_DRIVE)
    for later_nm in (112, 110):
        with colleague():
            DRIVE.update(m2acc_nm=later_nm)
    page = imported(editor, [row | {"m2acc_nm": typed, "mass_kg": "8.4"}], merge=merge)
    assert words in page.text
    editor.confirm(page)
    assert ratings() == (m2acc_nm, 8.4)


@pytest.mark.parametrize("stamp", ["", "revision 0123456789abcdef"])
def test_a_file_without_a_known_revision_names_the_edit_that_it_undoes(editor, stamp):
    (row,) = exported(editor, **ONE_DRIVE)
    with colleague():
        DRIVE.update(m2acc_nm=110)
    page = imported(editor, [row | {"exported_from": stamp}]).text
    assert "karl changed M2acc [Nm] to 110, and the file undoes that." in page
    assert "Accept the warnings and import" in page


def test_a_deleted_row_stays_deleted(editor):
    rows = exported(editor, "shaftload", family__code__exact="KS")
    with colleague():
        ShaftLoad.objects.filter(family="KS", size=4, shaft=rows[0]["shaft"]).delete()
    page = imported(editor, rows)
    assert "karl deleted this row after the export." in page.text
    assert not page.context["review"].changes
    page = imported(editor, [rows[0] | {"f2ax100_n": "1000"}])
    assert "Conflict: karl deleted this row" in page.text
    assert not page.context["review"].changes


def test_an_old_curve_keeps_a_point_that_was_added_since(editor):
    motor = Motor.objects.create(motor="EZ401U", n1n_rpm=3000)
    for speed_rpm, torque_nm in ((0, 3), (1000, 2.95), (3000, 2.8)):
        motor.curvepoint_set.create(speed_rpm=speed_rpm, torque_nm=torque_nm)
    first, _, last = exported(editor, "curvepoint")
    motor.curvepoint_set.create(speed_rpm=2000, torque_nm=2.85)
    editor.confirm(imported(editor, [first, last]))
    assert list(CurvePoint.objects.values_list("speed_rpm", flat=True)) == [0, 2000, 3000]


@pytest.mark.parametrize(("theirs", "mixed"), [("EZ401U", True), ("EZ501U", False)])
def test_two_curves_for_one_motor_are_not_mixed_in_silence(editor, theirs, mixed):
    template = editor.get("/admin/catalog/motor/template.csv").content.decode("utf-8-sig")
    with colleague():
        motor = Motor.objects.create(motor=theirs, n1n_rpm=3000)
        for speed_rpm, torque_nm in ((0, 3), (3000, 2.8)):
            motor.curvepoint_set.create(speed_rpm=speed_rpm, torque_nm=torque_nm)
    row = "EZ401U,3000,convection,"
    preview = editor.paste(template.replace(row, row + "0: 3; 2000: 2.9; 4000: 2.6"), "motor")
    assert bool(preview.context["preview"].conflicts) == mixed
    assert ("mixes points of both" in preview.text) == mixed


def test_the_command_restores_an_export_unless_it_is_told_to_merge(tmp_path):
    def run(*arguments):
        output = io.StringIO()
        call_command(*arguments, stdout=output)
        return output.getvalue()

    run("export_catalog", tmp_path, "--table", "drives")
    DRIVE.update(m2acc_nm=110)
    file = tmp_path / "drives.csv"
    assert "Nothing would change" in run("import_catalog", file, "--merge", "--apply")
    assert "The file undoes that." in run("import_catalog", file, "--apply")
    assert ratings()[0] == 120


@pytest.fixture
def form_with_a_deleted_row(editor):
    values = editor.form(editor.get(KS)).values
    with colleague():
        ShaftLoad.objects.filter(pk=values["shaftload_set-1-id"]).delete()
    return values


def test_a_form_saves_without_the_row_that_a_colleague_deleted(editor, form_with_a_deleted_row):
    count, last = ShaftLoad.objects.count(), form_with_a_deleted_row["shaftload_set-4-id"]
    page = editor.client.post(KS, form_with_a_deleted_row | {"shaftload_set-4-f2ax100_n": "1234"})
    assert "It stays deleted." in page.text
    assert editor.confirm(page).status_code == 302
    assert (ShaftLoad.objects.count(), ShaftLoad.objects.get(pk=last).f2ax100_n) == (count, 1234)


def test_an_edited_row_that_a_colleague_deleted_is_marked(editor, form_with_a_deleted_row):
    count = ShaftLoad.objects.count()
    page = editor.client.post(KS, form_with_a_deleted_row | {"shaftload_set-1-f2ax100_n": "1234"})
    assert "You changed this row, and someone deleted it" in page.text
    assert ShaftLoad.objects.count() == count
    again = editor.client.post(KS, editor.form(page).values)
    assert "karl deleted this row after you opened this page." in again.text
    editor.confirm(again)
    assert ShaftLoad.objects.count() == count + 1
    assert ShaftLoad.objects.filter(family="KS", f2ax100_n=1234).exists()
