"""A speed recorded without its sign, on an axis that reverses.

A mass takes torque in the direction in which it speeds up. Between two standstills, weight and
friction act alike on both ramps, so what differs between the ramps tells the move's direction.
"""

from dataclasses import replace

import numpy as np

from configurator.cycles.doubts import Doubt
from configurator.cycles.traces.noise import peak, run_lengths, run_starts
from configurator.cycles.traces.samples import Samples
from configurator.sizing.arrays import Floats
from tabular.counts import counted
from tabular.errors import TableError
from tabular.translation import gettext as _

# Shares of the peak speed.
_STANDSTILL = 0.02
_LEAST_MOVE = 0.05
# The torque that accelerates, as a share of the torque's spread within the move.
_CLEAR = 0.25
_LEAST_SAMPLES = 5


def direction_doubts(recorded: Samples) -> list[Doubt]:
    """Return a doubt if the speed keeps one sign, but the torque shows moves in both directions."""
    directions = _directions(recorded)
    if directions is None or not directions.min() < 0 < directions.max():
        return []
    text = _(
        "The speed never changes its sign, but the torque looks as if the axis reverses. "
        "If it does, the torques are wrong. Was the speed recorded without its sign?"
    )
    return [Doubt(text, "speed_sign")]


def with_speed_sign(recorded: Samples) -> tuple[Samples, str]:
    """Return the samples with each move in the direction that its torque shows, and a remark."""
    directions = _directions(recorded)
    if directions is None:
        raise TableError(_("The speed has both signs already, so there is none to restore."))
    is_backward = directions < 0
    speed = np.abs(recorded.speed_rpm)
    remark = _(
        "The speed's sign was taken from the torque. Moves that run backward: {count}. "
        "A move whose torque shows no direction counts as forward, so check the chart."
    ).format(count=counted(is_backward[run_starts(directions)].sum()))
    return replace(recorded, speed_rpm=np.where(is_backward, -speed, speed)), remark


def _directions(samples: Samples) -> Floats | None:
    """Return 1 or -1 for each sample of a move, or 0 if unclear. None if the speed has a sign."""
    top = peak(samples.speed_rpm)
    if min(samples.speed_rpm.max(), -samples.speed_rpm.min()) > _LEAST_MOVE * top:
        return None
    speed = np.abs(samples.speed_rpm)
    change = np.gradient(speed)
    # An axis that reverses without a pause passes through zero between two samples.
    before, after = np.append(speed[0], speed[:-1]), np.append(speed[1:], speed[-1])
    turns = (speed <= np.minimum(before, after)) & (2 * speed < np.maximum(before, after))
    starts = run_starts(turns | (speed <= _STANDSTILL * top))
    counts = run_lengths(starts, len(speed))
    mean = np.add.reduceat(samples.torque_nm, starts) / counts
    torque = samples.torque_nm - np.repeat(mean, counts)
    spread = np.sqrt(np.add.reduceat(torque**2, starts) / counts)
    push = np.add.reduceat(torque * change, starts)
    fastest = np.maximum.reduceat(speed, starts)
    is_clear = (
        (counts >= _LEAST_SAMPLES)
        & (fastest > _LEAST_MOVE * top)
        & (np.abs(push) > _CLEAR * spread * 2 * fastest)
    )
    directions = np.repeat(np.sign(push) * is_clear, counts)
    # The slow ends of a move belong to it, up to the middle of the pause.
    moving = np.flatnonzero(np.repeat(fastest > _LEAST_MOVE * top, counts) & ~turns)
    if not moving.size:
        return directions
    nearest: Floats = np.sign(np.interp(np.arange(len(speed)), moving, directions[moving]))
    return nearest
