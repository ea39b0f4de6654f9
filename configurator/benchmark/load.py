"""Many clients size and save while an admin imports the selection tables, again and again."""

import csv
import io
import json
import math
import secrets
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, field
from itertools import count
from random import Random
from statistics import median
from typing import NamedTuple

from configurator.benchmark import workload
from configurator.benchmark.installation import temporary_installation
from configurator.benchmark.measurements import BenchmarkError, Measurement, milliseconds
from configurator.benchmark.visitor import StatusError, Visitor

_WORKERS = 2
_IMPORT_PAUSE_S = 2


class Save(NamedTuple):
    link: str
    name: str
    segments: list[dict[str, float]]


@dataclass
class LoadRun:
    seconds: float = 0
    replies: list[tuple[int, float]] = field(default_factory=list)
    """The status and the seconds of each reply to a client."""
    server_errors: int = 0
    """The admin's too."""
    failures: list[str] = field(default_factory=list)
    saves: list[Save] = field(default_factory=list)
    imports: int = 0
    lost_saves: int = 0


def measure(quick: bool) -> list[Measurement]:
    clients, seconds = (4, 2) if quick else (32, 60)
    password = secrets.token_urlsafe()
    with temporary_installation() as installation:
        admin = ("--no-input", "--username=admin", "--email=admin@example.com")
        installation.manage("createsuperuser", *admin, DJANGO_SUPERUSER_PASSWORD=password)
        # All clients have one address, and would use up its hourly budget of saves.
        with installation.serving(_WORKERS, GEARWISE_RATE_LIMIT="0") as port:
            run = run_load(port, ("admin", password), clients, seconds)
        locked = installation.log.count("database is locked")
    latencies = sorted(seconds for _, seconds in run.replies)
    spread = f"median {milliseconds(median(latencies))}, slowest {milliseconds(latencies[-1])}"
    return [
        Measurement(
            f"Load, {clients} clients for {seconds} s on {_WORKERS} workers: throughput",
            len(latencies) / run.seconds,
            "requests/s",
            f"requests: {len(latencies):,}; imports: {run.imports}",
        ),
        Measurement(
            "Load: p99", latencies[math.ceil(0.99 * len(latencies)) - 1] * 1000, "ms", spread
        ),
        Measurement("Load: 5xx replies", run.server_errors, "", at_most=0),
        Measurement(
            "Load: failed requests", len(run.failures), "", "".join(run.failures[:1]), at_most=0
        ),
        Measurement("Load: “database is locked” in the log", locked, "", at_most=0),
        Measurement("Load: lost saves", run.lost_saves, "", f"of {len(run.saves):,}", at_most=0),
    ]


def run_load(port: int, admin_login: tuple[str, str], clients: int, seconds: float) -> LoadRun:
    run = LoadRun()
    with ExitStack() as stack:
        admin, *visitors = (stack.enter_context(Visitor(port)) for _ in range(clients + 1))
        admin.log_in_to_admin(*admin_login)
        table = admin.export_drives()
        draft = admin.open_draft(workload.application(Random(5)))
        started, over = time.monotonic(), threading.Event()

        def repeat(action: Callable[[], None], pause_s: float = 0) -> None:
            while time.monotonic() < started + seconds and not over.is_set():
                try:
                    action()
                except BenchmarkError as error:
                    run.failures.append(str(error))
                over.wait(pause_s)

        def client(number: int) -> None:
            random = Random(number)
            repeat(lambda: run.saves.append(size_and_save(visitors[number], draft, random)))

        def import_table() -> None:
            admin.import_drives(with_more_mass(table, 0.1 * next(versions)))
            run.imports += 1

        versions = count(1)
        pool = stack.enter_context(ThreadPoolExecutor(clients + 1))
        # After Ctrl+C, the pool would otherwise wait out the whole run.
        stack.callback(over.set)
        importing = pool.submit(repeat, import_table, _IMPORT_PAUSE_S)
        list(pool.map(client, range(clients)))
        run.seconds = time.monotonic() - started
        importing.result()
        run.replies = [reply for visitor in visitors for reply in visitor.history]
        run.server_errors = sum(status >= 500 for status, _ in run.replies + admin.history)
    run.lost_saves = len(lost(port, run.saves))
    return run


def size_and_save(visitor: Visitor, draft: str, random: Random) -> Save:
    """Edits the cycle, looks at the list and at a drive, and saves."""
    application, name = workload.application(random), f"Axis {random.getrandbits(48)}"
    draft, _ = visitor.type_cycle(draft, application)
    visitor.get(f"{draft}results/")
    visitor.get(f"{draft}drives/{workload.PASSING_DRIVE}/")
    return Save(visitor.save(draft, name), name, application["segments"])


def lost(port: int, saves: list[Save]) -> list[Save]:
    """Those whose link does not give back the name and the cycle."""

    def kept(save: Save) -> bool:
        try:
            stored = json.loads(visitor.get(f"{save.link}download/").text)
        except StatusError:
            return False
        return save[1:] == (stored["name"], stored["inputs"]["application"]["segments"])

    with Visitor(port) as visitor:
        return [save for save in saves if not kept(save)]


def with_more_mass(table: str, more_kg: float) -> str:
    """An exported table of drives in which every row differs."""
    rows = list(csv.DictReader(io.StringIO(table)))
    changed = io.StringIO()
    writer = csv.DictWriter(changed, rows[0])
    writer.writeheader()
    writer.writerows({**row, "mass_kg": round(float(row["mass_kg"]) + more_kg, 1)} for row in rows)
    return changed.getvalue()
