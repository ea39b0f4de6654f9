"""Words that pages, the report and the command line share."""

from collections.abc import Iterable
from typing import NamedTuple, Protocol, TypeVar

from django.utils.translation import gettext as _

from catalog.records import FamilyRecord
from configurator.cycles.machines import Machine, derive_cycle
from configurator.drives.assessment import Assessment, CycleFigures
from configurator.sizing.angles import RAD_PER_ARCMIN
from configurator.sizing.explain_drive import COOLING_NAMES
from configurator.sizing.formatting import figure
from configurator.sizing.notes import assumes_x2
from configurator.sizing.rules import Conditions
from configurator.sizing.zero_limits import check_against_limit

MISSING = "not in the catalog data"
STATUS_WORDS = {
    "pass": "Pass",
    "review": "Review",
    "fail": "Fail",
    "skipped": "Not checked",
    "unrated": "Torque ratings needed",
}
_DOUBTS = ("ratio_mismatch", "implausible_ratings")


class Fact(NamedTuple):
    name: str
    symbol: str
    text: str


class _Identified(Protocol):
    @property
    def id(self) -> str: ...


_Note = TypeVar("_Note", bound=_Identified)


def shown_notes(notes: Iterable[_Note]) -> list[_Note]:
    """Return the notes without the one that repeats the open points. Only the API needs that."""
    return [note for note in notes if note.id != "machine_load_left_out"]


def condition_words(conditions: Conditions) -> list[str]:
    """The conditions in a few words each, for a line above a result."""
    words = [
        f"position {conditions.position}",
        f"{figure(conditions.ambient_c)} °C",
        f"{figure(conditions.hours_per_day)} h a day",
        COOLING_NAMES[conditions.cooling],
    ]
    if conditions.x2_mm is not None:
        words.append(f"x2 {figure(conditions.x2_mm)} mm")
    if conditions.y2_mm:
        words.append(f"y2 {figure(conditions.y2_mm)} mm")
    if conditions.bearing_life_h:
        words.append(f"bearing life {figure(conditions.bearing_life_h)} h")
    return words


def cycle_facts(cycle: CycleFigures) -> list[Fact]:
    return [
        Fact("Peak torque", "M_2acc*", f"{figure(cycle.m2acc_nm)} Nm"),
        Fact("Effective torque", "M_2eff", f"{figure(cycle.m2eff_nm)} Nm"),
        Fact("Equivalent torque", "M_2eq", f"{figure(cycle.m2eq_nm)} Nm"),
        Fact("Peak speed", "n_2max", f"{figure(cycle.n2max_rpm)} rpm"),
        Fact("Mean speed", "n_2m", f"{figure(cycle.n2m_rpm)} rpm"),
        Fact("Duty", "ED", f"{figure(cycle.duty_percent, 3)} %"),
        Fact("Load changes", "", f"{figure(cycle.load_changes_per_hour)} an hour"),
        Fact("Operating mode", "", cycle.mode),
    ]


def drive_facts(assessment: Assessment, machine: Machine | None = None) -> list[Fact]:
    """The drive's own figures, and what its backlash and wind-up come to at the machine's load."""
    drive, load, stiffness = assessment.drive, assessment.load, assessment.stiffness_nm_arcmin
    wind_up = assessment.duty.summary.m2acc_nm / stiffness if stiffness else None
    life_h = assessment.bearing_life_h
    facts = [
        Fact("Ratio", "i", figure(drive.ratio)),
        Fact("Motor's nominal speed", "n_1N", _measure(drive.n1n_rpm, "rpm")),
        Fact("Nominal torque", "M_2N", _measure(drive.m2n_nm, "Nm")),
        Fact("Backlash", "Δφ_2", _measure(drive.backlash_arcmin, "arcmin")),
        Fact("Torsional stiffness", "C_2", _measure(stiffness, "Nm/arcmin")),
        Fact("Wind-up at peak torque", "", _measure(wind_up, "arcmin", 3)),
    ]
    if machine is not None:
        derived = derive_cycle(machine)
        per_arcmin, unit = derived.load_rad_per_rad, "arcmin"
        if derived.travel_mm_per_rad is not None:
            per_arcmin, unit = derived.travel_mm_per_rad * RAD_PER_ARCMIN, "mm"
        for name, arcmin in (("Backlash", drive.backlash_arcmin), ("Wind-up", wind_up)):
            at_load = None if arcmin is None else arcmin * per_arcmin
            facts.append(Fact(f"{name} at the load", "", _measure(at_load, unit, 3)))
    if assumes_x2(assessment.duty):
        facts.append(Fact(_("Radial force assumed at"), "x_2", _measure(assessment.x2_mm, "mm")))
    if load.c2k_nm_arcmin:
        facts.append(Fact("Tilting stiffness", "C_2k", _measure(load.c2k_nm_arcmin, "Nm/arcmin")))
    facts.append(Fact("Inertia of motor and gear unit", "J_1", _measure(drive.j1_kgcm2, "kg·cm²")))
    if assessment.inertia_ratio is not None:
        facts.append(
            Fact("Load to drive inertia", "", f"{figure(assessment.inertia_ratio, 3)} : 1")
        )
    no_life = "none vouched for" if assessment.family.life_steps else MISSING
    return [
        *facts,
        Fact("Bearing life", "L_10h", f"more than {figure(life_h // 1)} h" if life_h else no_life),
        Fact("Mass", "m", _measure(drive.mass_kg, "kg")),
        Fact("Price category", "", price_category(assessment.family)),
    ]


def price_category(family: FamilyRecord) -> str:
    return "€" * family.price_category if family.price_category else MISSING


def verdict_sentence(assessment: Assessment) -> str:
    check = assessment.governing
    figures = check_against_limit(check)
    title = check.kind.title[0].lower() + check.kind.title[1:]
    sentence = {
        "pass": f"Every check that was made passes. The closest is {title}: {figures}.",
        "review": f"Nothing fails, but the data cannot decide {title}: {figures}.",
        "fail": f"It fails on {title}: {figures}.",
    }[assessment.status]
    if assessment.open_only:
        reasons = dict.fromkeys(_open_point_sentence(point.id) for point in assessment.open_points)
        closest = _("No check is exceeded. The closest is {check}: {figures}.")
        sentence = " ".join([*reasons, closest.format(check=title, figures=figures)])
    if assessment.assumed_x2:
        sentence += f" {assessment.assumed_x2.text}"
    if assessment.choice.ratings is None:
        return sentence
    doubts = [note for note in assessment.notes if note.id in _DOUBTS]
    doubted = ", some of which look wrong: see the notes" if doubts else ""
    return f"{sentence} This rests on ratings entered from a data sheet{doubted}."


def _open_point_sentence(point_id: str) -> str:
    if point_id == "swivel_on_request":
        return _("The catalog offers this drive for so small a swivel only on request.")
    if point_id == "brake_left_off":
        return _("The checks count on a brake that is not ordered.")
    return _("A load of the machine is left out, so the checks are incomplete.")


def _measure(value: float | None, unit: str, digits: int = 4) -> str:
    return MISSING if value is None else f"{figure(value, digits)} {unit}"
