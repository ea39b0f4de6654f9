"""The report's fonts, which come from Python packages, and text that they can print.

A font is read only when a text needs it. Without its package, a report is still printed: in Typst's
own typeface, and with the characters that it may lack spelled out.
"""

import io
import re
import tempfile
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from pathlib import Path

_EAST_ASIAN_PACKAGE = "noto_cjk_sans_jp_regular"
_EAST_ASIAN_FILE = "NotoSansCJKjp-Regular.otf"
_TEXT_FONTS = ("figo", "figbo")
_IN_MATH_FONT = "∛□≤≥→"
# Joiners shape Arabic and Indic script; the narrow space groups digits.
_SPACING = "\u200b\u200c\u200d\u202f"
# Latin, Greek and Cyrillic letters, punctuation, indices and mathematical signs.
_IN_TYPSTS_OWN_FONTS = frozenset(
    code
    for span in [" ſ", "ΑΡ", "Σω", "Ѐџ", "‐…", "₀₉", "∀⋿"]
    for code in range(ord(span[0]), ord(span[1]) + 1)
)
_PLAIN = re.compile(r"[ -~]*")


def printable(text: str) -> str:
    """One line, in which a character that no font has is spelled out as its code point.

    >>> printable("Kühn\\n工場 🦾")
    'Kühn 工場 [U+1F9BE]'
    """
    if _PLAIN.fullmatch(text):
        return text
    return "".join(map(_printable, unicodedata.normalize("NFC", text)))


@contextmanager
def font_folders(text: str | None = None) -> Iterator[list[Path]]:
    """Give the folders of the fonts that a printable text needs; without a text, of all fonts.

    Typst reads fonts from folders only, and FiraGO is packaged as bytes.
    """
    with tempfile.TemporaryDirectory(prefix="gearwise-fonts-") as folder:
        for name in _TEXT_FONTS:
            if content := _font_bytes(name):
                Path(folder, f"{name}.ttf").write_bytes(content)
        is_needed = text is None or any(map(_needs_east_asian_font, set(text)))
        east_asian = _east_asian_font() if is_needed else None
        yield [Path(folder), east_asian.parent] if east_asian else [Path(folder)]


def _needs_east_asian_font(character: str) -> bool:
    is_covered = character in _SPACING + _IN_MATH_FONT or ord(character) in _text_characters()
    return not is_covered and ord(character) in _east_asian_characters()


def _printable(character: str) -> str:
    category, code = unicodedata.category(character), ord(character)
    if character in _SPACING or character in _IN_MATH_FONT:
        return character
    if category == "Cc" or character.isspace():
        return " "
    # Marks of direction could reorder the figures that follow a name.
    if category == "Cf" or 0xFE00 <= code <= 0xFE0F:
        return ""
    known = code in _text_characters() or code in _east_asian_characters()
    return character if known else f"[U+{code:04X}]"


@cache
def _font_bytes(name: str) -> bytes | None:
    try:
        import pymupdf_fonts
    except ImportError:
        return None
    return bytes(pymupdf_fonts.myfont(name))


def _east_asian_font() -> Path | None:
    """Return the font's file. Its package is looked up and never imported, so none of it runs."""
    package = find_spec(_EAST_ASIAN_PACKAGE)
    path = Path(package.origin).with_name(_EAST_ASIAN_FILE) if package and package.origin else None
    return path if path and path.is_file() else None


@cache
def _text_characters() -> frozenset[int]:
    content = _font_bytes(_TEXT_FONTS[0])
    return _characters_in(io.BytesIO(content)) if content else _IN_TYPSTS_OWN_FONTS


@cache
def _east_asian_characters() -> frozenset[int]:
    path = _east_asian_font()
    return _characters_in(path) if path else frozenset()


def _characters_in(file: Path | io.BytesIO) -> frozenset[int]:
    from fontTools.ttLib import TTFont

    with TTFont(file, lazy=True) as font:
        return frozenset(font.getBestCmap())
