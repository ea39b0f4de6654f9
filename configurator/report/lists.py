"""The result list and a project's order list as CSV or XLSX."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Generic, NamedTuple, TypeVar

from configurator.drives.brake import brake_warning, with_brake
from configurator.drives.display import STATUS_WORDS
from configurator.drives.listing import Entry, Listing
from configurator.drives.ordering.specification import LINE_NAMES
from configurator.report.axis import ReportAxis, UnsizedAxis
from configurator.report.records import CheckResult, DriveResult
from configurator.sizing.arrays import SLACK
from configurator.sizing.checks import PASS
from configurator.sizing.formatting import unit_name, used_text
from configurator.sizing.method import METHOD_VERSION
from configurator.sizing.not_checked import not_checked
from configurator.sizing.open_points import duty_open_points, keyed_shaft_point
from tabular.translation import gettext as _
from tabular.units import in_readers_unit, readers_unit
from tabular.writing import Value, write_table

_ORDER_LINES = (
    *("motor", "brake", "encoder", "position", "output_side"),
    *("seal", "plug_side", "oil_tank", "swivel"),
)
_Row = TypeVar("_Row")


class _Column(NamedTuple, Generic[_Row]):
    name: str
    value: Callable[[_Row], Value]
    unit: str = ""
    """That of `value`. Heading and cells are written in the reader's."""

    def cell(self, row: _Row) -> Value:
        value = self.value(row)
        if isinstance(value, int | float) and readers_unit(self.unit) != self.unit:
            return float(f"{in_readers_unit(float(value), self.unit):.6g}")
        return value


def result_list(listing: Listing, file_format: str, provenance: str = "") -> bytes:
    """Every listed variant, in the list's order. An empty cell is a value that is not known."""
    duty, snapshot = listing.selection.duty, listing.snapshot
    open_points = {
        family.code: list(duty_open_points(duty, [family])) for family in snapshot.variants.families
    }
    stop = _("not checked") if duty.conditions.emergency_stop is None else _("checked")
    brake = _("yes") if with_brake(duty, listing.query.order) else _("no")
    warning = f"{provenance} {brake_warning(duty, listing.query.order)}".strip()
    gaps = " ".join(gap.text for gap in not_checked(duty))
    keyed = listing.selection.evaluation.variants.verdicts.status

    def open_texts(entry: Entry) -> str:
        own = [keyed_shaft_point()] if keyed[entry.index] > PASS else []
        return " ".join(point.text for point in open_points[entry.family.code] + own)

    columns: list[_Column[Entry]] = [
        *_variant_columns(),
        _Column(_("Emergency stop"), lambda _entry: stop),
        _Column(_("Catalog revision"), lambda _entry: snapshot.revision),
        _Column(_("Sizing method"), lambda _entry: METHOD_VERSION),
        _Column(_("Length includes brake"), lambda _entry: brake),
        _Column(_("Open points"), open_texts),
        _Column(_("Warning"), lambda _entry: warning),
        _Column(_("Not checked"), lambda _entry: gaps),
    ]
    return _table(columns, listing.entries(), file_format)


def order_list(axes: Sequence[ReportAxis | UnsizedAxis], file_format: str) -> bytes:
    """One row an axis, from stored results alone. `file_format` is "csv" or "xlsx"."""
    of_any_axis: list[_Column[ReportAxis | UnsizedAxis]] = [
        _Column(_("Axis"), lambda it: it.name),
        _Column(_("Quantity"), lambda it: it.quantity),
        _Column(_("Designation"), _designation),
        _Column(_("Status"), _status),
        _Column(_("Warning"), _warning),
    ]
    of_result: list[_Column[ReportAxis]] = [
        _of_governing(_("Governing check"), lambda it: it.title),
        _of_governing(_("Utilisation"), lambda it: _percent(it.utilization), "%"),
        *map(_order_line, _ORDER_LINES),
        _of_drive(_("Mass each"), lambda it: it.mass_kg, "kg"),
        _of_drive(_("Still open"), lambda it: " ".join(it.order.open_points)),
        _Column(_("Not checked"), lambda it: " ".join(it.result.not_checked)),
        _Column(_("Catalog revision"), lambda it: it.result.catalog_revision),
        # Excel takes this form for a date in every language.
        _Column(_("Calculated on"), lambda it: it.result.calculated_at.date().isoformat()),
        _Column(_("Sizing method"), lambda it: it.result.method_version),
    ]
    return _table([*of_any_axis, *map(_empty_if_unsized, of_result)], axes, file_format)


