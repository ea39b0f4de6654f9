"""The application: the one validated form of what a drive is sized for, whatever the way in."""

from dataclasses import replace
from operator import attrgetter
from typing import Annotated, Any, Literal, Self, TypeAlias

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, model_validator

from configurator.cycles.machines import Machine, MachineCycle, derive_cycle
from configurator.cycles.machines.rederiving import outdated_loads_text
from configurator.cycles.machines.shortfalls import shortfalls
from configurator.cycles.segment import (
    MAX_SEGMENTS,
    Braked,
    Duration,
    EmergencyStop,
    Load,
    Record,
    Segment,
    Speed,
)
from configurator.inputs.problems import invalid
from configurator.inputs.requirements import Requirements
from configurator.sizing.cycle import Cycle, Mode, TopSpeedCycle
from configurator.sizing.formatting import figure_in, quantity
from configurator.sizing.rules import Conditions, Cooling, Duty, Stop
from tabular.translation import gettext as _

Position: TypeAlias = Literal["EL1", "EL2", "EL3", "EL4", "EL5", "EL6"]
_SLOWEST_RPM = 1e-6
_AMBIENT_C = {"minimum": 0, "maximum": 40}
_ALTITUDE_M = {"maximum": 1000}
_COLUMNS = [(key, attrgetter(key)) for key in Segment.model_fields]


class SteadySegment(Record):
    """A segment at one speed."""

    duration_s: Duration
    speed_rpm: Speed
    torque_nm: Load
    radial_force_n: Load = 0
    axial_force_n: Load = 0
    braked: Braked = False


def _with_both_speeds(value: Any) -> Any:
    if not (isinstance(value, dict) and "speed_rpm" in value):
        return value
    if "speed_start_rpm" in value or "speed_end_rpm" in value:
        raise invalid("speed_rpm", _("Give either this or the start and end speeds, not both."))
    fields = dict(vars(SteadySegment.model_validate(value)))
    speed = fields.pop("speed_rpm")
    return {**fields, "speed_start_rpm": speed, "speed_end_rpm": speed}


def _moves(segments: list[Segment]) -> list[Segment]:
    if not segments:
        raise ValueError(_("The cycle has no segments: add at least one."))
    if not any(max(abs(s.speed_start_rpm), abs(s.speed_end_rpm)) >= _SLOWEST_RPM for s in segments):
        raise ValueError(_("The cycle never moves: give at least one segment a speed."))
    return segments


def _not_too_many(segments: Any) -> Any:
    """Counts before any segment is looked at."""
    if isinstance(segments, list) and len(segments) > MAX_SEGMENTS:
        message = _("A cycle has at most {most} segments, not {count}.")
        raise ValueError(message.format(most=MAX_SEGMENTS, count=len(segments)))
    return segments


def _ambient_in_tables(ambient_c: float) -> float:
    if not _AMBIENT_C["minimum"] <= ambient_c <= _AMBIENT_C["maximum"]:
        message = _(
            "The catalog's tables hold for ambient temperatures of {minimum} to {maximum}. "
            "Ask the manufacturer about this application."
        )
        lowest = figure_in(_AMBIENT_C["minimum"], "°C")
        highest = quantity(_AMBIENT_C["maximum"], "°C")
        raise ValueError(message.format(minimum=lowest, maximum=highest))
    return ambient_c


def _altitude_in_tables(altitude_m: float) -> float:
    if altitude_m > _ALTITUDE_M["maximum"]:
        message = _(
            "The catalog's tables hold up to an altitude of {maximum}. "
            "Ask the manufacturer about this application."
        )
        raise ValueError(message.format(maximum=quantity(_ALTITUDE_M["maximum"], "m")))
    return altitude_m


_AnySegment = Annotated[
    Segment, BeforeValidator(_with_both_speeds, json_schema_input_type=Segment | SteadySegment)
]
Segments = Annotated[
    list[_AnySegment],
    Field(json_schema_extra={"minItems": 1, "maxItems": MAX_SEGMENTS}),
    BeforeValidator(_not_too_many),
    AfterValidator(_moves),
]
Lever = Annotated[float, Field(ge=0, le=1e6)]


