"""The figures that a reduction has to keep, and the last small correction that keeps them."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from configurator.cycles.traces.noise import peak
from configurator.sizing.arrays import Floats, Indexes
from configurator.sizing.cycle import Cycle
from configurator.sizing.formulas import mean_speed

_CLOSE_ENOUGH = 0.002
_ROUNDS = 30
_PROMISED = 0.008
# What the pauses may give to the moves, as shares of the whole time and of the time in motion.
_MOST_LENT = (0.01, 0.1)
_MIXES = np.linspace(0, 1, 9)


@dataclass(frozen=True)
class Figures:
    n2max_rpm: float
    m2acc_nm: float
    n2m_rpm: float
    m2eff_nm: float
    m2eq_nm: float


@dataclass(frozen=True)
class Steps:
    """Segments as arrays. `start_s` is where each lies in the recording."""

    start_s: Floats
    duration_s: Floats
    speed_start_rpm: Floats
    speed_end_rpm: Floats
    torque_nm: Floats
    radial_force_n: Floats
    axial_force_n: Floats

    def __len__(self) -> int:
        return len(self.duration_s)

    def take(self, indexes: Indexes) -> Self:
        return replace(self, **{name: column[indexes] for name, column in vars(self).items()})

    def followed_by(self, other: Self) -> Self:
        columns = vars(self).items()
        return replace(self, **{name: np.append(it, getattr(other, name)) for name, it in columns})

    def edges_s(self) -> Floats:
        """Return when each segment begins and the last one ends, counted from the first."""
        return np.append(0, np.cumsum(self.duration_s))

    def cycle(self) -> Cycle:
        return Cycle(**{name: it for name, it in vars(self).items() if name != "start_s"})

    def extremes(self) -> list[int]:
        """Return the segments with a peak of speed, torque or force, or of a mix of two loads.

        The mixes stand for any motor's peak torque and any bearing's peak tilting torque.
        """
        torque, acceleration = self.torque_nm, self.cycle().acceleration_rad_s2
        loads = [torque, -torque, np.abs(self.speed_start_rpm), np.abs(self.speed_end_rpm)]
        found = [int(np.argmax(values)) for values in loads]
        for first, second in ((torque, acceleration), (self.radial_force_n, self.axial_force_n)):
            scaled = np.array([first / (peak(first) or 1), second / (peak(second) or 1)])
            found += [int(np.argmax(np.abs([1 - mix, mix] @ scaled))) for mix in _MIXES]
        return found

    def mean_speed_rpm(self) -> Floats:
        return mean_speed(self.speed_start_rpm, self.speed_end_rpm)

    def figures(self) -> Figures:
        travel, size = self.mean_speed_rpm() * self.duration_s, np.abs(self.torque_nm)
        return Figures(
            n2max_rpm=max(peak(self.speed_start_rpm), peak(self.speed_end_rpm)),
            m2acc_nm=peak(size),
            n2m_rpm=float(travel.sum() / self.duration_s.sum()),
            m2eff_nm=float(np.sqrt(size**2 @ self.duration_s / self.duration_s.sum())),
            m2eq_nm=float(np.cbrt((size**2 * size) @ travel / max(travel.sum(), 1e-300))),
        )


def match_mean_speed(steps: Steps, target: Figures) -> Steps:
    """Noise in the pauses adds to the raw n2m. Slightly longer runs make up for it, if they can.

    That errs on the safe side, and keeps the total time and every ramp.
    """
    speed, total_s = steps.mean_speed_rpm(), steps.duration_s.sum()
    lacking = (1 - _PROMISED) * target.n2m_rpm * total_s - speed @ steps.duration_s
    slope = np.abs(steps.speed_end_rpm - steps.speed_start_rpm) / steps.duration_s
    runs_s = steps.duration_s * ((speed > speed.max() / 4) & (slope <= slope.max() / 4))
    pauses_s = steps.duration_s * (speed == 0)
    if lacking <= 0 or not runs_s.any():
        return steps
    lent_s = lacking / (speed @ runs_s) * runs_s
    moving_s = total_s - pauses_s.sum()
    if lent_s.sum() > min(_MOST_LENT[0] * total_s, _MOST_LENT[1] * moving_s, pauses_s.sum() / 10):
        return steps
    taken_s = pauses_s * lent_s.sum() / pauses_s.sum()
    return replace(steps, duration_s=steps.duration_s + lent_s - taken_s)


def with_peak_speed(steps: Steps, top_rpm: float, duration_s: float) -> Steps:
    """A glitch's peak gets a moment of its own: ramps to it would count as acceleration."""
    fastest = int(np.argmax(np.abs(steps.speed_end_rpm)))
    longer = steps.take(np.insert(np.arange(len(steps)), fastest, fastest))
    moment = fastest + 1
    longer.start_s[moment] += steps.duration_s[fastest]
    longer.duration_s[moment] = duration_s
    longer.speed_end_rpm[moment] = np.copysign(top_rpm, steps.speed_end_rpm[fastest])
    longer.speed_start_rpm[moment] = longer.speed_end_rpm[moment]
    return longer


