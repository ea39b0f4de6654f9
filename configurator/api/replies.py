"""Results as the JSON that the API and `size --json` give."""

from typing import Any

import numpy as np

from configurator.api import schemas
from configurator.cycles.segment import rounded
from configurator.drives.assessment import Assessment, DutyAssessment
from configurator.drives.fit import fit_of
from configurator.drives.optimiser.shortest import shortest_cycle
from configurator.drives.optimiser.smallest import smallest_drive
from configurator.drives.publishing import CheckFigures, finite, published_types
from configurator.drives.recommendation import recommend
from configurator.drives.selection import Selection
from configurator.drives.snapshot import Snapshot, current_snapshot
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.order_options import OrderOptions
from configurator.sizing.arrays import Indexes
from configurator.sizing.checks import CHECKS, STATUSES, CheckKind
from configurator.sizing.working import Check

Json = dict[str, Any]


def select_reply(selection: Selection, shown: Indexes, order: OrderOptions | None = None) -> Json:
    return _published(DutyAssessment(selection.snapshot, selection.duty)) | {
        "counts": selection.counts,
        "drives": _entries(selection, shown),
        "recommendation": _recommendation(selection, order),
    }


def check_reply(assessment: Assessment) -> Json:
    made, skipped = {check.kind: check for check in assessment.checks}, assessment.skipped
    return _published(assessment) | {
        "governing": assessment.governing.kind.id,
        "requirements": [it._asdict() | {"text": it.text} for it in assessment.requirements],
        "checks": [_check(it, made.get(it)) for it in CHECKS if it in made or it in skipped],
    }


def optimize_reply(application: Application, given: DriveChoice | None) -> Json:
    """Return the shortest cycle of the given drive, or else the smallest drive.

    The reply's application has no more keys than were given or changed.
    """
    snapshot = current_snapshot()
    if given:
        answer = shortest_cycle(snapshot, application, given)
    else:
        answer = smallest_drive(snapshot, application)
    found = answer.assessment
    duty = found.duty if found else answer.application.duty()
    drive = None
    if found:
        drive = found.choice.model_dump(exclude_defaults=True) | {"bearing": found.choice.bearing}
    return {
        "catalog_revision": snapshot.revision,
        "application": answer.application.model_dump(exclude_unset=True, exclude={"segments"}),
        "drive": drive,
        "designation": found.designation if found else None,
        "cycle_time_s": rounded(duty.summary.total_s),
        "improved": answer.improved,
        "limits": answer.limits,
        "remarks": answer.remarks,
    }


def _published(result: DutyAssessment) -> Json:
    kind: type = type(result)
    return {name: _plain(getattr(result, name)) for name in published_types(kind)}


def _plain(value: Any) -> Any:
    """Return a value with its named tuples as dicts, and its other tuples as lists."""
    if not isinstance(value, tuple):
        return value
    return value._asdict() if hasattr(value, "_asdict") else [_plain(item) for item in value]


def _entries(selection: Selection, shown: Indexes) -> list[Json]:
    snapshot, verdicts = selection.snapshot, selection.evaluation.verdicts
    cooling = selection.duty.conditions.cooling
    drives = []
    for index, status, governing, utilization in zip(
        shown.tolist(),
        verdicts.status[shown].tolist(),
        verdicts.governing[shown].tolist(),
        verdicts.utilization[shown].tolist(),
        strict=True,
    ):
        key, designation = snapshot.derived(_key_and_designation, index, cooling)
        drives.append(
            {
                "drive": key,
                "designation": designation,
                "status": STATUSES[status],
                "governing": CHECKS[governing].id,
                "utilization": finite(utilization),
            }
        )
    return drives


def _recommendation(selection: Selection, order: OrderOptions | None) -> Json | None:
    """Return None unless a drive passes: a program must not be handed one that needs a review."""
    recommended = recommend(selection, fit_of(selection, order))
    if recommended is None or recommended.needs_review:
        return None
    [entry] = _entries(selection, np.array([recommended.index]))
    return entry | {"unmet": list(recommended.unmet)}


def _key_and_designation(snapshot: Snapshot, index: int, cooling: str) -> tuple[Json, str]:
    drive, load = variant = snapshot.listed[index]
    n1n_rpm = int(drive.n1n_rpm) if float(drive.n1n_rpm).is_integer() else drive.n1n_rpm
    key = {"type": drive.type, "n1n_rpm": n1n_rpm, "shaft": load.shaft, "bearing": load.bearing}
    return key, snapshot.designation(variant, cooling)


def _check(kind: CheckKind, check: Check | None) -> Json:
    """Return the JSON of a check, or of one that was skipped if `check` is None."""
    if check is None:
        named = {"id": kind.id, "unit": kind.unit, "status": "skipped", "estimated": False}
        empty = dict.fromkeys(schemas.CheckResult.__annotations__)
        return empty | named | {"working": [], "sources": []}
    working = check.working
    return CheckFigures.of(check)._asdict() | {
        "estimated": check.estimated,
        "window": _plain(check.window),
        "working": [
            {
                "symbol": step.result.symbol,
                "formula": step.formula,
                "numbers": step.numbers,
                "value": finite(step.result.value),
                "unit": step.result.unit,
            }
            for step in working.actual + working.limit
        ],
        "sources": [term._asdict() | {"value": float(term.value)} for term in working.sources],
    }
