"""What other pages keep with a draft survives storing, and the first release's drafts load."""

import json
import zlib

import pytest
from pydantic import ValidationError

from configurator.models import StoredDraft
from configurator.web import drafts
from tests.support.applications import PHKX

pytestmark = pytest.mark.django_db

RELEASED = {
    "source": "From the file cycle.csv. Edited since.",
    "machine_kind": "belt",
    "machine_forms": {
        "belt": {"kind": "belt", "figures": {"mass_kg": "x"}, "moves": [], "parts": []}
    },
    "uploads": ["abc"],
    "order": {"seal": "FKM", "plug_side": None, "brake": False, "optical_encoder": False},
    "ratings": [{"position": "EL3", "drive": PHKX}],
    "ratings_typed": {"type": "PH7", "m2n_nm": ""},
    "origin": {"sizing": 4, "number": 2},
    "project": 7,
    "saved_drive": "KS502_0200-EZ401U~3000~G~",
}


def test_a_released_draft_loads_whole_and_is_stored_again():
    content = {"format": 1, "segments": [[1, 5, 5, 9, 0, 0]], "fields": {}, "extras": RELEASED}
    StoredDraft.objects.create(token="a" * 30, content=zlib.compress(json.dumps(content).encode()))
    draft = drafts.load("a" * 30)
    extras = draft.extras
    assert (extras.order.seal, extras.order.brake) == ("FKM", False)
    assert (extras.origin.sizing, extras.origin.number, extras.project) == (4, 2, 7)
    assert (extras.ratings[0].position, extras.ratings[0].drive.type) == ("EL3", PHKX["type"])
    assert (extras.source, extras.edited) == ("From the file cycle.csv.", True)
    assert extras.machine_forms == RELEASED["machine_forms"]
    assert vars(drafts.load(drafts.store(draft).token).extras) == vars(extras)


def test_the_cycle_step_says_once_that_segments_were_edited(client):
    draft = drafts.STARTER.with_extras(source="From a file.")
    assert not draft.with_edited_segments(draft.segments).extras.edited
    edited = draft.with_edited_segments(draft.segments[1:]).with_edited_segments(draft.segments[2:])
    page = client.get(f"/s/{drafts.store(edited).token}/cycle/")
    assert "<b>From a file. Edited since.</b>" in page.text
    assert not edited.with_segments([]).extras.edited


def test_a_misspelt_extra_is_refused():
    with pytest.raises(ValidationError, match="machnie"):
        drafts.STARTER.with_extras(machnie={})
