"""A throwaway PostgreSQL on loopback.

`python -m tests.support.postgresql COMMAND...` runs a command with its DATABASE_URL.
"""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path


def find_programs():
    """The folder of the server's programs, which Debian keeps off the PATH."""
    on_path = shutil.which("pg_ctl")
    found = [Path(on_path)] if on_path else sorted(Path("/usr/lib/postgresql").glob("*/bin/pg_ctl"))
    return found[-1].resolve().parent if found else None


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def _signal(processes, number):
    for process in processes:
        with suppress(ProcessLookupError):
            os.kill(process, number)


class PostgreSQL:
    def __enter__(self):
        self._folder = Path(tempfile.mkdtemp(prefix="gearwise-postgresql-"))
        # The server refuses to run as root.
        self._user = "postgres" if os.geteuid() == 0 else None
        if self._user:
            shutil.chown(self._folder, self._user)
        self._port, password = free_port(), secrets.token_hex()
        self.url = f"postgresql://gearwise:{password}@127.0.0.1:{self._port}/postgres"
        (self._folder / "password").write_text(password)
        options = "--username=gearwise --pwfile=password --auth=scram-sha-256 --no-sync"
        self._run("initdb", *options.split(), "--encoding=UTF8", "--locale=C.UTF-8")
        self.start()
        return self

    def __exit__(self, *exception):
        if (self._folder / "data" / "postmaster.pid").exists():
            self.stop()
        shutil.rmtree(self._folder)

    def start(self):
        options = f"-h 127.0.0.1 -p {self._port} -k '' -c fsync=off"
        self._run("pg_ctl", "start", "--log=log", f"--options={options}")

    def stop(self):
        self._run("pg_ctl", "stop", "--mode=fast")

    @contextmanager
    def frozen(self):
        """Suspends this server's processes, which leaves their connections open."""
        main = (self._folder / "data" / "postmaster.pid").read_text().split()[0]
        processes = [int(main)]
        try:
            os.kill(int(main), signal.SIGSTOP)
            children = subprocess.check_output(["pgrep", "-P", main])
            processes += map(int, children.split())
            _signal(processes, signal.SIGSTOP)
            yield
        finally:
            _signal(processes, signal.SIGCONT)

    def _run(self, program, *arguments):
        subprocess.run(
            [find_programs() / program, "--pgdata=data", *arguments],
            cwd=self._folder,
            user=self._user,
            stdout=subprocess.DEVNULL,
            check=True,
        )


if __name__ == "__main__":
    if find_programs() is None:
        sys.exit("PostgreSQL's server is not installed.")
    with PostgreSQL() as database:
        sys.exit(subprocess.call(sys.argv[1:], env=os.environ | {"DATABASE_URL": database.url}))
