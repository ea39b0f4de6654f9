"""Turns what people type into the one spelling that is stored, for forms and files alike."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Field

from catalog.designations import parse_type
from catalog.motor_cells import (
    curve_text,
    read_coolings,
    read_curve,
    validate_coolings,
    validate_curve,
)
from catalog.records import FamilyRecord
from catalog.tables import Row, shown
from catalog.wording import in_english, worded

_DIAMETER_SIGNS = {"∅": "Ø", "⌀": "Ø"}


def stored_text(field: Field[Any, Any], text: str) -> str:
    """Text that cannot be made valid comes back as typed, for the validation to refuse."""
    with suppress(ValidationError):
        if validate_curve in field.validators:
            return curve_text(read_curve(text))
        if validate_coolings in field.validators:
            return " ".join(read_coolings(text))
    text = " ".join(unicodedata.normalize("NFC", text).split())
    typed = _DIAMETER_SIGNS.get(text, text).casefold()
    for code, _label in field.flatchoices:
        if typed == code.casefold():
            return str(code)
    for code, label in field.flatchoices:
        with in_english():
            english = str(label)
        if typed in (english.casefold(), str(label).casefold(), worded(code).casefold()):
            return str(code)
    capitals = unicodedata.normalize("NFKC", text).upper()
    for spelling in (text, capitals, " ".join(re.split(r"[,; ]+", capitals))):
        with suppress(ValidationError):
            field.run_validators(spelling)
            return spelling
    return text


def stored_drive(values: Row, families: Mapping[str, FamilyRecord]) -> Row:
    """The type in the table's form, and the family that it names. May raise DesignationError."""
    parts = parse_type(values["type"], families)
    return values | {"type": parts.type, "family": values.get("family") or parts.family}


def stored_fraction(fraction: str, ratio: float | None) -> str:
    """A fraction that only repeats i is dropped: a spreadsheet would turn 5/1 into a date."""
    fraction = "".join(fraction.split())
    return "" if fraction in (shown(ratio), f"{shown(ratio)}/1") else fraction
