"""A reply in words, in the active language: the one source of its page, mail and PDF."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from configurator.drives.display import STATUS_WORDS
from configurator.drives.ordering.specification import caution
from configurator.drives.snapshot import current_snapshot
from configurator.inputs.order_options import OrderOptions
from configurator.inputs.samples import SAMPLE_MARK
from configurator.inputs.table import APPLICATION
from configurator.inputs.words import Stated, stated
from configurator.projects import unsized
from configurator.projects.axes import axis_name
from configurator.projects.models import Axis
from configurator.projects.recheck import Recheck
from configurator.projects.replies.exchange import State, is_replaced, state_of
from configurator.projects.replies.models import OfferLine, Reply
from configurator.projects.replies.offered_drives import choice_in
from configurator.projects.storing import StoredSizing
from configurator.report.offer import ShownLine, ShownReply
from configurator.sizing.formatting import day, money, quantity


def shown_reply(reply: Reply) -> ShownReply:
    """Return a stored reply as it stands today."""
    return _shown(reply, list(reply.lines.all()), state_of(reply))


def previewed_reply(reply: Reply, lines: Sequence[OfferLine]) -> ShownReply:
    """Return a reply that is not stored yet as the customer would see it."""
    return _shown(reply, lines, State.OPEN if lines else State.MESSAGE)


def _shown(reply: Reply, lines: Sequence[OfferLine], state: State) -> ShownReply:
    axes = reply.request.axes
    totals: dict[str, Decimal] = defaultdict(Decimal)
    for line in lines:
        totals[line.currency] += line.unit_price * line.quantity
    offered = {line.axis_number for line in lines}
    left_out = [axis_name(it, at) for at, it in enumerate(axes, start=1) if at not in offered]
    title = _("Offer {reference}") if lines else _("Reply {reference}")
    return ShownReply(
        title=title.format(reference=reply.reference),
        day=day(timezone.localdate(reply.created)),
        # The user name is never shown: it is a login.
        author=reply.author.get_full_name() if reply.author else "",
        text=reply.text,
        state=state.value,
        validity=" ".join(filter(None, (_validity(reply, state), _accepted_before(reply)))),
        lines=tuple(_line(line, axes[line.axis_number - 1]) for line in lines),
        totals=tuple(money(total, currency) for currency, total in totals.items()),
        left_out=_("No drive is offered for: {axes}.").format(axes=", ".join(left_out))
        if lines and left_out
        else "",
    )


def _validity(reply: Reply, state: State) -> str:
    if reply.valid_until is None:
        return ""
    if state == State.ACCEPTED:
        accepted = day(timezone.localdate(reply.responses.get(accepts=True).created))
        if is_replaced(reply):
            return _("This offer was accepted on {day}. A newer offer has followed.").format(
                day=accepted
            )
        return _("This offer was accepted on {day}.").format(day=accepted)
    return {
        State.OPEN: _("This offer is valid until the end of {day} (UTC)."),
        State.REPLACED: _("A newer offer has replaced this one."),
        State.EXPIRED: _("This offer has expired. It was valid until {day}."),
    }[state].format(day=day(reply.valid_until))


def _accepted_before(reply: Reply) -> str:
    """Return the sentence that keeps two accepted offers from reading as two orders."""
    if not reply.is_offer:
        return ""
    accepted = reply.request.replies.filter(number__lt=reply.number, responses__accepts=True).last()
    message = _("It is meant in place of the accepted offer {reference}, not in addition to it.")
    return message.format(reference=accepted.reference) if accepted else ""


def _line(line: OfferLine, axis: Axis) -> ShownLine:
    terms = ShownLine(
        name=axis_name(axis, line.axis_number),
        designation=line.designation,
        quantity=line.quantity,
        unit_price=money(line.unit_price, line.currency),
        total=money(line.unit_price * line.quantity, line.currency),
        lead_time=_lead_time(line),
        revision=_revision(line, axis),
        status="skipped",
        status_word=_(STATUS_WORDS["skipped"]),
    )
    return _checked(terms, line) if line.verdict else _unchecked(terms, line, axis)


def _lead_time(line: OfferLine) -> str:
    count = line.lead_time
    if count == 0:
        return _("From stock")
    if line.lead_period == OfferLine.Period.WEEKS:
        return ngettext("{count} week", "{count} weeks", count).format(count=count)
    return ngettext("{count} working day", "{count} working days", count).format(count=count)


def _revision(line: OfferLine, axis: Axis) -> str:
    asked, offered = choice_in(axis), choice_in(line)
    if asked is None or offered is None:
        return ""
    if axis.designation != line.designation:
        message = _("Offered in place of {drive}, which you asked about.")
        return message.format(drive=axis.designation or asked.type)
    if asked.n1n_rpm != offered.n1n_rpm:
        return _("Offered with the {offered} winding in place of {asked}.").format(
            offered=quantity(offered.n1n_rpm, "rpm"), asked=quantity(asked.n1n_rpm, "rpm")
        )
    return ""


def _checked(terms: ShownLine, line: OfferLine) -> ShownLine:
    stored = StoredSizing(line)
    report, drive = stored.report, stored.report.drive
    assert drive is not None
    warnings = [drive.order.warning]
    warnings += [
        _("This drive misses a requirement. {finding}").format(finding=finding.text)
        for finding in drive.requirements
        if finding.state == "missed"
    ]
    if stored.sizing and stored.sizing.is_sample:
        warnings.append(str(SAMPLE_MARK))
    assumptions = stored.sizing.assumptions if stored.sizing else ()
    status: str = drive.status
    word = _(STATUS_WORDS[status])
    # The order's warning quotes any verdict but a pass.
    verdict = drive.verdict if drive.status == "pass" else ""
    if verdict and stored.outcome and stored.outcome.not_checked:
        verdict = " ".join([verdict, _("The emergency stop was not checked.")])
    recheck = Recheck(stored, current_snapshot())
    if any(recheck.causes) and (recheck.outdated or recheck.today.withdrawn):
        today = recheck.today.outcome
        if recheck.outdated:
            status = "fail" if "fail" in (status, today and today.status) else "skipped"
            word, verdict = _("Outdated, was: {verdict}").format(verdict=word), ""
        advice = caution(today.status) if today and today.status else ""
        warnings.insert(0, f"{recheck.warning} {advice}".strip())
    return replace(
        terms,
        status=status,
        status_word=word,
        verdict=verdict,
        warnings=tuple(filter(None, warnings)),
        assumed=tuple(f"{it.label}: {it.text}" for it in assumptions),
        open_points=drive.order.open_points,
        not_checked=report.not_checked,
        specification=tuple((it.name, it.text) for it in drive.order.lines),
    )


def _unchecked(terms: ShownLine, line: OfferLine, axis: Axis) -> ShownLine:
    inputs, choice = StoredSizing(line).inputs, choice_in(line)
    assert choice is not None
    facts = stated(OrderOptions, inputs["order"])
    if position := (inputs["application"] or inputs).get("position"):
        facts.append(Stated(APPLICATION["position"], position))
    winding = (_("Motor winding"), quantity(choice.n1n_rpm, "rpm"))
    refused = _("This drive was not checked, as the request's inputs are no longer accepted.")
    return replace(
        terms,
        warnings=(unsized.reason_of(axis) if axis.unsized else refused,),
        specification=(winding, *((fact.name, fact.text()) for fact in facts)),
    )
