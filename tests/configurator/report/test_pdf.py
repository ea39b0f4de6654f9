import io
import re
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from pypdf import PdfReader

from catalog.models import Drive
from configurator.drives.snapshot import current_snapshot
from configurator.inputs.document import SizingDocument
from configurator.report import compiler
from configurator.report.pdf import DETAILED_AXES, ReportAxis, render_pdf
from configurator.report.result import Result, result_of
from configurator.web.steps.examples import EXAMPLES
from tests.support.applications import KS, PE, PHKX, segment, shipped
from tests.support.orders import ADDED, KS_THREE_STAGE, sizing, url_of, with_added_family

pytestmark = pytest.mark.slow


def axis(given, name="Axis", snapshot=None):
    return ReportAxis(name, given, result_of(snapshot or shipped(), given))


class Pages(Sequence):
    """The text of each page, read only when asked for, because that is slow."""

    def __init__(self, pdf):
        self._pages = PdfReader(io.BytesIO(pdf)).pages

    def __len__(self):
        return len(self._pages)

    def __getitem__(self, number):
        return " ".join(self._pages[number].extract_text().split())


def printed(*axes, title="Report", **about):
    return Pages(render_pdf(title, axes, **about))


def test_page_one_decides_and_the_rest_explains():
    given = sizing(KS_THREE_STAGE, position="EL5", order={"plug_side": 1, "oil_tank_side": 2})
    one = axis(given)
    first, *others = printed(one, working=True)
    for words in (
        "KS703FF0320 EZ402U",
        "KS: Right-angle servo geared motors",
        "Pass",
        "Peak torque 10 Nm",
        "Order code: KS703FF0320 EZ402U",
        "Margins",
        "Next step",
        "Contact",
        "Oil expansion tank On gear unit side 2",
        "The emergency stop was not checked.",
        "Not checked",
    ):
        assert words in first
    rest = " ".join(others)
    sections = ("Inputs", "Charts", "All checks", "What the ratings assume", "Appendix", "Working")
    assert sorted(sections, key=rest.index) == list(sections)
    working = rest[rest.index("Working") :]
    assert all(check.title in working for check in one.result.drive.checks)
    # m1 + mp + qp0 = 77.5 + 222.5 + 123
    assert "Overall length: 423 mm" in first
    day = one.result.calculated_at
    assert f"{day:%b} {day.day}, {day.year} with catalog revision shipped" in first


def test_the_fullest_summary_still_fits_page_one():
    swivel = (segment(1, 5, 9000), segment(1, -5, 9000))
    one = axis(sizing(PHKX, *swivel, order={"brake": True, "seal": "NBR"}), name="Long name " * 10)
    one = replace(one, remark="The catalog has changed. " * 8)
    first = printed(one, title="Long title " * 10, customer="Long customer " * 8)[0]
    assert "Do not order this drive" in first
    exceeded = [check.title for check in one.result.drive.checks if check.status != "pass"]
    assert len(exceeded) > 3
    assert all(title in first for title in exceeded)
    assert "Next step" in first
    assert one.result.not_checked[-1] in first


def test_charts_are_vectors_and_fonts_are_embedded():
    pdf = render_pdf("Report", [axis(sizing(KS, segment(1, 20, 10, radial=500)))], working=True)
    assert "Permitted radial force against speed" in " ".join(Pages(pdf))
    assert not re.search(rb"/Subtype\s*/Image", pdf)
    assert b"/FontFile" in pdf


@pytest.mark.parametrize(
    "name",
    [
        "#panic()",
        "<script>",
        "=1+1",
        '$x$ *b* _i_ @r \\ "q" // ]',
        "Müller Łódź",
        "Ось Άξονας",
        "升降轴 축",
    ],
)
def test_names_stay_text(name):
    first = printed(axis(sizing(KS), name=f"A {name}"), title=f"T {name}", customer=f"C {name}")[0]
    for role in "ATC":
        assert f"{role}{name}".replace(" ", "") in first.replace(" ", "")


def test_what_no_font_has_is_spelled_out():
    first = printed(axis(sizing(KS)), title="a\r\nb\0c\u202ed \ud800 🦾")[0]
    assert "a b cd [U+D800] [U+1F9BE]" in first


def test_a_project_opens_with_an_overview():
    failing = replace(axis(sizing(PE, segment(1, 20, 5000)), "Lift"), quantity=7, remark="Changed.")
    overview, *others = printed(axis(sizing(KS), "Gantry"), failing, axis(sizing(None), "Idle"))
    for words in ("KS502GF0200 EZ401U", "7 PE412SGR0200 EZ401U", "Fail", "Changed.", "No drive"):
        assert words in overview
    number = int(re.search(r"Lift Page (\d+)", overview)[1])
    assert "Do not order this drive" in others[number - 2]
    assert "No drive has been chosen yet. Of 1507 variants" in " ".join(others)


