"""Uploads are kept only for as long as someone may still be looking at them."""

from datetime import datetime, timedelta

from django.utils import timezone

from configurator.sources.models import Upload
from configurator.storage.removal import remove

KEPT_HOURS = 24


def expiry_cutoff() -> datetime:
    return timezone.now() - timedelta(hours=KEPT_HOURS)


def remove_stale_uploads() -> int:
    """Deletes the expired uploads, and returns how many."""
    return remove(Upload.objects.filter(created__lt=expiry_cutoff()))
