from urllib.parse import urlencode

import pytest
from django.http import QueryDict

from configurator.drives import advice
from configurator.drives.listing import Listing
from configurator.drives.shortfall import commonest_cause
from configurator.sizing.checks import FAIL, REVIEW
from configurator.web.drafts import STARTER
from configurator.web.results.query import parse_query
from tests.support.applications import duty, segment, shipped, stored_draft

# So light that every one of the 1,507 variants passes.
LIGHT = [segment(1, (0, 2), 1), segment(1, (2, 0), 1), segment(8, 0)]


def listing(*segments, conditions=None, **parameters):
    query = parse_query(QueryDict(urlencode(parameters, doseq=True)), STARTER)
    return Listing(shipped(), duty(*(segments or LIGHT), **(conditions or {})), query)


@pytest.mark.parametrize(
    ("parameters", "variants"),
    [
        ({}, 1507),
        ({"family": ["PE", "PHQK"]}, 376 + 15),
        ({"layout": "inline"}, 376),
        ({"layout": "right_angle"}, 984 + 132 + 15),
        ({"layout": "inline", "family": "KS"}, 0),
        ({"shaft": "S"}, 246),
        ({"bearing": "Z"}, 44),
        ({"bearing": "Z", "layout": "right_angle"}, 44),
        ({"bearing": "standard"}, 1507 - 88),
        ({"max_mass": "2,1"}, 8),  # the four PE2 rows
        ({"min_stiffness": "4665"}, 15),
        ({"max_backlash": "4", "family": "PKX"}, 18),  # three rows
        ({"max_length": "187"}, 8),  # PE211 with EZ301U: 24.5 + 72.5 + 90
    ],
)
def test_filters(parameters, variants):
    assert len(listing(**parameters).ranked) == variants


def test_stiffness_is_that_of_the_shaft():
    entries = listing(family="KS", min_stiffness="33").entries()
    assert {(e.variant.drive.size, e.variant.load.shaft) for e in entries} == {(7, "F"), (7, "S")}


def test_a_required_reserve_bounds_the_load_checks():
    # 100 Nm is half of the 200 Nm that KS502_0200 EZ501U may accelerate with.
    cycle = segment(0.01, 1, 100), segment(10, 1, 1), segment(100, 0)
    for reserve, listed in (("50", True), ("51", False)):
        names = {entry.designation for entry in listing(*cycle, min_reserve=reserve).entries()}
        assert ("KS502GF0200 EZ501U" in names) == listed


def test_drives_without_a_length_are_counted_not_hidden():
    found = listing(family="PE", max_length="9999")
    assert all(entry.variant.drive.stages == 1 for entry in found.entries())
    assert found.unknown["length"] == 376 - len(found.ranked) > 0


def test_a_bad_bound_gets_a_message_and_is_not_applied():
    found = listing(max_mass="heavy", min_reserve="-1")
    assert set(found.query.messages) == {"max_mass", "min_reserve"}
    assert len(found.ranked) == 1507


def test_sorting_puts_unknown_values_last():
    assert listing(sort="-mass").entries()[0].variant.drive.mass_kg == 580
    for sort in ("length", "-length"):
        entries = listing(sort=sort).entries()
        assert entries[0].length_mm is not None
        assert entries[-1].length_mm is None


def test_variants_of_one_geared_motor_are_grouped():
    found = listing(family="PKX")
    groups, count = found.groups(found.ordered, slice(None))
    assert count == 22
    assert {len(group.entries) for group in groups} == {6}


def test_when_nothing_passes_the_nearest_misses_and_the_commonest_cause_are_named():
    found = listing(
        segment(1, (0, 1), 1), segment(9, 0), conditions={"emergency_stop": {"torque_nm": 88000}}
    )
    kind, stopped = commonest_cause(found.selection, FAIL)
    assert (kind.id, stopped) == ("emergency_torque", 1507)
    assert advice.nearest_misses(found)[0].first.utilization == pytest.approx(88000 / 80000)


def test_sizes_without_rows_are_listed_by_their_shaft_loads_and_never_pass():
    found = listing(segment(1, 1, 1, 17500))
    sizes = {family.code: sizes for family, sizes in advice.unrated_sizes(found)}
    assert [size.name for size in sizes["PHKX"]] == ["PH8", "PH9", "PH10"]
    assert [size.name for size in sizes["PHQK"]] == ["PHQ8", "PHQ9", "PHQ10", "PHQ11"]
    assert [(size.name, {load.bearing for load, _, _ in size.loads}) for size in sizes["PKX"]] == [
        ("P8", {"Z"})
    ]
    assert listing(family="PHKX").selection.counts == {"pass": 0, "review": 0, "fail": 0}
    assert not advice.unrated_sizes(listing(conditions={"cooling": "water"}))


@pytest.mark.django_db
@pytest.mark.parametrize(
    "query",
    [
        "page=999",
        "page=-1",
        "sort=%00",
        "compare=~~~&compare=<b>",
        "family=PHKX",
        "shaft=X&failing=1",
    ],
)
def test_any_address_gives_a_page_that_is_not_empty(client, query):
    for page in ("results", "compare"):
        response = client.get(f"/s/{stored_draft(*LIGHT).token}/{page}/?{query}")
        assert response.status_code == 200
        assert any(
            words in response.text for words in ("drives from", "No drive passes", "Tick up")
        )


@pytest.mark.django_db
def test_comparison_takes_four_drives_and_marks_the_differences(client):
    keys = [f"KS502_0200-EZ401U~3000~{shaft}~" for shaft in "GPFS"] + ["PE412_0200-EZ401U~3000~G~R"]
    response = client.get(f"/s/{stored_draft(*LIGHT).token}/compare/", {"compare": keys})
    lines = {line.name: line for _, lines in response.context["sections"] for line in lines}
    assert [cell.text for cell in lines["Torsional stiffness"].cells] == [
        f"{value} Nm/arcmin" for value in (15, 15, 17, 16)
    ]
    assert lines["Torsional stiffness"].differs
    assert not lines["Mass"].differs


def test_a_limit_of_zero_does_not_push_a_near_miss_behind_hopeless_drives():
    # No drive turns this fast for long. Even at i = 4, 35 Nm takes 9 Nm of the motor.
    nearest = advice.nearest_misses(listing(segment(600, 1500, 35)))
    assert all(group.first.variant.drive.m20_nm >= 35 for group in nearest)


def test_drives_that_only_need_a_review_name_that_cause():
    found = listing(conditions={"bearing_life_h": 50000})
    kind, count = commonest_cause(found.selection, REVIEW)
    assert (kind.id, count) == ("bearing_life", 1507)


def test_the_length_includes_a_chosen_brake():
    query = parse_query(QueryDict("sort=length"), STARTER.with_extras(order={"brake": True}))
    # PE211 with EZ301U: 24.5 + 72.5 + 130
    assert Listing(shipped(), duty(*LIGHT), query).entries()[0].length_mm == 227
