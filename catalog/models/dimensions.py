from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog.models.base import above_zero, coded, letter, optional_positive, text, unique
from catalog.models.families import FamilyRow

_TABLES = [
    ("gear_unit", pgettext_lazy("choice", "Gear unit")),
    ("motor", pgettext_lazy("choice", "Motor")),
    ("geared_motor", pgettext_lazy("choice", "Geared motor")),
    ("oil_tank", pgettext_lazy("choice", "Oil tank")),
]


class Dimension(FamilyRow):
    """One cell of a dimension table, because every shaft design has its own columns."""

    table = text(
        pgettext_lazy("column", "table"),
        _("The dimension table it stands in."),
        12,
        choices=_TABLES,
    )
    shaft = letter(
        pgettext_lazy("column", "shaft"), _("Empty if it holds for every shaft."), blank=True
    )
    unit = coded(
        _("gear unit"),
        _("The row's name: PE211, P922_KX801 or PHQ12_K9. Empty in a motor table."),
        24,
        "[A-Z]+[0-9]+(_[A-Z]+[0-9]+)?",
        _("Must be like PE211, P922_KX801 or PHQ12_K9."),
        blank=True,
    )
    motor = coded(
        pgettext_lazy("column", "motor"),
        _("EZ401U in a motor table, the frame EZ4 for a geared motor or oil tank, else empty."),
        6,
        "[A-Z]{2}[0-9]([0-9]{2}U)?",
        _("Must be like EZ401U or EZ4."),
        blank=True,
    )
    symbol = coded(
        pgettext_lazy("column", "symbol"),
        _("Without Ø or □: b1."),
        8,
        "[A-Za-z][A-Za-z0-9]*",
        _("Must be letters and digits, like b1."),
    )
    shape = text(
        pgettext_lazy("column", "shape"),
        _("Diameter, square or neither."),
        1,
        choices=[("Ø", "Ø"), ("□", "□")],
        blank=True,
    )
    value_mm = optional_positive(_("value [mm]"), _("Empty for a thread or key."), most=100_000)
    fit = text(pgettext_lazy("column", "fit"), _("Such as h6."), 10, blank=True)
    text = text(_("thread or key"), _("In place of a length: M8 or A6x6x32."), 30, blank=True)

    class Meta:
        verbose_name = pgettext_lazy("table", "dimension")
        verbose_name_plural = pgettext_lazy("table", "dimensions")
        ordering = ["family_id", "table", "shaft", "unit", "motor", "symbol"]
        constraints = [
            unique("family", "table", "shaft", "unit", "motor", "symbol"),
            above_zero("value_mm"),
        ]

    def __str__(self) -> str:
        return " ".join(filter(None, [self.unit, self.motor, self.shaft, self.symbol]))
