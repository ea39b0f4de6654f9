"""The content of a drive's one-page data sheet, for typst/data_sheet.typ."""

from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext as _

from configurator.charts.schematic import captioned
from configurator.drives.display import Fact
from configurator.drives.profile import Profile
from configurator.report.content import facts_json
from configurator.report.operator import Operator


def data_sheet_content(profile: Profile, address: str, operator: Operator) -> dict[str, Any]:
    """Return the words and figures. `address` is that of the drive's page."""
    sheet = profile.dimensions
    sizes = [Fact(size.name, "", size.text) for size in sheet.sizes]
    explained = [row for table in sheet.tables for row in table.rows if row.meaning and row.value]
    doubts = [f"* {row.symbol}: {row.remark}" for row in explained if row.remark]
    dimensions = [Fact(it.meaning, it.symbol, it.text + "*" * bool(it.remark)) for it in explained]
    remarks = [*(it.remark for it in sheet.sizes), *(it.remark for it in sheet.tables), *doubts]
    return {
        "designation": profile.designation,
        "summary": profile.summary,
        "warnings": profile.warnings,
        "drawing": captioned(sheet)._asdict(),
        "design": _part(_("Design"), [*profile.design, *sizes], ""),
        "ratings": _part(_("Ratings"), profile.ratings, profile.ratings_remark),
        "shaft_loads": _part(_("Shaft loads"), profile.shaft_loads, profile.shaft_loads_remark),
        "dimensions": _part(_("Main dimensions"), dimensions, ""),
        "remarks": [*profile.conditions, *filter(None, dict.fromkeys(remarks))],
        "unchecked": _("This drive was not checked against any application."),
        "link": {"text": _("Check it against your cycle, or see all dimensions:"), "to": address},
        "contact": " · ".join(operator.contact_lines),
        "revision": _("Catalog revision {revision}").format(revision=profile.snapshot.revision),
    }


def _part(title: str, facts: Iterable[Fact], remark: str) -> dict[str, Any]:
    return {"title": title, "facts": facts_json(facts), "remark": remark}
