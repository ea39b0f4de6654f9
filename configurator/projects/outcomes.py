"""The part of a result by which a stored or exported sizing is compared with today's."""

from typing import Annotated, Literal

from django.utils.translation import gettext as _
from pydantic import AfterValidator, ConfigDict, Field, ValidationInfo

from configurator.drives.assessment import Assessment
from configurator.drives.selection import Options, select
from configurator.drives.snapshot import Snapshot
from configurator.drives.stored import Stored
from configurator.inputs.document import SizingDocument
from configurator.sizing.checks import Status
from configurator.sizing.formatting import with_units_attached
from configurator.sizing.method import FIRST_METHOD, METHOD_VERSION

FROM_FILE = "from a file"
"""The context of a validation that bounds each text."""


def _at_most(characters: int) -> AfterValidator:
    def check(text: str, info: ValidationInfo) -> str:
        if info.context == FROM_FILE and len(text) > characters:
            raise ValueError(f"A text has at most {characters} characters.")
        return text

    return AfterValidator(check)


_Words = Annotated[str, _at_most(200)]
_Text = Annotated[str, _at_most(2000)]
_Figure = Annotated[float, Field(ge=-1e100, le=1e100)]
_Count = Annotated[int, Field(ge=0, le=10**9)]


class _Stored(Stored):
    # Outcomes travel in files, which a later version may have written.
    model_config = ConfigDict(extra="ignore")


class CheckOutcome(_Stored):
    id: _Words
    title: _Words
    actual: _Figure
    limit: _Figure
    unit: _Words
    utilization: _Figure | None
    status: Status
    estimated: bool


class NoteOutcome(_Stored):
    id: _Words
    text: _Text


class Outcome(_Stored):
    """With a drive, its checks. Without one, how many drives pass."""

    catalog_revision: _Words
    designation: _Text = ""
    status: Status | Literal[""] = ""
    governing: _Words = ""
    summary: _Text = ""
    checks: Annotated[list[CheckOutcome], Field(max_length=100)] = []
    not_checked: Annotated[list[_Words], Field(max_length=100)] = []
    notes: Annotated[list[NoteOutcome], Field(max_length=100)] = []
    counts: dict[Status, _Count] = {}
    method_version: _Count = FIRST_METHOD

    @property
    def shown_summary(self) -> str:
        return with_units_attached(self.summary)

    @property
    def note_ids(self) -> list[str]:
        return [note.id for note in self.notes]


def drive_outcome(assessment: Assessment) -> Outcome:
    return Outcome.of(
        assessment,
        governing=assessment.governing.kind.id,
        summary=assessment.verdict,
        checks=[CheckOutcome.of(check, check.kind) for check in assessment.checks],
        not_checked=[kind.title for kind in assessment.skipped],
        notes=[NoteOutcome.of(note) for note in assessment.notes],
    )


def selection_outcome(snapshot: Snapshot, sizing: SizingDocument) -> Outcome:
    shaft, bearing = sizing.preferred_shaft, sizing.preferred_bearing
    options = Options(shafts=[shaft] if shaft else (), bearings=[bearing] if bearing else ())
    counts = select(snapshot, sizing.application.duty(), options).counts
    summary = _(
        "No drive is chosen. Of the catalog's variants, {pass} pass, {review} need a review and "
        "{fail} fail."
    ).format(**counts)
    return Outcome(
        catalog_revision=snapshot.revision,
        method_version=METHOD_VERSION,
        summary=summary,
        counts=counts,
    )
