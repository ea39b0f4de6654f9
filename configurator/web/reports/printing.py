"""A PDF report as a download, printed through the queue."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from configurator.hosting import jobs
from configurator.report.pdf import ReportAxis, render_pdf
from configurator.web.downloads import download


def pdf_download(
    request: HttpRequest, name: str, title: str, axes: Sequence[ReportAxis], **about: str
) -> HttpResponse:
    """Return `render_pdf(title, axes, **about)` as a file. The view must be `jobs.heavy`."""
    printed = title, about, datetime.now(UTC).date(), [_on_its_day(axis) for axis in axes]
    heading = _("Preparing the report")
    content = jobs.run(request, heading, _print, title, axes, about, identity=printed)
    return download(content, name, "pdf")


def _print(title: str, axes: Sequence[ReportAxis], about: dict[str, str]) -> bytes:
    return render_pdf(title, axes, **about)


def _on_its_day(axis: ReportAxis) -> ReportAxis:
    """A draft is calculated anew for each request, and only the day of that is printed."""
    day = axis.result.calculated_at.date()
    return replace(axis, result=axis.result.model_copy(update={"calculated_at": day}))
