"""A backup that either kind of database can write and either can read.

The file is gzipped JSON Lines: a header with the applied migrations, then for each table a line
that names it and its columns, followed by one array per row, and a closing line.

Django's dumpdata would cut times to milliseconds and leave gaps that signals and `auto_now` fill
on loading. Here every table is copied verbatim, keys included. Only uploads are left out.
"""

import base64
import gzip
import json
import os
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import date, time, timedelta
from decimal import Decimal
from itertools import groupby
from pathlib import Path
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Field, JSONField, Model
from django.utils.duration import duration_iso_string

from configurator.hosting.locks import database_lock

_FORMAT = "gearwise-backup"
_VERSION = 1
# A row can hold a cycle of 10,000 segments, so few are in memory at a time.
_READ_ROWS = 10
_BATCH_ROWS = 200
_BATCH_BYTES = 2**20
_LEFT_OUT = ("sources_upload",)

_Migration = tuple[str, str]
_Tables = dict[str, type[Model]]


class ArchiveError(Exception):
    pass


def write_backup(path: Path) -> int:
    """Returns the number of rows. The file appears only when it is complete."""
    with _snapshot():
        loader = MigrationLoader(connection)
        migrations = sorted(loader.applied_migrations)
        if not migrations:
            raise ArchiveError("The database is empty. Check GEARWISE_DATA_DIR and DATABASE_URL.")
        header = {"format": _FORMAT, "version": _VERSION, "migrations": migrations}
        return _write_lines(path, header, _table_lines(_tables(loader, migrations)))


def restore_backup(path: Path, *, replace: bool) -> int:
    """Returns the number of rows. The database is left at the backup's migrations."""
    # A first pass finds a damaged file before the database is touched.
    for _ in _read_lines(path):
        pass
    lines = _read_lines(path)
    migrations = [(app, name) for app, name in next(lines)["migrations"]]
    with database_lock():
        executor = MigrationExecutor(connection)
        tables = _tables(executor.loader, migrations)
        applied = set(executor.loader.applied_migrations)
        if applied - set(migrations):
            raise ArchiveError(
                "The backup is from an older version than this database. "
                "Restore it into a new data folder or an empty database."
            )
        if not replace and _holds_rows(tables):
            raise ArchiveError(
                "This database is already in use. Add --replace to overwrite all that it holds."
            )
        _apply(executor, set(migrations) - applied)
        try:
            return _replace_rows(tables, lines)
        except (DataError, IntegrityError, KeyError, ValidationError, ValueError) as error:
            raise ArchiveError(f"The backup's rows do not fit this database: {error}") from None


@contextmanager
def _snapshot() -> Iterator[None]:
    """One consistent view of all tables, without holding up those who save meanwhile."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                yield
            return
        # atomic() would take SQLite's write lock.
        cursor.execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _tables(loader: MigrationLoader, migrations: list[_Migration]) -> _Tables:
    """The models as they were after these migrations, which may be older than the code."""
    if unknown := [key for key in migrations if key not in loader.graph.nodes]:
        raise ArchiveError(
            f"The data is from a newer version of Gearwise ({'.'.join(unknown[0])}). Upgrade first."
        )
    models = loader.graph.make_state(migrations).apps.get_models(include_auto_created=True)
    return {
        model._meta.db_table: model
        for model in models
        if model._meta.managed and not model._meta.proxy
    }


def _table_lines(tables: _Tables) -> Iterator[Any]:
    for table, model in sorted(tables.items()):
        columns = [field.attname for field in model._meta.local_fields]
        yield {"table": table, "columns": columns}
        if table not in _LEFT_OUT:
            yield from model._base_manager.order_by("pk").values_list(*columns).iterator(_READ_ROWS)


def _as_text(value: object) -> str:
    """In the form that the field's `to_python` reads back."""
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, timedelta):
        return duration_iso_string(value)
    if isinstance(value, Decimal | UUID):
        return str(value)
    raise TypeError(f"A backup cannot hold a {type(value).__name__}")


