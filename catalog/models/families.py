"""A family, how its designations are built, and what an order for it states."""

from __future__ import annotations

from typing import TYPE_CHECKING

from django.db import models
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from catalog.models.base import (
    CatalogModel,
    above_zero,
    coded,
    flag,
    german,
    letter,
    optional_positive,
    positive,
    rank,
    text,
    unique,
    whole,
)
from tabular.phrases import either

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


def _letters(
    label: StrOrPromise, help_text: StrOrPromise, *, blank: bool = True
) -> models.CharField[str, str]:
    return coded(label, help_text, 6, "[A-Z]+", _("Must be capital letters."), blank=blank)


def _numbers(label: StrOrPromise, help_text: StrOrPromise, each: str) -> models.CharField[str, str]:
    expected = _("Must be whole numbers with spaces between them, such as 3 4.")
    return coded(label, help_text, 60, f"{each}( {each})*", expected, blank=True)


class Family(CatalogModel):
    code = coded(
        pgettext_lazy("column", "family"),
        _("The short name, such as PKX. It cannot be changed later."),
        10,
        "[A-Z][A-Z0-9]*",
        _("Must be capital letters and digits."),
        primary_key=True,
    )
    name = text(pgettext_lazy("column", "name"), _("What it is, in a few words."), 100)
    name_de = german(_("name in German"), 100)
    chapter = text(
        pgettext_lazy("column", "chapter"),
        _("The catalog chapter that the data comes from."),
        20,
        blank=True,
    )
    right_angle = flag(
        pgettext_lazy("column", "right-angle"), _("The output is at a right angle to the motor.")
    )
    offset = flag(
        pgettext_lazy("column", "offset"),
        _("The output is parallel to the motor, and beside its axis."),
    )
    price_category = whole(
        _("price category"),
        _("The number of € signs. Leave empty if unknown: the family then ranks last."),
        most=9,
        null=True,
        blank=True,
    )

    type_prefix = _letters(
        _("type letters"), _("What a type starts with: P in P922_0350."), blank=False
    )
    option_pattern = coded(
        _("order letters"),
        _(
            "What an order code puts between gear unit and ratio: fixed letters, "
            "{shaft}, {housing}, {bearing} and {backlash}. S{shaft}{bearing} gives "
            "PE412SGR0200."
        ),
        50,
        r"([A-Z]|\{shaft\}|\{housing\}|\{bearing\}|\{backlash\})+",
        _("Must be capital letters, {shaft}, {housing}, {bearing} and {backlash}."),
        default="S{shaft}",
    )
    table_option = coded(
        _("table letter"),
        _("What the selection table prints in that place: _ in PE412_0200."),
        1,
        "[A-Z_]",
        _("Must be _ or one capital letter."),
        default="_",
    )
    input_prefix = _letters(
        _("input gear unit letters"), _("KX in KX801VF0010. Empty if there is none.")
    )
    input_suffix = _letters(_("letters after the input gear unit"), _("VF in KX801VF0010."))
    adapter = _letters(_("motor adapter"), _("MF in … MF EZ805U. Empty if there is none."))
    stage_counts = _numbers(
        pgettext_lazy("column", "stages"),
        _("The stage digits in use: 1 2. Empty allows any."),
        "[1-9]",
    )

    thermal_k0 = positive("K0", _("The constant in the thermal factor K_mot,th."), most=1)
    thermal_exponent = positive(
        _("speed exponent"), _("The power of n1m / 1000 in K_mot,th."), most=5
    )
    duty_window_min = positive(
        _("duty window [min]"), _("The time that the duty cycle ED refers to."), most=1440
    )
    rest_threshold_min = positive(
        _("rest threshold [min]"), _("After working this long, a rest no longer counts."), most=1440
    )
    shaft_reference_rpm = positive(
        _("shaft-load reference speed [rpm]"),
        _("The shaft loads hold up to this output speed and fall above it: 100 or 20."),
        most=10_000,
    )
    motor_window_min = positive(
        _("motor window [min]"),
        _("In no stretch this long may the motor's RMS torque exceed its continuous torque."),
        most=1440,
        default=10.0,
    )
    overload_window_s = positive(
        _("overload window [s]"),
        _("The stretch of time that the overload factor holds for."),
        most=3600,
        default=60.0,
    )
    overload_factor = positive(
        _("overload factor"),
        _(
            "An RMS torque in the overload window above this times the stall torque "
            "asks for a review."
        ),
        most=10,
        default=2.0,
    )

    fkm_above_duty_percent = optional_positive(
        _("FKM seal above duty [%]"), _("Empty if there is no choice of seal."), most=100
    )
    swivel_note = flag(_("swivel note"), _("Small swivel angles need a certain shaft orientation."))
    order_states_position = flag(_("order states the position"), _("The oil fill depends on it."))
    order_states_plug_position = flag(
        _("order states the plug position"), _("The side that the motor's connectors face.")
    )
    output_sides = _numbers(_("output sides"), _("The sides to choose from: 3 4."), "[1-6]")
    oil_tank_stages = whole(
        _("oil tank: stages"),
        _("Gear units with this many stages need an oil expansion tank."),
        most=9,
        null=True,
        blank=True,
    )
    oil_tank_positions = coded(
        _("oil tank: positions"),
        _("The positions in which they need it: EL5."),
        30,
        "EL[1-6]( EL[1-6])*",
        _("Must be positions with spaces between them, such as EL5 EL6."),
        blank=True,
    )
    oil_tank_sides = _numbers(_("oil tank: sides"), _("The sides it can be on: 1 2."), "[1-6]")
    reduced_backlash_sizes = _numbers(
        _("sizes with reduced backlash"), _("The sizes that have the option: 3 4 5."), "[1-9]?[0-9]"
    )

    installation_conditions = text(
        _("installation conditions"), _("What the ratings assume of the machine."), 1000, blank=True
    )
    installation_conditions_de = german(_("installation conditions in German"), 1200)
    max_gear_temperature_c = optional_positive(
        _("temperature limit [°C]"), _("On the gear unit's surface."), most=300
    )
    gear_protection_class = text(
        _("gear unit protection class"), _("Such as IP65."), 50, blank=True
    )
    gear_protection_class_de = german(_("gear unit protection class in German"), 50)
    motor_protection_class = text(_("motor protection class"), _("Such as IP56."), 50, blank=True)
    motor_protection_class_de = german(_("motor protection class in German"), 50)
    motor_dimensions_from = coded(
        _("motor dimensions from"),
        _(
            "A family whose motors are mounted alike. Its rows serve for motors "
            "that have none here."
        ),
        10,
        "[A-Z][A-Z0-9]*",
        _("Must be a family's short name, such as PE."),
        blank=True,
        default="",
    )

    draft = flag(pgettext_lazy("column", "draft"), _("Only editors see it, until it is published."))

    class Meta:
        verbose_name = pgettext_lazy("table", "family")
        verbose_name_plural = pgettext_lazy("table", "families")
        ordering = ["code"]
        constraints = [
            unique("type_prefix", "input_prefix"),
            above_zero(
                "thermal_k0",
                "thermal_exponent",
                "duty_window_min",
                "rest_threshold_min",
                "shaft_reference_rpm",
                "motor_window_min",
                "overload_window_s",
                "overload_factor",
            ),
        ]

    def __str__(self) -> str:
        return self.code


