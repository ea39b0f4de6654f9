"""What a part reports, and how timings are taken."""

from collections.abc import Callable, Iterable, Mapping
from statistics import median
from time import perf_counter
from typing import NamedTuple, TypeVar

Key = TypeVar("Key")
MOST_GROWTH = 12
"""For ten times the input. Linear is 10 and quadratic 100; the rest is room for noise."""
_BURST = 5


class BenchmarkError(Exception):
    """The product did not do what was about to be measured, so a figure would mean nothing."""


class Measurement(NamedTuple):
    name: str
    value: float
    unit: str
    detail: str = ""
    at_least: float | None = None
    at_most: float | None = None

    @property
    def met(self) -> bool | None:
        """None where there is no goal."""
        if self.at_least is not None:
            return self.value >= self.at_least
        return None if self.at_most is None else self.value <= self.at_most


def table(figures: Iterable[Measurement]) -> str:
    """In Markdown."""
    rows = [("Measure", "Result", "Goal", "Status", "Detail"), ("---",) * 5]
    rows += map(_cells, figures)
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _cells(figure: Measurement) -> tuple[str, str, str, str, str]:
    goal = "–"
    if figure.at_least is not None:
        goal = f"≥ {_quantity(figure.at_least, figure.unit)}"
    elif figure.at_most is not None:
        goal = f"≤ {_quantity(figure.at_most, figure.unit)}" if figure.at_most else "0"
    status = {True: "met", False: "**missed**", None: "–"}[figure.met]
    return figure.name, _quantity(figure.value, figure.unit), goal, status, figure.detail or "–"


def _quantity(value: float, unit: str) -> str:
    return f"{short(value)} {unit}".strip()


def short(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def milliseconds(seconds: float) -> str:
    return f"{short(seconds * 1000)} ms"


def seconds_of(work: Callable[[], object]) -> float:
    started = perf_counter()
    work()
    return perf_counter() - started


def interleaved_medians(
    subjects: Mapping[Key, Callable[[], float]], rounds: int, burst: int = _BURST
) -> dict[Key, float]:
    """Each subject prepares a new input, and returns the seconds that the work on it took.

    Taking turns spreads the machine's drift over all subjects. A turn is a burst, because a quick
    subject that only ever followed a slow one would run on cold processor caches, and a slow
    baseline flatters the ratio. One sample each is dropped as a warm-up.
    """
    samples: dict[Key, list[float]] = {key: [] for key in subjects}
    for subject in subjects.values():
        subject()
    for _ in range(rounds):
        for key, subject in subjects.items():
            samples[key] += [subject() for _ in range(burst)]
    return {key: median(seconds) for key, seconds in samples.items()}
