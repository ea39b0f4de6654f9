"""A sizing as a JSON file, out and in."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext
from pydantic import ValidationError

from configurator.cycles.segment import NUMBER_KEYS
from configurator.inputs.document import SizingDocument
from configurator.inputs.problems import problems_in
from configurator.inputs.rederived import with_todays_loads
from configurator.inputs.samples import SAMPLE_MARK, has_sample_loads
from configurator.projects.models import NAME_LENGTH
from configurator.projects.outcomes import FROM_FILE, Outcome
from configurator.projects.storing import FORMAT_VERSION
from configurator.projects.text import one_line
from configurator.readers import writing_for
from configurator.sizing.method import FIRST_METHOD, METHOD_VERSION
from tabular.decoding import to_utf8
from tabular.errors import TableError
from tabular.reader import PROGRAM

FORMAT = "gearwise-sizing"
# The largest sizing takes 3 MB, and 8 MB once an editor has indented it and saved it as UTF-16.
MOST_BYTES = 16 * 2**20
_SHOWN_PROBLEMS = 10
_NOT_A_SIZING = gettext_noop(
    "This is not a Gearwise sizing. Choose a file that “Download JSON” gave you, "
    "or one that holds an application as a JSON object."
)

_NOT_A_VERSION = gettext_noop("{key}: Must be a whole number, 1 or more.")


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
    with writing_for(PROGRAM):
        warning = {"warning": str(SAMPLE_MARK)} if _holds_sample(inputs) else {}
    content = {
        "format": FORMAT,
        "format_version": format_version,
        "name": name,
        **warning,
        "catalog_revision": revision,
        "method_version": method_version,
        "inputs": inputs,
        "result": outcome and outcome.model_dump(mode="json", exclude=stated_above),
    }
    # ASCII, so that no editor's choice of encoding can change it.
    return json.dumps(content, indent=1).encode() + b"\n"


def _holds_sample(inputs: Mapping[str, Any]) -> bool:
    segments = (inputs["application"] or {}).get("segments") or []
    rows = ([segment.get(key, 0) for key in NUMBER_KEYS] for segment in segments)
    return bool(inputs.get("sample")) or has_sample_loads(rows)


def read_file(data: bytes, conditions: Mapping[str, Any] | None = None) -> Loaded:
    """Read a downloaded sizing, an application, or an API request. Raises FileError.

    `conditions` take the place of the application's own keys.
    """
    content, encoding = _parse(data)
    if "format" not in content and "format_version" not in content:
        return Loaded("", read_inputs(_api_inputs(content), conditions), None)
    _check_format(content)
    method_version = _method_version(content)
    stated = read_inputs(content.get("inputs"), conditions, "inputs")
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
        remarks.append(
            _("The file was read as {encoding}. Check that the name is spelled right.").format(
                encoding=encoding
            )
        )
    try:
        claimed = _claimed(content, method_version)
    except ValidationError:
        claimed = None
        remarks.append(_("The result in the file is damaged, so only its inputs were loaded."))
    return Loaded(name, sizing, claimed, tuple(remarks))


def _parse(data: bytes) -> tuple[dict[str, Any], str]:
    if len(data) > MOST_BYTES:
        raise FileError(
            _("The file is larger than the limit of {size} MB.").format(size=MOST_BYTES // 2**20)
        )
    try:
        text, encoding = to_utf8(data)
    except TableError as error:
        raise FileError(_(_NOT_A_SIZING)) from error
    if not text.lstrip().startswith(b"{"):
        raise FileError(_(_NOT_A_SIZING))
    try:
        # Whole numbers beyond any field's range become floats, which have no limit of digits.
        content = json.loads(text.decode(), object_pairs_hook=_object, parse_int=_number)
    except json.JSONDecodeError as error:
        message = _("The file is not valid JSON at line {lineno}, column {colno}. {cause}.")
        raise FileError(
            message.format(cause=error.msg.removesuffix(" at"), **vars(error))
        ) from error
    except RecursionError as error:
        raise FileError(_(_NOT_A_SIZING)) from error
    return content, encoding


def _number(digits: str) -> float:
    return int(digits) if len(digits) < 16 else float(digits)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content: dict[str, Any] = {}
    for key, value in pairs:
        if key in content:
            raise FileError(
                _("The key “{key}” is given twice in one object.").format(key=one_line(key)[:80])
            )
        content[key] = value
    return content


def _check_format(content: dict[str, Any]) -> None:
    version = content.get("format_version")
    if content.get("format") != FORMAT:
        raise FileError(_(_NOT_A_SIZING))
    if type(version) not in (int, float) or not version or not version >= 1:
        raise FileError(_(_NOT_A_VERSION).format(key="format_version"))
    if version > FORMAT_VERSION:
        message = _(
            "The file has format {found}, from a newer version of Gearwise. "
            "This one reads format {known}."
        )
        raise FileError(message.format(found=f"{version:g}", known=FORMAT_VERSION))


def _method_version(content: dict[str, Any]) -> int:
    version = content.get("method_version", FIRST_METHOD)
    if type(version) not in (int, float) or version < FIRST_METHOD or version % 1:
        raise FileError(_(_NOT_A_VERSION).format(key="method_version"))
    return int(version)


def _api_inputs(content: dict[str, Any]) -> dict[str, Any]:
    if isinstance(content.get("sizing"), dict):
        content = content["sizing"]
    if "application" in content:
        return {key: value for key, value in content.items() if key in SizingDocument.model_fields}
    if "segments" in content or "machine" in content:
        return {"application": content}
    raise FileError(_(_NOT_A_SIZING))


def read_inputs(
    inputs: Any, conditions: Mapping[str, Any] | None, path: str = ""
) -> SizingDocument:
    """Return the valid sizing, with segments in place of a machine. Raises FileError."""
    if conditions and isinstance(inputs, dict) and isinstance(inputs.get("application"), dict):
        inputs = inputs | {"application": {**inputs["application"], **conditions}}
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
            rest = ngettext("There is {count} more fault.", "There are {count} more faults.", more)
            sentences.append(rest.format(count=more))
        raise FileError(*sentences) from error


def _claimed(content: dict[str, Any], method_version: int) -> Outcome | None:
    result = content.get("result")
    if result is None:
        return None
    if isinstance(result, dict):
        revision = content.get("catalog_revision")
        result = {**result, "catalog_revision": revision, "method_version": method_version}
    return Outcome.model_validate(result, context=FROM_FILE)
