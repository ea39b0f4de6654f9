"""What a result says nothing about: the one list that every page, reply and report shows."""

from collections.abc import Iterator, Sequence

from configurator.sizing.motor_limits import load_on_brake_nm
from configurator.sizing.notes import Note
from configurator.sizing.rules import Duty
from configurator.sizing.variants import Rows
from configurator.sizing.working import Check
from tabular.translation import gettext as _


def not_checked(
    duty: Duty, checks: Sequence[Check] | None = None, rows: Rows | None = None
) -> Iterator[Note]:
    """Yield what was not checked: for the drive with these `checks`, or for every drive.

    `rows` are the drives in question. Without them, no motor counts as having entered data.
    """
    summary, conditions = duty.summary, duty.conditions
    if conditions.emergency_stop is None:
        yield Note(
            "emergency_stop",
            _("The emergency stop (torque, forces and tilting torque): none was given."),
        )
    if not (summary.radial_peak_n or summary.axial_peak_n):
        yield Note(
            "shaft_forces", _("Forces on the output shaft in operation: the cycle gives none.")
        )
    if conditions.bearing_life_h is None:
        yield Note("bearing_life", _("Bearing life: none was required."))
    if conditions.load_inertia_kgm2 is None:
        yield Note(
            "inertia_match",
            _("The inertia match of load and drive: the load's inertia was not given."),
        )
    if checks is not None and not any("thermal_torque" in check.kind.id for check in checks):
        yield Note(
            "thermal_torque", _("Thermal torque: the catalog asks for it only above 50 % duty.")
        )
    with_curve, with_brake = _shares_with_data(duty, rows)
    if with_curve < 1:
        text = _("The motor's voltage limit: at high speed it may give less than its peak torque.")
        if with_curve:
            text += " " + _("It is checked only for motors whose limit curve is in the catalog.")
        yield Note("voltage_limit", text)
    yield Note("controller", _("The drive controller: its current and its braking resistor."))
    yield Note("brake", _of_brake(duty, with_brake))


def _shares_with_data(duty: Duty, rows: Rows | None) -> tuple[float, float]:
    """Return the shares of the rows on offer that have a limit curve, and that have brake data."""
    if rows is None or not (motors := rows.motors[duty.conditions.cooling]).available.any():
        return 0, 0
    curves, brakes = (
        0 if data is None else float(data.entered[motors.available].mean())
        for data in (motors.limit_curves, motors.brakes)
    )
    return curves, brakes


def _of_brake(duty: Duty, share_with_data: float) -> str:
    if duty.has_brake and share_with_data < 1:
        text = _("The brake: its holding torque, its inertia, and the stops that it can make.")
        if share_with_data:
            text += " " + _("Torque and inertia count only where the catalog has the brake's data.")
        return text
    if not (duty.has_brake and load_on_brake_nm(duty)):
        return _("The brake: its holding torque, and the stops that it can make.")
    if duty.conditions.load_can_fall:
        return _(
            "The brake: the stops that it can make, and a load that hangs on it only while the "
            "speed changes."
        )
    return _("The brake: the stops that it can make.")
