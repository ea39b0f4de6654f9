"""What the results lead with: the recommended drive, its alternatives, and the chart of all."""

from typing import NamedTuple

import numpy as np

from configurator.charts.chart import Chart
from configurator.charts.choice import Kind, Point, mass_reserve_chart
from configurator.drives.alternatives import Alternative, alternatives, headline, why
from configurator.drives.dimensions.sheet import catalog_sheet
from configurator.drives.keys import variant_key
from configurator.drives.listing import Entry, Listing
from configurator.drives.oversizing import oversizing_remarks
from configurator.drives.snapshot import Snapshot
from configurator.sizing.checks import FAIL, PASS
from tabular.translation import gettext as _


class KeyFigure(NamedTuple):
    title: str
    text: str
    known: bool
    """Where it is not, `text` says why."""
    missed: bool
    meaning: str


class Lead(NamedTuple):
    entry: Entry
    shaft_name: str
    shaft_form: str
    headline: str
    why: str
    remarks: list[str]
    figures: list[KeyFigure]
    alternatives: list[tuple[Alternative, Entry]]


def lead_of(listing: Listing) -> Lead | None:
    """Return the recommended drive among those that the filters leave, if there is one."""
    recommended, selection, fit = listing.recommended, listing.selection, listing.fit
    if recommended is None:
        return None
    entry = Entry(listing, recommended.index)
    shaft = next(it for it in entry.family.shafts if it.code == entry.variant.load.shaft)
    others = alternatives(selection, fit, recommended, listing.within_bounds)
    return Lead(
        entry=entry,
        shaft_name=shaft.name,
        shaft_form=listing.snapshot.derived(_shaft_form, entry.index),
        headline=headline(needs_review=recommended.needs_review, misses=bool(recommended.unmet)),
        why=why(selection, fit, recommended),
        remarks=oversizing_remarks(listing),
        figures=_key_figures(entry),
        alternatives=[(other, Entry(listing, other.index)) for other in others],
    )


def _shaft_form(snapshot: Snapshot, index: int) -> str:
    return catalog_sheet(snapshot, snapshot.listed[index].choice).shaft_form


def _key_figures(entry: Entry) -> list[KeyFigure]:
    fit = entry.listing.fit
    linear = fit.duty.conditions.travel_mm_per_rad
    missed = entry.missed_figures
    shown = {
        "reserve_percent": (_("Load reserve"), _("Margin to the nearest load limit")),
        "inertia_ratio": (_("Inertia ratio"), _("Lower is easier to control")),
        "lost_motion_mm" if linear else "lost_motion_arcmin": (
            _("Lost motion"),
            _("Play plus twist at peak torque"),
        ),
    }
    return [
        KeyFigure(
            title,
            entry.text(name),
            known=not np.isnan(fit.figure(name)[entry.index]),
            missed=name in missed,
            meaning=meaning,
        )
        for name, (title, meaning) in shown.items()
    ]


def chart_of(listing: Listing) -> Chart | None:
    """Return the chart of the listed geared motors that have a mass and some reserve."""
    fit, snapshot = listing.fit, listing.snapshot
    status = listing.selection.evaluation.verdicts.status
    masses, reserves = fit.figure("mass_kg"), fit.figure("reserve_percent")
    leading = snapshot.leading(listing.ordered)
    shown = leading[(status[leading] < FAIL) & (masses[leading] > 0) & (reserves[leading] >= 0)]
    if len(shown) < 2:
        return None
    names = snapshot.derived(_names, fit.duty.conditions.cooling)
    best = listing.recommended.index if listing.recommended else None

    def kind_of(index: int) -> Kind:
        if index == best:
            return "recommended"
        if status[index] != PASS:
            return "review"
        return "meets" if fit.meets[index] else "misses"

    points = []
    for index in shown.tolist():
        designation, key = names[index]
        points.append(Point(kind_of(index), designation, key, masses[index], reserves[index]))
    required = fit.limits.get("min_reserve_percent")
    return mass_reserve_chart(points, None if required is None else float(required))


def _names(snapshot: Snapshot, cooling: str) -> list[tuple[str, str]]:
    """Return each variant's designation and its key in an address."""
    return [(snapshot.designation(it, cooling), variant_key(it)) for it in snapshot.listed]
