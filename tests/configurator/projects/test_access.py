"""Every route, for every role. A route that RULES does not know fails the first test."""

import copy
import re
from fnmatch import fnmatch
from io import BytesIO
from types import SimpleNamespace

import pytest
from django.contrib import admin
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.test import Client
from django.urls import get_resolver
from PIL import Image

from configurator.identity import current as identity
from configurator.identity.models import Identity
from configurator.projects.models import Project, SavedSizing
from tests.configurator.projects import scene

ROLES = ["anonymous", "link holder", "read-only link holder", "sales engineer", "catalog editor"]
_READING = ["", "_download", "_pdf", "_copy"]
_CHANGING = [
    *_READING,
    *("_edit", "_details", "_share", "_revoke", "_delete", "_revisions", "_name", "_recalculate"),
]


def named(prefix, names):
    return [prefix + name for name in (names.split() if isinstance(names, str) else names)]


# Who gets in. A draft belongs to whoever has its address, and holds no name or contact.
RULES = {
    "everyone": [
        *named(":", "health robots favicon understood"),
        *named("api:", "openapi-json select_drives check_drive optimize machine_cycle api-root"),
        *named("api:", "envelope_step envelope_dxf"),
        *named("browse:", "index family"),
        *named("finder:", "replace search drive data_sheet check sitemap"),
        *named("wizard:", "start example"),
        "sources:template",
        *named("identity:", "imprint privacy logo"),
        *named("projects:", "quote_unchecked load forget login logout reset new_password"),
        "admin:login",
        ":limited_admin_login",
    ],
    "draft": [
        *named("wizard:", "step ways point"),
        *named("results:", "list compare lookup ratings"),
        *named("drive:", "checks fix"),
        *named("sources:", "machine file trace file_review trace_review export"),
        *named("sources:", "smaller faster apply_offer"),
        "ordering:order",
        "dimensions:sheet",
        *named("report:", "draft results"),
        *named("projects:", "save save_drive question quote download download_drive"),
        *named("projects:", "add_axis add_drive back_to_machine"),
    ],
    "private link": named("projects:private", [*_CHANGING, "_quote"]),
    "machine link": [
        "projects:machine",
        *named("projects:machine_", "add name pdf quote delete axis axis_edit axis_remove"),
    ],
    "read-only link": named("projects:shared", _READING),
    "receipt link": named("projects:receipt", ["", "_report", "_pdf", "_accept", "_ask"]),
    "logged in": ["projects:account"],
    "sales": [
        *named("projects:axis", [*_CHANGING, "_duplicate"]),
        *named("projects:", "project inbox request erase changed_verdicts"),
        *named("projects:project_", "list new edit add_axis duplicate archive restore pdf orders"),
        *named("projects:request_", "handle note project copy mail download pdf"),
        *named("projects:request_", "join reply reply_pdf reply_mail"),
    ],
    "editors": [
        "admin:catalog_*",
        *named("admin:", "index logout app_list password_change password_change_done"),
        *named("admin:", "autocomplete jsi18n view_on_site None"),
    ],
    "admins": ["admin:auth_*", "admin:axes_*", "identity:edit"],
}
ADMITS = {
    "private link": ["link holder"],
    "machine link": ["link holder"],
    "read-only link": ["read-only link holder"],
    "receipt link": ["link holder"],
    "logged in": ["sales engineer", "catalog editor"],
    "sales": ["sales engineer"],
    "editors": ["catalog editor"],
    "admins": [],
    "everyone": ROLES,
    "draft": ROLES,
}
FOR_SALES = [*scene.CONTACT.values(), "Haggles", "Moonshot", "Tight budget"]
FOR_SALES.remove(scene.CONTACT["quantity"])


def routes(patterns=None, prefix="", namespace=""):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        route = prefix + str(entry.pattern).lstrip("^")
        if hasattr(entry, "url_patterns"):
            yield from routes(entry.url_patterns, route, entry.namespace or namespace)
        else:
            yield f"{namespace}:{entry.name}", route


