"""Downloads of the sizing in hand: its report and its result list."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from configurator.drives.listing import Listing
from configurator.drives.snapshot import current_snapshot
from configurator.hosting import jobs
from configurator.hosting.errors import error_response
from configurator.report import lists
from configurator.report.axis import ReportAxis
from configurator.report.result import result_of
from configurator.web.downloads import download
from configurator.web.drafts import Draft
from configurator.web.drive.context import drive_page
from configurator.web.pages import complete_application, draft_view
from configurator.web.reading import sizing_of
from configurator.web.reports.printing import pdf_download
from configurator.web.results.query import parse_query
from tabular.translation import gettext as _
from tabular.writing import CONTENT_TYPES


@jobs.heavy
@require_safe
@draft_view
def draft_report(request: HttpRequest, draft: Draft, key: str) -> HttpResponse:
    page = drive_page(request, draft, key)
    result = result_of(page.assessment.snapshot, page.sizing, page.assessment)
    axis = ReportAxis("", page.sizing, result)
    name = _("Sizing {drive}").format(drive=page.assessment.designation)
    return pdf_download(request, name, _("Geared motor sizing"), [axis])


@require_safe
@draft_view
def result_list(request: HttpRequest, draft: Draft) -> HttpResponse:
    file_format = request.GET.get("format", "xlsx")
    if file_format not in CONTENT_TYPES:
        return error_response(request, 400, _("The list can be downloaded as csv or as xlsx."))
    application = complete_application(request, draft)
    listing = Listing(current_snapshot(), application.duty(), parse_query(request.GET, draft))
    content = lists.result_list(listing, file_format, sizing_of(draft, application).provenance)
    return download(content, _("Gearwise results"), file_format)
