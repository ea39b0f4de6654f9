"""Turns an assessment into the `Result` that is stored and printed."""

from datetime import UTC, datetime

from configurator.drives.advice import why_nothing_passes
from configurator.drives.alternatives import why
from configurator.drives.assessment import (
    Assessment,
    DutyAssessment,
    assess,
)
from configurator.drives.dimensions.sheet import dimension_sheet
from configurator.drives.display import drive_facts
from configurator.drives.findings import findings, required_texts
from configurator.drives.list_query import ListQuery
from configurator.drives.listing import Entry, Listing
from configurator.drives.ordering.specification import order_specification
from configurator.drives.oversizing import oversizing_remarks
from configurator.drives.publishing import CheckFigures, finite
from configurator.drives.shortfall import nearest_misses
from configurator.drives.snapshot import Snapshot
from configurator.inputs.document import SizingDocument
from configurator.report.plots import drive_plots
from configurator.report.records import (
    CheckResult,
    CycleResult,
    DriveResult,
    ListedDrive,
    RecommendedDrive,
    Result,
    SelectionResult,
    ShownSource,
    ShownStep,
    ShownWindow,
)
from configurator.sizing.repeats import hot_phases
from configurator.sizing.rules import Duty
from configurator.sizing.windows import Span
from configurator.sizing.working import Check, Step

__all__ = ["Result", "result_of"]

_LISTED_DRIVES = 10


def result_of(
    snapshot: Snapshot, sizing: SizingDocument, assessment: Assessment | None = None
) -> Result:
    """Return a sizing's result. Pass the assessment of its drive if that has been made already.

    Raises DriveError where the chosen drive does not exist. A withdrawn one still does.
    """
    if sizing.drive and assessment is None:
        assessment = assess(snapshot, sizing.application, sizing.drive, sizing.order)
    found = assessment or DutyAssessment(snapshot, sizing.application.duty())
    return Result.of(
        found,
        calculated_at=datetime.now(UTC).replace(microsecond=0),
        cycle=CycleResult.of(found.cycle),
        not_checked=[gap.text for gap in found.not_checked],
        notes=found.shown_notes,
        required=required_texts(found.duty),
        drive=_drive_result(assessment, sizing) if assessment else None,
        selection=None if assessment else _selection_result(snapshot, found.duty, sizing),
    )


def _drive_result(assessment: Assessment, sizing: SizingDocument) -> DriveResult:
    marked = {check.kind.id: check.window for check in hot_phases(assessment.checks)}
    return DriveResult.of(
        assessment,
        assessment.drive,
        family=assessment.family.code,
        family_name=assessment.family.name,
        governing=assessment.governing.kind.id,
        checks=[_check_result(it, marked.get(it.kind.id)) for it in assessment.shown_checks],
        facts=drive_facts(assessment, sizing.machine or sizing.application.machine),
        order=order_specification(assessment, sizing.order),
        dimensions=dimension_sheet(assessment, sizing.order),
        plots=drive_plots(assessment),
    )


def _check_result(check: Check, window: Span | None) -> CheckResult:
    working = check.working
    return CheckResult.of(
        CheckFigures.of(check),
        check,
        check.kind,
        working,
        window=ShownWindow.of(window) if window else None,
        actual_steps=[_shown_step(step) for step in working.actual],
        limit_steps=[_shown_step(step) for step in working.limit],
        sources=[ShownSource.of(term, text=term.quantity) for term in working.sources],
    )


def _shown_step(step: Step) -> ShownStep:
    return ShownStep.of(step, step.result, text=step.quantity)


def _selection_result(snapshot: Snapshot, duty: Duty, sizing: SizingDocument) -> SelectionResult:
    preferred = {"shaft": sizing.preferred_shaft or "", "bearing": sizing.preferred_bearing or ""}
    listing = Listing(snapshot, duty, ListQuery(preferred, order=sizing.order))
    selection = listing.selection
    causes = why_nothing_passes(selection)
    nearest = nearest_misses(selection).tolist() if causes else []
    listed = [*listing.ordered[: _LISTED_DRIVES - len(nearest)].tolist(), *nearest]
    return SelectionResult(
        counts=selection.counts,
        drives=tuple(_listed_drive(Entry(listing, index)) for index in listed),
        cause=" ".join(causes),
        recommended=_recommended_drive(listing),
    )


def _listed_drive(entry: Entry) -> ListedDrive:
    return ListedDrive.of(
        entry,
        entry.variant.drive,
        governing=entry.governing.title,
        utilization=finite(entry.utilization),
        misses=() if entry.status == "fail" else entry.miss_texts,
    )


def _recommended_drive(listing: Listing) -> RecommendedDrive | None:
    recommended = listing.recommended
    if recommended is None:
        return None
    entry = Entry(listing, recommended.index)
    return RecommendedDrive.of(
        entry,
        entry.variant.drive,
        why=why(listing.selection, listing.fit, recommended),
        requirements=findings(listing.fit, recommended.index),
        remarks=list(oversizing_remarks(listing)),
        unmet=recommended.unmet,
    )
