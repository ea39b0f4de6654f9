"""An axis's first page, which holds all that a customer decides on, and its line in an overview."""

import math
from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from configurator.charts.schematic import captioned
from configurator.drives.display import Fact
from configurator.drives.findings import Finding
from configurator.drives.ordering.specification import caution
from configurator.inputs.samples import SAMPLE_MARK, SAMPLE_TITLE
from configurator.report import inputs
from configurator.report.axis import ReportAxis, UnsizedAxis
from configurator.report.content import Json, check_json, facts_json, status_json
from configurator.report.records import (
    CheckResult,
    DriveResult,
    ListedDrive,
    RecommendedDrive,
    Result,
    SelectionResult,
)
from configurator.sizing.checks import CHECKS
from configurator.sizing.formatting import day, quantity, used_text

BACKGROUND_NOTES = frozenset(
    {"entered_motor", "estimated_motor", "fkm_seal", "inertia_ratio", "oversized"}
)
"""Notes that stand with the checks. Any other note, a new one too, stands on the first page."""
_GROUP_OF = {kind.id: kind.group for kind in CHECKS}


def axis_summary(axis: ReportAxis, *, all_notes: bool = False) -> Json:
    """Return the first page. It takes `all_notes` where no further pages follow."""
    result, drive = axis.result, axis.result.drive
    open_points = [point.text for point in result.open_points]
    order_points = drive.order.open_points if drive else ()
    return {
        "name": axis.name,
        "running": running_title(axis),
        "quantity": str(axis.quantity),
        "warnings": list(_warnings(axis)),
        "flags": list(_flags(axis)),
        "application-title": str(SAMPLE_TITLE) if axis.sizing.is_sample else _("Application"),
        "application": facts_json(inputs.application_facts(axis.sizing, result)),
        "assumed": [it._asdict() for it in axis.sizing.assumptions],
        "drive": _drive(axis, drive) if drive else None,
        "selection": _selection(result, result.selection) if result.selection else None,
        "open-points": open_points,
        "before-ordering": [text for text in order_points if text not in open_points],
        "not-checked": result.not_checked,
        "notes": _notes(result, all_notes),
        "next-step": _next_step(axis),
        "calculated": _(
            "Calculated on {date} with catalog revision {revision} and sizing method {method}."
        ).format(
            date=day(result.calculated_at.date()),
            revision=result.catalog_revision,
            method=result.method_version,
        ),
    }


def unsized_summary(axis: UnsizedAxis) -> Json:
    """Return the only page of an axis that has no result."""
    header, *rows = axis.table or [()]
    facts = [(_("Quantity"), str(axis.quantity)), *axis.facts]
    return {
        "name": axis.name,
        "running": [axis.name],
        "quantity": str(axis.quantity),
        "unsized": status_json("skipped") | {"designation": axis.designation, "why": axis.reason},
        "application": facts_json(Fact(name, "", text) for name, text in facts),
        "segments": {"header": header, "rows": rows, "remark": ""} if rows else None,
        "next-step": _("Have an engineer size this axis before you order a drive for it."),
    }


def running_title(axis: ReportAxis) -> list[str]:
    """Return what the header of each of an axis's pages says of it."""
    return [axis.name, str(SAMPLE_TITLE)] if axis.sizing.is_sample else [axis.name]


def _warnings(axis: ReportAxis) -> Iterator[str]:
    if axis.sizing.is_sample:
        yield f"{SAMPLE_TITLE}. {SAMPLE_MARK}"
    if axis.remark:
        yield axis.remark
    if axis.result.drive and axis.result.drive.order.brake_warning:
        yield axis.result.drive.order.brake_warning


def _flags(axis: ReportAxis) -> Iterator[str]:
    """Yield what an overview must say beside the verdict."""
    result, drive = axis.result, axis.result.drive
    if axis.sizing.is_sample:
        yield str(SAMPLE_TITLE)
    if axis.sizing.assumptions:
        yield _("Rests on assumed figures.")
    if drive and drive.withdrawn:
        yield _("Withdrawn from the catalog.")
    if result.open_points:
        yield _("Has open points.")
    if drive and drive.order.brake_warning:
        yield _("The load needs a brake, and none is ordered.")
    if drive and _missed(drive):
        yield _("Misses a requirement.")
    if _without_stop(result):
        yield _("Emergency stop not checked.")
    if axis.remark:
        yield axis.remark


def _without_stop(result: Result) -> bool:
    return any(note.id == "no_emergency_stop" for note in result.notes)


def _missed(drive: DriveResult) -> list[str]:
    return [finding.title for finding in drive.requirements if finding.state == "missed"]


