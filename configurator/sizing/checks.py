"""Which checks there are, and how an actual value and a limit become a status."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from configurator.sizing.arrays import SLACK, Flags, Floats, Indexes, Statuses, Values

Status: TypeAlias = Literal["pass", "review", "fail"]
STATUSES: tuple[Status, ...] = ("pass", "review", "fail")
PASS, REVIEW, FAIL = range(3)
NOT_MADE = -1


class CheckKind(NamedTuple):
    id: str
    title: str
    unit: str
    group: Literal["speed", "torque", "shaft"]


ROW_CHECKS = (
    CheckKind("mean_speed", "Mean input speed", "rpm", "speed"),
    CheckKind("peak_speed", "Peak input speed", "rpm", "speed"),
    CheckKind("acceleration_torque", "Acceleration torque", "Nm", "torque"),
    CheckKind("equivalent_torque", "Equivalent torque", "Nm", "torque"),
    CheckKind("thermal_torque", "Thermal torque", "Nm", "torque"),
    CheckKind("emergency_torque", "Emergency-stop torque", "Nm", "torque"),
    CheckKind("motor_rms", "Motor RMS torque", "Nm", "torque"),
    CheckKind("motor_peak", "Motor peak torque", "Nm", "torque"),
    CheckKind("motor_speed", "Motor speed", "rpm", "speed"),
    CheckKind("sustained_speed", "Sustained input speed", "rpm", "speed"),
    CheckKind("sustained_thermal_torque", "Sustained thermal torque", "Nm", "torque"),
    CheckKind("sustained_motor_torque", "Sustained motor torque", "Nm", "torque"),
    CheckKind("motor_overload", "Short-time motor overload", "Nm", "torque"),
    CheckKind("motor_limit_curve", "Motor torque at speed", "Nm", "torque"),
    CheckKind("brake_torque", "Brake holding torque", "Nm", "torque"),
)
SHAFT_CHECKS = (
    CheckKind("radial_peak", "Peak radial force", "N", "shaft"),
    CheckKind("radial_equivalent", "Equivalent radial force", "N", "shaft"),
    CheckKind("tilting_peak", "Peak tilting torque", "Nm", "shaft"),
    CheckKind("tilting_equivalent", "Equivalent tilting torque", "Nm", "shaft"),
    CheckKind("axial", "Axial force", "N", "shaft"),
    CheckKind("axial_peak", "Peak axial force", "N", "shaft"),
    CheckKind("emergency_radial", "Emergency-stop radial force", "N", "shaft"),
    CheckKind("emergency_axial", "Emergency-stop axial force", "N", "shaft"),
    CheckKind("emergency_tilting", "Emergency-stop tilting torque", "Nm", "shaft"),
    CheckKind("bearing_life", "Bearing life", "h", "shaft"),
)
VARIANT_CHECKS = (CheckKind("keyed_shaft_torque", "Torque on the keyed shaft", "Nm", "torque"),)
"""These need both a row and a shaft."""
CHECKS = ROW_CHECKS + SHAFT_CHECKS + VARIANT_CHECKS
ROW_OF = {
    kind.id: row
    for kinds in (ROW_CHECKS, SHAFT_CHECKS, VARIANT_CHECKS)
    for row, kind in enumerate(kinds)
}
"""By check: its row in the arrays of its Outcomes."""
PLAIN_TWINS = {
    "sustained_speed": "mean_speed",
    "sustained_thermal_torque": "thermal_torque",
    "sustained_motor_torque": "motor_rms",
}
"""By window check: the check that makes the same comparison over the whole cycle."""


class Comparison(NamedTuple):
    actual: Values
    limit: Values
    made: Flags | bool = True
    review_only: Flags | bool = False
    """The data cannot decide: exceeding the limit asks for a review instead of failing."""
    window: Indexes | None = None
    """For a window check: which of the cycle's windows it was made in."""


ABSENT = Comparison(0.0, 0.0, made=False)
"""A check that no drive gets, and that has no figures."""


@dataclass(frozen=True, eq=False)
class Verdicts:
    """Per drive: the worst status, and the most utilised check among those that have it."""

    status: Statuses
    governing: Indexes
    """An index into CHECKS."""
    utilization: Floats
    """Infinite where the limit is 0."""

    @property
    def open_only(self) -> Flags:
        """Return true for each review that is due to open points alone: no check is exceeded."""
        in_review: Flags = self.status == REVIEW
        return in_review & (self.utilization <= SLACK)


@dataclass(frozen=True, eq=False)
class Outcomes:
    """One check a row and one drive a column."""

    actual: Floats
    limit: Floats
    utilization: Floats
    status: Statuses
    verdicts: Verdicts
    windows: Mapping[str, Indexes] = field(default_factory=dict)
    """By window check that was made: each drive's most utilised window."""


def judge(kinds: tuple[CheckKind, ...], comparisons: Mapping[str, Comparison], n: int) -> Outcomes:
    """Return the utilisation and status of each check for `n` drives, and each drive's verdict."""
    ordered = [comparisons[kind.id] for kind in kinds]
    # Checks at the end that no drive gets, as the window checks of a short cycle, cost nothing.
    while len(ordered) > 1 and ordered[-1] is ABSENT:
        ordered.pop()
    count = len(ordered)
    actual, limit, utilization = values = np.empty((3, len(kinds), n))
    status = np.empty((len(kinds), n), dtype=np.int8)
    if count < len(kinds):
        values[:, count:], status[count:] = 0, NOT_MADE
    for index, comparison in enumerate(ordered):
        actual[index], limit[index] = comparison.actual, comparison.limit
    used, judged = utilization[:count], status[:count]
    with np.errstate(all="ignore"):
        np.divide(actual[:count], limit[:count], out=used)
    np.putmask(used, ~(limit[:count] > 0), np.inf)
    np.multiply((~(used <= SLACK)).view(np.int8), FAIL, out=judged)
    windows = {}
    for index, (_actual, _limit, made, review_only, window) in enumerate(ordered):
        if window is not None:
            windows[kinds[index].id] = window
        if review_only is not False:
            np.minimum(judged[index], REVIEW, out=judged[index], where=review_only)
        if made is not True:
            judged[index] = np.where(made, judged[index], NOT_MADE)
    verdicts = _verdicts(judged, used, CHECKS.index(kinds[0]))
    return Outcomes(actual, limit, utilization, status, verdicts, windows)


def _verdicts(status: Statuses, utilization: Floats, first_check: int) -> Verdicts:
    if len(status) == 1:
        return Verdicts(status[0], np.full(status.shape[1], first_check), utilization[0])
    worst = status.max(axis=0)
    contenders = np.where(status == worst, utilization, -1.0)
    return Verdicts(worst, contenders.argmax(axis=0) + first_check, contenders.max(axis=0))


def worse(
    first: Verdicts, at_first: Indexes | slice, second: Verdicts, at_second: Indexes | slice
) -> Verdicts:
    """Return the worse verdict of each pair that the indexes pick; of equals, the first."""
    status, other_status = first.status[at_first], second.status[at_second]
    used, other_used = first.utilization[at_first], second.utilization[at_second]
    other = (other_status > status) | ((other_status == status) & (other_used > used))
    return Verdicts(
        np.maximum(status, other_status),
        np.where(other, second.governing[at_second], first.governing[at_first]),
        np.where(other, other_used, used),
    )
