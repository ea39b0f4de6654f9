"""The operator's imprint, privacy text and logo. What was not entered is not found."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_cache_control
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from configurator.identity.current import current_operator, operator_of
from configurator.identity.models import Identity

_YEAR_S = 365 * 24 * 3600


@require_safe
def imprint(request: HttpRequest) -> HttpResponse:
    return _text_page(request, _("Imprint"), current_operator().imprint)


@require_safe
def privacy(request: HttpRequest) -> HttpResponse:
    return _text_page(request, _("Privacy"), current_operator().privacy)


@require_safe
def logo(request: HttpRequest) -> HttpResponse:
    # Not from memory: the page may come from a worker that already knows a newer logo.
    picture = operator_of(Identity.objects.first() or Identity()).logo
    if picture is None:
        raise Http404
    response = HttpResponse(picture.png, content_type="image/png")
    if request.GET.get("v") == picture.digest:
        patch_cache_control(response, public=True, max_age=_YEAR_S, immutable=True)
    else:
        patch_cache_control(response, no_cache=True)
    return response


def _text_page(request: HttpRequest, title: str, text: str) -> HttpResponse:
    if not text:
        raise Http404
    return render(request, "identity/text.html", {"title": title, "text": text})
