"""A torque at a speed, made into a whole application by cautious assumptions."""

from typing import Annotated, Any, Self

from django.utils.translation import gettext_lazy
from pydantic import Field as Bounds
from pydantic import model_validator

from configurator.cycles.segment import Record, rounded
from configurator.inputs.application import Application, Position
from configurator.inputs.assumptions import (
    PEAK_FACTOR,
    SITE,
    STOP_FACTOR,
    WORDS,
    Figure,
    Key,
    figures_of,
    still_assumed,
)
from configurator.inputs.problems import invalid
from configurator.inputs.requirements import Layout
from configurator.inputs.table import APPLICATION, REQUIREMENTS, SEGMENT, Field
from configurator.sizing.arrays import SLACK
from configurator.sizing.formatting import quantity
from tabular.translation import gettext as _

_RAMP_S = 0.5
# These are worked back from the segments, and rounded. All others keep every digit.
_FROM_DURATIONS = ("starts_per_hour", "running_percent")
_FIXED: dict[Key, Figure] = {
    "starts_per_hour": 60,
    "running_percent": 100,
    "holding_torque_nm": 0,
    "radial_force_n": 0,
    "axial_force_n": 0,
    **SITE,
}
_Torque = Annotated[float, Bounds(ge=0.001, le=1e7)]
_Amount = Annotated[float, Bounds(ge=0, le=1e7)]

FIELDS = {
    it.name: it
    for it in (
        SEGMENT["torque_nm"]._replace(label=gettext_lazy("Running torque"), symbol=""),
        Field("speed_rpm", gettext_lazy("Output speed"), unit="rpm", required=True),
        APPLICATION["hours_per_day"]._replace(label=gettext_lazy("Hours a day"), hint=""),
        REQUIREMENTS["layout"],
        *(Field(key, words.label, unit=words.unit) for key, words in WORDS.items()),
        APPLICATION["position"]._replace(required=False),
    )
}


class OperatingPoint(Record):
    """What was given, at the gear unit's output. What is None is assumed."""

    torque_nm: _Torque
    speed_rpm: Annotated[float, Bounds(ge=0.001, le=1e5)]
    hours_per_day: float
    layout: Layout | None = None
    peak_torque_nm: _Torque | None = None
    starts_per_hour: Annotated[float, Bounds(ge=0, le=36_000)] | None = None
    ramp_s: Annotated[float, Bounds(ge=1e-4, le=1e4)] | None = None
    running_percent: Annotated[float, Bounds(ge=1, le=100)] | None = None
    holding_torque_nm: _Amount | None = None
    radial_force_n: _Amount | None = None
    axial_force_n: _Amount | None = None
    stop_torque_nm: Annotated[float, Bounds(ge=0.001, le=1e8)] | None = None
    position: Position | None = None
    ambient_c: float | None = None
    altitude_m: float | None = None

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        figures = self._figures()
        if figures["peak_torque_nm"] < self.torque_nm:
            raise invalid("peak_torque_nm", _("The peak cannot be below the running torque."))
        if 2 * figures["ramp_s"] >= (running_s := _times_s(figures)[0]):
            message = _(
                "The drive runs for only {time} after each start. Starting and stopping must "
                "each take less than half of that."
            )
            raise invalid("ramp_s", message.format(time=quantity(running_s, "s")))
        return self

    @property
    def assumed(self) -> dict[Key, Figure]:
        """The figures of the application that were not given."""
        figures = figures_of(self.application())
        return {key: figures[key] for key in WORDS if getattr(self, key) is None}

    def application(self) -> Application:
        """Return a start, a run and a stop, again and again. Raises ValidationError.

        Braking takes the whole peak against the motion, so the load counts as reversing. The
        shaft forces act throughout, and grow with the torque in an emergency stop. The
        ramps count at their top speed, so the cycle is never milder than steady running.
        """
        figures, speed = self._figures(), self.speed_rpm
        peak_nm, ramp_s = figures["peak_torque_nm"], figures["ramp_s"]
        running_s, resting_s = _times_s(figures)
        stretches = [
            (ramp_s, 0, speed, peak_nm),
            (running_s - 2 * ramp_s, speed, speed, self.torque_nm),
            (ramp_s, speed, 0, -peak_nm),
        ]
        if resting_s:
            stretches.append((resting_s, 0, 0, figures["holding_torque_nm"]))
        forces = {key: figures[key] for key in ("radial_force_n", "axial_force_n")}
        segments = [
            {"duration_s": max(rounded(time_s), 1e-6), "torque_nm": torque_nm, **forces}
            | {"speed_start_rpm": start_rpm, "speed_end_rpm": end_rpm}
            for time_s, start_rpm, end_rpm, torque_nm in stretches
        ]
        growth = max(figures["stop_torque_nm"] / peak_nm, 1)
        stop = {key: min(rounded(growth * force_n), 1e9) for key, force_n in forces.items()}
        conditions = ("position", "ambient_c", "altitude_m", "hours_per_day")
        return Application.model_validate(
            {key: figures[key] for key in conditions}
            | {"segments": segments, "ramp_speed": "top", "requirements": {"layout": self.layout}}
            | {"emergency_stop": stop | {"torque_nm": figures["stop_torque_nm"]}}
        )

    def _figures(self) -> dict[str, Any]:
        figures: dict[str, Any] = {str(key): it for key, it in _FIXED.items()}
        figures |= self.model_dump(exclude_none=True)
        figures.setdefault("peak_torque_nm", PEAK_FACTOR * self.torque_nm)
        figures.setdefault("stop_torque_nm", rounded(STOP_FACTOR * figures["peak_torque_nm"]))
        figures.setdefault("ramp_s", min(_RAMP_S, rounded(_times_s(figures)[0] / 4)))
        return figures


