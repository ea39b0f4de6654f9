"""The axes of a request or a machine, for pages and PDFs."""

from collections.abc import Iterable
from typing import Any

from django.http import Http404, HttpRequest
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from configurator.projects.models import Axis, QuoteRequest
from configurator.projects.recheck import Recheck
from configurator.projects.shown_axes import ShownAxis, shown_axes
from configurator.projects.views.common import whole_number
from configurator.projects.views.presenting import stored_context
from configurator.readers import writing_for
from configurator.report.axis import ReportAxis, UnsizedAxis, printed_for


class _SentAxis(ShownAxis):
    def in_full(self) -> str:
        """Return the HTML of all that was sent."""
        if self.row.unsized:
            return render_to_string("projects/_unsized.html", {"axis": self})
        context = stored_context(self.stored) | {"recheck": self.recheck}
        return render_to_string("projects/_sized.html", context)


def axes_context(axes: Iterable[Axis]) -> dict[str, Any]:
    """Return the context of templates/projects/_axes.html."""
    return {"axes": [_SentAxis(it.row, it.number) for it in shown_axes(axes)]}


def report_axis(name: str, quantity: int, recheck: Recheck) -> ReportAxis:
    """Return a stored result for printing, with its warning if it no longer holds."""
    stored = recheck.stored_sizing
    with writing_for(printed_for(stored.report)):
        warning, outdated = recheck.warning, recheck.outdated
    return ReportAxis(name, stored.printable_sizing, stored.report, quantity, warning, outdated)


def report_axes(axes: Iterable[Axis]) -> list[ReportAxis | UnsizedAxis]:
    """Return the axes for printing."""
    return [_for_report(axis) for axis in shown_axes(axes)]


def _for_report(axis: ShownAxis) -> ReportAxis | UnsizedAxis:
    if axis.row.unsized:
        return unsized_for_report(axis)
    return report_axis(axis.name, axis.row.quantity, axis.recheck)


def unsized_for_report(axis: ShownAxis) -> UnsizedAxis:
    """Return an axis without a result for printing."""
    row, facts = axis.row, axis.facts
    if axis.segments_left_out:
        facts.append((_("Further segments, stored but not printed"), str(axis.segments_left_out)))
    return UnsizedAxis(axis.name, row.quantity, row.designation, axis.reason, facts, axis.table)


def asked_axis(request: HttpRequest, quote: QuoteRequest) -> Axis:
    """Return the axis whose place `?axis=` gives, or else the first, if it has a cycle."""
    axes, number = quote.axes, whole_number(request.GET.get("axis", "1"))
    if not number or number > len(axes) or axes[number - 1].unsized == Axis.Unsized.NO_CYCLE:
        raise Http404
    return axes[number - 1]
