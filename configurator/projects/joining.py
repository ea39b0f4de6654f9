"""Adds a request to a project that exists already."""

from django import forms
from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from configurator.projects.models import Project, QuoteRequest
from configurator.projects.quotes import copy_axes


class _ProjectField(forms.ModelChoiceField):  # type: ignore[type-arg]  # not generic at run time
    def label_from_instance(self, obj: Project) -> str:
        return " · ".join(filter(None, (obj.title, obj.company)))


class JoiningForm(forms.Form):
    project = _ProjectField(
        Project.objects.filter(archived=False).order_by("-updated"),
        label=_("Existing project"),
        empty_label=_("Choose a project"),
        help_text=_("The request's axes are added to it. Its customer stays as it is."),
    )


@transaction.atomic
def join_project(quote_id: int, project: Project, user: User | None) -> Project:
    """Return the project that the request is in. One that is in a project already stays there."""
    quote = QuoteRequest.objects.select_for_update().get(pk=quote_id)
    if quote.project is not None:
        return quote.project
    quote.project, quote.owner = project, quote.owner or project.owner or user
    copy_axes(quote, project, user)
    if quote.status == QuoteRequest.Status.NEW:
        quote.status = QuoteRequest.Status.IN_PROGRESS
    quote.save(update_fields=["owner", "project", "status"])
    return project
