from contextlib import contextmanager
from datetime import timedelta
from random import Random

import pytest
from django.db import connection
from django.test import Client
from django.utils import timezone

from configurator import housekeeping
from configurator.hosting import disk
from configurator.hosting.clients import current_client
from configurator.models import StoredDraft
from configurator.projects.models import QuoteRequest
from configurator.sources import uploads
from configurator.sources.models import Upload
from configurator.web import drafts
from tests.configurator.projects import scene
from tests.configurator.storage.test_cycles import long_draft, stored_bytes
from tests.support.mail import wait_until

pytestmark = pytest.mark.django_db


@contextmanager
def coming_from(address):
    before = current_client.set(address)
    yield
    current_client.reset(before)


def upload(name, size_bytes=30_000):
    uploads.keep(drafts.STARTER, name, Random(0).randbytes(size_bytes))


def upload_names():
    return set(Upload.objects.values_list("filename", flat=True))


def test_a_client_over_its_budget_loses_its_own_oldest_data(settings):
    settings.GEARWISE_TEMPORARY_CLIENT_BYTES = 200_000
    with coming_from("192.0.2.1"):
        upload("other")
        other = drafts.store(drafts.STARTER)
    with coming_from("192.0.2.2"):
        # Each cycle takes about 28 kB, so three of either kind fit into 100 kB.
        own = [drafts.store(long_draft(500, seed)).token for seed in range(6)]
        for number in range(6):
            upload(str(number))
    assert upload_names() == {"other", "3", "4", "5"}
    assert set(StoredDraft.objects.values_list("token", flat=True)) == {other.token, *own[3:]}
    assert stored_bytes() < 100_000


def test_the_total_is_kept_at_the_cost_of_the_heaviest(settings):
    settings.GEARWISE_TEMPORARY_BYTES = 200_000
    with coming_from("192.0.2.1"):
        upload("light", 1000)
        light = drafts.store(drafts.STARTER)
    for number in range(6):
        with coming_from(f"192.0.2.{2 + number % 2}"):
            upload(str(number))
            drafts.store(long_draft(500, number))
    assert {"light", "5"} <= upload_names()
    assert len(upload_names()) <= 4
    housekeeping.tidy()
    assert 50_000 < stored_bytes() < 100_000
    assert drafts.load(light.token) == light


def test_drafts_of_the_first_release_are_outside_the_budgets(settings):
    settings.GEARWISE_TEMPORARY_BYTES = 1000
    StoredDraft.objects.create(token="released", content=bytes(5000))
    housekeeping.tidy()
    assert StoredDraft.objects.count() == 1


def test_a_request_counts_against_its_address_without_storing_it():
    for address in ("192.0.2.1", "192.0.2.1", "192.0.2.2"):
        Client(REMOTE_ADDR=address).post("/s/new/cycle/")
    clients = set(StoredDraft.objects.values_list("client", flat=True))
    assert len(clients) == 2
    assert not any("192.0" in client for client in clients)


def test_one_worker_at_a_time_tidies_up():
    counts = []
    for _ in range(2):
        drafts.store(drafts.STARTER)
        StoredDraft.objects.update(created=timezone.now() - timedelta(days=31))
        housekeeping.take_turn()
        counts.append(StoredDraft.objects.count())
    assert counts == [0, 1]


def test_serve_tidies_up_by_itself(new_server):
    server, model = new_server(), "from configurator.models import StoredDraft as D\n"
    server.run(f"{model}D.objects.create(token='a'); D.objects.update(created='2020-01-01 00:00Z')")
    server.start()
    wait_until(lambda: server.run(f"{model}print(D.objects.count())") == "0")


@pytest.mark.django_db(transaction=True)
def test_an_upload_gives_way_to_a_request_whose_draft_stays(client):
    url = f"{scene.drive_url()}quote/"
    upload("large", 1_000_000)
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            disk.give_space_back()
            # SQLite takes this as "no larger than now".
            cursor.execute("PRAGMA max_page_count=1")
        try:
            scene.ask(client, url, message=Random(0).randbytes(1900).hex())
        finally:
            connection.close()
    assert QuoteRequest.objects.count() == 1
    assert upload_names() == (set() if connection.vendor == "sqlite" else {"large"})
    assert client.get(url).status_code == 200


@pytest.mark.django_db(transaction=True)
def test_an_unfinished_query_does_not_stop_the_making_of_room():
    assert disk.make_shrinkable()
    upload("large", 1_000_000)
    Upload.objects.all().delete()
    with connection.cursor() as unfinished:
        unfinished.execute("SELECT name FROM django_migrations")
        unfinished.fetchone()
        disk.give_space_back()
        assert unfinished.fetchone()


def test_a_request_whose_draft_gave_way_meanwhile_keeps_what_was_typed(client):
    address = f"{scene.drive_url()}quote/"
    form = scene.hidden(client.get(address)) | scene.CONTACT | {"message": "Line <b>2</b>"}
    StoredDraft.objects.all().delete()
    page = client.post(address, form)
    assert page.status_code == 404
    assert "Zephyrwerk" in page.text
    assert "Line &lt;b&gt;2&lt;/b&gt;" in page.text
    assert "<textarea" not in client.get(address).text
