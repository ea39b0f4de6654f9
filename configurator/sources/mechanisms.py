"""The machine page's fields and defaults, mechanism by mechanism."""

from collections.abc import Mapping
from typing import NamedTuple

from django.utils.translation import gettext_noop

from configurator.cycles.machines.kinds import KINDS
from configurator.inputs.fields import Field
from configurator.web.form_inputs import Choice


class Defaults(NamedTuple):
    """What the page starts with for a mechanism. Other fields start empty."""

    figures: Mapping[str, str]
    moves: list[dict[str, str]]


def _fields(*fields: Field) -> dict[str, Field]:
    return {field.name: field for field in fields}


FIELDS = _fields(
    Field("mass_kg", "Moved mass", "m", "kg", "Without the payload.", required=True),
    Field("lead_mm", "Lead", "P", "mm", "Travel for one turn of the screw.", required=True),
    Field(
        "diameter_mm", "Pitch diameter", "d", "mm", "Of the pinion, pulley or drum.", required=True
    ),
    Field("helix_deg", "Helix angle", "β", "°", "0 for spur teeth; often 19.53 if helical.", "0"),
    Field("pressure_deg", "Pressure angle", "α", "°", placeholder="20"),
    Field(
        "pretension_n",
        "Pretension",
        "F_v",
        "N",
        gettext_noop("In one strand. Empty: the cycle's largest pull."),
    ),
    Field("incline_deg", "Incline", "θ", "°", "0 is level. At 90, forward is straight up.", "0"),
    Field("friction", "Friction coefficient", "µ", "", "Rolling guides 0.01, sliding 0.2.", "0"),
    Field("friction_torque_nm", "Friction torque", "", "Nm", "Of bearings and seals.", "0"),
    Field("gravity_torque_nm", "Gravity torque", "", "Nm", "Constant; it acts at rest too.", "0"),
    Field("payload_radius_mm", "Payload radius", "r", "mm", "From the axis.", "0"),
    Field("axis", gettext_noop("Axis of rotation"), numeric=False),
    Field(
        "table_mass_kg",
        gettext_noop("Mass of table or arm"),
        "",
        "kg",
        gettext_noop("Without the payload, and centred on the axis."),
        "0",
    ),
    Field("balanced", gettext_noop("The payload sits"), numeric=False),
    Field(
        "start_angle_deg",
        gettext_noop("Payload's start angle"),
        "",
        "°",
        gettext_noop("0 is level with the axis, 90 above it, −90 below."),
        "0",
    ),
    Field(
        "radial_force_n",
        gettext_noop("Further radial force"),
        "F_r",
        "N",
        gettext_noop("Added to weight and unbalance."),
        "0",
    ),
    Field(
        "axial_force_n",
        gettext_noop("Further axial force"),
        "F_a",
        "N",
        gettext_noop("Added to the weight."),
        "0",
    ),
    Field("y2_mm", "Axial force off the axis", "y_2", "mm", placeholder="0"),
    Field("efficiency", "Efficiency", "η", "", "Of the mechanism, up to 1.", "1"),
    Field("ratio", "Further ratio", "", ": 1", "Of a stage after the gear unit.", "1"),
    Field(
        "shaft_load_share",
        "Share of forces on the shaft",
        "",
        "",
        gettext_noop("Between 0 and 1. Midway between two bearings, it is 0.5."),
        required=True,
    ),
    Field("wheel", gettext_noop("That stage is driven by"), numeric=False),
    Field(
        "wheel_diameter_mm",
        gettext_noop("Wheel diameter"),
        "D",
        "mm",
        gettext_noop("Pitch diameter of the wheel on the gear unit's shaft."),
        required=True,
    ),
    Field("stop_time_s", "Emergency stop time", "", "s", "From full speed. Empty: not checked."),
    Field("inertia_kgm2", "Known inertia", "J", "kg·m²", "The parts below are added to it.", "0"),
)
DRIVE_FIELDS = ("efficiency", "stop_time_s")
STAGE_FIELDS = ("ratio", "wheel", "wheel_diameter_mm")
NO_WHEEL = "coupling"
_NOT_STATED = Choice("", gettext_noop("Not stated"))
CHOICES = {
    "axis": (
        _NOT_STATED,
        Choice("vertical", gettext_noop("Vertical, as a turntable")),
        Choice("horizontal", gettext_noop("Horizontal, as a wheel")),
    ),
    "balanced": (
        Choice("0", gettext_noop("On one side")),
        Choice("1", gettext_noop("Evenly round the axis")),
    ),
    "wheel": (
        _NOT_STATED,
        Choice("toothed_belt", gettext_noop("A toothed belt")),
        Choice("chain", gettext_noop("A chain")),
        Choice("gear", gettext_noop("A gear")),
        Choice("v_belt", gettext_noop("A V-belt")),
        Choice("flat_belt", gettext_noop("A flat belt")),
        Choice(NO_WHEEL, gettext_noop("A coupling, no wheel")),
    ),
}
MOUNTINGS = (
    Choice(
        "shaft",
        gettext_noop("Yes, on the shaft"),
        gettext_noop("The gear unit's bearings take all its forces."),
    ),
    Choice(
        "bearings",
        gettext_noop("No, on its own bearings"),
        gettext_noop("A coupling or a further stage drives it."),
    ),
    Choice(
        "shared",
        gettext_noop("Yes, with a support"),
        gettext_noop("An outer bearing takes part of its forces."),
    ),
)
SHARE_BY_MOUNTING = {"shaft": 1, "bearings": 0}
MOVE_FIELDS = _fields(
    Field("distance_mm", "Distance", "", "mm", required=True),
    Field("angle_deg", "Angle", "", "°", required=True),
    Field("move_time_s", "Move time", "", "s", required=True),
    Field("accel_time_s", "Ramp up", "", "s", required=True),
    Field("decel_time_s", "Ramp down", "", "s", required=True),
    Field("jerk_time_s", "Jerk time", "", "s", placeholder="ramp / 2"),
    Field("dwell_s", "Dwell after it", "", "s", placeholder="0"),
    Field("payload_kg", "Payload", "", "kg", placeholder="0"),
    Field("process_force_n", "Process force", "", "N", placeholder="0"),
    Field("process_torque_nm", "Process torque", "", "Nm", placeholder="0"),
)
PART_FIELDS = _fields(
    Field("outer_mm", "Diameter", "", "mm", required=True),
    Field("inner_mm", "Bore", "", "mm", required=True),
    Field("length_mm", "Length", "", "mm", required=True),
    Field("mass_kg", "Mass", "", "kg", required=True),
    Field("radius_mm", "Off the axis", "", "mm", placeholder="0"),
    Field("count", "Pieces", "", "", placeholder="1"),
)
PROFILES = {"trapezoid": "Trapezoid", "triangle": "Triangle", "jerk_limited": "Jerk-limited"}
# Each shape's title and its fields' defaults.
SHAPES = {
    "disc": ("Disc", {"outer_mm": "200", "length_mm": "20", "radius_mm": "", "count": "1"}),
    "tube": (
        "Tube",
        {"outer_mm": "100", "inner_mm": "80", "length_mm": "400", "radius_mm": "", "count": "1"},
    ),
    "point": ("Point mass", {"mass_kg": "5", "radius_mm": "200", "count": "1"}),
}


def move_fields(kind: str) -> list[Field]:
    others = (
        ("distance_mm", "process_force_n")
        if kind == "rotary"
        else ("angle_deg", "process_torque_nm")
    )
    return [field for field in MOVE_FIELDS.values() if field.name not in others]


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
}


def machine_fields(kind: str) -> list[Field]:
    """Where a field left empty means something else for this mechanism, it says so."""
    fields = dict(FIELDS)
    if kind == "hoist":
        winch = "Below 90 for a winch on a ramp."
        fields["incline_deg"] = fields["incline_deg"]._replace(placeholder="90", hint=winch)
    shared = (*DRIVE_FIELDS, "shaft_load_share", *STAGE_FIELDS, "inertia_kgm2")
    return [fields[name] for name in (*KINDS[kind].fields, *shared)]
