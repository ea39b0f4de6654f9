"""What the results say when nothing passes, and the sizes that lack ratings."""

from typing import NamedTuple
from urllib.parse import urlencode

import numpy as np

from catalog.records import FamilyRecord, ShaftLoadRecord
from configurator.drives import shortfall
from configurator.drives.assessment import assess_duty
from configurator.drives.listing import Group, Listing
from configurator.drives.selection import Selection
from configurator.drives.snapshot import Snapshot
from configurator.sizing.arrays import Floats
from configurator.sizing.checks import (
    FAIL,
    REVIEW,
    STATUSES,
    Status,
)
from configurator.sizing.formatting import used_text
from tabular.translation import gettext as _
from tabular.translation import ngettext


class UnratedSize(NamedTuple):
    name: str
    size: int
    loads: list[tuple[ShaftLoadRecord, Status, float]]
    """With the status and the utilisation of the shaft checks alone."""

    @property
    def summary(self) -> str:
        """Shafts that a bearing carries alike are named together."""
        alike: dict[tuple[str | None, str], list[str]] = {}
        for load, status, used in self.loads:
            share = used_text(used) if used else ""
            if used and status == "review":
                share = _("{used}, to be reviewed").format(used=share)
            alike.setdefault((load.bearing, share), []).append(load.shaft)
        parts = []
        for (bearing, share), shafts in alike.items():
            name = _("shaft {shafts}, bearing {bearing}") if bearing else _("shaft {shafts}")
            name = name.format(shafts=_(" or ").join(shafts), bearing=bearing)
            parts.append(f"{name} ({share})" if share else name)
        return "; ".join(parts)

    @property
    def plainest(self) -> str:
        """The first shaft and bearing, as a query string."""
        load, _status, _used = self.loads[0]
        return urlencode({"shaft": load.shaft, "bearing": load.bearing or ""})


def nearest_misses(listing: Listing) -> list[Group]:
    """Return the failing geared motors that come closest, each with its best variant."""
    groups, _count = listing.groups(shortfall.nearest_misses(listing.selection), slice(None))
    return groups


def why_nothing_passes(selection: Selection) -> list[str]:
    """Return the cause in a sentence, followed by what could be had or what is open.

    The list is empty where a drive in the required layout passes.
    """
    if found := shortfall.shortfall(selection):
        return [found.cause, *(offer.text for offer in found.offers)]
    selection = shortfall.in_required_layout(selection)
    if selection.counts["pass"]:
        return []
    if not selection.counts["review"]:
        return [
            _(
                "No drive with ratings in the catalog data is offered with this combination of "
                "layout, family, shaft, bearing and cooling."
            )
        ]
    only_open = np.flatnonzero(selection.admitted & selection.evaluation.verdicts.open_only)
    if len(only_open):
        cause = ngettext(
            "{count} drive is within every limit, but an open point holds it for review.",
            "{count} drives are within every limit, but an open point holds them for review.",
            len(only_open),
        )
        first = selection.snapshot.listed[only_open[0]].choice
        points = assess_duty(selection.snapshot, selection.duty, first).open_points
        return [cause.format(count=len(only_open)), *(point.text for point in points)]
    kind, _count = shortfall.commonest_cause(selection, REVIEW)
    cause = ngettext(
        "{count} drive fails no check, but needs a review: the data cannot decide “{check}”.",
        "{count} drives fail no check, but need a review, most often because the data cannot "
        "decide “{check}”.",
        selection.counts["review"],
    )
    return [cause.format(count=selection.counts["review"], check=kind.title)]


def unrated_sizes(listing: Listing) -> list[tuple[FamilyRecord, list[UnratedSize]]]:
    """The sizes without a selection row that carry the shaft loads and may carry the torque.

    Sizes in a layout that the application rules out are left out.
    """
    snapshot, selection = listing.snapshot, listing.selection
    verdicts = selection.evaluation.shaft_loads.verdicts
    covered = selection.evaluation.covered[snapshot.variants.shaft_loads.family]
    wanted = selection.admitted_loads & covered & ~snapshot.has_rows & (verdicts.status < FAIL)
    if layout := listing.fit.limits.get("layout"):
        families = (snapshot.data.families[load.family] for load in snapshot.loads)
        wanted &= np.array([family.layout == layout for family in families])
    stop = selection.duty.conditions.emergency_stop
    stop_nm = abs(stop.torque_nm) if stop else 0
    wanted &= snapshot.derived(_torque_ceilings_nm, "m2acc_nm") >= selection.duty.summary.m2acc_nm
    wanted &= snapshot.derived(_torque_ceilings_nm, "m2not_nm") >= stop_nm
    found: dict[str, dict[int, UnratedSize]] = {}
    for index in np.flatnonzero(wanted).tolist():
        load = snapshot.loads[index]
        name = f"{snapshot.data.families[load.family].type_prefix}{load.size}"
        size = found.setdefault(load.family, {}).setdefault(
            load.size, UnratedSize(name, load.size, [])
        )
        status = STATUSES[int(verdicts.status[index])]
        size.loads.append((load, status, float(verdicts.utilization[index])))
    return [(snapshot.data.families[code], list(sizes.values())) for code, sizes in found.items()]


def _torque_ceilings_nm(snapshot: Snapshot, rating: str) -> Floats:
    """Return, by shaft load, a torque above which its size is not worth asking about.

    This is a screen and no rating. A size's tilting rating stands for how large it is, and gets
    the most torque per tilting rating that any rated size of its family has, or of the whole
    catalog where the family has none.
    """
    tilting_nm = {
        (load.family, load.size): min(
            one.m2k100_nm for one in snapshot.loads_of(load.family, load.size)
        )
        for load in snapshot.loads
    }
    factors: dict[str, float] = {}
    for drive in snapshot.drives:
        if tilting := tilting_nm.get((drive.family, drive.size)):
            factor = getattr(drive, rating) / tilting
            factors[drive.family] = max(factor, factors.get(drive.family, 0))
    highest = max(factors.values(), default=np.inf)
    return np.array(
        [
            factors.get(load.family, highest) * tilting_nm[load.family, load.size]
            for load in snapshot.loads
        ]
    )
