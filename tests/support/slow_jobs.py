"""Settings and routes for a server whose jobs a test can count, hold and break.

A job notes its process in the file `started-NAME`, and ends once the file `go` exists.
"""

import os
import time

from configurator.settings import *  # noqa: F403
from configurator.settings import DATA_DIR

ROOT_URLCONF = "tests.support.slow_job_urls"


def held_job(name):
    from configurator.hosting import jobs

    jobs.report_progress(0.4)
    with (DATA_DIR / f"started-{name}").open("a") as file:
        print(os.getpid(), os.getppid(), file=file)
    while not (DATA_DIR / "go").exists():
        time.sleep(0.02)
    if name == "faulty":
        raise ZeroDivisionError
    return f"result of {name}".encode()
