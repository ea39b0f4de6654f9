"""Two implementations that share no calculation must agree on every variant."""

from dataclasses import replace
from functools import cache
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.records import MotorRecord
from configurator.benchmark import workload
from configurator.benchmark.plain_loop import PlainLoop
from configurator.drives.snapshot import Snapshot
from configurator.inputs.application import Application
from configurator.sizing.checks import CHECKS, NOT_MADE, PLAIN_TWINS, STATUSES
from configurator.sizing.evaluation import evaluate
from configurator.web.steps.examples import EXAMPLES
from tests.support.applications import application, cycles, segment, shipped

CHECK_IDS = [kind.id for kind in CHECKS]
BRAKE = st.sampled_from([None, True, False])
CONDITIONS = st.fixed_dictionaries(
    {
        "position": st.sampled_from([f"EL{side}" for side in range(1, 7)]),
        "ambient_c": st.sampled_from([0, 20, 20.5, 30, 40]),
        "hours_per_day": st.sampled_from([8, 9, 16, 24]),
        "cooling": st.sampled_from(["convection", "forced", "water"]),
        "mode": st.sampled_from([None, "continuous", "cyclic", "reversing"]),
        "load_changes_per_hour": st.none() | st.integers(0, 6000),
        "x2_mm": st.none() | st.integers(0, 200),
        "y2_mm": st.integers(0, 100),
        "bearing_life_h": st.none() | st.integers(1000, 30_000),
        "emergency_stop": st.none()
        | st.fixed_dictionaries(
            {
                "torque_nm": st.integers(-500, 500),
                "radial_force_n": st.integers(-9000, 9000),
                "axial_force_n": st.integers(-9000, 9000),
            }
        ),
    }
)


@cache
def with_entered_motors():
    motors = (
        MotorRecord("EZ401U", 3000, "convection", 6, ((0, 3.1), (1500, 3), (3300, 2.2))),
        MotorRecord("EZ401U", 3000, "forced", None, ((0, 3.9), (3600, 3))),
        MotorRecord("EZ501U", 3000, "water", 11, ()),
        MotorRecord("EZ501U", 3000, "convection", None, (), ((0, 15), (2100, 14), (4100, 0)), 3, 2),
        MotorRecord("EZ302U", 6000, "forced", 6, (), ((0, 4), (900, 2), (1900, 5), (7001, 3))),
        MotorRecord("EZ701U", 3000, "convection", None, (), (), 9, 4, ("convection", "water")),
    )
    return Snapshot(replace(shipped().data, motors=motors))


def compare(snapshot, document, brake=None):
    """Compares every check of every variant, and the verdicts. Returns their statuses."""
    given = Application.model_validate(document).resolved().ordered_with(brake)
    loop, core = (
        PlainLoop(snapshot.data, snapshot.listed),
        evaluate(snapshot.variants, given.duty()),
    )
    verdicts = loop.verdicts(given)
    assert [verdict is not None for verdict in verdicts] == core.candidate.tolist()
    verdicts = list(filter(None, verdicts))

    def of_core(name):
        """One variant a row, one check a column."""
        of_rows = getattr(core.rows, name)[:, snapshot.variants.row]
        of_loads = getattr(core.shaft_loads, name)[:, snapshot.variants.shaft_load]
        return np.vstack([of_rows, of_loads, getattr(core.variants, name)]).T[core.candidate]

    made = of_core("status") != NOT_MADE
    checks = [check for of_variant in loop.checks(given) for check in of_variant]
    names, actual, limit, _ = zip(*checks, strict=True)
    assert [CHECK_IDS[column] for column in np.nonzero(made)[1]] == list(names)
    actual, limit = np.array(actual), np.maximum(limit, 0)
    # Windows without any limit, or without any load, are used alike: either may be reported.
    windowed = np.isin(names, [*PLAIN_TWINS, "motor_overload"])
    decided = ~windowed | ((limit > 0) & (actual > 0))
    assert_close(actual[decided], of_core("actual")[made][decided])
    assert_close(limit[decided], of_core("limit")[made][decided])
    assert_close(np.where(limit[~decided] > 0, 0, np.inf), of_core("utilization")[made][~decided])

    statuses, governing, used = zip(*verdicts, strict=True)
    assert [STATUSES[status] for status in core.verdicts.status[core.candidate]] == list(statuses)
    assert_close(used, core.verdicts.utilization[core.candidate])
    # Of two checks that are used alike, rounding may make either the governing one.
    columns = list(map(CHECK_IDS.index, governing))
    assert_close(used, of_core("utilization")[np.arange(len(columns)), columns])
    return statuses


def assert_close(found, expected):
    np.testing.assert_allclose(found, expected, rtol=1e-7, atol=1e-9)


@given(segments=cycles(), conditions=CONDITIONS, entered=st.booleans(), brake=BRAKE)
def test_the_loop_and_the_core_agree_on_any_application(segments, conditions, entered, brake):
    snapshot = with_entered_motors() if entered else shipped()
    compare(snapshot, application(*segments, **conditions), brake)


@pytest.mark.parametrize("name", EXAMPLES)
def test_they_agree_on_the_examples(name):
    compare(shipped(), EXAMPLES[name].application)
    compare(with_entered_motors(), EXAMPLES[name].application)


@pytest.mark.parametrize(("moving_s", "holding_s"), [(600, 0), (600, 600), (1200, 300), (1199, 0)])
def test_they_agree_around_the_rest_threshold(moving_s, holding_s):
    segments = [segment(moving_s, 110, 30, 900), segment(holding_s or 1, 0, 20 * bool(holding_s))]
    compare(shipped(), application(*segments, segment(2000, 0), bearing_life_h=9000))


@pytest.mark.parametrize("seed", range(6))
def test_they_agree_on_long_cycles(seed):
    random = Random(seed)
    segments = []
    for _ in range(6):
        duration, torque = random.uniform(1, 1500) ** random.random(), random.uniform(-90, 90)
        segments.append(segment(duration, (random.uniform(-50, 300), 100), torque, 900, 400))
        if random.random() < 0.5:
            pause = segment(random.uniform(1, 1500), 0, random.choice([0, 25]))
            segments.append(pause | {"braked": random.random() < 0.5})
    compare(with_entered_motors(), application(*segments, bearing_life_h=9000))


def test_the_timed_application_makes_every_plain_check_and_gets_every_status():
    document = workload.application(Random(0))
    assert set(compare(shipped(), document)) == set(STATUSES)
    core = evaluate(shipped().variants, Application.model_validate(document).duty())
    parts = core.rows, core.shaft_loads, core.variants
    made = np.concatenate([(outcomes.status != NOT_MADE).any(axis=1) for outcomes in parts])
    need_motor_data = {"motor_limit_curve", "brake_torque"}
    assert set(np.array(CHECK_IDS)[~made]) == {*PLAIN_TWINS, "motor_overload", *need_motor_data}
