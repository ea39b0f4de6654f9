"""Words that pages, the report and the command line share."""

from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from catalog.records import FamilyRecord
from configurator.cycles.machines import Machine, derive_cycle
from configurator.sizing.angles import RAD_PER_ARCMIN
from configurator.sizing.formatting import MISSING, figure, quantity
from configurator.sizing.notes import assumes_x2
from configurator.sizing.zero_limits import check_against_limit

if TYPE_CHECKING:
    from configurator.drives.assessment import Assessment, CycleFigures

STATUS_WORDS = {
    "pass": "Pass",
    "review": "Review",
    "fail": "Fail",
    "skipped": "Not checked",
    "unrated": "Torque ratings needed",
}
_SUSPECT_RATINGS = ("ratio_mismatch", "implausible_ratings")
_VERDICTS = {
    "pass": gettext_noop("Every check that was made passes. The closest is {check}: {figures}."),
    "review": gettext_noop("Nothing fails, but the data cannot decide {check}: {figures}."),
    "fail": gettext_noop("It fails on {check}: {figures}."),
}
_CHECKS_IN_A_SENTENCE = {
    "mean_speed": gettext_noop("mean input speed"),
    "peak_speed": gettext_noop("peak input speed"),
    "acceleration_torque": gettext_noop("acceleration torque"),
    "equivalent_torque": gettext_noop("equivalent torque"),
    "thermal_torque": gettext_noop("thermal torque"),
    "emergency_torque": gettext_noop("emergency-stop torque"),
    "motor_rms": gettext_noop("motor RMS torque"),
    "motor_peak": gettext_noop("motor peak torque"),
    "motor_speed": gettext_noop("motor speed"),
    "sustained_speed": gettext_noop("sustained input speed"),
    "sustained_thermal_torque": gettext_noop("sustained thermal torque"),
    "sustained_motor_torque": gettext_noop("sustained motor torque"),
    "motor_overload": gettext_noop("short-time motor overload"),
    "radial_peak": gettext_noop("peak radial force"),
    "radial_equivalent": gettext_noop("equivalent radial force"),
    "tilting_peak": gettext_noop("peak tilting torque"),
    "tilting_equivalent": gettext_noop("equivalent tilting torque"),
    "axial": gettext_noop("axial force"),
    "axial_peak": gettext_noop("peak axial force"),
    "emergency_radial": gettext_noop("emergency-stop radial force"),
    "emergency_axial": gettext_noop("emergency-stop axial force"),
    "emergency_tilting": gettext_noop("emergency-stop tilting torque"),
    "bearing_life": gettext_noop("bearing life"),
    "keyed_shaft_torque": gettext_noop("torque on the keyed shaft"),
}
"""A check that is not listed goes by its title."""


class Fact(NamedTuple):
    name: str
    symbol: str
    text: str


def cycle_facts(cycle: "CycleFigures") -> list[Fact]:
    changes = _("{count} an hour").format(count=figure(cycle.load_changes_per_hour))
    return [
        Fact(_("Peak torque"), "M_2acc*", quantity(cycle.m2acc_nm, "Nm")),
        Fact(_("Effective torque"), "M_2eff", quantity(cycle.m2eff_nm, "Nm")),
        Fact(_("Equivalent torque"), "M_2eq", quantity(cycle.m2eq_nm, "Nm")),
        Fact(_("Peak speed"), "n_2max", quantity(cycle.n2max_rpm, "rpm")),
        Fact(_("Mean speed"), "n_2m", quantity(cycle.n2m_rpm, "rpm")),
        Fact(_("Duty"), "ED", quantity(cycle.duty_percent, "%", 3)),
        Fact(_("Load changes"), "", changes),
        Fact(_("Operating mode"), "", cycle.mode),
    ]


