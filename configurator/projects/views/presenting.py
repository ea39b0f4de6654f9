"""The context of templates/projects/_stored.html, for a revision or a request."""

import json
from typing import Any, NamedTuple

from configurator.drives.snapshot import current_snapshot
from configurator.inputs.document import SizingDocument
from configurator.inputs.fields import SEGMENT_FIELDS
from configurator.projects.differences import Difference, check_figures, input_differences
from configurator.projects.inputs import cell_text, condition_facts, drive_facts, segments_of
from configurator.projects.outcomes import CheckOutcome
from configurator.projects.recheck import Recheck
from configurator.projects.storing import StoredSizing
from configurator.sizing.method import METHOD_VERSION

_SHOWN_SEGMENTS = 50


class _CheckRow(NamedTuple):
    check: CheckOutcome
    actual: str
    limit: str


def stored_context(stored_sizing: StoredSizing) -> dict[str, Any]:
    segments = segments_of(stored_sizing.inputs)
    checks = stored_sizing.outcome.checks if stored_sizing.outcome else []
    snapshot = current_snapshot()
    return {
        "row": stored_sizing.row,
        "outcome": stored_sizing.outcome,
        "report": stored_sizing.report,
        "standing": Recheck(stored_sizing, snapshot),
        "todays_basis": {"method_version": METHOD_VERSION, "catalog_revision": snapshot.revision},
        "derived_differences": _derived_differences(stored_sizing),
        "checks": [_CheckRow(check, *check_figures(check)) for check in checks],
        "facts": list(
            (drive_facts(stored_sizing.inputs) | condition_facts(stored_sizing.inputs)).items()
        ),
        "segment_fields": SEGMENT_FIELDS,
        "braked_segments": [at for at, it in enumerate(segments, start=1) if it.get("braked")],
        "segment_count": len(segments),
        "segments": [
            [cell_text(float(f"{segment[field.name]:.6g}")) for field in SEGMENT_FIELDS]
            for segment in segments[:_SHOWN_SEGMENTS]
        ],
    }


def _derived_differences(stored_sizing: StoredSizing) -> list[Difference]:
    if stored_sizing.sizing is None or not stored_sizing.derived_again:
        return []
    return input_differences(
        _rounded(stored_sizing.printable_sizing), _rounded(stored_sizing.sizing)
    )


def _rounded(sizing: SizingDocument) -> Any:
    """Return the sizing as JSON data with figures short enough to read."""
    return json.loads(
        sizing.model_dump_json(), parse_float=lambda text: float(f"{float(text):.5g}")
    )
