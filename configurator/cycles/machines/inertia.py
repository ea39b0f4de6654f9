"""The inertia of simple bodies about the axis they turn on."""

import math

from tabular.translation import gettext_noop

DENSITIES_KG_M3 = {
    gettext_noop("steel"): 7850,
    gettext_noop("stainless steel"): 7900,
    gettext_noop("cast iron"): 7200,
    gettext_noop("aluminium"): 2700,
    gettext_noop("brass"): 8500,
    "POM": 1410,
    gettext_noop("polyamide"): 1140,
}


def tube_mass_kg(outer_mm: float, inner_mm: float, length_mm: float, density_kg_m3: float) -> float:
    """m = ρ·π/4·(D² − d²)·l. A disc is a tube without a bore."""
    return density_kg_m3 * math.pi / 4 * (outer_mm**2 - inner_mm**2) * length_mm / 1e9


def tube_inertia_kgm2(mass_kg: float, outer_mm: float, inner_mm: float = 0) -> float:
    """J = m·(D² + d²) / 8, about the tube's own axis.

    >>> tube_inertia_kgm2(8, 1000)
    1.0
    """
    return mass_kg * (outer_mm**2 + inner_mm**2) / 8e6


def point_inertia_kgm2(mass_kg: float, radius_mm: float) -> float:
    """J = m·r². Added to a body's own inertia, it moves that body off the axis."""
    return mass_kg * radius_mm**2 / 1e6
