"""The drives to check, as columns.

Torques and speeds belong to a selection row, and shaft loads to a size, shaft and bearing. Each is
checked once, and a variant takes the worse of its row and its shaft load.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from configurator.sizing import formulas
from configurator.sizing.arrays import Flags, Floats, Indexes
from configurator.sizing.rules import Duty, FamilyRules


@dataclass(frozen=True, eq=False)
class LimitCurves:
    """Peak torque against speed, laid out like the continuous curves."""

    entered: Flags
    speed_rpm: Floats
    torque_nm: Floats

    @cached_property
    def rises(self) -> bool:
        """Whether any curve has more torque at some speed than at a lower one."""
        return bool((np.diff(self.torque_nm, axis=0) > 0).any())


@dataclass(frozen=True, eq=False)
class Brakes:
    """Both figures are 0 where none were entered."""

    entered: Flags
    torque_nm: Floats
    inertia_kgcm2: Floats


@dataclass(frozen=True, eq=False)
class Motors:
    """Each row's motor under one kind of cooling."""

    available: Flags
    curve_rpm: Floats
    """One point a row of the array; a curve with fewer points repeats its last."""
    curve_nm: Floats
    curve_estimated: Flags
    peak_nm: Floats
    peak_estimated: Flags
    limit_curves: LimitCurves | None = None
    """None where no row has one, so that the check costs nothing. The same holds for `brakes`."""
    brakes: Brakes | None = None

    @cached_property
    def curve(self) -> formulas.Curve:
        return formulas.Curve(self.curve_rpm, self.curve_nm)


@dataclass(frozen=True, eq=False)
class Rows:
    family: Indexes
    ratio: Floats
    efficiency: Floats
    m2n_nm: Floats
    a_th: Floats
    s: Floats
    m2acc_nm: Floats
    m2not_nm: Floats
    n1max_db_rpm: Floats
    n1max_db_second_rpm: Floats
    n1max_zb_rpm: Floats
    j1_kgcm2: Floats
    motors: Mapping[str, Motors]

    @cached_property
    def per_torque(self) -> Floats:
        """The motor's torque for each Nm at the output."""
        return formulas.torque_at_motor(1.0, self.ratio, self.efficiency)

    @cached_property
    def lasting_torque_nm(self) -> Floats:
        """M2N · S."""
        return self.m2n_nm * self.s

    def inertia_kgcm2(self, duty: Duty) -> Floats:
        """Return J1, with the brake's inertia where the duty has a brake and that is known."""
        brakes = self.motors[duty.conditions.cooling].brakes
        if brakes is None or not duty.has_brake:
            return self.j1_kgcm2
        return self.j1_kgcm2 + brakes.inertia_kgcm2


@dataclass(frozen=True, eq=False)
class ShaftLoads:
    family: Indexes
    z2_mm: Floats
    default_x2_mm: Floats
    f2ax100_n: Floats
    f2rad100_n: Floats
    f2rad_acc_n: Floats
    m2k100_nm: Floats
    m2k_acc_nm: Floats
    axial_by_cubic_mean: Flags
    life_ratios: Floats
    """One step a row of the array; a step that a family lacks has 0 hours."""
    life_hours: Floats
    keyed: Flags
    """The shaft has a feather key, and M2acc is rated for one without."""

    @cached_property
    def emergency_limits(self) -> tuple[Floats, Floats, Floats]:
        """The radial force, axial force and tilting torque that an emergency stop may reach."""
        twice = formulas.EMERGENCY_LOAD_FACTOR
        return twice * self.f2rad100_n, twice * self.f2ax100_n, twice * self.m2k100_nm


@dataclass(frozen=True, eq=False)
class Variants:
    families: tuple[FamilyRules, ...]
    rows: Rows
    shaft_loads: ShaftLoads
    row: Indexes
    shaft_load: Indexes

    @cached_property
    def keyed(self) -> Flags:
        return self.shaft_loads.keyed[self.shaft_load]

    @cached_property
    def minds_swivel(self) -> Flags:
        return np.array([it.minds_swivel for it in self.families], bool)[self.rows.family[self.row]]

    @cached_property
    def keyed_limit_nm(self) -> Floats:
        return self.rows.lasting_torque_nm[self.row]

    @cached_property
    def available(self) -> Mapping[str, Flags]:
        """By cooling: whether each variant's motor exists with it."""
        return {cooling: it.available[self.row] for cooling, it in self.rows.motors.items()}

    @cached_property
    def narrowest_window_s(self) -> float:
        widths = (width for rules in self.families for width in rules.window_widths_s.values())
        return min(widths, default=math.inf)
