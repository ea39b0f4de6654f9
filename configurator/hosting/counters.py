"""Request counters that all workers of an instance share, in a file of fixed size.

The file is a hash table that lives in the page cache and is never synced: counting costs
microseconds, and no number of clients makes it grow.
"""

import fcntl
import hashlib
import math
import os
import struct
import time
from pathlib import Path
from typing import NamedTuple

from django.conf import settings

from configurator.hosting.disk import means_full

_BUCKETS = 16_384
_SLOTS_PER_BUCKET = 4
_SLOT = struct.Struct("8sdQ")
_BUCKET_BYTES = _SLOTS_PER_BUCKET * _SLOT.size


class _Counter(NamedTuple):
    fingerprint: bytes
    ends_at: float
    requests: int


def spend(key: str, budget: int, window_s: int) -> int:
    """Counts a request. Returns 0 if it is within the budget, else the seconds to wait.

    A window opens with a key's first request. On a full disk, what cannot be counted is allowed.
    """
    try:
        return _spend(key, budget, window_s)
    except OSError as error:
        if not means_full(error):
            raise
        return 0


def _spend(key: str, budget: int, window_s: int) -> int:
    # Keyed, so that the file reveals no address and nobody can aim at another's bucket.
    digest = hashlib.blake2b(f"{settings.SECRET_KEY}{key}".encode(), digest_size=12).digest()
    fingerprint, offset = digest[:8], int.from_bytes(digest[8:]) % _BUCKETS * _BUCKET_BYTES
    # Opened anew each time: the lock belongs to the open file, so it also holds between threads.
    file = os.open(_path(), os.O_RDWR | os.O_CREAT, 0o600)
    try:
        fcntl.flock(file, fcntl.LOCK_EX)
        now = time.time()
        bucket = os.pread(file, _BUCKET_BYTES, offset).ljust(_BUCKET_BYTES, b"\0")
        counters = [_Counter(*fields) for fields in _SLOT.iter_unpack(bucket)]
        # The key's own counter, or else the one that ends first.
        counter = min(counters, key=lambda each: (each.fingerprint != fingerprint, each.ends_at))
        slot = counters.index(counter)
        if counter.fingerprint != fingerprint or not 0 < counter.ends_at - now <= window_s:
            counter = _Counter(fingerprint, now + window_s, 0)
        if counter.requests >= budget:
            return math.ceil(counter.ends_at - now)
        counted = _SLOT.pack(fingerprint, counter.ends_at, counter.requests + 1)
        os.pwrite(file, counted, offset + slot * _SLOT.size)
        return 0
    finally:
        os.close(file)


def reset() -> None:
    _path().unlink(missing_ok=True)


def _path() -> Path:
    return Path(settings.DATA_DIR) / "request-counters"
