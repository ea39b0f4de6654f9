"""English is the only language, so a browser that prefers another gets the very same pages."""

import re

import pytest
from django.urls import reverse

from configurator.web.steps.examples import EXAMPLES

pytestmark = pytest.mark.django_db


def page(client, url, language):
    reply = client.get(url, headers={"Accept-Language": language})
    assert (reply.status_code, reply["Content-Language"]) == (200, "en")
    return re.sub(r'"[A-Za-z0-9]{64}"', "", reply.text)  # Each page has its own CSRF token.


def test_a_german_browser_gets_english_words_and_decimal_points(client):
    opened = client.post(reverse("wizard:example"), {"example": next(iter(EXAMPLES))})
    draft = re.match(r"/s/[^/]+/", opened["Location"])[0]
    drive = re.search(r'class="code" href="([^"]+)"', page(client, f"{draft}results/", "en"))[1]
    for url in f"{draft}cycle/", f"{draft}position/", f"{draft}results/", drive, "/admin/login/":
        assert page(client, url, "de-DE,de;q=0.9") == page(client, url, "en-US")
