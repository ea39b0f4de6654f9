"""Bars of utilisation against the 100 % line."""

from collections.abc import Sequence
from html import escape

from configurator.charts.chart import Axis, Chart, Series
from configurator.charts.theme import INK, SERIES_COLOURS, STATUS_COLOURS
from configurator.drives.display import STATUS_WORDS
from configurator.sizing.formatting import used_text
from configurator.sizing.working import Check
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

GROUP_TITLES = {
    "torque": gettext_noop("Torque"),
    "speed": gettext_noop("Speed"),
    "shaft": gettext_noop("Shaft load"),
}
_LONGEST_BAR = 150


def utilization_chart(group: str, checks: Sequence[Check]) -> Chart:
    """Return a bar for each of the checks that belong to `group`."""
    shown = [check for check in checks if check.kind.group == group]
    labels = [
        used_text(check.utilization)
        + ("" if check.status == "pass" else f" {_(STATUS_WORDS[check.status])}")
        for check in shown
    ]
    lengths = [_length(check.utilization) for check in shown]
    on_page = {"text": labels, "marker": {"color": [STATUS_COLOURS[it.status] for it in shown]}}
    bars = Series("", "bar", INK, lengths, [it.kind.title for it in shown], on_page=on_page)
    axis = _used_axis([bars])
    return Chart(
        _("{group} utilisation").format(group=_(GROUP_TITLES[group])),
        "bars",
        64 + 33 * len(shown),
        axis,
        [Axis("")],
        [bars],
        [_("Check"), _("Actual"), _("Limit"), axis.title],
        [(c.kind.title, c.actual_quantity, c.limit_quantity, c.percent_text) for c in shown],
    )


def comparison_chart(drives: Sequence[tuple[str, Sequence[Check]]]) -> Chart:
    """Return a bar for each drive's most utilised check of each group."""
    groups = [_(title) for title in GROUP_TITLES.values()]
    series, rows = [], []
    for (name, checks), colour in zip(drives, SERIES_COLOURS, strict=False):
        used = [_highest(checks, group) for group in GROUP_TITLES]
        lengths, texts = [_length(one) for one in used], [used_text(one) for one in used]
        # Plotly reads a few HTML tags in names.
        series.append(Series(escape(name), "bar", colour, lengths, groups, on_page={"text": texts}))
        rows.append((name, *texts))
    title, height = _("The highest utilisation of each drive"), 130 + 66 * len(series)
    header = _("Drive"), *groups
    return Chart(title, "bars", height, _used_axis(series), [Axis("")], series, header, rows)


def _highest(checks: Sequence[Check], group: str) -> float | None:
    used = [check.utilization for check in checks if check.kind.group == group]
    return None if None in used else max(one or 0 for one in used)


def _length(utilization: float | None) -> float:
    return _LONGEST_BAR if utilization is None else round(min(100 * utilization, _LONGEST_BAR), 2)


def _used_axis(series: Sequence[Series]) -> Axis:
    longest = max(length for bars in series for length in bars.x)
    return Axis(_("Utilisation"), "%", end=max(110, longest + 5), mark=100)
