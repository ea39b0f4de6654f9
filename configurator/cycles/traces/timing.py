"""A channel's time stamps: several runs, repeats, padding, and samples that are missing."""

import numpy as np

from configurator.cycles.traces.noise import run_lengths, run_starts
from configurator.sizing.arrays import Flags, Floats, Indexes
from configurator.sizing.formatting import figure
from tabular.counts import counted
from tabular.errors import AmbiguityError
from tabular.translation import gettext as _

SHORTEST_STEP_S = 1e-6

_FEW_SAMPLES = 50
_MOST_RUNS = 1000
_ENOUGH_STAIRS = 20
_SLOWEST_PERIOD_S = 0.1


def is_newest_first(time_s: Floats) -> bool:
    """Whether the time falls more than once, and never rises."""
    steps = np.diff(time_s)
    return int((steps < 0).sum()) > 1 and not (steps > 0).any()


def runs_of(time_s: Floats) -> list[slice]:
    """Return each recording's samples. One begins where the time falls back most of the way."""
    starts = [0]
    for index in (np.flatnonzero(time_s[1:] < time_s[:-1]) + 1)[:_MOST_RUNS].tolist():
        fall_s, elapsed_s = (
            time_s[index - 1] - time_s[index],
            time_s[index - 1] - time_s[starts[-1]],
        )
        if 2 * fall_s > elapsed_s > 0 and index < len(time_s) - 1:
            starts.append(index)
    return [slice(*ends) for ends in zip(starts, [*starts[1:], len(time_s)], strict=True)]


def chosen_run(time_s: Floats, runs: list[slice], run: int | None) -> slice:
    """Return the run with this number, counted from 1. Ask for it if there are several."""
    if (run is None and len(runs) == 1) or (run is not None and run <= len(runs)):
        return runs[(run or 1) - 1]
    words = _("{count} samples, {duration} s")
    choices = {
        str(number): words.format(
            count=counted(part.stop - part.start), duration=figure(float(np.ptp(time_s[part])), 6)
        )
        for number, part in enumerate(runs, 1)
    }
    if run is None:
        question = _("The time starts again: the file holds {count} runs. Which is to be sized?")
    else:
        question = _("There is no run {run}: the file holds {count}. Which is to be sized?")
    raise AmbiguityError(question.format(count=len(runs), run=run), "run", choices)


def copies(time_s: Floats, channels: list[Floats]) -> Flags:
    """Flag the further rows of each moment whose rows are all alike, as padding writes them."""
    again = np.concatenate([[False], time_s[1:] == time_s[:-1]])
    if not again.any():
        return again
    differs = np.zeros(len(time_s), bool)
    for values in channels:
        differs[1:] |= again[1:] & ~np.isnan(values[1:]) & (values[1:] != values[:-1])
    starts = np.flatnonzero(~again)
    alike = ~np.logical_or.reduceat(differs, starts)
    flags: Flags = again & np.repeat(alike, run_lengths(starts, len(time_s)))
    return flags


def apart(time_s: Floats, speed: Floats | None) -> tuple[Floats, int]:
    """Return times without repeats, and how many samples were moved to between two stamps.

    Two rows for one moment and one speed are how a table draws a step in torque. Other repeats
    come from a clock that ticks more slowly than the samples come. A short table has no such clock.
    """
    twins = np.diff(time_s) == 0
    if not twins.any():
        return time_s, 0
    steps = twins if speed is None else twins & ~(np.abs(np.diff(speed)) > 0)
    are_steps = np.array_equal(steps, twins) and not (twins[1:] & twins[:-1]).any()
    starts = run_starts(time_s)
    if are_steps or len(time_s) < _FEW_SAMPLES or len(starts) < 2:
        return time_s - SHORTEST_STEP_S * np.append(steps, False), 0
    counts, ticks_s = run_lengths(starts, len(time_s)), np.diff(time_s[starts])
    # Samples before a pause in the recording must not be spread over that pause.
    rates_s = ticks_s / counts[:-1]
    began_late = len(starts) > 2 and counts[0] < counts[1:-1].min()
    usual_s = np.median(rates_s[1:] if began_late else rates_s)
    step_s = np.minimum(np.append(rates_s, usual_s), 2 * usual_s)
    first_s = time_s[starts]
    # A recording begins at any moment of the clock's first tick.
    if began_late:
        step_s[0] = min(rates_s[0], usual_s)
        first_s[0] += max(min(ticks_s[0], np.median(ticks_s[1:])) - counts[0] * step_s[0], 0)
    place = np.arange(len(time_s)) - np.repeat(starts, counts)
    return np.repeat(first_s, counts) + place * np.repeat(step_s, counts), int(twins.sum())


def fresh_samples(time_s: Floats, values: Floats) -> Indexes | None:
    """Return the samples that are new, if a slower channel repeats its value in between.

    Taken as they stand, its stairs would count as steep accelerations.
    """
    changed = values[1:] != values[:-1]
    if (changed[1:] & changed[:-1]).any():
        return None
    changes = np.flatnonzero(changed) + 1
    if len(changes) < _ENOUGH_STAIRS:
        return None
    gaps = np.diff(changes)
    every = int(np.median(gaps))
    is_regular = np.mean(np.abs(gaps - every) <= 1) > 0.5
    if not is_regular or every * (time_s[-1] - time_s[0]) / len(time_s) > 1.01 * _SLOWEST_PERIOD_S:
        return None
    # Where the value stays for longer, it was still sampled one period before it changed.
    long = np.diff(changes, prepend=0) > every + 1
    return np.unique(np.concatenate([[0, len(values) - 1], changes, changes[long] - every]))


def longest_stretch(flags: Flags) -> int:
    starts = run_starts(flags)
    return int(run_lengths(starts, len(flags))[flags[starts]].max(initial=0))
