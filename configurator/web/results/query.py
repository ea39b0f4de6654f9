"""The result list's filters, order, page and comparison, as they stand in its address."""

import math

from django.http import QueryDict
from django.utils.translation import gettext_lazy

from configurator.drives.list_query import ListQuery
from configurator.inputs.table import Field
from configurator.web.drafts import Draft
from configurator.web.editing import clipped, from_address, sent_text, whole_number
from configurator.web.reading import read_field
from tabular.translation import gettext as _

MOST_COMPARED = 4
BOUNDS = (
    Field("min_ratio", gettext_lazy("Ratio at least"), "i"),
    Field("max_ratio", gettext_lazy("Ratio at most"), "i"),
    Field("max_backlash", gettext_lazy("Backlash at most"), unit="arcmin"),
    Field("min_stiffness", gettext_lazy("Stiffness at least"), unit="Nm/arcmin"),
)
FORMER_FILTERS = {
    "layout": "layout",
    "min_reserve": "min_reserve_percent",
    "max_mass": "max_mass_kg",
    "max_length": "max_length_mm",
}
"""Parameters that still narrow the list of an older address, and the requirement that each is."""
_FORMER_BOUNDS = (
    Field("min_reserve", gettext_lazy("Reserve at least"), unit="%"),
    Field("max_mass", gettext_lazy("Mass at most"), unit="kg"),
    Field("max_length", gettext_lazy("Length at most"), unit="mm"),
)
_CHOSEN = ("sort", "failing", "layout")


def parse_query(parameters: QueryDict, draft: Draft) -> ListQuery:
    """Shaft and bearing are those of the draft until the address says otherwise."""
    sent = from_address(parameters)
    texts = {name: clipped(parameters.get(name, "")) for name in _CHOSEN}
    texts |= {bound.name: sent_text(sent, bound) for bound in (*BOUNDS, *_FORMER_BOUNDS)}
    for name in ("shaft", "bearing"):
        texts[name] = (
            clipped(parameters[name]) if name in parameters else draft.fields.get(name, "")
        )
    bounds: dict[str, float] = {}
    messages: dict[str, str] = {}
    for bound in (*BOUNDS, *_FORMER_BOUNDS):
        value = read_field(bound, bound.name, texts[bound.name], messages)
        if isinstance(value, float) and value < 0:
            messages[bound.name] = _("Must be at least 0.")
        elif isinstance(value, float):
            bounds[bound.name] = value
    if bounds.get("min_ratio", 0) > bounds.get("max_ratio", math.inf):
        messages["max_ratio"] = _("The highest ratio must not be below the lowest.")
        del bounds["max_ratio"]
    return ListQuery(
        texts=texts,
        families=tuple(parameters.getlist("family")),
        bounds=bounds,
        messages=messages,
        page=max(whole_number(parameters.get("page")), 1),
        compared=compared_keys(parameters),
        order=draft.extras.order,
    )


def compared_keys(parameters: QueryDict) -> tuple[str, ...]:
    return tuple(dict.fromkeys(parameters.getlist("compare")))[:MOST_COMPARED]
