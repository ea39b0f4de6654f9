"""Checks, fixes and headroom for a reader of US units: 1 Nm = 8.850746 lbf·in, 1 in = 25.4 mm."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from configurator.api.replies import check_reply
from configurator.drives.advice import why_nothing_passes
from configurator.drives.fixes import fixes_for
from configurator.drives.reserves import reserves
from configurator.drives.selection import select
from configurator.inputs.document import SizingDocument
from configurator.readers import writing_for
from configurator.report.result import result_of
from configurator.sizing.formatting import quantity_at_most
from configurator.sizing.working import symbol_parts
from configurator.templatetags.gearwise import fragment
from tabular.reader import Reader
from tabular.typed import read_quantity
from tests.support.applications import KS, PE, PKX, application, assessed, duty, segment, shipped
from tests.support.german import METRIC, english_in, texts_of

AMERICAN, GERMAN = Reader("en", "us"), Reader("de", "us")
STRONG = KS | {"type": "KS502_0200 EZ501U"}  # M2acc 200 Nm
NOT_ENGLISH = ["max lim ref", "axial"]
"""Parts of symbols, and a word that is German too."""


def peak(torque_nm):
    return [segment(0.01, 1, torque_nm), segment(10, 1, 1), segment(100, 0)]


def typed(text, unit):
    """Return the last quantity in a text, as a field reads it when it is typed as shown."""
    return read_quantity(re.findall(r"\d[\d.\u202f]* (?:lbf·in|lbf|in|°F)", text)[-1], unit)


def fix_texts(found):
    return {fix.id: fix.text for fix in fixes_for(found)}


def test_a_check_changes_its_numbers_and_its_unit_together():
    sizing = SizingDocument.model_validate(
        {"application": application(*peak(120)), "drive": STRONG}
    )
    with writing_for(AMERICAN):
        live = assessed(STRONG, *peak(120)).check("acceleration_torque")
        stored = result_of(shipped(), sizing).drive.check("acceleration_torque")
        for check in (live, stored):
            assert (check.actual_quantity, check.limit_quantity) == ("1062 lbf·in", "1770 lbf·in")
            assert (check.actual_text, check.limit_text) == ("120", "200")
    assert stored.unit == "Nm"
    assert stored.actual_steps[-1].text == "120 Nm (1062.1 lbf·in)"
    assert [source.text for source in stored.sources] == ["120 Nm", "200 Nm"]


def test_a_slight_excess_shows_in_us_units_too():
    with writing_for(AMERICAN):
        verdict = assessed(STRONG, *peak(200.03)).verdict
    assert "1770.4 lbf·in against 1770.1 lbf·in" in verdict


def test_a_german_list_of_decimal_numbers_is_parted_by_semicolons():
    with writing_for(GERMAN):
        found = assessed(PKX, segment(1, 5, 10, 500), bearing_life_h=10_000)
    sources = {term.symbol: term.source for term in found.check("bearing_life").working.sources}
    assert "über 1,25; " in sources["L_40"]
    assert symbol_parts("(1,2)^1,5") == [("text", "(1,2)"), ("sup", "1,5")]


@given(st.floats(0.001, 1e6), st.sampled_from(["Nm", "N", "mm", "°C"]))
def test_a_proposed_limit_is_typed_back_as_no_more_than_it_was(value, unit):
    with writing_for(AMERICAN):
        read = typed(quantity_at_most(value, unit), unit)
    assert value - max(value / 1000, 0.01) <= read <= value * (1 + 1e-9) + 1e-9


@pytest.mark.parametrize("force_n", range(900, 1500, 75))
def test_a_shorter_lever_passes_when_typed_as_shown(force_n):
    cycle = segment(1, 50, 5, force_n)
    with writing_for(AMERICAN):
        offered = fix_texts(assessed(PE, cycle, x2_mm=100))["x2"]
        reach = assessed(PE, cycle).assumed_x2.text
    for text in (offered, reach):
        assert assessed(PE, cycle, x2_mm=typed(text, "mm")).status == "pass", text


def test_a_lower_load_passes_when_typed_as_shown():
    # The limit of 73 Nm at 100 + 13 mm allows 646.02 N, or 145.23 lbf.
    with writing_for(AMERICAN):
        torque = fix_texts(assessed(STRONG, *peak(250)))["torque"]
        force = fix_texts(assessed(PE, segment(1, 50, 5, 1000), x2_mm=100))["radial"]
    assert torque == "Lower every torque by 20 %, to a peak of 1770 lbf·in"
    assert force == "Lower every radial force by 36 %, to a peak of 143.8 lbf"  # 640 N: 143.88 lbf
    assert assessed(STRONG, *peak(typed(torque, "Nm"))).status == "pass"
    assert assessed(PE, segment(1, 50, 5, typed(force, "N")), x2_mm=100).status == "pass"


def test_a_cooler_room_passes_when_typed_as_shown():
    cycle = segment(1, 1800 / 35, 10), segment(1, 0)
    with writing_for(AMERICAN):
        text = fix_texts(assessed(PKX, *cycle, ambient_c=35))["ambient"]
    assert text.endswith("86 °F")
    assert assessed(PKX, *cycle, ambient_c=typed(text, "°C")).status == "pass"


@pytest.mark.parametrize("torque_nm", [37, 50, 100, 160])
def test_the_headroom_passes_when_typed_as_shown(torque_nm):
    sizing = SizingDocument.model_validate({"application": application(*peak(torque_nm))})
    with writing_for(AMERICAN):
        line = next(reserves(assessed(STRONG, *peak(torque_nm)), sizing))
    assert assessed(STRONG, *peak(typed(line.up_to, "Nm"))).status == "pass"


@pytest.mark.parametrize(
    ("drive", "segments", "conditions"),
    [
        (PE, [segment(1, 50, 5, 1000)], {"x2_mm": 100}),
        (PKX, [segment(1, 1900 / 35, 10), segment(1, 0)], {"ambient_c": 30, "position": "EL3"}),
        (PKX, [segment(1, 5, 10, 0, 8000)], {}),
        (KS, [segment(1, 5, 10)], {"emergency_stop": {"torque_nm": 400}}),
        (KS, [segment(1, 200, 1), segment(9, 0)], {}),
        (KS, [segment(1, 5, 10, 9000)], {}),
        (KS, [segment(1, 5, 70)], {}),
        (KS, [segment(1, 5, 70), segment(1, 0, 70)], {}),
    ],
)
def test_fixes_are_german_and_the_same_changes_for_every_reader(drive, segments, conditions):
    english = fixes_for(assessed(drive, *segments, **conditions))
    with writing_for(GERMAN):
        found = assessed(drive, *segments, **conditions)
        german = fixes_for(found)
        shown = [text for it in found.checks for text in texts_of(fragment("check", check=it))]
    assert english
    assert [(it.id, it.status, it.utilization) for it in german] == [
        (it.id, it.status, it.utilization) for it in english
    ]
    assert english_in([*shown, *(fix.text for fix in german)], allowed=NOT_ENGLISH) == []
    assert not any(METRIC.search(fix.text) for fix in german)


def test_what_could_be_had_instead_is_offered_in_us_units():
    with writing_for(AMERICAN):
        _cause, offer = why_nothing_passes(select(shipped(), duty(segment(1, 5, 100_000))))
    assert "instead of 885\N{NARROW NO-BREAK SPACE}075 lbf·in" in offer
    assert select(shipped(), duty(segment(1, 5, typed(offer.split(",")[1], "Nm")))).counts["pass"]


@pytest.mark.django_db
def test_the_api_answers_a_german_browser_in_english_and_si(client):
    body = {"application": application(*peak(250.5)), "drive": STRONG}
    client.cookies.load({"django_language": "de", "units": "us"})
    reply = client.post(
        "/api/v1/check", body, content_type="application/json", headers={"accept-language": "de"}
    ).json()
    assert reply["verdict"] == "It fails on acceleration torque: 250.5 Nm against 200 Nm (125 %)."
    assert reply["notes"] == check_reply(assessed(STRONG, *peak(250.5)))["notes"]
