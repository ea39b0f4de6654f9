"""The drive that a page under /s/<token>/drives/<key>/ is about."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest
from django.shortcuts import render
from django.urls import reverse

from configurator.drives.assessment import Assessment, assess
from configurator.drives.brake import brake_warning
from configurator.drives.findings import miss_texts
from configurator.drives.keys import choice_of, key_of, names_data_sheet
from configurator.drives.resolution import DriveError, type_parts
from configurator.drives.snapshot import Snapshot, current_snapshot
from configurator.inputs.application import Application
from configurator.inputs.assumptions import caveats_of
from configurator.inputs.choice import DriveChoice
from configurator.inputs.document import SizingDocument
from configurator.inputs.words import condition_words
from configurator.sizing.formatting import with_units_attached
from configurator.web.drafts import DataSheet, Draft
from configurator.web.pages import TurnAwayError, complete_application, leave_for, stages
from configurator.web.reading import sizing_of
from tabular.translation import gettext as _


@dataclass(frozen=True)
class DrivePage:
    draft: Draft
    sizing: SizingDocument
    assessment: Assessment

    @property
    def key(self) -> str:
        return key_of(self.assessment.choice)

    def context(self, tab: str, **more: Any) -> dict[str, Any]:
        """What templates/drive/layout.html needs."""
        assumptions = self.sizing.assumptions
        return {
            "draft": self.draft,
            "key": self.key,
            "assessment": self.assessment,
            "verdict": with_units_attached(self.assessment.verdict),
            "brake_warning": brake_warning(self.assessment.duty, self.sizing.order),
            "assumptions": assumptions,
            "caveats": caveats_of(assumptions),
            "conditions": condition_words(self.assessment.duty.conditions),
            "requirements": self.assessment.requirements,
            "misses": miss_texts(self.assessment.fit),
            "stages": stages(self.draft),
            "tab": tab,
            **more,
        }


def drive_page(
    request: HttpRequest, draft: Draft, key: str, assess: Callable[..., Assessment] = assess
) -> DrivePage:
    """For use in a `draft_view`: turns the visitor away if the draft or the drive is at fault.

    Pass an `assess` of your own where the result is for another reader than the visitor.
    """
    application, snapshot = complete_application(request, draft), current_snapshot()
    try:
        choice = choice_of(key)
        sheet = _sheet_for(snapshot, draft, choice) if names_data_sheet(key) else None
        if sheet:
            choice = choice.model_copy(update={"ratings": sheet.drive.ratings})
        assessment = assess(snapshot, application, choice, draft.extras.order)
    except DriveError as error:
        context = {"draft": draft, "stages": stages(draft), "cause": str(error)}
        page = render(request, "drive/unknown.html", context, status=404)
        raise TurnAwayError(page) from error
    if sheet and assessment.choice.ratings and not _holds(sheet, application, assessment):
        form, which = reverse("results:ratings", args=[draft.token]), {"type": sheet.drive.type}
        raise TurnAwayError(leave_for(request, f"{form}?{urlencode(which)}"))
    return DrivePage(draft, sizing_of(draft, application, assessment.choice), assessment)


def drive_url(draft: Draft, choice: DriveChoice) -> str:
    return reverse("drive:checks", args=[draft.token, key_of(choice)])


def _sheet_for(snapshot: Snapshot, draft: Draft, choice: DriveChoice) -> DataSheet:
    """The newest for this row, however its type was spelt."""

    def row(drive: DriveChoice) -> tuple[str, float]:
        return type_parts(snapshot, drive.type).type, drive.n1n_rpm

    for sheet in draft.extras.ratings:
        if row(sheet.drive) == row(choice):
            return sheet
    raise DriveError("ratings", _("This sizing holds no data sheet ratings for that drive."))


def _holds(sheet: DataSheet, application: Application, assessment: Assessment) -> bool:
    """n1maxDB was entered for one position, and says nothing of those in the other column."""
    positions = assessment.family.positions
    entered = positions.get(sheet.position)
    now = positions[application.position]
    return entered is not None and entered.second_speed_column == now.second_speed_column
