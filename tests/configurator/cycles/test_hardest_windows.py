"""Long traces, held against windows that are worked out sample by sample."""

import numpy as np
import pytest

from configurator.cycles.files import ReadOptions, read_cycle
from tabular.errors import AmbiguityError

pytestmark = pytest.mark.slow

STEP_S = 0.1
# A drive's own inertia at the output, in kg·m². Ramps of 37 rad/s² then take 18 to 370 Nm.
INERTIAS = (0, 0.5, 2, 10)


def machine(phases, seed=0, scatter=0.03):
    """Each phase is (seconds, period of its moves, speed, torque). A move lasts 1.6 s."""
    random = np.random.default_rng(seed)
    speeds, torques = [], []
    for seconds, period_s, top_rpm, top_nm in phases:
        moment = np.arange(round(period_s / STEP_S))
        shape = np.interp(moment, [0, 4, 12, 16], [0, 1, 1, 0])
        load = np.select([moment < 4, moment < 12, moment < 16], [1, 0.4, -0.7], 0)
        sizes = 1 + scatter * random.uniform(-1, 1, (2, round(seconds / period_s)))
        speeds.append(np.outer(sizes[0] * top_rpm, shape).ravel())
        torques.append(np.outer(sizes[1] * top_nm, load).ravel())
    return np.append(np.concatenate(speeds), 0), np.append(np.concatenate(torques), 0)


def csv(speed, torque):
    rows = enumerate(zip(speed.tolist(), torque.tolist(), strict=True))
    lines = (f"{index * STEP_S:.1f},{n:.4f},{m:.4f}" for index, (n, m) in rows)
    return ("time_s,speed_rpm,torque_nm\n" + "\n".join(lines)).encode()


def figures(duration_s, first, last, torque):
    """Try a window at every tenth of a second, round the cycle."""
    edges_s = np.append(0, np.cumsum(duration_s))
    grid_s = np.linspace(0, edges_s[-1], round(edges_s[-1] / STEP_S) + 1)

    def hardest(values, width_s):
        cells = np.diff(np.interp(grid_s, edges_s, np.append(0, np.cumsum(values * duration_s))))
        count = min(round(width_s / STEP_S), len(cells))
        sums = np.cumsum(np.tile(cells, 2))
        return (sums[count:] - sums[:-count]).max() / (count * grid_s[1])

    speed, acceleration = np.abs(first + last) / 2, (last - first) * np.pi / 30 / duration_s
    found = {}
    for width_s in (600, 1200):
        found["speed", width_s] = hardest(speed, width_s)
        found["duty", width_s] = hardest((speed > 0) | (torque != 0), width_s)
        found["torque", width_s] = hardest(torque**2, width_s) ** 0.5
    for width_s in (60, 600):
        for inertia in INERTIAS:
            motor = torque + inertia * acceleration
            found["motor", width_s, inertia] = hardest(motor**2, width_s) ** 0.5
    found["starts"] = 3600 * hardest(((first == 0) & (last != 0)) / duration_s, 3600)
    found["n2m"] = hardest(speed, edges_s[-1])
    found["m2eff"] = hardest(torque**2, edges_s[-1]) ** 0.5
    found["m2eq"] = np.cbrt(np.average(np.abs(torque) ** 3, weights=speed * duration_s))
    return found


def columns(file):
    names = ("duration_s", "speed_start_rpm", "speed_end_rpm", "torque_nm")
    return [np.array([getattr(segment, name) for segment in file.segments]) for name in names]


def reduce(speed, torque):
    """Return the file as read, and each of its figures over that of the samples."""
    file = read_cycle(csv(speed, torque), "trace.csv", ReadOptions(spikes="keep"))
    assert len(file.segments) <= 2000
    _, first, last, torques = columns(file)
    assert np.abs([first, last]).max() == pytest.approx(np.abs(speed).max(), abs=1e-4)
    assert np.abs(torques).max() == pytest.approx(np.abs(torque).max(), abs=1e-4)
    raw = figures(np.full(len(speed) - 1, STEP_S), speed[:-1], speed[1:], torque[:-1])
    reduced = figures(*columns(file))
    reduced["starts"] = file.load_changes_per_hour or reduced["starts"]
    return file, {name: reduced[name] / raw[name] for name in raw if raw[name]}


def assert_within(ratios, highest=1.02):
    """Blocks of moves may raise the hardest minute, on the safe side, by up to 7 %."""
    bounds = {name: max(highest, 1.07) if name[:2] == ("motor", 60) else highest for name in ratios}
    assert {name: it for name, it in ratios.items() if not 0.98 <= it <= bounds[name]} == {}


