"""One bounded queue for heavy work, shared by the workers of an instance.

A view is marked `@jobs.heavy` and calls `jobs.run`. `spool` is what the workers share, `runner`
is the process that does the work, and `waiting` is what the person or program gets meanwhile.
"""

from configurator.hosting.jobs.runner import report_progress
from configurator.hosting.jobs.waiting import heavy, mark_heavy, run

__all__ = ["heavy", "mark_heavy", "report_progress", "run"]
