"""A family, how its designations are built, and what an order for it states."""

from __future__ import annotations

from django.db import models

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


def _letters(label: str, help_text: str, *, blank: bool = True) -> models.CharField[str, str]:
    return coded(label, help_text, 6, "[A-Z]+", "capital letters", blank=blank)


def _numbers(label: str, help_text: str, each: str) -> models.CharField[str, str]:
    expected = "whole numbers with spaces between them, such as 3 4"
    return coded(label, help_text, 60, f"{each}( {each})*", expected, blank=True)


class Family(CatalogModel):
    code = coded(
        "family",
        "The short name, such as PKX. It cannot be changed later.",
        10,
        "[A-Z][A-Z0-9]*",
        "capital letters and digits",
        primary_key=True,
    )
    name = text("name", "What it is, in a few words.", 100)
    name_de = german("name in German", 100)
    chapter = text("chapter", "The catalog chapter that the data comes from.", 20, blank=True)
    right_angle = flag("right-angle", "The output is at a right angle to the motor.")
    offset = flag("offset", "The output is parallel to the motor, and beside its axis.")
    price_category = whole(
        "price category",
        "The number of € signs. Leave empty if unknown: the family then ranks last.",
        most=9,
        null=True,
        blank=True,
    )

    type_prefix = _letters("type letters", "What a type starts with: P in P922_0350.", blank=False)
    option_pattern = coded(
        "order letters",
        "What an order code puts between gear unit and ratio: fixed letters, {shaft}, {housing}, "
        "{bearing} and {backlash}. S{shaft}{bearing} gives PE412SGR0200.",
        50,
        r"([A-Z]|\{shaft\}|\{housing\}|\{bearing\}|\{backlash\})+",
        "capital letters, {shaft}, {housing}, {bearing} and {backlash}",
        default="S{shaft}",
    )
    table_option = coded(
        "table letter",
        "What the selection table prints in that place: _ in PE412_0200.",
        1,
        "[A-Z_]",
        "_ or one capital letter",
        default="_",
    )
    input_prefix = _letters("input gear unit letters", "KX in KX801VF0010. Empty if there is none.")
    input_suffix = _letters("letters after the input gear unit", "VF in KX801VF0010.")
    adapter = _letters("motor adapter", "MF in … MF EZ805U. Empty if there is none.")
    stage_counts = _numbers("stages", "The stage digits in use: 1 2. Empty allows any.", "[1-9]")

    thermal_k0 = positive("K0", "The constant in the thermal factor K_mot,th.", most=1)
    thermal_exponent = positive("speed exponent", "The power of n1m / 1000 in K_mot,th.", most=5)
    duty_window_min = positive(
        "duty window [min]", "The time that the duty cycle ED refers to.", most=1440
    )
    rest_threshold_min = positive(
        "rest threshold [min]", "After working this long, a rest no longer counts.", most=1440
    )
    shaft_reference_rpm = positive(
        "shaft-load reference speed [rpm]",
        "The shaft loads hold up to this output speed and fall above it: 100 or 20.",
        most=10_000,
    )
    motor_window_min = positive(
        "motor window [min]",
        "In no stretch this long may the motor's RMS torque exceed its continuous torque.",
        most=1440,
        default=10.0,
    )
    overload_window_s = positive(
        "overload window [s]",
        "The stretch of time that the overload factor holds for.",
        most=3600,
        default=60.0,
    )
    overload_factor = positive(
        "overload factor",
        "An RMS torque in the overload window above this times the stall torque asks for a review.",
        most=10,
        default=2.0,
    )

    fkm_above_duty_percent = optional_positive(
        "FKM seal above duty [%]", "Empty if there is no choice of seal.", most=100
    )
    swivel_note = flag("swivel note", "Small swivel angles need a certain shaft orientation.")
    order_states_position = flag("order states the position", "The oil fill depends on it.")
    order_states_plug_position = flag(
        "order states the plug position", "The side that the motor's connectors face."
    )
    output_sides = _numbers("output sides", "The sides to choose from: 3 4.", "[1-6]")
    oil_tank_stages = whole(
        "oil tank: stages",
        "Gear units with this many stages need an oil expansion tank.",
        most=9,
        null=True,
        blank=True,
    )
    oil_tank_positions = coded(
        "oil tank: positions",
        "The positions in which they need it: EL5.",
        30,
        "EL[1-6]( EL[1-6])*",
        "positions with spaces between them, such as EL5 EL6",
        blank=True,
    )
    oil_tank_sides = _numbers("oil tank: sides", "The sides it can be on: 1 2.", "[1-6]")
    reduced_backlash_sizes = _numbers(
        "sizes with reduced backlash", "The sizes that have the option: 3 4 5.", "[1-9]?[0-9]"
    )

    installation_conditions = text(
        "installation conditions", "What the ratings assume of the machine.", 1000, blank=True
    )
    installation_conditions_de = german("installation conditions in German", 1200)
    max_gear_temperature_c = optional_positive(
        "temperature limit [°C]", "On the gear unit's surface.", most=300
    )
    gear_protection_class = text("gear unit protection class", "Such as IP65.", 50, blank=True)
    gear_protection_class_de = german("gear unit protection class in German", 50)
    motor_protection_class = text("motor protection class", "Such as IP56.", 50, blank=True)
    motor_protection_class_de = german("motor protection class in German", 50)
    motor_dimensions_from = coded(
        "motor dimensions from",
        "A family whose motors are mounted alike. Its rows serve for motors that have none here.",
        10,
        "[A-Z][A-Z0-9]*",
        "a family's short name, such as PE",
        blank=True,
        default="",
    )

    draft = flag("draft", "Only editors see it, until it is published.")

    class Meta:
        verbose_name_plural = "families"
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
    family = models.ForeignKey(Family, models.CASCADE, help_text="The family it belongs to.")

    class Meta:
        abstract = True


