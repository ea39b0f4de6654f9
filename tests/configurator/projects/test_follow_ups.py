"""What happens after a request is sent: it is sent again, joins a project, or its verdict turns.

The scene's axis peaks at 70 Nm, against an M2acc of 120 Nm.
"""

import re

import pytest
from django.test import Client

from configurator.projects import erasure
from configurator.projects.models import Project, SavedMachine
from configurator.projects.replies.models import Response
from tests.configurator.projects import scene
from tests.configurator.projects.scene import CONTACT, ask, hidden, offer, pdf_words, terms, words
from tests.configurator.projects.test_machines import NO_CYCLE, SECOND, home_of, hot_draft
from tests.configurator.projects.test_privacy import database_text
from tests.configurator.projects.test_replies import TOO_WEAK, plain, receipt

pytestmark = pytest.mark.django_db
NO_CYCLE_FORM = "/quote/drives/KS502_0200-EZ401U~3000~G~/"


@pytest.fixture
def project():
    return Project.objects.create(name="Line")


def join(sales, project, *quotes):
    for quote in quotes:
        assert sales.post(f"/inbox/{quote.pk}/join/", {"project": project.pk}).status_code == 302


def outputs(sales, project):
    """The project's page, PDF and order list."""
    home = f"/projects/{project.pk}/"
    orders = plain(sales.get(f"{home}order-list.csv").content.decode())
    return words(sales.get(home)), pdf_words(sales.get(f"{home}pdf/")), orders


def accept(client, quote, number=1):
    url = receipt(quote, f"replies/{number}/accept/")
    assert client.post(url, {"aware": "on"}).status_code == 302


def test_axes_without_a_result_stay_in_sight_in_a_project(client, sales, project):
    hot = ask(client, f"{hot_draft()}question/")
    picked = ask(client, NO_CYCLE_FORM, brake="True", position="EL3")
    join(sales, project, hot, picked)
    page, pdf, orders = outputs(sales, project)
    for text in (page, pdf, orders):
        for shown in ("45 °C, 1600 m", NO_CYCLE, "KS502GF0200 EZ401U", hot.reference):
            assert shown in text
        assert "Pass" not in text
    assert "4,KS502GF0200 EZ401U,Not checked" in orders
    assert "EL3" in orders
    names = f"Axis 1 ({hot.reference}), Axis 1 ({picked.reference})"
    assert f"Not included: {names}" in page
    copy = sales.post(f"/projects/{project.pk}/duplicate/", follow=True)
    assert f"nothing was calculated for them: {names}" in words(copy)


@pytest.mark.parametrize("origin", ["machine", "saved", "draft"])
def test_a_changed_request_and_the_earlier_one_name_each_other(client, sales, mailoutbox, origin):
    url = {
        "machine": lambda: f"{home_of(scene.machine())}quote/",
        "saved": lambda: f"{scene.private_url(scene.saved())}quote/",
        "draft": lambda: f"{scene.drive_url()}quote/",
    }[origin]()
    first = ask(client, url)
    offer(sales, first)
    second = ask(client, url, message="Sooner, please.")
    follows, again = f"follows {first.reference}", f"sent again as {second.reference}"
    assert follows in mailoutbox[-1].body
    accept(client, first)
    assert again in mailoutbox[-1].body
    for quote, shown, other in ((first, again, second), (second, follows, first)):
        for page in (client.get(receipt(quote)), sales.get(f"/inbox/{quote.pk}/")):
            assert shown in words(page)
            assert other.receipt_token not in page.text
    assert words(sales.get("/inbox/")).count("Sent again") == 1


def test_other_senders_and_other_forms_follow_nothing(client):
    url = f"{scene.drive_url()}quote/"
    quotes = [
        ask(client, url),
        ask(Client(), url),
        ask(client, url, email="bo@example.com"),
        ask(client, NO_CYCLE_FORM),
    ]
    assert [(it.follows, it.followed_by) for it in quotes] == [("", "")] * 4


def test_a_project_warns_of_axes_that_it_may_count_twice(client, sales, project):
    url = f"{home_of(scene.machine())}quote/"
    join(sales, project, ask(client, url), ask(client, url, message="Again"))
    page, pdf, orders = outputs(sales, project)
    twice = "may count the axis twice"
    assert (page.count(twice), twice in pdf, orders.count(twice)) == (1, True, 1)
    project.axes.earliest("pk").delete()
    assert twice not in words(sales.get(f"/projects/{project.pk}/"))


