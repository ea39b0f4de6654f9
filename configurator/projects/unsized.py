"""Axes for which nothing is calculated: they keep what was entered, and never have a verdict."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from configurator.drives.snapshot import Snapshot
from configurator.inputs.choice import DriveChoice
from configurator.inputs.document import SizingDocument
from configurator.inputs.fields import SEGMENT_FIELDS
from configurator.inputs.order_options import OrderOptions
from configurator.inputs.outside_tables import outside_tables, stand_ins
from configurator.inputs.table import APPLICATION
from configurator.inputs.words import Stated, cell_words, stated, stated_conditions
from configurator.projects.axes import new_axis
from configurator.projects.inputs import segments_of, stated_drive, stated_machine
from configurator.projects.models import Axis
from configurator.projects.packing import unpack
from configurator.projects.storing import input_columns
from configurator.sizing.formatting import unit_name
from configurator.web import drafts
from configurator.web.drafts import Draft


def axis_outside_tables(
    snapshot: Snapshot, sizing: SizingDocument, outside: Mapping[str, float]
) -> Axis:
    """Return the axis of a sizing whose stand-ins give way to the conditions as entered."""
    assumed = {key: figure for key, figure in sizing.assumed.items() if key not in outside}
    inputs = sizing.model_copy(update={"assumed": assumed}).model_dump(mode="json")
    inputs["application"] |= outside
    return new_axis(input_columns(snapshot, inputs), unsized=Axis.Unsized.OUTSIDE_TABLES)


def axis_without_cycle(
    snapshot: Snapshot,
    designation: str,
    drive: DriveChoice,
    order: OrderOptions,
    position: str | None,
) -> Axis:
    """Return the axis of a drive that was picked from the catalog, for no application."""
    inputs = {
        "application": None,
        "machine": None,
        "drive": drive.model_dump(mode="json"),
        "order": order.model_dump(mode="json"),
        "position": position,
    }
    columns = input_columns(snapshot, inputs, designation, drive)
    return new_axis(columns, unsized=Axis.Unsized.NO_CYCLE)


def draft_of(axis: Axis) -> Draft:
    """Return the draft that an axis with conditions outside the tables was entered in."""
    inputs = unpack(axis.inputs)
    outside = outside_tables(inputs["application"])
    return drafts.from_sizing(_with_stand_ins(inputs)).with_fields(**outside)


def reason_of(axis: Axis) -> str:
    """Return why the axis has no verdict."""
    if axis.unsized == Axis.Unsized.NO_CYCLE:
        return _("This drive was not checked against any application.")
    outside = outside_tables(unpack(axis.inputs)["application"])
    values = [Stated(APPLICATION[key], value).text() for key, value in outside.items()]
    return _(
        "The catalog's tables do not cover these conditions: {conditions}. "
        "Nothing was calculated, and no drive was checked."
    ).format(conditions=", ".join(values))


def facts_of(axis: Axis) -> list[tuple[str, str]]:
    """Return the name and value of everything that was entered, but for the segments."""
    inputs = unpack(axis.inputs)
    found = stated_drive(inputs) + stated(OrderOptions, inputs["order"])
    if inputs["application"]:
        found += stated_conditions(inputs["application"]) + stated(SizingDocument, inputs)
    elif inputs["position"]:
        found.append(Stated(APPLICATION["position"], inputs["position"]))
    facts = [(fact.name, fact.text()) for fact in found + stated_machine(inputs)]
    assumptions = _with_stand_ins(inputs).assumptions if inputs.get("assumed") else []
    name = _("{input}, assumed by Gearwise")
    return facts + [(name.format(input=it.label), it.text) for it in assumptions]


def segment_table(axis: Axis) -> list[list[str]]:
    """Return a row of headings and one for each segment; nothing if the axis has no cycle."""
    inputs = unpack(axis.inputs)
    if not inputs["application"]:
        return []
    headings = [
        _("Segment"),
        *(f"{field.label} ({unit_name(field.unit)})" for field in SEGMENT_FIELDS),
    ]
    rows = [
        [
            _("{number}, brake holds").format(number=number) if it.get("braked") else str(number),
            *(cell_words(field, it[field.name]) for field in SEGMENT_FIELDS),
        ]
        for number, it in enumerate(segments_of(inputs), start=1)
    ]
    return [headings, *rows]


def _with_stand_ins(inputs: Mapping[str, Any]) -> SizingDocument:
    application = inputs["application"] | stand_ins(outside_tables(inputs["application"]))
    return SizingDocument.model_validate({**inputs, "application": application})
