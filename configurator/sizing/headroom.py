"""How far a duty can be scaled before a single variant's verdict changes."""

from typing import NamedTuple

import numpy as np

from configurator.sizing.checks import CHECKS, PASS, CheckKind
from configurator.sizing.evaluation import Scale, sweep
from configurator.sizing.rules import Duty
from configurator.sizing.variants import Variants

MOST_SCALE = 100.0
_QUANTITIES = ("torque", "speed", "radial")
_POINTS = 128
_REFINEMENTS = 2


class Headroom(NamedTuple):
    factor: float
    """The largest factor found to pass, less than 0.1 % below the one that trips."""
    check: CheckKind | None
    """The first check to trip; None if nothing does up to MOST_SCALE."""


def headroom(variant: Variants, duty: Duty) -> dict[str, Headroom]:
    """Return how far "torque", "speed" and "radial" can each rise while the variant passes."""
    each = np.arange(len(_QUANTITIES))
    low, high = np.ones(len(each)), np.full(len(each), MOST_SCALE)
    for _ in range(_REFINEMENTS):
        grid = low[:, None] * (high / low)[:, None] ** np.linspace(0, 1, _POINTS)
        factors = np.ones((len(each), *grid.shape))
        factors[each, each] = grid
        by_quantity = factors.reshape(len(each), -1)
        verdicts = sweep(variant, duty, Scale(**dict(zip(_QUANTITIES, by_quantity, strict=True))))
        tripped = verdicts.status.reshape(grid.shape) > PASS
        found = np.count_nonzero(tripped, axis=1) > 0
        first = np.where(found, tripped.argmax(axis=1), _POINTS - 1)
        low, high = grid[each, np.maximum(first - found, 0)], grid[each, first]
    governing = verdicts.governing.reshape(grid.shape)[each, first]
    return {
        name: Headroom(float(low[at]), CHECKS[governing[at]] if found[at] else None)
        for at, name in enumerate(_QUANTITIES)
    }


def largest_passing_percent(variant: Variants, duty: Duty, worst: int = PASS) -> dict[str, int]:
    """Return, by field of Scale, the largest whole per cent with a status of `worst` or better."""
    names, percents = Scale._fields, np.arange(99, -1, -1)
    each = np.arange(len(names))
    factors = np.ones((len(names), len(names), len(percents)))
    factors[each, each] = percents / 100
    verdicts = sweep(variant, duty, Scale(*factors.reshape(len(names), -1)))
    good = verdicts.status.reshape(len(names), -1) <= worst
    return {
        name: int(percents[good[at].argmax()]) for at, name in enumerate(names) if good[at].any()
    }
