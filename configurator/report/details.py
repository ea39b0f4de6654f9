"""The pages behind an axis's first one: inputs, checks and charts, and the appendix."""

from django.utils.translation import gettext as _

from configurator.charts.schematic import captioned
from configurator.cycles.machines import Machine, derive_cycle
from configurator.cycles.segment import Segment
from configurator.drives.assessment import CycleFigures
from configurator.drives.dimensions.sheet import DimensionSheet
from configurator.drives.display import cycle_facts
from configurator.drives.needs import needs_of_axis
from configurator.inputs.application import cycle_of
from configurator.inputs.document import SizingDocument
from configurator.report import inputs
from configurator.report.axis import ReportAxis
from configurator.report.content import (
    FULL_WIDTH_PT,
    HALF_WIDTH_PT,
    Json,
    check_json,
    facts_json,
    needs_json,
    plot_json,
)
from configurator.report.formulas import formula
from configurator.report.plots import cycle_plots, motion_plots
from configurator.report.records import CheckResult, DriveResult, ShownStep
from configurator.report.summary import BACKGROUND_NOTES, running_title
from configurator.sizing.formatting import quantity
from configurator.sizing.working import BASIS_MEANINGS, symbol_parts
from configurator.sizing.zero_limits import against_limit

_ROWS_AMONG_INPUTS = 12
_ROWS_IN_APPENDIX = 60
_PLOTS_AMONG_CHARTS = 2


def axis_details(axis: ReportAxis) -> Json:
    """Return the inputs, all checks and the main charts, which take two pages at most."""
    sizing, drive = axis.sizing, axis.result.drive
    application = sizing.application.resolved()
    machine = inputs.machine_of(sizing)
    over_time = cycle_plots(cycle_of(_segments(sizing)), drive)
    width, height = (HALF_WIDTH_PT, 105) if drive else (FULL_WIDTH_PT, 110)
    return _tables(sizing, _ROWS_AMONG_INPUTS) | {
        "conditions": facts_json(inputs.condition_facts(application, sizing.assumed_fields)),
        "cycle": facts_json(cycle_facts(CycleFigures(**axis.result.cycle.model_dump()))),
        "machine": facts_json(inputs.machine_facts(machine)) if machine else None,
        "edited": bool(machine) and not _unedited_machine(sizing),
        "over-time": [plot_json(plot, width, height) for plot in over_time],
        "notes": [note.text for note in axis.result.notes if note.id in BACKGROUND_NOTES],
        "assumptions": [
            _("The cycle repeats as given, and its loads act at the gear unit's output."),
            _(
                "The catalog's ratings hold from {cold} to {warm}, up to {altitude} of altitude."
            ).format(cold=quantity(0, "°C"), warm=quantity(40, "°C"), altitude=quantity(1000, "m")),
            *(drive.order.conditions if drive else ()),
        ],
        "drive": _drive_details(drive) if drive else None,
    }


def axis_appendix(axis: ReportAxis) -> Json:
    """Return each check's working, the dimensions, and what the pages before had no room for."""
    sizing, drive = axis.sizing, axis.result.drive
    machine = _unedited_machine(sizing)
    motion = motion_plots(machine, cycle_of(_segments(sizing))) if machine else []
    further = drive.plots[_PLOTS_AMONG_CHARTS:] if drive else ()
    title = _("Appendix: {axis}").format(axis=axis.name) if axis.name else _("Appendix")
    return _tables(sizing, _ROWS_IN_APPENDIX, longer_than=_ROWS_AMONG_INPUTS) | {
        "title": title,
        "running": running_title(axis),
        "plots": [
            *(plot_json(plot, FULL_WIDTH_PT, 115) for plot in motion),
            *(plot_json(plot, FULL_WIDTH_PT, 140) for plot in further),
        ],
        "checks": [_working(check) for check in drive.checks] if drive else [],
        "dimensions": _dimensions(drive.dimensions) if drive else None,
    }


def _segments(sizing: SizingDocument) -> list[Segment]:
    return sizing.application.resolved().segments or []


def _unedited_machine(sizing: SizingDocument) -> Machine | None:
    machine = inputs.machine_of(sizing)
    return machine if machine and derive_cycle(machine).segments == _segments(sizing) else None


def _tables(sizing: SizingDocument, most_rows: int, longer_than: int = 0) -> Json:
    machine, tables = inputs.machine_of(sizing), dict.fromkeys(("moves", "segments"))
    if machine and len(machine.moves) > longer_than:
        tables["moves"] = inputs.move_table(machine, most_rows)
    if not _unedited_machine(sizing) and len(_segments(sizing)) > longer_than:
        tables["segments"] = inputs.segment_table(_segments(sizing), most_rows)
    return tables


def _drive_details(drive: DriveResult) -> Json:
    plots = drive.plots[:_PLOTS_AMONG_CHARTS]
    width, height = (HALF_WIDTH_PT, 140) if len(plots) > 1 else (FULL_WIDTH_PT, 180)
    return {
        "plots": [plot_json(plot, width, height) for plot in plots],
        "checks": [check_json(check) for check in drive.checks],
        "facts": facts_json(drive.facts),
        "needs": needs_json(needs_of_axis(drive.axis_needs)) if drive.axis_needs else None,
    }


def _working(check: CheckResult) -> Json:
    by_source: dict[str, list[object]] = {}
    for term in check.sources:
        by_source.setdefault(term.source, []).append(symbol_parts(f"{term.symbol} = {term.text}"))
    shown = check_json(check)
    figures = against_limit(check.id, shown["actual"], shown["limit"], check.utilization)
    return shown | {
        "against-limit": figures,
        "actual-steps": [_step(step) for step in check.actual_steps],
        "limit-steps": [_step(step) for step in check.limit_steps],
        "sources": list(by_source.items()),
        "remark": f"{_(BASIS_MEANINGS[check.basis])} {check.remark}",
    }


def _step(step: ShownStep) -> Json:
    return {
        "symbol": formula(step.symbol),
        "sides": [formula(side) for side in (step.formula, step.numbers) if side],
        "text": step.text,
    }


def _dimensions(sheet: DimensionSheet) -> Json:
    return {
        **captioned(sheet)._asdict(),
        "sizes": [
            size.model_dump() | {"text": size.text, "numbers": size.sum_text}
            for size in sheet.sizes
        ],
        "tables": [
            {
                "title": table.title,
                "remark": table.remark,
                "rows": [row.model_dump() | {"text": row.text} for row in table.rows],
            }
            for table in sheet.tables
        ],
    }
