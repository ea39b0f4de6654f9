"""Sinumerik trace: XML with a `rec` for each moment, which lists only the values that changed."""

import re
from collections.abc import Iterator
from functools import partial
from xml.parsers import expat

from configurator.cycles.recorders.base import Column, Layout, Source
from configurator.cycles.roles import guess_role
from tabular.errors import LimitError, TableError, check_columns
from tabular.sheet import Row, Sheet
from tabular.translation import gettext as _
from tabular.xml_stream import Element, elements

_CHUNK_BYTES = 2**18
_MOST_CELLS = 25_000_000
# It may name an encoding that the text no longer has.
_DECLARATION = re.compile(rb"\s*<\?xml[^>]*>")


def read(source: Source) -> Layout | None:
    if not source.opening.startswith("<"):
        return None
    if b"<dataSignal" not in source.text:
        if source.opening.startswith("<?xml"):
            raise TableError(_("The file is XML, but no Sinumerik trace. Save the table as CSV."))
        return None
    columns, names = [Column(0, "time [s]", "time")], []
    for element in _elements(source.text):
        if element.name == "rec":
            break
        name = _name(element.attributes)
        heading = element.attributes.get("description") or name
        names.append(name)
        check_columns(len(names), 1)
        columns.append(Column(len(names), heading, guess_role(heading) or guess_role(name)))
    if len(names) * source.text.count(b"<rec") > _MOST_CELLS:
        raise LimitError(_("The trace has too many values. Save fewer signals or a shorter time."))
    remark = _("A Sinumerik trace with {count} signals. A value counts until it changes.")
    sheet = Sheet(partial(_records, source.text, names), [], delimiter=",")
    return Layout(sheet, 0, columns, [remark.format(count=len(names))], recorder="Sinumerik")


def _name(signal: dict[str, str]) -> str:
    return signal.get("name") or signal.get("key") or signal.get("id", "")


def _records(text: bytes, names: list[str]) -> Iterator[Row]:
    """Yield a row for each record. A further recording declares its signals again."""
    places: dict[str, int] = {}
    unplaced: list[str | None] = []
    held, in_records = [""] * len(names), True
    number = 0
    for element in _elements(text):
        attributes = element.attributes
        if element.name == "rec":
            number += 1
            for key, value in attributes.items():
                if key in places:
                    held[places[key]] = value.strip()
            yield Row(number, [attributes.get("time", ""), *held])
        else:
            if in_records:
                places, unplaced, held = {}, list(names), [""] * len(names)
            if _name(attributes) in unplaced:
                place = places[attributes.get("id", "")] = unplaced.index(_name(attributes))
                unplaced[place] = None
        in_records = element.name == "rec"


def _elements(text: bytes) -> Iterator[Element]:
    start = declaration.end() if (declaration := _DECLARATION.match(text)) else 0
    chunks = (text[at : at + _CHUNK_BYTES] for at in range(start, len(text), _CHUNK_BYTES))
    try:
        yield from elements(chunks, {"dataSignal", "rec"})
    except expat.ExpatError as error:
        if line := getattr(error, "lineno", None):
            message = _("The XML is damaged or cut off in line {line}.").format(line=line)
        else:
            message = _("The XML is unlike any trace: it may declare entities, or nest deeply.")
        raise TableError(message) from error
