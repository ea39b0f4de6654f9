import re

import pytest
from django.contrib.auth.models import Group, User
from django.test import Client

from configurator.hosting import counters
from tests.configurator.projects import scene
from tests.support.servers import PASSWORD

pytestmark = pytest.mark.django_db
NEW = {"new_password1": "planet-carrier-77", "new_password2": "planet-carrier-77"}


def log_in(name="sam", password=PASSWORD, **more):
    return Client().post("/account/login/", {"username": name, "password": password, **more})


def test_the_first_start_makes_the_groups_and_no_user():
    names = set(Group.objects.values_list("name", flat=True))
    assert names == {"Sales engineers", "Catalog editors"}
    assert not User.objects.exists()


def test_each_role_lands_where_it_works_and_never_on_another_site(sales):
    scene.staff("eve", "Catalog editors", is_staff=True)
    assert log_in().url == "/projects/"
    assert log_in("eve").url == "/admin/"
    assert log_in(next="/inbox/").url == "/inbox/"
    assert log_in(next="//elsewhere.example/").url == "/projects/"


def test_five_failures_lock_even_the_right_password_out(sales):
    assert [log_in(password="wrong").status_code for _ in range(5)] == [200] * 4 + [429]
    assert log_in().status_code == 429


@pytest.mark.parametrize("entries", [{"name": "a\0b"}, {"name": "x" * 5000}, {"extra": "\0"}])
def test_odd_logins_are_refused_without_a_fault(entries):
    assert log_in(**entries).status_code == 200


def test_password_change_and_logout(sales):
    assert sales.post("/account/", {"old_password": "wrong", **NEW}).status_code == 200
    sales.post("/account/", {"old_password": PASSWORD, **NEW})
    assert sales.get("/inbox/").status_code == 200
    assert log_in(password=NEW["new_password1"]).status_code == 302
    sales.post("/account/logout/")
    assert sales.get("/inbox/").status_code == 302


def test_a_reset_link_names_the_configured_site_and_works_once(client, sales, mailoutbox, settings):
    settings.GEARWISE_BASE_URL = "https://sizing.example"
    replies = [
        client.post("/account/reset/", {"email": email}, follow=True)
        for email in ("sam@example.com", "nobody@example.com")
    ]
    assert scene.words(replies[0]) == scene.words(replies[1])
    (mail,) = mailoutbox
    link = re.search(r"https://sizing\.example(/\S+)", mail.body)[1]
    client.post(client.get(link).url, NEW)
    assert log_in(password=NEW["new_password1"]).status_code == 302
    assert "no longer works" in Client().get(link).text


def test_a_deactivated_engineer_is_out_at_once(sales):
    User.objects.update(is_active=False)
    assert sales.get("/inbox/").status_code == 302


def test_a_password_reset_ends_a_lockout(client, sales, mailoutbox):
    assert [log_in(password="wrong").status_code for _ in range(5)][-1] == 429
    User.objects.get().save()
    assert log_in().status_code == 429
    client.post("/account/reset/", {"email": "sam@example.com"})
    link = re.search(r"http://testserver(/\S+)", mailoutbox[0].body)[1]
    client.post(client.get(link).url, NEW)
    assert log_in(password=NEW["new_password1"]).status_code == 302


def test_both_login_pages_share_one_budget(client, settings):
    settings.GEARWISE_RATE_LIMIT = 1200
    for _ in range(119):
        counters.spend("login/127.0.0.1", 120, 3600)
    paths = ["/admin/login/", "/admin/login/", "/account/login/"]
    assert [client.post(path).status_code for path in paths] == [200, 429, 429]
