import pytest
from django.utils import timezone

from configurator.hosting import background
from configurator.projects import mails
from configurator.projects.models import QuoteRequest
from tests.configurator.projects import scene
from tests.support.mail import mail_server

pytestmark = pytest.mark.django_db
SAM, KIM = "sam@example.com", "kim@example.com"


@pytest.fixture
def refusals():
    return {}


@pytest.fixture
def deliveries(settings, refusals):
    with mail_server(refusals) as (port, deliveries):
        settings.EMAIL_BACKEND = "configurator.hosting.mail.Backend"
        settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = "127.0.0.1", port, False
        settings.GEARWISE_SALES_EMAILS = [SAM, KIM]
        yield deliveries


def ask(client, **entries):
    return scene.ask(client, f"{scene.drive_url()}quote/", **entries)


def skip_the_wait():
    waiting = QuoteRequest.objects.exclude(mail_due=None).update(mail_due=timezone.now())
    mails.send_due()
    return waiting


def test_a_failed_mail_is_tried_again_after_a_wait_and_sent_once(client, deliveries, refusals):
    refusals.update({SAM: 451, KIM: 451})
    quote = ask(client, message="It brakes at 3 m/s/s.")
    refusals.clear()
    mails.send_due()
    assert deliveries == []
    assert [skip_the_wait(), skip_the_wait()] == [1, 0]
    ((_, message),) = deliveries
    assert f"http://testserver/inbox/{quote.pk}/" in message.get_content()
    assert "It brakes at 3 m/s/s." in message.get_content()
    assert QuoteRequest.objects.get().mailed


def test_the_attempts_come_to_an_end(client, deliveries, refusals):
    refusals.update({SAM: 550, KIM: 550})
    ask(client)
    assert [skip_the_wait() for _ in range(8)] == [1] * 7 + [0]
    assert QuoteRequest.objects.get().mailed is None


@pytest.mark.parametrize(("code", "repeated_to"), [(550, []), (450, [KIM])])
def test_one_refused_recipient_is_logged(client, deliveries, refusals, caplog, code, repeated_to):
    refusals[KIM] = code
    quote = ask(client)
    assert (
        f"{quote.reference} was not mailed to {KIM}: the mail server replied {code}" in caplog.text
    )
    refusals.clear()
    skip_the_wait()
    assert [delivery.message["To"] for delivery in deliveries] == [f"{SAM}, {KIM}", *repeated_to]


def test_each_recipient_is_logged_when_all_are_refused(client, deliveries, refusals, caplog):
    refusals.update({SAM: 550, KIM: 451})
    ask(client)
    for address, code in refusals.items():
        assert f"not mailed to {address}: the mail server replied {code}" in caplog.text


def test_a_recipient_who_is_put_off_after_mail_again_is_tried_again(client, deliveries, refusals):
    refusals.update({SAM: 451, KIM: 451})
    quote = ask(client)
    # As the first release left a request whose mail had failed.
    QuoteRequest.objects.update(mail_due=None, mail_attempts=0, mail_site="")
    del refusals[SAM]
    scene.engineer().post(f"/inbox/{quote.pk}/mail/")
    refusals.clear()
    assert [skip_the_wait(), skip_the_wait()] == [1, 0]
    assert [delivery.message["To"] for delivery in deliveries] == [f"{SAM}, {KIM}", KIM]
    assert f"http://testserver/inbox/{quote.pk}/" in deliveries[1].message.get_content()


def test_a_reset_mail_is_sent_after_the_reply_and_retried(
    client, deliveries, refusals, monkeypatch
):
    tasks = []
    monkeypatch.setattr(background, "soon", tasks.append)
    monkeypatch.setattr(background, "later", lambda task, delay_s: tasks.append(task))
    scene.engineer()
    assert client.post("/account/reset/", {"email": SAM}).status_code == 302
    refusals[SAM] = 451
    tasks.pop()()
    assert deliveries == []
    refusals.clear()
    tasks.pop()()
    assert ([delivery.message["To"] for delivery in deliveries], tasks) == ([SAM], [])
