"""A duty cycle, and the few sums it is reduced to before any drive is looked at."""

import math
from dataclasses import dataclass, field
from typing import Literal, TypeAlias, get_args

import numpy as np

from configurator.sizing.arrays import SLACK, Floats, Indexes
from configurator.sizing.formulas import mean_speed
from configurator.sizing.windows import HOUR_S, Timeline

Mode: TypeAlias = Literal["continuous", "cyclic", "reversing"]
MODES: tuple[Mode, ...] = get_args(Mode)
"""From the mildest to the hardest."""

_FEW_POINTS = 32
DEGREES_PER_RPM_SECOND = 6
# Cycles typed in by hand or recorded rarely return to exactly where they began.
_SWIVEL_DRIFT = 0.25
# A recording may be cut in mid-swing. It is a swivel if it covers its own span this often.
_SWIVEL_PASSES = 3


@dataclass(frozen=True, eq=False)
class Cycle:
    """One value per segment, at the gear unit's output. The cycle repeats."""

    duration_s: Floats
    speed_start_rpm: Floats
    speed_end_rpm: Floats
    torque_nm: Floats
    radial_force_n: Floats
    axial_force_n: Floats
    braked: Floats = field(default_factory=lambda: np.zeros(0))
    """1 where the motor's brake holds a standstill, else 0. Left out, it holds none."""

    def __post_init__(self) -> None:
        if not len(self.braked):
            object.__setattr__(self, "braked", np.zeros(len(self.duration_s)))

    @property
    def driven_torque_nm(self) -> Floats:
        """The torque that the motor gives: 0 where the brake holds it."""
        if not np.count_nonzero(self.braked):
            return self.torque_nm
        return np.where(self.braked, 0.0, self.torque_nm)

    @property
    def mean_speed_rpm(self) -> Floats:
        return mean_speed(self.speed_start_rpm, self.speed_end_rpm)

    @property
    def speed_range_rpm(self) -> tuple[Floats, Floats]:
        """Each segment's lowest and highest speed, by size. A ramp may pass through zero."""
        ends = np.abs([self.speed_start_rpm, self.speed_end_rpm])
        reverses = self.speed_start_rpm * self.speed_end_rpm < 0
        return np.where(reverses, 0.0, ends.min(axis=0)), ends.max(axis=0)

    @property
    def acceleration_rad_s2(self) -> Floats:
        return (self.speed_end_rpm - self.speed_start_rpm) * (math.pi / 30) / self.duration_s


class TopSpeedCycle(Cycle):
    """A cycle whose ramps count at their top speed in every mean, so that none cools the drive."""

    @property
    def mean_speed_rpm(self) -> Floats:
        return self.speed_range_rpm[1]


@dataclass(frozen=True, eq=False)
class CycleSummary:
    """The sums, peaks and counts of a cycle that the checks read."""

    total_s: float
    active_s: float
    travel_rpm_s: float
    """Σ n·t."""
    n2max_rpm: float
    m2eff_nm: float
    m2eq_nm: float
    m2acc_nm: float
    mode: Mode
    starts: int
    torque_reversals: int
    """Like `starts`: in one cycle, or in the busiest hour of a cycle longer than that."""
    radial_peak_n: float
    radial_mean_n: float
    axial_peak_n: float
    axial_mean_n: float
    torque_sums: tuple[float, float, float]
    """Σ t·M², Σ t·M·α and Σ t·α², from which any motor's RMS torque follows."""
    force_means: tuple[float, float, float, float]
    """Fa³, Fa²·Fr, Fa·Fr² and Fr³, weighted by n·t, from which any cubic mean of M2k follows."""
    torque_extremes: Floats
    """The (M, α) pairs that can give some motor its peak torque."""
    force_extremes: Floats
    """The (|Fa|, |Fr|) pairs that can give some bearing its peak tilting torque."""
    timeline: Timeline

    @property
    def load_changes_per_hour(self) -> float:
        changes = max(self.starts, self.torque_reversals / 2)
        return changes * HOUR_S / min(self.total_s, HOUR_S)

    def speed_time_s(self, rest_threshold_min: float) -> float:
        """Return the time for the mean speed: without the rest, if that leaves the threshold."""
        threshold_s = rest_threshold_min * 60 / SLACK
        if self.total_s < threshold_s or self.total_s - self.timeline.rest_s < threshold_s:
            return self.total_s
        return self.total_s - self.timeline.rest_s

    def n2m_rpm(self, rest_threshold_min: float) -> float:
        return self.travel_rpm_s / self.speed_time_s(rest_threshold_min)

    def is_longer_than(self, width_s: float) -> bool:
        return self.total_s > width_s * SLACK

    def duty_percent(self, window_min: float) -> float:
        """Return the active share of the cycle, or of its most active window if it is longer."""
        width_s = window_min * 60
        if self.is_longer_than(width_s):
            return 100 * self.timeline.most_active_s(width_s) / width_s
        return 100 * min(1.0, self.active_s / self.total_s)


