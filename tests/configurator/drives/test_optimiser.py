"""The optimiser against closed forms and against grids of the ordinary check."""

from bisect import bisect_left
from itertools import product

import pytest

from configurator.drives.assessment import assess
from configurator.drives.fit import fit_of
from configurator.drives.optimiser import trials
from configurator.drives.optimiser.shortest import shortest_cycle
from configurator.drives.optimiser.smallest import smallest_drive
from configurator.drives.optimiser.variations import with_another_law, with_another_size
from configurator.drives.recommendation import recommend
from configurator.drives.selection import Options, select
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from tests.support.applications import KS, PE, application, shipped

SHARES = (0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7)


def move(time_s, ramp_s=0.06, **more):
    return {"move_time_s": time_s, "accel_time_s": ramp_s, "decel_time_s": ramp_s} | more


MACHINES = {
    "table": {
        "kind": "rotary",
        "inertia_kgm2": 0.38,
        "friction_torque_nm": 5,
        "moves": [move(0.8, angle_deg=180, dwell_s=0.6)],
    },
    "gantry": {
        "kind": "rack_pinion",
        "mass_kg": 250,
        "diameter_mm": 80,
        "friction": 0.05,
        "stop_time_s": 0.2,
        "moves": [
            move(2, distance_mm=1200, dwell_s=0.5, payload_kg=80),
            move(1.6, distance_mm=-1200, dwell_s=0.5),
        ],
    },
    "hoist": {
        "kind": "hoist",
        "mass_kg": 90,
        "diameter_mm": 80,
        "efficiency": 0.95,
        "moves": [move(2, distance_mm=700, dwell_s=1), move(2, distance_mm=-700, dwell_s=1)],
    },
}
TABLE, GANTRY = MACHINES["table"], MACHINES["gantry"]


def given(machine, **conditions):
    return Application.model_validate(application(segments=None, machine=machine, **conditions))


def timed(machine, up, down, scale=1):
    moves = []
    for it in machine["moves"]:
        time_s = it["move_time_s"] * scale
        ramps = {"accel_time_s": time_s * up, "decel_time_s": time_s * down}
        moves.append(it | ramps | {"move_time_s": time_s})
    return given(machine | {"moves": moves})


def suits(application, drive):
    found = assess(shipped(), application, drive)
    return found.status == "pass" and not found.unmet


def recommended_cost(application):
    selection = select(shipped(), application.duty())
    best = recommend(selection, fit_of(selection))
    if best is None or best.unmet or best.needs_review:
        return (99, 0)
    drive = shipped().listed[best.index].drive
    return shipped().data.families[drive.family].price_category, drive.mass_kg


def cost(answer):
    return answer.assessment.family.price_category, answer.assessment.drive.mass_kg


def without(machine, *keys):
    return machine.model_dump(exclude={"moves": {"__all__": set(keys)}})


def ramp_grid(shares):
    return [(up, down) for up, down in product(shares, shares) if up + down <= 1]


@pytest.mark.parametrize("machine", MACHINES.values(), ids=MACHINES)
def test_no_ramps_on_a_grid_give_a_more_economical_drive(machine):
    start = given(machine)
    answer = smallest_drive(shipped(), start)
    assert suits(answer.application, answer.assessment.choice)
    assert cost(answer) <= min(recommended_cost(timed(machine, *it)) for it in ramp_grid(SHARES))
    assert answer.improved == (cost(answer) < recommended_cost(start))
    ramps = "accel_time_s", "decel_time_s"
    assert without(answer.application.machine, *ramps) == without(start.machine, *ramps)


@pytest.mark.parametrize("machine", MACHINES.values(), ids=MACHINES)
def test_no_timing_on_a_grid_is_two_per_cent_faster(machine):
    start = given(machine)
    drive = smallest_drive(shipped(), start).assessment.choice
    answer = shortest_cycle(shipped(), start, drive)
    assert suits(answer.application, drive)
    times = "move_time_s", "accel_time_s", "decel_time_s"
    assert without(answer.application.machine, *times) == without(start.machine, *times)

    scales, grid_s = [0.2 * 1.01**step for step in range(256)], []
    for shares in ramp_grid((0.05, 0.15, 0.33, 0.5)):

        def does(scale, shares=shares):
            return suits(timed(machine, *shares, scale), drive)

        for scale in scales[bisect_left(scales, True, key=does) :][:1]:
            grid_s.append(timed(machine, *shares, scale).duty().summary.total_s)
    assert answer.assessment.duty.summary.total_s <= 1.02 * min(grid_s)


