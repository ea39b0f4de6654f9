"""Finds what a designation, or a part of one, could stand for."""

import re
import unicodedata

from catalog.designations import Decoded
from catalog.records import ShaftLoadRecord
from configurator.drives.snapshot import Snapshot, Variant

_PART = re.compile(r"[A-Z]+|[0-9]+")


def types_matching(snapshot: Snapshot, text: str) -> list[Variant]:
    """Return one variant of each type whose name or order code holds every word of the text.

    They come by family, size, ratio and motor. Withdrawn rows are left out.
    """
    words = [word for word in map(_bare, text.split()) if word]
    found: dict[str, Variant] = {}
    for names, variant in snapshot.derived(_names) if words else ():
        if all(f" {word}" in names for word in words):
            found.setdefault(variant.drive.type, variant)
    return list(found.values())


def loads_named(snapshot: Snapshot, decoded: Decoded) -> list[ShaftLoadRecord]:
    """Return the shafts and bearings that a designation leaves open, plainest first."""
    return [
        load
        for load in snapshot.loads_of(decoded.parts.family, decoded.parts.size)
        if decoded.shaft in (None, load.shaft) and decoded.bearing in (None, load.bearing)
    ]


def _names(snapshot: Snapshot) -> list[tuple[str, Variant]]:
    def place(variant: Variant) -> tuple[str, int, float, str, float]:
        drive = variant.drive
        return drive.family, drive.size, drive.ratio, drive.motor, drive.n1n_rpm

    def names(it: Variant) -> str:
        spellings = it.drive.family, it.drive.type, snapshot.designation(it, "convection")
        # A word may start wherever letters or digits do, so 0200 is not found in KS502_0060.
        ends = (text[part.start() :] for text in spellings for part in _PART.finditer(text))
        return "".join(f" {_bare(end)}" for end in ends)

    return [(names(variant), variant) for variant in sorted(snapshot.listed, key=place)]


def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).upper())
