import csv
import io

import pytest
from django.core.management import CommandError, call_command
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog.content import RowChange, with_changes
from catalog.exchange.exporting import export_table
from catalog.exchange.importing import Upload, preview_import
from catalog.models import Change, Drive
from catalog.reading import read_catalog
from catalog.revision import current_revision
from catalog.tables import TABLES
from configurator.readers import writing_for
from tabular.errors import TableError
from tabular.reader import Reader
from tabular.reading import TableOptions
from tabular.writing import write_table

pytestmark = pytest.mark.django_db

PRINTED = """\
n2N\tM2N\tM2,0\tath\tS\tType\tM2acc\tM2NOT\ti\tiexakt\tn1max\tn1max\tJ1\tΔφ2\tC2\tm
PE2 (n1N = 3000 rpm, M2acc,max = 14 Nm)
600\t4.5\t4.6\t4.4\t1.3\tPE211_0050 EZ301U\t14\t26\t5.000\t5/1\t4000\t8000\t0.20\t10\t1.4\t2.1
<b>PE2 (<math>n_{1N} = 6000</math> rpm, <math>M_{2acc,max} = 14</math> Nm)</b>
1200\t4.3\t4.6\t5.3\t1.1\tPE211_0050 EZ301U\t14\t26\t5.000\t5/1\t4000\t8000\t0.20\t10\t1.4\t2.2
P9KX (n1N = 2000 rpm)
57\t1431\t2165\t279\t1.4\tP922_0350 KX801VF0010 MF EZ805U\t3000\t6000\t35.00\t35/1\t1000\t750\t\
2000\t215\t4.5\t327\t128
"""
CURVE = "motor,n1N,speed [rpm],torque [Nm]\nEZ401U,3000,0,3\nEZ401U,3000,{},2.8\n"


def preview(content, data, name="file"):
    data = data.encode() if isinstance(data, str) else data
    return preview_import(content, [Upload(name, data)], TableOptions())


def statuses(result):
    return [line.status for line in result.files[0].lines]


def run(*arguments):
    output = io.StringIO()
    call_command(*arguments, stdout=output)
    return output.getvalue()


@pytest.fixture(scope="module")
def with_motor(content):
    motor = {"motor": "EZ401U", "n1n_rpm": 3000, "cooling": "forced"}
    return with_changes(
        content,
        [
            RowChange(TABLES["motors"], None, motor | {"peak_torque_nm": 8.125}),
            RowChange(TABLES["motor_curves"], None, motor | {"speed_rpm": 0.0, "torque_nm": 1 / 3}),
        ],
    )


@pytest.mark.parametrize(
    ("file_format", "language"), [("csv", "en"), ("csv", "de"), ("xlsx", "en")]
)
@pytest.mark.parametrize("name", TABLES)
def test_export_then_import_changes_nothing(with_motor, name, file_format, language):
    with writing_for(Reader(language)):
        data = export_table(with_motor, TABLES[name], file_format)
    result = preview(with_motor, data)
    assert result.files[0].parsed.table.name == name
    assert statuses(result) == ["unchanged"] * len(with_motor[name])


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1", "@SUM(A1)", "'=quoted", "a;=b"])
def test_exported_text_is_no_formula_and_reads_back(content, text):
    row = {"family": "PE", "name": "Note", "value": text, "rank": 1}
    edited = with_changes(content, [RowChange(TABLES["features"], None, row)])
    data = export_table(edited, TABLES["features"], "csv")
    for delimiter in ",;":
        rows = csv.reader(io.StringIO(data.decode("utf-8-sig")), delimiter=delimiter)
        assert not any(cell.startswith(tuple("=+-@")) for cells in rows for cell in cells)
    assert preview(edited, data).review.changes == []


