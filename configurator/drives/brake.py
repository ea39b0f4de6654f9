"""Whether the motor is ordered with its brake, and the warning where a needed one is left off."""

from configurator.inputs.order_options import OrderOptions
from configurator.sizing.changes import under
from configurator.sizing.rules import Duty
from tabular.translation import gettext as _


def with_brake(duty: Duty, options: OrderOptions) -> bool:
    """Return the buyer's choice or, where there is none, whether the load needs a brake."""
    return duty.needs_brake if options.brake is None else options.brake


def as_ordered(duty: Duty, options: OrderOptions | None) -> Duty:
    """Return the duty with the buyer's choice of brake, so that the checks count its inertia."""
    if options is None or options.brake in (None, duty.conditions.brake):
        return duty
    return under(duty, brake=options.brake)


def brake_warning(duty: Duty, options: OrderOptions) -> str:
    """Return the warning for an order without the brake that its load needs, or an empty text."""
    if with_brake(duty, options) or not duty.needs_brake:
        return ""
    if (duty.cycle.driven_torque_nm != duty.cycle.torque_nm).any():
        return _(
            "The motor has no brake, although the checks count on one to hold the load at "
            "standstill. They do not hold without it. Order the brake, or change the cycle."
        )
    if duty.conditions.load_can_fall:
        return _(
            "The motor has no brake, although the load can fall when the power is off. Order the "
            "brake, or hold the load by other means."
        )
    return _(
        "The motor has no brake, although a torque acts at standstill: the load can fall or run "
        "back when the power is off. Order the brake, or hold the load by other means."
    )
