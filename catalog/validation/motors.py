"""Checks of entered motor data, and of what a change does to the estimates."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalog.motors import entered_peak_nm, estimated_peak_torques, motor_torque_nm
from catalog.records import CatalogData, DriveRecord, MotorRecord
from catalog.validation.findings import About, Finding, differs, figure
from catalog.wording import with_readers_mark, worded

_CURVE_TOLERANCE = 0.15
_LARGEST_GAIN_BY_COOLING = 2.5
_LARGEST_PEAK_FACTOR = 6
_MOST_ABOVE_ESTIMATE = 1.25
# As shares of the standstill torque, and of the least J1, that the selection rows give.
_USUAL_BRAKE_TORQUE = (0.5, 4.0)
_USUAL_BRAKE_INERTIA = (0.005, 1.5)
_SMALLEST_REPORTED_SHIFT = 1e-9


def check_motors(catalog: CatalogData) -> Iterator[Finding]:
    estimates = estimated_peak_torques(catalog.drives)
    for motor in catalog.motors:
        key = {"motor": motor.motor, "n1n_rpm": int(motor.n1n_rpm), "cooling": motor.cooling}
        about = About("motors", key)
        errors = [*_impossible(about, motor), *_contradictory(about, motor, catalog.motors)]
        yield from errors
        drives = [
            drive
            for drive in catalog.drives
            if (drive.motor, drive.n1n_rpm) == (motor.motor, motor.n1n_rpm) and not drive.withdrawn
        ]
        if not drives:
            yield about.warning("motor", _("No drive has this motor with this n1N."))
        elif not errors:
            yield from _implausible_peak(about, motor, drives, estimates[motor.motor])
            yield from _implausible_curve(about, motor, drives)
            yield from _implausible_limit_curve(about, motor)
            yield from _implausible_brake(about, motor, drives)
            yield from _implausible_coolings(about, motor)


def shifted_estimates(before: CatalogData, after: CatalogData) -> Iterator[Finding]:
    """One row sets a motor's estimated peak torque for all drives with that motor."""
    old, new = estimated_peak_torques(before.drives), estimated_peak_torques(after.drives)
    unchanged = set(before.drives)
    for motor in sorted(old.keys() & new.keys()):
        if not differs(new[motor], old[motor], _SMALLEST_REPORTED_SHIFT):
            continue
        source = after if new[motor] > old[motor] else before
        cause = max(_offered_with(source, motor), key=lambda d: motor_torque_nm(d, d.m2acc_nm))
        others = len(unchanged.intersection(_offered_with(after, motor)))
        message = ngettext(
            "This row moves the estimated peak torque of {motor} from {old} to {new} Nm "
            "({percent}), also for {count} other drive with that motor.",
            "This row moves the estimated peak torque of {motor} from {old} to {new} Nm "
            "({percent}), also for {count} other drives with that motor.",
            others,
        ).format(
            motor=motor,
            old=figure(old[motor]),
            new=figure(new[motor]),
            percent=with_readers_mark(f"{new[motor] / old[motor] - 1:+.1%}"),
            count=others,
        )
        about = About("drives", {"type": cause.type, "n1n_rpm": int(cause.n1n_rpm)})
        yield about.warning("m2acc_nm", message)


def _offered_with(catalog: CatalogData, motor: str) -> list[DriveRecord]:
    return [drive for drive in catalog.drives if drive.motor == motor and not drive.withdrawn]


def _impossible(about: About, motor: MotorRecord) -> Iterator[Finding]:
    if not motor.curve:
        return
    if len(motor.curve) < 2 or motor.curve[0][0] != 0:
        yield about.error("", _("A curve starts at 0 rpm and has at least two points."))
    elif any(torque_nm <= 0 for _rpm, torque_nm in motor.curve[:-1]):
        yield about.error("", _("Only the last point of a curve can have no torque."))
    if (peak_nm := entered_peak_nm(motor)) and peak_nm < max(nm for _rpm, nm in motor.curve):
        yield about.error(
            _peak_column(motor), _("The peak torque cannot be below the continuous torque.")
        )


def _contradictory(
    about: About, motor: MotorRecord, motors: Sequence[MotorRecord]
) -> Iterator[Finding]:
    top_nm = max((torque_nm for _rpm, torque_nm in motor.limit_curve), default=0)
    if motor.peak_torque_nm and top_nm > motor.peak_torque_nm:
        message = _("The limit curve reaches {top} Nm, which is above the peak torque.")
        yield about.error("limit_curve", message.format(top=figure(top_nm)))
    if (motor.brake_torque_nm is None) != (motor.brake_inertia_kgcm2 is None):
        missing = "brake_inertia_kgcm2" if motor.brake_torque_nm else "brake_torque_nm"
        yield about.error(missing, _("Enter both the brake's torque and its inertia, or neither."))
    winding = motor.motor, motor.n1n_rpm
    lists = {it.coolings for it in motors if (it.motor, it.n1n_rpm) == winding and it.coolings}
    if motor.coolings and len(lists) > 1:
        message = _("Another row of this winding lists other coolings. List them in one row.")
        yield about.error("coolings", message)


def _peak_column(motor: MotorRecord) -> str:
    return "peak_torque_nm" if motor.peak_torque_nm else "limit_curve"


