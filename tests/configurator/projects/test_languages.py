"""Two people, two languages. The scene's 70 Nm and 120 Nm are 619.6 lbf·in and 1062 lbf·in."""

import json
import re

import pytest
from django.test import Client
from django.utils import timezone

from configurator.projects import mails, storing
from configurator.projects.models import QuoteRequest, Revision
from configurator.projects.packing import unpack
from configurator.projects.replies.models import Reply
from configurator.readers import writing_for
from configurator.web import drafts
from tabular.reader import Reader
from tests.configurator.projects import scene
from tests.support.german import METRIC, english_in, texts_of

pytestmark = pytest.mark.django_db
GERMAN_CONTACT = {"message": "Bitte bis März.", "email": "ada@zephyrwerk.example"}


def reading(language, units, client=None):
    client = client or Client()
    client.cookies.load({"django_language": language, "units": units})
    return client


def ask(client, url=None):
    return scene.ask(client, url or f"{scene.drive_url()}quote/", **GERMAN_CONTACT)


def test_a_german_request_reads_in_english_and_us_units_and_is_answered_in_german(
    sales, mailoutbox
):
    quote = ask(reading("de", "si"))
    assert quote.reader == Reader("de", "si")
    (to_sales,) = mailoutbox
    assert to_sales.subject.startswith("Quote request")
    assert "Language: German, SI units" in to_sales.body
    assert "Not checked:" in to_sales.body

    page = scene.words(reading("en", "us", sales).get(f"/inbox/{quote.pk}/"))
    assert "Acceleration torque Pass 58 % 619.6 lbf·in 1062 lbf·in" in page
    assert "What differs" not in page
    assert "Write in German" in scene.words(sales.get(f"/inbox/{quote.pk}/reply/"))

    scene.offer(sales, quote, text="Gern.")
    offer = mailoutbox[-1]
    pdf = scene.pdf_words(sales.get(f"/inbox/{quote.pk}/replies/1/pdf/"))
    assert offer.subject == f"Angebot {quote.reference}-1"
    for text in (" ".join(offer.body.split()), pdf):
        assert "4 936,40 EUR" in text
        assert f"{timezone.localdate():%d.%m.%Y}" in text
        assert " Nm" in text
        assert "lbf" not in text
        assert english_in(re.split(r"(?<=[.:]) ", text)) == []

    Reply.objects.update(mail_due=timezone.now())
    with writing_for(Reader("en", "us")):
        mails.send_due()
    assert [mail.body for mail in mailoutbox[1:]] == [offer.body] * 2

    accept = f"/p/{quote.receipt_token}/receipt/replies/1/accept/"
    assert reading("de", "si").post(accept, {"aware": "on"}).status_code == 302
    assert "has accepted offer" in mailoutbox[-1].subject
    assert "4 936.40 EUR" in " ".join(mailoutbox[-1].body.split())


def test_a_german_engineer_answers_an_american_in_english_and_us_units(sales, mailoutbox):
    quote = ask(reading("en", "us"))
    scene.offer(reading("de", "si", sales), quote, scene.terms(unit_price="1234,10"))
    body = " ".join(mailoutbox[-1].body.split())
    assert "Quantity 4 at 1 234.10 EUR each" in body
    assert "lbf·in" in body
    assert 'value="1234,1"' in sales.get(f"/inbox/{quote.pk}/reply/").text


def test_sending_again_after_switching_is_the_same_request():
    customer, url = reading("de", "us"), f"{scene.draft_url()}question/?family=PHKX&size=7"
    first = ask(customer, url)
    assert ask(reading("en", "si", customer), url) == first
    assert first.topic_text == "PHKX size 7"


def test_files_are_the_same_for_every_reader_and_load_unchanged(sales):
    quote, german = ask(Client()), reading("de", "us", scene.engineer("kim"))
    homes = scene.drive_url(), scene.draft_url(), scene.private_url(scene.saved(""))
    for home in (*homes, f"/inbox/{quote.pk}/"):
        content = german.get(f"{home}download/").content
        assert content == sales.get(f"{home}download/").content
    assert "Nm against" in json.loads(content)["result"]["summary"]
    page = scene.words(german.get(scene.upload(german, content).url))
    assert "das Ergebnis erhalten, das die Datei nennt" in page


