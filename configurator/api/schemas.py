"""What the routes take and give. The replies' schemas describe them for OpenAPI."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field

from configurator.cycles.machines import Machine
from configurator.cycles.segment import EmergencyStop, Record, Segment
from configurator.drives.findings import State
from configurator.inputs.application import Application
from configurator.inputs.choice import Code, DriveChoice
from configurator.sizing.checks import Status
from configurator.sizing.cycle import Mode
from configurator.sizing.working import Basis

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


class CycleRequest(Record):
    machine: Machine


class CycleFigures(BaseModel):
    n2m_rpm: float
    n2max_rpm: float
    m2eff_nm: float
    m2eq_nm: float
    m2acc_nm: float
    duty_percent: float
    mode: Mode
    load_changes_per_hour: float


class Counts(BaseModel):
    passing: int = Field(alias="pass")
    review: int
    fail: int


class DriveKey(BaseModel):
    type: str
    n1n_rpm: float
    shaft: str
    bearing: str | None


class RankedDrive(BaseModel):
    drive: DriveKey
    designation: str
    status: Status
    governing: str
    utilization: float | None


class RecommendedDrive(RankedDrive):
    unmet: list[str]


class RequirementResult(BaseModel):
    key: str
    limit: float | str
    actual: float | str | None
    state: State
    text: str


class NoteText(BaseModel):
    id: str
    text: str


class SelectReply(BaseModel):
    catalog_revision: str
    method_version: int
    cycle: CycleFigures
    counts: Counts
    drives: list[RankedDrive]
    recommendation: RecommendedDrive | None
    notes: list[NoteText]
    open_points: list[NoteText]
    not_checked: list[NoteText]


class WorkingStep(BaseModel):
    symbol: str
    formula: str
    numbers: str
    value: float | None
    unit: str


class SourcedValue(BaseModel):
    symbol: str
    value: float
    unit: str
    source: str


class Window(BaseModel):
    """A window check's most utilised window. It may run on into the next cycle."""

    start_s: float
    width_s: float


class CheckResult(BaseModel):
    """A skipped check has no figures."""

    id: str
    actual: float | None
    limit: float | None
    unit: str
    utilization: float | None
    status: Literal["pass", "review", "fail", "skipped"]
    estimated: bool
    basis: Basis | None
    window: Window | None
    working: list[WorkingStep]
    sources: list[SourcedValue]


class AssumedX2(BaseModel):
    """Where the radial force was taken to act, and the largest x2 that gives `status`."""

    x2_mm: float
    largest_mm: float | None
    status: Status


class CheckReply(BaseModel):
    catalog_revision: str
    method_version: int
    designation: str
    status: Status
    governing: str
    cycle: CycleFigures
    checks: list[CheckResult]
    notes: list[NoteText]
    verdict: str
    unmet: list[str]
    requirements: list[RequirementResult]
    open_points: list[NoteText]
    not_checked: list[NoteText]
    assumed_x2: AssumedX2 | None


class CycleReply(BaseModel):
    segments: list[Segment]
    load_inertia_kgm2: float
    y2_mm: float
    emergency_stop: EmergencyStop | None
    warnings: list[str]


class FieldError(BaseModel):
    field: str
    message: str


class ErrorReply(BaseModel):
    errors: list[FieldError]
