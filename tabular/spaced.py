"""Text whose cells are separated by runs of spaces, where a heading may have spaces of its own."""

import re
from collections import Counter
from collections.abc import Iterable

from tabular.figures import is_figure

_WORD = r'"[^"]*"|\S+'
_UNIT = r"\[[^]]*\]|\([^)]*\)"
# The ways to cut a line, tried until one gives as many cells as the table is wide.
_CUTS = [
    re.compile(pattern)
    for pattern in (
        rf"(?![\[(])(?:{_WORD})(?:\s(?:{_UNIT}))?|(?:{_UNIT})\S*",
        r"\S+(?: \S+)*",
        rf"\S.*?(?:{_UNIT}|$)",
    )
]
_QUOTED = re.compile('^#|"')
_LONGEST_HEADER = 2000


def spaced_width(lines: Iterable[str]) -> int:
    """Return the commonest number of cells in the lines that hold figures."""
    rows = (line.split() for line in lines)
    widths = Counter(len(cells) for cells in rows if sum(map(is_figure, cells[:20])) >= 2)
    return widths.most_common(1)[0][0] if widths else 0


def spaced_cells(line: str, width: int) -> list[str]:
    """Return `width` cells, or the line as one cell: spaces cannot show which cell is missing.

    >>> spaced_cells("# Time [s] Speed start [rpm] Torque [Nm]", 3), spaced_cells("0.1  70", 3)
    (['Time [s]', 'Speed start [rpm]', 'Torque [Nm]'], ['0.1  70'])
    """
    line = line.strip()
    cells = line.split()
    if not cells or (len(cells) == width and is_figure(cells[-1]) and not _QUOTED.search(line)):
        return cells
    if len(line) <= _LONGEST_HEADER:
        text = line.removeprefix("#").lstrip()
        for cut in _CUTS:
            cells = [cell.strip('"') for cell in cut.findall(text)]
            is_comment = text != line and any(map(is_figure, cells))
            if len(cells) == width and not is_comment:
                return cells
    return [line]
