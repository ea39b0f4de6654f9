"""What the axes of a machine and of a request have in common."""

from typing import Any

from django.utils.translation import gettext as _

from configurator.projects.models import Axis


def axis_name(axis: Axis, number: int) -> str:
    """Return the name that the customer gave the axis, or else one from its place, from 1."""
    return axis.name or _("Axis {number}").format(number=number)


def details_of(axis: Axis) -> dict[str, Any]:
    """Return the values that a copy of the axis takes beside its `Columns`."""
    return {name: getattr(axis, name) for name in ("name", "topic", "quantity", "unsized")}
