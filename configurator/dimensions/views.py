"""The dimensions page of a drive."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import SafeString
from django.views.decorators.http import require_safe

from configurator.dimensions.schematic import schematic
from configurator.dimensions.sheet import dimension_sheet
from configurator.drive.context import drive_page
from configurator.ordering.rules import effective_options
from configurator.wizard.drafts import Draft
from configurator.wizard.pages import draft_view


@require_safe
@draft_view
def sheet(request: HttpRequest, draft: Draft, key: str) -> HttpResponse:
    page = drive_page(request, draft, key)
    dimensions = dimension_sheet(page.assessment, page.sizing.order)
    context = page.context(
        "dimensions",
        sheet=dimensions,
        schematic=SafeString(schematic(dimensions)),
        options=effective_options(page.assessment, page.sizing.order),
    )
    return render(request, "dimensions/sheet.html", context)
