"""What all charts share. Figures are plain dicts, as Plotly's classes take longer than a sizing."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

Json = dict[str, Any]

INK, MUTED, GRID, ACCENT, SECOND = "#1b2733", "#55626f", "#e6eaee", "#0b5c8a", "#7a4fa3"
STATUS_COLOURS = {"pass": "#2b8a57", "review": "#d99a1c", "fail": "#b3261e"}
SERIES_COLOURS = (ACCENT, SECOND, "#0f8b8d", "#b5651d")
_FONT = '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Liberation Sans", sans-serif'


@dataclass(frozen=True)
class Chart:
    """A figure for {% plot %}, and the same in a table for {% chart_table %}."""

    description: str
    figure: Json
    header: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    remark: str = ""


def figure_of(traces: list[Json], height: int, **layout: Any) -> Json:
    shared = {
        "height": height,
        "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
        "font": {"family": _FONT, "size": 12, "color": INK},
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "separators": ". ",
        "dragmode": False,
        "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
    }
    return {"data": traces, "layout": shared | layout}


def axis(title: str, **more: Any) -> Json:
    return {
        "title": {"text": title, "standoff": 6, "font": {"size": 12, "color": MUTED}},
        "automargin": True,
        "fixedrange": True,
        "gridcolor": GRID,
        "zerolinecolor": "#aab6c1",
        "exponentformat": "none",
        **more,
    }


def line(
    name: str, x: ArrayLike, y: ArrayLike, colour: str, dash: str = "solid", **more: Any
) -> Json:
    return {
        "type": "scatter",
        "mode": "lines",
        "name": name,
        "x": points(x),
        "y": points(y),
        "line": {"color": colour, "dash": dash, "width": 2 if dash == "solid" else 1.5},
        **more,
    }


def markers(name: str, x: ArrayLike, y: ArrayLike, colour: str, shape: str, **more: Any) -> Json:
    return {
        "type": "scatter",
        "mode": "markers",
        "name": name,
        "x": points(x),
        "y": points(y),
        "marker": {
            "color": colour,
            "symbol": shape,
            "size": 11,
            "line": {"color": "#fff", "width": 1},
        },
        "cliponaxis": False,
        **more,
    }


def points(values: ArrayLike) -> list[float]:
    """Rounded to what a screen can show, which keeps the page small."""
    rounded: list[float] = np.round(np.asarray(values, dtype=float), 4).tolist()
    return rounded