def _table(columns: Sequence[_Column[_Row]], rows: Iterable[_Row], file_format: str) -> bytes:
    header = [f"{it.name} ({unit_name(it.unit)})" if it.unit else it.name for it in columns]
    return write_table(header, ([it.cell(row) for it in columns] for row in rows), file_format)


def _variant_columns() -> list[_Column[Entry]]:
    return [
        _Column(_("Designation"), lambda it: it.designation),
        _Column(_("Status"), lambda it: _(STATUS_WORDS[it.status])),
        _Column(_("Governing check"), lambda it: it.governing.title),
        _Column(_("Utilisation"), lambda it: _percent(it.utilization), "%"),
        _Column(_("Family"), lambda it: it.family.code),
        _Column(_("Type"), lambda it: it.variant.drive.type),
        _Column(_("Winding"), lambda it: it.variant.drive.n1n_rpm, "rpm"),
        _Column(_("Shaft"), lambda it: it.variant.load.shaft),
        _Column(_("Bearing"), lambda it: it.variant.load.bearing),
        _Column(_("Ratio"), lambda it: round(it.variant.drive.ratio, 4)),
        _Column("M2N", lambda it: it.variant.drive.m2n_nm, "Nm"),
        _Column("M2acc", lambda it: it.variant.drive.m2acc_nm, "Nm"),
        _Column("M2NOT", lambda it: it.variant.drive.m2not_nm, "Nm"),
        _Column(_("Backlash"), lambda it: it.variant.drive.backlash_arcmin, "arcmin"),
        _Column(_("Stiffness"), lambda it: it.variant.stiffness_nm_arcmin, "Nm/arcmin"),
        _Column(_("Inertia ratio"), lambda it: it.inertia_ratio and round(it.inertia_ratio, 3)),
        _Column(_("Mass"), lambda it: it.variant.drive.mass_kg, "kg"),
        _Column(_("Length"), lambda it: it.length_mm, "mm"),
        _Column(_("Price category"), lambda it: it.family.price_category),
        _Column(_("Load reserve"), lambda it: _rounded_down(it.reserve_percent), "%"),
        _Column(_("Requirements missed"), lambda it: " ".join(it.miss_texts)),
    ]


def _of_drive(
    name: str, value: Callable[[DriveResult], Value], unit: str = ""
) -> _Column[ReportAxis]:
    """Return a column that is empty for an axis without a drive."""
    return _Column(name, lambda axis: value(axis.result.drive) if axis.result.drive else None, unit)


def _of_governing(
    name: str, value: Callable[[CheckResult], Value], unit: str = ""
) -> _Column[ReportAxis]:
    def of_check(drive: DriveResult) -> Value:
        check = drive.check(drive.governing)
        return value(check) if check else None

    return _of_drive(name, of_check, unit)


def _order_line(line_id: str) -> _Column[ReportAxis]:
    return _of_drive(_(LINE_NAMES[line_id]), lambda drive: drive.order.line(line_id))


def _empty_if_unsized(column: _Column[ReportAxis]) -> _Column[ReportAxis | UnsizedAxis]:
    def value(axis: ReportAxis | UnsizedAxis) -> Value:
        return None if isinstance(axis, UnsizedAxis) else column.value(axis)

    return _Column(column.name, value, column.unit)


def _designation(axis: ReportAxis | UnsizedAxis) -> str | None:
    if isinstance(axis, UnsizedAxis):
        return axis.designation or None
    return axis.result.drive.designation if axis.result.drive else None


def _status(axis: ReportAxis | UnsizedAxis) -> str:
    if isinstance(axis, UnsizedAxis):
        return _(STATUS_WORDS["skipped"])
    drive = axis.result.drive
    return axis.status_words(drive.status) if drive else _("No drive chosen")


def _warning(axis: ReportAxis | UnsizedAxis) -> str:
    if isinstance(axis, UnsizedAxis):
        # A drive's order options have no specification to fill their columns from.
        options = [f"{name}: {text}." for name, text in axis.facts] if axis.designation else []
        return " ".join([axis.reason, *options])
    of_order = axis.result.drive.order.warning if axis.result.drive else ""
    return " ".join(filter(None, (axis.sizing.provenance, axis.remark, of_order)))


def _rounded_down(percent: float | None) -> float | None:
    """Return a reserve to one decimal, so that it never reads as more than it is."""
    return None if percent is None else math.floor(10 * percent + 1e-6) / 10


def _percent(utilization: float | None) -> float | str:
    """To one decimal, but an excess never reads as 100. Words where the limit is 0."""
    if utilization is None or not math.isfinite(100 * utilization):
        return used_text(None)
    rounded = round(100 * utilization, 1)
    return max(rounded, 100.1) if utilization > SLACK else rounded