def _implausible_peak(
    about: About, motor: MotorRecord, drives: Sequence[DriveRecord], estimate_nm: float
) -> Iterator[Finding]:
    if (peak_nm := entered_peak_nm(motor)) is None:
        return
    column, standstill_nm = _peak_column(motor), _standstill_nm(drives)
    if peak_nm < estimate_nm:
        yield about.warning(
            column,
            _("The selection rows imply a peak of at least {estimate_nm} Nm.").format(
                estimate_nm=figure(estimate_nm, 3)
            ),
        )
    elif peak_nm > _LARGEST_PEAK_FACTOR * standstill_nm:
        yield about.warning(
            column,
            _(
                "The peak is {share} times the standstill torque that the selection "
                "rows imply. Is the decimal point right?"
            ).format(share=figure(peak_nm / standstill_nm, 3)),
        )
    elif peak_nm > _MOST_ABOVE_ESTIMATE * estimate_nm:
        message = _(
            "The peak of {peak} Nm is {percent} % above the {estimate} Nm that the selection rows "
            "imply. Compare it with the data sheet."
        )
        percent, estimate = round(100 * (peak_nm / estimate_nm - 1)), figure(estimate_nm, 3)
        yield about.warning(
            column, message.format(peak=figure(peak_nm), percent=percent, estimate=estimate)
        )


def _standstill_nm(drives: Sequence[DriveRecord]) -> float:
    return median(motor_torque_nm(drive, drive.m20_nm) for drive in drives)


def _implausible_limit_curve(about: About, motor: MotorRecord) -> Iterator[Finding]:
    if not motor.limit_curve:
        return
    speeds, torques = zip(*motor.limit_curve, strict=True)
    doubts = [
        (_("The limit curve rises at {speed} rpm."), speed_rpm)
        for (_rpm, slower_nm), (speed_rpm, torque_nm) in pairwise(motor.limit_curve)
        if torque_nm > slower_nm
    ]
    doubts += [
        (_("The limit curve is below the continuous torque at {speed} rpm."), speed_rpm)
        for speed_rpm, torque_nm in motor.curve
        if np.interp(speed_rpm, speeds, torques, right=torque_nm) < torque_nm
    ]
    if speeds[-1] < motor.n1n_rpm:
        text = _("The limit curve ends at {speed} rpm, below n1N. Any faster cycle fails.")
        doubts.append((text, speeds[-1]))
    elif speeds[-1] > 2 * motor.n1n_rpm:
        doubts.append((_("The limit curve ends at {speed} rpm, more than twice n1N."), speeds[-1]))
    for message, at_rpm in doubts:
        yield about.warning("limit_curve", message.format(speed=worded(at_rpm)))


def _implausible_brake(
    about: About, motor: MotorRecord, drives: Sequence[DriveRecord]
) -> Iterator[Finding]:
    if motor.brake_torque_nm is None or motor.brake_inertia_kgcm2 is None:
        return
    least, most = _USUAL_BRAKE_TORQUE
    if not least <= (share := motor.brake_torque_nm / _standstill_nm(drives)) <= most:
        message = _(
            "The brake's torque is {share} times the standstill torque that the selection rows "
            "imply. Is the decimal point right?"
        )
        yield about.warning("brake_torque_nm", message.format(share=figure(share, 3)))
    least, most = _USUAL_BRAKE_INERTIA
    j1_kgcm2 = min(drive.j1_kgcm2 for drive in drives)
    if not least <= motor.brake_inertia_kgcm2 / j1_kgcm2 <= most:
        message = _(
            "The brake's inertia is {brake} kg cm², where motor and gear unit have {j1} kg cm² or "
            "more. Are the unit and the decimal point right?"
        ).format(brake=figure(motor.brake_inertia_kgcm2), j1=figure(j1_kgcm2))
        yield about.warning("brake_inertia_kgcm2", message)


def _implausible_coolings(about: About, motor: MotorRecord) -> Iterator[Finding]:
    for cooling in dict.fromkeys(["convection", motor.cooling]):
        if not motor.exists_with(cooling):
            message = _("The list leaves out {cooling}, so no drive is offered with that cooling.")
            yield about.warning("coolings", message.format(cooling=worded(cooling)))


def _implausible_curve(
    about: About, motor: MotorRecord, drives: Sequence[DriveRecord]
) -> Iterator[Finding]:
    if not motor.curve:
        return
    speeds, torques = zip(*motor.curve, strict=True)
    most = 1 + _CURVE_TOLERANCE if motor.cooling == "convection" else _LARGEST_GAIN_BY_COOLING
    for speed_rpm, column in ((0.0, "m20_nm"), (motor.n1n_rpm, "m2n_nm")):
        implied_nm = median(motor_torque_nm(drive, getattr(drive, column)) for drive in drives)
        entered_nm = float(np.interp(speed_rpm, speeds, torques, right=0))
        if not 1 - _CURVE_TOLERANCE <= entered_nm / implied_nm <= most:
            yield about.warning(
                "",
                _(
                    "The curve gives {entered_nm} Nm at {speed_rpm} rpm, but the selection "
                    "rows imply {implied_nm} Nm with convection cooling."
                ).format(
                    entered_nm=figure(entered_nm, 3),
                    speed_rpm=worded(speed_rpm),
                    implied_nm=figure(implied_nm, 3),
                ),
            )
    for (_rpm, slower_nm), (speed_rpm, torque_nm) in pairwise(motor.curve):
        if torque_nm > slower_nm * (1 + _CURVE_TOLERANCE):
            yield about.warning(
                "",
                _("The curve rises to {torque_nm} Nm at {speed_rpm} rpm.").format(
                    torque_nm=worded(torque_nm), speed_rpm=worded(speed_rpm)
                ),
            )
    if speeds[-1] > 2 * motor.n1n_rpm:
        yield about.warning(
            "",
            _("The curve ends at {speed} rpm, more than twice n1N.").format(
                speed=worded(speeds[-1])
            ),
        )
