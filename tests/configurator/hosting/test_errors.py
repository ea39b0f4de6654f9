import pytest
from django.test import Client

pytestmark = pytest.mark.usefixtures("probes", "db")

FAILURES = [
    ("probe/missing", 404, "nothing at this address"),
    ("probe/nul%00", 404, "nothing at this address"),
    ("probe/post-only", 405, "takes POST requests, not GET"),
    ("probe/crash", 500, "on our side"),
    ("probe/database", 503, "database is not answering"),
]


@pytest.fixture
def client():
    return Client(raise_request_exception=False, enforce_csrf_checks=True)


@pytest.mark.parametrize(("path", "status", "words"), FAILURES)
def test_the_api_reports_every_error_in_one_shape(client, path, status, words):
    response = client.get(f"/api/{path}")
    (error,) = response.json()["errors"]
    assert (response.status_code, set(error)) == (status, {"field", "message"})
    assert words in error["message"]


@pytest.mark.parametrize(("path", "status", "words"), FAILURES)
def test_a_person_gets_a_styled_page_without_internals(client, path, status, words):
    response = client.get(f"/{path}")
    assert response.status_code == status
    assert words in response.text
    assert "gearwise.css" in response.text
    assert "internal detail" not in response.text
    assert "script-src 'self';" in response["Content-Security-Policy"]


def test_a_wrong_method_keeps_its_allow_header(client):
    assert client.get("/api/probe/post-only")["Allow"] == "POST"


def test_the_503_page_asks_the_database_nothing(client, admin_user, django_assert_num_queries):
    client.force_login(admin_user)
    with django_assert_num_queries(0):
        assert client.get("/probe/database")["Retry-After"] == "30"


def test_a_form_without_its_token_is_refused_with_advice(client):
    response = client.post("/probe/measure")
    assert response.status_code == 403
    assert "reload the form" in response.text


def test_an_unknown_host_names_the_setting(client):
    response = client.get("/probe/measure", HTTP_HOST="elsewhere.example")
    assert response.status_code == 400
    assert "GEARWISE_BASE_URL" in response.text


def test_too_many_fields_are_too_large(client):
    client.cookies["csrftoken"] = "a" * 32
    response = client.post("/probe/upload", "a=1&" * 100_001, "application/x-www-form-urlencoded")
    assert response.status_code == 413


def test_a_form_that_met_an_outage_is_offered_again_unless_it_holds_a_password(client):
    client.cookies["csrftoken"] = "a" * 32
    form = {"csrfmiddlewaretoken": "a" * 32, "note": '"<b>', "family": ["P", "PE"]}
    page = client.post("/probe/database", form).text
    for name, value in [("note", "&quot;&lt;b&gt;"), ("family", "P"), ("family", "PE")]:
        assert f'name="{name}" value="{value}"' in page
    assert "hunter2" not in client.post("/probe/database", form | {"password": "hunter2"}).text
