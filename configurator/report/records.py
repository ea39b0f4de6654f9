"""A result as it was shown, in a form that is stored and needs no catalog to be shown again.

Saved sizings and exported files hold these records: rename and remove nothing. `Result` and
`DriveResult` also have a field for each published property of the assessment that they do not name.
"""

from typing import Annotated, Literal, Self

from django.utils.translation import gettext as _
from pydantic import AfterValidator, AwareDatetime, Field, model_validator

from configurator.drives.alternatives import headline
from configurator.drives.assessment import (
    Assessment,
    CycleFigures,
    DutyAssessment,
    OpenPointText,
)
from configurator.drives.dimensions.sheet import DimensionSheet
from configurator.drives.display import Fact
from configurator.drives.findings import Finding
from configurator.drives.fit import FIGURE_OF
from configurator.drives.ordering.specification import OrderSpecification
from configurator.drives.publishing import (
    CheckFigures,
    JsonObject,
    NoteText,
    published_types,
    stored_fields,
    stored_model,
)
from configurator.drives.stored import Stored
from configurator.sizing.checks import Status
from configurator.sizing.method import FIRST_METHOD
from configurator.sizing.working import check_quantities
from tabular.reader import STORAGE, current_reader

MAX_POINTS = 2000
MAX_RESULT_CHARACTERS = 150_000
"""Four times a large result. It bounds the time that an edited file can take to print."""
_Coordinates = Annotated[
    tuple[Annotated[float, Field(ge=-1e30, le=1e30)] | None, ...], Field(max_length=MAX_POINTS)
]
"""None lifts the pen."""
Style = Literal[
    "solid", "dash", "dot", "dashdot", "strokes", "diamond", "triangle", "cross", "band"
]


class CycleResult(stored_fields(CycleFigures), Stored):  # type: ignore[misc]
    pass


def _known(finding: Finding) -> Finding:
    if finding.key not in FIGURE_OF:
        raise ValueError(f"There is no requirement {finding.key!r}.")
    return finding


_Finding = Annotated[Finding, JsonObject(), AfterValidator(_known)]
_Findings = Annotated[tuple[_Finding, ...], Field(max_length=30)]


class ShownStep(Stored):
    """`symbol` = `formula` = `numbers` = `text`. A value that is read off has no formula."""

    symbol: str
    formula: str
    numbers: str
    text: str


class ShownSource(Stored):
    symbol: str
    text: str
    source: str


class ShownWindow(Stored):
    start_s: Annotated[float, Field(ge=0, le=1e12)]
    width_s: Annotated[float, Field(gt=0, le=1e12)]


class CheckResult(stored_fields(CheckFigures), Stored):  # type: ignore[misc]
    title: str
    actual_text: str
    limit_text: str
    percent_text: str
    remark: str
    actual_steps: tuple[ShownStep, ...]
    limit_steps: tuple[ShownStep, ...]
    sources: tuple[ShownSource, ...]
    window: ShownWindow | None = None
    """The window to mark on the time chart, where it differs from the cycle as a whole."""

    @property
    def actual_quantity(self) -> str:
        """Number and unit as the reader has them. `actual_text` and `unit` are always SI."""
        return check_quantities(self.id, self.actual, self.limit, self.unit)[0]

    @property
    def limit_quantity(self) -> str:
        return check_quantities(self.id, self.actual, self.limit, self.unit)[1]


class Series(Stored):
    name: str
    style: Style
    colour: Annotated[str, Field(pattern="^#[0-9a-fA-F]{6}$")]
    x: _Coordinates
    y: _Coordinates


class Plot(Stored):
    title: str
    x_title: str
    y_title: str
    series: Annotated[tuple[Series, ...], Field(max_length=30)]
    remark: str = ""
    x_unit: str = ""
    y_unit: str = ""
    """The series' units. The first release has them in the titles, so its plots stay in SI."""


_PublishedOfDrive = stored_model(Assessment, without=published_types(DutyAssessment))


class DriveResult(_PublishedOfDrive, Stored):  # type: ignore[misc, valid-type]
    designation: str
    family: str
    family_name: str
    ratio: float
    mass_kg: float | None
    withdrawn: bool
    status: Status
    verdict: str
    """Names the governing check, and an assumed x2."""
    governing: str
    """The id of a check."""
    checks: Annotated[tuple[CheckResult, ...], Field(max_length=100)]
    facts: tuple[Annotated[Fact, JsonObject()], ...]
    order: OrderSpecification
    dimensions: DimensionSheet
    plots: Annotated[tuple[Plot, ...], Field(max_length=10)]
    """Those that need the catalog. The cycle over time is drawn from the sizing."""
    requirements: _Findings = ()

    def check(self, check_id: str) -> CheckResult | None:
        return next((check for check in self.checks if check.id == check_id), None)


class ListedDrive(Stored):
    designation: str
    n1n_rpm: float
    status: Status
    governing: str
    """The title of a check."""
    utilization: float | None
    misses: tuple[str, ...] = ()
    """A line for each requirement that it misses."""


class RecommendedDrive(Stored):
    designation: str
    n1n_rpm: float
    status: Status
    why: str
    requirements: _Findings
    remarks: tuple[str, ...] = ()
    """Ways to a much smaller drive."""
    unmet: tuple[str, ...] = ()
    """The keys of the requirements that it does not meet."""

    @property
    def headline(self) -> str:
        return headline(needs_review=self.status != "pass", misses=bool(self.unmet))


class SelectionResult(Stored):
    counts: dict[Status, int]
    drives: tuple[ListedDrive, ...]
    """The first few suitable drives, followed by the nearest misses where none passes."""
    cause: str = ""
    """Where none passes: why, and what could be had."""
    recommended: RecommendedDrive | None = None

    @property
    def tables(self) -> list[tuple[str, list[ListedDrive]]]:
        """The suitable drives and the nearest misses, each under its heading, if there are any."""
        suitable = [drive for drive in self.drives if drive.status != "fail"]
        failing = [drive for drive in self.drives if drive.status == "fail"]
        tables = [(_("First in the result list"), suitable), (_("Nearest misses"), failing)]
        return [(title, drives) for title, drives in tables if drives]


class Result(stored_model(DutyAssessment), Stored):  # type: ignore[misc]
    """Has `drive` where one was chosen, and `selection` where none was."""

    catalog_revision: str
    calculated_at: AwareDatetime
    cycle: CycleResult
    not_checked: tuple[str, ...]
    notes: tuple[NoteText, ...]
    drive: DriveResult | None = None
    selection: SelectionResult | None = None
    method_version: int = FIRST_METHOD
    open_points: tuple[OpenPointText, ...] = ()
    required: tuple[str, ...] = ()
    """A line for each requirement that was turned on."""

    @model_validator(mode="after")
    def _not_too_large(self) -> Self:
        # The marks that stand for text on its way into storage are longer than any words.
        if current_reader.get() == STORAGE:
            return self
        if len(self.model_dump_json()) > MAX_RESULT_CHARACTERS:
            raise ValueError(f"A result has at most {MAX_RESULT_CHARACTERS} characters.")
        return self
