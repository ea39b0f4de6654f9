"""Up to four drives side by side."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from configurator.charts.utilization import comparison_chart
from configurator.drives.assessment import Assessment, assess_duty
from configurator.drives.brake import brake_warning
from configurator.drives.display import drive_facts
from configurator.drives.findings import figure_text, miss_texts
from configurator.drives.keys import choice_of
from configurator.drives.resolution import DriveError
from configurator.drives.snapshot import current_snapshot
from configurator.inputs.assumptions import caveats_of
from configurator.inputs.document import SizingDocument
from configurator.inputs.requirements import LAYOUT_TITLES
from configurator.inputs.words import condition_words
from configurator.sizing.checks import CHECKS, CheckKind
from configurator.sizing.formatting import MISSING, quantity, used_text
from configurator.sizing.not_checked import not_checked
from configurator.sizing.notes import assumes_x2
from configurator.sizing.zero_limits import check_against_limit
from configurator.web.drafts import Draft
from configurator.web.drive.context import drive_url
from configurator.web.pages import complete_application, draft_view, stages
from configurator.web.reading import sizing_of
from configurator.web.results.query import compared_keys
from tabular.translation import gettext as _


class Cell(NamedTuple):
    text: str
    detail: str = ""
    status: str = ""


class Line(NamedTuple):
    name: str
    cells: list[Cell]

    @property
    def differs(self) -> bool:
        return len(set(self.cells)) > 1


@require_safe
@draft_view
def compare(request: HttpRequest, draft: Draft) -> HttpResponse:
    application, snapshot = complete_application(request, draft), current_snapshot()
    duty, drives, left_out = application.duty(), [], []
    for key in compared_keys(request.GET):
        try:
            drives.append(assess_duty(snapshot, duty, choice_of(key), draft.extras.order))
        except DriveError as error:
            left_out.append(str(error))
    sizing = sizing_of(draft, application)
    names = [f"{it.designation}, {quantity(it.drive.n1n_rpm, 'rpm')}" for it in drives]
    context = {
        "draft": draft,
        "stages": stages(draft),
        "conditions": condition_words(duty.conditions),
        "drives": [(drive, drive_url(draft, drive.choice)) for drive in drives],
        "left_out": left_out,
        "caveats": caveats_of(sizing.assumptions),
        "assumed_x2": _differing_x2(drives),
        "brake_warning": brake_warning(duty, draft.extras.order),
        "open_points": list(dict.fromkeys(point for it in drives for point in it.open_points)),
        "not_checked": list(not_checked(duty)),
        "sections": [
            (_("The drive"), _fact_lines(drives, sizing)),
            (_("Checks"), _check_lines(drives)),
        ],
    }
    if drives:
        context["chart"] = comparison_chart(
            [(name, drive.checks) for name, drive in zip(names, drives, strict=True)]
        )
    return render(request, "results/compare.html", context)


def _differing_x2(drives: Sequence[Assessment]) -> list[Assessment]:
    """Return the drives if each assumes where the radial force acts, and not all alike."""
    differ = len({drive.x2_mm for drive in drives}) > 1
    return list(drives) if differ and assumes_x2(drives[0].duty) else []


def _fact_lines(drives: Sequence[Assessment], sizing: SizingDocument) -> list[Line]:
    facts = [{key: rest for key, *rest in _facts(drive, sizing)} for drive in drives]
    names = {key: name for found in facts for key, (name, _text) in found.items()}
    return [
        Line(name, [Cell(found[key][1] if key in found else _(MISSING)) for found in facts])
        for key, name in names.items()
    ]


def _facts(drive: Assessment, sizing: SizingDocument) -> Iterator[tuple[str, str, str]]:
    """Yield each fact's key, name and text."""
    bearings = {bearing.code: bearing.name for bearing in drive.family.bearings}
    fit = drive.fit
    linear = drive.duty.conditions.travel_mm_per_rad
    reserve = _("none") if drive.status == "fail" else figure_text(fit, "reserve_percent")
    lost_motion = figure_text(fit, "lost_motion_mm" if linear else "lost_motion_arcmin")
    yield "reserve", _("Load reserve"), reserve
    yield "inertia", _("Inertia ratio"), figure_text(fit, "inertia_ratio")
    yield "lost_motion", _("Lost motion"), lost_motion
    yield "misses", _("Requirements missed"), " ".join(miss_texts(fit)) or _("none")
    yield "governing", _("Governing check"), drive.governing.kind.title
    yield "family", _("Family"), drive.family.code
    yield "layout", _("Design"), _(LAYOUT_TITLES[drive.family.layout])
    yield "shaft", _("Shaft"), drive.shaft.name
    yield "bearing", _("Bearing"), bearings.get(drive.load.bearing or "", _("No choice"))
    for fact in drive_facts(drive, sizing.machine):
        yield f"{fact.symbol} {fact.name}", fact.name, fact.text
    yield "length", _("Length"), figure_text(fit, "length_mm")


def _check_lines(drives: Sequence[Assessment]) -> list[Line]:
    return [
        Line(kind.title, [_check_cell(drive, kind) for drive in drives])
        for kind in CHECKS
        if any(drive.check(kind.id) or kind in drive.skipped for drive in drives)
    ]


def _check_cell(drive: Assessment, kind: CheckKind) -> Cell:
    check = drive.check(kind.id)
    if check is None:
        return Cell("", status="skipped") if kind in drive.skipped else Cell(_("Does not apply"))
    if check.utilization is None:
        return Cell(used_text(None), check_against_limit(check), check.status)
    pattern = _("{actual} of {limit}, estimated") if check.estimated else _("{actual} of {limit}")
    detail = pattern.format(actual=check.actual_quantity, limit=check.limit_quantity)
    return Cell(used_text(check.utilization), detail, check.status)
