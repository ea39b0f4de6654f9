"""Decides which requests see the catalog's draft families."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponseBase

from catalog.access import sizes_against_drafts
from configurator.drives.snapshot import drafts_shown
from configurator.hosting.errors import API_PREFIX

# What these store or send reaches other people, so it rests on the published catalog alone.
_PUBLISHED_ONLY = ("projects", "admin")


class DraftFamiliesMiddleware:
    """Shows the drafts to an editor who has asked for them, on the configurator's own pages."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        token = drafts_shown.set(False)
        try:
            response = self.get_response(request)
            if drafts_shown.get():
                response["Cache-Control"] = "private, no-store"
            return response
        finally:
            drafts_shown.reset(token)

    def process_view(self, request: HttpRequest, *_view: Any) -> None:
        if request.path.startswith(API_PREFIX) or not sizes_against_drafts(request):
            return
        # For the notice in templates/base.html.
        request.META["sizes_against_drafts"] = True
        route = request.resolver_match
        drafts_shown.set(route is not None and route.namespace not in _PUBLISHED_ONLY)
