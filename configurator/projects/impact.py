"""Which stored sizings a change to the catalog would judge differently."""

from collections.abc import Iterator
from functools import cache

from django.db.models import F
from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy
from pydantic import ValidationError

from catalog.records import CatalogData, VerdictChange
from configurator.drives.assessment import assess_duty
from configurator.drives.resolution import DriveError, resolve
from configurator.drives.snapshot import Snapshot
from configurator.inputs.choice import DriveChoice
from configurator.inputs.document import SizingDocument
from configurator.inputs.rederived import with_todays_loads
from configurator.projects.models import Frozen, MachineAxis, QuoteRequest, RequestAxis, Revision
from configurator.projects.packing import unpack
from configurator.sizing.rules import Duty

_VERDICTS = {
    "pass": pgettext_lazy("verdict", "pass"),
    "review": pgettext_lazy("verdict", "review"),
    "fail": pgettext_lazy("verdict", "fail"),
}


def changed_verdicts(before: CatalogData, after: CatalogData) -> list[VerdictChange]:
    """Covers the newest revision of every sizing, and every axis of machines and open requests.

    Both verdicts are today's method's, so that what the method has changed is never counted.
    """
    stored = list(_with_a_drive())
    if not stored:
        return []
    old, new = Snapshot(before), Snapshot(after)

    @cache
    def touched(drive: str) -> bool:
        choice = DriveChoice.model_validate_json(drive)
        return _rated_by(old, choice) != _rated_by(new, choice)

    changes = []
    for label, row in stored:
        try:
            sizing = _sizing(row) if touched(row.drive) else None
        except ValidationError:
            # Inputs that this version refuses have no verdict under either catalog.
            continue
        if sizing is None or sizing.drive is None:
            continue
        duty = sizing.application.duty()
        was, will_be = _verdict(old, duty, sizing.drive), _verdict(new, duty, sizing.drive)
        if was != will_be:
            # A file's own text for a type that never resolved is no catalog designation.
            changes.append(VerdictChange(label, row.designation or "–", was, will_be))
    return changes


def _with_a_drive() -> Iterator[tuple[str, Frozen]]:
    revisions = Revision.objects.filter(number=F("sizing__latest")).exclude(drive="")
    columns = ("drive", "designation", "method_version")
    revisions = revisions.select_related("sizing").only(*columns, "sizing__project_id")
    for revision in revisions.order_by("sizing_id"):
        yield str(revision.sizing), revision
    requests = QuoteRequest.objects.filter(status__in=QuoteRequest.OPEN)
    further = RequestAxis.objects.filter(request__in=requests).select_related("request")
    for axes in (
        MachineAxis.objects.only(*columns, "machine_id"),
        requests.only(*columns, "reference"),
        further.only(*columns, "number", "request__reference"),
    ):
        for axis in axes.filter(unsized="").exclude(drive="").order_by("pk"):
            yield str(axis), axis


def _sizing(row: Frozen) -> SizingDocument | None:
    """Read apart from the row, so that only one cycle is in memory at a time."""
    packed = type(row)._default_manager.filter(pk=row.pk).values_list("inputs", flat=True).first()
    if packed is None:
        return None
    return with_todays_loads(SizingDocument.model_validate(unpack(packed)), row.method_version)


def _rated_by(snapshot: Snapshot, choice: DriveChoice) -> object:
    """All that a drive's verdict depends on in the catalog."""
    try:
        drive, load = resolve(snapshot, choice)
    except DriveError:
        return None
    motors = [motor for motor in snapshot.data.motors if motor.motor == drive.motor]
    peak_nm = snapshot.estimated_peaks_nm.get(drive.motor)
    return drive, load, snapshot.data.families[drive.family], motors, peak_nm


def _verdict(snapshot: Snapshot, duty: Duty, choice: DriveChoice) -> str:
    try:
        assessment = assess_duty(snapshot, duty, choice)
    except DriveError:
        return _("not available")
    word = str(_VERDICTS[assessment.status])
    return _("{verdict}, withdrawn").format(verdict=word) if assessment.drive.withdrawn else word
