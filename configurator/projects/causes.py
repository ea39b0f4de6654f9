"""What has changed since a result was calculated: the method, the catalog, both or neither."""

from typing import NamedTuple

from configurator.drives.snapshot import Snapshot
from configurator.projects.models import Frozen
from configurator.projects.outcomes import Outcome
from configurator.sizing.method import METHOD_VERSION


class Causes(NamedTuple):
    method: bool
    catalog: bool


def causes_since(result: Frozen, snapshot: Snapshot) -> Causes:
    """Return what differs between a stored result's basis and today's."""
    return Causes(
        method=result.method_version != METHOD_VERSION,
        catalog=result.catalog_revision != snapshot.revision,
    )


def causes_between(earlier: Frozen | Outcome, later: Frozen) -> Causes:
    """Return what differs between the bases of two results."""
    return Causes(
        method=earlier.method_version != later.method_version,
        catalog=earlier.catalog_revision != later.catalog_revision,
    )
