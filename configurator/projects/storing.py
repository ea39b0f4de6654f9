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
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.document import SizingDocument
from configurator.inputs.problems import problems_in
from configurator.inputs.rederived import with_todays_loads
from configurator.projects.models import Frozen
from configurator.projects.outcomes import Outcome, drive_outcome, selection_outcome
from configurator.projects.packing import pack, unpack
from configurator.readers import writing_for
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
    frozen: Columns | None = None
    """Set by `calculate_to_store`. The assessment's text is then marks, and not to be shown."""

    @property
    def withdrawn(self) -> bool:
        return bool(self.assessment and self.assessment.drive.withdrawn)

    def report(self) -> Result:
        """Return the result to print. For a drive that the catalog lacks, it lists other drives."""
        if self.frozen:
            return _unpack_report(self.frozen.report)
        sizing = self.sizing if self.assessment else self.sizing.model_copy(update={"drive": None})
        return result_of(self.snapshot, sizing, self.assessment)

    def columns(self) -> Columns:
        """Return the values to store. Unless they are `frozen`, that takes a second assessment."""
        return self.frozen or freeze(self.snapshot, self.sizing)

    def columns_without_result(self) -> Columns:
        """Return the values to store, but for the outcome and the report."""
        inputs, outcome = self.sizing.model_dump(mode="json"), self.outcome
        designation, verdict = (outcome.designation, outcome.status) if outcome else ("", "")
        return input_columns(self.snapshot, inputs, designation, self.sizing.drive, verdict)


def input_columns(
    snapshot: Snapshot,
    inputs: dict[str, Any],
    designation: str = "",
    drive: DriveChoice | None = None,
    verdict: str = "",
) -> Columns:
    """Return the values of a row that is made today, and has no outcome and no report."""
    return Columns(
        format_version=FORMAT_VERSION,
        catalog_revision=snapshot.revision,
        designation=designation,
        verdict=verdict,
        drive=drive.model_dump_json() if drive else "",
        inputs=pack(inputs),
        outcome=b"",
        report=b"",
        method_version=METHOD_VERSION,
    )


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


def calculate_to_store(
    snapshot: Snapshot, sizing: SizingDocument, assessment: Assessment | None = None
) -> Calculation:
    """Calculate a sizing once, both to store and to show it.

    An assessment that is passed must have been made for the reader `STORAGE`.
    """
    with writing_for(STORAGE):
        today = calculate(snapshot, sizing, assessment)
        frozen = today.columns_without_result()._replace(
            outcome=pack(recorded(today.outcome and today.outcome.model_dump(mode="json"))),
            report=pack(recorded(today.report().model_dump(mode="json"))),
        )
    problem = spoken(recorded(today.problem))
    return today._replace(outcome=unpack_outcome(frozen.outcome), problem=problem, frozen=frozen)


def freeze(snapshot: Snapshot, sizing: SizingDocument) -> Columns:
    """Calculate a sizing, and return the values to store. Their text is ids and figures."""
    return calculate_to_store(snapshot, sizing).columns()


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
        return _unpack_report(self.row.report)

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

    @property
    def is_in_english(self) -> bool:
        """Whether its result is finished English text in SI units, as format 1 stored it."""
        return self.row.format_version == 1

    def today(self, snapshot: Snapshot, *, to_store: bool = False) -> Calculation:
        if self.sizing is not None:
            return (calculate_to_store if to_store else calculate)(snapshot, self.sizing)
        problem = _("Its inputs are no longer accepted. {cause}").format(cause=self._reading)
        return Calculation(snapshot, self.printable_sizing, None, problem)

    @cached_property
    def _reading(self) -> SizingDocument | str:
        try:
            return SizingDocument.model_validate(self.inputs)
        except ValidationError as error:
            return str(problems_in(error.errors())[0])


def _unpack_report(packed: bytes | memoryview) -> Result:
    return Result.model_validate(spoken(unpack(packed)))


def unpack_outcome(packed: bytes | memoryview) -> Outcome | None:
    stored = unpack(packed)
    return None if stored is None else Outcome.model_validate(spoken(stored))
