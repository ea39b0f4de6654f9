"""What a result list shows: its filters, order and page."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from configurator.drives.selection import Options
from configurator.drives.snapshot import Snapshot
from configurator.inputs.order_options import OrderOptions
from configurator.inputs.requirements import LAYOUT_TITLES
from tabular.translation import gettext_noop

SORTS = {
    "": gettext_noop("Most economical first"),
    "-reserve": gettext_noop("Most reserve first"),
    "reserve": gettext_noop("Least reserve first"),
    "inertia": gettext_noop("Lowest inertia ratio first"),
    "-inertia": gettext_noop("Highest inertia ratio first"),
    "backlash": gettext_noop("Least backlash first"),
    "-backlash": gettext_noop("Most backlash first"),
    "-stiffness": gettext_noop("Stiffest first"),
    "stiffness": gettext_noop("Least stiff first"),
    "mass": gettext_noop("Lightest first"),
    "-mass": gettext_noop("Heaviest first"),
    "length": gettext_noop("Shortest first"),
    "-length": gettext_noop("Longest first"),
    "ratio": gettext_noop("Lowest ratio first"),
    "-ratio": gettext_noop("Highest ratio first"),
}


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
        if layout in LAYOUT_TITLES:
            laid_out = tuple(
                code
                for code, family in snapshot.data.families.items()
                if family.layout == layout and (code in families or not families)
            )
            # No family has the empty code, whereas no codes at all would admit every family.
            families = laid_out or ("",)
        return Options(families, [shaft] if shaft else (), [bearing] if bearing else ())
