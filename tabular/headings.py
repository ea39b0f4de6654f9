"""A header's cells as names and units, whatever their case and punctuation."""

import re
import unicodedata
from typing import NamedTuple

_BRACKETED = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_LONGEST_HEADING = 200


class Heading(NamedTuple):
    text: str
    name: str
    unit: str


def read_heading(text: str) -> Heading:
    """The last bracket holds the unit.

    >>> read_heading("Verzögerung  Ende [1/min]")[1:]
    ('verzoegerung_ende', '1/min')
    """
    text = " ".join(text[:_LONGEST_HEADING].split())
    name, unit = split_heading(text)
    return Heading(text, normalize(name), unit)


def split_heading(text: str) -> tuple[str, str]:
    """Return the heading without its last bracket, and what that bracket holds."""
    brackets = list(_BRACKETED.finditer(text[:_LONGEST_HEADING]))
    if not brackets:
        return text, ""
    last = brackets[-1]
    return f"{text[: last.start()].rstrip()} {text[last.end() :].lstrip()}".strip(), last[1].strip()


def normalize(text: str) -> str:
    """
    >>> normalize(" M2acc / Nm "), normalize("Größe")
    ('m2acc_nm', 'groesse')
    """
    folded = unicodedata.normalize("NFKC", text).casefold().translate(_UMLAUTS)
    return "_".join(re.findall(r"[^\W_]+", folded))
