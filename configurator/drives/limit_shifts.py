"""How far a catalog change moves the limits that follow from factors and motor data.

The admin shows these before a change is made. A rating that is a limit itself needs no formula,
and the catalog compares those on its own. Like the catalog's tables, all figures are in SI.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from catalog.records import CatalogData, DriveRecord, FamilyRecord, LimitShift
from configurator.drives.motor_shifts import motor_shifts
from configurator.drives.snapshot import Snapshot
from configurator.sizing import formulas
from configurator.sizing.explain_drive import COOLING_NAMES, MODE_NAMES
from configurator.sizing.formatting import metric_quantity
from configurator.sizing.rules import Table, interpolated, stepped
from tabular.translation import gettext as _

# Close to K = 0 any change is a huge share, so the thermal limit is compared at a lower speed.
_SHARES_OF_TOP_SPEED = (1.0, 0.75, 0.5, 0.25)
_LEAST_THERMAL_FACTOR = 0.2
_NO_LOAD_CHANGE_FACTOR = ((math.inf, 1.0),)


class _Reading(NamedTuple):
    """One limit of one drive under one condition, in both catalogs."""

    subject: str
    limit: str
    condition: str
    before: float
    after: float
    is_divisor: bool = False
    """The figures are a factor that divides the limit."""

    @property
    def growth(self) -> float:
        low, high = (self.after, self.before) if self.is_divisor else (self.before, self.after)
        return high / low if low else math.inf


def limit_shifts(before: CatalogData, after: CatalogData) -> list[LimitShift]:
    """Return each limit's largest rise and largest fall, for drives that both catalogs offer."""
    old, new = Snapshot(before), Snapshot(after)
    old_rows = {(drive.type, drive.n1n_rpm): row for row, drive in enumerate(old.drives)}
    pairs = [
        (old_rows[drive.type, drive.n1n_rpm], row)
        for row, drive in enumerate(new.drives)
        if (drive.type, drive.n1n_rpm) in old_rows
    ]
    found: dict[tuple[str, str, bool], list[tuple[int, _Reading]]] = defaultdict(list)
    for row, reading in (*_of_gear_units(old, new, pairs), *_of_motors(old, new, pairs)):
        if _differs(reading):
            found[reading.subject, reading.limit, reading.growth > 1].append((row, reading))
    variants = np.bincount(new.variants.row, minlength=len(new.drives))
    shifts = list(motor_shifts(old, new))
    for (subject, limit, eases), readings in found.items():
        pick = max if eases else min
        most = pick((reading for _row, reading in readings), key=lambda reading: reading.growth)
        count = int(variants[list({row for row, _reading in readings})].sum())
        figures = most.before, most.after
        shifts.append(
            LimitShift(subject, limit, most.condition, *figures, eases, count, most.is_divisor)
        )
    return shifts


def _differs(reading: _Reading) -> bool:
    """A limit that one catalog lacks under a condition (NaN) is not offered there, not moved."""
    comparable = not math.isnan(reading.before + reading.after)
    return comparable and not math.isclose(reading.before, reading.after)


def _of_gear_units(
    old: Snapshot, new: Snapshot, pairs: list[tuple[int, int]]
) -> Iterator[tuple[int, _Reading]]:
    shared = old.data.families.keys() & new.data.families.keys()
    rules = {code: (old.data.families[code], new.data.families[code]) for code in shared}
    changed = {code for code, (was, now) in rules.items() if was != now}
    factors = {code: list(filter(_differs, _of_factors(*rules[code]))) for code in changed}
    for old_row, row in pairs:
        was, now = old.drives[old_row], new.drives[row]
        if was != now or now.family in changed:
            own = _of_drive(was, now, old.data.families[was.family], new.data.families[now.family])
            yield from ((row, reading) for reading in (*factors.get(now.family, ()), *own))


def _of_factors(was: FamilyRecord, now: FamilyRecord) -> Iterator[_Reading]:
    yield from _of_conditions(was, now)
    for mode, points in now.mode_factors.items():
        earlier = was.mode_factors.get(mode, ())
        limit = _("Equivalent torque in {mode} operation, by fB_op").format(
            mode=_(MODE_NAMES[mode])
        )
        rates = _edges(earlier, points)
        for rate in rates:
            factors = interpolated(earlier, rate), interpolated(points, rate)
            yield _Reading(now.code, limit, _at(rate, "/h") if rates[1:] else "", *factors, True)
    hours = was.run_time_factors, now.run_time_factors
    yield from _of_bands(now.code, _("Equivalent torque, by fB_t"), "h", *hours)
    for cooling, bands in now.temperature_factors.items():
        limit = _("Speed limits with {cooling}, by fB_T").format(cooling=_(COOLING_NAMES[cooling]))
        yield from _of_bands(now.code, limit, "°C", was.temperature_factors.get(cooling, ()), bands)
    changes = (family.load_change_factors or _NO_LOAD_CHANGE_FACTOR for family in (was, now))
    yield from _of_bands(now.code, _("Acceleration torque, by fB_ZB"), "/h", *changes)
    for ratio in _edges(was.life_steps, now.life_steps):
        lives = (_life_h(family.life_steps, ratio) for family in (was, now))
        condition = _("above M2kN / M2k = {ratio}").format(ratio=metric_quantity(ratio, ""))
        yield _Reading(now.code, _("Bearing life [h]"), condition, next(lives), next(lives))
    speed_rpm = max(was.shaft_reference_rpm, now.shaft_reference_rpm)
    divisors = (formulas.speed_divisor(speed_rpm, f.shaft_reference_rpm) for f in (was, now))
    limit = _("Shaft loads, by their speed divisor")
    before, after = map(float, divisors)
    yield _Reading(now.code, limit, _at(speed_rpm, "rpm"), before, after, True)


