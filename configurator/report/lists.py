"""The result list and a project's order list as CSV or XLSX."""

import math
from collections.abc import Callable, Sequence

from configurator.drives.brake import brake_warning, with_brake
from configurator.drives.display import STATUS_WORDS
from configurator.drives.listing import Entry, Listing
from configurator.report.axis import ReportAxis
from configurator.sizing.arrays import SLACK
from configurator.sizing.checks import PASS
from configurator.sizing.formatting import used_text
from configurator.sizing.method import METHOD_VERSION
from configurator.sizing.not_checked import not_checked
from configurator.sizing.open_points import duty_open_points, keyed_shaft_point
from tabular.writing import Value, write_table

_LIST_COLUMNS: dict[str, Callable[[Entry], Value]] = {
    "Designation": lambda entry: entry.designation,
    "Status": lambda entry: STATUS_WORDS[entry.status],
    "Governing check": lambda entry: entry.governing.title,
    "Utilisation (%)": lambda entry: _percent(entry.utilization),
    "Family": lambda entry: entry.family.code,
    "Type": lambda entry: entry.variant.drive.type,
    "Winding (rpm)": lambda entry: entry.variant.drive.n1n_rpm,
    "Shaft": lambda entry: entry.variant.load.shaft,
    "Bearing": lambda entry: entry.variant.load.bearing,
    "Ratio": lambda entry: round(entry.variant.drive.ratio, 4),
    "M2N (Nm)": lambda entry: entry.variant.drive.m2n_nm,
    "M2acc (Nm)": lambda entry: entry.variant.drive.m2acc_nm,
    "M2NOT (Nm)": lambda entry: entry.variant.drive.m2not_nm,
    "Backlash (arcmin)": lambda entry: entry.variant.drive.backlash_arcmin,
    "Stiffness (Nm/arcmin)": lambda entry: entry.variant.stiffness_nm_arcmin,
    "Inertia ratio": lambda entry: entry.inertia_ratio and round(entry.inertia_ratio, 3),
    "Mass (kg)": lambda entry: entry.variant.drive.mass_kg,
    "Length (mm)": lambda entry: entry.length_mm,
    "Price category": lambda entry: entry.family.price_category,
    "Load reserve (%)": lambda entry: _rounded_down(entry.reserve_percent),
    "Requirements missed": lambda entry: " ".join(entry.miss_texts),
}
_ORDER_LINES = {
    "motor": "Motor",
    "brake": "Motor brake",
    "encoder": "Encoder",
    "position": "Installation position",
    "output_side": "Output",
    "seal": "Output shaft seal",
    "plug_side": "Plug connectors",
    "oil_tank": "Oil expansion tank",
    "swivel": "Swivel operation",
}
_ORDER_COLUMNS = (
    *("Axis", "Quantity", "Designation", "Status", "Warning", "Governing check", "Utilisation (%)"),
    *_ORDER_LINES.values(),
    *("Mass each (kg)", "Still open", "Not checked", "Catalog revision", "Calculated on"),
    "Sizing method",
)


def result_list(listing: Listing, file_format: str, provenance: str = "") -> bytes:
    """Every listed variant, in the list's order. An empty cell is a value that is not known."""
    duty, snapshot = listing.selection.duty, listing.snapshot
    open_points = {
        family.code: list(duty_open_points(duty, [family])) for family in snapshot.variants.families
    }
    for_all: dict[str, Value] = {
        "Emergency stop": "not checked" if duty.conditions.emergency_stop is None else "checked",
        "Catalog revision": snapshot.revision,
        "Sizing method": METHOD_VERSION,
        "Length includes brake": "yes" if with_brake(duty, listing.query.order) else "no",
    }
    caveats: dict[str, Value] = {
        "Warning": f"{provenance} {brake_warning(duty, listing.query.order)}".strip(),
        "Not checked": " ".join(gap.text for gap in not_checked(duty)),
    }
    keyed = listing.selection.evaluation.variants.verdicts.status

    def open_texts(entry: Entry) -> str:
        own = [keyed_shaft_point()] if keyed[entry.index] > PASS else []
        return " ".join(point.text for point in open_points[entry.family.code] + own)

    rows = (
        [
            *(value(entry) for value in _LIST_COLUMNS.values()),
            *for_all.values(),
            open_texts(entry),
            *caveats.values(),
        ]
        for entry in listing.entries()
    )
    return write_table([*_LIST_COLUMNS, *for_all, "Open points", *caveats], rows, file_format)


def order_list(axes: Sequence[ReportAxis], file_format: str) -> bytes:
    """One row an axis, from stored results alone. `file_format` is "csv" or "xlsx"."""
    rows = ([row.get(column) for column in _ORDER_COLUMNS] for row in map(_order_row, axes))
    return write_table(_ORDER_COLUMNS, rows, file_format)


def _order_row(axis: ReportAxis) -> dict[str, Value]:
    result, drive = axis.result, axis.result.drive
    warning = f"{axis.sizing.provenance} {axis.remark}".strip()
    row: dict[str, Value] = {
        "Axis": axis.name,
        "Quantity": axis.quantity,
        "Status": "No drive chosen",
        "Warning": warning,
        "Not checked": " ".join(result.not_checked),
        "Catalog revision": result.catalog_revision,
        "Sizing method": result.method_version,
        "Calculated on": result.calculated_at.date().isoformat(),
    }
    if drive is None:
        return row
    governing = drive.check(drive.governing)
    return {
        **row,
        **{column: drive.order.line(line_id) for line_id, column in _ORDER_LINES.items()},
        "Designation": drive.designation,
        "Status": axis.status_words(drive.status),
        "Warning": f"{warning} {drive.order.warning}".strip(),
        "Governing check": governing.title if governing else None,
        "Utilisation (%)": _percent(governing.utilization) if governing else None,
        "Mass each (kg)": drive.mass_kg,
        "Still open": " ".join(drive.order.open_points),
    }


def _rounded_down(percent: float | None) -> float | None:
    """Return a reserve to one decimal, so that it never reads as more than it is."""
    return None if percent is None else math.floor(10 * percent + 1e-6) / 10


def _percent(utilization: float | None) -> float | str:
    """To one decimal, but an excess never reads as 100. Words where the limit is 0."""
    if utilization is None or not math.isfinite(100 * utilization):
        return used_text(None)
    rounded = round(100 * utilization, 1)
    return max(rounded, 100.1) if utilization > SLACK else rounded
