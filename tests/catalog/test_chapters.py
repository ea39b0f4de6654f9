"""A chapter's text, or one of its tables, becomes catalog rows or a message about that table."""

import io
import random
import re
from contextlib import suppress

import pytest
from django.core.management import call_command

from catalog.chapters.previewing import preview_chapter
from catalog.chapters.reading import Answers
from catalog.content import content_of, family_of, with_changes
from catalog.exchange.importing import Upload, preview_import
from catalog.models import Family, ShaftLoad
from catalog.publishing import gaps
from catalog.reading import catalog_data
from catalog.tables import TABLES
from tabular.errors import TableError
from tabular.reading import TableOptions
from tabular.writing import write_table
from tests.support.commands import REPOSITORY

pytestmark = pytest.mark.django_db

MADE_UP = (REPOSITORY / "tests/fixtures/made-up-chapter.txt").read_text(encoding="utf-8")
LOAD_HEADINGS = (
    "Type\tz2 [mm]\tF2ax100 [N]\tF2rad100 [N]\tF2rad,acc [N]\tM2k100 [Nm]\tM2k,acc [Nm]\n"
)
PE_LOADS = LOAD_HEADINGS + "PE2\t8.0\t390\t800\t800\t13\t13\n"
# The shipped catalog words these itself, and a chapter's import is a draft.
OWN_WORDS = {
    "families": ("name", "installation_conditions", "draft"),
    "shafts": ("installation_conditions",),
}


def preview(content, text, family="", **cells):
    data = text.encode() if isinstance(text, str) else text
    return preview_chapter(content, Upload("text", data), Answers(family, cells))


def errors(result):
    lines = (line for file in result.files for line in file.lines)
    return [it.message for it in result.review.errors] + [e for it in lines for e in it.errors]


def imported(content, text, **answers):
    result = preview(content, text, **answers)
    assert errors(result) == []
    return with_changes(content, result.review.changes)


def figures(content, code):
    return {
        (name, key): {
            c: row[c] for c in row.keys() - {*OWN_WORDS.get(name, ()), *TABLES[name].german}
        }
        for name, rows in content.items()
        for key, row in rows.items()
        if family_of(TABLES[name], row) == code and name != "efficiencies"
    }


@pytest.mark.parametrize("code", ["PE", "KS", "PKX", "PHQK", "PHKX"])
def test_each_chapter_gives_an_empty_catalog_the_shipped_figures(content, shipped, shared, code):
    after = imported(content_of({}), (shared / "catalog" / f"{code.lower()}.txt").read_bytes())
    assert figures(after, code) == figures(content, code)
    ours = {it.type: it.efficiency for it in shipped.drives if it.family == code}
    read = {it.type: it.efficiency for it in catalog_data(after, "", with_drafts=True).drives}
    assert read == ours
    if code == "PHQK":
        # It prints 90 to 93 %, and its input gear units have two to four stages.
        patterns = {row["pattern"]: row["efficiency"] for row in after["efficiencies"].values()}
        assert patterns == {"K*2": 0.93, "K*3": 0.92, "K*4": 0.90}


@pytest.mark.parametrize("code", ["PKX", "PHQK"])
def test_a_chapter_changes_nothing_in_the_shipped_catalog(content, shared, code):
    text = (shared / "catalog" / f"{code.lower()}.txt").read_text(encoding="utf-8")
    result = preview(content, text.replace("\t", " "))
    assert (errors(result), result.review.changes) == ([], [])


@pytest.fixture
def sixth(db):
    return imported(content_of({}), MADE_UP)


def test_a_sixth_familys_rules_come_from_its_text(sixth):
    assert sixth["families"]["F",]["draft"]
    family = catalog_data(sixth, "", with_drafts=True).families["F"]
    assert (family.layout, family.option_pattern) == ("offset", "{shaft}{housing}")
    assert (family.thermal_k0, family.thermal_exponent, family.shaft_reference_rpm) == (0.95, 2, 20)
    assert (family.duty_window_min, family.rest_threshold_min, family.price_category) == (10, 6, 2)
    assert [(it.code, it.solid) for it in family.shafts] == [("V", True), ("A", False)]
    assert [(it.code, it.shafts) for it in family.housings] == [("G", ("A",)), ("F", ("V", "A"))]
    assert family.efficiencies == (("F*2", 0.97), ("F*3", 0.96))
    assert family.offered == {(0, "V", None), (1, "V", None), (1, "A", None)}
    assert sixth["shaft_loads"]["F", 1, "V", ""]["shaft_length_mm"] == 50
    assert sixth["dimensions"]["F", "gear_unit", "A", "F102", "", "i2"]["value_mm"] == 6.5
    assert sixth["dimensions"]["F", "geared_motor", "", "F102", "EZ5", "mp"]["value_mm"] == 116


