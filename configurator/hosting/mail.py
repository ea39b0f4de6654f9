"""Sends mail, and says which recipients the mail server refused."""

import smtplib
from typing import Any

from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends import smtp


class Backend(smtp.EmailBackend):
    """Keeps the refusals that Django's backend drops when another recipient is accepted."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.refused: dict[str, int] = {}

    @property
    def connection_class(self) -> Any:
        refused = self.refused
        protocol: Any = smtplib.SMTP_SSL if self.use_ssl else smtplib.SMTP

        class Connection(protocol):  # type: ignore[misc]  # chosen by the settings
            def rcpt(self, recipient: str, *args: Any) -> tuple[int, bytes]:
                code, text = super().rcpt(recipient, *args)
                if code >= 400:
                    refused[recipient] = code
                return code, text

        return Connection


def deliver(message: EmailMessage) -> dict[str, int]:
    """Returns the reply code for each refused recipient. Raises if nobody gets the mail."""
    backend = message.connection = get_connection()
    message.send()
    return backend.refused if isinstance(backend, Backend) else {}
