"""The context of templates/projects/_stored.html, for a revision or a request."""

import json
from typing import Any, NamedTuple

from configurator.document import Sizing
from configurator.projects.differences import Difference, check_figures, input_differences
from configurator.projects.freezing import Thawed
from configurator.projects.inputs import cell_text, condition_facts, drive_facts, segments_of
from configurator.projects.outcomes import CheckOutcome
from configurator.projects.standing import Standing
from configurator.sizing.method import METHOD_VERSION
from configurator.snapshot import current_snapshot
from configurator.wizard.fields import SEGMENT_FIELDS

_SHOWN_SEGMENTS = 50


class _CheckRow(NamedTuple):
    check: CheckOutcome
    actual: str
    limit: str


def stored_context(thawed: Thawed) -> dict[str, Any]:
    segments = segments_of(thawed.inputs)
    checks = thawed.outcome.checks if thawed.outcome else []
    snapshot = current_snapshot()
    return {
        "row": thawed.row,
        "outcome": thawed.outcome,
        "report": thawed.report,
        "standing": Standing(thawed, snapshot),
        "todays_basis": {"method_version": METHOD_VERSION, "catalog_revision": snapshot.revision},
        "derived_differences": _derived_differences(thawed),
        "checks": [_CheckRow(check, *check_figures(check)) for check in checks],
        "facts": list((drive_facts(thawed.inputs) | condition_facts(thawed.inputs)).items()),
        "segment_fields": SEGMENT_FIELDS,
        "braked_segments": [at for at, it in enumerate(segments, start=1) if it.get("braked")],
        "segment_count": len(segments),
        "segments": [
            [cell_text(float(f"{segment[field.name]:.6g}")) for field in SEGMENT_FIELDS]
            for segment in segments[:_SHOWN_SEGMENTS]
        ],
    }


def _derived_differences(thawed: Thawed) -> list[Difference]:
    if thawed.sizing is None or not thawed.derived_again:
        return []
    return input_differences(_rounded(thawed.printable_sizing), _rounded(thawed.sizing))


def _rounded(sizing: Sizing) -> Any:
    """Return the sizing as JSON data with figures short enough to read."""
    return json.loads(
        sizing.model_dump_json(), parse_float=lambda text: float(f"{float(text):.5g}")
    )
