"""The one result, from which page, API, PDF, saved page and terminal draw.

Each part is calculated when it is first asked for, and once. To add a figure, write one
`@published` property: the API's reply and schema and the stored result then hold it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, NamedTuple, TypeAlias

from catalog.motors import estimated_peak_torques
from catalog.records import DriveRecord, FamilyRecord, ShaftDesign, ShaftLoadRecord
from configurator.drives.brake import as_ordered
from configurator.drives.columns import build_variants
from configurator.drives.data_sheets import data_sheet_notes
from configurator.drives.dimension_cells import needs_oil_tank
from configurator.drives.findings import Finding, findings
from configurator.drives.fit import Fit, fit_of_variant
from configurator.drives.publishing import JsonObject, NoteText, published
from configurator.drives.resolution import DriveError, has_row, resolve
from configurator.drives.snapshot import Snapshot, Variant
from configurator.drives.verdict import (
    data_sheet_sentence,
    governing_sentence,
    open_point_sentences,
)
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.order_options import OrderOptions
from configurator.sizing.axis_needs import AxisNeeds, axis_needs
from configurator.sizing.checks import CHECKS, ROW_OF, STATUSES, CheckKind, Status
from configurator.sizing.cycle import Mode
from configurator.sizing.evaluation import Evaluation, evaluate
from configurator.sizing.explain import Sources, explain
from configurator.sizing.explain_drive import COOLING_NAMES
from configurator.sizing.force_point import AssumedX2, assumed_x2
from configurator.sizing.method import METHOD_VERSION
from configurator.sizing.not_checked import not_checked
from configurator.sizing.notes import (
    Note,
    Traits,
    cycle_notes,
    drive_notes,
    inertia_ratio,
    stop_notes,
)
from configurator.sizing.open_points import OpenPoint, duty_open_points, open_points
from configurator.sizing.repeats import without_repeats
from configurator.sizing.rules import Cooling, Duty
from configurator.sizing.variants import Variants
from configurator.sizing.working import Check
from tabular.translation import gettext as _

STANDARD_WINDOW_MIN = 20


class CycleFigures(NamedTuple):
    n2m_rpm: float
    n2max_rpm: float
    m2eff_nm: float
    m2eq_nm: float
    m2acc_nm: float
    duty_percent: float
    mode: Mode
    load_changes_per_hour: float


Cycle: TypeAlias = Annotated[CycleFigures, JsonObject()]
OpenPointText: TypeAlias = Annotated[OpenPoint, JsonObject()]


def cycle_figures(duty: Duty, family: FamilyRecord | None = None) -> CycleFigures:
    """Return the figures over the family's duty window, or over 20 minutes without a family."""
    summary = duty.summary
    return CycleFigures(
        n2m_rpm=summary.n2m_rpm(family.rest_threshold_min if family else STANDARD_WINDOW_MIN),
        n2max_rpm=summary.n2max_rpm,
        m2eff_nm=summary.m2eff_nm,
        m2eq_nm=summary.m2eq_nm,
        m2acc_nm=summary.m2acc_nm,
        duty_percent=summary.duty_percent(
            family.duty_window_min if family else STANDARD_WINDOW_MIN
        ),
        mode=duty.mode,
        load_changes_per_hour=duty.load_changes_per_hour,
    )


@dataclass(frozen=True, eq=False)
class DutyAssessment:
    """What holds for a duty whichever drive is chosen."""

    snapshot: Snapshot
    duty: Duty

    @published
    def catalog_revision(self) -> str:
        return self.snapshot.revision

    @published
    def method_version(self) -> int:
        return METHOD_VERSION

    @published
    def cycle(self) -> Cycle:
        return cycle_figures(self.duty)

    @published
    def notes(self) -> tuple[NoteText, ...]:
        return tuple(cycle_notes(self.duty))

    @published
    def open_points(self) -> tuple[OpenPointText, ...]:
        return tuple(duty_open_points(self.duty, self.snapshot.variants.families))

    @published
    def not_checked(self) -> tuple[NoteText, ...]:
        return tuple(not_checked(self.duty, rows=self.snapshot.variants.rows))

    @property
    def shown_notes(self) -> list[Note]:
        """The notes without the one that repeats the open points, which only the API needs."""
        return [note for note in self.notes if note.id != "machine_load_left_out"]


