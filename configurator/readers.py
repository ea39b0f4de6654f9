"""Writing for a reader, and where the German comes from."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from gettext import GNUTranslations
from pathlib import Path

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from django.conf import settings
from django.utils import translation
from django.utils.translation import trans_real

from tabular.phrases import Recorder
from tabular.reader import STORAGE, Reader, current_reader
from tabular.translation import use_catalog


def translation_file(language: str) -> Path:
    """Return the path of a language's messages."""
    return Path(__file__).parent / "locale" / f"{language}.po"


@contextmanager
def writing_for(reader: Reader) -> Iterator[None]:
    """Write all text inside this block in the reader's language and units."""
    _load(reader.language)
    before = current_reader.set(reader)
    try:
        with translation.override(reader.language):
            yield
    finally:
        current_reader.reset(before)


@cache
def _load(language: str) -> None:
    """Add our messages to Django's. They are compiled here, so nobody needs gettext's tools."""
    if language == settings.LANGUAGE_CODE:
        return
    catalog = trans_real.translation(language)
    if language == STORAGE.language:
        catalog.add_fallback(Recorder())
    else:
        compiled = io.BytesIO()
        with translation_file(language).open("rb") as source:
            write_mo(compiled, read_po(source))
        compiled.seek(0)
        catalog.merge(GNUTranslations(compiled))
    use_catalog(language, catalog)
