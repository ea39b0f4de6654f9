"""A sizing and a catalog become a `Result`."""

from collections.abc import Iterable
from datetime import UTC, datetime

import numpy as np

from catalog.designations import order_code
from configurator.drives.advice import why_nothing_passes
from configurator.drives.assessment import Assessment, assess_duty, cycle_figures
from configurator.drives.dimensions.sheet import dimension_sheet
from configurator.drives.display import drive_facts, shown_notes, verdict_sentence
from configurator.drives.findings import miss_texts, required_texts
from configurator.drives.fit import Fit, fit_of_drive
from configurator.drives.list_query import ListQuery
from configurator.drives.listing import Listing
from configurator.drives.ordering.specification import order_specification
from configurator.drives.selection import Selection
from configurator.drives.shortfall import nearest_misses
from configurator.drives.snapshot import Snapshot
from configurator.inputs.document import SizingDocument
from configurator.report.plots import drive_plots
from configurator.report.records import (
    CheckResult,
    CycleResult,
    DriveResult,
    ListedDrive,
    Result,
    SelectionResult,
    ShownFact,
    ShownNote,
    ShownSource,
    ShownStep,
    ShownWindow,
)
from configurator.report.requirements import recommended_drive, shown_findings
from configurator.sizing.checks import CHECKS, FAIL, STATUSES
from configurator.sizing.method import METHOD_VERSION
from configurator.sizing.not_checked import not_checked
from configurator.sizing.notes import Note, cycle_notes
from configurator.sizing.open_points import duty_open_points
from configurator.sizing.repeats import hot_phases, without_repeats
from configurator.sizing.rules import Duty
from configurator.sizing.windows import Span
from configurator.sizing.working import Check, Step, Term

__all__ = ["Result", "result_of"]

_LISTED_DRIVES = 10


def result_of(snapshot: Snapshot, sizing: SizingDocument) -> Result:
    """Raises DriveError where the chosen drive does not exist. A withdrawn one still does."""
    duty = sizing.application.duty()
    assessment = assess_duty(snapshot, duty, sizing.drive) if sizing.drive else None
    cycle = assessment.cycle if assessment else cycle_figures(duty)
    notes: Iterable[Note] = assessment.notes if assessment else cycle_notes(duty)
    gaps = assessment.not_checked if assessment else not_checked(duty)
    points = (
        assessment.open_points if assessment else duty_open_points(duty, snapshot.variants.families)
    )
    return Result(
        catalog_revision=snapshot.revision,
        method_version=METHOD_VERSION,
        calculated_at=datetime.now(UTC).replace(microsecond=0),
        cycle=CycleResult(**cycle._asdict()),
        not_checked=tuple(gap.text for gap in gaps),
        notes=tuple(ShownNote(id=note.id, text=note.text) for note in shown_notes(notes)),
        required=tuple(required_texts(duty)),
        open_points=tuple(ShownNote(id=point.id, text=point.text) for point in points),
        drive=_drive_result(assessment, sizing) if assessment else None,
        selection=None if assessment else _selection_result(snapshot, duty, sizing),
    )


def _drive_result(assessment: Assessment, sizing: SizingDocument) -> DriveResult:
    machine = sizing.machine or sizing.application.machine
    return DriveResult(
        designation=assessment.designation,
        family=assessment.family.code,
        family_name=assessment.family.name,
        ratio=assessment.drive.ratio,
        mass_kg=assessment.drive.mass_kg,
        withdrawn=assessment.drive.withdrawn,
        status=assessment.status,
        verdict=verdict_sentence(assessment),
        governing=assessment.governing.kind.id,
        checks=_check_results(assessment),
        facts=tuple(ShownFact(**fact._asdict()) for fact in drive_facts(assessment, machine)),
        order=order_specification(assessment, sizing.order),
        dimensions=dimension_sheet(assessment, sizing.order),
        plots=drive_plots(assessment),
        requirements=shown_findings(fit_of_drive(assessment, sizing.order)),
    )


def _check_results(assessment: Assessment) -> tuple[CheckResult, ...]:
    shown = without_repeats(assessment.checks, assessment.governing)
    marked = {check.kind.id: check.window for check in hot_phases(assessment.checks)}
    return tuple(_check_result(check, marked.get(check.kind.id)) for check in shown)


def _check_result(check: Check, window: Span | None) -> CheckResult:
    working = check.working
    return CheckResult(
        id=check.kind.id,
        title=check.kind.title,
        status=check.status,
        actual=check.actual,
        limit=check.limit,
        unit=check.kind.unit,
        utilization=_finite(check.utilization),
        actual_text=check.actual_text,
        limit_text=check.limit_text,
        percent_text=check.percent_text,
        basis=working.basis,
        remark=working.remark,
        window=ShownWindow(**window._asdict()) if window else None,
        actual_steps=tuple(map(_shown_step, working.actual)),
        limit_steps=tuple(map(_shown_step, working.limit)),
        sources=tuple(
            ShownSource(symbol=term.symbol, text=_with_unit(term), source=term.source)
            for term in working.sources
        ),
    )


def _shown_step(step: Step) -> ShownStep:
    result = step.result
    return ShownStep(
        symbol=result.symbol, formula=step.formula, numbers=step.numbers, text=_with_unit(result)
    )


def _with_unit(term: Term) -> str:
    return f"{term.text} {term.unit}".strip()


def _finite(value: float | None) -> float | None:
    return value if value is not None and np.isfinite(value) else None


def _selection_result(snapshot: Snapshot, duty: Duty, sizing: SizingDocument) -> SelectionResult:
    preferred = {"shaft": sizing.preferred_shaft or "", "bearing": sizing.preferred_bearing or ""}
    listing = Listing(snapshot, duty, ListQuery(preferred, order=sizing.order))
    selection = listing.selection
    causes = why_nothing_passes(selection)
    nearest = nearest_misses(selection).tolist() if causes else []
    listed = [*listing.ordered[: _LISTED_DRIVES - len(nearest)].tolist(), *nearest]
    return SelectionResult(
        counts=selection.counts,
        drives=tuple(_listed_drive(selection, listing.fit, index) for index in listed),
        cause=" ".join(causes),
        recommended=recommended_drive(listing),
    )


def _listed_drive(selection: Selection, fit: Fit, index: int) -> ListedDrive:
    snapshot, verdicts = selection.snapshot, selection.evaluation.verdicts
    drive, load = snapshot.listed[index]
    family, cooling = snapshot.data.families[drive.family], selection.duty.conditions.cooling
    return ListedDrive(
        designation=order_code(family, drive.type, load.shaft, load.bearing, cooling=cooling),
        n1n_rpm=drive.n1n_rpm,
        status=STATUSES[verdicts.status[index]],
        governing=CHECKS[verdicts.governing[index]].title,
        utilization=_finite(float(verdicts.utilization[index])),
        misses=() if verdicts.status[index] == FAIL else tuple(miss_texts(fit, index)),
    )
