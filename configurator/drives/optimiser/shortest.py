"""How fast a drive can go: the shortest cycle that passes and meets the requirements."""

import math
from contextlib import suppress
from functools import partial

import numpy as np
from pydantic import ValidationError

from configurator.cycles.machines.kinds import mechanism_of
from configurator.drives.assessment import Assessment, assess
from configurator.drives.fit import Fit, fit_of_variant
from configurator.drives.optimiser.answer import (
    Answer,
    entered_in,
    first_confirmed,
    with_search_remarks,
)
from configurator.drives.optimiser.descent import Space, descend
from configurator.drives.optimiser.timings import Settings, Timings, at_pace
from configurator.drives.optimiser.trials import LOAD_RANGE, BudgetSpentError, Trial, Trials
from configurator.drives.snapshot import Snapshot, Variant
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.order_options import OrderOptions
from configurator.sizing.arrays import SLACK, Floats
from configurator.sizing.checks import CHECKS, ROW_OF
from configurator.sizing.evaluation import evaluate
from configurator.sizing.formulas import THERMAL_DUTY_PERCENT
from configurator.sizing.rules import Duty

_ONLY = np.array([0])
_THERMAL = [ROW_OF["thermal_torque"], ROW_OF["sustained_thermal_torque"]]
_DUTY_WITHIN_REACH = 80
_LEAST_GAIN = 1.002
_AT_THE_LIMIT = 0.98
_MOST_DOUBLINGS = 8
_PACE_HALVINGS = 9
_SPACE = Space(
    lowest=np.array(Settings(-25, -7, -3, balance=-0.5, mass=-0.5, braking=-3)),
    highest=np.array(Settings(25, 0, 0, balance=1.5, mass=1.5, braking=3)),
    step=np.array(Settings(1, 1, 0.5, balance=0.5, mass=0.5, braking=0.3)),
)


def shortest_cycle(
    snapshot: Snapshot,
    application: Application,
    drive: DriveChoice,
    order: OrderOptions | None = None,
) -> Answer:
    """Return the quickest motion found for a drive. Distances, dwells and profiles stay.

    It is slower than the given one if the drive does not suit that. Raises DriveError if the drive
    does not exist, and ValueError if the application has no machine.
    """
    entered = entered_in(application)
    present = assess(snapshot, application, drive, order)
    trials = Trials(entered, partial(_fit, present))
    given = trials.of(entered.machine)
    timings = Timings.of(entered.machine, with_laws=True)
    # A proposal may be beyond the bounds of a segment; the search then ends with what it has.
    with suppress(BudgetSpentError, ValidationError):
        if timings:
            _search(trials, timings)
        else:
            _search_pace(trials, given)

    def time_s(trial: Trial) -> float:
        return trial.cycle_time_s / (_LEAST_GAIN if trial is given else 1)

    suiting = sorted((trial for trial in trials.made.values() if trial.suits[0]), key=time_s)
    proposals = ((trial.application, present.choice) for trial in suiting)
    answer = first_confirmed(snapshot, entered, proposals, order)
    if answer.assessment:
        limits = _limits(Trial(answer.application, answer.assessment.fit), _AT_THE_LIMIT)
    else:
        nearest = min(trials.made.values(), key=lambda trial: np.log(_excess(trial)).sum())
        limits = _limits(nearest, SLACK)
    return with_search_remarks(
        answer._replace(limits=limits), trials, laws_too=False, paced=not timings
    )


def _fit(present: Assessment, duty: Duty) -> Fit:
    variant, columns = Variant(present.drive, present.load), present.columns
    evaluation = evaluate(columns, duty)
    return fit_of_variant(present.snapshot, variant, duty, columns, evaluation, present.order)


