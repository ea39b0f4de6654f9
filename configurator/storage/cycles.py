"""Stores a draft so that a long cycle is written once, however often it is edited.

A draft holds a short patch against a stored cycle. When the patch outgrows that, it becomes a
stored cycle of its own, based on the earlier one.
"""

import hashlib
import json
import zlib
from collections.abc import Sequence
from typing import Any, NamedTuple

from django.db import transaction

from configurator.models import StoredCycle, StoredDraft
from configurator.storage import budgets
from configurator.storage.patches import Row, patch_between, patched

_LONGEST_PATCH_BYTES = 600
# Opening a draft takes one query for each cycle in its chain, or one if it has none.
_LONGEST_CHAIN = 16


class Basis(NamedTuple):
    """A stored cycle, read."""

    digest: str | None = None
    rows: Sequence[Row] = ()
    chain_length: int = 0


def write_draft(token: str, content: dict[str, Any], basis: Basis) -> Basis:
    """Stores the content, and returns the basis for its next edit. Raises DiskFullError."""
    rows = content["segments"]
    patch = patch_between(basis.rows, rows)
    packed = _pack(patch)
    client, cycle, kept = budgets.client(), None, basis
    if len(packed) > _LONGEST_PATCH_BYTES:
        shares_rows = any(isinstance(piece, dict) for piece in patch)
        if basis.digest and not (shares_rows and basis.chain_length < _LONGEST_CHAIN):
            return write_draft(token, content, Basis())
        digest = hashlib.sha256(f"{basis.digest}/".encode() + packed).hexdigest()
        cycle = StoredCycle(digest=digest, base_id=basis.digest, content=packed, client=client)
        kept = Basis(digest, rows, basis.chain_length + 1)
        patch = patch_between(rows, rows)
    draft = _pack(content | {"segments": patch})
    budgets.admit(budgets.DRAFTS, len(draft) + (len(packed) if cycle else 0))
    with transaction.atomic():
        if basis.digest and not _hold(basis.digest):
            # It was removed since the draft was opened.
            return write_draft(token, content, Basis())
        if cycle and not _hold(cycle.digest):
            StoredCycle.objects.bulk_create([cycle], ignore_conflicts=True)
        StoredDraft.objects.create(token=token, content=draft, cycle_id=kept.digest, client=client)
    return kept


def read_draft(token: str) -> tuple[dict[str, Any], Basis] | None:
    """Returns what `write_draft` stored and its basis, or None if it is not stored."""
    drafts = StoredDraft.objects.values_list("content", "cycle", "cycle__content", "cycle__base")
    try:
        packed, digest, cycle, base = drafts.get(token=token)
        basis = _basis(digest, cycle, base) if digest else Basis()
    except (StoredDraft.DoesNotExist, StoredCycle.DoesNotExist):
        return None
    content = _unpack(packed)
    return content | {"segments": patched(basis.rows, content["segments"])}, basis


def _basis(digest: str, packed: bytes | memoryview, base: str | None) -> Basis:
    earlier = Basis()
    if base:
        earlier = _basis(base, *StoredCycle.objects.values_list("content", "base").get(digest=base))
    return Basis(digest, patched(earlier.rows, _unpack(packed)), earlier.chain_length + 1)


def _hold(digest: str) -> bool:
    """Returns whether the cycle exists, and keeps it from removal until the transaction ends."""
    return bool(StoredCycle.objects.select_for_update().filter(digest=digest).values("digest"))


def _pack(content: object) -> bytes:
    return zlib.compress(json.dumps(content, separators=(",", ":")).encode(), level=1)


def _unpack(packed: bytes | memoryview) -> Any:
    return json.loads(zlib.decompress(packed))
