import logging
import smtplib
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.core.mail import EmailMessage
from django.db import connection
from django.test import Client

from configurator.projects.models import Project, QuoteRequest
from configurator.projects.storing import StoredSizing
from tests.configurator.projects import scene
from tests.configurator.projects.scene import CONTACT, ask, hidden, private_url, submit, words

pytestmark = pytest.mark.django_db


def test_a_request_is_confirmed_mailed_and_in_the_inbox(client, sales, mailoutbox, settings):
    settings.GEARWISE_BASE_URL = "http://sizing.example"
    receipt = client.get(submit(client, f"{scene.drive_url()}quote/", **CONTACT).url)
    quote = QuoteRequest.objects.get()
    assert f"reference number is {quote.reference}" in words(receipt)
    assert "Quellmann" not in receipt.text
    (mail,) = mailoutbox
    assert mail.subject == f"Quote request {quote.reference} from Zephyrwerk, Ada Quellmann"
    assert (mail.to, mail.reply_to) == (["sam@example.com"], [CONTACT["email"]])
    assert f"http://sizing.example/inbox/{quote.pk}/" in mail.body
    listed = f"{quote.reference} Zephyrwerk, Ada Quellmann {scene.DESIGNATION} Pass 4 New"
    assert listed in words(sales.get("/inbox/"))


def test_mail_goes_out_before_there_is_any_engineer_and_holds_no_link(client, mailoutbox, settings):
    home = private_url(scene.saved())
    ask(client, f"{home}quote/", message=f"See http://localhost{home}")
    assert mailoutbox[0].to == ["gearwise@localhost"]
    assert home not in mailoutbox[0].body
    settings.GEARWISE_SALES_EMAILS = ["desk@example.com"]
    ask(client, f"{home}quote/")
    assert mailoutbox[1].to == ["desk@example.com"]


@pytest.mark.parametrize("error", [TimeoutError(), smtplib.SMTPDataError(550, CONTACT["email"])])
def test_a_mail_failure_loses_no_request(client, sales, monkeypatch, mailoutbox, caplog, error):
    def fail(message):
        raise error

    with monkeypatch.context() as broken, caplog.at_level(logging.ERROR):
        broken.setattr(EmailMessage, "send", fail)
        quote = ask(client, f"{scene.drive_url()}quote/")
    assert quote.reference in caplog.text
    assert CONTACT["email"] not in caplog.text
    assert "Not mailed" in sales.get("/inbox/").text
    sales.post(f"/inbox/{quote.pk}/mail/")
    assert len(mailoutbox) == 1
    assert "Not mailed" not in sales.get("/inbox/").text


@pytest.mark.django_db(transaction=True)
def test_clicks_at_the_same_moment_send_one_request(client, mailoutbox):
    url, together = f"{scene.drive_url()}quote/", Barrier(4)
    form = hidden(client.get(url)) | CONTACT

    def click(_):
        together.wait()
        try:
            return Client().post(url, form).url
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(click, range(4)))) == 1
    assert (QuoteRequest.objects.count(), len(mailoutbox)) == (1, 1)


def test_a_form_sent_again_with_a_correction_is_not_swallowed(client):
    url = f"{scene.drive_url()}quote/"
    form = hidden(client.get(url)) | CONTACT
    client.post(url, form)
    client.post(url, form | {"quantity": 40})
    assert [quote.quantity for quote in QuoteRequest.objects.order_by("pk")] == [4, 40]


def test_the_request_stays_as_sent_whatever_follows(client, sales):
    home = private_url(scene.saved())
    quote = ask(client, f"{home}quote/")
    submit(client, scene.edit(client, home, ambient_c=40))
    client.post(f"{home}delete/")
    scene.change_drive(m2acc_nm=56)
    page = words(sales.get(f"/inbox/{quote.pk}/"))
    assert f"As sent {scene.DESIGNATION} Pass" in page
    assert "verdict is: Fail" in page
    assert "Ambient temperature 25 °C" in page


def test_the_form_sends_the_revision_that_it_showed(client):
    home = private_url(scene.saved())
    assert 'action="?revision=1"' in client.get(f"{home}quote/").text
    submit(client, scene.edit(client, home, ambient_c=40))
    assert StoredSizing(ask(client, f"{home}quote/?revision=1")).sizing == scene.sizing()


def test_a_drive_under_review_goes_as_a_question_unless_a_quote_is_chosen(client):
    # 160 rpm at a ratio of 20 is above the winding's 3000 rpm.
    segments = [
        {"duration_s": 1, "speed_rpm": 160, "torque_nm": 10},
        {"duration_s": 3, "speed_rpm": 0, "torque_nm": 0},
    ]
    url = f"{scene.drive_url(scene.sizing(segments=segments))}quote/"
    quote = ask(client, url)
    assert (quote.verdict, quote.kind) == ("review", "question")
    assert ask(client, url, kind="quote").kind == "quote"