def _write_lines(path: Path, header: dict[str, Any], lines: Iterable[Any]) -> int:
    rows = 0
    # The draft has mode 600, as befits password hashes and private links.
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with os.fdopen(descriptor, "wb") as file:
            with gzip.open(file, "wt", compresslevel=6) as text:
                print(json.dumps(header), file=text)
                for line in lines:
                    rows += isinstance(line, tuple)
                    print(json.dumps(line, default=_as_text), file=text)
                print(json.dumps({"rows": rows}), file=text)
            file.flush()
            os.fsync(file.fileno())
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
    return rows


def _read_lines(path: Path) -> Iterator[Any]:
    """The header, then table lines and rows. Raises at the end if anything is missing."""
    damaged = ArchiveError(f"{path} is not a Gearwise backup, or it is damaged.")
    try:
        with gzip.open(path, "rt") as text:
            header = json.loads(text.readline())
            if not isinstance(header, dict) or header.get("format") != _FORMAT:
                raise damaged
            if header.get("version") != _VERSION:
                raise ArchiveError(f"{path} is from a newer version of Gearwise. Upgrade first.")
            yield header
            rows = 0
            for line in map(json.loads, text):
                if line == {"rows": rows} and not text.read():
                    return
                rows += isinstance(line, list)
                yield line
    except (EOFError, ValueError, gzip.BadGzipFile, zlib.error):
        pass
    raise damaged


def _apply(executor: MigrationExecutor, migrations: set[_Migration]) -> None:
    # Name only the latest: to Django, an earlier target means going back to it.
    nodes = executor.loader.graph.node_map
    parents = {parent.key for key in migrations for parent in nodes[key].parents}
    executor.migrate(sorted(migrations - parents))


def _holds_rows(tables: _Tables) -> bool:
    existing = set(connection.introspection.table_names())
    return any(tables[table]._base_manager.exists() for table in existing & tables.keys())


@transaction.atomic
def _replace_rows(tables: _Tables, lines: Iterator[Any]) -> int:
    """Foreign keys are checked at the commit, so the order of tables does not matter."""
    operations = connection.ops
    operations.execute_sql_flush(operations.sql_flush(no_style(), list(tables)))
    rows = 0
    for heading, batch in _batches(lines):
        model = tables[heading["table"]]
        by_column = {field.attname: field for field in model._meta.local_fields}
        _insert(heading["table"], [by_column[column] for column in heading["columns"]], batch)
        rows += len(batch)
    with connection.cursor() as cursor:
        for statement in operations.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)
    return rows


def _batches(lines: Iterator[Any]) -> Iterator[tuple[dict[str, Any], list[list[Any]]]]:
    for is_row, run in groupby(lines, key=lambda line: isinstance(line, list)):
        if not is_row:
            # All but the last of several headings in a row belong to empty tables.
            *_, heading = run
        while batch := _next_batch(run):
            yield heading, batch


def _next_batch(rows: Iterator[list[Any]]) -> list[list[Any]]:
    batch, size_bytes = [], 0
    for row in rows:
        batch.append(row)
        size_bytes += sum(len(value) for value in row if isinstance(value, str))
        if len(batch) == _BATCH_ROWS or size_bytes >= _BATCH_BYTES:
            break
    return batch


def _insert(table: str, fields: list["Field[Any, Any]"], rows: list[list[Any]]) -> None:
    quote = connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    places = ", ".join(["%s"] * len(fields))
    values = [[_for_database(*pair) for pair in zip(fields, row, strict=True)] for row in rows]
    with connection.cursor() as cursor:
        cursor.executemany(f"INSERT INTO {quote(table)} ({columns}) VALUES ({places})", values)


def _for_database(field: "Field[Any, Any]", value: Any) -> Any:
    if value is None and isinstance(field, JSONField) and not field.null:
        # JSON's null, which reads back the same as SQL's.
        return field.get_db_prep_value(None, connection)
    return field.get_db_prep_save(None if value is None else field.to_python(value), connection)
