"""A family's operating factors and rules."""

import math
from collections.abc import Iterator

from django.utils.text import capfirst

from catalog.records import Band, FamilyRecord
from configurator.sizing.explain_drive import COOLING_NAMES, MODE_NAMES
from configurator.sizing.formatting import figure, quantity
from configurator.web.catalog.table import Column, Table, cells
from tabular.translation import gettext as _


def factor_tables(family: FamilyRecord) -> list[Table]:
    return [table for table in _tables(family) if table.rows]


def _tables(family: FamilyRecord) -> Iterator[Table]:
    yield _modes(family)
    run_times = [cells(*band) for band in _bands(family.run_time_factors, "h")]
    yield Table(_("Run time"), [Column(_("A day")), Column("fB_t")], run_times)
    temperatures = [
        cells(capfirst(_(COOLING_NAMES.get(cooling, cooling))), *band)
        for cooling, bands in family.temperature_factors.items()
        for band in _bands(bands, "°C")
    ]
    yield Table(
        _("Temperature"), [Column(_("Motor")), Column(_("Ambient")), Column("fB_T")], temperatures
    )
    changes = [cells(*band) for band in _bands(family.load_change_factors, _("an hour"))]
    yield Table(_("Load changes"), [Column(_("Rate")), Column("fB_ZB")], changes)
    positions = [cells(it, rule.thermal_factor) for it, rule in sorted(family.positions.items())]
    yield Table(_("Installation position"), [Column(_("Position")), Column("a_thEL")], positions)
    yield Table(
        _("Bearing life at up to 40 % duty"),
        [Column(_("Permitted to actual shaft load")), Column(_("More than"), "h")],
        [cells(_above(step.ratio_above, ""), step.hours) for step in family.life_steps],
    )
    yield Table(
        _("Efficiency"),
        [Column(_("Gear unit")), Column("η")],
        [cells(pattern, efficiency) for pattern, efficiency in family.efficiencies],
        [
            _(
                "Chosen within the catalog's range. ? is any digit, * anything; "
                "the first match holds."
            )
        ],
    )
    yield Table(
        _("Constants"),
        [Column(_("Constant")), Column(_("Value"))],
        [
            cells(_("Thermal constant K0"), family.thermal_k0),
            cells(_("Thermal speed exponent p"), family.thermal_exponent),
            cells(_("Duty window"), quantity(family.duty_window_min, "min")),
            cells(_("Rest not counted from"), quantity(family.rest_threshold_min, "min")),
            cells(_("Motor window"), quantity(family.motor_window_min, "min")),
            cells(_("Overload window"), quantity(family.overload_window_s, "s")),
            cells(_("Overload factor on the stall torque"), family.overload_factor),
            cells(_("Shaft loads hold up to"), quantity(family.shaft_reference_rpm, "rpm")),
        ],
    )


def _modes(family: FamilyRecord) -> Table:
    rows, remarks = [], []
    for mode, points in family.mode_factors.items():
        name = "{mode}"
        if len(points) > 1:
            name = _("{mode}, {rate} changes an hour")
            remarks = [_("Linear between the rates, and level beyond them.")]
        for rate, factor in points:
            rows.append(
                cells(
                    name.format(mode=capfirst(_(MODE_NAMES.get(mode, mode))), rate=figure(rate)),
                    factor,
                )
            )
    return Table(_("Operating mode"), [Column(_("Mode")), Column("fB_op")], rows, remarks)


def _bands(bands: tuple[Band, ...], unit: str) -> Iterator[tuple[str, float]]:
    below = 0.0
    for up_to, factor in bands:
        within = _("up to {limit}").format(limit=quantity(up_to, unit))
        yield within if math.isfinite(up_to) else _above(below, unit), factor
        below = up_to


def _above(value: float, unit: str) -> str:
    return _("above {limit}").format(limit=quantity(value, unit))
