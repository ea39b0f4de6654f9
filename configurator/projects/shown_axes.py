"""An axis as pages, mails and reports show it."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from configurator.drives.snapshot import current_snapshot
from configurator.projects import unsized
from configurator.projects.axes import axis_name, is_sample
from configurator.projects.models import Axis
from configurator.projects.outcomes import Outcome
from configurator.projects.recheck import Recheck
from configurator.projects.storing import Calculation, StoredSizing
from configurator.report.records import Result

_SHOWN_SEGMENTS = 50


@dataclass(frozen=True)
class ShownAxis:
    """An axis and its place, from 1. An unsized one has only `reason`, `facts` and `table`."""

    row: Axis
    number: int
    today: Calculation | None = None
    """The result of an axis that is not stored yet."""

    @property
    def name(self) -> str:
        return axis_name(self.row, self.number)

    @cached_property
    def stored(self) -> StoredSizing:
        return StoredSizing(self.row)

    @property
    def outcome(self) -> Outcome | None:
        return (self.today and self.today.outcome) or self.stored.outcome

    @cached_property
    def report(self) -> Result:
        return self.today.report() if self.today and self.today.outcome else self.stored.report

    @cached_property
    def recheck(self) -> Recheck:
        return Recheck(self.stored, current_snapshot())

    @property
    def is_sample(self) -> bool:
        return is_sample(self.row)

    @property
    def reason(self) -> str:
        return unsized.reason_of(self.row)

    @property
    def facts(self) -> list[tuple[str, str]]:
        return unsized.facts_of(self.row)

    @cached_property
    def table(self) -> list[list[str]]:
        """The headings and the first segments."""
        return self._whole_table[: _SHOWN_SEGMENTS + 1]

    @property
    def segments_left_out(self) -> int:
        return len(self._whole_table) - len(self.table)

    @cached_property
    def _whole_table(self) -> list[list[str]]:
        return unsized.segment_table(self.row)


def shown_axes(axes: Iterable[Axis]) -> list[ShownAxis]:
    return [ShownAxis(axis, number) for number, axis in enumerate(axes, start=1)]
