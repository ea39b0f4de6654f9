"""A family's selection tables and shaft loads."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy

from catalog.records import DriveRecord, FamilyRecord
from configurator.drives.snapshot import Snapshot, Variant
from configurator.inputs.requirements import LAYOUT_TITLES
from configurator.sizing.formatting import figure_in, quantity
from configurator.web.catalog.table import Cell, Column, Table, cells_of
from configurator.web.drive_links import type_url, variant_url
from tabular.translation import gettext as _

LEGEND = {
    "n_1N, n_2N": gettext_lazy("Nominal speed of the motor and of the output"),
    "i": gettext_lazy("Exact ratio"),
    "M_2N, M_20": gettext_lazy("Output torque at nominal speed and at standstill"),
    "M_2acc, M_2NOT": gettext_lazy("Highest torque while accelerating and in an emergency stop"),
    "S": gettext_lazy("The gear unit's reserve over the motor's nominal torque"),
    "a_th": gettext_lazy("How fast the thermal limit falls with speed"),
    "n_1maxDB, n_1maxZB": gettext_lazy("Highest mean and highest peak input speed"),
    "J_1": gettext_lazy("Inertia of motor and gear unit, at the input"),
    "Δφ_2, C_2, m": gettext_lazy("Backlash, torsional stiffness and mass"),
}


def drives_of(snapshot: Snapshot, family: FamilyRecord) -> list[DriveRecord]:
    return [drive for drive in snapshot.drives if drive.family == family.code]


def selection_tables(snapshot: Snapshot, family: FamilyRecord) -> Iterator[Table]:
    """Yield one selection table for each size of the family."""
    drives, columns = drives_of(snapshot, family), _drive_columns(family)
    for size in sorted({drive.size for drive in drives}):
        of_size = sorted(
            (drive for drive in drives if drive.size == size),
            key=lambda drive: (drive.ratio, drive.motor, drive.n1n_rpm),
        )
        rows = [
            [Cell(drive.type, _page_of(snapshot, drive)), *cells_of(drive, columns)]
            for drive in of_size
        ]
        yield Table(size_name(family, size), [Column(_("Type")), *columns.values()], rows)


def _page_of(snapshot: Snapshot, drive: DriveRecord) -> str:
    """Return the type's plain address, unless that would show another winding."""
    loads = snapshot.loads_of(drive.family, drive.size)
    if not loads:
        return ""
    first = next(row for row in snapshot.rows_by_type[drive.type] if not row.withdrawn)
    return type_url(drive.type) if drive is first else variant_url(Variant(drive, loads[0]).choice)


def shaft_load_tables(snapshot: Snapshot, family: FamilyRecord) -> Iterator[Table]:
    """Yield a table for each shaft and bearing. Shafts with the same figures share one."""
    by_content: dict[tuple[object, ...], tuple[list[str], Table]] = {}
    known = _load_columns(family)
    for bearing in family.bearings or [None]:
        for shaft in family.shafts:
            wanted = family.code, shaft.code, bearing and bearing.code
            loads = [it for it in snapshot.loads if (it.family, it.shaft, it.bearing) == wanted]
            given = {n: known[n] for n in known if any(getattr(it, n) is not None for it in loads)}
            rows = [(Cell(size_name(family, it.size)), *cells_of(it, given)) for it in loads]
            if rows:
                columns = [Column(_("Size")), *given.values()]
                caption = f", {bearing.name} ({bearing.code})" if bearing else ""
                key = bearing, *given, *rows
                shafts, _table = by_content.setdefault(key, ([], Table(caption, columns, rows)))
                shafts.append(shaft.code)
    for shafts, table in by_content.values():
        named = _("Shaft {shaft}").format(shaft=_(" and ").join(shafts))
        yield table._replace(caption=named + table.caption)


def summary_facts(snapshot: Snapshot, family: FamilyRecord) -> Iterator[tuple[str, str]]:
    """Yield labels and values that sum up the family's rows. The maker's range may be wider."""
    drives = drives_of(snapshot, family)
    yield _("Design"), _(LAYOUT_TITLES[family.layout])
    yield _("Rated drives"), str(len(drives)) if drives else _("none yet")
    if drives:
        yield _("Their ratios"), _span([drive.ratio for drive in drives])
        yield _("Their acceleration torques"), _span([drive.m2acc_nm for drive in drives], "Nm")


def size_name(family: FamilyRecord, size: int) -> str:
    return f"{family.type_prefix}{size}"


def _span(values: list[float], unit: str = "") -> str:
    low, high = figure_in(min(values), unit), quantity(max(values), unit)
    return high if low == figure_in(max(values), unit) else f"{low} – {high}"


def _load_columns(family: FamilyRecord) -> dict[str, Column]:
    speed = f"{family.shaft_reference_rpm:g}"
    return {
        "z2_mm": Column("z_2", "mm"),
        "f2ax100_n": Column(f"F_2ax{speed}", "N"),
        "f2rad100_n": Column(f"F_2rad{speed}", "N"),
        "f2rad_acc_n": Column("F_2rad,acc", "N"),
        "m2k100_nm": Column(f"M_2k{speed}", "Nm"),
        "m2k_acc_nm": Column("M_2k,acc", "Nm"),
        "c2k_nm_arcmin": Column("C_2k", "Nm/arcmin"),
        "c2_nm_arcmin": Column("C_2", "Nm/arcmin"),
    }


def _drive_columns(family: FamilyRecord) -> dict[str, Column]:
    speeds = {"n1max_db_rpm": Column("n_1maxDB", "rpm")}
    if any(rule.second_speed_column for rule in family.positions.values()):
        for name, second in (("n1max_db_rpm", False), ("n1max_db_second_rpm", True)):
            rules = sorted(family.positions.items())
            where = ",".join(it[-1] for it, rule in rules if rule.second_speed_column == second)
            speeds[name] = Column(f"n_1maxDB EL{where}", "rpm")
    reduced = {"m2acc_reduced_backlash_nm": Column("M_2accHT", "Nm")}
    return {
        "n1n_rpm": Column("n_1N", "rpm"),
        "ratio": Column("i"),
        "n2n_rpm": Column("n_2N", "rpm"),
        "m2n_nm": Column("M_2N", "Nm"),
        "m20_nm": Column("M_20", "Nm"),
        "m2acc_nm": Column("M_2acc", "Nm"),
        **(reduced if family.reduced_backlash_sizes else {}),
        "m2not_nm": Column("M_2NOT", "Nm"),
        "s": Column("S"),
        "a_th": Column("a_th"),
        **speeds,
        "n1max_zb_rpm": Column("n_1maxZB", "rpm"),
        "j1_kgcm2": Column("J_1", "kg·cm²"),
        "backlash_arcmin": Column("Δφ_2", "arcmin"),
        "c2_nm_arcmin": Column("C_2", "Nm/arcmin"),
        "mass_kg": Column("m", "kg"),
    }
