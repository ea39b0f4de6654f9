"""Catalog records become the columns that the calculation reads."""

from collections.abc import Mapping, Sequence
from typing import get_args

import numpy as np

from catalog.motors import EnteredMotors
from catalog.records import CatalogData, DriveRecord, FamilyRecord, MotorRecord, ShaftLoadRecord
from configurator.sizing.arrays import Flags, Floats, Indexes
from configurator.sizing.formulas import torque_at_motor
from configurator.sizing.rules import Cooling, FamilyRules, Table
from configurator.sizing.variants import Brakes, LimitCurves, Motors, Rows, ShaftLoads, Variants


def build_variants(
    data: CatalogData,
    drives: Sequence[DriveRecord],
    loads: Sequence[ShaftLoadRecord],
    pairs: Sequence[tuple[int, int]],
    estimated_peaks_nm: Mapping[str, float],
    coolings: Sequence[Cooling] = get_args(Cooling),
) -> Variants:
    """`pairs` lists the variants, as indexes into `drives` and `loads`."""
    codes = list(dict.fromkeys([load.family for load in loads] + [row.family for row in drives]))
    entered = EnteredMotors(data.motors)
    rows = Rows(
        family=_indexes(codes, [drive.family for drive in drives]),
        ratio=_column(drives, "ratio"),
        efficiency=_column(drives, "efficiency"),
        m2n_nm=_column(drives, "m2n_nm"),
        a_th=_column(drives, "a_th"),
        s=_column(drives, "s"),
        m2acc_nm=_column(drives, "m2acc_nm"),
        m2not_nm=_column(drives, "m2not_nm"),
        n1max_db_rpm=_column(drives, "n1max_db_rpm"),
        n1max_db_second_rpm=_column(drives, "n1max_db_second_rpm"),
        n1max_zb_rpm=_column(drives, "n1max_zb_rpm"),
        j1_kgcm2=_column(drives, "j1_kgcm2"),
        motors={
            cooling: _motors(data, drives, cooling, entered, estimated_peaks_nm)
            for cooling in coolings
        },
    )
    row, shaft_load = np.array(pairs, dtype=np.intp).reshape(-1, 2).T.copy()
    families = tuple(_rules(data.families[code]) for code in codes)
    return Variants(families, rows, _shaft_loads(data, codes, loads), row, shaft_load)


def _rules(family: FamilyRecord) -> FamilyRules:
    return FamilyRules(
        code=family.code,
        thermal_k0=family.thermal_k0,
        thermal_exponent=family.thermal_exponent,
        duty_window_min=family.duty_window_min,
        rest_threshold_min=family.rest_threshold_min,
        shaft_reference_rpm=family.shaft_reference_rpm,
        positions=family.positions,
        mode_factors=family.mode_factors,
        run_time_factors=family.run_time_factors,
        temperature_factors=family.temperature_factors,
        load_change_factors=family.load_change_factors,
        minds_swivel=family.swivel_note,
        motor_window_min=family.motor_window_min,
        overload_window_s=family.overload_window_s,
        overload_factor=family.overload_factor,
    )


def _motors(
    data: CatalogData,
    drives: Sequence[DriveRecord],
    cooling: Cooling,
    entered: EnteredMotors,
    estimated_peaks_nm: Mapping[str, float],
) -> Motors:
    """Return each drive's motor as entered for this cooling, with estimates for the rest."""
    ratio, efficiency = _column(drives, "ratio"), _column(drives, "efficiency")
    stall = torque_at_motor(_column(drives, "m20_nm"), ratio, efficiency).tolist()
    nominal = torque_at_motor(_column(drives, "m2n_nm"), ratio, efficiency).tolist()
    curves: list[Table] = []
    peaks: list[float] = []
    estimated: list[tuple[bool, bool]] = []
    known = [entered.under(drive.motor, drive.n1n_rpm, cooling) for drive in drives]
    for drive, motor, stall_nm, nominal_nm in zip(drives, known, stall, nominal, strict=True):
        curve, peak = motor.curve or None, motor.peak_torque_nm
        curves.append(curve or ((0, stall_nm), (drive.n1n_rpm, nominal_nm)))
        peaks.append(peak or estimated_peaks_nm[drive.motor])
        estimated.append((curve is None, peak is None))
    curve_rpm, curve_nm = _padded(curves)
    curve_estimated, peak_estimated = np.array(estimated, dtype=bool).reshape(-1, 2).T.copy()
    return Motors(
        _flags([entered.is_offered(data.families[it.family], it, cooling) for it in drives]),
        curve_rpm,
        curve_nm,
        curve_estimated,
        np.array(peaks),
        peak_estimated,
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
    return ShaftLoads(
        family=_indexes(codes, [load.family for load in loads]),
        z2_mm=_column(loads, "z2_mm"),
        default_x2_mm=_column(loads, "default_x2_mm"),
        f2ax100_n=_column(loads, "f2ax100_n"),
        f2rad100_n=_column(loads, "f2rad100_n"),
        f2rad_acc_n=_column(loads, "f2rad_acc_n"),
        m2k100_nm=_column(loads, "m2k100_nm"),
        m2k_acc_nm=_column(loads, "m2k_acc_nm"),
        axial_by_cubic_mean=_flags([shaft.axial_by_cubic_mean for shaft in shafts]),
        life_ratios=life_ratios,
        life_hours=life_hours,
        keyed=_flags([shaft.feather_key_note for shaft in shafts]),
    )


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
    padded = [[*table, *[table[-1]] * (length - len(table))] for table in tables]
    return np.array(padded, dtype=float).reshape(-1, length, 2).T.copy()
