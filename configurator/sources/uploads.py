"""Keeping a file between its upload and the user's last choice."""

import secrets
import zlib
from typing import NamedTuple

from django.db.models import QuerySet
from django.db.models.functions import Length

from configurator.sources.cleanup import expiry_cutoff, remove_stale_uploads
from configurator.sources.models import Upload
from configurator.storage import budgets
from configurator.web.drafts import Draft

_REMEMBERED = 10
_LONGEST_NAME = 100


class File(NamedTuple):
    key: str
    filename: str
    data: bytes


class Entry(NamedTuple):
    key: str
    filename: str
    stored_bytes: int


def keep(draft: Draft, filename: str, data: bytes) -> tuple[Draft, str]:
    """The draft that now knows the file, not yet stored, and the file's key."""
    remove_stale_uploads()
    key = secrets.token_urlsafe(22)
    name = "".join(filter(str.isprintable, filename))[-_LONGEST_NAME:]
    content = zlib.compress(data, level=1)
    budgets.admit(budgets.UPLOADS, len(content))
    Upload.objects.create(key=key, filename=name, content=content, client=budgets.client())
    known = [*draft.extras.uploads, key]
    return draft.with_extras(uploads=known[-_REMEMBERED:]), key


def find(draft: Draft, key: str) -> File | None:
    """Only with the draft that knows it: a key that turns up in a log opens nothing by itself."""
    return load(key) if key in draft.extras.uploads else None


def find_entry(draft: Draft, key: str) -> Entry | None:
    """Like `find`, but without loading the file."""
    if key not in draft.extras.uploads:
        return None
    row = _kept(key).values_list("filename", Length("content")).first()
    return Entry(key, *row) if row else None


def load(key: str) -> File | None:
    """Return the file for a key that `find_entry` has accepted."""
    upload = _kept(key).first()
    return File(key, upload.filename, zlib.decompress(upload.content)) if upload else None


def _kept(key: str) -> QuerySet[Upload]:
    return Upload.objects.filter(key=key, created__gte=expiry_cutoff())
