"""A saved sizing, its report and a request keep the requirements and what the drive misses."""

import pytest
from django.core import mail

from configurator.drives.snapshot import current_snapshot
from configurator.projects import quotes
from configurator.projects.differences import input_differences
from configurator.projects.storing import StoredSizing, freeze
from tests.configurator.projects import scene

pytestmark = pytest.mark.django_db
WANTED = {"layout": "right_angle", "min_reserve_percent": None}
MISS = "Layout: inline (required: right-angle)."


def test_the_drive_page_says_what_is_missed(client):
    page = scene.words(client.get(scene.drive_url(scene.sizing(requirements=WANTED))))
    assert f"It does not meet all your requirements. {MISS}" in page


def test_a_request_carries_them(client):
    sizing = scene.sizing(requirements=WANTED)
    details = {"contact_name": "A", "email": "a@example.com", "kind": "quote"}
    quote, _ = quotes.receive(freeze(current_snapshot(), sizing), details)
    quotes.notify(quote, "link")
    assert f"- {MISS} Missed." in mail.outbox[-1].body
    assert StoredSizing(quote).sizing.application.requirements == sizing.application.requirements


def test_a_saved_sizing_shows_them(client):
    stored = scene.saved(of=scene.sizing(requirements=WANTED))
    page = scene.words(client.get(scene.private_url(stored), follow=True))
    assert "Layout: right-angle inline Missed" in page


def test_a_changed_requirement_is_a_difference_and_a_sizing_without_any_has_the_defaults():
    before = scene.sizing().model_dump(mode="json")
    after = scene.sizing(requirements=WANTED).model_dump(mode="json")
    del before["application"]["requirements"]
    assert input_differences(before, scene.sizing().model_dump(mode="json")) == []
    assert input_differences(before, after) == [
        ("Accept any load reserve", "–", "yes"),
        ("Layout", "–", "right-angle"),
    ]
