from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from configurator.hosting import disk
from configurator.housekeeping import prepare_and_tidy
from configurator.web.drafts import KEPT_DAYS

_MOST_DAYS = 36_500


class Command(BaseCommand):
    help = (
        "Removes abandoned drafts, stale uploads and expired sessions, and frees their space. "
        "Saved sizings, projects and quote requests stay."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--days",
            type=int,
            default=KEPT_DAYS,
            help=f"remove drafts older than this (default: {KEPT_DAYS})",
        )

    def handle(self, *args: Any, days: int, **options: Any) -> None:
        if not 0 <= days <= _MOST_DAYS:
            raise CommandError(f"--days must be between 0 and {_MOST_DAYS}.", returncode=2)
        removed = prepare_and_tidy(days)
        self.stdout.write(
            f"Removed drafts older than {days} days: {removed.drafts}. "
            f"Stale uploads: {removed.uploads}. Expired sessions: {removed.sessions}."
        )
        if not disk.make_shrinkable():
            self.stdout.write(
                "The database will reuse the space, but the disk has no room to rewrite its file "
                "at a smaller size. Free as much as the remaining data takes, and purge again."
            )
