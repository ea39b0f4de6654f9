"""A throwaway installation, so that no measurement touches the user's data or settings."""

import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import configurator
from configurator.benchmark.measurements import BenchmarkError

_START_TIMEOUT_S = 180


class Installation:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.pid = 0
        """Of the server, while it runs."""
        self._log_path = folder / "server.log"
        self._environment = {
            **{
                name: value
                for name, value in os.environ.items()
                if not name.startswith(("GEARWISE_", "DJANGO_", "DATABASE_URL"))
            },
            "DJANGO_SETTINGS_MODULE": "configurator.settings",
            "GEARWISE_DATA_DIR": str(folder / "data"),
            # Requests are counted, as they are by default, but never refused.
            "GEARWISE_RATE_LIMIT": "999999999",
            "PYTHONPATH": str(Path(configurator.__file__).parent.parent),
        }

    @property
    def log(self) -> str:
        return self._log_path.read_text()

    def manage(self, *arguments: str, **environment: str) -> str:
        """Runs a command, and returns what it printed."""
        done = subprocess.run(
            [sys.executable, "-m", "django", *arguments],
            cwd=self._folder,
            env=self._environment | environment,
            capture_output=True,
            text=True,
        )
        if done.returncode:
            raise BenchmarkError(f"{arguments[0]} failed:\n{done.stderr}")
        return done.stdout

    @contextmanager
    def serving(self, workers: int, **environment: str) -> Iterator[int]:
        """Gives the port, on loopback."""
        with self._log_path.open("w") as log:
            server = subprocess.Popen(
                [sys.executable, "-m", "django", "serve", "--port=0", f"--workers={workers}"],
                cwd=self._folder,
                env=self._environment | environment,
                stdout=log,
                stderr=log,
            )
        self.pid = server.pid
        try:
            deadline = time.monotonic() + _START_TIMEOUT_S
            while not (ready := re.search(r"running at http://\S+:(\d+)/", self.log)):
                if server.poll() is not None or time.monotonic() > deadline:
                    raise BenchmarkError(f"The server did not start:\n{self.log}")
                time.sleep(0.05)
            yield int(ready[1])
        finally:
            # Unlike SIGTERM, this does not wait for idle connections.
            server.send_signal(signal.SIGINT)
            server.wait()


@contextmanager
def temporary_installation() -> Iterator[Installation]:
    with tempfile.TemporaryDirectory(prefix="gearwise-benchmark-") as folder:
        yield Installation(Path(folder))
