"""A drive's own page and data sheet, which need no cycle."""

from collections.abc import Iterator
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from configurator.drives.keys import choice_of, key_of, variant_key
from configurator.drives.profile import Profile, profile_of
from configurator.drives.resolution import DriveError, type_parts
from configurator.drives.snapshot import Variant, current_snapshot
from configurator.hosting import jobs
from configurator.hosting.links import absolute_url
from configurator.identity.current import current_operator
from configurator.report.data_sheet import data_sheet_content
from configurator.report.operator import Operator
from configurator.report.typesetting import typeset
from configurator.sizing.formatting import quantity
from configurator.web import drafts
from configurator.web.dimensions.drawing import drawing_of
from configurator.web.downloads import download
from configurator.web.drive_links import slug_of, type_url, variant_url
from tabular.translation import gettext as _


class Option(NamedTuple):
    label: str
    url: str
    is_chosen: bool


@require_safe
def page(request: HttpRequest, slug: str) -> HttpResponse:
    profile = _asked_for(request, slug)
    choice = profile.choice
    if slug != slug_of(choice.type):
        address = variant_url(choice) if "variant" in request.GET else type_url(choice.type)
        return redirect(address, permanent=True)
    old = {
        "type": profile.designation,
        "variant": variant_key(Variant(profile.drive, profile.load)),
    }
    context = {
        "profile": profile,
        "key": key_of(choice),
        "sheet": profile.dimensions,
        "drawing": drawing_of(profile.dimensions, choice),
        "options": [(title, found) for title, found in _options(profile) if len(found) > 1],
        "data_sheet_url": variant_url(choice, "finder:data_sheet"),
        "check_url": variant_url(choice, "finder:check"),
        "replace_url": f"{reverse('finder:replace')}?{urlencode(old)}#comparison",
    }
    return render(request, "finder/drive.html", context)


@jobs.heavy
@require_safe
def data_sheet(request: HttpRequest, slug: str) -> HttpResponse:
    profile, operator = _asked_for(request, slug), current_operator()
    address = absolute_url(request, variant_url(profile.choice))
    content = data_sheet_content(profile, address, operator)
    pdf = jobs.run(request, _("Preparing the data sheet"), _print, content, operator)
    response = download(pdf, profile.designation, "pdf")
    response["X-Robots-Tag"] = "noindex"
    return response


@require_POST
def check(request: HttpRequest, slug: str) -> HttpResponse:
    """Start a sizing whose results lead with this drive, once it has the visitor's own loads."""
    draft = drafts.STARTER.with_extras(wanted_drive=_asked_for(request, slug).choice)
    return redirect("wizard:ways", drafts.store(draft).token)


def _print(content: dict[str, Any], operator: Operator) -> bytes:
    title = content["designation"]
    return typeset("data_sheet.typ", content, title=title, kind=_("Data sheet"), operator=operator)


def _asked_for(request: HttpRequest, slug: str) -> Profile:
    """Return the variant that the address names, or else the type's first that is still sold."""
    snapshot = current_snapshot()
    try:
        parts = type_parts(snapshot, slug)
        rows = snapshot.rows_by_type.get(parts.type)
        loads = snapshot.loads_of(parts.family, parts.size)
        if not rows or not loads:
            raise Http404
        choice = Variant(min(rows, key=lambda row: row.withdrawn), loads[0]).choice
        if key := request.GET.get("variant"):
            choice = choice_of(key)
        profile = profile_of(snapshot, choice)
    except DriveError as error:
        raise Http404 from error
    if profile.drive.type != parts.type:
        raise Http404
    return profile


def _options(profile: Profile) -> Iterator[tuple[str, list[Option]]]:
    """Yield the windings, shafts and bearings, each as a change of the variant shown."""
    drive, load, family = profile.drive, profile.load, profile.family
    loads = profile.snapshot.loads_of(drive.family, drive.size)

    def option(label: str, variant: Variant) -> Option:
        if (variant.drive.n1n_rpm, variant.load) == (drive.n1n_rpm, load):
            return Option(label, variant_url(profile.choice), is_chosen=True)
        return Option(label, variant_url(variant.choice), is_chosen=False)

    windings = [
        option(quantity(row.n1n_rpm, "rpm"), Variant(row, load))
        for row in profile.snapshot.rows_by_type[drive.type]
        if not row.withdrawn or row.n1n_rpm == drive.n1n_rpm
    ]
    shafts = [
        option(shaft.name, Variant(drive, min(built, key=lambda it: it.bearing != load.bearing)))
        for shaft in family.shafts
        if (built := [it for it in loads if it.shaft == shaft.code])
    ]
    bearings = [
        option(bearing.name, Variant(drive, it))
        for bearing in family.bearings
        for it in loads
        if (it.shaft, it.bearing) == (load.shaft, bearing.code)
    ]
    yield from (
        (_("Motor's nominal speed"), windings),
        (_("Shaft"), shafts),
        (_("Bearing"), bearings),
    )
