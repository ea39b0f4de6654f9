import os
from importlib.util import find_spec

import hypothesis
import pytest

from configurator.hosting import counters
from configurator.hosting.startup import prepare
from tests.support.browser import _chromium, assert_accessible, console, new_page, page
from tests.support.commands import REPOSITORY
from tests.support.postgresql import PostgreSQL, find_programs
from tests.support.requirements import require
from tests.support.servers import (
    DATABASE_URL,
    _prepared,
    _session_servers,
    fresh_server,
    new_server,
    server,
)

__all__ = [
    "_chromium",
    "_prepared",
    "_session_servers",
    "assert_accessible",
    "console",
    "fresh_server",
    "new_page",
    "new_server",
    "page",
    "server",
]

# Commands that a test starts run with the product's settings, not the tests'.
os.environ["DJANGO_SETTINGS_MODULE"] = "configurator.settings"

hypothesis.settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[hypothesis.HealthCheck.too_slow],
)
hypothesis.settings.load_profile("quick")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        if "new_page" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.browser)
    if DATABASE_URL:
        # A test that touches no database would only repeat its run on SQLite.
        config.hook.pytest_deselected(items=[item for item in items if not _uses_database(item)])
        items[:] = filter(_uses_database, items)


def _uses_database(item):
    fixtures = {"db", "transactional_db", "server", "new_server"}
    return item.get_closest_marker("django_db") or not fixtures.isdisjoint(item.fixturenames)


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    """The test database holds the shipped catalog and the groups."""
    with django_db_blocker.unblock():
        prepare()


@pytest.fixture(autouse=True)
def _isolate(request):
    counters.reset()
    marker = request.node.get_closest_marker("django_db")
    if "transactional_db" in request.fixturenames or (marker and marker.kwargs.get("transaction")):
        # Such a test leaves every table empty for the next.
        request.getfixturevalue("transactional_db")
        prepare()


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the checkout, which is not part of the repository."""
    folder = REPOSITORY.parent / "shared"
    if not folder.is_dir():
        pytest.skip("the reference material in ../shared is absent")
    return folder


@pytest.fixture
def postgresql():
    """A database server of the test's own, which it may stop and start."""
    require(find_programs() and find_spec("psycopg"), "PostgreSQL")
    with PostgreSQL() as database:
        yield database
