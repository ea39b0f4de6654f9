"""What the report says of one axis, as JSON for the Typst template."""

from collections.abc import Iterable
from typing import Any, TypeAlias

from django.utils.translation import gettext as _

from configurator.charts.schematic import schematic
from configurator.cycles.machines import derive_cycle
from configurator.drives.assessment import CycleFigures
from configurator.drives.dimensions.sheet import DimensionSheet
from configurator.drives.display import STATUS_WORDS, Fact, cycle_facts
from configurator.drives.findings import Finding
from configurator.drives.needs import CountedAxis, ShownNeeds, needs_of_axis, needs_of_project
from configurator.drives.ordering.specification import caution
from configurator.inputs.application import cycle_of
from configurator.report import inputs
from configurator.report.axis import ReportAxis
from configurator.report.drawing import plot_svg, swatch_svg
from configurator.report.formulas import formula
from configurator.report.plots import cycle_plots, motion_plots
from configurator.report.records import (
    CheckResult,
    DriveResult,
    ListedDrive,
    Plot,
    RecommendedDrive,
    SelectionResult,
    ShownStep,
)
from configurator.sizing.formatting import quantity, used_text
from configurator.sizing.working import BASIS_MEANINGS, symbol_parts
from configurator.sizing.zero_limits import against_limit

Json: TypeAlias = dict[str, Any]

_TEXT_WIDTH_PT = 493


def axis_summary(axis: ReportAxis) -> Json:
    """Page one of an axis, and its line in a project's overview."""
    result = axis.result
    said_above = {"no_emergency_stop"}
    if result.drive:
        said_above |= {"assumed_x2", "stop_needs_brake"}
    return {
        "name": axis.name,
        "quantity": str(axis.quantity),
        "remark": axis.remark,
        "revision": result.catalog_revision,
        "method": str(result.method_version),
        "calculated": result.calculated_at.date().isoformat(),
        "not-checked": result.not_checked,
        "without-stop": any(note.id == "no_emergency_stop" for note in result.notes),
        "required": result.required,
        "open-points": [point.text for point in result.open_points],
        "brake-warning": result.drive.order.brake_warning if result.drive else "",
        "notes": [note.text for note in result.notes if note.id not in said_above],
        "drive": _drive_summary(axis, result.drive) if result.drive else None,
        "selection": _selection(result.selection) if result.selection else None,
    }


def axis_details(axis: ReportAxis) -> Json:
    sizing, drive = axis.sizing, axis.result.drive
    application = sizing.application.resolved()
    segments, machine = application.segments or [], sizing.machine or sizing.application.machine
    over_time = cycle_plots(cycle_of(segments), drive)
    unedited = machine is not None and derive_cycle(machine).segments == segments
    motion = motion_plots(machine, cycle_of(segments)) if machine and unedited else []
    return {
        "conditions": _facts(inputs.condition_facts(application)),
        "cycle": _facts(cycle_facts(CycleFigures(**axis.result.cycle.model_dump()))),
        "machine": machine and _facts(inputs.machine_facts(machine)),
        "moves": machine and inputs.move_table(machine),
        "edited": machine and not unedited,
        "motion": [_plot(plot, _TEXT_WIDTH_PT, 80) for plot in motion],
        "segments": None if unedited else inputs.segment_table(segments),
        "over-time": [_plot(plot, _TEXT_WIDTH_PT, 115) for plot in over_time],
        "drive": _drive_details(drive) if drive else None,
    }


def project_needs(axes: Iterable[ReportAxis]) -> Json:
    """Return what a project's axes need together, for its overview."""
    counted = [CountedAxis.of(axis.name, axis.quantity, axis.result.drive) for axis in axes]
    return _needs(needs_of_project(counted))


def _drive_summary(axis: ReportAxis, drive: DriveResult) -> Json:
    governing = drive.check(drive.governing)
    withdrawn = [note.text for note in axis.result.notes if note.id == "withdrawn"]
    # A missing brake has a notice of its own, so that it is not lost in a green verdict.
    verdict = " ".join([caution(drive.status), drive.verdict, *withdrawn]).strip()
    if axis.outdated:
        verdict = _("As calculated then: {verdict}").format(verdict=verdict)
    return {
        "designation": drive.designation,
        "family": f"{drive.family}: {drive.family_name}",
        "status": "review" if axis.outdated else drive.status,
        "status-word": axis.status_words(drive.status),
        "verdict": verdict,
        "withdrawn": drive.withdrawn,
        "governing": _check(governing) if governing else None,
        "also-exceeded": [
            f"{check.title} ({used_text(check.utilization)})"
            for check in drive.checks
            if check.status != "pass" and check is not governing
        ],
        "order": drive.order.model_dump(),
        "requirements": _findings(drive.requirements),
        "needs": _needs(needs_of_axis(drive.axis_needs)) if drive.axis_needs else None,
    }


