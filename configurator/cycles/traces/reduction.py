"""From samples at the output to segments."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from configurator.cycles.traces import noise
from configurator.cycles.traces.creep import creep_rpm, with_creep
from configurator.cycles.traces.hardest import OVERLOAD_WINDOW_S, TOLERANCE, Yardstick
from configurator.cycles.traces.merging import Tolerance, level_starts
from configurator.cycles.traces.noise import peak
from configurator.cycles.traces.outline import Outline, matched, outline
from configurator.cycles.traces.samples import Samples
from configurator.cycles.traces.shortening import Form, Shortened, shortened
from configurator.cycles.traces.slicing import sliced
from configurator.cycles.traces.steps import (
    Figures,
    Steps,
    match_mean_speed,
    match_torques,
    with_peak_speed,
)
from configurator.sizing.arrays import SLACK, Flags, Floats, Indexes
from configurator.sizing.cycle import summarise
from configurator.sizing.formatting import quantity
from tabular.errors import AmbiguityError, TableError
from tabular.translation import gettext as _

MAX_TRACE_SEGMENTS = 2000

_SPARE_SEGMENTS = 50
_MANY_SAMPLES = 200
_GLITCH_SHARE = 0.98
_LEAST_TRAVEL = 0.8


class _Detail(NamedTuple):
    """The least change that earns a segment, as a share of the peak."""

    speed: float
    torque: float
    most_segments: int


_DETAILS = (
    _Detail(0.005, 0.01, 200),
    _Detail(0.015, 0.05, MAX_TRACE_SEGMENTS),
    _Detail(0.04, 0.25, MAX_TRACE_SEGMENTS),
)


@dataclass(frozen=True)
class Noise:
    """The dead bands the user set, and the spread of each channel at its own sample rate."""

    speed_band_rpm: float | None = None
    torque_band_nm: float | None = None
    speed_spread_rpm: float = 0
    torque_spread_nm: float = 0


@dataclass(frozen=True)
class Reduction:
    """`excess` is the most that shortening raised a figure, as a share of it.

    `load_changes_per_hour` is the trace's own rate, given only where the segments have another.
    """

    steps: Steps
    raw: Figures
    speed_band_rpm: float
    torque_band_nm: float
    form: Form = "whole"
    excess: float = 0
    load_changes_per_hour: float | None = None


@dataclass(frozen=True)
class _Cleaned:
    """The speed without glitches and noisy pauses, and what counts as no torque.

    A pause holds a load if its mean torque exceeds `hold_band_nm`.
    """

    speed_rpm: Floats
    creep_rpm: Floats
    speed_band_rpm: float
    torque_band_nm: float
    hold_band_nm: float


def reduce_samples(samples: Samples, given: Noise) -> Reduction:
    samples = _with_last_step(samples)
    raw = _raw_figures(samples)
    cleaned = _clean(samples, given)
    speed = cleaned.speed_rpm + np.append(cleaned.creep_rpm, 0)
    target = _target(raw, _raw_figures(replace(samples, speed_rpm=speed)))
    has_glitch = peak(speed) < _GLITCH_SHARE * raw.n2max_rpm
    if has_glitch:
        target = replace(target, n2max_rpm=peak(speed))
    whole, torque, fits = _best_cut(samples, cleaned, speed, target, has_glitch)
    # With only a row or two to each move, the moves themselves pass for noise.
    if cleaned.speed_band_rpm and whole.figures().n2m_rpm < _LEAST_TRAVEL * target.n2m_rpm:
        raise AmbiguityError(
            _(
                "The trace has too few samples to tell its moves from noise. Up to which speed "
                "does the axis stand still? Enter 0 if the values are exact."
            ),
            "speed_dead_band_rpm",
        )
    steps, form, excess = (
        Shortened(whole, "whole")
        if fits
        else shortened(whole, MAX_TRACE_SEGMENTS - _SPARE_SEGMENTS)
    )
    if has_glitch:
        steps = with_peak_speed(steps, raw.n2max_rpm, float(np.diff(samples.time_s).min()))
    # These corrections aim at the means of the whole trace, and would soften a hardest stretch.
    if form != "stretch":
        if given.speed_band_rpm is None:
            steps = match_mean_speed(steps, raw)
        spare = min(_SPARE_SEGMENTS, MAX_TRACE_SEGMENTS - len(steps))
        left = _raw_figures(replace(samples, speed_rpm=speed, torque_nm=np.append(torque, 0)))
        steps = _with_means(steps, _target(raw, left), spare)
    rate = None if form == "whole" else _lost_load_changes(steps, whole)
    bands = cleaned.speed_band_rpm, cleaned.torque_band_nm
    return Reduction(steps, raw, *bands, form, excess, rate)


def _best_cut(
    samples: Samples, cleaned: _Cleaned, speed: Floats, target: Figures, has_glitch: bool
) -> tuple[Steps, Floats, bool]:
    """Return the result of `_cut` in the finest detail that fits and hides no hot phase, and True.

    If there is none, return the coarsest that hides no hot phase, and False.
    """
    for detail in _DETAILS:
        steps, torque = _cut(samples, cleaned, detail, target)
        fits = len(steps) + has_glitch <= detail.most_segments
        if detail is _DETAILS[0] and not fits:
            continue
        slices = sliced(steps, samples.time_s, speed, torque)
        # The coarsest detail can flatten the ramps of slow moves, so it is never the reference.
        if detail is not _DETAILS[-1]:
            reference, reference_torque = slices, torque
        if fits and min(_window_changes(steps, reference)) >= -TOLERANCE / 2:
            return steps, torque, True
    if min(_window_changes(slices, reference)) >= -TOLERANCE / 4:
        return slices, torque, False
    return reference, reference_torque, False


def _with_means(steps: Steps, target: Figures, spare: int) -> Steps:
    """Match M2eff and M2eq. Where that would distort a window, only make up for what they lack."""
    matching = match_torques(steps, target, spare)
    if matching is steps or max(map(abs, _window_changes(matching, steps))) <= TOLERANCE * 0.75:
        return matching
    now, top = steps.figures(), target.m2acc_nm
    factor = max(1, target.m2eff_nm / now.m2eff_nm, target.m2eq_nm / (now.m2eq_nm or math.inf))
    return replace(steps, torque_nm=np.clip(steps.torque_nm * factor, -top, top))


def _window_changes(steps: Steps, reference: Steps) -> list[float]:
    """Return how far each hardest window of `steps` lies above that of `reference`, as a share."""
    if reference.duration_s.sum() <= OVERLOAD_WINDOW_S:
        return [0]
    return [change for it, change in Yardstick(reference).changes(steps).items() if it.width_s]


def _lost_load_changes(steps: Steps, whole: Steps) -> float | None:
    """Return the trace's load changes per hour if `steps` has another rate."""
    rate, own = (summarise(it.cycle()).load_changes_per_hour for it in (steps, whole))
    if own * (1 - TOLERANCE / 4) <= rate <= own * (1 + TOLERANCE):
        return None
    return float(math.ceil(own / SLACK))


