"""Which fields the machine page shows for each mechanism."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from configurator.cycles.machines.kinds import KINDS
from configurator.inputs.table import MACHINE, MOVE, Choice, Field

DRIVE_FIELDS = ("efficiency", "stop_time_s")
STAGE_FIELDS = ("ratio", "wheel", "wheel_diameter_mm")
MOUNTINGS = (
    Choice("shaft", _("Yes, on the shaft"), _("The gear unit's bearings take all its forces.")),
    Choice("bearings", _("No, on its own bearings"), _("A coupling or a further stage drives it.")),
    Choice("shared", _("Yes, with a support"), _("An outer bearing takes part of its forces.")),
)
SHARE_BY_MOUNTING = {"shaft": 1, "bearings": 0}
# Parts exist only on the page: their inertia is added to the machine's.
_PART_FIELDS = (
    Field("outer_mm", _("Diameter"), "", "mm", required=True),
    Field("inner_mm", _("Bore"), "", "mm", required=True),
    Field("length_mm", _("Length"), "", "mm", required=True),
    Field("mass_kg", _("Mass"), "", "kg", required=True),
    Field("radius_mm", pgettext_lazy("distance", "Off the axis"), "", "mm", placeholder="0"),
    Field("count", _("Pieces"), "", "", placeholder="1"),
)
SHAPE_TITLES = {"disc": _("Disc"), "tube": _("Tube"), "point": _("Point mass")}
SHAPE_DEFAULTS = {
    "disc": {"outer_mm": "200", "length_mm": "20"},
    "tube": {"outer_mm": "100", "inner_mm": "80", "length_mm": "400"},
    "point": {"mass_kg": "5", "radius_mm": "200"},
}
PART_DEFAULTS = {"material": "steel", "radius_mm": "", "count": "1"}


def part_fields(shape: str) -> list[Field]:
    return [it for it in _PART_FIELDS if it.name in PART_DEFAULTS | SHAPE_DEFAULTS[shape]]


def move_fields(kind: str) -> list[Field]:
    """Return the figures of a move of this mechanism."""
    return [it for it in MOVE.values() if it.numeric and it.name not in KINDS[kind].other_move_keys]


def machine_fields(kind: str) -> list[Field]:
    """Return the fields of a machine of this mechanism, with the mechanism's own help."""
    mechanism, fields = KINDS[kind], dict(MACHINE)
    for name, hint in mechanism.hints.items():
        fields[name] = fields[name]._replace(hint=_(hint))
    incline = str(mechanism.default_incline_deg)
    fields["incline_deg"] = fields["incline_deg"]._replace(placeholder=incline)
    shared = (*DRIVE_FIELDS, "shaft_load_share", *STAGE_FIELDS, "inertia_kgm2", "brake_in_dwell")
    return [fields[name] for name in (*mechanism.fields, *shared)]
