"""What a project's requests say about its axes, beyond the copies that it holds."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from configurator.drives.display import STATUS_WORDS
from configurator.drives.snapshot import current_snapshot
from configurator.projects.models import Project, QuoteRequest, Revision
from configurator.projects.replies.models import OfferLine
from configurator.projects.replies.offered_drives import choice_in
from configurator.projects.shown_axes import ShownAxis, shown_axes
from configurator.projects.storing import StoredSizing
from configurator.sizing.formatting import quantity

# The order code, the winding and the quantity.
_Ordered = tuple[str, float | None, int]


class UnsizedInRequest(NamedTuple):
    """An axis that has no result to copy. The project shows it from its request."""

    quote: QuoteRequest
    axis: ShownAxis
    remark: str

    @property
    def name(self) -> str:
        return f"{self.axis.name} ({self.quote.reference})"


class ProjectRequests:
    """A project's requests, read once for all of its axes."""

    def __init__(self, project: Project) -> None:
        self.quotes = list(project.requests.order_by("pk").prefetch_related("further_axes"))
        copies = Revision.objects.filter(sizing__project=project).exclude(sent_in="")
        self._sent_in = dict(copies.values_list("sizing", "sent_in"))
        accepted = OfferLine.objects.filter(
            reply__request__project=project, reply__responses__accepts=True
        )
        self._accepted = list(
            accepted.select_related("reply__request").order_by("-reply__number", "pk")
        )

    def unsized(self) -> list[UnsizedInRequest]:
        """Return the axes for which nothing was calculated."""
        return [
            UnsizedInRequest(quote, axis, self._remark_on_unsized(quote, axis))
            for quote in self.quotes
            for axis in shown_axes(quote.axes)
            if axis.row.unsized
        ]

    def remark_on(self, newest: Revision) -> str:
        """Return why an axis may not be what the customer wants now, given its newest revision."""
        sizing = newest.sizing
        reference = self._sent_in.get(sizing.pk)
        quote = next((it for it in self.quotes if it.reference == reference), None)
        if quote is None:
            return ""
        # Whoever has revised the axis since has decided to keep it.
        sentences = list(self._followed(quote)) if newest.sent_in else []
        sentences += self._accepted_instead(
            quote, sizing.place or 1, _ordered(newest, sizing.quantity)
        )
        return " ".join(sentences)

    def _remark_on_unsized(self, quote: QuoteRequest, axis: ShownAxis) -> str:
        return " ".join([*self._followed(quote), *self._accepted_instead(quote, axis.number, None)])

    def _followed(self, quote: QuoteRequest) -> Iterator[str]:
        later = [it for it in self.quotes if it.lineage == quote.lineage and it.pk > quote.pk]
        if later:
            yield _(
                "This axis is from {earlier}. The customer sent that again as {later}, so the "
                "project may count the axis twice."
            ).format(earlier=quote.reference, later=later[-1].reference)

    def _accepted_instead(
        self, quote: QuoteRequest, place: int, listed: _Ordered | None
    ) -> Iterator[str]:
        """Yield what the newest accepted offer has for the axis, unless that is what is listed."""
        lines = [it for it in self._accepted if it.reply.request_id == quote.pk]
        newest = [it for it in lines if it.reply_id == lines[0].reply_id]
        line = next((it for it in newest if it.axis_number == place), None)
        if newest and line is None:
            message = _("The accepted offer {reference} has no drive for this axis.")
            yield message.format(reference=newest[0].reply.reference)
        elif line and _ordered(line, line.quantity) != listed:
            yield _accepted_as(line)


def _ordered(row: Revision | OfferLine, count: int) -> _Ordered:
    choice = choice_in(row)
    return row.designation, choice.n1n_rpm if choice else None, count


def _accepted_as(line: OfferLine) -> str:
    choice = choice_in(line)
    assert choice is not None
    today = StoredSizing(line).today(current_snapshot()).outcome if line.verdict else None
    return _(
        "For this axis the customer accepted {count} × {drive} with the {winding} winding, in "
        "offer {reference}. That drive's verdict today: {verdict}."
    ).format(
        count=line.quantity,
        drive=line.designation,
        winding=quantity(choice.n1n_rpm, "rpm"),
        reference=line.reply.reference,
        verdict=_(STATUS_WORDS[(today and today.status) or "skipped"]),
    )
