import gzip
import json
import stat
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from uuid import UUID

import pytest
from django.db import connection, models

from configurator.benchmark.load import lost
from configurator.hosting import archive
from tests.support.customers import request_quote, save_sizing

ADD_ROWS = """
import datetime
from django.contrib.auth.models import Group, User
from configurator.models import StoredDraft
joined = datetime.datetime(2024, 2, 29, 23, 59, 59, 123456, tzinfo=datetime.UTC)
user = User.objects.create(pk=40, username="jörg", first_name='"\\\\\\n😀', date_joined=joined)
user.groups.set(Group.objects.all())
StoredDraft.objects.create(token="every-byte", content=bytes(range(256)))
from configurator.projects import machines, models, quotes, storing
quote = models.QuoteRequest.objects.get()
quote.notes.create(author=user, text="Call on Monday.")
quotes.make_project(quote.pk, user)
machines.add_axis(None, quote, None)
quote.further_axes.create(number=2, name="Lift", **storing.columns_of(quote)._asdict())
assert all(model.objects.exists() for model in quote._meta.app_config.get_models())
"""
# Reads through the ORM, not through the code that writes backups.
DESCRIBE = """
import hashlib, json
from django.apps import apps
for model in apps.get_models(include_auto_created=True):
    rows = sorted(
        json.dumps([bytes(v) if type(v) is memoryview else v for v in row], default=str,
                   sort_keys=True)
        for row in model._base_manager.values_list()
    )
    print(model._meta.label, len(rows), hashlib.sha256(repr(rows).encode()).hexdigest())
"""
USER_NAMES = "from django.contrib.auth.models import User; print(*User.objects.order_by('pk'))"


@pytest.fixture(scope="module")
def backup(server, tmp_path_factory):
    path = tmp_path_factory.mktemp("backup") / "gearwise.jsonl.gz"
    server.manage("backup", path)
    return path


def put_to_use(server):
    """Fills every table of projects and requests. Returns a saved sizing and a receipt's path."""
    save = save_sizing(server)
    receipt = request_quote(server, save)
    server.run(ADD_ROWS)
    return save, receipt


def assert_links_work(server, save, receipt):
    assert lost(server.port, [save]) == []
    assert b"PE412SGR0200 EZ401U" in server.request("GET", receipt).body
    assert server.request("GET", f"{save.link}pdf/").body.startswith(b"%PDF")


def test_a_backup_of_a_running_server_brings_everything_back(fresh_server, new_server, tmp_path):
    links = put_to_use(fresh_server)
    fresh_server.manage("backup", tmp_path / "backup")
    assert stat.S_IMODE((tmp_path / "backup").stat().st_mode) == 0o600
    restored = new_server(empty=True)
    restored.manage("restore", tmp_path / "backup")
    assert restored.run(DESCRIBE) == fresh_server.run(DESCRIBE)
    assert_links_work(restored.start(), *links)


def test_the_move_from_sqlite_to_postgresql_and_back(new_server, postgresql, tmp_path):
    on_sqlite = new_server(empty=True, DATABASE_URL="")
    save, receipt = put_to_use(on_sqlite.start())
    on_sqlite.kill()
    on_sqlite.manage("backup", tmp_path / "there")
    on_postgresql = new_server(empty=True, DATABASE_URL=postgresql.url)
    on_postgresql.manage("restore", tmp_path / "there")
    assert on_postgresql.run(DESCRIBE) == on_sqlite.run(DESCRIBE)

    assert_links_work(on_postgresql.start(), save, receipt)

    # A new row must get a key after the restored ones.
    second_receipt = request_quote(on_postgresql, save_sizing(on_postgresql))
    assert b"-00002" in on_postgresql.request("GET", second_receipt).body
    on_postgresql.create_user("ada")
    on_postgresql.manage("backup", tmp_path / "back")
    on_sqlite.manage("restore", tmp_path / "back", "--replace")
    assert on_sqlite.run(USER_NAMES) == "jörg ada"
    assert on_sqlite.run(DESCRIBE) == on_postgresql.run(DESCRIBE)


def test_a_backup_from_an_older_version_is_migrated(new_server, tmp_path):
    old = new_server(empty=True)
    old.manage("migrate", "auth", "0011")
    old.run("from django.contrib.auth.models import User; User.objects.create(username='ada')")
    old.manage("backup", tmp_path / "old")
    new = new_server(empty=True)
    new.manage("restore", tmp_path / "old")
    new.manage("migrate", "--check")
    assert new.run(USER_NAMES) == "ada"
    refusal = new.manage("restore", tmp_path / "old", "--replace", check=False)
    assert "older version" in refusal.stderr


def test_nothing_is_overwritten_unasked(new_server, backup):
    server, content = new_server(), backup.read_bytes()
    for command in ("backup", "restore"):
        result = server.manage(command, backup, check=False)
        assert result.returncode == 2
        assert "--replace" in result.stderr
    assert backup.read_bytes() == content


def test_an_empty_database_is_not_passed_off_as_a_backup(new_server, tmp_path):
    result = new_server(empty=True).manage("backup", tmp_path / "backup", check=False)
    assert "database is empty" in result.stderr
    assert list(tmp_path.iterdir()) == []


def edited(change):
    def edit(content):
        return gzip.compress(b"\n".join(change(gzip.decompress(content).splitlines())))

    return edit


def from_the_future(lines):
    header = json.loads(lines[0])
    header["migrations"].append(["catalog", "9999_future"])
    return [json.dumps(header).encode(), *lines[1:]]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda content: b"not a backup", "not a Gearwise backup"),
        (lambda content: content[: len(content) // 2], "damaged"),
        (edited(lambda lines: lines[:-1]), "damaged"),
        (edited(from_the_future), "newer version"),
        (edited(lambda lines: [line.replace(b'"codename"', b'"x"') for line in lines]), "not fit"),
    ],
)
def test_a_bad_backup_changes_nothing(new_server, backup, tmp_path, damage, message):
    server = new_server()
    before = server.run(DESCRIBE)
    (tmp_path / "bad").write_bytes(damage(backup.read_bytes()))
    result = server.manage("restore", tmp_path / "bad", "--replace", check=False)
    assert result.returncode == 2
    assert message in result.stderr
    assert server.run(DESCRIBE) == before


@pytest.mark.parametrize(
    ("field", "value"),
    [
        (models.BinaryField(), bytes(range(256))),
        (models.DateTimeField(), datetime(2024, 2, 29, 1, 2, 3, 456789, tzinfo=UTC)),
        (models.DateField(), date(2024, 2, 29)),
        (models.TimeField(), time(1, 2, 3, 456789)),
        (models.DurationField(), timedelta(days=-1, microseconds=1)),
        (models.DecimalField(max_digits=9, decimal_places=4), Decimal("12345.6789")),
        (models.FloatField(), 0.1 + 0.2),
        (models.UUIDField(), UUID(int=7)),
    ],
)
def test_every_kind_of_value_is_stored_as_the_orm_would_store_it(db, field, value):
    read_back = json.loads(json.dumps(value, default=archive._as_text))
    expected = field.get_db_prep_save(value, connection)
    stored = archive._for_database(field, read_back)
    # psycopg wraps bytes.
    assert getattr(stored, "obj", stored) == getattr(expected, "obj", expected)
