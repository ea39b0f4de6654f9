"""The parts of a sizing's stored inputs, which are plain JSON and may no longer be valid."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from configurator.cycles.machines import Machine, Move
from configurator.inputs.choice import DriveChoice, Ratings
from configurator.inputs.document import SizingDocument
from configurator.inputs.order_options import OrderOptions
from configurator.inputs.table import Field
from configurator.inputs.words import Stated, stated, stated_conditions


def segments_of(inputs: Mapping[str, Any]) -> list[dict[str, float]]:
    return list(inputs["application"]["segments"])


def stated_drive(inputs: Mapping[str, Any]) -> list[Stated]:
    drive = inputs["drive"] or {}
    ratings = drive.get("ratings") or {}
    return stated(DriveChoice, drive, _("Drive")) + stated(Ratings, ratings, _("Data sheet"))


def stated_machine(inputs: Mapping[str, Any], *, defaults: bool = False) -> list[Stated]:
    """Return the machine's inputs and its moves'. Those at their default need `defaults`."""
    machine = inputs["machine"]
    if not machine:
        return []
    found = stated(Machine, machine, _("Machine"), defaults=defaults)
    for number, move in enumerate(machine["moves"], start=1):
        found += stated(Move, move, _("Move {number}").format(number=number), defaults=defaults)
    return found


def stated_inputs(inputs: Mapping[str, Any]) -> list[Stated]:
    """Return every input but the segments' figures."""
    found = [
        *stated_drive(inputs),
        *stated(OrderOptions, inputs["order"], pgettext("purchase", "Order")),
        *stated(SizingDocument, inputs, _("Result list")),
        *stated_conditions(inputs["application"]),
    ]
    found += stated_machine(inputs, defaults=True)
    return [*found, Stated(Field("segments", _("Segments")), len(segments_of(inputs)))]
