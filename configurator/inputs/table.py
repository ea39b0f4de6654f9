"""The table of inputs: the label, symbol, unit, help and choices of every key of every record.

Bounds and defaults are stated in the records, which enforce them. A hint names them as
{minimum}, {maximum} and {default}. The last two come with the field's unit.
"""

from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from configurator.cycles.machines import Machine, Move
from configurator.cycles.machines.kinds import KINDS
from configurator.cycles.segment import EmergencyStop, Record, Segment
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice, Ratings
from configurator.inputs.document import SizingDocument
from configurator.inputs.old_drive import OldDrive
from configurator.inputs.order_options import OrderOptions
from configurator.inputs.requirements import LAYOUT_WORDS, Requirements
from configurator.sizing.explain_drive import COOLING_NAMES
from configurator.sizing.formatting import figure_in, quantity

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Choice(NamedTuple):
    value: str
    label: "StrOrPromise"
    """As it reads within a line. A form gives it a capital."""
    hint: "StrOrPromise" = ""


class Field(NamedTuple):
    name: str
    label: "StrOrPromise"
    symbol: str = ""
    unit: str = ""
    hint: "StrOrPromise" = ""
    placeholder: "StrOrPromise" = ""
    required: bool = False
    numeric: bool = True
    choices: tuple[Choice, ...] = ()


TABLE: dict[type[Record], dict[str, Field]] = {}


@cache
def bounds_of(record: type[Record]) -> dict[str, dict[str, float]]:
    """Return each key's bounds and numeric default, by their names in JSON Schema."""
    return {
        key: {
            name: value
            for part in (schema, *schema.get("anyOf", ()))
            for name, value in part.items()
            if type(value) in (int, float)
        }
        for key, schema in record.model_json_schema()["properties"].items()
    }


def _hint_with_bounds(field: Field, record: type[Record]) -> str:
    bounds = bounds_of(record)[field.name]
    texts = {
        name: (figure_in if name == "minimum" else quantity)(bound, field.unit)
        for name, bound in bounds.items()
    }
    return field.hint.format(**texts)


def _rows(record: type[Record], *fields: Field) -> dict[str, Field]:
    """Enter a record's fields in the table, and return them by key."""
    TABLE[record] = {
        it.name: it._replace(hint=lazy(_hint_with_bounds, str)(it, record)) for it in fields
    }
    return TABLE[record]


def _chosen(name: str, label: "StrOrPromise", *choices: Choice, required: bool = False) -> Field:
    return Field(name, label, required=required, numeric=False, choices=choices)


