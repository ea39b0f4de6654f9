"""What a change does to the published catalog: its limits, and the variants on offer.

It goes by the tables' fields. A number that no list here names is taken for a limit, so a new
column is covered without a line in this module.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import NamedTuple

from django.conf import settings
from django.utils.module_loading import import_string

from catalog.content import Content, RowChange, family_of, with_changes
from catalog.designations import unit_names
from catalog.models.factors import COOLINGS
from catalog.motors import EnteredMotors, estimated_peak_torques
from catalog.reading import catalog_data
from catalog.records import CatalogData, DriveRecord, FamilyRecord, LimitShift, ShaftLoadRecord
from catalog.tables import DRIVES, Row

# By table, the columns that no check, ranking or order reads.
_DESCRIPTIVE = {
    "families": {"name", "chapter"},
    "features": {"family", "name", "value", "rank"},
}
_NO_LIMIT = {"rank", "price_category", "oil_tank_stages", "n2n_rpm", "ratio", "value_mm"}
# settings.CATALOG_LIMITS works out what these do, with the calculation's own formulas.
_CALCULATED = {
    *("factor", "thermal_factor", "a_th", "thermal_k0", "thermal_exponent", "hours"),
    *("shaft_reference_rpm", "efficiency", "peak_torque_nm"),
    *("brake_torque_nm", "brake_inertia_kgcm2"),
}
# These add to a load or a demand, so that less of them lets more drives pass.
_BURDENS = {"z2_mm", "shaft_length_mm", "backlash_arcmin", "mass_kg"}
# The rules that spare a drive a check, with the setting that does so.
_EASING_FLAGS = {"axial_by_cubic_mean": True, "feather_key_note": False, "swivel_note": False}
_INERTIA_UNIT = "_kgcm2"
_VariantKey = tuple[str, float, str, str | None]


class Variant(NamedTuple):
    drive: DriveRecord
    load: ShaftLoadRecord


class VariantGroup(NamedTuple):
    """The variants of one size with one shaft and bearing."""

    load: ShaftLoadRecord
    drives: list[DriveRecord]


class CoolingChange(NamedTuple):
    """The variants that stay in the catalog, but gain or lose one cooling."""

    cooling: str
    appears: bool
    groups: list[VariantGroup]

    @property
    def variants(self) -> int:
        return sum(len(group.drives) for group in self.groups)


@dataclass(frozen=True)
class Effects:
    is_live: bool
    """It changes something that a visitor's verdict, ranking or order rests on."""
    raised: list[LimitShift]
    """What lets more drives pass, largest first."""
    lowered: list[LimitShift]
    touched: int
    """How many variants stay on offer with other data."""
    appearing: list[VariantGroup]
    vanishing: list[VariantGroup]
    coolings: list[CoolingChange] = field(default_factory=list)

    @property
    def changes_offer(self) -> bool:
        return bool(self.appearing or self.vanishing or self.coolings)

    @property
    def appearing_count(self) -> int:
        return sum(len(group.drives) for group in self.appearing)

    @property
    def vanishing_count(self) -> int:
        return sum(len(group.drives) for group in self.vanishing)


def effects_of(before: Content, changes: Sequence[RowChange]) -> Effects:
    """Compare what visitors get before and after changes that have no errors."""
    old, new = catalog_data(before, ""), catalog_data(with_changes(before, changes), "")
    published = {None, *old.families, *new.families}
    live = [
        change
        for change in changes
        if family_of(change.table, change.after or change.before or {}) in published
        and set(change.columns) - {*_DESCRIPTIVE.get(change.table.name, ()), *change.table.german}
    ]
    if not live:
        return Effects(False, [], [], 0, [], [])
    were, are = _variants(old), _variants(new)
    staying = [variant for key, variant in are.items() if key in were]
    shifts = [shift for change in live for shift in _cell_shifts(change, staying)]
    shifts += import_string(settings.CATALOG_LIMITS)(old, new)
    shifts.sort(key=lambda shift: -abs(shift.percent or float("inf")))
    old_bases, new_bases = _bases(old, were), _bases(new, are)
    return Effects(
        is_live=True,
        raised=[shift for shift in shifts if shift.eases],
        lowered=[shift for shift in shifts if not shift.eases],
        touched=sum(old_bases[key] != new_bases[key] for key in were.keys() & are.keys()),
        appearing=_grouped(variant for key, variant in are.items() if key not in were),
        vanishing=_grouped(variant for key, variant in were.items() if key not in are),
        coolings=list(_cooling_changes(old, new, staying)),
    )


