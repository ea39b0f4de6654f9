"""An upload's review: made at once for a small file, and through the queue for a large one."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np
from django.http import HttpRequest
from django.utils.translation import gettext as _

from configurator.cycles.traces.samples import Samples
from configurator.hosting import jobs
from configurator.sources import uploads
from configurator.sources.review import Review, review_of

_SMALL_BYTES = 2**18
# Workbooks and gzip files hold many times their size.
_SMALL_PACKED_BYTES = 2**15
_PACKED = (b"PK", b"\x1f\x8b")
_NO_SAMPLES = Samples(np.empty(0), np.empty(0), np.empty(0), {})


def read_upload(
    request: HttpRequest, entry: uploads.Entry, typed: Mapping[str, str], way: str, address: str
) -> Review | None:
    """Return the review, or None if the file has gone meanwhile. The view must be `jobs.heavy`."""
    file = uploads.load(entry.key) if entry.stored_bytes <= _SMALL_BYTES else None
    if file and _is_small(file.data):
        return review_of(file, typed, way)
    # Those who wait must not each hold the file.
    del file
    title = _("Reading the file")
    return jobs.run(request, title, portable_review, entry.key, typed, way, address=address)


def portable_review(key: str, typed: Mapping[str, str], way: str) -> Review | None:
    """Return the review with all that the page shows, but without the file and its samples."""
    file = uploads.load(key)
    if file is None:
        return None
    review = review_of(file, typed, way)
    if layout := review.layout:
        sheet = replace(layout.sheet, rows=partial(iter, layout.sheet.head), bulk=None)
        review.layout = replace(layout, sheet=sheet)
    if review.cycle and (trace := review.cycle.trace):
        review.cycle = replace(review.cycle, trace=replace(trace, samples=_NO_SAMPLES))
    return review


def _is_small(data: bytes) -> bool:
    return len(data) <= (_SMALL_PACKED_BYTES if data.startswith(_PACKED) else _SMALL_BYTES)
