"""Speed from a recorded position."""

import numpy as np

from configurator.cycles.traces.noise import peak
from configurator.sizing.arrays import Floats
from tabular.counts import counted
from tabular.errors import TableError
from tabular.translation import gettext as _

_LEAST_SAMPLES = 20
_NOISE_SHARE = 0.01
_WIDEST_REACH_S = 0.01
_MOST_JUMPS_SHARE = 0.25
_FEW_LEVELS = 10
_NEARLY_HALF = 0.3


def speed_from(time_s: Floats, turns: Floats) -> tuple[Floats, list[str]]:
    """Return the speed in rpm at each sample, and remarks.

    It is the slope between the samples on either side, further apart where the position is coarse.
    """
    if len(turns) < _LEAST_SAMPLES:
        message = _("A speed follows only from a position with at least {count} samples.")
        raise TableError(message.format(count=_LEAST_SAMPLES))
    travel, wraps = _unwrapped(np.diff(turns))
    turns = np.concatenate([[0], np.cumsum(travel)])
    stamps_s, time_s = time_s, _sampling_times(time_s, travel)
    reach = _reach(travel / np.diff(time_s), float(time_s[-1] - time_s[0]) / len(travel))
    places = np.arange(len(turns))
    before, after = (places - reach).clip(min=0), (places + reach).clip(max=len(turns) - 1)
    speed_rpm = 60 * (turns[after] - turns[before]) / (time_s[after] - time_s[before])
    remark = _("The speed is the slope of the position over {count} samples.")
    remarks = [remark.format(count=2 * reach + 1)]
    if time_s is not stamps_s:
        remarks.append(_("The time stamps jitter, so the slope is taken at a steady rate."))
    if wraps:
        remark = _("Jumps where the position starts again were not counted as motion: {count}.")
        remarks.append(remark.format(count=counted(wraps)))
    return speed_rpm, remarks


def _unwrapped(travel: Floats) -> tuple[Floats, int]:
    """Return each step's travel without the jumps of a modulo axis or a reset, and their count."""
    turns = np.concatenate([[0], np.cumsum(travel)])
    span = float(np.ptp(turns))
    jumps = np.abs(travel) > span / 2
    if not jumps.any():
        return travel, 0
    is_one_turn = 0.99 < span <= 1.0001
    if jumps.mean() > _MOST_JUMPS_SHARE:
        if len(np.unique(turns.round(9))) <= _FEW_LEVELS:
            return travel, 0
        if not is_one_turn:
            raise _too_few_samples()
    # Beyond half of its range per sample, the axis seems to reverse at full speed.
    shares = travel / span - np.where(jumps, np.sign(travel), 0)
    fast = np.convolve(np.abs(shares) > _NEARLY_HALF, np.ones(4), "valid") == 4
    if (fast & (shares[1:-2] * shares[2:-1] < 0)).any():
        raise _too_few_samples()
    if is_one_turn:
        return np.where(jumps, travel - np.sign(travel), travel), int(jumps.sum())
    # A jump away and back is a spike, which only the user may have removed. But an axis that rests
    # where its position starts again trembles across that point, by as much as it jumps elsewhere.
    lone = jumps & (np.convolve(jumps, np.ones(3), "same") == 1)
    if not lone.any():
        return travel, 0
    jumps = lone | (np.abs(np.abs(travel) / np.abs(travel[lone]).max() - 1) < 0.1)
    travel = travel.copy()
    travel[jumps] = np.interp(np.flatnonzero(jumps), np.flatnonzero(~jumps), travel[~jumps])
    return travel, int(jumps.sum())


def _too_few_samples() -> TableError:
    return TableError(
        _(
            "The position jumps by about half of its range from sample to sample, so no speed "
            "follows from it. Record the speed, or the position at a higher rate."
        )
    )


def _sampling_times(stamps_s: Floats, travel: Floats) -> Floats:
    """Return the stamps, or evenly spaced times if the motion is clearly smoother over those.

    A drive samples at a steady rate, but the computer that logs it stamps each sample on arrival.
    """
    steps_s = np.diff(stamps_s)
    usual_s = float(np.median(steps_s))
    if np.ptp(steps_s) < 1e-3 * usual_s:
        return stamps_s
    best_s, least = stamps_s, _roughness(travel / steps_s) / 2
    # Either no sample was lost, or each long step stands for several.
    for periods in (np.ones(len(steps_s)), np.round(steps_s / usual_s).clip(min=1)):
        places = np.concatenate([[0], np.cumsum(periods)])
        even_s = stamps_s[0] + places * (stamps_s[-1] - stamps_s[0]) / places[-1]
        is_near = np.abs(even_s - stamps_s).max() < 3 * usual_s
        if is_near and (roughness := _roughness(travel / np.diff(even_s))) < least:
            best_s, least = even_s, roughness
    return best_s


def _roughness(slopes: Floats) -> float:
    return float(np.abs(np.diff(slopes, 2)).mean())


def _reach(slopes: Floats, period_s: float) -> int:
    """Return how many samples to either side keep the position's noise within 1 % of the speed."""
    moving = slopes[1:-1] != 0
    if not moving.any():
        return 1
    # Ramps and plateaus have no second difference, so what is left of it is noise.
    noise = float(np.quantile(np.abs(np.diff(slopes, 2))[moving], 0.75))
    wanted = noise / (2 * _NOISE_SHARE * peak(slopes))
    return max(1, round(min(wanted, _WIDEST_REACH_S / period_s, len(slopes) / 4)))
