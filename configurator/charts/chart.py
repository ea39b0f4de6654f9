"""A chart as data. The page draws it with Plotly, and the report with `report.drawing`.

Axes and series hold our own units. They are converted here, for whoever reads the chart.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from configurator.charts.theme import INK, Frame, Json, frames, trace_style
from configurator.sizing.arrays import Floats
from configurator.sizing.formatting import unit_name
from tabular.reader import decimal_mark
from tabular.units import in_readers_unit, readers_unit


class Axis(NamedTuple):
    name: str
    unit: str = ""
    end: float | None = None
    """If given, the page draws the axis from zero to here."""
    mark: float | None = None
    """A value at which the page draws a dashed line across the chart."""

    @property
    def title(self) -> str:
        """The name with the reader's unit."""
        return f"{self.name} ({unit_name(self.unit)})" if self.unit else self.name

    def shown(self, values: Sequence[Any]) -> Sequence[Any]:
        """Return coordinates along this axis in the unit that `title` names."""
        if readers_unit(self.unit) == self.unit:
            return values
        converted = points(in_readers_unit(np.array(values, dtype=float), self.unit))
        return [None if it is None else new for it, new in zip(values, converted, strict=True)]


class Series(NamedTuple):
    name: str
    style: str
    """A line ("solid", "dash", "dot", "dashdot"), "strokes", "band", "bar" or a marker's shape."""
    colour: str
    x: Sequence[Any]
    y: Sequence[Any]
    """None in both coordinates breaks a line."""
    panel: int = 0
    """The place of its y axis in `Chart.y_axes`."""
    marker_size: int = 11
    on_page: Mapping[str, Any] = {}
    """Plotly settings that paper has no use for, such as hover texts."""


@dataclass(frozen=True)
class Chart:
    """A picture for {% plot %}, and the same numbers in a table for {% chart_table %}."""

    description: str
    frame: Frame
    height_px: int
    x_axis: Axis
    y_axes: Sequence[Axis]
    series: Sequence[Series]
    header: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    """Finished text: write a quantity with `figure_in`, under its axis's title."""
    remark: str = ""

    @property
    def figure(self) -> Json:
        """The chart as plotly.js takes it."""
        layout: Json = frames()[self.frame] | {"height": self.height_px, "shapes": []}
        layout["separators"] = f"{decimal_mark()} "
        axes = zip(("xaxis", "yaxis", "yaxis2"), (self.x_axis, *self.y_axes), strict=False)
        for key, axis in axes:
            layout[key] = layout[key] | {"title": {"text": axis.title}}
            if axis.end is not None:
                layout[key]["range"] = axis.shown([0, axis.end])
            if axis.mark is not None:
                layout["shapes"].append(_dashed_line(key == "xaxis", *axis.shown([axis.mark])))
        data = [_trace(it, self.x_axis, self.y_axes[it.panel]) for it in self.series]
        return {"data": data, "layout": layout}


def curve(name: str, style: str, colour: str, x: ArrayLike, y: ArrayLike, **more: Any) -> Series:
    """Return a series from arrays, rounded by `points`."""
    return Series(name, style, colour, points(x), points(y), **more)


def points(values: ArrayLike) -> list[float]:
    """Return the values rounded to what a screen can show, which keeps the page small."""
    rounded: list[float] = np.round(np.asarray(values, dtype=float), 4).tolist()
    return rounded


def in_turn(first: Floats, second: Floats) -> Floats:
    """Return the values of both arrays alternately, as for the two ends of each segment."""
    return np.array([first, second]).T.ravel()


def envelope(times: Floats, values: Floats, slots: int) -> tuple[Floats, Floats]:
    """Return the first, lowest, highest and last point of each slot of time. No peak is lost."""
    if len(times) <= 4 * slots:
        return times, values
    starts = np.unique(np.searchsorted(times, np.linspace(times[0], times[-1], slots, False)))
    kept = set()
    for start, end in zip(starts.tolist(), [*starts[1:].tolist(), len(times)], strict=True):
        slot = values[start:end]
        kept |= {start, start + int(slot.argmin()), start + int(slot.argmax()), end - 1}
    order = sorted(kept)
    return times[order], values[order]


def _trace(series: Series, x_axis: Axis, y_axis: Axis) -> Json:
    style = trace_style(series.style, series.colour, series.marker_size)
    data = {"name": series.name, "x": x_axis.shown(series.x), "y": y_axis.shown(series.y)}
    return {**style, **data, "yaxis": "y2" if series.panel else "y", **series.on_page}


def _dashed_line(upright: bool, at: float) -> Json:
    line = {"type": "line", "layer": "below", "line": {"color": INK, "width": 1.5, "dash": "dash"}}
    if upright:
        return line | {"x0": at, "x1": at, "yref": "paper", "y0": 0, "y1": 1}
    return line | {"y0": at, "y1": at, "xref": "paper", "x0": 0, "x1": 1}
