"""Cutting a signal into level or straight stretches, bottom-up, in linear time.

Every sample starts as a stretch. Each round merges the neighbours that fit together best, as long
as the squared error grows by no more than noise or the tolerance explains. In a long trace, a few
samples that would merge in any order start as one stretch.
"""

from dataclasses import dataclass

import numpy as np

from configurator.sizing.arrays import Flags, Floats, Indexes

_MOST_ROUNDS = 200
_BLOCK_SAMPLES = 2**16
_GROUP_SAMPLES = 16


@dataclass(frozen=True)
class Tolerance:
    """`spread` is how far single samples stray; `wander` is the least change worth a segment."""

    spread: float
    wander: float


@dataclass
class _Stretches:
    """Centred sums, which merge without the cancellation that raw sums suffer."""

    start: Indexes
    count: Floats
    mean: Floats
    mean_time: Floats
    time_squares: Floats
    products: Floats

    def take(self, indexes: Indexes) -> "_Stretches":
        return _Stretches(**{name: column.take(indexes) for name, column in vars(self).items()})

    def slope(self) -> Floats:
        return self.products / np.maximum(self.time_squares, 1e-300)

    def at(self, time_s: Floats, part: slice) -> Floats:
        return self.mean[part] + self.slope()[part] * (time_s - self.mean_time[part])


def level_starts(values: Floats, barriers: Flags, tolerance: Tolerance) -> Indexes:
    """Where each level stretch starts. One starts at every barrier."""
    return _merge(None, values, barriers, tolerance).start


def corners(time_s: Floats, values: Floats, barriers: Flags, tolerance: Tolerance) -> Indexes:
    """The samples at which straight stretches meet, barriers aside."""
    lines = _merge(time_s, values, barriers, tolerance)
    after = lines.start[1:]
    before = after - 1
    misfit_before = np.abs(lines.at(time_s[before], slice(1, None)) - values[before])
    misfit_after = np.abs(lines.at(time_s[after], slice(None, -1)) - values[after])
    # Where the speed steps between two samples, neither lies on both lines, and both are corners.
    step = np.minimum(misfit_before, misfit_after) > 2 * (tolerance.spread + tolerance.wander)
    free, earlier = ~barriers[after], misfit_before < misfit_after
    return np.concatenate([before[free & (earlier | step)], after[free & (~earlier | step)]])


def _merge(
    time_s: Floats | None, values: Floats, barriers: Flags, tolerance: Tolerance
) -> _Stretches:
    """Block by block first, because a round over all samples needs a dozen arrays of that size."""
    blocks = []
    for first in range(0, len(values), _BLOCK_SAMPLES):
        start = np.arange(first, min(first + _BLOCK_SAMPLES, len(values)))
        if len(values) > _BLOCK_SAMPLES:
            blocks.append(_grouped(time_s, values, start, barriers, tolerance))
        else:
            blocks.append(_singles(time_s, values, start))
        if len(blocks[-1].start) > len(start) / 4:
            _settle(blocks[-1], barriers, tolerance, sloped=time_s is not None)
    stretches = _chained(blocks)
    _settle(stretches, barriers, tolerance, sloped=time_s is not None)
    return stretches


def _singles(time_s: Floats | None, values: Floats, start: Indexes) -> _Stretches:
    times = np.zeros(len(start)) if time_s is None else time_s[start]
    sums = np.zeros((2, len(start)))
    return _Stretches(start, np.ones(len(start)), values[start], times, *sums)


