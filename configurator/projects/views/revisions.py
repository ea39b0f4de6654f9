"""A saved sizing's revisions: what changed between them, and their names."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from configurator.drives.snapshot import current_snapshot
from configurator.projects import saving
from configurator.projects.access import user_of
from configurator.projects.causes import causes_between
from configurator.projects.differences import input_differences, outcome_differences
from configurator.projects.forms import RevisionForm, RevisionNameForm
from configurator.projects.models import Revision
from configurator.projects.storing import StoredSizing
from configurator.projects.views.access import Opened
from configurator.projects.views.common import (
    edit_page,
    form_page,
    saving_limit,
    whole_number,
)


@require_safe
def history(request: HttpRequest, opened: Opened) -> HttpResponse:
    """Compares the revision asked for with `since`, or else with the one before it."""
    revisions = opened.sizing.revisions
    since = whole_number(request.GET.get("since")) or max(opened.revision.number - 1, 1)
    earlier, later = StoredSizing(get_object_or_404(revisions, number=since)), opened.stored_sizing
    listed = revisions.select_related("author").defer("inputs", "outcome", "report")
    context = {
        "opened": opened,
        "sizing": opened.sizing,
        "revisions": listed.order_by("-number"),
        "earlier": earlier.row,
        "later": later.row,
        "causes": causes_between(earlier.row, later.row),
        "input_differences": input_differences(earlier.comparable_inputs, later.comparable_inputs),
        "outcome_differences": outcome_differences(earlier.outcome, later.outcome),
    }
    return render(request, "projects/revisions.html", context)


@form_page
@saving_limit
def name(request: HttpRequest, opened: Opened) -> HttpResponse:
    title = _("Name revision {number}").format(number=opened.revision.number)
    back = f"{opened.home}revisions/"
    return edit_page(request, RevisionNameForm, opened.revision, title, back)


@require_POST
@saving_limit
def recalculate(request: HttpRequest, opened: Opened) -> HttpResponse:
    """Adds today's result as a new revision."""
    form = RevisionForm(request.POST)
    today = opened.stored_sizing.today(current_snapshot(), to_store=True)
    if today.outcome is None or not form.is_valid():
        messages.error(request, _("There is no result for today that could be saved."))
        return redirect(opened.home)
    try:
        revision = saving.revise(
            opened.sizing,
            today.columns(),
            based_on=form.cleaned_data["based_on"],
            occasion=Revision.Occasion.RECALCULATED,
            author=user_of(request),
            submission=form.submission(opened.sizing.pk),
        )
    except saving.ConflictError:
        messages.warning(
            request, _("This sizing was saved meanwhile. Here is its newest revision.")
        )
    else:
        saved = _("Today's result is saved as revision {number}.")
        messages.success(request, saved.format(number=revision.number))
    return redirect(opened.home)
