"""What has changed since a result was calculated: the method, the catalog, both or neither."""

from typing import NamedTuple

from catalog.first_release import first_release_revision
from catalog.revision import read_consistently
from configurator.projects.models import Frozen
from configurator.projects.outcomes import Outcome
from configurator.sizing.method import METHOD_VERSION
from configurator.snapshot import Snapshot


class Causes(NamedTuple):
    method: bool
    catalog: bool


def causes_since(result: Frozen, snapshot: Snapshot) -> Causes:
    """Return what differs between a stored result's basis and today's."""
    return Causes(
        method=result.method_version != METHOD_VERSION,
        catalog=not _same_catalog(result.catalog_revision, snapshot.revision, snapshot),
    )


def causes_between(earlier: Frozen | Outcome, later: Frozen, snapshot: Snapshot) -> Causes:
    """Return what differs between the bases of two results."""
    return Causes(
        method=earlier.method_version != later.method_version,
        catalog=not _same_catalog(earlier.catalog_revision, later.catalog_revision, snapshot),
    )


def _same_catalog(first: str, second: str, snapshot: Snapshot) -> bool:
    """Today's catalog also goes by the revision that it had before columns were added."""
    return first == second or (
        {first, second} <= {snapshot.revision, snapshot.derived(_first_release_revision)}
    )


def _first_release_revision(snapshot: Snapshot) -> str | None:
    revision, content = read_consistently()
    return first_release_revision(content) if revision == snapshot.revision else None
