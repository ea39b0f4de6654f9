"""Requirements as a draft holds them: an empty field has its default, and a tick turns one off."""

from collections.abc import Mapping
from typing import Any

from configurator.inputs.fields import REQUIREMENT_SWITCHES
from configurator.inputs.requirements import Requirements

_DEFAULTS = Requirements()


def typed_requirements(values: Mapping[str, Any]) -> dict[str, Any]:
    """Return the application's `requirements` from the step's values. A figure outweighs a tick."""
    turned_off = {key: None for key, switch in REQUIREMENT_SWITCHES.items() if switch in values}
    return turned_off | {key: values[key] for key in Requirements.model_fields if key in values}


def requirement_fields(requirements: Requirements) -> dict[str, str | float | None]:
    """Return the draft fields that read back as these requirements."""
    fields: dict[str, str | float | None] = {
        key: None if value == getattr(_DEFAULTS, key) else value for key, value in requirements
    }
    for key, switch in REQUIREMENT_SWITCHES.items():
        fields[switch] = "yes" if getattr(requirements, key) is None else ""
    return fields
