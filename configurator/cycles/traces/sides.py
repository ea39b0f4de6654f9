"""Where each channel was recorded, and which way the torque is counted."""

from typing import NamedTuple

import numpy as np

from configurator.cycles.assignment import Assignment
from configurator.cycles.doubts import Doubt
from configurator.cycles.options import SIDES, ReadOptions
from configurator.cycles.roles import is_at_the_load, is_at_the_motor
from configurator.cycles.traces.samples import Samples, means_over
from configurator.cycles.traces.steps import Steps
from configurator.cycles.units import FACTORS, PERCENT
from configurator.sizing.arrays import Floats
from configurator.sizing.formatting import unit_name
from tabular.errors import AmbiguityError, in_words
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

OLD_DRIVE = ("ratio", "efficiency", "inertia_kgcm2")
_QUESTIONS = {
    "ratio": gettext_noop("What is the old drive's ratio?"),
    "efficiency": gettext_noop("What is the old drive's efficiency?"),
    "inertia_kgcm2": gettext_noop("What is the old drive's inertia at the motor shaft in {unit}?"),
}

# How closely the torque must follow the acceleration for that to say anything.
_CLEAR_CORRELATION = 0.5
_CLOSE_CORRELATION = 0.9
_LEAST_STEPS = 4


class Ratios(NamedTuple):
    """The old drive's ratio for a channel recorded at the motor, and otherwise 1."""

    speed: float
    torque: float


def old_ratios(assignments: dict[str, Assignment], options: ReadOptions) -> Ratios:
    """Raises the question for what is missing about the old drive."""
    if options.side is None:
        named = any(is_at_the_motor(each.column.heading) for each in assignments.values())
        if named or any(getattr(options, name) is not None for name in OLD_DRIVE):
            raise AmbiguityError(_("Where was the trace recorded?"), "side", in_words(SIDES))
    speed_at_motor = (options.speed_side or options.side) == "motor"
    needed = OLD_DRIVE if options.side == "motor" else ("ratio",) if speed_at_motor else ()
    for name in needed:
        if getattr(options, name) is None:
            raise AmbiguityError(_(_QUESTIONS[name]).format(unit=unit_name("kg·cm²")), name)
    ratio = options.ratio or 1
    return Ratios(ratio if speed_at_motor else 1, ratio if options.side == "motor" else 1)


def side_doubts(assignments: dict[str, Assignment], options: ReadOptions) -> list[Doubt]:
    """A drive reports its own torque, but often the speed of the load."""
    motion, torque = assignments.get("speed") or assignments["position"], assignments["torque"]
    is_relative = torque.unit == PERCENT or torque.unit in FACTORS["current"]
    doubts = []
    if is_relative and options.side is None:
        text = _("A torque in % or a current is usually the motor's. It was taken as the output's.")
        doubts.append(Doubt(text, "side"))
    if options.speed_side is not None:
        return doubts
    if options.side == "motor" and is_at_the_load(motion.column.heading):
        text = _("The speed's heading names the load, not the motor. Where was the speed recorded?")
        return [Doubt(text, "speed_side", serious=True)]
    is_linear = motion.unit in FACTORS["velocity"] or motion.unit in FACTORS["length"]
    names_motor = [is_at_the_motor(each.column.heading) for each in (motion, torque)]
    if (
        (is_relative and options.side is not None)
        or (is_linear and options.side == "motor")
        or (names_motor == [True, False] and options.side == "output")
    ):
        text = _(
            "Speed and torque may have been recorded on different sides of the gear unit. "
            "The speed was taken to be on the torque's side."
        )
        doubts.append(Doubt(text, "speed_side"))
    return doubts


def sign_doubts(recorded: Samples, steps: Steps, options: ReadOptions) -> list[Doubt]:
    """A mass takes torque to speed up, and a machine takes more work than it gives back.

    `recorded` has the torque before the old drive's inertia and losses were taken out.
    """
    if len(steps) < _LEAST_STEPS:
        return []
    torque = means_over(recorded.time_s, recorded.torque_nm[:-1], steps.start_s, steps.duration_s)
    work = torque * (steps.speed_start_rpm + steps.speed_end_rpm) * steps.duration_s
    follows = _correlation_with_acceleration(torque, steps)
    gives_back = work.sum() <= 0.05 * np.abs(work).sum()
    # A press that draws on its flywheel also has most torque while it slows down.
    least = _CLEAR_CORRELATION if gives_back else _CLOSE_CORRELATION
    if follows < -least and options.torque_sign != "keep":
        text = _(
            "The torque falls when the axis speeds up, and rises when it slows down. "
            "Is it counted against the speed?"
        )
        # At the output, the sizes of speed and torque are right either way.
        changes_size = bool(options.inertia_kgcm2) or options.efficiency != 1
        if options.torque_sign == "invert":
            return [Doubt(_("With its sign inverted, the torque falls when the axis speeds up."))]
        return [Doubt(text, "torque_sign", options.side == "motor" and changes_size)]
    only_brakes = work.sum() < -0.9 * np.abs(work).sum()
    if only_brakes and follows < _CLEAR_CORRELATION and options.torque_sign is None:
        text = _(
            "The load drives the motor nearly all the time, as when lowering or unwinding. "
            "If it does not, the torque is counted against the speed."
        )
        return [Doubt(text, "torque_sign")]
    left = _correlation_with_acceleration(steps.torque_nm, steps)
    if options.side == "motor" and follows > 0 and left < -_CLEAR_CORRELATION:
        text = _(
            "The old drive's inertia takes more torque to accelerate than was recorded. "
            "Check the inertia, the ratio and where the speed was recorded."
        )
        return [Doubt(text)]
    return []


def _correlation_with_acceleration(torque: Floats, steps: Steps) -> float:
    """Return it from -1 to 1, once weight and friction are taken out of both."""
    weight = np.sqrt(steps.duration_s)
    acceleration = (steps.speed_end_rpm - steps.speed_start_rpm) / steps.duration_s
    steady = np.array([weight, weight * np.sign(steps.speed_start_rpm + steps.speed_end_rpm)]).T
    both = np.array([weight * torque, weight * acceleration]).T
    rest = both - steady @ np.linalg.lstsq(steady, both, rcond=None)[0]
    sizes = np.linalg.norm(rest, axis=0)
    if (sizes <= 0.05 * np.linalg.norm(both, axis=0) + 1e-12).any():
        return 0
    return float(np.prod(rest / sizes, axis=1).sum())
