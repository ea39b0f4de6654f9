"""Which ratings, dimensions and motor data the catalog lacks or only estimates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy

from catalog.designations import unit_names
from catalog.motors import entered_peak_nm, estimated_peak_torques
from catalog.records import CatalogData, DriveRecord, FamilyRecord, MotorRecord

_OPTIONAL_RATINGS = {
    "backlash_arcmin": pgettext_lazy("column", "backlash"),
    "c2_nm_arcmin": "C2",
    "mass_kg": pgettext_lazy("column", "mass"),
}
_Cell = tuple[str, str, str, str]


@dataclass(frozen=True)
class SizeCoverage:
    size: int
    drives: int
    variants: list[str]
    """Shaft and bearing of each shaft-load row."""
    missing_ratings: list[str]
    has_dimensions: bool
    missing_dimensions: list[str]
    windings: int
    estimated_curves: int
    estimated_peaks: int


@dataclass(frozen=True)
class WindingCoverage:
    motor: str
    n1n_rpm: int
    drives: int
    estimated_peak_nm: float
    entered: list[MotorRecord]


def size_coverage(catalog: CatalogData, family: FamilyRecord) -> list[SizeCoverage]:
    cells: set[_Cell] = {
        (cell.table, cell.shaft, cell.unit, cell.motor)
        for cell in catalog.dimensions
        if cell.family == family.code
    }
    # The selection tables rate convection cooling, so that is the data which replaces estimates.
    entered = [motor for motor in catalog.motors if motor.cooling == "convection"]
    curves = {(motor.motor, motor.n1n_rpm) for motor in entered if motor.curve}
    peaks = {(motor.motor, motor.n1n_rpm) for motor in entered if entered_peak_nm(motor)}
    sizes, drawn_sizes = [], _drawn_sizes(family, cells)
    for size in sorted({size for size, _shaft, _bearing in family.offered} | drawn_sizes):
        drives = [d for d in _offered(catalog) if (d.family, d.size) == (family.code, size)]
        windings = {(drive.motor, drive.n1n_rpm) for drive in drives}
        sizes.append(
            SizeCoverage(
                size=size,
                drives=len(drives),
                variants=sorted(s + (b or "") for each, s, b in family.offered if each == size),
                missing_ratings=_missing_ratings(family, size, drives),
                has_dimensions=size in drawn_sizes,
                missing_dimensions=_missing_dimensions(family, size, drives, cells),
                windings=len(windings),
                estimated_curves=len(windings - curves),
                estimated_peaks=len(windings - peaks),
            )
        )
    return sizes


def winding_coverage(catalog: CatalogData) -> list[WindingCoverage]:
    estimates = estimated_peak_torques(catalog.drives)
    windings = [(drive.motor, drive.n1n_rpm) for drive in _offered(catalog)]
    return [
        WindingCoverage(
            motor=motor,
            n1n_rpm=int(n1n_rpm),
            drives=windings.count((motor, n1n_rpm)),
            estimated_peak_nm=estimates[motor],
            entered=[m for m in catalog.motors if (m.motor, m.n1n_rpm) == (motor, n1n_rpm)],
        )
        for motor, n1n_rpm in sorted(set(windings))
    ]


def _offered(catalog: CatalogData) -> list[DriveRecord]:
    return [drive for drive in catalog.drives if not drive.withdrawn]


def _drawn_sizes(family: FamilyRecord, cells: Iterable[_Cell]) -> set[int]:
    digits = (
        unit.partition("_")[0].removeprefix(family.type_prefix)[:-2]
        for table, _shaft, unit, _motor in cells
        if table == "gear_unit"
    )
    return {int(size) for size in digits if size.isdigit()}


def _missing_ratings(family: FamilyRecord, size: int, drives: Sequence[DriveRecord]) -> list[str]:
    ratings = dict(_OPTIONAL_RATINGS)
    if size in family.reduced_backlash_sizes:
        ratings["m2acc_reduced_backlash_nm"] = "M2accHT"
    counts = {
        str(name): sum(getattr(d, key) is None for d in drives) for key, name in ratings.items()
    }
    return [
        _("{name} in {count} of {rows} rows").format(name=name, count=count, rows=len(drives))
        for name, count in counts.items()
        if count
    ]


def _missing_dimensions(
    family: FamilyRecord, size: int, drives: Sequence[DriveRecord], cells: set[_Cell]
) -> list[str]:
    shafts = sorted({shaft for each, shaft, _bearing in family.offered if each == size})

    def drawn(table: str, units: Iterable[str], motor: str) -> bool:
        return all(
            any((table, each, unit, motor) in cells for each in (shaft, "") for unit in units)
            for shaft in shafts
        )

    missing = set()
    for drive in drives:
        units, frame = unit_names(family, drive), drive.motor[:3]
        if not drawn("motor", [""], drive.motor):
            missing.add(_("motor {motor}").format(motor=drive.motor))
        if not drawn("gear_unit", units[:1], ""):
            missing.add(_("gear unit {unit}").format(unit=units[0]))
        elif not drawn("geared_motor", units, frame):
            missing.add(_("{unit} with {frame}").format(unit=units[0], frame=frame))
        if drive.stages == family.oil_tank_stages and not drawn("oil_tank", units, frame):
            missing.add(_("oil tank of {unit} with {frame}").format(unit=units[0], frame=frame))
    return sorted(missing)
