"""Whatever encoding a text file was saved in becomes UTF-8."""

import codecs
import re

from tabular.code_pages import EXPECTED_SIGNS, code_pages, odd_lines
from tabular.errors import AmbiguityError, TableError, in_words
from tabular.numbers import quote
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16-le": "UTF-16",
    "utf-16-be": "UTF-16, big-endian",
    "utf-32-le": "UTF-32",
    "utf-32-be": "UTF-32, big-endian",
    "cp1252": gettext_noop("Windows-1252 (Western)"),
    "cp1250": gettext_noop("Windows-1250 (Central European)"),
    "cp1251": gettext_noop("Windows-1251 (Cyrillic)"),
    "cp1253": gettext_noop("Windows-1253 (Greek)"),
    "cp1254": gettext_noop("Windows-1254 (Turkish)"),
    "cp1257": gettext_noop("Windows-1257 (Baltic)"),
    "cp932": gettext_noop("Windows-932 (Japanese)"),
    "gbk": gettext_noop("Windows-936 (Chinese)"),
    "cp949": gettext_noop("Windows-949 (Korean)"),
    "cp850": "DOS 850",
    "mac-roman": "Mac Roman",
}

# UTF-32 comes first because its mark begins with UTF-16's.
_MARKED = ("utf-32-le", "utf-32-be", "utf-8", "utf-16-le", "utf-16-be")
_CHUNK_BYTES = 2**20
_STRAY = re.compile("[\udc80-\udcff]")
_MOST_STRAYS = 1000
_ODD_WORD = re.compile(r"\w*[^\0-\x7f][^,;\t\n]*")


def to_utf8(data: bytes, encoding: str | None = None) -> tuple[bytes, str]:
    """The text without its byte-order mark, and the name of the encoding it had."""
    chosen = _marked(data) or (_known(encoding) if encoding else _unmarked_utf16(data))
    text = _transcode(data, chosen or "utf-8")
    if text is None and chosen is None and b"\0" not in data:
        chosen = "utf-8" if _is_utf8_with_strays(data) else code_pages(data)[0]
        text = _transcode(data, chosen)
    if text is None and chosen == "utf-8":
        text = _with_strays_as_western(data)
    if text is None and chosen:
        raise AmbiguityError(
            _("The file is damaged, or it is not {encoding} text. Which encoding is it in?").format(
                encoding=_(ENCODINGS[chosen])
            ),
            "encoding",
            in_words(ENCODINGS),
        )
    # Loggers pad with NUL and DOS programs end with Ctrl-Z.
    if text is None or b"\0" in (text := text.rstrip(b"\0\x1a")):
        raise TableError(_("The file holds binary data, not a table. Save it as CSV or XLSX."))
    return text.removeprefix(codecs.BOM_UTF8), _(ENCODINGS[chosen or "utf-8"])


def refuse_guessed_encoding(data: bytes) -> None:
    """Ask for the encoding if the text reads differently in code pages that fit it equally."""
    if b"\0" in data or _marked(data) or _transcode(data, "utf-8") or _is_utf8_with_strays(data):
        return
    sample = odd_lines(data)
    texts = {sample.decode(page, "replace"): page for page in reversed(code_pages(data))}
    if len(texts) < 2:
        return
    choices = {page: _(ENCODINGS[page]) for page in reversed(texts.values())}
    readings = [
        f"{quote(_ODD_WORD.findall(sample.decode(page, 'replace'))[0])} ({name})"
        for page, name in choices.items()
    ]
    question = _(
        "The file's text can be read in several ways: {readings}. Which encoding is it in?"
    )
    raise AmbiguityError(question.format(readings=", ".join(readings)), "encoding", choices)


def _known(encoding: str) -> str:
    if encoding not in ENCODINGS:
        raise AmbiguityError(
            _("The encoding {encoding} is unknown.").format(encoding=quote(encoding)),
            "encoding",
            in_words(ENCODINGS),
        )
    return encoding


def _marked(data: bytes) -> str | None:
    return next((name for name in _MARKED if data.startswith("\ufeff".encode(name))), None)


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:400:2], data[1:400:2]
    for name, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 10:
            return name
    return None


def _is_utf8_with_strays(data: bytes) -> bool:
    """One stray byte must not turn all of a file's other accents into a code page's gibberish."""
    text = data[:_CHUNK_BYTES].decode(errors="replace")
    signs = re.findall("[^\0-\x7f\ufffd]", text)
    broken = text.count("\ufffd")
    # Other code pages form valid UTF-8 by chance, but hardly ever a Western accent.
    western = sum(sign in EXPECTED_SIGNS for sign in signs)
    return len(signs) > 2 * broken or (2 * western > len(signs) and 10 * western >= broken)


def _with_strays_as_western(data: bytes) -> bytes | None:
    """Text pasted into UTF-8 from an older program. None if there is more than a little of it."""
    text = data.decode(errors="surrogateescape")
    text, count = _STRAY.subn(
        lambda stray: stray[0].encode(errors="surrogateescape").decode("cp1252", "replace"),
        text,
        _MOST_STRAYS,
    )
    return text.encode() if count < _MOST_STRAYS else None


def _transcode(data: bytes, encoding: str) -> bytes | None:
    if encoding == "utf-8" and data.isascii():
        return data
    chunks = (data[start : start + _CHUNK_BYTES] for start in range(0, len(data), _CHUNK_BYTES))
    try:
        return b"".join(text.encode() for text in codecs.iterdecode(chunks, encoding))
    except UnicodeError:
        return None
