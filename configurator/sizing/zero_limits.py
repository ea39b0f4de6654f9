"""A check's figures in one phrase, which says what a limit of 0 means instead of printing it."""

from configurator.sizing.formatting import used_text
from configurator.sizing.working import Check
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

_TOO_HOT = gettext_noop("{actual}, but this mean speed is too high for any lasting torque")
_TOO_FAST = gettext_noop("{actual}, but this mean speed is beyond the motor's rated range")
_MEANINGS = {
    "thermal_torque": _TOO_HOT,
    "sustained_thermal_torque": _TOO_HOT,
    "motor_rms": _TOO_FAST,
    "sustained_motor_torque": _TOO_FAST,
    "motor_limit_curve": gettext_noop(
        "{actual}, but this speed is beyond the end of the motor's limit curve"
    ),
    "bearing_life": gettext_noop("{actual} required, but the catalog promises no life here"),
}
_OTHERWISE = gettext_noop("{actual}, but the catalog permits none")


def against_limit(check_id: str, actual: str, limit: str, utilization: float | None) -> str:
    """Return the phrase for two figures that carry their unit. No utilisation is a limit of 0.

    >>> against_limit("motor_rms", "2 Nm", "4 Nm", 0.5)
    '2 Nm against 4 Nm (50 %)'
    >>> against_limit("motor_rms", "2 Nm", "0 Nm", None)
    "2 Nm, but this mean speed is beyond the motor's rated range"
    """
    if utilization is None:
        return _(_MEANINGS.get(check_id, _OTHERWISE)).format(actual=actual)
    phrase = _("{actual} against {limit} ({used})")
    return phrase.format(actual=actual, limit=limit, used=used_text(utilization))


def check_against_limit(check: Check) -> str:
    """Return `against_limit` for a check."""
    actual, limit = check.actual_quantity, check.limit_quantity
    return against_limit(check.kind.id, actual, limit, check.utilization)
