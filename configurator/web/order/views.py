"""The order page of a drive."""

from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_http_methods
from django_htmx.http import replace_url

from configurator.drives.brake import with_brake
from configurator.drives.keys import key_of
from configurator.drives.length import overall_length_mm
from configurator.drives.ordering.specification import order_specification
from configurator.web import drafts
from configurator.web.drafts import Draft
from configurator.web.drive.context import DrivePage, drive_page
from configurator.web.order.questions import ImpossibleOrderError, questions, read_replies
from configurator.web.pages import HtmxRequest, draft_view


@require_http_methods(["GET", "HEAD", "POST"])
@draft_view
def order(request: HtmxRequest, draft: Draft, key: str) -> HttpResponse:
    page = drive_page(request, draft, key)
    if request.method != "POST":
        return _show(request, page)
    try:
        choice, options = read_replies(page.assessment, page.sizing.order, request.POST)
    except ImpossibleOrderError as error:
        return _show(request, page, refusal=str(error))
    edited = drafts.store(draft.with_extras(order=options))
    address = reverse("ordering:order", args=[edited.token, key_of(choice)])
    if not request.htmx:
        return HttpResponseRedirect(address)
    return replace_url(_show(request, drive_page(request, edited, key_of(choice))), address)


def _show(request: HtmxRequest, page: DrivePage, refusal: str = "") -> HttpResponse:
    assessment, options = page.assessment, page.sizing.order
    length_mm = overall_length_mm(
        assessment.snapshot,
        assessment.drive,
        assessment.load.shaft,
        brake=with_brake(assessment.duty, options),
        optical_encoder=options.optical_encoder,
        cooling=assessment.duty.conditions.cooling,
        housing=assessment.choice.housing,
    )
    context = page.context(
        "order",
        questions=questions(assessment, options),
        specification=order_specification(assessment, options),
        length_mm=length_mm,
        refusal=refusal,
    )
    return render(request, "order/order.html", context, status=422 if refusal else 200)
