"""Long segments cut up again, to show a hot phase that their one level would average away."""

from functools import partial

import numpy as np

from configurator.cycles.traces.noise import peak
from configurator.cycles.traces.samples import means_over
from configurator.cycles.traces.steps import Steps
from configurator.sizing.arrays import Floats

_SLICE_S = 2
_MOST_SLICES = 50_000


def sliced(steps: Steps, time_s: Floats, speed: Floats, torque: Floats) -> Steps:
    """Cut the long segments, rests aside, into slices with their own samples' speed and torque."""
    slice_s = max(_SLICE_S, steps.duration_s.sum() / _MOST_SLICES)
    moving = steps.mean_speed_rpm() > 0
    counts = np.maximum(steps.duration_s // slice_s * (moving | (steps.torque_nm != 0)), 1)
    counts[np.argmax(np.abs(steps.torque_nm))] = 1
    source = np.repeat(np.arange(len(steps)), counts.astype(np.intp))
    parts, count = steps.take(source), counts[source]
    position = np.arange(len(source)) - np.searchsorted(source, source)
    duration_s = parts.duration_s / count
    start_s = parts.start_s + position * duration_s
    rise = (parts.speed_end_rpm - parts.speed_start_rpm) / count
    first = parts.speed_start_rpm + position * rise
    mean = partial(means_over, time_s, start_s=start_s, duration_s=duration_s)

    # A slice next to a standstill stays on its line, so that no start is added or lost.
    runs = (count > 1) & (first * (first + rise) > 1e-9)
    first = np.where(runs, mean((speed[:-1] + speed[1:]) / 2) - rise / 2, first)
    last = np.where(~runs & (position == count - 1), parts.speed_end_rpm, first + rise)
    top_rpm = max(peak(steps.speed_start_rpm), peak(steps.speed_end_rpm))
    size = np.sqrt(np.clip(mean(torque**2), 0, peak(steps.torque_nm) ** 2))
    slices = Steps(
        start_s,
        duration_s,
        np.clip(first, -top_rpm, top_rpm),
        np.clip(last, -top_rpm, top_rpm),
        np.where(count > 1, np.copysign(size, parts.torque_nm), parts.torque_nm),
        parts.radial_force_n,
        parts.axial_force_n,
    )
    if max(peak(slices.speed_start_rpm), peak(slices.speed_end_rpm)) < top_rpm:
        fastest = np.argmax(np.abs(slices.speed_end_rpm))
        slices.speed_end_rpm[fastest] = np.copysign(top_rpm, slices.speed_end_rpm[fastest])
    return slices
