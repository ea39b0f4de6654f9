"""Turns a document's content into a PDF, in the page frame that all our documents share."""

import json
import re
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from configurator.report.compiler import compile_document
from configurator.report.fonts import font_folders, printable
from configurator.report.operator import Operator
from configurator.sizing.formatting import with_units_attached

_LONGEST_TEXT = 3000
_LONG_WORD = re.compile(r"\S{28,}")
_PIECE = 14


def typeset(
    template: str,
    content: dict[str, Any],
    *,
    title: str,
    kind: str,
    operator: Operator | None = None,
) -> bytes:
    """Return the PDF of a file in `typst/`, which finds `content` in `data` of `parts.typ`.

    `kind` names the document in each page's header. A value under the key "svg" is a drawing;
    every other string is text, and is made printable.
    """
    document = _for_print(content | {"frame": _frame(title, kind, operator or Operator())})
    document_json = json.dumps(document, ensure_ascii=False)
    with font_folders(document_json) as folders:
        return compile_document(template, document_json, folders)


def _frame(title: str, kind: str, operator: Operator) -> dict[str, Any]:
    return {
        "title": title,
        "kind": kind,
        "language": (get_language() or "en")[:2],
        "brand": operator.company or "Gearwise",
        "logo": {"svg": operator.logo.svg} if operator.logo else None,
        "operator-footer": " · ".join(filter(None, map(str.strip, operator.footer.splitlines()))),
        "footer": [
            _(
                "Ratings and dimensions come from STOBER's catalog. "
                "Gearwise is not a STOBER product."
            ),
            _("Have the manufacturer confirm a drive before you order it."),
        ],
        "page": _("Page {page} of {pages}"),
    }


def _for_print(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: printable(it) if key == "svg" else _for_print(it) for key, it in value.items()}
    if isinstance(value, list | tuple):
        return [_for_print(item) for item in value]
    if not isinstance(value, str):
        return value
    text = value if len(value) <= _LONGEST_TEXT else f"{value[:_LONGEST_TEXT]} […]"
    return with_units_attached(_LONG_WORD.sub(_breakable, printable(text)))


def _breakable(word: re.Match[str]) -> str:
    """Typst would let a word that is longer than the line run off the page."""
    pieces = (word[0][start : start + _PIECE] for start in range(0, len(word[0]), _PIECE))
    return "\N{ZERO WIDTH SPACE}".join(pieces)
