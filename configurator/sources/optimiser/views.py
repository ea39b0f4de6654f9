"""The pages "A smaller drive would do if…" and "How fast can this drive go?"."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from pydantic import ValidationError

from catalog.revision import current_edition
from configurator.cycles.machines import Machine
from configurator.drives.optimiser.entered import Entered
from configurator.drives.snapshot import drafts_shown, run_with_drafts
from configurator.hosting import jobs
from configurator.inputs.application import Application
from configurator.sources.handover import with_machine
from configurator.sources.optimiser.goals import faster_cycle, smaller_drives
from configurator.sources.optimiser.offers import Findings
from configurator.web import drafts
from configurator.web.drafts import Draft
from configurator.web.drive.context import drive_page
from configurator.web.pages import (
    TurnAwayError,
    complete_application,
    draft_view,
    stages,
    step_url,
)
from configurator.web.reading import machine_of, preferred_options


@jobs.heavy
@require_safe
@draft_view
def smaller(request: HttpRequest, draft: Draft) -> HttpResponse:
    application = _with_its_machine(request, draft)
    findings = _search(
        request, smaller_drives, application, preferred_options(draft), draft.extras.order
    )
    return _page(request, draft, "optimiser/smaller.html", findings=findings)


@jobs.heavy
@require_safe
@draft_view
def faster(request: HttpRequest, draft: Draft, key: str) -> HttpResponse:
    page = drive_page(request, draft, key)
    application = _with_its_machine(request, draft)
    findings = _search(
        request, faster_cycle, application, page.assessment.choice, draft.extras.order
    )
    return render(request, "optimiser/faster.html", page.context("faster", findings=findings))


@require_POST
@draft_view
def apply(request: HttpRequest, draft: Draft, key: str) -> HttpResponse:
    """Take an offer's machine over, and show the drive's ordinary checks with it."""
    entered = _entered(request, draft)
    try:
        machine = Machine.model_validate_json(request.POST.get("machine", ""))
    except ValidationError:
        messages.warning(request, _("The offer could not be read, so nothing was changed."))
        return HttpResponseRedirect(step_url(draft, "results"))
    application = entered.with_machine(machine)
    changed = with_machine(draft, machine).with_fields(
        mode=application.mode, load_changes_per_hour=application.load_changes_per_hour
    )
    if application.emergency_stop:
        changed = changed.with_stop(application.emergency_stop)
    if application.load_inertia_kgm2:
        changed = changed.with_fields(load_inertia_kgm2=application.load_inertia_kgm2)
    if application.y2_mm:
        changed = changed.with_fields(y2_mm=application.y2_mm)
    stored = drafts.store(changed.varied_from(draft).forked())
    messages.success(
        request, _("The machine has been changed. Your browser's Back button undoes it.")
    )
    return HttpResponseRedirect(reverse("drive:checks", args=[stored.token, key]))


def _search(request: HttpRequest, goal: Callable[..., Findings], *given: object) -> Findings:
    title = _("Searching for a better motion")
    call = drafts_shown.get(), goal, *given
    identity = current_edition(), call
    found: Findings = jobs.run(request, title, run_with_drafts, *call, identity=identity)
    return found


def _entered(request: HttpRequest, draft: Draft) -> Entered:
    """Return the draft's application and machine, or answer that its cycle is not a machine's."""
    application, machine = complete_application(request, draft), machine_of(draft)
    if machine:
        entered = Entered(application, machine)
        if entered.derived.segments == application.segments:
            return entered
    raise TurnAwayError(_page(request, draft, "optimiser/no_machine.html", edited=bool(machine)))


def _with_its_machine(request: HttpRequest, draft: Draft) -> Application:
    entered = _entered(request, draft)
    return entered.with_machine(entered.machine)


def _page(request: HttpRequest, draft: Draft, template: str, **context: Any) -> HttpResponse:
    return render(request, template, {"draft": draft, "stages": stages(draft), **context})
