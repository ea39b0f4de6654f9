import json
import zlib
from dataclasses import replace
from random import Random

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from hypothesis import given
from hypothesis import strategies as st

from configurator.models import StoredCycle, StoredDraft
from configurator.storage import cycles
from configurator.storage.patches import patch_between, patched
from configurator.web import drafts, editing

TABLES = st.lists(st.lists(st.sampled_from([0, 1.5, "x"]), min_size=2, max_size=2), max_size=30)


def long_draft(count, seed=0):
    random = Random(seed)
    return replace(
        drafts.STARTER, segments=[[random.random() for _ in range(6)] for _ in range(count)]
    )


def stored_bytes():
    tables = (StoredDraft, StoredCycle)
    return sum(len(row.content) for table in tables for row in table.objects.all())


@given(TABLES, TABLES)
def test_a_patch_gives_back_the_rows(earlier, rows):
    assert patched(earlier, json.loads(json.dumps(patch_between(earlier, rows)))) == rows


def test_a_cycle_of_repeated_rows_has_a_short_patch():
    earlier = [[1, 0], [1, 0], [2, 5]] * 1000
    assert len(patch_between(earlier, [*earlier[:1501], [9, 9], *earlier[1502:]])) == 3


def test_a_keystroke_in_the_longest_cycle_stores_under_2_kb(db, client):
    token = drafts.store(long_draft(10_000)).token
    before = stored_bytes()
    typed = {"row": 5000, editing.cell_name(5000, "torque_nm"): "77"}
    client.post(f"/s/{token}/cycle/", typed)
    assert 0 < stored_bytes() - before < 2000
    edited = drafts.load(StoredDraft.objects.exclude(token=token).get().token)
    assert drafts.cells_of(edited.segments[5000])["torque_nm"] == "77"


def test_every_state_of_a_long_editing_session_opens_as_it_was(db):
    random, draft = Random(1), drafts.store(long_draft(500))
    states = [draft]
    for _ in range(100):
        before, draft = stored_bytes(), drafts.load(draft.token)
        action = random.choice(["up", "down", "copy", "remove"])
        rows = list(editing.act(draft, f"{action}:{random.randrange(400)}", 0).draft.segments)
        rows[random.randrange(400)] = [str(random.randrange(99)), *rows[0][1:]]
        draft = drafts.store(draft.with_edited_segments(rows))
        states.append(draft)
        assert stored_bytes() - before < 2000
    assert StoredCycle.objects.exclude(base=None).exists()
    assert all(drafts.load(state.token) == state for state in states)


def test_a_chain_of_patches_ends_in_a_whole_cycle(db, monkeypatch):
    monkeypatch.setattr(cycles, "_LONGEST_CHAIN", 2)
    draft = drafts.store(long_draft(100))
    for seed in (1, 2):
        draft = drafts.store(
            replace(draft, segments=draft.segments + long_draft(20, seed).segments)
        )
    assert (StoredCycle.objects.count(), StoredCycle.objects.filter(base=None).count()) == (3, 2)
    assert drafts.load(draft.token) == draft


def test_a_keystroke_takes_as_many_queries_in_a_long_chain_as_in_a_short_cycle(db, monkeypatch):
    monkeypatch.setattr(cycles.budgets, "admit", lambda *_: None)
    long = drafts.store(long_draft(100))
    for seed in (1, 2, 3):
        long = drafts.store(replace(long, segments=long.segments + long_draft(20, seed).segments))
    assert long.basis.chain_length == 4
    statements = []
    for draft in (drafts.store(long_draft(4)), long):
        with CaptureQueriesContext(connection) as queries:
            opened = drafts.load(draft.token)
            drafts.store(opened.with_edited_segments([[1, 2, 3, 4, 5, 6], *opened.segments[1:]]))
        assert (opened, opened.basis.chain_length) == (draft, draft.basis.chain_length)
        statements.append(len(queries))
    assert statements[0] == statements[1]


def test_a_large_edit_of_a_removed_cycle_stores_it_whole(db):
    draft = drafts.store(long_draft(100))
    drafts.remove_abandoned(days=0)
    edited = drafts.store(replace(draft, segments=draft.segments + long_draft(40, 1).segments))
    assert StoredCycle.objects.get().base is None
    assert drafts.load(edited.token).segments == edited.segments


def test_a_released_draft_keeps_its_address_and_is_stored_whole_once_more(db):
    rows = long_draft(500).segments
    content = {"format": 1, "segments": rows, "fields": {}, "extras": {}}
    StoredDraft.objects.create(token="a" * 30, content=zlib.compress(json.dumps(content).encode()))
    edits = [drafts.store(drafts.load("a" * 30).with_fields(ambient_c=it)) for it in (21, 22)]
    assert StoredCycle.objects.count() == 1
    assert all(drafts.load(it).segments == rows for it in ("a" * 30, *(e.token for e in edits)))


@pytest.mark.django_db
def test_a_cycle_goes_with_its_last_draft_and_an_open_edit_brings_it_back():
    draft = drafts.store(long_draft(100))
    assert drafts.remove_abandoned(days=1) == 0
    assert drafts.load(draft.token) == draft
    assert drafts.remove_abandoned(days=0) == 1
    assert not StoredCycle.objects.exists()
    assert drafts.load(drafts.store(draft).token).segments == draft.segments
