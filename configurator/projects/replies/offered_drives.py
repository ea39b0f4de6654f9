"""From the order code that an engineer types to that drive's result for the customer's axis."""

from django.utils.translation import gettext as _
from pydantic import ValidationError

from catalog.designations import Decoded, DesignationError, decode, order_code
from configurator.drives.resolution import DriveError, resolve
from configurator.drives.snapshot import Snapshot
from configurator.inputs.choice import DriveChoice
from configurator.inputs.document import SizingDocument
from configurator.inputs.problems import problems_in
from configurator.projects.models import Axis, Frozen
from configurator.projects.packing import unpack
from configurator.projects.storing import Columns, StoredSizing, calculate_to_store, input_columns
from configurator.sizing.formatting import quantity


def choice_in(row: Frozen) -> DriveChoice | None:
    """Return the drive of an axis or an offer's line, if it has one."""
    return DriveChoice.model_validate_json(row.drive) if row.drive else None


def offered_drive(snapshot: Snapshot, axis: Axis, code: str, n1n_rpm: float | None) -> Columns:
    """Return the drive's result for the axis, with today's catalog and the customer's options.

    Raise DriveError if there is no such drive, or if it is not built for the axis's conditions.
    """
    try:
        decoded = decode(code, snapshot.data.families)
        choice = _choice(snapshot, decoded, n1n_rpm, choice_in(axis))
        sizing = None if axis.unsized else StoredSizing(axis).sizing
        if sizing is None:
            return _unchecked(snapshot, axis, choice, decoded.cooling)
    except DesignationError as error:
        raise DriveError("type", str(error)) from error
    inputs = sizing.model_dump(mode="json") | {"drive": choice.model_dump(mode="json")}
    # The motor's last letter is its cooling, so the drive is checked as it is ordered.
    inputs["application"]["cooling"] = decoded.cooling
    try:
        today = calculate_to_store(snapshot, SizingDocument.model_validate(inputs))
    except ValidationError as error:
        raise DriveError("type", str(problems_in(error.errors())[0])) from error
    if today.outcome is None:
        raise DriveError("type", today.problem)
    return today.columns()


def _choice(
    snapshot: Snapshot, decoded: Decoded, n1n_rpm: float | None, asked: DriveChoice | None
) -> DriveChoice:
    parts = decoded.parts
    if decoded.shaft is None:
        raise DriveError("type", _no_shaft(snapshot, decoded))
    windings = sorted(row.n1n_rpm for row in snapshot.rows_by_type.get(parts.type, ()))
    is_asked_type = asked is not None and _is_of_type(snapshot, asked, parts.type)
    if n1n_rpm is None and asked and is_asked_type:
        n1n_rpm = asked.n1n_rpm
    # The customer's data sheet ratings hold for their type and winding only.
    ratings = asked.ratings if asked and is_asked_type and asked.n1n_rpm == n1n_rpm else None
    if not windings and not ratings:
        raise DriveError(
            "type", _("The catalog data has no ratings for {type}.").format(type=parts.type)
        )
    if n1n_rpm is None and len(windings) > 1:
        message = _("This drive has several windings: {windings}. Enter one.")
        listed = ", ".join(quantity(winding, "rpm") for winding in windings)
        raise DriveError("n1n_rpm", message.format(windings=listed))
    return DriveChoice(
        type=asked.type if asked and is_asked_type else parts.type,
        n1n_rpm=n1n_rpm or windings[0],
        shaft=decoded.shaft,
        bearing=decoded.bearing,
        ratings=ratings,
        reduced_backlash=decoded.reduced_backlash,
        housing=decoded.housing,
    )


def _is_of_type(snapshot: Snapshot, choice: DriveChoice, type_name: str) -> bool:
    try:
        return decode(choice.type, snapshot.data.families).parts.type == type_name
    except DesignationError:
        return False


def _no_shaft(snapshot: Snapshot, decoded: Decoded) -> str:
    parts = decoded.parts
    family = snapshot.data.families[parts.family]
    codes = [
        order_code(family, parts.type, load.shaft, load.bearing)
        for load in snapshot.loads_of(parts.family, parts.size)
    ]
    message = _("Enter the whole order code, which names the shaft: {codes}.")
    return message.format(codes=", ".join(codes))


def _unchecked(snapshot: Snapshot, axis: Axis, choice: DriveChoice, cooling: str) -> Columns:
    designation = snapshot.designation(resolve(snapshot, choice), cooling, choice)
    inputs = unpack(axis.inputs) | {"drive": choice.model_dump(mode="json")}
    return input_columns(snapshot, inputs, designation, choice)
