"""Today's verdicts of results from an earlier method, kept so that lists need not calculate.

A kept verdict holds for one method and one catalog revision. The stored result is not touched.
"""

from typing import Any, TypeVar

from django.db.models import F, QuerySet

from configurator.drives.snapshot import Snapshot
from configurator.projects.models import Frozen, QuoteRequest, Revision
from configurator.projects.storing import StoredSizing
from configurator.sizing.method import METHOD_VERSION

_Row = TypeVar("_Row", bound=Frozen)


def earlier_revisions() -> QuerySet[Revision]:
    """Return the newest revision of each sizing, where an earlier method gave its verdict."""
    return _from_earlier_method(Revision.objects.filter(number=F("sizing__latest")))


def earlier_requests() -> QuerySet[QuoteRequest]:
    """Return the requests whose verdict an earlier method gave."""
    return _from_earlier_method(QuoteRequest.objects.all())


def has_earlier_results() -> bool:
    """Return whether a request or an axis has a verdict from an earlier method."""
    return earlier_requests().exists() or earlier_revisions().exclude(sizing__project=None).exists()


def waiting(rows: QuerySet[_Row], snapshot: Snapshot) -> QuerySet[_Row]:
    """Return the rows whose verdict of today is not known yet."""
    return rows.exclude(rechecked_with=_basis(snapshot))


def turned(rows: QuerySet[_Row], snapshot: Snapshot) -> QuerySet[_Row]:
    """Return the rows that are known to have another verdict today, or none."""
    known = rows.filter(rechecked_with=_basis(snapshot))
    return known.exclude(rechecked_verdict=F("verdict")).defer("inputs", "outcome", "report")


def recheck(rows: QuerySet[Any], snapshot: Snapshot, most: int | None = None) -> int:
    """Keep today's verdict for the newest `most` waiting rows, and return how many that were."""
    ids = list(waiting(rows, snapshot).order_by("-pk").values_list("pk", flat=True)[:most])
    for pk in ids:
        # One at a time, so that only one cycle is in memory. It may have been deleted meanwhile.
        found = rows.model._default_manager.filter(pk=pk)
        for row in found.defer("outcome", "report"):
            outcome = StoredSizing(row).today(snapshot).outcome
            verdict = outcome.status if outcome else ""
            found.update(rechecked_with=_basis(snapshot), rechecked_verdict=verdict)
    return len(ids)


def _from_earlier_method(rows: QuerySet[_Row]) -> QuerySet[_Row]:
    return rows.filter(method_version__lt=METHOD_VERSION).exclude(verdict="")


def _basis(snapshot: Snapshot) -> str:
    return f"{METHOD_VERSION} {snapshot.revision}"