def test_a_project_says_where_another_drive_was_accepted(client, sales, project):
    quote = ask(client, f"{scene.drive_url()}quote/")
    join(sales, project, quote)
    offer(sales, quote)
    accept(client, quote)
    offer(sales, quote, terms(code=SECOND, n1n_rpm="3000", quantity="5"))
    assert "accepted" not in words(sales.get(f"/projects/{project.pk}/"))
    instead = f"in place of the accepted offer {quote.reference}-1"
    assert words(client.get(receipt(quote))).count(instead) == 1
    accept(client, quote, 2)
    for text in outputs(sales, project):
        assert f"accepted 5 × {SECOND} with the 3000 rpm winding" in text


def test_an_accepted_drive_that_fails_does_not_borrow_the_pass_of_the_one_sent(
    client, sales, project
):
    quote = ask(client, f"{home_of(scene.machine(scene.sizing(), scene.sizing()))}quote/")
    join(sales, project, quote)
    offer(sales, quote)
    assert "without a pass" not in words(sales.get("/inbox/?view=all"))
    offer(sales, quote, terms(code=TOO_WEAK, n1n_rpm="3000"))
    accept(client, quote, 2)
    assert "Offered without a pass" in words(sales.get("/inbox/"))
    for text in outputs(sales, project):
        assert "verdict today: Fail" in text
        assert "has no drive for this axis" in text


def test_the_inbox_shows_a_pass_that_the_catalog_has_turned(client, sales):
    ask(client, f"{home_of(scene.machine(scene.sizing(), scene.sizing()))}quote/")
    assert "Verdict today" not in words(sales.get("/inbox/"))
    scene.change_drive(m2acc_nm=60)
    assert words(sales.get("/inbox/")).count("Verdict today: Fail") == 2


def test_a_tick_for_one_warning_does_not_accept_a_drive_that_fails_since(client, sales):
    quote = ask(client, f"{scene.drive_url()}quote/")
    offer(sales, quote)
    url, entries = receipt(quote, "replies/1/accept/"), {"aware": "on", "text": "Order 4711"}
    opened = hidden(client.get(receipt(quote)))
    scene.change_drive(m2acc_nm=60)
    page = client.post(url, opened | entries)
    assert (page.status_code, Response.objects.count()) == (422, 0)
    for shown in ("has changed since you opened", "Do not order this drive", "Order 4711"):
        assert shown in words(page)
    assert not re.search(r'name="aware"[^>]* checked', page.text)
    for _click in range(2):
        assert client.post(url, hidden(page) | entries).status_code == 302
    assert Response.objects.count() == 1


def test_a_missed_requirement_is_not_folded_away_among_several_axes(client, sales):
    quote = ask(client, f"{home_of(scene.machine(scene.sizing(), scene.sizing()))}quote/")
    for page in (client.get(receipt(quote)), sales.get(f"/inbox/{quote.pk}/")):
        unfolded = re.search(r'id="axis-2".*?<details', page.text, re.S)[0]
        assert "This drive misses a requirement" in unfolded


def test_only_the_offer_that_sales_downloads_names_the_customer(client, sales):
    machine = scene.machine()
    SavedMachine.objects.update(name="Palletiser #1")
    quote = ask(client, f"{home_of(machine)}quote/")
    offer(sales, quote)
    own = pdf_words(sales.get(f"/inbox/{quote.pk}/replies/1/pdf/"))
    public = pdf_words(client.get(receipt(quote, "replies/1/pdf/")))
    assert "Customer: Zephyrwerk, Ada Quellmann Machine: Palletiser #1" in own
    assert ("Machine: Palletiser #1" in public, CONTACT["company"] in public) == (True, False)


def test_erasing_a_request_clears_its_names_in_a_project_that_stays(client, sales, project):
    machine = scene.machine()
    machine.axes.update(name="Quellmann's lift")
    quote = ask(client, f"{home_of(machine)}quote/")
    scene.saved("Ours", project=project)
    join(sales, project, quote)
    erasure.erase([quote])
    assert "Quellmann" not in database_text()
    assert [it.title for it in project.axes.order_by("pk")] == ["Ours", "Axis 1"]
