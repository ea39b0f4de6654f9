"""From a request to an accepted offer.

The pick-and-place case peaks at 70 Nm. The catalog gives PE412_0200 EZ401U an M2acc of 120 Nm,
and PE312_0200 EZ301U, which has two windings, one of 53 Nm.
"""

import random
import re
from datetime import timedelta
from decimal import Decimal
from smtplib import SMTPRecipientsRefused

import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.utils import timezone

from configurator.cycles.machines import Machine, derive_cycle
from configurator.inputs.document import SizingDocument
from configurator.projects import mails
from configurator.projects.models import Project, QuoteRequest
from configurator.projects.replies.forms import PriceField
from configurator.projects.replies.models import OfferLine, Reply, Response
from tabular.typed import reader_of
from tests.configurator.projects import scene
from tests.configurator.projects.scene import CONTACT, DESIGNATION, offer, previewed, terms
from tests.configurator.projects.test_privacy import database_text, ticked

pytestmark = pytest.mark.django_db
TOO_WEAK = "PE312SGR0200 EZ301U"


@pytest.fixture
def quote(client, sales, mailoutbox):
    without_reserve = scene.sizing(requirements={"min_reserve_percent": None})
    sent = scene.ask(client, f"{scene.drive_url(without_reserve)}quote/")
    mailoutbox.clear()
    return sent


def receipt(quote, tail=""):
    return f"/p/{quote.receipt_token}/receipt/{tail}"


def plain(text):
    return " ".join(text.split())


def everywhere(client, quote, mailoutbox, number=1):
    """The reply on the receipt, in its PDF, and in the newest mail."""
    article = re.search(rf'id="reply-{number}".*?</article>', client.get(receipt(quote)).text, re.S)
    pdf = scene.pdf_words(client.get(receipt(quote, f"replies/{number}/pdf/")))
    return plain(re.sub("<[^>]+>", " ", article[0])), pdf, plain(mailoutbox[-1].body)


def test_an_offer_reaches_the_customer_without_notes(client, sales, quote, mailoutbox):
    sales.post(f"/inbox/{quote.pk}/note/", {"text": "Haggles"})
    offer(sales, quote, text="Net of tax. #panic() & more")
    (mail,) = mailoutbox
    assert mail.to == [CONTACT["email"]]
    assert f"http://testserver{receipt(quote)}" in mail.body
    for text in everywhere(client, quote, mailoutbox):
        # 4 × 1234.10
        for shown in (DESIGNATION, "Pass", "1 234.10 EUR", "4 936.40 EUR", "6 weeks", "#panic() &"):
            assert shown in text
        assert "Haggles" not in text
    assert "Haggles" not in client.get(receipt(quote)).text
    quote.refresh_from_db()
    assert (quote.status, quote.owner) == ("answered", sales.user)


def test_the_pdfs_hold_the_longest_message_and_no_contact_details(client, sales, quote):
    offer(sales, quote, {}, text="Dear Ada,\n\n" + "word " * 990 + "The end.")
    reply = scene.pdf_words(client.get(receipt(quote, "replies/1/pdf/")))
    report = scene.pdf_words(client.get(receipt(quote, "pdf/")))
    assert (reply.count("word"), "The end." in reply, DESIGNATION in report) == (990, True, True)
    assert CONTACT["company"] not in reply + report


def test_a_failing_drive_never_reads_as_suitable(client, sales, quote, mailoutbox):
    offer(sales, quote, terms(code=TOO_WEAK.lower(), n1n_rpm="3000"))
    assert OfferLine.objects.get().verdict == "fail"
    for text in everywhere(client, quote, mailoutbox):
        for shown in (TOO_WEAK, "Fail", "Do not order this drive", f"in place of {DESIGNATION}"):
            assert shown in text
        assert "Pass" not in text
    assert client.post(receipt(quote, "replies/1/accept/")).status_code == 422
    assert client.post(receipt(quote, "replies/1/accept/"), {"aware": "on"}).status_code == 302
    assert "Do not order this drive" in mailoutbox[-1].body