def _cooling_changes(
    old: CatalogData, new: CatalogData, staying: Sequence[Variant]
) -> Iterator[CoolingChange]:
    for cooling in dict(COOLINGS):
        were, are = _offered_with(old, cooling), _offered_with(new, cooling)
        for appears, keys in ((False, were - are), (True, are - were)):
            if found := [it for it in staying if (it.drive.type, it.drive.n1n_rpm) in keys]:
                yield CoolingChange(cooling, appears, _grouped(found))


def _offered_with(catalog: CatalogData, cooling: str) -> set[tuple[str, float]]:
    entered, families = EnteredMotors(catalog.motors), catalog.families
    offered = (it for it in catalog.drives if entered.is_offered(families[it.family], it, cooling))
    return {(drive.type, drive.n1n_rpm) for drive in offered}


def _variants(catalog: CatalogData) -> dict[_VariantKey, Variant]:
    loads = defaultdict(list)
    for load in catalog.shaft_loads:
        loads[load.family, load.size].append(load)
    return {
        (drive.type, drive.n1n_rpm, load.shaft, load.bearing): Variant(drive, load)
        for drive in catalog.drives
        if not drive.withdrawn
        for load in loads[drive.family, drive.size]
    }


def _bases(catalog: CatalogData, variants: dict[_VariantKey, Variant]) -> dict[_VariantKey, object]:
    """Return, for each variant, all the data that it is judged and drawn by."""
    peaks = estimated_peak_torques(catalog.drives)
    motors, cells = defaultdict(list), defaultdict(list)
    for motor in catalog.motors:
        motors[motor.motor, motor.n1n_rpm].append(motor)
    for cell in catalog.dimensions:
        cells[cell.family, cell.shaft, cell.unit, cell.motor].append(cell)
    rules = {load: _rules_for(catalog.families[load.family], load) for load in catalog.shaft_loads}
    bases: dict[_VariantKey, object] = {}
    for key, (drive, load) in variants.items():
        units = unit_names(catalog.families[drive.family], drive)
        places = [("", drive.motor), *((u, m) for u in units for m in ("", drive.motor[:3]))]
        drawn = [cells.get((drive.family, s, *place)) for s in ("", load.shaft) for place in places]
        entered = motors.get((drive.motor, drive.n1n_rpm))
        bases[key] = drive, load, rules[load], entered, peaks[drive.motor], drawn
    return bases


def _rules_for(family: FamilyRecord, load: ShaftLoadRecord) -> FamilyRecord:
    """Return the family without its description and without its other shafts and bearings."""
    return replace(
        family,
        name="",
        name_de="",
        chapter="",
        features=(),
        features_de=(),
        offered=frozenset(),
        shafts=tuple(shaft for shaft in family.shafts if shaft.code == load.shaft),
        bearings=tuple(bearing for bearing in family.bearings if bearing.code == load.bearing),
    )


def _cell_shifts(change: RowChange, variants: Sequence[Variant]) -> Iterator[LimitShift]:
    if change.before is None or change.after is None:
        return
    for column in change.columns:
        old, new = change.before[column], change.after[column]
        if column in _EASING_FLAGS:
            eases = new == _EASING_FLAGS[column]
        elif column not in change.table.numeric or column in _NO_LIMIT or column in _CALCULATED:
            continue
        elif old is None or new is None:
            # An emptied or newly entered value replaces another one, which may have been stricter.
            eases = True
        else:
            eases = new < old if column in _BURDENS or column.endswith(_INERTIA_UNIT) else new > old
        count = sum(_rests_on(variant, change, change.after) for variant in variants)
        yield LimitShift(change.label, change.heading(column), "", old, new, eases, count)


def _rests_on(variant: Variant, change: RowChange, row: Row) -> bool:
    """Return whether a variant agrees with every part of a row's key that it has itself."""
    drive, load = variant
    if change.table is DRIVES:
        return change.key == (drive.type, drive.n1n_rpm)
    own = {"size": load.size, "shaft": load.shaft, "bearing": load.bearing or ""}
    own |= {"motor": drive.motor, "n1n_rpm": drive.n1n_rpm}
    return family_of(change.table, row) in (None, drive.family) and all(
        row[column] == own[column] for column in change.table.key if column in own
    )


def _grouped(variants: Iterable[Variant]) -> list[VariantGroup]:
    def place(variant: Variant) -> tuple[str, int, str, str]:
        load = variant.load
        return load.family, load.size, load.shaft, load.bearing or ""

    groups = [list(group) for _, group in groupby(sorted(variants, key=place), key=place)]
    return [VariantGroup(group[0].load, [each.drive for each in group]) for group in groups]
