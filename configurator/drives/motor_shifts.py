"""What a catalog change does to the motors' limit curves, brakes and coolings."""

from collections import Counter
from collections.abc import Iterator
from typing import get_args

import numpy as np

from catalog.motors import EnteredMotors
from catalog.records import LimitShift, MotorRecord
from configurator.drives.snapshot import Snapshot
from configurator.sizing.explain_drive import COOLING_NAMES
from configurator.sizing.formatting import quantity
from configurator.sizing.rules import Cooling
from tabular.translation import gettext as _

_Move = tuple[str, str, float | None, float | None, bool]
"""The limit, its condition, its figure before and after, and whether more drives pass."""


def motor_shifts(old: Snapshot, new: Snapshot) -> Iterator[LimitShift]:
    """Yield each winding's shifts. One that another cooling shares with convection stands once."""
    was, now = EnteredMotors(old.data.motors), EnteredMotors(new.data.motors)
    variants = Counter((drive.motor, drive.n1n_rpm) for drive, _load in new.listed)
    for (motor, n1n_rpm), count in variants.items():
        subject, seen = f"{motor} · {n1n_rpm:g}", set[_Move]()
        for cooling in get_args(Cooling):
            before, after = was.under(motor, n1n_rpm, cooling), now.under(motor, n1n_rpm, cooling)
            name = _(COOLING_NAMES[cooling])
            existed, exists = before.exists_with(cooling), after.exists_with(cooling)
            if existed != exists:
                yield LimitShift(subject, _("Exists with"), name, existed, exists, exists, count)
            for move in (*_of_limit_curve(before, after), *_of_brake(before, after)):
                if exists and move not in seen:
                    seen.add(move)
                    limit, condition, first, second, eases = move
                    condition = ", ".join(filter(None, [name, condition]))
                    yield LimitShift(subject, limit, condition, first, second, eases, count)


def _of_limit_curve(before: MotorRecord, after: MotorRecord) -> Iterator[_Move]:
    """Yield the largest rise and fall, or the lowest point of a curve that comes or goes."""
    old, new = before.limit_curve, after.limit_curve
    if old == new:
        return
    limit = _("Limit curve [Nm]")
    if not (old and new):
        speed_rpm, torque_nm = min(old or new, key=lambda point: point[1])
        yield limit, _at(speed_rpm), torque_nm if old else None, torque_nm if new else None, not new
        return
    speeds = sorted({speed_rpm for speed_rpm, _torque_nm in (*old, *new)})
    columns = np.transpose(old), np.transpose(new)
    was, now = (np.interp(speeds, rpm, nm, right=0) for rpm, nm in columns)
    for at in {int((now - was).argmax()), int((now - was).argmin())}:
        if not np.isclose(was[at], now[at]):
            yield limit, _at(speeds[at]), float(was[at]), float(now[at]), bool(now[at] > was[at])


def _of_brake(before: MotorRecord, after: MotorRecord) -> Iterator[_Move]:
    """Without figures a brake holds any load and has no inertia, so removing them eases."""
    old, new = before.brake_torque_nm, after.brake_torque_nm
    if old != new:
        yield _("Brake torque [Nm]"), "", old, new, (new or np.inf) > (old or np.inf)
    old, new = before.brake_inertia_kgcm2, after.brake_inertia_kgcm2
    if old != new:
        yield _("Brake inertia [kg cm²]"), "", old, new, (new or 0) < (old or 0)


def _at(speed_rpm: float) -> str:
    return _("at {value}").format(value=quantity(speed_rpm, "rpm"))
