"""The figures that Gearwise filled in, and how they are told.

They complete a torque and a speed, or are left over from a new draft or an example.

A sizing keeps the assumed figures by key. Each counts as an assumption for as long as the
application still holds it, so whatever the customer changes later becomes their own.
"""

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Literal, NamedTuple, TypeAlias

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from pydantic import Field

from configurator.cycles.segment import Load
from configurator.inputs.application import Application, Position
from configurator.sizing.formatting import quantity

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Key: TypeAlias = Literal[
    "peak_torque_nm",
    "starts_per_hour",
    "ramp_s",
    "running_percent",
    "holding_torque_nm",
    "radial_force_n",
    "axial_force_n",
    "stop_torque_nm",
    "position",
    "ambient_c",
    "altitude_m",
    "hours_per_day",
    "load_inertia_kgm2",
    "x2_mm",
]
Figure: TypeAlias = float | Position
Assumed: TypeAlias = Annotated[dict[Key, Load | Position], Field(exclude_if=lambda it: not it)]

ASSUMED_TITLE = _("Assumed by Gearwise, not entered")
PEAK_FACTOR = 2
STOP_FACTOR = 1.5
SITE: dict[Key, Figure] = {"position": "EL1", "ambient_c": 40, "altitude_m": 1000}
"""Where a drive is taken to stand if only a torque and a speed are given."""
PRESET_STEPS: dict[Key, str] = {
    "stop_torque_nm": "cycle",
    "load_inertia_kgm2": "cycle",
    "position": "position",
    "ambient_c": "conditions",
    "hours_per_day": "conditions",
    "altitude_m": "conditions",
    "x2_mm": "shaft",
}
"""What a new draft or an example may bring with it, and the step on which each is changed."""
BESIDE_THE_CYCLE = PRESET_STEPS.keys() - {"stop_torque_nm"}
"""The keys whose assumptions still hold when the segments are replaced."""
_PRESET = _("Preset by Gearwise. Check it against your machine.")


class Words(NamedTuple):
    label: "StrOrPromise"
    unit: str
    reason: "StrOrPromise"


WORDS: dict[Key, Words] = {
    "peak_torque_nm": Words(
        _("Peak torque"), "Nm", _("Twice the running torque, to start and to brake.")
    ),
    "starts_per_hour": Words(_("Starts an hour"), "", _("One start and one stop every minute.")),
    "ramp_s": Words(
        _("Time to start or stop"), "s", _("The peak torque acts for this long each time.")
    ),
    "running_percent": Words(
        _("Share of time running"), "%", _("The drive gets no pause in which to cool down.")
    ),
    "holding_torque_nm": Words(
        pgettext_lazy("of the load", "Torque at standstill"),
        "Nm",
        _("No load hangs on the drive. A load that can fall needs a brake."),
    ),
    "radial_force_n": Words(
        _("Radial force"),
        "N",
        _("A coupling drives the load. A pulley or pinion on the shaft adds a force."),
    ),
    "axial_force_n": Words(_("Axial force"), "N", _("Nothing pushes or pulls along the shaft.")),
    "stop_torque_nm": Words(
        _("Emergency stop torque"), "Nm", _("One and a half times the peak torque.")
    ),
    "position": Words(
        _("Position"), "", _("Motor and output are horizontal. An order needs the real position.")
    ),
    "ambient_c": Words(_("Ambient temperature"), "°C", _("The warmest that the catalog covers.")),
    "altitude_m": Words(_("Altitude"), "m", _("The highest that the catalog covers.")),
}
"""What a torque and a speed may assume, and why."""
_ALL_WORDS: dict[Key, Words] = {
    **WORDS,
    "hours_per_day": Words(_("Daily run time"), "h", _PRESET),
    "load_inertia_kgm2": Words(_("Load inertia"), "kg·m²", _PRESET),
    "x2_mm": Words(_("Distance from the shoulder"), "mm", _PRESET),
}
_CAVEATS = {
    "holding_torque_nm": _("No load that can fall"),
    "radial_force_n": _("No radial force on the shaft"),
    "axial_force_n": _("No axial force on the shaft"),
    "position": _("Position {value}"),
}


