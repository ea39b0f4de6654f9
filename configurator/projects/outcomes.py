"""The figures of a result: what a stored or exported sizing is compared by."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from configurator.drives.assessment import Assessment
from configurator.drives.display import verdict_sentence
from configurator.drives.selection import Options, select
from configurator.drives.snapshot import Snapshot
from configurator.inputs.document import SizingDocument
from configurator.sizing.checks import Status
from configurator.sizing.formatting import with_units_attached
from configurator.sizing.method import FIRST_METHOD, METHOD_VERSION

_Words = Annotated[str, Field(max_length=200)]
_Text = Annotated[str, Field(max_length=2000)]
_Figure = Annotated[float, Field(ge=-1e100, le=1e100)]
_Count = Annotated[int, Field(ge=0, le=10**9)]


class _Stored(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False, frozen=True)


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
    return Outcome(
        catalog_revision=assessment.snapshot.revision,
        method_version=METHOD_VERSION,
        designation=assessment.designation,
        status=assessment.status,
        governing=assessment.governing.kind.id,
        summary=verdict_sentence(assessment),
        checks=[
            CheckOutcome(
                id=check.kind.id,
                title=check.kind.title,
                actual=check.actual,
                limit=check.limit,
                unit=check.kind.unit,
                utilization=check.utilization,
                status=check.status,
                estimated=check.estimated,
            )
            for check in assessment.checks
        ],
        not_checked=[kind.title for kind in assessment.skipped],
        notes=[NoteOutcome(id=note.id, text=note.text) for note in assessment.notes],
    )


def selection_outcome(snapshot: Snapshot, sizing: SizingDocument) -> Outcome:
    shaft, bearing = sizing.preferred_shaft, sizing.preferred_bearing
    options = Options(shafts=[shaft] if shaft else (), bearings=[bearing] if bearing else ())
    counts = select(snapshot, sizing.application.duty(), options).counts
    summary = (
        f"No drive is chosen. Of the catalog's variants, {counts['pass']} pass, "
        f"{counts['review']} need a review and {counts['fail']} fail."
    )
    return Outcome(
        catalog_revision=snapshot.revision,
        method_version=METHOD_VERSION,
        summary=summary,
        counts=counts,
    )
