"""Telling noise from motion: the dead bands, and what falls inside them."""

import numpy as np

from configurator.sizing.arrays import Flags, Floats, Indexes

# A dead band that follows the noise stays between these shares of the peak.
FLOOR_SHARE = 0.01
WIDEST_SHARE = 0.2
NEGLIGIBLE_SHARE = 0.005

# Gaussian noise passes five standard deviations about once in two million samples.
_SPREAD_SIGMAS = 5
_ENOUGH_SAMPLES = 50
_ENOUGH_FLICKERS = 20
_TELLING_SAMPLES = 2**16
_BRIEF_S = 0.05
_BRIEF_SAMPLES = 5
_GLITCH_S = 0.02


def run_starts(states: Floats | Flags) -> Indexes:
    return np.flatnonzero(np.concatenate([[True], states[1:] != states[:-1]]))


def run_lengths(starts: Indexes, size: int) -> Indexes:
    return np.diff(starts, append=size)


def peak(values: Floats) -> float:
    return float(abs(max(values.max(), -values.min())))


def white_spread(values: Floats) -> float:
    """How far sample-to-sample noise reaches. Second differences cancel ramps and plateaus."""
    if len(values) < _ENOUGH_SAMPLES:
        return 0
    if len(values) > 2 * _TELLING_SAMPLES:
        # Drawn by chance, since an even stride could keep time with a ripple.
        at = np.random.default_rng(0).integers(len(values) - 2, size=_TELLING_SAMPLES)
        bends = values[at] - 2 * values[at + 1] + values[at + 2]
    else:
        bends = np.diff(values, 2)
    # 75 % of Gaussian values lie within 1.15 σ; a second difference has 6 times the variance.
    sigma = float(np.quantile(np.abs(bends), 0.75)) / 1.15 / 6**0.5
    return min(_SPREAD_SIGMAS * sigma, WIDEST_SHARE * peak(values))


def reach(time_s: Floats, values: Floats, spread: float) -> float:
    """How far noise of any kind strays from zero."""
    return max(spread, _flicker(time_s, values))


def speed_dead_band(time_s: Floats, speed: Floats, torque: Floats, spread: float) -> float:
    """As wide as the noise and at least 1 % of the peak, but never swallowing a creep feed.

    It does not narrow into the noise, where `creep` takes over.
    """
    band = max(FLOOR_SHARE * peak(speed), spread)
    travel = speed * np.diff(time_s, append=time_s[-1])
    for weight in (travel, travel * np.abs(torque) * torque**2):
        allowed = NEGLIGIBLE_SHARE * np.abs(weight).sum()
        for _ in range(12):
            quiet = np.abs(speed) <= band
            starts = run_starts(quiet)
            # Noise goes back and forth and so gets nowhere; a creep does.
            net = np.abs(np.add.reduceat(weight * quiet, starts))
            gross = np.add.reduceat(np.abs(weight) * quiet, starts)
            lasting = ~_is_brief(time_s, starts) & (net > 0.8 * gross)
            if net[lasting].sum() <= allowed:
                break
            band = max(band / 2, spread)
    return band


def torque_dead_band(time_s: Floats, torque: Floats, moving: Flags, spread: float) -> float:
    """As wide as the noise and at least 1 % of the peak, but never swallowing a real hold."""
    band = max(FLOOR_SHARE * peak(torque), reach(time_s, torque, spread))
    step_s, starts = np.diff(time_s), run_starts(moving)
    pause_s = np.add.reduceat(step_s, starts)[~moving[starts]]
    held = np.abs(np.add.reduceat(torque[:-1] * step_s, starts))[~moving[starts]] / pause_s
    allowed = 2 * NEGLIGIBLE_SHARE * (torque[:-1] ** 2 @ step_s)
    while (held**2 * pause_s)[held <= band].sum() > allowed:
        band /= 2
    return band


