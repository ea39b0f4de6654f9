import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from configurator.cycles.files import ReadOptions, read_cycle
from configurator.sizing.cycle import Cycle, summarise
from tabular.errors import AmbiguityError, TableError


def moves(count=3, step_s=0.001):
    """Every 2 s: to 140 rpm in 0.2 s at 70 Nm, 0.6 s at 12 Nm, to rest at −50 Nm, 1 s pause."""
    time = np.arange(round(count * 2 / step_s) + 1) * step_s
    phase = np.round(time, 9) % 2 + 1e-9
    speed = np.round(np.interp(phase, [0, 0.2, 0.8, 1], [0, 140, 140, 0]), 4)
    return time, speed, np.select([phase < 0.2, phase < 0.8, phase < 1], [70.0, 12, -50], 0)


def noisy(values, sigma, seed=1, smoothing=1):
    white = np.random.default_rng(seed).normal(0, sigma, len(values))
    return values + np.convolve(white, np.ones(smoothing) / smoothing**0.5, "same")


def read(time, speed, torque, **options):
    rows = zip(time.tolist(), speed.tolist(), torque.tolist(), strict=True)
    text = "time_s,speed_rpm,torque_nm\n" + "\n".join(f"{t:.6f},{n!r},{m!r}" for t, n, m in rows)
    return read_cycle(text.encode(), "trace.csv", ReadOptions(**options))


def cycle_of(file):
    return Cycle(*np.array([list(segment.model_dump().values()) for segment in file.segments]).T)


def assert_keeps_the_figures(file, speed, torque):
    summary, speed, torque = summarise(cycle_of(file)), np.abs(speed), np.abs(torque)
    assert len(file.segments) <= 2000
    assert (summary.n2max_rpm, summary.m2acc_nm) == (speed.max(), torque.max())
    assert summary.travel_rpm_s / summary.total_s == pytest.approx(speed.mean(), rel=0.01)
    assert summary.m2eff_nm == pytest.approx(np.mean(torque**2) ** 0.5, rel=0.01)
    assert summary.m2eq_nm == pytest.approx(np.cbrt(speed @ torque**3 / speed.sum()), rel=0.01)
    return summary


def steepest_rpm_s(file):
    return np.abs(cycle_of(file).acceleration_rad_s2).max() * 30 / np.pi


@pytest.mark.parametrize("step_s", [0.001, 0.02, 0.1])
def test_a_clean_trace_gives_back_its_segments(step_s):
    segments = read(*moves(1, step_s)).segments
    assert [tuple(segment.model_dump().values())[:4] for segment in segments] == [
        (0.2, 0, 140, 70),
        (0.6, 140, 140, 12),
        (0.2, 140, 0, -50),
        (1, 0, 0, 0),
    ]


@pytest.mark.parametrize(("sigma", "smoothing"), [(0.1, 1), (0.5, 1), (1.2, 1), (0.5, 15)])
def test_noise_is_neither_duty_nor_load_changes_nor_acceleration(sigma, smoothing):
    time, speed, torque = moves(10)
    speed, torque = noisy(speed, sigma, 1, smoothing), noisy(torque, sigma, 2, smoothing)
    file = read(time, speed, torque)
    summary = assert_keeps_the_figures(file, speed, torque)
    assert summary.duty_percent(20) == pytest.approx(50, abs=1)
    assert summary.load_changes_per_hour == pytest.approx(1800)
    assert steepest_rpm_s(file) == pytest.approx(700, rel=0.1)
    assert any("Dead bands" in remark for remark in file.remarks)


def test_an_encoders_flicker_by_one_count_is_standstill():
    time, speed, torque = moves()
    speed = speed + 3 * np.random.default_rng(0).choice([-1, 0, 1], len(time), p=[0.02, 0.96, 0.02])
    file = read(time, speed, torque)
    assert assert_keeps_the_figures(file, speed, torque).starts == 3
    assert steepest_rpm_s(file) == pytest.approx(700, rel=0.1)


def test_noise_about_zero_torque_in_motion_is_no_reversal():
    time = np.arange(20_000) / 1000
    speed, torque = noisy(np.full(20_000, 100.0), 1), noisy(np.where(time < 5, 40.0, 0), 0.5, 2)
    file = read(time, speed, torque)
    assert assert_keeps_the_figures(file, speed, torque).torque_reversals == 0
    assert steepest_rpm_s(file) < 5


