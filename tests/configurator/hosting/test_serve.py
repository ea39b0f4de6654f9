import gzip
import http.client
import json
import re
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

from tests.support.browser import log_in_to_admin

GZIP = {"Accept-Encoding": "gzip"}
PREPARE = "from configurator.hosting.startup import prepare; prepare()"
COUNT_ROWS = (
    "from django.apps import apps\n"
    "print({m.__name__: m.objects.count() for m in apps.get_app_config('catalog').get_models()})"
)


def test_a_first_start_says_how_to_create_an_admin_and_stops_cleanly(new_server):
    server = new_server(empty=True).start()
    assert json.loads(server.request("GET", "/healthz").body) == {"status": "ok", "database": "up"}
    server.process.send_signal(signal.SIGTERM)
    assert server.process.wait(60) == 0
    assert "manage.py createsuperuser" in server.log
    assert "Traceback" not in server.log


def test_an_admin_can_be_created_before_the_first_start(new_server):
    server = new_server(empty=True)
    arguments = ("createsuperuser", "--noinput", "--username=ada", "--email=ada@example.com")
    assert server.manage(*arguments).stdout == "Superuser created successfully.\n"
    assert server.start().request("GET", "/healthz").status == 200
    assert "createsuperuser" not in server.log


def test_processes_that_start_at_once_load_the_catalog_once_and_quietly(new_server, server):
    installation = new_server(empty=True)
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(installation.run, [PREPARE] * 3)) == [""] * 3
    counts = installation.run(COUNT_ROWS)
    assert counts == server.run(COUNT_ROWS)
    assert ": 471" in counts


def test_a_busy_port_is_named(server):
    result = server.manage("serve", f"--port={server.port}", check=False)
    assert result.returncode == 1
    assert f"port {server.port}: Address already in use" in result.stderr


def test_serving_the_network_admits_any_name_over_plain_http(new_server, server):
    headers = {"Host": "workshop-pc:8000"}
    reply = new_server().start("--host=0.0.0.0").request("GET", "/admin/login/", headers=headers)
    assert reply.status == 200
    assert "Secure" not in reply.headers["Set-Cookie"]
    assert server.request("GET", "/admin/login/", headers=headers).status == 400


def test_serving_the_network_with_real_mail_needs_an_address(new_server):
    server = new_server(GEARWISE_EMAIL_HOST="localhost")
    result = server.manage("serve", "--host=0.0.0.0", "--port=0", check=False)
    assert result.returncode == 1
    assert "GEARWISE_BASE_URL" in result.stderr


def test_pages_are_compressed_and_their_static_files_cached_for_good(server):
    page = gzip.decompress(server.request("GET", "/admin/login/", headers=GZIP).body).decode()
    style_sheet = re.search(r"/static/admin/css/base\.[0-9a-f]{12}\.css", page)[0]
    reply = server.request("GET", style_sheet, headers=GZIP)
    assert "immutable" in reply.headers["Cache-Control"]
    assert gzip.decompress(reply.body) == server.request("GET", style_sheet).body


def test_idle_connections_and_a_slow_upload_hold_nobody_up(server):
    with ExitStack() as stack:
        address = ("127.0.0.1", server.port)
        for _ in range(100):
            stack.enter_context(socket.create_connection(address))
        upload = stack.enter_context(closing(http.client.HTTPConnection(*address)))
        upload.request("POST", "/api/v1/select", b"{", {"Content-Length": "1000"})
        # Were each idle connection given a thread for a few seconds, this would wait a minute.
        visitor = stack.enter_context(closing(http.client.HTTPConnection(*address, timeout=20)))
        visitor.request("GET", "/healthz")
        assert visitor.getresponse().status == 200


def test_a_database_outage_is_reported_and_passes_by_itself(new_server, postgresql):
    server = new_server(DATABASE_URL=postgresql.url).start()
    logged_in = {"Cookie": "sessionid=" + "a" * 32}
    assert server.request("GET", "/admin/login/", headers=logged_in).status == 200

    postgresql.stop()
    health = server.request("GET", "/healthz")
    assert (health.status, json.loads(health.body)["database"]) == (503, "down")
    page = server.request("GET", "/admin/login/", headers=logged_in)
    assert page.status == 503
    assert b"database is not answering" in page.body
    command = server.manage("serve", "--port=0", check=False)
    assert command.stderr.startswith("The database cannot be used")

    postgresql.start()
    assert [server.request("GET", "/healthz").status for _ in range(10)] == [200] * 10
    assert server.request("GET", "/admin/login/", headers=logged_in).status == 200


def test_the_admin_works_under_the_policy(fresh_server, page):
    log_in_to_admin(page, fresh_server)
    page.goto(f"{fresh_server.url}/admin/auth/user/1/change/")
    page.get_by_role("button", name="Choose all groups").click()
    assert "Catalog editors" in page.locator("#id_groups_to option").all_inner_texts()


def test_the_browser_refuses_inline_script(server, page, console):
    console.expect("Content Security Policy|CSP violation")
    page.goto(f"{server.url}/admin/login/")
    page.evaluate("document.body.setAttribute('onclick', 'window.ran = true')")
    page.mouse.click(5, 5)
    assert page.evaluate("window.ran") is None
    assert console.errors


def test_an_error_page_is_accessible(server, new_page, console, assert_accessible):
    console.expect("status of 404")
    page = new_page(width=390)
    page.goto(f"{server.url}/no-such-page")
    assert page.inner_text("h1") == "Page not found"
    assert_accessible(page)


def test_a_head_request_gets_the_length_and_logs_nothing(server):
    logged = server.log
    reply = server.request("HEAD", "/robots.txt")
    assert int(reply.headers["Content-Length"]) == len(server.request("GET", "/robots.txt").body)
    assert server.log == logged
