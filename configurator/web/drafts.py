"""Drafts: what has been typed so far, valid or not.

A draft never changes. An edit stores a new one under a new unguessable token, and the address
follows. So a reload loses nothing, and two tabs cannot overwrite each other. Tokens of one line of
edits start alike, which lets static/js/tabs.js keep Back on the tab's newest draft.
"""

import re
import secrets
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import timedelta
from typing import Annotated, Any, TypeAlias

from django.db.models import QuerySet
from django.utils import timezone
from pydantic import BaseModel, BeforeValidator, ValidationError

from configurator.cycles.machines import Machine
from configurator.cycles.machines.rederiving import rederive
from configurator.cycles.segment import EmergencyStop, Segment
from configurator.inputs.assumptions import BESIDE_THE_CYCLE, Assumed
from configurator.inputs.choice import DriveChoice
from configurator.inputs.document import SizingDocument
from configurator.inputs.examples import STARTER_ROWS
from configurator.inputs.fields import STOP_PREFIX, field_values
from configurator.inputs.order_options import OrderOptions
from configurator.inputs.samples import has_sample_loads, loads_in
from configurator.inputs.table import SEGMENT
from configurator.models import StoredDraft
from configurator.readers import writing_for
from configurator.storage.cycles import Basis, read_draft, write_draft
from configurator.storage.removal import remove, remove_unused_cycles
from tabular.numbers import NumberError
from tabular.phrases import recorded, spoken
from tabular.reader import STORAGE
from tabular.translation import gettext as _
from tabular.typed import read_quantity

Cell: TypeAlias = float | str
"""A number that came from a file, a machine or a saved sizing, or text as it was typed."""

# Stored drafts hold their cells in this order.
COLUMNS = (
    *("duration_s", "speed_start_rpm", "speed_end_rpm"),
    *("torque_nm", "radial_force_n", "axial_force_n"),
)
KEPT_DAYS = 30
NEW = "new"
_FORMAT = 2
_EDITED_IN_FORMAT_1 = " Edited since."
_LINEAGE_LENGTH = 8
_TOKEN = re.compile(r"[A-Za-z0-9_-]{30}")


class DraftGoneError(LookupError):
    """No draft has this token, or none has any longer."""


class DataSheet(BaseModel, frozen=True):
    drive: DriveChoice
    position: str
    """The one that n1maxDB was entered for."""


class SavedOrigin(BaseModel, frozen=True):
    sizing: int
    number: int
    """The sizing's newest revision when the editing began."""


class Extras(BaseModel, frozen=True, extra="forbid"):
    """What other pages keep with a draft. Stored drafts use these names."""

    source: Annotated[str | dict[str, Any] | None, BeforeValidator(recorded)] = None
    """Where the segments came from. Write it for the reader `STORAGE`; show `Draft.source_text`."""
    edited: bool = False
    """Whether the segments have been changed by hand since."""
    machine: dict[str, Any] | None = None
    """A `Machine`'s dump. It is validated when it is used, which derives its whole cycle."""
    outdated_loads: bool = False
    sample: bool = False
    """As on a `SizingDocument`. Ask `Draft.is_sample`."""
    assumed: Assumed = {}
    machine_kind: str | None = None
    machine_forms: dict[str, dict[str, Any]] = {}
    trace_load_changes: float | None = None
    uploads: tuple[str, ...] = ()
    order: OrderOptions = OrderOptions()
    ratings: tuple[DataSheet, ...] = ()
    """The newest first."""
    ratings_typed: dict[str, str] | None = None
    origin: SavedOrigin | None = None
    project: int | None = None
    saved_drive: str | None = None
    wanted_drive: DriveChoice | None = None
    """The drive whose page the sizing was started from."""
    for_machine: int | None = None
    """The saved machine that this sizing is to become an axis of."""
    for_axis: int | None = None
    """The axis of that machine which it is to replace."""


