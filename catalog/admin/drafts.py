"""A draft family's checklist, and the switch with which an editor sizes against drafts."""

from __future__ import annotations

from typing import TYPE_CHECKING

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseNotAllowed
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from catalog import publishing
from catalog.access import DRAFTS_COOKIE, DRAFTS_SESSION_KEY
from catalog.admin import pages
from catalog.content import draft_codes
from catalog.reading import family_records, missing_rules
from catalog.review import NotAppliedError, apply_reviewed, review_changes
from catalog.revision import read_consistently
from catalog.summaries import phrase
from catalog.tables import FAMILIES

if TYPE_CHECKING:
    from catalog.admin.base import ModelAdmin

_LAST_TICK = "ratings"


def publish_page(admin: ModelAdmin, request: HttpRequest, code: str) -> HttpResponse:
    """Show the checklist, and publish the family once every point of it is ticked."""
    pages.require(admin.has_change_permission(request))
    revision, content = read_consistently()
    if (code,) not in content[FAMILIES.name]:
        raise Http404
    if code not in draft_codes(content):
        messages.info(request, _("{family} is published already.").format(family=code))
        return redirect("admin:catalog_family_change", code)
    missing = missing_rules(family_records(content)[code])
    flagged = publishing.unreviewed(content, code)
    review = review_changes(content, [publishing.publication(content, code)])
    ready = not (missing or review.errors)
    ticked, problem = set(request.POST.getlist("ticked")), ""
    if request.method == "POST" and ready:
        if request.POST.get("revision") != revision:
            ticked, problem = set(), _("The catalog has changed meanwhile. Check the list again.")
        elif not ticked >= {_LAST_TICK, *(each.name for each in flagged)}:
            problem = _("Nothing was published. Tick every point first.")
        else:
            try:
                author = request.user.get_username()
                summary = phrase(gettext_noop("Publish {family}"), family=code)
                apply_reviewed(revision, review.changes, author, summary)
            except NotAppliedError as error:
                problem = str(error)
            else:
                messages.success(request, _("{family} is published.").format(family=code))
                return redirect("admin:catalog_family_changelist")
    context = {
        "code": code,
        "missing": missing,
        "flagged": flagged,
        "gaps": [] if missing else publishing.gaps(content, code),
        "doubts": publishing.open_warnings(content, code),
        "review": review,
        "ready": ready,
        "ticked": ticked,
        "problem": problem,
    }
    title = _("Publish {family}").format(family=code)
    return pages.page(admin, request, "publish", title, context)


def switch_drafts(admin: ModelAdmin, request: HttpRequest) -> HttpResponse:
    """Start or stop showing the drafts on the configurator's pages, for this login only."""
    pages.require(admin.has_change_permission(request))
    if request.method != "POST":
        return HttpResponseNotAllowed(["POST"])
    shown, response = "show" in request.POST, redirect("/")
    request.session[DRAFTS_SESSION_KEY] = shown
    if shown:
        secure = request.is_secure()
        response.set_cookie(DRAFTS_COOKIE, "yes", secure=secure, httponly=True, samesite="Lax")
    else:
        response.delete_cookie(DRAFTS_COOKIE, samesite="Lax")
    return response
