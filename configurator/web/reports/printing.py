"""A PDF report as a download, printed through the queue."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

from django.http import HttpRequest, HttpResponse

from configurator.hosting import jobs
from configurator.identity.current import current_operator
from configurator.report.axis import ReportAxis, UnsizedAxis
from configurator.report.pdf import render_pdf
from configurator.web.downloads import download
from tabular.translation import gettext as _


def pdf_download(
    request: HttpRequest,
    name: str,
    title: str,
    axes: Sequence[ReportAxis | UnsizedAxis],
    **about: str,
) -> HttpResponse:
    """Return `render_pdf(title, axes, **about)` as a file. The view must be `jobs.heavy`.

    `?working=1` in the request adds the appendix.
    """
    options = about | {"working": request.GET.get("working") == "1", "operator": current_operator()}
    printed = title, options, datetime.now(UTC).date(), [_on_its_day(axis) for axis in axes]
    heading = _("Preparing the report")
    content = jobs.run(request, heading, _print, title, axes, options, identity=printed)
    return download(content, name, "pdf")


def _print(title: str, axes: Sequence[ReportAxis | UnsizedAxis], options: dict[str, Any]) -> bytes:
    return render_pdf(title, axes, **options)


def _on_its_day(axis: ReportAxis | UnsizedAxis) -> ReportAxis | UnsizedAxis:
    """A draft is calculated anew for each request, and only the day of that is printed."""
    if isinstance(axis, UnsizedAxis):
        return axis
    day = axis.result.calculated_at.date()
    return replace(axis, result=axis.result.model_copy(update={"calculated_at": day}))
