"""A page's forms as a browser would send them, and visitors with a language and units."""

from html.parser import HTMLParser

from django.test import Client

READERS = ("en-si", "en-us", "de-si", "de-us")
_UNSENT = ("file", "checkbox", "radio")


def visitor(reader):
    """Return a client whose switches stand at a reader such as "de-us"."""
    return switched(Client(), reader)


def switched(client, reader):
    client.cookies["django_language"], client.cookies["units"] = reader.split("-")
    return client


class _Forms(HTMLParser):
    def __init__(self):
        super().__init__()
        self.forms, self.entries, self.select, self.area = [], {}, None, None

    def handle_starttag(self, tag, attrs):
        given = dict(attrs)
        name, value = given.get("name"), given.get("value") or ""
        if tag == "form":
            self.entries = {}
            self.forms.append(self.entries)
        elif tag == "select":
            self.select = name
        elif tag == "textarea":
            self.area, self.entries[name] = name, ""
        elif tag == "option" and ("selected" in given or self.select not in self.entries):
            self.entries[self.select] = value
        elif tag == "input" and name and (given.get("type") not in _UNSENT or "checked" in given):
            self.entries[name] = value

    def handle_endtag(self, tag):
        self.area = None

    def handle_data(self, data):
        if self.area:
            self.entries[self.area] += data


def form_with(name, page):
    """Return the entries of the page's form that has a field of this name."""
    parser = _Forms()
    parser.feed(page.text)
    return next(entries for entries in parser.forms if name in entries)