def match_torques(steps: Steps, target: Figures, spare: int) -> Steps:
    """Nudge the torques, the peak aside, using up to `spare` further segments."""
    if np.abs(_torque_misses(steps, target)).max() <= 2 * _CLOSE_ENOUGH:
        return steps
    return _solve_torques(_split_levels(steps, spare), target)


def _torque_misses(steps: Steps, target: Figures) -> Floats:
    now = steps.figures()
    if not (now.m2eq_nm and target.m2eq_nm):
        return np.zeros(2)
    return np.log([target.m2eff_nm / now.m2eff_nm, target.m2eq_nm / now.m2eq_nm])


def _split_levels(steps: Steps, spare: int) -> Steps:
    """One level cannot have both the RMS and the cubic mean of a restless torque; two can."""
    weight = steps.mean_speed_rpm() * steps.duration_s * np.abs(steps.torque_nm) ** 3
    weight[(np.abs(steps.torque_nm) > 0.9 * peak(steps.torque_nm)) | (steps.duration_s < 1e-5)] = 0
    chosen = np.argsort(-weight, kind="stable")[: min(spare, np.count_nonzero(weight))]
    parts = np.ones(len(steps), np.intp)
    parts[chosen] = 2
    split = steps.take(np.repeat(np.arange(len(steps)), parts))
    second = np.cumsum(parts)[chosen] - 1
    first = second - 1
    middle_rpm = (steps.speed_start_rpm + steps.speed_end_rpm)[chosen] / 2
    split.speed_end_rpm[first] = split.speed_start_rpm[second] = middle_rpm
    split.duration_s[first] = split.duration_s[second] = steps.duration_s[chosen] / 2
    split.start_s[second] += split.duration_s[first]
    split.torque_nm[first] *= 1.1**0.5
    split.torque_nm[second] *= 0.9**0.5
    return split


def _solve_torques(steps: Steps, target: Figures) -> Steps:
    """Newton's method on the torques' logarithms, with the smallest change over time."""
    top, time_share = target.m2acc_nm, steps.duration_s / steps.duration_s.sum()
    free = np.arange(len(steps)) != np.argmax(np.abs(steps.torque_nm))
    travel = steps.mean_speed_rpm() * time_share
    for _ in range(_ROUNDS):
        misses = _torque_misses(steps, target)
        if np.abs(misses).max() < _CLOSE_ENOUGH:
            break
        size = np.abs(steps.torque_nm) / top
        shares = np.array([size**2 * time_share, size**3 * travel])
        shares *= free / np.maximum(shares.sum(axis=1, keepdims=True), 1e-300)
        ease = shares / np.maximum(shares.sum(axis=0), 1e-300)
        change = np.linalg.lstsq(shares @ ease.T, misses, rcond=1e-9)[0] @ ease
        change *= min(1, 0.1 / max(peak(change), 1e-300))
        steps = replace(steps, torque_nm=np.clip(steps.torque_nm * np.exp(change), -top, top))
        free &= np.abs(steps.torque_nm) < top
    return steps
