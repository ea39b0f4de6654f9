"""A long cycle seen through windows of one width, since a mean over all of it hides a hot phase.

There is one window from each segment's start and one up to each segment's end, round the repeating
cycle. A segment that a window cuts counts pro rata. Running sums give all windows at once.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from configurator.sizing.arrays import SLACK, Floats, Indexes

HOUR_S = 3600
_ALIKE = 1e-11
"""Means that differ by less than this share of the largest differ by rounding alone."""
_FEW_WINDOWS = 256
_FEW_REPEATS = 4
_MOST_ROUNDS = 24


class Means(NamedTuple):
    """Means over time, one value per segment or per window. α is the output's acceleration."""

    speed_rpm: Floats
    torque_squares: Floats
    """M²."""
    products: Floats
    """M·α."""
    acceleration_squares: Floats
    """α²."""

    def at(self, indexes: Indexes) -> "Means":
        return Means(*(values.take(indexes) for values in self))


class Span(NamedTuple):
    """Where a window lies. It runs on into the next cycle if it ends after this one."""

    start_s: float
    width_s: float

    def parts(self, total_s: float) -> list[tuple[float, float]]:
        """Return its start and end within one cycle: two stretches if it runs on into the next.

        >>> Span(90, 30).parts(100)
        [(90, 100), (0, 20)]
        """
        end_s = self.start_s + self.width_s
        if end_s <= total_s * SLACK:
            return [(self.start_s, end_s)]
        return [(self.start_s, total_s), (0, end_s - total_s)]

    def seconds_of(self, duration_s: Floats) -> Floats:
        """Return how long each segment lies within the window."""
        edges = _running(duration_s)
        within = sum(np.diff(np.clip(edges, *part)) for part in self.parts(edges[-1]))
        return np.where(within > self.width_s * _ALIKE, within, 0.0)


@dataclass(frozen=True, eq=False)
class Windows:
    """Every window of one width, in order of time."""

    width_s: float
    start_s: Floats
    means: Means

    def span(self, index: int) -> Span:
        return Span(float(self.start_s[index]), self.width_s)


class _Summed(NamedTuple):
    of_segments: Floats
    running: Floats
    """The integral over time up to each segment's start, and to the cycle's end."""


@dataclass(frozen=True, eq=False)
class Timeline:
    """A cycle's segments on the axis of time. Each result is worked out once, when asked for."""

    duration_s: Floats
    speed_rpm: Floats
    torque_nm: Floats
    acceleration_rad_s2: Floats
    _windows: dict[float, Windows] = field(default_factory=dict, init=False)
    _most_active_s: dict[float, float] = field(default_factory=dict, init=False)

    def windows(self, width_s: float) -> Windows:
        """Return the windows of a width that is less than the cycle's total time."""
        if width_s not in self._windows:
            starts, mean_of = self._within(width_s)
            order = starts.argsort(kind="stable")
            means = Means(*(mean_of(it).take(order) for it in self._summed_means))
            self._windows[width_s] = Windows(width_s, starts[order], means)
        return self._windows[width_s]

    def most_active_s(self, width_s: float) -> float:
        """Return the time spent moving or holding a torque in the most active window."""
        if width_s not in self._most_active_s:
            active = (self.speed_rpm > 0) | (self.torque_nm != 0)
            share = 1.0
            if not active.all():
                _starts, mean_of = self._within(width_s)
                share = mean_of(self._summed(1.0 * active)).max()
            self._most_active_s[width_s] = min(float(share), 1) * width_s
        return self._most_active_s[width_s]

    def most_in_an_hour(self, segments: Indexes) -> int:
        """Count the events of the busiest hour. Each is dated at the start of its segment."""
        times = self._edges_s[segments]
        twice = np.concatenate([times, times + self._edges_s[-1]])
        counts = np.searchsorted(twice, times + HOUR_S / SLACK) - np.arange(len(times))
        return int(counts.max(initial=0))

    @cached_property
    def rest_s(self) -> float:
        """The longest unbroken standstill round the repeating cycle, loaded or not."""
        moving = self.speed_rpm > 0
        # Standstills with as many moves before them are one, and the last goes on in the first.
        rests = np.bincount(moving.cumsum(), self.duration_s * ~moving)
        rests[0] += rests[-1]
        return float(rests.max())

    @cached_property
    def _edges_s(self) -> Floats:
        return _running(self.duration_s)

    @cached_property
    def _summed_means(self) -> list[_Summed]:
        torque, acceleration = self.torque_nm, self.acceleration_rad_s2
        values = Means(self.speed_rpm, torque**2, torque * acceleration, acceleration**2)
        return [self._summed(of_segments) for of_segments in values]

    def _summed(self, of_segments: Floats) -> _Summed:
        return _Summed(of_segments, _running(of_segments * self.duration_s))

    def _within(self, width_s: float) -> tuple[Floats, Callable[[_Summed], Floats]]:
        """Return the start of every window, in no order, and a function for its mean of a value."""
        edges, total_s = self._edges_s[:-1], self._edges_s[-1]
        # One end of each window is a segment's edge, so only the far end has to be looked up.
        far_s = np.array([edges + width_s, edges - width_s])
        laps = np.floor(far_s / total_s)
        far_s -= laps * total_s
        segment = np.interp(far_s, edges, np.arange(len(edges))).astype(np.intp)
        into_s = far_s - edges.take(segment)

        def mean_of(value: _Summed) -> Floats:
            of_segments, running = value
            sums: Floats = running.take(segment)
            sums -= running[:-1]
            sums += of_segments.take(segment) * into_s
            sums += laps * running[-1]
            sums /= [[width_s], [-width_s]]
            return sums.ravel()

        return np.concatenate([edges, far_s[1]]), mean_of


