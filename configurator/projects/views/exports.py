"""Downloads. A stored result is printed as it was, with a warning if it no longer holds."""

from dataclasses import replace

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from configurator.drives.snapshot import current_snapshot
from configurator.hosting import jobs
from configurator.projects.access import sales_only
from configurator.projects.files import write_file
from configurator.projects.from_requests import ProjectRequests
from configurator.projects.models import Frozen, Project, QuoteRequest
from configurator.projects.recheck import Recheck
from configurator.projects.storing import StoredSizing
from configurator.projects.views.access import Opened
from configurator.projects.views.axes import (
    asked_axis,
    report_axes,
    report_axis,
    unsized_for_report,
)
from configurator.projects.views.projects import axes_of
from configurator.projects.views.saving import calculate_draft
from configurator.readers import writing_for
from configurator.report.axis import ReportAxis, UnsizedAxis
from configurator.report.lists import order_list
from configurator.web.downloads import download
from configurator.web.drafts import Draft
from configurator.web.pages import draft_view
from configurator.web.reports.printing import pdf_download
from tabular.reader import PROGRAM


@require_safe
@draft_view
def draft_file(request: HttpRequest, draft: Draft, key: str | None = None) -> HttpResponse:
    today = calculate_draft(request, draft, key, PROGRAM)
    name = (today.outcome and today.outcome.designation) or "Sizing"
    inputs = today.sizing.model_dump(mode="json")
    content = write_file(name, inputs, today.outcome, today.snapshot.revision)
    return download(content, name, "json")


@require_safe
def sizing_file(request: HttpRequest, opened: Opened) -> HttpResponse:
    with writing_for(PROGRAM):
        return _file(opened.sizing.title, opened.revision)


@jobs.heavy
@require_safe
def sizing_pdf(request: HttpRequest, opened: Opened) -> HttpResponse:
    sizing = opened.sizing
    axis = report_axis(
        sizing.title, sizing.quantity, Recheck(opened.stored_sizing, current_snapshot())
    )
    # A read-only link leads to an axis too, and must not tell whose it is.
    project = sizing.project if opened.access == "axis" else None
    return pdf_download(
        request,
        sizing.title,
        project.title if project else sizing.title,
        [axis],
        customer=project.customer if project else "",
        author=_author(project),
        reference=str(opened.revision),
    )


@sales_only
@require_safe
def request_file(request: HttpRequest, request_id: int) -> HttpResponse:
    quote = get_object_or_404(QuoteRequest, pk=request_id)
    axis = asked_axis(request, quote)
    with writing_for(PROGRAM):
        return _file(axis.name or quote.reference, axis)


@jobs.heavy
@sales_only
@require_safe
def request_pdf(request: HttpRequest, request_id: int) -> HttpResponse:
    quote = get_object_or_404(QuoteRequest, pk=request_id)
    axes = quote.axes
    return pdf_download(
        request,
        quote.reference,
        quote.machine_name or (len(axes) == 1 and quote.name) or quote.reference,
        report_axes(axes),
        customer=quote.customer,
        author=_author(quote),
        reference=quote.reference,
    )


@jobs.heavy
@sales_only
@require_safe
def project_pdf(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=project_id)
    return pdf_download(
        request,
        project.title,
        project.title,
        _axes(project),
        customer=project.customer,
        author=_author(project),
        reference=", ".join(project.requests.values_list("reference", flat=True)),
    )


@sales_only
@require_safe
def project_orders(request: HttpRequest, project_id: int, kind: str) -> HttpResponse:
    project = get_object_or_404(Project, pk=project_id)
    if kind not in ("csv", "xlsx"):
        raise Http404
    content = order_list(_axes(project), "csv" if kind == "csv" else "xlsx")
    return download(content, _("{project} order list").format(project=project.title), kind)


def _file(name: str, row: Frozen) -> HttpResponse:
    stored_sizing = StoredSizing(row)
    versions = row.catalog_revision, row.method_version, row.format_version
    content = write_file(name, stored_sizing.inputs, stored_sizing.outcome, *versions)
    return download(content, name, "json")


def _axes(project: Project) -> list[ReportAxis | UnsizedAxis]:
    requests = ProjectRequests(project)
    axes: list[ReportAxis | UnsizedAxis] = []
    for sizing, recheck, remark in axes_of(project, requests):
        axis = report_axis(sizing.title, sizing.quantity, recheck)
        axes.append(replace(axis, remark=f"{axis.remark} {remark}".strip()))
    for it in requests.unsized():
        reason = f"{it.axis.reason} {it.remark}".strip()
        axes.append(replace(unsized_for_report(it.axis), name=it.name, reason=reason))
    return axes


def _author(record: Project | QuoteRequest | None) -> str:
    """Return the owner's full name, if any. The user name is never printed: it is a login."""
    return record.owner.get_full_name() if record and record.owner else ""
