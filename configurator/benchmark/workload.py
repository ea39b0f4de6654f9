"""The application that is sized: a pick-and-place arm, never twice the same."""

import math
from itertools import cycle, islice, pairwise
from random import Random
from typing import Any

from configurator.inputs.fields import cell_name

PASSING_DRIVE = "PE412_0200-EZ401U~3000~G~R"
FAILING_DRIVE = "PE312_0200-EZ301U~3000~G~R"
# Seconds, start and end speed as shares of the top speed, torque in Nm, radial force in N.
_THERE_AND_BACK = (
    (0.2, 0, 1, 62, 900),
    (1.0, 1, 1, 12, 500),
    (0.2, 1, 0, -45, 800),
    (0.8, 0, 0, 0, 300),
    (0.2, 0, -1, -55, 900),
    (1.0, -1, -1, -10, 500),
    (0.2, -1, 0, 40, 800),
    (0.8, 0, 0, 0, 300),
)
_TOP_SPEED_RPM = 125


def application(random: Random, segments: int = len(_THERE_AND_BACK)) -> dict[str, Any]:
    """Above 50 % duty, with a stop and a required life, so that no plain check is skipped."""

    def about(value: float) -> float:
        return round(value * random.uniform(0.9, 1.1), 3)

    top_rpm = about(_TOP_SPEED_RPM)
    return {
        "segments": [
            {
                "duration_s": about(duration_s),
                "speed_start_rpm": start * top_rpm,
                "speed_end_rpm": end * top_rpm,
                "torque_nm": about(torque_nm),
                "radial_force_n": about(radial_n),
                "axial_force_n": about(200),
            }
            for duration_s, start, end, torque_nm, radial_n in islice(
                cycle(_THERE_AND_BACK), segments
            )
        ],
        "position": "EL1",
        "ambient_c": 25,
        "hours_per_day": 16,
        "y2_mm": 20,
        "bearing_life_h": 5000,
        "emergency_stop": {"torque_nm": 100, "radial_force_n": 1200, "axial_force_n": 300},
    }


def long_cycles(random: Random, count: int) -> dict[str, dict[str, Any]]:
    """Return applications of `count` segments by name. Their hardest windows lie differently."""
    arm, within = application(random, count), random.uniform
    radii = [1 + 3 * at / count for at in range(count + 1)]
    winder = [(1.0, 200 / inner, 200 / outer, 20 * inner) for inner, outer in pairwise(radii)]
    erratic = [
        (within(0.1, 2), within(-200, 200), within(-200, 200), within(-100, 100)) for _ in winder
    ]
    keys = "duration_s", "speed_start_rpm", "speed_end_rpm", "torque_nm"
    shapes = {"a winder": winder, "random moves": erratic, "six like peaks": _peaks(random, count)}
    return {"the arm": arm} | {
        name: arm | {"segments": [dict(zip(keys, row, strict=True)) for row in rows]}
        for name, rows in shapes.items()
    }


def _peaks(random: Random, count: int) -> list[tuple[float, float, float, float]]:
    """Return six smooth waves within ±0.2 % in height, whose torque peaks before their speed."""
    heights = [random.uniform(0.998, 1.002) for _ in range(6)]

    def wave(at: int, lead: float = 0) -> float:
        turns = at / count * len(heights) + lead
        return heights[int(turns) % len(heights)] * math.sin(math.pi * turns) ** 2

    return [
        (1.0, 50 + 100 * wave(at), 50 + 100 * wave(at + 1), 20 + 60 * wave(at, lead=0.25))
        for at in range(count)
    ]


def lasting(document: dict[str, Any], total_s: float) -> dict[str, Any]:
    """Return the application with its segments stretched or shrunk to a total time."""
    segments = document["segments"]
    factor = total_s / sum(segment["duration_s"] for segment in segments)
    stretched = [segment | {"duration_s": segment["duration_s"] * factor} for segment in segments]
    return document | {"segments": stretched}


def typed(segments: list[dict[str, float]]) -> dict[str, str]:
    """The segments as the cycle step's form sends them."""
    return {
        cell_name(row, column): str(value)
        for row, segment in enumerate(segments)
        for column, value in segment.items()
    }