def test_a_frozen_pass_is_marked_when_the_catalog_turns_it(client, sales, quote, mailoutbox):
    offer(sales, quote)
    scene.change_drive(m2acc_nm=60)
    for text in everywhere(client, quote, mailoutbox)[:2]:
        assert "Outdated, was: Pass" in text
        assert "Do not order this drive" in text
    assert OfferLine.objects.get().verdict == "pass"
    assert client.post(receipt(quote, "replies/1/accept/")).status_code == 422


def test_a_missed_requirement_is_a_warning(client, sales):
    quote = scene.ask(client, f"{scene.drive_url()}quote/")
    offer(sales, quote)
    assert "misses a requirement. Load reserve" in scene.words(client.get(receipt(quote)))
    assert client.post(receipt(quote, "replies/1/accept/")).status_code == 422


def test_a_motor_with_a_fan_is_checked_and_offered_with_it(sales, quote):
    offer(sales, quote, terms(code="PE412SGR0200 EZ401B"))
    assert OfferLine.objects.get().designation == "PE412SGR0200 EZ401B"


def test_a_drive_for_no_application_stays_unchecked(client, sales, mailoutbox):
    quote = scene.ask(client, f"/quote/drives/{scene.KEY}/")
    offer(sales, quote)
    for text in everywhere(client, quote, mailoutbox):
        assert "not checked against any application" in text
        assert "Pass" not in text


def test_currencies_are_summed_apart_and_a_missing_axis_is_named(client, sales, mailoutbox):
    machine = scene.machine(*[scene.sizing()] * 4)
    quote = scene.ask(client, f"/p/{machine.private_token}/machine/quote/")
    lines = terms(1, unit_price="0.1", quantity="3") | terms(2, unit_price="0,2", quantity="1")
    lines |= terms(3, unit_price="980", currency="jpy") | terms(4, offered="", unit_price="?")
    offer(sales, quote, lines)
    for text in everywhere(client, quote, mailoutbox):
        for shown in ("0.50 EUR", "3 920 JPY", "No drive is offered for: Axis 4"):
            assert shown in text


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        (terms(unit_price="1,250"), "can mean 1.25 or 1250"),
        (terms(unit_price="1.250"), "can mean 1.25 or 1250"),
        (terms(unit_price="12.3456"), "steps of 0.01 EUR"),
        (terms(unit_price="-1"), "greater than or equal to 0"),
        (terms(unit_price="1e30"), "less than or equal"),
        (terms(unit_price=""), "required"),
        (terms(currency="Euro"), "three-letter code"),
        (terms(quantity="1.5"), "whole number"),
        (terms(code="PE412_0200 EZ401U"), f"names the shaft: {DESIGNATION}"),
        (terms(code="PE412SGR0210 EZ401U"), "no ratings for PE412_0210 EZ401U"),
        (terms(code=TOO_WEAK), "several windings: 3000 rpm, 6000 rpm"),
        (terms(n1n_rpm="1234"), "is listed with 3000"),
        (terms() | {"valid_until": "2020-01-01"}, "from today"),
        (terms() | {"valid_until": ""}, "Enter the last day"),
    ],
)
def test_a_fault_is_named_and_nothing_typed_is_lost(sales, quote, entries, message):
    page = previewed(sales, quote, entries, text="Dear Ada")
    assert page.status_code == 422
    assert message in scene.words(page)
    assert "Dear Ada" in page.text


def test_any_price_is_read_to_the_cent_in_either_spelling():
    chance = random.Random(5)
    for _ in range(500):
        price = Decimal(chance.randrange(10 ** chance.randint(1, 10))) / 100
        english = f"{price:,.2f}"
        assert PriceField().clean(english) == price
        with reader_of("de"):
            assert PriceField().clean(english.translate(str.maketrans(",.", ".,"))) == price
    with pytest.raises(ValidationError):
        PriceField().clean("nan")


