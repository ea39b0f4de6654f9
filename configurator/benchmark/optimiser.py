"""The optimiser against `select`, over HTTP to the production server."""

import json
from collections.abc import Callable
from random import Random
from typing import Any

from configurator.benchmark.installation import temporary_installation
from configurator.benchmark.measurements import (
    BenchmarkError,
    Measurement,
    interleaved_medians,
    milliseconds,
)
from configurator.benchmark.visitor import Visitor

_DRIVE = {"type": "PE512_0150 EZ501U", "n1n_rpm": 3000, "shaft": "G"}
# Millimetres, seconds for the move, payload in kilograms.
_MOVES = ((900, 2.0, 0), (400, 1.2, 40), (-700, 1.8, 40), (-600, 1.5, 0))


def measure(quick: bool) -> list[Measurement]:
    random = Random(3)
    with (
        temporary_installation() as installation,
        installation.serving(workers=1) as port,
        Visitor(port) as visitor,
    ):

        def optimising(**body: Any) -> Callable[[], float]:
            def seconds() -> float:
                reply = visitor.api("optimize", body | {"application": _gantry(random)})
                if json.loads(reply.text)["drive"] is None:
                    raise BenchmarkError(
                        "The optimiser found no answer, so it may have quit early."
                    )
                return reply.seconds

            return seconds

        goals = {
            "smallest drive": optimising(goal="smallest_drive"),
            "shortest cycle": optimising(goal="shortest_cycle", drive=_DRIVE),
        }
        subjects = {"select": lambda: visitor.select(_gantry(random)).seconds, **goals}
        medians = interleaved_medians(subjects, rounds=1 if quick else 8, burst=1 if quick else 5)
    return [
        Measurement(
            f"Optimiser, {goal} for four moves: latency over `select`",
            medians[goal] / medians["select"],
            "×",
            f"{milliseconds(medians[goal])} against {milliseconds(medians['select'])}",
            at_most=100,
        )
        for goal in goals
    ]


def _gantry(random: Random) -> dict[str, Any]:
    """Return a rack and pinion with four unlike moves, never twice the same."""
    moves = [
        {
            "distance_mm": round(distance_mm * random.uniform(0.9, 1.1)),
            "move_time_s": time_s,
            "accel_time_s": 0.1,
            "decel_time_s": 0.1,
            "dwell_s": 0.5,
            "payload_kg": payload_kg,
        }
        for distance_mm, time_s, payload_kg in _MOVES
    ]
    machine = {"kind": "rack_pinion", "mass_kg": 200, "diameter_mm": 90, "friction": 0.02}
    return {
        "machine": machine | {"efficiency": 0.97, "stop_time_s": 0.15, "moves": moves},
        "position": "EL1",
        "ambient_c": 25,
        "hours_per_day": 16,
    }
