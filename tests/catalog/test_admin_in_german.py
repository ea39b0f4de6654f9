"""The admin as a German editor, or one who works in US units, meets it."""

import random

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from catalog.admin.forms import NumberField
from catalog.content import read_content
from catalog.models import Change, Dimension, Drive, Family, Motor
from configurator.readers import writing_for
from tabular.reader import Reader
from tabular.typed import reader_of
from tests.support.commands import REPOSITORY
from tests.support.german import english_in, texts_of

ADMIN = "/admin/catalog/"
FAMILY = f"{ADMIN}family/PE/change/"


@pytest.fixture
def german(editor):
    editor.client.cookies.load({"django_language": "de", "units": "us"})
    return editor


@pytest.fixture
def drive(db):
    return Drive.objects.get(type="PE412_0200 EZ401U", n1n_rpm=3000)


def english_on(*responses, imported=()):
    assert [it.status_code for it in responses] == [200] * len(responses)
    texts = [text for it in responses for text in texts_of(it.text)]
    for cell in sorted(imported, key=len, reverse=True):
        texts = [text.replace(cell, "") for text in texts]
    return english_in(texts)


def test_findings_and_previews_are_german(german, drive):
    url = f"{ADMIN}drive/{drive.pk}/change/"
    leap = german.save(url, m2acc_nm="12", j1_kgcm2="120,5", n2n_rpm="15", mass_kg="83")
    assert "J1 ist 120,5, in ähnlichen Zeilen mit EZ401U aber höchstens" in leap.text
    assert "M2acc [Nm]: <del>120</del> → <ins>12</ins>" in leap.text
    refused = german.save(url, m2n_nm="0", s="", exact_ratio="x", n1max_db_rpm="200000")
    assert "Darf höchstens 100000 sein." in refused.text
    rows = (
        "type,n1N,M2acc,Farbe\nPE412_0200 EZ401U,3000,999,rot\nPE41,3000,1,\nXY412_0200 EZ401U,3,,"
    )
    factors = "family,mode,load_changes_per_hour,factor\nPE,cyclic,0,0.5"
    assert english_on(leap, refused, german.paste(rows), german.paste(factors)) == []


def test_a_chapter_is_imported_and_checked_in_german(german):
    text = (REPOSITORY / "tests/fixtures/made-up-chapter.txt").read_text(encoding="utf-8")
    answers = {"pasted": text, "name": "Stirnradgetriebemotoren"}
    preview = german.client.post(f"{ADMIN}family/chapter/", answers)
    checklist = german.get(german.confirm(preview).url)
    assert "Ist die Baureihe vollständig?" in checklist.text
    cells = {
        change.after[column]
        for change in preview.context["review"].changes
        for column in (*change.table.german.values(), "option_pattern")
        if column in change.after
    }
    assert english_on(preview, checklist, imported={*cells, "Type Litres Grade"}) == []


def test_a_us_reader_is_told_that_the_admin_stays_si(editor, drive):
    url = f"{ADMIN}drive/{drive.pk}/change/"
    assert "printed in SI" not in editor.get(url).text
    page = editor.get(f"{url}?set-units=us", follow=True)
    assert "printed in SI" in page.text
    assert "set-language=de" in page.text
    assert editor.form(page).values["m2acc_nm"] == "120"
    editor.change(url, m2acc_nm="110")
    assert Drive.objects.get(pk=drive.pk).m2acc_nm == 110


def test_forms_that_are_saved_untouched_change_nothing(german, drive):
    Drive.objects.filter(pk=drive.pk).update(j1_kgcm2=1.125, mass_kg=8.001)
    Family.objects.filter(pk="PE").update(overload_factor=2.125)
    motor = Motor.objects.create(motor="EZ401U", n1n_rpm=3000, limit_curve="0: 8.125; 3000: 8")
    motor.curvepoint_set.create(speed_rpm=0, torque_nm=3.125)
    dimension = Dimension.objects.filter(value_mm__lt=1).first()
    before = read_content()
    for row in (drive, Family(code="PE"), motor, dimension):
        response = german.save(f"{ADMIN}{row._meta.model_name}/{row.pk}/change/")
        assert response.status_code == 302
    assert read_content() == before


