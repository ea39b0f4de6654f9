"""Conditions that the catalog's tables do not cover. They allow a question, but no verdict."""

from collections.abc import Mapping
from math import inf
from typing import Any

from configurator.inputs.application import Application
from configurator.inputs.table import bounds_of


def outside_tables(application: Mapping[str, Any]) -> dict[str, float]:
    """Return those conditions among an application's values that lie outside the tables.

    >>> outside_tables({"ambient_c": 45, "altitude_m": 1000})
    {'ambient_c': 45}
    """
    bounds = bounds_of(Application)
    covered = {
        "ambient_c": (bounds["ambient_c"]["minimum"], bounds["ambient_c"]["maximum"]),
        # An altitude below the lowest that is allowed is a typing error.
        "altitude_m": (-inf, bounds["altitude_m"]["maximum"]),
    }
    return {
        key: application[key]
        for key, (lowest, highest) in covered.items()
        if key in application and not lowest <= application[key] <= highest
    }


def stand_ins(outside: Mapping[str, float]) -> dict[str, float]:
    """Return covered values for these conditions, so that the other inputs can be validated.

    Nothing may be calculated with them.
    """
    return {key: bounds_of(Application)[key]["maximum"] for key in outside}
