"""Which code page a text file without UTF-8 is in, as far as its few odd letters tell."""

import re
from itertools import islice

from charset_normalizer import from_bytes

EXPECTED_SIGNS = set("äöüÄÖÜßéèàçØ°²³¹µ·×±–€®\xa0")

_WESTERN = ("cp1252", "cp850", "mac-roman")
_SINGLE_BYTE = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257"]
_OTHER_LATIN = {"cp1250", "cp1254", "cp1257"}
_DOUBLE_BYTE = ["cp932", "gbk", "cp949"]
_BEYOND_ASCII = re.compile(rb"[^\r\n\x80-\xff]{0,30}[\x80-\xff][^\r\n]{0,200}")
_EAST_ASIAN_WORD = re.compile("[\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7a3]{2}")
# Each language's everyday letters, by their first byte. Rare ones betray another page's text.
_EVERYDAY = {
    "cp932": ("shift_jis", range(0x81, 0x99)),
    "cp949": ("euc_kr", range(0xA1, 0xC9)),
    "gbk": ("gb2312", range(0xA1, 0xD8)),
}
_EVERYDAY_SHARE = 0.9
# About every second Chinese character reads as an everyday Korean syllable.
_SURELY_KOREAN_LETTERS = 12


def code_pages(data: bytes) -> list[str]:
    """Return the code pages that fit, the likeliest first. One alone is taken as certain."""
    sample = odd_lines(data)
    east_asian = [page for page in _EVERYDAY if _is_everyday_text(sample, page)]
    expected = {
        page: [sign in EXPECTED_SIGNS for sign in sample.decode(page, "replace") if sign > "\x7f"]
        for page in _WESTERN
    }
    # Statistics fail on a header's few umlauts, so the signs of our own tables come first.
    best = max(_WESTERN, key=lambda page: sum(expected[page]))
    is_western = sum(expected[best]) > len(expected[best]) / 2
    if is_western and not re.search(rb"[\x80-\xff]{5}", sample):
        # Polish letters read as ³ and ¹, Czech ones as rare Western accents.
        is_doubtful = not all(expected[best]) or re.search(rb"[\xb3\xb9][a-z]|[a-z]\xb9", sample)
        return [best, *east_asian, *(["cp1250"] if is_doubtful else [])]
    # A name that stands in many rows proves no more than it does once.
    letters = {letter for letter in sample.decode("cp949", "replace") if letter > "\x7f"}
    if "cp949" in east_asian and len(letters) >= _SURELY_KOREAN_LETTERS:
        east_asian = ["cp949"]
    # Cyrillic and Greek capitals pair up into Chinese, but they never use these bytes.
    if east_asian and re.search(rb"[\x80-\xbf]", sample):
        return east_asian
    matches = list(from_bytes(sample, cp_isolation=_SINGLE_BYTE + _DOUBLE_BYTE))
    pages = [
        next(page for page in _SINGLE_BYTE + _DOUBLE_BYTE if page in match.could_be_from_charset)
        for match in matches
    ]
    if pages and not east_asian and _is_cyrillic_word(sample):
        return ["cp1251"]
    # Statistics cannot rule out the Western reading of a few accented letters.
    if pages and pages[0] in _OTHER_LATIN:
        pages.append("cp1252")
    return list(dict.fromkeys([*pages, *east_asian])) or ["cp1252"]


def odd_lines(data: bytes) -> bytes:
    """Return the first stretches of the file that have letters beyond ASCII."""
    start = re.search(rb"[\x80-\xff]", data)
    window = data[max(0, start.start() - 30) if start else 0 :][: 2**16]
    return b"\n".join(line[0] for line in islice(_BEYOND_ASCII.finditer(window), 200))


def _is_cyrillic_word(sample: bytes) -> bool:
    """Return whether Russian's commonest letters prevail, in words that have no Latin ones."""
    words = re.findall(r"\b[а-яё]{3,}\b", sample.decode("cp1251", "replace").lower())
    letters = "".join(words)
    # In Greek text, these bytes would be rare letters and accented vowels.
    telling = sum(letter in "ьыяйюч" for letter in letters)
    common = sum(letter in "оеаинтсрвл" for letter in letters)
    return len(letters) >= 20 and common > 0.6 * len(letters) and telling > 0


def _is_everyday_text(sample: bytes, page: str) -> bool:
    standard, first_bytes = _EVERYDAY[page]
    text = sample.decode(page, "replace")
    codes = [letter.encode(standard, "replace") for letter in text if letter > "\x7f"]
    everyday = sum(len(code) == 2 and code[0] in first_bytes for code in codes)
    return bool(_EAST_ASIAN_WORD.search(text)) and everyday >= _EVERYDAY_SHARE * len(codes)
