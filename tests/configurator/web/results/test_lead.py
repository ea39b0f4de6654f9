"""The recommended drive, the order of the list, and requirements changed on the page."""

import pytest

from configurator.web import drafts
from configurator.web.reading import read
from tests.support.applications import segment, stored_draft

pytestmark = pytest.mark.django_db

CYCLE = segment(0.2, (0, 140), 70, 900), segment(1, 140, 12), segment(1.8, 0)


def results(client, query="", **conditions):
    draft = stored_draft(*CYCLE, **{"load_inertia_kgm2": 0.8} | conditions)
    return client.get(f"/s/{draft.token}/results/?{query}")


def requirements_of(token):
    return read(drafts.load(token)).application.requirements


def test_the_recommended_drive_leads_the_page_and_the_list(client):
    context = results(client).context
    entry, entries = context["lead"].entry, context["listing"].entries()
    drive = entry.variant.drive
    assert entries[0].index == entry.index
    assert drive.m2acc_nm >= 70 / 0.8
    assert 0.8 / drive.ratio**2 <= 10 * drive.j1_kgcm2 * 1e-4
    lost_motion = drive.backlash_arcmin + 70 / drive.c2_nm_arcmin
    assert context["lead"].figures[2].text == f"{lost_motion:.3g} arcmin"


@pytest.mark.parametrize("query", ["", "sort=mass", "failing=1&sort=-reserve"])
def test_drives_that_meet_the_requirements_come_first(client, query):
    entries = results(client, query).context["listing"].entries()
    meeting = [entry.meets for entry in entries]
    assert meeting == sorted(meeting, reverse=True)
    assert all(entry.miss_texts for entry in entries if entry.status == "pass" and not entry.meets)
    assert {True, False} == set(meeting)


def test_a_drive_that_only_comes_close_says_what_it_misses(client):
    page = results(client, requirements={"max_mass_kg": 1}).text
    assert "Closest to your requirements" in page
    assert "(required: at most 1 kg)" in page.split('id="recommended-misses"')[1][:400]


def test_the_ratio_filter_narrows_list_and_recommendation(client):
    context = results(client, "min_ratio=15&max_ratio=16").context
    entries = [context["lead"].entry, *context["listing"].entries()]
    assert {entry.variant.drive.ratio for entry in entries} == {15, 16}


def test_changed_requirements_are_stored_and_the_filters_kept(client):
    draft = stored_draft(*CYCLE)
    typed = {"layout": "right_angle", "max_mass_kg": "30,5"}
    response = client.post(f"/s/{draft.token}/results/?sort=mass&layout=inline", typed)
    assert response.url.endswith("/results/?sort=mass")
    stored = requirements_of(response.url.split("/")[2])
    assert (stored.layout, stored.max_mass_kg) == ("right_angle", 30.5)
    assert client.get(response.url).context["lead"].entry.family.right_angle


def test_a_bad_requirement_is_refused_and_stays_in_its_field(client):
    response = client.post(f"/s/{stored_draft(*CYCLE).token}/results/", {"max_mass_kg": "heavy"})
    assert response.status_code == 422
    assert "Your requirements were not changed" in response.text
    assert 'value="heavy"' in response.text


def test_an_older_address_still_filters_and_its_links_keep_the_requirements(client):
    context = results(client, "layout=right_angle&min_reserve=30&max_mass=25&max_length=x").context
    entries = context["listing"].entries()
    assert entries
    assert all(it.family.right_angle and it.variant.drive.mass_kg <= 25 for it in entries)
    kept = requirements_of(context["draft"].token)
    assert (kept.layout, kept.min_reserve_percent, kept.max_mass_kg) == ("right_angle", 30, 25)
    assert kept.max_length_mm is None
    assert len(context["unread"]) == 1


def test_the_comparison_names_different_assumed_distances(client):
    # Half the length of a solid shaft, against the face of a flange.
    keys = [f"KS502_0200-EZ401U~3000~{shaft}~" for shaft in "GF"]
    for conditions, named in (({}, True), ({"x2_mm": 20}, False)):
        draft = stored_draft(*CYCLE, **conditions)
        page = client.get(f"/s/{draft.token}/compare/", {"compare": keys}).text
        assert ("assume different points" in page) == named
        assert "Load reserve" in page
