"""Mass against load reserve: what more reserve costs among the drives of a list."""

import math
from collections.abc import Sequence
from html import escape
from typing import Literal, NamedTuple, TypeAlias

from configurator.charts.chart import Axis, Chart, Series, curve
from configurator.charts.theme import ACCENT, STATUS_COLOURS
from configurator.sizing.formatting import unit_name
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

Kind: TypeAlias = Literal["misses", "review", "meets", "recommended"]
_MARKER_PERCENT = 3
"""About the height of a marker on the reserve's axis."""


class _Style(NamedTuple):
    name: str
    colour: str
    shape: str
    size: int


_STYLES: dict[Kind, _Style] = {
    "misses": _Style(gettext_noop("Misses a requirement"), "#7d8a97", "square", 7),
    "review": _Style(gettext_noop("Needs a review"), STATUS_COLOURS["review"], "diamond", 10),
    "meets": _Style(gettext_noop("Meets the requirements"), STATUS_COLOURS["pass"], "circle", 10),
    "recommended": _Style(gettext_noop("Recommended"), ACCENT, "star", 20),
}
"""Later ones are drawn on top."""


class Point(NamedTuple):
    kind: Kind
    designation: str
    key: str
    """The drive's part of an address, which a click opens."""
    mass_kg: float
    reserve_percent: float


def mass_reserve_chart(points: Sequence[Point], required_percent: float | None) -> Chart:
    """Return the points as markers, with a dashed line at the required reserve."""
    points = _uncovered(points)
    of_kind = {kind: [point for point in points if point.kind == kind] for kind in _STYLES}
    return Chart(
        _("Load reserve against mass for the listed geared motors"),
        "mass_reserve",
        380,
        Axis(_("Mass"), "kg"),
        [Axis(_("Load reserve"), "%", mark=required_percent)],
        [_series(_STYLES[kind], found) for kind, found in of_kind.items() if found],
    )


def _uncovered(points: Sequence[Point]) -> list[Point]:
    """Return, of points that lie on one another, the first of the best kind.

    Plotly would give the click to the smallest marker, which is the worst drive.
    """
    kinds, kept = list(_STYLES), []
    taken: dict[float, list[float]] = {}
    for point in sorted(points, key=lambda point: -kinds.index(point.kind)):
        reserves = taken.setdefault(point.mass_kg, [])
        if all(abs(point.reserve_percent - other) > _MARKER_PERCENT for other in reserves):
            reserves.append(point.reserve_percent)
            kept.append(point)
    return kept


def _series(style: _Style, points: Sequence[Point]) -> Series:
    masses = [point.mass_kg for point in points]
    # Rounded down, as the list shows it.
    reserves = [math.floor(point.reserve_percent + 1e-6) for point in points]
    on_page = {
        # Plotly reads a few HTML tags in texts.
        "text": [escape(point.designation) for point in points],
        "customdata": [point.key for point in points],
        "hovertemplate": "%{text}<br>%{x:.4~r} " + unit_name("kg") + ", %{y} %<extra></extra>",
    }
    series = curve(_(style.name), style.shape, style.colour, masses, reserves, on_page=on_page)
    return series._replace(marker_size=style.size)