def test_a_large_project_gets_a_page_an_axis():
    text = " ".join(printed(*[axis(sizing(KS))] * (DETAILED_AXES + 1)))
    assert text.count("Margins") == DETAILED_AXES + 1
    assert "holds the summary of each" in text
    assert "Working" not in text


def test_an_empty_project_prints():
    assert "no axes yet" in printed()[0]


def test_a_long_cycle_says_that_its_table_is_cut():
    segments = [segment(0.01, (at % 97, at % 89), at % 83) for at in range(10_000)]
    report = printed(axis(sizing(KS, *segments)), working=True)
    assert "The first 12 of 10 000 are listed" in " ".join(report)
    assert "The first 60 of 10 000 are listed" in " ".join(report)


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_machine_is_among_the_inputs(example):
    application = EXAMPLES[example].application
    given = SizingDocument(application=application, drive=KS)
    assert ("Mechanism" in printed(axis(given))[1]) == ("machine" in application)


def test_segments_that_were_edited_since_the_machine_are_said_to_be():
    given = SizingDocument(application=EXAMPLES["gantry"].application, drive=KS)
    assert "segments below differ" not in printed(axis(given))[1]
    edited = sizing(KS).model_copy(update={"machine": given.application.machine})
    assert "segments below differ" in printed(axis(edited))[1]


def test_an_added_family_is_reported():
    text = " ".join(printed(axis(sizing(ADDED), snapshot=with_added_family())))
    assert "ZZ502GF0200 EZ401U" in text
    assert "Overall length: not in the catalog data" in text


def _emptied(value, number, text):
    """Still a valid result, as from an edited file, but with nothing of sense in it."""
    if isinstance(value, dict):
        kept = (
            "status",
            "state",
            "key",
            "basis",
            "style",
            "colour",
            "mode",
            "shaft_form",
            "calculated_at",
        )
        return {k: it if k in kept else _emptied(it, number, text) for k, it in value.items()}
    if isinstance(value, list):
        return [_emptied(item, number, text) for item in value[:2]]
    return {float: number, str: text}.get(type(value), value)


@pytest.mark.parametrize(
    ("number", "text"), [(0.0, ""), (-1e30, "<&\0\uffff" * 9), (5e-324, "Δ_x^2*")]
)
def test_any_valid_result_prints(number, text):
    one = axis(sizing(KS, segment(1, 20, 10, radial=500)))
    result = Result.model_validate(_emptied(one.result.model_dump(mode="json"), number, text))
    assert "Working" in " ".join(printed(replace(one, result=result), working=True))


def test_a_finding_about_no_requirement_is_no_valid_result():
    stored = axis(sizing(KS)).result.model_dump(mode="json")
    stored["drive"]["requirements"][0]["key"] = "colour"
    with pytest.raises(ValueError, match="no requirement 'colour'"):
        Result.model_validate(stored)


@pytest.mark.django_db
def test_a_stored_result_prints_unchanged_after_the_catalog_changed():
    given = sizing(KS)
    stored = result_of(current_snapshot(), given).model_dump_json()
    before = [*printed(ReportAxis("", given, Result.model_validate_json(stored)))]
    Drive.objects.filter(type=KS["type"]).update(m2acc_nm=1, withdrawn=True)
    assert [*printed(ReportAxis("", given, Result.model_validate_json(stored)))] == before
    today = printed(axis(given, snapshot=current_snapshot()))[0]
    assert "Fail" in today
    assert "withdrawn" in today


@pytest.mark.django_db
def test_a_draft_downloads_as_pdf(client):
    response = client.get(url_of("report:draft", sizing(KS, order={"brake": True})))
    assert response["Content-Type"] == "application/pdf"
    assert response["Content-Disposition"] == 'attachment; filename="Sizing-KS502GF0200-EZ401U.pdf"'
    assert "Motor brake With brake" in Pages(response.content)[0]
    assert len(Pages(response.content)) == 3


@pytest.mark.django_db
def test_the_drive_page_offers_the_appendix(client):
    page = client.get(url_of("drive:checks", sizing(KS))).text
    address = re.search(r'href="([^"]+)">PDF with calculations', page)[1]
    assert "Appendix" in Pages(client.get(address).content)[3]


def test_a_worker_typesets_one_report_at_a_time(monkeypatch):
    running, most = [], []

    def child(*arguments, **options):
        running.append(None)
        time.sleep(0.05)
        most.append(len(running))
        running.pop()

    monkeypatch.setattr(compiler.subprocess, "check_output", child)
    with ThreadPoolExecutor(4) as threads:
        list(threads.map(lambda _: compiler.compile_document("report.typ", "{}", []), range(4)))
    assert most == [1, 1, 1, 1]
