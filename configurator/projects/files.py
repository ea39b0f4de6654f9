"""A sizing as a JSON file, out and in."""

import json
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from pydantic import ValidationError

from configurator.inputs.document import SizingDocument
from configurator.inputs.problems import problems_in
from configurator.inputs.rederived import with_todays_loads
from configurator.projects.models import NAME_LENGTH
from configurator.projects.outcomes import Outcome
from configurator.projects.storing import FORMAT_VERSION
from configurator.projects.text import one_line
from configurator.sizing.method import FIRST_METHOD, METHOD_VERSION
from tabular.decoding import to_utf8
from tabular.errors import TableError

FORMAT = "gearwise-sizing"
# The largest sizing takes 3 MB, and 8 MB once an editor has indented it and saved it as UTF-16.
MOST_BYTES = 16 * 2**20
_SHOWN_PROBLEMS = 10
_NOT_A_SIZING = "This is not a Gearwise sizing. Choose a file that “Download JSON” gave you."


class FileError(ValueError):
    """Each argument is a sentence for the person who chose the file."""


class Loaded(NamedTuple):
    name: str
    sizing: SizingDocument
    claimed: Outcome | None
    remarks: tuple[str, ...] = ()


def write_file(
    name: str,
    inputs: dict[str, Any],
    outcome: Outcome | None,
    revision: str,
    method_version: int = METHOD_VERSION,
    format_version: int = FORMAT_VERSION,
) -> bytes:
    """A stored sizing keeps its versions: they say how its inputs must be read."""
    stated_above = {"catalog_revision", "method_version"}
    content = {
        "format": FORMAT,
        "format_version": format_version,
        "name": name,
        "catalog_revision": revision,
        "method_version": method_version,
        "inputs": inputs,
        "result": outcome and outcome.model_dump(mode="json", exclude=stated_above),
    }
    # ASCII, so that no editor's choice of encoding can change it.
    return json.dumps(content, indent=1).encode() + b"\n"


def read_file(data: bytes) -> Loaded:
    """Also takes an application, alone or beside a drive as the API has them."""
    content, encoding = _parse(data)
    if "format" not in content and "format_version" not in content:
        return Loaded("", _sizing(_api_inputs(content), ""), None)
    _check_format(content)
    method_version = _method_version(content)
    stated = _sizing(content.get("inputs"), "inputs")
    sizing = with_todays_loads(stated, method_version)
    name = content.get("name")
    name = one_line(name)[:NAME_LENGTH] if isinstance(name, str) else ""
    remarks = []
    if sizing is not stated and not sizing.outdated_loads:
        remarks.append(
            _(
                "The file's loads came from machine formulas that have since been corrected, "
                "so they were derived again from its machine."
            )
        )
    if not name.isascii() and not encoding.startswith("UTF"):
        remarks.append(f"The file was read as {encoding}. Check that the name is spelled right.")
    try:
        claimed = _claimed(content, method_version)
    except ValidationError:
        claimed = None
        remarks.append("The result in the file is damaged, so only its inputs were loaded.")
    return Loaded(name, sizing, claimed, tuple(remarks))


def _parse(data: bytes) -> tuple[dict[str, Any], str]:
    if len(data) > MOST_BYTES:
        raise FileError(f"The file is larger than the limit of {MOST_BYTES // 2**20} MB.")
    try:
        text, encoding = to_utf8(data)
    except TableError as error:
        raise FileError(_NOT_A_SIZING) from error
    if not text.lstrip().startswith(b"{"):
        raise FileError(_NOT_A_SIZING)
    try:
        # Whole numbers beyond any field's range become floats, which have no limit of digits.
        content = json.loads(text.decode(), object_pairs_hook=_object, parse_int=_number)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        cause = error.msg.removesuffix(" at")
        raise FileError(f"The file is not valid JSON at {place}. {cause}.") from error
    except RecursionError as error:
        raise FileError(_NOT_A_SIZING) from error
    return content, encoding


def _number(digits: str) -> float:
    return int(digits) if len(digits) < 16 else float(digits)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content: dict[str, Any] = {}
    for key, value in pairs:
        if key in content:
            raise FileError(f"The key “{one_line(key)[:80]}” is given twice in one object.")
        content[key] = value
    return content


def _check_format(content: dict[str, Any]) -> None:
    version = content.get("format_version")
    if content.get("format") != FORMAT:
        raise FileError(_NOT_A_SIZING)
    if type(version) not in (int, float) or not version or not version >= 1:
        raise FileError("format_version: Must be a whole number, 1 or more.")
    if version > FORMAT_VERSION:
        raise FileError(
            f"The file has format {version:g}, from a newer version of Gearwise. "
            f"This one reads format {FORMAT_VERSION}."
        )


def _method_version(content: dict[str, Any]) -> int:
    version = content.get("method_version", FIRST_METHOD)
    if type(version) not in (int, float) or version < FIRST_METHOD or version % 1:
        raise FileError("method_version: Must be a whole number, 1 or more.")
    return int(version)


def _api_inputs(content: dict[str, Any]) -> dict[str, Any]:
    if "application" in content:
        return {key: value for key, value in content.items() if key in SizingDocument.model_fields}
    if "segments" in content or "machine" in content:
        return {"application": content}
    raise FileError(_NOT_A_SIZING)


def _sizing(inputs: object, path: str) -> SizingDocument:
    try:
        sizing = SizingDocument.model_validate(inputs)
        if sizing.application.machine is None:
            return sizing
        # Segments are what is stored: a later version may derive them differently.
        derived = {
            "application": sizing.application.resolved().model_dump(mode="json"),
            "machine": sizing.application.machine.model_dump(mode="json"),
        }
        return SizingDocument.model_validate(sizing.model_dump(mode="json") | derived)
    except ValidationError as error:
        problems = problems_in(error.errors()[:_SHOWN_PROBLEMS])
        sentences = [
            one_line(str(problem._replace(field=f"{path}.{problem.field}".strip("."))))
            for problem in problems
        ]
        if (more := error.error_count() - len(problems)) > 0:
            sentences.append(f"There are {more} more faults.")
        raise FileError(*sentences) from error


def _claimed(content: dict[str, Any], method_version: int) -> Outcome | None:
    result = content.get("result")
    if result is None:
        return None
    if isinstance(result, dict):
        revision = content.get("catalog_revision")
        result = {**result, "catalog_revision": revision, "method_version": method_version}
    return Outcome.model_validate(result)
