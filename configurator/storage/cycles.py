"""Stores a draft so that a long cycle is written once, however often it is edited.

A draft holds a short patch against a stored cycle. When the patch outgrows that, it becomes a
stored cycle of its own, based on the earlier one.
"""

import hashlib
import json
import zlib
from collections.abc import Sequence
from typing import Any, NamedTuple

from django.db import connection, transaction
from django.db.models import Model

from configurator.models import StoredCycle, StoredDraft
from configurator.storage import budgets
from configurator.storage.patches import Row, patch_between, patched

_LONGEST_PATCH_BYTES = 600
# Opening a draft applies every patch of its chain.
_LONGEST_CHAIN = 16
# The cycles that a draft builds on, the oldest first, and then the draft.
_CHAIN = """
WITH RECURSIVE chain (content, digest, base_id, depth) AS (
    SELECT content, CAST(NULL AS text), cycle_id, 0 FROM configurator_storeddraft WHERE token = %s
    UNION ALL
    SELECT link.content, CAST(link.digest AS text), link.base_id, chain.depth + 1
    FROM configurator_storedcycle link JOIN chain ON link.digest = chain.base_id
)
SELECT content, digest FROM chain ORDER BY depth DESC
"""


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
    stored = StoredDraft(token=token, content=draft, cycle_id=kept.digest, client=client)
    with transaction.atomic():
        if cycle:
            _insert(cycle, needs=basis.digest, may_exist=True)
        if _insert(stored, needs=kept.digest):
            return kept
    # The basis was removed since the draft was opened.
    return write_draft(token, content, Basis())


def read_draft(token: str) -> tuple[dict[str, Any], Basis] | None:
    """Returns what `write_draft` stored and its basis, or None if it is not stored."""
    with connection.cursor() as cursor:
        cursor.execute(_CHAIN, [token])
        chain = cursor.fetchall()
    if not chain:
        return None
    basis = Basis()
    for packed, digest in chain[:-1]:
        basis = Basis(digest, patched(basis.rows, _unpack(packed)), basis.chain_length + 1)
    content = _unpack(chain[-1][0])
    return content | {"segments": patched(basis.rows, content["segments"])}, basis


def _insert(row: Model, needs: str | None, may_exist: bool = False) -> bool:
    """Inserts the row unless the cycle that it `needs` is gone, and returns whether it did.

    The same statement keeps that cycle from removal until the transaction ends.
    """
    fields, quote = row._meta.concrete_fields, connection.ops.quote_name
    values = [field.get_db_prep_save(field.pre_save(row, True), connection) for field in fields]
    columns = ", ".join(quote(str(field.column)) for field in fields)
    marks = ", ".join(["%s"] * len(fields))
    source = f"VALUES ({marks})"
    if needs:
        lock = "FOR UPDATE" if connection.features.has_select_for_update else ""
        source = f"SELECT {marks} FROM configurator_storedcycle WHERE digest = %s {lock}"
        values.append(needs)
    ending = "ON CONFLICT DO NOTHING" if may_exist else ""
    with connection.cursor() as cursor:
        cursor.execute(f"INSERT INTO {row._meta.db_table} ({columns}) {source} {ending}", values)
        return bool(cursor.rowcount)


def _pack(content: object) -> bytes:
    return zlib.compress(json.dumps(content, separators=(",", ":")).encode(), level=1)


def _unpack(packed: bytes | memoryview) -> Any:
    return json.loads(zlib.decompress(packed))
