"""The one drive to lead with."""

from typing import NamedTuple

import numpy as np

from configurator.drives.fit import Fit
from configurator.drives.selection import Selection
from configurator.sizing.arrays import SLACK, Flags, Indexes
from configurator.sizing.checks import PASS, REVIEW


class Recommendation(NamedTuple):
    index: int  # type: ignore[assignment]
    """Into the snapshot's variants."""
    unmet: tuple[str, ...]
    """Empty unless no drive of its status meets every requirement."""
    needs_review: bool
    """No drive passes, and this is the best of those that need a review."""


def recommend(selection: Selection, fit: Fit, among: Flags | None = None) -> Recommendation | None:
    """Return the most economical passing drive that meets the requirements, or comes closest.

    A drive in a layout that was not asked for is never recommended. `among` narrows the variants
    further than the selection's own filters do.
    """
    for status in (PASS, REVIEW):
        offered = candidates(selection, fit, status, among)
        if offered.any():
            best = np.flatnonzero(offered & fit.meets)
            if not len(best):
                best = closest(fit, np.flatnonzero(offered))
            index = most_economical(fit, best)
            return Recommendation(index, fit.unmet(index), needs_review=status == REVIEW)
    return None


def candidates(selection: Selection, fit: Fit, status: int, among: Flags | None = None) -> Flags:
    """Return one flag per variant: true where it has this status and the required layout."""
    offered: Flags = selection.admitted & (selection.evaluation.verdicts.status == status)
    if among is not None:
        offered &= among
    if "layout" in fit.factors:
        offered &= fit.factors["layout"] <= SLACK
    return offered


def most_economical(fit: Fit, variants: Indexes) -> int:
    """Return the lowest in price category, then in mass, then the one with most load reserve.

    Each geared motor competes in its plainest variant. `variants` must be ascending, which is by
    price category, mass and plainness.
    """
    for column in (fit.properties.price_category, fit.properties.mass_kg):
        values = column[variants]
        variants = variants[np.isnan(values) if np.isnan(values[0]) else values == values[0]]
    plainest: dict[int, int] = {}
    for index, row in zip(variants.tolist(), fit.variants.row[variants].tolist(), strict=True):
        plainest.setdefault(row, index)
    reserves = fit.figure("reserve_percent")
    return max(plainest.values(), key=lambda index: reserves[index])


def closest(fit: Fit, variants: Indexes) -> Indexes:
    """Return those whose worst miss is smallest; of equals, those whose next worst is.

    A figure that is not known is the worst miss of all.
    """
    factors = np.array([values[variants] for values in fit.factors.values()])
    factors[np.isnan(factors)] = np.inf
    factors[factors <= SLACK] = 1
    kept = np.ones(len(variants), dtype=bool)
    for misses in np.sort(factors, axis=0)[::-1]:
        kept &= misses <= misses[kept].min() * SLACK
    return variants[kept]
