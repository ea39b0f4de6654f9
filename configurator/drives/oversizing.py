"""What to say where the recommended drive is far larger than the load calls for."""

import numpy as np

from configurator.drives.advice import unrated_sizes
from configurator.drives.listing import Entry, Listing
from configurator.drives.recommendation import candidates, closest, most_economical
from configurator.sizing.checks import PASS
from tabular.translation import gettext as _

_LIGHTER_SHARE = 0.5
_OVERSIZED_RESERVE_PERCENT = 60
_MOST_SIZES = 3


def oversizing_remarks(listing: Listing) -> list[str]:
    """Return a sentence for each way to a much smaller drive than the recommended one."""
    recommended = listing.recommended
    if recommended is None or recommended.unmet:
        return []
    lead = Entry(listing, recommended.index)
    return [text for text in (_lighter_drive(lead), _smaller_sizes(lead)) if text]


def _lighter_drive(lead: Entry) -> str:
    """Name a passing drive of half the mass or less that only a requirement rules out."""
    listing, fit = lead.listing, lead.listing.fit
    masses_kg = fit.properties.mass_kg
    passing = candidates(listing.selection, fit, PASS, listing.within_bounds)
    light = masses_kg <= _LIGHTER_SHARE * masses_kg[lead.index]
    ruled_out = np.flatnonzero(passing & light & ~fit.meets)
    if not len(ruled_out):
        return ""
    lighter = Entry(listing, most_economical(fit, closest(fit, ruled_out)))
    return _(
        "{drive} passes too and weighs only {mass}, but does not meet your requirements. {misses}"
    ).format(
        drive=lighter.designation,
        mass=lighter.text("mass_kg"),
        misses=" ".join(lighter.miss_texts),
    )


def _smaller_sizes(lead: Entry) -> str:
    """Name the next smaller sizes of an oversized drive's family that have no ratings to check."""
    if (lead.reserve_percent or 0) < _OVERSIZED_RESERVE_PERCENT:
        return ""
    names = [
        size.name
        for family, sizes in unrated_sizes(lead.listing)
        for size in sizes
        if family.code == lead.family.code and size.size < lead.variant.drive.size
    ]
    if not names:
        return ""
    return _(
        "A smaller size may be enough, but the catalog data has no torque ratings for {sizes}. "
        "Ask a sales engineer."
    ).format(sizes=", ".join(names[-_MOST_SIZES:]))
