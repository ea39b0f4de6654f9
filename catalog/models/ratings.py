"""The selection tables, the shaft loads and entered motor data."""

from django.db import models

from catalog.models.base import (
    CatalogModel,
    above_zero,
    coded,
    flag,
    letter,
    not_negative,
    optional_positive,
    positive,
    text,
    unique,
    whole,
)
from catalog.models.factors import COOLINGS
from catalog.models.families import Family, FamilyRow
from catalog.motor_cells import validate_coolings, validate_curve

_FASTEST_RPM = 100_000


class Drive(CatalogModel):
    family = models.ForeignKey(Family, models.PROTECT, help_text="It follows from the type.")
    type = text("type", "As the selection table prints it: PE412_0200 EZ401U.", 60)
    n1n_rpm = whole(
        "n1N [rpm]", "Nominal motor speed, from the group's heading.", most=_FASTEST_RPM
    )
    n2n_rpm = positive("n2N [rpm]", "Nominal output speed.")
    m2n_nm = positive("M2N [Nm]", "Nominal output torque, at n1N.")
    m20_nm = positive("M2,0 [Nm]", "Output torque at standstill.")
    a_th = positive("a_th", "Parameter of the thermal factor K_mot,th.")
    s = positive("S", "The gear unit's nominal torque over the motor's.")
    m2acc_nm = positive("M2acc [Nm]", "Largest acceleration torque at the output.")
    m2not_nm = positive("M2NOT [Nm]", "Emergency stop torque at the output.")
    ratio = positive("i", "The ratio as printed.")
    exact_ratio = coded(
        "i_exakt",
        "The ratio as a fraction, such as 293105/512. Empty where i is exact.",
        25,
        "[1-9][0-9]{0,11}/[1-9][0-9]{0,11}",
        "a fraction such as 293105/512",
        blank=True,
    )
    n1max_db_rpm = positive("n1maxDB [rpm]", "Highest continuous input speed.", most=_FASTEST_RPM)
    n1max_db_second_rpm = optional_positive(
        "second n1maxDB [rpm]",
        "The same for the positions that use the second column.",
        most=_FASTEST_RPM,
    )
    n1max_zb_rpm = positive("n1maxZB [rpm]", "Highest cyclic input speed.", most=_FASTEST_RPM)
    j1_kgcm2 = positive("J1 [kg cm²]", "Inertia of motor and gear unit at the input; 10⁻⁴ kg m².")
    backlash_arcmin = optional_positive("Δφ2 [arcmin]", "Backlash at the output.")
    c2_nm_arcmin = optional_positive("C2 [Nm/arcmin]", "Torsional stiffness at the output.")
    mass_kg = optional_positive("m [kg]", "Mass of the geared motor.")
    m2acc_reduced_backlash_nm = optional_positive(
        "M2accHT [Nm]", "M2acc with the reduced-backlash option."
    )
    withdrawn = flag("withdrawn", "No longer offered. Saved sizings can still name it.")

    class Meta:
        ordering = ["family_id", "type", "n1n_rpm"]
        constraints = [
            unique("type", "n1n_rpm"),
            above_zero(
                *["n1n_rpm", "n2n_rpm", "m2n_nm", "m20_nm", "a_th", "s", "m2acc_nm", "ratio"],
                *["n1max_db_rpm", "n1max_zb_rpm", "j1_kgcm2"],
            ),
            models.CheckConstraint(
                condition=models.Q(m2acc_nm__lte=models.F("m2not_nm")),
                name="catalog_drive_m2acc_within_m2not",
                violation_error_message="M2acc cannot be above M2NOT.",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.type} at {self.n1n_rpm} rpm"


class ShaftLoad(FamilyRow):
    size = whole("size", "4 for PE4.", least=0, most=99)
    shaft = letter("shaft", "The letter of one of the family's shaft designs.")
    bearing = letter("bearing", "Empty if the family has no choice of bearing.", blank=True)
    z2_mm = positive("z2 [mm]", "From the shaft shoulder to the middle of the bearing.")
    f2ax100_n = positive("F2ax [N]", "Permitted axial force up to the reference speed.")
    f2rad100_n = positive("F2rad [N]", "Permitted radial force up to the reference speed.")
    f2rad_acc_n = positive("F2rad,acc [N]", "Permitted peak radial force.")
    m2k100_nm = positive("M2k [Nm]", "Permitted tilting torque up to the reference speed.")
    m2k_acc_nm = positive("M2k,acc [Nm]", "Permitted peak tilting torque.")
    shaft_length_mm = optional_positive("l [mm]", "The length of a solid shaft; otherwise empty.")
    c2k_nm_arcmin = optional_positive("C2k [Nm/arcmin]", "Tilting stiffness, if printed.")
    c2_nm_arcmin = optional_positive(
        "C2 [Nm/arcmin]", "Torsional stiffness with this shaft, if it differs from the rows'."
    )

    class Meta:
        ordering = ["family_id", "shaft", "bearing", "size"]
        constraints = [
            unique("family", "size", "shaft", "bearing"),
            above_zero(
                "z2_mm", "f2ax100_n", "f2rad100_n", "f2rad_acc_n", "m2k100_nm", "m2k_acc_nm"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.family_id} size {self.size} {self.shaft} {self.bearing}".strip()


class Motor(CatalogModel):
    motor = coded(
        "motor",
        "As in the selection tables, with its U, whatever the cooling: EZ401U.",
        6,
        "[A-Z]{2}[0-9]{3}U",
        "like EZ401U, with its U whatever the cooling",
    )
    n1n_rpm = whole("n1N [rpm]", "The winding's nominal speed.", most=_FASTEST_RPM)
    cooling = text(
        "cooling", "The data holds for this one only.", 12, choices=COOLINGS, default="convection"
    )
    peak_torque_nm = optional_positive(
        "Mmax [Nm]", "Peak torque. It replaces the estimate, and a drive above it fails."
    )
    limit_curve = text(
        "limit curve",
        "Peak torque against speed, from 0 to the highest speed that the motor may run. Write "
        "each point as rpm: Nm, with semicolons between the points.",
        1200,
        validators=[validate_curve],
        blank=True,
        default="",
    )
    brake_torque_nm = optional_positive("brake torque [Nm]", "The brake's static holding torque.")
    brake_inertia_kgcm2 = optional_positive(
        "brake inertia [kg cm²]", "What the brake adds to the motor's inertia; 10⁻⁴ kg m²."
    )
    coolings = text(
        "exists in",
        "The coolings that this winding is built with: convection forced water. Empty if unknown.",
        60,
        validators=[validate_coolings],
        blank=True,
        default="",
    )

    class Meta:
        ordering = ["motor", "n1n_rpm", "cooling"]
        constraints = [unique("motor", "n1n_rpm", "cooling"), above_zero("n1n_rpm")]

    def __str__(self) -> str:
        return f"{self.motor} at {self.n1n_rpm} rpm, {self.cooling}"


class CurvePoint(CatalogModel):
    winding = models.ForeignKey(
        Motor, models.CASCADE, verbose_name="motor", help_text="The motor, winding and cooling."
    )
    speed_rpm = not_negative("speed [rpm]", "From 0 to the highest speed that the motor may run.")
    torque_nm = not_negative("torque [Nm]", "Continuous torque at this speed.")

    class Meta:
        verbose_name = "motor curve point"
        ordering = ["winding", "speed_rpm"]
        constraints = [
            unique("winding", "speed_rpm"),
            models.CheckConstraint(
                condition=models.Q(speed_rpm__gte=0, torque_nm__gte=0),
                name="catalog_curvepoint_not_negative",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.torque_nm:g} Nm at {self.speed_rpm:g} rpm"
