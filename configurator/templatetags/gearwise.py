"""Figures, symbols, status badges and charts in templates: {% load gearwise %}."""

from collections.abc import Iterable
from functools import cache, lru_cache
from html import escape

import jinja2
from django import template
from django.conf import settings
from django.utils.safestring import SafeString
from plotly.io.json import to_json_plotly

from configurator.charts.chart import Chart
from configurator.drives.display import STATUS_WORDS, Fact
from configurator.hosting.languages import addresses_by_language
from configurator.inputs.fields import Step
from configurator.sizing import formatting
from configurator.sizing.working import symbol_parts
from configurator.sizing.zero_limits import check_against_limit
from tabular.reader import Reader, current_reader
from tabular.translation import gettext, ngettext, pgettext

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
def figure_in(value: float | None, unit: str) -> str:
    """Return the number of a quantity alone, for a column that `unit_name` heads."""
    unit, _, digits = unit.partition(",")
    return "–" if value is None else formatting.figure_in(value, unit, int(digits or 4))


@register.simple_tag
def reader() -> Reader:
    return current_reader.get()


@register.inclusion_tag("parts/language_links.html", takes_context=True)
def language_links(context: template.Context, path: str = "") -> dict[str, object]:
    """Tell search engines this public page's address in each language."""
    request = context["request"]
    addresses = addresses_by_language(request, path or request.path)
    return {"addresses": addresses, "canonical": addresses[current_reader.get().language]}


@register.filter
def titles(steps: Iterable[Step]) -> str:
    return gettext(" and ").join(str(step.title) for step in steps)


@register.filter
def percent(utilization: float | None) -> str:
    return formatting.used_text(utilization, formatting.NO_BREAK)


register.filter("unit_name", formatting.unit_name)
register.filter("day", formatting.day)
register.filter("moment", formatting.moment)
register.filter("against_limit", check_against_limit)
register.filter("unbroken", formatting.with_units_attached)


@register.filter
@lru_cache(maxsize=1024)
def symbol(text: str) -> SafeString:
    """Return HTML that sets "M_2acc" with its subscript, and "x^p" with its exponent."""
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
def status_word(status: str) -> str:
    return gettext(STATUS_WORDS[status])


@register.filter
def badge(status: str) -> SafeString:
    """Return the icon and word for "pass", "review", "fail", "skipped" or "unrated"."""
    word = escape(status_word(status))
    return SafeString(f'<span class="badge {status}">{status_icon(status)}{word}</span>')


@register.simple_tag
def fact_list(facts: Iterable[Fact], style: str = "fact-lines") -> SafeString:
    return fragment("facts", facts=facts, style=style)


@register.simple_tag
def plot(chart: Chart) -> SafeString:
    # Inside single quotes, JSON's many double quotes need no escaping.
    data = escape(to_json_plotly(chart.figure), quote=False).replace("'", "&#39;")
    return fragment("chart", chart=chart, figure=SafeString(data))


@register.simple_tag
def chart_table(chart: Chart) -> SafeString:
    return fragment("chart_table", chart=chart)


@register.simple_tag
def fragment(name: str, **context: object) -> SafeString:
    """Render templates/jinja2/<name>.html, in which the filters above work too.

    These parts have hundreds of cells, and with Django's own engine a list update takes nearly
    twice as long.
    """
    return SafeString(_jinja().get_template(f"{name}.html").render(context).strip())


@cache
def _jinja() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(settings.ROOT / "templates" / "jinja2"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=settings.DEBUG,
    )
    environment.filters |= register.filters
    environment.globals |= {"_": gettext, "ngettext": ngettext, "pgettext": pgettext}
    return environment
