"""How many pages a report has, how full they are, and what its first page must hold."""

import base64
import copy
import gzip
import io
import json
import re
from dataclasses import replace
from pathlib import Path

import pytest
from PIL import Image
from pypdf import PdfReader

from configurator.inputs.document import SizingDocument
from configurator.inputs.examples import EXAMPLES
from configurator.projects.packing import unpack
from configurator.report import compiler, typesetting
from configurator.report.axis import ReportAxis, UnsizedAxis
from configurator.report.operator import Logo, Operator
from configurator.report.pdf import render_pdf
from configurator.report.records import Result
from configurator.report.words import report_words
from tests.configurator.report.test_pdf import Pages, axis, printed
from tests.support.applications import KS, PE, PHKX, segment
from tests.support.orders import KS_THREE_STAGE, sizing

pytestmark = pytest.mark.slow

# The text area of an A4 page, in points from its lower edge.
TOP, BOTTOM = 785, 62


def hoist_with_open_points():
    """Lowering at 2.4 m/s after 0.1 s would take 24 m/s², so the rope goes slack."""
    application = copy.deepcopy(EXAMPLES["hoist"].application)
    application["machine"]["moves"][1].update(move_time_s=0.6, accel_time_s=0.1, decel_time_s=0.1)
    return axis(SizingDocument(application=application, drive=KS_THREE_STAGE))


def format_1_axis():
    with gzip.open(Path(__file__).parents[2] / "fixtures" / "format-1.jsonl.gz", "rt") as backup:
        lines = [json.loads(line) for line in backup]
    at = next(at for at, it in enumerate(lines) if "projects_quoterequest" in str(it)[:40])
    row = dict(zip(lines[at]["columns"], lines[at + 1], strict=True))
    inputs, report = (unpack(base64.b64decode(row[key])) for key in ("inputs", "report"))
    return ReportAxis("Arm", SizingDocument.model_validate(inputs), Result.model_validate(report))


def many_segments():
    return axis(sizing(KS, *(segment(0.1, (at, at + 1), at, radial=300) for at in range(70))))


REPORTS = {
    "one axis": (lambda: [axis(sizing(KS))], 3),
    "two axes": (lambda: [axis(sizing(KS)), axis(sizing(PE, segment(1, 20, 10, radial=500)))], 7),
    "hoist": (lambda: [hoist_with_open_points()], 3),
    "failing": (lambda: [axis(sizing(PHKX, segment(1, 5, 9000), segment(1, -5, 9000)))], 3),
    "no drive": (lambda: [axis(sizing(None))], 2),
    "format 1": (lambda: [format_1_axis()], 3),
    "many segments": (lambda: [many_segments()], 3),
}


def filled_share(page):
    heights = []

    def note(text, canvas, line, *font):
        height = line[4] * canvas[1] + line[5] * canvas[3] + canvas[5]
        if text.strip() and BOTTOM < height < TOP:
            heights.append(height)

    page.extract_text(visitor_text=note)
    return (TOP - min(heights)) / (TOP - BOTTOM)


def without_spaces(text):
    return re.sub(r"[\s\u200b\u00ad]", "", text)


@pytest.mark.parametrize("name", REPORTS)
def test_an_axis_takes_three_pages_at_most_and_none_is_half_empty(name):
    axes, count = REPORTS[name]
    pages = PdfReader(io.BytesIO(render_pdf("Report", axes()))).pages
    assert len(pages) == count
    assert min(filled_share(page) for page in pages) > 0.6


@pytest.mark.parametrize("name", ["hoist", "failing", "no drive", "many segments"])
def test_text_that_is_a_third_longer_takes_no_more_pages(name, monkeypatch):
    def longer(text):
        # Ids and statuses, by which the layout decides, are single words in lower case.
        return f"{text} {text[: len(text) // 3]}" if re.match("[A-Z][a-z]", text) else text

    axes, count = REPORTS[name]
    monkeypatch.setattr(typesetting, "with_units_attached", longer)
    pages = printed(*axes())
    assert len(pages) == count
    assert "Next step" in pages[0]


def test_page_one_holds_all_that_is_open_exceeded_or_unchecked():
    hoist = hoist_with_open_points()
    result, first = hoist.result, without_spaces(printed(hoist)[0])
    assert result.open_points
    for text in (
        *(point.text for point in result.open_points),
        *result.drive.order.open_points,
        *result.not_checked,
        *(check.title for check in result.drive.checks if check.status != "pass"),
        "The brake does not by itself protect people under the load.",
    ):
        assert without_spaces(text) in first


