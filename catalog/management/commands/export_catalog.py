from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from catalog.exchange.exporting import export_table
from catalog.management.base import CatalogCommand
from catalog.revision import read_consistently
from catalog.tables import TABLES
from tabular.writing import CONTENT_TYPES


class Command(CatalogCommand):
    help = "Writes the catalog's tables into a folder, one file each."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path)
        parser.add_argument("--format", choices=CONTENT_TYPES, default="csv")
        parser.add_argument(
            "--table", choices=TABLES, action="append", help="only this one; can be repeated"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        revision, content = read_consistently()
        options["folder"].mkdir(parents=True, exist_ok=True)
        for name in options["table"] or TABLES:
            path = options["folder"] / f"{name}.{options['format']}"
            path.write_bytes(export_table(content, TABLES[name], options["format"], revision))
            self.stdout.write(f"{path}: {len(content[name])} rows")
