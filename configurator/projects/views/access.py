"""The three ways to a saved sizing: its private link, its read-only link, and its project.

A view gets an `Opened` and never looks a sizing up itself. urls.py lists the views that each way
may reach.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, wraps
from typing import Literal

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse

from configurator.projects.access import hold, sales_only
from configurator.projects.models import Revision, SavedSizing
from configurator.projects.storing import StoredSizing
from configurator.projects.views.common import View, whole_number


@dataclass(frozen=True)
class Opened:
    """A saved sizing that the request may see, the revision asked for, and how it was reached."""

    sizing: SavedSizing
    revision: Revision
    access: Literal["private", "shared", "axis"]
    handle: str | int

    @cached_property
    def stored_sizing(self) -> StoredSizing:
        return StoredSizing(self.revision)

    @property
    def is_newest(self) -> bool:
        return self.revision.number == self.sizing.latest

    @property
    def home(self) -> str:
        return reverse(f"projects:{self.access}", args=[self.handle])

    @property
    def query(self) -> str:
        """Return the query string that makes a link lead to the revision shown."""
        return "" if self.is_newest else f"?revision={self.revision.number}"


OpenedView = Callable[[HttpRequest, Opened], HttpResponse]


def by_private_link(view: OpenedView) -> View:
    @wraps(view)
    def opening(request: HttpRequest, token: str) -> HttpResponse:
        sizing = get_object_or_404(SavedSizing, private_token=token)
        hold(request, sizing)
        return view(request, Opened(sizing, _asked_revision(request, sizing), "private", token))

    return opening


def by_shared_link(view: OpenedView) -> View:
    @wraps(view)
    def opening(request: HttpRequest, token: str) -> HttpResponse:
        sizing = get_object_or_404(SavedSizing, share_token=token)
        revision = get_object_or_404(sizing.revisions, number=sizing.latest)
        return view(request, Opened(sizing, revision, "shared", token))

    return opening


def by_project(view: OpenedView) -> View:
    @sales_only
    @wraps(view)
    def opening(request: HttpRequest, axis_id: int) -> HttpResponse:
        # Without the condition, counting through the ids would open customers' own sizings.
        axis = get_object_or_404(SavedSizing, pk=axis_id, project__isnull=False)
        return view(request, Opened(axis, _asked_revision(request, axis), "axis", axis_id))

    return opening


def home_of(sizing: SavedSizing) -> str:
    """Return the address at which a sizing can be changed. Show it only to those who may."""
    if sizing.private_token:
        return reverse("projects:private", args=[sizing.private_token])
    return reverse("projects:axis", args=[sizing.pk])


def _asked_revision(request: HttpRequest, sizing: SavedSizing) -> Revision:
    number = whole_number(request.GET.get("revision", str(sizing.latest)))
    if number is None:
        raise Http404
    return get_object_or_404(sizing.revisions, number=number)
