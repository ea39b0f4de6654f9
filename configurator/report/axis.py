"""What a report or an order list needs of one axis."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from configurator.drives.display import STATUS_WORDS
from configurator.inputs.document import SizingDocument
from configurator.report.records import Result
from configurator.sizing.method import FIRST_METHOD
from tabular.reader import PROGRAM, Reader, current_reader


def printed_for(result: Result) -> Reader:
    """Return the reader in whose words to print a result, and all that stands beside it.

    The first release stored finished text in English and SI, so the rest is set to match it.
    """
    return PROGRAM if result.method_version == FIRST_METHOD else current_reader.get()


@dataclass(frozen=True)
class ReportAxis:
    name: str
    sizing: SizingDocument
    result: Result
    quantity: int = 1
    remark: str = ""
    """Printed above the verdict: that the catalog has changed since, for example."""
    outdated: bool = False
    """The verdict no longer holds, or cannot be confirmed. It is then printed as a past one."""

    def status_words(self, status: str) -> str:
        word = _(STATUS_WORDS[status])
        return _("Outdated, was: {status}").format(status=word) if self.outdated else word


@dataclass(frozen=True)
class UnsizedAxis:
    """An axis that has no result: it has no cycle, or conditions that the tables do not cover."""

    name: str
    quantity: int
    designation: str
    reason: str
    facts: Sequence[tuple[str, str]] = ()
    table: Sequence[Sequence[str]] = ()
    """Its segments. The first row holds the headings."""
