"""A feed too slow to leave the speed's noise. Under load, it can decide the equivalent torque."""

import numpy as np

from configurator.cycles.traces.noise import NEGLIGIBLE_SHARE, run_lengths, run_starts
from configurator.cycles.traces.samples import Samples
from configurator.sizing.arrays import Floats, Indexes

# Net travel over gross travel. Noise alone gives about 1 / sqrt(samples), or more if filtered.
_ONE_WAY = 0.3
_CHANCE = 4
_PLAINLY_ONE_WAY = 0.99
_NOTABLE_SHARE = 0.02


def creep_rpm(samples: Samples, silenced: Floats, torque_steps: Indexes, band: float) -> Floats:
    """For each step between samples: the mean speed of a seeming pause that gets somewhere."""
    step_s, quiet = np.diff(samples.time_s), silenced[:-1] == 0
    starts = np.union1d(run_starts(quiet), torque_steps)
    counts = run_lengths(starts, len(step_s))
    travel, cubes = samples.speed_rpm[:-1] * step_s, np.abs(samples.torque_nm[:-1]) ** 3
    net, gross = np.add.reduceat(travel, starts), np.add.reduceat(np.abs(travel), starts)
    wear = np.add.reduceat(np.abs(travel) * cubes, starts)
    duration_s = np.add.reduceat(step_s, starts)
    mean_rpm = gross / duration_s
    one_way = np.abs(net) / np.maximum(gross, 1e-300)
    creeps = quiet[starts] & (one_way > np.maximum(_ONE_WAY, _CHANCE / np.sqrt(counts)))
    # A sensor's offset also goes one way, but it carries little load and little of the travel.
    loaded = creeps & (wear * gross.sum() > gross * wear.sum())
    plain = creeps & (one_way > _PLAINLY_ONE_WAY)
    kept = plain & (mean_rpm > band / 2)
    kept |= loaded & (wear[loaded].sum() > NEGLIGIBLE_SHARE * wear.sum())
    # Where other pauses do stand still, it is no offset.
    standing_share = duration_s[quiet[starts] & ~creeps].sum() / duration_s.sum()
    kept |= creeps & (min(gross[creeps].sum() / gross.sum(), standing_share) > _NOTABLE_SHARE)
    return np.repeat(np.where(kept, np.copysign(mean_rpm, net), 0.0), counts)


def with_creep(edge_rpm: Floats, creep: Floats) -> tuple[Floats, Floats]:
    """Each segment's first and last speed. A ramp that leads into a creep ends at its speed."""
    start, end = edge_rpm[:-1], edge_rpm[1:]
    creep = np.where((start == 0) & (end == 0), creep, 0.0)
    before, after = np.append(0.0, creep[:-1]), np.append(creep[1:], 0.0)
    return (
        np.where((start == 0) & (before * end > 0), before, start + creep),
        np.where((end == 0) & (after * start > 0), after, end + creep),
    )
