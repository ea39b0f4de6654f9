"""How time, memory and queries grow with the catalog and with the cycle."""

import json
from collections.abc import Iterator, Sequence
from itertools import pairwise

from configurator.benchmark.costs import Cost
from configurator.benchmark.installation import temporary_installation
from configurator.benchmark.measurements import MOST_GROWTH, Measurement, short

_SURVEY = """
import json
from configurator.benchmark import costs
from configurator.hosting.startup import prepare
prepare()
print(json.dumps(costs.{call}))
"""


def by_catalog(quick: bool) -> list[Measurement]:
    factors = (1, 10) if quick else (1, 10, 100)
    costs = _survey(f"by_catalog({factors}, rounds={1 if quick else 7})")
    return list(_figures(f"1 to {factors[-1]} times the catalog", costs))


def by_segments(quick: bool) -> list[Measurement]:
    counts = (10, 100) if quick else (10, 100, 1000, 10_000)
    costs = _survey(f"by_segments({counts}, rounds={1 if quick else 7})")
    return list(_figures(f"10 to {counts[-1]:,} segments", costs))


def _survey(call: str) -> dict[str, list[Cost]]:
    # In a process of its own, because this one is set up for the user's database.
    with temporary_installation() as installation:
        code = _SURVEY.format(call=call)
        found = json.loads(installation.manage("shell", "--no-imports", "--command", code))
    return {name: [Cost(*cost) for cost in costs] for name, costs in found.items()}


def _figures(span: str, by_subject: dict[str, list[Cost]]) -> Iterator[Measurement]:
    added = 0
    for subject, costs in by_subject.items():
        for quantity, unit, values in (
            ("time", "ms", [cost.seconds * 1000 for cost in costs]),
            ("memory", "MB", [cost.peak_bytes / 1e6 for cost in costs]),
        ):
            yield Measurement(
                f"{span}, {subject}: {quantity}, steepest tenfold step",
                max(after / before for before, after in pairwise(values)),
                "×",
                f"{_series(values)} {unit}",
                at_most=MOST_GROWTH,
            )
        added += max(cost.queries for cost in costs) - costs[0].queries
    counts = (f"{name} {_series([c.queries for c in costs])}" for name, costs in by_subject.items())
    yield Measurement(f"{span}: added queries", added, "", "; ".join(counts), at_most=0)


def _series(values: Sequence[float]) -> str:
    return " → ".join(map(short, values))
