"""Puts the operator's name and signature on a mail."""

from collections.abc import Sequence
from email.utils import formataddr, parseaddr

from django.conf import settings
from django.core.mail import EmailMessage

from configurator.identity.current import current_operator


def signed_mail(
    subject: str, body: str, to: Sequence[str], reply_to: Sequence[str] = ()
) -> EmailMessage:
    """Return a mail from the operator, which ends with its contact and footer."""
    operator = current_operator()
    name, address = parseaddr(settings.DEFAULT_FROM_EMAIL)
    sender = settings.DEFAULT_FROM_EMAIL
    if operator.company and not name:
        sender = formataddr((" ".join(operator.company.split()), address))
    if signature := [*operator.contact_lines, *operator.footer.splitlines()]:
        body = "\n".join([body.rstrip(), "", "-- ", *signature, ""])
    return EmailMessage(subject, body, sender, to, reply_to=reply_to)
