"""Selection: every variant checked, narrowed by filters, and ranked."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from catalog.records import ShaftLoadRecord
from configurator.drives.snapshot import Snapshot
from configurator.sizing.arrays import Flags, Indexes
from configurator.sizing.checks import FAIL, STATUSES, Status
from configurator.sizing.evaluation import Evaluation, evaluate
from configurator.sizing.rules import Duty

STANDARD_BEARING = "standard"


class Options(NamedTuple):
    """Which families, shafts and bearings are wanted. An empty collection wants all."""

    families: Collection[str] = ()
    shafts: Collection[str] = ()
    bearings: Collection[str | None] = ()
    """Codes; None for no choice; STANDARD_BEARING for no choice or a family's plainest."""

    def admit(self, snapshot: Snapshot) -> Flags:
        """By shaft load."""
        if not any(self):
            return np.ones(len(snapshot.loads), dtype=bool)
        return np.array([self._admits(snapshot, load) for load in snapshot.loads], dtype=bool)

    def _admits(self, snapshot: Snapshot, load: ShaftLoadRecord) -> bool:
        if self.families and load.family not in self.families:
            return False
        if self.shafts and load.shaft not in self.shafts:
            return False
        if not self.bearings or load.bearing in self.bearings:
            return True
        if load.bearing is None:
            return STANDARD_BEARING in self.bearings
        plainest = snapshot.data.families[load.family].bearings[0].code
        return STANDARD_BEARING in self.bearings and load.bearing == plainest


@dataclass(frozen=True, eq=False)
class Selection:
    snapshot: Snapshot
    duty: Duty
    evaluation: Evaluation
    admitted_loads: Flags
    admitted: Flags
    """By variant: a candidate that the filters admit."""

    @property
    def counts(self) -> dict[Status, int]:
        statuses = self.evaluation.verdicts.status[self.admitted]
        return dict(zip(STATUSES, np.bincount(statuses, minlength=3).tolist(), strict=True))

    def ranked(self, *, failing_too: bool = False) -> Indexes:
        """Variants by status, price category and mass, then the plainer option."""
        status = self.evaluation.verdicts.status
        wanted = range(FAIL + 1 if failing_too else FAIL)
        return np.concatenate([np.flatnonzero(self.admitted & (status == one)) for one in wanted])


def select(snapshot: Snapshot, duty: Duty, options: Options | None = None) -> Selection:
    evaluation = evaluate(snapshot.variants, duty)
    loads = (options or Options()).admit(snapshot)
    admitted = evaluation.candidate & loads[snapshot.variants.shaft_load]
    return Selection(snapshot, duty, evaluation, loads, admitted)