def drive_facts(assessment: "Assessment", machine: Machine | None = None) -> list[Fact]:
    """Return the drive's own figures, and its backlash and wind-up at the machine's load."""
    drive, load, stiffness = assessment.drive, assessment.load, assessment.stiffness_nm_arcmin
    wind_up = assessment.duty.summary.m2acc_nm / stiffness if stiffness else None
    life_h = assessment.bearing_life_h
    facts = [
        Fact(_("Ratio"), "i", figure(drive.ratio)),
        Fact(_("Motor's nominal speed"), "n_1N", quantity(drive.n1n_rpm, "rpm")),
        Fact(_("Nominal torque"), "M_2N", quantity(drive.m2n_nm, "Nm")),
        Fact(_("Backlash"), "Δφ_2", quantity(drive.backlash_arcmin, "arcmin")),
        Fact(_("Torsional stiffness"), "C_2", quantity(stiffness, "Nm/arcmin")),
        Fact(_("Wind-up at peak torque"), "", quantity(wind_up, "arcmin", 3)),
    ]
    if machine is not None:
        derived = derive_cycle(machine)
        per_arcmin, unit = derived.load_rad_per_rad, "arcmin"
        if derived.travel_mm_per_rad is not None:
            per_arcmin, unit = derived.travel_mm_per_rad * RAD_PER_ARCMIN, "mm"
        for name, arcmin in (
            (_("Backlash at the load"), drive.backlash_arcmin),
            (_("Wind-up at the load"), wind_up),
        ):
            at_load = None if arcmin is None else arcmin * per_arcmin
            facts.append(Fact(name, "", quantity(at_load, unit, 3)))
    if assumes_x2(assessment.duty):
        facts.append(Fact(_("Radial force assumed at"), "x_2", quantity(assessment.x2_mm, "mm")))
    if load.c2k_nm_arcmin:
        facts.append(
            Fact(_("Tilting stiffness"), "C_2k", quantity(load.c2k_nm_arcmin, "Nm/arcmin"))
        )
    facts.append(
        Fact(_("Inertia of motor and gear unit"), "J_1", quantity(drive.j1_kgcm2, "kg·cm²"))
    )
    if assessment.inertia_ratio is not None:
        facts.append(
            Fact(_("Load to drive inertia"), "", f"{figure(assessment.inertia_ratio, 3)} : 1")
        )
    life = _("none vouched for") if assessment.family.life_steps else _(MISSING)
    if life_h:
        life = _("more than {life}").format(life=quantity(life_h // 1, "h"))
    return [
        *facts,
        Fact(_("Bearing life"), "L_10h", life),
        Fact(_("Mass"), "m", quantity(drive.mass_kg, "kg")),
        Fact(_("Price category"), "", price_category(assessment.family)),
    ]


def price_category(family: FamilyRecord) -> str:
    return "€" * family.price_category if family.price_category else _(MISSING)


def verdict_sentence(assessment: "Assessment") -> str:
    """Return the verdict in words: the governing check, and what the verdict rests on."""
    check = assessment.governing
    sentences: list[str] = []
    verdict = _(_VERDICTS[assessment.status])
    if assessment.open_only:
        sentences += dict.fromkeys(_open_point_sentence(it.id) for it in assessment.open_points)
        verdict = _("No check is exceeded. The closest is {check}: {figures}.")
    name = _(_CHECKS_IN_A_SENTENCE.get(check.kind.id, check.kind.title))
    sentences.append(verdict.format(check=name, figures=check_against_limit(check)))
    if assessment.assumed_x2:
        sentences.append(assessment.assumed_x2.text)
    if assessment.choice.ratings:
        entered = _("This rests on ratings entered from a data sheet.")
        if any(note.id in _SUSPECT_RATINGS for note in assessment.notes):
            entered = _(
                "This rests on ratings entered from a data sheet, some of which look wrong: "
                "see the notes."
            )
        sentences.append(entered)
    return " ".join(sentences)


def _open_point_sentence(point_id: str) -> str:
    if point_id == "swivel_on_request":
        return _("The catalog offers this drive for so small a swivel only on request.")
    if point_id == "brake_left_off":
        return _("The checks count on a brake that is not ordered.")
    return _("A load of the machine is left out, so the checks are incomplete.")
