"""A customer's machine of several axes: adding to it, changing it, printing and sending it."""

from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from configurator.drives.snapshot import current_snapshot
from configurator.hosting import jobs
from configurator.hosting.links import absolute_url
from configurator.projects import machines
from configurator.projects.axes import details_of, new_axis, with_todays_result
from configurator.projects.axis_forms import AxisForm, MachineNameForm
from configurator.projects.forms import digest
from configurator.projects.models import MOST_AXES, MachineAxis, SavedMachine
from configurator.projects.reopening import reopen
from configurator.projects.shown_axes import ShownAxis, shown_axes
from configurator.projects.storing import Calculation, StoredSizing, freeze
from configurator.projects.views.axes import report_axes
from configurator.projects.views.common import (
    View,
    edit_page,
    form_page,
    posted,
    quote_limit,
    saving_limit,
)
from configurator.projects.views.quoting import axis_of_draft
from configurator.projects.views.sending import ask, browser_mark
from configurator.web import drafts
from configurator.web.drafts import Draft
from configurator.web.order.questions import ImpossibleOrderError, questions, read_replies
from configurator.web.pages import draft_view
from configurator.web.reports.printing import pdf_download

# The mode and the load changes follow from an axis's cycle, and its position is its own.
_SHARED_CONDITIONS = ("ambient_c", "hours_per_day", "altitude_m", "cooling")


def _by_private_link(view: Callable[..., HttpResponse]) -> View:
    """Hand the view the machine that the address names, and its axis if it names one."""

    @wraps(view)
    def opening(
        request: HttpRequest, token: str, machine_axis_id: int | None = None
    ) -> HttpResponse:
        machine = get_object_or_404(SavedMachine, private_token=token)
        machines.hold(request, machine)
        if machine_axis_id is None:
            return view(request, machine)
        axis = get_object_or_404(machine.axes, pk=machine_axis_id)
        return view(request, machine, axis)

    return opening


@require_POST
@saving_limit
@draft_view
def add(request: HttpRequest, draft: Draft, key: str | None = None) -> HttpResponse:
    """Put the draft into its machine, or into a new one. Then go on to the next axis, or not."""
    axis, machine = axis_of_draft(request, draft, key).axis, _machine_of(request, draft)
    edited = machine.axes.filter(pk=draft.extras.for_axis or 0).first() if machine else None
    if draft.extras.for_machine and machine is None:
        lost = _(
            "The machine that you began from has been deleted, or this browser has not opened "
            "its private link. This axis is in a new machine."
        )
        messages.warning(request, lost)
    if edited:
        machines.replace_sizing(edited, axis)
        machine = edited.machine
    else:
        submission = digest([browser_mark(request), draft.token, key, axis.topic])
        try:
            machine = machines.add_axis(machine, axis, submission).machine
        except machines.MachineFullError:
            assert machine is not None
            return _full(request, machine)
    machines.hold(request, machine)
    if request.POST.get("then") == "machine":
        return redirect(_home(machine))
    messages.success(request, _("The axis is saved in your machine. Now size the next one."))
    return _start_axis(request, machine, draft.fields, draft.extras.assumed)


@require_safe
@draft_view
def back_to_machine(request: HttpRequest, draft: Draft) -> HttpResponse:
    if machine := _machine_of(request, draft):
        return redirect(_home(machine))
    messages.warning(request, _("This browser does not know the machine. Open its private link."))
    return redirect("projects:load")


@require_safe
@_by_private_link
def show(request: HttpRequest, machine: SavedMachine) -> HttpResponse:
    context = {
        "machine": machine,
        "title": _title(machine),
        "axes": shown_axes(machine.axes.all()),
        "home": _home(machine),
        "private_link": absolute_url(request, _home(machine)),
        "sent": machine.requests.only("reference", "receipt_token", "created", "machine"),
    }
    return render(request, "projects/machine.html", context)


@require_POST
@saving_limit
@_by_private_link
def another_axis(request: HttpRequest, machine: SavedMachine) -> HttpResponse:
    last = machine.axes.last()
    inputs = StoredSizing(last).inputs if last else {}
    return _start_axis(request, machine, inputs.get("application", {}), inputs.get("assumed", {}))


@form_page
@saving_limit
@_by_private_link
def rename(request: HttpRequest, machine: SavedMachine) -> HttpResponse:
    return edit_page(request, MachineNameForm, machine, _("Name the machine"), _home(machine))


@jobs.heavy
@require_safe
@_by_private_link
def pdf(request: HttpRequest, machine: SavedMachine) -> HttpResponse:
    if not machine.axes.exists():
        return redirect(_home(machine))
    return pdf_download(request, _title(machine), _title(machine), report_axes(machine.axes.all()))