def test_a_holding_torque_stays_duty():
    time, speed, torque = moves()
    file = read(time, noisy(speed, 0.3), noisy(torque + 8, 0.5, 2))
    assert summarise(cycle_of(file)).duty_percent(20) == pytest.approx(100)


def test_a_creep_feed_under_load_is_not_mistaken_for_standstill():
    time, speed, torque = moves()
    speed, torque = np.maximum(speed, 0.7), np.where(torque == 0, 300.0, torque)
    assert assert_keeps_the_figures(read(time, speed, torque), speed, torque).starts == 0


def test_the_user_can_widen_the_dead_bands():
    time, speed, torque = moves()
    file = read(time, speed + 4, torque + 3, speed_dead_band_rpm=5, torque_dead_band_nm=4)
    assert summarise(cycle_of(file)).duty_percent(20) == pytest.approx(50, abs=1)
    assert any("n2m is" in remark for remark in file.remarks)
    with pytest.raises(TableError, match="never leaves the dead band"):
        read(time, speed, torque, speed_dead_band_rpm=140)


@pytest.mark.parametrize("position", [0, 500, 1500, -1])
def test_a_single_samples_peak_survives(position):
    time, speed, torque = moves(10)
    torque[position] = -123.456789012345
    assert_keeps_the_figures(read(time, speed, torque), speed, torque)


