"""A draft becomes an application, or messages for its fields."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from dataclasses import field as dataclass_field
from typing import Any

from pydantic import ValidationError

from configurator.cycles.machines import Machine
from configurator.drives.selection import Options
from configurator.inputs.application import Application
from configurator.inputs.assumptions import Assumption, assumptions_in, still_assumed
from configurator.inputs.choice import DriveChoice
from configurator.inputs.document import SizingDocument
from configurator.inputs.fields import (
    FIELDS,
    REQUIREMENTS_STEP,
    STEPS,
    STOP_PREFIX,
    Step,
    cell_name,
    typed_requirements,
)
from configurator.inputs.outside_tables import outside_tables
from configurator.inputs.problems import problems_in
from configurator.inputs.table import SEGMENT, Field, bounds_of
from configurator.web.drafts import Cell, Draft, cells_of, is_braked
from tabular.numbers import NumberError
from tabular.translation import gettext as _
from tabular.typed import read_quantity, split_unit
from tabular.units import find_unit, in_us_unit, readers_unit

_PREFERENCES = ("shaft", "bearing")
_DISTANCE_CHOICES = {"x2_given": "x2_mm", "y2_given": "y2_mm"}


@dataclass(frozen=True)
class Reading:
    application: Application | None
    messages: dict[str, str]
    """By field name; "segments" for the cycle as a whole. Empty exactly when all is valid."""
    outside_tables: Mapping[str, float] = dataclass_field(default_factory=dict)
    """The conditions that the catalog does not cover. They have messages too."""

    @property
    def only_outside_tables(self) -> bool:
        """Whether nothing else is at fault, so that the draft can be sent as a question."""
        return bool(self.outside_tables) and self.messages.keys() == self.outside_tables.keys()

    def holds_back(self, step: Step) -> bool:
        """Whether the step has a fault to mend first. A question needs the later steps too."""
        return bool(self.messages_of(step).keys() - self.outside_tables.keys())

    @property
    def faulty_steps(self) -> list[Step]:
        return [step for step in STEPS if self.messages_of(step)]

    @property
    def faulty_row(self) -> int | None:
        """The first segment that has a message."""
        cells = (name.split("-") for name in self.messages if name.startswith("segment-"))
        return min((int(parts[1]) for parts in cells), default=None)

    @property
    def messages_json(self) -> str:
        return json.dumps(self.messages)

    def messages_of(self, step: Step) -> dict[str, str]:
        """A segment's messages belong to every step that edits its column."""
        names = {field.name for field in step.fields} | set(step.columns)
        if step is STEPS[0]:
            names |= {"segments", "braked"}
        return {key: text for key, text in self.messages.items() if key.split("-")[-1] in names}


def read(draft: Draft) -> Reading:
    messages: dict[str, str] = {}
    data: dict[str, Any] = {"segments": _segments(draft, messages)}
    stop, required = {}, {}
    for name, field in FIELDS.items():
        value = read_field(field, name, draft.fields.get(name, ""), messages)
        if name.startswith(STOP_PREFIX) and value is not None:
            stop[name.removeprefix(STOP_PREFIX)] = value
        elif value is not None and field in REQUIREMENTS_STEP.fields:
            required[name] = value
        elif value is not None and name not in (*_PREFERENCES, *_DISTANCE_CHOICES):
            data[name] = value
    data["requirements"] = typed_requirements(required)
    if "torque_nm" in stop or any(stop.values()):
        data["emergency_stop"] = stop
    for choice, name in _DISTANCE_CHOICES.items():
        if draft.fields.get(choice) and name not in data:
            messages.setdefault(name, _("Enter the distance, or choose the other sketch."))
    try:
        application = Application.model_validate(data).derived_from(
            machine_of(draft), draft.extras.outdated_loads
        )
    except ValidationError as error:
        for path, message in problems_in(error.errors()):
            messages.setdefault(_field_name(path), message)
        return Reading(None, messages, outside_tables(data))
    return Reading(
        None if messages else application.ordered_with(draft.extras.order.brake), messages
    )


def read_field(field: Field, name: str, cell: Cell, messages: dict[str, str]) -> Cell | None:
    """The value; or None when it is empty, or bad, which leaves a message under `name`."""
    if not isinstance(cell, str):
        return cell
    if not cell.strip() and not field.required:
        return None
    if not field.numeric:
        if not cell.strip():
            messages[name] = _("This is required.")
        return cell.strip() or None
    try:
        value = read_quantity(cell, field.unit, readers_unit(field.unit))
    except NumberError as error:
        messages[name] = str(error)
        return None
    return _altitude(value, cell) if field.name == "altitude_m" else value


def _altitude(altitude_m: float, text: str) -> float:
    """Take the tables' limit in whole feet for the limit itself: 3281 ft is 1000 m and 5 cm."""
    most_m = bounds_of(Application)["altitude_m"]["maximum"]
    in_feet = find_unit(split_unit(text)[1], "length") == find_unit("ft", "length")
    most_in_feet_m = read_quantity(f"{round(in_us_unit(most_m, 'm'))} ft", "m")
    return float(most_m) if in_feet and most_m < altitude_m <= most_in_feet_m else altitude_m


def preferred_options(draft: Draft) -> Options:
    shaft, bearing = (draft.fields.get(name) for name in _PREFERENCES)
    return Options(shafts=[shaft] if shaft else (), bearings=[bearing] if bearing else ())


def machine_of(draft: Draft) -> Machine | None:
    machine = draft.extras.machine
    return Machine.model_validate(machine) if machine else None


def sizing_of(
    draft: Draft, application: Application, drive: DriveChoice | None = None
) -> SizingDocument:
    return SizingDocument(
        application=application,
        drive=drive,
        order=draft.extras.order,
        machine=machine_of(draft),
        outdated_loads=draft.extras.outdated_loads,
        sample=draft.is_sample,
        assumed=still_assumed(draft.extras.assumed, application),
        preferred_shaft=draft.fields.get("shaft") or None,
        preferred_bearing=draft.fields.get("bearing") or None,
    )


def assumptions_of(draft: Draft, application: Application) -> list[Assumption]:
    """Return the `assumptions` of the draft's sizing, without deriving its machine again."""
    assumed = draft.extras.assumed
    return assumptions_in(assumed, application) if assumed and not draft.is_sample else []


def _segments(draft: Draft, messages: dict[str, str]) -> list[dict[str, Cell]]:
    segments = []
    for row, cells in enumerate(draft.segments):
        segment: dict[str, Cell] = {}
        for key, cell in cells_of(cells).items():
            value: Cell | None = cell
            if isinstance(cell, str):
                value = read_field(SEGMENT[key], cell_name(row, key), cell, messages)
            if value is not None:
                segment[key] = value
        segments.append(segment | {"braked": True} if is_braked(cells) else segment)
    return segments


def _field_name(path: str) -> str:
    match path.split("."):
        case ["segments", row, column]:
            return cell_name(int(row), column)
        case ["emergency_stop", name]:
            return STOP_PREFIX + name
        case ["requirements", name]:
            return name
    return path
