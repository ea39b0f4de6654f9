"""One motion under the ordinary checks, and the budget of such trials that a search may spend."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from configurator.cycles.machines import Machine
from configurator.drives.fit import Fit, counts_for_reserve
from configurator.drives.optimiser.entered import Entered
from configurator.inputs.application import Application
from configurator.sizing.arrays import Flags, Floats, Indexes
from configurator.sizing.checks import CHECKS, NOT_MADE, PASS
from configurator.sizing.rules import Duty

MOST_TRIALS = 180
MOST_SEGMENTS = 60_000
"""Over all trials of a search, so that a long cycle gets fewer of them."""
LOAD_RANGE = (0.05, 100)
_NEEDS_RESERVE = np.array([[counts_for_reserve(kind)] for kind in CHECKS])


class BudgetSpentError(Exception):
    """The search must stop, and answer with the best that it has seen."""


@dataclass(frozen=True, eq=False)
class Trial:
    application: Application
    fit: Fit

    @property
    def cycle_time_s(self) -> float:
        return self.fit.duty.summary.total_s

    @cached_property
    def suits(self) -> Flags:
        """By variant: it passes, and meets every requirement."""
        evaluation = self.fit.evaluation
        suits: Flags = evaluation.candidate & (evaluation.verdicts.status == PASS) & self.fit.meets
        return suits

    @property
    def allowed(self) -> float:
        """The utilisation that leaves the required load reserve."""
        return 1 - float(self.fit.limits.get("min_reserve_percent", 0)) / 100

    def loads(self, variants: Indexes) -> Floats:
        """Return a column per variant: each of CHECKS, then the worst other requirement.

        Each is a share of what is allowed, so that 1 is the most that suits.
        """
        fit, evaluation = self.fit, self.fit.evaluation
        parts = (
            (evaluation.rows, fit.variants.row[variants]),
            (evaluation.shaft_loads, fit.variants.shaft_load[variants]),
            (evaluation.variants, variants),
        )
        used = np.concatenate(
            [np.where(it.status[:, at] == NOT_MADE, 0, it.utilization[:, at]) for it, at in parts]
        )
        worst = np.zeros(len(variants))
        for key, factors in fit.factors.items():
            if key not in ("min_reserve_percent", "layout"):
                worst = np.maximum(worst, factors[variants])
        loads = np.vstack([np.where(_NEEDS_RESERVE, used / self.allowed, used), worst])
        return np.clip(np.where(np.isnan(loads), np.inf, loads), *LOAD_RANGE)


@dataclass(eq=False)
class Trials:
    """Every motion that has been tried, in order."""

    entered: Entered
    judge: Callable[[Duty], Fit]
    made: dict[Hashable, Trial] = field(default_factory=dict)
    segments: int = 0

    @property
    def cut_short(self) -> bool:
        """Whether the cycle is too long for all the trials that a search may want."""
        return self.segments >= MOST_SEGMENTS

    def of(self, machine: Machine) -> Trial:
        """Return the trial of a retimed machine. Raises BudgetSpentError for one too many."""
        key = tuple((it.move_time_s, it.accel_time_s, it.decel_time_s) for it in machine.moves)
        if key not in self.made:
            if len(self.made) >= MOST_TRIALS or self.cut_short:
                raise BudgetSpentError
            application = self.entered.with_machine(machine)
            duty = application.duty()
            self.segments += len(duty.cycle.duration_s)
            self.made[key] = Trial(application, self.judge(duty))
        return self.made[key]
