"""The selection tables, the shaft loads and entered motor data."""

from django.db import models
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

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
from catalog.wording import worded

_FASTEST_RPM = 100_000


class Drive(CatalogModel):
    family = models.ForeignKey(
        Family,
        models.PROTECT,
        verbose_name=pgettext_lazy("column", "family"),
        help_text=_("It follows from the type."),
    )
    type = text(
        pgettext_lazy("column", "type"),
        _("As the selection table prints it: PE412_0200 EZ401U."),
        60,
    )
    n1n_rpm = whole(
        _("n1N [rpm]"), _("Nominal motor speed, from the group's heading."), most=_FASTEST_RPM
    )
    n2n_rpm = positive(_("n2N [rpm]"), _("Nominal output speed."))
    m2n_nm = positive("M2N [Nm]", _("Nominal output torque, at n1N."))
    m20_nm = positive("M2,0 [Nm]", _("Output torque at standstill."))
    a_th = positive("a_th", _("Parameter of the thermal factor K_mot,th."))
    s = positive("S", _("The gear unit's nominal torque over the motor's."))
    m2acc_nm = positive("M2acc [Nm]", _("Largest acceleration torque at the output."))
    m2not_nm = positive("M2NOT [Nm]", _("Emergency stop torque at the output."))
    ratio = positive("i", _("The ratio as printed."))
    exact_ratio = coded(
        "i_exakt",
        _("The ratio as a fraction, such as 293105/512. Empty where i is exact."),
        25,
        "[1-9][0-9]{0,11}/[1-9][0-9]{0,11}",
        _("Must be a fraction such as 293105/512."),
        blank=True,
    )
    n1max_db_rpm = positive(
        _("n1maxDB [rpm]"), _("Highest continuous input speed."), most=_FASTEST_RPM
    )
    n1max_db_second_rpm = optional_positive(
        _("second n1maxDB [rpm]"),
        _("The same for the positions that use the second column."),
        most=_FASTEST_RPM,
    )
    n1max_zb_rpm = positive(_("n1maxZB [rpm]"), _("Highest cyclic input speed."), most=_FASTEST_RPM)
    j1_kgcm2 = positive(
        "J1 [kg cm²]", _("Inertia of motor and gear unit at the input; 10⁻⁴ kg m².")
    )
    backlash_arcmin = optional_positive("Δφ2 [arcmin]", _("Backlash at the output."))
    c2_nm_arcmin = optional_positive("C2 [Nm/arcmin]", _("Torsional stiffness at the output."))
    mass_kg = optional_positive("m [kg]", _("Mass of the geared motor."))
    m2acc_reduced_backlash_nm = optional_positive(
        "M2accHT [Nm]", _("M2acc with the reduced-backlash option.")
    )
    withdrawn = flag(
        pgettext_lazy("column", "withdrawn"),
        _("No longer offered. Saved sizings can still name it."),
    )

    class Meta:
        verbose_name = pgettext_lazy("table", "drive")
        verbose_name_plural = pgettext_lazy("table", "drives")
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
                violation_error_message=_("M2acc cannot be above M2NOT."),
            ),
        ]

    def __str__(self) -> str:
        return gettext("{type} at {n1n_rpm} rpm").format(type=self.type, n1n_rpm=self.n1n_rpm)


