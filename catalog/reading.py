"""The catalog's rows as the frozen records that the rest of the product reads."""

import logging
import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields
from functools import lru_cache
from operator import itemgetter

from django.utils.translation import gettext, gettext_noop

from catalog.content import Content, digest_of, draft_codes, without_families
from catalog.designations import DesignationError, efficiency_of, parse_type
from catalog.motor_cells import read_coolings, read_curve
from catalog.records import (
    Band,
    Bearing,
    CatalogData,
    DimensionRecord,
    DriveRecord,
    FamilyRecord,
    Housing,
    LifeStep,
    MotorRecord,
    PositionRule,
    ShaftDesign,
    ShaftLoadRecord,
    record_of,
)
from catalog.revision import read_consistently
from catalog.tables import MOTORS, TABLES, Row

_logger = logging.getLogger(__name__)
_NUMBER_LISTS = ("stage_counts", "output_sides", "oil_tank_sides", "reduced_backlash_sizes")
# A review reads the catalog several times, before and after a change of a few rows. Records are
# frozen, so an equal row can have the same record again.
_dimension = lru_cache(maxsize=8192, typed=True)(DimensionRecord)
_dimension_cells = itemgetter(*(field.name for field in fields(DimensionRecord)))


def read_catalog(*, with_drafts: bool = False) -> CatalogData:
    revision, content = read_consistently()
    return catalog_data(content, revision, with_drafts=with_drafts)


def catalog_data(content: Content, revision: str, *, with_drafts: bool = False) -> CatalogData:
    """Return the records. A draft, or a family that lacks rules, is left out with all its rows.

    Without the drafts the revision is that of the rest, so work on a draft does not show in it.
    """
    if not with_drafts and (drafts := draft_codes(content)):
        content = without_families(content, drafts)
        revision = revision and digest_of(content)
    records = family_records(content).items()
    families = {code: family for code, family in records if not missing_rules(family)}

    def published(name: str) -> list[Row]:
        return [row for row in content[name].values() if row["family"] in families]

    drives = []
    for row in published("drives"):
        try:
            drives.append(drive_record(row, families))
        except DesignationError as error:
            # Only a write past the admin and the import can store such a row.
            _logger.warning("Drive %s is left out: %s", row["type"], error)
    place = {code: index for index, code in enumerate(families)}
    drives.sort(key=lambda d: (place[d.family], d.size, d.n1n_rpm, -d.ratio, d.m2n_nm, d.type))
    return CatalogData(
        revision=revision,
        families=families,
        drives=tuple(drives),
        shaft_loads=tuple(_shaft_load(row) for row in published("shaft_loads")),
        motors=_motors(content),
        dimensions=tuple(
            _dimension(*_dimension_cells(row))
            for row in (*published("dimensions"), *_borrowed_dimensions(content, families))
        ),
    )


def _borrowed_dimensions(content: Content, families: Mapping[str, FamilyRecord]) -> Iterator[Row]:
    """Yield another family's motor rows for each family that takes them over.

    A motor's row is taken whole or not at all, so that no length mixes two tables.
    """
    for code, family in families.items():
        if source := family.motor_dimensions_from:
            cells = [row for row in content["dimensions"].values() if row["table"] == "motor"]
            own = {row["motor"] for row in cells if row["family"] == code}
            for row in cells:
                if row["family"] == source and row["motor"] not in own:
                    yield row | {"family": code, "shaft": ""}


