from typing import Any

from django.core.management.base import BaseCommand
from django.db.models import QuerySet

from configurator.drives.snapshot import Snapshot, current_snapshot
from configurator.hosting.startup import prepare
from configurator.projects.verdict_cache import (
    earlier_further_axes,
    earlier_machine_axes,
    earlier_requests,
    earlier_revisions,
    recheck,
    turned,
)


class Command(BaseCommand):
    help = (
        "Checks the saved sizings and requests of an earlier sizing method again, so that "
        "the list of changed verdicts is complete. No stored result is rewritten."
    )

    def handle(self, *args: Any, **options: Any) -> None:
        prepare()
        snapshot = current_snapshot()
        self._report("Saved sizings and axes", earlier_revisions(), snapshot)
        self._report("Requests", earlier_requests(), snapshot)
        for title, rows in (
            ("Further axes of requests", earlier_further_axes()),
            ("Axes of customers' machines", earlier_machine_axes()),
        ):
            if rows.exists():
                self._report(title, rows, snapshot)

    def _report(self, title: str, rows: QuerySet[Any], snapshot: Snapshot) -> None:
        recheck(rows, snapshot)
        self.stdout.write(
            f"{title} from an earlier method: {rows.count()}. "
            f"With another verdict today: {turned(rows, snapshot).count()}."
        )
