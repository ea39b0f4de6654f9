"""A `Plot` as SVG, which the report embeds as vector graphics."""

import math
from collections.abc import Iterator
from html import escape
from itertools import chain
from typing import NamedTuple

from configurator.charts.chart import Axis
from configurator.charts.theme import GRID, MUTED, ZERO_LINE
from configurator.report.records import Plot, Series
from configurator.sizing.formatting import figure

_DASHES = {"solid": "none", "strokes": "none", "dash": "5 3", "dot": "1 2", "dashdot": "5 2 1 2"}
_MARKS = {
    "strokes": "m-1.8 0a1.8 1.8 0 1 0 3.6 0a1.8 1.8 0 1 0 -3.6 0z",
    "diamond": "m0 -4l4 4l-4 4l-4 -4z",
    "triangle": "m0 -4l4 7h-8z",
    "cross": "m0 -1.3l2.7 -2.7l1.3 1.3l-2.7 2.7l2.7 2.7l-1.3 1.3l-2.7 -2.7l-2.7 2.7l-1.3 -1.3"
    "l2.7 -2.7l-2.7 -2.7l1.3 -1.3z",
}
_LEFT, _RIGHT, _TOP, _BOTTOM = 44, 12, 6, 26
_Point = tuple[float, float] | None


class _Scale(NamedTuple):
    title: str
    ticks: list[float]
    start: float
    end: float

    def at(self, value: float) -> float:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(self.start + share * (self.end - self.start), 2)


def plot_svg(plot: Plot, width: int, height: int) -> str:
    """Return the plot as an SVG document. Its width and height are in points."""
    x_axis, y_axis = Axis(plot.x_title, plot.x_unit), Axis(plot.y_title, plot.y_unit)
    xs = [x_axis.shown(series.x) for series in plot.series]
    ys = [y_axis.shown(series.y) for series in plot.series]
    across = _Scale(x_axis.title, ticks([*chain(*xs)], width // 45), _LEFT, width - _RIGHT)
    up = _Scale(y_axis.title, ticks([*chain(*ys)], height // 22), height - _BOTTOM, _TOP)
    curves = (
        _series(
            series,
            [
                None if x is None or y is None else (across.at(x), up.at(y))
                for x, y in zip(along, above, strict=False)
            ],
        )
        for series, along, above in zip(plot.series, xs, ys, strict=True)
    )
    return _svg(width, height, "".join([*_frame(across, up), *curves]))


def swatch_svg(series: Series) -> str:
    """Return the small picture that stands for a series in the legend."""
    if series.style == "band":
        return _svg(18, 8, _series(series, [(2, 1), (2, 7), (16, 7), (16, 1), (2, 1)]))
    return _svg(18, 8, _series(series, [(2, 4), (16, 4)] if series.style in _DASHES else [(9, 4)]))


def ticks(values: list[float | None], most: int) -> list[float]:
    """Return evenly spaced round numbers that span zero and all of `values`.

    >>> ticks([-50, None, 140], 5)
    [-50, 0, 50, 100, 150]
    """
    known = [0, *(value for value in values if value is not None)]
    low, high = min(known), max(known)
    if high - low < 1e-9:
        return [0, 1]
    rough = (high - low) / most
    power = 10 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 2.5, 5, 10, 20) if factor * power >= rough)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return [index * step for index in range(first, last + 1)]


def _frame(across: _Scale, up: _Scale) -> Iterator[str]:
    for tick in across.ticks:
        yield _rule(f"M{across.at(tick)} {up.start}V{up.end}", tick)
        yield _text(across.at(tick), up.start + 10, figure(tick))
    for tick in up.ticks:
        yield _rule(f"M{across.start} {up.at(tick)}H{across.end}", tick)
        yield _text(across.start - 4, up.at(tick) + 2.5, figure(tick), "end")
    yield _text((across.start + across.end) / 2, up.start + 22, across.title)
    yield f'<g transform="translate(8 {(up.start + up.end) / 2}) rotate(-90)">'
    yield f"{_text(0, 0, up.title)}</g>"


def _series(series: Series, points: list[_Point]) -> str:
    drawn = ""
    path = "".join(
        f"{'L' if before else 'M'}{point[0]} {point[1]}"
        for before, point in zip([None, *points], points, strict=False)
        if point
    )
    if series.style == "band":
        paint = f'fill="{series.colour}" fill-opacity=".15" stroke="{series.colour}"'
        return f'<path d="{path}" {paint} stroke-width=".5"/>'
    if series.style in _DASHES:
        bold = _DASHES[series.style] == "none" and len(points) < 300
        drawn += (
            f'<path d="{path}" fill="none" stroke="{series.colour}" stroke-linejoin="round" '
            f'stroke-width="{1.4 if bold else 0.9}" stroke-dasharray="{_DASHES[series.style]}"/>'
        )
    if mark := _MARKS.get(series.style):
        path = "".join(f"M{point[0]} {point[1]}{mark}" for point in points if point)
        drawn += f'<path d="{path}" fill="{series.colour}"/>'
    # So many strokes run together, and must not hide the limits behind them.
    crowded = series.style == "strokes" and len(points) > 120
    return f'<g opacity=".4">{drawn}</g>' if crowded else drawn


def _rule(path: str, tick: float) -> str:
    return f'<path d="{path}" stroke="{GRID if tick else ZERO_LINE}" stroke-width=".6"/>'


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(text)}</text>'


def _svg(width: int, height: int, content: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
        f'font-family="FiraGO" font-size="7.5" fill="{MUTED}">{content}</svg>'
    )
