"""Words that pages, the report and the command line share."""

from typing import NamedTuple

from catalog.records import FamilyRecord
from configurator.cycles.machines import Machine, derive_cycle
from configurator.drives.assessment import Assessment, CycleFigures
from configurator.sizing.angles import RAD_PER_ARCMIN
from configurator.sizing.explain_drive import MODE_NAMES
from configurator.sizing.formatting import MISSING, figure, quantity
from configurator.sizing.notes import assumes_x2
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

STATUS_WORDS = {
    "pass": gettext_noop("Pass"),
    "review": gettext_noop("Review"),
    "fail": gettext_noop("Fail"),
    "skipped": gettext_noop("Not checked"),
    "unrated": gettext_noop("Torque ratings needed"),
}


class Fact(NamedTuple):
    name: str
    symbol: str
    text: str


def cycle_facts(cycle: CycleFigures) -> list[Fact]:
    changes = _("{count} an hour").format(count=figure(cycle.load_changes_per_hour))
    return [
        Fact(_("Peak torque"), "M_2acc*", quantity(cycle.m2acc_nm, "Nm")),
        Fact(_("Effective torque"), "M_2eff", quantity(cycle.m2eff_nm, "Nm")),
        Fact(_("Equivalent torque"), "M_2eq", quantity(cycle.m2eq_nm, "Nm")),
        Fact(_("Peak speed"), "n_2max", quantity(cycle.n2max_rpm, "rpm")),
        Fact(_("Mean speed"), "n_2m", quantity(cycle.n2m_rpm, "rpm")),
        Fact(_("Duty"), "ED", quantity(cycle.duty_percent, "%", 3)),
        Fact(_("Load changes"), "", changes),
        Fact(_("Operating mode"), "", _(MODE_NAMES[cycle.mode])),
    ]


def drive_facts(assessment: Assessment, machine: Machine | None = None) -> list[Fact]:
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
    if assessment.inertia_kgcm2 != drive.j1_kgcm2:
        with_brake = quantity(assessment.inertia_kgcm2, "kg·cm²")
        facts.append(Fact(_("Inertia with the brake"), "", with_brake))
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
