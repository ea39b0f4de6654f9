"""Requirements and the recommendation, as the records that a result stores."""

from catalog.designations import order_code
from configurator.drives.alternatives import why
from configurator.drives.findings import findings
from configurator.drives.fit import Fit
from configurator.drives.recommendation import recommend
from configurator.drives.selection import Selection
from configurator.report.records import RecommendedDrive, ShownFinding


def shown_findings(fit: Fit, index: int = 0) -> tuple[ShownFinding, ...]:
    return tuple(ShownFinding(**finding._asdict()) for finding in findings(fit, index))


def recommended_drive(selection: Selection, fit: Fit) -> RecommendedDrive | None:
    recommended = recommend(selection, fit)
    if recommended is None:
        return None
    snapshot, cooling = selection.snapshot, selection.duty.conditions.cooling
    drive, load = snapshot.listed[recommended.index]
    family = snapshot.data.families[drive.family]
    return RecommendedDrive(
        designation=order_code(family, drive.type, load.shaft, load.bearing, cooling=cooling),
        n1n_rpm=drive.n1n_rpm,
        status="review" if recommended.needs_review else "pass",
        why=why(selection, fit, recommended),
        requirements=shown_findings(fit, recommended.index),
    )
