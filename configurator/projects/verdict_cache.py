"""Today's verdicts of results from an earlier method or catalog, so that lists need not calculate.

A kept verdict holds for one method and one catalog revision. The stored result is not touched.
"""

from typing import Any, TypeVar

from django.db.models import F, Q, QuerySet

from configurator.drives.snapshot import Snapshot
from configurator.projects.models import (
    Axis,
    Frozen,
    MachineAxis,
    QuoteRequest,
    RequestAxis,
    Revision,
)
from configurator.projects.storing import StoredSizing
from configurator.sizing.method import METHOD_VERSION

_Row = TypeVar("_Row", bound=Frozen)


def earlier_revisions() -> QuerySet[Revision]:
    """Return the newest revision of each sizing, where an earlier method gave its verdict."""
    return _from_earlier_method(Revision.objects.filter(number=F("sizing__latest")))


def earlier_requests() -> QuerySet[QuoteRequest]:
    """Return the requests whose first axis has a verdict that an earlier method gave."""
    return _from_earlier_method(QuoteRequest.objects.all())


def earlier_further_axes() -> QuerySet[RequestAxis]:
    """Return the requests' other axes whose verdict an earlier method gave."""
    return _from_earlier_method(RequestAxis.objects.all())


def earlier_machine_axes() -> QuerySet[MachineAxis]:
    """Return the axes of customers' machines whose verdict an earlier method gave."""
    return _from_earlier_method(MachineAxis.objects.all())


def earlier_axes_of(requests: QuerySet[QuoteRequest]) -> list[QuerySet[Any]]:
    """Return the first and the further axes of these requests, where an earlier method judged."""
    ids = requests.values("pk")
    return [earlier_requests().filter(pk__in=ids), earlier_further_axes().filter(request__in=ids)]


def doubtful_axes_of(requests: QuerySet[QuoteRequest], snapshot: Snapshot) -> list[QuerySet[Any]]:
    """Return the axes of these requests that another method or catalog than today's judged."""
    current = Q(method_version=METHOD_VERSION, catalog_revision=snapshot.revision)
    further = RequestAxis.objects.filter(request__in=requests.values("pk"))
    return [rows.exclude(current | Q(verdict="")) for rows in (requests, further)]


def turned_requests(requests: QuerySet[QuoteRequest], snapshot: Snapshot) -> QuerySet[QuoteRequest]:
    """Return those requests in which any axis is known to have another verdict today."""
    first, further = (turned(rows, snapshot) for rows in earlier_axes_of(requests))
    return requests.filter(Q(pk__in=first.values("pk")) | Q(pk__in=further.values("request")))


def has_turned(axis: Axis, snapshot: Snapshot) -> bool:
    """Return whether the axis is known to have another verdict today, or none."""
    return axis.rechecked_with == _basis(snapshot) and axis.rechecked_verdict != axis.verdict


def has_earlier_results() -> bool:
    """Return whether a request or an axis has a verdict from an earlier method."""
    in_projects = earlier_revisions().exclude(sizing__project=None)
    return any(rows.exists() for rows in (earlier_requests(), earlier_further_axes(), in_projects))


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
