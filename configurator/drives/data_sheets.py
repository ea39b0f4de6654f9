"""What is doubtful about a row that was entered from a data sheet."""

import math
from collections.abc import Iterator
from statistics import median

from catalog.motors import motor_torque_nm
from catalog.records import DriveRecord
from configurator.drives.resolution import type_parts
from configurator.drives.snapshot import Snapshot
from configurator.sizing.formatting import figure, quantity
from configurator.sizing.notes import Note
from tabular.translation import gettext as _

# The shipped rows lie within 1 % of their type's ratio and within about 4 % of their motor's
# median stall torque, and none accelerates with more than 4.5 times its stall torque.
_RATIO_TOLERANCE = 0.03
_STALL_TOLERANCE = 0.2
_MOST_OVERLOAD = 5


def data_sheet_notes(snapshot: Snapshot, drive: DriveRecord) -> Iterator[Note]:
    yield Note(
        "data_sheet_ratings",
        _(
            "The torque and speed ratings were entered from a data sheet. They are not in the "
            "catalog data, and nothing here confirms them."
        ),
    )
    if mismatch := ratio_mismatch(snapshot, drive):
        yield Note("ratio_mismatch", mismatch)
    if doubts := " ".join(_torque_doubts(snapshot, drive)):
        yield Note("implausible_ratings", doubts + " " + _("Look for a slipped decimal point."))


def ratio_mismatch(snapshot: Snapshot, drive: DriveRecord) -> str | None:
    nominal = type_parts(snapshot, drive.type).nominal_ratio
    if math.isclose(drive.ratio, nominal, rel_tol=_RATIO_TOLERANCE):
        return None
    text = _("The type stands for a ratio of about {nominal}, not {entered}.")
    return text.format(nominal=figure(nominal), entered=figure(drive.ratio))


def _torque_doubts(snapshot: Snapshot, drive: DriveRecord) -> Iterator[str]:
    rows = (row for row in snapshot.drives if row.motor == drive.motor)
    stall_nm, *known = (motor_torque_nm(row, row.m20_nm) for row in (drive, *rows))
    if known and not math.isclose(stall_nm, median(known), rel_tol=_STALL_TOLERANCE):
        text = _(
            "These ratings give {motor} a stall torque of {own}, but the catalog's rows give it "
            "{usual}."
        )
        own, usual = quantity(stall_nm, "Nm", 3), quantity(median(known), "Nm", 3)
        yield text.format(motor=drive.motor, own=own, usual=usual)
    if drive.m2n_nm > drive.m20_nm:
        yield _("The nominal torque is above the stall torque.")
    if drive.m2acc_nm > _MOST_OVERLOAD * drive.m20_nm:
        text = _("The acceleration torque is over {factor} times the stall torque.")
        yield text.format(factor=_MOST_OVERLOAD)
