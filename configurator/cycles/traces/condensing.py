"""A long trace on its own time line: the hardest windows move by move, the rest in blocks.

A block keeps its time in motion, its travel, and the RMS and cubic means of its loads. It has no
ramps, so the windows in which acceleration matters most are the ones that keep their moves.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from configurator.cycles.traces.hardest import (
    OVERLOAD_WINDOW_S,
    TOLERANCE,
    Measure,
    Yardstick,
    local_heat,
)
from configurator.cycles.traces.noise import peak, run_lengths, run_starts
from configurator.cycles.traces.steps import Steps
from configurator.sizing.arrays import Flags, Floats, Indexes

# Blocks that divide a window's width put the same share of motion into every window.
_BLOCKS_S = np.array([1, 5, 10, 20, 30, 60, 120, 200, 300, 600, 1200, 3600, 36_000], float)
# How far a block may exceed the length that the hardest minute allows, if it does not fit else.
_LEEWAYS = (1, 5, 25, np.inf)
_MOST_WINDOWS = 8
# The parts of a block, in their order. Half of its rest lies on either side.
_REST, _HARD, _EASY, _HOLD, _LAST_REST = _PARTS = range(5)


def condensed(steps: Steps, yardstick: Yardstick, most: int) -> Iterator[Steps]:
    """Yield ways to fill the time of `steps` with at most `most` segments."""
    # A block gathers its torque in one lump, which must not outdo the hardest minute.
    margin_s = OVERLOAD_WINDOW_S * ((1 + TOLERANCE) / np.maximum(local_heat(steps), 1e-6) - 1)
    kept = _peaks_and_window_ends(steps, yardstick)
    for leeway in _LEEWAYS:
        for _ in range(_MOST_WINDOWS):
            result = _in_shortest_blocks(steps, kept, leeway * margin_s, most)
            if result is None:
                break
            yield result
            measure = _mildest_for_lack_of_moves(yardstick.changes(result))
            if measure is None:
                break
            edges_s = steps.edges_s()
            since_s = (edges_s[:-1] - yardstick.hardest[measure].start_s) % edges_s[-1]
            kept |= since_s < measure.width_s


def _peaks_and_window_ends(steps: Steps, yardstick: Yardstick) -> Flags:
    edges_s = steps.edges_s()
    kept = np.zeros(len(steps), bool)
    kept[steps.extremes()] = True
    # No block reaches across either end of a hardest window, so none can dilute it.
    for measure, window in yardstick.hardest.items():
        ends_s = np.array([window.start_s, window.start_s + measure.width_s]) % edges_s[-1]
        kept[np.searchsorted(edges_s[:-1], ends_s, "right") - 1] = True
    # The moves on either side of the longest standstill keep it from growing into their blocks.
    stands = steps.mean_speed_rpm() == 0
    firsts = run_starts(stands)
    longest = np.argmax(np.add.reduceat(steps.duration_s * stands, firsts))
    after = firsts[longest] + run_lengths(firsts, len(steps))[longest]
    kept[[firsts[longest] - 1, after % len(steps)]] = True
    return kept


def _mildest_for_lack_of_moves(changes: dict[Measure, float]) -> Measure | None:
    """Return the widest such window first, as it often holds the narrower ones."""
    mild = [
        measure
        for measure, change in changes.items()
        if change < -TOLERANCE / 2
        and (measure.quantity == "motor" or measure.width_s == OVERLOAD_WINDOW_S)
    ]
    return min(mild, key=lambda it: (-it.width_s, abs(it.inertia - 1)), default=None)


def _in_shortest_blocks(steps: Steps, kept: Flags, longest_s: Floats, most: int) -> Steps | None:
    """`longest_s` limits the block that each segment may become part of."""
    own_s = _BLOCKS_S[np.searchsorted(_BLOCKS_S[1:], longest_s, "right")]
    for common_s in _BLOCKS_S[_BLOCKS_S * most * 10 > steps.duration_s.sum()]:
        block_s = np.minimum(own_s, common_s)
        single = kept | (steps.duration_s >= block_s)
        if kept.sum() < most and len(result := _in_blocks(steps, single, block_s)) <= most:
            return result
    return None


def _in_blocks(steps: Steps, kept: Flags, block_s: Floats) -> Steps:
    begins = kept | np.roll(kept, 1)
    begins[run_starts(steps.edges_s()[:-1] // block_s * block_s)] = True
    firsts = np.flatnonzero(begins)
    parts = _block_parts(steps, firsts)
    # A block of one segment stays as it is.
    single = run_lengths(firsts, len(steps)) == 1
    used = np.flatnonzero((parts.duration_s > 0) & ~np.repeat(single, len(_PARTS)))
    order = np.argsort(np.append(firsts[used // len(_PARTS)], firsts[single]), kind="stable")
    result = _with_rests_joined(
        parts.take(used).followed_by(steps.take(firsts[single])).take(order)
    )
    return replace(result, start_s=steps.start_s[0] + result.edges_s()[:-1])


def _block_parts(steps: Steps, firsts: Indexes) -> Steps:
    """Return every part of every block, including those that last no time."""
    block = np.repeat(np.arange(len(firsts)), run_lengths(firsts, len(steps)))
    time_s, size = steps.duration_s, np.abs(steps.torque_nm)
    travel = steps.mean_speed_rpm() * time_s
    moving = travel > 0

    def block_mean(values: Floats, weights: Floats) -> Floats:
        sums = np.add.reduceat(values * weights, firsts)
        return _quotient(sums, np.add.reduceat(weights, firsts))

    hard = size**2 >= block_mean(size**2, time_s * moving)[block] * (1 - 1e-9)
    part = np.select([moving & hard, moving, size > 0], [_HARD, _EASY, _HOLD], _REST)

    def part_sums(values: Floats) -> Floats:
        sums = np.bincount(block * len(_PARTS) + part, values, len(firsts) * len(_PARTS))
        return sums.reshape(-1, len(_PARTS)).astype(float)

    duration_s = part_sums(time_s)
    torque = np.sqrt(_quotient(part_sums(size**2 * time_s), duration_s))
    wear = np.add.reduceat(size**3 * travel, firsts)
    speed = _speeds(part_sums(travel), duration_s, torque, wear, peak(steps.mean_speed_rpm()))
    duration_s[:, _REST] = duration_s[:, _LAST_REST] = duration_s[:, _REST] / 2
    radial, axial = (
        np.where(speed > 0, np.cbrt(block_mean(force**3, travel))[:, None], 0.0).ravel()
        for force in (steps.radial_force_n, steps.axial_force_n)
    )
    direction = part_sums((steps.speed_start_rpm + steps.speed_end_rpm) * time_s)
    speed = np.copysign(speed, direction).ravel()
    torque = np.copysign(torque, part_sums(steps.torque_nm * time_s)).ravel()
    return Steps(np.zeros(len(speed)), duration_s.ravel(), speed, speed, torque, radial, axial)


def _speeds(
    travel: Floats, duration_s: Floats, torque: Floats, wear: Floats, top_rpm: float
) -> Floats:
    """Share each block's travel between its two moving parts so that it keeps its Σ n·t·|M|³."""
    cubes = torque**3
    shift = _quotient(wear - (travel * cubes).sum(axis=1), cubes[:, _HARD] - cubes[:, _EASY])
    room = top_rpm * duration_s - travel
    shift = np.clip(
        shift,
        -np.minimum(0.9 * travel[:, _HARD], room[:, _EASY]),
        np.minimum(0.9 * travel[:, _EASY], room[:, _HARD]),
    )
    shared = travel.copy()
    shared[:, _HARD] += shift
    shared[:, _EASY] -= shift
    return np.clip(_quotient(shared, duration_s), 0, top_rpm)


def _with_rests_joined(steps: Steps) -> Steps:
    rests = (steps.mean_speed_rpm() == 0) & (steps.torque_nm == 0)
    firsts = np.flatnonzero(~(rests & np.append(False, rests[:-1])))
    return replace(
        steps.take(firsts),
        duration_s=np.add.reduceat(steps.duration_s, firsts),
        radial_force_n=np.maximum.reduceat(steps.radial_force_n, firsts),
        axial_force_n=np.maximum.reduceat(steps.axial_force_n, firsts),
    )


def _quotient(above: Floats, below: Floats) -> Floats:
    """Return 0 where there is nothing to divide by."""
    return above / np.where(below > 0, below, np.inf)
