"""The result list's filters, order, page and comparison, as they stand in its address."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from django.http import QueryDict
from django.utils.translation import gettext_noop

from configurator.ordering.options import OrderOptions
from configurator.selection import Options
from configurator.snapshot import Snapshot
from configurator.wizard.drafts import Draft
from configurator.wizard.editing import entered, whole_number
from configurator.wizard.fields import Field
from configurator.wizard.reading import order_of, read_field

MOST_COMPARED = 4
BOUNDS = (
    Field("min_ratio", gettext_noop("Ratio at least"), "i"),
    Field("max_ratio", gettext_noop("Ratio at most"), "i"),
    Field("max_backlash", "Backlash at most", unit="arcmin"),
    Field("min_stiffness", "Stiffness at least", unit="Nm/arcmin"),
)
FORMER_FILTERS = {
    "layout": "layout",
    "min_reserve": "min_reserve_percent",
    "max_mass": "max_mass_kg",
    "max_length": "max_length_mm",
}
"""Parameters that still narrow the list of an older address, and the requirement that each is."""
_FORMER_BOUNDS = (
    Field("min_reserve", "Reserve at least", unit="%"),
    Field("max_mass", "Mass at most", unit="kg"),
    Field("max_length", "Length at most", unit="mm"),
)
SORTS = {
    "": "Most economical first",
    "-reserve": "Most reserve first",
    "reserve": "Least reserve first",
    "inertia": gettext_noop("Lowest inertia ratio first"),
    "-inertia": gettext_noop("Highest inertia ratio first"),
    "backlash": "Least backlash first",
    "-backlash": "Most backlash first",
    "-stiffness": "Stiffest first",
    "stiffness": "Least stiff first",
    "mass": "Lightest first",
    "-mass": "Heaviest first",
    "length": "Shortest first",
    "-length": "Longest first",
    "ratio": "Lowest ratio first",
    "-ratio": "Highest ratio first",
}
LAYOUTS = {"inline": "Inline", "right_angle": "Right-angle"}
_TEXTS = ("sort", "failing", *FORMER_FILTERS, *(bound.name for bound in BOUNDS))


@dataclass(frozen=True)
class ListQuery:
    texts: Mapping[str, str] = field(default_factory=dict)
    """As typed, by name."""
    families: tuple[str, ...] = ()
    bounds: Mapping[str, float] = field(default_factory=dict)
    messages: Mapping[str, str] = field(default_factory=dict)
    """A bound that has a message is not applied."""
    page: int = 1
    compared: tuple[str, ...] = ()
    order: OrderOptions = field(default_factory=OrderOptions)
    """The brake and encoder chosen so far count towards the length."""

    @property
    def sort(self) -> str:
        return self.texts["sort"] if self.texts.get("sort") in SORTS else ""

    @property
    def failing_too(self) -> bool:
        return bool(self.texts.get("failing"))

    @property
    def narrowed(self) -> bool:
        choices = (self.texts.get(name) for name in ("layout", "shaft", "bearing"))
        return bool(self.families or self.bounds or any(choices))

    def options(self, snapshot: Snapshot) -> Options:
        layout, shaft, bearing = (self.texts.get(it) for it in ("layout", "shaft", "bearing"))
        families = self.families
        if layout in LAYOUTS:
            laid_out = tuple(
                code
                for code, family in snapshot.data.families.items()
                if family.right_angle == (layout == "right_angle")
                and (code in families or not families)
            )
            # No family has the empty code, whereas no codes at all would admit every family.
            families = laid_out or ("",)
        return Options(families, [shaft] if shaft else (), [bearing] if bearing else ())


def parse_query(parameters: QueryDict, draft: Draft) -> ListQuery:
    """Shaft and bearing are those of the draft until the address says otherwise."""
    texts = {name: entered(parameters.get(name, "")) for name in _TEXTS}
    for name in ("shaft", "bearing"):
        texts[name] = (
            entered(parameters[name]) if name in parameters else draft.fields.get(name, "")
        )
    bounds: dict[str, float] = {}
    messages: dict[str, str] = {}
    for bound in (*BOUNDS, *_FORMER_BOUNDS):
        value = read_field(bound, bound.name, texts[bound.name], messages)
        if isinstance(value, float) and value < 0:
            messages[bound.name] = "Must be at least 0."
        elif isinstance(value, float):
            bounds[bound.name] = value
    return ListQuery(
        texts=texts,
        families=tuple(parameters.getlist("family")),
        bounds=bounds,
        messages=messages,
        page=max(whole_number(parameters.get("page")), 1),
        compared=compared_keys(parameters),
        order=order_of(draft),
    )


def compared_keys(parameters: QueryDict) -> tuple[str, ...]:
    return tuple(dict.fromkeys(parameters.getlist("compare")))[:MOST_COMPARED]
