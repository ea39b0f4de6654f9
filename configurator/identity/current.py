"""The identity as a worker remembers it, so that showing it costs a page no query."""

import math
import time
from dataclasses import dataclass, field

from django.db import DatabaseError, InterfaceError
from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from configurator.identity.models import Identity
from configurator.report.operator import Logo, Operator
from tabular.phrases import either

REMEMBERED_S = 10
_TRANSLATED = ("contact", "footer", "imprint", "privacy")


@dataclass
class Memory:
    row: Identity = field(default_factory=Identity)
    until: float = -math.inf


memory = Memory()


def current_operator() -> Operator:
    """Return the operator's identity in the reader's language, at most `REMEMBERED_S` old."""
    if time.monotonic() >= memory.until:
        memory.until = time.monotonic() + REMEMBERED_S
        try:
            memory.row = Identity.objects.first() or Identity()
        except (DatabaseError, InterfaceError):
            # A page that needs nothing else from the database keeps the details last seen.
            forget()
    return operator_of(memory.row)


def forget() -> None:
    """Make this worker read the identity again when it is next needed."""
    memory.until = -math.inf


def operator_of(row: Identity) -> Operator:
    """Return a row's record. Each text is in the reader's language, or else in the other one."""
    pairs = {name: (getattr(row, name), getattr(row, f"{name}_de")) for name in _TRANSLATED}
    texts = {name: either(english or german, german) for name, (english, german) in pairs.items()}
    png = bytes(row.logo_png)
    logo = Logo(png, row.logo_width_px, row.logo_height_px) if png else None
    return Operator(company=row.company, email=row.email, phone=row.phone, logo=logo, **texts)


def template_context(request: HttpRequest) -> dict[str, object]:
    return {"operator": SimpleLazyObject(current_operator)}
