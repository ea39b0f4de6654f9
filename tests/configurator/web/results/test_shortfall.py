"""What the product says when no drive passes."""

import io
import re

import pytest
from pypdf import PdfReader

from configurator.drives import advice
from configurator.drives.list_query import ListQuery
from configurator.drives.listing import Listing
from configurator.drives.selection import select
from configurator.drives.shortfall import shortfall
from configurator.inputs.application import Application
from configurator.inputs.document import SizingDocument
from configurator.report import lists
from configurator.report.pdf import ReportAxis, render_pdf
from configurator.report.result import result_of
from configurator.report.terminal import result_text
from tests.support.applications import (
    KS,
    application,
    assessed,
    duty,
    segment,
    shipped,
    stored_draft,
)

# 1500 rpm at the output is 30,000 rpm at a KS502_0200's motor, which is rated up to 3000 rpm.
TOO_FAST = segment(600, 1500, 35)
ZERO_LIMIT = re.compile(r"∞|(against|of)\s0\s(Nm|h)\b")
WITH = {
    "speed": lambda value: duty(segment(1, value, 20000), segment(1, 0)),
    "torque": lambda value: duty(segment(1, 3, value)),
    "stop": lambda value: duty(segment(1, 100, 20), emergency_stop={"torque_nm": value}),
    "radial": lambda value: duty(segment(1, 100, 20, value), segment(1, 0)),
    "axial": lambda value: duty(segment(1, 100, 20, 0, value), segment(1, 0)),
}


@pytest.mark.parametrize(
    ("demand", "asked", "words"),
    [
        ("speed", 50, "too fast"),
        ("torque", 90000, "torque is too high"),
        ("stop", 20000, "emergency stop is too hard"),
        ("radial", 40000, "radial force is too high"),
        ("axial", 40000, "axial force is too high"),
    ],
)
def test_the_offer_passes_when_typed_in_and_a_tenth_more_does_not(demand, asked, words):
    found = shortfall(select(shipped(), WITH[demand](asked)))
    offer = found.offers[0]
    assert words in found.cause
    assert (offer.demand.id, offer.asked) == (demand, asked)
    assert select(shipped(), WITH[demand](offer.possible)).counts["pass"]
    assert not select(shipped(), WITH[demand](offer.possible * 1.1)).counts["pass"]


def test_two_loads_that_are_too_high_are_lowered_together():
    found = shortfall(select(shipped(), duty(segment(1, 100, 20, 9e4, 9e4), segment(1, 0))))
    (offer,) = found.offers
    share = offer.possible / 100
    lowered = duty(segment(1, 100, 20 * share, 9e4 * share, 9e4 * share), segment(1, 0))
    assert select(shipped(), lowered).counts["pass"]


def test_the_cause_is_that_of_the_required_layout():
    # The largest inline drive, a PE5, accelerates with 310 Nm at most.
    cycle = segment(1, 3, 600), segment(9, 0)
    assert shortfall(select(shipped(), duty(*cycle))) is None
    found = shortfall(select(shipped(), duty(*cycle, requirements={"layout": "inline"})))
    assert found.offers[0].demand.id == "torque"
    assert found.offers[0].possible <= 310


def test_small_unrated_sizes_are_not_offered_for_a_large_torque():
    listing = Listing(shipped(), duty(segment(1, 200, 600)), ListQuery())
    sizes = [size for _, sizes in advice.unrated_sizes(listing) for size in sizes]
    names = {size.name for size in sizes}
    assert {"P8", "PH7"} <= names
    assert not names & {"P2", "P3", "P4", "PH3"}
    assert not any("%" in size.summary for size in sizes)


@pytest.mark.django_db
def test_page_report_and_terminal_give_the_same_cause_and_nearest_misses(client):
    given = Application.model_validate(application(TOO_FAST))
    sizing = SizingDocument(application=given)
    result = result_of(shipped(), sizing)
    pdf = PdfReader(io.BytesIO(render_pdf("Test", [ReportAxis("", sizing, result)])))
    outputs = [
        client.get(f"/s/{stored_draft(TOO_FAST).token}/results/").text,
        " ".join(" ".join(page.extract_text() for page in pdf.pages).split()),
        result_text(Listing(shipped(), given.duty(), ListQuery())),
    ]
    assert len(result.selection.drives) == 5
    for text in outputs:
        assert "The cycle is too fast" in text
        assert all(drive.designation in text for drive in result.selection.drives)
        assert not ZERO_LIMIT.search(text)


@pytest.mark.django_db
def test_a_limit_of_zero_is_explained_and_never_printed_as_a_ratio(client):
    start = f"/s/{stored_draft(TOO_FAST, bearing_life_h=10000).token}"
    key = "KS502_0200-EZ401U~3000~G~"
    pdf = PdfReader(io.BytesIO(client.get(f"{start}/drives/{key}/report.pdf").content))
    listing = Listing(shipped(), duty(TOO_FAST), ListQuery(texts={"failing": "1"}))
    for text in (
        client.get(f"{start}/drives/{key}/").text,
        client.get(f"{start}/results/?failing=1").text,
        client.get(f"{start}/compare/?compare={key}").text,
        " ".join(" ".join(page.extract_text() for page in pdf.pages).split()),
        lists.result_list(listing, "csv").decode(),
    ):
        assert "no allowance" in text
        assert not ZERO_LIMIT.search(text)
    assert "this mean speed is" in assessed(KS, TOO_FAST).verdict


def test_drives_that_an_open_point_holds_back_name_it():
    # 5 rpm for a second is 30°, which is a swivel of ±15°.
    swivel = duty(segment(1, 5, 1000), segment(1, -5, 1000), segment(8, 0))
    cause, point = advice.why_nothing_passes(select(shipped(), swivel))
    assert "within every limit" in cause
    assert "±15°" in point