def rule_of(name):
    return next((r for r, names in RULES.items() if any(fnmatch(name, n) for n in names)), None)


def address(route, token, world):
    values = {
        "token": token,
        "key": scene.KEY if "/drives/" in route else world.upload,
        "object_id": world.quote.owner_id,
        "id": world.quote.owner_id,
        "axis_id": world.axis.pk,
        "machine_axis_id": world.machine.axes.first().pk,
        "project_id": world.project.pk,
        "request_id": world.quote.pk,
        "name": "cycle",
        "code": "PE",
        "slug": "PE412_0200-EZ401U",
        "app_label": "catalog",
        "kind": "csv",
        "file_format": "csv",
    }
    parameter = r"\(\?P<(\w+)>[^)]*\)|<(?:\w+:)?(\w+)>"
    return "/" + re.sub(parameter, lambda m: str(values.get(m[1] or m[2], 1)), route).rstrip("$")


@pytest.fixture
def world(db):
    """A customer with a sizing and a request, the project made of it, and a stranger's sizing."""
    png = BytesIO()
    Image.new("RGB", (1, 1)).save(png, "PNG")
    logo = {"logo_png": png.getvalue(), "logo_width_px": 1, "logo_height_px": 1}
    Identity.objects.create(pk=1, imprint="Imprint", privacy="Privacy", **logo)
    identity.forget()
    own, customer, colleague = scene.saved("Own arm"), Client(), scene.engineer("kim")
    customer.post(f"{scene.private_url(own)}share/")
    quote = scene.ask(customer, f"{scene.private_url(own)}quote/")
    colleague.post(f"/inbox/{quote.pk}/note/", {"text": "Haggles"})
    scene.offer(colleague, quote, text="A special price")
    colleague.post(f"/inbox/{quote.pk}/project/")
    Project.objects.update(name="Moonshot", notes="Tight budget")
    project = Project.objects.get()
    colleague.post(f"/axes/{project.axes.get().pk}/share/")
    own.refresh_from_db()
    quote.refresh_from_db()
    draft = scene.draft_url()
    table = SimpleUploadedFile("cycle.csv", b"duration_s,speed_rpm,torque_nm\n1,100,10\n")
    review = customer.post(f"{draft}file/", {"file": table}).url
    return SimpleNamespace(
        own=own,
        machine=scene.machine(),
        quote=quote,
        project=project,
        axis=project.axes.get(),
        stranger=scene.saved("Unseen invention"),
        draft=review.split("/")[2],
        upload=review.split("/")[4],
    )


def visitor(role, world):
    """A client, and the tokens that it knows by the rule that they satisfy."""
    tokens = {"draft": world.draft, "a guess": "A" * 32, "an id": str(world.stranger.pk)}
    if role == "sales engineer":
        return scene.engineer(), tokens
    if role == "catalog editor":
        return scene.staff("eve", "Catalog editors", is_staff=True), tokens
    if role == "link holder":
        tokens["private link"] = world.own.private_token
        tokens["machine link"] = world.machine.private_token
        tokens["receipt link"] = world.quote.receipt_token
    if role == "read-only link holder":
        tokens["read-only link"] = world.axis.share_token
    return Client(), tokens


def attempt(client, method, url, before):
    """The reply, and whether it changed anything. The change, or a logout, is undone."""
    cookies = copy.deepcopy(client.cookies)
    with transaction.atomic():
        reply = getattr(client, method)(url, {"example": "gantry"} if "example" in url else {})
        changed = scene.stored_rows() != before
        transaction.set_rollback(True)
    client.cookies = cookies
    return reply, changed


def is_refusal(reply):
    to_login = reply.status_code == 302 and "/login/?next=" in reply.url
    # The admin answers an unknown id by going back to its first page.
    return to_login or reply.status_code in (403, 404) or reply.get("Location") == "/admin/"


