"""The mails of replies and responses. Each is rendered whole by one function."""

from collections.abc import Sequence
from urllib.parse import urljoin

from django.conf import settings
from django.core.mail import EmailMessage
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from configurator.hosting.privacy import redact
from configurator.identity.current import current_operator
from configurator.identity.mails import signed_mail
from configurator.projects.replies.models import Reply, Response
from configurator.projects.replies.wording import shown_reply
from configurator.projects.text import one_line
from configurator.readers import writing_for


def mail_is_only_printed() -> bool:
    """Return whether there is no mail server, so that mails go to the console."""
    return str(settings.EMAIL_BACKEND).endswith(".console.EmailBackend")


def reply_mail(reply: Reply) -> EmailMessage:
    """Return the mail to the customer, in the language and units of their request."""
    with writing_for(reply.request.reader):
        return _reply_mail(reply)


def _reply_mail(reply: Reply) -> EmailMessage:
    quote, shown = reply.request, shown_reply(reply)
    link = urljoin(reply.mail_site, reverse("projects:receipt", args=[quote.receipt_token]))
    body = render_to_string("replies/reply_mail.txt", {"shown": shown, "link": link})
    answer_to = current_operator().email or (reply.author.email if reply.author else "")
    return signed_mail(
        shown.title,
        redact(body) if mail_is_only_printed() else body,
        to=[quote.email],
        reply_to=[answer_to] if answer_to else [],
    )


def response_mail(response: Response, recipients: Sequence[str]) -> EmailMessage:
    """Return the mail that tells sales of a customer's response, in the active language."""
    reply, quote = response.reply, response.reply.request
    subject = (
        _("{customer} has accepted offer {reference}")
        if response.accepts
        else _("{customer} asks about {reference}")
    ).format(customer=quote.customer, reference=reply.reference)
    context = {
        "subject": subject,
        "response": response,
        "shown": shown_reply(reply) if response.accepts else None,
        "link": urljoin(response.mail_site, reverse("projects:request", args=[quote.pk])),
    }
    # Customers paste their links into messages, and by default mail goes to the log.
    return signed_mail(
        redact(one_line(subject)),
        redact(render_to_string("replies/response_mail.txt", context)),
        to=recipients,
        reply_to=[quote.email] if quote.email else [],
    )
