"""Reading and reducing long traces."""

from configurator.benchmark.measurements import MOST_GROWTH, BenchmarkError, Measurement, short
from configurator.cycles.benchmark import CASES, TraceMeasurement, measure_traces

_QUICK_CASES = (("csv", 1000), ("csv", 10_000))


def measure(quick: bool) -> list[Measurement]:
    traces = measure_traces(_QUICK_CASES if quick else CASES)
    small, large = traces[:2]
    if large.segments is None:
        raise BenchmarkError(f"A trace of {large.samples:,} samples was refused.")
    read = [trace for trace in traces if trace.segments is not None]
    span = f"Traces of {small.samples:,} to {large.samples:,} samples"
    return [
        *map(_duration, traces),
        *filter(None, map(_over_baseline, read[1:])),
        Measurement(f"{span}: time", large.seconds / small.seconds, "×", at_most=MOST_GROWTH),
        Measurement(f"{span}: memory", large.peak_mb / small.peak_mb, "×", at_most=MOST_GROWTH),
        Measurement(
            "Traces: highest process peak", max(it.peak_mb for it in read), "MB", at_most=400
        ),
    ]


def _name(trace: TraceMeasurement) -> str:
    suffix, _, rest = trace.file_format.partition(" ")
    return f"Trace of {trace.samples:,} samples as {suffix.upper()} {rest}".strip()


def _over_baseline(trace: TraceMeasurement) -> Measurement | None:
    if not trace.baseline_seconds:
        return None
    baseline, goal = ("python-calamine", 2) if trace.file_format == "xlsx" else ("loadtxt", 2.5)
    detail = f"{short(trace.seconds)} s against {short(trace.baseline_seconds)} s"
    ratio = trace.seconds / trace.baseline_seconds
    return Measurement(f"{_name(trace)}: time over {baseline}", ratio, "×", detail, at_most=goal)


def _duration(trace: TraceMeasurement) -> Measurement:
    name = _name(trace)
    detail = f"{short(trace.file_mb)} MB file, process peak {short(trace.peak_mb)} MB"
    if trace.segments is None:
        return Measurement(f"{name}: refused", trace.seconds, "s", detail, at_most=1)
    return Measurement(name, trace.seconds, "s", f"{detail}, {trace.segments:,} segments")
