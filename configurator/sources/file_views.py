"""The spreadsheet and trace pages: upload or paste, review, and the export."""

from contextlib import suppress
from dataclasses import replace

from django.http import Http404, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from django.views.decorators.http import require_http_methods, require_safe
from django_htmx.http import replace_url

from configurator.cycles.layout import find_layout
from configurator.cycles.options import ReadOptions
from configurator.cycles.segment import Segment
from configurator.cycles.segment_table import TEMPLATE, heading, write_segments
from configurator.cycles.traces.reading import check_length
from configurator.hosting import jobs
from configurator.hosting.limits import accepts_upload, rate_limited
from configurator.readers import writing_for
from configurator.sources import uploads
from configurator.sources.choices import query_of, typed_choices
from configurator.sources.cleanup import KEPT_HOURS
from configurator.sources.handover import page_context, to_cycle_step, with_new_cycle
from configurator.sources.reading import read_upload
from configurator.sources.review import review_context
from configurator.web import drafts
from configurator.web.downloads import download
from configurator.web.drafts import Draft
from configurator.web.editing import from_address
from configurator.web.pages import HtmxRequest, complete_application, draft_view
from tabular.errors import MAX_BYTES, MAX_ROWS, AmbiguityError, TableError, check_size, too_large
from tabular.numbers import quote
from tabular.reader import STORAGE
from tabular.writing import CONTENT_TYPES

_LONGEST_EDITABLE_PASTE = 2**20


@jobs.heavy
@accepts_upload
@rate_limited("upload", per_hour=120)
@require_http_methods(["GET", "HEAD", "POST"])
@draft_view
def upload(request: HtmxRequest, draft: Draft, way: str) -> HttpResponse:
    if request.method != "POST":
        earlier = uploads.find(draft, request.GET.get("edit", ""))
        pasted = earlier.data.decode(errors="replace") if earlier and not earlier.filename else ""
        return _upload_page(request, draft, way, pasted=pasted)
    pasted = request.POST.get("pasted", "")
    try:
        filename, data = _received(request, pasted)
        # A question can be answered on the next page; anything else is refused before it is stored.
        with suppress(AmbiguityError):
            check_length(find_layout(data, ReadOptions()))
    except TableError as error:
        return _upload_page(request, draft, way, 422, str(error), pasted)
    draft, key = uploads.keep(draft, filename, data)
    url = reverse(f"sources:{way}_review", args=[drafts.store(draft).token, key])
    return HttpResponseRedirect(url, status=303)


@jobs.heavy
@require_http_methods(["GET", "HEAD", "POST"])
@draft_view
def review(request: HtmxRequest, draft: Draft, way: str, key: str) -> HttpResponse:
    """The choices live in the address, so that Back and a reload keep them."""
    sent = request.POST if request.method == "POST" else from_address(request.GET)
    typed, wanted = typed_choices(sent), sent.get("action") == "use"
    # The progress page can only reload an address, so that holds the pressed button too.
    again = f"{request.path}?{query_of(typed | ({'action': 'use'} if wanted else {}))}"
    file = uploads.find_entry(draft, key)
    found = read_upload(request, file, typed, way, again) if file else None
    if file is None or found is None:
        gone = _(
            "That file is no longer stored: uploads last {hours} hours, or less if the server is "
            "short of space. Please add it again."
        ).format(hours=KEPT_HOURS)
        return _upload_page(request, draft, way, 422 if request.htmx else 404, gone)
    context = page_context(draft, way) | review_context(found) | {"file": file}
    if wanted and found.cycle and context["facts"] and not found.open_options:
        with writing_for(STORAGE):
            named = _("From {file}.").format(file=quote(file.filename))
            source = named if file.filename else _("From a pasted table.")
        segments, load_changes = found.cycle.segments, found.cycle.load_changes_per_hour
        return to_cycle_step(request, with_new_cycle(draft, segments, source, load_changes))
    if wanted and found.open_options:
        context["asked"] = found.open_options[0]
    context["focus"] = (context["asked"] or next(iter(found.messages), "outcome")) if wanted else ""
    page = render(request, "sources/review.html", context)
    return (
        replace_url(page, f"{request.path}?{query_of(typed)}") if request.method == "POST" else page
    )


@require_safe
@draft_view
def export(request: HtmxRequest, draft: Draft) -> HttpResponse:
    # Only the segments are written, so a fault on another step does not hold them back.
    application = complete_application(request, replace(draft, fields=drafts.STARTER.fields))
    name = _("sample cycle") if draft.is_sample else pgettext("file name", "cycle")
    return _spreadsheet(request, application.segments or [], name)


@require_safe
def template(request: HtmxRequest) -> HttpResponse:
    return _spreadsheet(request, TEMPLATE, _("cycle template"))


def _spreadsheet(request: HtmxRequest, segments: list[Segment], name: str) -> HttpResponse:
    file_format = request.GET.get("format", "csv")
    if file_format not in CONTENT_TYPES:
        raise Http404
    return download(write_segments(segments, file_format), name, file_format)


def _received(request: HtmxRequest, pasted: str) -> tuple[str, bytes]:
    sent = request.FILES.get("file")
    if sent is None and not pasted.strip():
        raise TableError(_("Choose a file, or paste a table."))
    if sent is None:
        return "", pasted.encode(errors="replace")
    check_size(sent.size or 0)
    return sent.name or "file", sent.read()


def _upload_page(
    request: HtmxRequest,
    draft: Draft,
    way: str,
    status: int = 200,
    error: str = "",
    pasted: str = "",
) -> HttpResponse:
    is_trace = way == "trace"
    context = page_context(draft, way) | {
        "example_header": [
            heading(key)
            for key in ("time_s" if is_trace else "duration_s", "speed_rpm", "torque_nm")
        ],
        "example_rows": [(0, 0, 69.8), (0.001, 0.7, 70.3)]
        if is_trace
        else [(1.5, 140, 12), (0.6, 0, 0)],
        "error": error,
        "pasted": pasted.replace("\0", "") if len(pasted) <= _LONGEST_EDITABLE_PASTE else "",
        "max_bytes": MAX_BYTES,
        "max_mb": MAX_BYTES // 2**20,
        "max_samples": MAX_ROWS,
        "too_large": too_large(),
        "kept_hours": KEPT_HOURS,
    }
    return render(request, "sources/upload.html", context, status=status)
