"""A saved sizing's page, and what can be done to it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from configurator.hosting.links import absolute_url
from configurator.projects import saving
from configurator.projects.access import user_of
from configurator.projects.causes import causes_between
from configurator.projects.differences import outcome_differences
from configurator.projects.forms import DetailsForm
from configurator.projects.models import SavedSizing, new_token
from configurator.projects.reopening import reopen
from configurator.projects.storing import unpack_outcome
from configurator.projects.views.access import Opened
from configurator.projects.views.common import (
    edit_page,
    form_page,
    saving_limit,
)
from configurator.projects.views.presenting import stored_context


@require_safe
def show(request: HttpRequest, opened: Opened) -> HttpResponse:
    sizing = opened.sizing
    context = {**stored_context(opened.stored_sizing), "opened": opened, "sizing": sizing}
    if opened.access == "shared":
        return render(request, "projects/shared.html", context)
    if sizing.share_token:
        shared = reverse("projects:shared", args=[sizing.share_token])
        context["shared_link"] = absolute_url(request, shared)
    if opened.access == "private":
        context["private_link"] = absolute_url(request, opened.home)
        context["sent"] = sizing.requests.only("reference", "receipt_token", "created", "source")
    if claimed := unpack_outcome(opened.revision.claimed_outcome):
        context["claimed"] = claimed
        context["claim_causes"] = causes_between(claimed, opened.revision)
        context["claim_differences"] = outcome_differences(claimed, opened.stored_sizing.outcome)
    return render(request, "projects/sizing.html", context)


@require_POST
@saving_limit
def edit(request: HttpRequest, opened: Opened) -> HttpResponse:
    return redirect(reopen(opened.stored_sizing, opened.sizing))


@require_POST
@saving_limit
def copy(request: HttpRequest, opened: Opened) -> HttpResponse:
    messages.info(request, _("This is your own copy. Nothing you do here changes the original."))
    return redirect(reopen(opened.stored_sizing))


@form_page
@saving_limit
def details(request: HttpRequest, opened: Opened) -> HttpResponse:
    if request.method == "POST":
        saving.touch(opened.sizing)
    return edit_page(request, DetailsForm, opened.sizing, _("Name and quantity"), opened.home)


@require_POST
@saving_limit
def share(request: HttpRequest, opened: Opened) -> HttpResponse:
    unshared = SavedSizing.objects.filter(pk=opened.sizing.pk, share_token=None)
    unshared.update(share_token=new_token())
    return redirect(f"{opened.home}#links")


@require_POST
def revoke(request: HttpRequest, opened: Opened) -> HttpResponse:
    SavedSizing.objects.filter(pk=opened.sizing.pk).update(share_token=None)
    messages.success(request, _("The read-only link no longer works."))
    return redirect(opened.home)


@require_POST
def duplicate(request: HttpRequest, opened: Opened) -> HttpResponse:
    axis, project = opened.sizing, opened.sizing.project
    assert project is not None
    saving.duplicate_axis(axis, project, saving.copy_name(axis.name), user_of(request))
    return redirect("projects:project", project.pk)


@form_page
def delete(request: HttpRequest, opened: Opened) -> HttpResponse:
    sizing = opened.sizing
    if request.method != "POST":
        return render(request, "projects/delete.html", {"opened": opened, "sizing": sizing})
    saving.touch(sizing)
    sizing.delete()
    messages.success(request, _("The sizing is deleted."))
    if sizing.project_id is None:
        return redirect("projects:load")
    return redirect("projects:project", sizing.project_id)
