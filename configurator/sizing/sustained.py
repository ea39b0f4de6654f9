"""The window checks: each drive's most utilised window, found without trying every one."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np

from configurator.sizing import formulas
from configurator.sizing.arrays import SLACK, Floats, Indexes
from configurator.sizing.checks import Comparison
from configurator.sizing.cycle import CycleSummary
from configurator.sizing.windows import Means, Windows, contenders

_ONE_BLOCK = 24


@dataclass(frozen=True, eq=False)
class Drives:
    """What the window checks need of each drive. The last axis of every array is the drive."""

    ratio: Floats
    speed_ratio: Floats
    """Input speed per rpm of the cycle. Like the next three, it includes a sweep's scale."""
    torque_scale: Floats
    per_torque: Floats
    per_acceleration: Floats
    speed_limit_rpm: Floats
    curve_rpm: Floats
    curve_nm: Floats
    thermal_k0: Floats
    a_th: Floats
    a_th_el: Floats
    fb_temperature: Floats
    thermal_exponent: Floats
    overload_factor: Floats

    def spread(self, count: int) -> "Drives":
        """Return `count` drives: a sweep gives what it does not scale only once."""
        columns = vars(self).values()
        return Drives(*(np.broadcast_to(it, (*it.shape[:-1], count)) for it in columns))

    def at(self, indexes: Indexes) -> "Drives":
        return Drives(*(column.take(indexes, axis=-1) for column in vars(self).values()))

    def with_falling_curves(self) -> "Drives":
        """Return the drives with curves that never rise, and are nowhere above their own."""
        return Drives(**vars(self) | {"curve_nm": np.minimum.accumulate(self.curve_nm)})


_Measure: TypeAlias = Callable[[Drives, Means], tuple[Floats, Floats]]
"""Returns a check's actual value and its limit."""


def _speed(drives: Drives, means: Means) -> tuple[Floats, Floats]:
    return means.speed_rpm * drives.speed_ratio, drives.speed_limit_rpm


def _thermal_torque(drives: Drives, means: Means) -> tuple[Floats, Floats]:
    n1m = means.speed_rpm * drives.speed_ratio
    factor = formulas.thermal_factor(
        drives.thermal_k0,
        drives.a_th,
        drives.a_th_el,
        drives.fb_temperature,
        n1m,
        drives.thermal_exponent,
    )
    motor_torque = formulas.curve_torque(drives.curve_rpm, drives.curve_nm, n1m)
    limit = formulas.thermal_torque(motor_torque, drives.ratio, factor)
    return np.sqrt(np.maximum(means.torque_squares, 0)) * drives.torque_scale, limit


def _motor_torque(drives: Drives, means: Means) -> tuple[Floats, Floats]:
    n1m = means.speed_rpm * drives.speed_ratio
    return _motor_rms(drives, means), formulas.curve_torque(drives.curve_rpm, drives.curve_nm, n1m)


def _motor_overload(drives: Drives, means: Means) -> tuple[Floats, Floats]:
    return _motor_rms(drives, means), drives.overload_factor * drives.curve_nm[0]


def _motor_rms(drives: Drives, means: Means) -> Floats:
    sums = means.torque_squares, means.products, means.acceleration_squares
    return formulas.combined_rms(drives.per_torque, drives.per_acceleration, sums, 1.0)


class _WindowCheck(NamedTuple):
    measure: _Measure
    rises_with: tuple[str, ...]
    """The fields of Means that its utilisation rises with, if no motor curve rises."""


_MOTOR_MEANS = ("torque_squares", "products", "acceleration_squares")
_CHECKS = {
    "sustained_speed": _WindowCheck(_speed, ("speed_rpm",)),
    "sustained_thermal_torque": _WindowCheck(_thermal_torque, ("speed_rpm", "torque_squares")),
    "sustained_motor_torque": _WindowCheck(_motor_torque, ("speed_rpm", *_MOTOR_MEANS)),
    "motor_overload": _WindowCheck(_motor_overload, _MOTOR_MEANS),
}


def compare_windows(
    check_id: str, cycle: CycleSummary, drives: Drives, width_s: Floats
) -> Comparison:
    """Return a window check in each drive's most utilised window.

    It is made for the drives whose `width_s` is less than the cycle's total time.
    """
    check, count = _CHECKS[check_id], len(drives.ratio)
    width_s = np.broadcast_to(width_s, count)
    made = cycle.total_s > width_s * SLACK
    actual, limit, window = np.zeros(count), np.zeros(count), np.zeros(count, dtype=np.intp)
    for width in np.unique(width_s[made]).tolist():
        windows, which = cycle.timeline.windows(width), np.flatnonzero(width_s == width)
        group = drives.at(which)
        window[which] = _hardest(check, group, windows)
        actual[which], limit[which] = check.measure(group, windows.means.at(window[which]))
    return Comparison(actual, limit, made, window=window)


def _hardest(check: _WindowCheck, drives: Drives, windows: Windows) -> Indexes:
    means = [getattr(windows.means, name) for name in check.rises_with]
    hardest = np.empty(len(drives.ratio), dtype=np.intp)
    rising = (np.diff(drives.curve_nm, axis=0) > 0).any(axis=0)
    search = partial(_search, check.measure, windows.means)
    if not rising.all():
        hardest[~rising] = search(drives.at(np.flatnonzero(~rising)), contenders(*means))
    if rising.any():
        # On a curve that rises, a slower window can be the harder one.
        candidates = contenders(*means, -windows.means.speed_rpm)
        hardest[rising] = search(drives.at(np.flatnonzero(rising)), candidates)
    return hardest


def _search(measure: _Measure, means: Means, drives: Drives, candidates: Indexes) -> Indexes:
    """Return each drive's most utilised window among the candidates.

    Many candidates are cut into blocks. No window is harder than the largest means of its block,
    so each drive tries its blocks by that bound, until none can beat what it has found.
    """
    if len(candidates) <= _ONE_BLOCK:
        used = _utilization(measure, drives, means.at(candidates[:, np.newaxis]))
        found: Indexes = candidates[used.argmax(axis=0)]
        return found
    size = math.isqrt(len(candidates) // 2)
    blocks = np.pad(candidates, (0, -len(candidates) % size), "edge").reshape(-1, size).T
    largest = Means(*(values.max(axis=0)[:, np.newaxis] for values in means.at(blocks)))
    bounds = _utilization(measure, drives.with_falling_curves(), largest)
    searching = np.arange(len(drives.ratio))
    hardest, most = np.zeros_like(searching), np.full(len(searching), -1.0)
    while len(searching):
        block = bounds[:, searching].argmax(axis=0)
        bounds[block, searching] = -1
        tried = blocks[:, block]
        used = _utilization(measure, drives.at(searching), means.at(tried))
        best = used.argmax(axis=0), np.arange(len(searching))
        harder = used[best] > most[searching]
        hardest[searching[harder]] = tried[best][harder]
        most[searching[harder]] = used[best][harder]
        searching = searching[bounds[:, searching].max(axis=0) > most[searching]]
    return hardest


def _utilization(measure: _Measure, drives: Drives, means: Means) -> Floats:
    """Return one window a row and one drive a column; infinite where the limit is 0."""
    actual, limit = measure(drives, means)
    with np.errstate(all="ignore"):
        used = actual / limit
    used[np.isnan(used)] = np.inf
    return used
