"""A passing drive's headroom, line by line."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from pydantic import ValidationError

from configurator.cycles.machines import Machine, derive_cycle
from configurator.drives.assessment import Assessment
from configurator.inputs.application import cycle_of
from configurator.inputs.document import SizingDocument
from configurator.sizing import formatting
from configurator.sizing.checks import CHECKS, PASS, CheckKind
from configurator.sizing.evaluation import evaluate
from configurator.sizing.headroom import MOST_SCALE, headroom
from configurator.sizing.rules import Duty, Stop
from tabular.translation import gettext as _

_MOVE_TIMES = ("move_time_s", "accel_time_s", "decel_time_s", "jerk_time_s")
_MOST_DOUBLINGS = 10


class Reserve(NamedTuple):
    quantity: str
    more: str
    up_to: str = "–"
    check: str = "–"


def reserves(assessment: Assessment, sizing: SizingDocument) -> Iterator[Reserve]:
    summary = assessment.duty.summary
    room = headroom(assessment.columns, assessment.duty)
    for name, quantity, peak, unit in (
        ("torque", _("Torque"), summary.m2acc_nm, "Nm"),
        ("speed", _("Speed, at the same torques"), summary.n2max_rpm, "rpm"),
        ("radial", _("Radial force"), summary.radial_peak_n, "N"),
    ):
        factor, check = room[name]
        if name == "radial" and not peak:
            yield _first_radial_force(assessment)
        elif check is None:
            plenty = _("over {factor} times").format(factor=formatting.figure(MOST_SCALE))
            yield Reserve(quantity, plenty if peak else _("none entered"))
        else:
            yield _line(quantity, math.floor((factor - 1) * 100), peak, unit, check)
    machine = sizing.machine
    if machine and derive_cycle(machine).segments == sizing.application.segments:
        yield from _faster_moves(assessment, machine)


def _line(quantity: str, percent: int, peak: float, unit: str, check: CheckKind) -> Reserve:
    up_to = formatting.quantity_at_most(peak * (1 + percent / 100), unit)
    return Reserve(quantity, f"+{percent} %", up_to, check.title)


def _first_radial_force(assessment: Assessment) -> Reserve:
    """For a cycle that has none: the force that the drive would take in every segment."""
    duty, quantity = assessment.duty, _("Radial force, throughout")
    if duty.conditions.x2_mm is None:
        quantity = _("Radial force, throughout, {distance} from the shoulder").format(
            distance=formatting.quantity(assessment.x2_mm, "mm")
        )
    small_n = 2 * assessment.load.f2rad_acc_n / MOST_SCALE
    cycle = replace(duty.cycle, radial_force_n=np.full_like(duty.cycle.duration_s, small_n))
    stop = duty.conditions.emergency_stop
    if stop is not None:
        stop = stop._replace(radial_force_n=small_n)
    loaded = Duty.of(cycle, replace(duty.conditions, emergency_stop=stop))
    factor, check = headroom(assessment.columns, loaded)["radial"]
    # A factor of 1 means that even the small force may be too much.
    force = formatting.quantity_at_most(math.floor(small_n * factor) if factor > 1 else 0, "N")
    return Reserve(quantity, f"+{force}", force, check.title if check else "–")


def _faster_moves(assessment: Assessment, machine: Machine) -> Iterator[Reserve]:
    """The same travels in less time, which raises the acceleration by the square of the speed."""

    def tripped(percent: int) -> CheckKind | None:
        duty = _hurried(assessment.duty, machine, 1 + percent / 100)
        verdicts = evaluate(assessment.columns, duty).verdicts
        return None if verdicts.status[0] == PASS else CHECKS[int(verdicts.governing[0])]

    try:
        # From below, as a much faster cycle may pass again once its duty falls to 50 %.
        high = next((2**n for n in range(_MOST_DOUBLINGS) if tripped(2**n)), None)
        if high is None:
            return
        first = bisect_left(range(high), True, lo=high // 2, key=lambda at: bool(tripped(at)))
        check = tripped(first)
    except ValidationError:
        return  # The moves have become too short to describe.
    if check is not None and first:
        peak_rpm = assessment.duty.summary.n2max_rpm
        yield _line(_("The machine's moves, faster"), first - 1, peak_rpm, "rpm", check)


def _hurried(duty: Duty, machine: Machine, factor: float) -> Duty:
    """Dwells and the stopping time stay. A stop that was edited by hand stays as it is."""
    described = machine.model_dump(exclude_unset=True)
    for move in described["moves"]:
        move.update({name: move[name] / factor for name in _MOVE_TIMES if move.get(name)})
    before, after = derive_cycle(machine), derive_cycle(Machine.model_validate(described))
    conditions = duty.conditions
    if before.emergency_stop and after.emergency_stop:
        unedited = conditions.emergency_stop == Stop(**vars(before.emergency_stop))
        if unedited:
            conditions = replace(conditions, emergency_stop=Stop(**vars(after.emergency_stop)))
    return Duty.of(replace(duty.cycle, **vars(cycle_of(after.segments))), conditions)
