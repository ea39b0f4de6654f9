"""Figures, symbols, status badges and charts in templates: {% load gearwise %}."""

from collections.abc import Iterable
from functools import cache, lru_cache
from html import escape

from django import template
from django.utils.safestring import SafeString
from plotly.io.json import to_json_plotly

from configurator.charts.chart import Chart
from configurator.drives.display import STATUS_WORDS, Fact
from configurator.sizing import formatting
from configurator.sizing.working import symbol_parts
from configurator.sizing.zero_limits import check_against_limit

register = template.Library()

_ICONS = {
    "pass": "m3 8.5 3.5 3.5 6.5-8",
    "review": "M8 2.5v7M8 13.4v.1",
    "fail": "m3.5 3.5 9 9m0-9-9 9",
    "skipped": "M3.5 8h9",
    "unrated": "M5 5.5a3 3 0 1 1 4.5 2.6C8.5 8.7 8 9 8 10M8 13.4v.1",
}


@register.filter
def figure(value: float | None, digits: int = 4) -> str:
    return "–" if value is None else formatting.figure(value, digits)


@register.filter
def quantity(value: float | None, unit: str) -> str:
    """Return a value with its unit. `value|quantity:"mm,3"` asks for 3 significant digits."""
    unit, _, digits = unit.partition(",")
    text = formatting.quantity(value, unit, int(digits or 4))
    return text if value is None else text.replace(" ", formatting.NO_BREAK)


@register.filter
def percent(utilization: float | None) -> str:
    return formatting.used_text(utilization, formatting.NO_BREAK)


register.filter("against_limit", check_against_limit)


@register.filter
@lru_cache(maxsize=1024)
def symbol(text: str) -> SafeString:
    """Sets "M_2acc" with its subscript, and "x^p" with its exponent."""
    return SafeString(
        "".join(
            escape(part) if kind == "text" else f"<{kind}>{escape(part)}</{kind}>"
            for kind, part in symbol_parts(text)
        )
    )


@register.filter
@cache
def status_icon(status: str) -> SafeString:
    path = f'<path d="{_ICONS[status]}"/>'
    return SafeString(f'<svg class="icon" viewBox="0 0 16 16" aria-hidden="true">{path}</svg>')


@register.filter
@cache
def badge(status: str) -> SafeString:
    """For "pass", "review", "fail", "skipped" and "unrated"."""
    return SafeString(
        f'<span class="badge {status}">{status_icon(status)}{STATUS_WORDS[status]}</span>'
    )


@register.simple_tag
def fact_list(facts: Iterable[Fact], style: str = "fact-lines") -> SafeString:
    lines = "".join(
        f"<div><dt>{escape(fact.name)} {symbol(fact.symbol)}</dt><dd>{escape(fact.text)}</dd></div>"
        for fact in facts
    )
    return SafeString(f'<dl class="{style}">{lines}</dl>')


@register.simple_tag
def plot(chart: Chart) -> SafeString:
    # Inside single quotes, JSON's many double quotes need no escaping.
    data = escape(to_json_plotly(chart.figure), quote=False).replace("'", "&#39;")
    return SafeString(
        f'<div class="chart" role="img" aria-label="{escape(chart.description)}" '
        f"style=\"height:{chart.figure['layout']['height']}px\" data-figure='{data}'></div>"
    )


@register.simple_tag
def chart_table(chart: Chart) -> SafeString:
    def cells(tag: str, row: tuple[str, ...]) -> str:
        scope = ' scope="col"' if tag == "th" else ""
        first, *others = (symbol(cell) if "_" in cell else escape(cell) for cell in row)
        numbers = "".join(f'<{tag}{scope} class="number">{cell}</{tag}>' for cell in others)
        return f"<tr><{tag}{scope}>{first}</{tag}>{numbers}</tr>"

    body = "".join(cells("td", row) for row in chart.rows)
    remark = f'<p class="hint">{escape(chart.remark)}</p>' if chart.remark else ""
    return SafeString(
        f'<div><div class="scroll" tabindex="0" role="region" '
        f'aria-label="Table: {escape(chart.description)}"><table class="compact">'
        f"<thead>{cells('th', chart.header)}</thead><tbody>{body}</tbody></table></div>"
        f"{remark}</div>"
    )