@dataclass(frozen=True, eq=False)
class Assessment(DutyAssessment):
    """One drive against one duty."""

    choice: DriveChoice
    """As resolved: the type in the table's form, and the bearing filled in."""
    family: FamilyRecord
    drive: DriveRecord
    load: ShaftLoadRecord
    columns: Variants
    evaluation: Evaluation
    checks: tuple[Check, ...]
    """Those that were made."""
    ratings_set_aside: bool
    order: OrderOptions | None = None
    """Its brake and encoder count towards the length that a requirement may limit."""

    @published
    def designation(self) -> str:
        variant, cooling = Variant(self.drive, self.load), self.duty.conditions.cooling
        return self.snapshot.designation(variant, cooling, self.choice)

    @published
    def status(self) -> Status:
        return STATUSES[int(self.evaluation.verdicts.status[0])]

    @published
    def verdict(self) -> str:
        """The status in words: the governing check, and what the verdict rests on."""
        if self.open_only:
            sentences = [open_point_sentences(self.open_points, self.governing)]
        else:
            sentences = [governing_sentence(self.governing)]
        if self.assumed_x2:
            sentences.append(self.assumed_x2.text)
        if self.choice.ratings:
            sentences.append(data_sheet_sentence(self.notes))
        return " ".join(sentences)

    @cached_property
    def fit(self) -> Fit:
        variant = Variant(self.drive, self.load)
        return fit_of_variant(
            self.snapshot,
            variant,
            self.duty,
            self.columns,
            self.evaluation,
            self.order,
            self.choice.housing,
        )

    @published
    def requirements(self) -> tuple[Annotated[Finding, JsonObject()], ...]:
        return tuple(findings(self.fit))

    @published
    def unmet(self) -> tuple[str, ...]:
        """The keys of the requirements that the drive misses, or has no figure for."""
        return self.fit.unmet()

    @cached_property
    def shown_checks(self) -> list[Check]:
        """The checks without the window checks that repeat another one."""
        return without_repeats(self.checks, self.governing)

    @cached_property
    def governing(self) -> Check:
        kind = CHECKS[self.evaluation.verdicts.governing[0]]
        return next(check for check in self.checks if check.kind is kind)

    @published
    def open_points(self) -> tuple[OpenPointText, ...]:
        return tuple(open_points(self.duty, self.columns.families[0], self.checks))

    @property
    def open_only(self) -> bool:
        """Whether open points alone ask for the review, so that `governing` is not exceeded."""
        return bool(self.evaluation.verdicts.open_only[0])

    @published
    def not_checked(self) -> tuple[NoteText, ...]:
        return tuple(not_checked(self.duty, self.checks, self.columns.rows))

    @published
    def assumed_x2(self) -> Annotated[AssumedX2, JsonObject()] | None:
        return assumed_x2(self.columns, self.duty)

    @published
    def axis_needs(self) -> Annotated[AxisNeeds, JsonObject()]:
        return axis_needs(self.duty, self.drive.ratio, self.drive.efficiency, self.inertia_kgcm2)

    @property
    def inertia_kgcm2(self) -> float:
        """J1 as the checks count it: with the brake's, if that is ordered and known."""
        return float(self.columns.rows.inertia_kgcm2(self.duty).item())

    @property
    def skipped(self) -> tuple[CheckKind, ...]:
        """The checks that apply, but were not made for want of an emergency stop."""
        if self.duty.conditions.emergency_stop is not None:
            return ()
        return tuple(kind for kind in CHECKS if kind.id.startswith("emergency_"))

    @published
    def cycle(self) -> Cycle:
        return cycle_figures(self.duty, self.family)

    @property
    def shaft(self) -> ShaftDesign:
        return next(shaft for shaft in self.family.shafts if shaft.code == self.load.shaft)

    @property
    def stiffness_nm_arcmin(self) -> float | None:
        return Variant(self.drive, self.load).stiffness_nm_arcmin

    @property
    def x2_mm(self) -> float:
        given = self.duty.conditions.x2_mm
        return self.load.default_x2_mm if given is None else given

    @property
    def inertia_ratio(self) -> float | None:
        load = self.duty.conditions.load_inertia_kgm2
        return None if load is None else inertia_ratio(load, self.drive.ratio, self.inertia_kgcm2)

    @property
    def bearing_life_h(self) -> float:
        """The life that the catalog vouches for, a lower bound; 0 where it vouches for none."""
        return float(self.evaluation.shaft_loads.limit[ROW_OF["bearing_life"]].item())

    @property
    def needs_oil_tank(self) -> bool:
        return needs_oil_tank(self.family, self.drive.stages, self.duty.conditions.position)

    @published
    def notes(self) -> tuple[NoteText, ...]:
        traits = Traits(
            duty_percent=self.cycle.duty_percent,
            fkm_above_duty_percent=self.family.fkm_above_duty_percent,
            oil_tank_sides=self.family.oil_tank_sides if self.needs_oil_tank else (),
            feather_key=self.shaft.feather_key_note,
            minds_swivel=self.family.swivel_note,
            inertia_ratio=self.inertia_ratio,
        )
        return (
            *self._data_notes(),
            *(note for note in cycle_notes(self.duty) if note.id != "assumed_x2"),
            *([Note("assumed_x2", self.assumed_x2.text)] if self.assumed_x2 else []),
            *stop_notes(self.duty, self.columns.rows),
            *drive_notes(self.duty, traits, self.checks),
        )

    def check(self, check_id: str) -> Check | None:
        return next((check for check in self.checks if check.kind.id == check_id), None)

    def _data_notes(self) -> Iterator[Note]:
        if self.drive.withdrawn:
            yield Note("withdrawn", _("This drive has been withdrawn from the catalog."))
        if self.choice.ratings:
            yield from data_sheet_notes(self.snapshot, self.drive)
        if self.ratings_set_aside:
            yield Note(
                "ratings_set_aside",
                _(
                    "The catalog data has a row for this drive, so that row was checked and the "
                    "entered ratings were not used."
                ),
            )


