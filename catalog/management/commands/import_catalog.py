from argparse import ArgumentParser
from dataclasses import fields
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from catalog.changes import counted
from catalog.chapters.previewing import preview_chapter
from catalog.chapters.reading import Answers, is_printed
from catalog.exchange.importing import (
    FilePreview,
    ImportPreview,
    ImportRules,
    Upload,
    preview_import,
)
from catalog.management.base import BAD_INPUT, ChangingCommand, changed_values, command_author
from catalog.review import apply_reviewed
from catalog.revision import read_consistently
from catalog.tables import TABLES
from tabular.cells import DECIMALS
from tabular.decoding import ENCODINGS
from tabular.delimited import DELIMITERS
from tabular.errors import MAX_BYTES, AmbiguityError, TableError
from tabular.reading import TableOptions
from tabular.workbook import HIDDEN_ROWS


class Command(ChangingCommand):
    help = "Previews catalog files (CSV, a workbook or a printed table), and applies all or none."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        super().add_arguments(parser)
        parser.add_argument("--table", choices=TABLES, help="by default, the headings decide")
        parser.add_argument("--decimal", choices=DECIMALS)
        parser.add_argument("--delimiter", choices=DELIMITERS)
        parser.add_argument("--encoding", choices=ENCODINGS)
        parser.add_argument("--sheet", help="the workbook's sheet")
        parser.add_argument("--hidden-rows", choices=HIDDEN_ROWS, help="whether they count")
        parser.add_argument(
            "--merge", action="store_true", help="keep what was changed after a file's export"
        )
        parser.add_argument(
            "--chapter", action="store_true", help="read a printed chapter, or any of its tables"
        )
        parser.add_argument("--family", default="", help="with --chapter, if the text names none")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            preview = _preview([_upload(path) for path in options["files"]], options)
        except AmbiguityError as error:
            answer = f"Answer with --{error.option.replace('_', '-')} {' | '.join(error.choices)}"
            raise CommandError(f"{error} {answer}", returncode=BAD_INPUT) from error
        except TableError as error:
            raise CommandError(str(error), returncode=BAD_INPUT) from error
        for file in preview.files:
            self._write_file(file, options["verbosity"])
        if preview.has_notes and not options["merge"]:
            self.stdout.write("Add --merge to keep the changes made after the export.")
        review = preview.review
        self.write_findings(review)
        if not review.changes and not preview.refused:
            self.stdout.write("Nothing would change.")
        elif self.may_apply(options, refused=preview.refused, doubtful=preview.needs_confirmation):
            apply_reviewed(review.revision, review.changes, command_author(), preview.summary)
            self.stdout.write(f"Applied. {counted(review.changes)}.")

    def _write_file(self, file: FilePreview, verbosity: int) -> None:
        counts = ", ".join(f"{count} {status}" for status, count in file.counts.items())
        self.stdout.write(f"{file.name}: {file.parsed.table.title}: {counts}")
        self.write_all(file.parsed.remarks)
        self.write_all(
            f"Warning: column {name} is ignored." for name in file.parsed.ignored_columns
        )
        for line in file.lines:
            if line.status != "unchanged" or line.warnings or line.notes or verbosity > 1:
                place = f"Row {line.number}" if line.number else line.table.title
                self.stdout.write(
                    f"{place}: {line.status}: {line.label}{changed_values(line.change)}"
                )
                self.write_all(f"  Error: {message}" for message in line.errors)
                self.write_all(f"  Warning: {message}" for message in line.warnings)
                self.write_all(f"  Note: {message}" for message in line.notes)


def _preview(uploads: list[Upload], options: dict[str, Any]) -> ImportPreview:
    answers = TableOptions(**{field.name: options[field.name] for field in fields(TableOptions)})
    _, content = read_consistently()
    if options["chapter"]:
        if len(uploads) > 1:
            raise TableError("Give one chapter at a time.")
        family = options["family"].upper()
        return preview_chapter(content, uploads[0], Answers(family, options=answers))
    if options["family"]:
        raise TableError("--family goes with --chapter.")
    table = TABLES.get(options["table"])
    rules = ImportRules(merge="keep" if options["merge"] else "replace")
    try:
        return preview_import(content, uploads, answers, table=table, rules=rules)
    except TableError as error:
        for upload in uploads:
            if is_printed(upload.data, answers):
                message = f"{upload.name} holds tables as a chapter prints them. Add --chapter."
                raise TableError(message) from error
        raise


def _upload(path: Path) -> Upload:
    with path.open("rb") as file:
        return Upload(path.name.encode(errors="replace").decode(), file.read(MAX_BYTES + 1))
