"""The drive that a visitor came to check, for the top of the results."""

from typing import NamedTuple

from configurator.drives.assessment import Assessment, assess
from configurator.drives.findings import miss_texts
from configurator.drives.resolution import DriveError
from configurator.drives.snapshot import Snapshot
from configurator.inputs.application import Application
from configurator.web.drafts import Draft
from configurator.web.drive.context import drive_url


class WantedDrive(NamedTuple):
    assessment: Assessment | None
    url: str
    remarks: list[str]
    """The requirements that it misses, or why it cannot be checked."""


def wanted_drive(snapshot: Snapshot, draft: Draft, application: Application) -> WantedDrive | None:
    """Return its result, or None if no drive is wanted or the loads are still our sample's."""
    choice = draft.extras.wanted_drive
    if choice is None or draft.is_sample:
        return None
    try:
        assessment = assess(snapshot, application, choice, draft.extras.order)
    except DriveError as error:
        return WantedDrive(None, "", [str(error)])
    return WantedDrive(assessment, drive_url(draft, choice), list(miss_texts(assessment.fit)))
