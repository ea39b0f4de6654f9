"""Finds a ratio, a torque, a speed and a layout in a line such as "i=20 120 Nm"."""

import re
from typing import NamedTuple

from configurator.inputs.requirements import LAYOUT_WORDS
from tabular.translation import gettext as _
from tabular.units import find_unit

_NUMBER = r"[-−]?\d+(?:[.,']\d+)*"
_RATIO = re.compile(
    rf"\b(?:i|ratio|übersetzung)\s*[=:]?\s*(?:1\s*:\s*)?({_NUMBER})(?:\s*:\s*1\b)?"
    rf"|(?<![\w.,])(?:({_NUMBER})\s*:\s*1\b|1\s*:\s*({_NUMBER}))",
    re.I,
)
# A figure starts a word, and may group its digits with spaces. The 1 of "1/min" starts none.
_FIGURE = re.compile(rf"(?<![\w^\-−])(?!1\s?/)({_NUMBER}(?:\s\d{{3}}\b(?:[.,]\d+)?)*)")
_KEYS = {"torque": "m2n_nm", "speed": "speed_rpm"}
_SEPARATORS = re.compile(r"[\s,;@]+")


class Figures(NamedTuple):
    texts: dict[str, str]
    """By the keys of `OldDrive`, as typed, so that the form's own reader judges each number."""
    left_over: list[str]


def figures_in(text: str) -> Figures:
    """Return the figures in a search. A second figure of one kind is left over.

    >>> figures_in("i=20 1.2 kNm at 60 1/min")
    Figures(texts={'ratio': '20', 'm2n_nm': '1.2 kNm', 'speed_rpm': '60 1/min'}, left_over=[])
    >>> [figures_in(text).texts["ratio"] for text in ("20:1", "1:20", "i = 1:20", "1:1")]
    ['20', '20', '20', '1']
    """
    texts: dict[str, str] = {}
    if ratio := _RATIO.search(text):
        texts["ratio"] = ratio[1] or ratio[2] or ratio[3]
        text = f"{text[: ratio.start()]};{text[ratio.end() :]}"
    for layout, word in LAYOUT_WORDS.items():
        spellings = "|".join(re.escape(it).replace(r"\-", "[- ]?") for it in (word, _(word)))
        if "layout" not in texts and (found := re.search(rf"\b(?:{spellings})\b", text, re.I)):
            texts["layout"] = layout
            text = text.replace(found[0], ";", 1)
    start, *pieces = _FIGURE.split(text)
    left_over = _words(start)
    for number, after in zip(pieces[::2], pieces[1::2], strict=True):
        words = _words(after)
        key, length = _unit_at_start(words)
        if key and key not in texts:
            texts[key] = " ".join([number, *words[:length]])
            left_over += words[length:]
        else:
            left_over += [number, *words]
    fillers = ("at", _("at"))
    return Figures(texts, [word for word in left_over if word not in fillers])


def _words(text: str) -> list[str]:
    return [word for word in _SEPARATORS.split(text) if word]


def _unit_at_start(words: list[str]) -> tuple[str, int]:
    """Return the key that the unit stands for, and its number of words: "lbf in" has two."""
    for length in (3, 2, 1):
        for kind, key in _KEYS.items():
            if len(words) >= length and find_unit(" ".join(words[:length]), kind):
                return key, length
    return "", 0
