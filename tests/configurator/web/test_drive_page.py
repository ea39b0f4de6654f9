"""What the drive's page leads with, what it folds away, and the words that customers meet."""

import re
from html import unescape

import pytest

from configurator.inputs.document import SizingDocument
from configurator.inputs.examples import EXAMPLES
from tests.configurator.projects import scene
from tests.support.applications import KS, PE, segment
from tests.support.orders import sizing, url_of

pytestmark = pytest.mark.django_db

OUR_TERMS = re.compile(
    r"\brulings?\b|limit is:? printed|(?-i:\b[A-Z]·[A-Z]\b)|raised alone|not optical|to trip"
    r"|(?<!from the axis )(?<!off the axis )\by2\b",
    re.IGNORECASE,
)
"""A symbol may follow the words that explain it."""


def drive_page(client, given):
    return client.get(url_of("drive:checks", given)).text


def unfolded(page):
    """Return the page without the folds that are closed."""
    parts = re.split(r'(?=<details class="card fold)', page)
    return parts[0] + "".join(it for it in parts[1:] if " open>" in it.split("\n")[0])


def charts_in(page):
    return re.findall(r'class="chart" role="img" aria-label="([^"]+)"', page)


def readable(page):
    page = re.sub(r"data-figure='[^']*'|<svg.*?</svg>", "", page, flags=re.DOTALL)
    labels = re.findall(r'(?:title|aria-label)="([^"]*)"', page)
    text = re.sub("<[^>]+>", " ", re.sub("</?su[bp]>", "", page))
    return " ".join(unescape(" ".join([text, *labels])).split())


def test_the_page_leads_with_picture_verdict_and_three_charts(client):
    page = unfolded(drive_page(client, sizing(PE, segment(1, 20, 10, radial=500))))
    assert charts_in(page) == ["Torque utilisation", "Speed utilisation", "Shaft load utilisation"]
    order = ["Every check that was made passes", "drive-picture", 'class="chart"', "Not checked<"]
    assert sorted(order, key=page.index) == order
    assert 'id="check-' not in page


@pytest.mark.parametrize("required", [{}, {"bearing_life_h": 5000}])
def test_a_shaft_force_of_0_draws_no_chart_and_says_so(client, required):
    page = drive_page(client, sizing(PE, **required))
    assert not [it for it in charts_in(page) if re.search("Shaft|radial", it)]
    assert "puts no force on the shaft" in unfolded(page)


def test_a_force_in_the_emergency_stop_alone_is_charted(client):
    given = sizing(KS, emergency_stop={"torque_nm": 20, "radial_force_n": 900})
    assert "Shaft load utilisation" in charts_in(unfolded(drive_page(client, given)))


def test_a_failing_check_is_never_folded_away(client):
    page = unfolded(drive_page(client, sizing(PE, segment(1, 20, 10, radial=9000))))
    assert 'id="check-radial_peak"' in page
    assert "What stops it" in page
    assert 'id="check-peak_speed"' not in page


def test_an_open_point_is_never_folded_away(client):
    application = EXAMPLES["hoist"].application
    drop = {"distance_mm": -1200, "move_time_s": 0.6, "accel_time_s": 0.1, "decel_time_s": 0.1}
    machine = application["machine"] | {"moves": [application["machine"]["moves"][0], drop]}
    given = SizingDocument(application=application | {"machine": machine}, drive=KS)
    assert "rope goes slack" in unfolded(drive_page(client, given)).split("data-open-point")[1]


def test_assumptions_and_samples_are_marked(client):
    assumed = sizing(KS).model_copy(update={"assumed": {"ambient_c": 20}})
    assert "Assumed by Gearwise" in unfolded(drive_page(client, assumed))
    sample = SizingDocument(application=EXAMPLES["gantry"].application, drive=KS)
    assert "Sample cycle" in unfolded(drive_page(client, sample))
    assert not re.search("Sample cycle|Assumed by", drive_page(client, sizing(KS)))


@pytest.mark.parametrize(
    "text", ["a ruling", "Limit is printed", "G·R", "Raised alone", "Not optical", "8 h · y2 40 mm"]
)
def test_our_terms_are_recognised(text):
    assert OUR_TERMS.search(text)


def test_a_customer_meets_none_of_our_terms(client):
    given = sizing(PE, segment(1, 20, 10, radial=300, axial=100), y2_mm=40)
    drive = url_of("drive:checks", given)
    draft, saved = drive.split("drives/")[0], scene.private_url(scene.saved(of=given))
    steps = [f"{draft}{step}/" for step in ("cycle", "conditions", "shaft", "results")]
    tabs = [url_of(name, given) for name in ("ordering:order", "dimensions:sheet")]
    for address in (drive, saved, *steps, *tabs, "/catalog/PE/"):
        reply = client.get(address)
        assert reply.status_code == 200, address
        # In a check's working, y2 stands in a formula above the table that explains it.
        page = re.sub(r'<p class="step">.*?</p>|<th scope="row">y<sub>', "", reply.text, flags=re.S)
        assert not OUR_TERMS.findall(readable(page)), address
    assert not OUR_TERMS.findall(scene.pdf_words(client.get(f"{drive}report.pdf")))
    assert "ruling" not in scene.pdf_words(client.get(f"{drive}report.pdf?working=1")).lower()