def test_revisions_saved_in_two_languages_do_not_differ():
    customer, home = reading("de", "us"), scene.private_url(scene.saved())
    customer.post(f"{home}recalculate/", {"based_on": 1})
    first, second = Revision.objects.order_by("number")
    assert unpack(first.outcome) == unpack(second.outcome)
    page = scene.words(customer.get(f"{home}revisions/"))
    assert "Die Eingaben sind gleich. Das Ergebnis ist gleich." in page
    assert (second.name, second.title) == ("", "Recalculated")


def test_a_project_made_in_german_has_no_german_names(sales):
    quote = ask(reading("de", "si"))
    reading("de", "si", sales).post(f"/inbox/{quote.pk}/project/")
    page = scene.words(reading("en", "si", sales).get(f"/axes/{scene.newest_sizing().pk}/"))
    assert f"Axis 1 Quantity 4 · revision 1, As sent in {quote.reference}" in page


def test_showing_a_form_freezes_nothing(client, monkeypatch):
    homes = scene.drive_url(), scene.private_url(scene.saved())
    machine = f"/p/{scene.machine().private_token}/machine/"
    monkeypatch.delattr(storing, "recorded")
    for url in (f"{homes[0]}save/", *(f"{home}quote/" for home in (*homes, machine))):
        assert scene.DESIGNATION in scene.words(client.get(url))


def test_a_drive_that_cannot_be_stored_is_refused_in_the_visitors_words():
    url = scene.drive_url()
    scene.remove_drive()
    page = reading("de", "si").post(f"{url}save/", {"name": "Arm", "quantity": "1"})
    assert page.status_code == 404
    assert "\ufdd0" not in page.text
    assert english_in(texts_of(page.text)) == []


def test_pages_hold_no_english_and_no_metric_unit(sales):
    reading("de", "us", sales)
    saved, machine = scene.saved("Hubwerk"), scene.machine()
    home, machine_home = scene.private_url(saved), f"/p/{machine.private_token}/machine/"
    sales.get(home)
    changed = scene.edit(sales, home, ambient_c=30)
    scene.submit(sales, changed)
    sales.post(f"{home}share/")
    saved.refresh_from_db()
    sales.get(machine_home)
    hot = drafts.from_sizing(scene.sizing()).with_fields(ambient_c=45)
    sales.post(f"/s/{drafts.store(hot.with_extras(for_machine=machine.pk)).token}/axes/add/")
    quote = ask(sales, f"{machine_home}quote/")
    ask(sales, f"/quote/drives/{scene.KEY}/")
    ask(sales, f"{scene.draft_url()}question/?family=PHKX&size=7&shaft=F")
    scene.offer(sales, quote, text="Gern.")
    project = sales.post(f"/inbox/{quote.pk}/project/").url
    sales.post(f"/inbox/{quote.pk}/note/", {"text": "Anrufen."})
    scene.change_drive(m2acc_nm=60)
    axis = f"{machine_home}axes/{machine.axes.first().pk}/"
    addresses = [
        *(
            home + path
            for path in ("", "?revision=1", "revisions/", "delete/", "details/", "quote/")
        ),
        *(machine_home + path for path in ("", "quote/", "name/", "delete/")),
        *(f"/inbox/{it.pk}/" for it in QuoteRequest.objects.all()),
        *(f"/p/{it.receipt_token}/receipt/" for it in QuoteRequest.objects.all()),
        *(axis, f"{axis}remove/", changed, f"/v/{saved.share_token}/", project, f"{project}edit/"),
        *("/open/", "/inbox/?view=all", "/projects/", "/projects/changed-verdicts/"),
        *(f"/quote/drives/{scene.KEY}/", "/account/login/", "/account/", "/account/reset/"),
    ]
    pages = {url: sales.get(url) for url in addresses}
    assert [url for url, page in pages.items() if page.status_code != 200] == []
    pages |= {
        "refused quote": sales.post(f"{home}quote/", {"email": "x", "quantity": "1,5"}),
        "refused file": scene.upload(sales, {"format": "gearwise-sizing", "format_version": 9}),
        "refused reply": scene.previewed(sales, quote, scene.terms(currency="x", code="PE4")),
        "preview": scene.previewed(sales, quote),
        "erasing": sales.post("/customers/erase/", {"q": "Zephyrwerk"}),
    }
    for name, page in pages.items():
        assert page.status_code in (200, 422), name
        # The subscript of n1N is no force.
        texts = texts_of(
            page.text.partition("<main")[2].replace("<sub>1N</sub>", "").partition(">")[2]
        )
        assert english_in(texts) == [], name
        assert [text for text in texts if METRIC.search(text)] == [], name
