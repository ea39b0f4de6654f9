"""The plain loop's view of a long cycle: every window, each summed segment by segment."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

SLACK = 1 + 1e-9


class Stretch(NamedTuple):
    """A segment, or the part of one that lies in a window."""

    duration_s: float
    speed_rpm: float
    torque_nm: float
    """0 where the brake holds it."""
    acceleration_rad_s2: float


class Window(NamedTuple):
    width_s: float
    speed_rpm: float
    torque_rms_nm: float
    active_s: float
    stretches: list[Stretch]


def windows_of(cycle: Sequence[Stretch], width_s: float) -> list[Window]:
    """Return the windows that begin or end where a segment does; none for a shorter cycle."""
    *edges, total_s = accumulate((it.duration_s for it in cycle), initial=0.0)
    if total_s <= width_s * SLACK:
        return []
    starts = sorted([*edges, *((edge - width_s) % total_s for edge in edges)])
    return [_window(cycle, edges, start_s, width_s) for start_s in starts]


def busiest_hour(dates_s: Sequence[float], total_s: float) -> float:
    """Return the events an hour: over the cycle, or in the busiest hour of a longer one."""
    if total_s <= 3600 * SLACK:
        return len(dates_s) * 3600 / total_s
    counts = (sum((it - first) % total_s < 3600 / SLACK for it in dates_s) for first in dates_s)
    return max(counts, default=0)


def longest_rest_s(cycle: Sequence[Stretch]) -> float:
    longest = rest = 0.0
    for stretch in [*cycle, *cycle]:
        rest = 0.0 if stretch.speed_rpm else rest + stretch.duration_s
        longest = max(longest, rest)
    return longest


def _window(cycle: Sequence[Stretch], edges: list[float], start_s: float, width_s: float) -> Window:
    index = bisect_right(edges, start_s) - 1
    stretches, left_s, skipped_s = [], width_s, start_s - edges[index]
    while left_s > 0:
        stretch = cycle[index % len(cycle)]
        within_s = min(max(stretch.duration_s - skipped_s, 0), left_s)
        stretches.append(stretch._replace(duration_s=within_s))
        index, left_s, skipped_s = index + 1, left_s - within_s, 0
    squares = sum(it.duration_s * it.torque_nm**2 for it in stretches)
    return Window(
        width_s=width_s,
        speed_rpm=sum(it.duration_s * it.speed_rpm for it in stretches) / width_s,
        torque_rms_nm=math.sqrt(squares / width_s),
        active_s=sum(it.duration_s for it in stretches if it.speed_rpm or it.torque_nm),
        stretches=stretches,
    )
