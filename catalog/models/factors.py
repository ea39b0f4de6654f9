"""A family's operating factors.

A band stores one limit and takes the other from its neighbour, so inner gaps cannot be written.
"""

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from catalog.models.base import (
    above_zero,
    coded,
    flag,
    not_negative,
    positive,
    rank,
    text,
    unique,
)
from catalog.models.families import FamilyRow
from catalog.wording import worded

COOLINGS = [
    ("convection", pgettext_lazy("choice", "Convection")),
    ("forced", pgettext_lazy("choice", "Forced ventilation")),
    ("water", pgettext_lazy("choice", "Water")),
]
MODES = [
    ("continuous", pgettext_lazy("choice", "Continuous")),
    ("cyclic", pgettext_lazy("choice", "Cyclic")),
    ("reversing", pgettext_lazy("choice", "Reversing")),
]
POSITIONS = [(f"EL{side}", f"EL{side}") for side in range(1, 7)]
_LARGEST_FACTOR = 10


class Position(FamilyRow):
    position = text(
        pgettext_lazy("column", "position"), _("ELn has side n facing down."), 3, choices=POSITIONS
    )
    second_speed_column = flag(_("second n1maxDB column"), _("The rows' second n1maxDB applies."))
    thermal_factor = positive(
        "a_thEL", _("Multiplies a_th in this position."), most=_LARGEST_FACTOR, default=1.0
    )

    class Meta:
        verbose_name = pgettext_lazy("table", "installation position")
        verbose_name_plural = pgettext_lazy("table", "installation positions")
        ordering = ["family_id", "position"]
        constraints = [unique("family", "position"), above_zero("thermal_factor")]

    def __str__(self) -> str:
        return f"{self.family_id} {self.position}"


class ModeFactor(FamilyRow):
    mode = text(
        pgettext_lazy("column", "mode"),
        _("Each of the three modes needs a row."),
        12,
        choices=MODES,
    )
    load_changes_per_hour = not_negative(
        _("load changes [1/h]"),
        _("0 for a constant factor. Several rows of a mode are joined by straight lines."),
    )
    factor = positive("fB_op", _("Divides the permitted equivalent torque."), most=_LARGEST_FACTOR)

    class Meta:
        verbose_name = pgettext_lazy("table", "operating mode factor")
        verbose_name_plural = pgettext_lazy("table", "operating mode factors")
        ordering = ["family_id", "mode", "load_changes_per_hour"]
        constraints = [unique("family", "mode", "load_changes_per_hour"), above_zero("factor")]

    def __str__(self) -> str:
        return gettext("{family} fB_op {mode} at {load_changes_per_hour}/h").format(
            family=self.family_id,
            mode=worded(self.mode),
            load_changes_per_hour=worded(self.load_changes_per_hour),
        )


class RunTimeFactor(FamilyRow):
    up_to_hours = positive(_("up to [h a day]"), _("Inclusive. The last band ends at 24."), most=24)
    factor = positive("fB_t", _("Divides the permitted equivalent torque."), most=_LARGEST_FACTOR)

    class Meta:
        verbose_name = pgettext_lazy("table", "run time factor")
        verbose_name_plural = pgettext_lazy("table", "run time factors")
        ordering = ["family_id", "up_to_hours"]
        constraints = [unique("family", "up_to_hours"), above_zero("up_to_hours", "factor")]

    def __str__(self) -> str:
        return gettext("{family} fB_t up to {up_to_hours} h").format(
            family=self.family_id, up_to_hours=worded(self.up_to_hours)
        )


class TemperatureFactor(FamilyRow):
    cooling = text(
        pgettext_lazy("column", "cooling"),
        _("Convection and forced are required."),
        12,
        choices=COOLINGS,
    )
    up_to_c = positive("up to [°C]", _("Inclusive. The last band reaches 40."), most=100)
    factor = positive("fB_T", _("Divides the permitted speeds."), most=_LARGEST_FACTOR)

    class Meta:
        verbose_name = pgettext_lazy("table", "temperature factor")
        verbose_name_plural = pgettext_lazy("table", "temperature factors")
        ordering = ["family_id", "cooling", "up_to_c"]
        constraints = [unique("family", "cooling", "up_to_c"), above_zero("up_to_c", "factor")]

    def __str__(self) -> str:
        return gettext("{family} fB_T {cooling} up to {up_to_c} °C").format(
            family=self.family_id, cooling=worded(self.cooling), up_to_c=worded(self.up_to_c)
        )


class LoadChangeFactor(FamilyRow):
    above_per_hour = not_negative(_("above [1/h]"), _("Exclusive. The first band starts at 0."))
    factor = positive(
        "fB_ZB", _("Divides the permitted acceleration torque."), most=_LARGEST_FACTOR
    )

    class Meta:
        verbose_name = pgettext_lazy("table", "load change factor")
        verbose_name_plural = pgettext_lazy("table", "load change factors")
        ordering = ["family_id", "above_per_hour"]
        constraints = [unique("family", "above_per_hour"), above_zero("factor")]

    def __str__(self) -> str:
        return gettext("{family} fB_ZB above {above_per_hour}/h").format(
            family=self.family_id, above_per_hour=worded(self.above_per_hour)
        )


class LifeStep(FamilyRow):
    ratio_above = positive(
        _("M2kN / M2k above"), _("Permitted over actual tilting torque."), most=100
    )
    hours = positive(_("life [h]"), _("The least bearing life at 40 % duty."))

    class Meta:
        verbose_name = pgettext_lazy("table", "bearing life step")
        verbose_name_plural = pgettext_lazy("table", "bearing life steps")
        ordering = ["family_id", "ratio_above"]
        constraints = [unique("family", "ratio_above"), above_zero("ratio_above", "hours")]

    def __str__(self) -> str:
        return gettext("{family} life above {ratio_above}").format(
            family=self.family_id, ratio_above=worded(self.ratio_above)
        )


class Efficiency(FamilyRow):
    pattern = coded(
        _("gear units"),
        _("A gear unit or input gear unit. ? is any one character and * any number: PE*2, K?13."),
        12,
        "[A-Z0-9?*]+",
        _("Must be capital letters, digits, ? and *."),
    )
    efficiency = positive("η", _("As a fraction: 0.95."), most=1)
    rank = rank(_("The first pattern that matches counts."))

    class Meta:
        verbose_name = pgettext_lazy("table", "efficiency")
        verbose_name_plural = pgettext_lazy("table", "efficiencies")
        ordering = ["family_id", "rank", "pattern"]
        constraints = [unique("family", "pattern"), above_zero("efficiency")]

    def __str__(self) -> str:
        return gettext("{family} η for {pattern}").format(
            family=self.family_id, pattern=self.pattern
        )
