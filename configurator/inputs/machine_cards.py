"""The mechanisms as people pick them: title, sketch, and the figures that each starts with."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from configurator.cycles.machines.kinds import KINDS

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Card(NamedTuple):
    """A mechanism as the page offers it, with what it starts with. Other fields start empty."""

    kind: str
    title: "StrOrPromise"
    summary: "StrOrPromise"
    sketch: str
    figures: Mapping[str, str]
    moves: list[dict[str, str]]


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


def _card(kind: str, figures: Mapping[str, str], moves: list[dict[str, str]]) -> Card:
    mechanism = KINDS[kind]
    return Card(kind, _(mechanism.title), _(mechanism.summary), mechanism.sketch, figures, moves)


MECHANISMS = {
    "rotary": _card(
        "rotary",
        {"axis": "vertical", "table_mass_kg": "50", "payload_radius_mm": "300"}
        | {"friction_torque_nm": "5"}
        | _drive("1", "0.15", "3"),
        [_move("0.8", "0.3", "1.5", angle_deg="90", payload_kg="10")],
    ),
    "arm": Card(
        "rotary",
        _("Swinging arm"),
        _("Lifts as it turns"),
        "sources/sketches/arm.html",
        {"axis": "horizontal", "table_mass_kg": "12", "payload_radius_mm": "500"}
        | {"start_angle_deg": "-30", "friction_torque_nm": "2"}
        | _drive("1", "0.15", "0.6"),
        [
            _move("1", "0.3", "1", angle_deg="120", payload_kg="12"),
            _move("1", "0.3", "1", angle_deg="-120", payload_kg="4"),
        ],
    ),
    "rack_pinion": _card(
        "rack_pinion",
        {"mass_kg": "200", "diameter_mm": "63.66", "helix_deg": "19.53", "pressure_deg": "20"}
        | {"incline_deg": "0", "friction": "0.01"}
        | _drive("0.95", "0.12", "0.0004"),
        _there_and_back("1200", "1.5", "0.25", "1", "50"),
    ),
    "belt": _card(
        "belt",
        {"mass_kg": "40", "diameter_mm": "100", "pretension_n": "500"}
        | {"incline_deg": "0", "friction": "0.05"}
        | _drive("0.95", "0.1", "0.005"),
        _there_and_back("1500", "1.5", "0.3", "1", "20"),
    ),
    "conveyor": Card(
        "belt",
        _("Steady conveyor"),
        _("Runs without a stop"),
        "sources/sketches/conveyor.html",
        {"mass_kg": "300", "diameter_mm": "160", "pretension_n": "600"}
        | {"incline_deg": "0", "friction": "0.15"}
        | _drive("0.95", "0.3", "0.05"),
        [{"profile": "constant", "given": "no_travel", "move_time_s": "60", "top_speed": "0.8"}],
    ),
    "screw": _card(
        "screw",
        {"mass_kg": "800", "lead_mm": "20", "incline_deg": "0", "friction": "0.1"}
        | _drive("0.9", "0.05", "0.01"),
        _there_and_back("300", "2.5", "0.2", "1", "200"),
    ),
    "hoist": _card(
        "hoist",
        {"mass_kg": "40", "diameter_mm": "120", "incline_deg": "90", "friction": "0"}
        | _drive("0.95", "0.15", "0.02"),
        _there_and_back("1000", "2", "0.4", "2", "60"),
    ),
    "counterweight": Card(
        "hoist",
        _("Lift with counterweight"),
        _("Both ropes on one sheave"),
        "sources/sketches/counterweight.html",
        {"mass_kg": "150", "counterweight_kg": "190", "diameter_mm": "160"}
        | {"incline_deg": "90", "friction": "0", "brake_in_dwell": "1"}
        | _drive("0.95", "0.2", "0.05"),
        _there_and_back("1500", "2.5", "0.5", "3", "80"),
    ),
    "slider_crank": _card(
        "slider_crank",
        {"mass_kg": "60", "crank_mm": "100", "rod_mm": "400", "offset_mm": "30"}
        | {"incline_deg": "0", "friction": "0.1"}
        | _drive("0.95", "0.05", "0.1"),
        [_move("1", "0.25", "1", angle_deg="360", process_force_n="300")],
    ),
}


def card_name(machine: Mapping[str, Any]) -> str:
    """Return the name of the card that pictures a machine's dump best."""
    kind = str(machine["kind"])
    if kind == "hoist" and machine.get("counterweight_kg"):
        return "counterweight"
    if kind == "belt" and all(move.get("profile") == "constant" for move in machine["moves"]):
        return "conveyor"
    off_centre = machine.get("payload_radius_mm") and not machine.get("balanced")
    return "arm" if machine.get("axis") == "horizontal" and off_centre else kind
