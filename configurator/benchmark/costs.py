"""What one request costs in time, memory and queries, with the whole of Django but no socket.

It stores drafts and multiplies the catalog: call it on a throwaway database only.
"""

import json
import tracemalloc
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from random import Random, seed
from typing import Any, NamedTuple

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from catalog.changes import changing
from catalog.models import Drive
from catalog.reading import read_catalog
from configurator.benchmark import workload
from configurator.benchmark.measurements import BenchmarkError, Key, interleaved_medians, seconds_of
from configurator.drives.snapshot import Snapshot
from configurator.identity import current as identity
from configurator.inputs.application import Application
from configurator.inputs.document import SizingDocument
from configurator.web import drafts
from configurator.web.editing import PAGE_ROWS

_Work = Callable[[], object]
# Prepares a new input, and returns the work on it.
_Subject = Callable[[], _Work]
_HTMX = {"HX-Request": "true"}


class Cost(NamedTuple):
    seconds: float
    peak_bytes: int
    queries: int


def by_segments(counts: Sequence[int], rounds: int) -> dict[str, list[Cost]]:
    random = Random(3)
    subjects = {
        (name, count): partial(request, random, count)
        for name, request in _REQUESTS.items()
        for count in counts
    }
    costs = _costs(subjects, rounds)
    return {name: [costs[name, count] for count in counts] for name in _REQUESTS}


def by_catalog(factors: Sequence[int], rounds: int) -> dict[str, list[Cost]]:
    """`factors` ascend. A process holds one catalog at a time, so the sizes cannot take turns."""
    random, shipped = Random(4), list(Drive.objects.values())
    subjects: dict[str, _Subject] = {
        name: partial(request, random, 8) for name, request in _REQUESTS.items()
    }
    subjects["reload after an edit"] = lambda: lambda: Snapshot(read_catalog())
    measured, copies = [], 1
    for factor in factors:
        with changing("benchmark") as change:
            change.log_rows = False
            # Each copy is a further winding, 1 rpm faster than the last.
            Drive.objects.bulk_create(
                Drive(**{**row, "id": None, "n1n_rpm": row["n1n_rpm"] + copy})
                for copy in range(copies, factor)
                for row in shipped
            )
        copies = factor
        measured.append(_costs(subjects, rounds))
    return {name: [costs[name] for costs in measured] for name in subjects}


def _costs(subjects: Mapping[Key, _Subject], rounds: int) -> dict[Key, Cost]:
    def sample(subject: _Subject) -> float:
        return seconds_of(subject())

    timed = {key: partial(sample, subject) for key, subject in subjects.items()}
    medians = interleaved_medians(timed, rounds, burst=1)
    return {key: Cost(medians[key], *_traced(subject())) for key, subject in subjects.items()}


def _traced(work: _Work) -> tuple[int, int]:
    """Apart from the timing, which tracing would slow."""
    # A worker reads the operator's identity every few seconds, whatever it is asked.
    identity.forget()
    identity.current_operator()
    # Storing a draft adds up its client's budget at random, for a few writes in a hundred.
    seed(0)
    with CaptureQueriesContext(connection) as queries:
        tracemalloc.start()
        try:
            work()
            return tracemalloc.get_traced_memory()[1], len(queries)
        finally:
            tracemalloc.stop()


def _select(random: Random, segments: int) -> _Work:
    body = json.dumps({"application": workload.application(random, segments)})
    return _sending("post", "/api/v1/select", data=body, content_type="application/json")


def _live(random: Random, segments: int) -> _Work:
    fields = workload.typed(workload.application(random, min(segments, PAGE_ROWS))["segments"])
    headers = _HTMX | {"HX-Target": "live"}
    return _sending("post", f"{_draft(random, segments)}cycle/", data=fields, headers=headers)


def _results(random: Random, segments: int) -> _Work:
    headers = _HTMX | {"HX-Target": "results"}
    return _sending("get", f"{_draft(random, segments)}results/", headers=headers)


def _drive(random: Random, segments: int) -> _Work:
    return _sending("get", f"{_draft(random, segments)}drives/{workload.FAILING_DRIVE}/")


_REQUESTS = {"select": _select, "live update": _live, "result list": _results, "drive page": _drive}


def _draft(random: Random, segments: int) -> str:
    application = Application.model_validate(workload.application(random, segments))
    return f"/s/{drafts.store(drafts.from_sizing(SizingDocument(application=application))).token}/"


def _sending(method: str, path: str, **options: Any) -> _Work:
    client = Client(headers={"Host": "localhost", "Accept-Encoding": "gzip"})
    # A client loads the middleware with its first request.
    client.get("/healthz")

    def send() -> None:
        status = getattr(client, method)(path, **options).status_code
        if status != 200:
            raise BenchmarkError(f"{method.upper()} {path} answered {status}.")

    return send
