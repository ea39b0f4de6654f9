"""The start page's time and the server's memory under a flood of heavy or slow requests."""

import re
import socket
import tempfile
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path
from random import Random
from statistics import mean, median
from typing import NamedTuple

from configurator.benchmark import workload
from configurator.benchmark.installation import temporary_installation
from configurator.benchmark.measurements import BenchmarkError, Measurement, milliseconds, short
from configurator.benchmark.visitor import StatusError, Visitor
from configurator.cycles.benchmark import write_trace

_WORKERS = 2
_MOST_SLOWDOWN = 25
# Each worker may run one job, and all the requests that wait may take as much as one more.
_MOST_MEMORY_IN_JOBS = _WORKERS + 1
_PAUSE_S = 0.05
_SAMPLES_BETWEEN_WEIGHINGS = 4
_SLOW_CLIENTS = 24


class _Flood(NamedTuple):
    page_seconds: list[float]
    peak_mb: float
    seconds: float
    failures: int


def measure(quick: bool) -> list[Measurement]:
    reports, views, samples = (4, 4, 50_000) if quick else (24, 20, 1_000_000)
    return [
        *_under_jobs(f"{reports} different PDFs", lambda user: _reports(user, reports + 1)),
        *_under_jobs(
            f"{views} views of a trace of {samples:,} samples",
            lambda user: _views(user, views, samples),
        ),
    ]


def _under_jobs(name: str, paths_of: Callable[[Visitor], list[str]]) -> list[Measurement]:
    """Ask a new server for the first path alone, and then for all the others at once."""
    with (
        temporary_installation() as installation,
        # All clients have one address, and would use up its share of the queue.
        installation.serving(_WORKERS, GEARWISE_RATE_LIMIT="0") as port,
        Visitor(port) as user,
    ):
        first, *others = paths_of(user)
        idle_s = median(_page_seconds(user) for _ in range(20))
        idle_mb = _memory_mb(installation.pid)
        alone = _flood(user, port, installation.pid, [first])
        flood = _flood(user, port, installation.pid, others)
        trickled = _beside_slow_clients(user, port) if first.endswith(".pdf") else []
    figures = [
        _slowdown(name, flood.page_seconds, idle_s),
        Measurement(
            f"Flood of {name}: failed requests",
            flood.failures,
            "",
            f"all answered after {short(flood.seconds)} s; one alone {short(alone.seconds)} s",
            at_most=0,
        ),
    ]
    if alone.peak_mb > idle_mb:
        figures.append(
            Measurement(
                f"Flood of {name}: added memory over that of one job",
                (flood.peak_mb - idle_mb) / (alone.peak_mb - idle_mb),
                "×",
                f"idle {idle_mb:.0f}, one job {alone.peak_mb:.0f}, flood {flood.peak_mb:.0f} MB",
                at_most=_MOST_MEMORY_IN_JOBS,
            )
        )
    if trickled:
        figures.append(_slowdown(f"{_SLOW_CLIENTS} trickling clients", trickled, idle_s))
    return figures


def _slowdown(name: str, seconds: Sequence[float], idle_s: float) -> Measurement:
    """Judge by the mean: a single long stall would not move the median."""
    return Measurement(
        f"Flood of {name}: start page over its idle time",
        mean(seconds) / idle_s,
        "×",
        f"{milliseconds(mean(seconds))} against {milliseconds(idle_s)}; "
        f"slowest {milliseconds(max(seconds))}",
        at_most=_MOST_SLOWDOWN,
    )


def _reports(user: Visitor, count: int) -> list[str]:
    random = Random(16)
    draft = user.open_draft(workload.application(random))
    drafts = [user.type_cycle(draft, workload.application(random))[0] for _ in range(count)]
    return [f"{each}drives/{workload.PASSING_DRIVE}/report.pdf" for each in drafts]


def _views(user: Visitor, count: int, samples: int) -> list[str]:
    """Return the review of one upload, and `count` times that of another."""
    reviews = []
    with tempfile.NamedTemporaryFile(suffix=".csv") as file:
        for length in (samples, samples - 1):
            write_trace(Path(file.name), length)
            fields = {"pasted": Path(file.name).read_text()}
            reviews.append(user.post("/s/new/trace/", fields, expected=303).headers["Location"])
    return [reviews[0], *[reviews[1]] * count]


def _flood(user: Visitor, port: int, pid: int, paths: Sequence[str]) -> _Flood:
    def fails(path: str) -> bool:
        with Visitor(port) as program, suppress(StatusError):
            program.get(path)
            return False
        return True

    page_seconds: list[float] = []
    started, peak_mb = time.monotonic(), 0.0
    with ThreadPoolExecutor(len(paths)) as pool:
        replies = [pool.submit(fails, path) for path in paths]
        while not page_seconds or not all(reply.done() for reply in replies):
            page_seconds += [_page_seconds(user) for _ in range(_SAMPLES_BETWEEN_WEIGHINGS)]
            peak_mb = max(peak_mb, _memory_mb(pid))
    failures = sum(reply.result() for reply in replies)
    if failures == len(paths):
        raise BenchmarkError("No heavy request was answered.")
    return _Flood(page_seconds, peak_mb, time.monotonic() - started, failures)


def _beside_slow_clients(user: Visitor, port: int) -> list[float]:
    """Half of the clients trickle their headers, and half their bodies."""
    start = b"POST /api/v1/select HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1000\r\n"
    seconds = []
    with ExitStack() as stack:
        clients = []
        for number in range(_SLOW_CLIENTS):
            client = stack.enter_context(socket.create_connection(("127.0.0.1", port)))
            client.sendall(start + (b"\r\n" if number % 2 else b"X-Slow: "))
            clients.append(client)
        for _ in range(20):
            for client in clients:
                client.sendall(b"1")
            seconds.append(_page_seconds(user))
    return seconds


def _page_seconds(user: Visitor) -> float:
    time.sleep(_PAUSE_S)
    return user.get("/").seconds


def _memory_mb(pid: int) -> float:
    """Return the memory of a process and its descendants, shared pages once; 0 outside Linux."""
    total_mb = 0.0
    with suppress(OSError):
        process = Path("/proc", str(pid))
        own = re.search(r"Pss:\s+(\d+) kB", (process / "smaps_rollup").read_text())
        total_mb += int(own[1]) / 1024 if own else 0
        for children in process.glob("task/*/children"):
            total_mb += sum(_memory_mb(int(child)) for child in children.read_text().split())
    return total_mb
