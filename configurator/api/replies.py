"""Results as the JSON that the API and `size --json` give."""

import math
from typing import Any

import numpy as np

from catalog.designations import order_code
from configurator.drives.assessment import Assessment, cycle_figures
from configurator.drives.display import verdict_sentence
from configurator.drives.findings import Finding, findings
from configurator.drives.fit import FIGURE_OF, Fit, fit_of, fit_of_drive, layout_of
from configurator.drives.recommendation import recommend
from configurator.drives.selection import Selection
from configurator.drives.snapshot import Snapshot
from configurator.inputs.order_options import OrderOptions
from configurator.sizing.arrays import Indexes
from configurator.sizing.checks import CHECKS, STATUSES, CheckKind
from configurator.sizing.method import METHOD_VERSION
from configurator.sizing.not_checked import not_checked
from configurator.sizing.notes import cycle_notes
from configurator.sizing.open_points import duty_open_points
from configurator.sizing.working import Check

Json = dict[str, Any]


def select_reply(selection: Selection, shown: Indexes, order: OrderOptions | None = None) -> Json:
    snapshot = selection.snapshot
    points = duty_open_points(selection.duty, snapshot.variants.families)
    return {
        "catalog_revision": snapshot.revision,
        "method_version": METHOD_VERSION,
        "cycle": cycle_figures(selection.duty)._asdict(),
        "counts": selection.counts,
        "drives": _entries(selection, shown),
        "recommendation": _recommendation(selection, order),
        "notes": [note._asdict() for note in cycle_notes(selection.duty)],
        "open_points": [point._asdict() for point in points],
        "not_checked": [gap._asdict() for gap in not_checked(selection.duty)],
    }


def check_reply(assessment: Assessment) -> Json:
    checks = {check.kind: _made(check) for check in assessment.checks}
    checks |= {kind: _skipped(kind) for kind in assessment.skipped}
    fit = fit_of_drive(assessment)
    return {
        "catalog_revision": assessment.snapshot.revision,
        "method_version": METHOD_VERSION,
        "designation": assessment.designation,
        "status": assessment.status,
        "governing": assessment.governing.kind.id,
        "cycle": assessment.cycle._asdict(),
        "checks": [checks[kind] for kind in CHECKS if kind in checks],
        "notes": [note._asdict() for note in assessment.notes],
        "verdict": verdict_sentence(assessment),
        "unmet": list(fit.unmet()),
        "requirements": [_finding(fit, finding) for finding in findings(fit)],
        "open_points": [point._asdict() for point in assessment.open_points],
        "not_checked": [gap._asdict() for gap in assessment.not_checked],
        "assumed_x2": assessment.assumed_x2._asdict() if assessment.assumed_x2 else None,
    }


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
        key, designation = snapshot.derived(_name, index, cooling)
        drives.append(
            {
                "drive": key,
                "designation": designation,
                "status": STATUSES[status],
                "governing": CHECKS[governing].id,
                "utilization": _finite(utilization),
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


def _finding(fit: Fit, finding: Finding) -> Json:
    figure = float(fit.figure(FIGURE_OF[finding.key])[0])
    return {
        "key": finding.key,
        "limit": fit.limits[finding.key],
        "actual": layout_of(figure) if finding.key == "layout" else _finite(figure),
        "state": finding.state,
        "text": finding.text,
    }


def _name(snapshot: Snapshot, index: int, cooling: str) -> tuple[Json, str]:
    drive, load = snapshot.listed[index]
    family = snapshot.data.families[drive.family]
    n1n_rpm = int(drive.n1n_rpm) if float(drive.n1n_rpm).is_integer() else drive.n1n_rpm
    key = {"type": drive.type, "n1n_rpm": n1n_rpm, "shaft": load.shaft, "bearing": load.bearing}
    return key, order_code(family, drive.type, load.shaft, load.bearing, cooling=cooling)


def _made(check: Check) -> Json:
    working = check.working
    return {
        "id": check.kind.id,
        "actual": check.actual,
        "limit": check.limit,
        "unit": check.kind.unit,
        "utilization": _finite(check.utilization),
        "status": check.status,
        "estimated": check.estimated,
        "basis": working.basis,
        "window": check.window._asdict() if check.window else None,
        "working": [
            {
                "symbol": step.result.symbol,
                "formula": step.formula,
                "numbers": step.numbers,
                "value": _finite(step.result.value),
                "unit": step.result.unit,
            }
            for step in working.actual + working.limit
        ],
        "sources": [term._asdict() | {"value": float(term.value)} for term in working.sources],
    }


def _skipped(kind: CheckKind) -> Json:
    return {
        "id": kind.id,
        "actual": None,
        "limit": None,
        "unit": kind.unit,
        "utilization": None,
        "status": "skipped",
        "estimated": False,
        "basis": None,
        "window": None,
        "working": [],
        "sources": [],
    }


def _finite(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None
