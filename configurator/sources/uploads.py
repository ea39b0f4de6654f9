"""Keeping a file between its upload and the user's last choice."""

import secrets
import zlib
from typing import NamedTuple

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
    if key not in draft.extras.uploads:
        return None
    upload = Upload.objects.filter(key=key, created__gte=expiry_cutoff()).first()
    return File(key, upload.filename, zlib.decompress(upload.content)) if upload else None
