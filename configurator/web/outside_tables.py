"""Conditions that the catalog's tables do not cover. They allow a question, but no verdict."""

from collections.abc import Mapping
from math import inf
from typing import Any

from configurator.inputs.application import Application
from configurator.inputs.table import APPLICATION, bounds_of
from configurator.web.drafts import Draft
from configurator.web.reading import read_field


def outside_tables(values: Mapping[str, Any]) -> dict[str, float]:
    """Return those conditions that lie outside the tables, from typed or stored values by key."""
    bounds = bounds_of(Application)
    covered = {
        "ambient_c": (bounds["ambient_c"]["minimum"], bounds["ambient_c"]["maximum"]),
        # An altitude below the lowest that is allowed is a typing error.
        "altitude_m": (-inf, bounds["altitude_m"]["maximum"]),
    }
    found = {}
    for key, (lowest, highest) in covered.items():
        value = read_field(APPLICATION[key], key, values.get(key, ""), {})
        if isinstance(value, int | float) and not lowest <= value <= highest:
            found[key] = float(value)
    return found


def stand_ins(outside: Mapping[str, float]) -> dict[str, float]:
    """Return covered values for these conditions, so that the other inputs can be validated.

    Nothing may be calculated with them.
    """
    return {key: bounds_of(Application)[key]["maximum"] for key in outside}


def with_stand_ins(draft: Draft) -> Draft:
    """Return the draft with `stand_ins` for its conditions outside the tables."""
    return draft.with_fields(**stand_ins(outside_tables(draft.fields)))
