"""Time and peak memory of reading long traces."""

import importlib.util
import multiprocessing
import re
import resource
import sys
import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import xlsxwriter

from configurator.cycles.files import read_cycle
from configurator.sizing.arrays import Floats
from tabular.errors import LimitError

DECIMAL_COMMAS = "csv with decimal commas"
CASES = (
    ("csv", 100_000),
    ("csv", 1_000_000),
    (DECIMAL_COMMAS, 1_000_000),
    ("csv", 1_000_001),
    ("xlsx", 100_000),
    ("xlsx", 1_000_000),
)
_HEADER = ("time_s", "speed_rpm", "torque_nm")


@dataclass(frozen=True)
class TraceMeasurement:
    """`peak_mb` is a whole fresh process's. `segments` is None for a file beyond a limit.

    `baseline_seconds` is what a native reader takes to read the numbers alone, if it is installed.
    Both times are the processor's.
    """

    file_format: str
    samples: int
    file_mb: float
    seconds: float
    peak_mb: float
    segments: int | None
    baseline_seconds: float | None = None


def measure_traces(cases: Sequence[tuple[str, int]] = CASES) -> list[TraceMeasurement]:
    """Each case is a format and a number of samples, and is read in a process of its own."""
    measurements = []
    with tempfile.TemporaryDirectory() as folder:
        for file_format, samples in cases:
            plain = path = Path(folder) / f"trace.{file_format.split()[0]}"
            write_trace(plain, samples)
            if file_format == DECIMAL_COMMAS:
                path = plain.with_stem("commas")
                path.write_bytes(plain.read_bytes().translate(bytes.maketrans(b",.", b";,")))
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                figures = process.submit(_read, path).result()
                baseline = process.submit(_baseline_seconds, plain).result()
            file_mb = path.stat().st_size / 2**20
            measurements.append(TraceMeasurement(file_format, samples, file_mb, *figures, baseline))
    return measurements


def write_trace(path: Path, samples: int) -> None:
    """Write the benchmark's recording, as CSV or XLSX by the path's suffix."""
    rows = _trace(samples)
    if path.suffix == ".csv":
        np.savetxt(path, rows, "%.3f", ",", header=",".join(_HEADER), comments="")
        return
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, _HEADER)
        for index, row in enumerate(rows, 1):
            sheet.write_row(index, 0, row.tolist())


def _trace(samples: int) -> Floats:
    """A noisy move every four seconds, sampled at 1 kHz."""
    time_s = np.arange(samples) / 1000
    phase_s = time_s % 4
    speed_rpm = np.interp(phase_s, [0, 0.3, 1.7, 2], [0, 140, 140, 0])
    torque_nm = np.select([phase_s < 0.3, phase_s < 1.7, phase_s < 2], [70, 12, -50], 0)
    noise = np.random.default_rng(0).normal(0, 0.4, (2, samples))
    return np.array([time_s, speed_rpm + noise[0], torque_nm + noise[1]]).T.round(3)


def _read(path: Path) -> tuple[float, float, int | None]:
    data = path.read_bytes()
    started = time.process_time()
    try:
        segments = len(read_cycle(data, path.name).segments)
    except LimitError:
        segments = None
    return time.process_time() - started, _peak_mb(), segments


def _baseline_seconds(path: Path) -> float | None:
    """Time `numpy.loadtxt`, which knows no decimal commas, or python-calamine."""
    if path.suffix == ".csv":
        started = time.process_time()
        np.loadtxt(path, delimiter=",", skiprows=1)
    elif importlib.util.find_spec("python_calamine"):
        from python_calamine import CalamineWorkbook

        started = time.process_time()
        CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()
    else:
        return None
    return time.process_time() - started


def _peak_mb() -> float:
    # On Linux, getrusage would report the parent's peak where that is higher.
    status = Path("/proc/self/status")
    if status.exists() and (peak := re.search(r"VmHWM:\s*(\d+)", status.read_text())):
        return int(peak[1]) / 1024
    per_mb = 2**20 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / per_mb