class Assumption(NamedTuple):
    label: str
    symbol: str
    """Always empty. With it, an assumption prints like any other fact."""
    text: str
    reason: str
    caveat: str = ""
    """A few words for beside the verdict, where a real machine may well ask for more."""
    step: str = ""
    """The step on which a preset is changed. Empty for what a torque and a speed assume."""


def figures_of(application: Application) -> dict[Key, Figure]:
    """Return what an application holds for each key, reading its cycle as one start and stop."""
    segments = application.segments or []
    if not segments:
        return {}
    moving = [it for it in segments if it.speed_start_rpm or it.speed_end_rpm]
    resting = [it for it in segments if not (it.speed_start_rpm or it.speed_end_rpm)]
    period_s, stop = sum(it.duration_s for it in segments), application.emergency_stop
    figures: dict[Key, Figure | None] = {
        "peak_torque_nm": max((abs(it.torque_nm) for it in moving), default=0),
        "starts_per_hour": 3600 / period_s,
        "ramp_s": segments[0].duration_s,
        "running_percent": 100 * sum(it.duration_s for it in moving) / period_s,
        "holding_torque_nm": max((abs(it.torque_nm) for it in resting), default=0),
        "radial_force_n": max(abs(it.radial_force_n) for it in segments),
        "axial_force_n": max(abs(it.axial_force_n) for it in segments),
        "stop_torque_nm": stop.torque_nm if stop else None,
        "position": application.position,
        "ambient_c": application.ambient_c,
        "altitude_m": application.altitude_m,
        "hours_per_day": application.hours_per_day,
        "load_inertia_kgm2": application.load_inertia_kgm2,
        "x2_mm": application.x2_mm,
    }
    return {key: figure for key, figure in figures.items() if figure is not None}


def still_assumed(assumed: Mapping[Key, Figure], application: Application) -> dict[Key, Figure]:
    """Return the assumed figures that the application still holds, in the order of `Key`."""
    if not assumed:
        return {}
    figures = figures_of(application)
    # A fix may scale all torques at once, which leaves these two as assumed as they were.
    scaled: dict[Key, Figure] = {}
    if len(segments := application.segments or []) > 1:
        scaled["peak_torque_nm"] = PEAK_FACTOR * segments[1].torque_nm
        scaled["stop_torque_nm"] = STOP_FACTOR * float(figures["peak_torque_nm"])
    return {
        key: figure
        for key, figure in figures.items()
        if key in assumed and (_same(figure, assumed[key]) or _same(figure, scaled.get(key)))
    }


def assumptions_in(assumed: Mapping[Key, Figure], application: Application) -> list[Assumption]:
    figures = still_assumed(assumed, application)
    return [_told(key, figure, application) for key, figure in figures.items()]


def _told(key: Key, figure: Figure, application: Application) -> Assumption:
    words = _ALL_WORDS[key]
    text = figure if isinstance(figure, str) else quantity(figure, words.unit)
    label = str(words.label)
    # Only a torque and a speed give the reasons in WORDS, and they count ramps at top speed.
    is_point = bool(application.ramp_speed) and key in WORDS and SITE.get(key, figure) == figure
    if is_point or key not in PRESET_STEPS:
        caveat = str(_CAVEATS.get(key, "")).format(value=text)
        return Assumption(label, "", text, str(words.reason), caveat)
    caveat = str(_CAVEATS.get(key, "{input} {value}")).format(input=label, value=text)
    return Assumption(label, "", text, str(_PRESET), caveat, PRESET_STEPS[key])


def caveats_of(assumptions: Sequence[Assumption]) -> list[str]:
    """Return the assumptions that stand beside a verdict, in a few words each."""
    return [it.caveat for it in assumptions if it.caveat]


def assumptions_text(assumptions: Sequence[Assumption]) -> str:
    """Return the assumptions as one sentence, for a cell or a terminal. Empty if there are none."""
    listed = "; ".join(f"{it.label}: {it.text}" for it in assumptions)
    return listed and _("Assumed by Gearwise, not entered: {listed}.").format(listed=listed)


def _same(one: Figure, other: Figure | None) -> bool:
    if isinstance(one, str) or not isinstance(other, int | float):
        return one == other
    return math.isclose(one, other, rel_tol=1e-5)
