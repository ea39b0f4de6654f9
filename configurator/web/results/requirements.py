"""Changing the application's requirements from the results page."""

from collections.abc import Mapping

from configurator.inputs.fields import FIELDS, REQUIREMENT_SWITCHES
from configurator.web import drafts
from configurator.web.drafts import Draft
from configurator.web.editing import retyped
from configurator.web.reading import read
from configurator.web.results.query import FORMER_FILTERS

_NAMES = ("min_reserve_percent", "max_inertia_ratio", "layout", "max_mass_kg", "max_length_mm")
REQUIREMENT_FIELDS = tuple(FIELDS[name] for name in (*_NAMES, *REQUIREMENT_SWITCHES.values()))


def with_typed_requirements(draft: Draft, typed: Mapping[str, object]) -> Draft:
    """Return the draft with those requirement fields that `typed` has. They may be faulty."""
    return draft.with_fields(**retyped(draft.fields, REQUIREMENT_FIELDS, typed))


def with_former_filters(draft: Draft, texts: Mapping[str, str]) -> Draft:
    """Return a stored draft that requires what an older address asks for as a filter."""
    changed = draft
    for parameter, name in FORMER_FILTERS.items():
        if texts.get(parameter):
            trial = changed.with_fields(**{name: texts[parameter]})
            if not read(trial).messages:
                changed = trial
    return draft if changed == draft else drafts.store(changed)
