"""A family's features. They are free text, so their units are found by pattern."""

import re

from catalog.records import FamilyRecord
from configurator.sizing.formatting import figure_in, quantity
from tabular.units import US_UNITS, readers_unit

# "8.000" and "8,000" mean one thing in German and another in English, so they stay as entered.
_NUMBER = r"\d+(?:[.,]\d{1,2})?"
_RANGE = re.compile(rf"(≤ |≥ |)(?:({_NUMBER}) ?[–-] ?)?({_NUMBER}) ({'|'.join(US_UNITS)})")


def features(family: FamilyRecord) -> list[tuple[str, str]]:
    """Return each feature's name and value. A value that is a quantity is in the reader's unit."""
    return [(name, _in_readers_unit(value)) for name, value in family.features]


def _in_readers_unit(text: str) -> str:
    found = _RANGE.fullmatch(text)
    if not found or readers_unit(found[4]) == found[4]:
        return text
    sign, low, high, unit = (part.replace(",", ".") for part in found.groups(""))
    start = low and f"{figure_in(float(low), unit)} – "
    return f"{sign}{start}{quantity(float(high), unit)}"