def _search(trials: Trials, timings: Timings) -> None:
    """Search freely, and then on the mild side of each step in the catalog's rules.

    Slopes cannot see a step: the thermal check ends at 50 % duty, and a torque that never changes
    its sign has milder factors.
    """
    half = math.log(0.5)
    start = Settings(timings.present_effort, half, half / 2, balance=0.5, mass=0.5, braking=0)
    space = _SPACE._replace(step=_SPACE.step * timings.in_use(keep_times=False))

    def last_loads(low_duty: bool = False, one_way: bool = False) -> Floats:
        measure = partial(_measure, trials, timings, low_duty=low_duty, one_way=one_way)
        *_earlier, last = descend(measure, np.array(start), space)
        return np.exp(last[1:])

    too_hot = last_loads()[_THERMAL].max() > _AT_THE_LIMIT
    if too_hot and min(map(_duty_percent, trials.made.values())) < _DUTY_WITHIN_REACH:
        last_loads(low_duty=True)
    gentle = trials.of(timings.in_any_time(start._replace(effort=start.effort - 3, balance=0)))
    modes = {trial.fit.duty.mode for trial in trials.made.values()}
    if "reversing" in modes and gentle.fit.duty.mode != "reversing":
        last_loads(one_way=True)


def _search_pace(trials: Trials, given: Trial) -> None:
    """Run a machine of only cam tables and constant moves faster or slower as a whole."""

    def suits(doublings: float) -> bool:
        return bool(trials.of(at_pace(trials.entered.machine, 2**doublings)).suits[0])

    step = -1 if given.suits[0] else 1
    for doublings in range(step, step * (_MOST_DOUBLINGS + 1), step):
        if suits(doublings) != given.suits[0]:
            break
    else:
        return
    quick, slow = sorted(map(float, (doublings, doublings - step)))
    for _halving in range(_PACE_HALVINGS):
        middle = (quick + slow) / 2
        quick, slow = (quick, middle) if suits(middle) else (middle, slow)


def _measure(
    trials: Trials, timings: Timings, point: Floats, *, low_duty: bool, one_way: bool
) -> Floats:
    """Return the logarithms of the time in motion, and of all that must not exceed 1."""
    machine = timings.in_any_time(Settings(*point.tolist()))
    trial = trials.of(machine)
    loads = trial.loads(_ONLY)[:-1, 0]
    if low_duty:
        loads[_THERMAL] = _duty_percent(trial) / THERMAL_DUTY_PERCENT
    else:
        loads[_THERMAL[0]] = trial.fit.evaluation.rows.utilization[_THERMAL[0], 0] / trial.allowed
    more = [*_lost_motions(trial).values(), mechanism_of(machine).rope_relief]
    if one_way:
        torque_nm = trial.fit.duty.cycle.torque_nm[trial.fit.duty.cycle.mean_speed_rpm > 0]
        more.append(np.ptp(torque_nm) / max(np.abs(torque_nm).max(), 1e-9))
    moving_s = sum(machine.moves[place].move_time_s for place in timings.places)
    return np.log([moving_s, *np.clip(np.nan_to_num([*loads, *more]), *LOAD_RANGE)])


def _duty_percent(trial: Trial) -> float:
    return trial.fit.evaluation.factors[0].duty_percent


def _lost_motions(trial: Trial) -> dict[str, float]:
    """Return the use of the only requirements, beside the reserve, that the motion changes."""
    return {
        key: it[0] for key, it in trial.fit.factors.items() if key.startswith("max_lost_motion")
    }


def _excess(trial: Trial) -> Floats:
    return np.maximum(trial.loads(_ONLY)[:, 0], 1)


def _limits(trial: Trial, least: float) -> tuple[str, ...]:
    """Return the checks and requirements that are used beyond `least`, the most used first."""
    loads = dict(zip((kind.id for kind in CHECKS), trial.loads(_ONLY)[:-1, 0], strict=True))
    loads |= _lost_motions(trial)
    found = sorted((key for key in loads if loads[key] > least), key=lambda key: -loads[key])
    unmet = [key for key in trial.fit.unmet() if key != "min_reserve_percent"]
    return tuple(dict.fromkeys([*found, *unmet]))
