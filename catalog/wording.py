"""The catalog's cells as an editor reads them. They follow the language, and are always SI."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

from django.utils import translation
from django.utils.formats import date_format
from django.utils.timezone import localtime
from django.utils.translation import gettext as _
from django.utils.translation import pgettext, pgettext_lazy

from tabular.reader import PROGRAM, current_reader, decimal_mark

# In English these read as files spell them.
_CODES = {
    "convection": pgettext_lazy("code", "convection"),
    "forced": pgettext_lazy("code", "forced"),
    "water": pgettext_lazy("code", "water"),
    "continuous": pgettext_lazy("code", "continuous"),
    "cyclic": pgettext_lazy("code", "cyclic"),
    "reversing": pgettext_lazy("code", "reversing"),
    "gear_unit": pgettext_lazy("code", "gear_unit"),
    "motor": pgettext_lazy("code", "motor"),
    "geared_motor": pgettext_lazy("code", "geared_motor"),
    "oil_tank": pgettext_lazy("code", "oil_tank"),
}
STATUS_WORDS = {
    "new": pgettext_lazy("row", "new"),
    "changed": pgettext_lazy("row", "changed"),
    "unchanged": pgettext_lazy("row", "unchanged"),
    "removed": pgettext_lazy("row", "removed"),
    "wrong": pgettext_lazy("row", "wrong"),
}


@contextmanager
def in_english() -> Iterator[None]:
    """Write as files and the database have it, whoever is reading."""
    token = current_reader.set(PROGRAM)
    try:
        with translation.override(None):
            yield
    finally:
        current_reader.reset(token)


def shown(value: object) -> str:
    """Return a cell as files have it. Numbers keep every digit."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return str(value)


def worded(value: object) -> str:
    """Return a cell in the reader's language. Numbers keep every digit."""
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, float):
        return with_readers_mark(shown(value))
    return str(_CODES.get(text := shown(value), text))


def with_readers_mark(number: str) -> str:
    """Return a number that Python has written, with the reader's decimal mark."""
    return number.replace(".", decimal_mark())


def moment(time: datetime) -> str:
    """Return a date and time with its zone, as the reader's language writes them."""
    # Translators: the letters are those of Django's date filter.
    return date_format(localtime(time), pgettext("date format", "Y-m-d H:i e"))
