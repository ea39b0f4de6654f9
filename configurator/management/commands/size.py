"""`size FILE`: selection on the command line."""

import json
from argparse import ArgumentParser
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NoReturn

from django.core.management.base import BaseCommand, CommandError
from pydantic import ValidationError

from configurator.api.replies import select_reply
from configurator.api.schemas import SelectRequest
from configurator.cycles.arguments import add_file_arguments, explain_error, options_from
from configurator.cycles.files import read_cycle
from configurator.drives.list_query import ListQuery
from configurator.drives.listing import Listing
from configurator.drives.snapshot import current_snapshot
from configurator.hosting.startup import prepare
from configurator.inputs.document import SizingDocument
from configurator.inputs.problems import MOST_PROBLEMS, problems_in
from configurator.projects.files import FORMAT, FileError, read_file
from configurator.report.terminal import result_text
from tabular.errors import MAX_BYTES, TableError
from tabular.numbers import NumberError, parse_number

# The application's key, the flag, and what a cycle file gets without the flag.
_CONDITIONS = (
    ("position", "position", "EL1"),
    ("ambient_c", "ambient", 20),
    ("hours_per_day", "hours", 8),
)
_LISTED = SelectRequest.model_fields["limit"].default


class Command(BaseCommand):
    help = "Sizes an application (.json) or a cycle file (CSV, TSV, XLSX) against the catalog."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--json", action="store_true", help="print the API's select reply")
        parser.add_argument("--position", help="EL1 to EL6; for a cycle file EL1 by default")
        parser.add_argument("--ambient", help="in °C; for a cycle file 20 by default")
        parser.add_argument("--hours", help="of running a day; for a cycle file 8 by default")
        add_file_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        inputs, remarks = _read(Path(options["file"]), options)
        try:
            sizing = SizingDocument.model_validate(
                inputs | {"application": inputs["application"] | _flags(options)}
            )
        except ValidationError as error:
            problems = map(str, problems_in(error.errors()[:MOST_PROBLEMS]))
            _refuse("\n".join(problem.removeprefix("application.") for problem in problems))
        prepare()
        query = ListQuery(order=sizing.order)
        listing = Listing(current_snapshot(), sizing.application.duty(), query)
        for remark in remarks:
            (self.stderr if options["json"] else self.stdout).write(remark, style_func=str)
        if options["json"]:
            reply = select_reply(listing.selection, listing.ranked[:_LISTED], sizing.order)
            self.stdout.write(json.dumps(reply, indent=2))
        else:
            self.stdout.write(result_text(listing))


def _read(path: Path, options: Mapping[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """Return a sizing's inputs, not yet validated, and the remarks on the file."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        _refuse(f"{path} cannot be read: {error.strerror}.")
    if path.suffix.lower() == ".json":
        return _inputs_in(data, path)
    try:
        cycle = read_cycle(data, path.name, options_from(options))
    except TableError as error:
        _refuse(explain_error(error))
    defaults = {key: default for key, _, default in _CONDITIONS}
    given = {"segments": cycle.segments, "load_changes_per_hour": cycle.load_changes_per_hour}
    return {"application": given | defaults}, cycle.remarks


def _inputs_in(data: bytes, path: Path) -> tuple[dict[str, Any], list[str]]:
    """The file holds an application, or wraps one as a request or a downloaded sizing does."""
    if len(data) > MAX_BYTES:
        _refuse(f"{path} is larger than {MAX_BYTES // 2**20} MB.")
    try:
        content = json.loads(data)
    except (ValueError, RecursionError) as error:
        _refuse(f"{path} is not valid JSON: {error}.")
    if isinstance(content, dict) and content.get("format") == FORMAT:
        # Its machine and its brake count too: they decide open points, travel and length.
        try:
            loaded = read_file(data)
        except FileError as error:
            _refuse("\n".join(error.args))
        return loaded.sizing.model_dump(mode="json"), list(loaded.remarks)
    for wrapper in ("sizing", "application"):
        if isinstance(content, dict):
            content = content.get(wrapper, content)
    if not isinstance(content, dict):
        _refuse(f"{path} must hold a JSON object: the application.")
    return {"application": content}, []


def _flags(options: Mapping[str, Any]) -> dict[str, Any]:
    """They take the place of what the file says."""
    given: dict[str, Any] = {}
    for key, flag, default in _CONDITIONS:
        if options[flag] is None:
            continue
        text = str(options[flag])
        try:
            given[key] = text.upper() if isinstance(default, str) else parse_number(text)
        except NumberError as error:
            _refuse(f"--{flag}: {error}")
    return given


def _refuse(cause: str) -> NoReturn:
    raise CommandError(cause, returncode=2)
