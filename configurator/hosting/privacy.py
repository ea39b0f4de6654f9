"""Keeps the secrets in private links out of logs, caches and search engines."""

import logging
import re

# Drafts, private links and read-only links.
SECRET_PREFIXES = ("/s/", "/p/", "/v/")

# A link also turns up percent-encoded, as the `next` of a login.
_SLASH = r"(?:/|%(?:25)*2F)"
# Tokens have 30 characters or more. Half of one is cut too, but not the end of "3 m/s/s".
_LINK_TOKEN = re.compile(rf"({_SLASH}[spv]{_SLASH}+)[\w-]{{15,}}", re.IGNORECASE)
# Django's password reset token, known by its form so that the route may be anything.
_RESET_TOKEN = re.compile(rf"({_SLASH})[0-9a-z]{{1,13}}-[0-9a-f]{{20,}}", re.IGNORECASE)


def holds_secret(path: str) -> bool:
    return path.startswith(SECRET_PREFIXES) or _RESET_TOKEN.search(path) is not None


def redact(text: str) -> str:
    return _RESET_TOKEN.sub(r"\1[secret]", _LINK_TOKEN.sub(r"\1[secret]", text))


class RedactingFormatter(logging.Formatter):
    """Works on the finished text, which includes tracebacks and exception messages."""

    def format(self, record: logging.LogRecord) -> str:
        return redact(super().format(record))
