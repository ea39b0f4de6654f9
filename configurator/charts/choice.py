"""Mass against load reserve: what more reserve costs among the drives of a list."""

import math
from collections.abc import Sequence
from html import escape
from typing import Literal, NamedTuple, TypeAlias

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from configurator.charts.chart import (
    ACCENT,
    INK,
    STATUS_COLOURS,
    Chart,
    Json,
    axis,
    figure_of,
    markers,
)

Kind: TypeAlias = Literal["misses", "review", "meets", "recommended"]
_MASS_TICKS_KG = [1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 200, 300, 500, 1000]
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
    traces = [_trace(_STYLES[kind], found) for kind, found in of_kind.items() if found]
    shapes = []
    if required_percent is not None:
        across = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "layer": "below"}
        dashed = {"line": {"color": INK, "width": 1, "dash": "dash"}}
        shapes.append(across | dashed | {"y0": required_percent, "y1": required_percent})
    figure = figure_of(
        traces,
        380,
        xaxis=axis(_("Mass (kg)"), type="log", tickvals=_MASS_TICKS_KG),
        yaxis=axis(_("Load reserve (%)"), range=[-3, 103]),
        shapes=shapes,
        showlegend=True,
        hovermode="closest",
    )
    figure["layout"]["legend"]["traceorder"] = "reversed"
    return Chart(_("Load reserve against mass for the listed geared motors"), figure)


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


def _trace(style: _Style, points: Sequence[Point]) -> Json:
    trace = markers(
        _(style.name),
        [point.mass_kg for point in points],
        # Rounded down, as the list shows it.
        [math.floor(point.reserve_percent + 1e-6) for point in points],
        style.colour,
        style.shape,
        # Plotly reads a few HTML tags in texts.
        text=[escape(point.designation) for point in points],
        customdata=[point.key for point in points],
        hovertemplate="%{text}<br>%{x} kg, %{y} %<extra></extra>",
    )
    trace["marker"]["size"] = style.size
    return trace
