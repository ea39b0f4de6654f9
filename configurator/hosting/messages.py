"""Finds the text that is marked for translation, and keeps a language's file in step with it."""

import ast
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import jinja2
from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po
from django.conf import settings
from django.utils.translation.template import templatize

from configurator.readers import translation_file

_PACKAGES = ("catalog", "configurator", "tabular")
# What the leading arguments of each function are.
_ARGUMENTS = {
    **dict.fromkeys(("_", "gettext", "gettext_lazy", "gettext_noop"), ("text",)),
    **dict.fromkeys(("ngettext", "ngettext_lazy"), ("text", "plural")),
    **dict.fromkeys(("pgettext", "pgettext_lazy"), ("context", "text")),
}
_STRING = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_CALL = re.compile(rf"\b({'|'.join(_ARGUMENTS)})\(({_STRING}(?:, {_STRING})?)")


class Message(NamedTuple):
    text: str
    plural: str = ""
    context: str = ""


def marked_messages() -> dict[Message, list[str]]:
    """Return each marked message of a checkout, with the files that hold it."""
    found: dict[Message, list[str]] = {}
    root: Path = settings.ROOT
    paths = [path for package in _PACKAGES for path in (root / package).rglob("*.py")]
    paths += [path for path in (root / "templates").rglob("*") if path.is_file()]
    for path in sorted(path for path in paths if "migrations" not in path.parts):
        for function, arguments in _calls(path):
            names = _ARGUMENTS.get(function, ())
            given = dict(zip(names, arguments, strict=False))
            if names and len(given) == len(names) and all(map(_is_text, given.values())):
                files = found.setdefault(Message(**given), [])  # type: ignore[arg-type]
                if (name := path.relative_to(root).as_posix()) not in files:
                    files.append(name)
    return found


def _is_text(argument: object) -> bool:
    return isinstance(argument, str) and bool(argument)


def _calls(path: Path) -> Iterator[tuple[str, list[object]]]:
    """Yield the name of each function that a file calls, with its arguments where constant."""
    source = path.read_text(encoding="utf-8")
    if path.suffix == ".py":
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
                yield node.func.id, [_constant(argument) for argument in node.args]
    elif "jinja2" in path.parts:
        for call in jinja2.Environment().parse(source).find_all(jinja2.nodes.Call):
            if isinstance(call.node, jinja2.nodes.Name):
                yield call.node.name, [getattr(argument, "value", None) for argument in call.args]
    else:
        for function, arguments in _CALL.findall(templatize(source)):
            yield function, list(ast.literal_eval(f"[{arguments}]"))


def _constant(node: ast.expr) -> object:
    return node.value if isinstance(node, ast.Constant) else None


def updated_catalog(language: str) -> Catalog:
    """Return a language's messages with the new ones added, untranslated, and unused ones gone."""
    with translation_file(language).open("rb") as source:
        catalog = read_po(source)
    known = {(entry.id, entry.context): entry.string for entry in catalog if entry.id}
    for message_id, context in known:
        catalog.delete(message_id, context)
    for message, files in marked_messages().items():
        message_id = (message.text, message.plural) if message.plural else message.text
        context = message.context or None
        string = known.get((message_id, context), ("", "") if message.plural else "")
        catalog.add(message_id, string, [(name, 0) for name in files], context=context)
    return catalog


def as_file(catalog: Catalog) -> bytes:
    """Return the catalog as a .po file, in an order that changes only with its messages."""
    for entry in catalog:
        # Babel guesses these flags from the text, and takes "20 % reserve" for a format.
        entry.flags.clear()
    written = io.BytesIO()
    write_po(written, catalog, width=100, sort_by_file=True, include_lineno=False)
    return written.getvalue()
