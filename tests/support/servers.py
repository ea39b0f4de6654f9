"""Real Gearwise processes, each with a data folder and a database of its own."""

import contextlib
import http.client
import os
import re
import shutil
import signal
import time
import uuid
from dataclasses import dataclass
from importlib.util import find_spec
from urllib.parse import urlsplit

import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher

from tests.support import commands
from tests.support.commands import REPOSITORY as REPOSITORY
from tests.support.postgresql import PostgreSQL, find_programs
from tests.support.requirements import require

PASSWORD = "torque-and-speed-42"
# Set when the suite runs on PostgreSQL.
DATABASE_URL = os.environ.get("DATABASE_URL", "")


def _hashed_password():
    hasher = PBKDF2PasswordHasher()
    return hasher.encode(PASSWORD, hasher.salt(), commands.PASSWORD_ROUNDS)


@dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes


class Server:
    """An installation. Commands work whether or not it has been started."""

    def __init__(self, folder, **environment):
        self.data_dir = folder / "data"
        self.url = ""
        self.process = None
        self._log_path = folder / "server.log"
        self.environment = {
            **os.environ,
            "DJANGO_SETTINGS_MODULE": "configurator.settings",
            "GEARWISE_DATA_DIR": str(self.data_dir),
            "DATABASE_URL": "",
            **environment,
        }

    @property
    def log(self):
        """All that the server has printed, mails included."""
        return self._log_path.read_text()

    @property
    def port(self):
        return urlsplit(self.url).port

    def start(self, *arguments, workers=1):
        """Serves on a free port; after a stop, on the same one again."""
        command = ["serve", f"--port={self.port or 0}", f"--workers={workers}", *arguments]
        self._log_path.touch()
        printed_before = len(self.log)
        self.process = commands.start(command, self.environment, self._log_path, self._log_path)
        deadline = time.monotonic() + 180
        while not (ready := re.search(r"running at http://\S+:(\d+)/", self.log[printed_before:])):
            if self.process.poll() is not None or time.monotonic() > deadline:
                self.kill()
                pytest.fail(f"The server did not start:\n{self.log}")
            time.sleep(0.05)
        self.url = f"http://127.0.0.1:{ready[1]}"
        return self

    def kill(self):
        """Ends the server and its workers without warning, as a crash would."""
        if self.process is not None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
            self.process = None

    def manage(self, *arguments, check=True, **environment):
        result = commands.run(arguments, self.environment | environment, timeout=300)
        assert not check or result.returncode == 0, result.stderr
        return result

    def run(self, code):
        """Runs Python code against this server's database, and returns what it printed."""
        return self.manage("shell", "--no-imports", "--command", code).stdout.strip()

    def create_user(self, username, *, groups=(), staff=False, superuser=False, email=None):
        """Returns the password."""
        email = f"{username}@example.com" if email is None else email
        self.run(
            "from django.contrib.auth.models import Group, User\n"
            f"user = User.objects.create(username={username!r}, email={email!r}, "
            f"password={_hashed_password()!r}, "
            f"is_staff={staff or superuser}, is_superuser={superuser})\n"
            f"user.groups.set([Group.objects.get(name=name) for name in {list(groups)!r}])"
        )
        return PASSWORD

    def request(self, method, path, body=None, headers=None):
        """One request on a new connection. A body that is an iterator is sent in chunks."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        with contextlib.closing(connection):
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read())


class Servers:
    """Makes installations, and removes them all at the end."""

    def __init__(self, tmp_path_factory):
        self._folders = tmp_path_factory
        self._servers = []
        self._databases = []

    def new(self, copy_of=None, **environment):
        server = Server(self._folders.mktemp("server"), **environment)
        self._servers.append(server)
        if copy_of:
            shutil.copytree(copy_of.data_dir, server.data_dir)
        if DATABASE_URL and "DATABASE_URL" not in environment:
            server.environment["DATABASE_URL"] = self._new_database(copy_of)
        return server

    def close(self):
        for server in self._servers:
            server.kill()
            shutil.rmtree(server.data_dir, ignore_errors=True)
        for name in self._databases:
            _administer(f"DROP DATABASE {name} WITH (FORCE)")

    def _new_database(self, copy_of):
        name = f"test_gearwise_{uuid.uuid4().hex}"
        source = urlsplit(copy_of.environment["DATABASE_URL"]).path[1:] if copy_of else "template1"
        _administer(f"CREATE DATABASE {name} TEMPLATE {source}")
        self._databases.append(name)
        return urlsplit(DATABASE_URL)._replace(path=f"/{name}").geturl()


def required_postgresql():
    """Returns a database server that runs within its `with` block, if one is installed."""
    require(find_programs() and find_spec("psycopg"), "PostgreSQL")
    return PostgreSQL()


def _administer(statement):
    import psycopg

    with psycopg.connect(DATABASE_URL, autocommit=True) as connection:
        connection.execute(statement)


@pytest.fixture(scope="session")
def _session_servers(tmp_path_factory):
    with contextlib.closing(Servers(tmp_path_factory)) as servers:
        yield servers


@pytest.fixture(scope="session")
def _prepared(_session_servers):
    """Set up once and never started: copying it is much quicker than a first start."""
    installation = _session_servers.new()
    installation.run(
        "from configurator.hosting import assets, startup\n"
        "startup.prepare()\n"
        "assets.prepare_static_files()"
    )
    return installation


@pytest.fixture(scope="session")
def server(_session_servers, _prepared):
    """Shared by all tests, so leave its catalog as it is."""
    return _session_servers.new(_prepared).start()


@pytest.fixture
def new_server(request, tmp_path_factory):
    """Makes a server that is not yet started, with the given environment variables.

    `empty=True` gives one that has never been set up.
    """
    with contextlib.closing(Servers(tmp_path_factory)) as servers:

        def make(*, empty=False, **environment):
            prepared = None if empty else request.getfixturevalue("_prepared")
            return servers.new(prepared, **environment)

        yield make


@pytest.fixture
def fresh_server(new_server):
    return new_server().start()