def _needs(needs: ShownNeeds) -> Json:
    return needs._asdict() | {"facts": _facts(needs.facts), "remarks": " ".join(needs.remarks)}


def _drive_details(drive: DriveResult) -> Json:
    bases = dict.fromkeys(check.basis for check in drive.checks)
    # The two plots of radial force come last, and stand side by side.
    wide = -2 if len(drive.plots) > 2 else len(drive.plots)
    return {
        "plots": [_plot(plot, _TEXT_WIDTH_PT, 200) for plot in drive.plots[:wide]],
        "small-plots": [_plot(plot, _TEXT_WIDTH_PT // 2 - 8, 150) for plot in drive.plots[wide:]],
        "checks": [_check(check) | _working(check) for check in drive.checks],
        "bases": [[basis.capitalize(), BASIS_MEANINGS[basis]] for basis in bases],
        "facts": _facts(drive.facts),
        "dimensions": _dimensions(drive.dimensions),
    }


def _selection(selection: SelectionResult) -> Json:
    counts = {status: selection.counts.get(status, 0) for status in ("pass", "review", "fail")}
    sentence = _("Of {total} variants, {pass} pass, {review} need a review and {fail} fail.")
    sentence = sentence.format(total=sum(counts.values()), **counts)
    return {
        "sentence": f"{sentence} {selection.cause}".strip(),
        "recommended": _recommended(selection.recommended) if selection.recommended else None,
        "tables": [
            {"title": title, "drives": [_listed(drive) for drive in drives]}
            for title, drives in selection.tables
        ],
    }


def _variant(drive: ListedDrive | RecommendedDrive) -> Json:
    return {
        "designation": drive.designation,
        "winding": quantity(drive.n1n_rpm, "rpm"),
        "status": drive.status,
        "status-word": STATUS_WORDS[drive.status],
    }


def _listed(drive: ListedDrive) -> Json:
    return _variant(drive) | {
        "governing": drive.governing,
        "misses": drive.misses,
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
        {"title": it.title, "wanted": it.wanted, "actual": it.actual_text, "state": it.state}
        | {"status": it.tone, "status-word": it.state_word}
        for it in findings
    ]


def _check(check: CheckResult) -> Json:
    actual, limit = f"{check.actual_text} {check.unit}", f"{check.limit_text} {check.unit}"
    return {
        "title": check.title,
        "status": check.status,
        "status-word": STATUS_WORDS[check.status],
        "actual": actual,
        "limit": limit,
        "percent": used_text(check.utilization),
        "against-limit": against_limit(check.id, actual, limit, check.utilization),
        "share": 1 if check.utilization is None else min(max(check.utilization, 0), 1),
        "basis": check.basis.capitalize(),
        "basis-meaning": BASIS_MEANINGS[check.basis],
    }


def _working(check: CheckResult) -> Json:
    by_source: dict[str, list[Any]] = {}
    for term in check.sources:
        by_source.setdefault(term.source, []).append(symbol_parts(f"{term.symbol} = {term.text}"))
    return {
        "actual-steps": [_step(step) for step in check.actual_steps],
        "limit-steps": [_step(step) for step in check.limit_steps],
        "sources": list(by_source.items()),
        "remark": check.remark,
    }


def _step(step: ShownStep) -> Json:
    return {
        "symbol": formula(step.symbol),
        "sides": [formula(side) for side in (step.formula, step.numbers) if side],
        "text": step.text,
    }


def _dimensions(sheet: DimensionSheet) -> Json:
    return {
        "svg": schematic(sheet),
        "sizes": [size.model_dump() | {"text": size.text} for size in sheet.sizes],
        "tables": [
            {
                "title": table.title,
                "remark": table.remark,
                "rows": [row.model_dump() | {"text": row.text} for row in table.rows],
            }
            for table in sheet.tables
        ],
    }


def _plot(plot: Plot, width: int, height: int) -> Json:
    return {
        "title": plot.title,
        "svg": plot_svg(plot, width, height),
        "legend": [{"name": series.name, "svg": swatch_svg(series)} for series in plot.series],
        "remark": plot.remark,
    }


def _facts(facts: Iterable[Fact]) -> list[Json]:
    return [{"name": it.name, "symbol": symbol_parts(it.symbol), "text": it.text} for it in facts]
