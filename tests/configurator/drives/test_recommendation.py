"""Requirements, the recommended drive and its alternatives."""

import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from configurator.drives.alternatives import alternatives, why
from configurator.drives.assessment import assess_duty
from configurator.drives.findings import findings, miss_texts
from configurator.drives.fit import fit_of
from configurator.drives.length import overall_length_mm
from configurator.drives.recommendation import recommend
from configurator.drives.selection import select
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.order_options import OrderOptions
from configurator.inputs.problems import problems_in
from configurator.inputs.requirements import Requirements
from configurator.sizing.checks import PASS, ROW_CHECKS, SHAFT_CHECKS, VARIANT_CHECKS
from tests.support.applications import KS, PE, PHKX, application, assessed, duty, segment, shipped

SPEEDS_AND_LIFE = {"mean_speed", "peak_speed", "motor_speed", "sustained_speed", "bearing_life"}
SCREW = {
    "kind": "screw",
    "mass_kg": 100,
    "lead_mm": 20,
    "moves": [{"distance_mm": 40, "move_time_s": 1.2, "accel_time_s": 0.2, "decel_time_s": 0.2}],
}


def cycle(torque=40, speed=100, radial=0):
    return [
        segment(0.3, (0, speed), torque, radial),
        segment(1, speed, torque / 5, radial),
        segment(0.3, (speed, 0), -torque / 2, radial),
        segment(2, 0),
    ]


def advised(*segments, **conditions):
    selection = select(shipped(), duty(*segments, **conditions))
    fit = fit_of(selection)
    return selection, fit, recommend(selection, fit)


def by_key(fit):
    return {finding.key: finding for finding in findings(fit)}


@pytest.mark.parametrize(
    ("given_", "cyclic", "continuous"),
    [
        ({}, 10, None),
        ({"max_inertia_ratio": 10}, 10, 10),
        ({"max_inertia_ratio": None}, None, None),
    ],
)
def test_the_inertia_default_follows_the_mode_and_survives_storing(given_, cyclic, continuous):
    for segments, expected in ((cycle(), cyclic), ([segment(60, 100, 10)], continuous)):
        first = Application.model_validate(application(*segments, requirements=given_))
        again = Application.model_validate_json(first.model_dump_json())
        limits = fit_of(select(shipped(), again.duty())).limits
        assert limits.get("max_inertia_ratio") == expected
        assert limits["min_reserve_percent"] == 20


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("max_inertia_ratio", "10", "Must be a number."),
        ("max_inertia_ratio", math.inf, "Must be a finite number."),
        ("max_inertia_ratio", 0, "Must be more than 0."),
        ("min_reserve_percent", 100, "Must be less than 100."),
        ("max_mass", 5, "This key is not known."),
    ],
)
def test_a_bad_requirement_is_named_once(key, value, message):
    with pytest.raises(ValidationError) as caught:
        Requirements.model_validate({key: value})
    assert problems_in(caught.value.errors()) == [(key, message)]


def test_the_figures_match_a_hand_calculation():
    # KS502_0200 EZ401U with shaft G, by the catalog: i = 20.
    assessment = assessed(KS, *cycle(), load_inertia_kgm2=0.8)
    row, fit = assessment.drive, assessment.fit
    stiffness = assessment.stiffness_nm_arcmin
    assert fit.figure("inertia_ratio")[0] == pytest.approx(0.8 / 400 / (row.j1_kgcm2 * 1e-4))
    assert fit.figure("lost_motion_arcmin")[0] == pytest.approx(
        row.backlash_arcmin + 40 / stiffness
    )
    assert fit.figure("frequency_hz")[0] == pytest.approx(
        math.sqrt(stiffness * 3437.747 / 0.8) / 6.283185
    )


def test_lost_motion_as_travel_is_the_angles_share_of_the_lead():
    given_ = Application.model_validate(application(segments=None, machine=SCREW))
    fit = assess_duty(shipped(), given_.duty(), DriveChoice(**KS)).fit
    turns = fit.figure("lost_motion_arcmin")[0] / 21_600
    assert fit.figure("lost_motion_mm")[0] == pytest.approx(20 * turns)


def test_speed_does_not_use_up_the_load_reserve():
    assessment = assessed(PE, segment(60, 140, 2))
    assert assessment.governing.kind.group == "speed"
    assert assessment.governing.utilization > 0.8
    assert assessment.fit.unmet() == ()


def test_what_cannot_be_judged_is_never_met():
    wanted = {"max_lost_motion_mm": 100, "min_frequency_hz": 0.1}
    fit = assessed(KS, *cycle(10), requirements=wanted).fit
    states = {key: finding.state for key, finding in by_key(fit).items()}
    assert states == dict.fromkeys(("max_inertia_ratio", *wanted), "not_judged") | {
        "min_reserve_percent": "met"
    }
    assert fit.unmet() == tuple(wanted)
    assert "without a linear machine" in miss_texts(fit)[0]


def test_a_figure_that_the_catalog_lacks_meets_nothing():
    fit = assessed(PHKX, *cycle(500, 10), requirements={"max_mass_kg": 1e6}).fit
    assert fit.unmet() == ("max_mass_kg",)
    assert by_key(fit)["max_mass_kg"].actual_text == "not in the catalog data"


def test_a_near_miss_does_not_read_as_its_limit():
    j1_kgm2 = assessed(KS, *cycle()).drive.j1_kgcm2 * 1e-4
    fit = assessed(KS, *cycle(10), load_inertia_kgm2=10.002 * 400 * j1_kgm2).fit
    assert miss_texts(fit) == ["Inertia ratio: 10.002 (required: at most 10)."]


