"""Which checks there are, and how an actual value and a limit become a status."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from configurator.sizing.arrays import SLACK, Flags, Floats, Indexes, Statuses, Values
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

Status: TypeAlias = Literal["pass", "review", "fail"]
STATUSES: tuple[Status, ...] = ("pass", "review", "fail")
PASS, REVIEW, FAIL = range(3)
NOT_MADE = -1

Severities: TypeAlias = NDArray[np.uint64]
"""The bits of a utilisation, with its sign set where the check fails.

Read as whole numbers, positive floats keep their order, and the sign is the highest bit. So one
comparison ranks two checks by status and then by utilisation, and nothing is rounded.
"""
_AT_LIMIT, _FAILS = np.array([SLACK, -0.0]).view(np.uint64)


class _Kind(NamedTuple):
    id: str
    title: str
    unit: str
    group: Literal["speed", "torque", "shaft"]


class CheckKind(_Kind):
    """It is given its title in English, marked for translation."""

    __slots__ = ()

    @property
    def title(self) -> str:
        """The title in the reader's language."""
        return _(super().title)


ROW_CHECKS = (
    CheckKind("mean_speed", gettext_noop("Mean input speed"), "rpm", "speed"),
    CheckKind("peak_speed", gettext_noop("Peak input speed"), "rpm", "speed"),
    CheckKind("acceleration_torque", gettext_noop("Acceleration torque"), "Nm", "torque"),
    CheckKind("equivalent_torque", gettext_noop("Equivalent torque"), "Nm", "torque"),
    CheckKind("thermal_torque", gettext_noop("Thermal torque"), "Nm", "torque"),
    CheckKind("emergency_torque", gettext_noop("Emergency-stop torque"), "Nm", "torque"),
    CheckKind("motor_rms", gettext_noop("Motor RMS torque"), "Nm", "torque"),
    CheckKind("motor_peak", gettext_noop("Motor peak torque"), "Nm", "torque"),
    CheckKind("motor_speed", gettext_noop("Motor speed"), "rpm", "speed"),
    CheckKind("sustained_speed", gettext_noop("Sustained input speed"), "rpm", "speed"),
    CheckKind("sustained_thermal_torque", gettext_noop("Sustained thermal torque"), "Nm", "torque"),
    CheckKind("sustained_motor_torque", gettext_noop("Sustained motor torque"), "Nm", "torque"),
    CheckKind("motor_overload", gettext_noop("Short-time motor overload"), "Nm", "torque"),
    CheckKind("motor_limit_curve", gettext_noop("Motor torque at speed"), "Nm", "torque"),
    CheckKind("brake_torque", gettext_noop("Brake holding torque"), "Nm", "torque"),
)
SHAFT_CHECKS = (
    CheckKind("radial_peak", gettext_noop("Peak radial force"), "N", "shaft"),
    CheckKind("radial_equivalent", gettext_noop("Equivalent radial force"), "N", "shaft"),
    CheckKind("tilting_peak", gettext_noop("Peak tilting torque"), "Nm", "shaft"),
    CheckKind("tilting_equivalent", gettext_noop("Equivalent tilting torque"), "Nm", "shaft"),
    CheckKind("axial", gettext_noop("Axial force"), "N", "shaft"),
    CheckKind("axial_peak", gettext_noop("Peak axial force"), "N", "shaft"),
    CheckKind("emergency_radial", gettext_noop("Emergency-stop radial force"), "N", "shaft"),
    CheckKind("emergency_axial", gettext_noop("Emergency-stop axial force"), "N", "shaft"),
    CheckKind("emergency_tilting", gettext_noop("Emergency-stop tilting torque"), "Nm", "shaft"),
    CheckKind("bearing_life", gettext_noop("Bearing life"), "h", "shaft"),
)
VARIANT_CHECKS = (
    CheckKind("keyed_shaft_torque", gettext_noop("Torque on the keyed shaft"), "Nm", "torque"),
)
"""These need both a row and a shaft."""
CHECKS = ROW_CHECKS + SHAFT_CHECKS + VARIANT_CHECKS
_INDEX_OF = {kind.id: index for index, kind in enumerate(CHECKS)}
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


class Worst(NamedTuple):
    """Per drive: the check that fares worst; of equals, the first."""

    severity: Severities
    governing: Indexes
    """An index into CHECKS."""

    def at(self, indexes: Indexes) -> "Worst":
        return Worst(self.severity[indexes], self.governing[indexes])

    def verdicts(self) -> Verdicts:
        return Verdicts(_status(self.severity), self.governing, _utilization(self.severity))


