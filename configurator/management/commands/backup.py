from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from configurator.hosting.archive import ArchiveError, write_backup


class Command(BaseCommand):
    help = "Writes the database, without uploads, to one file. The server may keep running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="for example gearwise.jsonl.gz")
        parser.add_argument("--replace", action="store_true", help="overwrite the file")

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        if file.exists() and not (replace and file.is_file()):
            advice = "Add --replace to overwrite it." if file.is_file() else "Name a new file."
            raise CommandError(f"{file} already exists. {advice}", returncode=2)
        try:
            rows = write_backup(file)
        except ArchiveError as error:
            raise CommandError(error, returncode=2) from None
        except OSError as error:
            raise CommandError(f"Cannot write {file}: {error.strerror}.", returncode=2) from None
        self.stdout.write(f"Wrote {rows:,} rows to {file}.")
