"""Text that is stored as ids and figures, and put into words for whoever reads it later.

For the reader `STORAGE`, `gettext` and every `recordable` function return a mark in place of their
text. Marks survive joining and `str.format`, so the code that writes a sentence need not know.
`recorded` turns text with marks into JSON, and `spoken` turns that into a reader's words:

    {"$text": [{"message": "more than {limit}",
                "with": {"limit": [{"call": "quantity", "of": [200.0, "Nm"]}]}}]}

A message's id is its English pattern. So one that is no longer translated still reads, in English.
"""

import inspect
import json
import re
from collections.abc import Callable, Iterator
from functools import wraps
from gettext import NullTranslations
from itertools import count
from typing import Any, ParamSpec, TypeAlias

from tabular.reader import STORAGE, current_reader
from tabular.translation import CONTEXT_END, gettext, ngettext, pgettext

_Arguments = ParamSpec("_Arguments")
_Parts: TypeAlias = list[str | dict[str, Any]]

# Unicode sets these three aside for a program's own use.
_OPEN, _NEXT, _CLOSE = "\ufdd0", "\ufdd1", "\ufdd2"
_SIGNS = re.compile(f"([{_OPEN}{_NEXT}{_CLOSE}])")
_FIELD = re.compile(r"\{([\w.]*)(?:[!:][^{}]*)?\}")
_TEXT = "$text"

_functions: dict[str, Callable[..., str]] = {}


def recordable(write: Callable[_Arguments, str]) -> Callable[_Arguments, str]:
    """Store calls of this function, not their text. Its name and arguments must then stay."""
    _functions[write.__name__] = write
    signature = inspect.signature(write)

    @wraps(write)
    def write_or_mark(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> str:
        if current_reader.get() != STORAGE:
            return write(*args, **kwargs)
        return _mark({"call": write.__name__, "of": signature.bind(*args, **kwargs).args})

    return write_or_mark


@recordable
def either(english: str, german: str) -> str:
    """Return the reader's version of a text that an admin entered. English is the fallback."""
    return german if german and current_reader.get().language == "de" else english


class Recorder(NullTranslations):
    """The translations of the reader `STORAGE`."""

    def gettext(self, message: str) -> str:
        context, _end, pattern = message.rpartition(CONTEXT_END)
        return _mark({"message": pattern} | ({"context": context} if context else {}), pattern)

    def ngettext(self, msgid1: str, msgid2: str, n: int) -> str:
        return _mark({"message": msgid1, "plural": msgid2, "count": n}, msgid1, msgid2)


def _mark(head: dict[str, Any], *patterns: str) -> str:
    """Return a mark with a slot for each field of the patterns, for `str.format` to fill."""
    slots = {name: field[0] for pattern in patterns for name, field in _fields(pattern)}
    # In hex, so that neither `str.format` nor anything else that edits text can alter it.
    packed = json.dumps([head, list(slots)], separators=(",", ":"), default=float).encode().hex()
    return _OPEN + _NEXT.join([packed, *slots.values()]) + _CLOSE


def _fields(pattern: str) -> Iterator[tuple[str, re.Match[str]]]:
    """Yield each field with its name. Those without one are numbered."""
    numbers = count()
    return ((field[1] or str(next(numbers)), field) for field in _FIELD.finditer(pattern))


def recorded(data: Any) -> Any:
    """Return JSON data in which each string that has marks is replaced by its ids and figures."""
    if isinstance(data, dict):
        return {key: recorded(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [recorded(value) for value in data]
    if isinstance(data, str) and _OPEN in data:
        try:
            return {_TEXT: _parts(iter(_SIGNS.split(data)))[0]}
        except (ValueError, TypeError):
            # Somebody typed one of the signs.
            return _SIGNS.sub("", data)
    return data


def _parts(pieces: Iterator[str]) -> tuple[_Parts, str]:
    """Read to the end of a slot or of the text. Return the parts, and the sign that ended them."""
    parts: _Parts = []
    for piece in pieces:
        if piece in (_NEXT, _CLOSE):
            return parts, piece
        if piece == _OPEN:
            head, names = json.loads(bytes.fromhex(next(pieces)))
            sign, slots = next(pieces, ""), []
            while sign == _NEXT:
                slot, sign = _parts(pieces)
                slots.append(slot)
            parts.append(head | ({"with": dict(zip(names, slots, strict=True))} if names else {}))
        elif piece:
            parts.append(piece)
    return parts, ""


def spoken(data: Any) -> Any:
    """Return what `recorded` made, in the current reader's words. Finished text stays as it is."""
    if isinstance(data, dict):
        if _TEXT in data:
            return _speak(data[_TEXT])
        return {key: spoken(value) for key, value in data.items()}
    if isinstance(data, list):
        return [spoken(value) for value in data]
    return data


def _speak(parts: _Parts) -> str:
    return "".join(part if isinstance(part, str) else _phrase(part) for part in parts)


def _phrase(part: dict[str, Any]) -> str:
    if "call" in part:
        return _functions[part["call"]](*part["of"])
    if "plural" in part:
        pattern = ngettext(part["message"], part["plural"], part["count"])
    elif "context" in part:
        pattern = pgettext(part["context"], part["message"])
    else:
        pattern = gettext(part["message"])
    names = (name for name, _field in _fields(pattern))
    return _FIELD.sub(lambda _field: _speak(part["with"][next(names)]), pattern)