def test_what_was_left_out_or_assumed_needs_a_confirmation():
    result = preview(content_of({}), MADE_UP)
    said = " ".join(finding.message for finding in result.review.warnings)
    assert result.needs_confirmation
    assert re.findall("Not recognised[^“]*“(.*?)”", said) == ["Type Litres Grade"]
    assert "they are for housing F" in said
    assert "all six positions get 1" in said


@pytest.mark.parametrize(
    "saved",
    [
        MADE_UP.replace("\t", " "),
        re.sub(r"\n+", "\r\n", MADE_UP.replace("\t", "  ")).encode("utf-16"),
        re.sub(r"(\t\d+)\.(?=\d)", r"\1,", MADE_UP),
        write_table([], [line.split("\t") for line in MADE_UP.splitlines()], "xlsx"),
    ],
    ids=["spaces", "UTF-16 without blank lines", "decimal commas", "workbook"],
)
def test_the_way_it_was_copied_makes_no_difference(sixth, saved):
    assert imported(content_of({}), saved) == sixth


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\t1100\t", "\t", "Shaft loads, line 104: The row “F1” has 5 values under 6 headings."),
        ("F2rad20 [N]", "F2rad20 [kN]", "must be in mm, N and Nm, not in “[kN]”"),
        ("F2rad20 [N]", "F2rad100 [N]", "F2rad100 holds up to 100 rpm, but"),
        ("\t54.0", "", "Dimensions, line 29: The row “F102” has 5 values under 6 headings."),
        ("\t54.0", "\t5x.0", "“5x.0” is not a number"),
        ("\t3.9", "", "Selection table, line 21: A row starts with"),
        ("hour\t1.15", "hour\tl.15", "“l.15” is not a number"),
        ("8 h\t1.00", "24 h\t1.00", "fB_t is 1 here, but 1.3 in line"),
        ("· fBT", "· athEL · fBT", "has a_thEL, but its table is missing"),
        ("ath\tS", "S\tath", "Selection table, line 19: The headings above this row have S before"),
        ("Δφ2\tC2", "C2\tΔφ2", "have C2 before Δφ2"),
        ("M2acc\tM2NOT", "M2acc [in.lbs]\tM2NOT", "have the unit “in.lbs”"),
        ("C2\tm\n", "C2\tm\n[rpm] [Nm] [Nm] [Nm] [Nm] [rpm] [rpm] [kgm²]\n", "the unit “kgm2”"),
        ("ath / 1000", "ath / 100", "Formula for K_mot,th, line 83: It must divide"),
        ("· fBT", "· 1,2 · fBT", "with no further constant"),
        ("> 1000 load changes/hour\t1.15", "", "the row for its most load changes"),
    ],
)
def test_a_damaged_table_is_named_and_stops_the_import(old, new, message):
    result = preview(content_of({}), MADE_UP.replace(old, new, 1))
    assert result.refused
    assert message in " ".join(errors(result))


@pytest.mark.parametrize(
    ("kind", "right_angle", "assumed"), [("Helical bevel", True, False), ("Helical", False, True)]
)
def test_a_layout_follows_from_the_kind_of_gear_unit_or_is_called_assumed(
    kind, right_angle, assumed
):
    review = preview(content_of({}), MADE_UP.replace("Offset helical", kind)).review
    assert review.changes[0].after["right_angle"] == right_angle
    assert any("taken as inline" in it.message for it in review.warnings) == assumed


def test_a_list_import_also_reads_a_printed_tables_headings(content):
    text = (
        "n2N M2N M2,0 S ath Type M2acc M2NOT i iexakt n1maxDB n1maxZB J1 Δφ2 C2 m\n"
        "PE2 (n1N = 3000 rpm)\n"
        "600 4.5 4.6 1.3 4.4 PE211_0050 EZ301U 14 26 5.000 5/1 4000 8000 0.20 10 1.4 2.1"
    )
    result = preview_import(content, [Upload("text", text.encode())], TableOptions())
    assert "S before ath" in " ".join(errors(result))


@pytest.mark.parametrize(("last", "doubted"), [("2000", True), ("≥ 2000", False)])
def test_a_table_of_rates_that_stops_short_is_named(last, doubted):
    text = MADE_UP.replace("operation\t1.40", f"operation\t≤ 1000\t1.40\n\t{last}\t1.60")
    warnings = preview(content_of({}), text).review.warnings
    assert any("check that no row is missing" in it.message for it in warnings) == doubted


def test_one_table_for_solid_and_hollow_shafts_needs_a_confirmation():
    def said(text):
        return " ".join(it.message for it in preview(content_of({}), text).review.warnings)

    solid_only = MADE_UP.partition("Permitted shaft loads for shaft design A")[0]
    assert "are taken for" not in said(solid_only)
    assert "are taken for V, A" in said(solid_only.replace("for shaft design V", "(solid shaft)"))


