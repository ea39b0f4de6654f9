"""The API and the pages against /healthz, over HTTP to the production server."""

from random import Random

from configurator.benchmark import workload
from configurator.benchmark.installation import temporary_installation
from configurator.benchmark.measurements import (
    BenchmarkError,
    Measurement,
    interleaved_medians,
    milliseconds,
)
from configurator.benchmark.visitor import Reply, Visitor


def measure(quick: bool) -> list[Measurement]:
    with (
        temporary_installation() as installation,
        installation.serving(workers=1) as port,
        Visitor(port) as visitor,
    ):
        return _compare(visitor, rounds=1 if quick else 40)


def _compare(visitor: Visitor, rounds: int) -> list[Measurement]:
    random = Random(2)
    first_draft = visitor.open_draft(workload.application(random))

    def edit() -> tuple[str, Reply]:
        return visitor.type_cycle(first_draft, workload.application(random))

    def select() -> float:
        return _seconds(visitor.select(workload.application(random)), '"designation"', times=50)

    def live() -> float:
        return _seconds(edit()[1], "data-figure")

    def results() -> float:
        return _seconds(visitor.get(f"{edit()[0]}results/", target="results"), "/drives/")

    def passing() -> float:
        page = visitor.get(f"{edit()[0]}drives/{workload.PASSING_DRIVE}/")
        return _seconds(page, 'id="headroom"')

    def failing() -> float:
        return _seconds(visitor.get(f"{edit()[0]}drives/{workload.FAILING_DRIVE}/"), 'name="fix"')

    goals = {
        "`POST /api/v1/select`, 50 drives": (select, 6),
        "Live update of a step": (live, 25),
        "Update of the result list": (results, 25),
        "Drive page, passing, with headroom": (passing, 25),
        "Drive page, failing, with fixes": (failing, 25),
    }
    subjects = {name: subject for name, (subject, _) in goals.items()}
    medians = interleaved_medians(
        {"health": lambda: visitor.get("/healthz").seconds, **subjects}, rounds
    )
    return [
        Measurement(
            f"{name}: latency over `/healthz`",
            medians[name] / medians["health"],
            "×",
            f"{milliseconds(medians[name])} against {milliseconds(medians['health'])}",
            at_most=most,
        )
        for name, (_, most) in goals.items()
    ]


def _seconds(reply: Reply, sign: str, times: int = 1) -> float:
    """A quick reply counts only if it shows that the work was done."""
    if reply.text.count(sign) < times:
        raise BenchmarkError(f"A reply lacks {sign}, so it is not the one that was to be timed.")
    return reply.seconds
