"""The window checks: each drive's most utilised window, found without trying every one."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

import numpy as np

from configurator.sizing import formulas
from configurator.sizing.arrays import SLACK, Floats, Indexes
from configurator.sizing.checks import Comparison
from configurator.sizing.cycle import CycleSummary
from configurator.sizing.windows import Means, Windows, contenders

_FEW_CANDIDATES = 48
_PARTS = 8
"""Into how many parts the search cuts a block of windows."""
_BLOCKS_AT_ONCE = 1500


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
        return self._changed(lambda column: np.broadcast_to(column, (*column.shape[:-1], count)))

    def at(self, indexes: Indexes) -> "Drives":
        return self._changed(lambda column: column.take(indexes, axis=-1))

    def _changed(self, change: Callable[[Floats], Floats]) -> "Drives":
        return Drives(**{name: change(column) for name, column in vars(self).items()})

    @property
    def has_rising_curve(self) -> bool:
        return bool((self.curve_nm[1:] > self.curve_nm[:-1]).any())

    def with_falling_curves(self) -> "Drives":
        """Return the drives with curves that never rise, and are nowhere above their own."""
        return replace(self, curve_nm=np.minimum.accumulate(self.curve_nm))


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
    rises_with: Callable[[Drives, Means], list[Floats]]
    """Returns figures that every drive's utilisation rises with, if no motor curve rises."""
    reads_curve: bool = False


def _motor_means(drives: Drives, means: Means) -> list[Floats]:
    """Return the means of a², a·b and b², where a and b are the torques of two extreme motors.

    One spends least on its own inertia, and the other most. Any other motor's torque is a mix of
    both, so its RMS value rises with these three. They differ far less than M², M·α and α² do.
    """
    angles = np.arctan2(drives.per_acceleration, drives.per_torque)
    a, b = ((math.cos(angle), math.sin(angle)) for angle in (angles.min(), angles.max()))
    weights = [(u * x, u * y + v * x, v * y) for (u, v), (x, y) in ((a, a), (a, b), (b, b))]
    return list(np.dot(weights, [means.torque_squares, means.products, means.acceleration_squares]))


_CHECKS = {
    "sustained_speed": _WindowCheck(_speed, lambda _, means: [means.speed_rpm]),
    "sustained_thermal_torque": _WindowCheck(
        _thermal_torque, lambda _, means: [means.speed_rpm, means.torque_squares], reads_curve=True
    ),
    "sustained_motor_torque": _WindowCheck(
        _motor_torque,
        lambda drives, means: [means.speed_rpm, *_motor_means(drives, means)],
        reads_curve=True,
    ),
    "motor_overload": _WindowCheck(_motor_overload, _motor_means),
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
    for width in set(width_s[made].tolist()):
        windows, which = cycle.timeline.windows(width), np.flatnonzero(width_s == width)
        group = drives.at(which)
        window[which] = _hardest(check, group, windows)
        actual[which], limit[which] = check.measure(group, windows.means.at(window[which]))
    return Comparison(actual, limit, made, window=window)


def _hardest(check: _WindowCheck, drives: Drives, windows: Windows) -> Indexes:
    """Return each drive's most utilised window."""
    means = check.rises_with(drives, windows.means)
    if check.reads_curve and drives.has_rising_curve:
        # On a curve that rises, a slower window can be the harder one.
        means.append(-windows.means.speed_rpm)
    candidates = contenders(*means)
    if len(candidates) > _FEW_CANDIDATES:
        return _search(check.measure, windows.means, drives, candidates)
    used = _utilization(check.measure, drives, windows.means.at(candidates[:, np.newaxis]))
    found: Indexes = candidates[used.argmax(axis=0)]
    return found


def _search(measure: _Measure, means: Means, drives: Drives, candidates: Indexes) -> Indexes:
    """Return each drive's most utilised window among the candidates; of equals, the earliest.

    The candidates are cut into blocks, and those into parts. No window is harder than the largest
    means of its part, so a drive opens only the parts that can beat what it has found.
    """
    levels, everyone = _levels(means, candidates), np.arange(len(drives.ratio))
    hardest, most = np.zeros_like(everyone), np.full(len(everyone), -1.0)
    rises = drives.has_rising_curve
    to_open = [(len(levels) - 1, everyone, np.zeros_like(everyone))]
    while to_open:
        level, drive, block = to_open.pop()
        group, width = drives.at(drive), _PARTS**level
        bounding = group.with_falling_curves() if level and rises else group
        largest = Means(*(values.take(block, axis=1) for values in levels[level]))
        bounds = _utilization(measure, bounding, largest)

        # The middle of each block's likeliest part raises the mark that all have to beat.
        likeliest = block * _PARTS + bounds.argmax(axis=0)
        tried = np.minimum(likeliest * width + width // 2, len(candidates) - 1)
        if level:
            used = _utilization(measure, group, means.at(candidates[tried]))
        else:
            used = bounds.max(axis=0)
        hardest[drive[used > most[drive]]] = len(candidates)
        np.maximum.at(most, drive, used)
        np.minimum.at(hardest, drive, np.where(used == most[drive], tried, len(candidates)))
        if level:
            parts, mark = block * _PARTS + np.arange(_PARTS)[:, np.newaxis], most[drive]
            earlier = (bounds == mark) & (parts * width < hardest[drive])
            left = np.flatnonzero(((bounds > mark) | earlier) & (parts * width < len(candidates)))
            for start in range(0, len(left), _BLOCKS_AT_ONCE):
                some = left[start : start + _BLOCKS_AT_ONCE]
                to_open.append((level - 1, drive[some % len(drive)], parts.take(some)))
    return candidates[hardest]


def _levels(means: Means, indexes: Indexes) -> list[Means]:
    """Return the largest means, a part a row and a block a column, from single windows upwards."""
    padded = np.append(indexes, indexes[-1].repeat(-len(indexes) % _PARTS))
    blocks = means.at(padded.reshape(-1, _PARTS).T.copy())
    if len(padded) == _PARTS:
        return [blocks]
    largest = Means(*(values.max(axis=0) for values in blocks))
    return [blocks, *_levels(largest, np.arange(len(padded) // _PARTS))]


def _utilization(measure: _Measure, drives: Drives, means: Means) -> Floats:
    """Return one window a row and one drive a column; infinite where the limit is 0."""
    actual, limit = measure(drives, means)
    with np.errstate(all="ignore"):
        used = actual / limit
    used[np.isnan(used)] = np.inf
    return used