def contenders(*means: Floats) -> Indexes:
    """Return the windows that can govern a check whose utilisation rises with each of `means`.

    A window cannot if another reaches it in all of them. Those returned may include some that
    cannot: once taking out the best window gains little, one sweep thins out the rest.

    >>> contenders(np.arange(100.0), np.arange(100.0) % 60).tolist()
    [59, 99]
    """
    left = np.arange(len(means[0]))
    points = [values * (1 / (max(values.max(), -values.min()) or 1)) for values in means]
    kept: list[int] = []
    while len(left) and len(kept) < _MOST_ROUNDS:
        scores = reduce(np.add, points)
        best = (scores >= scores.max() - _ALIKE).argmax()
        beyond = reduce(np.logical_or, (row > row[best] + _ALIKE for row in points)).nonzero()[0]
        if len(left) > _FEW_WINDOWS and len(beyond) > 0.9 * len(left):
            left = left[_unbeaten(points, _unrepeated(points, scores))]
            break
        kept.append(left[best])
        left, points = left[beyond], [row[beyond] for row in points]
    return np.sort(np.concatenate([np.array(kept, dtype=np.intp), left]))


def _unrepeated(points: list[Floats], scores: Floats) -> Indexes:
    """Return the windows without those that repeat an earlier one, if a sample finds many."""
    keys, each = np.round(scores / (100 * _ALIKE)), np.arange(len(scores))
    if all(np.count_nonzero(keys == key) <= _FEW_REPEATS for key in keys[:: len(keys) // 3]):
        return each
    _keys, firsts, groups = np.unique(keys, return_index=True, return_inverse=True)
    first = firsts[groups]
    beyond = reduce(np.logical_or, (row > row[first] + _ALIKE for row in points))
    return np.flatnonzero(beyond | (first == each))


def _unbeaten(points: list[Floats], among: Indexes) -> Indexes:
    """Return the windows `among` these, without those that one rival reaches in every mean.

    A window's rival is the best in the other means of all that reach it in the first. With two
    means, that drops every window that can be dropped.
    """
    first, *others = points
    order = among[(-first[among]).argsort(kind="stable")]
    scores = reduce(np.add, others).take(order)
    stays = scores == np.maximum.accumulate(scores)
    if len(others) > 1:
        leaders = stays.nonzero()[0]
        rivals, followers = order[leaders], np.diff(leaders, append=len(order))
        for row in others:
            stays |= row.take(order) > row.take(rivals).repeat(followers)
    found: Indexes = order[stays]
    return found


def _running(values: Floats) -> Floats:
    """Return the running sums, beginning with 0."""
    return np.concatenate([[0.0], values.cumsum()])
