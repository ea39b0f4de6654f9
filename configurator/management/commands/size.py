"""`size FILE`: selection on the command line."""

import json
from argparse import ArgumentParser
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NoReturn

from django.core.management.base import BaseCommand, CommandError

from configurator.api.replies import select_reply
from configurator.api.schemas import SelectRequest
from configurator.cycles.arguments import (
    add_file_arguments,
    explain_doubt,
    explain_error,
    options_from,
)
from configurator.cycles.files import read_cycle
from configurator.drives.list_query import ListQuery
from configurator.drives.listing import Listing
from configurator.drives.snapshot import current_snapshot
from configurator.hosting.startup import prepare
from configurator.inputs.document import SizingDocument
from configurator.projects.files import FileError, read_file, read_inputs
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
        try:
            sizing, remarks, warnings = _read(Path(options["file"]), options)
        except FileError as error:
            _refuse("\n".join(cause.removeprefix("application.") for cause in error.args))
        prepare()
        query = ListQuery(order=sizing.order)
        listing = Listing(current_snapshot(), sizing.application.duty(), query)
        for remark in filter(None, (*remarks, sizing.provenance)):
            (self.stderr if options["json"] else self.stdout).write(remark, style_func=str)
        for warning in warnings:
            self.stderr.write(warning, style_func=str)
        if options["json"]:
            reply = select_reply(listing.selection, listing.ranked[:_LISTED], sizing.order)
            self.stdout.write(json.dumps(reply, indent=2))
        else:
            self.stdout.write(result_text(listing))


def _read(
    path: Path, options: Mapping[str, Any]
) -> tuple[SizingDocument, Sequence[str], Sequence[str]]:
    """Return the sizing with the flags' conditions, and the remarks and warnings on the file."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        _refuse(f"{path} cannot be read: {error.strerror}.")
    if path.suffix.lower() == ".json":
        loaded = read_file(data, _flags(options))
        return loaded.sizing, loaded.remarks, []
    try:
        cycle = read_cycle(data, path.name, options_from(options))
    except TableError as error:
        _refuse(explain_error(error))
    defaults = {key: default for key, _, default in _CONDITIONS}
    given = {"segments": cycle.segments, "load_changes_per_hour": cycle.load_changes_per_hour}
    sizing = read_inputs({"application": given | defaults}, _flags(options))
    return sizing, cycle.remarks, list(map(explain_doubt, cycle.doubts))


def _flags(options: Mapping[str, Any]) -> dict[str, Any]:
    """Return the conditions that flags give, by the application's keys."""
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
