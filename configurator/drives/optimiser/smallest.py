"""The most economical drive that would do if the ramps were different."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import islice, product

import numpy as np
from pydantic import ValidationError

from configurator.drives.fit import Fit, fit_of
from configurator.drives.optimiser.answer import (
    Answer,
    entered_in,
    first_confirmed,
    with_search_remarks,
)
from configurator.drives.optimiser.descent import Space, descend
from configurator.drives.optimiser.timings import Settings, Timings
from configurator.drives.optimiser.trials import BudgetSpentError, Trials
from configurator.drives.recommendation import most_economical
from configurator.drives.selection import Options, select
from configurator.drives.snapshot import Snapshot
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.order_options import OrderOptions
from configurator.sizing.arrays import SLACK, Flags, Floats, Indexes

_SHARES = (2 / 3, 1, 0.83, 0.53, 0.42, 0.32, 0.22, 0.13, 0.06, 0.02)
_ROUNDS = 6
_TARGETS = 8
_WITHIN_REACH = 1.25
"""A drive that is loaded beyond this in every first trial gets no search of its own."""
_SPACE = Space(
    lowest=np.array(Settings(0, -6, -3, balance=-0.5, mass=0, braking=-3)),
    highest=np.array(Settings(1, 0, 0, balance=1.5, mass=0, braking=3)),
    step=np.array(Settings(0.3, 0.3, 0.3, balance=0.5, mass=0, braking=0.5)),
)


def smallest_drive(
    snapshot: Snapshot,
    application: Application,
    options: Options | None = None,
    order: OrderOptions | None = None,
) -> Answer:
    """Return the drive lowest in price category, then in mass, that suits with some ramps.

    Distances, times and profiles stay, and so do the ramps unless others allow a more economical
    drive. Raises ValueError if the application has no machine.
    """
    entered = entered_in(application)
    trials = Trials(entered, lambda duty: fit_of(select(snapshot, duty), order))
    given = trials.of(entered.machine)
    admitted = (options or Options()).admit(snapshot)[snapshot.variants.shaft_load]
    # A proposal may be beyond the bounds of a segment; the search then ends with what it has.
    with suppress(BudgetSpentError, ValidationError):
        if timings := Timings.of(entered.machine, with_laws=False):
            _search(trials, timings, given.fit, admitted)
    answer = first_confirmed(snapshot, entered, _proposals(snapshot, trials, admitted), order)
    return with_search_remarks(answer, trials, laws_too=True)


def expense(fit: Fit, index: int = 0) -> tuple[float, float]:
    """Return a variant's price category and mass, by which the more economical sorts first."""
    price, mass = fit.properties.price_category[index], fit.properties.mass_kg[index]
    return (math.inf if math.isnan(price) else price), (math.inf if math.isnan(mass) else mass)


def _proposals(
    snapshot: Snapshot, trials: Trials, admitted: Flags
) -> Iterator[tuple[Application, DriveChoice]]:
    """Yield each trial's best drive: by expense, the given motion first, then by load reserve."""
    ranked = []
    for number, trial in enumerate(trials.made.values()):
        suiting = np.flatnonzero(trial.suits & admitted)
        if len(suiting):
            index = most_economical(trial.fit, suiting)
            reserve = trial.fit.figure("reserve_percent")[index]
            ranked.append(((expense(trial.fit, index), number > 0, -reserve), trial, index))
    for _rank, trial, index in sorted(ranked, key=lambda entry: entry[0]):
        yield trial.application, snapshot.listed[index].choice


def _search(trials: Trials, timings: Timings, fit: Fit, admitted: Flags) -> None:
    """Try a spread of ramps on every drive, then search for each cheaper one that came close."""
    expenses = partial(expense, fit)
    starts = [
        Settings(0, math.log(share), math.log(max(share, 2 / 3)), balance, 0, 0)
        for share, balance in product(_SHARES, (0, 1))
    ]
    spread = [trials.of(timings.in_the_same_time(settings)) for settings in starts]
    open_to = admitted & fit.evaluation.candidate & (fit.factors.get("layout", 1) <= SLACK)
    best = _best_expense(trials, fit, admitted)
    # The variants stand in the order of their expense.
    cheaper = np.flatnonzero(open_to[: bisect_left(range(len(open_to)), best, key=expenses)])
    loads = np.array([trial.loads(cheaper) for trial in spread])
    worst = loads.max(axis=1)
    unmoved = (loads.min(axis=0) > SLACK) & (np.ptp(loads, axis=0) < 1e-3)
    nearest = np.where(unmoved.any(axis=0), np.inf, worst.min(axis=0))
    space = _SPACE._replace(step=_SPACE.step * timings.in_use(keep_times=True))

    searched: set[int] = set()
    for at in np.argsort(nearest, kind="stable").tolist():
        if nearest[at] > _WITHIN_REACH or len(searched) >= _TARGETS:
            return
        target, row = cheaper[[at]], int(fit.variants.row[cheaper[at]])
        if row not in searched and expenses(cheaper[at]) < best:
            searched.add(row)
            _aim_at(target, trials, timings, np.array(starts[worst[:, at].argmin()]), space)
            best = _best_expense(trials, fit, admitted)


def _aim_at(target: Indexes, trials: Trials, timings: Timings, start: Floats, space: Space) -> None:
    """Lower one variant's highest load until it suits, or no longer gains enough to get there."""

    def measure(point: Floats) -> Floats:
        trial = trials.of(timings.in_the_same_time(Settings(*point.tolist())))
        return np.log([1, *trial.loads(target)[:, 0]])

    before = measure(start)[1:].max()
    for number, values in enumerate(islice(descend(measure, start, space), _ROUNDS)):
        excess = values[1:].max()
        if excess <= 0 or (number and excess > 3 * abs(before - excess) + 0.005):
            return
        before = excess


def _best_expense(trials: Trials, fit: Fit, admitted: Flags) -> tuple[float, ...]:
    """Return the least expense among the variants that have suited in any trial."""
    suited = admitted & np.any([trial.suits for trial in trials.made.values()], axis=0)
    return expense(fit, int(suited.argmax())) if suited.any() else (math.inf,) * 3
