"""Requirements and the recommendation, as the records that a result stores."""

from configurator.drives.alternatives import why
from configurator.drives.findings import findings
from configurator.drives.fit import Fit
from configurator.drives.listing import Entry, Listing
from configurator.drives.oversizing import oversizing_remarks
from configurator.report.records import RecommendedDrive, ShownFinding


def shown_findings(fit: Fit, index: int = 0) -> tuple[ShownFinding, ...]:
    return tuple(ShownFinding(**finding._asdict()) for finding in findings(fit, index))


def recommended_drive(listing: Listing) -> RecommendedDrive | None:
    selection, fit, recommended = listing.selection, listing.fit, listing.recommended
    if recommended is None:
        return None
    entry = Entry(listing, recommended.index)
    return RecommendedDrive(
        designation=entry.designation,
        n1n_rpm=entry.variant.drive.n1n_rpm,
        status="review" if recommended.needs_review else "pass",
        why=why(selection, fit, recommended),
        requirements=shown_findings(fit, recommended.index),
        remarks=tuple(oversizing_remarks(listing)),
        unmet=recommended.unmet,
    )