def _times_s(figures: dict[str, Any]) -> tuple[float, float]:
    """Return how long the drive runs after each start, and how long it then rests."""
    # A drive that never stops still starts once, and an hour is as long as any check looks.
    period_s = 3600 / max(figures["starts_per_hour"], 1)
    resting_s = period_s * (1 - figures["running_percent"] / 100)
    if figures["holding_torque_nm"] and not resting_s:
        # A torque at standstill needs a standstill, however short, to be checked in.
        resting_s = max(period_s / 1e6, 1e-6)
    return period_s - resting_s, resting_s


def given_in(application: Application, assumed: dict[Key, Figure]) -> dict[str, float | str] | None:
    """Return the figures that were given, or None if the cycle is no longer one run at a speed."""
    segments = application.segments or []
    if len(segments) not in (3, 4):
        return None
    start, run, stop, *rest = segments
    speed = run.speed_start_rpm
    speeds = [(it.speed_start_rpm, it.speed_end_rpm) for it in segments]
    one_run = speeds == [(0, speed), (speed, speed), (speed, 0), *[(0, 0)] * len(rest)]
    alike = (start.duration_s, start.torque_nm) == (stop.duration_s, -stop.torque_nm)
    if not (one_run and alike and speed > 0 and run.torque_nm > 0):
        return None
    if _has_other_forces(application):
        return None
    ours = still_assumed(assumed, application)
    given: dict[str, float | str] = {
        key: float(f"{figure:.9g}") if key in _FROM_DURATIONS else figure
        for key, figure in figures_of(application).items()
        if key in FIELDS and key not in ours
    }
    return given | {
        "torque_nm": run.torque_nm,
        "speed_rpm": speed,
        "layout": application.requirements.layout or "",
    }


def _has_other_forces(application: Application) -> bool:
    """Return whether the stop has a force that the operating point's own stop would lower."""
    figures, stop = figures_of(application), application.emergency_stop
    if stop is None:
        return False
    growth = max(abs(stop.torque_nm) / float(figures["peak_torque_nm"]), 1) * SLACK
    radial_n, axial_n = float(figures["radial_force_n"]), float(figures["axial_force_n"])
    return (
        abs(stop.radial_force_n) > growth * radial_n or abs(stop.axial_force_n) > growth * axial_n
    )
