"""The checks of one drive, and the one-click fixes."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.safestring import SafeString
from django.views.decorators.http import require_POST, require_safe

from configurator.charts.chart import Chart
from configurator.charts.drive import over_time, radial_force_charts, torque_speed_plane
from configurator.charts.motor import limit_curve_charts
from configurator.charts.schematic import captioned
from configurator.charts.utilization import GROUP_TITLES, utilization_chart
from configurator.cycles.segment import EmergencyStop
from configurator.drives.assessment import Assessment, columns_of
from configurator.drives.dimensions.sheet import dimension_sheet
from configurator.drives.display import cycle_facts, drive_facts
from configurator.drives.fixes import Fix, fixes_for
from configurator.drives.keys import key_of, variant_name
from configurator.drives.needs import needs_of_axis
from configurator.drives.reserves import reserves
from configurator.sizing.checks import STATUSES, Status
from configurator.sizing.evaluation import evaluate
from configurator.sizing.rules import Duty
from configurator.sizing.working import Check
from configurator.web import drafts
from configurator.web.drafts import Draft
from configurator.web.drive.context import drive_page, drive_url
from configurator.web.pages import draft_view
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

_CHECKS_TITLES = {
    "torque": gettext_noop("Torque checks"),
    "speed": gettext_noop("Speed checks"),
    "shaft": gettext_noop("Shaft load checks"),
}


class Sibling(NamedTuple):
    key: str
    name: str
    status: Status
    current: bool
    assumed_x2_mm: float | None = None


@require_safe
@draft_view
def checks(request: HttpRequest, draft: Draft, key: str) -> HttpResponse:
    page = drive_page(request, draft, key)
    assessment = page.assessment
    shown, sheet = assessment.shown_checks, dimension_sheet(assessment, page.sizing.order)
    svg, caption = captioned(sheet, with_table=False)
    context = page.context(
        "checks",
        groups=[_group(assessment, shown, name) for name in GROUP_TITLES],
        exceeded=[check for check in shown if check.status != "pass"],
        fixes=fixes_for(assessment, page.sizing.application),
        reserves=list(reserves(assessment, page.sizing)) if assessment.status == "pass" else [],
        notes=[note for note in assessment.shown_notes if note.id != "assumed_x2"],
        siblings=_siblings(assessment),
        drive_facts=drive_facts(assessment, page.sizing.machine),
        cycle_facts=cycle_facts(assessment.cycle),
        needs=needs_of_axis(assessment.axis_needs),
        picture=SafeString(svg),
        caption=caption,
        charts=list(_further_charts(assessment)),
    )
    return render(request, "drive/checks.html", context)


@require_POST
@draft_view
def apply_fix(request: HttpRequest, draft: Draft, key: str) -> HttpResponse:
    page = drive_page(request, draft, key)
    assessment = page.assessment
    fixes = fixes_for(assessment, page.sizing.application)
    fix = next((it for it in fixes if it.id == request.POST.get("fix")), None)
    if fix is None:
        messages.warning(request, _("That change no longer helps, so nothing was changed."))
        return HttpResponseRedirect(drive_url(draft, assessment.choice))
    if fix.duty is not assessment.duty:
        draft = drafts.store(_changed(draft, assessment.duty, fix).varied_from(draft).forked())
    applied = _("Applied: {change}. Your browser's Back button undoes it.")
    messages.success(request, applied.format(change=fix.text))
    return HttpResponseRedirect(drive_url(draft, fix.choice))


def _changed(draft: Draft, before: Duty, fix: Fix) -> Draft:
    if fix.duty.cycle is not before.cycle:
        columns = vars(fix.duty.cycle)
        rows = np.array(list(columns.values())).T.tolist()
        segments = (dict(zip(columns, row, strict=True)) for row in rows)
        draft = draft.with_edited_segments([drafts.row_of(segment) for segment in segments])
    old = vars(before.conditions)
    new = {name: value for name, value in vars(fix.duty.conditions).items() if value != old[name]}
    if stop := new.pop("emergency_stop", None):
        draft = draft.with_stop(EmergencyStop(**stop._asdict()))
    if new.pop("brake", None):
        draft = draft.with_extras(order=draft.extras.order.model_copy(update={"brake": True}))
    return draft.with_fields(**new)


def _group(assessment: Assessment, shown: list[Check], name: str) -> dict[str, Any]:
    """Return a group's checks and their chart, which leaves out the shaft loads that are 0."""
    made = [check for check in shown if check.kind.group == name]
    charted = [it for it in made if name != "shaft" or it.actual or it.status != "pass"]
    # A required life is no load, so it does not earn a chart by itself.
    has_chart = any(it.kind.id != "bearing_life" or it.status != "pass" for it in charted)
    return {
        "name": name,
        "title": _(GROUP_TITLES[name]),
        "checks_title": _(_CHECKS_TITLES[name]),
        "chart": utilization_chart(name, charted) if has_chart else None,
        "checks": made,
        "exceeded": any(check.status != "pass" for check in made),
        "skipped": [kind for kind in assessment.skipped if kind.group == name],
    }


def _further_charts(assessment: Assessment) -> Iterator[tuple[str, Chart]]:
    yield _("The cycle over time"), over_time(assessment)
    yield _("Torque against speed"), torque_speed_plane(assessment)
    for chart in limit_curve_charts(assessment):
        yield _("The motor's limit curve"), chart
    if assessment.duty.summary.radial_peak_n:
        by_distance, by_speed = radial_force_charts(assessment)
        yield _("Radial force against distance"), by_distance
        yield _("Radial force against speed"), by_speed


def _siblings(assessment: Assessment) -> list[Sibling]:
    """The same geared motor with each shaft and bearing."""
    snapshot, drive, duty = assessment.snapshot, assessment.drive, assessment.duty
    loads = snapshot.loads_of(drive.family, drive.size)
    statuses = evaluate(columns_of(snapshot, drive, loads, duty), duty).verdicts.status.tolist()
    return [
        Sibling(
            key_of(assessment.choice.model_copy(update={"shaft": it.shaft, "bearing": it.bearing})),
            variant_name(it),
            STATUSES[status],
            it is assessment.load,
            it.default_x2_mm if assessment.assumed_x2 else None,
        )
        for it, status in zip(loads, statuses, strict=True)
    ]
