"""Our own applications: the cycle that a new sizing starts with, and the examples."""

from typing import TYPE_CHECKING, Any, NamedTuple

from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from configurator.sizing.formatting import quantity

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Example(NamedTuple):
    title: "StrOrPromise"
    summary: "StrOrPromise"
    application: dict[str, Any]


def _filled(pattern: "StrOrPromise", **quantities: tuple[float, str]) -> str:
    return pattern.format(**{name: quantity(*it, 3) for name, it in quantities.items()})


_summary = lazy(_filled, str)


def _there_and_back(key: str, amount: float, time_s: float, ramp_s: float, dwell_s: float) -> Any:
    timing = {"move_time_s": time_s, "accel_time_s": ramp_s, "decel_time_s": ramp_s}
    return [{key: signed, **timing, "dwell_s": dwell_s} for signed in (amount, -amount)]


STARTER_ROWS = (
    (0.2, 0, 140, 70, 0, 0),
    (1.0, 140, 140, 12, 0, 0),
    (0.2, 140, 0, -50, 0, 0),
    (1.6, 0, 0, 0, 0, 0),
)
"""Duration, start and end speed, torque, radial and axial force."""
_SHOP_FLOOR = {"position": "EL1", "ambient_c": 25, "hours_per_day": 16, "x2_mm": 25}
# Master angles in degrees, and positions in millimetres.
_FEEDER_CAM = [[0, 0], [40, 41], [80, 200], [120, 359], [160, 400], [200, 400]]
_FEEDER_CAM += [[230, 359], [260, 200], [290, 41], [320, 0], [360, 0]]

