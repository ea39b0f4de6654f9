"""Describes a table by what it shares with an earlier one.

A patch is a list of pieces. Each is either a row, or `{"start": 0, "stop": 40}` for a run of the
earlier table's rows. So a plain list of rows is a patch too.
"""

from collections.abc import Sequence
from typing import TypeAlias

Row: TypeAlias = Sequence[float | str]
Patch: TypeAlias = list[Row | dict[str, int]]


def patch_between(earlier: Sequence[Row], rows: Sequence[Row]) -> Patch:
    """Returns a patch that turns `earlier` into `rows`. It is short, if not always the shortest."""
    if rows is earlier and rows:
        return [{"start": 0, "stop": len(rows)}]
    old, new = list(map(tuple, earlier)), list(map(tuple, rows))
    place_of = {row: place for place, row in enumerate(old)}
    patch: Patch = []
    done = expected = 0
    while done < len(new):
        # Cycles repeat their rows, so the places that an edit makes likely are tried as well.
        from_the_end = done + len(old) - len(new)
        starts = (expected, expected + 1, done, from_the_end, place_of.get(new[done], 0))
        length, start = max((_shared_length(old, start, new, done), start) for start in starts)
        if length:
            expected = start + length
            patch.append({"start": start, "stop": expected})
        else:
            patch.append(rows[done])
        done += length or 1
    return patch


def patched(earlier: Sequence[Row], patch: Patch) -> list[Row]:
    """Returns the rows that a patch describes."""
    rows: list[Row] = []
    for piece in patch:
        if isinstance(piece, dict):
            rows += earlier[piece["start"] : piece["stop"]]
        else:
            rows.append(piece)
    return rows


def _shared_length(old: Sequence[Row], start: int, new: Sequence[Row], first: int) -> int:
    most = min(len(old) - start, len(new) - first) if start >= 0 else 0
    length = 0
    while length < most and old[start + length] == new[first + length]:
        length += 1
    return length
