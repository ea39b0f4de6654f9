"""Brings the database to the state that the product needs."""

from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from catalog.access import ensure_editor_group
from catalog.shipping import load_if_empty
from configurator.hosting.groups import ensure_sales_group
from configurator.hosting.locks import database_lock


def prepare() -> None:
    """Migrates, loads the catalog on first start and creates the groups. Prints nothing."""
    with database_lock():
        _use_write_ahead_log()
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", interactive=False, verbosity=0)
        load_if_empty()
        ensure_editor_group()
        ensure_sales_group()


def _use_write_ahead_log() -> None:
    # The file remembers the mode. Switching fails at once if another process is switching too,
    # so it is done here, under the lock, instead of by every new connection.
    if connection.vendor == "sqlite" and not connection.in_atomic_block:
        with connection.cursor() as cursor:
            if not connection.introspection.table_names(cursor):
                # Lets the file shrink. It must come before anything is written.
                cursor.execute("PRAGMA auto_vacuum=INCREMENTAL")
            cursor.execute("PRAGMA journal_mode=WAL")
