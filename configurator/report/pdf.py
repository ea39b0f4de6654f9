"""The PDF report, made from stored results alone."""

import json
import re
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

from configurator.report.axis import ReportAxis
from configurator.report.compiler import compile_report
from configurator.report.content import axis_details, axis_summary, project_needs
from configurator.report.fonts import font_folders, printable
from configurator.sizing.formatting import with_units_attached

__all__ = ["DETAILED_AXES", "ReportAxis", "render_pdf"]

DETAILED_AXES = 20
"""A project with more axes gets the first page of each, which bounds time and size."""

_LONGEST_TEXT = 3000
_LONG_WORD = re.compile(r"\S{28,}")
_PIECE = 14


def render_pdf(
    title: str,
    axes: Sequence[ReportAxis],
    *,
    customer: str = "",
    author: str = "",
    reference: str = "",
) -> bytes:
    """One axis starts with its verdict; any other number starts with an overview."""
    detailed = len(axes) <= DETAILED_AXES
    today = datetime.now(UTC).date().isoformat()
    about = {"Customer": customer, "Prepared by": author, "Reference": reference, "Date": today}
    document = {
        "title": title,
        "about": [[name, text] for name, text in about.items() if text],
        "remark": ""
        if detailed
        else f"With more than {DETAILED_AXES} axes, this report holds the summary of each. "
        "Inputs, working and dimensions are in the report of the single axis.",
        "needs": project_needs(axes),
        "axes": [
            axis_summary(axis) | {"details": axis_details(axis) if detailed else None}
            for axis in axes
        ],
    }
    report_json = json.dumps(_for_print(document), ensure_ascii=False)
    with font_folders(report_json) as folders:
        return compile_report(report_json, folders)


def _for_print(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: printable(it) if key == "svg" else _for_print(it) for key, it in value.items()}
    if isinstance(value, list | tuple):
        return [_for_print(item) for item in value]
    if not isinstance(value, str):
        return value
    text = value if len(value) <= _LONGEST_TEXT else f"{value[:_LONGEST_TEXT]} […]"
    return with_units_attached(_LONG_WORD.sub(_breakable, printable(text)))


def _breakable(word: re.Match[str]) -> str:
    """Typst would let a word that is longer than the line run off the page."""
    pieces = (word[0][start : start + _PIECE] for start in range(0, len(word[0]), _PIECE))
    return "\N{ZERO WIDTH SPACE}".join(pieces)