def test_a_hoist_never_gets_ramps_that_are_quicker_than_free_fall():
    strong = DriveChoice(type="PE512_0280 EZ501U", n1n_rpm=3000, shaft="G", bearing="R")
    answer = shortest_cycle(shipped(), given(MACHINES["hoist"]), strong)
    up, down = answer.application.machine.moves
    assert answer.improved
    for it, ramp_s in ((up, up.decel_time_s), (down, down.accel_time_s)):
        top_m_s = 0.7 / (it.move_time_s - (it.accel_time_s + it.decel_time_s) / 2)
        assert top_m_s / ramp_s <= 9.81
    assert any("pull off a rope" in remark for remark in answer.remarks)


def test_a_pure_inertia_gets_the_ramps_of_the_closed_form():
    # Its equivalent torque is least with ramps of a third: J · 4.5 · φ / t² · ∛½.
    machine = {"kind": "rotary", "inertia_kgm2": 0.38, "moves": [move(1, angle_deg=90, dwell_s=5)]}
    answer = shortest_cycle(shipped(), given(machine), DriveChoice(**KS))
    allowed_nm = 0.8 * answer.assessment.check("equivalent_torque").limit
    least_s = (0.38 * 4.5 * 1.5708 * 0.5 ** (1 / 3) / allowed_nm) ** 0.5
    assert answer.limits[0] == "equivalent_torque"
    assert least_s <= answer.application.machine.moves[0].move_time_s <= least_s * 1.02


def test_an_answer_is_repeatable_and_cannot_be_improved_again():
    answer = smallest_drive(shipped(), given(GANTRY))
    assert answer.improved
    assert smallest_drive(shipped(), given(GANTRY)).application == answer.application
    again = smallest_drive(shipped(), answer.application)
    assert (again.improved, again.application.machine) == (False, answer.application.machine)


def test_a_drive_that_fails_gets_a_slower_cycle_or_the_reason_for_none():
    hurried = timed(TABLE, 0.1, 0.1, scale=0.3)
    answer = shortest_cycle(shipped(), hurried, DriveChoice(**KS))
    assert answer.assessment.duty.summary.total_s > hurried.duty().summary.total_s

    light = given(TABLE, requirements={"max_mass_kg": 1})
    answer = shortest_cycle(shipped(), light, DriveChoice(**KS))
    assert (answer.assessment, answer.limits) == (None, ("max_mass_kg",))
    assert smallest_drive(shipped(), light).assessment is None


def test_filters_and_the_required_layout_hold():
    only_ks = smallest_drive(shipped(), given(TABLE), Options(families=["KS"]))
    assert only_ks.assessment.family.code == "KS"
    angled = smallest_drive(shipped(), given(TABLE, requirements={"layout": "right_angle"}))
    assert angled.assessment.family.right_angle


def test_entered_figures_rise_with_the_motion():
    slow = TABLE | {"moves": [move(3, 1, angle_deg=180, dwell_s=1)]}
    start = given(slow, emergency_stop={"torque_nm": 20}, load_changes_per_hour=1000)
    answer = shortest_cycle(shipped(), start, DriveChoice(**PE))
    after = answer.assessment.duty
    # 180° in 3 s with ramps of 1 s is 15 rpm, and the cycle took 4 s.
    assert after.summary.n2max_rpm > 30
    assert after.conditions.emergency_stop.torque_nm == pytest.approx(
        20 * after.summary.n2max_rpm / 15
    )
    assert after.load_changes_per_hour == pytest.approx(1000 * 4 / after.summary.total_s)
    assert len(answer.remarks) == 2


def test_a_stop_that_the_machine_gave_is_derived_again():
    start = given(GANTRY, emergency_stop=given(GANTRY).resolved().emergency_stop)
    answer = smallest_drive(shipped(), start)
    assert answer.improved
    assert (answer.application.emergency_stop, answer.remarks) == (None, ())