class ShaftLoad(FamilyRow):
    size = whole(pgettext_lazy("column", "size"), _("4 for PE4."), least=0, most=99)
    shaft = letter(
        pgettext_lazy("column", "shaft"), _("The letter of one of the family's shaft designs.")
    )
    bearing = letter(
        pgettext_lazy("column", "bearing"),
        _("Empty if the family has no choice of bearing."),
        blank=True,
    )
    z2_mm = positive("z2 [mm]", _("From the shaft shoulder to the middle of the bearing."))
    f2ax100_n = positive("F2ax [N]", _("Permitted axial force up to the reference speed."))
    f2rad100_n = positive("F2rad [N]", _("Permitted radial force up to the reference speed."))
    f2rad_acc_n = positive("F2rad,acc [N]", _("Permitted peak radial force."))
    m2k100_nm = positive("M2k [Nm]", _("Permitted tilting torque up to the reference speed."))
    m2k_acc_nm = positive("M2k,acc [Nm]", _("Permitted peak tilting torque."))
    shaft_length_mm = optional_positive(
        "l [mm]", _("The length of a solid shaft; otherwise empty.")
    )
    c2k_nm_arcmin = optional_positive("C2k [Nm/arcmin]", _("Tilting stiffness, if printed."))
    c2_nm_arcmin = optional_positive(
        "C2 [Nm/arcmin]", _("Torsional stiffness with this shaft, if it differs from the rows'.")
    )

    class Meta:
        verbose_name = pgettext_lazy("table", "shaft load")
        verbose_name_plural = pgettext_lazy("table", "shaft loads")
        ordering = ["family_id", "shaft", "bearing", "size"]
        constraints = [
            unique("family", "size", "shaft", "bearing"),
            above_zero(
                "z2_mm", "f2ax100_n", "f2rad100_n", "f2rad_acc_n", "m2k100_nm", "m2k_acc_nm"
            ),
        ]

    def __str__(self) -> str:
        return (
            gettext("{family} size {size} {shaft} {bearing}")
            .format(family=self.family_id, size=self.size, shaft=self.shaft, bearing=self.bearing)
            .strip()
        )


class Motor(CatalogModel):
    motor = coded(
        pgettext_lazy("column", "motor"),
        _("As in the selection tables, with its U, whatever the cooling: EZ401U."),
        6,
        "[A-Z]{2}[0-9]{3}U",
        _("Must be like EZ401U, with its U whatever the cooling."),
    )
    n1n_rpm = whole(_("n1N [rpm]"), _("The winding's nominal speed."), most=_FASTEST_RPM)
    cooling = text(
        pgettext_lazy("column", "cooling"),
        _("The data holds for this one only."),
        12,
        choices=COOLINGS,
        default="convection",
    )
    peak_torque_nm = optional_positive(
        "Mmax [Nm]", _("Peak torque. It replaces the estimate, and a drive above it fails.")
    )
    limit_curve = text(
        _("limit curve"),
        _(
            "Peak torque against speed, from 0 to the highest speed that the motor "
            "may run. Write each point as rpm: Nm, with semicolons between the "
            "points."
        ),
        1200,
        validators=[validate_curve],
        blank=True,
        default="",
    )
    brake_torque_nm = optional_positive(
        _("brake torque [Nm]"), _("The brake's static holding torque.")
    )
    brake_inertia_kgcm2 = optional_positive(
        _("brake inertia [kg cm²]"), _("What the brake adds to the motor's inertia; 10⁻⁴ kg m².")
    )
    coolings = text(
        _("exists in"),
        _(
            "The coolings that this winding is built with: convection forced water. "
            "Empty if unknown."
        ),
        60,
        validators=[validate_coolings],
        blank=True,
        default="",
    )

    class Meta:
        verbose_name = pgettext_lazy("table", "motor")
        verbose_name_plural = pgettext_lazy("table", "motors")
        ordering = ["motor", "n1n_rpm", "cooling"]
        constraints = [unique("motor", "n1n_rpm", "cooling"), above_zero("n1n_rpm")]

    def __str__(self) -> str:
        return gettext("{motor} at {n1n_rpm} rpm, {cooling}").format(
            motor=self.motor, n1n_rpm=self.n1n_rpm, cooling=worded(self.cooling)
        )


class CurvePoint(CatalogModel):
    winding = models.ForeignKey(
        Motor,
        models.CASCADE,
        verbose_name=pgettext_lazy("column", "motor"),
        help_text=_("The motor, winding and cooling."),
    )
    speed_rpm = not_negative(
        _("speed [rpm]"), _("From 0 to the highest speed that the motor may run.")
    )
    torque_nm = not_negative(_("torque [Nm]"), _("Continuous torque at this speed."))

    class Meta:
        verbose_name = pgettext_lazy("table", "motor curve point")
        verbose_name_plural = pgettext_lazy("table", "motor curve points")
        ordering = ["winding", "speed_rpm"]
        constraints = [
            unique("winding", "speed_rpm"),
            models.CheckConstraint(
                condition=models.Q(speed_rpm__gte=0, torque_nm__gte=0),
                name="catalog_curvepoint_not_negative",
            ),
        ]

    def __str__(self) -> str:
        return gettext("{torque_nm} Nm at {speed_rpm} rpm").format(
            torque_nm=worded(self.torque_nm), speed_rpm=worded(self.speed_rpm)
        )
