"""The pieces that several parts of the report show, as JSON for `typst/parts.typ`."""

from collections.abc import Iterable
from typing import Any, TypeAlias

from django.utils.translation import gettext as _

from configurator.drives.display import STATUS_WORDS, Fact
from configurator.drives.needs import ShownNeeds
from configurator.report.drawing import plot_svg, swatch_svg
from configurator.report.records import CheckResult, Plot
from configurator.sizing.formatting import used_text
from configurator.sizing.working import BASIS_NAMES, symbol_parts

Json: TypeAlias = dict[str, Any]

FULL_WIDTH_PT = 493
HALF_WIDTH_PT = 238


def facts_json(facts: Iterable[Fact]) -> list[Json]:
    return [{"name": it.name, "symbol": symbol_parts(it.symbol), "text": it.text} for it in facts]


def needs_json(needs: ShownNeeds) -> Json:
    return needs._asdict() | {"facts": facts_json(needs.facts), "remarks": " ".join(needs.remarks)}


def status_json(status: str) -> Json:
    return {"status": status, "status-word": _(STATUS_WORDS[status])}


def check_json(check: CheckResult) -> Json:
    return status_json(check.status) | {
        "title": check.title,
        "actual": check.actual_quantity,
        "limit": check.limit_quantity,
        "percent": used_text(check.utilization),
        "share": 1 if check.utilization is None else min(max(check.utilization, 0), 1),
        "basis": _(BASIS_NAMES[check.basis]),
    }


def plot_json(plot: Plot, width: int, height: int) -> Json:
    return {
        "title": plot.title,
        "svg": plot_svg(plot, width, height),
        "legend": [{"name": series.name, "svg": swatch_svg(series)} for series in plot.series],
        "remark": plot.remark,
    }