def test_a_chosen_mode_does_not_hide_a_new_reversal():
    gentle = TABLE | {"friction_torque_nm": 15, "moves": [move(3, 1, angle_deg=180, dwell_s=9)]}
    answer = shortest_cycle(shipped(), given(gentle, mode="cyclic"), DriveChoice(**KS))
    assert answer.assessment.duty.mode == answer.assessment.duty.summary.mode == "reversing"


@pytest.mark.parametrize(
    "timing",
    [
        {"profile": "cycloidal"},
        {"profile": "triangle"},
        {"profile": "jerk_limited", "accel_time_s": 0.5, "decel_time_s": 0.5},
        {"profile": "jerk_limited", "accel_time_s": 0.5, "decel_time_s": 0.5, "jerk_time_s": 0.05},
        {"profile": "trapezoid"},
    ],
)
def test_every_profile_is_kept_and_made_faster(timing):
    start = given(TABLE | {"moves": [{"angle_deg": 180, "move_time_s": 2, "dwell_s": 1} | timing]})
    answer = shortest_cycle(shipped(), start, DriveChoice(**KS))
    [after] = answer.application.machine.moves
    assert (after.profile, after.jerk_time_s) == (timing["profile"], timing.get("jerk_time_s"))
    assert after.move_time_s < 1
    assert answer.limits
    assert not suits(given(TABLE | {"moves": [quicker(after, 0.97)]}), DriveChoice(**KS))


def quicker(move, factor):
    times = "move_time_s", "accel_time_s", "decel_time_s"
    scaled = {key: getattr(move, key) * factor for key in times}
    return (
        move.model_dump() | scaled | {"jerk_time_s": move.jerk_time_s and move.jerk_time_s * factor}
    )


def test_constant_running_is_left_alone_and_said_to_be():
    running = given(
        TABLE | {"moves": [{"angle_deg": 360, "move_time_s": 1, "profile": "constant"}]}
    )
    answer = smallest_drive(shipped(), running)
    assert answer.assessment
    assert not answer.improved
    assert answer.remarks == ("Cam tables and moves at constant speed stay as they are.",)


@pytest.mark.parametrize("time_s", [0.05, 5])
@pytest.mark.parametrize(
    "move",
    [
        {"profile": "constant", "angle_deg": 360},
        {"profile": "cam", "cam": [[0, 0], [1, 90], [2, 90], [3, 0], [4, 0]]},
    ],
)
def test_a_cam_or_constant_running_is_paced_to_the_drives_limit(move, time_s):
    def taking(time_s):
        return given(TABLE | {"moves": [move | {"move_time_s": time_s}]})

    answer = shortest_cycle(shipped(), taking(time_s), DriveChoice(**KS))
    assert answer.improved
    assert answer.limits
    assert (answer.assessment.status, list(answer.assessment.unmet)) == ("pass", [])
    found_s = answer.application.machine.moves[0].move_time_s
    quicker = assess(shipped(), taking(found_s * 0.99), DriveChoice(**KS))
    assert quicker.status != "pass" or quicker.unmet


def test_another_law_or_size_changes_nothing_else():
    start = given(GANTRY)
    law = with_another_law(shipped(), start)
    assert cost(law) < recommended_cost(start)
    shape = "profile", "accel_time_s", "decel_time_s"
    assert without(law.application.machine, *shape) == without(start.machine, *shape)

    size = with_another_size(shipped(), start)
    assert cost(size) == min(
        recommended_cost(given(GANTRY | {"diameter_mm": it}))
        for it in (40, 48, 60, 72, 96, 120, 150)
    )
    assert size.application.machine.moves == start.machine.moves
    assert with_another_size(shipped(), given(GANTRY, load_inertia_kgm2=9)).assessment is None


def test_a_spent_budget_still_gives_a_checked_answer(monkeypatch):
    made, duty = [], Application.duty
    monkeypatch.setattr(trials, "MOST_SEGMENTS", 30)
    monkeypatch.setattr(Application, "duty", lambda it: made.append(it) or duty(it))
    answer = smallest_drive(shipped(), given(GANTRY))
    assert len(made) <= 6
    assert "too long for a full search" in answer.remarks[0]
    assert suits(answer.application, answer.assessment.choice)
