"""Who reads what is being written: their language, and the units that they work in."""

from contextvars import ContextVar
from functools import cache
from typing import Literal, NamedTuple, TypeAlias

from babel.numbers import get_decimal_symbol

Units: TypeAlias = Literal["si", "us"]


class Reader(NamedTuple):
    language: str = "en"
    units: Units = "si"


PROGRAM = Reader()
"""The API, the command line and sizing files are always English and SI."""
# Django gives a language that starts with "en" no fallback, which leaves room for the recorder's.
STORAGE = Reader("en-x-stored")
"""For this reader, text is written as ids and figures: see `tabular.phrases`."""

current_reader: ContextVar[Reader] = ContextVar("reader", default=PROGRAM)
"""Set it with `configurator.readers.writing_for`, which also tells Django.

Whatever keeps text beyond one request must keep it for each reader.
"""


def decimal_mark() -> str:
    """Return the decimal mark of the current reader's language."""
    return _decimal_mark(current_reader.get().language)


@cache
def _decimal_mark(language: str) -> str:
    return "." if language.startswith("en") else get_decimal_symbol(language)
