"""A long cycle seen through windows of one width, since a mean over all of it hides a hot phase.

There is one window from each segment's start and one up to each segment's end, round the repeating
cycle. A segment that a window cuts counts pro rata. Running sums give all windows at once.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from configurator.sizing.arrays import SLACK, Floats, Indexes

HOUR_S = 3600
_ALIKE = 1e-11
"""Means that differ by less than this share of the largest differ by rounding alone."""
_FEW_WINDOWS = 256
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
        return Means(*(values[indexes] for values in self))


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


@dataclass(frozen=True, eq=False)
class Timeline:
    """A cycle's segments on the axis of time. Each result is worked out once, when asked for."""

    duration_s: Floats
    speed_rpm: Floats
    torque_nm: Floats
    acceleration_rad_s2: Floats

    def windows(self, width_s: float) -> Windows:
        """Return the windows of a width that is less than the cycle's total time."""
        if width_s not in self._windows:
            starts = self._starts(width_s)
            sums = self._sums_within(self._running_sums, starts, width_s)
            self._windows[width_s] = Windows(width_s, starts, Means(*(sums / width_s)))
        return self._windows[width_s]

    def most_active_s(self, width_s: float) -> float:
        """Return the time spent moving or holding a torque in the most active window."""
        if width_s not in self._most_active_s:
            active = (self.speed_rpm > 0) | (self.torque_nm != 0)
            running = _running(self.duration_s * active[np.newaxis])
            most = self._sums_within(running, self._starts(width_s), width_s).max()
            self._most_active_s[width_s] = min(float(most), width_s)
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
    def _windows(self) -> dict[float, Windows]:
        return {}

    @cached_property
    def _most_active_s(self) -> dict[float, float]:
        return {}

    @cached_property
    def _edges_s(self) -> Floats:
        return _running(self.duration_s)

    @cached_property
    def _running_sums(self) -> Floats:
        torque, acceleration = self.torque_nm, self.acceleration_rad_s2
        means = Means(self.speed_rpm, torque**2, torque * acceleration, acceleration**2)
        return _running(np.array(means) * self.duration_s)

    def _starts(self, width_s: float) -> Floats:
        edges, total_s = self._edges_s[:-1], self._edges_s[-1]
        before = edges - width_s
        before[before < 0] += total_s
        return np.sort(np.concatenate([edges, before]), kind="stable")

    def _sums_within(self, running: Floats, starts: Floats, width_s: float) -> Floats:
        edges = self._edges_s
        inside = int(np.searchsorted(starts, edges[-1] - width_s))
        ends = starts + width_s
        ends[inside:] -= edges[-1]
        sums = np.empty((len(running), len(starts)))
        for of_windows, so_far in zip(sums, running, strict=True):
            of_windows[:] = np.interp(ends, edges, so_far) - np.interp(starts, edges, so_far)
            of_windows[inside:] += so_far[-1]
        return sums


def contenders(*means: Floats) -> Indexes:
    """Return the windows that can govern a check whose utilisation rises with each of `means`.

    A window cannot if another reaches it in all of them. Those returned may include some that
    cannot: the search stops once it gains little.

    >>> contenders(np.arange(100.0), np.arange(100.0) % 60).tolist()
    [59, 99]
    """
    left = np.arange(len(means[0]))
    points = np.array([values / (np.abs(values).max() or 1) for values in means])
    kept: list[int] = []
    for _ in range(_MOST_ROUNDS):
        if not len(left):
            break
        scores = points.sum(axis=0)
        best = (scores >= scores.max() - _ALIKE).argmax()
        kept.append(left[best])
        beyond = np.flatnonzero((points > points[:, best, np.newaxis] + _ALIKE).any(axis=0))
        gained_little = len(left) > _FEW_WINDOWS and len(beyond) > 0.95 * len(left)
        left, points = left[beyond], points.take(beyond, axis=1)
        if gained_little:
            break
    return np.sort(np.concatenate([np.array(kept, dtype=np.intp), left]))


def _running(values: Floats) -> Floats:
    """Return the running sums along the last axis, beginning with 0."""
    sums = np.zeros((*values.shape[:-1], values.shape[-1] + 1))
    np.cumsum(values, axis=-1, out=sums[..., 1:])
    return sums