EXAMPLES = {
    "pick-and-place": Example(
        _("Pick-and-place arm"),
        _summary(_("180° and back, {time} each way"), time=(0.6, "s")),
        {
            "position": "EL1",
            "ambient_c": 25,
            "hours_per_day": 16,
            "x2_mm": 20,
            "machine": {
                "kind": "rotary",
                "axis": "horizontal",
                "inertia_kgm2": 0.9,
                "friction_torque_nm": 4,
                "radial_force_n": 600,
                "stop_time_s": 0.08,
                "moves": _there_and_back("angle_deg", 180, 0.6, 0.15, 0.7),
            },
        },
    ),
    "conveyor": Example(
        _("Belt conveyor"),
        _summary(_("{torque} at {speed}, round the clock"), torque=(35, "Nm"), speed=(120, "rpm")),
        {
            "position": "EL1",
            "ambient_c": 30,
            "hours_per_day": 24,
            "x2_mm": 20,
            "load_inertia_kgm2": 0.5,
            "emergency_stop": {"torque_nm": 120, "radial_force_n": 2400},
            "segments": [
                {"duration_s": 600, "speed_rpm": 120, "torque_nm": 35, "radial_force_n": 1500}
            ],
        },
    ),
    "gantry": Example(
        _("Rack-and-pinion gantry"),
        _summary(_("{mass} over {way} in {time}"), mass=(400, "kg"), way=(2, "m"), time=(2.4, "s")),
        {
            "position": "EL3",
            "ambient_c": 25,
            "hours_per_day": 16,
            "x2_mm": 30,
            "machine": {
                "kind": "rack_pinion",
                "mass_kg": 400,
                "diameter_mm": 85,
                "helix_deg": 19.5,
                "friction": 0.02,
                "efficiency": 0.97,
                "stop_time_s": 0.1,
                "moves": _there_and_back("distance_mm", 2000, 2.4, 0.3, 1.5),
            },
        },
    ),
    "hoist": Example(
        _("Hoist"),
        _summary(_("{mass} raised by {way} and held"), mass=(150, "kg"), way=(1.2, "m")),
        {
            "position": "EL1",
            "ambient_c": 30,
            "hours_per_day": 8,
            "x2_mm": 30,
            "machine": {
                "kind": "hoist",
                "mass_kg": 150,
                "diameter_mm": 120,
                "incline_deg": 90,
                "efficiency": 0.95,
                "stop_time_s": 0.1,
                "moves": _there_and_back("distance_mm", 1200, 3, 0.4, 3),
            },
        },
    ),
    "counterweight": Example(
        _("Lift with counterweight"),
        _summary(
            _("{mass} against {weight}, over {way}"),
            mass=(300, "kg"),
            weight=(250, "kg"),
            way=(2, "m"),
        ),
        _SHOP_FLOOR
        | {
            "machine": {
                "kind": "hoist",
                "mass_kg": 300,
                "counterweight_kg": 250,
                "diameter_mm": 160,
                "inertia_kgm2": 0.05,
                "efficiency": 0.95,
                "stop_time_s": 0.2,
                "moves": _there_and_back("distance_mm", 2000, 3, 0.6, 2),
            },
        },
    ),
    "braked-lift": Example(
        _("Lift held by its brake"),
        _summary(_("{mass}, at rest for {time} at each end"), mass=(120, "kg"), time=(20, "s")),
        _SHOP_FLOOR
        | {
            "machine": {
                "kind": "rack_pinion",
                "mass_kg": 120,
                "diameter_mm": 63.66,
                "incline_deg": 90,
                "efficiency": 0.97,
                "stop_time_s": 0.1,
                "brake_in_dwell": True,
                "moves": _there_and_back("distance_mm", 800, 1.5, 0.3, 20),
            },
        },
    ),
    "arm": Example(
        _("Swinging arm"),
        _summary(_("{mass} at {radius}, by a modified sine"), mass=(15, "kg"), radius=(0.6, "m")),
        _SHOP_FLOOR
        | {
            "machine": {
                "kind": "rotary",
                "axis": "horizontal",
                "table_mass_kg": 12,
                "inertia_kgm2": 0.8,
                "payload_radius_mm": 600,
                "start_angle_deg": -30,
                "stop_time_s": 0.15,
                "moves": [
                    {"angle_deg": angle_deg, "move_time_s": 1.2, "profile": "modified_sine"}
                    | {"payload_kg": 15, "dwell_s": 1}
                    for angle_deg in (120, -120)
                ],
            },
        },
    ),
    "crank": Example(
        _("Slider crank"),
        _("80 strokes a minute, without a stop"),
        _SHOP_FLOOR
        | {
            "machine": {
                "kind": "slider_crank",
                "mass_kg": 60,
                "crank_mm": 100,
                "rod_mm": 400,
                "offset_mm": 30,
                "friction": 0.1,
                "inertia_kgm2": 0.1,
                "efficiency": 0.95,
                "stop_time_s": 0.05,
                "moves": [
                    {"angle_deg": 360, "move_time_s": 0.75, "profile": "constant"}
                    | {"process_force_n": 300}
                ],
            },
        },
    ),
    "cam": Example(
        _("Feeder on a cam table"),
        _summary(_("{way} out, a rest, and a quick return"), way=(400, "mm")),
        _SHOP_FLOOR
        | {
            "machine": {
                "kind": "belt",
                "mass_kg": 60,
                "diameter_mm": 100,
                "pretension_n": 500,
                "friction": 0.05,
                "efficiency": 0.95,
                "stop_time_s": 0.1,
                "moves": [{"profile": "cam", "move_time_s": 2.4, "cam": _FEEDER_CAM}],
            },
        },
    ),
    "turntable": Example(
        _("Heavy turntable"),
        _summary(_("{inertia}, indexing by 90°"), inertia=(9000, "kg·m²")),
        {
            "position": "EL3",
            "ambient_c": 25,
            "hours_per_day": 16,
            "x2_mm": 50,
            "machine": {
                "kind": "rotary",
                "axis": "vertical",
                "inertia_kgm2": 9000,
                "friction_torque_nm": 900,
                "radial_force_n": 5000,
                "axial_force_n": 35000,
                "stop_time_s": 0.3,
                "moves": _there_and_back("angle_deg", 90, 4, 1, 8)[:1],
            },
        },
    ),
}
