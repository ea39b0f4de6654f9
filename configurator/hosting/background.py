"""Light work that no reply waits for: mails and housekeeping."""

import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from django.conf import settings
from django.db import connections
from django.utils.module_loading import import_string

Task = Callable[[], object]

_logger = logging.getLogger(__name__)
_started = threading.Event()
_pool = ThreadPoolExecutor(2, thread_name_prefix="background")


def start() -> None:
    """Starts the tasks in PERIODIC_TASKS. Each serving process calls it once, after any fork."""
    _started.set()
    for name, period_s in settings.PERIODIC_TASKS.items():
        threading.Thread(target=_repeat, args=[import_string(name), period_s], daemon=True).start()


def soon(task: Task) -> None:
    """Runs the task in another thread, or at once in a process that has not called `start`."""
    if _started.is_set():
        _pool.submit(_run, task)
    else:
        task()


def later(task: Task, delay_s: float) -> None:
    """Runs the task after a delay, unless this process has ended or has not called `start`."""
    if _started.is_set():
        timer = threading.Timer(delay_s, _run, [task])
        timer.daemon = True
        timer.start()


def _repeat(task: Task, period_s: float) -> None:
    while True:
        _run(task)
        time.sleep(period_s)


def _run(task: Task) -> None:
    try:
        task()
    except Exception:
        _logger.exception("A background task failed")
    finally:
        connections.close_all()