class Shaft(FamilyRow):
    code = letter("shaft", "Its letter in the order code.")
    name = text("name", "Such as: Solid shaft with feather key.", 100)
    name_de = german("name in German", 100)
    rank = rank("Plainest first. It decides between equal drives.")
    solid = flag("solid", "The radial force acts at half the shaft's length by default.")
    axial_by_cubic_mean = flag(
        "axial force by cubic mean", "Otherwise the largest axial force is checked."
    )
    feather_key_note = flag("feather key note", "M2acc is rated for a shaft without a key.")
    installation_conditions = text(
        "installation conditions", "What this shaft adds to the family's.", 1000, blank=True
    )
    installation_conditions_de = german("installation conditions in German", 1200)

    class Meta:
        verbose_name = "shaft design"
        ordering = ["family_id", "rank", "code"]
        constraints = [unique("family", "code")]

    def __str__(self) -> str:
        return f"{self.family_id} shaft {self.code}"


class Bearing(FamilyRow):
    code = letter("bearing", "Its letter in the order code.")
    name = text("name", "Such as: Standard bearing.", 100)
    name_de = german("name in German", 100)
    rank = rank("Standard first. It decides between equal drives.")

    class Meta:
        ordering = ["family_id", "rank", "code"]
        constraints = [unique("family", "code")]

    def __str__(self) -> str:
        return f"{self.family_id} bearing {self.code}"


class Housing(FamilyRow):
    code = letter("housing", "Its letter in the order code.")
    name = text("name", "Such as: Round flange.", 100)
    name_de = german("name in German", 100)
    shafts = coded(
        "with shafts",
        "The shaft designs that it is built with: A S. Empty for all.",
        30,
        "[A-Z]( [A-Z])*",
        "letters with spaces between them, such as A S",
        blank=True,
    )
    rank = rank("A shaft's first housing is its standard one, which the dimensions hold for.")

    class Meta:
        ordering = ["family_id", "rank", "code"]
        constraints = [unique("family", "code")]

    def __str__(self) -> str:
        return f"{self.family_id} housing {self.code}"


class Feature(FamilyRow):
    name = text("feature", "Such as: Power density.", 150)
    name_de = german("feature in German", 150)
    value = text("value", "As it is shown: ★★★★☆, ✓ or a range.", 100)
    value_de = german("value in German", 100)
    rank = rank("Its place in the list.")

    class Meta:
        ordering = ["family_id", "rank", "name"]
        constraints = [unique("family", "name")]

    def __str__(self) -> str:
        return f"{self.family_id} {self.name}"


class WaterCooling(FamilyRow):
    gear_unit = coded("gear unit", "Such as KS402.", 12, "[A-Z]+[0-9]{3,4}", "like KS402")
    motor_frame = coded("motor frame", "Such as EZ4.", 3, "[A-Z]{2}[0-9]", "like EZ4")

    class Meta:
        verbose_name = "water-cooled combination"
        ordering = ["family_id", "gear_unit", "motor_frame"]
        constraints = [unique("family", "gear_unit", "motor_frame")]

    def __str__(self) -> str:
        return f"{self.gear_unit} with {self.motor_frame}"
