"""Bars of utilisation against the 100 % line."""

from collections.abc import Sequence
from html import escape

from configurator.charts.chart import (
    INK,
    SERIES_COLOURS,
    STATUS_COLOURS,
    Chart,
    Json,
    axis,
    figure_of,
)
from configurator.drives.display import STATUS_WORDS
from configurator.sizing.formatting import used_text
from configurator.sizing.working import Check

GROUP_TITLES = {"torque": "Torque", "speed": "Speed", "shaft": "Shaft load"}
_LONGEST_BAR = 150


def utilization_chart(group: str, checks: Sequence[Check]) -> Chart:
    """Takes all of a drive's checks and shows those of one group."""
    shown = [check for check in checks if check.kind.group == group]
    labels = [
        used_text(check.utilization)
        + ("" if check.status == "pass" else f" {STATUS_WORDS[check.status]}")
        for check in shown
    ]
    bars = _bars([check.kind.title for check in shown], [c.utilization for c in shown], labels)
    bars["marker"] = {"color": [STATUS_COLOURS[check.status] for check in shown]}
    return Chart(
        f"{GROUP_TITLES[group]} utilisation",
        _against_the_limit([bars], 64 + 33 * len(shown)),
        ("Check", "Actual", "Limit", "Unit", "Utilisation (%)"),
        tuple(
            (c.kind.title, c.actual_text, c.limit_text, c.kind.unit, c.percent_text) for c in shown
        ),
    )


def comparison_chart(drives: Sequence[tuple[str, Sequence[Check]]]) -> Chart:
    """Each drive's most utilised check of each group."""
    traces, rows = [], []
    for (name, checks), colour in zip(drives, SERIES_COLOURS, strict=False):
        used = [_highest(checks, group) for group in GROUP_TITLES]
        bars = _bars(list(GROUP_TITLES.values()), used, [used_text(one) for one in used])
        # Plotly reads a few HTML tags in names.
        traces.append(bars | {"name": escape(name), "marker": {"color": colour}})
        rows.append((name, *(used_text(one) for one in used)))
    return Chart(
        "The highest utilisation of each drive",
        _against_the_limit(traces, 130 + 66 * len(traces)),
        ("Drive", *GROUP_TITLES.values()),
        tuple(rows),
    )


def _highest(checks: Sequence[Check], group: str) -> float | None:
    used = [check.utilization for check in checks if check.kind.group == group]
    return None if None in used else max(one or 0 for one in used)


def _bars(names: list[str], used: Sequence[float | None], labels: list[str]) -> Json:
    lengths = [_LONGEST_BAR if one is None else min(100 * one, _LONGEST_BAR) for one in used]
    return {
        "type": "bar",
        "orientation": "h",
        "y": names,
        "x": [round(length, 2) for length in lengths],
        "text": labels,
        "textposition": "auto",
        "textangle": 0,
        "cliponaxis": False,
        "hovertemplate": "%{y}: %{text}<extra></extra>",
    }


def _against_the_limit(traces: list[Json], height: int) -> Json:
    longest = max(length for trace in traces for length in trace["x"])
    limit = {"type": "line", "x0": 100, "x1": 100, "y0": 0, "y1": 1, "yref": "paper"}
    return figure_of(
        traces,
        height,
        xaxis=axis("Utilisation (%)", range=[0, max(110, longest + 5)], dtick=50),
        yaxis=axis("", autorange="reversed", ticksuffix=" "),
        shapes=[limit | {"line": {"color": INK, "width": 1.5, "dash": "dash"}, "layer": "below"}],
        bargap=0.35,
    )
