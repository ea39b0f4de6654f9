"""The variants that a query lists, in its order, and grouped by geared motor."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from catalog.records import FamilyRecord
from configurator.drives.brake import as_ordered
from configurator.drives.findings import figure_text, miss_texts
from configurator.drives.fit import FIGURE_OF, Fit, fit_of
from configurator.drives.keys import variant_key
from configurator.drives.list_query import ListQuery
from configurator.drives.recommendation import Recommendation, recommend
from configurator.drives.selection import Selection, select
from configurator.drives.snapshot import Snapshot, Variant
from configurator.sizing.arrays import Flags, Floats, Indexes
from configurator.sizing.checks import CHECKS, FAIL, NOT_MADE, PASS, STATUSES, CheckKind, Status
from configurator.sizing.rules import Duty

_FIGURES = {
    "reserve": "reserve_percent",
    "inertia": "inertia_ratio",
    "mass": "mass_kg",
    "length": "length_mm",
}


class Use(NamedTuple):
    """The highest utilisation and the worst status in one group of checks."""

    utilization: float
    status: Status


@dataclass(frozen=True, eq=False)
class Entry:
    """One variant, as a list shows it."""

    listing: "Listing"
    index: int

    @cached_property
    def variant(self) -> Variant:
        return self.listing.snapshot.listed[self.index]

    @property
    def family(self) -> FamilyRecord:
        return self.listing.snapshot.data.families[self.variant.drive.family]

    @cached_property
    def key(self) -> str:
        return variant_key(self.variant)

    @cached_property
    def designation(self) -> str:
        cooling = self.listing.selection.duty.conditions.cooling
        return self.listing.snapshot.designation(self.variant, cooling)

    @property
    def status(self) -> Status:
        return STATUSES[int(self.listing.selection.evaluation.verdicts.status[self.index])]

    @property
    def governing(self) -> CheckKind:
        return CHECKS[int(self.listing.selection.evaluation.verdicts.governing[self.index])]

    @property
    def utilization(self) -> float:
        return float(self.listing.selection.evaluation.verdicts.utilization[self.index])

    @property
    def open_only(self) -> bool:
        """Whether only an open point keeps it from passing."""
        return bool(self.listing.selection.evaluation.verdicts.open_only[self.index])

    @property
    def price(self) -> str:
        return "€" * (self.family.price_category or 0)

    @property
    def length_mm(self) -> float | None:
        return self._known("length")

    @property
    def inertia_ratio(self) -> float | None:
        return self._known("inertia")

    @property
    def reserve_percent(self) -> float | None:
        """The load reserve; None for a drive that fails or has none."""
        reserve = float(self.listing.column("reserve")[self.index])
        return reserve if reserve >= 0 and self.status != "fail" else None

    @property
    def meets(self) -> bool:
        """Whether it meets every requirement and fails no check."""
        return bool(self.listing.meets[self.index])

    @cached_property
    def miss_texts(self) -> list[str]:
        return miss_texts(self.listing.fit, self.index)

    @property
    def missed_figures(self) -> set[str]:
        """The names of the figures on which it misses a requirement."""
        return {FIGURE_OF[key] for key in self.listing.fit.unmet(self.index)}

    def text(self, name: str) -> str:
        """Return one of the figures that requirements are about, with its unit."""
        return figure_text(self.listing.fit, name, self.index)

    def _known(self, quantity: str) -> float | None:
        value = float(self.listing.column(quantity)[self.index])
        return None if np.isnan(value) else value

    @property
    def uses(self) -> dict[str, Use]:
        """The use of each group of checks. A check that was not made counts for nothing."""
        variants, evaluation = self.listing.snapshot.variants, self.listing.selection.evaluation
        highest = dict.fromkeys(("torque", "speed", "shaft"), 0.0)
        worst = dict.fromkeys(highest, PASS)
        for kinds, outcomes, columns in evaluation.parts(variants):
            column = columns[self.index]
            statuses, used = outcomes.status[:, column], outcomes.utilization[:, column]
            for kind, status, share in zip(kinds, statuses.tolist(), used.tolist(), strict=True):
                if status != NOT_MADE:
                    highest[kind.group] = max(highest[kind.group], share)
                    worst[kind.group] = max(worst[kind.group], status)
        return {group: Use(highest[group], STATUSES[worst[group]]) for group in highest}


class Group(NamedTuple):
    """The listed variants of one geared motor, the first in the list's order leading."""

    first: Entry
    entries: list[Entry]


