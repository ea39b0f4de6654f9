"""The steps, the fields that each one asks for, and an application as those fields hold it."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from configurator.inputs.requirements import Requirements
from configurator.inputs.table import APPLICATION, DRIVE, REQUIREMENTS, SEGMENT, STOP, Field

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Step(NamedTuple):
    name: str
    title: "StrOrPromise"
    fields: tuple[Field, ...] = ()
    columns: tuple[str, ...] = ()
    """The segment columns that it edits."""


STOP_PREFIX = "stop_"
SEGMENT_FIELDS = tuple(field for field in SEGMENT.values() if field.numeric)
REQUIREMENT_SWITCHES = {
    "min_reserve_percent": "any_reserve",
    "max_inertia_ratio": "any_inertia_ratio",
}
"""For each requirement that has a default, the tick that turns it off."""
REQUIREMENTS_STEP = Step(
    "requirements",
    _("Requirements"),
    (
        *REQUIREMENTS.values(),
        Field("any_reserve", _("Accept any load reserve"), numeric=False),
        Field("any_inertia_ratio", _("Accept any inertia ratio"), numeric=False),
    ),
)
_STOP_FIELDS = [field._replace(name=STOP_PREFIX + key) for key, field in STOP.items()]
_CONDITIONS = (
    *("ambient_c", "hours_per_day", "altitude_m", "cooling"),
    *("mode", "load_changes_per_hour", "ramp_speed"),
)
STEPS = (
    Step(
        "cycle",
        _("Cycle"),
        (*_STOP_FIELDS, APPLICATION["load_inertia_kgm2"]),
        tuple(field.name for field in SEGMENT_FIELDS),
    ),
    Step("position", _("Position"), (APPLICATION["position"],)),
    Step(
        "conditions",
        pgettext_lazy("step", "Conditions"),
        tuple(APPLICATION[key] for key in _CONDITIONS),
    ),
    Step(
        "shaft",
        _("Shaft"),
        (
            DRIVE["shaft"],
            DRIVE["bearing"],
            Field("x2_given", _("Where the radial force acts"), numeric=False),
            Field("y2_given", _("Where the axial force acts"), numeric=False),
            *(APPLICATION[key] for key in ("x2_mm", "y2_mm", "bearing_life_h")),
        ),
        ("radial_force_n", "axial_force_n"),
    ),
    REQUIREMENTS_STEP,
)
STEP_BY_NAME = {step.name: step for step in STEPS}
FIELDS = {field.name: field for step in STEPS for field in step.fields}


def cell_name(row: int, column: str) -> str:
    """Return the name of a cell in the segment table. Rows count from 0."""
    return f"segment-{row}-{column}"


def field_values(application: Mapping[str, Any]) -> dict[str, Any]:
    """Return the steps' values for an application's keys. None is an empty field."""
    values = {key: application.get(key) for key in APPLICATION}
    stop = dict(application.get("emergency_stop") or {})
    values |= {STOP_PREFIX + key: stop.get(key) for key in STOP}
    required = dict(application.get("requirements", {}))
    for key, default in Requirements():
        value = required.get(key, default)
        values[key] = None if value == default else value
        if key in REQUIREMENT_SWITCHES:
            values[REQUIREMENT_SWITCHES[key]] = "yes" if value is None else None
    return values


def typed_requirements(values: Mapping[str, Any]) -> dict[str, Any]:
    """Return the application's `requirements` from the step's values. A figure outweighs a tick."""
    turned_off = {key: None for key, switch in REQUIREMENT_SWITCHES.items() if switch in values}
    return turned_off | {key: values[key] for key in REQUIREMENTS if key in values}
