"""Which fields the machine page shows for each mechanism, and what it starts with."""

from collections.abc import Mapping
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from configurator.cycles.machines.kinds import KINDS
from configurator.inputs.table import MACHINE, MOVE, Choice, Field


class Defaults(NamedTuple):
    """What the page starts with for a mechanism. Other fields start empty."""

    figures: Mapping[str, str]
    moves: list[dict[str, str]]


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
    Field("radius_mm", _("Off the axis"), "", "mm", placeholder="0"),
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


def _move(time_s: str, ramp_s: str, dwell_s: str, **more: str) -> dict[str, str]:
    ramps = {"accel_time_s": ramp_s, "decel_time_s": ramp_s}
    return {"profile": "trapezoid", "move_time_s": time_s, "dwell_s": dwell_s} | ramps | more


def _there_and_back(
    distance_mm: str, time_s: str, ramp_s: str, dwell_s: str, payload_kg: str
) -> list[dict[str, str]]:
    return [
        _move(time_s, ramp_s, dwell_s, distance_mm=distance_mm, payload_kg=payload_kg),
        _move(time_s, ramp_s, dwell_s, distance_mm=f"-{distance_mm}"),
    ]


def _drive(efficiency: str, stop_time_s: str, inertia_kgm2: str) -> dict[str, str]:
    return {
        "efficiency": efficiency,
        "ratio": "1",
        "stop_time_s": stop_time_s,
        "inertia_kgm2": inertia_kgm2,
    }


MECHANISMS = {
    "rotary": Defaults(
        {"axis": "vertical", "table_mass_kg": "50", "payload_radius_mm": "300"}
        | {"friction_torque_nm": "5"}
        | _drive("1", "0.15", "3"),
        [_move("0.8", "0.3", "1.5", angle_deg="90", payload_kg="10")],
    ),
    "rack_pinion": Defaults(
        {"mass_kg": "200", "diameter_mm": "63.66", "helix_deg": "19.53", "pressure_deg": "20"}
        | {"incline_deg": "0", "friction": "0.01"}
        | _drive("0.95", "0.12", "0.0004"),
        _there_and_back("1200", "1.5", "0.25", "1", "50"),
    ),
    "belt": Defaults(
        {"mass_kg": "40", "diameter_mm": "100", "pretension_n": "500"}
        | {"incline_deg": "0", "friction": "0.05"}
        | _drive("0.95", "0.1", "0.005"),
        _there_and_back("1500", "1.5", "0.3", "1", "20"),
    ),
    "screw": Defaults(
        {"mass_kg": "800", "lead_mm": "20", "incline_deg": "0", "friction": "0.1"}
        | _drive("0.9", "0.05", "0.01"),
        _there_and_back("300", "2.5", "0.2", "1", "200"),
    ),
    "hoist": Defaults(
        {"mass_kg": "40", "diameter_mm": "120", "incline_deg": "90", "friction": "0"}
        | _drive("0.95", "0.15", "0.02"),
        _there_and_back("1000", "2", "0.4", "2", "60"),
    ),
    "slider_crank": Defaults(
        {"mass_kg": "60", "crank_mm": "100", "rod_mm": "400", "offset_mm": "30"}
        | {"incline_deg": "0", "friction": "0.1"}
        | _drive("0.95", "0.15", "0.1"),
        [_move("1", "0.25", "1", angle_deg="360", process_force_n="300")],
    ),
}


def machine_fields(kind: str) -> list[Field]:
    """Return the fields of a machine of this mechanism, with the mechanism's own help."""
    mechanism, fields = KINDS[kind], dict(MACHINE)
    for name, hint in mechanism.hints.items():
        fields[name] = fields[name]._replace(hint=_(hint))
    incline = str(mechanism.default_incline_deg)
    fields["incline_deg"] = fields["incline_deg"]._replace(placeholder=incline)
    shared = (*DRIVE_FIELDS, "shaft_load_share", *STAGE_FIELDS, "inertia_kgm2", "brake_in_dwell")
    return [fields[name] for name in (*mechanism.fields, *shared)]
