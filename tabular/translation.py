"""Translation for the packages that do not import Django. The application supplies the catalog."""

from gettext import NullTranslations
from typing import Protocol


class Translator(Protocol):
    def gettext(self, message: str, /) -> str: ...

    def ngettext(self, singular: str, plural: str, count: int, /) -> str: ...

    def pgettext(self, context: str, message: str, /) -> str: ...


_translator: Translator = NullTranslations()


def use_translator(translator: Translator) -> None:
    """Send every later look-up to `translator`. Until then, text stays English."""
    global _translator
    _translator = translator


def gettext(message: str) -> str:
    """Return the message in the reader's language."""
    return _translator.gettext(message)


def ngettext(singular: str, plural: str, count: int) -> str:
    """Return the form of the message that suits `count`, in the reader's language."""
    return _translator.ngettext(singular, plural, count)


def pgettext(context: str, message: str) -> str:
    """Return a message that has several meanings, in the one that `context` names."""
    return _translator.pgettext(context, message)


def gettext_noop(message: str) -> str:
    """Mark a message in a table, to be passed to `gettext` when it is shown."""
    return message