def test_only_what_was_previewed_is_sent_and_only_once(client, sales, quote, mailoutbox):
    url, form = f"/inbox/{quote.pk}/reply/", previewed(sales, quote).to_send
    assert sales.post(url, form | terms(code=TOO_WEAK, n1n_rpm="3000")).status_code == 409
    assert sales.post(url, form | terms(unit_price="1")).status_code == 409
    scene.change_drive(m2acc_nm=60)
    assert sales.post(url, form).status_code == 409
    assert not Reply.objects.exists()
    form, colleagues = previewed(sales, quote).to_send, previewed(sales, quote, text="Mine").to_send
    assert [sales.post(url, form).status_code for _ in range(2)] == [302, 302]
    assert "Another message has come in" in sales.post(url, colleagues).text
    assert (Reply.objects.count(), len(mailoutbox)) == (1, 1)


@pytest.mark.parametrize("remark", ["", "Order 4711"])
def test_a_double_click_accepts_once_and_sales_is_told(client, sales, quote, mailoutbox, remark):
    offer(sales, quote)
    form = scene.hidden(client.get(receipt(quote))) | {"text": remark}
    for _ in range(2):
        page = client.post(receipt(quote, "replies/1/accept/"), form, follow=True)
        assert page.status_code == 200
    assert "This offer was accepted on" in page.text
    assert "/accept/" not in page.text
    _, told = mailoutbox
    assert told.to == ["sam@example.com"]
    assert told.subject.endswith(f"has accepted offer {quote.reference}-1")
    assert remark in told.body
    assert "Offer accepted" in sales.get("/inbox/").text


def test_an_offer_holds_through_its_last_day(client, sales, quote):
    offer(sales, quote)
    today, accept = timezone.localdate(), receipt(quote, "replies/1/accept/")
    Reply.objects.update(valid_until=today - timedelta(days=1))
    assert accept not in client.get(receipt(quote)).text
    refused = client.post(accept, {"text": "Order 4711"})
    assert (refused.status_code, Response.objects.count()) == (409, 0)
    assert "has expired" in refused.text
    assert "Order 4711" in refused.text
    assert client.post(receipt(quote, "replies/1/ask/"), {"text": "Renew?"}).status_code == 302
    Reply.objects.update(valid_until=today)
    assert client.post(accept).status_code == 302


def test_a_new_offer_replaces_the_last_and_a_message_does_not(client, sales, quote, mailoutbox):
    offer(sales, quote)
    client.post(receipt(quote, "replies/1/ask/"), {"text": "Any cheaper?"})
    assert "> Any cheaper?" in mailoutbox[-1].body
    assert "Asked back" in sales.get("/inbox/").text
    offer(sales, quote, terms(unit_price="999"))
    offer(sales, quote, {}, text="Our last price.")
    assert "Asked back" not in sales.get("/inbox/?view=all").text
    assert "has replaced this one" in everywhere(client, quote, mailoutbox)[1]
    tried = ("1/accept", "1/ask", "3/accept", "4/accept", "2/accept")
    replies = [client.post(receipt(quote, f"replies/{it}/"), {"text": "Yes"}) for it in tried]
    assert [reply.status_code for reply in replies] == [409, 409, 409, 404, 302]
    assert Response.objects.get(accepts=True).reply.number == 2


def test_failed_mails_lose_nothing(client, sales, quote, mailoutbox, monkeypatch, caplog):
    def refuse(message):
        raise SMTPRecipientsRefused(dict.fromkeys(message.to, (450, b"Later")))

    with monkeypatch.context() as broken:
        broken.setattr(mails, "deliver", refuse)
        offer(sales, quote)
        offer(sales, quote, {}, text="Thank you.")
        assert client.post(receipt(quote, "replies/1/accept/")).status_code == 302
    assert CONTACT["email"] not in caplog.text
    assert "Reply not mailed" in sales.get("/inbox/").text
    Reply.objects.update(created=timezone.now() - timedelta(minutes=1))
    assert "/replies/2/mail/" in sales.get(f"/inbox/{quote.pk}/").text
    for _ in range(2):
        sales.post(f"/inbox/{quote.pk}/replies/2/mail/")
    assert len(mailoutbox) == 1
    for model in (Reply, Response):
        model.objects.exclude(mail_due=None).update(mail_due=timezone.now())
    mails.send_due()
    mails.send_due()
    assert [mail.to[0] for mail in mailoutbox] == [CONTACT["email"]] * 2 + ["sam@example.com"]
    assert "Reply not mailed" not in sales.get("/inbox/").text


