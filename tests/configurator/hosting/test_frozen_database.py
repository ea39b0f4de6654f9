"""A PostgreSQL whose processes are suspended: it accepts connections, and never answers."""

import json
import time
from concurrent.futures import ThreadPoolExecutor

from tests.support.mail import wait_until

SLOW_QUERY = """
from django.db import connection
print(connection.cursor().execute("SELECT 42, pg_sleep(1.5)").fetchone()[0])
"""


def test_a_frozen_database_is_reported_and_a_slow_query_is_left_alone(new_server, postgresql):
    server = new_server(DATABASE_URL=postgresql.url).start()
    # More than the worker has threads, so that some have no connection yet and some must queue.
    paths = ["/healthz", "/catalog/", f"/s/{'a' * 30}/cycle/"] * 8

    def get(path):
        started = time.monotonic()
        return server.request("GET", path), time.monotonic() - started

    assert [get(path)[0].status for path in paths[:3]] == [200, 200, 404]
    with postgresql.frozen(), ThreadPoolExecutor(len(paths)) as pool:
        replies, seconds = zip(*pool.map(get, paths), strict=True)
        assert get("/healthz")[0].status == 503
    print(f"The slowest reply took {max(seconds):.1f} s.")
    assert {reply.status for reply in replies} == {503}
    assert json.loads(replies[0].body) == {"status": "unavailable", "database": "down"}
    assert b"database is not answering" in replies[1].body

    wait_until(lambda: get("/healthz")[0].status == 200)
    assert [get(path)[0].status for path in paths] == [200, 200, 404] * 8
    assert server.run(SLOW_QUERY) == "42"
