"""The sizing that these tests save and send, and the moves that a visitor makes with it.

It is the pick-and-place case on PE412_0200 EZ401U: 70 Nm against an M2acc of 120 Nm, a pass.
"""

import copy
import json
import re
import shutil
import subprocess
from datetime import timedelta
from html import unescape

from django.apps import apps
from django.contrib.auth.models import Group, User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.utils import timezone

from catalog.models import Drive
from configurator.drives.snapshot import current_snapshot
from configurator.inputs.document import SizingDocument
from configurator.projects import machines, saving
from configurator.projects.axes import new_axis
from configurator.projects.models import QuoteRequest, SavedSizing
from configurator.projects.storing import freeze
from configurator.web import drafts
from tests.support.requirements import require
from tests.support.servers import PASSWORD, REPOSITORY

CASE = json.loads((REPOSITORY / "tests/cases/pick-and-place.json").read_text())
KEY = "PE412_0200-EZ401U~3000~G~R"
DESIGNATION = "PE412SGR0200 EZ401U"
CONTACT = {
    "contact_name": "Ada Quellmann",
    "company": "Zephyrwerk",
    "email": "ada@zephyrwerk.example",
    "phone": "+49 555 0199",
    "quantity": "4",
    "message": "Needed for the Falkenau line.",
}


def sizing(*, drive=CASE["drive"], **changes):
    application = copy.deepcopy(CASE["application"]) | changes
    return SizingDocument.model_validate({"application": application, "drive": drive})


def draft_url(of=None):
    return f"/s/{drafts.store(drafts.from_sizing(of or sizing())).token}/"


def drive_url(of=None):
    return f"{draft_url(of)}drives/{KEY}/"


def saved(name="Arm", of=None, **options):
    return saving.create(freeze(current_snapshot(), of or sizing()), name, **options)


def machine(*sizings):
    """A customer's machine with an axis for each sizing, or with the usual one."""
    home = None
    for one in sizings or [sizing()]:
        home = machines.add_axis(home, new_axis(freeze(current_snapshot(), one)), None).machine
    return home


def private_url(stored):
    return f"/p/{stored.private_token}/"


def change_drive(**values):
    assert Drive.objects.filter(type=CASE["drive"]["type"], n1n_rpm=3000).update(**values) == 1


def remove_drive():
    Drive.objects.filter(type=CASE["drive"]["type"]).delete()


def staff(name, group, **options):
    user = User.objects.create_user(name, f"{name}@example.com", PASSWORD, **options)
    user.groups.add(Group.objects.get(name=group))
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    client.user = user
    return client


def engineer(name="sam"):
    return staff(name, "Sales engineers")


def hidden(page):
    """A page's hidden fields, as a browser would send them. The first of a name counts."""
    found = re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', page.text)
    return {name: unescape(value) for name, value in reversed(found)}


def submit(client, url, **entries):
    return client.post(url, hidden(client.get(url)) | entries)


def ask(client, url, **entries):
    reply = submit(client, url, **CONTACT | entries)
    assert reply.status_code == 302, words(reply)
    return QuoteRequest.objects.latest("pk")


def terms(axis=1, **changes):
    """The reply form's entries for one axis."""
    line = {"offered": "on", "code": DESIGNATION, "quantity": "4", "unit_price": "1234.10"}
    line |= {"currency": "EUR", "lead_time": "6", "lead_period": "weeks"}
    return {f"axis{axis}-{name}": value for name, value in (line | changes).items()}


def previewed(sales, quote, lines=None, **entries):
    """The preview of a reply. Its `to_send` is what the Send button would post."""
    url, until = f"/inbox/{quote.pk}/reply/", timezone.localdate() + timedelta(days=30)
    form = hidden(sales.get(url)) | {"valid_until": until} | entries
    form |= terms() if lines is None else lines
    page = sales.post(url, form)
    if button := re.search(r'name="send" value="(\w+)"', page.text):
        page.to_send = form | hidden(page) | {"send": button[1]}
    return page


def offer(sales, quote, lines=None, **entries):
    page = previewed(sales, quote, lines, **entries)
    assert page.status_code == 200, words(page)
    assert sales.post(f"/inbox/{quote.pk}/reply/", page.to_send).status_code == 302


def edit(client, home, **fields):
    """Opens a saved sizing in the configurator, changes fields, and gives the Save address."""
    token = client.post(f"{home}edit/").url.split("/")[2]
    changed = drafts.store(drafts.load(token).with_fields(**fields))
    return f"/s/{changed.token}/drives/{KEY}/save/"


def upload(client, content, **entries):
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    return client.post("/open/", {"file": SimpleUploadedFile("arm.json", data), **entries})


def newest_sizing():
    return SavedSizing.objects.latest("pk")


def words(page):
    """What a reader sees."""
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", page.text)).split())


def pdf_words(reply):
    program = require(shutil.which("pdftotext"), "pdftotext")
    assert reply["Content-Type"] == "application/pdf"
    done = subprocess.run([program, "-", "-"], input=reply.content, capture_output=True, check=True)
    return " ".join(done.stdout.decode().replace("\N{ZERO WIDTH SPACE}", "").split())


def stored_rows():
    """Every row of this app, to tell that nothing has changed."""
    models = [it for it in apps.get_models() if it._meta.app_label in ("projects", "replies")]
    # Plain SQL, because the access test asks thousands of times.
    with connection.cursor() as cursor:
        rows = {}
        for model in models:
            cursor.execute(f"SELECT * FROM {model._meta.db_table} ORDER BY {model._meta.pk.column}")
            rows[model.__name__] = cursor.fetchall()
        return rows