def test_the_2017_rows_import_as_they_are(phkx_rows):
    before = current_revision()
    assert "14 new, 0 changed, 0 unchanged, 0 wrong" in run("import_catalog", phkx_rows)
    assert current_revision() == before
    run("import_catalog", phkx_rows, "--apply", "--accept")
    drives = [drive for drive in read_catalog().drives if drive.family == "PHKX"]
    drive = next(drive for drive in drives if drive.ratio == 30)
    assert len(drives) == 14
    assert (drive.type, drive.n1n_rpm) == ("PH1032_0300 KX801VF0010 MF EZ805U", 2000)
    assert (drive.m20_nm, drive.n1max_db_rpm, drive.n1max_db_second_rpm) == (1817, 1000, 750)
    assert (drive.j1_kgcm2, drive.c2_nm_arcmin, drive.mass_kg) == (221, 1534, 153)
    assert Change.objects.first().summary == "Import phkx-2017-rows.csv"
    assert "Nothing would change" in run("import_catalog", phkx_rows, "--apply")


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace(",", ";").replace(".", ",").encode("cp1252"),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: f"PH10KX rows\r\n\r\n{text.lower()}\r\n,,,\r\n".encode("utf-8-sig"),
        lambda text: text.replace("\n", "\n[rpm],[1/min],[Nm]\n", 1),
        lambda text: write_table(["Title"], list(csv.reader(io.StringIO(text))), "xlsx"),
    ],
)
def test_files_as_people_save_them(content, phkx_rows, saved):
    clean = preview(content, phkx_rows.read_bytes())
    assert preview(content, saved(phkx_rows.read_text())).review.changes == clean.review.changes


@pytest.mark.parametrize(
    "pasted",
    [
        PRINTED,
        PRINTED.replace("\t", " "),
        PRINTED.replace("\t", "  ").replace(".", ","),
        PRINTED.replace("\t", ";"),
        write_table([], [line.split("\t") for line in PRINTED.splitlines()], "xlsx"),
    ],
    ids=["tabs", "spaces", "decimal commas", "semicolons", "workbook"],
)
def test_a_printed_table_takes_n1n_from_its_headings(content, pasted):
    result = preview(content, pasted)
    assert statuses(result) == ["unchanged", "changed", "unchanged"]
    (change,) = result.review.changes
    assert (change.key, change.cells) == (("PE211_0050 EZ301U", 6000), [("m [kg]", "2.1", "2.2")])


@pytest.mark.parametrize(("chapter", "rows"), [("pe", 188), ("ks", 246), ("pkx", 22), ("phqk", 15)])
def test_a_whole_chapter_reads_as_the_shipped_rows(content, shared, chapter, rows):
    result = preview(content, (shared / "catalog" / f"{chapter}.txt").read_bytes())
    assert statuses(result) == ["unchanged"] * rows


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\t750", "", "10 values after the type, not 11"),
        ("\t279", "", "A row starts with"),
        ("\t279", "\t27g", "“27g” is not a number"),
        ("PE2 (n1N = 3000 rpm, M2acc,max = 14 Nm)", "", "No group heading"),
        ("= 6000", "= 3000", "It repeats row 3"),
    ],
)
def test_a_damaged_printed_row_is_wrong_and_never_shifted(content, old, new, message):
    result = preview(content, PRINTED.replace(old, new))
    assert result.refused
    assert message in " ".join(e for line in result.files[0].lines for e in line.errors)


def test_the_preview_sorts_every_row(content):
    result = preview(
        content,
        "type;n1N;M2acc\nPE412_0200 EZ401U;3000;120\npe412 0200 ez401u;6000;118,5\n"
        "PE412_0160 EZ401U;3000;nan\nPE412_0150 EZ401U;3000;500\nPE412_0400 EZ401U;3000;100\n",
    )
    assert statuses(result) == ["unchanged", "changed", "wrong", "wrong", "wrong"]
    lines = result.files[0].lines
    assert lines[1].change.cells == [("M2acc [Nm]", "120", "118.5")]
    assert (lines[3].number, lines[3].errors) == (5, ["M2acc cannot be above M2NOT."])
    assert "M2N [Nm]: A value is needed." in lines[4].errors


def test_a_withdrawn_drive_is_not_offered_again_unasked(content):
    row = content["drives"]["PE412_0200 EZ401U", 3000]
    withdrawn = with_changes(content, [RowChange(TABLES["drives"], row, row | {"withdrawn": True})])
    (line,) = preview(withdrawn, "type,n1N,m\nPE412_0200 EZ401U,3000,8.4").files[0].lines
    assert line.change.after["withdrawn"]
    assert "stays withdrawn" in line.warnings[0]


