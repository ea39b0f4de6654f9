"""Requirements on their way through the steps, the drive page, the API and a stored sizing."""

import pytest

from configurator.inputs.application import Application
from configurator.inputs.document import SizingDocument
from configurator.web import drafts
from configurator.web.reading import read
from tests.support.applications import KS, application, segment, stored_draft

pytestmark = pytest.mark.django_db
CYCLE = (segment(0.3, (0, 100), 30), segment(0.3, (100, 0), -20), segment(2, 0))


def submit(client, token, step, **typed):
    """Returns the draft that the step's form leaves."""
    response = client.post(f"/s/{token}/{step}/", typed)
    return drafts.load(response.url.split("/")[2])


@pytest.mark.parametrize(
    "wanted",
    [
        {},
        {"min_reserve_percent": None, "max_inertia_ratio": None},
        {"min_reserve_percent": 0, "max_inertia_ratio": 10},
        {"layout": "inline", "max_mass_kg": 12.5, "max_lost_motion_mm": 0.05},
    ],
)
def test_a_draft_gives_back_its_requirements(wanted):
    given = Application.model_validate(application(*CYCLE, requirements=wanted))
    again = read(drafts.from_sizing(SizingDocument(application=given))).application
    assert again.requirements.model_dump() == given.requirements.model_dump()


def test_requirements_outlast_an_edit_of_another_step(client):
    typed = {"layout": "right_angle", "max_mass_kg": "20,5", "any_inertia_ratio": ["", "yes"]}
    draft = submit(client, stored_draft(*CYCLE).token, "requirements", **typed)
    draft = submit(client, draft.token, "conditions", ambient_c="30")
    kept = read(draft).application.requirements
    assert (kept.layout, kept.max_mass_kg, kept.max_inertia_ratio) == ("right_angle", 20.5, None)
    draft = submit(client, draft.token, "requirements", any_inertia_ratio="")
    assert read(draft).application.requirements.max_inertia_ratio == "by_mode"


def test_the_count_follows_the_requirements(client):
    # The lightest drive in the catalog has 2.1 kg.
    draft = stored_draft(*CYCLE, requirements={"max_mass_kg": 2})
    assert " 0 of them meet" in client.get(f"/s/{draft.token}/shaft/").text.replace(">", " ")


def test_a_bad_requirement_is_shown_at_its_field(client):
    draft = submit(client, stored_draft(*CYCLE).token, "requirements", min_reserve_percent="120")
    assert read(draft).messages == {"min_reserve_percent": "Must be less than 100."}
    assert client.get(f"/s/{draft.token}/results/").url.endswith("/requirements/")


def test_the_api_names_what_is_unmet_and_keeps_its_order(client):
    def ask(route, wanted, **more):
        body = {"application": application(*CYCLE, requirements=wanted), **more}
        return client.post(f"/api/v1/{route}", body, content_type="application/json").json()

    # The catalog's KS502 with an EZ401U is a right-angle drive of 16 kg.
    checked = ask("check", {"layout": "inline", "max_mass_kg": 16}, drive=KS)
    assert (checked["status"], checked["unmet"]) == ("pass", ["layout"])
    assert [(it["key"], it["state"]) for it in checked["requirements"]] == [
        ("min_reserve_percent", "met"),
        ("max_inertia_ratio", "not_judged"),
        ("layout", "missed"),
        ("max_mass_kg", "met"),
    ]
    plain, angled = ask("select", {}), ask("select", {"layout": "right_angle"})
    assert plain["drives"] == angled["drives"]
    assert plain["recommendation"]["designation"].startswith("PE")
    assert angled["recommendation"]["designation"].startswith("KS")
    assert angled["recommendation"]["unmet"] == []
    assert ask("select", {}, filters={"families": ["PHQK"]})["recommendation"] is None