def easy(seconds):
    return seconds, 4, 100, 40


HEAVY, FAST, BRIEF, BURST = (
    (900, 4, 100, 90),
    (900, 2, 140, 60),
    (40, 4, 100, 120),
    (300, 2, 100, 40),
)


@pytest.mark.parametrize(
    ("hot", "start_s"),
    [
        *((HEAVY, start_s) for start_s in (0, 3000, 6300, 6800)),
        *((FAST, start_s) for start_s in (3000, 6800)),
        *((BRIEF, start_s) for start_s in (0, 7180)),
        *((BURST, start_s) for start_s in (3000, 7100)),
    ],
)
def test_a_hot_phase_keeps_its_windows_wherever_it_lies(hot, start_s):
    samples = machine([hot, easy(7200 - hot[0])], seed=start_s)
    shift = round(start_s / STEP_S)
    file, ratios = reduce(*(np.append(np.roll(it[:-1], shift), 0) for it in samples))
    assert_within(ratios)
    assert columns(file)[0].sum() == pytest.approx(7200)


def test_a_shift_of_eight_hours_keeps_its_hot_phase_and_its_longest_rest():
    file, ratios = reduce(
        *machine([easy(9000), (1800, 4, 0, 0), easy(9000), (1200, 4, 120, 80), easy(7800)])
    )
    # Blocks of two minutes gather their motion, so that a window can catch more than its share.
    assert_within({name: ratios.pop(name) for name in (("duty", 600), ("duty", 1200))}, 1.1)
    assert any("safe side" in remark for remark in file.remarks)
    assert_within(ratios)
    duration_s, first, last, _ = columns(file)
    assert duration_s[(first == 0) & (last == 0)].max() == pytest.approx(1802.4, rel=0.02)


def test_the_busiest_hour_of_starts_is_handed_on():
    file, ratios = reduce(*machine([(3600, 10, 100, 40), (1800, 2, 100, 40), (5400, 10, 100, 40)]))
    assert_within(ratios)
    assert file.load_changes_per_hour == pytest.approx(900 + 180, abs=1)
    assert any("load changes an hour" in remark for remark in file.remarks)


def test_an_even_trace_needs_nothing_but_its_segments():
    file, ratios = reduce(*machine([easy(7200)]))
    assert_within(ratios)
    assert file.load_changes_per_hour is None


def test_a_hot_phase_far_below_a_lone_peak_is_not_levelled_out():
    torque = np.full(36_001, 20.0)
    torque[20_000:26_000], torque[100] = 26, 1000
    assert_within(reduce(np.full(36_001, 100.0), torque)[1])


def test_a_hot_phase_with_too_many_moves_errs_on_the_safe_side_and_says_so():
    speed, torque = machine([easy(2000), (1600, 1.6, 140, 80), easy(2000)], scatter=0)
    # Each ramp of the hot phase gets a torque that changes with every sample.
    torque[20_000:36_000] *= np.tile([1, 0.3], 8000)
    file, ratios = reduce(speed, torque)
    assert_within(ratios, highest=np.inf)
    assert any("safe side" in remark for remark in file.remarks)


def test_hot_phases_that_cannot_all_be_kept_are_asked_about():
    phases = [(800, 1.6, 150, 200), easy(2000), (800, 1.6, 300, 30), easy(2000)]
    with pytest.raises(AmbiguityError, match=r"Which window counts.*begins at"):
        read_cycle(csv(*machine(phases)), "trace.csv")


def test_a_small_swivel_stays_one():
    speed, torque = machine([(7200, 4, 3, 40)], scatter=0)
    back = np.where(np.arange(len(speed)) // 40 % 2, -1, 1)
    duration_s, first, last, _ = columns(read_cycle(csv(speed * back, torque * back), "trace.csv"))
    # 3 rpm for 1.2 s are 21.6°.
    assert np.ptp(np.cumsum((first + last) * 3 * duration_s)) == pytest.approx(21.6, rel=0.1)


@pytest.mark.parametrize("seed", [0, 2, 4])
def test_no_mix_of_phases_comes_out_milder(seed):
    random = np.random.default_rng(seed)
    phases = [
        (random.integers(1, 30) * 60, random.choice([5, 6, 12]), *random.uniform(30, 150, 2))
        for _ in range(8)
    ]
    speed, torque = machine(phases, seed, scatter=0.2)
    assert_within(reduce(speed, torque)[1], highest=1.1)
