"""The PDF report, made from stored results alone."""

from collections.abc import Sequence
from datetime import UTC, datetime

from django.utils.translation import gettext as _

from configurator.drives.needs import CountedAxis, needs_of_project
from configurator.readers import writing_for
from configurator.report.axis import ReportAxis, UnsizedAxis, printed_for
from configurator.report.content import Json, needs_json
from configurator.report.details import axis_appendix, axis_details
from configurator.report.operator import Operator
from configurator.report.summary import axis_summary, unsized_summary
from configurator.report.typesetting import typeset
from configurator.report.words import report_words
from configurator.sizing.formatting import day
from tabular.reader import Reader, current_reader

__all__ = ["DETAILED_AXES", "ReportAxis", "render_pdf"]

DETAILED_AXES = 20
"""A project with more axes gets the first page of each, which bounds time and size."""


def render_pdf(
    title: str,
    axes: Sequence[ReportAxis | UnsizedAxis],
    *,
    customer: str = "",
    author: str = "",
    reference: str = "",
    working: bool = False,
    operator: Operator | None = None,
) -> bytes:
    """Return the report. One axis starts with its verdict, any other number with an overview.

    `working` adds the appendix. `operator` is named on every page, and as the contact.
    """
    readers = {_reader_of(axis) for axis in axes}
    with writing_for(readers.pop() if len(readers) == 1 else current_reader.get()):
        people = {_("Customer"): customer, _("Prepared by"): author, _("Reference"): reference}
        document = _document(title, axes, people, working)
        document["contact"] = _contact(operator or Operator(), author)
        kind = _("Sizing report")
        return typeset("report.typ", document, title=title, kind=kind, operator=operator)


def _reader_of(axis: ReportAxis | UnsizedAxis) -> Reader:
    return printed_for(axis.result) if isinstance(axis, ReportAxis) else current_reader.get()


def _document(
    title: str, axes: Sequence[ReportAxis | UnsizedAxis], people: dict[str, str], working: bool
) -> Json:
    detailed = len(axes) <= DETAILED_AXES
    only_name = axes[0].name if len(axes) == 1 and axes[0].name != title else ""
    about = [
        (_("Axis"), only_name),
        *people.items(),
        (_("Date"), day(datetime.now(UTC).date())),
    ]
    shortened = _(
        "With more than {count} axes, this report holds the summary of each. "
        "Inputs, working and dimensions are in the report of the single axis."
    ).format(count=DETAILED_AXES)
    sized = [axis for axis in axes if isinstance(axis, ReportAxis)]
    return {
        "words": report_words(),
        "about": [[name, text] for name, text in about if text],
        "remark": "" if detailed else shortened,
        "needs": needs_json(needs_of_project([_counted(axis) for axis in axes])),
        "axes": [_pages(axis, detailed) for axis in axes],
        "appendices": [_appendix(axis) for axis in sized] if working and detailed else [],
    }


def _pages(axis: ReportAxis | UnsizedAxis, detailed: bool) -> Json:
    if isinstance(axis, UnsizedAxis):
        return unsized_summary(axis)
    with writing_for(_reader_of(axis)):
        details = axis_details(axis) if detailed else None
        return axis_summary(axis, all_notes=not detailed) | {"details": details}


def _appendix(axis: ReportAxis) -> Json:
    with writing_for(_reader_of(axis)):
        return axis_appendix(axis)


def _counted(axis: ReportAxis | UnsizedAxis) -> CountedAxis:
    drive = axis.result.drive if isinstance(axis, ReportAxis) else None
    return CountedAxis.of(axis.name, axis.quantity, drive)


def _contact(operator: Operator, author: str) -> list[str]:
    lines = [author, *operator.contact_lines] if author else operator.contact_lines
    return lines or [_("Your supplier of STOBER drives.")]
