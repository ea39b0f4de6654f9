"""Inputs in words, for pages, the report and the terminal.

Values are read by key and not validated, so stored inputs show even if they are no longer valid.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from configurator.cycles.segment import Record
from configurator.inputs.fields import FIELDS, field_values
from configurator.inputs.table import APPLICATION, TABLE, Field
from configurator.sizing.formatting import figure, figure_in, quantity
from configurator.sizing.rules import Conditions
from tabular.translation import gettext as _

ABSENT = "–"
INPUT_DIGITS = 6


class Stated(NamedTuple):
    """One input and its value. `group` heads its name where several records are listed together."""

    field: Field
    value: Any
    group: str = ""

    @property
    def name(self) -> str:
        return f"{self.group}: {self.field.label}" if self.group else str(self.field.label)

    def text(self, digits: int = INPUT_DIGITS) -> str:
        """Return the value with its unit, or the words for the choice that it stands for."""
        value = self.value
        if isinstance(value, list):
            positions = [position for _master, position in value]
            ends = {"least": figure(min(positions), digits), "most": figure(max(positions), digits)}
            return _("{count} points, from {least} to {most}").format(count=len(value), **ends)
        key = str(int(value)) if isinstance(value, bool) else value
        for choice in self.field.choices:
            if choice.value == key:
                return str(choice.label)
        if isinstance(value, bool):
            return _("yes") if value else _("no")
        if isinstance(value, int | float):
            return quantity(value, self.field.unit, digits)
        return ABSENT if value is None else str(value)


def cell_words(field: Field, value: Any) -> str:
    """Return a value for a table whose heading has the reader's unit."""
    if isinstance(value, int | float) and not isinstance(value, bool) and not field.choices:
        return figure_in(value, field.unit, INPUT_DIGITS)
    return Stated(field, value).text()


def stated(
    record: type[Record], values: Mapping[str, Any], group: str = "", *, defaults: bool = False
) -> list[Stated]:
    """Return a record's inputs in the table's order. Those at their default need `defaults`."""
    found = []
    for key, field in TABLE[record].items():
        default = record.model_fields[key].default
        value = values.get(key, default)
        if value is not None and (defaults or value != default):
            found.append(Stated(field, value, group))
    return found


def stated_conditions(application: Mapping[str, Any]) -> list[Stated]:
    """Return the conditions, the emergency stop, and the requirements that were changed."""
    values = field_values(application)
    return [Stated(FIELDS[name], value) for name, value in values.items() if value is not None]


def condition_words(conditions: Conditions) -> list[str]:
    """Return the conditions in a few words each, for a line above a result."""
    phrases = {
        "position": _("position {value}"),
        "ambient_c": "{value}",
        "hours_per_day": _("{value} a day"),
        "cooling": "{value}",
        "x2_mm": _("radial force {value} from the shoulder"),
        "y2_mm": _("axial force {value} off the axis"),
        "bearing_life_h": _("bearing life {value}"),
    }
    values = vars(conditions) | {"y2_mm": conditions.y2_mm or None}
    return [
        phrase.format(value=Stated(APPLICATION[key], values[key]).text(4))
        for key, phrase in phrases.items()
        if values[key] is not None
    ]
