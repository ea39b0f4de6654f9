"""A trace with more moves than there are segments is represented by some of its moves.

Averaging moves together would keep the means but lose the accelerations and the rate of load
changes. A cycle repeats, so a fair sample of whole moves keeps all of them.
"""

from dataclasses import replace

import numpy as np

from configurator.cycles.traces.steps import Steps
from configurator.sizing.arrays import Floats, Indexes

_LONGEST_PIECE = 40
_LONG_SHARE = 0.005
_GOLDEN_RATIO = (5**0.5 - 1) / 2


def excerpt(steps: Steps, most: int) -> Steps:
    """Return an even sample of the moves, with the peaks and the means of all of them."""
    piece = _pieces(steps)
    sizes = np.bincount(piece)
    # One long pause or run would be missed or overweighted by chance, so each is kept, shortened.
    long = steps.duration_s > _LONG_SHARE * steps.duration_s.sum()
    # Multiples of the golden ratio spread evenly and fall in step with no pattern of moves.
    rank = np.arange(len(sizes)) * _GOLDEN_RATIO % 1
    rank[piece[steps.extremes()]] = -1
    order = np.argsort(rank, kind="stable")
    sampled = np.isin(piece, order[np.cumsum(sizes[order]) <= most - long.sum()])
    share = steps.duration_s[sampled & ~long].sum() / steps.duration_s[~long].sum()
    shortened = replace(steps, duration_s=steps.duration_s * np.where(long, share, 1))
    return _reweighted(shortened.take(np.flatnonzero(sampled | long)), steps)


def hardest_stretch(steps: Steps, start_s: float, most: int) -> Steps:
    """Return the moves from `start_s` on, round the cycle, as far as they fit beside the peaks."""
    piece = _pieces(steps)
    sizes = np.bincount(piece)
    first = piece[np.searchsorted(steps.edges_s()[:-1], start_s, "right") - 1]
    order = np.roll(np.arange(len(sizes)), -first)
    peaks = np.unique(piece[steps.extremes()])
    stretch = order[np.cumsum(sizes[order]) <= most - sizes[peaks].sum()]
    chosen = np.isin(piece, np.union1d(stretch, peaks))
    return steps.take(np.flatnonzero(chosen))


def _pieces(steps: Steps) -> Indexes:
    """Return each segment's move. Motion without a stop is cut into pieces of equal count.

    A move and the way back are one piece, so that an axis that swivels still does in a sample.
    """
    start, end = steps.speed_start_rpm, steps.speed_end_rpm
    begins = (start * _direction(steps) <= 0) & (end * _direction(steps) > 0)
    position = np.arange(len(steps))
    since = position - np.maximum.accumulate(np.where(begins, position, 0))
    return np.cumsum(since % _LONGEST_PIECE == 0, dtype=np.intp) - np.intp(1)


def _direction(steps: Steps) -> int:
    """Return the sign of the speed that more segments have."""
    return 1 if np.sign(steps.speed_end_rpm).sum() >= 0 else -1


def _traits(steps: Steps) -> Floats:
    speed, size = steps.mean_speed_rpm(), np.abs(steps.torque_nm)
    return np.array([speed, size**2, speed * size**3, speed > 0, (speed > 0) | (size > 0)], float)


def _reweighted(sample: Steps, whole: Steps) -> Steps:
    """Stretch the durations a little, until the sample's means are those of the whole."""
    means = _traits(whole) @ whole.duration_s / whole.duration_s.sum()
    offsets = _traits(sample)[means > 0] / means[means > 0, None] - 1
    duration_s = sample.duration_s
    for _ in range(30):
        share = duration_s / duration_s.sum()
        if np.abs(offsets @ share).max() < 0.001:
            break
        pull = np.linalg.lstsq((offsets * share) @ offsets.T, -offsets @ share, rcond=1e-5)[0]
        stretched = duration_s * np.exp(np.clip(pull @ offsets, -0.2, 0.2))
        duration_s = np.clip(stretched, sample.duration_s / 4, sample.duration_s * 4)
    return replace(sample, duration_s=duration_s)
