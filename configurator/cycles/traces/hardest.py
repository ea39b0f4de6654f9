"""The hardest windows of a trace, against which every reduction of it is held.

No drive is known yet. So the motor's torque is tried for a range of inertias, and each torque
both as it is and against a limit that falls with the window's speed.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from configurator.cycles.traces.steps import Steps
from configurator.sizing.arrays import Floats
from configurator.sizing.cycle import CycleSummary, summarise
from configurator.sizing.windows import Means, Windows

TOLERANCE = 0.02
# The widths and rest thresholds of the shipped catalog.
OVERLOAD_WINDOW_S = 60
MOTOR_WINDOW_S = 600
DUTY_WINDOWS_S = (600, 1200)
_REST_THRESHOLDS_MIN = (6, 20)
# The RMS torque that accelerates the drive itself, as a multiple of the load's RMS torque.
_INERTIAS = (0.02, 0.05, 0.1, 0.2, 0.35, 0.6, 1, 2, 4, 10)
# The share of a torque limit that is lost between standstill and the fastest window.
_DROOPS = (0, 0.5)


class Measure(NamedTuple):
    """One figure of a cycle. Without a width, it is a figure of the whole cycle."""

    quantity: Literal["speed", "duty", "torque", "motor", "equivalent", "radial", "axial"]
    width_s: float = 0
    inertia: float = 0
    droop: float = 0
    rest_threshold_min: float = 0


class Hardest(NamedTuple):
    """A measure's highest value, and when its window begins, counted from the first segment."""

    value: float
    start_s: float = 0


class Yardstick:
    """The figures of a trace with all its moves."""

    def __init__(self, whole: Steps) -> None:
        summary = summarise(whole.cycle())
        torque_squares, _, acceleration_squares = summary.torque_sums
        self._inertia_kgm2 = math.sqrt((torque_squares or 1) / (acceleration_squares or math.inf))
        self._fastest_rpm = float(_windows(summary, MOTOR_WINDOW_S).means.speed_rpm.max())
        self.hardest = dict(self._figures(summary))

    def changes(self, reduced: Steps) -> dict[Measure, float]:
        """Return each figure's relative change: -0.1 where `reduced` is 10 % too mild."""
        return {
            measure: found.value / self.hardest[measure].value - 1
            for measure, found in self._figures(summarise(reduced.cycle()))
            if self.hardest[measure].value > 0
        }

    def _figures(self, summary: CycleSummary) -> Iterator[tuple[Measure, Hardest]]:
        yield Measure("torque"), Hardest(summary.m2eff_nm)
        yield Measure("equivalent"), Hardest(summary.m2eq_nm)
        yield Measure("radial"), Hardest(summary.radial_mean_n)
        yield Measure("axial"), Hardest(summary.axial_mean_n)
        for minutes in _REST_THRESHOLDS_MIN:
            yield Measure("speed", rest_threshold_min=minutes), Hardest(summary.n2m_rpm(minutes))
        for width_s in sorted({OVERLOAD_WINDOW_S, MOTOR_WINDOW_S, *DUTY_WINDOWS_S}):
            windows = _windows(summary, width_s)
            for measure in _measures(width_s):
                values = self._values(measure, windows.means)
                index = np.argmax(values)
                yield measure, Hardest(float(values[index]), float(windows.start_s[index]))
        for width_s in DUTY_WINDOWS_S:
            # With a "speed" of 1 in each active segment, a window's mean speed is its duty.
            windows = _windows(_activity(summary), width_s)
            index = np.argmax(windows.means.speed_rpm)
            duty, start_s = windows.means.speed_rpm[index], windows.start_s[index]
            yield Measure("duty", width_s), Hardest(float(duty), float(start_s))

    def _values(self, measure: Measure, means: Means) -> Floats:
        if measure.quantity == "speed":
            return means.speed_rpm
        inertia = measure.inertia * self._inertia_kgm2
        squares = (
            means.torque_squares
            + 2 * inertia * means.products
            + inertia**2 * means.acceleration_squares
        )
        limit = 1 - measure.droop * np.minimum(means.speed_rpm / self._fastest_rpm, 1)
        return np.sqrt(np.maximum(squares, 0)) / limit


def local_heat(steps: Steps) -> Floats:
    """Return the highest mean of M² in the minutes round each segment, as a share of the top."""
    windows = _windows(summarise(steps.cycle()), OVERLOAD_WINDOW_S)
    edges_minutes = (steps.edges_s() // OVERLOAD_WINDOW_S).astype(np.intp)
    begun = np.zeros(edges_minutes[-1] + 1)
    minutes = (windows.start_s // OVERLOAD_WINDOW_S).astype(np.intp)
    np.maximum.at(begun, minutes.clip(max=len(begun) - 1), windows.means.torque_squares)
    heat: Floats = np.maximum(begun, np.roll(begun, 1)) / (begun.max() or 1)
    return heat[edges_minutes[:-1]]


def _measures(width_s: float) -> Iterator[Measure]:
    if width_s in DUTY_WINDOWS_S:
        yield Measure("speed", width_s)
    for droop in (0,) if width_s == OVERLOAD_WINDOW_S else _DROOPS:
        yield Measure("torque", width_s, droop=droop)
        if width_s in (OVERLOAD_WINDOW_S, MOTOR_WINDOW_S):
            yield from (Measure("motor", width_s, inertia, droop) for inertia in _INERTIAS)


def _activity(summary: CycleSummary) -> CycleSummary:
    line = summary.timeline
    active = ((line.speed_rpm > 0) | (line.torque_nm != 0)).astype(float)
    return replace(summary, travel_rpm_s=summary.active_s, timeline=replace(line, speed_rpm=active))


def _windows(summary: CycleSummary, width_s: float) -> Windows:
    """A cycle that is no longer than the window counts as a whole."""
    if summary.is_longer_than(width_s):
        return summary.timeline.windows(width_s)
    sums = np.array([summary.travel_rpm_s, *summary.torque_sums])
    return Windows(summary.total_s, np.zeros(1), Means(*sums[:, None] / summary.total_s))
