"""The address of a drive's own page, which needs no draft."""

from urllib.parse import urlencode

from django.urls import reverse

from configurator.drives.keys import key_of
from configurator.inputs.choice import DriveChoice


def slug_of(type_name: str) -> str:
    return type_name.replace(" ", "-")


def type_url(type_name: str) -> str:
    """Return the address that search engines know: one for each type in the selection tables."""
    return reverse("finder:drive", args=[slug_of(type_name)])


def variant_url(choice: DriveChoice, route: str = "finder:drive") -> str:
    """Return the address of a type's page or data sheet with its winding, shaft and bearing."""
    query = urlencode({"variant": key_of(choice)})
    return f"{reverse(route, args=[slug_of(choice.type)])}?{query}"
