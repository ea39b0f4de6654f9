"""A customer's machine: its axes, and which browser may add to it."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest

from configurator.projects import saving
from configurator.projects.models import MOST_AXES, Axis, MachineAxis, SavedMachine
from configurator.projects.storing import columns_of

_HELD = "held_machines"
_MOST_HELD = 100


class MachineFullError(Exception):
    """The machine has `MOST_AXES` axes already."""


def add_axis(machine: SavedMachine | None, axis: Axis, submission: str | None) -> MachineAxis:
    """Add a copy of the axis to the machine, or to a new one. Raises MachineFullError."""

    def write() -> MachineAxis:
        # The lock keeps two tabs from both taking the last place.
        locked = SavedMachine.objects.select_for_update().filter(pk=machine.pk if machine else 0)
        home = locked.first() or SavedMachine.objects.create()
        if home.axes.count() >= MOST_AXES:
            raise MachineFullError
        return home.axes.create(submission=submission, **_sizing_of(axis))

    return saving.once(MachineAxis.objects, submission, write)


def replace_sizing(stored: MachineAxis, axis: Axis) -> None:
    """Give a machine's axis the sizing and result of another. Its name and quantity stay."""
    MachineAxis.objects.filter(pk=stored.pk).update(
        rechecked_with="", rechecked_verdict="", submission=None, **_sizing_of(axis)
    )


def _sizing_of(axis: Axis) -> dict[str, Any]:
    return {"topic": axis.topic, "unsized": axis.unsized, **columns_of(axis)._asdict()}


def hold(request: HttpRequest, machine: SavedMachine) -> None:
    """Remember that this browser has the private link. A draft's address never carries it."""
    tokens = request.session.get(_HELD, [])
    if machine.private_token not in tokens:
        request.session[_HELD] = [*tokens, machine.private_token][-_MOST_HELD:]


def held(request: HttpRequest) -> QuerySet[SavedMachine]:
    """Return the machines whose private links this browser has used."""
    return SavedMachine.objects.filter(private_token__in=request.session.get(_HELD, []))


def forget_held(request: HttpRequest) -> None:
    request.session.pop(_HELD, None)