def summarise(cycle: Cycle) -> CycleSummary:
    """Return the cycle's sums and peaks. Raises ValueError if it never moves."""
    time, torque = cycle.duration_s, cycle.driven_torque_nm
    speed, acceleration = cycle.mean_speed_rpm, cycle.acceleration_rad_s2
    travel = float(speed.dot(time))
    if travel <= 0:
        raise ValueError("The cycle never moves.")
    weight = speed * time / travel
    total_s = float(np.add.reduce(time))
    speeds = _speeds_in_order(cycle)
    ends = cycle.speed_start_rpm, cycle.speed_end_rpm
    sizes = np.abs([torque, cycle.axial_force_n, cycle.radial_force_n, cycle.torque_nm, *ends])
    loads, forces, axial, radial = sizes[:3], sizes[1:3], sizes[1], sizes[2]
    _, axial_peak, radial_peak, torque_peak, *top_speeds = np.maximum.reduce(sizes, 1).tolist()
    torque_cubes, axial_cubes, radial_cubes = (loads * loads * loads).dot(weight).tolist()
    mixed_axial, mixed_radial = forces.dot(weight * axial * radial).tolist()
    pairs = np.array([torque, acceleration])
    (torque_squares, products), (_, acceleration_squares) = (pairs * time).dot(pairs.T).tolist()
    timeline = Timeline(time, speed, torque, acceleration)
    starts, reversals = _starts(speeds), _torque_reversals(torque)
    count = timeline.most_in_an_hour if total_s > HOUR_S * SLACK else len
    return CycleSummary(
        total_s=total_s,
        active_s=float(time.dot(np.logical_or(speed, torque))),
        travel_rpm_s=travel,
        n2max_rpm=max(top_speeds),
        m2eff_nm=math.sqrt(torque_squares / total_s),
        m2eq_nm=math.cbrt(torque_cubes),
        m2acc_nm=torque_peak,
        mode="reversing" if len(reversals) else _mode_without_reversal(speeds, torque),
        starts=count(starts),
        torque_reversals=count(reversals),
        radial_peak_n=radial_peak,
        radial_mean_n=math.cbrt(radial_cubes),
        axial_peak_n=axial_peak,
        axial_mean_n=math.cbrt(axial_cubes),
        torque_sums=(torque_squares, products, acceleration_squares),
        force_means=(axial_cubes, mixed_axial, mixed_radial, radial_cubes),
        torque_extremes=_undominated(np.concatenate([pairs, -pairs], axis=1)),
        force_extremes=_undominated(forces),
        timeline=timeline,
    )


def has_speed_jump(cycle: Cycle) -> bool:
    step = np.abs(cycle.speed_start_rpm - _previous(cycle.speed_end_rpm)).max()
    return bool(step > 1e-6 * np.abs(_speeds_in_order(cycle)).max())


def swivel_deg(cycle: Cycle) -> float | None:
    """Return how far the shaft swings to either side of its middle; None if it keeps turning."""
    start, end = cycle.speed_start_rpm, cycle.speed_end_rpm
    turned = (start + end) / 2 * cycle.duration_s
    angles = np.concatenate([[0.0], np.cumsum(turned)])
    crossing = start * end < 0
    to_standstill = (start**2 * cycle.duration_s)[crossing] / (2 * (start - end)[crossing])
    span = np.ptp(np.concatenate([angles, angles[:-1][crossing] + to_standstill]))
    passes_often = (mean_speed(start, end) @ cycle.duration_s) * SLACK >= _SWIVEL_PASSES * span
    if abs(angles[-1]) > _SWIVEL_DRIFT * span and not passes_often:
        return None
    return float(span) * DEGREES_PER_RPM_SECOND / 2


def _speeds_in_order(cycle: Cycle) -> Floats:
    return np.array([cycle.speed_start_rpm, cycle.speed_end_rpm]).T.ravel()


def _previous(values: Floats) -> Floats:
    """Return each value's predecessor round the repeating cycle."""
    return np.concatenate([values[-1:], values[:-1]])


def _starts(speeds: Floats) -> Indexes:
    """Return the segment of each start: the speed leaving or crossing zero."""
    signs = np.sign(speeds)
    ends: Indexes = (signs * (signs != _previous(signs))).nonzero()[0]
    return ends // 2


def _torque_reversals(torque: Floats) -> Indexes:
    """Return each segment whose torque has another sign than the last torque before it."""
    loaded = torque.nonzero()[0]
    pushing = torque[loaded] > 0.0
    reversals: Indexes = loaded[pushing != np.concatenate([pushing[-1:], pushing[:-1]])]
    return reversals


def _mode_without_reversal(speeds: Floats, torque: Floats) -> Mode:
    steady = (speeds == speeds[0]).all() and (torque == torque[0]).all()
    return "continuous" if steady else "cyclic"


def _undominated(points: Floats) -> Floats:
    """Return the points (columns) without those that another reaches in both coordinates."""
    if points.shape[1] <= _FEW_POINTS:
        return points
    ordered = points[:, np.lexsort((-points[1], -points[0]))]
    best_so_far = np.maximum.accumulate(ordered[1])
    return ordered[:, np.concatenate([[True], best_so_far[1:] > best_so_far[:-1]])]