def without_drive(
    samples: Samples, given: Noise, efficiency: float, inertia_at_output_kgm2: float
) -> Samples:
    """Take the old drive's own acceleration and losses out of a torque already times its ratio."""
    speed_band, speed = _silenced_speed(samples, given)
    torque = samples.torque_nm
    levels = _tolerance(torque, given.torque_spread_nm, _DETAILS[0].torque)
    torque_steps = level_starts(torque, np.zeros(len(torque), bool), levels)
    line = _outline(samples.time_s, speed, speed_band, _DETAILS[0].speed, torque_steps)
    slope = line.slope_rpm_s(samples.time_s)
    torque = torque[:-1] - inertia_at_output_kgm2 * math.pi / 30 * slope
    drawn = np.interp(samples.time_s, samples.time_s[line.knots], line.speed_rpm)
    torque *= efficiency ** np.sign(torque * (drawn[:-1] + drawn[1:]))
    # After the last sample the acceleration is unknown.
    return replace(samples, torque_nm=np.append(torque, torque[-1]))


def _with_last_step(samples: Samples) -> Samples:
    """The last sample only ends the trace, unless it holds a peak, which has to last a moment."""
    loads = [samples.torque_nm, *samples.forces_n.values()]
    if all(abs(values[-1]) <= peak(values[:-1]) for values in loads):
        return samples
    return Samples(
        np.append(samples.time_s, samples.time_s[-1] + np.diff(samples.time_s).min()),
        np.append(samples.speed_rpm, samples.speed_rpm[-1]),
        np.append(samples.torque_nm, samples.torque_nm[-1]),
        {role: np.append(values, values[-1]) for role, values in samples.forces_n.items()},
    )