def test_the_length_counts_a_preselected_brake():
    holding = [*cycle(10), segment(1, 0, 5)]
    drive = assessed(KS, *holding).drive
    bare, braked = (overall_length_mm(shipped(), drive, "G", brake=it) for it in (False, True))
    assessment = assessed(KS, *holding, requirements={"max_length_mm": (bare + braked) / 2})
    assert assessment.fit.unmet() == ("max_length_mm",)
    assert replace(assessment, order=OrderOptions(brake=False)).fit.unmet() == ()


def plain_loop(selection, wanted, load_kgm2, peak_nm):
    """Returns each passing variant's index, sort key and misses, one variant at a time."""
    snapshot, evaluation = selection.snapshot, selection.evaluation
    found = []
    for index, variant in enumerate(snapshot.listed):
        if evaluation.verdicts.status[index] != PASS:
            continue
        drive, family = variant.drive, snapshot.data.families[variant.drive.family]
        used = max(
            outcomes.utilization[at, column[index]]
            for kinds, outcomes, column in (
                (ROW_CHECKS, evaluation.rows, snapshot.variants.row),
                (SHAFT_CHECKS, evaluation.shaft_loads, snapshot.variants.shaft_load),
                (VARIANT_CHECKS, evaluation.variants, range(len(snapshot.listed))),
            )
            for at, kind in enumerate(kinds)
            if kind.id not in SPEEDS_AND_LIFE and outcomes.status[at, column[index]] >= 0
        )
        if wanted["layout"] and family.right_angle != (wanted["layout"] == "right_angle"):
            continue
        lost = drive.backlash_arcmin + peak_nm / variant.stiffness_nm_arcmin
        worst = max(
            1,
            wanted["min_reserve_percent"] / max(100 * (1 - used), 1e-30),
            load_kgm2 / drive.ratio**2 / (drive.j1_kgcm2 / 1e4) / wanted["max_inertia_ratio"],
            lost / (wanted["max_lost_motion_arcmin"] or math.inf),
            drive.mass_kg / (wanted["max_mass_kg"] or math.inf),
        )
        found.append((index, (round(worst, 8), family.price_category, drive.mass_kg)))
    return dict(found)


@settings(max_examples=40)
@given(
    st.integers(1, 400),
    st.integers(10, 300),
    st.sampled_from([0, 500, 3000]),
    st.sampled_from([0.01, 0.3, 2, 20]),
    st.fixed_dictionaries(
        {
            "min_reserve_percent": st.integers(1, 70),
            "max_inertia_ratio": st.integers(1, 30),
            "layout": st.sampled_from([None, "inline", "right_angle"]),
            "max_lost_motion_arcmin": st.none() | st.integers(4, 25),
            "max_mass_kg": st.none() | st.integers(5, 60),
        }
    ),
)
def test_the_recommended_drive_meets_its_requirements_whenever_any_does(
    torque, speed, radial, load_kgm2, wanted
):
    selection, fit, recommended = advised(
        *cycle(torque, speed, radial), load_inertia_kgm2=load_kgm2, requirements=wanted
    )
    expected = plain_loop(selection, wanted, load_kgm2, torque)
    if not expected:
        assert recommended is None or recommended.needs_review
        return
    best = min(expected.values())
    assert not recommended.needs_review
    assert (recommended.unmet == ()) == (best[0] == 1)
    assert expected[recommended.index][0] == best[0]
    if best[0] == 1:
        assert expected[recommended.index] == best
        others = alternatives(selection, fit, recommended)
        assert all(expected[other.index][0] == 1 for other in others)
        drives = [shipped().listed[it.index].drive for it in (recommended, *others)]
        assert len(set(drives)) == len(drives) <= 4


def test_of_equally_heavy_drives_the_one_with_most_reserve_leads_in_its_plainest_variant():
    selection, fit, recommended = advised(*cycle(20))
    drive, load = shipped().listed[recommended.index]
    rivals = [
        fit.figure("reserve_percent")[index]
        for index, (other, _) in enumerate(shipped().listed)
        if (other.family, other.mass_kg) == (drive.family, drive.mass_kg)
        and selection.evaluation.verdicts.status[index] == PASS
    ]
    assert len(set(rivals)) > 1
    assert fit.figure("reserve_percent")[recommended.index] == max(rivals)
    assert load.shaft == "G"


def test_no_large_drive_is_offered_for_two_newton_metres():
    selection, fit, recommended = advised(*cycle(2))
    others = alternatives(selection, fit, recommended)
    assert "precision" in [other.kind for other in others]
    assert all(shipped().listed[other.index].drive.size <= 4 for other in others)


def test_the_other_layout_is_never_recommended():
    # No inline drive carries 2000 Nm.
    assert advised(*cycle(2000, 10))[2] is not None
    assert advised(*cycle(2000, 10), requirements={"layout": "inline"})[2] is None


def test_it_says_when_every_drive_needs_a_review():
    # The catalog promises no more than 30,000 h.
    selection, fit, recommended = advised(*cycle(), bearing_life_h=100_000)
    assert recommended.needs_review
    assert why(selection, fit, recommended).startswith("No drive passes outright")


def test_the_closest_drive_names_what_it_misses():
    selection, fit, recommended = advised(*cycle(), requirements={"max_mass_kg": 1})
    assert "max_mass_kg" in recommended.unmet
    assert "(required: at most 1 kg)" in miss_texts(fit, recommended.index)[-1]
    assert "comes closest" in why(selection, fit, recommended)