class Listing:
    def __init__(self, snapshot: Snapshot, duty: Duty, query: ListQuery) -> None:
        self.snapshot, self.query = snapshot, query
        duty = as_ordered(duty, query.order)
        self.selection: Selection = select(snapshot, duty, query.options(snapshot))
        self.fit: Fit = fit_of(self.selection, query.order)
        ranked = self.selection.ranked(failing_too=query.failing_too)
        self.within_bounds: Flags = np.ones(len(snapshot.listed), dtype=bool)
        self.unknown: dict[str, int] = {}
        """By bounded quantity: how many variants are left out for want of a value."""
        for name, bound in query.bounds.items():
            side, _, quantity = name.partition("_")
            values = self.column(quantity)
            self.within_bounds &= values <= bound if side == "max" else values >= bound
            if missing := int(np.isnan(values[ranked]).sum()):
                self.unknown[quantity] = missing
        self.ranked: Indexes = ranked[self.within_bounds[ranked]]
        """In the API's order, which takes no notice of the requirements."""

    def column(self, quantity: str) -> Floats:
        """By variant, NaN where the catalog data has no value."""
        if quantity == "ratio":
            return self.snapshot.variants.rows.ratio[self.snapshot.variants.row]
        if quantity == "backlash":
            return self.fit.properties.backlash_arcmin
        if quantity == "stiffness":
            return self.fit.properties.stiffness_nm_arcmin
        return self.fit.figure(_FIGURES[quantity])

    @cached_property
    def meets(self) -> Flags:
        """One flag per variant: true where it meets every requirement and fails no check."""
        meets: Flags = self.fit.meets & (self.selection.evaluation.verdicts.status < FAIL)
        return meets

    @property
    def meeting(self) -> dict[Status, int]:
        """By status: how many of the listed variants meet every requirement."""
        statuses = self.selection.evaluation.verdicts.status[self.ranked[self.meets[self.ranked]]]
        return {name: int((statuses == code).sum()) for code, name in enumerate(STATUSES)}

    @cached_property
    def recommended(self) -> Recommendation | None:
        return recommend(self.selection, self.fit, self.within_bounds)

    @cached_property
    def ordered(self) -> Indexes:
        """Those that meet the requirements, then the others, each in the query's order.

        A variant without the value to sort by comes last. Unsorted, the recommended drive leads
        its part, and drives in the wrong layout end theirs.
        """
        sort, ranked = self.query.sort, self.ranked
        keys: list[Floats | Flags] = []
        if sort:
            values = self.column(sort.removeprefix("-"))[ranked]
            keys.append(-values if sort[0] == "-" else values)
        elif self.recommended:
            if "layout" in self.fit.factors:
                keys.append(self.fit.factors["layout"][ranked])
            keys.append(self.selection.evaluation.verdicts.status[ranked] == FAIL)
            keys.append(ranked != self.recommended.index)
        return ranked[np.lexsort([*keys, ~self.meets[ranked]])]

    def entries(self) -> list[Entry]:
        return [Entry(self, index) for index in self.ordered.tolist()]

    def groups(self, variants: Indexes, part: slice) -> tuple[list[Group], int]:
        """Return a part of the groups that `variants` fall into, and how many there are in all."""
        row, leading = self.snapshot.variants.row, self.snapshot.leading(variants)
        rows, groups = row[variants], []
        for first in leading[part].tolist():
            entries = {it: Entry(self, it) for it in sorted(variants[rows == row[first]].tolist())}
            groups.append(Group(entries[first], list(entries.values())))
        return groups, len(leading)