def test_one_wrong_row_keeps_all_rows_out(phkx_rows, tmp_path):
    file = tmp_path / "rows.csv"
    file.write_text(phkx_rows.read_text().replace(",4730,", ",47300,"))
    with pytest.raises(CommandError, match="there are errors") as refusal:
        run("import_catalog", file, "--apply", "--accept")
    assert refusal.value.returncode == 2
    assert not Drive.objects.filter(family="PHKX").exists()


@pytest.mark.parametrize(
    "text", ["M2N\nPE412_0200 EZ401U,3000,530", "M2Nom\nPE412_0200 EZ401U,3000,5"]
)
def test_a_doubtful_file_needs_accepting(tmp_path, text):
    file = tmp_path / "rows.csv"
    file.write_text(f"m,type,n1N,{text}".replace("\n", "\n8.4,"))
    with pytest.raises(CommandError, match="--accept"):
        run("import_catalog", file, "--apply")
    assert "Applied" in run("import_catalog", file, "--apply", "--accept")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("type,M2N\nPE412_0200 EZ401U,53", "needs the column n1n_rpm"),
        ("type,n1N,M2N [kNm]\nPE412_0200 EZ401U,3000,0.053", "must be in Nm"),
        ("type,n1N,M2N\n,[rpm],[kNm]\nPE412_0200 EZ401U,3000,0.053", "must be in Nm"),
        ("type,n1N,M2N,m2n_nm\nPE412_0200 EZ401U,3000,53,53", "Two columns hold M2N"),
        ("type;n1N;M2NOT\nPE412_0200 EZ401U;3000;1,500", "can mean 1.5 or 1500"),
        ("type,n1N\n" + "PE412_0200 EZ401U,3000\n" * 10_001, "limit of 10,000 rows"),
    ],
    ids=lambda value: value[:20],
)
def test_a_file_that_cannot_be_read_says_why(content, text, message):
    with pytest.raises(TableError, match=message):
        preview(content, text)


@settings(max_examples=25)
@given(column=st.integers(0, 16), cell=st.text(max_size=8) | st.floats().map(repr))
def test_any_cell_gives_a_preview_or_a_message(content, phkx_rows, column, cell):
    header, row = list(csv.reader(phkx_rows.read_text().splitlines()))[:2]
    row[column] = cell
    try:
        assert statuses(preview(content, write_table(header, [row], "csv"))) in (["new"], ["wrong"])
    except TableError as error:
        message = str(error)
    else:
        message = "Row 2"
    assert "Row 2" in message


def test_a_curve_brings_its_motor_and_replaces_the_old_curve(tmp_path):
    file = tmp_path / "curve.csv"
    for last_rpm in (3100, 3000):
        file.write_text(CURVE.format(last_rpm))
        run("import_catalog", file, "--apply")
    (motor,) = read_catalog().motors
    assert (motor.cooling, motor.curve) == ("convection", ((0, 3), (3000, 2.8)))


def test_a_whole_new_family_imports_from_its_files_in_one_change(tmp_path):
    run("export_catalog", tmp_path)
    for file in tmp_path.iterdir():
        header, *lines = file.read_text(encoding="utf-8-sig").splitlines()
        copies = [line.replace("KS", "KT") for line in lines if line.startswith("KS,")]
        file.write_text("\n".join([header, *copies]), encoding="utf-8")
    logged = Change.objects.count()
    run("import_catalog", *sorted(tmp_path.iterdir()), "--apply", "--accept")
    assert sum(drive.family == "KT" for drive in read_catalog().drives) == 246
    assert Change.objects.count() == logged + 1


def test_a_malformed_family_does_not_break_the_next_file(content, phkx_rows):
    families = Upload("families.csv", b"code,output_sides\nPHKX,left")
    rows = Upload("rows.csv", phkx_rows.read_bytes())
    result = preview_import(content, [rows, families], TableOptions())
    assert [file.counts["wrong"] for file in result.files] == [1, 0]
