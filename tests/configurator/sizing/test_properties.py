"""What must hold for any cycle, on all 1,507 variants."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from configurator.drives.assessment import assess_duty
from configurator.sizing.checks import CHECKS, ROW_CHECKS, STATUSES
from configurator.sizing.evaluation import evaluate
from tests.support.applications import KS, assessed, cycles, duty, segment, shipped

CONDITIONS = {"y2_mm": 30, "bearing_life_h": 12000, "emergency_stop": {"torque_nm": 200}}


def evaluated(segments):
    return evaluate(shipped().variants, duty(*segments, **CONDITIONS))


def assert_same(first, second, but_for=None):
    kept = [kind.id != but_for for kind in ROW_CHECKS]
    for name, checks in (("rows", kept), ("shaft_loads", ...), ("variants", ...)):
        one, other = getattr(first, name), getattr(second, name)
        np.testing.assert_allclose(one.actual[checks], other.actual[checks], rtol=1e-7, atol=1e-6)
        np.testing.assert_allclose(one.limit[checks], other.limit[checks], rtol=1e-7, atol=1e-6)
        np.testing.assert_array_equal(one.status[checks], other.status[checks])


@given(cycles(), st.integers(0, 5), st.sampled_from([0.25, 0.5, 0.875]))
def test_splitting_a_segment_changes_nothing(segments, index, share):
    index %= len(segments)
    whole = segments[index]
    start, end, time = whole["speed_start_rpm"], whole["speed_end_rpm"], whole["duration_s"]
    between = start + (end - start) * share
    halves = [
        whole | {"duration_s": time * share, "speed_end_rpm": between},
        whole | {"duration_s": time * (1 - share), "speed_start_rpm": between},
    ]
    assert_same(evaluated(segments), evaluated(segments[:index] + halves + segments[index + 1 :]))


@given(cycles())
def test_mirroring_the_cycle_changes_nothing(segments):
    mirrored = [{k: v if k == "duration_s" else -v for k, v in s.items()} for s in segments]
    assert_same(evaluated(segments), evaluated(mirrored))


@given(cycles(), st.integers(2, 11))
def test_repeating_a_short_cycle_changes_nothing(segments, times):
    # Only a cycle of more than a minute has an overload window.
    assert_same(evaluated(segments), evaluated(segments * times), but_for="motor_overload")


@given(cycles(), st.integers(0, 5))
def test_starting_the_cycle_elsewhere_changes_nothing(segments, at):
    assert_same(evaluated(segments), evaluated(segments[at:] + segments[:at]))


@given(cycles(), st.integers(0, 5), st.floats(1, 5))
def test_more_torque_never_helps_a_gear_unit_check(segments, index, factor):
    index %= len(segments)
    harder = list(segments)
    harder[index] = segments[index] | {"torque_nm": segments[index]["torque_nm"] * factor}
    gear = [not kind.id.startswith("motor") for kind in ROW_CHECKS]
    before, after = evaluated(segments).rows, evaluated(harder).rows
    assert (after.utilization[gear] >= before.utilization[gear] * (1 - 1e-9)).all()
    assert (after.status[gear] >= before.status[gear]).all()


@given(cycles(), st.integers(0, 1506))
def test_checking_one_drive_agrees_with_selecting_among_all(segments, index):
    verdicts = evaluated(segments).verdicts
    one = assess_duty(shipped(), duty(*segments, **CONDITIONS), shipped().listed[index].choice)
    assert one.status == STATUSES[verdicts.status[index]]
    assert one.governing.kind == CHECKS[verdicts.governing[index]]


def test_the_peaks_of_a_long_cycle_are_those_of_its_hardest_segment():
    random = np.random.default_rng(7)
    start, end, torque, radial, axial = random.uniform(-100, 100, (5, 3000))
    time = random.uniform(0.005, 0.1, 3000)
    rows = np.array([time, start, end, torque, radial, axial]).T.tolist()
    found = assessed(KS, *(segment(t, (a, b), *loads) for t, a, b, *loads in rows), y2_mm=30)

    motor = torque / (20 * 0.95) + 1e-4 * 20 * (end - start) * np.pi / 30 / time
    tilting = (2 * abs(axial) * 30 + abs(radial) * (29 + 40)) / 1000
    np.testing.assert_allclose(found.check("motor_peak").actual, abs(motor).max())
    np.testing.assert_allclose(found.check("tilting_peak").actual, tilting.max())
