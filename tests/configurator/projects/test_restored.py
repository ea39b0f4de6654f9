"""Backups of the first release and of format 2 are restored, migrated and opened."""

import json
from types import SimpleNamespace

import pytest

from configurator.projects.differences import outcome_differences
from configurator.projects.models import Revision
from configurator.projects.storing import StoredSizing, unpack_outcome
from tests.configurator.projects import scene
from tests.support.servers import REPOSITORY

FIXTURES = REPOSITORY / "tests/fixtures"
SHOWN = {
    "method-1": {
        "/p/stop-torque/": [
            "As saved PE311SGR0070 EZ301U Pass",
            "corrected since. With the corrected method the verdict is: Fail.",
        ],
        "/projects/changed-verdicts/": ["Q-belt-radial PE312SGR0280 EZ301U Pass Fail Method Z"],
        f"/s/{'self-locking-screw':-<30}/cycle/": ["Derived again from the machine"],
    },
    "format-2": {
        "/p/braked/": ["As saved PE412SGR0200 EZ401U Pass", "sizing method 2"],
        "/p/recommended/": ["No drive is chosen"],
        "/p/nearest/": ["0 pass"],
        "/p/receipt/receipt/": ["Q2026-00001", "As sent PE311SGR0070 EZ301U Review"],
        "/p/two-axes/machine/": ["Palletiser", "PE412SGR0200 EZ401U Pass", "conditions: 45 °C"],
        "/p/two-axes/receipt/": ["PE412SGR0200 EZ401U Pass", "conditions: 45 °C"],
        "/p/no-cycle/receipt/": [
            "PE412SGR0200 EZ401U",
            "not checked against any application",
            "The customer accepted",
        ],
        "/projects/1/": ["PE311SGR0070 EZ301U Review"],
        "/axes/5/": ["As sent in Q2026-00001"],
        "/p/german/receipt/": [
            "This offer was accepted",
            "4 936.40 EUR",
            "Acceleration torque Pass 58 % 70 Nm 120 Nm",
        ],
        "/inbox/4/": ["Language and units German, US units"],
        "/inbox/5/": ["PHKX size 7, shaft F"],
        f"/s/{'braked':-<30}/results/": ["Check the saved drive", "Load reserve: at least 30 %"],
        # The saved drive has less reserve than that, so it is not on the list's first page.
        f"/s/{'braked':-<30}/drives/{scene.KEY}/": ["PE412SGR0200 EZ401U", "Missed"],
    },
}
# 70 Nm and 120 Nm, at 8.8507 lbf·in each, and 45 °C.
IN_GERMAN = {
    "method-1": {"/p/stop-torque/": ["Wie gespeichert PE311SGR0070 EZ301U Geeignet"]},
    "format-2": {
        "/axes/5/": ["Wie in Q2026-00001 gesendet"],
        "/p/two-axes/receipt/": ["nicht ab: 113 °F"],
        "/p/german/receipt/": [
            "Der Kunde hat",
            "4 936,40 EUR",
            "Beschleunigungsmoment Geeignet 58 % 619,6 lbf·in 1062 lbf·in",
        ],
        "/inbox/5/": ["PHKX Baugröße 7, Welle F"],
    },
}
VISIT = """
import json
from django.contrib.auth.models import User
from django.test import Client
from configurator.projects.storing import StoredSizing
from configurator.projects.models import SavedSizing, Revision
from tests.support.typesetting import one_compiler

client = Client(SERVER_NAME="localhost")
client.force_login(User.objects.get(username="sales"), "django.contrib.auth.backends.ModelBackend")
tokens = SavedSizing.objects.filter(project=None).values_list("private_token", flat=True)
with one_compiler():
    pdfs = [client.get(f"/p/{{token}}/pdf/").content[:5].decode() for token in tokens]
pages = {{url: client.get(url).text for url in {addresses}}}
client.cookies.load({{"django_language": "de", "units": "us"}})
print(json.dumps({{
    "pages": pages,
    "german": {{url: client.get(url).text for url in {german}}},
    "pdfs": pdfs,
    "readable": [StoredSizing(revision).sizing is not None for revision in Revision.objects.all()],
}}))
"""


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
@pytest.mark.parametrize(("name", "private"), [("method-1", 16), ("format-2", 4)])
def test_the_backup_is_migrated_and_opens(request, new_server, name, private, database):
    url = request.getfixturevalue("postgresql").url if database == "postgresql" else ""
    installation = new_server(empty=True, DATABASE_URL=url)
    installation.manage("restore", FIXTURES / f"{name}.jsonl.gz")
    visit = VISIT.format(addresses=list(SHOWN[name]), german=list(IN_GERMAN[name]))
    seen = json.loads(installation.run(visit))
    for pages, shown in ((seen["pages"], SHOWN), (seen["german"], IN_GERMAN)):
        for address, phrases in shown[name].items():
            text = scene.words(SimpleNamespace(text=pages[address]))
            for phrase in phrases:
                assert phrase in text, address
    assert seen["pdfs"] == ["%PDF-"] * private
    assert seen["readable"] == [True] * (private + 1)


def test_the_file_of_format_2_loads(client, db):
    scene.upload(client, (FIXTURES / "format-2.json").read_bytes())
    revision = Revision.objects.get()
    stored_sizing, claimed = StoredSizing(revision), unpack_outcome(revision.claimed_outcome)
    assert stored_sizing.sizing.application.segments[-1].braked
    assert stored_sizing.sizing.application.requirements.min_reserve_percent == 30
    assert claimed.method_version == 2
    assert {it.name for it in outcome_differences(claimed, stored_sizing.outcome)} <= {"Note"}
