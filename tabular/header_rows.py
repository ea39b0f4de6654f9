"""A header that takes two or three rows: groups above, details or units below."""

from collections.abc import Callable, Sequence
from itertools import zip_longest

from tabular.headings import split_heading
from tabular.sheet import MergedCell, Row
from tabular.units import kind_of

_NO_UNIT = {"", "-", "–", "—", "1"}


def holds_units(row: Row) -> bool:
    """Return whether the row has a unit, or anything in brackets, and little else.

    >>> holds_units(Row(2, ["", "Nm", "[10⁻⁴kgm²]", "–"])), holds_units(Row(2, ["KS", "N", "G"]))
    (True, False)
    """
    cells = [cell for cell in row.cells if cell not in _NO_UNIT and type(cell) is not MergedCell]
    units = sum(_is_unit(cell) for cell in cells)
    # Single letters are too often a code, such as the shaft G.
    is_plain = any(len(cell) > 1 for cell in cells)
    return is_plain and (units == len(cells) or units > max(2, 0.75 * len(cells)))


def is_subheading(upper: Row, lower: Row) -> bool:
    """Return whether a merged cell of `upper` reaches down into `lower`."""
    pairs = zip(upper.cells, lower.cells, strict=False)
    return any(isinstance(below, MergedCell) and below == above for above, below in pairs)


def joined(
    upper: Sequence[str],
    lower: Sequence[str],
    stands_alone: Callable[[str], bool] = lambda _heading: False,
) -> list[str]:
    """Return one heading for each column, with the unit last.

    Text files cannot merge cells, so a group's heading also covers the empty cells to its right,
    up to a lower heading that `stands_alone`.

    >>> joined(["Time", "Speed [rpm]", "", "Torque"], ["s", "start", "end"])
    ['Time [s]', 'Speed start [rpm]', 'Speed end [rpm]', 'Torque']
    """
    headings, group = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        if below.strip("[]() ") in _NO_UNIT or below == above:
            below = ""
        elif _is_unit(below):
            below = f"[{below.strip('[]()')}]"
        name, unit = split_heading(below)
        if above or not name or stands_alone(below):
            group = above
        group_name, group_unit = split_heading(group)
        # Two different units both stay, the lower one last.
        if unit and group_unit and unit != group_unit:
            group_name = group
        unit = unit or group_unit
        parts = [group_name, name, f"[{unit}]" if unit else ""]
        headings.append(" ".join(filter(None, parts)) if below else above)
        if not name:
            group = ""
    return headings


def _is_unit(cell: str) -> bool:
    return cell[:1] + cell[-1:] in {"[]", "()"} or bool(cell and kind_of(cell))
