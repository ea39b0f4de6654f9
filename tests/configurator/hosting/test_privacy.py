import secrets

import pytest
from django.contrib.auth.tokens import default_token_generator

from configurator.hosting.privacy import redact

TOKEN = "Zk3-x_9QwErTyUiOpAsDfGh"


@pytest.mark.parametrize(
    ("line", "redacted"),
    [
        (f"Not Found: /p/{TOKEN}/report.pdf", "Not Found: /p/[secret]/report.pdf"),
        (f"GET /s/{TOKEN} HTTP/1.1", "GET /s/[secret] HTTP/1.1"),
        (f"'https://example.com/v/{TOKEN}/'", "'https://example.com/v/[secret]/'"),
        (f"/login/?next=%2Fp%2F{TOKEN}%2F", "/login/?next=%2Fp%2F[secret]%2F"),
        ("Not Found: /api/v1/selects/x", "Not Found: /api/v1/selects/x"),
        ("3 m/s/s, 20 rad/s/s or 5 Nm/s/axis", "3 m/s/s, 20 rad/s/s or 5 Nm/s/axis"),
    ],
)
def test_tokens_are_cut_from_log_lines(line, redacted):
    assert redact(line) == redacted


def test_a_password_reset_token_is_cut(admin_user):
    token = default_token_generator.make_token(admin_user)
    assert redact(f"Forbidden: /reset/MQ/{token}/") == "Forbidden: /reset/MQ/[secret]/"


def test_a_real_server_logs_failures_without_their_secrets(server):
    token = secrets.token_urlsafe()
    server.request("GET", f"/p/{token}/no-such-page")
    server.request("POST", f"/s/{token}/")
    server.request("GET", f"/v/{token}/", headers={"Host": "elsewhere.example"})
    server.request("POST", f"/p/{token}/", headers={"Content-Length": "many"})
    assert "Not Found: /p/[secret]/no-such-page" in server.log
    assert token not in server.log


@pytest.mark.parametrize(
    "path", [f"/s/{TOKEN}/", f"/p/{TOKEN}/probe", f"/v/{TOKEN}/", "/admin/", "/admin/login/"]
)
def test_private_pages_are_not_indexed_cached_or_passed_on(client, db, probes, path):
    response = client.get(path)
    assert "noindex" in response["X-Robots-Tag"]
    assert "no-store" in response["Cache-Control"]
    assert response["Referrer-Policy"] == "strict-origin"


def test_public_pages_may_be_indexed(client, probes):
    assert "X-Robots-Tag" not in client.get("/probe/measure")


def test_crawlers_are_kept_from_private_links(client):
    rules = client.get("/robots.txt").text.splitlines()
    assert {"Disallow: /s/", "Disallow: /p/", "Disallow: /v/", "Disallow: /admin/"} <= set(rules)