def test_the_checklist_says_that_a_family_has_no_load_change_factor(sixth):
    assert "fB_ZB" not in " ".join(gaps(sixth, "F"))
    assert "fB_ZB" in " ".join(gaps(sixth | {"load_change_factors": {}}, "F"))


def test_a_step_without_its_factor_is_not_dropped_in_silence():
    result = preview(content_of({}), MADE_UP.replace("hour\t1.15", "hour"))
    assert any("“> 1000 load changes/hour”" in it.message for it in result.review.warnings)


@pytest.mark.parametrize(
    ("text", "family", "changed"),
    [
        (PE_LOADS, "", {"PE · 2 · G · R": "390", "PE · 2 · P · R": "390"}),
        ("Run time fBt\nDaily run time ≤ 24 h 1.25", "KS", {"KS · 24": "1.25"}),
        ("EL3, 4\t1.2", "PKX", {"PKX · EL3": "1.2", "PKX · EL4": "1.2"}),
        ("Type □g qp0\nEZ301U 72 91", "PE", {"PE · motor · EZ301U · qp0": "91"}),
        ("Type EZ3 mp\nPE211 73", "", {"PE · geared_motor · PE211 · EZ3 · mp": "73"}),
        ("C2 C2\nShaft designs G, P Shaft design S\nKS4 6.5 7", "", {"KS · 4 · S": "7"}),
    ],
)
def test_one_table_changes_only_its_own_figures(content, text, family, changed):
    result = preview(content, text, family)
    assert errors(result) == []
    cells = {it.label: [cell[2] for cell in it.cells] for it in result.review.changes}
    assert cells == {label: [value] for label, value in changed.items()}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PE_LOADS.replace("PE2", "KS4"), "names the table's shaft designs"),
        (PE_LOADS.replace("PE2", "P3"), "names the table's bearing"),
        (PE_LOADS.replace("100", "20"), "the shaft loads of PE hold up to 100 rpm"),
        (PE_LOADS.replace("\tM2k,acc [Nm]", ""), "It needs one column M2k,acc"),
        ("Type Øa1 Øb1\nPE211 50 35", "names the shaft"),
    ],
)
def test_a_table_that_leaves_its_meaning_open_is_refused(content, text, message):
    assert message in " ".join(errors(preview(content, text)))


@pytest.mark.parametrize(
    ("text", "family", "message"),
    [
        ("Type Litres\nPE2 0.6", "", "the table in lines 1 to 2, “Type Litres”"),
        ("Cyclic operation 1.25", "", "Name the family"),
        (PE_LOADS, "XY", "There is no family “XY”"),
        (MADE_UP, "PE", "cannot belong to the family PE"),
        (MADE_UP.replace("Kmot,th", "K"), "", "does not state them: K0, speed exponent"),
        (MADE_UP.replace("3\t\tThree", "X\t\tThree"), "", "stages: Must be whole numbers"),
        (b"%PDF-1.7", "", "This is a PDF"),
        ("x\n" * 10_001, "", "10,000 lines at most"),
    ],
    ids=range(8),
)
def test_a_text_that_cannot_be_used_says_why(content, text, family, message):
    with pytest.raises(TableError, match=message):
        preview(content, text, family)


def test_no_damage_to_a_chapter_escapes_as_another_exception():
    chance, pieces = random.Random(15), re.split(r"([\t\n])", MADE_UP)
    outcomes = set()
    for _attempt in range(60):
        damaged = list(pieces)
        for index in chance.sample(range(len(pieces)), 6):
            damaged[index] = chance.choice(["", "0", "–", "X", "1,500", "\n", "Type"])
        with suppress(TableError):
            outcomes.add(preview(content_of({}), "".join(damaged)).refused)
    assert True in outcomes


def test_a_file_may_head_its_shaft_loads_with_the_familys_speed(content, sixth):
    def result(catalog, row):
        data = f"family,size,shaft,bearing,F2ax20 [N]\n{row}".encode()
        return preview_import(catalog, [Upload("loads", data)], TableOptions())

    assert result(sixth, "F,0,V,,480").review.changes[0].cells == [("F2ax20 [N]", "500", "480")]
    assert "hold up to 100 rpm" in errors(result(content, "PE,2,G,R,480"))[0]


def test_a_printed_table_on_a_lists_import_page_is_read_as_one(editor):
    page = editor.paste(PE_LOADS)
    assert "needs the column" not in page.text
    editor.confirm(page)
    assert ShaftLoad.objects.get(family="PE", size=2, shaft="P").f2ax100_n == 390


def test_the_command_imports_a_chapter_as_a_draft(tmp_path):
    path = tmp_path / "f.txt"
    path.write_text(MADE_UP, encoding="utf-8")
    call_command("import_catalog", path, "--chapter", "--apply", "--accept", stdout=io.StringIO())
    family = Family.objects.get(code="F")
    assert (family.draft, family.drive_set.count()) == (True, 2)
