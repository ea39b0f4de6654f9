"""Sinumerik trace: XML with a `rec` for each moment, which lists only the values that changed."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from configurator.cycles.recorders.base import Column, Layout, Source
from configurator.cycles.roles import guess_role
from tabular.errors import LimitError, TableError, check_columns
from tabular.sheet import Row, Sheet
from tabular.translation import gettext as _

_CHUNK_BYTES = 2**18
_MOST_CELLS = 25_000_000
_MOST_DEPTH = 100


class _Element(NamedTuple):
    line: int
    tag: str
    attributes: dict[str, str]


def read(source: Source) -> Layout | None:
    if not source.opening.startswith("<"):
        return None
    if b"<dataSignal" not in source.text:
        if source.opening.startswith("<?xml"):
            raise TableError(_("The file is XML, but no Sinumerik trace. Save the table as CSV."))
        return None
    columns, names = [Column(0, "time [s]", "time")], []
    for line, tag, attributes in _elements(source.text):
        if tag == "rec":
            break
        name = _name(attributes)
        heading = attributes.get("description") or name
        names.append(name)
        check_columns(len(names), line)
        columns.append(Column(len(names), heading, guess_role(heading) or guess_role(name)))
    if len(names) * source.text.count(b"<rec") > _MOST_CELLS:
        raise LimitError(_("The trace has too many values. Save fewer signals or a shorter time."))
    remark = _("A Sinumerik trace with {count} signals. A value counts until it changes.")
    sheet = Sheet(partial(_records, source.text, names), [], delimiter=",")
    return Layout(sheet, 0, columns, [remark.format(count=len(names))], recorder="Sinumerik")


def _name(signal: dict[str, str]) -> str:
    return signal.get("name") or signal.get("key") or signal.get("id", "")


def _records(text: bytes, names: list[str]) -> Iterator[Row]:
    """A further recording in the file declares its signals again, perhaps under other ids."""
    places: dict[str, int] = {}
    unplaced: list[str | None] = []
    held, in_records = [""] * len(names), True
    for line, tag, attributes in _elements(text):
        if tag == "rec":
            for key, value in attributes.items():
                if key in places:
                    held[places[key]] = value.strip()
            yield Row(line, [attributes.get("time", ""), *held])
        else:
            if in_records:
                places, unplaced, held = {}, list(names), [""] * len(names)
            if _name(attributes) in unplaced:
                place = places[attributes.get("id", "")] = unplaced.index(_name(attributes))
                unplaced[place] = None
        in_records = tag == "rec"


def _elements(text: bytes) -> Iterator[_Element]:
    """Stream the signals and records. A document type is refused, and so is every entity."""
    parser = expat.ParserCreate("utf-8")
    found: list[_Element] = []
    depth = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > _MOST_DEPTH:
            raise TableError(_("The XML is nested more deeply than any trace."))
        if tag in {"dataSignal", "rec"}:
            found.append(_Element(parser.CurrentLineNumber, tag, attributes))

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.StartDoctypeDeclHandler = _refuse_document_type
    text = text.lstrip()
    for offset in range(0, len(text), _CHUNK_BYTES):
        try:
            parser.Parse(text[offset : offset + _CHUNK_BYTES], offset + _CHUNK_BYTES >= len(text))
        except expat.ExpatError as error:
            message = _("The XML is damaged or cut off in line {line}.")
            raise TableError(message.format(line=error.lineno)) from error
        yield from found
        found.clear()


def _refuse_document_type(*declaration: object) -> NoReturn:
    raise TableError(_("The XML declares a document type or entities, which no trace does."))