class FamilyRow(CatalogModel):
    family = models.ForeignKey(
        Family,
        models.CASCADE,
        verbose_name=pgettext_lazy("column", "family"),
        help_text=_("The family it belongs to."),
    )

    class Meta:
        abstract = True


class Shaft(FamilyRow):
    code = letter(pgettext_lazy("column", "shaft"), _("Its letter in the order code."))
    name = text(pgettext_lazy("column", "name"), _("Such as: Solid shaft with feather key."), 100)
    name_de = german(_("name in German"), 100)
    rank = rank(_("Plainest first. It decides between equal drives."))
    solid = flag(
        pgettext_lazy("column", "solid"),
        _("The radial force acts at half the shaft's length by default."),
    )
    axial_by_cubic_mean = flag(
        _("axial force by cubic mean"), _("Otherwise the largest axial force is checked.")
    )
    feather_key_note = flag(_("feather key note"), _("M2acc is rated for a shaft without a key."))
    installation_conditions = text(
        _("installation conditions"), _("What this shaft adds to the family's."), 1000, blank=True
    )
    installation_conditions_de = german(_("installation conditions in German"), 1200)

    class Meta:
        verbose_name = pgettext_lazy("table", "shaft design")
        verbose_name_plural = pgettext_lazy("table", "shaft designs")
        ordering = ["family_id", "rank", "code"]
        constraints = [unique("family", "code")]

    def __str__(self) -> str:
        return gettext("{family} shaft {code}").format(family=self.family_id, code=self.code)