def _notes(result: Result, all_notes: bool) -> list[str]:
    elsewhere = {"no_emergency_stop", *(() if all_notes else BACKGROUND_NOTES)}
    if result.drive:
        elsewhere |= {"assumed_x2", "stop_needs_brake", "withdrawn"}
    if result.drive and result.drive.order.line("swivel"):
        elsewhere.add("small_swivel")
    return [note.text for note in result.notes if note.id not in elsewhere]


def _next_step(axis: ReportAxis) -> str:
    drive = axis.result.drive
    if axis.sizing.is_sample:
        return _("Enter your machine's own loads and size it again. Order nothing from a sample.")
    if axis.outdated:
        return _("Have this axis calculated again before you order.")
    if drive is None:
        return _("Choose a drive from the result list, or send this report to an engineer.")
    if drive.status == "fail":
        return _("Choose another drive or ease the loads. An engineer can help with either.")
    if drive.withdrawn:
        return _("Ask an engineer for a drive that is still sold.")
    if drive.status == "review":
        return _("Have an engineer review this drive before you order it.")
    return _(
        "Request a quote for this order code, and settle the points above before you order. "
        "Check for yourself what was not checked here."
    )


def _drive(axis: ReportAxis, drive: DriveResult) -> Json:
    withdrawn = [note.text for note in axis.result.notes if note.id == "withdrawn"]
    verdict = " ".join([caution(drive.status), drive.verdict, *withdrawn]).strip()
    if axis.outdated:
        verdict = _("As calculated then: {verdict}").format(verdict=verdict)
    stressed = []
    if missed := _missed(drive):
        stressed.append(_("Requirements missed: {names}.").format(names=", ".join(missed)))
    if _without_stop(axis.result):
        stressed.append(_("The emergency stop was not checked."))
    governing = drive.check(drive.governing)
    return {
        "designation": drive.designation,
        "family": f"{drive.family}: {drive.family_name}",
        "status": "review" if axis.outdated else drive.status,
        "status-word": axis.status_words(drive.status),
        "verdict": verdict,
        "stressed": " ".join(stressed),
        **captioned(drive.dimensions, with_table=False)._asdict(),
        "order": [line.model_dump() for line in drive.order.lines],
        "governing": check_json(governing) if governing else None,
        "margins": [check_json(check) for check in _closest_checks(drive)],
        "requirements": _findings(drive.requirements),
    }


def _closest_checks(drive: DriveResult) -> list[CheckResult]:
    """Return every check that does not pass, and the closest of each group that carries a load."""

    def used(check: CheckResult) -> float:
        return math.inf if check.utilization is None else check.utilization

    shown, groups = [], set()
    for check in sorted(drive.checks, key=used, reverse=True):
        group = _GROUP_OF.get(check.id)
        is_closest = group not in groups and check.actual != 0
        if is_closest or check.status != "pass" or check.id == drive.governing:
            shown.append(check)
            groups.add(group)
    return sorted(shown, key=lambda check: check.id != drive.governing)


def _selection(result: Result, selection: SelectionResult) -> Json:
    counts = {status: selection.counts.get(status, 0) for status in ("pass", "review", "fail")}
    sentence = _("Of {total} variants, {pass} pass, {review} need a review and {fail} fail.")
    sentence = sentence.format(total=sum(counts.values()), **counts)
    return {
        "sentence": f"{sentence} {selection.cause}".strip(),
        "recommended": _recommended(selection.recommended) if selection.recommended else None,
        "required": () if selection.recommended else result.required,
        "tables": [
            {"title": title, "drives": [_listed(drive) for drive in drives]}
            for title, drives in selection.tables
        ],
    }


def _variant(drive: ListedDrive | RecommendedDrive) -> Json:
    speed = quantity(drive.n1n_rpm, "rpm")
    return status_json(drive.status) | {"designation": drive.designation, "winding": speed}


def _listed(drive: ListedDrive) -> Json:
    return _variant(drive) | {
        "governing": drive.governing,
        "misses": " ".join(drive.misses),
        "percent": used_text(drive.utilization),
    }


def _recommended(drive: RecommendedDrive) -> Json:
    return _variant(drive) | {
        "headline": drive.headline,
        "why": " ".join([drive.why, *drive.remarks]),
        "requirements": _findings(drive.requirements),
    }


def _findings(findings: Iterable[Finding]) -> list[Json]:
    return [
        {"title": it.title, "wanted": it.wanted, "actual": it.actual_text}
        | {"status": it.tone, "status-word": it.state_word}
        for it in findings
    ]