def assess(
    snapshot: Snapshot,
    application: Application,
    choice: DriveChoice,
    order: OrderOptions | None = None,
) -> Assessment:
    """Check one drive. Raise DriveError if it does not exist, or not under these conditions."""
    return assess_duty(snapshot, application.duty(), choice, order)


def assess_duty(
    snapshot: Snapshot, duty: Duty, choice: DriveChoice, order: OrderOptions | None = None
) -> Assessment:
    duty = as_ordered(duty, order)
    set_aside = choice.ratings is not None and has_row(snapshot, choice)
    if set_aside:
        choice = choice.model_copy(update={"ratings": None})
    drive, load = resolve(snapshot, choice)
    family = snapshot.data.families[drive.family]
    columns = columns_of(snapshot, drive, [load], duty)
    evaluation = evaluate(columns, duty)
    if not evaluation.candidate[0]:
        raise DriveError("type", _why_no_candidate(family, duty, evaluation))
    return Assessment(
        snapshot=snapshot,
        duty=duty,
        choice=choice.model_copy(update={"type": drive.type, "bearing": load.bearing}),
        family=family,
        drive=drive,
        load=load,
        columns=columns,
        evaluation=evaluation,
        checks=explain(columns, duty, evaluation, _sources(family, load, choice)),
        ratings_set_aside=set_aside,
        order=order,
    )


def _sources(family: FamilyRecord, load: ShaftLoadRecord, choice: DriveChoice) -> Sources:
    ratings = _("{family} selection table").format(family=family.code)
    if choice.ratings:
        ratings = _("Data sheet")
    if choice.reduced_backlash:
        ratings = _("{table} (M2accHT for M2acc)").format(table=ratings)
    loads = _("{family} shaft-load table: {size}, shaft {shaft}")
    if load.bearing:
        loads = _("{family} shaft-load table: {size}, shaft {shaft}, bearing {bearing}")
    size = f"{family.type_prefix}{load.size}"
    loads = loads.format(family=family.code, size=size, shaft=load.shaft, bearing=load.bearing)
    return Sources(ratings, "entered" if choice.ratings else "printed", loads)


def columns_of(
    snapshot: Snapshot, drive: DriveRecord, loads: Sequence[ShaftLoadRecord], duty: Duty
) -> Variants:
    """Return the drive with each of `loads`, for the duty's cooling and for forced ventilation."""
    # A row from a data sheet, or a withdrawn one, counts towards its own motor's estimate.
    own = estimated_peak_torques([replace(drive, withdrawn=False)])[drive.motor]
    peaks = {drive.motor: max(own, snapshot.estimated_peaks_nm.get(drive.motor, 0))}
    coolings: list[Cooling] = [duty.conditions.cooling, "forced"]
    pairs = [(0, index) for index in range(len(loads))]
    return build_variants(snapshot.data, [drive], loads, pairs, peaks, coolings)


def _why_no_candidate(family: FamilyRecord, duty: Duty, evaluation: Evaluation) -> str:
    conditions = duty.conditions
    if conditions.position not in family.positions:
        text = _("{family} is not offered in position {position}.")
        return text.format(family=family.code, position=conditions.position)
    if evaluation.covered[0] or conditions.cooling not in family.temperature_factors:
        text = _("This drive is not offered with {cooling}.")
        return text.format(cooling=_(COOLING_NAMES[conditions.cooling]))
    text = _("The factor tables of {family} do not cover these conditions.")
    return text.format(family=family.code)
