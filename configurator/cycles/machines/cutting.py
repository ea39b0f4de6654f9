"""Cuts a phase whose loads change into pieces of constant load.

Each piece carries the loads at its middle, which keeps the RMS and cubic means within 1 %. Where a
load is largest at an end of the phase, a short piece there carries that peak.
"""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

from configurator.cycles.machines.kinds.base import Loads
from configurator.cycles.machines.motion import SHORTEST_PHASE_S, Phase

# For a load that changes by its whole size. The error falls with the square of the count.
_PIECES = 14
_PEAK_PIECE = 0.02
_PEAK_TOLERANCE = 1.001
_SHORTEST_PIECE_S = 2 * SHORTEST_PHASE_S / _PEAK_PIECE


def pieces(
    phase: Phase, loads_at: Callable[[float], Loads], longest_step: float
) -> Iterator[tuple[Phase, Loads]]:
    """Yields the pieces in order. `loads_at` takes the share of the phase's time that has gone."""
    first, middle, last = loads_at(0), loads_at(0.5), loads_at(1)
    if phase.duration_s < _SHORTEST_PIECE_S:
        yield phase, Loads(*(max(it, key=abs) for it in zip(first, last, strict=True)))
        return
    change = max(map(_change, first, middle, last))
    reach = max(abs(phase.speed_start), abs(phase.speed_end)) * phase.duration_s
    count = math.ceil(max(1, _PIECES * math.sqrt(change), reach / longest_step))
    count = min(count, int(phase.duration_s / _SHORTEST_PIECE_S))
    begin, end = 0.0, 1.0
    if _exceeds(first, loads_at(0.5 / count)):
        begin = _PEAK_PIECE / count
        yield phase.part(0, begin), first
    if _exceeds(last, loads_at(1 - 0.5 / count)):
        end = 1 - _PEAK_PIECE / count
    edges = (begin + (end - begin) * step / count for step in range(count + 1))
    for left, right in pairwise(edges):
        yield phase.part(left, right), loads_at((left + right) / 2)
    if end < 1:
        yield phase.part(end, 1), last


def _change(first: float, middle: float, last: float) -> float:
    """Returns how far a load moves, as a share of its largest size."""
    size = max(abs(first), abs(middle), abs(last))
    return (abs(middle - first) + abs(last - middle)) / size if size else 0


def _exceeds(loads: Loads, others: Loads) -> bool:
    pairs = zip(loads, others, strict=True)
    return any(abs(load) > abs(other) * _PEAK_TOLERANCE for load, other in pairs)
