"""The process in which a worker's jobs run, one at a time and at low priority.

There a job cannot hold the interpreter's lock against pages or take the worker down, and its
memory goes back to the system. The process stays for a while, as the next job often reads the
same file or needs the same fonts.
"""

import logging
import os
import pickle
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe

import django
from django.db import connections

TIMEOUT_S = 300
_NICENESS = 5

_logger = logging.getLogger(__name__)
_to_worker: Connection | None = None


class JobFailedError(Exception):
    """The job raised an exception, ran out of time, or its process died."""


class Runner:
    """The worker's handle on the process, which starts with the first job. Not thread-safe."""

    def __init__(self) -> None:
        self._running: tuple[subprocess.Popen[bytes], Connection] | None = None

    def run(self, call: bytes, on_progress: Callable[[int], None]) -> bytes:
        """Take a pickled function without arguments, and return its pickled result."""
        if self._running and self._running[0].poll() is not None:
            self.stop()
        deadline = time.monotonic() + TIMEOUT_S
        try:
            self._running = self._running or _start()
            pipe = self._running[1]
            pipe.send_bytes(call)
            while pipe.poll(max(deadline - time.monotonic(), 0)):
                message = pipe.recv()
                if isinstance(message, bytes):
                    return message
                on_progress(message)
            cause = f"It took more than {TIMEOUT_S} s."
        except (EOFError, OSError) as error:
            cause = f"Its process ended: {error!r}"
        self.stop()
        raise JobFailedError(cause)

    def stop(self) -> None:
        if self._running:
            process, pipe = self._running
            self._running = None
            process.kill()
            process.wait()
            pipe.close()


def report_progress(share: float) -> None:
    """Tell those who wait how much of the job is done, from 0 to 1. Outside a job, do nothing."""
    if _to_worker:
        _to_worker.send(round(100 * min(max(share, 0), 1)))


def _start() -> tuple[subprocess.Popen[bytes], Connection]:
    ours, theirs = Pipe()
    with theirs:
        process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"import {__name__} as it; it.serve({theirs.fileno()})"],
            stdin=subprocess.DEVNULL,
            pass_fds=[theirs.fileno()],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        )
    return process, ours


def serve(descriptor: int) -> None:
    """Do the jobs that come through the pipe, until the worker is gone."""
    global _to_worker
    os.nice(_NICENESS)
    # Ctrl+C reaches the whole process group, and should end this one without a traceback.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    django.setup()
    pipe = _to_worker = Connection(descriptor)
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(_result_of(pipe.recv_bytes()))


def _result_of(call: bytes) -> bytes:
    # Ends a job that hangs after its worker has died.
    signal.alarm(2 * TIMEOUT_S)
    try:
        return pickle.dumps(pickle.loads(call)())
    except Exception:
        _logger.exception("A job raised an exception")
        sys.exit(1)
    finally:
        signal.alarm(0)
        connections.close_all()
