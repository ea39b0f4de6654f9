"""The list of public pages, for search engines."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from configurator.drives.snapshot import current_snapshot, run_with_drafts
from configurator.hosting.languages import addresses_by_language
from configurator.web.drive_links import type_url


@require_safe
def sitemap(request: HttpRequest) -> HttpResponse:
    snapshot = run_with_drafts(False, current_snapshot)
    paths = [
        *map(reverse, ("wizard:start", "finder:replace", "browse:index")),
        *(reverse("browse:family", args=[code]) for code in snapshot.data.families),
        *map(type_url, sorted({variant.drive.type for variant in snapshot.listed})),
    ]
    context = {"pages": [addresses_by_language(request, path) for path in paths]}
    return render(request, "finder/sitemap.xml", context, content_type="text/xml; charset=utf-8")