def _raw_figures(samples: Samples) -> Figures:
    """Sample by sample where they come at a steady rate; a few uneven ones are joined by lines."""
    time_s, speed, torque = samples.time_s, samples.speed_rpm, samples.torque_nm[:-1]
    step_s = np.diff(time_s)
    steady = len(step_s) >= _MANY_SAMPLES and step_s.max() < 3 * step_s.min()
    ends = speed[:-1] if steady else speed[1:]
    figures = Steps(time_s[:-1], step_s, speed[:-1], ends, torque, torque, torque).figures()
    return replace(figures, n2max_rpm=peak(speed))


def _target(raw: Figures, cleaned: Figures) -> Figures:
    """Close to the raw figures, unless what the dead bands removed made up much of them."""

    def towards(raw_value: float, cleaned_value: float) -> float:
        if abs(raw_value - cleaned_value) > 0.05 * raw_value:
            return cleaned_value
        return min(max(cleaned_value, 0.996 * raw_value), 1.004 * raw_value)

    return replace(
        raw,
        n2m_rpm=towards(raw.n2m_rpm, cleaned.n2m_rpm),
        m2eff_nm=towards(raw.m2eff_nm, cleaned.m2eff_nm),
        m2eq_nm=towards(raw.m2eq_nm, cleaned.m2eq_nm),
    )


def _clean(samples: Samples, given: Noise) -> _Cleaned:
    """Dead bands that the user set are taken at their word."""
    time_s, torque = samples.time_s, samples.torque_nm
    speed_band, speed = _silenced_speed(samples, given)
    if given.torque_band_nm is None:
        moving = (speed[:-1] != 0) | (speed[1:] != 0)
        torque_band = noise.torque_dead_band(time_s, torque, moving, given.torque_spread_nm)
        # Noise averages out over a pause, so a steady load shows well inside the band.
        hold_band = min(torque_band, max(noise.FLOOR_SHARE * peak(torque), torque_band / 3))
    elif 0 < peak(torque) <= given.torque_band_nm:
        raise TableError(
            _("The torque never leaves the dead band of {band}.").format(
                band=quantity(given.torque_band_nm, "Nm", 6)
            )
        )
    else:
        torque_band = hold_band = given.torque_band_nm
    creep = np.zeros(len(speed) - 1)
    if given.speed_band_rpm is None and samples.speed_rpm[speed == 0].any():
        levels = _tolerance(torque, torque_band, _DETAILS[1].torque)
        torque_steps = level_starts(torque[:-1], np.zeros(len(creep), bool), levels)
        creep = creep_rpm(samples, speed, torque_steps, speed_band)
    return _Cleaned(speed, creep, speed_band, torque_band, hold_band)


def _silenced_speed(samples: Samples, given: Noise) -> tuple[float, Floats]:
    band = given.speed_band_rpm
    if peak(samples.speed_rpm) < 1e-9:
        raise TableError(_("The trace never moves. Check the speed channel and the window."))
    time_s = samples.time_s
    spread = noise.reach(time_s, samples.speed_rpm, given.speed_spread_rpm)
    speed = noise.without_glitches(time_s, samples.speed_rpm, spread)
    if band is None:
        band = noise.speed_dead_band(time_s, speed, samples.torque_nm, spread)
    if peak(speed) <= band:
        raise TableError(
            _("The speed never leaves the dead band of {band}.").format(
                band=quantity(band, "rpm", 6)
            )
        )
    return band, noise.silence(time_s, speed, band, spread if given.speed_band_rpm is None else 0)


def _tolerance(values: Floats, band: float, detail: float) -> Tolerance:
    """A dead band much wider than the sample-to-sample noise means that the noise is slow."""
    top, spread = peak(values), noise.white_spread(values)
    slow = band > max(1.5 * spread, noise.FLOOR_SHARE * top)
    return Tolerance(band if slow else spread, max(detail * top, band if slow else 0))


