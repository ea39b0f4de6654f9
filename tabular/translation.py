"""Translation into the language of `current_reader`, without Django.

It is several times faster than Django's, which has to look up its active language for each message.
"""

from collections.abc import Callable
from functools import lru_cache
from gettext import NullTranslations

from tabular.reader import current_reader

CONTEXT_END = "\x04"
_KEPT_MESSAGES = 8192
_ENGLISH = NullTranslations()
_catalogs: dict[str, NullTranslations] = {}
_lookups: dict[str, Callable[[str], str]] = {}


def use_catalog(language: str, catalog: NullTranslations) -> None:
    """Take a language's messages from `catalog`. A language that has none reads in English."""
    _catalogs[language] = catalog
    _lookups[language] = lru_cache(_KEPT_MESSAGES)(catalog.gettext)


def gettext(message: str) -> str:
    """Return the message in the reader's language."""
    look_up = _lookups.get(current_reader.get().language)
    # A catalog keeps its header under the empty message.
    return look_up(message) if look_up and message else message


def ngettext(singular: str, plural: str, count: int) -> str:
    """Return the form of the message that suits `count`, in the reader's language."""
    return _catalogs.get(current_reader.get().language, _ENGLISH).ngettext(singular, plural, count)


def pgettext(context: str, message: str) -> str:
    """Return a message that has several meanings, in the one that `context` names."""
    found = gettext(context + CONTEXT_END + message)
    return message if CONTEXT_END in found else found


def gettext_noop(message: str) -> str:
    """Mark a message in a table, to be passed to `gettext` when it is shown."""
    return message
