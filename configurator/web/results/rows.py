"""The rows of the result table."""

from collections.abc import Collection, Sequence

from django.utils.safestring import SafeString

from configurator.drives.keys import variant_name
from configurator.drives.listing import Group
from configurator.templatetags.gearwise import fragment
from configurator.web.results.query import MOST_COMPARED


def rows_html(groups: Sequence[Group], drives_url: str, compared: Collection[str]) -> SafeString:
    """Return a row for each group, and a heading where those that meet the requirements end."""
    choice = {"compared": compared, "most": MOST_COMPARED}
    return fragment(
        "rows", groups=groups, drives_url=drives_url, variant_name=variant_name, **choice
    )