@form_page
@quote_limit
@_by_private_link
def quote(request: HttpRequest, machine: SavedMachine) -> HttpResponse:
    snapshot, stored = current_snapshot(), list(machine.axes.all())
    if not stored:
        return redirect(_home(machine))
    to_store = request.method == "POST"
    outgoing = [
        with_todays_result(StoredSizing(it), snapshot, to_store=to_store, **details_of(it))
        for it in stored
    ]
    for copy, axis in zip(outgoing, stored, strict=True):
        # The form links to each axis's options.
        copy.axis.pk = axis.pk
    origin = {"machine": machine, "machine_name": machine.name}
    return ask(request, outgoing, origin, back=_home(machine))


@form_page
@_by_private_link
def delete(request: HttpRequest, machine: SavedMachine) -> HttpResponse:
    if request.method != "POST":
        context = {"machine": machine, "title": _title(machine), "home": _home(machine)}
        return render(request, "projects/machine_delete.html", context)
    machine.delete()
    messages.success(request, _("The machine is deleted."))
    return redirect("projects:load")


@form_page
@saving_limit
@_by_private_link
def axis_options(request: HttpRequest, machine: SavedMachine, axis: MachineAxis) -> HttpResponse:
    """Change an axis's name, quantity and order options. An option may change its verdict."""
    form = AxisForm(posted(request), initial=details_of(axis))
    today = None if axis.unsized else StoredSizing(axis).today(current_snapshot())
    assessment, refusal = today and today.assessment, ""
    from_quote = request.GET.get("from") == "quote"
    back = f"{_home(machine)}quote/" if from_quote else _home(machine)
    if form.is_valid():
        try:
            if today and assessment:
                _apply_options(request, axis, today)
        except ImpossibleOrderError as error:
            refusal = str(error)
        else:
            machine.axes.filter(pk=axis.pk).update(**form.cleaned_data)
            return redirect(back)
    asked = questions(assessment, today.sizing.order) if today and assessment else []
    context = {
        "axis": _shown(machine, axis),
        "form": form,
        "questions": [(it, request.POST.get(it.name, it.chosen_key)) for it in asked],
        "position": assessment.duty.conditions.position if assessment else "",
        "right_angle": assessment and assessment.family.right_angle,
        "refusal": refusal,
        "back": back,
    }
    status = 422 if request.method == "POST" else 200
    return render(request, "projects/machine_axis.html", context, status=status)


@require_POST
@saving_limit
@_by_private_link
def edit_axis(request: HttpRequest, machine: SavedMachine, axis: MachineAxis) -> HttpResponse:
    return redirect(reopen(StoredSizing(axis), for_machine=machine.pk, for_axis=axis.pk))


@form_page
@_by_private_link
def remove_axis(request: HttpRequest, machine: SavedMachine, axis: MachineAxis) -> HttpResponse:
    if request.method != "POST":
        context = {"axis": _shown(machine, axis), "home": _home(machine)}
        return render(request, "projects/machine_axis_remove.html", context)
    axis.delete()
    messages.success(request, _("The axis is removed."))
    return redirect(_home(machine))


def _apply_options(request: HttpRequest, axis: MachineAxis, today: Calculation) -> None:
    """Store the axis with the posted options and their result. Raises ImpossibleOrderError."""
    assert today.assessment is not None
    drive, order = read_replies(today.assessment, today.sizing.order, request.POST)
    # Validating hands the choice of brake on to the application.
    sizing = today.sizing.model_validate(dict(today.sizing) | {"drive": drive, "order": order})
    machines.replace_sizing(axis, new_axis(freeze(today.snapshot, sizing)))


def _start_axis(
    request: HttpRequest,
    machine: SavedMachine,
    conditions: Mapping[str, Any],
    assumed: Mapping[Any, Any],
) -> HttpResponse:
    if machine.axes.count() >= MOST_AXES:
        return _full(request, machine)
    kept = {key: conditions[key] for key in _SHARED_CONDITIONS if key in conditions}
    # A condition that Gearwise assumed must not come back as one that the customer gave.
    still_assumed = {
        key: it for key, it in drafts.STARTER.extras.assumed.items() if key not in kept
    }
    still_assumed |= {key: figure for key, figure in assumed.items() if key in kept}
    draft = drafts.STARTER.with_fields(**kept)
    draft = drafts.store(draft.with_extras(for_machine=machine.pk, assumed=still_assumed))
    return redirect("wizard:ways", draft.token)


def _full(request: HttpRequest, machine: SavedMachine) -> HttpResponse:
    text = _("A machine holds up to {most} axes. To add another, first remove one.")
    messages.warning(request, text.format(most=MOST_AXES))
    return redirect(_home(machine))


def _machine_of(request: HttpRequest, draft: Draft) -> SavedMachine | None:
    """Return the machine that the draft is for, if this browser has its private link."""
    return machines.held(request).filter(pk=draft.extras.for_machine or 0).first()


def _shown(machine: SavedMachine, axis: MachineAxis) -> ShownAxis:
    return ShownAxis(axis, machine.axes.filter(pk__lte=axis.pk).count())


def _title(machine: SavedMachine) -> str:
    return machine.name or _("Your machine")


def _home(machine: SavedMachine) -> str:
    return reverse("projects:machine", args=[machine.private_token])
