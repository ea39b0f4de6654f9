"""What an engineer should know about a drive besides its checks. A note never changes a status."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from configurator.sizing import formulas
from configurator.sizing.arrays import SLACK
from configurator.sizing.cycle import MODES, CycleSummary, has_speed_jump
from configurator.sizing.explain_drive import COOLING_NAMES, MODE_NAMES
from configurator.sizing.formatting import digits_to_tell_apart, figure, quantity
from configurator.sizing.open_points import SWIVEL_ON_REQUEST_DEG
from configurator.sizing.rules import Duty, Number, Stop
from configurator.sizing.variants import Rows
from configurator.sizing.working import Check
from tabular.translation import gettext as _

INERTIA_RATIO_LIMIT = 10
_OVERSIZED_BELOW = 0.3
_SWIVEL_DEG = 90


class Note(NamedTuple):
    id: str
    text: str


class Traits(NamedTuple):
    """What the notes need to know of a drive in its position."""

    duty_percent: float
    fkm_above_duty_percent: float | None
    oil_tank_sides: tuple[int, ...]
    """Empty where it needs no tank."""
    feather_key: bool
    minds_swivel: bool
    inertia_ratio: float | None


def inertia_ratio(load_kgm2: float, ratio: Number, j1_kgcm2: Number) -> Number:
    """(J_load / i²) / J1, where J1 is motor and gear unit together.

    >>> inertia_ratio(0.4, 20, 1.0)
    10.0
    """
    return load_kgm2 * 10_000 / (ratio * ratio * j1_kgcm2)


def assumes_x2(duty: Duty) -> bool:
    """Return whether a radial force acts, in the cycle or the stop, at a point nobody gave."""
    stop = duty.conditions.emergency_stop
    has_force = duty.summary.radial_peak_n or (stop and stop.radial_force_n)
    return duty.conditions.x2_mm is None and bool(has_force)


def cycle_notes(duty: Duty) -> Iterator[Note]:
    """Yield the notes that hold whichever drive is chosen."""
    conditions, summary = duty.conditions, duty.summary
    if conditions.left_out:
        yield Note("machine_load_left_out", " ".join(conditions.left_out))
    if conditions.remarks:
        yield Note("machine_assumption", " ".join(conditions.remarks))
    if conditions.emergency_stop is None:
        yield Note(
            "no_emergency_stop",
            _(
                "No emergency stop was given, so its four checks (torque, radial force, axial "
                "force and tilting torque) were not made."
            ),
        )
    else:
        yield from _mild_stop_notes(conditions.emergency_stop, summary)
    if duty.needs_brake:
        yield _holding_brake_note(duty)
    if assumes_x2(duty):
        yield Note(
            "assumed_x2",
            _(
                "You did not say where the radial force acts (x2). Each drive is checked with it "
                "at the middle of a solid shaft, or right at the shoulder of a flange or hollow "
                "shaft, which is milder. Enter the distance to compare all shafts alike."
            ),
        )
    if MODES.index(duty.mode) < MODES.index(summary.mode):
        text = _(
            "The cycle is {actual}, but it is sized as {chosen} as you chose, which is milder."
        )
        actual, chosen = _(MODE_NAMES[summary.mode]), _(MODE_NAMES[duty.mode])
        yield Note("mode_overridden", text.format(actual=actual, chosen=chosen))
    if duty.load_changes_per_hour * SLACK < summary.load_changes_per_hour:
        text = _(
            "The cycle has {actual} load changes an hour, but it is sized with {chosen} "
            "as you chose."
        )
        actual, chosen = figure(summary.load_changes_per_hour), figure(duty.load_changes_per_hour)
        yield Note("load_changes_overridden", text.format(actual=actual, chosen=chosen))
    if has_speed_jump(duty.cycle):
        yield Note(
            "speed_jump",
            _(
                "The speed steps between segments. The torque that accelerates motor, gear unit "
                "and load in those steps is not counted; add ramps to count it."
            ),
        )
    yield from _inertia_notes(duty)
    if conditions.cooling != "convection":
        text = _(
            "The tables rate convection-cooled motors. With {cooling} the ratings are kept and "
            "only the temperature factor changes; the motor's dimensions are not in the catalog "
            "data."
        )
        yield Note("convection_ratings", text.format(cooling=_(COOLING_NAMES[conditions.cooling])))


def drive_notes(duty: Duty, traits: Traits, checks: Sequence[Check]) -> Iterator[Note]:
    threshold = traits.fkm_above_duty_percent
    if threshold is not None and traits.duty_percent > threshold * SLACK:
        text = _("The duty is above {duty}: order the output's shaft seal in FKM.")
        yield Note("fkm_seal", text.format(duty=quantity(threshold, "%")))
    if traits.oil_tank_sides:
        text = _(
            "In {position} this gear unit must have an oil expansion tank, on side {sides} and "
            "never on the plug connector's side."
        )
        sides = _(" or ").join(map(str, traits.oil_tank_sides))
        yield Note(
            "oil_expansion_tank", text.format(position=duty.conditions.position, sides=sides)
        )
    if traits.feather_key and duty.mode != "continuous":
        yield Note(
            "feather_key",
            _(
                "The acceleration torque is rated for the shaft without a feather key, which is "
                "the better choice for cyclic operation."
            ),
        )
    if traits.minds_swivel:
        yield from _swivel_notes(duty)
    if (traits.inertia_ratio or 0) > INERTIA_RATIO_LIMIT * SLACK:
        text = _(
            "At the motor, the load's inertia is {ratio} times that of motor and gear unit. Above "
            "{limit} the axis is hard to tune."
        )
        ratio = figure(traits.inertia_ratio or 0, 3)
        yield Note("inertia_ratio", text.format(ratio=ratio, limit=INERTIA_RATIO_LIMIT))
    torques = [check.utilization for check in checks if check.kind.group == "torque"]
    if all(used is not None and used < _OVERSIZED_BELOW for used in torques):
        yield Note("oversized", _("Every torque check is below 30 %: it is stronger than needed."))
    yield _motor_note(checks)


def _motor_note(checks: Sequence[Check]) -> Note:
    has_limit_curve = any(check.kind.id == "motor_limit_curve" for check in checks)
    if any(check.estimated for check in checks):
        text = _(
            "The motor's limits marked as estimated are derived from the selection tables, as "
            "its curves are not in the catalog data. The voltage limit at high speed is not "
            "checked."
        )
        if has_limit_curve:
            text = _(
                "The motor's limits marked as estimated are derived from the selection tables, as "
                "its continuous torque is not in the catalog data."
            )
        return Note("estimated_motor", text)
    text = _("The motor's limits rest on entered data.")
    if not has_limit_curve:
        text += " " + _("Even so, the voltage limit at high speed is not checked.")
    return Note("entered_motor", text)


def stop_notes(duty: Duty, row: Rows) -> Iterator[Note]:
    """Yield a note if the emergency stop takes more than the peak torque of this row's motor.

    A stop is given as a torque. Its deceleration is that torque, less what holds the load at
    standstill, over the load's inertia. Without that inertia the motor's own share is unknown.
    """
    stop, inertia = duty.conditions.emergency_stop, duty.conditions.load_inertia_kgm2
    if stop is None:
        return
    torque_nm = abs(stop.torque_nm)
    deceleration = max(torque_nm - duty.holding_torque_nm, 0) / inertia if inertia else 0.0
    for_load = formulas.torque_at_motor(torque_nm, row.ratio, row.efficiency)
    for_itself = formulas.inertia_torque(deceleration, row.ratio, row.inertia_kgcm2(duty))
    needed_nm = float((for_load + for_itself)[0])
    motor = row.motors[duty.conditions.cooling]
    if needed_nm <= motor.peak_nm[0] * SLACK:
        return
    text = _(
        "The emergency stop takes about {needed} at the motor, more than its peak torque of "
        "{peak}. A brake or a buffer must make this stop."
    )
    if motor.peak_estimated[0]:
        text = _(
            "The emergency stop takes about {needed} at the motor, more than its estimated "
            "peak torque of {peak}. A brake or a buffer must make this stop."
        )
    peak_nm = float(motor.peak_nm[0])
    digits = digits_to_tell_apart(needed_nm, peak_nm, "Nm")
    needed, peak = quantity(needed_nm, "Nm", digits), quantity(peak_nm, "Nm", digits)
    yield Note("stop_needs_brake", text.format(needed=needed, peak=peak))


def _holding_brake_note(duty: Duty) -> Note:
    text = _(
        "A torque of {torque} acts at standstill, so the motor needs a holding brake for when "
        "the power is off."
    ).format(torque=quantity(duty.holding_torque_nm, "Nm"))
    if duty.conditions.load_can_fall:
        text = _(
            "The load can fall when the power is off, so the motor needs a holding brake. The "
            "brake does not by itself protect people under the load."
        )
    return Note("holding_brake", text)


def _inertia_notes(duty: Duty) -> Iterator[Note]:
    """Yield a note if the cycle's torques cannot include what accelerates the load.

    Gravity or friction can supply half of that torque, as they help one ramp and hinder the other.
    """
    ramps = np.abs(duty.cycle.acceleration_rad_s2)
    if not (duty.conditions.load_inertia_kgm2 and ramps.any()):
        return
    needed_nm = duty.conditions.load_inertia_kgm2 * float(ramps[ramps > 0].min())
    if needed_nm > 2 * duty.summary.m2acc_nm * SLACK:
        text = _(
            "The load's inertia takes {needed} in the gentlest ramp, but the cycle's largest "
            "torque is {peak}. The inertia is not added to the torques: include it in them, "
            "or describe the machine."
        ).format(needed=quantity(needed_nm, "Nm"), peak=quantity(duty.summary.m2acc_nm, "Nm"))
        yield Note("inertia_not_in_torques", text)


def _mild_stop_notes(stop: Stop, summary: CycleSummary) -> Iterator[Note]:
    loads = (
        (_("torque"), stop.torque_nm, summary.m2acc_nm),
        (_("radial force"), stop.radial_force_n, summary.radial_peak_n),
        (_("axial force"), stop.axial_force_n, summary.axial_peak_n),
    )
    if milder := [name for name, in_stop, peak in loads if abs(in_stop) * SLACK < peak]:
        text = _(
            "The emergency stop has less {loads} than the cycle itself. It is checked as given, so "
            "make sure that it is the hardest stop."
        )
        yield Note("mild_emergency_stop", text.format(loads=_(" and ").join(milder)))


def _swivel_notes(duty: Duty) -> Iterator[Note]:
    swivel = duty.swivel_deg
    if swivel is None or swivel > _SWIVEL_DEG * SLACK:
        return
    text = _(
        "The output swivels by only ±{angle}. When it lies horizontal, the shaft must be oriented "
        "as the manufacturer specifies, or the gears run dry."
    ).format(angle=quantity(swivel, "°", 3))
    if swivel <= SWIVEL_ON_REQUEST_DEG * SLACK:
        on_request = _("A swivel of ±{angle} or less is supplied only on request.")
        text += " " + on_request.format(angle=quantity(SWIVEL_ON_REQUEST_DEG, "°"))
    yield Note("small_swivel", text)
