"""Projects, for sales engineers."""

from typing import NamedTuple

from django.contrib import messages
from django.db.models import Count, F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from configurator.drives.needs import CountedAxis, needs_of_project
from configurator.drives.snapshot import current_snapshot
from configurator.projects import saving
from configurator.projects.access import sales_only, user_of
from configurator.projects.forms import ProjectForm
from configurator.projects.from_requests import ProjectRequests
from configurator.projects.models import CONTACT_FIELDS, Project, Revision, SavedSizing
from configurator.projects.recheck import Recheck
from configurator.projects.reopening import start_axis
from configurator.projects.searching import matching, search_text
from configurator.projects.storing import StoredSizing
from configurator.projects.verdict_cache import has_earlier_results
from configurator.projects.views.common import edit_page, form_page, form_status, page_of, posted

_SEARCHED = (
    "name",
    *CONTACT_FIELDS,
    "notes",
    "axes__name",
    "axes__revisions__designation",
    "requests__reference",
)


class Axis(NamedTuple):
    sizing: SavedSizing
    recheck: Recheck
    remark: str
    """What the request that it came from says against it."""


def axes_of(project: Project, requests: ProjectRequests) -> list[Axis]:
    snapshot = current_snapshot()
    newest = Revision.objects.filter(sizing__project=project, number=F("sizing__latest"))
    return [
        Axis(
            revision.sizing, Recheck(StoredSizing(revision), snapshot), requests.remark_on(revision)
        )
        for revision in newest.select_related("sizing").order_by("sizing_id")
    ]


@sales_only
@require_safe
def project_list(request: HttpRequest) -> HttpResponse:
    text, view = search_text(request.GET.get("q", "")), request.GET.get("view")
    found = matching(Project.objects.all(), text, _SEARCHED)
    projects = found.filter(archived=view == "archived")
    if view == "mine":
        projects = projects.filter(owner=user_of(request))
    listed = projects.select_related("owner").annotate(axis_count=Count("axes"))
    context = {
        "page": page_of(request, listed.order_by("-updated", "-pk")),
        "q": text,
        "has_earlier_results": has_earlier_results(),
        "view": view if view in ("mine", "archived") else "",
        "archived_matches": found.filter(archived=True).count() if text else 0,
    }
    return render(request, "projects/project_list.html", context)


@sales_only
@form_page
def new(request: HttpRequest) -> HttpResponse:
    project = Project(owner=user_of(request))
    form = ProjectForm(posted(request), row=project)
    if form.is_valid():
        form.save()
        return redirect("projects:project", project.pk)
    context = {"form": form, "title": _("New project"), "back": reverse("projects:project_list")}
    return render(request, "projects/edit.html", context, status=form_status(request, form))


@sales_only
@require_safe
def show(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=project_id)
    requests = ProjectRequests(project)
    axes, unsized = axes_of(project, requests), requests.unsized()
    counted = [
        CountedAxis.of(sizing.title, sizing.quantity, recheck.stored_sizing.report.drive)
        for sizing, recheck, _remark in axes
    ]
    counted += [CountedAxis(it.name, it.axis.row.quantity, None) for it in unsized]
    context = {
        "project": project,
        "axes": axes,
        "needs": needs_of_project(counted),
        "requests": requests.quotes,
        "unsized": unsized,
    }
    return render(request, "projects/project.html", context)


@sales_only
@form_page
def edit(request: HttpRequest, project_id: int) -> HttpResponse:
    back = reverse("projects:project", args=[project_id])
    project = get_object_or_404(Project, pk=project_id)
    return edit_page(request, ProjectForm, project, _("Project and customer"), back)


@sales_only
@require_POST
def add_axis(request: HttpRequest, project_id: int) -> HttpResponse:
    messages.info(request, _("Size the axis and choose a drive. Save then puts it in the project."))
    return redirect(start_axis(get_object_or_404(Project, pk=project_id)))


@sales_only
@require_POST
def duplicate(request: HttpRequest, project_id: int) -> HttpResponse:
    original = get_object_or_404(Project, pk=project_id)
    copy = saving.duplicate_project(original, user_of(request))
    if unsized := ProjectRequests(original).unsized():
        left_out = _("Not copied, as nothing was calculated for them: {axes}.")
        messages.warning(request, left_out.format(axes=", ".join(it.name for it in unsized)))
    messages.success(request, _("This is the copy, with the newest revision of each axis."))
    return redirect("projects:project", copy.pk)


@sales_only
@require_POST
def archive(request: HttpRequest, project_id: int, *, archived: bool) -> HttpResponse:
    project = get_object_or_404(Project, pk=project_id)
    project.archived = archived
    project.save(update_fields=["archived", "updated"])
    return redirect("projects:project", project_id)