def test_a_drive_that_fails_by_now_is_not_put_up_for_a_quote(client):
    url = f"{scene.drive_url()}quote/"
    form = hidden(client.get(url)) | CONTACT | {"kind": "quote"}
    scene.change_drive(m2acc_nm=56)
    refused = client.post(url, form)
    assert "The verdict has changed" in refused.text
    assert CONTACT["message"] in refused.text
    client.post(url, form | hidden(refused))
    assert QuoteRequest.objects.get().kind == "question"


def test_a_size_without_ratings_goes_as_a_question(client, sales):
    url = f"{scene.draft_url()}question/"
    quote = ask(client, f"{url}?family=PHKX&size=7&shaft=F")
    assert (quote.kind, quote.verdict) == ("question", "")
    assert "PHKX size 7, shaft F Torque ratings needed" in words(sales.get("/inbox/"))
    assert ask(client, url).topic == ""
    for query in ("family=PHKX&size=99", "family=Call+me&size=7", "family=PHKX&size=7&shaft=%00"):
        assert client.get(f"{url}?{query}").status_code == 404


@pytest.mark.parametrize(
    "entries",
    [
        {"email": "ada"},
        {"email": "ada@example.com\nBcc: x@example.com"},
        {"contact_name": " \0 "},
        {"quantity": "0"},
        {"quantity": "9" * 5000},
        {"message": "x" * 5001},
    ],
    ids=range(6),
)
def test_a_faulty_form_keeps_what_was_typed(client, entries):
    reply = submit(client, f"{scene.drive_url()}quote/", **CONTACT | entries)
    assert reply.status_code == 422
    assert 'aria-invalid="true"' in reply.text
    assert 'value="Zephyrwerk"' in reply.text
    assert not QuoteRequest.objects.exists()


def test_status_owner_and_notes(client, sales):
    page = f"/inbox/{ask(client, f'{scene.drive_url()}quote/').pk}/"
    form = hidden(sales.get(page))
    sales.post(f"{page}handle/", form | {"status": "in_progress", "owner": sales.user.pk})
    sales.post(f"{page}note/", {"text": "Called twice."})
    assert "Called twice." in sales.get(page).text
    assert "In progress 1 internal note sam" in words(sales.get("/inbox/?view=mine"))

    colleague = scene.engineer("kim")
    assert "Zephyrwerk" not in colleague.get("/inbox/?view=mine").text
    refused = colleague.post(f"{page}handle/", form | {"status": "closed"})
    assert refused.status_code == 409
    assert "Status: “In progress”; Owner: “sam”" in words(refused)
    colleague.post(f"{page}handle/", hidden(refused) | {"status": "closed"})
    assert "Zephyrwerk" not in sales.get("/inbox/").text
    assert "Zephyrwerk" in sales.get("/inbox/?q=falkenau").text


def test_a_request_becomes_one_project(client, sales):
    quote = ask(client, f"{private_url(scene.saved('Arm'))}quote/")
    assert len({sales.post(f"/inbox/{quote.pk}/project/").url for _ in range(2)}) == 1
    project = Project.objects.get()
    assert (project.email, project.owner) == (CONTACT["email"], sales.user)
    assert f"Arm {scene.DESIGNATION} Pass 4" in words(sales.get(f"/projects/{project.pk}/"))
    assert QuoteRequest.objects.get().status == "in_progress"


def test_a_pass_by_the_customers_own_ratings_says_so_everywhere(client, sales, mailoutbox):
    ratings = {"m2n_nm": 80, "m20_nm": 100, "a_th": 1, "s": 2, "m2acc_nm": 300, "m2not_nm": 600}
    ratings |= {"ratio": 20, "n1max_db_rpm": 3500, "n1max_zb_rpm": 6000, "j1_kgcm2": 1}
    # A winding that the catalog has no row for.
    drive = scene.CASE["drive"] | {"n1n_rpm": 4500, "ratings": ratings}
    stored = scene.saved(of=scene.sizing(drive=drive))
    quote = ask(client, f"{private_url(stored)}quote/")
    project = sales.post(f"/inbox/{quote.pk}/project/").url
    for url in ("/inbox/", f"/inbox/{quote.pk}/", project):
        assert "Pass by entered ratings" in words(sales.get(url))
    assert "pass, by ratings that the customer entered" in mailoutbox[0].body
