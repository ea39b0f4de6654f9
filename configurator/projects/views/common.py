"""What the views of this app share."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.paginator import Page, Paginator
from django.db import transaction
from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods

from configurator.hosting.limits import rate_limited
from configurator.projects.access import is_sales
from configurator.projects.forms import EditForm

View = Callable[..., HttpResponse]
form_page = require_http_methods(["GET", "HEAD", "POST"])
_PER_PAGE = 50


def public_limit(name: str, *, per_hour: int) -> Callable[[View], View]:
    """Limit a view's POSTs per hour, except for sales engineers, who may share one address."""

    def decorate(view: View) -> View:
        limited = rate_limited(name, per_hour=per_hour)(view)

        @wraps(view)
        def choose(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
            return (view if is_sales(request) else limited)(request, *args, **kwargs)

        return choose

    return decorate


saving_limit = public_limit("saving", per_hour=120)
quote_limit = public_limit("quote", per_hour=20)


def posted(request: HttpRequest) -> Any:
    """Return the data to bind a form to: that of a POST, even if it is empty, or else None."""
    return request.POST if request.method == "POST" else None


def form_status(request: HttpRequest, form: Any) -> int:
    if request.method != "POST":
        return 200
    return 409 if form.has_error("__all__", "conflict") else 422


def edit_page(
    request: HttpRequest, form_class: type[EditForm], row: Model, title: str, back: str
) -> HttpResponse:
    form = form_class(row=row)
    if request.method == "POST":
        # Read again under a lock, so that nobody saves between the form's check and its write.
        with transaction.atomic():
            locked = get_object_or_404(type(row)._default_manager.select_for_update(), pk=row.pk)
            form = form_class(request.POST, row=locked)
            if form.is_valid():
                form.save()
                return redirect(back)
    context = {"form": form, "title": title, "back": back}
    return render(request, "projects/edit.html", context, status=form_status(request, form))


def whole_number(text: str | None) -> int | None:
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 10 else None


def page_of(request: HttpRequest, rows: QuerySet[Any]) -> Page[Any]:
    return Paginator(rows, _PER_PAGE).get_page(whole_number(request.GET.get("page")))
