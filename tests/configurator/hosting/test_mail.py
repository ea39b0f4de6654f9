"""A quote request's mail, from the documented settings to a mail server."""

import base64
import threading

from tests.support.customers import request_quote, save_sizing
from tests.support.mail import mail_server, wait_until

MAILED = """
from configurator.projects.models import QuoteRequest
print(*(quote.mailed is not None for quote in QuoteRequest.objects.order_by("pk")))
"""


def mailing_to(port, **more):
    return {
        "GEARWISE_BASE_URL": "http://gearwise.example.com",
        "GEARWISE_EMAIL_HOST": "127.0.0.1",
        "GEARWISE_EMAIL_PORT": str(port),
        "GEARWISE_EMAIL_USER": "gearwise",
        "GEARWISE_EMAIL_PASSWORD": "postage",
        "GEARWISE_SALES_EMAILS": "sam@example.com, kim@example.com",
        **more,
    }


def test_a_request_is_mailed_and_is_kept_when_the_mail_server_is_gone(new_server):
    may_greet = threading.Event()
    with mail_server(may_greet=may_greet) as (port, deliveries):
        server = new_server(**mailing_to(port, GEARWISE_EMAIL_SECURITY="none")).start()
        save = save_sizing(server)
        request_quote(server, save)
        # The customer has the receipt before the mail server has said a word.
        may_greet.set()
        wait_until(lambda: server.run(MAILED) == "True")
    ((commands, message),) = deliveries
    assert commands[1:] == [
        "AUTH PLAIN " + base64.b64encode(b"\0gearwise\0postage").decode(),
        "mail FROM:<gearwise@gearwise.example.com>",
        "rcpt TO:<sam@example.com>",
        "rcpt TO:<kim@example.com>",
        "data",
    ]
    assert message["Subject"].endswith("-00001 from Zephyrwerk, Jörg Quellmann")
    assert message["Reply-To"] == "joerg@zephyrwerk.example"
    for part in ("http://gearwise.example.com/inbox/1/", "PE412SGR0200 EZ401U", "Für die Linie 2."):
        assert part in message.get_content()

    assert server.request("GET", request_quote(server, save)).status == 200
    assert server.run(MAILED) == "True False"
    wait_until(lambda: "its mail failed" in server.log)
    assert "zephyrwerk" not in server.log.lower()


def test_by_default_nothing_is_sent_unencrypted(new_server):
    with mail_server() as (port, deliveries):
        server = new_server(**mailing_to(port)).start()
        request_quote(server, save_sizing(server))
        wait_until(lambda: "its mail failed" in server.log)
    assert deliveries == []
    assert server.run(MAILED) == "False"