def _outline(
    time_s: Floats, speed: Floats, band: float, detail: float, torque_steps: Indexes
) -> Outline:
    return outline(time_s, speed, _tolerance(speed[speed != 0], band, detail), torque_steps)


def _cut(
    samples: Samples, cleaned: _Cleaned, detail: _Detail, target: Figures
) -> tuple[Steps, Floats]:
    """The segments, and the torque's samples with those of the pauses set to zero."""
    time_s, torque = samples.time_s, samples.torque_nm[:-1]
    band, creep = cleaned.torque_band_nm, cleaned.creep_rpm
    levels = _tolerance(torque, band, detail.torque)
    signs = noise.steady_signs(torque, band)
    torque_steps = level_starts(torque, np.zeros(len(torque), bool), levels)
    line = _outline(time_s, cleaned.speed_rpm, cleaned.speed_band_rpm, detail.speed, torque_steps)
    moving = line.moving()
    creep = np.where(moving, 0.0, creep)
    creep_mean_rpm = float(np.average(np.abs(creep), weights=np.diff(time_s)))
    line = matched(line, time_s, target.n2max_rpm, target.n2m_rpm - creep_mean_rpm)
    starts = np.union1d(np.union1d(line.knots[:-1], torque_steps), noise.run_starts(creep))
    starts = np.union1d(starts, _reversals(torque, signs, starts, band))
    size, _ = _rms_and_mean(time_s, torque, starts)
    if size.max() < peak(torque) * (1 - 1e-9):
        top = np.argmax(np.abs(torque))
        starts = np.union1d(starts, [top, min(top + 1, len(torque) - 1)])
    size, mean = _rms_and_mean(time_s, torque, starts)
    size = np.minimum(size, peak(torque))
    size[np.argmax(size)] = peak(torque)
    edges_s = time_s[np.append(starts, len(torque))]
    stands = ~moving[starts] & (creep[starts] == 0)
    rests = stands & (np.abs(mean) <= band) & (size <= band + levels.spread / 2)
    counts = noise.run_lengths(starts, len(torque))
    rests &= ~_holds(rests, mean, counts, cleaned.hold_band_nm, band)
    rests[np.argmax(size)] = False
    sign = np.copysign(1, np.add.reduceat(signs * torque**2, starts))
    speeds = with_creep(np.interp(edges_s, time_s[line.knots], line.speed_rpm), creep[starts])
    radial, axial = (
        np.maximum.reduceat(np.abs(samples.forces_n[role][:-1]), starts)
        if role in samples.forces_n
        else np.zeros(len(starts))
        for role in ("radial", "axial")
    )
    torques = np.where(rests, 0.0, sign * size)
    steps = Steps(edges_s[:-1], np.diff(edges_s), *speeds, torques, radial, axial)
    return steps, np.where(np.repeat(rests, counts), 0.0, torque)


def _holds(quiet: Flags, mean: Floats, counts: Indexes, hold_band: float, band: float) -> Flags:
    """The segments of pauses whose mean torque is more than chance and `hold_band` explain."""
    pauses = noise.run_starts(quiet)
    samples = np.add.reduceat(counts, pauses)
    held = np.abs(np.add.reduceat(mean * counts, pauses)) / samples
    real = held > np.maximum(hold_band, band / np.sqrt(samples))
    return np.repeat(real, noise.run_lengths(pauses, len(quiet)))


def _reversals(torque: Floats, signs: Floats, starts: Indexes, band: float) -> Indexes:
    """Changes of sign that need a cut of their own, because there is real torque on both sides."""
    cuts = np.union1d(starts, noise.run_starts(signs))
    real = np.maximum.reduceat(np.abs(torque), cuts) > band
    return np.compress(real[:-1] & real[1:], cuts[1:])


def _rms_and_mean(time_s: Floats, torque: Floats, starts: Indexes) -> tuple[Floats, Floats]:
    step_s = np.diff(time_s)
    duration_s = np.add.reduceat(step_s, starts)
    squares = np.add.reduceat(torque**2 * step_s, starts)
    return np.sqrt(squares / duration_s), np.add.reduceat(torque * step_s, starts) / duration_s
