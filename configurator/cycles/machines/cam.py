"""A cam table becomes cubic splines, in a time that runs from 0 to 1.

Each run between two rests has a spline of its own, as one spline would swing through the rests.
"""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple, TypeAlias

Points: TypeAlias = tuple[tuple[float, float], ...]
"""Rising times or master angles, each with a position."""

# Pieces for an acceleration that goes from 0 to its peak.
_PIECES = 12
# Below this share of the top speed, going backwards is the spline's ripple and no reversal.
_RIPPLE = 1e-3


class Spline(NamedTuple):
    times: Sequence[float]
    positions: Sequence[float]
    accelerations: Sequence[float]

    def at(self, time: float) -> tuple[float, float, float]:
        """Returns position, speed and acceleration."""
        right = min(max(bisect_right(self.times, time), 1), len(self.times) - 1)
        left = right - 1
        width, gone = self.times[right] - self.times[left], time - self.times[left]
        first, last = self.accelerations[left], self.accelerations[right]
        jerk = (last - first) / width
        slope = (self.positions[right] - self.positions[left]) / width
        speed = slope - width * (2 * first + last) / 6
        return (
            self.positions[left] + gone * (speed + gone * (first / 2 + gone * jerk / 6)),
            speed + gone * (first + gone * jerk / 2),
            first + gone * jerk,
        )


class Stroke(NamedTuple):
    """A part of the table that goes one way, or rests. `times` cut it into pieces."""

    spline: Spline
    times: Sequence[float]
    direction: int


@lru_cache(maxsize=16)
def strokes(points: Points, repeats: bool) -> list[Stroke]:
    """Returns the strokes in order, with positions counted from the first point's.

    A table that `repeats` and has no rest ends with the speed and acceleration that it began
    with. Any other begins and ends at rest.
    """
    masters, given = zip(*points, strict=True)
    times = [(it - masters[0]) / (masters[-1] - masters[0]) for it in masters]
    positions = [it - given[0] for it in given]
    rests = [_is_rest(times, positions, step) for step in range(len(times) - 1)]
    found: list[Stroke] = []
    for resting, group in groupby(range(len(rests)), key=rests.__getitem__):
        steps = list(group)
        run = slice(steps[0], steps[-1] + 2)
        if resting:
            ends = times[run][0], times[run][-1]
            found.append(Stroke(Spline(ends, [positions[steps[0]]] * 2, (0, 0)), ends, 0))
        else:
            fit = _periodic if repeats and not any(rests) else _clamped
            found += _one_way_strokes(fit(times[run], positions[run]))
    return found


def _is_rest(times: Sequence[float], positions: Sequence[float], step: int) -> bool:
    """Two equal positions are a rest, unless they straddle a turning point of a fine table."""
    if positions[step] != positions[step + 1]:
        return False
    if not 2 <= step <= len(times) - 4:
        return True
    far_before, before, _level, after, far_after = (
        last - first for first, last in pairwise(positions[step - 2 : step + 4])
    )
    turns = before * after < 0 < min(before * far_before, after * far_after)
    width_before, width, width_after = (b - a for a, b in pairwise(times[step - 1 : step + 3]))
    return not (turns and width < 1.5 * min(width_before, width_after))


def _clamped(times: Sequence[float], positions: Sequence[float], end_speed: float = 0) -> Spline:
    """Returns the spline with this speed at both ends, by Thomas's tridiagonal algorithm."""
    widths = [0, *(last - first for first, last in pairwise(times)), 0]
    rises = (last - first for first, last in pairwise(positions))
    slopes = [end_speed, *(a / b for a, b in zip(rises, widths[1:-1], strict=True)), end_speed]
    couplings, values = [0.0], [0.0]
    for (before, after), (entering, leaving) in zip(
        pairwise(widths), pairwise(slopes), strict=True
    ):
        pivot = 2 * (before + after) - before * couplings[-1]
        couplings.append(after / pivot)
        values.append((6 * (leaving - entering) - before * values[-1]) / pivot)
    for knot in range(len(times) - 1, 0, -1):
        values[knot] -= couplings[knot] * values[knot + 1]
    return Spline(times, positions, values[1:])


def _periodic(times: Sequence[float], positions: Sequence[float]) -> Spline:
    """The jump in acceleration between the ends is linear in their speed: find where it is 0."""
    tried = (_clamped(times, positions, speed).accelerations for speed in (0, 1))
    at_rest, at_one = (it[-1] - it[0] for it in tried)
    return _clamped(times, positions, at_rest / (at_rest - at_one))


def _one_way_strokes(spline: Spline) -> Iterator[Stroke]:
    times = list(_piece_times(spline))
    speeds = [spline.at(time)[1] for time in times]
    least = _RIPPLE * max(map(abs, speeds))
    moving = [(time, it) for time, it in zip(times, speeds, strict=True) if abs(it) > least]
    turns = [
        _turning_time(spline, early, late)
        for (early, before), (late, after) in pairwise(moving)
        if before * after < 0
    ]
    direction = 1 if not moving or moving[0][1] > 0 else -1
    for begin, end in pairwise([times[0], *turns, times[-1]]):
        within = times[bisect_right(times, begin) : bisect_right(times, end)]
        yield Stroke(spline, [begin, *(it for it in within if it < end), end], direction)
        direction = -direction


def _piece_times(spline: Spline) -> Iterator[float]:
    peak = max(map(abs, spline.accelerations)) or 1
    for (begin, end), (first, last) in zip(
        pairwise(spline.times), pairwise(spline.accelerations), strict=True
    ):
        count = max(1, math.ceil(_PIECES * max(abs(last - first) / peak, 4 * (end - begin))))
        yield from (begin + (end - begin) * step / count for step in range(count))
    yield spline.times[-1]


def _turning_time(spline: Spline, early: float, late: float) -> float:
    forward = spline.at(early)[1] > 0
    for _halving in range(50):
        middle = (early + late) / 2
        early, late = (middle, late) if (spline.at(middle)[1] > 0) == forward else (early, middle)
    return late
