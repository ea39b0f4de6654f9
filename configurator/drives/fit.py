"""How drives fit the requirements: each figure and each miss, as arrays by variant."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from configurator.drives.brake import with_brake
from configurator.drives.length import overall_length_mm
from configurator.drives.selection import Selection
from configurator.drives.snapshot import Snapshot, Variant
from configurator.inputs.order_options import OrderOptions
from configurator.inputs.requirements import LAYOUT_WORDS, limits_in_force
from configurator.sizing.angles import RAD_PER_ARCMIN
from configurator.sizing.arrays import SLACK, Flags, Floats
from configurator.sizing.checks import NOT_MADE, CheckKind
from configurator.sizing.evaluation import Evaluation
from configurator.sizing.notes import inertia_ratio
from configurator.sizing.rules import Duty
from configurator.sizing.variants import Variants

FIGURE_OF = {
    "min_reserve_percent": "reserve_percent",
    "max_inertia_ratio": "inertia_ratio",
    "max_lost_motion_arcmin": "lost_motion_arcmin",
    "max_lost_motion_mm": "lost_motion_mm",
    "min_frequency_hz": "frequency_hz",
    "layout": "layout",
    "max_length_mm": "length_mm",
    "max_mass_kg": "mass_kg",
}
"""The figure that each requirement is about."""
_LAYOUTS = tuple(LAYOUT_WORDS)


def counts_for_reserve(kind: CheckKind) -> bool:
    """Tell whether a check is about load: speeds and the bearing life are not."""
    return kind.group != "speed" and kind.id != "bearing_life"


class Properties(NamedTuple):
    """What the catalog says of each variant, whatever the duty. NaN where it says nothing."""

    backlash_arcmin: Floats
    stiffness_nm_arcmin: Floats
    mass_kg: Floats
    price_category: Floats
    layout: Floats
    """A number that `layout_of` names."""


@dataclass(frozen=True, eq=False)
class Fit:
    """Some variants against a duty's requirements. Figures are worked out when first asked for."""

    duty: Duty
    variants: Variants
    evaluation: Evaluation
    properties: Properties
    lengths_mm: Callable[[], Floats]
    with_brake: bool
    """Whether the lengths include the motor's brake."""
    _figures: dict[str, Floats] = field(default_factory=dict)

    @cached_property
    def limits(self) -> dict[str, float | str]:
        """The requirements that are turned on, by key."""
        return limits_in_force(self.duty)

    def figure(self, name: str) -> Floats:
        """Return one of FIGURE_OF's figures by variant, NaN where it is not known."""
        if name not in self._figures:
            self._figures[name] = _FORMULAS[name](self)
        return self._figures[name]

    @cached_property
    def factors(self) -> dict[str, Floats]:
        """By key, the factor by which each variant misses: up to 1 it is met, and NaN is unknown.

        The inertia ratio is left out where there is no load inertia to judge it by.
        """
        judged = dict(self.limits)
        if not self.duty.conditions.load_inertia_kgm2:
            judged.pop("max_inertia_ratio", None)
        return {key: self._factor(key, limit) for key, limit in judged.items()}

    @cached_property
    def meets(self) -> Flags:
        """One flag per variant: true where it meets every requirement."""
        meets = np.ones(len(self.variants.row), dtype=bool)
        for factors in self.factors.values():
            meets &= factors <= SLACK
        return meets

    def unmet(self, index: int = 0) -> tuple[str, ...]:
        """Return the keys of the requirements that a variant misses, or has no figure for."""
        return tuple(key for key, factors in self.factors.items() if not factors[index] <= SLACK)

    def _factor(self, key: str, limit: float | str) -> Floats:
        values = self.figure(FIGURE_OF[key])
        if isinstance(limit, str):
            return np.where(values == _LAYOUTS.index(limit), 1.0, np.inf)
        if key.startswith("max_"):
            return values / max(limit, 1e-12)  # Keeps the quotient finite.
        if limit == 0:
            return np.where(values >= 100 * (1 - SLACK), 1.0, np.inf)
        with np.errstate(divide="ignore"):
            return limit / np.maximum(values, 0)


def fit_of(selection: Selection, order: OrderOptions | None = None) -> Fit:
    """Return the fit of every variant. The order's brake and encoder count towards the length."""
    snapshot, duty = selection.snapshot, selection.duty
    build = _build_of(duty, order)
    return Fit(
        duty=duty,
        variants=snapshot.variants,
        evaluation=selection.evaluation,
        properties=snapshot.derived(_properties),
        lengths_mm=lambda: snapshot.derived(_lengths_mm, build),
        with_brake=build.brake,
    )


