"""Every page, in German and US units. The routes come from the URL table, so none is forgotten."""

import copy
import json
import re
from html import unescape
from urllib.parse import urljoin

import pytest
from django.contrib import admin
from django.contrib.auth.models import User
from django.db import transaction
from django.test import Client
from django.urls import reverse

from configurator.inputs.examples import EXAMPLES
from configurator.inputs.fields import STEPS
from configurator.inputs.machine_cards import MECHANISMS
from tests.configurator.projects import scene
from tests.configurator.projects.test_access import address, routes, rule_of, world  # noqa: F401
from tests.support.german import english_in, texts_of

STORED_TEXT_MARK = re.compile(r"[\ufdd0-\ufdd2]|\\ufdd[012]|\$text")
TYPED_BY_USERS = [
    *scene.CONTACT.values(),
    *("Own arm", "Unseen invention", "Haggles", "Moonshot", "Tight budget", "A special price"),
    *("Imprint", "Privacy"),
    *("Catalog editors", "Sales engineers", "{shaft}", "{housing}", "{bearing}", "{backlash}"),
]
ALSO_GERMAN = ["axial"]
ROLES = {
    "customer": (
        *("everyone", "draft"),
        *("private link", "machine link", "read-only link", "receipt link"),
    ),
    "sales engineer": ("logged in", "sales"),
    "admin": ("editors", "admins"),
}
# Files and JSON have their own tests, and making them is slow.
NO_PAGES = re.compile(r"^api:|_pdf$|^report:|:data_sheet$|:jsi18n$|:health$")
# A POST to these shows nothing that their GET or the table's "add" page does not.
ONLY_READ = re.compile(
    r"^admin:(index|app_list|None|.*_(changelist|history|coverage|change|delete))$"
)
# A superuser's pages that list rows by their technical names: the log of logins, what goes with a
# deleted user or group, and the catalog's unlisted bookkeeping.
STAY_ENGLISH = re.compile(r"^/admin/(axes/|auth/.*/delete/|catalog/(changedrow|revision|shipped))")


def german(client):
    client.cookies["django_language"], client.cookies["units"] = "de", "us"
    return client


def visitor(role):
    if role == "admin":
        client = Client()
        client.force_login(
            User.objects.create_superuser("chef"), "django.contrib.auth.backends.ModelBackend"
        )
        return german(client)
    return german(scene.engineer() if role == "sales engineer" else Client())


def chart_texts(html):
    """Yield the titles, legends and hover texts of a page's charts."""

    def texts(data, key=""):
        if isinstance(data, dict):
            for name, value in data.items():
                yield from texts(value, name)
        elif isinstance(data, list):
            for value in data:
                yield from texts(value, key)
        elif isinstance(data, str) and key in ("text", "name", "hovertemplate", "ticktext"):
            yield re.sub(r"<[^>]*>|%\{[^}]*\}", " ", data)

    for figure in re.findall("data-figure='([^']*)'", html):
        yield from texts(json.loads(unescape(figure)))


def faults_of(reply):
    """Return what a German reader should not find on this page."""
    assert reply.status_code < 500
    if not reply.get("Content-Type", "").startswith("text/html"):
        return []
    html = reply.text
    texts = [*texts_of(html), *chart_texts(html)]
    for typed in TYPED_BY_USERS:
        texts = [text.replace(typed, "") for text in texts]
    marks = ["a mark of stored text"] if STORED_TEXT_MARK.search(html) else []
    return [*english_in(texts, ALSO_GERMAN), *marks]


def crawl(client, visits):
    """Fail on the faults of these pages, each named once. Return how many pages were read."""
    faults, pages = {}, 0
    for method, url in (visit for visit in visits if not STAY_ENGLISH.search(visit[1])):
        cookies = copy.deepcopy(client.cookies)
        with transaction.atomic():
            reply = getattr(client, method)(url)
            # The admin answers an unknown id with its first page, which is slow and read anyway.
            if reply.get("Location", "/admin/") != "/admin/":
                reply = client.get(urljoin(url, reply["Location"]), follow=True)
            transaction.set_rollback(True)
        client.cookies = cookies
        pages += reply.status_code == 200 and b'<html lang="de"' in reply.getvalue()
        for fault in faults_of(reply):
            faults.setdefault(fault, f"{method} {url}")
    assert not faults, "\n".join(f"{where}: {fault}" for fault, where in faults.items())
    return pages


def customers_pages():
    """Yield the pages that a route's usual address does not reach."""
    draft = scene.draft_url()
    yield from (f"{draft}{step.name}/" for step in STEPS)
    yield from (f"{draft}machine/?kind={name}" for name in MECHANISMS)
    yield from (f"/catalog/{code}/" for code in ("KS", "PKX", "PHKX", "PHQK"))
    yield f"{draft}results/?failing=1&max_backlash=5&min_ratio=x&compare={scene.KEY}"
    yield f"{draft}compare/?compare={scene.KEY}&compare=KS502_0200-EZ401U~3000~G~&compare=x"
    for text in ("PE412SGR0200 EZ401U", "KS502GF0200 EZ401B", "PHQ7", "x"):
        yield f"{draft}lookup/?designation={text}"
        yield f"/search/?q={text}"
        yield f"/replace/?type={text}"
    yield "/replace/?ratio=20&m2n_nm=1000"
    yield f"{draft}drives/x/"
    yield f"/s/{'A' * 22}/results/"
    yield "/nirgends/"


def admins_pages():
    """Yield the form of a real row of each table."""
    for model in admin.site._registry:
        if row := model._default_manager.first():
            yield reverse(
                f"admin:{model._meta.app_label}_{model._meta.model_name}_change", args=[row.pk]
            )


def test_english_and_marks_are_found(client, db):
    page = client.get("/")
    assert "Find the right servo geared motor" in faults_of(page)
    page = german(client).get("/search/?q=\ufdd0")
    assert "a mark of stored text" in faults_of(page)


@pytest.mark.parametrize("role", ROLES)
def test_no_page_holds_english(world, role):  # noqa: F811
    tokens = {
        "draft": world.draft,
        "private link": world.own.private_token,
        "machine link": world.machine.private_token,
        "receipt link": world.quote.receipt_token,
        "read-only link": world.axis.share_token,
    }
    visits = [
        # An empty form shows its messages.
        (method, address(route, tokens.get(rule_of(name)), world))
        for name, route in routes()
        if rule_of(name) in ROLES[role] and not NO_PAGES.search(name)
        for method in (["get"] if ONLY_READ.search(name) else ["get", "post"])
    ]
    further = {"customer": customers_pages(), "admin": admins_pages()}.get(role, ())
    assert crawl(visitor(role), [*visits, *(("get", url) for url in further)]) > len(visits) / 4


@pytest.mark.parametrize("example", EXAMPLES)
def test_no_result_of_an_example_holds_english(client, db, example):
    draft = "/s/{}/".format(
        german(client).post(reverse("wizard:example"), {"example": example}).url.split("/")[2]
    )
    results = client.get(f"{draft}results/").text
    best = re.search(r'href="(/s/[^"]*/drives/[^"]*)"', results)[1]
    pages = [f"{draft}cycle/", f"{draft}results/", best, f"{draft}drives/{scene.KEY}/"]
    assert crawl(client, [("get", url) for url in pages]) == len(pages)
