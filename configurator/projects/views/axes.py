"""The axes of a request or a machine, for pages and PDFs."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.http import Http404, HttpRequest
from django.template.loader import render_to_string

from configurator.drives.snapshot import current_snapshot
from configurator.projects import unsized
from configurator.projects.axes import axis_name
from configurator.projects.models import Axis, QuoteRequest
from configurator.projects.recheck import Recheck
from configurator.projects.storing import StoredSizing
from configurator.projects.views.common import whole_number
from configurator.projects.views.presenting import stored_context
from configurator.report.axis import ReportAxis

_SHOWN_SEGMENTS = 50


@dataclass(frozen=True)
class ShownAxis:
    """An axis and its place, from 1. An unsized one has only `reason`, `facts` and `table`."""

    row: Axis
    number: int

    @property
    def name(self) -> str:
        return axis_name(self.row, self.number)

    @cached_property
    def stored(self) -> StoredSizing:
        return StoredSizing(self.row)

    @cached_property
    def standing(self) -> Recheck:
        return Recheck(self.stored, current_snapshot())

    @property
    def reason(self) -> str:
        return unsized.reason_of(self.row)

    @property
    def facts(self) -> list[tuple[str, str]]:
        return unsized.facts_of(self.row)

    @cached_property
    def table(self) -> list[list[str]]:
        """The headings and the first segments."""
        return self._whole_table[: _SHOWN_SEGMENTS + 1]

    @property
    def segments_left_out(self) -> int:
        return len(self._whole_table) - len(self.table)

    @cached_property
    def _whole_table(self) -> list[list[str]]:
        return unsized.segment_table(self.row)

    def in_full(self) -> str:
        """Return the HTML of all that was sent."""
        if self.row.unsized:
            return render_to_string("projects/_unsized.html", {"axis": self})
        context = stored_context(self.stored) | {"standing": self.standing}
        return render_to_string("projects/_sized.html", context)


def shown_axes(axes: Iterable[Axis]) -> list[ShownAxis]:
    return [ShownAxis(axis, number) for number, axis in enumerate(axes, start=1)]


def axes_context(axes: Iterable[Axis]) -> dict[str, Any]:
    """Return the context of templates/projects/_axes.html."""
    return {"axes": shown_axes(axes)}


def report_axis(name: str, quantity: int, standing: Recheck) -> ReportAxis:
    """Return a stored result for printing, with its warning if it no longer holds."""
    stored = standing.stored_sizing
    return ReportAxis(
        name, stored.printable_sizing, stored.report, quantity, standing.warning, standing.outdated
    )


def report_axes(axes: Iterable[Axis]) -> list[ReportAxis]:
    """Return the axes for printing."""
    return [
        report_axis(axis.name, axis.row.quantity, axis.standing)
        for axis in shown_axes(axes)
        if not axis.row.unsized
    ]


def asked_axis(request: HttpRequest, quote: QuoteRequest) -> Axis:
    """Return the axis whose place `?axis=` gives, or else the first, if it has a cycle."""
    axes, number = quote.axes, whole_number(request.GET.get("axis", "1"))
    if not number or number > len(axes) or axes[number - 1].unsized == Axis.Unsized.NO_CYCLE:
        raise Http404
    return axes[number - 1]
