"""Cuts a stretch whose loads change into pieces of constant load.

Each piece carries the loads at its middle, which keeps the RMS and cubic means within 1 %. Where
that would miss the peak of a load, of the speed or of the acceleration, a short piece carries it.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from heapq import nlargest
from itertools import pairwise
from typing import NamedTuple

from configurator.cycles.machines.kinds.base import Instant, Loads
from configurator.cycles.machines.motion import SHORTEST_PHASE_S
from configurator.cycles.machines.stretches import Stretch
from configurator.cycles.segment import MAX_SEGMENTS

# For a load that changes by its whole size. The error falls with the square of the count.
_PIECES = 14
_PEAK_PIECE = 0.02
_PEAK_TOLERANCE = 1.0005
_SUMMITS = 4
_HALVINGS = 6


class TooManyPiecesError(ValueError):
    """The stretch needs more segments than a cycle may have."""


class Piece(NamedTuple):
    duration_s: float
    speed_start: float
    speed_end: float
    loads: Loads


def pieces(
    stretch: Stretch, loads_of: Callable[[Instant], Loads], longest_step: float
) -> Iterator[Piece]:
    """Yields the pieces in order. None covers more travel than `longest_step`."""
    moving_at = cache(stretch.moving_at)
    loads_at = cache(lambda share: loads_of(moving_at(share)))
    change = max(map(_change, loads_at(0.0), loads_at(0.5), loads_at(1.0)))
    edges = _edges(stretch, _PIECES * math.sqrt(change), longest_step)
    peaks = _peaks(edges, lambda share: _sizes(moving_at(share), loads_at(share)))
    shortest = 2 * SHORTEST_PHASE_S / stretch.duration_s
    reach = max(_PEAK_PIECE / len(edges), 2 * shortest)
    around = [peak + side for peak in peaks for side in (-reach, reach)]
    edges = _apart(sorted([*edges, *around]), max(shortest, reach / 4))
    speeds = [stretch.at(edge).speed for edge in edges]
    for (left, right), (first, last) in zip(pairwise(edges), pairwise(speeds), strict=True):
        if carried := [loads_at(peak) for peak in peaks if left <= peak <= right]:
            loads = Loads(*(max(it, key=abs) for it in zip(*carried, strict=True)))
        else:
            loads = loads_at((left + right) / 2)
        yield Piece(stretch.duration_s * (right - left), first, last, loads)


def _change(first: float, middle: float, last: float) -> float:
    """Returns how far a load moves, as a share of its largest size."""
    size = max(abs(first), abs(middle), abs(last))
    return (abs(middle - first) + abs(last - middle)) / size if size else 0


def _edges(stretch: Stretch, least_pieces: float, longest_step: float) -> list[float]:
    edges = [0.0]
    for left, right in pairwise(stretch.edges):
        needed = least_pieces
        if longest_step < math.inf:
            speed = max(abs(stretch.at(left).speed), abs(stretch.at(right).speed))
            needed = max(needed, speed * stretch.duration_s / longest_step)
        count = max(1, math.ceil(needed * (right - left) - 1e-9))
        if len(edges) + count > MAX_SEGMENTS:
            raise TooManyPiecesError
        edges += [left + (right - left) * step / count for step in range(1, count)]
        edges.append(right)
    return edges


def _sizes(at: Instant, loads: Loads) -> tuple[float, ...]:
    """Returns each figure whose highest value must be kept, the speed first."""
    both_ways = (at.acceleration, -at.acceleration, loads.torque_nm, -loads.torque_nm)
    return abs(at.speed), *both_ways, abs(loads.radial_force_n), abs(loads.axial_force_n)


def _peaks(edges: Sequence[float], sizes_at: Callable[[float], tuple[float, ...]]) -> set[float]:
    """Returns the shares of time at which a size is clearly above all that the pieces show."""
    shares = [it for left, right in pairwise(edges) for it in (left, (left + right) / 2)] + [1.0]
    sizes_at = cache(sizes_at)
    peaks: set[float] = set()
    for figure, sizes in enumerate(zip(*map(sizes_at, shares), strict=True)):
        if max(sizes) <= max(0, min(sizes)):
            continue

        def size_at(share: float, figure: int = figure) -> float:
            return sizes_at(share)[figure]

        # A segment shows the speed at its ends, and all else at its middle.
        shown = max(*(sizes[1::2] if figure else sizes[::2]), *map(size_at, peaks), 0)
        beside = [-math.inf, *sizes, -math.inf]
        summits = [at for at, size in enumerate(sizes) if beside[at] < size >= beside[at + 2]]
        highest = nlargest(_SUMMITS, summits, key=sizes.__getitem__)
        near = [at for at in highest if sizes[at] > 0.9 * shown]
        peak = max((_climb(size_at, shares, at) for at in near), key=size_at, default=None)
        if peak is not None and size_at(peak) > shown * _PEAK_TOLERANCE:
            peaks.add(peak)
    return peaks


def _climb(size_at: Callable[[float], float], shares: Sequence[float], at: int) -> float:
    """Returns the highest place between the neighbours of a share. It may lie at a jump."""
    low, best, high = shares[max(at - 1, 0)], shares[at], shares[min(at + 1, len(shares) - 1)]
    step = max(best - low, high - best)
    for _halving in range(_HALVINGS):
        step /= 2
        best = max(best, max(low, best - step), min(high, best + step), key=size_at)
    return best


def _apart(edges: Sequence[float], gap: float) -> list[float]:
    kept = [0.0]
    for edge in edges:
        if kept[-1] + gap <= edge <= 1 - gap:
            kept.append(edge)
    return [*kept, 1.0]
