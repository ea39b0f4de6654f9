from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from configurator.hosting.archive import ArchiveError, restore_backup
from configurator.hosting.startup import prepare


class Command(BaseCommand):
    help = "Fills the database from a backup of SQLite or PostgreSQL. Stop the server first."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="written by the backup command")
        parser.add_argument("--replace", action="store_true", help="overwrite a database in use")

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        try:
            rows = restore_backup(file, replace=replace)
        except ArchiveError as error:
            raise CommandError(error, returncode=2) from None
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.", returncode=2) from None
        prepare()
        self.stdout.write(f"Restored {rows:,} rows from {file}.")