def family_records(content: Content) -> dict[str, FamilyRecord]:
    """Cheapest first."""
    parts: dict[str, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for name, table in TABLES.items():
        if "family" in table.fields:
            for row in content[name].values():
                parts[row["family"]][name].append(row)
    rows = sorted(content["families"].values(), key=lambda row: row["price_category"] or math.inf)
    return {row["code"]: _family(row, parts[row["code"]]) for row in rows}


def missing_rules(family: FamilyRecord) -> list[str]:
    """What the calculation needs of every family and this one does not have."""
    needed: dict[str, object] = {
        gettext_noop("a shaft design"): family.shafts,
        gettext_noop("an installation position"): family.positions,
        gettext_noop("fB_op for continuous operation"): family.mode_factors.get("continuous"),
        gettext_noop("fB_op for cyclic operation"): family.mode_factors.get("cyclic"),
        gettext_noop("fB_op for reversing operation"): family.mode_factors.get("reversing"),
        gettext_noop("run time factors"): family.run_time_factors,
        gettext_noop("fB_T for convection cooling"): family.temperature_factors.get("convection"),
        gettext_noop("fB_T for forced ventilation"): family.temperature_factors.get("forced"),
        gettext_noop("an efficiency"): family.efficiencies,
        gettext_noop("a bearing, as its order letters name one"): family.bearings
        or "{bearing}" not in family.option_pattern,
        gettext_noop("a housing for every shaft, as its order letters name one"): "{housing}"
        not in family.option_pattern
        or all(family.housings_with(shaft.code) for shaft in family.shafts),
    }
    return [gettext(name) for name, present in needed.items() if not present]


def drive_record(row: Row, families: Mapping[str, FamilyRecord]) -> DriveRecord:
    parts = parse_type(row["type"], families)
    efficiency = efficiency_of(families[parts.family], parts)
    numbers = {"n1n_rpm": float(row["n1n_rpm"]), "ratio": exact_ratio(row)}
    return record_of(DriveRecord, vars(parts) | row | numbers, efficiency=efficiency)


def drive_reader(families: Mapping[str, FamilyRecord]) -> Callable[..., DriveRecord]:
    """Return a `drive_record` that takes a row as keywords, and remembers the rows it has read."""
    return _drive_reader(tuple(families.items()))


@lru_cache(maxsize=4)
def _drive_reader(families: tuple[tuple[str, FamilyRecord], ...]) -> Callable[..., DriveRecord]:
    by_code = dict(families)
    return lru_cache(maxsize=4096, typed=True)(lambda **row: drive_record(row, by_code))


def exact_ratio(drive: Row) -> float:
    numerator, _, denominator = drive["exact_ratio"].partition("/")
    return int(numerator) / int(denominator) if denominator else float(drive["ratio"])


def _family(row: Row, parts: Mapping[str, list[Row]]) -> FamilyRecord:
    def ranked(name: str) -> list[Row]:
        return sorted(parts[name], key=itemgetter("rank"))

    modes: dict[str, tuple[tuple[float, float], ...]] = defaultdict(tuple)
    for point in parts["mode_factors"]:
        modes[point["mode"]] += ((point["load_changes_per_hour"], point["factor"]),)
    temperatures: dict[str, tuple[Band, ...]] = defaultdict(tuple)
    for band in parts["temperature_factors"]:
        temperatures[band["cooling"]] += (Band(band["up_to_c"], band["factor"]),)
    values: Row = row | {name: tuple(map(int, row[name].split())) for name in _NUMBER_LISTS}
    values["oil_tank_positions"] = tuple(row["oil_tank_positions"].split())
    return FamilyRecord(
        **values,
        shafts=tuple(record_of(ShaftDesign, shaft) for shaft in ranked("shafts")),
        bearings=tuple(record_of(Bearing, each) for each in ranked("bearings")),
        housings=tuple(
            record_of(Housing, each, shafts=tuple(each["shafts"].split()))
            for each in ranked("housings")
        ),
        positions={
            each["position"]: PositionRule(each["second_speed_column"], each["thermal_factor"])
            for each in parts["positions"]
        },
        mode_factors=dict(modes),
        run_time_factors=tuple(
            Band(band["up_to_hours"], band["factor"]) for band in parts["run_time_factors"]
        ),
        temperature_factors=dict(temperatures),
        load_change_factors=_load_change_bands(parts["load_change_factors"]),
        life_steps=tuple(LifeStep(s["ratio_above"], s["hours"]) for s in parts["life_steps"]),
        efficiencies=tuple(map(itemgetter("pattern", "efficiency"), ranked("efficiencies"))),
        water_cooled=frozenset(map(itemgetter("gear_unit", "motor_frame"), parts["water_cooling"])),
        features=tuple(map(itemgetter("name", "value"), ranked("features"))),
        features_de=tuple(map(itemgetter("name_de", "value_de"), ranked("features"))),
        offered=frozenset(
            (load["size"], load["shaft"], load["bearing"] or None) for load in parts["shaft_loads"]
        ),
    )


def _load_change_bands(rows: list[Row]) -> tuple[Band, ...]:
    ends = [row["above_per_hour"] for row in rows[1:]] + [math.inf]
    return tuple(Band(end, row["factor"]) for row, end in zip(rows, ends, strict=False))


def _shaft_load(row: Row) -> ShaftLoadRecord:
    x2_mm = (row["shaft_length_mm"] or 0.0) / 2
    return record_of(ShaftLoadRecord, row, bearing=row["bearing"] or None, default_x2_mm=x2_mm)


def _motors(content: Content) -> tuple[MotorRecord, ...]:
    curves = defaultdict(list)
    for point in content["motor_curves"].values():
        curves[MOTORS.key_of(point)].append((point["speed_rpm"], point["torque_nm"]))
    return tuple(
        record_of(
            MotorRecord,
            row,
            n1n_rpm=float(row["n1n_rpm"]),
            curve=tuple(curves[key]),
            limit_curve=read_curve(row["limit_curve"]),
            coolings=read_coolings(row["coolings"]),
        )
        for key, row in content["motors"].items()
    )
