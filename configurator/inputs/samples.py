"""Tells our own sample cycles from a customer's.

A sample is known by its loads, so that it is still known after a trip through a spreadsheet, an
undone edit, or storage by a release that had no mark for it.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import TypeAlias

from django.utils.translation import gettext_lazy as _

from configurator.cycles.segment import NUMBER_KEYS, Segment
from configurator.cycles.segment_table import TEMPLATE
from configurator.inputs.application import Application
from configurator.inputs.examples import EXAMPLES, STARTER_ROWS

SAMPLE_TITLE = _("Sample cycle")
SAMPLE_MARK = _("These loads are a sample from Gearwise. They say nothing about a real machine.")
SAMPLE_REFUSAL = _(
    "A sample cannot be sent as your application. Enter your own torques and speeds first."
)

Loads: TypeAlias = tuple[float, ...]
"""A segment's two speeds, its torque and its two forces."""

# As many as a field shows, so that a figure typed again is the same figure.
_DIGITS = 6


def rows_of(segments: Iterable[Segment]) -> Iterator[list[float]]:
    return ([getattr(segment, key) for key in NUMBER_KEYS] for segment in segments)


def loads_in(rows: Iterable[Sequence[float]]) -> Iterator[Loads]:
    """Yield the loads of the rows that have any. A row's figures are in the order of a segment."""
    for _duration_s, start_rpm, end_rpm, *loads in rows:
        if any(loads):
            yield tuple(float(f"{it:.{_DIGITS}g}") for it in (start_rpm, end_rpm, *loads))


def has_sample_loads(rows: Iterable[Sequence[float]]) -> bool:
    """Return whether all loads are those of one sample, whatever their order and durations."""
    samples, loaded = _samples(), False
    for loads in loads_in(rows):
        samples, loaded = [sample for sample in samples if loads in sample], True
        if not samples:
            return False
    return loaded


@cache
def _samples() -> list[frozenset[Loads]]:
    examples = (Application.model_validate(it.application).resolved() for it in EXAMPLES.values())
    cycles = [TEMPLATE, *(example.segments or [] for example in examples)]
    return [frozenset(loads_in(rows)) for rows in (STARTER_ROWS, *map(rows_of, cycles))]
