"""Why no drive passes, what could be had instead, and which drives come closest."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from configurator.drives.fit import fit_of
from configurator.drives.selection import Selection
from configurator.sizing.arrays import Floats, Indexes, Values
from configurator.sizing.changes import scaled, under
from configurator.sizing.checks import CHECKS, FAIL, REVIEW, ROW_OF, CheckKind, Outcomes
from configurator.sizing.evaluation import evaluate
from configurator.sizing.formatting import quantity, quantity_at_most
from configurator.sizing.rules import Duty, Stop
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

NEAREST = 5
_DECADES = 4
"""How far below the application's own figure an offer is looked for."""
_WORTH_SLOWING = 1.5
"""The speed is part of the cause where lowering it too allows this many times the load."""
_NO_STOP = Stop(0, 0, 0)


class Demand(NamedTuple):
    """One thing that an application asks for, and that could be asked for less."""

    id: str
    size: Callable[[Duty], float]
    reduced: Callable[[Duty, float], Duty]
    """Takes a factor below 1."""
    cause: str
    offer: str
    unit: str = ""


class Offer(NamedTuple):
    """The most of one demand that a drive was found to meet, with all else as it is."""

    demand: Demand
    asked: float
    possible: float
    status: int

    @property
    def text(self) -> str:
        unit = self.demand.unit
        possible, asked = quantity_at_most(self.possible, unit), quantity(self.asked, unit)
        text = _(self.demand.offer).format(possible=possible, asked=asked)
        if self.status == REVIEW:
            return text + " " + _("An engineer would still have to review the drive.")
        return text


class Shortfall(NamedTuple):
    cause: str
    offers: list[Offer]
    """Any one of them is enough."""

    @property
    def text(self) -> str:
        return " ".join([self.cause, *(offer.text for offer in self.offers)])


def _stop(duty: Duty) -> Stop:
    return duty.conditions.emergency_stop or _NO_STOP


def _less_torque(duty: Duty, factor: float) -> Duty:
    return under(scaled(duty, torque=factor), emergency_stop=duty.conditions.emergency_stop)


def _softer_stop(duty: Duty, factor: float) -> Duty:
    stop = _stop(duty)
    return under(duty, emergency_stop=stop._replace(torque_nm=stop.torque_nm * factor))


def _less_of_every_load(duty: Duty, factor: float) -> Duty:
    return scaled(duty, torque=factor, radial=factor, axial=factor)


_SINGLE_DEMANDS = (
    Demand(
        "stop",
        lambda duty: abs(_stop(duty).torque_nm),
        _softer_stop,
        gettext_noop("The emergency stop is too hard for any drive that can run this cycle."),
        gettext_noop("A stop torque of up to {possible} is possible, instead of {asked}."),
        "Nm",
    ),
    Demand(
        "radial",
        lambda duty: max(duty.summary.radial_peak_n, abs(_stop(duty).radial_force_n)),
        lambda duty, factor: scaled(duty, radial=factor),
        gettext_noop("The radial force is too high for any drive that can run this cycle."),
        gettext_noop("A radial force of up to {possible} is possible, instead of {asked}."),
        "N",
    ),
    Demand(
        "axial",
        lambda duty: max(duty.summary.axial_peak_n, abs(_stop(duty).axial_force_n)),
        lambda duty, factor: scaled(duty, axial=factor),
        gettext_noop("The axial force is too high for any drive that can run this cycle."),
        gettext_noop("An axial force of up to {possible} is possible, instead of {asked}."),
        "N",
    ),
    Demand(
        "speed",
        lambda duty: duty.summary.n2max_rpm,
        lambda duty, factor: scaled(duty, speed=factor),
        gettext_noop("The cycle is too fast for any drive that carries these loads."),
        gettext_noop("A peak speed of up to {possible} is possible, instead of {asked}."),
        "rpm",
    ),
    Demand(
        "torque",
        lambda duty: duty.summary.m2acc_nm,
        _less_torque,
        gettext_noop("The torque is too high for any drive."),
        gettext_noop("At this speed, up to {possible} is possible, instead of {asked}."),
        "Nm",
    ),
)
"""The first that helps names the cause: the later ones also help by admitting larger drives."""
_EVERY_LOAD = Demand(
    "loads",
    lambda duty: 100,
    _less_of_every_load,
    gettext_noop("More than one load is too high, so lowering one alone is not enough."),
    gettext_noop("At this speed, up to {possible} of all torques and forces is possible."),
    "%",
)
_SPEED_AND_LOADS = Demand(
    "speed_and_loads",
    lambda duty: 100,
    lambda duty, factor: scaled(_less_of_every_load(duty, factor), speed=factor),
    gettext_noop("Both the speed and the loads are too high for any drive."),
    gettext_noop("Up to {possible} of the speed, torques and forces together is possible."),
    "%",
)


