"""The operator's identity, from the admin's form to pages and mails."""

import random
from io import BytesIO

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError
from PIL import Image

from configurator.identity import current
from configurator.identity.logos import read_logo
from configurator.identity.models import Identity
from configurator.projects import mails
from configurator.readers import writing_for
from tabular.reader import Reader
from tests.configurator.projects import scene

FORM = "/admin/company/"
DETAILS = {
    "company": "Müller, <Drives> & Co",
    "email": "sales@drives.example",
    "phone": "+49 555 0100",
    "contact": "Mill Lane 1\r\n12345 Exampleton",
    "footer": "Register 0815",
    "imprint": "First paragraph.\r\n\r\n<script>second</script>",
    "privacy": "We keep requests.",
    "privacy_de": "Wir speichern Anfragen.",
}


def picture(kind="PNG", size=(1440, 240), mode="RGB", colour="red"):
    file = BytesIO()
    Image.new(mode, size, colour).save(file, kind)
    return file.getvalue()


@pytest.fixture
def save(admin_user, client):
    admin = type(client)()
    admin.force_login(admin_user, "django.contrib.auth.backends.ModelBackend")

    def save(logo=None, **changes):
        files = {"logo": SimpleUploadedFile("logo.png", logo)} if logo else {}
        return admin.post(FORM, DETAILS | files | changes, follow=True)

    return save


def test_nothing_is_shown_until_it_is_entered(client, db):
    current.forget()
    page = client.get("/catalog/")
    assert 'class="operator' not in page.text
    assert "Gearwise is not a STOBER product" in page.text
    for url in ("/imprint/", "/privacy/", "/logo.png"):
        assert client.get(url).status_code == 404


def test_pages_show_what_was_entered_as_text(client, save):
    save()
    page = client.get("/imprint/")
    for shown in ("Müller, <Drives> & Co", "12345 Exampleton", "Register 0815", "not a STOBER"):
        assert shown in scene.words(page)
    assert "<p>&lt;script&gt;second" in page.text
    assert "We keep requests." in client.get("/privacy/").text
    quote_form = client.get(f"{scene.drive_url()}quote/", follow=True).text.split("<footer")[0]
    assert 'href="/privacy/"' in quote_form


def test_german_texts_fall_back_to_english(save):
    save()
    with writing_for(Reader("de")):
        operator = current.current_operator()
    assert (operator.privacy, operator.footer) == ("Wir speichern Anfragen.", "Register 0815")
    assert current.current_operator().privacy == "We keep requests."


def test_a_worker_asks_again_only_when_its_memory_is_old(save, django_assert_num_queries):
    save()
    current.current_operator()
    current.memory.until += 3600
    Identity.objects.update(company="Renamed by another worker")
    with django_assert_num_queries(0):
        assert current.current_operator().company == DETAILS["company"]
    current.memory.until -= 3600 + current.REMEMBERED_S
    assert current.current_operator().company == "Renamed by another worker"


def test_the_details_last_seen_outlast_the_database(save, monkeypatch):
    def fail():
        raise OperationalError

    save()
    current.current_operator()
    current.forget()
    monkeypatch.setattr(Identity.objects, "first", fail)
    assert current.current_operator().company == DETAILS["company"]


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "WEBP"])
def test_a_logo_is_kept_as_a_small_png_until_it_is_removed(client, save, kind):
    save(picture(kind) + b"<script>")
    save()
    address = f"/logo.png?v={current.current_operator().logo.digest}"
    assert address in client.get("/catalog/").text
    reply = client.get(address)
    assert "immutable" in reply["Cache-Control"]
    assert b"<script>" not in reply.content
    served = Image.open(BytesIO(reply.content))
    assert (served.format, served.size) == ("PNG", (720, 120))
    save(remove_logo="on")
    assert client.get(address).status_code == 404


def test_sixteen_bit_grey_stays_grey():
    logo = read_logo(BytesIO(picture(mode="I;16", size=(4, 4), colour=100 * 257)))
    assert Image.open(BytesIO(logo.png)).getpixel((0, 0)) == (100, 100, 100, 255)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'<svg xmlns="http://www.w3.org/2000/svg"/>', "not a PNG, JPEG or WebP"),
        (picture("GIF"), "not a PNG, JPEG or WebP"),
        (picture()[:200], "damaged"),
        (picture(size=(4001, 1)), "4000 pixels"),
        (picture() + bytes(2 * 2**20), "larger than 2 MB"),
    ],
    ids=["svg", "gif", "cut off", "wide", "heavy"],
)
def test_other_files_are_refused_and_the_texts_stay_in_the_form(save, content, message):
    page = save(content)
    assert message in page.text
    assert "Register 0815" in page.text
    assert not Identity.objects.exists()


def test_a_damaged_picture_is_read_or_refused():
    chance, refused = random.Random(1), 0
    for kind in ("PNG", "JPEG", "WEBP") * 40:
        content = bytearray(picture(kind, (30, 10)))
        content[chance.randrange(len(content))] = chance.randrange(256)
        try:
            assert read_logo(BytesIO(content)).png.startswith(b"\x89PNG")
        except ValidationError:
            refused += 1
    assert refused


def test_mails_carry_the_company_and_its_signature(client, save, mailoutbox):
    save()
    scene.ask(client, f"{scene.drive_url()}quote/")
    mails.send_due()
    (mail,) = mailoutbox
    sender = mail.message()["From"]
    assert sender.startswith("=?utf-8?")
    assert sender.endswith("<gearwise@localhost>")
    assert mail.body.endswith(
        "-- \nMüller, <Drives> & Co\nMill Lane 1\n12345 Exampleton\n+49 555 0100\n"
        "sales@drives.example\nRegister 0815\n"
    )
