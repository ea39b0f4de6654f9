"""What format 1 stored and exported. Every later version has to pass this on the same files."""

import json
from types import SimpleNamespace

import pytest
from django.http import HttpResponse

from configurator.inputs.order_options import OrderOptions
from configurator.projects.differences import outcome_differences
from configurator.projects.models import Revision
from configurator.projects.storing import StoredSizing, unpack_outcome
from tests.configurator.projects import scene
from tests.support.servers import REPOSITORY

FIXTURES = REPOSITORY / "tests/fixtures"
SHOWN = {
    "/p/private/": [
        "revision 2, Stop",
        "As saved PE412SGR0200 EZ401U Pass",
        "Pass: 70 Nm against 120 Nm (58 %) Fail: 70 Nm against 56 Nm (125 %)",
    ],
    "/p/private/revisions/": ["Stop torque 150 Nm 160 Nm"],
    "/p/loaded/": ["got the result that the file states"],
    "/v/shared/": ["Pick-and-place arm", "Emergency-stop torque Pass 84 % 160 Nm 190 Nm"],
    "/p/receipt/receipt/": ["Q2026-00001"],
    "/inbox/1/": ["Ada Quellmann", "Call back on Monday.", "As sent PE412SGR0200 EZ401U Pass"],
    "/projects/1/": [
        "Zephyrwerk",
        "has been withdrawn",
        "Undecided No drive chosen",
        "Not included:",
    ],
    "/axes/4/": ["KS502GF0200 EZ401U", "has been withdrawn"],
    "/axes/5/": ["Data sheet: Acceleration torque M 2acc 300 Nm"],
    "/axes/6/": ["682 pass, 68 need a review and 757 fail"],
}
VISIT = f"""
import json
from django.contrib.auth.models import User
from django.test import Client
from configurator.projects.storing import StoredSizing
from configurator.projects.models import Revision

client = Client(SERVER_NAME="localhost")
client.force_login(User.objects.get(username="sales"), "django.contrib.auth.backends.ModelBackend")
german = Client(SERVER_NAME="localhost", headers={{"Accept-Language": "de"}})
german.cookies["units"] = "us"
print(json.dumps({{
    "german": [german.get(url).text for url in ("/v/shared/", "/p/loaded/")],
    "german pdf": german.get("/v/shared/pdf/").content.hex(),
    "pages": {{url: client.get(url).text for url in {list(SHOWN)}}},
    "pdf": client.get("/projects/1/pdf/").content[:5].decode(),
    "order list": client.get("/projects/1/order-list.csv").text,
    "readable": [StoredSizing(revision).sizing is not None for revision in Revision.objects.all()],
    "edit": client.post("/axes/4/edit/", follow=True).status_code,
    "duplicate": client.post("/projects/1/duplicate/").url,
}}))
"""


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_the_dump_is_migrated_and_opens(request, new_server, database):
    url = request.getfixturevalue("postgresql").url if database == "postgresql" else ""
    installation = new_server(empty=True, DATABASE_URL=url)
    installation.manage("restore", FIXTURES / "format-1.jsonl.gz")
    seen = json.loads(installation.run(VISIT))
    for address, phrases in SHOWN.items():
        text = scene.words(SimpleNamespace(text=seen["pages"][address]))
        for phrase in phrases:
            assert phrase in text, address
    shared, loaded = (scene.words(SimpleNamespace(text=page)) for page in seen["german"])
    assert "auf Englisch und in SI-Einheiten gespeichert" in shared
    assert "das Ergebnis erhalten, das die Datei nennt" in loaded
    # 160 Nm and 190 Nm, at 8.8507 lbf·in each.
    assert "Emergency-stop torque Geeignet 84 % 1416 lbf·in 1682 lbf·in" in shared
    pdf = HttpResponse(bytes.fromhex(seen["german pdf"]), content_type="application/pdf")
    printed = scene.pdf_words(pdf)
    assert all(part in printed for part in ("Emergency-stop torque", "160 Nm", "Pass"))
    assert "lbf" not in printed
    assert seen["pdf"] == "%PDF-"
    assert "KS502GF0200 EZ401U" in seen["order list"]
    assert seen["readable"] == [True] * 7
    assert (seen["edit"], seen["duplicate"]) == (200, "/projects/2/")


def test_the_file_loads(client, db):
    home = scene.upload(client, (FIXTURES / "format-1.json").read_bytes()).url
    page = scene.words(client.get(home))
    assert "Pick-and-place arm" in page
    revision = Revision.objects.get()
    without_brake = {
        "order": OrderOptions(brake=False),
        "application": scene.sizing().application.ordered_with(False),
    }
    assert StoredSizing(revision).sizing == scene.sizing().model_copy(update=without_brake)
    # A later version may add a note, but the verdict and every figure must be the file's.
    differences = outcome_differences(
        unpack_outcome(revision.claimed_outcome), StoredSizing(revision).outcome
    )
    assert {difference.name for difference in differences} <= {"Note"}
