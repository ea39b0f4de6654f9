"""What a step's form does to a draft: typed values, and adding, moving and removing segments."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from django.http import QueryDict

from configurator.cycles.segment import MAX_SEGMENTS
from configurator.inputs.fields import Step, cell_name
from configurator.inputs.table import SEGMENT, Field
from configurator.web.drafts import COLUMNS, Cell, Draft, cell_text, cells_of, is_braked, row_of
from tabular.typed import SHOWN_IN, as_shown, for_field, form_mark, marked_reader, received

PAGE_ROWS = 40
KEPT = "-kept"
"""Ends the name of the hidden input that holds the exact text behind a field's rounded one."""
_LONGEST_TEXT = 100


class Edited(NamedTuple):
    draft: Draft
    row: int
    """A row of the page to show."""
    focus: str = ""
    """The id of the element to put the cursor on."""


def page_rows(draft: Draft, row: int) -> range:
    """The page of the segment table that holds `row`, or the nearest page."""
    first = min(max(row, 0), max(len(draft.segments) - 1, 0)) // PAGE_ROWS * PAGE_ROWS
    return range(first, min(first + PAGE_ROWS, len(draft.segments)))


def whole_number(text: object) -> int:
    """A row number from an address or a button; 0 for anything else."""
    digits = str(text)
    return int(digits) if digits.isascii() and digits.isdigit() and len(digits) < 8 else 0


def sent_text(sent: Mapping[str, object], field: Field, before: str = "", prefix: str = "") -> str:
    """Return the text to keep for a field, read in the units and language that its form showed.

    A field that still shows what it was given keeps that text, with all its digits.
    """
    name = prefix + field.name
    if name not in sent:
        return before
    text = clipped(sent[name])
    if not field.numeric:
        return text
    with as_shown(sent.get(SHOWN_IN)):
        for kept in (clipped(sent.get(name + KEPT, before)), before):
            if text == for_field(kept, field.unit):
                return kept
        return received(text, field.unit)


def retyped(
    texts: Mapping[str, str], fields: Iterable[Field], sent: Mapping[str, object], prefix: str = ""
) -> dict[str, str]:
    """Return the texts with what a form sent for these fields."""
    return {**texts} | {
        it.name: sent_text(sent, it, texts.get(it.name, ""), prefix)
        for it in fields
        if prefix + it.name in sent
    }


def from_address(query: QueryDict) -> Mapping[str, object]:
    """Return an address's entries for `sent_text`. They are in SI unless it names other units."""
    has_mark = marked_reader(query.get(SHOWN_IN))
    return query if has_mark else {**query.dict(), SHOWN_IN: form_mark().replace("-us", "-si")}


def with_typed(draft: Draft, step: Step, typed: Mapping[str, object]) -> Draft:
    """Only what the form sent changes, so sending the same form twice does no harm.

    A form marked "whole" holds every segment, and may have added, moved and removed some.
    """
    fields = retyped(draft.fields, step.fields, typed)
    rows = page_rows(draft, whole_number(typed.get("row")))
    # A row that the browser has moved or copied gets its own cells back, not their texts.
    known = {cell_text(cell): cell for row in rows for cell in draft.segments[row]}
    with as_shown(typed.get(SHOWN_IN)):
        behind = {
            (key, for_field(cell_text(cell), SEGMENT[key].unit)): cell_text(cell)
            for row in rows
            for key, cell in cells_of(draft.segments[row]).items()
        }

    def read_row(row: int, before: Sequence[Cell]) -> list[Cell]:
        cells, braked = cells_of(before), is_braked(before)
        for key in step.columns:
            text = sent_text(typed, SEGMENT[key], cell_text(cells[key]), cell_name(row, ""))
            name = cell_name(row, key)
            if text != cell_text(cells[key]):
                if name + KEPT not in typed:
                    text = behind.get((key, str(typed[name])), text)
                cells[key] = known.get(text, text)
        # A form leaves out a box that is not ticked, so the row's duration says that it was sent.
        if step.columns == COLUMNS and cell_name(row, "duration_s") in typed:
            braked = cell_name(row, "braked") in typed
        return row_of(cells | {"braked": braked})

    segments = list(draft.segments)
    if "whole" in typed and step.columns == COLUMNS and len(segments) <= PAGE_ROWS:
        sent = [row for row in range(PAGE_ROWS) if cell_name(row, "duration_s") in typed]
        segments += [[""] * len(COLUMNS)] * (PAGE_ROWS - len(segments))
        segments = [read_row(row, segments[row]) for row in sent]
    else:
        for row in rows:
            segments[row] = read_row(row, segments[row])
    return draft.with_entered(fields).with_edited_segments(segments)


def act(draft: Draft, action: str, shown_row: int) -> Edited:
    """`action` is "add", or "up", "down", "copy", "remove", "fill" or "show" with ":row"."""
    verb, _, number = action.partition(":")
    row, segments = whole_number(number), list(draft.segments)
    focus = f"{verb}-{row}"
    if verb == "add" and len(segments) < MAX_SEGMENTS:
        speed = cells_of(segments[-1])["speed_end_rpm"] if segments else 0
        steady = {"duration_s": 1, "speed_start_rpm": speed, "speed_end_rpm": speed}
        segments.append(row_of(dict.fromkeys(COLUMNS, 0) | steady))
        row = len(segments) - 1
        focus = cell_name(row, "duration_s")
    elif row >= len(segments):
        return Edited(draft, shown_row)
    elif verb == "copy" and len(segments) < MAX_SEGMENTS:
        segments.insert(row + 1, segments[row])
        row += 1
        focus = cell_name(row, "duration_s")
    elif verb == "remove":
        del segments[row]
        focus = f"remove-{min(row, len(segments) - 1)}" if len(segments) > 1 else "add"
    elif verb in ("up", "down"):
        target = min(max(row + (1 if verb == "down" else -1), 0), len(segments) - 1)
        segments.insert(target, segments.pop(row))
        # At the table's edge the button just used is disabled, so its opposite takes the focus.
        edge = {0: "down", len(segments) - 1: "up"}
        row, focus = target, f"{edge.get(target, verb)}-{target}"
    elif verb == "fill":
        forces = {key: cells_of(segments[row])[key] for key in ("radial_force_n", "axial_force_n")}
        segments = [row_of(cells_of(it) | forces | {"braked": is_braked(it)}) for it in segments]
    elif verb != "show":
        return Edited(draft, shown_row)
    return Edited(draft.with_edited_segments(segments), row, focus)


def clipped(typed: object) -> str:
    """Overlong text is cut and marked, so that what is left cannot pass for a number."""
    text = str(typed)
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"
