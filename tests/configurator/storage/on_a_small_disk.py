"""Fills a small file system of its own, and checks how Gearwise copes.

test_full_disk.py runs it in a private mount namespace. GEARWISE_DATA_DIR is that file system.
"""

import io
import os
import shutil
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

import django

django.setup()

from django.conf import settings  # noqa: E402
from django.core.management import call_command  # noqa: E402
from django.db import connection  # noqa: E402
from django.test import Client  # noqa: E402
from django.utils import timezone  # noqa: E402

from configurator import housekeeping  # noqa: E402
from configurator.hosting import counters, disk  # noqa: E402
from configurator.models import StoredDraft  # noqa: E402
from configurator.projects.models import QuoteRequest  # noqa: E402
from configurator.sources import uploads  # noqa: E402
from configurator.sources.models import Upload  # noqa: E402
from configurator.web import drafts  # noqa: E402
from tests.configurator.projects import scene  # noqa: E402

MB = 2**20
FOLDER = Path(settings.DATA_DIR)
FILLER = FOLDER / "filler"


def free_bytes():
    return shutil.disk_usage(FOLDER).free


def fill(leaving=0):
    # Whoever runs this by hand must not fill a real disk.
    assert shutil.disk_usage(FOLDER).total <= 64 * MB
    with FILLER.open("ab", buffering=0) as file, suppress(OSError):
        file.write(bytes(free_bytes() - leaving))


def store_expired_data():
    Upload.objects.create(key="old", content=os.urandom(8 * MB))
    StoredDraft.objects.bulk_create(
        StoredDraft(token=f"old{number}", content=os.urandom(20_000)) for number in range(300)
    )
    long_ago = timezone.now() - timedelta(days=40)
    Upload.objects.update(created=long_ago)
    StoredDraft.objects.filter(token__startswith="old").update(created=long_ago)


def purge():
    connection.close()
    printed = io.StringIO()
    call_command("purge", stdout=printed)
    return printed.getvalue()


def typed_text_survives():
    client = Client(raise_request_exception=False, enforce_csrf_checks=True, HTTP_HOST="localhost")
    url = f"{scene.drive_url()}quote/"
    form = scene.hidden(client.get(url)) | scene.CONTACT | {"message": "Line <2>"}
    connection.close()
    assert client.get("/healthz").status_code == 200
    counters.reset()
    fill()
    health = client.get("/healthz")
    assert (health.status_code, health.json()["disk"]) == (503, "full")
    assert client.get("/catalog/").status_code == 200
    assert client.post("/s/new/cycle/", form).status_code == 507
    page = client.post(url, form)
    assert page.status_code == 507, page.status_code
    assert "Line &lt;2&gt;</textarea>" in page.text or "Line &lt;2&gt;\n" in page.text
    FILLER.unlink()
    assert client.post(url, scene.hidden(page)).status_code == 302
    assert QuoteRequest.objects.get().message == "Line <2>"


def the_reserve_serves_a_request():
    client, url = Client(HTTP_HOST="localhost"), f"{scene.drive_url()}quote/"
    housekeeping.tidy()
    connection.close()
    client.get("/healthz")
    fill()
    scene.submit(client, url, **scene.CONTACT)
    assert QuoteRequest.objects.count() == 2
    FILLER.unlink()


def uploads_leave_headroom():
    draft = drafts.store(drafts.STARTER)
    for number in range(12):
        uploads.keep(draft, str(number), os.urandom(4 * MB))
    assert Upload.objects.filter(filename="11").exists()
    assert not Upload.objects.filter(filename="0").exists()
    assert free_bytes() >= disk.HEADROOM_BYTES
    assert drafts.load(draft.token) == draft


def purge_gives_space_back():
    Upload.objects.all().delete()
    store_expired_data()
    connection.close()
    disk.release_reserve()
    fill(leaving=200_000)
    assert "30 days: 300. Stale uploads: 1." in purge()
    assert free_bytes() > 10 * MB
    FILLER.unlink()


def purge_copes_with_a_released_database():
    connection.cursor().executescript("PRAGMA auto_vacuum=NONE; VACUUM")
    store_expired_data()
    for app in ("configurator", "sources", "projects"):
        call_command("migrate", app, "0001", verbosity=0)
    connection.cursor().execute("VACUUM")
    connection.close()
    disk.release_reserve()
    fill(leaving=200_000)
    printed = purge()
    assert "30 days: 300. Stale uploads: 1." in printed
    assert "purge again" in printed
    os.truncate(FILLER, FILLER.stat().st_size - 4 * MB)
    assert "purge again" not in purge()
    assert free_bytes() > 14 * MB
    assert QuoteRequest.objects.count() == 2


typed_text_survives()
the_reserve_serves_a_request()
uploads_leave_headroom()
purge_gives_space_back()
purge_copes_with_a_released_database()
