"""The cycle's figures, against hand calculations."""

import pytest

from configurator.sizing.cycle import has_speed_jump, swivel_deg
from tests.support.applications import duty, segment

MOVE = segment(0.2, (0, 140), 70), segment(1, 140, 12), segment(0.2, (140, 0), -50)


def test_means_and_peaks_of_a_move_with_a_pause():
    summary = duty(*MOVE, segment(1.6, 0)).summary
    assert summary.n2m_rpm(20) == pytest.approx((14 + 140 + 14) / 3)
    assert summary.m2eff_nm == pytest.approx(((980 + 144 + 500) / 3) ** 0.5)
    assert summary.m2eq_nm == pytest.approx(
        ((14 * 70**3 + 140 * 12**3 + 14 * 50**3) / 168) ** (1 / 3)
    )
    assert (summary.n2max_rpm, summary.m2acc_nm) == (140, 70)
    assert summary.duty_percent(20) == pytest.approx(140 / 3)


def test_a_ramp_through_zero_has_the_mean_of_its_two_triangles():
    # 0.75 s at a mean of 15 rpm and 0.25 s at a mean of 5 rpm.
    assert duty(segment(1, (30, -10), 1)).summary.n2m_rpm(20) == pytest.approx(12.5)


def test_holding_a_torque_is_duty_but_a_force_alone_is_not():
    assert duty(segment(1, 10, 5), segment(3, 0, 5)).summary.duty_percent(20) == 100
    assert duty(segment(1, 10, 5), segment(3, 0, 0, 900)).summary.duty_percent(20) == 25


@pytest.mark.parametrize(
    ("moving_s", "holding_s", "divided_by_s"),
    [(1199, 0, 4199), (1200, 0, 1200), (600, 599, 4199), (600, 600, 4200), (1200, 600, 1200)],
)
def test_the_rest_threshold_takes_the_rest_out_of_the_mean_speed(moving_s, holding_s, divided_by_s):
    holding = [segment(holding_s, 0, 5)] * bool(holding_s)
    summary = duty(segment(moving_s, 100, 5), *holding, segment(3000, 0)).summary
    assert summary.n2m_rpm(20) == pytest.approx(100 * moving_s / divided_by_s)
    # The effective torque always keeps the rest.
    active_s = moving_s + holding_s
    assert summary.m2eff_nm == pytest.approx(5 * (active_s / (active_s + 3000)) ** 0.5)


def test_the_threshold_is_reached_by_durations_that_do_not_add_up_exactly():
    summary = duty(*[segment(0.3, 100, 5)] * 4000, segment(3000, 0)).summary
    assert summary.n2m_rpm(20) == pytest.approx(100)


@pytest.mark.parametrize(("window_min", "percent"), [(20, 25), (10, 50), (4, 100)])
def test_a_long_cycle_has_its_duty_over_the_window(window_min, percent):
    summary = duty(segment(300, 100, 5), segment(3300, 0)).summary
    assert summary.duty_percent(window_min) == pytest.approx(percent)


@pytest.mark.parametrize(
    ("segments", "mode"),
    [
        ([segment(1, 50, 5), segment(9, 50, 5, 700)], "continuous"),
        ([segment(1, 50, 5), segment(1, 50, 6)], "cyclic"),
        ([segment(1, (0, 50), 5)], "cyclic"),
        ([segment(1, 50, 5), segment(1, -50, 5)], "cyclic"),
        ([segment(1, 50, 5), segment(1, 50, -0.1)], "reversing"),
    ],
)
def test_mode(segments, mode):
    assert duty(*segments).mode == mode


@pytest.mark.parametrize(
    ("segments", "per_cycle"),
    [
        ([segment(1, 50, 5)], 0),
        ([segment(1, 50, 5), segment(1, 0)], 1),
        ([segment(1, (50, -50), 5), segment(1, (-50, 50), 5)], 2),
        ([segment(1, 50, torque) for torque in (5, 0, -5, 0, 5, -5)], 2),
        ([segment(1, 50, 5), segment(1, 0), segment(1, 50, 5)], 1),
    ],
)
def test_load_changes_are_counted_round_the_cycle(segments, per_cycle):
    assert duty(*segments).load_changes_per_hour == pytest.approx(per_cycle * 3600 / len(segments))


def test_a_speed_jump_is_seen_across_the_end_of_the_cycle():
    assert not has_speed_jump(duty(*MOVE).cycle)
    assert has_speed_jump(duty(*MOVE[:2]).cycle)


def test_swivel_is_half_the_angle_between_the_turning_points():
    # 10 rpm is 60° a second; each ramp covers 30° before it turns back.
    assert swivel_deg(duty(segment(2, (10, -10)), segment(2, (-10, 10))).cycle) == pytest.approx(30)
    assert swivel_deg(duty(segment(1, 10), segment(1, 0)).cycle) is None
