import gc
import math
import os

import hypothesis
import pytest

from configurator.hosting import counters
from configurator.hosting.startup import prepare
from configurator.identity import current as identity
from tests.support import commands
from tests.support.browser import _chromium, assert_accessible, console, new_page, page
from tests.support.commands import REPOSITORY
from tests.support.requirements import in_ci
from tests.support.servers import (
    DATABASE_URL,
    _prepared,
    _session_servers,
    fresh_server,
    new_server,
    required_postgresql,
    server,
)
from tests.support.typesetting import _shared_typesetter

__all__ = [
    "_chromium",
    "_prepared",
    "_session_servers",
    "_shared_typesetter",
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

SHARED = REPOSITORY.parent / "shared"
_BLOCKER = pytest.StashKey()

hypothesis.settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[hypothesis.HealthCheck.too_slow],
)
hypothesis.settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption("--with-benchmark", action="store_true", help="run its self-test too")


def pytest_configure(config):
    for marker in (
        "benchmark: runs the whole benchmark; left out unless --with-benchmark is given",
        "database: needs a database or an installation; set from the test's fixtures",
        "slow: needs no database, but takes too long for `make quick`",
    ):
        config.addinivalue_line("markers", marker)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    wanted, left_out = [], []
    for item in items:
        if "new_page" in item.fixturenames:
            item.add_marker(pytest.mark.browser)
        if _uses_database(item):
            item.add_marker(pytest.mark.database)
        (wanted if _is_wanted(item) else left_out).append(item)
    config.hook.pytest_deselected(items=left_out)
    items[:] = wanted


def _uses_database(item):
    fixtures = {"db", "transactional_db", "server", "new_server", "_prepared"}
    return item.get_closest_marker("django_db") or not fixtures.isdisjoint(item.fixturenames)


def _is_wanted(item):
    if item.get_closest_marker("benchmark") and not item.config.getoption("with_benchmark"):
        return False
    # On PostgreSQL, a test that touches no database would only repeat its run on SQLite.
    return not DATABASE_URL or _uses_database(item)


def pytest_collection_finish():
    # What is imported by now lives until the end, so the collector need not look at it again.
    gc.freeze()
    gc.set_threshold(commands.ALLOCATIONS_PER_COLLECTION)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _refuse_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _refuse_skip_in_ci((yield))


def _refuse_skip_in_ci(report):
    """Turns a skip into a failure, where everything that a test can need is at hand."""
    if report.skipped and not hasattr(report, "wasxfail") and in_ci() and SHARED.is_dir():
        report.outcome = "failed"
        report.longrepr = f"No test may be skipped in CI. {report.longrepr[-1]}"
    return report


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker, pytestconfig):
    """The test database holds the shipped catalog and the groups."""
    pytestconfig.stash[_BLOCKER] = django_db_blocker
    with django_db_blocker.unblock():
        prepare()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_teardown(item, nextitem):
    """Fills the tables again after a test that empties them, as any test may come next."""
    try:
        return (yield)
    finally:
        marker = item.get_closest_marker("django_db")
        commits = marker and marker.kwargs.get("transaction")
        blocker = item.config.stash.get(_BLOCKER, None)
        if nextitem and blocker and (commits or "transactional_db" in item.fixturenames):
            with blocker.unblock():
                prepare()


@pytest.fixture(autouse=True)
def _isolate():
    counters.reset()
    # No identity, and no query for it at a moment that depends on the clock.
    identity.memory = identity.Memory(until=math.inf)


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the checkout, which is not part of the repository."""
    if not SHARED.is_dir():
        pytest.skip("the reference material in ../shared is absent")
    return SHARED


@pytest.fixture
def postgresql():
    """A database server of the test's own, which it may stop and start."""
    with required_postgresql() as database:
        yield database
