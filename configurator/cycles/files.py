"""One way in for every cycle file: a table of segments or a recorded trace."""

from dataclasses import dataclass, replace

from configurator.cycles.assignment import assign, describe
from configurator.cycles.layout import Layout, find_kind, find_layout
from configurator.cycles.options import ReadOptions, check_options
from configurator.cycles.segment import Segment
from configurator.cycles.segment_table import read_segments
from configurator.cycles.traces.reading import ReducedTrace, read_trace
from tabular.errors import TableError

__all__ = ["CycleFile", "ReadOptions", "read_cycle", "read_layout"]

_DETECT_ALL = ReadOptions()


@dataclass(frozen=True)
class CycleFile:
    """`remarks` say what was detected, assumed and left out; show them with the result."""

    filename: str
    segments: list[Segment]
    remarks: list[str]
    trace: ReducedTrace | None = None

    @property
    def load_changes_per_hour(self) -> float | None:
        """The rate to set in the application, where a trace has more starts than its segments."""
        return self.trace.reduction.load_changes_per_hour if self.trace else None


def read_cycle(data: bytes, filename: str, options: ReadOptions = _DETECT_ALL) -> CycleFile:
    """Raises TableError, or its AmbiguityError with the question that `options` must answer."""
    return read_layout(find_layout(data, options), filename, options)


def read_layout(layout: Layout, filename: str, options: ReadOptions) -> CycleFile:
    check_options(options)
    kind = find_kind(layout, options)
    if kind == "segments" and layout.is_twincat:
        raise TableError("A TwinCAT Scope export is a trace, not a table of segments.")
    assignments = assign(layout, kind, replace(options, kind=kind))
    remarks = layout.sheet.remarks + layout.remarks + describe(layout, assignments)
    if kind == "trace":
        trace = read_trace(layout, assignments, options)
        return CycleFile(filename, trace.segments, remarks + trace.remarks, trace)
    if options.side == "motor":
        raise TableError("Only a trace can be converted from the motor's side.")
    segments, more = read_segments(layout, assignments, options)
    return CycleFile(filename, segments, remarks + more)