def test_without_a_mail_server_sales_is_warned_and_no_link_is_printed(
    sales, quote, settings, capsys
):
    settings.EMAIL_BACKEND = "django.core.mail.backends.console.EmailBackend"
    offer(sales, quote)
    printed = capsys.readouterr().out
    assert DESIGNATION in printed
    assert quote.receipt_token not in printed
    assert "the customer gets no mail" in sales.get(f"/inbox/{quote.pk}/").text


def test_erasure_reaches_the_exchange_and_ends_it(client, sales, quote):
    offer(sales, quote, text="Dear Dr Oberhuber")
    client.post(receipt(quote, "replies/1/ask/"), {"text": "Call Niederegger"})
    Reply.objects.update(mail_due=timezone.now())
    form = previewed(sales, quote, text="Oberhuber again").to_send
    for word in ("Oberhuber", "Niederegger"):
        assert quote.reference in sales.post("/customers/erase/", {"q": word}).text
    found = sales.post("/customers/erase/", {"q": CONTACT["email"]})
    sales.post("/customers/erase/", {"q": CONTACT["email"], "records": ticked(found)})
    assert client.post(receipt(quote, "replies/1/ask/"), {"text": "Oberhuber"}).status_code == 409
    assert client.post(receipt(quote, "replies/1/accept/")).status_code == 409
    assert sales.post(f"/inbox/{quote.pk}/reply/", form).status_code == 409
    assert not re.search("oberhuber|niederegger", database_text())
    assert Reply.objects.get().mail_due is None


@pytest.mark.django_db(transaction=True)
def test_an_offer_outlasts_the_purge_and_a_restore(client, sales, quote, tmp_path):
    offer(sales, quote, terms(unit_price="99999999.99"))
    client.post(receipt(quote, "replies/1/accept/"), {"text": "Order 4711"}, follow=True)
    before = scene.words(client.get(receipt(quote)))
    call_command("purge", days=0)
    call_command("backup", tmp_path / "backup.gz")
    Reply.objects.all().delete()
    call_command("restore", tmp_path / "backup.gz", replace=True)
    assert "399 999 999.96 EUR" in before
    assert scene.words(client.get(receipt(quote))) == before


def test_a_request_joins_a_project_once(sales, quote):
    line, other = (Project.objects.create(name=name, company="Borealis") for name in "AB")
    archived = Project.objects.create(name="C", archived=True)
    url = f"/inbox/{quote.pk}/join/"
    assert sales.post(url, {"project": archived.pk}).status_code == 422
    for project in (line, line, other):
        assert sales.post(url, {"project": project.pk}).url == f"/projects/{line.pk}/"
    assert [(axis.title, axis.quantity) for axis in line.axes.all()] == [("Axis 1", 4)]
    assert QuoteRequest.objects.get().project.company == "Borealis"
    found = sales.post("/customers/erase/", {"q": CONTACT["email"]})
    assert "Holds the axes of one of these requests" in found.text
    assert ticked(found) == [f"request-{quote.pk}"]


@pytest.mark.parametrize("edited", [False, True])
def test_the_request_shows_the_machine_as_entered(client, sales, edited):
    move = {"distance_mm": 730, "move_time_s": 2, "accel_time_s": 0.4, "decel_time_s": 0.4}
    machine = Machine(kind="belt", mass_kg=43, diameter_mm=90, moves=[move])
    segments = derive_cycle(machine).segments[edited:]
    application = scene.CASE["application"] | {"segments": segments}
    sizing = SizingDocument(application=application, machine=machine)
    quote = scene.ask(client, f"{scene.draft_url(sizing)}question/")
    page = scene.words(sales.get(f"/inbox/{quote.pk}/"))
    assert re.search("The machine as entered.* 43 kg.* 90 mm.* 730 mm", page)
    assert ("The segments were edited" in page) == edited
