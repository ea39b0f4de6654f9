"""A draft's values, choices and messages, arranged for the steps' templates."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from configurator.cycles.segment import MAX_SEGMENTS
from configurator.drives.selection import STANDARD_BEARING
from configurator.drives.snapshot import Snapshot
from configurator.inputs.fields import SEGMENT_FIELDS, Step, cell_name
from configurator.inputs.table import REQUIREMENTS, Choice, Field
from configurator.sizing.formatting import metric_quantity, quantity, unit_name
from configurator.web.drafts import Draft, cell_text, cells_of, is_braked
from configurator.web.editing import PAGE_ROWS, page_rows
from configurator.web.typed_numbers import understood
from tabular.numbers import NumberError
from tabular.typed import for_field, has_unit, read_quantity, received
from tabular.units import readers_unit


class Input(NamedTuple):
    field: Field
    name: str
    value: str
    """As it is kept, which is the same for every reader."""
    message: str

    @property
    def shown(self) -> str:
        """The value as this reader's field holds it."""
        return for_field(self.value, self.field.unit) if self.field.numeric else self.value

    @property
    def is_rounded(self) -> bool:
        """Whether what the field shows would be read as another number than its value."""
        unit = self.field.unit
        return _number(received(self.shown, unit), unit) != _number(self.value, unit)

    @property
    def unit(self) -> str:
        """The unit beside the field, as the reader's language spells it."""
        return unit_name(self.field.unit)

    @property
    def spoken_unit(self) -> str:
        return spoken_unit(self.field.unit)

    @property
    def typed_in(self) -> str:
        """The same unit by its name in the table of units."""
        return readers_unit(self.field.unit)

    @property
    def placeholder(self) -> str:
        text = str(self.field.placeholder)
        return for_field(text, self.field.unit) if self.field.numeric else text

    @property
    def understood(self) -> str:
        """The value in the unit beside the field, if it was typed with one."""
        return understood(self.value, self.typed_in) if has_unit(self.shown) else ""

    @property
    def choices(self) -> list[Choice]:
        return offered(self.field)


def spoken_unit(unit: str) -> str:
    """Return the reader's unit as it reads after the word "in"."""
    return str(_("inches")) if readers_unit(unit) == "in" else unit_name(unit)


def metric_source_hint() -> str:
    """Return what a reader of US units must know who copies figures from a metric source."""
    if readers_unit("Nm") == "Nm":
        return ""
    hint = _(
        "Data sheets and nameplates are often metric. Type such a figure with its unit, as in "
        "{example}. Without one, it is read in the unit beside its field."
    )
    return hint.format(example=metric_quantity(120, "Nm"))


def _number(text: str, unit: str) -> float | None:
    try:
        return read_quantity(text, unit)
    except NumberError:
        return None


def _as_quantity(text: str, unit: str) -> str:
    """Return a cell for running text. One that cannot be read stands as it was typed."""
    value = _number(text, unit)
    return for_field(text, unit) if value is None else quantity(value, unit, 5)


def offered(field: Field) -> list[Choice]:
    """Return a field's choices as a form shows them."""
    return [it._replace(label=capfirst(str(it.label))) for it in field.choices]


def inputs_for(
    fields: Iterable[Field], texts: Mapping[str, str], messages: Mapping[str, str], prefix: str = ""
) -> dict[str, Input]:
    """Return the inputs by their fields' names. `prefix` starts their names in the form."""
    return {
        it.name: Input(
            it, prefix + it.name, texts.get(it.name, ""), messages.get(prefix + it.name, "")
        )
        for it in fields
    }


def segment_table(
    draft: Draft, step: Step, row: int, messages: Mapping[str, str]
) -> dict[str, Any]:
    shown, count = page_rows(draft, row), len(draft.segments)
    fields = [field for field in SEGMENT_FIELDS if field.name in step.columns]
    rows = []
    for index in shown:
        texts = {key: cell_text(it) for key, it in cells_of(draft.segments[index]).items()}
        brake = cell_name(index, "braked")
        rows.append(
            {
                "index": index,
                "number": index + 1,
                "cells": list(inputs_for(fields, texts, messages, cell_name(index, "")).values()),
                "texts": {
                    it.name: _as_quantity(texts[it.name], it.unit)
                    for it in SEGMENT_FIELDS
                    if it.name not in step.columns
                },
                "brake": {
                    "name": brake,
                    "holds": is_braked(draft.segments[index]),
                    "message": messages.get(brake, ""),
                },
            }
        )
    return {
        "fields": fields,
        "rows": rows,
        "count": count,
        "whole": 0 < count <= PAGE_ROWS,
        "full": count >= MAX_SEGMENTS,
        "page_rows": PAGE_ROWS,
        "first": shown.start,
        "stop": shown.stop,
        "previous": shown.start - PAGE_ROWS if shown.start else None,
        "next": shown.stop if shown.stop < count else None,
    }


def layout_choices(snapshot: Snapshot, chosen: object) -> list[Choice]:
    """Return the layouts that the catalog has, and the chosen one even if it has none."""
    offered = [chosen, *(family.layout for family in snapshot.data.families.values())]
    return [choice for choice in REQUIREMENTS["layout"].choices if choice.value in offered]


def shaft_choices(snapshot: Snapshot) -> list[Choice]:
    found: dict[str, list[tuple[str, str]]] = {}
    for family in snapshot.data.families.values():
        for shaft in family.shafts:
            found.setdefault(shaft.code, []).append((shaft.name, family.code))
    return _choices(found)


def bearing_choices(snapshot: Snapshot) -> list[Choice]:
    found: dict[str, list[tuple[str, str]]] = {}
    for family in snapshot.data.families.values():
        for bearing in family.bearings[1:]:
            found.setdefault(bearing.code, []).append((bearing.name, family.code))
    return [Choice(STANDARD_BEARING, _("Standard bearing"), _("Every family")), *_choices(found)]


def _choices(found: Mapping[str, list[tuple[str, str]]]) -> list[Choice]:
    """Families may word one code differently; the shortest name is the most general."""
    return [
        Choice(
            code,
            f"{min((name for name, _family in uses), key=len)} ({code})",
            ", ".join(family for _name, family in uses),
        )
        for code, uses in found.items()
    ]
