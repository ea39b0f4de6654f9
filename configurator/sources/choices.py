"""The choices on a file's review page: what was detected, and what the user set instead."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, gettext_noop, pgettext, pgettext_lazy

from configurator.cycles.arguments import options_from
from configurator.cycles.assignment import constant_for, find_column, find_column_unit, roles_of
from configurator.cycles.layout import Layout
from configurator.cycles.options import (
    CHOICES,
    FIGURES,
    KINDS,
    NO_COLUMN,
    ReadOptions,
    parse_row_numbers,
)
from configurator.cycles.roles import ROLES
from configurator.cycles.units import unit_words
from configurator.inputs.problems import limit_text
from configurator.inputs.table import Field
from configurator.web.editing import clipped, sent_text
from configurator.web.reading import read_field
from tabular.decoding import ENCODINGS
from tabular.delimited import DELIMITER_WORDS
from tabular.errors import AmbiguityError, in_words
from tabular.numbers import NumberError
from tabular.typed import SHOWN_IN, reader_of, received
from tabular.workbook import HIDDEN_ROWS

FIELDS = (
    Field(
        "start_s",
        pgettext_lazy("time window", "From"),
        "",
        "s",
        placeholder=gettext_lazy("the start"),
    ),
    Field(
        "end_s", pgettext_lazy("time window", "To"), "", "s", placeholder=gettext_lazy("the end")
    ),
    Field("ratio", gettext_lazy("Old drive's ratio"), "i", ": 1"),
    Field("efficiency", gettext_lazy("Its efficiency"), "η", "", gettext_lazy("Up to 1.")),
    Field(
        "inertia_kgcm2",
        gettext_lazy("Its inertia"),
        "J_1",
        "kg·cm²",
        gettext_lazy("Motor and gear unit, at the motor."),
    ),
    Field("rated_torque_nm", gettext_lazy("100 % of torque is"), "", "Nm"),
    Field("sample_period_s", gettext_lazy("Time between two samples"), "", "s"),
    Field(
        "feed_mm",
        gettext_lazy("Travel per turn"),
        "",
        "mm",
        gettext_lazy("Per turn of the output, or of the motor if the speed was recorded there."),
    ),
    Field(
        "counts_per_turn",
        gettext_lazy("Encoder counts per turn"),
        hint=gettext_lazy(
            "Per turn of the output, or of the motor if the speed was recorded there."
        ),
    ),
    Field(
        "torque_constant_nm_a",
        gettext_lazy("Torque constant"),
        "K_T",
        "Nm/A",
        gettext_lazy("For the current as it was recorded: RMS or peak."),
    ),
    Field(
        "where",
        gettext_lazy("Rows of one axis"),
        hint=gettext_lazy("Only if the file has several. A column and its value: axis=lift."),
        numeric=False,
    ),
    Field(
        "speed_dead_band_rpm",
        gettext_lazy("Speed dead band"),
        "",
        "rpm",
        gettext_lazy("Slower is standstill."),
    ),
    Field(
        "torque_dead_band_nm",
        gettext_lazy("Torque dead band"),
        "",
        "Nm",
        gettext_lazy("Less holds no load."),
    ),
    Field("radial_force_n", gettext_lazy("Constant radial force"), "F_r", "N", placeholder="0"),
    Field("axial_force_n", gettext_lazy("Constant axial force"), "F_a", "N", placeholder="0"),
    Field(
        "skip_rows",
        gettext_lazy("Rows to leave out"),
        placeholder=gettext_lazy("such as 7, 12"),
        numeric=False,
    ),
)
_LISTS = {
    "kind": (gettext_noop("The rows are"), KINDS),
    "decimal": (
        gettext_noop("Decimal mark"),
        {"point": gettext_noop("point: 1,500.25"), "comma": gettext_noop("comma: 1.500,25")},
    ),
    "delimiter": (gettext_noop("Delimiter"), DELIMITER_WORDS),
    "encoding": (gettext_noop("Encoding"), ENCODINGS),
}
_PER_ROLE = [f"{role}_{what}" for role in ROLES for what in ("column", "unit")]
_NAMES = (
    *(field.name for field in FIELDS),
    *_LISTS,
    *_PER_ROLE,
    *CHOICES,
    "run",
    "sheet",
    "hidden_rows",
)
_CONSTANTS = (
    "sample_period_s",
    "feed_mm",
    "counts_per_turn",
    "rated_torque_nm",
    "torque_constant_nm_a",
)
_FOR_TRACES = ("side", "speed_side", "torque_sign", "speed_sign", "where", "run")


class Select(NamedTuple):
    """Its first option, with no value, stands for what was detected."""

    name: str
    label: str
    value: str
    options: dict[str, str]


class RoleChoice(NamedTuple):
    words: str
    column: Select
    unit: Select
    position: int | None
    in_unit: str | None


def typed_choices(data: Mapping[str, object]) -> dict[str, str]:
    texts = {name: "".join(filter(str.isprintable, clipped(data.get(name, "")))) for name in _NAMES}
    texts |= {field.name: sent_text(data, field) for field in FIELDS if field.numeric}
    return {name: text.strip() for name, text in texts.items() if text.strip()}


def query_of(typed: Mapping[str, str]) -> str:
    """Return the choices as a query from which every reader gets the same ones."""
    with reader_of("de"):
        has_lone_point = any(received(text) != text for text in typed.values())
    # Kept texts are written as on an English page in SI.
    return urlencode({**typed, SHOWN_IN: "en-si"} if has_lone_point else typed)


def read_choices(typed: Mapping[str, str]) -> tuple[ReadOptions, dict[str, str]]:
    """The options, without those that have a message."""
    messages: dict[str, str] = {}
    values: dict[str, Any] = dict(typed)
    for field in FIELDS:
        value = values[field.name] = read_field(
            field, field.name, typed.get(field.name, ""), messages
        )
        if (
            isinstance(value, float)
            and not FIGURES[field.name][1] <= value <= FIGURES[field.name][2]
        ):
            messages[field.name] = _("Must lie between {least} and {most}.").format(
                least=limit_text(FIGURES[field.name][1], field.unit, upper=False),
                most=limit_text(FIGURES[field.name][2], field.unit, upper=True),
            )
    try:
        values["skip_rows"] = parse_row_numbers(typed.get("skip_rows", ""))
    except NumberError as error:
        messages["skip_rows"] = str(error)
    unknown = [name for name, known in CHOICES.items() if typed.get(name) not in known]
    run = typed.get("run", "")
    values["run"] = int(run) if run.isascii() and run.isdigit() and len(run) < 9 else None
    values["where"] = typed.get("where")
    if typed.get("side") != "motor":
        # The old drive's fields are hidden then, and nobody could mend them.
        hidden = ["efficiency", "inertia_kgcm2"]
        for name in hidden if typed.get("speed_side") == "motor" else ["ratio", *hidden]:
            values[name] = None
            messages.pop(name, None)
    return options_from(values | dict.fromkeys([*messages, *unknown])), messages


def for_kind(options: ReadOptions, layout: Layout, kind: str) -> ReadOptions:
    """Choices made while the rows were taken for something else no longer apply."""
    roles = roles_of(layout, kind)
    columns = {role: name for role, name in options.columns.items() if role in roles}
    cleared: dict[str, Any] = {} if kind == "trace" else dict.fromkeys(_FOR_TRACES)
    return replace(options, kind=kind, columns=columns, **cleared)


def role_choices(layout: Layout, kind: str, options: ReadOptions) -> list[RoleChoice]:
    return [_role_choice(layout, role, options) for role in roles_of(layout, kind)]


def needed_constants(roles: list[RoleChoice], typed: Mapping[str, str]) -> list[str]:
    """Return the names of the figures that the chosen columns need, or that the user gave."""
    needed = {constant_for(role.in_unit) for role in roles}
    if any(role.column.name == "time_column" and role.position is None for role in roles):
        needed.add("sample_period_s")
    # These two change which column is taken, so they stay in view until they are emptied.
    needed |= typed.keys() & {"sample_period_s", "torque_constant_nm_a"}
    return [name for name in _CONSTANTS if name in needed]


def format_choices(
    typed: Mapping[str, str], layout: Layout | None, kind: str | None
) -> list[Select]:
    hidden = {"delimiter", "encoding"} if layout and layout.sheet.delimiter is None else set()
    selects = []
    for name, (label, options) in _LISTS.items():
        automatic = (
            _("Detected: {kind}").format(kind=_(KINDS[kind]))
            if name == "kind" and kind and name not in typed
            else _("Detect")
        )
        if name not in hidden:
            selects.append(
                Select(name, _(label), typed.get(name, ""), {"": automatic, **in_words(options)})
            )
    if layout and len(layout.sheet.sibling_names) > 1:
        sheets = {name: name for name in layout.sheet.sibling_names}
        selects.append(
            Select("sheet", _("Sheet"), typed.get("sheet", ""), {"": _("Detect"), **sheets})
        )
    if layout and layout.sheet.hidden_rows:
        selects.append(hidden_rows_select(typed))
    return selects


def hidden_rows_select(typed: Mapping[str, str]) -> Select:
    options = {"": _("Choose…")} | in_words(HIDDEN_ROWS)
    return Select("hidden_rows", _("Hidden rows"), typed.get("hidden_rows", ""), options)


def _role_choice(layout: Layout, role: str, options: ReadOptions) -> RoleChoice:
    words = _(ROLES[role].words)
    columns = {column.letter: column.label for column in layout.columns} | {
        NO_COLUMN: pgettext("column", "None")
    }
    column, unit, detected_column = None, None, _("Choose…")
    with suppress(AmbiguityError):
        column = find_column(layout, role, options)
        detected_column = column.label if column else "–"
        unit = find_column_unit(column, role, options) if column else None
    set_column, set_unit = options.columns.get(role, ""), options.units.get(role, "")
    detected_unit = unit_words(unit) if unit else (_("Choose…") if column else "–")
    units = {name: unit_words(name) for name in ROLES[role].units}
    return RoleChoice(
        words,
        Select(
            f"{role}_column",
            _("Column of the {channel}").format(channel=words),
            set_column,
            {"": _("Detect") if set_column else detected_column, **columns},
        ),
        Select(
            f"{role}_unit",
            _("Unit of the {channel}").format(channel=words),
            set_unit,
            {"": _("Detect") if set_unit else detected_unit, **units},
        ),
        column.index if column else None,
        unit,
    )
