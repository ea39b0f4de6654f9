"""Runs `manage.py` in a process of its own, without paying for the libraries' import each time.

The process is forked from one that has imported Django, NumPy and the other libraries, and
those packages of Gearwise that know nothing of Django. So each command still reads its own
settings, and imports the rest of the product afresh.
"""

import contextlib
import gc
import io
import multiprocessing
import os
import runpy
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

from django.contrib.auth.hashers import PBKDF2PasswordHasher

REPOSITORY = Path(__file__).resolve().parents[2]
# At Python's 700, collecting garbage takes a twentieth of a test's time.
ALLOCATIONS_PER_COLLECTION = 50_000
# Django's million rounds would make each login cost as much as many pages.
PASSWORD_ROUNDS = 1000
# None of these reads Django's settings when it is imported.
_LIBRARIES = """
    babel.numbers charset_normalizer django.contrib.admin django.contrib.auth.password_validation
    django.core.handlers.wsgi django.core.mail django.core.management django.db.migrations.executor
    django.db.backends.sqlite3.base django.template.defaulttags django.test django.views.generic
    fontTools.ttLib gunicorn.app.base gunicorn.workers.gthread narwhals.stable.v1 numpy
    plotly.graph_objects plotly.io psycopg pydantic.fields pydantic.main pydantic.type_adapter
    jinja2 xlrd xlsxwriter babel.dates babel.messages.mofile babel.messages.pofile numpy.typing
    django.core.management.commands.migrate django.db.models.sql.compiler gunicorn.glogging
    plotly.io.json pydantic.dataclasses pydantic.networks smtplib whitenoise.base
"""
# The import rules in pyproject.toml keep Django out of these.
_FREE_OF_DJANGO = [
    ".".join(path.relative_to(REPOSITORY).with_suffix("").parts)
    for package in ("tabular", "configurator/sizing", "configurator/cycles")
    for path in sorted((REPOSITORY / package).rglob("[!_]*.py"))
]
_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload([__name__, *_LIBRARIES.split(), *_FREE_OF_DJANGO])
# A fork's exit code can be read only once, and starting a fork reads those of all the others.
_EXIT_CODES = threading.Lock()


def start(arguments, environment, stdout, stderr):
    """Starts a command in a new session. It appends what it prints to the two paths."""
    arguments = ["manage.py", *map(str, arguments)]
    if _interpreter_options(environment) == _interpreter_options(os.environ):
        return _Fork(arguments, environment, stdout, stderr)
    with stdout.open("a") as out, stderr.open("a") as errors:
        return subprocess.Popen(
            [sys.executable, "-u", *arguments],
            cwd=REPOSITORY,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=out,
            stderr=errors,
            start_new_session=True,
        )


def run(arguments, environment, timeout):
    """Runs a command to its end, and returns its exit code and what it printed."""
    with tempfile.TemporaryDirectory(prefix="gearwise-command-") as folder:
        stdout, stderr = Path(folder, "stdout"), Path(folder, "stderr")
        process = start(arguments, environment, stdout, stderr)
        try:
            code = process.wait(timeout)
        finally:
            if process.poll() is None:
                process.kill()
        return subprocess.CompletedProcess(arguments, code, stdout.read_text(), stderr.read_text())


def _interpreter_options(environment):
    """Returns the variables that only a new interpreter obeys."""
    prefixes = "PYTHON", "LANG", "LC_", "TZ"
    return {name: value for name, value in environment.items() if name.startswith(prefixes)}


class _Fork:
    """A forked command, with those methods of `subprocess.Popen` that the tests use."""

    def __init__(self, *command):
        self._process = _FORKS.Process(target=_become_command, args=command)
        with _EXIT_CODES:
            self._process.start()
        self.pid = self._process.pid

    def poll(self):
        with _EXIT_CODES:
            return self._process.exitcode

    def wait(self, timeout=60):
        deadline = time.monotonic() + timeout
        while (code := self.poll()) is None:
            if time.monotonic() > deadline:
                raise subprocess.TimeoutExpired("manage.py", timeout)
            time.sleep(0.02)
        return code

    def send_signal(self, number):
        with contextlib.suppress(ProcessLookupError):
            os.kill(self.pid, number)

    def kill(self):
        self._process.kill()


def _become_command(arguments, environment, stdout, stderr):
    # The libraries' objects live until the end, so the collector need not look at them.
    gc.freeze()
    gc.set_threshold(ALLOCATIONS_PER_COLLECTION)
    PBKDF2PasswordHasher.iterations = PASSWORD_ROUNDS
    os.setsid()
    os.chdir(REPOSITORY)
    os.environ.clear()
    os.environ.update(environment)
    tempfile.tempdir = None
    sys.stdout, sys.stderr = _redirected(1, stdout), _redirected(2, stderr)
    sys.argv = arguments
    runpy.run_path("manage.py", run_name="__main__")


def _redirected(descriptor, path):
    with path.open("ab") as file:
        os.dup2(file.fileno(), descriptor)
    return io.TextIOWrapper(io.FileIO(descriptor, "w", closefd=False), write_through=True)
