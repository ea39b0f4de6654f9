"""A small, deterministic search for the least cost at which no load exceeds 1."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from configurator.sizing.arrays import Floats

_MOST_ROUNDS = 14
_LEAST_RADIUS = 0.01
_SHRINK = 0.5
_GOOD_GAIN = 0.02
_COST_OF_EXCESS = 1
_PENALTY = 50
_STEP_COST, _CORRECTION_COST = 0.003, 0.1
"""Of equally good steps the shortest wins, so that a setting without effect does not drift."""
_MARGIN = 5e-4
"""Aims just inside each limit, so that rounding the times does not cross it."""


class Space(NamedTuple):
    """One value per setting. A setting whose step is 0 stays as it is."""

    lowest: Floats
    highest: Floats
    step: Floats


def descend(measure: Callable[[Floats], Floats], start: Floats, space: Space) -> Iterator[Floats]:
    """Yield the measures after each round, until the steps have become too small to matter.

    `measure` gives the logarithms of the cost and then of each load. A round takes their slopes
    from one trial per setting, and steps to the point that is best if these slopes hold. Steps
    shrink once they no longer gain much.
    """
    point, values = start, measure(start)
    radius = 1.0
    for _round in range(_MOST_ROUNDS):
        reach = space.step * radius
        slopes = np.zeros((len(point), len(values)))
        for index in np.flatnonzero(reach):
            nearby = point.copy()
            nudge = reach[index] / 3
            nudge *= -1 if point[index] - nudge >= space.lowest[index] else 1
            nearby[index] += nudge
            slopes[index] = (measure(nearby) - values) / nudge
        before = values
        point = _best_nearby(point, values, slopes, reach, space)
        values = measure(point)
        if values[1:].max() > 0:
            corrected = _best_nearby(point, values, slopes, reach / 3, space, _CORRECTION_COST)
            if _merit(found := measure(corrected)) < _merit(values):
                point, values = corrected, found
        if _merit(values) > _merit(before) - _GOOD_GAIN * radius:
            radius *= _SHRINK
        yield values
        if radius < _LEAST_RADIUS:
            return


def _merit(values: Floats) -> float:
    """Return the cost as it would roughly be if no load were above 1."""
    return float(values[0] + _COST_OF_EXCESS * max(values[1:].max(), 0))


def _best_nearby(
    point: Floats,
    values: Floats,
    slopes: Floats,
    reach: Floats,
    space: Space,
    step_cost: float = _STEP_COST,
) -> Floats:
    """Return the best point within reach if the slopes hold, which is a linear programme.

    Its unknowns are each setting's step up, its step down, and the largest excess that remains.
    """
    count, steps = len(point), np.vstack([slopes, -slopes])
    room = np.minimum([*reach, *reach], [*(space.highest - point), *(point - space.lowest)])
    loads = 1 + np.flatnonzero((values + reach @ np.abs(slopes))[1:] > -_MARGIN)
    rows = np.block(
        [
            [steps[:, loads].T, -np.ones((len(loads), 1))],
            [np.eye(2 * count), np.zeros((2 * count, 1))],
        ]
    )
    bounds = np.concatenate([-_MARGIN - values[loads], np.maximum(room, 0)])
    solved = _simplex(np.append(steps[:, 0] + step_cost, _PENALTY), rows, bounds)
    return point + solved[:count] - solved[count:-1]


def _simplex(costs: Floats, rows: Floats, bounds: Floats) -> Floats:
    """Return the x ≥ 0 with the least costs · x and rows · x ≤ bounds.

    The last unknown must relax every row that x = 0 breaks, as the search starts from that.
    """
    height, width = rows.shape
    table = np.vstack(
        [np.column_stack([rows, np.eye(height), bounds]), np.zeros(width + height + 1)]
    )
    table[-1, :width] = costs
    basis = np.arange(width, width + height)

    def pivot(row: int, column: int) -> None:
        scaled = table[row] / table[row, column]
        table[:] -= np.outer(table[:, column], scaled)
        table[row], basis[row] = scaled, column

    if bounds.min() < 0:
        pivot(int(bounds.argmin()), width - 1)
    for _pivot in range(5 * width):
        column = int(table[-1, :-1].argmin())
        limiting = np.flatnonzero(table[:-1, column] > 1e-9)
        if table[-1, column] > -1e-9 or not len(limiting):
            break
        pivot(limiting[(table[limiting, -1] / table[limiting, column]).argmin()], column)
    solved = np.zeros(width + height)
    solved[basis] = table[:-1, -1]
    return solved[:width]
