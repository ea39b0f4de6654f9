"""What a result says nothing about: the one list that every page, reply and report shows."""

from collections.abc import Iterator, Sequence

from configurator.sizing.notes import Note
from configurator.sizing.rules import Duty
from configurator.sizing.working import Check
from tabular.translation import gettext as _


def not_checked(duty: Duty, checks: Sequence[Check] | None = None) -> Iterator[Note]:
    """Yield what was not checked: for the drive with these `checks`, or for every drive."""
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
    yield Note(
        "voltage_limit",
        _("The motor's voltage limit: at high speed it may give less than its peak torque."),
    )
    yield Note("controller", _("The drive controller: its current and its braking resistor."))
    yield Note("brake", _("The brake: its holding torque, and the stops that it can make."))
