"""The context of templates/projects/_stored.html, for a revision or a request."""

from typing import Any, NamedTuple

from configurator.drives.needs import needs_of_axis
from configurator.drives.snapshot import current_snapshot
from configurator.inputs.fields import SEGMENT_FIELDS
from configurator.inputs.words import cell_words, stated_conditions
from configurator.projects.differences import Difference, check_figures, input_differences
from configurator.projects.entered_machine import entered_machine
from configurator.projects.inputs import segments_of, stated_drive
from configurator.projects.outcomes import CheckOutcome
from configurator.projects.recheck import Recheck
from configurator.projects.storing import StoredSizing
from configurator.sizing.method import METHOD_VERSION
from tabular.reader import PROGRAM, current_reader

_SHOWN_SEGMENTS = 50


class _CheckRow(NamedTuple):
    check: CheckOutcome
    actual: str
    limit: str


def stored_context(stored_sizing: StoredSizing) -> dict[str, Any]:
    inputs = stored_sizing.inputs
    segments = segments_of(inputs)
    checks = stored_sizing.outcome.checks if stored_sizing.outcome else []
    snapshot, drive = current_snapshot(), stored_sizing.report.drive
    return {
        "row": stored_sizing.row,
        "stays_english": stored_sizing.is_in_english and current_reader.get() != PROGRAM,
        "document": stored_sizing.printable_sizing,
        "outcome": stored_sizing.outcome,
        "report": stored_sizing.report,
        "recheck": Recheck(stored_sizing, snapshot),
        "todays_basis": {"method_version": METHOD_VERSION, "catalog_revision": snapshot.revision},
        "derived_differences": _derived_differences(stored_sizing),
        "checks": [_CheckRow(check, *check_figures(check)) for check in checks],
        "needs": needs_of_axis(drive.axis_needs) if drive and drive.axis_needs else None,
        "facts": stated_drive(inputs) + stated_conditions(inputs["application"]),
        "entered": entered_machine(stored_sizing),
        "segment_fields": SEGMENT_FIELDS,
        "braked_segments": [at for at, it in enumerate(segments, start=1) if it.get("braked")],
        "segment_count": len(segments),
        "segments": [
            [cell_words(field, segment[field.name]) for field in SEGMENT_FIELDS]
            for segment in segments[:_SHOWN_SEGMENTS]
        ],
    }


def _derived_differences(stored_sizing: StoredSizing) -> list[Difference]:
    if stored_sizing.sizing is None or not stored_sizing.derived_again:
        return []
    then, today = stored_sizing.printable_sizing, stored_sizing.sizing
    return input_differences(then.model_dump(mode="json"), today.model_dump(mode="json"))
