"""A customer asks for a quote for one axis, or asks a question."""

import json

from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse

from catalog.designations import DesignationError
from configurator.drives.keys import choice_of, key_of
from configurator.drives.resolution import DriveError, has_row
from configurator.drives.snapshot import current_snapshot
from configurator.inputs.document import SizingDocument
from configurator.inputs.outside_tables import stand_ins
from configurator.projects.axes import Outgoing, calculated_axis, with_todays_result
from configurator.projects.axis_forms import UncheckedDriveForm
from configurator.projects.reopening import origin_of
from configurator.projects.unsized import axis_outside_tables
from configurator.projects.views.access import Opened
from configurator.projects.views.common import form_page, posted, quote_limit, whole_number
from configurator.projects.views.saving import calculate_draft, way_back
from configurator.projects.views.sending import ask
from configurator.web.drafts import Draft
from configurator.web.drive_links import variant_url
from configurator.web.pages import TurnAwayError, draft_view, leave_for, step_url
from configurator.web.reading import read, sizing_of


def axis_of_draft(request: HttpRequest, draft: Draft, key: str | None) -> Outgoing:
    """Return the draft as an axis. For use in a `draft_view`: a fault turns the visitor away."""
    outside = {} if key else read(draft).outside_tables
    if not outside:
        today = calculate_draft(request, draft, key)
        return calculated_axis(today, topic="" if key else _topic(request))
    reading = read(draft.with_fields(**stand_ins(outside)))
    if reading.application is None:
        raise TurnAwayError(leave_for(request, step_url(draft, reading.faulty_steps[0].name)))
    sizing = sizing_of(draft, reading.application)
    return Outgoing(axis_outside_tables(current_snapshot(), sizing, outside))


@form_page
@quote_limit
@draft_view
def from_draft(request: HttpRequest, draft: Draft, key: str | None = None) -> HttpResponse:
    outgoing, origin = axis_of_draft(request, draft, key), origin_of(request, draft)
    source = origin.sizing if origin and origin.sizing.private_token else None
    if source:
        outgoing.axis.name, outgoing.axis.quantity = source.name, source.quantity
    sizing = outgoing.today.sizing if outgoing.today else None
    return ask(
        request,
        [outgoing],
        {"source": source},
        back=way_back(draft, sizing) if sizing else step_url(draft, "conditions"),
        draft=draft,
        key=key,
        topic_query=f"?{request.GET.urlencode()}" if outgoing.axis.topic else "",
        unchecked_url=_unchecked_url(sizing),
    )


@form_page
@quote_limit
def from_saved(request: HttpRequest, opened: Opened) -> HttpResponse:
    """Send a request with today's result, or with the stored one if none can be calculated."""
    source, sizing = opened.sizing, opened.stored_sizing.sizing
    outgoing = with_todays_result(
        opened.stored_sizing,
        current_snapshot(),
        to_store=request.method == "POST",
        name=source.name,
        quantity=source.quantity,
    )
    return ask(
        request,
        [outgoing],
        {"source": source},
        back=opened.home + opened.query,
        # Another tab may save meanwhile, and what is sent must be what was shown.
        action=f"?revision={opened.revision.number}",
        opened=opened,
        unchecked_url=_unchecked_url(sizing),
    )


@form_page
@quote_limit
def unchecked(request: HttpRequest, key: str) -> HttpResponse:
    """Send a request for a drive from the catalog, with no application and so with no verdict."""
    snapshot = current_snapshot()
    try:
        choice = choice_of(key)
        options = UncheckedDriveForm(posted(request), snapshot, choice)
        if not has_row(snapshot, choice):
            raise Http404
        # Entries that the drive does not allow are not sent, and must not head the form either.
        valid = options if options.is_valid() else UncheckedDriveForm(None, snapshot, choice)
        axis = valid.axis()
    except (DriveError, DesignationError) as error:
        raise Http404 from error
    return ask(request, [Outgoing(axis)], {}, options=options, back=variant_url(choice))


def _unchecked_url(sizing: SizingDocument | None) -> str:
    """Return where the sizing's drive can be asked for without a cycle."""
    drive = sizing.drive if sizing else None
    if drive is None or drive.ratings:
        return ""
    return reverse("projects:quote_unchecked", args=[key_of(drive)])


def _topic(request: HttpRequest) -> str:
    """Return the `Axis.topic` of a question about a size, from the catalog's own codes only.

    Text from the address is never used, so a link cannot put words into the inbox.
    """
    asked = request.GET
    if "family" not in asked:
        return ""
    family, size = asked["family"], whole_number(asked.get("size"))
    loads = [
        load
        for load in current_snapshot().loads_of(family, size or 0)
        if asked.get("shaft", "") in ("", load.shaft)
        and asked.get("bearing", "") in ("", load.bearing)
    ]
    if not loads:
        raise Http404
    return json.dumps([family, size, asked.get("shaft", ""), asked.get("bearing", "")])
