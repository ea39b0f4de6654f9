"""A stored file read with the user's choices, as far as they allow."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from configurator.charts.chart import Chart
from configurator.charts.cycle import cycle_chart
from configurator.cycles.files import CycleFile, preview_layout
from configurator.cycles.layout import Layout, find_kind, find_layout
from configurator.cycles.options import ReadOptions
from configurator.cycles.units import unit_words
from configurator.inputs.application import cycle_of
from configurator.inputs.table import Field
from configurator.sources import choices
from configurator.sources.choices import RoleChoice, Select
from configurator.sources.handover import facts_of
from configurator.sources.trace_chart import trace_chart
from configurator.sources.trace_choices import trace_selects
from configurator.sources.uploads import File
from configurator.web.form_inputs import inputs_for
from tabular.errors import AmbiguityError, TableError

_SHOWN_ROWS = 6
_SHOWN_COLUMNS = 30


@dataclass
class Review:
    typed: Mapping[str, str]
    messages: dict[str, str]
    layout: Layout | None = None
    kind: str | None = None
    roles: list[RoleChoice] = field(default_factory=list)
    cycle: CycleFile | None = None
    error: TableError | None = None
    chart: Chart | None = None

    @property
    def open_options(self) -> list[str]:
        """What the user must still choose before the cycle can be used."""
        side_is_open = self.kind == "trace" and self.typed.get("side") not in {"output", "motor"}
        options = ["side"] if side_is_open else []
        if isinstance(self.error, AmbiguityError):
            options.insert(0, self.error.option)
        doubts = self.cycle.doubts if self.cycle else []
        return options + [doubt.option for doubt in doubts if doubt.option]


def review_of(file: File, typed: Mapping[str, str], way: str) -> Review:
    options, messages = choices.read_choices(typed)
    review = Review(typed, messages)
    try:
        layout = review.layout = find_layout(file.data, options)
        kind = review.kind = _kind(layout, options, way)
        options = choices.for_kind(options, layout, kind)
        review.roles = choices.role_choices(layout, kind, options)
        if not messages:
            review.cycle = preview_layout(layout, file.filename, options)
    except TableError as error:
        review.error = error
    if cycle := review.cycle:
        review.chart = (
            trace_chart(cycle.trace) if cycle.trace else cycle_chart(cycle_of(cycle.segments))
        )
    return review


def review_context(review: Review) -> dict[str, Any]:
    question = review.error if isinstance(review.error, AmbiguityError) else None
    asked = question.option if question else ""
    messages = {asked: str(question)} | review.messages
    formats = choices.format_choices(review.typed, review.layout, review.kind)
    if question and asked == "sheet":
        formats = [Select("sheet", _("Sheet"), "", {"": _("Choose…"), **question.choices})]
    elif asked == "hidden_rows":
        formats = [choices.hidden_rows_select(review.typed)]
        if sheet := review.typed.get("sheet"):
            formats.append(Select("sheet", _("Sheet"), sheet, {"": _("Detect"), sheet: sheet}))
    inputs = inputs_for(_fields(review.cycle), review.typed, messages)
    constants = choices.needed_constants(review.roles, review.typed)
    context = {
        "review": review,
        "asked": asked,
        "formats": formats,
        "format_is_open": any(select.name == asked or select.value for select in formats)
        or bool(review.error and not question)
        or "skip_rows" in review.typed,
        "constants": [inputs[name] for name in constants],
        "inputs": inputs,
        **_first_rows(review),
    }
    if review.layout and review.kind == "trace":
        trace = review.cycle.trace if review.cycle else None
        selects = trace_selects(review.typed, review.layout, trace, question, review.open_options)
        context["trace_selects"] = selects
        context["types_where"] = all(select.name != "where" for select in selects)
    if cycle := review.cycle:
        context["facts"] = facts_of(cycle.segments, cycle.load_changes_per_hour)
        context["chart"] = review.chart
    return context


def _kind(layout: Layout, options: ReadOptions, way: str) -> str:
    try:
        return find_kind(layout, options)
    except AmbiguityError:
        # Whoever brought the file to the trace page has answered that question.
        if way == "trace":
            return "trace"
        raise


def _fields(cycle: CycleFile | None) -> list[Field]:
    """An empty field shows the value that is used in its place."""
    used = {}
    if cycle and cycle.trace:
        used = {
            "start_s": "0",
            "end_s": f"{cycle.trace.length_s:.6g}",
            "speed_dead_band_rpm": f"{cycle.trace.reduction.speed_band_rpm:.3g}",
            "torque_dead_band_nm": f"{cycle.trace.reduction.torque_band_nm:.3g}",
        }
    return [it._replace(placeholder=used.get(it.name, it.placeholder)) for it in choices.FIELDS]


def _first_rows(review: Review) -> dict[str, Any]:
    if review.layout is None:
        return {}
    uses = {
        role.position: f"{role.words}, {unit_words(role.in_unit or _('unit?'))}"
        for role in review.roles
    }
    columns = [
        column
        for position, column in enumerate(review.layout.columns)
        if position < _SHOWN_COLUMNS or column.index in uses
    ]
    rows = (review.layout.preview or review.layout.first_rows)[:_SHOWN_ROWS]
    return {
        "columns": [(column.label, uses.get(column.index, "")) for column in columns],
        "rows": [(row.number, [row.cell(column.index)[:40] for column in columns]) for row in rows],
    }
