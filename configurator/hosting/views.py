"""Routes for machines: load balancers, crawlers and browsers."""

from django.db import DatabaseError, InterfaceError, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_safe

from configurator.hosting import disk
from configurator.hosting.errors import API_PREFIX
from configurator.hosting.links import absolute_url
from configurator.hosting.privacy import SECRET_PREFIXES


@require_safe
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    try:
        # A real table: SQLite answers a bare SELECT 1 without opening its file.
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM django_migrations LIMIT 1")
        is_full = disk.is_full()
    except (DatabaseError, InterfaceError) as error:
        return _unavailable(database="down", is_full=disk.means_full(error))
    if is_full:
        return _unavailable(database="up", is_full=True)
    return JsonResponse({"status": "ok", "database": "up"})


def _unavailable(database: str, is_full: bool) -> HttpResponse:
    reply = {"status": "unavailable", "database": database} | ({"disk": "full"} if is_full else {})
    return JsonResponse(reply, status=503, headers={"Retry-After": "30"})


@require_safe
def robots(request: HttpRequest) -> HttpResponse:
    rules = "".join(f"Disallow: {path}\n" for path in (*SECRET_PREFIXES, "/admin/", API_PREFIX))
    sitemap = absolute_url(request, "/sitemap.xml")
    return HttpResponse(f"User-agent: *\n{rules}\nSitemap: {sitemap}\n", content_type="text/plain")


@require_safe
@cache_control(max_age=86_400)
def favicon(request: HttpRequest) -> HttpResponse:
    """Browsers ask for this on pages that name no icon, such as the admin and PDFs."""
    return HttpResponse(status=204)
