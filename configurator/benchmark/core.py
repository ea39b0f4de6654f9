"""The calculation against the plain loop. Both go from an application to every verdict."""

from collections.abc import Callable
from random import Random
from statistics import median
from typing import Any

from catalog.reading import catalog_data
from catalog.shipping import shipped_content
from configurator.benchmark import workload
from configurator.benchmark.measurements import (
    Measurement,
    interleaved_medians,
    milliseconds,
    seconds_of,
)
from configurator.benchmark.plain_loop import PlainLoop
from configurator.cycles.segment import MAX_SEGMENTS
from configurator.drives.snapshot import Snapshot
from configurator.inputs.application import Application
from configurator.sizing.evaluation import evaluate

# Turns of about equal length. The loop warms the processor's caches within one call, whereas the
# core needs several calls, so its first call is reported apart.
_CORE_TURN, _LOOP_TURN = 60, 2
_SHORT_S, _LONG_S = 50, 8 * 3600


def measure(quick: bool) -> list[Measurement]:
    snapshot, random = Snapshot(catalog_data(shipped_content(), "shipped")), Random(1)
    loop = PlainLoop(snapshot.data, snapshot.listed)

    def sample(size: Callable[[Application], object]) -> float:
        application = Application.model_validate(workload.application(random))
        return seconds_of(lambda: size(application))

    def core() -> float:
        return sample(lambda given: evaluate(snapshot.variants, given.duty()))

    core_turns, loop_seconds = [], []
    for _ in range(2 if quick else 100):
        core_turns.append([core() for _ in range(_CORE_TURN)])
        loop_seconds += [sample(loop.verdicts) for _ in range(_LOOP_TURN)]
    plain = median(loop_seconds)

    def against_loop(name: str, seconds: float, at_least: float | None = None) -> Measurement:
        detail = f"{milliseconds(seconds)} against {milliseconds(plain)}"
        return Measurement(name, plain / seconds, "×", detail, at_least=at_least)

    return [
        against_loop(
            f"Core, {len(snapshot.listed):,} variants and 8 segments: faster than the plain loop",
            median(seconds for turn in core_turns for seconds in turn),
            at_least=30,
        ),
        against_loop(
            "The same for the core's first call after other work",
            median(turn[0] for turn in core_turns),
        ),
        *(
            _long_against_short(snapshot, name, document, quick)
            for name, document in workload.long_cycles(random, MAX_SEGMENTS).items()
        ),
    ]


def _long_against_short(
    snapshot: Snapshot, name: str, document: dict[str, Any], quick: bool
) -> Measurement:
    """Return what the window checks cost: the same segments, too short for any and for hours."""

    def subject(total_s: float) -> Callable[[], float]:
        given = Application.model_validate(workload.lasting(document, total_s))
        return lambda: seconds_of(lambda: evaluate(snapshot.variants, given.duty()))

    subjects = {total_s: subject(total_s) for total_s in (_SHORT_S, _LONG_S)}
    seconds = interleaved_medians(subjects, rounds=1 if quick else 10)
    return Measurement(
        f"Core, {MAX_SEGMENTS:,} segments of {name}: over eight hours against a short cycle",
        seconds[_LONG_S] / seconds[_SHORT_S],
        "×",
        f"{milliseconds(seconds[_LONG_S])} against {milliseconds(seconds[_SHORT_S])}",
        at_most=3,
    )
