"""A sizing and its result at one moment, on the way into storage and back out of it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from pydantic import ValidationError

from configurator.cycles.segment import EmergencyStop, Segment
from configurator.drives.assessment import Assessment, assess
from configurator.drives.resolution import DriveError
from configurator.drives.snapshot import Snapshot
from configurator.hosting.languages import writing_for
from configurator.inputs.application import Application
from configurator.inputs.document import SizingDocument
from configurator.inputs.problems import problems_in
from configurator.inputs.rederived import with_todays_loads
from configurator.projects.models import Frozen
from configurator.projects.outcomes import Outcome, drive_outcome, selection_outcome
from configurator.projects.packing import pack, unpack
from configurator.report.result import Result, result_of
from configurator.sizing.method import FIRST_METHOD, METHOD_VERSION
from tabular.phrases import recorded, spoken
from tabular.reader import STORAGE

FORMAT_VERSION = 2


class Columns(NamedTuple):
    """The values of a `Frozen` row."""

    format_version: int
    catalog_revision: str
    designation: str
    verdict: str
    drive: str
    inputs: bytes
    outcome: bytes
    report: bytes
    method_version: int = FIRST_METHOD


class Calculation(NamedTuple):
    """A sizing with its outcome, or with the reason why there is none."""

    snapshot: Snapshot
    sizing: SizingDocument
    outcome: Outcome | None
    problem: str = ""
    assessment: Assessment | None = None

    @property
    def withdrawn(self) -> bool:
        return bool(self.assessment and self.assessment.drive.withdrawn)

    def report(self) -> Result:
        """Return the result to print. For a drive that the catalog lacks, it lists other drives."""
        sizing = self.sizing if self.assessment else self.sizing.model_copy(update={"drive": None})
        return result_of(self.snapshot, sizing, self.assessment)

    def columns(self) -> Columns:
        return freeze(self.snapshot, self.sizing)


def calculate(
    snapshot: Snapshot, sizing: SizingDocument, assessment: Assessment | None = None
) -> Calculation:
    """Calculate a sizing. Pass the assessment of its drive if that has been made already."""
    if sizing.drive is None:
        return Calculation(snapshot, sizing, selection_outcome(snapshot, sizing))
    try:
        assessment = assessment or assess(snapshot, sizing.application, sizing.drive, sizing.order)
    except DriveError as error:
        return Calculation(snapshot, sizing, None, str(error))
    return Calculation(snapshot, sizing, drive_outcome(assessment), assessment=assessment)


def freeze(snapshot: Snapshot, sizing: SizingDocument) -> Columns:
    """Calculate a sizing, and return the values to store. Their text is ids and figures."""
    with writing_for(STORAGE):
        today = calculate(snapshot, sizing)
        report, outcome = today.report(), today.outcome
    return Columns(
        format_version=FORMAT_VERSION,
        catalog_revision=snapshot.revision,
        designation=outcome.designation if outcome else "",
        verdict=outcome.status if outcome else "",
        drive=sizing.drive.model_dump_json() if sizing.drive else "",
        inputs=pack(sizing.model_dump(mode="json")),
        outcome=pack(recorded(outcome and outcome.model_dump(mode="json"))),
        report=pack(recorded(report.model_dump(mode="json"))),
        method_version=METHOD_VERSION,
    )


def columns_of(row: Frozen) -> Columns:
    """Return a row's stored values, for a copy that keeps the result as it was."""
    return Columns(*(getattr(row, name) for name in Columns._fields))


@dataclass(frozen=True)
class StoredSizing:
    """Reads a stored row. What was stored shows even if today's rules refuse its inputs."""

    row: Frozen

    @cached_property
    def inputs(self) -> dict[str, Any]:
        return dict(unpack(self.row.inputs))

    @property
    def comparable_inputs(self) -> dict[str, Any]:
        """With the defaults of fields added since, which would otherwise read as changes."""
        if isinstance(self._reading, SizingDocument):
            return self._reading.model_dump(mode="json")
        return self.inputs

    @cached_property
    def outcome(self) -> Outcome | None:
        return unpack_outcome(self.row.outcome)

    @cached_property
    def report(self) -> Result:
        return Result.model_validate(spoken(unpack(self.row.report)))

    @cached_property
    def sizing(self) -> SizingDocument | None:
        """What to calculate and edit: a machine's loads are those of today's formulas."""
        if isinstance(self._reading, SizingDocument):
            return with_todays_loads(self._reading, self.row.method_version)
        return None

    @property
    def derived_again(self) -> bool:
        """Whether `sizing` has other segments or another stop than were stored."""
        if self.sizing is None:
            return False
        then, today = self.printable_sizing.application, self.sizing.application
        return (then.segments, then.emergency_stop) != (today.segments, today.emergency_stop)

    @property
    def printable_sizing(self) -> SizingDocument:
        """As stored, and unchecked if it has to be: good for printing, never for calculating."""
        if isinstance(self._reading, SizingDocument):
            return self._reading
        fields = dict(self.inputs["application"])
        fields["segments"] = [Segment.model_construct(**one) for one in fields["segments"]]
        if stop := fields["emergency_stop"]:
            fields["emergency_stop"] = EmergencyStop.model_construct(**stop)
        ours = {key: self.inputs[key] for key in ("sample", "assumed") if key in self.inputs}
        application = Application.model_construct(**fields)
        return SizingDocument.model_construct(application=application, **ours)

    def today(self, snapshot: Snapshot) -> Calculation:
        if self.sizing is not None:
            return calculate(snapshot, self.sizing)
        problem = _("Its inputs are no longer accepted. {cause}").format(cause=self._reading)
        return Calculation(snapshot, self.printable_sizing, None, problem)

    @cached_property
    def _reading(self) -> SizingDocument | str:
        try:
            return SizingDocument.model_validate(self.inputs)
        except ValidationError as error:
            return str(problems_in(error.errors())[0])


def unpack_outcome(packed: bytes | memoryview) -> Outcome | None:
    stored = unpack(packed)
    return None if stored is None else Outcome.model_validate(spoken(stored))