class Application(Record):
    """A duty cycle, as `segments` or as a `machine`, and the conditions it runs under."""

    segments: Segments | None = None
    machine: Machine | None = None
    position: Position
    ambient_c: Annotated[
        float,
        Field(json_schema_extra={**_AMBIENT_C}),
        AfterValidator(_ambient_in_tables),
    ]
    hours_per_day: Annotated[float, Field(gt=0, le=24)]
    altitude_m: Annotated[
        float,
        Field(ge=-5000, json_schema_extra={**_ALTITUDE_M}),
        AfterValidator(_altitude_in_tables),
    ] = 0
    cooling: Cooling = "convection"
    mode: Mode | None = None
    load_changes_per_hour: Annotated[float, Field(ge=0, le=1e9)] | None = None
    ramp_speed: Annotated[Literal["top"] | None, Field(exclude_if=lambda it: it is None)] = None
    x2_mm: Lever | None = None
    y2_mm: Lever = 0
    load_inertia_kgm2: Annotated[float, Field(ge=0, le=1e12)] | None = None
    bearing_life_h: Annotated[float, Field(gt=0, le=1e7)] | None = None
    emergency_stop: EmergencyStop | None = None
    requirements: Requirements = Requirements()

    _origin: Machine | None = PrivateAttr(None)
    _outdated_loads: bool = PrivateAttr(False)
    _brake_left_off: bool = PrivateAttr(False)
    _brake: bool | None = PrivateAttr(None)

    @model_validator(mode="after")
    def _one_cycle(self) -> Self:
        if self.segments is None and self.machine is None:
            raise invalid("segments", _("Give the cycle as segments or as a machine."))
        if self.segments is not None and self.machine is not None:
            raise invalid("machine", _("Give either segments or a machine, not both."))
        return self

    def derived_from(self, machine: Machine | None, outdated_loads: bool = False) -> "Application":
        """Returns a copy whose duty knows the machine that its segments came from.

        A dump does not hold that machine: a `SizingDocument` and a draft keep it, and call this.
        """
        copy = self.model_copy()
        copy._origin, copy._outdated_loads = machine, outdated_loads
        return copy

    def ordered_with(self, brake: bool | None) -> "Application":
        """Returns the application, knowing the choice of brake and if its cycle counts on one."""
        segments = (self.resolved().segments or []) if brake is False else []
        left_off = any(it.braked and it.torque_nm for it in segments)
        if (brake, left_off) == (self._brake, self._brake_left_off):
            return self
        copy = self.model_copy()
        copy._brake, copy._brake_left_off = brake, left_off
        return copy

    def resolved(self) -> "Application":
        """With segments in place of a machine, which also fills in what was not given."""
        return self._filled_from(derive_cycle(self.machine)) if self.machine else self

    def _filled_from(self, derived: MachineCycle) -> "Application":
        return self.derived_from(self.machine).model_copy(
            update={
                "machine": None,
                "segments": derived.segments,
                "y2_mm": self.y2_mm or derived.y2_mm,
                "load_inertia_kgm2": self.load_inertia_kgm2 or derived.load_inertia_kgm2,
                "emergency_stop": self.emergency_stop or derived.emergency_stop,
            }
        )

    def duty(self) -> Duty:
        # Pydantic finds a private attribute only after a failed look-up, which is slow.
        private = self.__pydantic_private__ or {}
        machine = self.machine or private["_origin"]
        derived = derive_cycle(machine) if machine else None
        given = self._filled_from(derived) if derived and self.machine else self
        stop = given.emergency_stop
        conditions = Conditions(
            position=given.position,
            ambient_c=given.ambient_c,
            hours_per_day=given.hours_per_day,
            cooling=given.cooling,
            mode=given.mode,
            load_changes_per_hour=given.load_changes_per_hour,
            x2_mm=given.x2_mm,
            y2_mm=given.y2_mm,
            load_inertia_kgm2=given.load_inertia_kgm2,
            bearing_life_h=given.bearing_life_h,
            emergency_stop=Stop(**vars(stop)) if stop else None,
            requirements=tuple(vars(given.requirements).items()),
            brake_left_off=private["_brake_left_off"],
            brake=private["_brake"],
        )
        if derived:
            conditions = given._with_machine(conditions, derived)
        cycle = cycle_of(given.segments or [])
        return Duty.of(TopSpeedCycle(**vars(cycle)) if given.ramp_speed else cycle, conditions)

    def _with_machine(self, conditions: Conditions, derived: MachineCycle) -> Conditions:
        lower = shortfalls(
            derived, self.segments or [], self.emergency_stop, self.y2_mm, self.load_inertia_kgm2
        )
        outdated = [outdated_loads_text()] if self._outdated_loads else []
        return replace(
            conditions,
            left_out=(*derived.warnings, *outdated, *lower),
            load_can_fall=derived.load_can_fall,
            hanging_torque_nm=derived.hanging_torque_nm,
            travel_mm_per_rad=derived.travel_mm_per_rad,
            load_rad_per_rad=derived.load_rad_per_rad,
            remarks=derived.remarks,
        )


def cycle_of(segments: list[Segment]) -> Cycle:
    count = len(segments)
    return Cycle(**{key: np.fromiter(map(get, segments), float, count) for key, get in _COLUMNS})
