"""The pages that save a sizing from the configurator, or load one from a file."""

from contextlib import suppress
from functools import partial
from pathlib import PurePath
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from configurator.drives.assessment import Assessment, assess
from configurator.drives.resolution import DriveError
from configurator.drives.snapshot import current_snapshot
from configurator.hosting.limits import accepts_upload
from configurator.inputs.document import SizingDocument
from configurator.projects import access, machines, saving
from configurator.projects.differences import input_differences
from configurator.projects.files import Loaded
from configurator.projects.forms import (
    NEW_PROJECT,
    PRIVATE,
    LoadForm,
    PlaceForm,
    RevisionForm,
    SaveForm,
)
from configurator.projects.models import NAME_LENGTH, Project, Revision, SavedSizing
from configurator.projects.packing import pack
from configurator.projects.reopening import Origin, origin_of
from configurator.projects.storing import Calculation, StoredSizing, calculate, calculate_to_store
from configurator.projects.text import one_line
from configurator.projects.views.access import home_of
from configurator.projects.views.common import (
    form_page,
    form_status,
    posted,
    saving_limit,
    whole_number,
)
from configurator.readers import writing_for
from configurator.web.drafts import Draft
from configurator.web.drive.context import drive_page, drive_url
from configurator.web.pages import complete_application, draft_view, step_url
from configurator.web.reading import sizing_of
from tabular.reader import STORAGE, Reader, current_reader


def calculate_draft(
    request: HttpRequest, draft: Draft, key: str | None, reader: Reader | None = None
) -> Calculation:
    """Calculate the draft, with the drive that `key` names if there is one.

    Without a `reader`, a POST's result is made to be stored, and any other only to be shown.
    """
    reader = reader or (STORAGE if request.method == "POST" else current_reader.get())
    if key is None:
        snapshot, assessment = current_snapshot(), None
        sizing = sizing_of(draft, complete_application(request, draft))
    else:
        page = drive_page(request, draft, key, partial(_assess_for, reader))
        snapshot, sizing, assessment = page.assessment.snapshot, page.sizing, page.assessment
    if reader == STORAGE:
        return calculate_to_store(snapshot, sizing, assessment)
    with writing_for(reader):
        return calculate(snapshot, sizing, assessment)


def _assess_for(reader: Reader, *arguments: Any) -> Assessment:
    with suppress(DriveError), writing_for(reader):
        return assess(*arguments)
    # This fails again, now in the words of the visitor, who is shown why.
    return assess(*arguments)


def way_back(draft: Draft, sizing: SizingDocument) -> str:
    return drive_url(draft, sizing.drive) if sizing.drive else step_url(draft, "results")


@form_page
@saving_limit
@draft_view
def save(request: HttpRequest, draft: Draft, key: str | None = None) -> HttpResponse:
    today, origin = calculate_draft(request, draft, key), origin_of(request, draft)
    sizing, outcome = today.sizing, today.outcome
    revising = "based_on" in request.POST
    initial = {
        "name": outcome.designation if outcome else "",
        "place": draft.extras.project or NEW_PROJECT,
    }
    data = None if revising else posted(request)
    form = SaveForm(data, initial=initial, sales=access.is_sales(request))
    if form.is_valid():
        entries = form.cleaned_data
        saved = _create(request, form, today, entries["name"], quantity=entries["quantity"])
        return redirect(home_of(saved))
    context: dict[str, Any] = {"form": form, "outcome": outcome, "back": way_back(draft, sizing)}
    context["document"] = sizing
    if key is None and (saved_drive := draft.extras.saved_drive):
        context["with_drive_url"] = reverse("projects:save_drive", args=[draft.token, saved_drive])
    if origin is not None:
        return _save_over(request, today, origin, context)
    context["origin_lost"] = revising
    status = 409 if revising else form_status(request, form)
    return render(request, "projects/save.html", context, status=status)


@form_page
@accepts_upload
@saving_limit
def load(request: HttpRequest) -> HttpResponse:
    initial = {"place": whole_number(request.GET.get("project")) or PRIVATE}
    files = request.FILES if request.method == "POST" else None
    form = LoadForm(posted(request), files, initial=initial, sales=access.is_sales(request))
    if form.is_valid():
        loaded: Loaded = form.cleaned_data.pop("file")
        stem = one_line(PurePath(str(request.FILES["file"])).stem)[:NAME_LENGTH]
        saved = _create(
            request,
            form,
            calculate_to_store(current_snapshot(), loaded.sizing),
            loaded.name or stem,
            claimed_outcome=pack(loaded.claimed and loaded.claimed.model_dump(mode="json")),
            occasion=Revision.Occasion.LOADED,
        )
        for remark in loaded.remarks:
            messages.warning(request, remark)
        return redirect(home_of(saved))
    context = {
        "form": form,
        "held": access.held_sizings(request).order_by("-created"),
        "machines": machines.held(request).order_by("-created"),
    }
    return render(request, "projects/load.html", context, status=form_status(request, form))


@require_POST
def forget(request: HttpRequest) -> HttpResponse:
    access.forget_held(request)
    machines.forget_held(request)
    messages.success(request, _("This browser has forgotten them. Their links still work."))
    return redirect("projects:load")


def _create(
    request: HttpRequest, form: PlaceForm, today: Calculation, name: str, **more: Any
) -> SavedSizing:
    entries, user = form.cleaned_data, access.user_of(request)
    place = entries.get("place") or PRIVATE

    def project() -> Project:
        if place != NEW_PROJECT:
            return get_object_or_404(Project, pk=place)
        return Project.objects.create(
            name=entries["project_name"], company=entries["company"], owner=user
        )

    saved = saving.create(
        today.columns(),
        name,
        project=None if place == PRIVATE else project,
        author=user,
        submission=form.submission(name, today.sizing.model_dump_json()),
        **more,
    )
    access.hold(request, saved)
    if saved.private_token:
        messages.success(request, _("Saved. Keep the private link below: it is your way back."))
    else:
        messages.success(request, _("Saved."))
    return saved


def _save_over(
    request: HttpRequest, today: Calculation, origin: Origin, context: dict[str, Any]
) -> HttpResponse:
    """Saves the next revision, or shows what that would change."""
    status = form_status(request, context["form"])
    form = RevisionForm(request.POST if "based_on" in request.POST else None)
    if form.is_valid():
        try:
            revision = saving.revise(
                origin.sizing,
                today.columns(),
                based_on=form.cleaned_data["based_on"],
                name=form.cleaned_data["revision_name"],
                author=access.user_of(request),
                submission=form.submission(request.path),
            )
        except saving.ConflictError:
            status = 409
            form = RevisionForm(initial={"revision_name": form.cleaned_data["revision_name"]})
        else:
            messages.success(
                request, _("Saved as revision {number}.").format(number=revision.number)
            )
            return redirect(home_of(origin.sizing))
    newest = saving.newest(origin.sizing)
    theirs = StoredSizing(newest).comparable_inputs
    form.initial["based_on"] = newest.number
    context |= {
        "origin": origin.sizing,
        "origin_url": home_of(origin.sizing),
        "newest": newest,
        "revision_form": form,
        "changes": input_differences(theirs, today.sizing.model_dump(mode="json")),
    }
    if newest.number != origin.number:
        base = StoredSizing(get_object_or_404(origin.sizing.revisions, number=origin.number))
        their_changes = input_differences(base.comparable_inputs, theirs)
        context |= {"conflict": True, "their_changes": their_changes}
    return render(request, "projects/save.html", context, status=status)
