from argparse import ArgumentParser
from typing import Any

from django.contrib.sessions.models import Session
from django.core.management.base import BaseCommand, CommandError
from django.utils import timezone

from configurator.hosting.startup import prepare
from configurator.sources.cleanup import remove_stale_uploads
from configurator.web.drafts import KEPT_DAYS, remove_abandoned

_MOST_DAYS = 36_500


class Command(BaseCommand):
    help = (
        "Removes abandoned drafts, stale uploads and expired sessions. "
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
        prepare()
        drafts = remove_abandoned(days)
        uploads = remove_stale_uploads()
        sessions, _ = Session.objects.filter(expire_date__lt=timezone.now()).delete()
        self.stdout.write(
            f"Removed drafts older than {days} days: {drafts}. "
            f"Stale uploads: {uploads}. Expired sessions: {sessions}."
        )
