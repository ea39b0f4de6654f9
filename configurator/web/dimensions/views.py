"""The dimensions page of a drive."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from configurator.drives.dimensions.sheet import dimension_sheet
from configurator.drives.ordering.rules import effective_options
from configurator.web.dimensions.drawing import drawing_of
from configurator.web.drafts import Draft
from configurator.web.drive.context import drive_page
from configurator.web.pages import draft_view


@require_safe
@draft_view
def sheet(request: HttpRequest, draft: Draft, key: str) -> HttpResponse:
    page = drive_page(request, draft, key)
    dimensions = dimension_sheet(page.assessment, page.sizing.order)
    context = page.context(
        "dimensions",
        sheet=dimensions,
        drawing=drawing_of(dimensions, page.assessment.choice),
        options=effective_options(page.assessment, page.sizing.order),
    )
    return render(request, "dimensions/sheet.html", context)
