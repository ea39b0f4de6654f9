"""A family's operating factors and rules."""

import math
from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.records import Band, FamilyRecord
from configurator.sizing.explain_drive import COOLING_NAMES
from configurator.sizing.formatting import figure
from configurator.web.catalog.table import Column, Table, cells


def factor_tables(family: FamilyRecord) -> list[Table]:
    return [table for table in _tables(family) if table.rows]


def _tables(family: FamilyRecord) -> Iterator[Table]:
    yield _modes(family)
    run_times = [cells(*band) for band in _bands(family.run_time_factors, "h")]
    yield Table("Run time", [Column("A day"), Column("fB_t")], run_times)
    temperatures = [
        cells(COOLING_NAMES.get(cooling, cooling).capitalize(), *band)
        for cooling, bands in family.temperature_factors.items()
        for band in _bands(bands, "°C")
    ]
    yield Table("Temperature", [Column("Motor"), Column("Ambient"), Column("fB_T")], temperatures)
    changes = [cells(*band) for band in _bands(family.load_change_factors, "an hour")]
    yield Table("Load changes", [Column("Rate"), Column("fB_ZB")], changes)
    positions = [cells(it, rule.thermal_factor) for it, rule in sorted(family.positions.items())]
    yield Table("Installation position", [Column("Position"), Column("a_thEL")], positions)
    yield Table(
        "Bearing life at up to 40 % duty",
        [Column(_("Permitted to actual shaft load")), Column("More than", "h")],
        [cells(f"above {figure(step.ratio_above)}", step.hours) for step in family.life_steps],
    )
    yield Table(
        "Efficiency",
        [Column("Gear unit"), Column("η")],
        [cells(pattern, efficiency) for pattern, efficiency in family.efficiencies],
        ["Rulings within the printed range. ? is any digit, * anything; the first match holds."],
    )
    yield Table(
        "Constants",
        [Column("Constant"), Column("Value")],
        [
            cells("Thermal constant K0", family.thermal_k0),
            cells("Thermal speed exponent p", family.thermal_exponent),
            cells("Duty window", f"{figure(family.duty_window_min)} min"),
            cells("Rest not counted from", f"{figure(family.rest_threshold_min)} min"),
            cells(_("Motor window"), f"{figure(family.motor_window_min)} min"),
            cells(_("Overload window"), f"{figure(family.overload_window_s)} s"),
            cells(_("Overload factor on the stall torque"), family.overload_factor),
            cells("Shaft loads hold up to", f"{figure(family.shaft_reference_rpm)} rpm"),
        ],
    )


def _modes(family: FamilyRecord) -> Table:
    rows = [
        cells(mode.capitalize() + f", {figure(rate)} changes an hour" * (len(points) > 1), factor)
        for mode, points in family.mode_factors.items()
        for rate, factor in points
    ]
    by_rate = any(len(points) > 1 for points in family.mode_factors.values())
    remarks = ["Linear between the rates, and level beyond them."] * by_rate
    return Table("Operating mode", [Column("Mode"), Column("fB_op")], rows, remarks)


def _bands(bands: tuple[Band, ...], unit: str) -> Iterator[tuple[str, float]]:
    below = 0.0
    for up_to, factor in bands:
        limit = f"up to {figure(up_to)}" if math.isfinite(up_to) else f"above {figure(below)}"
        yield f"{limit} {unit}", factor
        below = up_to
