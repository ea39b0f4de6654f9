"""Reads the table that explains a type designation: letters, stages, shafts and other designs."""

import re
from collections import defaultdict
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.chapters.dimensions import designs_named
from catalog.chapters.text import Chapter, Line

_PARTS = "Type|Size|Generation|Stages|Housing|Shaft|Bearing|Backlash|Transmission|Input|Motor"
_NAMED = re.compile(rf"((?:[A-Z0-9]+ )+)({_PARTS}|Attachment)\b ?(.*)")
_FURTHER = re.compile(r"([A-Z]{1,2}|\d)(?: (.*))?")
_MOTOR = re.compile(r"[A-Z]{2}\d{3}[A-Z]")
_PLACES = ("Housing", "Shaft", "Bearing", "Backlash")


class Entry(NamedTuple):
    line: Line
    code: str
    meaning: str


Explanation = dict[str, list[Entry]]
"""The entries by the part of the designation that they explain, in the designation's order."""


def read_explanation(chapter: Chapter) -> Explanation:
    """Return the explanation's entries, or none if the text lacks that table."""
    start = next((line for line, _match in chapter.matches("^Code Designation Design$")), None)
    if start is None:
        return {}
    parts: Explanation = defaultdict(list)
    part, lines = "", [start]
    for line in chapter.lines[chapter.lines.index(start) + 1 :]:
        lines.append(line)
        named, further = _NAMED.fullmatch(line.text), _FURTHER.fullmatch(line.text)
        # A further row may read "G Shaft with …", which names no part of its own.
        if further and (not named or named[2] == part or "\t\t" in line.plain):
            parts[part].append(Entry(line, further[1], further[2] or ""))
        elif named and _MOTOR.fullmatch(named[1].strip()):
            break
        elif named:
            part = "Adapter" if named[2] in ("Motor", "Attachment") else named[2]
            parts[part] += _entries(line, named[1].split(), named[3])
    else:
        parts.clear()
    if not all(parts.get(name) for name in ("Type", "Stages", "Shaft")):
        reason = _("It needs rows for the type, the stages and the shaft, and ends with the motor.")
        chapter.refuse([start], _("Type designation"), reason)
        return {}
    chapter.understood.update(line.number for line in lines)
    return dict(parts)


def _entries(line: Line, codes: list[str], meanings: str) -> list[Entry]:
    """Return one entry for each code of a row, into which several rows may have run together."""
    each = re.split(r" (?=[A-Z][a-z])", meanings) if len(codes) > 1 else [meanings]
    if len(each) != len(codes):
        each = [meanings] * len(codes)
    return [Entry(line, *pair) for pair in zip(codes, each, strict=True)]


def designation_cells(parts: Explanation) -> dict[str, str]:
    """Return the family's columns that say how its designations are built."""
    letters = "".join(entry.code for entry in parts.get("Input", []))
    input_prefix, _number, input_suffix = re.sub(r"\d+", " ", letters).partition(" ")
    return {
        "type_prefix": parts["Type"][0].code,
        "option_pattern": "".join(_place(name, parts[name]) for name in parts if name in _PLACES),
        "stage_counts": " ".join(entry.code for entry in parts["Stages"]),
        "input_prefix": input_prefix,
        "input_suffix": input_suffix,
        "adapter": "".join(entry.code for entry in parts.get("Adapter", [])),
    }


def _place(name: str, entries: list[Entry]) -> str:
    if name == "Housing" and len(entries) == 1:
        return entries[0].code
    return f"{{{name.lower()}}}"


def add_designs(chapter: Chapter, parts: Explanation) -> None:
    """Add the shafts, bearings and housings, with the plainest first."""
    rated_without_key = chapter.first(r"(M2acc refer).* without feather key")
    for rank, (line, code, name) in enumerate(sorted(parts["Shaft"], key=_plainness), 1):
        concluded = {
            "solid": _yes("solid" in name.lower()),
            "feather_key_note": _yes(bool(rated_without_key) and "with feather key" in name),
        }
        chapter.add("shafts", line, _named(name, rank) | concluded, code=code)
    for rank, (line, code, name) in enumerate(parts.get("Bearing", []), 1):
        chapter.add("bearings", line, _named(name, rank), code=code)
    if len(housings := parts.get("Housing", [])) > 1:
        drawn = [designs_named(line) for line in chapter.lines]
        for rank, (line, code, name) in enumerate(housings, 1):
            shafts = dict.fromkeys(shaft for shaft, housing in drawn if shaft and housing == code)
            if_new = _named(name, rank) | {"shafts": " ".join(shafts)}
            chapter.add("housings", line, if_new, code=code)


def _plainness(shaft: Entry) -> tuple[bool, bool]:
    return "solid" not in shaft.meaning.lower(), "with feather key" in shaft.meaning


def _named(meaning: str, rank: int) -> dict[str, str]:
    return {"name": meaning.partition(" (")[0], "rank": str(rank)}


def _yes(holds: bool) -> str:
    return "yes" if holds else "no"
