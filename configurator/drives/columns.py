"""Catalog records become the columns that the calculation reads."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from itertools import chain
from typing import Any, get_args

import numpy as np

from catalog.motors import EnteredMotors
from catalog.records import CatalogData, DriveRecord, MotorRecord, ShaftLoadRecord, record_of
from configurator.sizing.arrays import Flags, Floats, Indexes
from configurator.sizing.formulas import torque_at_motor
from configurator.sizing.rules import Cooling, FamilyRules, Table
from configurator.sizing.variants import Brakes, LimitCurves, Motors, Rows, ShaftLoads, Variants


def build_variants(
    data: CatalogData,
    drives: Sequence[DriveRecord],
    loads: Sequence[ShaftLoadRecord],
    pairs: Sequence[tuple[int, int]] | Indexes,
    estimated_peaks_nm: Mapping[str, float],
    coolings: Sequence[Cooling] = get_args(Cooling),
) -> Variants:
    """`pairs` lists the variants, as indexes into `drives` and `loads`."""
    codes = list(dict.fromkeys([load.family for load in loads] + [row.family for row in drives]))
    entered = EnteredMotors(data.motors)
    ratio, efficiency = _column(drives, "ratio"), _column(drives, "efficiency")
    stall_nm, nominal_nm = (
        torque_at_motor(_column(drives, name), ratio, efficiency).tolist()
        for name in ("m20_nm", "m2n_nm")
    )
    estimated_curves = [
        ((0, at_rest), (drive.n1n_rpm, at_n1n))
        for drive, at_rest, at_n1n in zip(drives, stall_nm, nominal_nm, strict=True)
    ]
    rows = record_of(
        Rows,
        _columns(drives, DriveRecord, Rows),
        family=_indexes(codes, [drive.family for drive in drives]),
        motors={
            cooling: _motors(data, drives, cooling, entered, estimated_curves, estimated_peaks_nm)
            for cooling in coolings
        },
    )
    row, shaft_load = np.array(pairs, dtype=np.intp).reshape(-1, 2).T.copy()
    families = [data.families[code] for code in codes]
    rules = tuple(record_of(FamilyRules, vars(it), minds_swivel=it.swivel_note) for it in families)
    return Variants(rules, rows, _shaft_loads(data, codes, loads), row, shaft_load)


def _motors(
    data: CatalogData,
    drives: Sequence[DriveRecord],
    cooling: Cooling,
    entered: EnteredMotors,
    estimated_curves: Sequence[Table],
    estimated_peaks_nm: Mapping[str, float],
) -> Motors:
    """Return each drive's motor as entered for this cooling, with estimates for the rest."""
    known = [entered.under(drive.motor, drive.n1n_rpm, cooling) for drive in drives]
    curve_rpm, curve_nm = _padded(
        [motor.curve or estimate for motor, estimate in zip(known, estimated_curves, strict=True)]
    )
    peak_nm = _column(known, "peak_torque_nm")
    return Motors(
        _flags([entered.is_offered(data.families[it.family], it, cooling) for it in drives]),
        curve_rpm,
        curve_nm,
        _flags([not motor.curve for motor in known]),
        np.where(peak_nm > 0, peak_nm, [estimated_peaks_nm[drive.motor] for drive in drives]),
        peak_nm == 0,
        _limit_curves(known),
        _brakes(known),
    )


def _limit_curves(motors: Sequence[MotorRecord]) -> LimitCurves | None:
    entered = _flags([bool(motor.limit_curve) for motor in motors])
    if not entered.any():
        return None
    speed_rpm, torque_nm = _padded([motor.limit_curve or ((0, 0),) for motor in motors])
    return LimitCurves(entered, speed_rpm, torque_nm)


def _brakes(motors: Sequence[MotorRecord]) -> Brakes | None:
    torque_nm = _column(motors, "brake_torque_nm")
    if not torque_nm.any():
        return None
    return Brakes(torque_nm > 0, torque_nm, _column(motors, "brake_inertia_kgcm2"))


def _shaft_loads(
    data: CatalogData, codes: list[str], loads: Sequence[ShaftLoadRecord]
) -> ShaftLoads:
    designs = {(code, shaft.code): shaft for code in codes for shaft in data.families[code].shafts}
    shafts = [designs[load.family, load.shaft] for load in loads]
    life_ratios, life_hours = _padded(
        [data.families[load.family].life_steps or ((1, 0),) for load in loads]
    )
    return record_of(
        ShaftLoads,
        _columns(loads, ShaftLoadRecord, ShaftLoads),
        family=_indexes(codes, [load.family for load in loads]),
        axial_by_cubic_mean=_flags([shaft.axial_by_cubic_mean for shaft in shafts]),
        life_ratios=life_ratios,
        life_hours=life_hours,
        keyed=_flags([shaft.feather_key_note for shaft in shafts]),
    )


def _columns(records: Sequence[object], source: Any, target: Any) -> dict[str, Floats]:
    """Return a column for each figure that the two dataclasses have under the same name."""
    names = {it.name for it in fields(source)} & {it.name for it in fields(target)}
    return {name: _column(records, name) for name in names - {"family"}}


def _column(records: Sequence[object], name: str) -> Floats:
    """A missing rating becomes a limit of 0, which no check passes."""
    return np.array([getattr(record, name) or 0 for record in records], dtype=float)


def _flags(values: list[bool]) -> Flags:
    return np.array(values, dtype=bool)


def _indexes(codes: list[str], values: list[str]) -> Indexes:
    return np.array([codes.index(value) for value in values], dtype=np.intp)


def _padded(tables: Sequence[Table]) -> Floats:
    """Both columns of tables of unequal length, one table a column, each repeating its last row."""
    length = max(map(len, tables), default=1)
    padded = ([*table, *[table[-1]] * (length - len(table))] for table in tables)
    figures = chain.from_iterable(chain.from_iterable(padded))
    return np.fromiter(figures, dtype=float).reshape(-1, length, 2).T.copy()
