"""The rows of the result table."""

from collections.abc import Collection, Sequence

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.records import ShaftLoadRecord
from configurator.drives.listing import Group
from configurator.templatetags.gearwise import fragment
from configurator.web.results.query import MOST_COMPARED


def rows_html(groups: Sequence[Group], drives_url: str, compared: Collection[str]) -> SafeString:
    """Return a row for each group, and a heading where those that meet the requirements end."""
    choice = {"compared": compared, "most": MOST_COMPARED}
    return fragment(
        "rows", groups=groups, drives_url=drives_url, variant_name=variant_name, **choice
    )


def variant_name(load: ShaftLoadRecord) -> str:
    """Return the words for a shaft, with its bearing if there is a choice."""
    name = _("Shaft {shaft}, bearing {bearing}") if load.bearing else _("Shaft {shaft}")
    return name.format(shaft=load.shaft, bearing=load.bearing)
