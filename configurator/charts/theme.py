"""The charts' colours, frames and line styles.

Plotly's classes check every setting, which takes longer than a sizing. So they build these parts
once, and a request only fills in data.
"""

from functools import cache
from typing import Any, Literal, TypeAlias

import plotly.graph_objects as go

Json: TypeAlias = dict[str, Any]
Frame: TypeAlias = Literal["plane", "over_time", "bars", "mass_reserve"]

INK, MUTED, GRID, ZERO_LINE = "#1b2733", "#55626f", "#e6eaee", "#aab6c1"
ACCENT, SECOND, TEAL, BROWN = "#0b5c8a", "#7a4fa3", "#0f8b8d", "#b5651d"
STATUS_COLOURS = {"pass": "#2b8a57", "review": "#d99a1c", "fail": "#b3261e"}
SERIES_COLOURS = (ACCENT, SECOND, TEAL, BROWN)
_FONT = '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Liberation Sans", sans-serif'
_MASS_TICKS = [1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 200, 300, 500, 1000, 2000]
_SYMBOLS = {"diamond": "diamond", "triangle": "triangle-up", "cross": "x"}


@cache
def frames() -> dict[Frame, Json]:
    """Return each kind of chart's layout, with the theme but without titles or data."""
    axis = {
        "title": {"standoff": 6, "font": {"size": 12, "color": MUTED}},
        "automargin": True,
        "fixedrange": True,
        "gridcolor": GRID,
        "zerolinecolor": ZERO_LINE,
        "exponentformat": "none",
    }
    theme = go.Layout(
        margin={"l": 8, "r": 8, "t": 8, "b": 8},
        font={"family": _FONT, "size": 12, "color": INK},
        paper_bgcolor="rgba(0,0,0,0)",
        plot_bgcolor="rgba(0,0,0,0)",
        dragmode=False,
        legend={"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
        xaxis=axis,
        yaxis=axis,
    )
    layouts: dict[Frame, go.Layout] = {
        "plane": go.Layout(xaxis_rangemode="tozero", yaxis_rangemode="tozero"),
        "over_time": go.Layout(
            xaxis_anchor="y2", yaxis_domain=[0.54, 1], yaxis2={"domain": [0, 0.46]}
        ),
        "bars": go.Layout(
            xaxis_dtick=50, yaxis={"autorange": "reversed", "ticksuffix": " "}, bargap=0.35
        ),
        "mass_reserve": go.Layout(
            xaxis={"type": "log", "tickvals": _MASS_TICKS},
            yaxis_range=[-3, 103],
            showlegend=True,
            legend_traceorder="reversed",
        ),
    }
    template = go.layout.Template(layout=theme)
    return {name: it.update(template=template).to_plotly_json() for name, it in layouts.items()}


@cache
def trace_style(style: str, colour: str, size: int) -> Json:
    """Return a trace without data. `style` is a `Series`' style, and `size` that of a marker."""
    if style == "bar":
        trace = go.Bar(orientation="h", marker_color=colour, textposition="auto", textangle=0)
        trace.update(cliponaxis=False, hovertemplate="%{y}: %{text}<extra></extra>")
    elif style in ("solid", "dash", "dot", "dashdot"):
        width = 2 if style == "solid" else 1.5
        trace = go.Scatter(mode="lines", line={"color": colour, "dash": style, "width": width})
    elif style == "band":
        trace = go.Scatter(trace_style("dot", colour, size), hoverinfo="skip")
        trace.update(fill="toself", fillcolor=faded(colour, 0.15))
    elif style == "strokes":
        trace = go.Scatter(trace_style("solid", colour, size), mode="lines+markers")
        trace.update(marker={"size": 6, "color": colour}, cliponaxis=False)
    else:
        marker = {"color": colour, "symbol": _SYMBOLS.get(style, style), "size": size}
        trace = go.Scatter(mode="markers", marker=marker, cliponaxis=False)
        trace.update(marker_line={"color": "#fff", "width": 1})
    return dict(trace.to_plotly_json())


def faded(colour: str, opacity: float) -> str:
    """Return a see-through form of a colour given as #rrggbb."""
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return f"rgba({red},{green},{blue},{opacity})"