def test_every_route_has_a_rule_and_every_rule_a_route():
    names = {name for name, _ in routes()}
    assert not [name for name in names if rule_of(name) is None]
    patterns = [pattern for listed in RULES.values() for pattern in listed]
    assert not [p for p in patterns if not any(fnmatch(name, p) for name in names)]


@pytest.mark.parametrize("role", ROLES)
def test_every_route(world, role):
    client, tokens = visitor(role, world)
    secrets = ["Unseen invention", world.stranger.private_token]
    if role != "sales engineer":
        secrets += FOR_SALES
    if role != "link holder":
        secrets += [world.own.private_token, world.own.share_token, world.quote.receipt_token]
        secrets.append(world.machine.private_token)

    if role not in ("sales engineer", "link holder"):
        secrets.append("A special price")

    rows = scene.stored_rows()
    for name, route in routes():
        rule = rule_of(name)
        has_token = rule == "draft" or rule.endswith(" link")
        for held, token in tokens.items() if has_token else [(rule, "none")]:
            url = address(route, token, world)
            admitted = role in ADMITS[rule] and held == rule
            # What the admin does with an editor's forms is for the catalog's tests.
            methods = ["get"] if admitted and rule == "editors" else ["get", "post"]
            tries = [attempt(client, method, url, rows) for method in methods]
            replies = [reply for reply, _ in tries]
            case = f"{name} at {url}: {[reply.status_code for reply in replies]}"
            assert all(reply.status_code < 500 for reply in replies), case
            assert not tries[0][1], f"GET changed something: {case}"
            for reply in replies:
                sent = reply.getvalue().decode(errors="replace") + str(reply.headers)
                assert not [secret for secret in secrets if secret in sent], case
            if not admitted:
                assert all(is_refusal(r) or r.status_code == 405 for r in replies), case
                assert any(map(is_refusal, replies)), case
                assert not tries[1][1], case
            elif rule == "editors":
                # The admin has ids and permissions of its own; getting past the login counts.
                assert "/login/" not in replies[0].get("Location", ""), case
            elif name != "api:api-root":
                assert not all(is_refusal(r) or r.status_code == 405 for r in replies), case
            if has_token or rule == "sales":
                assert "noindex" in replies[0]["X-Robots-Tag"], case
                assert "no-store" in replies[0]["Cache-Control"], case


def test_sales_cannot_count_their_way_to_a_customers_own_sizing(world, sales):
    for name, route in routes():
        if name.startswith("projects:axis"):
            url = "/" + route.replace("<int:axis_id>", str(world.stranger.pk))
            assert (sales.get(url).status_code, sales.post(url).status_code) == (404, 404)


def test_a_read_only_report_does_not_name_the_customer(world, client, sales):
    shared = scene.pdf_words(client.get(f"/v/{world.axis.share_token}/pdf/"))
    assert scene.DESIGNATION in shared
    assert not [secret for secret in FOR_SALES if secret in shared]
    assert "Zephyrwerk" in scene.pdf_words(sales.get(f"/axes/{world.axis.pk}/pdf/"))


def test_huge_and_odd_numbers_are_not_found(world, sales):
    home = f"/axes/{world.axis.pk}/"
    for number in ("0", "9" * 10, "9" * 30, "9" * 5000, "²", "-1"):
        for url in ("/axes/{}/", "/projects/{}/", "/inbox/{}/", home + "?revision={}"):
            assert sales.get(url.format(number)).status_code == 404
        assert sales.get(f"{home}revisions/?since={number}").status_code in (200, 404)
        form = {"status": "new", "owner": number}
        assert sales.post(f"/inbox/{world.quote.pk}/handle/", form).status_code == 422


def test_no_change_is_taken_without_the_forms_token(world):
    forged = Client(enforce_csrf_checks=True).post(f"{scene.private_url(world.own)}delete/")
    assert forged.status_code == 403
    assert SavedSizing.objects.filter(pk=world.own.pk).exists()


def test_the_admin_has_no_way_to_customers_data():
    private = ("projects", "replies")
    assert not [model for model in admin.site._registry if model._meta.app_label in private]