def fit_of_variant(
    snapshot: Snapshot,
    variant: Variant,
    duty: Duty,
    columns: Variants,
    evaluation: Evaluation,
    order: OrderOptions | None,
    housing: str | None = None,
) -> Fit:
    """Return the fit of one variant, whose index is 0."""
    only, build = [variant], _build_of(duty, order)._replace(housing=housing)
    return Fit(
        duty=duty,
        variants=columns,
        evaluation=evaluation,
        properties=_properties(snapshot, only),
        lengths_mm=lambda: _lengths_mm(snapshot, build, only),
        with_brake=build.brake,
    )


def layout_of(figure: float) -> str:
    """Return the layout that the figure "layout" stands for."""
    return _LAYOUTS[int(figure)]


class _Build(NamedTuple):
    """What a drive's length depends on."""

    brake: bool
    optical_encoder: bool
    cooling: str
    housing: str | None = None


def _build_of(duty: Duty, order: OrderOptions | None) -> _Build:
    order = order or OrderOptions()
    return _Build(with_brake(duty, order), order.optical_encoder, duty.conditions.cooling)


def _properties(snapshot: Snapshot, variants: Sequence[Variant] = ()) -> Properties:
    variants = variants or snapshot.listed
    drives = [variant.drive for variant in variants]
    families = [snapshot.data.families[drive.family] for drive in drives]
    return Properties(
        backlash_arcmin=np.array([drive.backlash_arcmin for drive in drives], dtype=float),
        stiffness_nm_arcmin=np.array([it.stiffness_nm_arcmin for it in variants], dtype=float),
        mass_kg=np.array([drive.mass_kg for drive in drives], dtype=float),
        price_category=np.array([family.price_category for family in families], dtype=float),
        layout=np.array([_LAYOUTS.index(family.layout) for family in families], dtype=float),
    )


def _lengths_mm(snapshot: Snapshot, build: _Build, variants: Sequence[Variant] = ()) -> Floats:
    lengths = [
        overall_length_mm(snapshot, drive, load.shaft, **build._asdict())
        for drive, load in variants or snapshot.listed
    ]
    return np.array(lengths, dtype=float)


def _reserve_percent(fit: Fit) -> Floats:
    """Return 1 − the highest utilisation among the load checks that were made, in per cent."""
    highest = np.zeros(len(fit.variants.row))
    for kinds, outcomes, columns in fit.evaluation.parts(fit.variants):
        counted = np.array([[counts_for_reserve(kind)] for kind in kinds])
        used = np.where(counted & (outcomes.status != NOT_MADE), outcomes.utilization, 0)
        highest = np.maximum(highest, used.max(axis=0)[columns])
    return 100 * (1 - highest)


def _inertia_ratio(fit: Fit) -> Floats:
    rows, load_kgm2 = fit.variants.rows, fit.duty.conditions.load_inertia_kgm2 or math.nan
    return inertia_ratio(load_kgm2, rows.ratio, rows.inertia_kgcm2(fit.duty))[fit.variants.row]


def _lost_motion_arcmin(fit: Fit) -> Floats:
    """Return backlash + M2acc* / C2, at the gear unit's output."""
    wind_up = fit.duty.summary.m2acc_nm / fit.properties.stiffness_nm_arcmin
    return fit.properties.backlash_arcmin + wind_up


def _lost_motion_mm(fit: Fit) -> Floats:
    travel_mm_per_rad = fit.duty.conditions.travel_mm_per_rad or math.nan
    return fit.figure("lost_motion_arcmin") * RAD_PER_ARCMIN * travel_mm_per_rad


def _frequency_hz(fit: Fit) -> Floats:
    """Return sqrt(C2 / load inertia) / 2π. It counts the gear unit alone, so is an upper bound."""
    load_kgm2 = fit.duty.conditions.load_inertia_kgm2 or math.nan
    stiffness_nm_rad = fit.properties.stiffness_nm_arcmin / RAD_PER_ARCMIN
    return np.sqrt(stiffness_nm_rad) / (math.sqrt(load_kgm2) * math.tau)


_FORMULAS: dict[str, Callable[[Fit], Floats]] = {
    "reserve_percent": _reserve_percent,
    "inertia_ratio": _inertia_ratio,
    "lost_motion_arcmin": _lost_motion_arcmin,
    "lost_motion_mm": _lost_motion_mm,
    "frequency_hz": _frequency_hz,
    "layout": lambda fit: fit.properties.layout,
    "length_mm": lambda fit: fit.lengths_mm(),
    "mass_kg": lambda fit: fit.properties.mass_kg,
}
