"""Open points: what the catalog does not vouch for, although no check is exceeded.

An open point turns a pass into a review, and its text says what would close it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from configurator.sizing.arrays import SLACK, Flags, Values
from configurator.sizing.checks import REVIEW, Verdicts
from configurator.sizing.cycle import DEGREES_PER_RPM_SECOND
from configurator.sizing.formatting import figure
from configurator.sizing.rules import Duty, FamilyRules
from configurator.sizing.working import Check
from tabular.translation import gettext as _

SWIVEL_ON_REQUEST_DEG = 20


class OpenPoint(NamedTuple):
    id: str
    text: str


def has_open_point(duty: Duty, minds_swivel: Flags, speed_scale: Values = 1.0) -> Flags:
    """Return, for each entry of `minds_swivel` or `speed_scale`, whether a point is open.

    Where the answer is the same for all, it may be a single flag.
    """
    if duty.conditions.left_out or duty.conditions.brake_left_off:
        return np.asarray(True)
    too_little = _swivels_too_little(duty, speed_scale)
    return minds_swivel & too_little if np.count_nonzero(too_little) else too_little


def held_for_review(verdicts: Verdicts, is_open: Flags) -> Verdicts:
    """Return the verdicts with each pass turned into a review where `is_open` is true."""
    if not np.count_nonzero(is_open):
        return verdicts
    return replace(verdicts, status=np.maximum(verdicts.status, is_open * np.int8(REVIEW)))


def cycle_open_points(duty: Duty) -> Iterator[OpenPoint]:
    """Yield the points that are open whichever drive is chosen."""
    for sentence in duty.conditions.left_out:
        yield OpenPoint("load_left_out", sentence)
    if duty.conditions.brake_left_off:
        text = _(
            "The torque of the braked standstills is not counted for the motor, which must hold "
            "it without a brake. Order the brake, or mark no standstill as braked."
        )
        yield OpenPoint("brake_left_off", text)


def duty_open_points(duty: Duty, families: Sequence[FamilyRules]) -> Iterator[OpenPoint]:
    """Yield the points that are open for every drive of at least one of these families."""
    yield from cycle_open_points(duty)
    codes = [family.code for family in families if family.minds_swivel]
    if codes and _swivels_too_little(duty):
        text = _(
            "The output swivels by only ±{angle}°, and the catalog offers {families} for "
            "±{limit}° or less only on request. Ask the manufacturer to confirm the lubrication, "
            "or choose another family."
        ).format(
            angle=figure(duty.swivel_deg or 0, 3),
            families=", ".join(codes),
            limit=SWIVEL_ON_REQUEST_DEG,
        )
        yield OpenPoint("swivel_on_request", text)


def open_points(duty: Duty, family: FamilyRules, checks: Sequence[Check]) -> Iterator[OpenPoint]:
    """Yield every point that is open for a drive of this family with these checks."""
    yield from duty_open_points(duty, [family])
    if any(check.kind.id == "keyed_shaft_torque" and check.status != "pass" for check in checks):
        yield keyed_shaft_point()


def keyed_shaft_point() -> OpenPoint:
    text = _(
        "The catalog rates the acceleration torque only for the shaft without a feather "
        "key. Take that shaft (G), or ask the manufacturer to confirm the keyed one."
    )
    return OpenPoint("keyed_shaft_torque", text)


def _swivels_too_little(duty: Duty, speed_scale: Values = 1.0) -> Flags:
    # No segment turns further than across the swing and back, which rules most cycles out quickly.
    least = duty.summary.travel_rpm_s / len(duty.cycle.duration_s) * DEGREES_PER_RPM_SECOND / 4
    if isinstance(speed_scale, float) and least * speed_scale > SWIVEL_ON_REQUEST_DEG * SLACK:
        return np.asarray(False)
    swivel = np.nan if duty.swivel_deg is None else duty.swivel_deg
    return np.asarray(swivel * speed_scale <= SWIVEL_ON_REQUEST_DEG * SLACK)