SEGMENT = _rows(
    Segment,
    Field("duration_s", _("Duration"), "t", "s", required=True),
    Field("speed_start_rpm", _("Start speed"), "", "rpm", required=True),
    Field("speed_end_rpm", _("End speed"), "", "rpm", required=True),
    Field("torque_nm", _("Torque"), "M", "Nm", required=True),
    Field("radial_force_n", _("Radial force"), "F_r", "N", placeholder="0"),
    Field("axial_force_n", _("Axial force"), "F_a", "N", placeholder="0"),
    _chosen("braked", _("Brake holds")),
)
STOP = _rows(
    EmergencyStop,
    Field("torque_nm", _("Stop torque"), "M_2NOT*", "Nm"),
    Field("radial_force_n", _("Radial force in the stop"), "", "N", placeholder="0"),
    Field("axial_force_n", _("Axial force in the stop"), "", "N", placeholder="0"),
)
APPLICATION = _rows(
    Application,
    Field(
        "load_inertia_kgm2",
        _("Load inertia"),
        "J_L",
        "kg·m²",
        _("Optional, at the output. It rates the inertia match and adds no torque."),
    ),
    _chosen(
        "position",
        _("Position"),
        Choice("EL1", "EL1", _("Side 1 down. Motor and output horizontal.")),
        Choice("EL2", "EL2", _("Side 2 down. Turned upside down.")),
        Choice("EL3", "EL3", _("Side 3 down. Output vertical.")),
        Choice("EL4", "EL4", _("Side 4 down. Output vertical.")),
        Choice("EL5", "EL5", _("Side 5 down. Motor on top.")),
        Choice("EL6", "EL6", _("Side 6 down. Motor below.")),
        required=True,
    ),
    Field(
        "ambient_c",
        _("Ambient temperature"),
        "",
        "°C",
        _("{minimum} to {maximum}."),
        required=True,
    ),
    Field("hours_per_day", _("Daily run time"), "", "h", _("Up to {maximum}."), required=True),
    Field("altitude_m", _("Altitude"), "", "m", _("Up to {maximum}."), "0"),
    _chosen(
        "cooling",
        _("Motor cooling"),
        Choice(
            "convection", _(COOLING_NAMES["convection"]), _("The standard motor, without a fan.")
        ),
        Choice(
            "forced", _(COOLING_NAMES["forced"]), _("A fan on the motor permits higher speeds.")
        ),
        Choice("water", _(COOLING_NAMES["water"]), _("Only some gear units are offered with it.")),
    ),
    _chosen(
        "mode",
        _("Operating mode"),
        Choice("", _("from the cycle")),
        Choice("continuous", _("continuous")),
        Choice("cyclic", _("cyclic")),
        Choice("reversing", _("reversing load")),
    ),
    Field("load_changes_per_hour", _("Load changes"), "", "1/h", placeholder=_("from the cycle")),
    _chosen(
        "ramp_speed",
        _("Ramps count at"),
        Choice("", _("their mean speed")),
        Choice("top", _("their top speed")),
    ),
    Field("x2_mm", _("Distance from the shoulder"), "x_2", "mm"),
    Field("y2_mm", _("Distance from the axis"), "y_2", "mm", placeholder="0"),
    Field(
        "bearing_life_h",
        _("Required bearing life"),
        "L_h",
        "h",
        _("Optional. An engineer must confirm a longer life than the catalog promises."),
    ),
)
REQUIREMENTS = _rows(
    Requirements,
    Field(
        "min_reserve_percent",
        _("Load reserve at least"),
        unit="%",
        hint=_(
            "The share of every torque and force limit that stays unused, for loads that turn "
            "out higher than planned. Left empty, it is {default}."
        ),
        placeholder="20",
    ),
    Field(
        "max_inertia_ratio",
        _("Inertia ratio at most"),
        unit=": 1",
        hint=_(
            "The load's inertia at the motor against the drive's own. A high ratio is hard to "
            "tune. Left empty, it is 10, with no limit in continuous running."
        ),
        placeholder="10",
    ),
    _chosen(
        "layout",
        _("Layout"),
        Choice(
            "inline", _(LAYOUT_WORDS["inline"]), _("The motor lies in line with the output shaft.")
        ),
        Choice(
            "right_angle", _(LAYOUT_WORDS["right_angle"]), _("The motor lies across the shaft.")
        ),
        Choice("offset", _(LAYOUT_WORDS["offset"]), _("The motor lies parallel to the shaft.")),
    ),
    Field(
        "max_length_mm",
        _("Overall length at most"),
        unit="mm",
        hint=_(
            "Along the motor, with its brake if it has one. A drive whose length the catalog "
            "lacks does not meet it."
        ),
    ),
    Field("max_mass_kg", _("Mass at most"), unit="kg"),
    Field(
        "max_lost_motion_arcmin",
        _("Lost motion at most"),
        unit="arcmin",
        hint=_("At the gear unit's output. One arcmin is a sixtieth of a degree."),
    ),
    Field(
        "max_lost_motion_mm",
        _("Lost motion at the load at most"),
        unit="mm",
        hint=_("As travel. It needs a cycle from a linear machine."),
    ),
    Field(
        "min_frequency_hz",
        _("Natural frequency at least"),
        unit="Hz",
        hint=_(
            "How fast the load swings on the gear unit. It needs the load's inertia. "
            "Couplings and belts lower it further."
        ),
    ),
)
NO_WHEEL = "coupling"
MACHINE = _rows(
    Machine,
    _chosen("kind", _("Mechanism"), *(Choice(kind, _(it.title)) for kind, it in KINDS.items())),
    Field("mass_kg", _("Moved mass"), "m", "kg", _("Without the payload."), required=True),
    Field(
        "lead_mm",
        pgettext_lazy("of a screw", "Lead"),
        "P",
        "mm",
        _("Travel for one turn of the screw."),
        required=True,
    ),
    Field(
        "diameter_mm",
        _("Pitch diameter"),
        "d",
        "mm",
        _("Of the pinion, pulley or drum."),
        required=True,
    ),
    Field(
        "helix_deg", _("Helix angle"), "β", "°", _("0 for spur teeth; often 19.53 if helical."), "0"
    ),
    Field("pressure_deg", _("Pressure angle"), "α", "°", placeholder="20"),
    Field(
        "pretension_n",
        _("Pretension"),
        "F_v",
        "N",
        _("In one strand. Empty: the cycle's largest pull."),
    ),
    Field(
        "incline_deg", _("Incline"), "θ", "°", _("0 is level. At 90, forward is straight up."), "0"
    ),
    Field(
        "friction", _("Friction coefficient"), "µ", "", _("Rolling guides 0.01, sliding 0.2."), "0"
    ),
    Field(
        "counterweight_kg",
        _("Counterweight"),
        "m_c",
        "kg",
        _("It hangs freely and pulls the load forward."),
        "0",
    ),
    Field("crank_mm", _("Crank radius"), "r", "mm", _("About half the stroke."), required=True),
    Field("rod_mm", _("Rod length"), "l", "mm", _("From pin to pin."), required=True),
    Field(
        "offset_mm",
        pgettext_lazy("distance", "Offset"),
        "e",
        "mm",
        _("Of the guide from the crank's axis, to the side where the crank is at 90°."),
        "0",
    ),
    _chosen(
        "axis",
        _("Axis of rotation"),
        Choice("", _("not stated")),
        Choice("vertical", _("vertical, as a turntable")),
        Choice("horizontal", _("horizontal, as a wheel")),
    ),
    Field(
        "table_mass_kg",
        _("Mass of table or arm"),
        unit="kg",
        hint=_("Without the payload, and centred on the axis."),
        placeholder="0",
    ),
    Field("payload_radius_mm", _("Payload radius"), "r", "mm", _("From the axis."), "0"),
    _chosen(
        "balanced",
        _("The payload sits"),
        Choice("0", _("on one side")),
        Choice("1", _("evenly round the axis")),
    ),
    Field(
        "start_angle_deg",
        _("Start angle"),
        unit="°",
        hint=_("Of the payload: 0 is level with the axis, 90 above it, −90 below."),
        placeholder="0",
    ),
    Field("friction_torque_nm", _("Friction torque"), "", "Nm", _("Of bearings and seals."), "0"),
    Field(
        "gravity_torque_nm", _("Gravity torque"), "", "Nm", _("Constant; it acts at rest too."), "0"
    ),
    Field(
        "radial_force_n",
        _("Further radial force"),
        "F_r",
        "N",
        _("Added to weight and unbalance."),
        "0",
    ),
    Field("axial_force_n", _("Further axial force"), "F_a", "N", _("Added to the weight."), "0"),
    Field("y2_mm", _("Axial force off the axis"), "y_2", "mm", placeholder="0"),
    Field("efficiency", _("Efficiency"), "η", "", _("Of the mechanism, up to {maximum}."), "1"),
    Field(
        "stop_time_s", _("Emergency stop time"), "", "s", _("From full speed. Empty: not checked.")
    ),
    _chosen(
        "brake_in_dwell",
        _("In dwells, the load is held by"),
        Choice("0", _("the motor"), _("It keeps its torque, and stays warm.")),
        Choice("1", _("the brake"), _("The motor cools down. The drive needs a brake.")),
    ),
    Field(
        "shaft_load_share",
        _("Share of forces on the shaft"),
        hint=_("Between {minimum} and {maximum}. Midway between two bearings, it is 0.5."),
        required=True,
    ),
    Field("ratio", _("Further ratio"), "", ": 1", _("Of a stage after the gear unit."), "1"),
    _chosen(
        "wheel",
        _("That stage is driven by"),
        Choice("", _("not stated")),
        Choice("toothed_belt", _("a toothed belt")),
        Choice("chain", _("a chain")),
        Choice("gear", _("a gear")),
        Choice("v_belt", _("a V-belt")),
        Choice("flat_belt", _("a flat belt")),
        Choice(NO_WHEEL, _("a coupling, no wheel")),
    ),
    Field(
        "wheel_diameter_mm",
        _("Wheel diameter"),
        "D",
        "mm",
        _("Pitch diameter of the wheel on the gear unit's shaft."),
        required=True,
    ),
    Field(
        "inertia_kgm2", _("Known inertia"), "J", "kg·m²", _("The parts below are added to it."), "0"
    ),
)
MOVE = _rows(
    Move,
    Field("distance_mm", _("Distance"), "", "mm", required=True),
    Field("angle_deg", _("Angle"), "", "°", required=True),
    Field("move_time_s", _("Move time"), "", "s", required=True),
    _chosen(
        "profile",
        _("Profile"),
        Choice("trapezoid", _("trapezoid"), _("Straight ramps, with a steady speed between.")),
        Choice("triangle", _("triangle"), _("The lowest acceleration for a travel and a time.")),
        Choice("jerk_limited", _("jerk-limited"), _("Rounded ramps, which shake the load less.")),
        Choice("harmonic", _("harmonic"), _("A low top speed, but a jolt at both ends.")),
        Choice("cycloidal", _("cycloidal"), _("Little vibration, at a high acceleration.")),
        Choice("modified_sine", _("modified sine"), _("A low top speed and power, and no jolt.")),
        Choice("modified_trapezoid", _("modified trapezoid"), _("A low torque, and no jolt.")),
        Choice("poly345", _("polynomial 3-4-5"), _("A smooth law that most controllers have.")),
        Choice("poly4567", _("polynomial 4-5-6-7"), _("The softest start, and the highest peak.")),
        Choice("constant", _("constant speed"), _("It runs on without a stop.")),
        Choice("cam", _("cam table"), _("A smooth curve through your own positions.")),
    ),
    Field("accel_time_s", _("Ramp up"), "", "s", required=True),
    Field("decel_time_s", _("Ramp down"), "", "s", required=True),
    Field("jerk_time_s", _("Jerk time"), "", "s", placeholder=_("ramp / 2")),
    Field("dwell_s", _("Dwell after it"), "", "s", placeholder="0"),
    Field("payload_kg", _("Payload"), "", "kg", placeholder="0"),
    Field("process_force_n", _("Process force"), "", "N", placeholder="0"),
    Field("process_torque_nm", _("Process torque"), "", "Nm", placeholder="0"),
    Field("cam", _("Cam table"), numeric=False),
)
DRIVE = _rows(
    DriveChoice,
    Field(
        "type",
        _("Type or order code"),
        hint=_(
            "For example PH731_0050 KX701VF0010 MF EZ703U. An older edition's F reads as the _."
        ),
        required=True,
        numeric=False,
    ),
    Field("n1n_rpm", _("Motor's nominal speed"), "n_1N", "rpm", required=True),
    _chosen("shaft", _("Shaft")),
    _chosen("bearing", _("Bearing")),
    _chosen("housing", _("Housing")),
    _chosen(
        "reduced_backlash", _("Backlash"), Choice("0", _("standard")), Choice("1", _("reduced"))
    ),
)
# In the order of a selection table's columns.
RATINGS = _rows(
    Ratings,
    Field("m2n_nm", _("Nominal torque"), "M_2N", "Nm", required=True),
    Field("m20_nm", _("Stall torque"), "M_2,0", "Nm", required=True),
    Field("a_th", _("Thermal parameter"), "a_th", required=True),
    Field("s", _("Load value"), "S", required=True),
    Field("m2acc_nm", _("Acceleration torque"), "M_2acc", "Nm", required=True),
    Field("m2not_nm", _("Emergency-stop torque"), "M_2NOT", "Nm", required=True),
    Field("ratio", _("Exact ratio"), "i", required=True),
    Field("n1max_db_rpm", _("Continuous speed"), "n_1maxDB", "rpm", required=True),
    Field("n1max_zb_rpm", _("Cyclic speed"), "n_1maxZB", "rpm", required=True),
    Field(
        "j1_kgcm2",
        _("Inertia"),
        "J_1",
        "kg·cm²",
        _("Data sheets give it in 10⁻⁴ kg·m², which is kg·cm²."),
        required=True,
    ),
    Field("m2acc_ht_nm", _("With reduced backlash"), "M_2accHT", "Nm", _("Only for that option.")),
)
OLD_DRIVE = _rows(
    OldDrive,
    Field("ratio", _("Ratio"), "i"),
    RATINGS["m2n_nm"]._replace(hint=_("At the output."), required=False),
    Field("speed_rpm", _("Continuous speed"), "", "rpm", _("At the output, not at the motor.")),
    RATINGS["m2acc_nm"]._replace(required=False),
    RATINGS["m2not_nm"]._replace(required=False),
    Field("peak_speed_rpm", _("Highest speed"), "", "rpm", _("At the output.")),
    Field("radial_n", _("Continuous radial force"), "", "N"),
    Field("axial_n", _("Continuous axial force"), "", "N"),
    Field("tilting_nm", _("Continuous tilting torque"), "", "Nm"),
    REQUIREMENTS["layout"],
    Field(
        "ratio_tolerance_percent",
        _("The ratio may differ by"),
        "",
        "%",
        _("Left empty, it is {default}."),
    ),
)
ORDER = _rows(
    OrderOptions,
    _chosen("output_side", _("Output side")),
    _chosen("seal", _("Output shaft seal")),
    _chosen("oil_tank_side", _("Oil expansion tank")),
    _chosen("plug_side", _("Plug connectors")),
    _chosen("brake", _("Motor brake")),
    _chosen(
        "optical_encoder",
        _("Encoder"),
        Choice("0", _("any type except optical")),
        Choice("1", _("optical")),
    ),
)
PREFERENCES = _rows(
    SizingDocument,
    _chosen("preferred_shaft", _("Shaft")),
    _chosen("preferred_bearing", _("Bearing")),
)