@dataclass(frozen=True)
class Draft:
    segments: Sequence[Sequence[Cell]]
    """One row a segment, in the order of COLUMNS. One more cell marks a braked standstill."""
    fields: Mapping[str, str]
    """The other inputs as typed, by the names in `inputs.fields`."""
    extras: Extras = field(default_factory=Extras)
    token: str = NEW
    basis: Basis = field(default_factory=Basis, compare=False, repr=False)
    """The stored cycle that an edit need not store again."""

    @property
    def is_sample(self) -> bool:
        """Whether the loads are a sample of ours, which must never pass for the customer's."""
        return self.extras.sample or has_sample_loads(_readable_rows(self.segments))

    @property
    def source_text(self) -> str:
        """Says to the current reader where the segments came from."""
        return str(spoken(self.extras.source or ""))

    def with_fields(self, **fields: str | float | None) -> "Draft":
        texts = {name: _text(value) for name, value in fields.items()}
        return replace(self, fields={**self.fields, **texts})

    def with_entered(self, fields: Mapping[str, str]) -> "Draft":
        """For what a person typed: a changed figure is theirs, even if they change it back."""
        changed = {name for name, text in fields.items() if text != self.fields.get(name, "")}
        assumed = {key: it for key, it in self.extras.assumed.items() if key not in changed}
        return self.with_fields(**fields).with_extras(assumed=assumed)

    def with_extras(self, **extras: Any) -> "Draft":
        return replace(self, extras=Extras.model_validate(vars(self.extras) | extras))

    def with_segments(self, segments: Iterable[Segment]) -> "Draft":
        rows = [row_of(vars(segment)) for segment in segments]
        assumed = {key: it for key, it in self.extras.assumed.items() if key in BESIDE_THE_CYCLE}
        # An assumed stop belonged to the segments that now go, as does the way that ramps count.
        stop_nm = _figure(self.fields.get("stop_torque_nm", ""))
        ours = stop_nm is not None and stop_nm == self.extras.assumed.get("stop_torque_nm")
        draft = self.with_stop(None) if ours else self
        if draft.fields.get("ramp_speed") and "ramp_s" in self.extras.assumed:
            draft = draft.with_fields(ramp_speed=None)
        return replace(draft, segments=rows).with_extras(
            edited=False, sample=False, assumed=assumed
        )

    def with_edited_segments(self, segments: Sequence[Sequence[Cell]]) -> "Draft":
        edited = self.extras.edited or segments != self.segments
        sample = self.extras.sample and _loads(segments) <= _loads(self.segments)
        return replace(self, segments=segments).with_extras(edited=edited, sample=sample)

    def varied_from(self, before: "Draft") -> "Draft":
        """For a change that Gearwise worked out: it cannot turn a sample into someone's own."""
        return self.with_extras(sample=before.is_sample)

    def with_stop(self, stop: EmergencyStop | None) -> "Draft":
        names = EmergencyStop.model_fields
        return self.with_fields(**{STOP_PREFIX + name: getattr(stop, name, None) for name in names})

    def forked(self) -> "Draft":
        """Starts a new line of edits, so that Back returns to the draft as it is now."""
        return replace(self, token=NEW)


STARTER = Draft(
    segments=[list(row) for row in STARTER_ROWS],
    fields={"position": "EL1", "ambient_c": "20", "hours_per_day": "8", "cooling": "convection"},
    extras=Extras(assumed={"position": "EL1", "ambient_c": 20, "hours_per_day": 8}),
)


def row_of(segment: Mapping[str, Any]) -> list[Cell]:
    """Return the row of a draft for a segment's values by key."""
    return with_brake_mark([segment[name] for name in COLUMNS], bool(segment.get("braked")))


def cells_of(row: Sequence[Cell]) -> dict[str, Cell]:
    """Return a row's figures by key."""
    return dict(zip(COLUMNS, row, strict=False))


def with_brake_mark(row: Sequence[Cell], braked: bool) -> list[Cell]:
    numbers = list(row[: len(COLUMNS)])
    return [*numbers, 1] if braked else numbers


def is_braked(row: Sequence[Cell]) -> bool:
    return any(row[len(COLUMNS) :])


