"""The speed as straight lines between a few samples, so that its slope is free of noise."""

from dataclasses import dataclass

import numpy as np

from configurator.cycles.traces.merging import Tolerance, corners
from configurator.cycles.traces.noise import run_starts
from configurator.sizing.arrays import Flags, Floats, Indexes
from configurator.sizing.formulas import mean_speed

_SNAP_SHARE = 0.15
_SMOOTHING_SAMPLES = 25


@dataclass(frozen=True)
class Outline:
    knots: Indexes
    speed_rpm: Floats

    def moving(self) -> Flags:
        """For each step from one sample to the next."""
        stands = (self.speed_rpm[:-1] == 0) & (self.speed_rpm[1:] == 0)
        return np.repeat(~stands, np.diff(self.knots))

    def slope_rpm_s(self, time_s: Floats) -> Floats:
        slopes = np.diff(self.speed_rpm) / np.diff(time_s[self.knots])
        return np.repeat(slopes, np.diff(self.knots))


def outline(time_s: Floats, speed: Floats, tolerance: Tolerance, torque_steps: Indexes) -> Outline:
    """`speed` is zero in its pauses."""
    stands = speed == 0
    edges = run_starts(stands)
    barriers = np.zeros(len(speed), bool)
    barriers[edges] = True
    # The last and the first sample at rest are where a move begins and ends.
    feet = np.where(stands[edges[1:]], edges[1:], edges[1:] - 1)
    # A speed that leaps out of a pause must not be drawn as a long, gentle ramp.
    firsts = np.where(stands[edges[1:]], edges[1:] - 1, edges[1:])
    seconds = np.clip(2 * firsts - feet, 0, len(speed) - 1)
    leap = np.abs(2 * speed[firsts] - speed[seconds])
    leaps = firsts[leap > 4 * (tolerance.spread + tolerance.wander)]
    bends = corners(time_s, speed, barriers, tolerance)
    knots = np.unique(np.concatenate([[0, len(speed) - 1], feet, leaps, bends]))
    knots = _without_edge_pauses(knots, stands[knots], speed, tolerance)
    at_rest = stands[knots]
    knots = _snap(knots, torque_steps)
    levels = _smoothed(speed, knots, _SMOOTHING_SAMPLES if tolerance.spread else 0, tolerance)
    return Outline(knots, np.where(at_rest, 0.0, levels))


def matched(line: Outline, time_s: Floats, top_rpm: float, mean_rpm: float) -> Outline:
    """The highest knot is raised to the peak, and the others are scaled to keep the mean.

    A spike up to the peak, which is often noise, would count as an acceleration.
    """
    highest = np.argmax(np.abs(line.speed_rpm))
    duration_s = np.diff(time_s[line.knots])
    factor, bound = 1.0, 0.0
    for _ in range(30):
        levels = np.clip(line.speed_rpm * factor, -top_rpm, top_rpm)
        levels[highest] = np.copysign(top_rpm, levels[highest])
        miss = mean_rpm * duration_s.sum() / (mean_speed(levels[:-1], levels[1:]) @ duration_s)
        if abs(miss - 1) < 0.002:
            break
        # Where the peak caps the plateaus, scaling on and on would only steepen the ramps.
        bound = bound or min(max(miss, 1 / miss) ** 3, 2)
        factor = min(max(factor * miss, 1 / bound), bound)
    return Outline(line.knots, levels)


def _without_edge_pauses(
    knots: Indexes, at_rest: Flags, speed: Floats, tolerance: Tolerance
) -> Indexes:
    """A recording that starts or ends on a ramp only seems to pause while that is in the noise."""
    kept = np.ones(len(knots), bool)
    for edge, foot, top in ((0, 1, 2), (-1, -2, -3)) if len(knots) > 3 else ():
        if at_rest[edge] and at_rest[foot] and not at_rest[top]:
            slope = abs(speed[knots[top]] / (knots[top] - knots[foot]))
            kept[foot] = abs(knots[foot] - knots[edge]) * slope > 2 * tolerance.spread
    return np.compress(kept, knots)


def _snap(knots: Indexes, steps: Indexes) -> Indexes:
    """Noise blurs a corner of the speed, but not the step in torque that causes it."""
    inner, gaps = knots[1:-1], np.diff(knots)
    following = np.searchsorted(steps, inner).clip(max=len(steps) - 1)
    later, earlier = steps[following], steps[(following - 1).clip(min=0)]
    nearest = np.where(np.abs(later - inner) < np.abs(inner - earlier), later, earlier)
    close = np.abs(nearest - inner) <= _SNAP_SHARE * np.minimum(gaps[:-1], gaps[1:])
    return np.concatenate([knots[:1], np.where(close, nearest, inner), knots[-1:]])


def _smoothed(speed: Floats, knots: Indexes, reach: int, tolerance: Tolerance) -> Floats:
    """At each knot, the mean of the samples on its flatter side, within what noise explains."""
    gaps = np.diff(knots)
    before = np.minimum(np.concatenate([[0], gaps]) // 4, reach)
    after = np.minimum(np.concatenate([gaps, [0]]) // 4, reach)
    slopes = np.abs(np.diff(speed[knots])) / gaps
    flatter_before = np.concatenate([[np.inf], slopes]) < np.concatenate([slopes, [np.inf]])
    slope = np.minimum(np.concatenate([[np.inf], slopes]), np.concatenate([slopes, [np.inf]]))
    level_for = np.minimum(tolerance.spread / 5 / np.maximum(slope, 1e-100), reach).astype(np.intp)
    first = knots - np.minimum(before, level_for) * flatter_before
    last = knots + np.minimum(after, level_for) * ~flatter_before
    sums = np.concatenate([[0], np.cumsum(speed)])
    return np.where(
        first == last, speed[knots], (sums[last + 1] - sums[first]) / (last + 1 - first)
    )
