import json
import os
import platform
import signal
import sys
from argparse import ArgumentParser
from typing import Any

import numpy as np
from django.core.management.base import BaseCommand, CommandError

from configurator.benchmark import core, floods, latency, load, optimiser, scaling, traces, weight
from configurator.benchmark.measurements import BenchmarkError, Measurement, table

_PARTS = {
    "core": core.measure,
    "latency": latency.measure,
    "optimiser": optimiser.measure,
    "weight": weight.measure,
    "catalog": scaling.by_catalog,
    "segments": scaling.by_segments,
    "traces": traces.measure,
    "load": load.measure,
    "floods": floods.measure,
}


class Command(BaseCommand):
    help = "Measures Gearwise against its speed goals, on temporary data and servers of its own."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "parts", nargs="*", metavar="PART", help=f"{', '.join(_PARTS)}; by default all"
        )
        parser.add_argument("--json", action="store_true", dest="as_json", help="print JSON")
        parser.add_argument(
            "--quick", action="store_true", help="a trial with few samples and small sizes"
        )

    def handle(self, *args: Any, parts: list[str], as_json: bool, quick: bool, **_: Any) -> None:
        if unknown := [name for name in parts if name not in _PARTS]:
            raise CommandError(
                f"There is no part {unknown[0]!r}. Choose from {', '.join(_PARTS)}.", returncode=2
            )
        # Leaving by an exception stops the server and removes its folder.
        signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
        machine = _machine()
        measured: list[tuple[str, Measurement]] = []
        faults = []
        for name in dict.fromkeys(parts or _PARTS):
            self.stderr.write(f"Measuring {name}…", style_func=str)
            try:
                measured += [(name, figure) for figure in _PARTS[name](quick)]
            except BenchmarkError as error:
                faults.append(f"{name} could not be measured. {error}")
        if as_json:
            figures = [{"part": name, **it._asdict(), "met": it.met} for name, it in measured]
            self.stdout.write(json.dumps({"machine": machine, "figures": figures}, indent=1))
        else:
            self.stdout.write(f"{table(figure for _, figure in measured)}\n\n{machine}")
        if faults:
            raise CommandError("\n".join(faults))


def _machine() -> str:
    return (
        f"{platform.system()} on {os.cpu_count()} {platform.machine()} cores, "
        f"Python {platform.python_version()}, NumPy {np.__version__}; "
        f"load average {os.getloadavg()[0]:.1f} at the start."
    )