def shortfall(selection: Selection) -> Shortfall | None:
    """Return the cause in words where every drive in the required layout fails, or None."""
    wanted = in_required_layout(selection)
    if wanted.counts["pass"] or wanted.counts["review"] or not wanted.counts["fail"]:
        return None
    found = _shortfall(wanted)
    if wanted is selection:
        return found
    remark = _("Only drives in the layout that you require were considered.")
    return found._replace(cause=f"{found.cause} {remark}")


def in_required_layout(selection: Selection) -> Selection:
    """Return the selection without the drives in a layout that the application rules out."""
    fit = fit_of(selection)
    if "layout" not in fit.limits:
        return selection
    return replace(selection, admitted=selection.admitted & (fit.factors["layout"] <= 1))


def _shortfall(selection: Selection) -> Shortfall:
    counts = selection.counts
    offers = [offer for demand in _SINGLE_DEMANDS if (offer := _offer(selection, demand))]
    offers = offers or _combined_offers(selection)
    if not offers:
        kind, stopped = commonest_cause(selection, FAIL)
        cause = _(
            "Neither a lower speed nor lower loads alone are enough. "
            "The check “{check}” stops {stopped} of the {checked} drives."
        )
        return Shortfall(
            cause.format(check=kind.title, stopped=stopped, checked=counts["fail"]), []
        )
    return Shortfall(_(offers[0].demand.cause), offers)


def _combined_offers(selection: Selection) -> list[Offer]:
    """Return what lowering every load gives, led by lowering the speed too where that adds much."""
    loads, both = _offer(selection, _EVERY_LOAD), _offer(selection, _SPEED_AND_LOADS)
    if loads and both and both.possible < _WORTH_SLOWING * loads.possible:
        return [loads]
    return [offer for offer in (both, loads) if offer]


def _offer(selection: Selection, demand: Demand) -> Offer | None:
    """Bisect over round figures. The one returned has itself been evaluated in full."""
    duty = selection.duty
    asked = demand.size(duty)
    if not asked > 0:
        return None

    def best_status(value: float) -> int:
        evaluation = evaluate(selection.snapshot.variants, demand.reduced(duty, value / asked))
        return int(evaluation.verdicts.status[selection.admitted].min())

    values = _round_figures_below(asked)
    status = best_status(values[0])
    if status == FAIL:
        return None
    wanted, low, high = status, 0, len(values)
    while high - low > 1:
        middle = (low + high) // 2
        found = best_status(values[middle])
        if found <= wanted:
            low, status = middle, found
        else:
            high = middle
    return Offer(demand, asked, values[low], status)


def _round_figures_below(value: float) -> list[float]:
    """Return the numbers of two significant digits below `value`, ascending."""
    top = math.floor(math.log10(value))
    figures = (
        float(f"{digits}e{exponent}")
        for exponent in range(top - _DECADES, top)
        for digits in range(10, 100)
    )
    return [one for one in figures if one < value]


def nearest_misses(selection: Selection) -> Indexes:
    """Return the failing variants that come closest, the best one of each geared motor."""
    evaluation, variants = selection.evaluation, selection.snapshot.variants
    wanted = in_required_layout(selection).admitted
    failing = np.flatnonzero(wanted & (evaluation.verdicts.status == FAIL))
    # A limit of 0 comes from too high a mean speed and says nothing of how far off a drive is.
    # It counts as 200 %, or more where the motor is too weak even at standstill.
    stall_nm = variants.rows.motors[selection.duty.conditions.cooling].curve_nm[0]
    motor_rms_nm = evaluation.rows.actual[ROW_OF["motor_rms"]]
    weakness = np.maximum(motor_rms_nm / stall_nm, 1)
    distance = np.maximum(
        _distance(evaluation.rows, 2 * weakness)[variants.row[failing]],
        _distance(evaluation.shaft_loads, 2)[variants.shaft_load[failing]],
    )
    return selection.snapshot.leading(failing[np.argsort(distance, kind="stable")])[:NEAREST]


def _distance(outcomes: Outcomes, at_zero_limit: Values) -> Floats:
    """Return each drive's highest utilisation among its failed checks."""
    used = np.where(np.isinf(outcomes.utilization), at_zero_limit, outcomes.utilization)
    distance: Floats = np.where(outcomes.status == FAIL, used, 0).max(axis=0)
    return distance


def commonest_cause(selection: Selection, status: int) -> tuple[CheckKind, int]:
    """Return the check that gives most variants this status, and how many those are."""
    evaluation, variants = selection.evaluation, selection.snapshot.variants
    with_status = selection.admitted & (evaluation.verdicts.status == status)
    counts = np.concatenate(
        [
            (outcomes.status == status)[:, columns[with_status]].sum(axis=1)
            for _kinds, outcomes, columns in evaluation.parts(variants)
        ]
    )
    return CHECKS[int(counts.argmax())], int(counts.max())
