"""What the change log says of a change: ids and figures, put into words for each reader."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, Self

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from catalog.content import RowChange
from catalog.tables import TABLES
from catalog.wording import STATUS_WORDS

FIRST_LOAD = gettext_noop("Load the shipped catalog")
UPGRADE = gettext_noop("Upgrade to the shipped catalog")
FIRST_START = gettext_noop("first start")


class Summary(str):
    """Text in the current reader's words, which keeps the JSON that it was made from."""

    wording: Any

    def __new__(cls, wording: Any) -> Self:
        summary = super().__new__(cls, _words(wording))
        summary.wording = wording
        return summary


def phrase(message: str, **values: str | Sequence[str]) -> Summary:
    """Return a message, marked with `gettext_noop`, with texts or lists of them in its fields."""
    return Summary({"message": message, "with": {k: wording_of(v) for k, v in values.items()}})


def row_name(change: RowChange) -> Summary:
    return Summary({"table": change.table.name, "key": list(change.key)})


def counts(changes: Sequence[RowChange]) -> Summary:
    """Return, for example, "Drives: 14 new, 1 changed"."""
    kinds: dict[str, Counter[str]] = {}
    for change in changes:
        kinds.setdefault(change.table.name, Counter())[change.kind] += 1
    # Lists, as PostgreSQL reorders the keys of an object.
    return Summary({"counts": [[name, list(it.items())] for name, it in kinds.items()]})


def wording_of(text: str | Sequence[str]) -> Any:
    """Return what to store for a text. Somebody's own words are stored as they are."""
    if isinstance(text, Summary):
        return text.wording
    if not isinstance(text, str):
        return [wording_of(each) for each in text]
    return {"message": text, "with": {}} if text in (FIRST_LOAD, UPGRADE) else text


def _words(wording: Any) -> str:
    if isinstance(wording, str):
        return wording
    if isinstance(wording, list):
        return ", ".join(map(_words, wording))
    if "key" in wording:
        return TABLES[wording["table"]].label(wording["key"])
    if "counts" in wording:
        return "; ".join(
            f"{TABLES[name].title}: " + ", ".join(f"{n} {STATUS_WORDS[kind]}" for kind, n in kinds)
            for name, kinds in wording["counts"]
        )
    values = {name: _words(value) for name, value in wording["with"].items()}
    return _(wording["message"]).format(**values)