@dataclass(eq=False)
class Outcomes:
    """One check a row and one drive a column. Most callers need only `worst`."""

    kinds: tuple[CheckKind, ...]
    worst: Worst
    _comparisons: list[Comparison]
    """Like the arrays below, it ends with the last check that any drive gets."""
    _actual: Floats
    _limit: Floats
    _used: Floats
    _severity: Severities

    @cached_property
    def verdicts(self) -> Verdicts:
        return self.worst.verdicts()

    @cached_property
    def actual(self) -> Floats:
        return self._with_absent_checks(self._actual)

    @cached_property
    def limit(self) -> Floats:
        return self._with_absent_checks(self._limit)

    @cached_property
    def utilization(self) -> Floats:
        return self._with_absent_checks(self._used)

    @cached_property
    def status(self) -> Statuses:
        status = np.full((len(self.kinds), self._severity.shape[1]), NOT_MADE, np.int8)
        status[: len(self._severity)] = _status(self._severity)
        for index, comparison in enumerate(self._comparisons):
            if comparison.made is not True:
                status[index] = np.where(comparison.made, status[index], NOT_MADE)
        return status

    @cached_property
    def windows(self) -> Mapping[str, Indexes]:
        """By window check that was made: each drive's most utilised window."""
        pairs = zip(self.kinds, self._comparisons, strict=False)
        return {kind.id: it.window for kind, it in pairs if it.window is not None}

    def _with_absent_checks(self, table: Floats) -> Floats:
        absent = len(self.kinds) - len(table)
        return np.concatenate([table, np.zeros((absent, table.shape[1]))]) if absent else table


def judge(kinds: tuple[CheckKind, ...], comparisons: Mapping[str, Comparison], n: int) -> Outcomes:
    """Return how each check fares for `n` drives, and each drive's worst."""
    ordered = [comparisons[kind.id] for kind in kinds]
    # Checks at the end that no drive gets, as the window checks of a short cycle, cost nothing.
    while len(ordered) > 1 and ordered[-1] is ABSENT:
        ordered.pop()
    shape = len(ordered), n
    actual, limit, used = np.empty(shape), np.empty(shape), np.empty(shape)
    for index, comparison in enumerate(ordered):
        actual[index] = comparison.actual
        limit[index] = comparison.limit
    used.fill(np.inf)
    np.divide(actual, limit, out=used, where=limit > 0.0)
    severity = _severity(used, ordered)
    worst = _worst(severity, _INDEX_OF[kinds[0].id])
    return Outcomes(kinds, worst, ordered, actual, limit, used, severity)


def worse(first: Worst, second: Worst) -> Worst:
    """Return the worse of each pair; of equals, the first."""
    governing = np.where(second.severity > first.severity, second.governing, first.governing)
    return Worst(np.maximum(first.severity, second.severity), governing)


def _worst(severity: Severities, first_check: int) -> Worst:
    if len(severity) == 1:
        governing = np.empty(severity.shape[1], np.intp)
        governing.fill(first_check)
        return Worst(severity[0], governing)
    return Worst(np.maximum.reduce(severity), severity.argmax(axis=0) + first_check)


def _severity(used: Floats, comparisons: list[Comparison]) -> Severities:
    """Return the utilisations with the sign set where a check fails, and 0 where it is not made."""
    signed = np.empty(used.shape)
    severity = signed.view(np.uint64)
    if any(comparison.review_only is not True for comparison in comparisons):
        # fmax turns NaN into -1, so that a figure that is not a number fails too.
        np.fmax(np.subtract(SLACK, used, signed), -1.0, signed)
        np.copysign(used, signed, signed)
    for index, (_actual, _limit, made, review_only, _window) in enumerate(comparisons):
        if review_only is True:
            np.abs(used[index], out=signed[index])
        elif review_only is not False:
            np.abs(used[index], out=signed[index], where=review_only)
        if made is not True:
            severity[index] *= made
    return severity


def _utilization(severity: Severities) -> Floats:
    return np.abs(severity.view(np.float64))


def _status(severity: Severities) -> Statuses:
    exceeded, fails = severity > _AT_LIMIT, severity >= _FAILS
    status: Statuses = exceeded.view(np.int8) + fails.view(np.int8)
    return status