def without_glitches(time_s: Floats, speed: Floats, spread: float) -> Floats:
    """No axis leaps away and back within one sample and a few milliseconds; a measurement does."""
    if len(speed) < _ENOUGH_SAMPLES:
        return speed
    rise = np.diff(speed)
    leap = np.minimum(np.abs(rise[1:-2]), np.abs(rise[2:-1]))
    calm = np.maximum(np.abs(rise[:-3]), np.abs(rise[3:]))
    lone = (rise[1:-2] * rise[2:-1] < 0) & (leap > 3 * calm + spread)
    glitches = 2 + np.flatnonzero(lone & (time_s[3:-1] - time_s[1:-3] <= _GLITCH_S))
    mended = speed.copy()
    mended[glitches] = (speed[glitches - 1] + speed[glitches + 1]) / 2
    return mended if mended.any() else speed


def silence(time_s: Floats, speed: Floats, band: float, spread: float) -> Floats:
    """The speed with its pauses set to exactly zero, and with them what hovers in the noise."""
    size = np.abs(speed)
    moving = size > band
    starts = run_starts(moving)
    brief = _is_brief(time_s, starts)
    dip = brief & (np.minimum.reduceat(size, starts) > band / 2)
    moving = np.repeat(moving[starts] | dip, run_lengths(starts, len(speed)))
    starts = run_starts(moving)
    highest = np.maximum.reduceat(size, starts)
    blip = (highest <= band) | (_is_brief(time_s, starts) & (highest < min(2 * band, size.max())))
    mean = np.add.reduceat(size, starts) / run_lengths(starts, len(speed))
    blip |= (mean < 1.3 * min(spread, band)) & (highest < size.max() / 2)
    moving = np.repeat(moving[starts] & ~blip, run_lengths(starts, len(speed)))
    moving = _with_tails(speed, moving, band) | _with_tails(speed[::-1], moving[::-1], band)[::-1]
    return np.where(moving, speed, 0.0)


def steady_signs(torque: Floats, band: float) -> Floats:
    """A sign changes only once the torque has left the dead band on the other side."""
    signs = np.sign(torque)
    starts = run_starts(signs)
    real = np.maximum.reduceat(np.abs(torque), starts) > band
    if not real.any():
        return np.ones_like(torque)
    latest = np.maximum.accumulate(np.where(real, np.arange(len(starts)), np.argmax(real)))
    return np.repeat(signs[starts][latest], run_lengths(starts, len(torque)))


def _flicker(time_s: Floats, values: Floats) -> float:
    """The reach of brief, small swings about zero: this also finds filtered and quantised noise."""
    signs = np.sign(values)
    starts = run_starts(signs)
    heights = np.maximum.reduceat(np.abs(values), starts)
    small = (heights < WIDEST_SHARE / 2 * peak(values)) & _is_brief(time_s, starts) | (heights == 0)
    # A lively signal also grazes zero now and then, but not five times running.
    restless = np.convolve(small, np.ones(5))[2:-2] == 5
    flickers = heights[restless & (heights > 0)]
    if len(flickers) < _ENOUGH_FLICKERS:
        return 0
    return 1.8 * float(np.quantile(flickers, 0.99))


def _is_brief(time_s: Floats, starts: Indexes) -> Flags:
    if len(time_s) < _ENOUGH_SAMPLES:
        return np.zeros(len(starts), bool)
    lasts_s = np.diff(time_s[starts], append=time_s[-1])
    return (lasts_s <= _BRIEF_S) | (run_lengths(starts, len(time_s)) <= _BRIEF_SAMPLES)


def _with_tails(speed: Floats, moving: Flags, band: float) -> Flags:
    """A ramp goes on inside the dead band for as long as it keeps falling."""
    size = np.abs(speed)
    falling = (size[1:] < size[:-1]) & (speed[1:] * speed[:-1] > 0) & (size[1:] > band / 10)
    follows = np.concatenate([[False], falling]) & ~moving
    return moving[np.maximum.accumulate(np.where(follows, 0, np.arange(len(speed))))]