class Bearing(FamilyRow):
    code = letter(pgettext_lazy("column", "bearing"), _("Its letter in the order code."))
    name = text(pgettext_lazy("column", "name"), _("Such as: Standard bearing."), 100)
    name_de = german(_("name in German"), 100)
    rank = rank(_("Standard first. It decides between equal drives."))

    class Meta:
        verbose_name = pgettext_lazy("table", "bearing")
        verbose_name_plural = pgettext_lazy("table", "bearings")
        ordering = ["family_id", "rank", "code"]
        constraints = [unique("family", "code")]

    def __str__(self) -> str:
        return gettext("{family} bearing {code}").format(family=self.family_id, code=self.code)


class Housing(FamilyRow):
    code = letter(pgettext_lazy("column", "housing"), _("Its letter in the order code."))
    name = text(pgettext_lazy("column", "name"), _("Such as: Round flange."), 100)
    name_de = german(_("name in German"), 100)
    shafts = coded(
        _("with shafts"),
        _("The shaft designs that it is built with: A S. Empty for all."),
        30,
        "[A-Z]( [A-Z])*",
        _("Must be letters with spaces between them, such as A S."),
        blank=True,
    )
    rank = rank(_("A shaft's first housing is its standard one, which the dimensions hold for."))

    class Meta:
        verbose_name = pgettext_lazy("table", "housing")
        verbose_name_plural = pgettext_lazy("table", "housings")
        ordering = ["family_id", "rank", "code"]
        constraints = [unique("family", "code")]

    def __str__(self) -> str:
        return gettext("{family} housing {code}").format(family=self.family_id, code=self.code)


class Feature(FamilyRow):
    name = text(pgettext_lazy("column", "feature"), _("Such as: Power density."), 150)
    name_de = german(_("feature in German"), 150)
    value = text(pgettext_lazy("column", "value"), _("As it is shown: ★★★★☆, ✓ or a range."), 100)
    value_de = german(_("value in German"), 100)
    rank = rank(_("Its place in the list."))

    class Meta:
        verbose_name = pgettext_lazy("table", "feature")
        verbose_name_plural = pgettext_lazy("table", "features")
        ordering = ["family_id", "rank", "name"]
        constraints = [unique("family", "name")]

    def __str__(self) -> str:
        return f"{self.family_id} {either(self.name, self.name_de)}"


class WaterCooling(FamilyRow):
    gear_unit = coded(
        _("gear unit"), _("Such as KS402."), 12, "[A-Z]+[0-9]{3,4}", _("Must be like KS402.")
    )
    motor_frame = coded(
        _("motor frame"), _("Such as EZ4."), 3, "[A-Z]{2}[0-9]", _("Must be like EZ4.")
    )

    class Meta:
        verbose_name = pgettext_lazy("table", "water-cooled combination")
        verbose_name_plural = pgettext_lazy("table", "water-cooled combinations")
        ordering = ["family_id", "gear_unit", "motor_frame"]
        constraints = [unique("family", "gear_unit", "motor_frame")]

    def __str__(self) -> str:
        return gettext("{gear_unit} with {motor_frame}").format(
            gear_unit=self.gear_unit, motor_frame=self.motor_frame
        )
