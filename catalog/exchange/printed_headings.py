"""Checks a printed selection table's headings, because its cells are read by their place."""

import re
import unicodedata
from itertools import pairwise

from django.utils.translation import gettext as _

from tabular.numbers import quote

# In the order in which the cells are read. Text recognition has a z for the 2 in places.
_SYMBOLS = [
    re.compile(pattern)
    for pattern in (
        *("n[2z]N", "M[2zZ]N", "M[2zZ][,.]0", "ath", "S", "Type?", "M[2zZ]acc", "M[2zZ]NOT", "i"),
        *("iexa[ck]t", r"(n1max)?(DB[HV]?|EL\S+)", "(n1max)?ZB", "J1", "(Δ|Delta).*2", "C2", "m"),
    )
]
_LEAST_SYMBOLS = 6
_MARKUP = re.compile(r"<[^<>]*>|[_^${}\\]")
_UNIT = re.compile(r"\[([^\[\]]*)\]")
_USUAL_UNIT = re.compile(r"rpm|min[-−]1|1/min|Nm|(Nm/)?arcmin|kg|10[-−]4kgm2?|kgcm2?|[-–]?")


def heading_problem(line: str) -> str:
    """Return why the rows below a line of symbols or units cannot be read, or an empty text."""
    text = _MARKUP.sub("", unicodedata.normalize("NFKC", line))
    known = [
        (place, word)
        for word in _UNIT.sub(" ", text).split()
        for place, symbol in enumerate(_SYMBOLS)
        if symbol.fullmatch(word)
    ]
    units = _UNIT.findall(text)
    if len(known) >= _LEAST_SYMBOLS:
        for (place, word), (next_place, next_word) in pairwise(known):
            if next_place < place:
                message = _(
                    "The headings above this row have {first} before {second}, but a printed table "
                    "is read in the usual order. Import it as a file with an n1N column."
                )
                return message.format(first=word, second=next_word)
    elif len(units) < _LEAST_SYMBOLS or not {"rpm", "min-1", "min−1", "1/min"} & set(units):
        return ""
    for unit in units:
        if not _USUAL_UNIT.fullmatch("".join(unit.split())):
            message = _(
                "The headings above this row have the unit {unit}. A printed table is read in rpm, "
                "Nm, kg cm², arcmin and kg."
            )
            return message.format(unit=quote(unit))
    return ""
