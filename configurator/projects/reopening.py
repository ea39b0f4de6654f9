"""From storage into the configurator, and the way back to the sizing that a draft came from."""

from dataclasses import replace
from typing import NamedTuple

from django.http import HttpRequest
from django.urls import reverse

from configurator.drives.keys import key_of
from configurator.drives.snapshot import current_snapshot
from configurator.inputs.fields import field_values
from configurator.projects.access import may_change
from configurator.projects.inputs import segments_of
from configurator.projects.models import Axis, Project, SavedSizing
from configurator.projects.storing import StoredSizing
from configurator.projects.unsized import draft_of
from configurator.sizing.method import FIRST_METHOD
from configurator.web import drafts
from configurator.web.drafts import Draft
from configurator.web.drive.context import drive_url
from configurator.web.pages import step_url


class Origin(NamedTuple):
    sizing: SavedSizing
    number: int
    """Its newest revision when the editing began."""


def reopen(stored_sizing: StoredSizing, origin: SavedSizing | None = None, **extras: int) -> str:
    """Stores a draft and returns the address to go on from. Without an origin it is a copy."""
    sizing, row = stored_sizing.sizing, stored_sizing.row
    if isinstance(row, Axis) and row.unsized:
        return step_url(drafts.store(draft_of(row).with_extras(**extras)), "conditions")
    draft = drafts.from_sizing(sizing) if sizing else _refused_inputs(stored_sizing)
    draft = draft.with_extras(**extras)
    if origin is not None:
        draft = draft.with_extras(
            origin=drafts.SavedOrigin(sizing=origin.pk, number=origin.latest),
            project=origin.project_id,
        )
    if sizing and sizing.drive and stored_sizing.today(current_snapshot()).outcome:
        # The steps end at the result list, whose address no longer names the drive.
        draft = draft.with_extras(saved_drive=key_of(sizing.drive))
        return drive_url(drafts.store(draft), sizing.drive)
    return step_url(drafts.store(draft), "results")


def start_axis(project: Project) -> str:
    draft = drafts.store(drafts.STARTER.with_extras(project=project.pk))
    return reverse("wizard:ways", args=[draft.token])


def origin_of(request: HttpRequest, draft: Draft) -> Origin | None:
    """Return the sizing that the draft was opened from, if this visitor may change it."""
    origin = draft.extras.origin
    sizing = SavedSizing.objects.filter(pk=origin.sizing).first() if origin else None
    if origin and sizing and may_change(request, sizing):
        return Origin(sizing, origin.number)
    return None


def _refused_inputs(stored_sizing: StoredSizing) -> Draft:
    """Return a draft of inputs that are no longer valid, so that the steps show their faults."""
    rows = [drafts.row_of(segment) for segment in segments_of(stored_sizing.inputs)]
    draft = replace(drafts.STARTER, segments=rows).with_fields(
        **field_values(stored_sizing.inputs["application"])
    )
    kept = stored_sizing.printable_sizing
    draft = draft.with_extras(sample=kept.sample, assumed=kept.assumed)
    if stored_sizing.row.method_version > FIRST_METHOD:
        return draft
    # Without its machine, a cycle with too low loads would pass again once the fault is mended.
    machine = stored_sizing.inputs["machine"]
    return drafts.with_machine_loads_corrected(draft.with_extras(machine=machine))
