"""One way in for every cycle file: a table of segments or a recorded trace."""

from dataclasses import dataclass, field, replace

from configurator.cycles.assignment import assign, describe
from configurator.cycles.doubts import Doubt
from configurator.cycles.layout import Layout, find_kind, find_layout
from configurator.cycles.options import ReadOptions, check_options
from configurator.cycles.plausibility import contradictions, implausible
from configurator.cycles.segment import Segment
from configurator.cycles.segment_table import read_segments
from configurator.cycles.traces.reading import ReducedTrace, read_trace
from tabular.errors import TableError
from tabular.translation import gettext as _

__all__ = ["CycleFile", "ReadOptions", "preview_layout", "read_cycle", "read_layout"]

_DETECT_ALL = ReadOptions()


@dataclass(frozen=True)
class CycleFile:
    """`remarks` say what was detected, assumed and left out, and `doubts` what may be wrong.

    Show both with the result.
    """

    filename: str
    segments: list[Segment]
    remarks: list[str]
    trace: ReducedTrace | None = None
    doubts: list[Doubt] = field(default_factory=list)

    @property
    def load_changes_per_hour(self) -> float | None:
        """The rate to set in the application, where a trace has more starts than its segments."""
        return self.trace.reduction.load_changes_per_hour if self.trace else None


def read_cycle(data: bytes, filename: str, options: ReadOptions = _DETECT_ALL) -> CycleFile:
    """Raises TableError, or its AmbiguityError with the question that `options` must answer."""
    return read_layout(find_layout(data, options), filename, options)


def read_layout(layout: Layout, filename: str, options: ReadOptions) -> CycleFile:
    """Return the cycle, or raise the question about a doubt that is serious."""
    cycle = preview_layout(layout, filename, options)
    for doubt in cycle.doubts:
        if doubt.serious:
            raise doubt.question()
    return cycle


def preview_layout(layout: Layout, filename: str, options: ReadOptions) -> CycleFile:
    """Return the cycle despite any doubt, so that the user can see what it is about."""
    check_options(options)
    kind = find_kind(layout, options)
    if kind == "segments" and layout.recorder:
        message = _("A {recorder} export is a trace, not a table of segments.")
        raise TableError(message.format(recorder=layout.recorder))
    assignments = assign(layout, kind, replace(options, kind=kind))
    remarks = layout.sheet.remarks + layout.remarks + describe(layout, assignments)
    doubts = contradictions(layout, assignments, options)
    if kind == "trace":
        trace = read_trace(layout, assignments, options)
        doubts = trace.doubts + doubts + implausible(trace.segments, **trace.recorded)
        return CycleFile(filename, trace.segments, remarks + trace.remarks, trace, doubts)
    if "motor" in {options.side, options.speed_side}:
        raise TableError(_("Only a trace can be converted from the motor's side."))
    if options.where or options.run or options.torque_sign == "invert":
        raise TableError(_("An axis, a run and the torque's sign can be chosen only in a trace."))
    segments, more = read_segments(layout, assignments, options)
    return CycleFile(filename, segments, remarks + more, None, doubts + implausible(segments))
