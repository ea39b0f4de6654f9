"""The mails about requests, replies and forgotten passwords. No page waits for them."""

import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from functools import partial
from smtplib import SMTPRecipientsRefused
from typing import Any, TypeVar
from urllib.parse import urljoin

from django.conf import settings
from django.contrib.auth.forms import PasswordResetForm
from django.core.mail import EmailMessage
from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from configurator.hosting import background
from configurator.hosting.mail import deliver
from configurator.hosting.privacy import redact
from configurator.identity.mails import signed_mail
from configurator.projects.access import sales_engineers
from configurator.projects.models import QuoteRequest
from configurator.projects.replies.letters import reply_mail, response_mail
from configurator.projects.replies.models import Reply, Response
from configurator.projects.shown_axes import shown_axes
from configurator.projects.text import one_line
from configurator.readers import writing_for
from tabular.reader import PROGRAM

# Between one attempt and the next.
_REQUEST_WAITS_MIN = (2, 5, 15, 60, 240, 720, 1440)
_RESET_WAITS_S = (30, 120, 600)
# Below this, a mail server's refusal means "not now".
_FINAL_REFUSAL = 500

_Mailed = QuoteRequest | Reply | Response
_Row = TypeVar("_Row", bound=_Mailed)
_logger = logging.getLogger(__name__)


def send_due() -> None:
    """Tries the mail of each request, reply and response whose turn has come."""
    for quote in _due(QuoteRequest.objects.all()):
        link = urljoin(quote.mail_site, reverse("projects:request", args=[quote.pk]))
        send(quote, link, quote.mail_owed_to.splitlines())
    for reply in _due(Reply.objects.all()):
        send_reply(reply)
    for response in _due(Response.objects.all()):
        _send(response, partial(_response_mail, response), response.mail_site)


def _due(rows: QuerySet[_Row]) -> Iterator[_Row]:
    """Yields each row whose mail this worker is to try now."""
    due = rows.filter(mail_due__lte=timezone.now()).order_by("mail_due")
    while row := due.first():
        attempts, next_due = row.mail_attempts, _next_attempt(row.mail_attempts)
        # Booking the next attempt first keeps other workers off this one, and survives a crash.
        if due.filter(pk=row.pk).update(mail_due=next_due, mail_attempts=attempts + 1):
            yield row


def send(quote: QuoteRequest, link: str, recipients: Sequence[str] = ()) -> bool:
    """Mails a request, by default to all of sales. A failure is logged, and shows in the inbox."""
    return _send(quote, lambda: _request_mail(quote, link, recipients or _sales_addresses()), link)


def send_reply(reply: Reply) -> bool:
    """Mails a reply to the customer, and returns whether the mail server took it."""
    return _send(reply, partial(reply_mail, reply), reply.mail_site)


@writing_for(PROGRAM)
def _send(row: _Mailed, compose: Callable[[], EmailMessage], link: str) -> bool:
    """Writes to sales and to the log in English and SI, whoever's visit set the mail off."""
    try:
        refused = deliver(compose())
    except Exception as error:
        if isinstance(error, SMTPRecipientsRefused):
            _log_refusals(row, {address: it[0] for address, it in error.recipients.items()})
        # Not the error's text: a mail server's refusal may quote the customer's address.
        _logger.error("%s is stored, but its mail failed: %s", row, type(error).__name__)
        return False
    _log_refusals(row, refused)
    put_off = [address for address, code in refused.items() if code < _FINAL_REFUSAL]
    done: dict[str, Any] = {"mailed": timezone.now(), "mail_owed_to": "\n".join(put_off)}
    if not put_off:
        done["mail_due"] = None
    elif row.mail_due is None:
        # It was sent by hand, after the attempts had ended. Those put off get a new series.
        done |= {"mail_due": _next_attempt(0), "mail_attempts": 1, "mail_site": urljoin(link, "/")}
    type(row).objects.filter(pk=row.pk).update(**done)
    return True


def _next_attempt(earlier_attempts: int) -> datetime | None:
    """Returns when a mail that fails now is tried again, or None if it is given up."""
    if earlier_attempts >= len(_REQUEST_WAITS_MIN):
        return None
    return timezone.now() + timedelta(minutes=_REQUEST_WAITS_MIN[earlier_attempts])


def _log_refusals(row: _Mailed, codes: Mapping[str, int]) -> None:
    for address, code in codes.items():
        # A customer's address stays out of the log, which erasure cannot reach.
        whom = "the customer" if isinstance(row, Reply) else address
        _logger.error("%s was not mailed to %s: the mail server replied %s", row, whom, code)


def _request_mail(quote: QuoteRequest, link: str, recipients: Sequence[str]) -> EmailMessage:
    context = {"quote": quote, "link": link, "axes": shown_axes(quote.axes)}
    subject = _("{kind} {reference} from {customer}").format(
        kind=quote.get_kind_display(), reference=quote.reference, customer=quote.customer
    )
    # Customers paste their links into messages, and by default mail goes to the log.
    return signed_mail(
        redact(one_line(subject)),
        redact(render_to_string("projects/request_mail.txt", context)),
        to=recipients,
        reply_to=[quote.email] if quote.email else [],
    )


def _response_mail(response: Response) -> EmailMessage:
    """It goes where requests go, and to the request's owner."""
    owners = sales_engineers(admins_too=True).filter(pk=response.reply.request.owner_id or 0)
    everyone = [*_sales_addresses(), *(owner.email for owner in owners if owner.email)]
    recipients = response.mail_owed_to.splitlines() or list(dict.fromkeys(everyone))
    return response_mail(response, recipients)


def _sales_addresses() -> list[str]:
    if settings.GEARWISE_SALES_EMAILS:
        return list(settings.GEARWISE_SALES_EMAILS)
    for users in (sales_engineers(), sales_engineers(admins_too=True)):
        if addresses := [user.email for user in users if user.email]:
            return addresses
    return [settings.DEFAULT_FROM_EMAIL]


class ResetForm(PasswordResetForm):
    """Sends in the background, so the reply's timing does not tell who has an account."""

    def send_mail(
        self,
        subject_template_name: str,
        email_template_name: str,
        context: dict[str, Any],
        from_email: str | None,
        to_email: str,
        html_email_template_name: str | None = None,
    ) -> None:
        subject = one_line(render_to_string(subject_template_name, context))
        body = render_to_string(email_template_name, context)
        message = signed_mail(subject, body, [to_email])
        message.from_email = from_email or message.from_email
        background.soon(partial(_send_reset, message, _RESET_WAITS_S))


def _send_reset(message: EmailMessage, waits_s: Sequence[float]) -> None:
    """Retries from memory: the link opens an account, so it is never stored."""
    try:
        deliver(message)
    except Exception as error:
        _logger.error("The mail for a password reset failed: %s", type(error).__name__)
        if waits_s:
            background.later(partial(_send_reset, message, waits_s[1:]), waits_s[0])