def _readable_rows(rows: Iterable[Sequence[Cell]]) -> Iterator[list[float]]:
    """Yield the figures of the rows, but for those that hold something other than numbers."""
    for row in rows:
        try:
            yield [
                read_quantity(cell.strip() or "0", SEGMENT[key].unit)
                if isinstance(cell, str)
                else cell
                for key, cell in cells_of(row).items()
            ]
        except NumberError:
            continue


def _loads(rows: Iterable[Sequence[Cell]]) -> set[tuple[float, ...]]:
    return set(loads_in(_readable_rows(rows)))


def from_sizing(sizing: SizingDocument) -> Draft:
    application = sizing.application.resolved()
    machine = sizing.machine or sizing.application.machine
    ratings = []
    if sizing.drive and sizing.drive.ratings:
        ratings = [DataSheet(drive=sizing.drive, position=application.position)]
    return (
        STARTER.with_segments(application.segments or [])
        .with_fields(**field_values(vars(application)))
        .with_fields(shaft=sizing.preferred_shaft, bearing=sizing.preferred_bearing)
        .with_extras(
            machine=machine.model_dump(mode="json") if machine else None,
            order=sizing.order,
            ratings=ratings,
            outdated_loads=sizing.outdated_loads,
            sample=sizing.sample,
            assumed=sizing.assumed,
        )
    )


def store(draft: Draft) -> Draft:
    """Returns the draft with its new token."""
    lineage = secrets.token_urlsafe(6) if draft.token == NEW else draft.token[:_LINEAGE_LENGTH]
    token = lineage + secrets.token_urlsafe(16)
    content = {
        "format": _FORMAT,
        "segments": draft.segments,
        "fields": draft.fields,
        "extras": draft.extras.model_dump(mode="json", exclude_defaults=True),
    }
    return replace(draft, token=token, basis=write_draft(token, content, draft.basis))


def load(token: str) -> Draft:
    """Raises DraftGoneError, which `web.pages.draft_view` turns into a page."""
    if token == NEW:
        return STARTER
    found = read_draft(token) if _TOKEN.fullmatch(token) else None
    if found is None:
        raise DraftGoneError
    content, basis = found
    draft = Draft(content["segments"], content["fields"], Extras(**content["extras"]), token, basis)
    return _from_format_1(draft) if content["format"] == 1 else draft


def _from_format_1(draft: Draft) -> Draft:
    # That format knew only English, and marked an edit at the end of the source's sentence.
    source, edited, _rest = draft.source_text.partition(_EDITED_IN_FORMAT_1)
    draft = draft.with_extras(source=source or None, edited=bool(edited))
    return with_machine_loads_corrected(draft)


def with_machine_loads_corrected(draft: Draft) -> Draft:
    """Returns a draft of method 1 with the loads from its machine derived again."""
    try:
        machine = Machine.model_validate(draft.extras.machine)
    except ValidationError:
        return draft
    segments = [{key: _figure(it) for key, it in cells_of(row).items()} for row in draft.segments]
    names = EmergencyStop.model_fields
    stop = {name: _figure(draft.fields.get(STOP_PREFIX + name, "")) for name in names}
    today = rederive(machine, segments, stop)
    if today.segments:
        with writing_for(STORAGE):
            source = _("Derived again from the machine, because its formulas have been corrected.")
        draft = draft.with_segments(today.segments).with_extras(source=source)
    draft = draft.with_fields(**{STOP_PREFIX + name: value for name, value in today.stop.items()})
    return draft.with_extras(outdated_loads=today.outdated_loads)


def _figure(cell: Cell) -> float | None:
    """Reads back a figure that `cell_text` wrote."""
    try:
        return float(cell)
    except ValueError:
        return None


def abandoned(days: int) -> QuerySet[StoredDraft]:
    """Returns the drafts stored more than `days` ago."""
    return StoredDraft.objects.filter(created__lt=timezone.now() - timedelta(days=days))


def remove_abandoned(days: int = KEPT_DAYS) -> int:
    """Deletes the drafts stored more than `days` ago, and returns how many."""
    removed = remove(abandoned(days))
    remove_unused_cycles()
    return removed


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else repr(float(cell) + 0.0).removesuffix(".0")


def _text(value: Cell | None) -> str:
    return "" if value is None else cell_text(value)