def _of_conditions(was: FamilyRecord, now: FamilyRecord) -> Iterator[_Reading]:
    """Compare the conditions under which a family is offered at all."""
    for cooling in sorted(was.temperature_factors.keys() | now.temperature_factors.keys()):
        bands = (family.temperature_factors.get(cooling, ()) for family in (was, now))
        before, after = (max(_edges(each), default=0.0) for each in bands)
        limit = _("Ambient temperature with {cooling} [°C]").format(
            cooling=_(COOLING_NAMES[cooling])
        )
        yield _Reading(now.code, limit, "", before, after)
    cooled = [{" ".join(pair) for pair in family.water_cooled} for family in (was, now)]
    for limit, (earlier, later) in (
        (_("Installation positions"), [set(was.positions), set(now.positions)]),
        (_("Water-cooled combinations"), cooled),
    ):
        # Apart, so that one which is added shows even if another is taken away.
        kept, both = len(earlier & later), len(earlier | later)
        yield _Reading(now.code, limit, ", ".join(sorted(later - earlier)), len(earlier), both)
        yield _Reading(now.code, limit, ", ".join(sorted(earlier - later)), len(earlier), kept)


def _of_bands(code: str, limit: str, unit: str, was: Table, now: Table) -> Iterator[_Reading]:
    """Compare on every stretch in which neither table steps, so that a moved edge shows too."""
    start = 0.0
    for end in _edges(was, now):
        if math.isinf(end):
            condition = _("above {start}").format(start=metric_quantity(start, unit))
        else:
            words = _("from {start} to {end}")
            condition = words.format(
                start=metric_quantity(start, ""), end=metric_quantity(end, unit)
            )
        yield _Reading(code, limit, condition, stepped(was, end), stepped(now, end), True)
        start = end


def _of_drive(
    was: DriveRecord, now: DriveRecord, old: FamilyRecord, new: FamilyRecord
) -> Iterator[_Reading]:
    limit = _("Output torque from the same motor torque, by η")
    yield _Reading(new.code, limit, now.gear_unit, was.efficiency, now.efficiency)
    subject = new.code if was.a_th == now.a_th else f"{now.type} · {now.n1n_rpm:g}"
    speeds = [share * min(was.n1n_rpm, was.n1max_db_rpm) for share in _SHARES_OF_TOP_SPEED]
    for position in sorted(old.positions.keys() & new.positions.keys()):
        usable = (n for n in speeds if _k(was, old, position, n) >= _LEAST_THERMAL_FACTOR)
        speed_rpm = next(usable, speeds[-1])
        condition = f"{now.type}, {position}, {_at(speed_rpm, 'rpm')}"
        factors = _k(was, old, position, speed_rpm), _k(now, new, position, speed_rpm)
        yield _Reading(subject, _("Thermal torque, by K_mot,th"), condition, *factors)
        seconds = (family.positions[position].second_speed_column for family in (old, new))
        before, after = ((now.n1max_db_second_rpm or 0) if s else now.n1max_db_rpm for s in seconds)
        yield _Reading(new.code, _("n1maxDB [rpm]"), f"{now.type}, {position}", before, after)


def _k(drive: DriveRecord, family: FamilyRecord, position: str, speed_rpm: float) -> float:
    a_th_el = family.positions[position].thermal_factor
    factor = formulas.thermal_factor(
        family.thermal_k0, drive.a_th, a_th_el, 1.0, speed_rpm, family.thermal_exponent
    )
    return max(float(factor), 0.0)


def _of_motors(
    old: Snapshot, new: Snapshot, pairs: list[tuple[int, int]]
) -> Iterator[tuple[int, _Reading]]:
    """Compare what the calculation uses, be it entered, taken from another cooling or estimated."""
    for cooling, now in new.variants.rows.motors.items():
        was = old.variants.rows.motors[cooling]
        with_cooling = _(COOLING_NAMES[cooling])
        for old_row, row in pairs:
            if not (was.available[old_row] and now.available[row]):
                continue
            motor = new.drives[row].motor
            peaks = float(was.peak_nm[old_row]), float(now.peak_nm[row])
            if peaks[0] != peaks[1]:
                yield row, _Reading(motor, _("Peak torque [Nm]"), with_cooling, *peaks)
            curves = [
                (it.curve_rpm[:, [index]], it.curve_nm[:, [index]])
                for it, index in ((was, old_row), (now, row))
            ]
            if all(map(np.array_equal, *curves)):
                continue
            ends = [float(speeds.max()) for speeds, _torques in curves]
            yield row, _Reading(motor, _("Motor speed [rpm]"), with_cooling, ends[0], ends[1])
            corners = {float(n) for speeds, _torques in curves for n in speeds.flat}
            for speed_rpm in sorted(n for n in corners if n <= min(ends)):
                before, after = (formulas.curve_torque(*c, speed_rpm).item() for c in curves)
                condition = f"{with_cooling}, {_at(speed_rpm, 'rpm')}"
                yield row, _Reading(motor, _("Continuous torque [Nm]"), condition, before, after)


def _life_h(steps: Table, ratio: float) -> float:
    """Return the life just above `ratio`, or 0 where the catalog vouches for none."""
    return max((step for step in steps if step[0] <= ratio), default=(0.0, 0.0))[1]


def _edges(*tables: Iterable[tuple[float, float]]) -> list[float]:
    return sorted({edge for table in tables for edge, _value in table})


def _at(value: float, unit: str) -> str:
    return _("at {value}").format(value=metric_quantity(value, unit))
