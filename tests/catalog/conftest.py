from html.parser import HTMLParser
from pathlib import Path

import pytest
from django.contrib.auth.models import Group

from catalog.access import EDITOR_GROUP
from catalog.reading import catalog_data
from catalog.shipping import shipped_content


class _FormReader(HTMLParser):
    """What a browser would post for a page's forms, without pressing a button."""

    def __init__(self):
        super().__init__()
        self.values, self.buttons, self._open = {}, {}, None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name = given.get("name")
        if tag == "option" and "selected" in given:
            self.values[self._open] = given["value"]
        # "resent" belongs to the form of the header's switches.
        elif not name or "__prefix__" in name or name == "resent":
            self._open = "ignored" if tag == "select" else self._open
        elif tag in ("select", "textarea"):
            self._open, self.values[name] = name, ""
        elif tag == "button" or given.get("type") == "submit":
            self.buttons[name] = given.get("value")
        elif tag == "input" and (given.get("type") != "checkbox" or "checked" in given):
            self.values[name] = given.get("value", "on" if "checked" in given else "")

    def handle_data(self, data):
        if self.lasttag == "textarea" and self._open in self.values:
            self.values[self._open] += data.strip()


class Editor:
    """Works the admin's pages through the test client."""

    def __init__(self, client):
        self.client = client
        self.get = client.get

    def form(self, response):
        reader = _FormReader()
        reader.feed(response.text)
        return reader

    def save(self, url, **values):
        return self.client.post(url, self.form(self.get(url)).values | values)

    def change(self, url, **values):
        """Save a form, and confirm the review that follows."""
        return self.confirm(self.save(url, **values))

    def confirm(self, response, **values):
        form = self.form(response)
        pressed = {name: value for name, value in form.buttons.items() if name == "_confirm"}
        assert pressed or "reviewed" in form.values, "the page offers no confirmation"
        return self.client.post(
            response.wsgi_request.get_full_path(), form.values | pressed | values
        )

    def paste(self, text, model="drive"):
        return self.client.post(f"/admin/catalog/{model}/import/", {"pasted": text})


@pytest.fixture
def editor(db, client, django_user_model):
    user = django_user_model.objects.create(username="erika", is_staff=True)
    user.groups.add(Group.objects.get(name=EDITOR_GROUP))
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return Editor(client)


@pytest.fixture(scope="session")
def content():
    return shipped_content()


@pytest.fixture(scope="session")
def shipped(content):
    return catalog_data(content, "shipped")


@pytest.fixture(scope="session")
def phkx_rows():
    """14 PH10KX rows of STOBER's catalog 442437_en.04 (05/2017), page 453."""
    return Path(__file__).with_name("phkx-2017-rows.csv")
