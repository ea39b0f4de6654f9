"""A draft's values, choices and messages, arranged for the steps' templates."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from configurator.cycles.segment import MAX_SEGMENTS
from configurator.drives.selection import STANDARD_BEARING
from configurator.drives.snapshot import Snapshot
from configurator.inputs.fields import SEGMENT_FIELDS, Field, Step, cell_name
from configurator.web.drafts import COLUMNS, Draft, is_braked
from configurator.web.editing import PAGE_ROWS, page_rows, shown_text
from configurator.web.typed_numbers import converted, understood
from tabular.typed import for_field


class Input(NamedTuple):
    field: Field
    name: str
    value: str
    message: str

    @property
    def shown(self) -> str:
        """The value as this reader's field holds it."""
        return for_field(self.value) if self.field.numeric else self.value

    @property
    def understood(self) -> str:
        """The value in the field's own unit, if it was typed with one."""
        return understood(self.value, self.field.unit)


class Choice(NamedTuple):
    value: str
    label: str
    hint: str = ""


POSITIONS = (
    Choice("EL1", "EL1", "Side 1 down. Motor and output horizontal."),
    Choice("EL2", "EL2", "Side 2 down. Turned upside down."),
    Choice("EL3", "EL3", "Side 3 down. Output vertical."),
    Choice("EL4", "EL4", "Side 4 down. Output vertical."),
    Choice("EL5", "EL5", "Side 5 down. Motor on top."),
    Choice("EL6", "EL6", "Side 6 down. Motor below."),
)
COOLINGS = (
    Choice("convection", "Convection", "The standard motor, without a fan."),
    Choice("forced", "Forced ventilation", "A fan on the motor permits higher speeds."),
    Choice("water", "Water cooling", "Only some gear units are offered with it."),
)
MODES = (
    Choice("", "From the cycle"),
    Choice("continuous", "Continuous"),
    Choice("cyclic", "Cyclic"),
    Choice("reversing", "Reversing load"),
)


def inputs_for(
    fields: Iterable[Field], values: Mapping[str, str], messages: Mapping[str, str]
) -> dict[str, Input]:
    return {
        it.name: Input(it, it.name, values.get(it.name, ""), messages.get(it.name, ""))
        for it in fields
    }


def segment_table(
    draft: Draft, step: Step, row: int, messages: Mapping[str, str]
) -> dict[str, Any]:
    shown, count = page_rows(draft, row), len(draft.segments)
    fields = [field for field in SEGMENT_FIELDS if field.name in step.columns]
    rows = []
    for index in shown:
        texts = dict(zip(COLUMNS, map(shown_text, draft.segments[index]), strict=False))
        names = (cell_name(index, field.name) for field in fields)
        cells = [
            Input(field, name, texts[field.name], messages.get(name, ""))
            for field, name in zip(fields, names, strict=True)
        ]
        brake = cell_name(index, "braked")
        rows.append(
            {
                "index": index,
                "number": index + 1,
                "cells": cells,
                "texts": {
                    it.name: converted(texts[it.name], it.unit) or for_field(texts[it.name])
                    for it in SEGMENT_FIELDS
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
    return [Choice(STANDARD_BEARING, "Standard bearing", "Every family"), *_choices(found)]


def _choices(found: Mapping[str, list[tuple[str, str]]]) -> list[Choice]:
    """Families may word one code differently; the shortest name is the most general."""
    return [
        Choice(
            code,
            f"{min((name for name, _ in uses), key=len)} ({code})",
            ", ".join(family for _, family in uses),
        )
        for code, uses in found.items()
    ]
