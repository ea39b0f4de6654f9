"""What the pages under /s/<token>/ have in common."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, NamedTuple, ParamSpec, cast

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django_htmx.http import HttpResponseClientRedirect
from django_htmx.middleware import HtmxDetails

from configurator.hosting.errors import typed_text
from configurator.inputs.application import Application
from configurator.inputs.fields import STEPS
from configurator.web import drafts
from configurator.web.drafts import Draft
from configurator.web.reading import Reading, read
from tabular.translation import gettext as _

Arguments = ParamSpec("Arguments")


class HtmxRequest(HttpRequest):
    """A request as views get it, once django-htmx's middleware has read its headers."""

    htmx: HtmxDetails


class TurnAwayError(Exception):
    """Raised inside a draft view to answer with another page."""

    def __init__(self, response: HttpResponse) -> None:
        self.response = response


class Stage(NamedTuple):
    """An entry of the step bar."""

    name: str
    title: str
    url: str
    faulty: bool


def draft_view(
    view: Callable[Concatenate[HtmxRequest, Draft, Arguments], HttpResponse],
) -> Callable[..., HttpResponse]:
    """Hands the view the draft that the URL's `token` names."""

    @wraps(view)
    def with_draft(request: HtmxRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            draft = drafts.load(kwargs.pop("token", drafts.NEW))
        except drafts.DraftGoneError:
            context = {"days": drafts.KEPT_DAYS, "typed_text": typed_text(request)}
            return render(request, "steps/gone.html", context, status=404)
        try:
            return view(request, draft, *args, **kwargs)
        except TurnAwayError as turned:
            return turned.response

    return with_draft


def complete_application(request: HttpRequest, draft: Draft) -> Application:
    """The draft's application. If it has a fault, the visitor is sent to the step that has it."""
    reading = read(draft)
    if reading.application is None:
        raise TurnAwayError(leave_for(request, step_url(draft, reading.faulty_steps[0].name)))
    return reading.application


def step_url(draft: Draft, step: str) -> str:
    """For the name of a step, or "results"."""
    if step == "results":
        return reverse("results:list", args=[draft.token])
    return reverse("wizard:step", args=[draft.token, step])


def stages(draft: Draft, reading: Reading | None = None) -> list[Stage]:
    """For templates/steps/_stages.html."""
    faulty = {step.name for step in reading.faulty_steps} if reading else set()
    base = step_url(draft, STEPS[0].name).removesuffix(f"{STEPS[0].name}/")
    titles = {step.name: str(step.title) for step in STEPS} | {"results": _("Results")}
    return [Stage(name, title, f"{base}{name}/", name in faulty) for name, title in titles.items()]


def leave_for(request: HttpRequest, url: str) -> HttpResponse:
    """A redirect that loads the whole page, whether or not htmx asked."""
    from_htmx = cast(HtmxRequest, request).htmx
    return HttpResponseClientRedirect(url) if from_htmx else HttpResponseRedirect(url)