def test_more_moves_than_fit_keep_their_rate_duty_and_acceleration():
    time, speed, torque = moves(700, 0.02)
    size = 1 + 0.3 * np.sin(time // 2)
    file = read(time, speed * size, torque * size)
    summary = assert_keeps_the_figures(file, speed * size, torque * size)
    assert summary.load_changes_per_hour == pytest.approx(1800, rel=0.02)
    assert summary.active_s / summary.total_s == pytest.approx(0.5, abs=0.005)
    assert steepest_rpm_s(file) == pytest.approx(910, rel=0.05)
    assert any("even sample" in remark for remark in file.remarks)


def test_a_busy_half_hour_is_not_averaged_with_an_idle_one():
    time, speed, torque = moves(1800, 0.1)
    file = read(time, speed * (time < 1800), torque * (time < 1800))
    summary = summarise(cycle_of(file))
    assert summary.total_s == pytest.approx(3600)
    assert summary.duty_percent(20) == pytest.approx(50, abs=1)
    # 112 rpm·s in every 2 s of the busy half hour.
    assert summary.n2m_rpm(20) == pytest.approx(56, rel=0.01)
    assert file.load_changes_per_hour == 900


def test_the_window_selects_one_move():
    assert len(read(*moves(), start_s=2, end_s=4).segments) == 4
    with pytest.raises(TableError, match="runs from 0 to 6 s"):
        read(*moves(), start_s=7)


@pytest.mark.parametrize("sigma", [0, 5])
def test_a_motors_trace_loses_the_old_drives_inertia_and_losses(sigma):
    time, speed, torque = moves()
    # 10 kg·cm² at 7000 rpm/s take 0.733 Nm; braking, the losses help the motor.
    own_nm = 0.733038 * np.select([torque == 70, torque == -50], [1, -1], 0)
    motor_nm = np.where(torque > 0, torque / 10 / 0.9, torque / 10 * 0.9) + own_nm
    drive = {"side": "motor", "ratio": 10, "efficiency": 0.9, "inertia_kgcm2": 10}
    cycle = cycle_of(read(time, noisy(speed * 10, sigma), motor_nm, **drive))
    assert (cycle.torque_nm.max(), cycle.torque_nm.min()) == pytest.approx((70, -50), rel=0.01)
    assert cycle.speed_end_rpm.max() == pytest.approx(140, rel=0.02)
    with pytest.raises(AmbiguityError, match="efficiency"):
        read(time, speed, motor_nm, side="motor", ratio=10)


@settings(derandomize=True, deadline=None, max_examples=10)
@given(st.integers(0, 2**32), st.sampled_from([5, 40, 400, 2000]), st.sampled_from([0, 0.3, 10]))
def test_any_trace_keeps_its_peaks_and_means(seed, turns, torque_sigma):
    random = np.random.default_rng(seed)
    time = np.arange(20_000) / 1000
    knots = np.linspace(0, 20, turns)
    speed = np.interp(time, knots, random.uniform(-200, 200, turns))
    torque = noisy(np.interp(time, knots, random.normal(10, 30, turns)), torque_sigma, seed)
    assert_keeps_the_figures(read(time, speed, torque), speed, torque)


def test_noise_in_a_long_pause_is_left_out_and_the_difference_is_stated():
    time, speed, torque = moves(10)
    file = read(time, noisy(speed * (time < 2), 1.5), noisy(torque * (time < 2), 0.3, 2))
    summary = summarise(cycle_of(file))
    assert summary.duty_percent(20) == pytest.approx(5, abs=0.1)
    assert summary.n2m_rpm(20) == pytest.approx(5.6, rel=0.01)
    assert any("n2m is" in remark for remark in file.remarks)


def test_a_trace_longer_than_a_block_has_no_seams():
    assert len(read(*moves(70)).segments) == 4 * 70


@pytest.mark.parametrize("sigma", [0.3, 0.6])
def test_the_mean_speed_is_kept_despite_noise_in_a_long_pause(sigma):
    time, speed, torque = moves(10)
    speed, torque = noisy(speed * (time < 2), sigma), noisy(torque * (time < 2), 0.3, 2)
    file = read(time, speed, torque)
    summary = assert_keeps_the_figures(file, speed, torque)
    assert summary.duty_percent(20) == pytest.approx(5, abs=0.5)
    assert summary.total_s == pytest.approx(20)
    assert steepest_rpm_s(file) == pytest.approx(700, rel=0.1)


@pytest.mark.parametrize("creep_rpm", [0.5, 2, 5])
def test_a_press_stroke_within_the_speeds_noise_counts_towards_the_equivalent_torque(creep_rpm):
    time, speed, torque = moves(10)
    pressing = (speed == 0) & (time % 2 > 0.9) & (time % 2 < 1.8)
    speed, torque = noisy(speed + creep_rpm * pressing, 1), noisy(torque + 200 * pressing, 1, 2)
    file = read(time, speed, torque)
    assert assert_keeps_the_figures(file, speed, torque).starts == 10
    assert steepest_rpm_s(file) == pytest.approx(700, rel=0.1)


def test_a_holding_torque_within_the_torques_noise_stays_duty():
    time, speed, torque = moves(10)
    file = read(time, noisy(speed, 0.3), noisy(torque + 3, 1, 2))
    summary = summarise(cycle_of(file))
    assert summary.duty_percent(20) == pytest.approx(100)
    assert summary.load_changes_per_hour == pytest.approx(1800)


@pytest.mark.parametrize("glitch_rpm", [25, 1000])
def test_a_glitch_in_the_speed_is_a_peak_but_no_start_and_no_acceleration(glitch_rpm):
    time, speed, torque = moves(10)
    speed = noisy(speed, 0.3)
    speed[[100, 2500, 5500]] += glitch_rpm
    file = read(time, speed, torque, spikes="keep")
    assert assert_keeps_the_figures(file, speed, torque).starts == 10
    assert steepest_rpm_s(file) == pytest.approx(700, rel=0.1)


def test_a_large_file_is_read_again_only_where_a_choice_needs_it():
    time, speed, torque = moves(30)
    first = read(time, speed, torque)
    forced = read(time, speed, torque, side="output", radial_force_n=900)
    assert forced.trace.reduction is first.trace.reduction
    assert (first.segments[0].radial_force_n, forced.segments[0].radial_force_n) == (0, 900)
    assert len(read(time, speed, torque, end_s=2).segments) == 4
    assert read(time, speed, torque, units={"torque": "kNm"}).segments[0].torque_nm == 70_000
    assert read(time, speed, 2 * torque).segments[0].torque_nm == 140


def test_moves_of_two_rows_each_are_not_taken_for_noise():
    time = (np.arange(100)[:, None] * 2 + [0, 0.2, 0.8, 1]).ravel()
    speed, torque = np.tile([0.0, 140, 140, 0], 100), np.tile([70.0, 12, -50, 0], 100)
    with pytest.raises(AmbiguityError, match="tell its moves from noise"):
        read(time, speed, torque)
    summary = summarise(cycle_of(read(time, speed, torque, speed_dead_band_rpm=0)))
    assert summary.travel_rpm_s == pytest.approx(100 * 112, rel=0.01)
    assert summary.starts == 100
