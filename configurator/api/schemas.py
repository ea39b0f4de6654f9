"""What the routes take and give. A reply has every published property of its assessment."""

from typing import Annotated, Literal, Self, get_type_hints

from django.utils.translation import gettext as _
from pydantic import BaseModel, Field, model_validator
from typing_extensions import TypedDict

from configurator.cycles.machines import Machine
from configurator.cycles.segment import EmergencyStop, Record, Segment
from configurator.drives.assessment import Assessment, DutyAssessment
from configurator.drives.findings import Finding
from configurator.drives.publishing import CheckFigures, JsonObject, keys_of, published_model
from configurator.inputs.application import Application, Position
from configurator.inputs.choice import Code, DriveChoice
from configurator.inputs.problems import invalid
from configurator.sizing.checks import CheckKind, Status
from configurator.sizing.rules import Cooling
from configurator.sizing.windows import Span
from configurator.sizing.working import Term

MOST_DRIVES = 2000
_Codes = Annotated[list[Annotated[str, Field(max_length=40)]], Field(max_length=100)]


class Filters(Record):
    """A filter that is absent or empty admits everything."""

    families: _Codes | None = None
    shafts: _Codes | None = None
    bearings: Annotated[list[Code | None], Field(max_length=100)] | None = None


class SelectRequest(Record):
    application: Application
    filters: Filters | None = None
    include: Literal["suitable", "all"] = "suitable"
    limit: Annotated[int, Field(ge=0, le=MOST_DRIVES)] = 50
    offset: Annotated[int, Field(ge=0, le=10**9)] = 0


class CheckRequest(Record):
    application: Application
    drive: DriveChoice


class OptimizeRequest(Record):
    application: Application
    goal: Literal["smallest_drive", "shortest_cycle"]
    drive: DriveChoice | None = None
    """Only `shortest_cycle` uses it."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.application.machine is None:
            message = _("Give the cycle as a machine: segments have no moves to vary.")
            raise invalid("application.machine", message)
        if self.goal == "shortest_cycle" and self.drive is None:
            raise invalid("drive", _("Name the drive whose shortest cycle is wanted."))
        return self


class CycleRequest(Record):
    machine: Machine


class EnvelopeQuery(BaseModel):
    """A drive's keys, and whatever else changes its outline."""

    type: Annotated[str, Field(min_length=1, max_length=100)]
    n1n_rpm: Annotated[float, Field(ge=1, le=1e5, allow_inf_nan=False)]
    shaft: Code
    bearing: Annotated[str, Field(max_length=8)] = ""
    housing: Annotated[str, Field(max_length=8)] = ""
    reduced_backlash: Annotated[bool, Field(description="It does not change the outline.")] = False
    brake: bool = False
    optical_encoder: bool = False
    cooling: Cooling = "convection"
    position: Annotated[Position, Field(description="It decides on an oil tank.")] = "EL1"
    data_sheet: Annotated[bool, Field(description="The type needs no row in the catalog.")] = False


Counts = TypedDict("Counts", {"pass": int, "review": int, "fail": int})


class DriveKey(TypedDict):
    type: str
    n1n_rpm: float
    shaft: str
    bearing: str | None


class RankedDrive(TypedDict):
    drive: DriveKey
    designation: str
    status: Status
    governing: str
    utilization: float | None


class RecommendedDrive(RankedDrive):
    unmet: list[str]


class SelectReply(published_model(DutyAssessment)):  # type: ignore[misc]
    counts: Counts
    drives: list[RankedDrive]
    recommendation: RecommendedDrive | None


class RequirementResult(keys_of(Finding, "Finding")):  # type: ignore[misc]
    text: str


class WorkingStep(TypedDict):
    symbol: str
    formula: str
    numbers: str
    value: float | None
    unit: str


_MADE_OR_SKIPPED = {
    name: kind if name in CheckKind._fields else kind | None
    for name, kind in get_type_hints(CheckFigures).items()
} | {"status": Literal[Status, "skipped"]}


class CheckResult(TypedDict("CheckFigures", _MADE_OR_SKIPPED)):  # type: ignore[misc]
    """A skipped check has no figures. A window may run on into the next cycle."""

    estimated: bool
    window: Annotated[Span, JsonObject("Window")] | None
    working: list[WorkingStep]
    sources: list[Annotated[Term, JsonObject("SourcedValue")]]


class CheckReply(published_model(Assessment)):  # type: ignore[misc]
    governing: str
    checks: list[CheckResult]
    requirements: list[RequirementResult]


class CycleReply(BaseModel):
    segments: list[Segment]
    load_inertia_kgm2: float
    y2_mm: float
    emergency_stop: EmergencyStop | None
    warnings: list[str]


class OptimizeReply(BaseModel):
    """`check` passes the drive with this application, and finds nothing unmet."""

    catalog_revision: str
    application: Application
    drive: DriveChoice | None
    designation: str | None
    cycle_time_s: float
    improved: bool
    limits: list[str]
    remarks: list[str]


class FieldError(BaseModel):
    field: str
    message: str


class ErrorReply(BaseModel):
    errors: list[FieldError]
