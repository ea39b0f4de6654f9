"""The drives to check, as columns.

Torques and speeds belong to a selection row, and shaft loads to a size, shaft and bearing. Each is
checked once, and a variant takes the worse of its row and its shaft load.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from configurator.sizing.arrays import Flags, Floats, Indexes
from configurator.sizing.rules import FamilyRules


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
        """M2N · S."""
        return (self.rows.m2n_nm * self.rows.s)[self.row]

    @cached_property
    def narrowest_window_s(self) -> float:
        widths = (width for rules in self.families for width in rules.window_widths_s.values())
        return min(widths, default=math.inf)
