"""Requirements: what an engineer asks of a drive beyond the catalog's permission."""

from typing import Annotated, Any, Literal, TypeAlias

from django.utils.translation import gettext_noop
from pydantic import BeforeValidator, Field, TypeAdapter

from configurator.cycles.segment import Record
from configurator.sizing.notes import INERTIA_RATIO_LIMIT
from configurator.sizing.rules import Duty

Layout: TypeAlias = Literal["inline", "right_angle", "offset"]
LAYOUT_WORDS = {
    "inline": gettext_noop("inline"),
    "right_angle": gettext_noop("right-angle"),
    "offset": gettext_noop("offset"),
}
LAYOUT_TITLES = {
    "inline": gettext_noop("Inline"),
    "right_angle": gettext_noop("Right-angle"),
    "offset": gettext_noop("Offset"),
}
Limit = Annotated[float, Field(gt=0, le=1e9)]
BY_MODE = "by_mode"
DEFAULT_RESERVE_PERCENT = 20.0
_LIMIT: TypeAdapter[float | None] = TypeAdapter(Limit | None, config=Record.model_config)


def _checked_as_number(value: Any) -> Any:
    """Report a fault once, as a number's, and not for each type that the key could have."""
    return value if value == BY_MODE else _LIMIT.validate_python(value)


InertiaLimit = Annotated[Limit | Literal["by_mode"] | None, BeforeValidator(_checked_as_number)]


class Requirements(Record):
    """A key that is left out has its default, and null turns a requirement off."""

    min_reserve_percent: Annotated[float, Field(ge=0, lt=100)] | None = DEFAULT_RESERVE_PERCENT
    max_inertia_ratio: InertiaLimit = "by_mode"
    """The default is a word of its own, so that it is still the default once stored."""
    max_lost_motion_arcmin: Limit | None = None
    max_lost_motion_mm: Limit | None = None
    min_frequency_hz: Limit | None = None
    layout: Layout | None = None
    max_length_mm: Limit | None = None
    max_mass_kg: Limit | None = None


_DEFAULTS = Requirements()


def limits_in_force(duty: Duty) -> dict[str, float | str]:
    """Return the requirements that are turned on, by key, with the default inertia ratio set."""
    limits = vars(_DEFAULTS) | dict(duty.conditions.requirements)
    if limits.get("max_inertia_ratio") == BY_MODE:
        limits["max_inertia_ratio"] = None if duty.mode == "continuous" else INERTIA_RATIO_LIMIT
    return {key: limit for key, limit in limits.items() if limit is not None}
