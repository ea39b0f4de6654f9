import math
from random import Random

import numpy as np
import pytest

from configurator.drives.needs import CountedAxis, needs_of_axis, needs_of_project
from configurator.inputs.application import Application
from configurator.sizing.axis_needs import AxisNeeds, axis_needs
from tests.support.applications import PE, application, assessed, duty, segment

TEN_RAD_S = 300 / math.pi


def test_a_move_has_the_needs_of_a_hand_calculation():
    given = duty(
        segment(0.5, (0, TEN_RAD_S), 90),
        segment(0.5, (TEN_RAD_S, 0), -50),
        segment(1, 0, -30) | {"braked": True},
        load_inertia_kgm2=2,
    )
    # 10 kg·cm² are 0.1 kg·m² at the output, and take 2 Nm at 20 rad/s².
    assert axis_needs(given, 10, 0.9, 10) == pytest.approx(
        AxisNeeds(3, 2.1 * 100 / 2, 1020, 470, 47 * 2.5, 47 * 2.5 / 2)
    )


@pytest.mark.parametrize("seed", range(5))
def test_power_and_energy_agree_with_a_fine_integration(seed):
    within = Random(seed).uniform
    rows = [
        (within(0.1, 1), (within(-200, 200), within(-200, 200)), within(-80, 80)) for _ in range(6)
    ]
    powers, energy = [], 0
    for duration, (start, end), torque in rows:
        speed = np.linspace(start, end, 20_001) * math.pi / 30
        output = torque * speed
        own = 4e-4 * 20 * (speed[-1] - speed[0]) / duration * 20 * speed
        powers.append(np.where(output > 0, output / 0.95, output * 0.95) + own)
        energy += np.maximum(-powers[-1], 0).mean() * duration
    needs = axis_needs(duty(*(segment(*row) for row in rows)), 20, 0.95, 4)
    assert needs.peak_power_w == pytest.approx(np.max(powers))
    assert needs.peak_braking_power_w == pytest.approx(-np.min(powers))
    assert needs.braking_energy_j == pytest.approx(energy, rel=1e-3)


def test_what_is_not_known_is_not_given_as_zero():
    needs = assessed(PE, segment(1, 100, 20)).axis_needs
    assert needs.stop_energy_j is None
    assert needs_of_axis(needs).facts[1].text == "not known without the load inertia"

    move = {"distance_mm": 500, "move_time_s": 2, "accel_time_s": 0.5, "decel_time_s": 0.5}
    hoist = {"kind": "hoist", "mass_kg": 50, "diameter_mm": 100, "moves": [move]}
    never_rests = Application.model_validate(application(segments=None, machine=hoist))
    assert axis_needs(never_rests.duty(), 10, 0.9, 10).holding_torque_nm is None


def test_a_project_adds_its_axes_by_quantity_and_names_those_without_figures():
    axes = [
        CountedAxis("X", 2, AxisNeeds(1, 1, 1000, 400, 60, 30)),
        CountedAxis("Y", 1, AxisNeeds(1, None, 500, 100, 10, 5)),
    ]
    whole = needs_of_project(axes)
    assert [fact.text for fact in whole.facts] == ["2500 W", "900 W", "65 W", "130 J"]
    assert not whole.gap

    old = CountedAxis("Lift", 1, None)
    partial = needs_of_project([*axes, old])
    assert partial.facts[0].text == "2500 W + the axes not included"
    assert partial.gap.startswith("Not included: Lift.")
    assert needs_of_project([old]).facts == []


def needs_of(machine, *moves):
    machine |= {"moves": [{"profile": "cycloidal", "move_time_s": 1} | it for it in moves]}
    given = Application.model_validate(application(segments=None, machine=machine))
    return axis_needs(given.duty(), 10, 0.9, 10)


def test_an_arm_that_rests_steeply_needs_the_brake_for_the_level():
    arm = {"kind": "rotary", "axis": "horizontal", "payload_radius_mm": 500, "start_angle_deg": -60}
    swings = ({"angle_deg": it, "payload_kg": 20, "dwell_s": 1} for it in (120, -120))
    needs = needs_of(arm, *swings)
    assert (needs.holding_torque_nm, needs.hanging_torque_nm) == pytest.approx((4.905, 9.81))
    assert needs_of_axis(needs).facts[0].text == "9.81 Nm, if stopped during a move"


def test_a_crank_that_rests_in_its_dead_centre_needs_the_brake_for_its_longest_lever():
    crank = {"kind": "slider_crank", "mass_kg": 100, "crank_mm": 100, "rod_mm": 10_000}
    needs = needs_of(crank | {"incline_deg": 90}, {"angle_deg": 360, "dwell_s": 1})
    assert needs.holding_torque_nm is None
    assert needs.hanging_torque_nm == pytest.approx(9.81, rel=1e-3)