def test_any_shown_number_reads_back_as_itself():
    chance, field = random.Random(17), NumberField(unit="Nm")
    values = [round(10 ** chance.uniform(-6, 7), chance.randrange(9)) for _ in range(2000)]
    with writing_for(Reader("de", "us")), reader_of("de"):
        assert field.prepare_value(8.3) == "8,3"
        assert [field.clean(field.prepare_value(value)) for value in values] == values


@pytest.mark.parametrize("typed", ["6.000", "6,000"])
def test_a_number_that_could_be_thousands_is_asked_about(german, drive, typed):
    response = german.save(f"{ADMIN}drive/{drive.pk}/change/", n1max_zb_rpm=typed)
    assert list(response.context["adminform"].form.errors) == ["n1max_zb_rpm"]
    assert german.form(response).values["n1max_zb_rpm"] == typed


def test_german_numbers_and_words_are_read(german, drive):
    german.change(f"{ADMIN}drive/{drive.pk}/change/", mass_kg="8,45", n1max_zb_rpm="5.500,0 min⁻¹")
    drive.refresh_from_db()
    assert (drive.mass_kg, drive.n1max_zb_rpm) == (8.45, 5500)
    header = "motor;n1N;cooling;limit curve;exists in\n"
    row = 'EZ401U;3000;Fremdbelüftung;"0: 8,5; 3.000 min⁻¹: 8";Konvektion und Fremdbelüftung'
    german.confirm(german.paste(header + row, "motor"))
    stored = Motor.objects.values_list("cooling", "limit_curve", "coolings").get()
    assert stored == ("forced", "0: 8.5; 3000: 8", "convection forced")


def test_each_reader_gets_the_log_in_their_own_language(german):
    row = "family;mode;load_changes_per_hour;factor\nPE;cyclic;0;1,05"
    german.confirm(german.paste(row))
    factor = Family.objects.get(code="PE").modefactor_set.get(mode="cyclic")
    german.change(f"{ADMIN}modefactor/{factor.pk}/change/", factor="1,1")
    edit = Change.objects.first()
    revert = german.get(f"{ADMIN}change/{edit.pk}/revert/")
    german.confirm(revert)
    log, history = german.get(f"{ADMIN}change/"), german.get(f"{ADMIN}family/PE/history/")
    assert "Bearbeitung von PE · Zyklusbetrieb · 0 (Betriebsartfaktoren: 1 geändert)" in log.text
    assert "<del>1,05</del> → <ins>1,1</ins>" in history.text
    assert english_on(log, history, revert, german.get(f"{ADMIN}change/{edit.pk}/change/")) == []

    german.client.cookies.load({"django_language": "en"})
    english = "Edit PE · cyclic · 0 (Operating mode factors: 1 changed)"
    expected = [f"Revert change {edit.pk}: {english}", english, "Import pasted text"]
    assert list(Change.objects.values_list("summary", flat=True)[:3]) == expected
    assert set(expected) <= set(texts_of(german.get(f"{ADMIN}change/").text))


@pytest.mark.parametrize("path", ["drive/export.csv", "family/export.xlsx", "motor/template.csv"])
def test_files_keep_their_headings_and_read_back(german, path):
    data = german.get(ADMIN + path).content
    if path == "motor/template.csv":
        assert "brake torque [Nm]" in data.decode()
    upload = SimpleUploadedFile(path.partition("/")[2], data)
    response = german.client.post(f"{ADMIN}drive/import/", {"file": upload})
    assert "Der Katalog enthält das alles bereits." in response.text
    assert not response.context["preview"].needs_confirmation


def test_german_that_would_be_left_behind_is_pointed_out(editor):
    page = editor.save(FAMILY, installation_conditions="Screws of class 8.8.")
    assert "the English changes, but the German stays" in page.text
    page = editor.save(FAMILY, installation_conditions="")
    assert "enter the English too, or empty the German" in page.text


def test_an_older_export_does_not_silently_undo_a_translation(editor):
    exported = editor.get(f"{ADMIN}family/export.csv").content.decode("utf-8-sig")
    assert editor.save(FAMILY, name_de="Planetengetriebe").status_code == 302
    assert "to Planetengetriebe, and the file undoes that" in editor.paste(exported, "family").text
