"""The PDF report, made from stored results alone."""

from collections.abc import Sequence
from datetime import UTC, datetime

from django.utils.translation import gettext as _

from configurator.report.axis import ReportAxis
from configurator.report.content import axis_details, axis_summary, project_needs
from configurator.report.typesetting import typeset

__all__ = ["DETAILED_AXES", "ReportAxis", "render_pdf"]

DETAILED_AXES = 20
"""A project with more axes gets the first page of each, which bounds time and size."""


def render_pdf(
    title: str,
    axes: Sequence[ReportAxis],
    *,
    customer: str = "",
    author: str = "",
    reference: str = "",
) -> bytes:
    """One axis starts with its verdict; any other number starts with an overview."""
    detailed = len(axes) <= DETAILED_AXES
    today = datetime.now(UTC).date().isoformat()
    about = {"Customer": customer, "Prepared by": author, "Reference": reference, "Date": today}
    document = {
        "title": title,
        "about": [[name, text] for name, text in about.items() if text],
        "remark": ""
        if detailed
        else f"With more than {DETAILED_AXES} axes, this report holds the summary of each. "
        "Inputs, working and dimensions are in the report of the single axis.",
        "needs": project_needs(axes),
        "axes": [
            axis_summary(axis) | {"details": axis_details(axis) if detailed else None}
            for axis in axes
        ],
    }
    return typeset("report.typ", document, title=title, kind=_("Sizing report"))
