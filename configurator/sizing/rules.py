"""A family's rules, an application's conditions, and the factors that the two give."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Generic, Literal, NamedTuple, TypeAlias, TypeVar

from configurator.sizing.arrays import SLACK, Floats
from configurator.sizing.cycle import Cycle, CycleSummary, Mode, summarise, swivel_deg

Cooling: TypeAlias = Literal["convection", "forced", "water"]
Table: TypeAlias = Sequence[tuple[float, float]]
Number = TypeVar("Number", float, Floats)


@dataclass(frozen=True)
class FamilyRules:
    code: str
    thermal_k0: float
    thermal_exponent: float
    duty_window_min: float
    rest_threshold_min: float
    shaft_reference_rpm: float
    positions: Mapping[str, tuple[bool, float]]
    """Whether the second n1maxDB column applies, and a_thEL."""
    mode_factors: Mapping[str, Table]
    run_time_factors: Table
    temperature_factors: Mapping[str, Table]
    load_change_factors: Table
    minds_swivel: bool = False
    """Small swivel angles need a certain shaft orientation, and the smallest a request."""
    motor_window_min: float = 10
    overload_window_s: float = 60
    overload_factor: float = 2

    @property
    def window_widths_s(self) -> dict[str, float]:
        """The width of each window check's window, by the check's id."""
        return {
            "sustained_speed": self.duty_window_min * 60,
            "sustained_thermal_torque": self.duty_window_min * 60,
            "sustained_motor_torque": self.motor_window_min * 60,
            "motor_overload": self.overload_window_s,
        }


class Stop(NamedTuple):
    torque_nm: float
    radial_force_n: float
    axial_force_n: float


@dataclass(frozen=True)
class Conditions:
    position: str
    ambient_c: float
    hours_per_day: float
    cooling: Cooling = "convection"
    mode: Mode | None = None
    load_changes_per_hour: float | None = None
    x2_mm: float | None = None
    y2_mm: float = 0
    load_inertia_kgm2: float | None = None
    bearing_life_h: float | None = None
    emergency_stop: Stop | None = None
    left_out: tuple[str, ...] = ()
    """Sentences on what a machine has that its cycle lacks."""
    load_can_fall: bool = False
    """Gravity would move the machine's load if the motor let go."""
    hanging_torque_nm: float = 0
    """The most that a machine's weight exerts at rest, wherever on its way it is stopped."""
    travel_mm_per_rad: float | None = None
    """A linear machine's travel for one radian at the output."""
    load_rad_per_rad: float = 1
    """How far the mechanism's shaft turns for one radian at the output."""
    remarks: tuple[str, ...] = ()
    """Sentences on what was assumed about a machine, on the safe side."""
    requirements: tuple[tuple[str, float | str | None], ...] = ()
    """Each key with its limit. They travel with the duty, and never change a status."""
    brake_left_off: bool = False
    """The cycle has the brake hold a torque, and the motor is ordered without one."""
    brake: bool | None = None
    """The buyer's choice. Read it through `Duty.has_brake`."""


@dataclass(frozen=True, eq=False)
class Duty:
    """What a drive has to do: a cycle, its summary, and the conditions it runs under."""

    cycle: Cycle
    summary: CycleSummary
    conditions: Conditions

    @classmethod
    def of(cls, cycle: Cycle, conditions: Conditions) -> "Duty":
        return cls(cycle, summarise(cycle), conditions)

    @cached_property
    def swivel_deg(self) -> float | None:
        """How far the shaft swings to either side of its middle; None if it keeps turning."""
        return swivel_deg(self.cycle)

    @cached_property
    def holding_torque_nm(self) -> float:
        """The largest torque, by size, that acts at the output at standstill."""
        still = (self.cycle.speed_start_rpm == 0) & (self.cycle.speed_end_rpm == 0)
        return float(abs(self.cycle.torque_nm[still]).max(initial=0))

    @property
    def needs_brake(self) -> bool:
        """Whether the load would move when the motor's power is off."""
        return self.conditions.load_can_fall or self.holding_torque_nm > 0

    @property
    def has_brake(self) -> bool:
        """The buyer's choice or, where there is none, whether the load needs a brake."""
        return self.needs_brake if self.conditions.brake is None else self.conditions.brake

    @property
    def mode(self) -> Mode:
        return self.conditions.mode or self.summary.mode

    @property
    def load_changes_per_hour(self) -> float:
        given = self.conditions.load_changes_per_hour
        return self.summary.load_changes_per_hour if given is None else given


class Factors(NamedTuple, Generic[Number]):
    """The catalog's factors for a duty: floats for one family, or arrays over drives.

    A factor is NaN where the family's tables do not cover the conditions.
    """

    n2m_rpm: Number
    duty_percent: Number
    fb_operation: Number
    fb_run_time: Number
    fb_temperature: Number
    fb_load_changes: Number
    second_speed_column: Number
    a_th_el: Number
    thermal_k0: Number
    thermal_exponent: Number
    shaft_reference_rpm: Number


def factors_for(rules: FamilyRules, duty: Duty) -> Factors[float]:
    return factors_by_family([rules], duty)[0]


def factors_by_family(families: Sequence[FamilyRules], duty: Duty) -> tuple[Factors[float], ...]:
    """Return each family's factors. What families have in common is worked out once."""
    summary, conditions = duty.summary, duty.conditions
    mode, changes = duty.mode, duty.load_changes_per_hour
    n2m_rpm = {it: summary.n2m_rpm(it) for it in {rules.rest_threshold_min for rules in families}}
    percent = {it: summary.duty_percent(it) for it in {rules.duty_window_min for rules in families}}
    found = []
    for rules in families:
        second_column, a_th_el = rules.positions.get(conditions.position, (False, math.nan))
        temperatures = rules.temperature_factors.get(conditions.cooling, ())
        factors = Factors(
            n2m_rpm=n2m_rpm[rules.rest_threshold_min],
            duty_percent=percent[rules.duty_window_min],
            fb_operation=interpolated(rules.mode_factors.get(mode, ()), changes),
            fb_run_time=stepped(rules.run_time_factors, conditions.hours_per_day),
            fb_temperature=stepped(temperatures, conditions.ambient_c),
            fb_load_changes=stepped(rules.load_change_factors or [(math.inf, 1.0)], changes),
            second_speed_column=float(second_column),
            a_th_el=a_th_el,
            thermal_k0=rules.thermal_k0,
            thermal_exponent=rules.thermal_exponent,
            shaft_reference_rpm=rules.shaft_reference_rpm,
        )
        found.append(factors)
    return tuple(found)


def stepped(bands: Table, value: float) -> float:
    """Return the factor of the first band that reaches up to and including `value`.

    >>> stepped([(20, 1.0), (30, 1.1)], 20), stepped([(20, 1.0), (30, 1.1)], 20.5)
    (1.0, 1.1)
    """
    for up_to, factor in bands:
        if value <= up_to * SLACK:
            return factor
    return math.nan


def interpolated(points: Table, value: float) -> float:
    """Return the factor at `value`: linear between the points and flat outside them.

    >>> interpolated([(1000, 1.0), (5000, 1.8)], 3000)
    1.4
    """
    if not points:
        return math.nan
    if value <= points[0][0]:
        return points[0][1]
    for (left, low), (right, high) in pairwise(points):
        if value <= right:
            return low + (high - low) * (value - left) / (right - left)
    return points[-1][1]