def _grouped(
    time_s: Floats | None, values: Floats, start: Indexes, barriers: Flags, tolerance: Tolerance
) -> _Stretches:
    """Return one stretch for each calm group of samples, and one for each other sample.

    A group is calm if its whole squared error is less than any one merge may add.
    """
    size = _GROUP_SAMPLES
    whole = slice(start[0], start[0] + len(start) // size * size)
    mean, rises = _centred(values[whole].reshape(-1, size))
    error = np.einsum("ij,ij->i", rises, rises)
    mean_time, time_squares, products = np.zeros((3, len(mean)))
    if time_s is not None:
        mean_time, lapses = _centred(time_s[whole].reshape(-1, size))
        time_squares = np.einsum("ij,ij->i", lapses, lapses)
        products = np.einsum("ij,ij->i", lapses, rises)
        error -= products**2 / time_squares
    calm = error <= _allowed(tolerance, 0.5)
    offsets = np.flatnonzero(barriers[whole])
    calm[offsets[offsets % size > 0] // size] = False
    firsts = start[: len(mean) * size : size]
    counts = np.full(len(mean), float(size))
    groups = _Stretches(firsts, counts, mean, mean_time, time_squares, products)
    others = np.append(firsts[~calm, None] + np.arange(size), start[len(mean) * size :])
    stretches = _chained([groups.take(np.flatnonzero(calm)), _singles(time_s, values, others)])
    return stretches.take(np.argsort(stretches.start, kind="stable"))


def _centred(groups: Floats) -> tuple[Floats, Floats]:
    mean = np.einsum("ij->i", groups) / groups.shape[1]
    return mean, groups - mean[:, None]


def _chained(parts: list[_Stretches]) -> _Stretches:
    columns = {name: [getattr(part, name) for part in parts] for name in vars(parts[0])}
    return _Stretches(**{name: np.concatenate(column) for name, column in columns.items()})


def _settle(stretches: _Stretches, barriers: Flags, tolerance: Tolerance, sloped: bool) -> None:
    # Equal costs, as in a flawless signal, would leave only one cheapest pair in each round.
    jitter = np.random.default_rng(0)
    for _ in range(_MOST_ROUNDS):
        cost = _costs(stretches, tolerance, sloped)
        cost += 1e-3 * jitter.random(len(cost))
        cost[barriers[stretches.start[1:]] | (cost > 1)] = np.inf
        padded = np.concatenate([[np.inf], cost, [np.inf]])
        left = np.flatnonzero((cost < padded[:-2]) & (cost <= padded[2:]))
        if not left.size:
            break
        _join(stretches, left)


def _costs(stretches: _Stretches, tolerance: Tolerance, sloped: bool) -> Floats:
    """The growth of the squared error if each stretch took in the next, over what is allowed."""
    count = stretches.count
    weight = count[:-1] * count[1:] / (count[:-1] + count[1:])
    rise = np.diff(stretches.mean)
    growth = weight * rise**2
    if sloped:
        lapse = np.diff(stretches.mean_time)
        explained = stretches.products * stretches.slope()
        products = stretches.products[:-1] + stretches.products[1:] + weight * rise * lapse
        squares = stretches.time_squares[:-1] + stretches.time_squares[1:] + weight * lapse**2
        growth += explained[:-1] + explained[1:] - products**2 / squares
    return growth / _allowed(tolerance, weight)


def _allowed(tolerance: Tolerance, weight: Floats | float) -> Floats:
    return np.maximum(1.3 * tolerance.spread**2 + weight * tolerance.wander**2 / 2, 1e-100)


def _join(stretches: _Stretches, left: Indexes) -> None:
    right = left + 1
    share = stretches.count[right] / (stretches.count[left] + stretches.count[right])
    weight = stretches.count[left] * share
    rise = stretches.mean[right] - stretches.mean[left]
    lapse = stretches.mean_time[right] - stretches.mean_time[left]
    stretches.count[left] += stretches.count[right]
    stretches.mean[left] += share * rise
    stretches.mean_time[left] += share * lapse
    stretches.time_squares[left] += stretches.time_squares[right] + weight * lapse**2
    stretches.products[left] += stretches.products[right] + weight * rise * lapse
    kept = np.ones(len(stretches.start), bool)
    kept[right] = False
    vars(stretches).update(vars(stretches.take(np.flatnonzero(kept))))
