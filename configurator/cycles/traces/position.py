"""Speed from a recorded position."""

import numpy as np

from configurator.cycles.traces.noise import peak
from configurator.sizing.arrays import Floats
from tabular.errors import TableError
from tabular.translation import gettext as _

_LEAST_SAMPLES = 20
_NOISE_SHARE = 0.01
_WIDEST_REACH_S = 0.01


def speed_from(time_s: Floats, turns: Floats) -> tuple[Floats, list[str]]:
    """Return the speed in rpm at each sample, and remarks.

    It is the slope between the samples on either side, further apart where the position is coarse.
    """
    if len(turns) < _LEAST_SAMPLES:
        message = _("A speed follows only from a position with at least {count} samples.")
        raise TableError(message.format(count=_LEAST_SAMPLES))
    travel, wraps = _unwrapped(np.diff(turns))
    turns = np.concatenate([[0], np.cumsum(travel)])
    reach = _reach(travel / np.diff(time_s), float(time_s[-1] - time_s[0]) / len(travel))
    places = np.arange(len(turns))
    before, after = (places - reach).clip(min=0), (places + reach).clip(max=len(turns) - 1)
    speed_rpm = 60 * (turns[after] - turns[before]) / (time_s[after] - time_s[before])
    remark = _("The speed is the slope of the position over {count} samples.")
    remarks = [remark.format(count=2 * reach + 1)]
    if wraps:
        remark = _("Jumps where the position starts again were not counted as motion: {count}.")
        remarks.append(remark.format(count=f"{wraps:,}"))
    return speed_rpm, remarks


def _unwrapped(travel: Floats) -> tuple[Floats, int]:
    """Return each step's travel without the jumps of a modulo axis or a reset, and their count."""
    span = float(np.ptp(np.concatenate([[0], np.cumsum(travel)])))
    jumps = np.abs(travel) > span / 2
    if not jumps.any() or jumps.mean() > 0.25:
        return travel, 0
    if 0.99 < span <= 1.0001:
        return np.where(jumps, travel - np.sign(travel), travel), int(jumps.sum())
    # A jump away and back is a spike, which only the user may have removed.
    jumps &= np.convolve(jumps, np.ones(3), "same") == 1
    travel = travel.copy()
    travel[jumps] = np.interp(np.flatnonzero(jumps), np.flatnonzero(~jumps), travel[~jumps])
    return travel, int(jumps.sum())


def _reach(slopes: Floats, period_s: float) -> int:
    """Return how many samples to either side keep the position's noise within 1 % of the speed."""
    moving = slopes[1:-1] != 0
    if not moving.any():
        return 1
    # Ramps and plateaus have no second difference, so what is left of it is noise.
    noise = float(np.quantile(np.abs(np.diff(slopes, 2))[moving], 0.75))
    wanted = noise / (2 * _NOISE_SHARE * peak(slopes))
    return max(1, round(min(wanted, _WIDEST_REACH_S / period_s, len(slopes) / 4)))
