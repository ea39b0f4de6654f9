"""The results page, a saved sizing and its report give the same advice."""

import io
import re
from html import unescape

import pytest
from django.utils.html import strip_tags
from pypdf import PdfReader

from configurator.drives.advice import unrated_sizes
from configurator.drives.list_query import ListQuery
from configurator.drives.listing import Listing
from configurator.drives.oversizing import oversizing_remarks
from configurator.drives.selection import select
from configurator.drives.shortfall import shortfall
from configurator.inputs.application import Application
from configurator.inputs.document import SizingDocument
from configurator.web import drafts
from configurator.web.steps.examples import EXAMPLES
from tests.configurator.projects import scene
from tests.support.applications import application, duty, segment, shipped, stored_draft

pytestmark = pytest.mark.django_db

LIGHT = segment(1, 100, 20, 2000), segment(1, 0)
# The largest inline drive, a PE5, accelerates with 310 Nm at most.
HEAVY = segment(1, 3, 600), segment(9, 0)


def outputs(client, *cycle, **conditions):
    """Return the results page's context, and the words of page, saved sizing and report."""
    page = client.get(f"/s/{stored_draft(*cycle, **conditions).token}/results/")
    given = Application.model_validate(application(*cycle, **conditions))
    home = scene.private_url(scene.saved(of=SizingDocument(application=given)))
    saved = client.get(home, follow=True)
    pdf = PdfReader(io.BytesIO(client.get(f"{home}pdf/").content))
    texts = [unescape(strip_tags(reply.text)) for reply in (page, saved)]
    texts.append(" ".join(sheet.extract_text() for sheet in pdf.pages))
    return page.context, [" ".join(text.split()) for text in texts]


def test_the_nearest_misses_of_a_required_layout_are_shown_everywhere(client):
    _, texts = outputs(client, *HEAVY, requirements={"layout": "inline"})
    misses = [text.split("Nearest misses")[1] for text in texts]
    for text in misses:
        assert "PE512" in text[:600]
    assert all("Layout: right-angle (required: inline)." in text for text in texts)


def test_a_drive_that_needs_a_review_is_nowhere_called_recommended(client):
    # The catalog promises 30,000 h at most.
    context, texts = outputs(client, *LIGHT, bearing_life_h=100_000)
    for text in texts:
        assert "the data cannot decide “Bearing life”" in text
        assert f"Best candidate {context['lead'].entry.designation}" in text.replace("Review ", "")
        assert "Recommended drive" not in text


def test_a_requirement_that_cannot_be_judged_is_not_blamed_on_the_drives(client):
    _, texts = outputs(client, *LIGHT, requirements={"min_frequency_hz": 50})
    for text in texts:
        assert "cannot be judged without more input" in text
        assert "No drive that passes meets" not in text
        assert "Recommended drive" not in text


def test_a_length_that_the_catalog_lacks_is_not_said_to_be_too_long(client):
    # The catalog data has no length for a PE512.
    _, texts = outputs(client, *LIGHT, requirements={"max_length_mm": 50})
    assert all("the catalog data lacks a figure for some drives" in text for text in texts)


def test_a_much_lighter_drive_that_only_a_requirement_rules_out_is_named(client):
    cycle = segment(0.4, (0, 25), 89), segment(0.4, (25, 0), -70), segment(2, 0)
    context, texts = outputs(client, *cycle, load_inertia_kgm2=20)
    assert context["lead"].entry.variant.drive.mass_kg >= 90
    for text in texts:
        assert "passes too and weighs only" in text
        assert "does not meet your requirements. Inertia ratio:" in text


def test_the_steps_and_the_results_count_the_same_drives_as_meeting_the_requirements(client):
    draft = f"/s/{drafts.store(EXAMPLES['hoist'].draft()).token}/"
    step, results = (scene.words(client.get(draft + it)) for it in ("requirements/", "results/"))
    meeting = re.search(r"(\d+) of them meet your requirements", step)[1]
    assert re.search(rf" {meeting} of them pass and meet your requirements. \d+ meet them", results)


def test_a_gap_in_the_ratings_is_named_beside_an_oversized_drive():
    # Of the PKX sizes, only P9 has ratings.
    remarks = oversizing_remarks(Listing(shipped(), duty(segment(3600, 30, 200)), ListQuery()))
    assert "no torque ratings for P5, P7, P8." in remarks[-1]
    assert oversizing_remarks(Listing(shipped(), duty(*LIGHT), ListQuery())) == []


@pytest.mark.parametrize(("layout", "offered"), [("inline", False), ("right_angle", True)])
def test_unrated_sizes_keep_to_the_required_layout(layout, offered):
    # Every size without ratings is a right-angle one.
    listing = Listing(shipped(), duty(*HEAVY, requirements={"layout": layout}), ListQuery())
    assert bool(unrated_sizes(listing)) == offered


def test_speed_is_named_where_lowering_the_loads_alone_leaves_next_to_nothing():
    def hoist(share):
        return duty(segment(3, 73 * share, 10_000 * share, 90_000 * share), segment(3, 0))

    found = shortfall(select(shipped(), hoist(1)))
    both, loads = found.offers
    assert "Both the speed and the loads" in found.cause
    assert both.possible > 3 * loads.possible
    assert select(shipped(), hoist(both.possible / 100)).counts["pass"]


def test_the_request_form_says_what_the_drive_misses(client):
    drive = scene.drive_url(scene.sizing(requirements={"layout": "right_angle"}))
    page = scene.words(client.get(f"{drive}quote/"))
    assert "misses a requirement. Layout: inline (required: right-angle)." in page


def test_a_ratio_range_that_is_upside_down_is_pointed_out(client):
    page = client.get(f"/s/{stored_draft(*LIGHT).token}/results/?min_ratio=50&max_ratio=10")
    assert "must not be below the lowest" in page.text
