"""What the axes of a machine and of a request have in common."""

import hashlib
import json
from collections.abc import Iterable
from typing import Any, NamedTuple

from django.db.models import Prefetch, QuerySet
from django.utils.translation import gettext as _

from configurator.drives.snapshot import Snapshot
from configurator.projects.models import Axis, QuoteRequest, RequestAxis
from configurator.projects.packing import unpack
from configurator.projects.storing import Calculation, Columns, StoredSizing, columns_of

_Kind = QuoteRequest.Kind
_LARGE = ("inputs", "outcome", "report")


class Outgoing(NamedTuple):
    """An axis as it would be sent now. Its row holds a result only if `today` is frozen."""

    axis: Axis
    today: Calculation | None = None
    """None for an unsized axis."""

    @property
    def kinds(self) -> list[QuoteRequest.Kind]:
        """The kinds of request that it can go in, the usual one first."""
        today = self.today
        status = today.outcome.status if today and today.outcome and not today.withdrawn else ""
        if status == "pass" or self.axis.unsized == Axis.Unsized.NO_CYCLE:
            return [_Kind.QUOTE, _Kind.QUESTION]
        return [_Kind.QUESTION, _Kind.QUOTE] if status == "review" else [_Kind.QUESTION]


def axis_name(axis: Axis, number: int) -> str:
    """Return the name that the customer gave the axis, or else one from its place, from 1."""
    return axis.name or _("Axis {number}").format(number=number)


def for_listing(requests: QuerySet[QuoteRequest]) -> QuerySet[QuoteRequest]:
    """Return the requests with their owners and axes in two queries, without the large columns."""
    further = Prefetch("further_axes", RequestAxis.objects.defer(*_LARGE))
    return requests.select_related("owner").defer(*_LARGE).prefetch_related(further)


def details_of(axis: Axis) -> dict[str, Any]:
    """Return the values that a copy of the axis takes beside its `Columns`."""
    return {name: getattr(axis, name) for name in ("name", "topic", "quantity", "unsized")}


def new_axis(columns: Columns, **details: Any) -> Axis:
    """Return an axis that belongs to nothing yet."""
    return RequestAxis(**columns._asdict(), **details)


def calculated_axis(today: Calculation, **details: Any) -> Outgoing:
    """Return a calculation as an axis. Only one that was made to be stored can be sent."""
    return Outgoing(new_axis(today.frozen or today.columns_without_result(), **details), today)


def with_todays_result(
    stored: StoredSizing, snapshot: Snapshot, *, to_store: bool, **details: Any
) -> Outgoing:
    """Return the sizing with today's result, or with the stored one if there is none today."""
    if details.get("unsized"):
        return Outgoing(new_axis(columns_of(stored.row), **details))
    today = stored.today(snapshot, to_store=to_store)
    if today.outcome:
        return calculated_axis(today, **details)
    return Outgoing(new_axis(columns_of(stored.row), **details), today)


def is_sample(axis: Axis) -> bool:
    """Return whether the axis's loads are a sample of ours."""
    if axis.unsized == Axis.Unsized.NO_CYCLE:
        return False
    stored = StoredSizing(axis)
    # Inputs that do not validate lose their mark in `printable_sizing`.
    return bool(stored.inputs.get("sample")) or stored.printable_sizing.is_sample


def fingerprint(axes: Iterable[Axis]) -> str:
    """Return a text that changes with anything that the customer entered for these axes."""
    entered = [(details_of(axis), unpack(axis.inputs)) for axis in axes]
    return hashlib.sha256(json.dumps(entered).encode()).hexdigest()


def kinds_of(axes: list[Outgoing]) -> list[QuoteRequest.Kind]:
    """Return the kinds of request on offer, the usual one first. The weakest axis decides."""
    offers = [axis.kinds for axis in axes]
    return min(offers, key=lambda kinds: (len(kinds), kinds[0] == _Kind.QUOTE))