def test_what_cannot_fit_one_page_runs_on_and_is_not_cut():
    one = axis(sizing(KS))
    gaps = tuple(f"Gap number {number} was not checked." for number in range(120))
    pages = printed(replace(one, result=one.result.model_copy(update={"not_checked": gaps})))
    assert len(pages) > 3
    text = " ".join(pages)
    assert all(gap in text for gap in gaps)
    assert "Next step" in text


@pytest.mark.parametrize(
    ("given", "changes", "step"),
    [
        (sizing(KS), {}, "Request a quote"),
        (sizing(KS), {"outdated": True}, "calculated again"),
        (sizing(KS, segment(1, 20, 5000)), {}, "Choose another drive"),
        # 160 rpm at a ratio of 20 is above the motor's nominal 3000 rpm.
        (sizing(KS, segment(1, 160, 5), segment(9, 0)), {}, "Have an engineer review"),
    ],
)
def test_only_a_drive_that_passes_today_leads_to_a_quote(given, changes, step):
    first = printed(replace(axis(given), **changes))[0]
    assert step in first
    assert ("Request a quote" in first) == (step == "Request a quote")


def test_a_sample_is_marked_on_every_page():
    sample = axis(SizingDocument(application=EXAMPLES["gantry"].application, drive=KS))
    pages = printed(sample, working=True)
    assert all("Sample cycle" in page for page in pages)
    assert "Order nothing from a sample" in pages[0]
    assert "Sample cycle" not in " ".join(printed(axis(sizing(KS))))


def test_what_was_assumed_is_told_from_what_was_entered():
    given = sizing(KS).model_copy(update={"assumed": {"ambient_c": 20, "peak_torque_nm": 10}})
    overview, first, second, *_ = printed(axis(given), axis(sizing(KS)))
    assert overview.count("Rests on assumed figures.") == 1
    assert "not entered Peak torque: 10 Nm · Ambient temperature: 20 °C" in first
    assert "Peak torque 10 Nm (assumed)" in first
    assert "20 °C (assumed)" in second
    assert "8 h (assumed)" not in second


def test_the_operator_is_the_contact_and_stands_on_every_page():
    picture = io.BytesIO()
    Image.new("RGB", (40, 10), "orange").save(picture, "PNG")
    logo = Logo(picture.getvalue(), 40, 10)
    operator = Operator("#Gears *Ltd*", "sales@example.com", footer="Court 12\nVAT 34", logo=logo)
    pdf = render_pdf("Report", [axis(sizing(KS))], operator=operator)
    assert "sales@example.com" in Pages(pdf)[0]
    for page in Pages(pdf):
        assert "#Gears *Ltd*" in page
        assert "Court 12 · VAT 34" in page
        assert "not a STOBER product" in page
    assert re.search(rb"/Subtype\s*/Image", pdf)


def test_an_axis_without_a_result_is_never_shown_as_checked():
    table = [["Segment", "Torque"], ["1", "77"]]
    hot = UnsizedAxis("Oven", 2, "", "It is too warm.", [("Ambient", "45 °C")], table)
    overview, own, *_ = printed(hot, axis(sizing(KS)), working=True)
    assert re.search("Oven Page 2 2 Not checked It is too warm.", overview)
    assert "Not included: Oven" in overview
    assert all(text in own for text in ("Not checked", "Ambient 45 °C", "1 77", "Quantity 2"))


def test_every_word_comes_from_python(monkeypatch):
    """With each text replaced by digits, any letter that is left stands in a Typst file."""

    def digits(text):
        is_key = re.fullmatch("[a-z_]*", text) and text not in ("catalog", "estimated")
        return text if is_key else re.sub(r"[^\W\d]", "0", text)

    axes = [hoist_with_open_points(), axis(sizing(None)), UnsizedAxis("Oven", 1, "", "Too warm.")]
    monkeypatch.setattr(typesetting, "with_units_attached", digits)
    monkeypatch.setattr(typesetting, "printable", lambda it: re.sub("<text.*?</text>", "", it))
    text = " ".join(printed(*axes, working=True))
    assert not re.findall(r"[A-Z][a-z]{2,}|[a-z]{3,} [a-z]{3,} [a-z]{3,}", text)


def test_every_word_is_used():
    layout = "".join(path.read_text() for path in compiler.TEMPLATES.glob("*.typ"))
    assert set(report_words()) <= set(re.findall(r"words\.([a-z-]+)", layout))
